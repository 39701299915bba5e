//! Polynomials in one variable over Q, kept as integers over one denominator.

use num_bigint::BigInt;
use num_complex::Complex;
use num_integer::Integer;
use num_rational::BigRational;

use crate::field::Rationals;
use crate::lift::Fractions;
use crate::ring::Field;
use crate::univariate::Univariate;

/// A polynomial whose `coefficients`, from the constant one up, are all to be divided by `divisor`.
#[derive(Clone, Debug)]
pub(super) struct ScaledPolynomial {
    pub(super) coefficients: Vec<BigInt>,
    pub(super) divisor: BigInt,
}

impl ScaledPolynomial {
    /// The polynomial in a lifted `row`, which has the highest coefficient first.
    pub(super) fn from_row(row: &Fractions) -> Self {
        let (mut coefficients, divisor) = row.clear_denominators();
        coefficients.reverse();
        Self {
            coefficients,
            divisor,
        }
    }

    pub(super) fn in_lowest_terms(&self) -> Univariate<BigRational> {
        let fraction = |c| Rationals.fraction(c, &self.divisor);
        Univariate::new(&Rationals, self.coefficients.iter().map(fraction))
    }

    pub(super) fn derivative(&self) -> Self {
        let terms = self.coefficients.iter().zip(0u64..).skip(1);
        Self {
            coefficients: terms.map(|(c, exponent)| c * exponent).collect(),
            divisor: self.divisor.clone(),
        }
    }

    /// The image over a `field`, unless the divisor is zero there.
    pub(super) fn over<F: Field>(&self, field: &F) -> Option<Univariate<F::Element>> {
        let inverse = field.inverse(&field.from_integer(&self.divisor))?;
        let image = |c| field.mul(&field.from_integer(c), &inverse);
        Some(Univariate::new(field, self.coefficients.iter().map(image)))
    }

    /// The value at `point`. Horner's rule runs on integers, with the denominator of the point put off.
    pub(super) fn evaluate(&self, point: &BigRational) -> BigRational {
        let mut value = BigInt::ZERO;
        let mut power = BigInt::from(1);
        for c in self.coefficients.iter().rev() {
            power *= point.denom();
            value = value * point.numer() + c * &power;
        }
        Rationals.fraction(&value, &(power * &self.divisor))
    }

    /// The same at a point whose two parts are rational.
    pub(super) fn evaluate_gaussian(&self, point: &Complex<BigRational>) -> Complex<BigRational> {
        let denominator = point.re.denom().lcm(point.im.denom());
        let integral = |part: &BigRational| part.numer() * (&denominator / part.denom());
        let numerator = Complex::new(integral(&point.re), integral(&point.im));
        let mut value = Complex::new(BigInt::ZERO, BigInt::ZERO);
        let mut power = BigInt::from(1);
        for c in self.coefficients.iter().rev() {
            power *= &denominator;
            value = value * &numerator + c * &power;
        }
        let divisor = power * &self.divisor;
        Complex::new(
            Rationals.fraction(&value.re, &divisor),
            Rationals.fraction(&value.im, &divisor),
        )
    }
}
