//! Greatest common divisors of polynomials in several variables.
//!
//! On a line, the gcd is that of two polynomials in one variable, and sparse interpolation brings it back.
//! Over Z that is done modulo primes. The result is then proved: it divides both polynomials, and no common
//! divisor has a higher degree in any variable. So the random choices affect only the time.
//!
//! | file | holds |
//! |---|---|
//! | `image.rs` | the gcd over a finite field |
//! | `integers.rs` | the gcd over Z and Q |
//!
//! References: Brown, "On Euclid's algorithm and the computation of polynomial greatest common divisors"
//! (1971); Zippel, "Probabilistic algorithms for sparse polynomials" (1979).

mod image;
mod integers;

pub(crate) use self::image::LARGEST_DEGREE;

use super::Polynomial;
use super::arithmetic::multiply_terms;
use super::geobuckets::Geobuckets;
use crate::error::Result;
use crate::monomial::Monomial;
use crate::options::Options;
use crate::ring::{Field, Internal, Ring, invert};

/// The coefficients over which [`Polynomial::gcd`] works: [`Integers`](crate::Integers),
/// [`Rationals`](crate::Rationals), [`PrimeField`](crate::PrimeField), [`GaloisField`](crate::GaloisField),
/// [`LargePrimeField`](crate::LargePrimeField), and an [`ExtensionField`](crate::ExtensionField) of a `PrimeField`.
/// Another crate cannot add to them.
pub trait GcdCoefficients: Ring {
    /// The gcd of polynomials that are not zero, and of which no variable divides either.
    #[doc(hidden)]
    fn cancel(
        pair: [&Polynomial<Self>; 2],
        options: &Options,
        _: Internal,
    ) -> Result<Cancelled<Self>>;

    /// The multiple of `f` by a unit that a gcd is given as.
    #[doc(hidden)]
    fn normalized(f: &Polynomial<Self>, _: Internal) -> Polynomial<Self>;

    /// The function that divides by a non-zero `divisor` where that leaves no remainder.
    #[doc(hidden)]
    fn exact_divider(
        &self,
        divisor: &Self::Element,
        _: Internal,
    ) -> impl Fn(&Self::Element) -> Option<Self::Element>;
}

fn field_divider<F: Field>(
    field: &F,
    divisor: &F::Element,
) -> impl Fn(&F::Element) -> Option<F::Element> {
    let inverse = invert(field, divisor);
    move |a| Some(field.mul(a, &inverse))
}

/// The gcd of two polynomials, and the quotient of each by it.
pub struct Cancelled<R: Ring> {
    pub(crate) gcd: Polynomial<R>,
    pub(crate) cofactors: [Polynomial<R>; 2],
}

impl<R: Ring> Cancelled<R> {
    fn coprime(pair: [&Polynomial<R>; 2]) -> Self {
        Self {
            gcd: pair[0].ring().one(),
            cofactors: pair.map(Clone::clone),
        }
    }

    /// The quotients by `gcd`, if it divides both of the `pair`.
    fn by(gcd: Polynomial<R>, pair: [&Polynomial<R>; 2], options: &Options) -> Result<Option<Self>>
    where
        R: GcdCoefficients,
    {
        let Some(first) = exact_quotient(pair[0], &gcd, options)? else {
            return Ok(None);
        };
        let second = exact_quotient(pair[1], &gcd, options)?;
        Ok(second.map(|second| Self {
            gcd,
            cofactors: [first, second],
        }))
    }

    pub(crate) fn map<S: Ring>(
        &self,
        image: impl Fn(&Polynomial<R>) -> Polynomial<S>,
    ) -> Cancelled<S> {
        Cancelled {
            gcd: image(&self.gcd),
            cofactors: self.cofactors.each_ref().map(image),
        }
    }
}

impl<R: GcdCoefficients> Polynomial<R> {
    /// The greatest common divisor. Over a field it is monic, and over Z its leading coefficient is positive.
    ///
    /// Unless one is a monomial, the degree in each variable that both have is limited to 65,536.
    ///
    /// ```
    /// # use escalier_algebra as escalier;
    /// use escalier::{Integers, Lex, Options, PolynomialRing};
    ///
    /// let ring = PolynomialRing::new(Integers, ["x", "y"], Lex)?;
    /// let f = ring.parse("4x^2 - 4y^2")?;
    /// assert_eq!(f.gcd(&ring.parse("6x^3 + 6y^3")?, &Options::new())?.to_string(), "2*x+2*y");
    /// # Ok::<(), escalier::Error>(())
    /// ```
    pub fn gcd(&self, other: &Self, options: &Options) -> Result<Self> {
        self.ring.check_same(&other.ring)?;
        if self.is_zero() || other.is_zero() {
            return Ok(R::normalized(&(self + other), Internal));
        }
        Ok(self.cancel(other, options)?.gcd)
    }

    /// The same with the quotients, for polynomials that are not zero.
    #[inline(never)]
    pub(crate) fn cancel(&self, other: &Self, options: &Options) -> Result<Cancelled<R>> {
        let [ours, theirs] = [self, other].map(Self::monomial_content);
        if ours.is_one() && theirs.is_one() {
            return R::cancel([self, other], options, Internal);
        }
        let pair = [(self, &ours), (other, &theirs)]
            .map(|(f, content)| f.with_monomials(|m| m.colon(content)));
        let Cancelled {
            gcd,
            cofactors: [left, right],
        } = R::cancel(pair.each_ref(), options, Internal)?;
        let times = |f: Self, monomial: Monomial| f.mul_term(&monomial, &self.ring.base().one());
        Ok(Cancelled {
            gcd: times(gcd, ours.colon(&ours.colon(&theirs)))?,
            cofactors: [
                times(left, ours.colon(&theirs))?,
                times(right, theirs.colon(&ours))?,
            ],
        })
    }
}

/// `f / divisor`, if that is a polynomial.
pub(crate) fn exact_quotient<R: GcdCoefficients>(
    f: &Polynomial<R>,
    divisor: &Polynomial<R>,
    options: &Options,
) -> Result<Option<Polynomial<R>>> {
    short_quotient(f, divisor, usize::MAX, options)
}

/// The same, unless the quotient has more than `most_terms`.
pub(crate) fn short_quotient<R: GcdCoefficients>(
    f: &Polynomial<R>,
    divisor: &Polynomial<R>,
    most_terms: usize,
    options: &Options,
) -> Result<Option<Polynomial<R>>> {
    let base = f.ring.base();
    let (lead, lead_coefficient) = &divisor.terms[0];
    let divide = base.exact_divider(lead_coefficient, Internal);
    let largest_degrees = f.degrees().colon(&divisor.degrees());
    let mut dividend = Geobuckets::new(&f.ring, f.terms.clone());
    let mut quotient = Vec::new();
    while let Some((monomial, c)) = dividend.pop_leading() {
        options.check()?;
        let multiplier = monomial
            .checked_div(lead)
            .filter(|m| m.divides(&largest_degrees) && quotient.len() < most_terms);
        let Some((multiplier, factor)) = multiplier.zip(divide(&c)) else {
            return Ok(None);
        };
        dividend.add(multiply_terms(
            base,
            &divisor.terms[1..],
            &multiplier,
            &base.neg(&factor),
        )?);
        quotient.push((multiplier, factor));
    }
    Ok(Some(f.ring.sorted(quotient)))
}
