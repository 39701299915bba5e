//! Several prime fields side by side, so that one run of an algorithm serves them all.
//!
//! Their product is no field, but it acts as one while every element that is inverted is non-zero at
//! all the primes. At random large primes that nearly always holds. Where it fails, the bundle is
//! *spoilt*, and what was computed in it means nothing.
//!
//! Reference: Demin and Gowda, "Groebner.jl: a package for Gröbner bases computations in Julia" (2023).

use std::array::from_fn;
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};

use num_bigint::BigInt;

use super::PrimeField;
use crate::kernel::SmallModulus;
use crate::kernel::bundles::{self, Moduli, PRIME_BITS, PRIMES, Residues};
use crate::options::Options;
use crate::ring::{BuiltIn, Field, FiniteField, Ring};

#[derive(Clone, Debug)]
pub(crate) struct PrimeBundle {
    fields: Arc<[PrimeField; PRIMES]>,
    pub(super) moduli: Arc<Moduli>,
    is_spoilt: Arc<AtomicBool>,
}

impl PrimeBundle {
    pub(crate) const SIZE: usize = PRIMES;

    /// The product of `fields` whose primes are odd and below 2^30.
    pub(crate) fn new(fields: [PrimeField; PRIMES]) -> Self {
        let modulus = |field: PrimeField| {
            let modulus = SmallModulus::new(field.characteristic());
            let modulus = modulus.filter(|_| field.characteristic() >> PRIME_BITS == 0);
            modulus.expect("the primes of a bundle are odd and short")
        };
        Self {
            fields: fields.into(),
            moduli: Moduli::new(fields.map(modulus)).into(),
            is_spoilt: Arc::default(),
        }
    }

    pub(crate) fn is_spoilt(&self) -> bool {
        self.is_spoilt.load(Ordering::Relaxed)
    }

    /// The `options`, cancelled once this is spoilt, since an algorithm might then never end.
    pub(crate) fn guard(&self, options: &Options) -> Options {
        let mut options = options.clone();
        options.abandoned = Some(self.is_spoilt.clone());
        options
    }

    pub(crate) fn fields(&self) -> impl Iterator<Item = PrimeField> {
        self.fields.iter().copied()
    }

    /// The elements that have these `parts`, one for each lane. If they are too few, they are repeated.
    pub(crate) fn join(parts: &[Vec<u64>]) -> Vec<Residues> {
        let lanes: [_; PRIMES] = from_fn(|lane| &parts[lane % parts.len()]);
        (0..parts[0].len())
            .map(|i| Residues(lanes.map(|part| part[i] as u32)))
            .collect()
    }

    /// Each field, with its part of the `elements`.
    pub(crate) fn split(
        &self,
        elements: &[Residues],
    ) -> impl Iterator<Item = (PrimeField, Vec<u64>)> {
        let part = move |lane: usize| elements.iter().map(|a| a.0[lane].into()).collect();
        (0..PRIMES).map(move |lane| (self.fields[lane], part(lane)))
    }
}

impl PartialEq for PrimeBundle {
    fn eq(&self, other: &Self) -> bool {
        self.fields == other.fields
    }
}

impl Ring for PrimeBundle {
    type Element = Residues;

    fn from_integer(&self, n: &BigInt) -> Residues {
        Residues(from_fn(|lane| self.fields[lane].from_integer(n) as u32))
    }
    fn from_i64(&self, n: i64) -> Residues {
        Residues(from_fn(|lane| self.fields[lane].from_i64(n) as u32))
    }
    #[inline]
    fn zero(&self) -> Residues {
        Residues([0; PRIMES])
    }
    #[inline]
    fn one(&self) -> Residues {
        Residues([1; PRIMES])
    }
    #[inline]
    fn add(&self, a: &Residues, b: &Residues) -> Residues {
        Residues(from_fn(|lane| {
            self.moduli.reduce_once(lane, a.0[lane] + b.0[lane])
        }))
    }
    #[inline]
    fn neg(&self, a: &Residues) -> Residues {
        let moduli = &self.moduli;
        Residues(from_fn(|lane| {
            moduli.reduce_once(lane, moduli.primes[lane] - a.0[lane])
        }))
    }
    #[inline]
    fn mul(&self, a: &Residues, b: &Residues) -> Residues {
        bundles::multiply(&self.moduli, a, b)
    }
    fn add_multiple(&self, row: &mut [Residues], factor: &Residues, other: &[Residues]) {
        bundles::add_multiple(&self.moduli, row, factor, other);
    }
    fn dot(&self, a: &[Residues], b: &[Residues]) -> Residues {
        bundles::dot(&self.moduli, a, b)
    }
}

impl Field for PrimeBundle {
    const BUILT_IN: Option<BuiltIn> = Some(BuiltIn::Bundle);

    fn inverse(&self, a: &Residues) -> Option<Residues> {
        if self.is_zero(a) {
            return None;
        }
        if a.0.contains(&0) {
            self.is_spoilt.store(true, Ordering::Relaxed);
        }
        Some(bundles::invert(&self.moduli, a))
    }
}

#[cfg(test)]
mod tests {
    use itertools::Itertools;

    use super::*;
    use crate::number::is_prime_word;
    use crate::random::Random;

    fn largest_primes() -> PrimeBundle {
        let mut primes = (0..1 << PRIME_BITS).rev().filter(|&p| is_prime_word(p));
        PrimeBundle::new(from_fn(|_| PrimeField::unchecked(primes.next().unwrap())))
    }

    #[test]
    fn each_lane_computes_as_its_own_field_does() {
        fn exercise<F: Field>(field: &F, integers: &[i64]) -> Vec<F::Element> {
            let values = integers.iter().map(|&n| field.from_i64(n)).collect_vec();
            let (a, b) = values.split_at(values.len() / 2);
            let mut results = a.to_vec();
            field.add_multiple(&mut results, &b[0], b);
            results.push(field.dot(a, b));
            results.extend(
                a.iter()
                    .zip(b)
                    .map(|(a, b)| field.sub(&field.div(a, b).unwrap(), b)),
            );
            results
        }
        let bundle = largest_primes();
        let mut random = Random::from_seed(1);
        let mixed = (0..70).map(|_| random.word() as i64).collect_vec();
        // The residue p − 1 gives the largest sums.
        for integers in [mixed, vec![-1; 70]] {
            for (field, part) in bundle.split(&exercise(&bundle, &integers)) {
                assert_eq!(part, exercise(&field, &integers));
            }
        }
        assert!(!bundle.is_spoilt());
    }

    #[test]
    fn inverting_a_multiple_of_one_prime_cancels_the_work() {
        let bundle = largest_primes();
        let options = bundle.guard(&Options::new());
        assert_eq!(bundle.inverse(&bundle.zero()), None);
        assert!(options.check().is_ok());
        bundle.inverse(&bundle.from_i64(bundle.fields[5].characteristic() as i64));
        assert!(bundle.is_spoilt() && options.check().is_err());
    }
}
