//! Soft-decision maximum-likelihood decoding of binary codes: the error pattern of least weight,
//! where flipping a position costs the size of its value.

use escalier_algebra::lattice::{IntegerProgram, Lattice};
use escalier_algebra::{GaloisField, Grevlex, Options, WeightOrder};
use itertools::Itertools;

use super::test_set::TestSet;
use super::{Decoder, Method, check_binary, check_soft, hard_decision};
use crate::code_ideal::CodeIdeal;
use crate::error::{check_erasures, check_size, check_word};
use crate::{Error, LinearCode, Result};

/// A decoder that gives a codeword of greatest likelihood on a Gaussian channel.
///
/// ```
/// # mod escalier { pub use escalier_algebra::*; pub mod coding { pub use escalier_coding::*; } }
/// use escalier::Options;
/// use escalier::coding::{Code, Method};
///
/// let decoder = "repetition:3".parse::<Code>()?.soft_decoder(Method::Lawrence, &Options::new())?;
/// // Two weak votes for 0 lose to one strong vote for 1.
/// assert_eq!(decoder.decode_soft(&[0.2, 0.3, -0.9])?, Some(vec![1, 1, 1]));
/// # Ok::<(), escalier::coding::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct SoftDecoder {
    code: LinearCode,
    search: Search,
    options: Options,
}

#[derive(Clone, Debug)]
enum Search {
    Lawrence(Vec<Vec<i64>>),
    ContiTraverso(Vec<Vec<i64>>),
    Binomial(Lattice),
    TestSet(Box<TestSet>),
}

impl SoftDecoder {
    /// `method` is `Auto`, `Lawrence`, `ContiTraverso`, `Binomial` or `TestSet`. The limits in
    /// `options` hold for every word.
    pub fn new(code: &LinearCode, method: Method, options: &Options) -> Result<Self> {
        check_binary(code.field())?;
        let (k, r) = (code.dimension(), code.redundancy());
        let (has_test_set, has_ideal) =
            (k <= 24, CodeIdeal::check(code.field(), code.length(), r, "", "").is_ok());
        let advice = match (has_test_set, has_ideal) {
            (true, _) => "; `test-set` would serve",
            (_, true) => "; `binomial` would serve",
            _ => "; only hard decisions would serve",
        };
        let what = format!("the method `{method}`");
        let search = match method {
            Method::Auto if has_test_set && (k <= r + 6 || k <= 12 || !has_ideal) => {
                return Self::new(code, Method::TestSet, options);
            }
            Method::Auto => return Self::new(code, Method::Binomial, options),
            Method::Lawrence => {
                check_size(
                    &what,
                    (code.length() + r) as f64,
                    "cosets for each word",
                    20.0,
                    advice,
                )?;
                Search::Lawrence(CodeIdeal::new(code, &what, advice)?.checks)
            }
            Method::ContiTraverso => {
                Search::ContiTraverso(CodeIdeal::new(code, &what, advice)?.checks)
            }
            Method::Binomial => Search::Binomial(CodeIdeal::new(code, &what, advice)?.lattice()?),
            Method::TestSet => Search::TestSet(Box::new(TestSet::new(code, advice, options)?)),
            _ => {
                return Err(Error::Unsupported(format!(
                    "{what} takes hard decisions only; soft ones are for lawrence, conti-traverso, binomial and test-set"
                )));
            }
        };
        Ok(Self { code: code.clone(), search, options: options.quiet() })
    }

    /// A codeword that differs from the `hard` decision on positions of least total weight.
    fn nearest(&self, hard: &[u64], weights: &[i64]) -> Result<Vec<u64>> {
        let flip = |error: &mut dyn Iterator<Item = u64>| {
            hard.iter().zip(error).map(|(bit, error)| bit ^ error).collect()
        };
        Ok(match &self.search {
            Search::Lawrence(checks) => {
                // The weight of a codeword u is w·u, up to a constant, with w negative on ones.
                let signed: Vec<_> = hard
                    .iter()
                    .zip(weights)
                    .map(|(&bit, &weight)| if bit == 1 { -weight } else { weight })
                    .collect();
                let lifted = IntegerProgram::new(checks, &vec![0; checks.len()], &signed)?
                    .lawrence_lifting(2)?;
                lifted.solve_modulo(2, &self.options)?[..hard.len()]
                    .iter()
                    .map(|&bit| bit as u64)
                    .collect()
            }
            Search::ContiTraverso(checks) => {
                let syndrome: Vec<_> =
                    self.code.syndrome(hard)?.into_iter().map(|bit| bit as i64).collect();
                let error = IntegerProgram::new(checks, &syndrome, weights)?
                    .solve_modulo(2, &self.options)?;
                flip(&mut error.into_iter().map(|bit| bit as u64))
            }
            Search::Binomial(lattice) => {
                let monomial = hard.iter().map(|&bit| bit as u32).collect();
                flip(
                    &mut lattice
                        .coset_leader(&monomial, WeightOrder::new(weights, Grevlex), &self.options)?
                        .iter()
                        .map(|&bit| bit.into()),
                )
            }
            Search::TestSet(tests) => tests.nearest(hard, weights)?,
        })
    }
}

impl Decoder for SoftDecoder {
    fn field(&self) -> &GaloisField {
        self.code.field()
    }

    fn decode(&self, word: &[u64]) -> Result<Option<Vec<u64>>> {
        self.decode_with_erasures(word, &[])
    }

    fn decode_with_erasures(&self, word: &[u64], erasures: &[usize]) -> Result<Option<Vec<u64>>> {
        check_word(self.field(), word, self.code.length())?;
        check_erasures(erasures, word.len())?;
        self.nearest(
            word,
            &(0..word.len()).map(|j| i64::from(!erasures.contains(&j))).collect_vec(),
        )
        .map(Some)
    }

    /// Sums of floats do not compare transitively, so the sizes are scaled to integers, whose ties
    /// grevlex breaks. Sizes far above the cost of the best word found cannot be in the optimum;
    /// they are capped, and the search repeated, so that they do not round the small ones away.
    fn decode_soft(&self, values: &[f64]) -> Result<Option<Vec<u64>>> {
        const SCALE: f64 = (1u64 << 48) as f64;
        check_soft(self.field(), values, self.code.length())?;
        let (hard, mut cap) = (
            hard_decision(values),
            values.iter().fold(f64::MIN_POSITIVE, |cap, value| cap.max(value.abs())),
        );
        loop {
            let codeword = self.nearest(
                &hard,
                &values
                    .iter()
                    .map(|value| (value.abs().min(cap) / cap * SCALE) as i64)
                    .collect_vec(),
            )?;
            let cost: f64 = values
                .iter()
                .zip(hard.iter().zip(&codeword))
                .map(|(value, (a, b))| value.abs() * (a ^ b) as f64)
                .sum();
            if cost == 0.0 || 1024.0 * cost >= cap {
                return Ok(Some(codeword));
            }
            cap = 2.0 * cost;
        }
    }

    fn explain(&self, word: &[u64], erasures: &[usize]) -> Result<Vec<String>> {
        let value = |(j, &bit): (usize, &u64)| {
            if erasures.contains(&j) { 0.0 } else { 1.0 - 2.0 * bit as f64 }
        };
        self.explain_soft(&word.iter().enumerate().map(value).collect_vec())
    }

    fn explain_soft(&self, values: &[f64]) -> Result<Vec<String>> {
        let (codeword, hard) =
            (self.decode_soft(values)?.unwrap_or_default(), hard_decision(values));
        let flipped = (0..hard.len()).filter(|&j| hard[j] != codeword[j]).collect_vec();
        Ok(vec![
            format!("hard decision: {}", hard.iter().format(" ")),
            format!("syndrome: {}", self.code.syndrome(&hard)?.iter().format(" ")),
            format!(
                "normal form, the error: {}",
                flipped
                    .iter()
                    .map(|j| format!("x{}", j + 1))
                    .pad_using(1, |_| "1".into())
                    .format("*")
            ),
            format!("its weight: {}", flipped.iter().fold(0.0, |sum, &j| sum + values[j].abs())),
        ])
    }
}
