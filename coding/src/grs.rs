//! Generalised Reed–Solomon codes: the values of polynomials of low degree at distinct points, each times a multiplier.
//!
//! The dual code is of the same kind on the same points, and so supplies the [checks](crate::checks).
//!
//! Reference: MacWilliams and Sloane, "The Theory of Error-Correcting Codes", 1977, chapter 10, §8.

use std::sync::{Arc, OnceLock};

use escalier_algebra::univariate::UnivariateRing;
use escalier_algebra::{Embedding, Field, GaloisField, Options, Ring};
use itertools::Itertools;

use crate::checks::{Checks, check_points, dual_multipliers, power_matrix};
use crate::error::{Error, Result};
use crate::linear::{LinearCode, check_dimension, check_matrix_size};
use crate::word::check_word;

/// The checks take a time that grows as the square of the length.
const LONGEST: usize = 1 << 16;

/// The words (v_1·f(a_1), …, v_n·f(a_n)) for the polynomials f of degree below k.
///
/// ```
/// # mod escalier { pub use escalier_algebra::*; pub mod coding { pub use escalier_coding::*; } }
/// use escalier::coding::GrsCode;
/// use escalier::{GaloisField, Options};
///
/// let code = GrsCode::new(GaloisField::new(7, 1)?, &[0, 1, 2, 3, 4], &[1; 5], 2, &Options::new())?;
/// assert_eq!(code.encode(&[3, 2])?, [3, 5, 0, 2, 4]);
/// # Ok::<(), escalier::coding::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct GrsCode {
    multipliers: Vec<u64>,
    /// Their locations are the points.
    pub(crate) checks: Checks,
    linear: Arc<OnceLock<Result<LinearCode>>>,
}

impl GrsCode {
    /// The code of this `dimension`. The `points` must be distinct, and no multiplier may be zero.
    pub fn new(
        field: GaloisField,
        points: &[u64],
        multipliers: &[u64],
        dimension: usize,
        options: &Options,
    ) -> Result<Self> {
        let length = points.len();
        if length > LONGEST {
            return Err(Error::TooLarge(format!(
                "a generalised Reed–Solomon code has at most {LONGEST} positions, not {length}"
            )));
        }
        check_points(&field, points, multipliers)?;
        check_dimension(length, dimension)?;
        Ok(Self {
            multipliers: multipliers.to_vec(),
            checks: Checks {
                locations: points.to_vec(),
                multipliers: dual_multipliers(&field, points, multipliers, options)?,
                count: length - dimension,
                embedding: Embedding::new(field.clone(), field)?,
            },
            linear: Arc::default(),
        })
    }

    /// The alphabet.
    pub fn field(&self) -> &GaloisField {
        self.checks.field()
    }

    /// The length n.
    pub fn length(&self) -> usize {
        self.multipliers.len()
    }

    /// The dimension k.
    pub fn dimension(&self) -> usize {
        self.length() - self.checks.count
    }

    /// The points a_j.
    pub fn points(&self) -> &[u64] {
        &self.checks.locations
    }

    /// The multipliers v_j.
    pub fn multipliers(&self) -> &[u64] {
        &self.multipliers
    }

    /// The codeword of the polynomial whose coefficients are the `message`, lowest first.
    pub fn encode(&self, message: &[u64]) -> Result<Vec<u64>> {
        let field = self.field();
        check_word(field, message, self.dimension())?;
        let ring = UnivariateRing::new(field.clone(), "x");
        let values =
            ring.evaluate_at_each(&ring.polynomial(message.iter().copied()), self.points());
        Ok(values
            .iter()
            .zip(&self.multipliers)
            .map(|(value, v)| field.mul(value, v))
            .collect())
    }

    /// The message of the codeword that starts as `word` does.
    pub(crate) fn message_of(&self, word: &[u64]) -> Result<Vec<u64>> {
        let field = self.field();
        let values = word
            .iter()
            .zip(&self.multipliers)
            .filter_map(|(symbol, v)| field.div(symbol, v));
        let graph = self
            .points()
            .iter()
            .copied()
            .zip(values)
            .take(self.dimension())
            .collect_vec();
        let f = UnivariateRing::new(field.clone(), "x").interpolate(&graph)?;
        Ok(f.coefficients()
            .iter()
            .copied()
            .pad_using(self.dimension(), |_| 0)
            .collect())
    }

    /// Whether `word` is a codeword.
    pub fn contains(&self, word: &[u64]) -> bool {
        check_word(self.field(), word, self.length()).is_ok() && self.checks.hold_for(word)
    }

    /// The same code by its matrices, unless it is too long for them.
    pub fn as_linear(&self) -> Result<&LinearCode> {
        let matrices = || {
            check_matrix_size(self.length())?;
            LinearCode::from_generator(power_matrix(
                self.field(),
                self.points(),
                &self.multipliers,
                self.dimension(),
            ))
        };
        self.linear
            .get_or_init(matrices)
            .as_ref()
            .map_err(Clone::clone)
    }
}
