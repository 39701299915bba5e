//! A cyclic code seen in its splitting field: the roots of its generator.
//!
//! The roots are powers of an element α whose order is the period n. Their exponents are called the
//! zeros of the code. By the BCH bound, d − 1 consecutive zeros give a distance of at least d.

use escalier_algebra::univariate::{Univariate, UnivariateRing};
use escalier_algebra::{
    BigUint, BinaryField, Embedding, FiniteField, GaloisField, Options, PrimeField, Ring,
};
use itertools::Itertools;

use super::check_period;
use super::cosets::{coset_of, cyclotomic_cosets};
use crate::error::{Error, Result};
use crate::size::log2_word_count;
use crate::word::is_binary;

/// An element of the splitting field must fit in a machine word.
const LOG2_LARGEST_FIELD: f64 = 64.0;

/// Each root of unity that is tried for a longer run costs a pass over the period. Fewer are tried
/// as the period grows, so that their number times the period stays below this.
const RUN_SEARCH_BUDGET: usize = 1 << 22;

/// Consecutive roots β^first, …, β^(first + count − 1), for a root of unity β of full order.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Run {
    pub(crate) beta: u64,
    pub(crate) first: usize,
    pub(crate) count: usize,
}

/// The splitting field of a cyclic code, and the roots of its generator there.
#[derive(Clone, Debug)]
pub(crate) struct Spectrum {
    /// The map from the code's alphabet into the splitting field.
    pub(crate) embedding: Embedding,
    /// An element whose order is the period.
    pub(crate) alpha: u64,
    /// The exponents i for which α^i is a root, in increasing order.
    pub(crate) zeros: Vec<usize>,
    /// The least member of each cyclotomic coset among the zeros, in increasing order.
    pub(crate) representatives: Vec<usize>,
    /// The roots that the BCH bound and the key equation use.
    pub(crate) run: Run,
    period: usize,
}

impl Spectrum {
    /// A splitting field of x^`period` − 1, with no zeros yet. It is the `named` one, or else the usual one. α is the
    /// power of order `period` of its `primitive` element.
    pub(super) fn new(
        field: &GaloisField,
        period: usize,
        named: Option<&GaloisField>,
        primitive: Option<u64>,
    ) -> Result<Self> {
        check_period(field, period)?;
        let Some(large) = named else {
            return Self::within(field, splitting_field(field, period)?, period, primitive);
        };
        let mut spectrum = Self::within(field, large.clone(), period, primitive)?;
        if !large.largest().is_multiple_of(period as u64) {
            return Err(Error::InvalidCode(format!(
                "the roots of x^{period}-1 do not lie in {}",
                large.name()
            )));
        }
        // The generator of a field that is named gives the roots if it can, even if it is not primitive.
        if let (None, Some((_, generator))) = (primitive, large.generator())
            && let Some(order) = large.order_of(generator)
            && order.is_multiple_of(period as u64)
        {
            spectrum.alpha = large.pow(&generator, order / period as u64);
        }
        Ok(spectrum)
    }

    /// The same, where the splitting field is known to be `large`.
    fn within(
        field: &GaloisField,
        large: GaloisField,
        period: usize,
        primitive: Option<u64>,
    ) -> Result<Self> {
        let primitive = primitive.unwrap_or_else(|| large.primitive_element());
        check_primitive(&large, primitive)?;
        let cofactor = BigUint::from(large.largest() / period as u64);
        Ok(Self {
            alpha: large.pow_big(&primitive, &cofactor),
            embedding: Embedding::new(field.clone(), large)?,
            zeros: Vec::new(),
            representatives: Vec::new(),
            run: Run::default(),
            period,
        })
    }

    /// The zeros `first`, `first + 1` and so on of a Reed–Solomon code, whose period q − 1 may be
    /// far longer than its words.
    pub(super) fn consecutive(
        field: &GaloisField,
        primitive: Option<u64>,
        first: u64,
        count: usize,
    ) -> Result<Self> {
        let period = field.largest() as usize;
        let first = first as usize;
        let mut spectrum = Self::within(field, field.clone(), period, primitive)?;
        let exponents = (first..period).chain(0..first).take(count);
        spectrum.zeros = exponents.sorted().collect();
        // The roots lie in the alphabet itself, so each is its own coset.
        spectrum.representatives = spectrum.zeros.clone();
        spectrum.run = Run {
            beta: spectrum.alpha,
            first,
            count,
        };
        Ok(spectrum)
    }

    /// Takes the zeros from a `generator` that divides x^period − 1.
    pub(super) fn with_roots_of(self, generator: &Univariate<u64>) -> Result<Self> {
        let embed = |&c: &u64| self.embedding.embed(c);
        let mut cosets = cyclotomic_cosets(self.embedding.small(), self.period)?;
        cosets
            .retain(|coset| generator.evaluate_in(self.field(), embed, &self.power(coset[0])) == 0);
        Ok(self.with_cosets(&cosets, None))
    }

    /// Takes the members of the `cosets` as the zeros. The run starts at α^`first` if that is given,
    /// and is otherwise the longest found.
    pub(super) fn with_cosets(mut self, cosets: &[Vec<usize>], first: Option<usize>) -> Self {
        self.zeros = cosets.iter().flatten().copied().sorted().collect();
        let least_members = cosets.iter().filter_map(|coset| coset.iter().min());
        self.representatives = least_members.copied().sorted().collect();
        let mut is_zero = vec![false; self.period];
        for &zero in &self.zeros {
            is_zero[zero] = true;
        }
        let progression = match first {
            Some(first) => Progression::starting_at(&is_zero, 1, first % self.period),
            None => Progression::longest(&is_zero),
        };
        self.run = Run {
            beta: self.power(progression.step),
            first: progression.first,
            count: progression.count,
        };
        self
    }

    /// The splitting field.
    pub(crate) fn field(&self) -> &GaloisField {
        self.embedding.large()
    }

    /// α^`exponent`.
    pub(crate) fn power(&self, exponent: usize) -> u64 {
        self.field()
            .pow(&self.alpha, (exponent % self.period) as u64)
    }

    /// The value of `word` at α^`exponent`. If the exponent is a zero, this is a syndrome.
    pub(crate) fn evaluate(&self, word: &[u64], exponent: usize) -> u64 {
        let field = self.field();
        let point = self.power(exponent);
        word.iter().fold(0, |high, &symbol| {
            field.add(&field.mul(&high, &point), &self.embedding.embed(symbol))
        })
    }

    /// The monic polynomial with these roots. They are closed under conjugation, so its coefficients
    /// lie in the alphabet, which is the field of `ring`.
    pub(super) fn generator(&self, ring: &UnivariateRing<GaloisField>) -> Univariate<u64> {
        let roots = self.zeros.iter().map(|&i| self.power(i));
        let product = UnivariateRing::new(self.field().clone(), "x").from_roots(roots);
        let coefficients = product.coefficients().iter();
        ring.polynomial(coefficients.filter_map(|&c| self.embedding.restrict(c)))
    }
}

/// The zeros step·first, step·(first + 1) and so on, `count` in all. They are a [`Run`] for β = α^step.
struct Progression {
    step: usize,
    first: usize,
    count: usize,
}

impl Progression {
    /// `is_zero` tells for each residue modulo the period whether it is a zero.
    fn starting_at(is_zero: &[bool], step: usize, first: usize) -> Self {
        let n = is_zero.len();
        let count = (first..first + n)
            .take_while(|i| is_zero[i * step % n])
            .count();
        Self { step, first, count }
    }

    /// The longest among the steps that the budget allows. Ties go to the least step, and then to the
    /// least start.
    fn longest(is_zero: &[bool]) -> Self {
        let n = is_zero.len();
        let step_bound = n.min(RUN_SEARCH_BUDGET / n).max(2);
        let has_full_order = |&step: &usize| (1..n).all(|i| !(i * step).is_multiple_of(n));
        let mut longest = Self {
            step: 1,
            first: 0,
            count: 0,
        };
        for step in (1..step_bound).filter(has_full_order) {
            for first in 0..n {
                let is_continuation = first > 0 && is_zero[(first - 1) * step % n];
                if is_continuation {
                    continue;
                }
                let candidate = Self::starting_at(is_zero, step, first);
                if candidate.count > longest.count {
                    longest = candidate;
                }
            }
        }
        longest
    }
}

/// The least extension of `field` that has an element of order `period`.
pub(crate) fn splitting_field(field: &GaloisField, period: usize) -> Result<GaloisField> {
    // The degree of the extension is the order of q modulo the period.
    let degree = coset_of(field, period, 1).count();
    if degree == 1 {
        return Ok(field.clone());
    }
    let p = field.characteristic();
    let total_degree = field.degree() * degree as u32;
    if log2_word_count(field, degree) > LOG2_LARGEST_FIELD {
        return Err(Error::TooLarge(format!(
            "the roots of x^{period}-1 lie in GF({p}^{total_degree}), which has more than 2^64 elements"
        )));
    }
    if is_binary(field) {
        return textbook_binary_field(total_degree);
    }
    Ok(GaloisField::new(p, total_degree)?)
}

/// GF(2^`degree`) by the primitive polynomial that published tables of BCH codes use, so that the
/// generators agree with theirs. It is the least one, with three exceptions.
fn textbook_binary_field(degree: u32) -> Result<GaloisField> {
    let ring = UnivariateRing::new(PrimeField::new(2)?, "x");
    let is_primitive = |bits: &u128| {
        let polynomial = ring.polynomial((0..=degree).map(|i| (bits >> i & 1) as u64));
        ring.is_primitive(&polynomial, &Options::new()) == Ok(true)
    };
    let modulus = match degree {
        7 => 0x89,     // x^7 + x^3 + 1
        14 => 0x4443,  // x^14 + x^10 + x^6 + x + 1
        16 => 0x1100b, // x^16 + x^12 + x^3 + x + 1
        _ => (1 << degree..).find(is_primitive).unwrap_or_default(),
    };
    Ok(BinaryField::with_modulus(modulus)?.into())
}

/// Fails unless `element` generates the units of `field`.
fn check_primitive(field: &GaloisField, element: u64) -> Result<()> {
    let why = match field.order_of(element) {
        Some(order) if order == field.largest() => return Ok(()),
        Some(order) => format!("its order is {order}, not {}", field.largest()),
        None => "it is zero or outside the field".into(),
    };
    Err(Error::InvalidCode(format!(
        "{element} is not a primitive element of {}: {why}",
        field.name()
    )))
}
