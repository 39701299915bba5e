//! The shortest linear recurrence of a sequence, by the Berlekamp–Massey algorithm.
//!
//! The terms are read in turn. When the current recurrence mispredicts one, the error is cancelled
//! by a multiple of an earlier recurrence, shifted so that its own first error falls on that term.
//! See Massey, "Shift-register synthesis and BCH decoding" (1969).

use super::{Univariate, UnivariateRing};
use crate::ring::{Field, invert};

/// The Berlekamp–Massey algorithm, with buffers that serve one sequence after another.
///
/// ```
/// # use escalier_algebra as escalier;
/// use escalier::{PrimeField, univariate::BerlekampMassey};
///
/// let field = PrimeField::new(101)?;
/// let fibonacci = [1, 1, 2, 3, 5, 8];
/// assert_eq!(BerlekampMassey::new().connection(&field, &fibonacci), [1, 100, 100]);
/// # Ok::<(), escalier::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct BerlekampMassey<E> {
    /// The shortest recurrence of the terms read so far.
    current: Vec<E>,
    /// The recurrence from before the last increase in length.
    previous: Vec<E>,
    /// Holds the next `previous` while the present one is still needed.
    spare: Vec<E>,
    /// The sequence backwards, so that applying a recurrence is a dot product.
    reversed: Vec<E>,
}

impl<E> Default for BerlekampMassey<E> {
    fn default() -> Self {
        Self {
            current: Vec::new(),
            previous: Vec::new(),
            spare: Vec::new(),
            reversed: Vec::new(),
        }
    }
}

impl<E: Clone> BerlekampMassey<E> {
    /// Empty buffers.
    pub fn new() -> Self {
        Self::default()
    }

    /// The shortest `c` with `c[0] = 1` and `Σ c[i] * sequence[n - i] = 0` wherever that is
    /// defined. Its last entries may be zero.
    pub fn connection<F: Field<Element = E>>(&mut self, field: &F, sequence: &[E]) -> &[E] {
        let Self {
            current,
            previous,
            spare,
            reversed,
        } = self;
        for buffer in [&mut *current, previous, spare, reversed] {
            buffer.clear();
            buffer.reserve(sequence.len() + 1);
        }
        reversed.extend(sequence.iter().rev().cloned());
        current.push(field.one());
        previous.push(field.one());
        // The number of terms since `previous` failed, and minus the inverse of its discrepancy.
        let mut shift = 1;
        let mut scale = field.neg(&field.one());
        for n in 0..sequence.len() {
            let discrepancy = field.dot(current, &reversed[sequence.len() - 1 - n..]);
            if !field.is_zero(&discrepancy) {
                let length = current.len() - 1;
                let grows = 2 * length <= n;
                if grows {
                    spare.clone_from(current);
                    current.resize(n + 2 - length, field.zero());
                }
                let factor = field.mul(&discrepancy, &scale);
                field.add_multiple(&mut current[shift..], &factor, previous);
                if grows {
                    std::mem::swap(previous, spare);
                    shift = 0;
                    scale = field.neg(&invert(field, &discrepancy));
                }
            }
            shift += 1;
        }
        current
    }
}

impl<F: Field> UnivariateRing<F> {
    /// The monic polynomial of the shortest recurrence of `sequence`.
    pub(crate) fn recurrence_of(&self, sequence: &[F::Element]) -> Univariate<F::Element> {
        let mut solver = BerlekampMassey::new();
        let connection = solver.connection(self.base(), sequence);
        self.polynomial(connection.iter().rev().cloned())
    }

    /// The series Σ sequence\[k\] / x^(k+1) is this numerator over a `recurrence` of the sequence.
    pub(crate) fn numerator_of(
        &self,
        sequence: &[F::Element],
        recurrence: &Univariate<F::Element>,
    ) -> Univariate<F::Element> {
        let f = recurrence.coefficients();
        self.polynomial((1..f.len()).map(|i| self.base().dot(&f[i..], sequence)))
    }
}
