//! A complex number, exactly or between proven bounds.

use std::fmt;

use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::{Signed, Zero};

use crate::field::Rationals;
use crate::solve::Coordinate;
use crate::univariate::Univariate;

/// The squares of numbers up to this are taken out of a square root, and so is a square that remains.
const LARGEST_TRIAL_DIVISOR: u32 = 10_000;

/// One coordinate of a complex solution.
///
/// If both parts are rational they are exact, and so is a part that is zero. It displays as `1/2`, `-1.25`,
/// `1/2+I` or `0.500-0.866*I`.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct ComplexCoordinate {
    /// The real part.
    pub re: Coordinate,
    /// The imaginary part.
    pub im: Coordinate,
    /// The minimal polynomial over Q, with coprime coefficients and a positive leading one, if it was asked for.
    pub minimal_polynomial: Option<Univariate<BigInt>>,
}

impl ComplexCoordinate {
    /// Whether the imaginary part is zero.
    pub fn is_real(&self) -> bool {
        self.im.exact().is_some_and(Zero::is_zero)
    }

    /// The number without decimals, such as `-1/2+1/2*sqrt(3)*I`, if it is known to be of degree 1 or 2.
    pub fn closed_form(&self) -> Option<String> {
        if self.re.exact().is_some() && self.im.exact().is_some() {
            return Some(self.to_string());
        }
        let [c, b, a] = self.minimal_polynomial.as_ref()?.coefficients() else {
            return None;
        };
        let discriminant: BigInt = b * b - 4 * a * c;
        let mean = Rationals.fraction(&-b, &(2 * a));
        let (outside, inside) = without_squares(discriminant.abs());
        let is_above = if discriminant.is_negative() {
            self.im.lower().is_positive()
        } else {
            *self.re.lower() > mean
        };
        let unit = if discriminant.is_negative() { "*I" } else { "" };
        let factor: BigRational =
            Rationals.fraction(&if is_above { outside } else { -outside }, &(2 * a));
        Some(sum(
            &mean.to_string(),
            &factor.to_string(),
            &format!("sqrt({inside}){unit}"),
        ))
    }
}

/// `first + factor * symbol`, without what is 0 or 1.
fn sum(first: &str, factor: &str, symbol: &str) -> String {
    let second = match factor {
        "0" => return first.into(),
        "1" => symbol.into(),
        "-1" => format!("-{symbol}"),
        _ => format!("{factor}*{symbol}"),
    };
    match first {
        "0" => second,
        _ if second.starts_with('-') => format!("{first}{second}"),
        _ => format!("{first}+{second}"),
    }
}

/// The k and d of a positive `n` = k²·d, with k as large as is easily found.
fn without_squares(mut n: BigInt) -> (BigInt, BigInt) {
    let mut outside = BigInt::from(1);
    let mut inside = BigInt::from(1);
    for divisor in 2..=LARGEST_TRIAL_DIVISOR {
        if n < BigInt::from(divisor * divisor) {
            break;
        }
        while (&n % (divisor * divisor)).is_zero() {
            n /= divisor * divisor;
            outside *= divisor;
        }
        if (&n % divisor).is_zero() {
            n /= divisor;
            inside *= divisor;
        }
    }
    let root = n.sqrt();
    if &root * &root == n {
        (outside * root, inside)
    } else {
        (outside, inside * n)
    }
}

impl fmt::Display for ComplexCoordinate {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(&sum(&self.re.to_string(), &self.im.to_string(), "I"))
    }
}
