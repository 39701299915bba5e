//! The decoder of BCH, Reed–Solomon and alternant words, and its steps as text.
//!
//! It takes a word into the splitting field, solves the [key equation](super::key_equation) there,
//! and subtracts the errors if they lie in the code's alphabet.

use escalier_algebra::univariate::UnivariateRing;
use escalier_algebra::{Embedding, EuclideanDomain, GaloisField, Options, Ring};
use itertools::Itertools;

use super::Decoder;
use super::key_equation::{KeyEquation, Solver, Workspace, is_low};
use crate::code::Code;
use crate::cyclic::CyclicCode;
use crate::error::Result;
use crate::word::{check_erasures, check_word};

/// A decoder up to the designed distance d: it corrects v errors and e erasures whenever 2v + e < d.
///
/// ```
/// # mod escalier { pub use escalier_algebra::*; pub mod coding { pub use escalier_coding::*; } }
/// use escalier::Options;
/// use escalier::coding::{Code, Decoder, KeyEquationDecoder};
///
/// let decoder = KeyEquationDecoder::euclid("rs:7,3".parse::<Code>()?.as_cyclic()?, &Options::new())?;
/// assert_eq!(decoder.decode(&[0, 3, 0, 0, 0, 6, 0])?, Some(vec![0; 7]));
/// # Ok::<(), escalier::coding::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct KeyEquationDecoder {
    /// The map from the alphabet into the field of the key equation.
    embedding: Embedding,
    length: usize,
    /// A cyclic code is kept, since it may have roots besides the consecutive ones that the key equation uses.
    cyclic: Option<CyclicCode>,
    equation: KeyEquation<GaloisField>,
    solver: Solver,
}

impl KeyEquationDecoder {
    /// Solves the key equation by Euclid's algorithm (Sugiyama's method).
    pub fn euclid(code: &CyclicCode, options: &Options) -> Result<Self> {
        Self::new(&Code::Cyclic(code.clone()), Solver::Euclid, options)
    }

    /// Solves the key equation by the Berlekamp–Massey algorithm.
    pub fn berlekamp_massey(code: &CyclicCode, options: &Options) -> Result<Self> {
        Self::new(
            &Code::Cyclic(code.clone()),
            Solver::BerlekampMassey,
            options,
        )
    }

    pub(super) fn new(code: &Code, solver: Solver, options: &Options) -> Result<Self> {
        let checks = &code.checks("this method")?;
        Ok(Self {
            embedding: checks.embedding.clone(),
            length: code.length(),
            cyclic: code.as_cyclic().ok().cloned(),
            equation: KeyEquation::new(checks, checks.field().clone(), |element| element, options)?,
            solver,
        })
    }

    /// Decodes `word`, and leaves the intermediate results in `work`.
    fn correct(
        &self,
        word: &[u64],
        erasures: &[usize],
        work: &mut Workspace<u64>,
    ) -> Result<Option<Vec<u64>>> {
        let field = self.field();
        check_word(field, word, self.length)?;
        check_erasures(erasures, word.len())?;
        let embedding = &self.embedding;
        let embedded = word
            .iter()
            .map(|&symbol| embedding.embed(symbol))
            .collect_vec();
        if !self.equation.solve(&embedded, erasures, self.solver, work) {
            return Ok(None);
        }
        let mut corrected = word.to_vec();
        for error in &work.errors {
            let Some(value) = embedding.restrict(error.value) else {
                return Ok(None);
            };
            corrected[error.position] = field.sub(&corrected[error.position], &value);
        }
        let is_codeword = self.cyclic.as_ref().is_none_or(|code| {
            self.equation.syndrome_count == code.redundancy() || code.contains(&corrected)
        });
        Ok(is_codeword.then_some(corrected))
    }

    /// A line for each row of Euclid's algorithm on these `syndromes`, up to the one that is used.
    fn explain_euclid(&self, syndromes: &[u64]) -> Vec<String> {
        let count = self.equation.syndrome_count;
        let ring = UnivariateRing::new(self.equation.field.clone(), "y");
        let modulus = ring.monomial(count);
        let series = ring.polynomial(syndromes.iter().copied());
        let mut lines = Vec::new();
        for row in ring.euclid(&modulus, &series) {
            let remainder = format_in_y(row.remainder.coefficients());
            let cofactor = format_in_y(row.t.coefficients());
            lines.push(format!("  {remainder} ≡ ({cofactor}) S(y) mod y^{count}"));
            if is_low(&row.remainder, count) {
                break;
            }
        }
        lines
    }
}

/// The polynomial in y with these `coefficients`, constant term first. They are written as symbols.
fn format_in_y(coefficients: &[u64]) -> String {
    let mut terms = Vec::new();
    for (degree, &coefficient) in coefficients.iter().enumerate().rev() {
        terms.push(match (coefficient, degree) {
            (0, _) => continue,
            (_, 0) => coefficient.to_string(),
            (1, 1) => "y".into(),
            (1, _) => format!("y^{degree}"),
            (_, 1) => format!("{coefficient}y"),
            _ => format!("{coefficient}y^{degree}"),
        });
    }
    if terms.is_empty() {
        "0".into()
    } else {
        terms.join(" + ")
    }
}

impl Decoder for KeyEquationDecoder {
    fn field(&self) -> &GaloisField {
        self.embedding.small()
    }

    fn decode(&self, word: &[u64]) -> Result<Option<Vec<u64>>> {
        self.decode_with_erasures(word, &[])
    }

    fn decode_with_erasures(&self, word: &[u64], erasures: &[usize]) -> Result<Option<Vec<u64>>> {
        self.correct(word, erasures, &mut Workspace::default())
    }

    fn explain(&self, word: &[u64], erasures: &[usize]) -> Result<Vec<String>> {
        let mut work = Workspace::default();
        let is_decoded = self.correct(word, erasures, &mut work)?.is_some();
        let mut lines = vec![
            format!("syndromes: {}", work.syndromes.iter().format(" ")),
            format!("S(y) = {}", format_in_y(&work.syndromes)),
        ];
        if self.solver == Solver::Euclid && erasures.is_empty() {
            lines.extend(self.explain_euclid(&work.syndromes));
        }
        if !is_decoded {
            lines.push(format!(
                "no pattern with 2 errors + erasures <= {} has these syndromes",
                self.equation.syndrome_count
            ));
        } else if !work.errors.is_empty() {
            let mut pattern = vec![0; word.len()];
            for error in &work.errors {
                pattern[error.position] = error.value;
            }
            lines.push(format!("locator Λ(y) = {}", format_in_y(&work.locator)));
            lines.push(format!("evaluator Ω(y) = {}", format_in_y(&work.evaluator)));
            if self.cyclic.is_some() {
                pattern.reverse();
                lines.push(format!("error e(y) = {}", format_in_y(&pattern)));
            } else {
                lines.push(format!("error: {}", pattern.iter().format(" ")));
            }
        }
        Ok(lines)
    }
}
