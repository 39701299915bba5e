//! The gcd over Z, from its images modulo primes. Over Q, denominators are cleared first.

use num_bigint::BigInt;
use num_integer::Integer;
use num_rational::BigRational;
use num_traits::{One, Zero};

use super::image::likely_gcd;
use super::{Cancelled, GcdCoefficients, field_divider};
use crate::error::Result;
use crate::field::Rationals;
use crate::options::Options;
use crate::polynomial::Polynomial;
use crate::polynomial::remaindering::{Remaindering, word_prime_fields};
use crate::random::Random;
use crate::ring::{EuclideanDomain, Integers, Internal, Ring};

type Poly = Polynomial<Integers>;

impl Polynomial<Integers> {
    /// The gcd of the coefficients of a non-zero polynomial, with the sign of the leading one.
    fn content(&self) -> BigInt {
        let mut content = BigInt::zero();
        for (_, c) in self.terms() {
            content = Integers.gcd(&content, c);
            if content.is_one() {
                break;
            }
        }
        content * Integers.normalizing_unit(&self.terms[0].1)
    }

    /// A non-zero polynomial divided by its content, so that its leading coefficient is positive.
    pub(crate) fn primitive_part(&self) -> Self {
        self.divided_by(&self.content())
    }

    fn divided_by(&self, divisor: &BigInt) -> Self {
        self.map_coefficients(self.ring(), |c| c / divisor)
    }
}

impl GcdCoefficients for Integers {
    fn cancel(pair: [&Poly; 2], options: &Options, _: Internal) -> Result<Cancelled<Self>> {
        let cancelled = if pair.iter().any(|f| f.is_constant()) {
            Cancelled::coprime(pair)
        } else if pair[0] == pair[1] {
            let content = pair[0].ring().constant(pair[0].content());
            Cancelled {
                gcd: pair[0].primitive_part(),
                cofactors: [content.clone(), content],
            }
        } else {
            cancel_primitive_gcd(pair, options)?
        };
        let content = Integers.gcd(&pair[0].content(), &pair[1].content());
        if content.is_one() {
            return Ok(cancelled);
        }
        Ok(Cancelled {
            gcd: cancelled.gcd.scale(&content),
            cofactors: cancelled.cofactors.map(|f| f.divided_by(&content)),
        })
    }

    fn normalized(f: &Poly, _: Internal) -> Poly {
        f.leading_coefficient()
            .map_or_else(|| f.clone(), |c| f.scale(&Integers.normalizing_unit(c)))
    }

    fn exact_divider(&self, divisor: &BigInt, _: Internal) -> impl Fn(&BigInt) -> Option<BigInt> {
        move |a| {
            let (quotient, remainder) = a.div_rem(divisor);
            remainder.is_zero().then_some(quotient)
        }
    }
}

/// Cancels the gcd but for its content.
fn cancel_primitive_gcd(pair: [&Poly; 2], options: &Options) -> Result<Cancelled<Integers>> {
    let ring = pair[0].ring();
    // The leading coefficient of the gcd divides this, so images that lead with it are of one polynomial.
    let lead = Integers.gcd(&pair[0].terms[0].1, &pair[1].terms[0].1);
    let mut random = Random::from_seed(options.seed());
    let mut known = Remaindering::new(ring);
    for modular in word_prime_fields().map(|field| ring.over(field)) {
        let images = pair.map(|f| f.modulo(&modular));
        if images
            .iter()
            .zip(pair)
            .any(|(image, f)| image.terms.len() < f.terms.len())
        {
            continue;
        }
        let image = likely_gcd(images.each_ref(), &mut random, options)?;
        if image.is_constant() {
            return Ok(Cancelled::coprime(pair));
        }
        // Of two images with different degrees one is unlucky, and unlucky ones are few.
        if image.degrees() != known.polynomial().degrees() {
            known = Remaindering::new(ring);
        }
        known.add_image(&image.scale(&modular.base().from_integer(&lead)));
        if known.looks_complete()
            && let Some(cancelled) =
                Cancelled::by(known.polynomial().primitive_part(), pair, options)?
        {
            return Ok(cancelled);
        }
    }
    unreachable!("finitely many primes are unlucky")
}

impl GcdCoefficients for Rationals {
    fn cancel(
        pair: [&Polynomial<Self>; 2],
        options: &Options,
        _: Internal,
    ) -> Result<Cancelled<Self>> {
        let ring = pair[0].ring();
        let integral = pair.map(|f| f.without_denominators(&ring.over(Integers)));
        let cancelled = Integers::cancel(integral.each_ref(), options, Internal)?;
        let monic = cancelled.map(|f| {
            f.map_coefficients(ring, |c| BigRational::from(c.clone()))
                .monic()
        });
        Ok(Cancelled {
            cofactors: [0, 1].map(|i| monic.cofactors[i].scale(&pair[i].terms[0].1)),
            gcd: monic.gcd,
        })
    }

    fn normalized(f: &Polynomial<Self>, _: Internal) -> Polynomial<Self> {
        f.monic()
    }

    fn exact_divider(
        &self,
        divisor: &BigRational,
        _: Internal,
    ) -> impl Fn(&BigRational) -> Option<BigRational> {
        field_divider(self, divisor)
    }
}
