//! Elliptic curves as groups for ElGamal.
//!
//! The group law is the engine's. A message becomes a point by Koblitz's encoding: the message gives
//! the high digits of x, and the last digit is the first that puts x on the curve. See Koblitz,
//! "Elliptic curve cryptosystems", 1987.

use std::fmt;

use escalier_algebra::group::{self, CurvePoint, Group as _};
use escalier_algebra::{BigInt, BigUint, Error as AlgebraError, Options};

use crate::error::{Error, MOST_BITS, Result, not_prime};
use crate::group::Group;
use crate::number::parse_number;

/// A message m is carried by the first point with x = 32m, 32m + 1, and so on. About half of all x
/// are on the curve, so about one message in 2^32 has no point.
const TRIES: u32 = 32;

/// The curve y² = x³ + ax + b modulo a prime above 3, under the chord-and-tangent law.
///
/// ```
/// # mod escalier { pub use escalier_algebra::*; pub mod crypto { pub use escalier_crypto::*; } }
/// use escalier::crypto::{EllipticCurve, Group};
///
/// let curve = EllipticCurve::new(97u8.into(), 2.into(), 3.into())?;
/// let point = curve.point(3u8.into(), 6u8.into())?;
/// assert_eq!(curve.format(&curve.operate(&point, &point)), "80,10");
/// assert_eq!(curve.pow(&point, &5u8.into()), curve.identity());
/// # Ok::<(), escalier::crypto::Error>(())
/// ```
#[derive(Clone, PartialEq)]
pub struct EllipticCurve(group::EllipticCurve);

impl EllipticCurve {
    /// The curve with these coefficients, which must not be singular.
    pub fn new(p: BigUint, a: BigInt, b: BigInt) -> Result<Self> {
        if p.bits() > MOST_BITS {
            return Err(not_prime("p", &p));
        }
        match group::EllipticCurve::new(&p, &a, &b) {
            Ok(curve) => Ok(Self(curve)),
            Err(AlgebraError::InvalidField(_)) => Err(not_prime("p", &p)),
            Err(error) => Err(Error::InvalidKey(error.to_string())),
        }
    }

    /// The numbers p, a and b.
    pub fn parameters(&self) -> [&BigUint; 3] {
        let [a, b] = self.0.coefficients();
        [self.0.modulus(), a, b]
    }

    /// The point (x, y), if it is on the curve.
    pub fn point(&self, x: BigUint, y: BigUint) -> Result<CurvePoint> {
        self.0.point(&x, &y).ok_or_else(|| {
            Error::InvalidMessage(format!("the point ({x}, {y}) is not on the curve"))
        })
    }

    /// The point with this `x` and the smaller y, if there is one.
    pub fn lift(&self, x: &BigUint) -> Option<CurvePoint> {
        self.0.lift(x)
    }

    /// The point of least positive x whose order is more than 2, which is the usual generator of a key.
    pub fn first_point(&self) -> Result<CurvePoint> {
        /// About half of the values of x give a point, so only a tiny curve has none below this.
        const ABSCISSA_BOUND: u32 = 4096;
        let mut points = (1..ABSCISSA_BOUND).filter_map(|x| self.lift(&x.into()));
        let point = points.find(|point| *point != self.inverse(point));
        point.ok_or_else(|| Error::InvalidKey("the curve has too few points".into()))
    }
}

impl fmt::Debug for EllipticCurve {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.fmt(f)
    }
}

impl Group for EllipticCurve {
    type Element = CurvePoint;

    fn is_element(&self, point: &CurvePoint) -> bool {
        point
            .coordinates()
            .is_none_or(|(x, y)| self.0.point(x, y).is_some())
    }

    fn identity(&self) -> CurvePoint {
        self.0.identity()
    }

    fn operate(&self, first: &CurvePoint, second: &CurvePoint) -> CurvePoint {
        self.0.operate(first, second)
    }

    fn inverse(&self, point: &CurvePoint) -> CurvePoint {
        self.0.inverse(point)
    }

    fn size_bound(&self) -> BigUint {
        self.0.size_bound()
    }

    /// Searches Hasse's interval, in at most about 4·p^(1/4) steps.
    fn order_multiple(&self, point: &CurvePoint, options: &Options) -> Result<BigUint> {
        let multiple = self.0.order_multiple(point, options)?;
        multiple.ok_or_else(|| Error::InvalidMessage("the point belongs to another curve".into()))
    }

    fn encode(&self, message: &BigUint) -> Result<CurvePoint> {
        let p = self.0.modulus();
        let first_x = message * TRIES;
        if first_x >= *p {
            return Err(Error::InvalidMessage(format!(
                "the message times {TRIES} is not below the modulus {p}"
            )));
        }
        let point = (0..TRIES).find_map(|offset| self.lift(&(&first_x + offset)));
        point.ok_or_else(|| {
            Error::InvalidMessage("no point of the curve carries this message".into())
        })
    }

    fn decode(&self, point: &CurvePoint) -> BigUint {
        match point.coordinates() {
            Some((x, _)) => x / TRIES,
            None => BigUint::ZERO,
        }
    }

    fn format(&self, point: &CurvePoint) -> String {
        match point.coordinates() {
            Some((x, y)) => format!("{x},{y}"),
            None => "infinity".into(),
        }
    }

    fn parse(&self, text: &str) -> Result<CurvePoint> {
        match text.split_once(',') {
            Some((x, y)) => self.point(parse_number(x)?, parse_number(y)?),
            None if text == "infinity" => Ok(self.identity()),
            None => Err(Error::InvalidMessage(
                "a point is written x,y or infinity".into(),
            )),
        }
    }
}
