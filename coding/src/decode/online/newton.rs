//! Newton's identities for an error of one weight, as a system whose constants come from a word.

use escalier_algebra::{GaloisField, Grevlex, Monomial, Polynomial, PolynomialRing, Ring};
use itertools::Itertools;

use crate::cyclic::CyclicCode;
use crate::error::Result;
use crate::word::is_binary;

pub(super) type Poly = Polynomial<GaloisField>;

/// Up to this size q, the equations S_i^q = S_(qi) have a low enough degree to be always added.
const LARGEST_SMALL_ALPHABET: usize = 4;

/// What is the same for every word: the unknown S_i, and then σ_weight down to σ_1.
#[derive(Debug)]
pub(super) struct NewtonSystem {
    pub(super) ring: PolynomialRing<GaloisField>,
    weight: usize,
    period: usize,
    /// The index i of each S_i that the word gives.
    zeros: Vec<usize>,
    /// The index i of each unknown S_i.
    unknown: Vec<usize>,
    is_binary: bool,
    /// The size q of the alphabet, if the equations S_i^q = S_(qi) are wanted.
    alphabet_size: Option<usize>,
}

impl NewtonSystem {
    /// The system for this `weight`, in a `code` whose minimum distance is at least `distance`.
    pub(super) fn new(code: &CyclicCode, weight: usize, distance: usize) -> Result<Self> {
        let spectrum = code.spectrum()?;
        let is_binary = is_binary(code.field());
        // In a binary code, S_0 is the parity of the weight.
        let is_known = |i: usize| spectrum.zeros.binary_search(&i).is_ok() || (i == 0 && is_binary);
        let unknown = (0..code.period())
            .rev()
            .filter(|&i| !is_known(i))
            .collect_vec();
        let syndrome_names = unknown.iter().map(|i| format!("S{i}"));
        let sigma_names = (1..=weight).rev().map(|j| format!("s{j}"));
        // These equations say that the error's values lie in the alphabet. They have degree q, so over a large
        // alphabet they are added only from the distance on, where the identities do not suffice.
        let q = code.field().largest() as usize + 1;
        Ok(Self {
            ring: PolynomialRing::new(
                spectrum.field().clone(),
                syndrome_names.chain(sigma_names),
                Grevlex,
            )?,
            weight,
            period: code.period(),
            zeros: spectrum.zeros.clone(),
            unknown,
            is_binary,
            alphabet_size: (q <= LARGEST_SMALL_ALPHABET || weight >= distance).then_some(q),
        })
    }

    /// S_0 to S_(n−1), each a variable or a constant, from the `known` values on the defining set.
    pub(super) fn syndromes(&self, known: &[u64]) -> Vec<Poly> {
        let ring = &self.ring;
        self.arrange(
            |variable| ring.variable(variable),
            known.iter().map(|&value| ring.constant(value)),
            ring.from_i64(self.weight as i64),
        )
    }

    /// Their values at a `point` of the ring.
    pub(super) fn syndromes_at(&self, point: &[u64], known: &[u64]) -> Vec<u64> {
        self.arrange(
            |variable| point[variable],
            known.iter().copied(),
            self.ring.base().from_i64(self.weight as i64),
        )
    }

    /// The equations of all words at once, with a further variable for each known syndrome.
    pub(super) fn general_equations(&self) -> Result<Vec<Poly>> {
        let names = self
            .ring
            .names()
            .map(String::from)
            .chain(self.zeros.iter().map(|i| format!("S{i}")));
        let ring = PolynomialRing::new(self.ring.base().clone(), names, Grevlex)?;
        let known = (self.ring.variable_count()..ring.variable_count())
            .map(|variable| ring.variable(variable));
        self.equations(&self.arrange(
            |variable| ring.variable(variable),
            known,
            ring.from_i64(self.weight as i64),
        ))
    }

    /// Puts the `unknown` syndromes, the `known` ones and the `parity` in the order of their indices.
    fn arrange<T: Clone>(
        &self,
        unknown: impl Fn(usize) -> T,
        known: impl Iterator<Item = T>,
        parity: T,
    ) -> Vec<T> {
        let mut syndromes = vec![parity; self.period];
        for (&i, value) in self.zeros.iter().zip(known) {
            syndromes[i] = value;
        }
        for (variable, &i) in self.unknown.iter().enumerate() {
            syndromes[i] = unknown(variable);
        }
        syndromes
    }

    /// σ_0 = 1, and then the variables σ_1 to σ_weight, in a `ring` that starts with this system's variables.
    pub(super) fn sigma(&self, ring: &PolynomialRing<GaloisField>) -> Vec<Poly> {
        let variables = (1..=self.weight).map(|j| ring.variable(self.ring.variable_count() - j));
        [ring.one()].into_iter().chain(variables).collect()
    }

    /// The identities Σ σ_j·S_(i−j) = 0 for each i modulo n, and what the alphabet adds to them.
    pub(super) fn equations(&self, syndromes: &[Poly]) -> Result<Vec<Poly>> {
        let n = syndromes.len();
        let ring = syndromes[0].ring();
        let sigma = self.sigma(ring);
        // This is the sum of σ_j·S_(i−j) over j below `count`. Each factor is a single term, and σ_j is monic.
        let convolution = |i: usize, count: usize| {
            let factors = (0..count).map(|j| {
                (
                    sigma[j].leading_monomial(),
                    syndromes[(i + n - j % n) % n].terms(),
                )
            });
            let mut terms: Vec<(Monomial, u64)> = Vec::with_capacity(count);
            for pair in factors {
                if let (Some(first), [(second, coefficient)]) = pair {
                    terms.push((first.checked_mul(second)?, *coefficient));
                }
            }
            ring.polynomial(terms)
        };
        let mut equations: Vec<Poly> = (0..n).map(|i| convolution(i, sigma.len())).try_collect()?;
        if self.is_binary {
            // With all error values 1, the syndromes are the power sums of the locations.
            for (i, sigma_i) in sigma.iter().enumerate().skip(1) {
                equations.push(convolution(i, i)? + sigma_i * i as i64);
            }
        }
        if let Some(q) = self.alphabet_size {
            equations.extend(
                self.unknown
                    .iter()
                    .map(|&i| syndromes[i].pow(q as u32) - &syndromes[i * q % n]),
            );
        }
        Ok(equations)
    }
}

/// The value of `f`, if it is constant.
pub(super) fn as_constant(f: &Poly) -> Option<u64> {
    match f.degree() {
        None => Some(0),
        Some(0) => f.leading_coefficient().copied(),
        Some(_) => None,
    }
}
