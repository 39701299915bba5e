//! Alternant codes: the words of a generalised Reed–Solomon code whose symbols lie in a subfield.
//!
//! A Goppa code is the one whose [checks](crate::checks) have the multipliers 1/g(a_j), for a polynomial g. Its
//! words are those for which Σ c_j/(x − a_j) is zero modulo g.
//!
//! References: MacWilliams and Sloane, "The Theory of Error-Correcting Codes", 1977, chapter 12; Sugiyama, Kasahara,
//! Hirasawa and Namekawa, "Further results on Goppa codes and their applications to constructing efficient binary
//! codes", 1976.

use escalier_algebra::univariate::{Univariate, UnivariateRing};
use escalier_algebra::{Embedding, Field, GaloisField, Ring};

use crate::checks::{Checks, check_points};
use crate::error::{Error, Result};
use crate::grs::GrsCode;
use crate::linear::{LinearCode, check_matrix_size};
use crate::word::check_symbols;

/// An alternant code, such as a Goppa code. Encoding is systematic on the earliest positions possible.
///
/// ```
/// # mod escalier { pub use escalier_algebra::*; pub mod coding { pub use escalier_coding::*; } }
/// use escalier::GaloisField;
/// use escalier::coding::AlternantCode;
/// use escalier::univariate::UnivariateRing;
///
/// let gf8 = GaloisField::new(2, 3)?;
/// let g = UnivariateRing::new(gf8.clone(), "x").parse("x^2 + x + 1")?;
/// let code = AlternantCode::goppa(GaloisField::new(2, 1)?, gf8, &g, &[0, 1, 2, 3, 4, 5, 6, 7])?;
/// assert_eq!((code.as_linear().dimension(), code.designed_distance()), (2, 5));
/// # Ok::<(), escalier::coding::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct AlternantCode {
    pub(crate) checks: Checks,
    linear: Box<LinearCode>,
}

impl AlternantCode {
    /// The words c over `field` with Σ c_j·`multipliers[j]`·`points[j]`^i = 0 in `splitting_field`, for each i below
    /// `check_count`.
    pub fn new(
        field: GaloisField,
        splitting_field: GaloisField,
        points: &[u64],
        multipliers: &[u64],
        check_count: usize,
    ) -> Result<Self> {
        check_points(&splitting_field, points, multipliers)?;
        let checks = Checks {
            embedding: Embedding::new(field, splitting_field)?,
            locations: points.to_vec(),
            multipliers: multipliers.to_vec(),
            count: check_count.min(points.len()),
        };
        let linear = Box::new(solutions_of(&checks)?);
        Ok(Self { checks, linear })
    }

    /// The words of `code` whose symbols lie in `field`.
    pub fn subfield_subcode(field: GaloisField, code: &GrsCode) -> Result<Self> {
        let Checks {
            locations,
            multipliers,
            count,
            ..
        } = &code.checks;
        Self::new(field, code.field().clone(), locations, multipliers, *count)
    }

    /// The Goppa code over `field` of a `polynomial` over `splitting_field`, on `points` at which it does not vanish.
    pub fn goppa(
        field: GaloisField,
        splitting_field: GaloisField,
        polynomial: &Univariate<u64>,
        points: &[u64],
    ) -> Result<Self> {
        check_matrix_size(points.len())?;
        check_symbols(&splitting_field, polynomial.coefficients())?;
        check_points(&splitting_field, points, &vec![1; points.len()])?;
        let degree = polynomial.degree().unwrap_or(0);
        if !(1..points.len()).contains(&degree) {
            return Err(Error::InvalidCode(format!(
                "the Goppa polynomial has degree {degree}, which must be at least 1 and below the length {}",
                points.len()
            )));
        }
        let ring = UnivariateRing::new(splitting_field.clone(), "x");
        let multipliers = inverse_values(&ring, polynomial, points)?;
        let mut code = Self::new(field.clone(), splitting_field, points, &multipliers, degree)?;
        // A factor whose multiplicity is −1 modulo q can be taken once more, and the code stays the same. So a
        // squarefree binary Goppa code has the checks of g², and corrects deg g errors.
        let mut extended = polynomial.clone();
        for (factor, multiplicity) in ring.factor(polynomial) {
            if multiplicity as u64 % field.largest().saturating_add(1) == field.largest() {
                extended = ring.mul(&extended, &factor);
            }
        }
        code.checks.multipliers = inverse_values(&ring, &extended, points)?;
        code.checks.count = extended.degree().unwrap_or(0).min(points.len());
        Ok(code)
    }

    /// The same code by its matrices.
    pub fn as_linear(&self) -> &LinearCode {
        &self.linear
    }

    /// The lower bound on the distance up to which the key equation decodes.
    pub fn designed_distance(&self) -> usize {
        self.checks.count + 1
    }
}

/// The words over the alphabet that pass the `checks`.
fn solutions_of(checks: &Checks) -> Result<LinearCode> {
    check_matrix_size(checks.locations.len())?;
    LinearCode::from_parity_check(checks.embedding.expand_rows(&checks.matrix())?)
}

/// 1/`g` at each of the `points`.
fn inverse_values(
    ring: &UnivariateRing<GaloisField>,
    g: &Univariate<u64>,
    points: &[u64],
) -> Result<Vec<u64>> {
    let inverse = |(value, point): (&u64, &u64)| {
        let vanishes = || {
            Error::InvalidCode(format!(
                "the Goppa polynomial vanishes at the point {point}"
            ))
        };
        ring.base().inverse(value).ok_or_else(vanishes)
    };
    ring.evaluate_at_each(g, points)
        .iter()
        .zip(points)
        .map(inverse)
        .collect()
}
