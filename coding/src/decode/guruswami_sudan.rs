//! List decoding up to Johnson's bound, as an instance of the engine's [polynomial reconstruction](Reconstruction).
//!
//! A codeword of a generalised Reed–Solomon code holds the values of a polynomial, each times a multiplier. So a received
//! word is a set of points, and the codewords near it are the polynomials that pass through most of them. An erasure is
//! a point left out. BCH, alternant and Goppa codes lie inside such a code, and keep those of its list that are theirs.

use escalier_algebra::univariate::{Univariate, UnivariateRing};
use escalier_algebra::{ByteField, Field, FiniteField, GaloisField, Options, Reconstruction, Ring};
use itertools::Itertools;

use crate::checks::{Checks, dual_multipliers};
use crate::code::Code;
use crate::error::{Error, Result};
use crate::word::{check_erasures, check_word};

/// A word may cost this many steps, of about a nanosecond each.
const MOST_STEPS: f64 = 1e11;

/// The kernels on bytes are about this many times faster than the arithmetic of the same field on words.
const GAIN_OF_BYTES: f64 = 10.0;

/// An explanation spells out a polynomial of up to this many coefficients.
const LONGEST_SHOWN: usize = 64;

/// Lists all codewords within a radius, which may be far past half the distance.
///
/// ```
/// # mod escalier { pub use escalier_algebra::*; pub mod coding { pub use escalier_coding::*; } }
/// use escalier::Options;
/// use escalier::coding::GuruswamiSudanDecoder;
///
/// // The distance is 6, so only two errors have a unique decoding.
/// let decoder = GuruswamiSudanDecoder::new(&"rs:7,2".parse()?, 4, &Options::new())?;
/// assert!(decoder.list_decode(&[1, 2, 3, 4, 0, 0, 0], &[])?.contains(&vec![0; 7]));
/// # Ok::<(), escalier::coding::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct GuruswamiSudanDecoder {
    code: Code,
    /// The checks of the generalised Reed–Solomon code that is decoded.
    checks: Checks,
    /// The multipliers of its codewords.
    multipliers: Vec<u64>,
    /// The field of the checks again, if its elements fit in a byte.
    bytes: Option<ByteField>,
    radius: usize,
    options: Options,
}

/// What the engine found, with the coefficients of each polynomial as symbols.
struct Found {
    curve: Vec<Vec<u64>>,
    weighted_degree: usize,
    polynomials: Vec<Vec<u64>>,
}

impl GuruswamiSudanDecoder {
    /// The decoder for this many errors. A `radius` that is past Johnson's bound, or that would cost too much, is refused
    /// with the largest that is not.
    pub fn new(code: &Code, radius: usize, options: &Options) -> Result<Self> {
        let checks = code.checks("list decoding")?;
        let mut decoder = Self {
            code: code.clone(),
            multipliers: Vec::new(),
            bytes: ByteField::new(checks.field()).ok(),
            checks,
            radius,
            options: options.clone(),
        };
        decoder.plan(0)?;
        let Checks {
            locations,
            multipliers,
            ..
        } = &decoder.checks;
        decoder.multipliers =
            dual_multipliers(decoder.checks.field(), locations, multipliers, options)?;
        Ok(decoder)
    }

    /// Every codeword that differs from `word` in at most the radius of the positions that are not `erasures`, nearest
    /// first. Erasures lower Johnson's bound, and the word is refused if the radius is then past it.
    pub fn list_decode(&self, word: &[u64], erasures: &[usize]) -> Result<Vec<Vec<u64>>> {
        let (_, found) = self.reconstruct(word, erasures)?;
        Ok(self.list_of(&found, word, erasures))
    }

    fn list_of(&self, found: &Found, word: &[u64], erasures: &[usize]) -> Vec<Vec<u64>> {
        let codewords = found.polynomials.iter().filter_map(|f| self.codeword_of(f));
        let ranked = codewords.map(|codeword| (distance(&codeword, word, erasures), codeword));
        ranked.sorted().map(|(_, codeword)| codeword).collect()
    }

    /// The [list](Self::list_decode) of a word, and the steps that led to it, as lines of text for people to read.
    pub fn explain(
        &self,
        word: &[u64],
        erasures: &[usize],
    ) -> Result<(Vec<Vec<u64>>, Vec<String>)> {
        let (plan, found) = self.reconstruct(word, erasures)?;
        let point_count = word.len() - erasures.len();
        let agreement = point_count - self.radius;
        let multiplicity = plan.multiplicity();
        let k = self.dimension();
        let mut lines = vec![
            format!(
                "points: {point_count}; a codeword within {} is a polynomial of degree below {k} through {agreement} of them",
                self.radius
            ),
            format!(
                "multiplicity: {multiplicity}, the least that reaches this radius; the list has at most {} words",
                plan.list_size()
            ),
            format!(
                "interpolation: the least element Q(x,y) of a basis of a module of rank {} over K[x] has (1,{})-weighted degree {}, which is below {multiplicity}*{agreement}",
                plan.list_size() + 1,
                k.saturating_sub(1),
                found.weighted_degree
            ),
        ];
        if found.curve.iter().map(Vec::len).sum::<usize>() <= LONGEST_SHOWN {
            let entries = found.curve.iter().map(|entry| self.spell(entry));
            lines.push(format!("Q, by powers of y: [{}]", entries.format(", ")));
        }
        lines.push(format!(
            "factors y - f(x) of Q with f through {agreement} points: {}",
            found.polynomials.len()
        ));
        for f in &found.polynomials {
            let verdict = match self.codeword_of(f) {
                Some(codeword) => format!(
                    "a codeword at distance {}",
                    distance(&codeword, word, erasures)
                ),
                None => "its values are not a word of this code".into(),
            };
            lines.push(format!("f = {}: {verdict}", self.spell(f)));
        }
        Ok((self.list_of(&found, word, erasures), lines))
    }

    /// The dimension of the code that is decoded.
    fn dimension(&self) -> usize {
        self.code.length().saturating_sub(self.checks.count)
    }

    /// The way to reach the radius in a word with this many erasures.
    fn plan(&self, erasure_count: usize) -> Result<Reconstruction> {
        let point_count = self.code.length() - erasure_count;
        let gain = if self.bytes.is_some() {
            GAIN_OF_BYTES
        } else {
            1.0
        };
        let affordable = |radius: usize| {
            let plan = Reconstruction::new(
                point_count,
                self.dimension(),
                point_count.checked_sub(radius)?,
            );
            plan.ok()
                .filter(|plan| plan.cost(self.checks.field()) / gain <= MOST_STEPS)
        };
        if let Some(plan) = affordable(self.radius) {
            return Ok(plan);
        }
        let radius = self.radius;
        let erased = match erasure_count {
            0 => String::new(),
            1 => " with 1 erasure".into(),
            count => format!(" with {count} erasures"),
        };
        let Some(bound) = point_count.checked_sub(Reconstruction::least_agreement(
            point_count,
            self.dimension(),
        )) else {
            return Err(Error::Unsupported(format!(
                "no radius is in reach{erased}: too few symbols are left"
            )));
        };
        // The cost grows with the radius.
        let affordable_count = (0..=bound)
            .collect_vec()
            .partition_point(|&radius| affordable(radius).is_some());
        let advice = match affordable_count.checked_sub(1) {
            Some(largest) => {
                format!("the largest radius that guruswami-sudan can decode is {largest}")
            }
            None => "the code is too long for guruswami-sudan at any radius".into(),
        };
        Err(if radius > bound {
            Error::Unsupported(format!(
                "radius {radius} is past the Johnson bound of {bound}{erased}; {advice}"
            ))
        } else {
            Error::TooLarge(format!(
                "radius {radius}{erased} would take more than {MOST_STEPS:e} steps for a word; {advice}"
            ))
        })
    }

    fn reconstruct(&self, word: &[u64], erasures: &[usize]) -> Result<(Reconstruction, Found)> {
        check_word(self.code.field(), word, self.code.length())?;
        check_erasures(erasures, word.len())?;
        let field = self.checks.field();
        let point = |j: usize| {
            let value = field.div(&self.checks.embedding.embed(word[j]), &self.multipliers[j]);
            Some((self.checks.locations[j], value?))
        };
        let points = (0..word.len())
            .filter(|j| !erasures.contains(j))
            .filter_map(point)
            .collect_vec();
        let plan = self.plan(word.len() - points.len())?;
        let found = match &self.bytes {
            Some(bytes) => solve(&plan, bytes, |symbol| symbol as u8, &points, &self.options),
            None => solve(&plan, field, |symbol| symbol, &points, &self.options),
        };
        Ok((plan, found?))
    }

    fn ring(&self) -> UnivariateRing<GaloisField> {
        UnivariateRing::new(self.checks.field().clone(), "x")
    }

    /// The word of the polynomial with these `coefficients`, if it is in the code.
    fn codeword_of(&self, coefficients: &[u64]) -> Option<Vec<u64>> {
        let ring = self.ring();
        let values = ring.evaluate_at_each(
            &ring.polynomial(coefficients.iter().copied()),
            &self.checks.locations,
        );
        let symbol = |(value, multiplier)| {
            self.checks
                .embedding
                .restrict(ring.base().mul(value, multiplier))
        };
        let word: Vec<u64> = values
            .iter()
            .zip(&self.multipliers)
            .map(symbol)
            .collect::<Option<_>>()?;
        self.code.contains(&word).then_some(word)
    }

    fn spell(&self, coefficients: &[u64]) -> String {
        if coefficients.len() > LONGEST_SHOWN {
            return format!("a polynomial of degree {}", coefficients.len() - 1);
        }
        let ring = self.ring();
        ring.format(&ring.polynomial(coefficients.iter().copied()))
    }
}

/// Solves the problem over a `field` in which each symbol is some `element`.
fn solve<F: FiniteField<Element: Copy + Into<u64>>>(
    plan: &Reconstruction,
    field: &F,
    element: fn(u64) -> F::Element,
    points: &[(u64, u64)],
    options: &Options,
) -> Result<Found> {
    let points = points
        .iter()
        .map(|&(x, y)| (element(x), element(y)))
        .collect_vec();
    let found = plan.solve(&UnivariateRing::new(field.clone(), "x"), &points, options)?;
    let as_symbols = |polynomials: &[Univariate<F::Element>]| {
        let symbols =
            |f: &Univariate<F::Element>| f.coefficients().iter().map(|&c| c.into()).collect();
        polynomials.iter().map(symbols).collect()
    };
    Ok(Found {
        curve: as_symbols(&found.curve),
        weighted_degree: found.weighted_degree,
        polynomials: as_symbols(&found.polynomials),
    })
}

/// In how many positions, other than the `erasures`, two words differ.
fn distance(a: &[u64], b: &[u64], erasures: &[usize]) -> usize {
    (0..a.len())
        .filter(|j| a[*j] != b[*j] && !erasures.contains(j))
        .count()
}
