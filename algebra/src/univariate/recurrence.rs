//! The shortest linear recurrence of a sequence.

use crate::Field;
use crate::field::invert;

/// The Berlekamp–Massey algorithm, with buffers that serve one sequence after another.
///
/// ```
/// use escalier_algebra::{PrimeField, univariate::BerlekampMassey};
///
/// let field = PrimeField::new(101)?;
/// let fibonacci = [1, 1, 2, 3, 5, 8];
/// assert_eq!(BerlekampMassey::new().connection(&field, &fibonacci), [1, 100, 100]);
/// # Ok::<(), escalier_algebra::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct BerlekampMassey<E> {
    current: Vec<E>,
    previous: Vec<E>,
    spare: Vec<E>,
    reversed: Vec<E>,
}

impl<E> Default for BerlekampMassey<E> {
    fn default() -> Self {
        Self { current: Vec::new(), previous: Vec::new(), spare: Vec::new(), reversed: Vec::new() }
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
        let Self { current, previous, spare, reversed } = self;
        for buffer in [&mut *current, previous, spare, reversed] {
            buffer.clear();
            buffer.reserve(sequence.len() + 1);
        }
        reversed.extend(sequence.iter().rev().cloned());
        current.push(field.one());
        previous.push(field.one());
        let (mut shift, mut scale) = (1, field.neg(&field.one()));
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
                    (shift, scale) = (0, field.neg(&invert(field, &discrepancy)));
                }
            }
            shift += 1;
        }
        current
    }
}
