//! The shortest linear recurrence of a sequence, by the Berlekamp–Massey algorithm.
//!
//! The terms are read in turn. When the current recurrence mispredicts one, the error is cancelled
//! by a multiple of an earlier recurrence, shifted so that its own first error falls on that term.
//!
//! Several sequences with one recurrence are read side by side, and each has an earlier recurrence of
//! its own. With k of them, about d + d/k terms of each determine a recurrence of order d.
//!
//! References: Massey, "Shift-register synthesis and BCH decoding" (1969); Feng and Tzeng, "A
//! generalization of the Berlekamp-Massey algorithm for multisequence shift-register synthesis" (1991).

use super::{Univariate, UnivariateRing};
use crate::error::Result;
use crate::options::Options;
use crate::ring::{Field, invert};

/// The entries of a recurrence that are applied and corrected in one counted step.
const ENTRIES_PER_STEP: usize = 2;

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
    /// The state of each sequence.
    tracks: Vec<Track<E>>,
    /// Holds the next `previous` of a track while the present one is still needed.
    spare: Vec<E>,
}

#[derive(Clone, Debug)]
struct Track<E> {
    /// The sequence backwards, so that applying a recurrence is a dot product.
    reversed: Vec<E>,
    /// The recurrence from before this sequence last made it longer.
    previous: Vec<E>,
    /// The number of terms since `previous` failed, and minus the inverse of its discrepancy.
    shift: usize,
    scale: E,
}

impl<E> Default for BerlekampMassey<E> {
    fn default() -> Self {
        Self {
            current: Vec::new(),
            tracks: Vec::new(),
            spare: Vec::new(),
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
        self.start(field, &[sequence]);
        for n in 0..sequence.len() {
            self.read_term(field, n);
        }
        &self.current
    }

    /// The same for `sequences` of one length, as a monic polynomial.
    fn recurrence<F: Field<Element = E>>(
        &mut self,
        field: &F,
        sequences: &[&[E]],
        options: &Options,
    ) -> Result<Univariate<E>> {
        self.start(field, sequences);
        for n in 0..sequences[0].len() {
            options.spend(sequences.len() * self.current.len() / ENTRIES_PER_STEP);
            options.check()?;
            self.read_term(field, n);
        }
        Ok(Univariate::new(field, self.current.iter().rev().cloned()))
    }

    /// Makes the recurrence predict term `n` of each sequence.
    #[inline]
    fn read_term<F: Field<Element = E>>(&mut self, field: &F, n: usize) {
        for track in &mut self.tracks {
            // A recurrence says nothing of its first terms.
            if self.current.len() <= n + 1 {
                let place = track.reversed.len() - 1 - n;
                track.correct(field, &mut self.current, &mut self.spare, place);
            }
            track.shift += 1;
        }
    }

    /// Whether no other recurrence is as short. Adding an earlier one, if it fitted, would give another.
    fn is_unique(&self) -> bool {
        let mut lengths = self
            .tracks
            .iter()
            .map(|track| track.shift + track.previous.len());
        lengths.all(|length| length > self.current.len())
    }

    fn start<F: Field<Element = E>>(&mut self, field: &F, sequences: &[&[E]]) {
        self.current.clear();
        self.current.push(field.one());
        self.tracks.resize_with(sequences.len(), || Track {
            reversed: Vec::new(),
            previous: Vec::new(),
            shift: 0,
            scale: field.zero(),
        });
        for (track, sequence) in self.tracks.iter_mut().zip(sequences) {
            track.reversed.clear();
            track.reversed.extend(sequence.iter().rev().cloned());
            track.previous.clone_from(&self.current);
            track.shift = 1;
            track.scale = field.neg(&field.one());
        }
    }
}

impl<E: Clone> Track<E> {
    /// Makes the `current` recurrence predict the term that has this `place` in `reversed`.
    #[inline]
    fn correct<F: Field<Element = E>>(
        &mut self,
        field: &F,
        current: &mut Vec<E>,
        spare: &mut Vec<E>,
        place: usize,
    ) {
        let discrepancy = field.dot(current, &self.reversed[place..]);
        if field.is_zero(&discrepancy) {
            return;
        }
        let length = self.shift + self.previous.len();
        let grows = length > current.len();
        if grows {
            spare.clone_from(current);
            current.resize(length, field.zero());
        }
        let factor = field.mul(&discrepancy, &self.scale);
        field.add_multiple(&mut current[self.shift..], &factor, &self.previous);
        if grows {
            std::mem::swap(&mut self.previous, spare);
            self.shift = 0;
            self.scale = field.neg(&invert(field, &discrepancy));
        }
    }
}

impl<F: Field> UnivariateRing<F> {
    /// The monic polynomial of the shortest recurrence of `sequence`.
    pub(crate) fn recurrence_of(
        &self,
        sequence: &[F::Element],
        options: &Options,
    ) -> Result<Univariate<F::Element>> {
        BerlekampMassey::new().recurrence(self.base(), &[sequence], options)
    }

    /// The same for several `sequences` of one length, if only one recurrence is the shortest.
    pub(crate) fn common_recurrence_of(
        &self,
        sequences: &[&[F::Element]],
        options: &Options,
    ) -> Result<Option<Univariate<F::Element>>> {
        let mut solver = BerlekampMassey::new();
        let recurrence = solver.recurrence(self.base(), sequences, options)?;
        Ok(solver.is_unique().then_some(recurrence))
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
