//! Disjoint boxes around the real points of a parametrisation.
//!
//! Each real root t of the eliminant f gives the point with coordinates g_i(t) / f'(t). At a
//! rational root these quotients are exact. At any other, ball arithmetic bounds them, and t is refined
//! until the bounds are close enough. A rational coordinate is given exactly there too, since the
//! [fibres](super::fibres) tell where one is.

use itertools::Itertools;
use num_bigint::BigInt;
use num_integer::Integer;
use num_rational::BigRational;
use num_traits::{One, Signed, Zero};

use super::ball::Ball;
use super::fibres::{Fibre, fibres};
use super::isolation::isolate;
use super::refinement::RealRoot;
use super::{Coordinate, accuracy_for};
use crate::error::Result;
use crate::field::Rationals;
use crate::options::Options;
use crate::parallel;
use crate::solve::Parametrization;
use crate::solve::rational_roots::split_rational_roots;
use crate::solve::scaled::ScaledPolynomial;
use crate::solve::shifts::shifted;
use crate::solve::values::Wanted;

/// Bounds are rounded outwards to this many bits beyond their accuracy, which widens them little.
const ROUNDING_BITS: u64 = 2;

/// A root is first refined by this many bits, which shows how much precision its values lose.
const TRIAL_BITS: u64 = 4;

/// The real points of `parametrization`, sorted, with irrational coordinates to this many `digits`. The
/// `values` of the variables may be known already.
pub(super) fn real_points(
    parametrization: &Parametrization,
    values: Option<Vec<(usize, ScaledPolynomial)>>,
    digits: u32,
    options: &Options,
) -> Result<Vec<Vec<Coordinate>>> {
    let eliminant = &parametrization.scaled_eliminant;
    let (rational_roots, irrational) = split_rational_roots(&eliminant.coefficients, options)?;
    let mut roots = isolate(&irrational, options)?;
    let values = match values {
        _ if roots.is_empty() => Vec::new(),
        Some(values) => values,
        None => parametrization.values(Wanted::RepeatedIfRational, options)?,
    };
    let mut evaluator = Evaluator {
        fibres: fibres(parametrization, &irrational, &values, options)?,
        irrational,
        denominator: eliminant.derivative(),
        numerators: &parametrization.scaled_numerators,
        rational_points: Vec::new(),
        digits,
        options,
    };
    evaluator.rational_points = parallel::try_map(rational_roots.len(), parallel::ALWAYS, |i| {
        evaluator.rational_point(&rational_roots[i])
    })?;

    let mut accuracy = accuracy_for(digits);
    loop {
        let boxes = parallel::map_mut(&mut roots, parallel::ALWAYS, |root| {
            evaluator.point(root, accuracy)
        });
        let mut points: Vec<_> = boxes.into_iter().try_collect()?;
        points.extend(evaluator.rational_points.iter().cloned());
        if are_disjoint(&points, options)? {
            sort_from(&mut points, 0);
            return Ok(points);
        }
        accuracy *= 2;
    }
}

fn are_disjoint(points: &[Vec<Coordinate>], options: &Options) -> Result<bool> {
    for (a, b) in points.iter().tuple_combinations() {
        options.check()?;
        if a.iter().zip(b).all(|(x, y)| x.meets(y)) {
            return Ok(false);
        }
    }
    Ok(true)
}

/// Sorts by the coordinates from `variable` on, taking those whose intervals meet as equal.
fn sort_from(points: &mut [Vec<Coordinate>], variable: usize) {
    if points.len() < 2 || variable >= points[0].len() {
        return;
    }
    points.sort_by(|a, b| a[variable].lower().cmp(b[variable].lower()));
    for tied in points.chunk_by_mut(|a, b| a[variable].meets(&b[variable])) {
        sort_from(tied, variable + 1);
    }
}

/// A parametrisation, prepared for evaluation at the roots of its eliminant.
struct Evaluator<'a> {
    /// The eliminant without its linear factors.
    irrational: Vec<BigInt>,
    denominator: ScaledPolynomial,
    /// One for each variable.
    numerators: &'a [ScaledPolynomial],
    fibres: Vec<Fibre>,
    rational_points: Vec<Vec<Coordinate>>,
    digits: u32,
    options: &'a Options,
}

impl Evaluator<'_> {
    fn rational_point(&self, root: &BigRational) -> Result<Vec<Coordinate>> {
        let denominator = self.denominator.evaluate(root);
        let coordinate = |numerator: &ScaledPolynomial| {
            self.options.check()?;
            let value = numerator.evaluate(root);
            let quotient = Rationals.fraction(
                &(value.numer() * denominator.denom()),
                &(value.denom() * denominator.numer()),
            );
            Ok(Coordinate::rational(&quotient, self.digits))
        };
        self.numerators.iter().map(coordinate).collect()
    }

    /// The point that an irrational `root` gives, with `accuracy` correct bits in each coordinate.
    fn point(&self, root: &mut RealRoot, accuracy: u64) -> Result<Vec<Coordinate>> {
        let mut known = vec![None; self.numerators.len()];
        for Fibre {
            variable,
            value,
            roots,
        } in &self.fibres
        {
            if known[*variable].is_none() && root.is_root_of(&roots.coefficients) {
                known[*variable] = Some(Coordinate::rational(value, self.digits));
            }
        }
        root.refine(
            &self.irrational,
            root.known_bits() + TRIAL_BITS,
            self.options,
        )?;
        // The numerators lose about as many bits as the eliminant does. This guess grows until it is enough.
        let mut bits = root.precision + accuracy;
        loop {
            root.refine(&self.irrational, bits, self.options)?;
            let denominator = root.bounds_on(&self.denominator.coefficients);
            if denominator.good_bits() > accuracy {
                for (variable, known) in known
                    .iter_mut()
                    .enumerate()
                    .filter(|(_, known)| known.is_none())
                {
                    self.options.check()?;
                    let bounds = self.quotient(&self.numerators[variable], root, &denominator);
                    *known = bounds
                        .and_then(|bounds| self.irrational_coordinate(variable, bounds, accuracy));
                }
            }
            if known.iter().all(Option::is_some) {
                return Ok(known.into_iter().flatten().collect());
            }
            bits += bits / 2;
        }
    }

    /// Bounds on `numerator` at `root`, divided by a `denominator` whose sign is known.
    fn quotient(
        &self,
        numerator: &ScaledPolynomial,
        root: &RealRoot,
        denominator: &Ball,
    ) -> Option<Bounds> {
        let ball = root.bounds_on(&numerator.coefficients);
        let precision = root.known_bits();
        let exponent = precision as i64 + ball.unit - denominator.unit;
        let divide = |(above, below): (BigInt, BigInt)| {
            let dividend = shifted(&(above * &self.denominator.divisor), exponent.max(0));
            dividend.div_floor(&shifted(&(below * &numerator.divisor), (-exponent).max(0)))
        };
        // The denominator keeps its sign, so the quotient is extreme where both bounds are.
        let quotients = ball
            .ends()
            .into_iter()
            .cartesian_product(denominator.ends())
            .map(divide);
        let (least, greatest) = quotients.minmax().into_option()?;
        Some(Bounds {
            low: least,
            high: greatest + 1,
            one: BigInt::one() << precision,
        })
    }

    /// The coordinate within `bounds`, if they give the `accuracy`. They must also exclude the rational
    /// values of the `variable` at other points, so that the points sort rightly.
    fn irrational_coordinate(
        &self,
        variable: usize,
        bounds: Bounds,
        accuracy: u64,
    ) -> Option<Coordinate> {
        let fibres = self
            .fibres
            .iter()
            .filter(|fibre| fibre.variable == variable);
        let at_rational_points = self
            .rational_points
            .iter()
            .map(|point| point[variable].lower());
        let rational_values = fibres.map(|fibre| &fibre.value).chain(at_rational_points);
        let is_clear =
            |bounds: &Bounds| !rational_values.clone().any(|value| bounds.contains(value));
        // Rounding makes the ends short, but may take in a value that lies just outside.
        let Bounds { low, high, one } = [bounds.rounded(accuracy)?, bounds]
            .into_iter()
            .find(is_clear)?;
        let [lower, upper] = [low, high].map(|end| Rationals.fraction(&end, &one));
        Some(Coordinate::between(lower, upper, self.digits))
    }
}

/// The closed interval from `low / one` to `high / one`, where `one` is a power of 2.
struct Bounds {
    low: BigInt,
    high: BigInt,
    one: BigInt,
}

impl Bounds {
    fn contains(&self, value: &BigRational) -> bool {
        (&self.low * value.denom()..=&self.high * value.denom())
            .contains(&(value.numer() * &self.one))
    }

    /// A little wider bounds with short ends, if these agree to `accuracy` bits. Those are bits after
    /// the point, and significant bits as well.
    fn rounded(&self, accuracy: u64) -> Option<Self> {
        let Self { low, high, one } = self;
        let size = low.abs().min(high.abs()).min(one.clone());
        if !excludes_zero(low, high) || (high - low) << accuracy >= size {
            return None;
        }
        let dropped_bits = size.bits().saturating_sub(accuracy + ROUNDING_BITS);
        Some(Self {
            low: low >> dropped_bits,
            high: (high >> dropped_bits) + 1,
            one: one >> dropped_bits,
        })
    }
}

fn excludes_zero(low: &BigInt, high: &BigInt) -> bool {
    low.sign() == high.sign() && !low.is_zero()
}
