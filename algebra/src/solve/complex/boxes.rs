//! Disjoint boxes around all the points of a parametrisation.
//!
//! If a variable has the value c_k at the root α_k, then its numerator g satisfies g/f = Σ c_k/(z − α_k). So g/f′ is
//! a weighted mean of the c_k, in which the root next to z has nearly all the weight. That bounds its error, however
//! ill-conditioned g is.
//!
//! No bounds can show that a coordinate is real, or equal to some number. But the values of a variable and their
//! negatives are known in number. Once their rectangles fall into that many groups, each group is one number. Then a
//! rectangle that meets an axis meets its own mirror image, so its number lies on that axis.

use itertools::Itertools;
use num_bigint::BigInt;
use num_complex::Complex;
use num_rational::BigRational;
use num_traits::{One, Signed};

use super::algebraic::{Facts, vanishing_at};
use super::rectangle::{Interval, Rectangle, sorted_groups};
use super::roots::{GUARD_BITS, Root, Roots};
use super::{ComplexCoordinate, ComplexPoint, ComplexRequest};
use crate::error::Result;
use crate::field::Rationals;
use crate::options::Options;
use crate::parallel;
use crate::solve::real::accuracy_for;
use crate::solve::{Coordinate, Parametrization};

/// The first try has this many bits to spare for coordinates of different sizes.
const SPARE_BITS: u64 = 24;

/// The weighted mean is off by less than 2 to this power, times the others' weight and the largest mean.
const MEAN_ERROR_BITS: f64 = 4.0;

/// What is known of one coordinate.
struct Enclosure<'a> {
    rectangle: Rectangle,
    exact: Option<&'a Complex<BigRational>>,
}

/// The points, the real ones first. The last variables may stand for square roots. Then the points are those at
/// which these have their principal values, and have only the `kept` coordinates before them.
pub(super) fn complex_points(
    parametrization: &Parametrization,
    facts: &Facts<'_>,
    kept: usize,
    request: &ComplexRequest,
    options: &Options,
) -> Result<Vec<ComplexPoint>> {
    let mut roots = Roots::new(&parametrization.scaled_eliminant, options)?;
    let log_count = u64::from(parametrization.point_count().ilog2()) + 1;
    let mut accuracy = accuracy_for(request.digits);
    let mut scale = accuracy + SPARE_BITS;
    loop {
        roots.refine((scale + log_count) as f64 + MEAN_ERROR_BITS, options)?;
        let attempt = Attempt {
            parametrization,
            roots: &roots.roots,
            facts,
            request,
            accuracy,
            scale,
            options,
        };
        match attempt.points(kept)? {
            Outcome::Points(points) => return Ok(points),
            Outcome::TooCoarse => {}
            Outcome::Overlapping => accuracy *= 2,
        }
        scale *= 2;
    }
}

enum Outcome {
    Points(Vec<ComplexPoint>),
    TooCoarse,
    Overlapping,
}

struct Attempt<'a> {
    parametrization: &'a Parametrization,
    roots: &'a [Root],
    facts: &'a Facts<'a>,
    request: &'a ComplexRequest,
    accuracy: u64,
    /// The unit of the rectangles is 2 to the minus this.
    scale: u64,
    options: &'a Options,
}

impl Attempt<'_> {
    fn points(&self, kept: usize) -> Result<Outcome> {
        let mut columns = Vec::new();
        for variable in 0..self.parametrization.scaled_numerators.len() {
            match self.settle(variable, self.rectangles(variable)?)? {
                Some(column) => columns.push(column),
                None => return Ok(Outcome::TooCoarse),
            }
        }
        let mut points = Vec::new();
        let mut boxes = Vec::new();
        // This lists the roots in the order of the rectangles.
        let with_conjugates = self
            .roots
            .iter()
            .flat_map(|root| std::iter::repeat_n(root, if root.is_real() { 1 } else { 2 }));
        for (i, root) in with_conjugates.enumerate() {
            self.options.check()?;
            let is_principal = |column: &Vec<Enclosure<'_>>| {
                let Rectangle { re, im } = &column[i].rectangle;
                re.low.is_positive() || im.low.is_positive()
            };
            let shorten = |column: &Vec<Enclosure<'_>>| {
                let Rectangle { re, im } = &column[i].rectangle;
                let shorten = |side: &Interval| side.shortened(self.accuracy, self.scale);
                Some(Rectangle {
                    re: shorten(re)?,
                    im: shorten(im)?,
                })
            };
            let Some(mut rectangles) = columns.iter().map(shorten).collect::<Option<Vec<_>>>()
            else {
                return Ok(Outcome::TooCoarse);
            };
            if columns[kept..].iter().all(is_principal) {
                rectangles.truncate(kept);
                let Some(point) =
                    self.point(root, columns.iter().map(|column| &column[i]), &rectangles)
                else {
                    return Ok(Outcome::TooCoarse);
                };
                points.push(Some(point));
                boxes.push(rectangles);
            }
        }
        let sides = boxes
            .iter()
            .map(|rectangles| rectangles.iter().flat_map(|r| [&r.re, &r.im]).collect());
        let groups = sorted_groups(&sides.collect_vec());
        if groups.iter().any(|group| group.len() > 1) {
            return Ok(Outcome::Overlapping);
        }
        let sorted = groups
            .into_iter()
            .flatten()
            .filter_map(|i| points[i].take());
        let (real, other): (Vec<_>, Vec<_>) = sorted.partition(ComplexPoint::is_real);
        Ok(Outcome::Points([real, other].concat()))
    }

    /// A rectangle for the value of a `variable` at each root, followed by that at its conjugate if it has one.
    fn rectangles(&self, variable: usize) -> Result<Vec<Rectangle>> {
        let Parametrization {
            scaled_eliminant,
            scaled_numerators,
            ..
        } = self.parametrization;
        let numerator = &scaled_numerators[variable];
        let unit = -(self.scale as i64);
        let ratio = Rationals.fraction(&scaled_eliminant.divisor, &numerator.divisor);
        let log_ratio = ratio.numer().bits() as f64 - ratio.denom().bits() as f64 + 1.0;
        let means = parallel::try_map(self.roots.len(), parallel::ALWAYS, |i| {
            self.options.check()?;
            let Root {
                centre, derivative, ..
            } = &self.roots[i];
            let error = unit as f64 + derivative.log() - log_ratio - GUARD_BITS;
            let value = centre.value_of(&numerator.coefficients, error);
            Ok(value
                .scaled(ratio.numer())
                .over(&derivative.scaled(ratio.denom()), unit))
        })?;
        // The errors of the value and the quotient are below a unit each. That of the derivative is far below the
        // weight of the other roots, which `refine` has brought under 2^-scale / 2^MEAN_ERROR_BITS.
        let largest = means.iter().map(|mean| mean.log()).fold(0.0, f64::max);
        let radius = BigInt::one() << (largest.ceil() as u64 + 2);
        let mut rectangles = Vec::new();
        for (root, mean) in self.roots.iter().zip(means) {
            let re = Interval::around(&mean.integer.re, &radius);
            if root.is_real() {
                rectangles.push(Rectangle {
                    re,
                    im: Interval::zero(),
                });
            } else {
                let rectangle = Rectangle {
                    re,
                    im: Interval::around(&mean.integer.im, &radius),
                };
                rectangles.extend([rectangle.conjugate(), rectangle]);
            }
        }
        Ok(rectangles)
    }

    /// Decides which of the values of a `variable` lie on an axis or are Gaussian rationals, if the `rectangles` are
    /// small enough for that.
    fn settle(
        &self,
        variable: usize,
        rectangles: Vec<Rectangle>,
    ) -> Result<Option<Vec<Enclosure<'_>>>> {
        let is_doubtful = |side: &Interval| side.has_zero() && !side.is_zero();
        let known = &self.facts.gaussian_values[variable];
        let needs_proof = self.request.has_minimal_polynomials
            || !known.is_empty()
            || rectangles
                .iter()
                .any(|r| is_doubtful(&r.re) || is_doubtful(&r.im));
        if needs_proof {
            let negatives = rectangles.iter().map(Rectangle::negated).collect_vec();
            let sides = rectangles
                .iter()
                .chain(&negatives)
                .map(|r| vec![&r.re, &r.im]);
            if sorted_groups(&sides.collect_vec()).len()
                < self.facts.signed_value_count(variable, self.options)?
            {
                return Ok(None);
            }
        }
        let mut enclosures = Vec::new();
        for mut rectangle in rectangles {
            self.options.check()?;
            let exact = known.iter().find(|value| rectangle.has(value, self.scale));
            for side in [&mut rectangle.re, &mut rectangle.im] {
                if side.has_zero() {
                    *side = Interval::zero();
                }
            }
            enclosures.push(Enclosure { rectangle, exact });
        }
        Ok(Some(enclosures))
    }

    /// The point with these `rectangles`, unless it is still open which factors vanish at it.
    fn point<'e>(
        &self,
        root: &Root,
        enclosures: impl Iterator<Item = &'e Enclosure<'e>>,
        rectangles: &[Rectangle],
    ) -> Option<ComplexPoint> {
        let one = BigInt::one() << self.scale;
        let digits = self.request.digits;
        let between = |side: &Interval| {
            Coordinate::between(
                Rationals.fraction(&side.low, &one),
                Rationals.fraction(&side.high, &one),
                digits,
            )
        };
        let mut coordinates = Vec::new();
        for (variable, (rectangle, enclosure)) in rectangles.iter().zip(enclosures).enumerate() {
            let [re, im] = match enclosure.exact {
                Some(value) => {
                    [&value.re, &value.im].map(|part| Coordinate::rational(part, digits))
                }
                None => [&rectangle.re, &rectangle.im].map(between),
            };
            let minimal_polynomial = match self.facts.factors.get(variable) {
                Some(factors) => {
                    let (centre, radius) = enclosure.rectangle.disc(self.scale);
                    Some(factors[vanishing_at(factors.iter(), &centre, radius)?].clone())
                }
                None => None,
            };
            coordinates.push(ComplexCoordinate {
                re,
                im,
                minimal_polynomial,
            });
        }
        let multiplicity = match &self.facts.multiplicities[..] {
            [] => None,
            parts => Some(
                parts[vanishing_at(parts.iter().map(|(f, _)| f), &root.centre, root.radius)?].1,
            ),
        };
        Some(ComplexPoint {
            coordinates,
            multiplicity,
        })
    }
}
