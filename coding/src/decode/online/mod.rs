//! Augot, Bardet and Faugère's decoder: a Gröbner basis of Newton's identities for each word.
//!
//! The identities tie the coefficients σ_j of the locator to the values S_i of the error at all the
//! n-th roots of unity. The word gives the S_i on the defining set, and the other S_i and the σ_j are
//! the unknowns. The weights 1, 2 and so on are tried in turn. Once all the S_i are known, the error is
//! their inverse Fourier transform. Every word gives a system of the same shape, so its basis is
//! mostly found by replaying a [trace](traces).
//!
//! Augot, Bardet and Faugère, "On the decoding of binary cyclic codes with the Newton identities", 2009.

mod newton;
mod traces;

use std::collections::BTreeSet;
use std::sync::{Arc, OnceLock};

use escalier_algebra::univariate::UnivariateRing;
use escalier_algebra::{Field, GaloisField, GroebnerBasis, Options, PolynomialIdeal, Ring};
use itertools::Itertools;
use newton::{NewtonSystem, Poly, as_constant};
use traces::{TracedSystem, Verdict};

use super::Decoder;
use super::erasures::explain_filling;
use crate::code::{Code, Distance};
use crate::cyclic::CyclicCode;
use crate::error::Result;
use crate::size::check_size;
use crate::word::{check_word, hamming_distance};

/// The system for each word has about as many variables as the period is long.
const LOG2_MOST_VARIABLES: f64 = 10.0;

/// A decoder for any cyclic code up to half its minimum distance, or a list decoder beyond.
///
/// ```
/// # mod escalier { pub use escalier_algebra::*; pub mod coding { pub use escalier_coding::*; } }
/// use escalier::Options;
/// use escalier::coding::{Code, OnlineDecoder};
///
/// let decoder = OnlineDecoder::new("hamming:3".parse::<Code>()?.as_cyclic()?, &Options::new())?;
/// // Zero, and the three codewords of weight 3 that start with 1.
/// assert_eq!(decoder.list_decode(&[1, 0, 0, 0, 0, 0, 0], 2)?.len(), 4);
/// # Ok::<(), escalier::coding::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct OnlineDecoder {
    code: CyclicCode,
    distance: Distance,
    options: Options,
    /// One for each weight, made when it is first needed.
    systems: Arc<[OnceLock<Result<TracedSystem>>]>,
}

impl OnlineDecoder {
    /// Nothing is precomputed but the minimum distance. The limits in `options` hold for every word.
    pub fn new(code: &CyclicCode, options: &Options) -> Result<Self> {
        check_size(
            "the method `online`",
            (code.period() as f64).log2(),
            "variables",
            LOG2_MOST_VARIABLES,
            "; `berlekamp-massey` would serve",
        )?;
        // A splitting field that is too large is refused here, and not at the first word.
        code.spectrum()?;
        Ok(Self {
            code: code.clone(),
            distance: Code::Cyclic(code.clone()).distance(options)?,
            options: options.quiet(),
            systems: (0..=code.length()).map(|_| OnceLock::new()).collect(),
        })
    }

    /// How many errors [`decode`](Decoder::decode) corrects.
    pub fn radius(&self) -> usize {
        self.distance.radius()
    }

    /// Every codeword within `radius` of `word`, nearest first.
    pub fn list_decode(&self, word: &[u64], radius: usize) -> Result<Vec<Vec<u64>>> {
        check_word(self.field(), word, self.code.length())?;
        let known = self.known_syndromes(word)?;
        let mut found = BTreeSet::new();
        for weight in 0..=radius.min(word.len()) {
            for codeword in self.candidates(word, &known, weight)? {
                found.insert((hamming_distance(&codeword, word), codeword));
            }
        }
        Ok(found.into_iter().map(|(_, codeword)| codeword).collect())
    }

    /// The values of `word` at the n-th roots of unity that are zeros of the code.
    fn known_syndromes(&self, word: &[u64]) -> Result<Vec<u64>> {
        let spectrum = self.code.spectrum()?;
        Ok(spectrum
            .zeros
            .iter()
            .map(|&i| spectrum.evaluate(word, i))
            .collect())
    }

    /// The codeword within the radius, if a formula finds it.
    fn guess(&self, word: &[u64], known: &[u64]) -> Result<Option<Vec<u64>>> {
        let check = |syndromes: &[u64]| {
            let codeword = self.subtract_error(word, syndromes)?;
            Ok(codeword.filter(|codeword| hamming_distance(codeword, word) <= self.radius()))
        };
        for system in self.systems.iter().filter_map(OnceLock::get).flatten() {
            self.options.check()?;
            if let Some(codeword) = system.guess(known, check)? {
                return Ok(Some(codeword));
            }
        }
        Ok(None)
    }

    fn system(&self, weight: usize) -> Result<&TracedSystem> {
        let new = || {
            Ok(TracedSystem::new(NewtonSystem::new(
                &self.code,
                weight,
                self.distance.at_least,
            )?))
        };
        self.systems[weight]
            .get_or_init(new)
            .as_ref()
            .map_err(Clone::clone)
    }

    /// The codewords at distance `weight` from a `word` with these `known` syndromes, and perhaps nearer ones.
    fn candidates(&self, word: &[u64], known: &[u64], weight: usize) -> Result<Vec<Vec<u64>>> {
        if weight == 0 {
            return Ok(Vec::from_iter(
                self.code.contains(word).then(|| word.to_vec()),
            ));
        }
        let traced = self.system(weight)?;
        let syndromes = traced.system.syndromes(known);
        let solutions = match traced.solve(&syndromes, &self.options)? {
            Verdict::NoSolution => Vec::new(),
            Verdict::Only(values) => vec![values],
            Verdict::Open(basis) => self.values_on(basis, &syndromes)?,
        };
        let mut codewords = Vec::new();
        for values in solutions {
            codewords.extend(self.subtract_error(word, &values)?);
        }
        codewords.retain(|codeword| hamming_distance(codeword, word) <= weight);
        Ok(codewords)
    }

    /// The values that the `syndromes` take together on the solutions of `basis`.
    fn values_on(
        &self,
        basis: GroebnerBasis<GaloisField>,
        syndromes: &[Poly],
    ) -> Result<Vec<Vec<u64>>> {
        let mut solutions = Vec::new();
        let mut pending = vec![basis];
        while let Some(basis) = pending.pop() {
            if basis.is_unit() {
                continue;
            }
            let values = basis.normal_forms(syndromes, &self.options)?;
            let Some(undetermined) = values.iter().find(|s| as_constant(s).is_none()) else {
                solutions.push(values.iter().filter_map(as_constant).collect());
                continue;
            };
            for ideal in self.split(&basis, undetermined)? {
                pending.push(ideal.groebner_basis_with(&self.options)?);
            }
        }
        Ok(solutions)
    }

    /// An ideal for each value that `syndrome` takes on the solutions of `basis`. The syndromes take
    /// finitely many values even where the locator is not determined.
    fn split(
        &self,
        basis: &GroebnerBasis<GaloisField>,
        syndrome: &Poly,
    ) -> Result<Vec<PolynomialIdeal<GaloisField>>> {
        let ring = basis.ring();
        let minimal = basis.minimal_polynomial(syndrome, &self.options)?;
        let mut ideals = Vec::new();
        for value in UnivariateRing::new(ring.base().clone(), "s").roots(&minimal) {
            let equation = syndrome - ring.constant(value);
            let generators = basis.polynomials().iter().cloned().chain([equation]);
            ideals.push(ring.ideal(generators)?);
        }
        Ok(ideals)
    }

    /// `word` minus the error with these n `syndromes`, if the result is a codeword.
    fn subtract_error(&self, word: &[u64], syndromes: &[u64]) -> Result<Option<Vec<u64>>> {
        let spectrum = self.code.spectrum()?;
        let field = spectrum.field();
        let n = syndromes.len();
        let ring = UnivariateRing::new(field.clone(), "z");
        let transform = ring.polynomial(syndromes.iter().copied());
        let inverse_of_n = field.inverse(&field.from_i64(n as i64)).unwrap_or(0);
        let mut corrected = word.to_vec();
        for (degree, symbol) in corrected.iter_mut().rev().enumerate() {
            let sum = ring.evaluate(&transform, &spectrum.power(n - degree));
            let Some(error) = spectrum.embedding.restrict(field.mul(&inverse_of_n, &sum)) else {
                return Ok(None);
            };
            *symbol = self.field().sub(symbol, &error);
        }
        Ok(self.code.contains(&corrected).then_some(corrected))
    }

    /// What the basis for this `weight` says about the locator. A coefficient left open is `?`.
    fn explain_weight(&self, word: &[u64], weight: usize) -> Result<String> {
        let system = &self.system(weight)?.system;
        let equations = system.equations(&system.syndromes(&self.known_syndromes(word)?))?;
        let basis = system
            .ring
            .ideal(equations)?
            .groebner_basis_with(&self.options)?;
        if basis.is_unit() {
            return Ok(format!("weight {weight}: the basis is 1"));
        }
        let show = |coefficient: &Poly| match as_constant(coefficient) {
            Some(value) => value.to_string(),
            None => "?".into(),
        };
        let sigma = basis.normal_forms(&system.sigma(&system.ring)[1..], &self.options)?;
        let coefficients = sigma.iter().map(show).join(" ");
        Ok(format!("weight {weight}: locator 1 {coefficients}"))
    }
}

impl Decoder for OnlineDecoder {
    fn field(&self) -> &GaloisField {
        self.code.field()
    }

    fn decode(&self, word: &[u64]) -> Result<Option<Vec<u64>>> {
        check_word(self.field(), word, self.code.length())?;
        if self.code.contains(word) {
            return Ok(Some(word.to_vec()));
        }
        let known = self.known_syndromes(word)?;
        if let Some(codeword) = self.guess(word, &known)? {
            return Ok(Some(codeword));
        }
        for weight in 1..=self.radius() {
            if let Some(codeword) = self.candidates(word, &known, weight)?.pop() {
                self.system(weight)?.note_miss(&known, &self.options)?;
                return Ok(Some(codeword));
            }
        }
        Ok(None)
    }

    fn explain(&self, word: &[u64], erasures: &[usize]) -> Result<Vec<String>> {
        if !erasures.is_empty() {
            return explain_filling(self, word, erasures);
        }
        let spectrum = self.code.spectrum()?;
        let last_weight = match self.decode(word)? {
            Some(codeword) => hamming_distance(&codeword, word),
            None => self.radius(),
        };
        let show = |&i: &usize| format!("S{i} = {}", spectrum.evaluate(word, i));
        let known = spectrum.representatives.iter().map(show).join(", ");
        let mut lines = vec![format!("syndromes in {}: {known}", spectrum.field().name())];
        for weight in 1..=last_weight {
            lines.push(self.explain_weight(word, weight)?);
        }
        Ok(lines)
    }
}
