//! Polynomial reconstruction: all polynomials of low degree that pass through many of some points.
//!
//! A curve Q(x, y) = 0 is fitted through all the points, with the same multiplicity m at each. If f passes through t of
//! them, then Q(x, f(x)) has m·t roots. If its degree is less than that, it is zero, and y − f(x) divides Q.
//!
//! | file | holds |
//! |---|---|
//! | `interpolation.rs` | the curve, as the least element of a module basis over K\[x\] |
//! | `roots.rs` | its factors y − f(x) |
//!
//! Reference: Guruswami and Sudan, "Improved decoding of Reed–Solomon and algebraic-geometry codes" (1999).

mod interpolation;
mod roots;

use crate::error::{Error, Result, check_length};
use crate::field::GaloisField;
use crate::options::Options;
use crate::ring::FiniteField;
use crate::univariate::{Univariate, UnivariateRing};

/// The search for a multiplicity ends here. Far lower ones are already past any computer.
const LARGEST_MULTIPLICITY: u128 = 1 << 16;

/// The cost of the polynomial through all the points, whose products wait for one another.
const STEPS_PER_PAIR_OF_POINTS: f64 = 20.0;

/// The way to find all polynomials with k coefficients that pass through t of n points, by Guruswami and Sudan's method.
///
/// It exists up to Johnson's bound, which is t² > n·(k − 1).
///
/// ```
/// # use escalier_algebra as escalier;
/// use escalier::univariate::UnivariateRing;
/// use escalier::{Options, PrimeField, Reconstruction, Ring};
///
/// // Two lines pass through three of these five points.
/// let ring = UnivariateRing::new(PrimeField::new(7)?, "x");
/// let points = [(0, 0), (1, 1), (2, 2), (3, 0), (4, 0)];
/// let found = Reconstruction::new(5, 2, 3)?.solve(&ring, &points, &Options::new())?;
/// assert_eq!(found.polynomials, [ring.zero(), ring.variable()]);
/// # Ok::<(), escalier::Error>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Reconstruction {
    point_count: usize,
    coefficient_count: usize,
    agreement: usize,
    multiplicity: usize,
    list_size: usize,
}

/// What a [`Reconstruction`] finds.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Reconstructed<E> {
    /// The polynomial Q(x, y), by its coefficients of 1, y, y² and so on.
    pub curve: Vec<Univariate<E>>,
    /// Its degree, if y has the weight k − 1.
    pub weighted_degree: usize,
    /// All the polynomials with k coefficients that pass through enough of the points.
    pub polynomials: Vec<Univariate<E>>,
}

impl Reconstruction {
    /// The way with the least multiplicity, and then the least degree in y, for which a curve is sure to exist.
    pub fn new(point_count: usize, coefficient_count: usize, agreement: usize) -> Result<Self> {
        let least = Self::least_agreement(point_count, coefficient_count);
        if agreement < least {
            return Err(Error::InvalidArgument(format!(
                "Johnson's bound asks for {least} of the {point_count} points, not {agreement}"
            )));
        }
        // Past this many points, the sums below could overflow.
        if point_count.max(coefficient_count).max(agreement) > u32::MAX as usize {
            return Err(Error::TooLarge("there are more than 2^32 points".into()));
        }
        let weight = coefficient_count.saturating_sub(1) as u128;
        for multiplicity in 1..=LARGEST_MULTIPLICITY {
            let conditions = point_count as u128 * multiplicity * (multiplicity + 1) / 2;
            if let Some(list_size) =
                least_degree_in_y(conditions, multiplicity * agreement as u128, weight)
            {
                return Ok(Self {
                    point_count,
                    coefficient_count,
                    agreement,
                    multiplicity: multiplicity as usize,
                    list_size: list_size as usize,
                });
            }
        }
        Err(Error::TooLarge(
            "the multiplicity would be over 2^16".into(),
        ))
    }

    /// The least t within Johnson's bound.
    pub fn least_agreement(point_count: usize, coefficient_count: usize) -> usize {
        (point_count as u128 * coefficient_count.saturating_sub(1) as u128).isqrt() as usize + 1
    }

    /// The multiplicity of the curve at each point.
    pub fn multiplicity(&self) -> usize {
        self.multiplicity
    }

    /// The curve's largest degree in y, which bounds the number of polynomials.
    pub fn list_size(&self) -> usize {
        self.list_size
    }

    /// About how many steps, of a nanosecond each, it may take over this `field`.
    #[doc(hidden)]
    pub fn cost(&self, field: &GaloisField) -> f64 {
        let [n, k, m, l] = [
            self.point_count,
            self.coefficient_count,
            self.multiplicity,
            self.list_size,
        ]
        .map(|x| x as f64);
        let rank = l + 1.0;
        // Row j starts about m·(n − k) too high, and each degree that it loses takes j steps on j entries.
        let interpolation = rank.powi(3) / 3.0 * m * (n - k).max(0.0) * (m * n / 2.0);
        // Each of up to l branches translates the curve once for each coefficient.
        let roots = l.max(1.0) * rank.powi(2) * k * m * n;
        (STEPS_PER_PAIR_OF_POINTS * n * n + interpolation + roots) * field.steps_per_product()
    }

    /// The polynomials through enough of the `points` (x, y), whose x must differ.
    pub fn solve<F: FiniteField>(
        &self,
        ring: &UnivariateRing<F>,
        points: &[(F::Element, F::Element)],
        options: &Options,
    ) -> Result<Reconstructed<F::Element>> {
        check_length("the list of points", points.len(), self.point_count)?;
        let [n, m, l] = [self.point_count, self.multiplicity, self.list_size].map(|x| x as f64);
        let bytes = (l + 1.0).powi(2) * (m * n + 1.0) * size_of::<F::Element>() as f64;
        options.check_memory("the interpolation", bytes)?;

        let weight = self.coefficient_count.saturating_sub(1);
        let (curve, weighted_degree) = interpolation::least_curve(
            ring,
            points,
            self.multiplicity,
            self.list_size,
            weight,
            options,
        )?;
        let mut polynomials = Vec::new();
        for f in roots::candidates(ring, &curve, self.coefficient_count, options)? {
            options.check()?;
            if points
                .iter()
                .filter(|(x, y)| ring.evaluate(&f, x) == *y)
                .count()
                >= self.agreement
            {
                polynomials.push(f);
            }
        }
        Ok(Reconstructed {
            curve,
            weighted_degree,
            polynomials,
        })
    }
}

/// The least degree l in y at which a curve has more coefficients than there are `conditions` on it. Its monomials are the
/// x^i·y^j with j ≤ l whose degree is below the `bound`, where y has this `weight`.
fn least_degree_in_y(conditions: u128, bound: u128, weight: u128) -> Option<u128> {
    let Some(highest) = (bound - 1).checked_div(weight) else {
        return Some(conditions / bound);
    };
    let is_enough = |l: &u128| (l + 1) * bound - weight * l * (l + 1) / 2 > conditions;
    is_enough(&highest)
        .then(|| (0..=highest).find(is_enough))
        .flatten()
}
