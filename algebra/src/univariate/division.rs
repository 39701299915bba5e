//! Division with remainder by a polynomial whose leading coefficient is a unit.
//!
//! Read from the top, a quotient is the dividend times the reciprocal of the divisor, as power series in
//! 1/x. Where products are fast, Newton's iteration finds that reciprocal, and each division then takes two
//! products. See von zur Gathen and Gerhard, "Modern Computer Algebra" (1999), section 9.1.

use num_bigint::BigUint;

use super::product::{Reversed, SHORTEST_FOR_DOT_PRODUCTS, product};
use super::{Univariate, UnivariateRing};
use crate::error::Result;
use crate::options::Options;
use crate::ring::{EuclideanDomain, Field, Internal, Ring, try_power};

type Poly<R> = Univariate<<R as Ring>::Element>;

/// A long division checks the limits after this many terms of its quotient.
const QUOTIENT_TERMS_PER_CHECK: usize = 256;

impl<F: Field> UnivariateRing<F> {
    /// The quotient and remainder by a `b` that is not zero, within the limits of the `options`.
    pub(crate) fn div_rem_with(
        &self,
        a: &Poly<F>,
        b: &Poly<F>,
        options: &Options,
    ) -> Result<(Poly<F>, Poly<F>)> {
        options.check()?;
        if a.0.len() < b.0.len() + QUOTIENT_TERMS_PER_CHECK {
            return Ok(self.div_rem(a, b));
        }
        // As on paper, each step brings down the next terms of `a`, and gives the same terms of the quotient.
        let divisor_degree = b.0.len() - 1;
        let (lower, top) = a.0.split_at(a.0.len() - divisor_degree);
        let mut remainder = Univariate(top.to_vec());
        let mut quotient = vec![self.field.zero(); lower.len()];
        let places = quotient.chunks_mut(QUOTIENT_TERMS_PER_CHECK);
        for (place, terms) in places.zip(lower.chunks(QUOTIENT_TERMS_PER_CHECK)).rev() {
            options.check()?;
            let dividend = Univariate::new(&self.field, terms.iter().cloned().chain(remainder.0));
            let (piece, rest) = self.div_rem(&dividend, b);
            place[..piece.0.len()].clone_from_slice(&piece.0);
            remainder = rest;
        }
        Ok((Univariate(quotient), remainder))
    }
}

/// Long division of `a` by a `b` of no higher degree, whose leading coefficient has this `inverse`.
pub(super) fn divide<R: Ring>(
    ring: &R,
    a: &Poly<R>,
    b: &Poly<R>,
    inverse: &R::Element,
) -> (Poly<R>, Poly<R>) {
    let divisor_degree = b.0.len() - 1;
    let lower = &b.0[..divisor_degree];
    let quotient_length = a.0.len() - divisor_degree;
    if quotient_length.min(divisor_degree) >= SHORTEST_FOR_DOT_PRODUCTS {
        // Each coefficient of a = q·b + r gives one of q, from the top down, and then one of r.
        let lower = Reversed::new(lower);
        let mut quotient = vec![ring.zero(); quotient_length];
        let rest = |quotient: &[R::Element], degree: usize| {
            ring.sub(
                &a.0[degree],
                &lower.coefficient_of_product(ring, quotient, degree),
            )
        };
        for degree in (0..quotient_length).rev() {
            quotient[degree] = ring.mul(&rest(&quotient, degree + divisor_degree), inverse);
        }
        let remainder = Univariate::new(
            ring,
            (0..divisor_degree).map(|degree| rest(&quotient, degree)),
        );
        return (Univariate(quotient), remainder);
    }
    // The quotient's coefficients take the places of those they cancel.
    let mut work = a.0.clone();
    for top in (divisor_degree..work.len()).rev() {
        work[top] = ring.mul(&work[top], inverse);
        if !ring.is_zero(&work[top]) {
            let factor = ring.neg(&work[top]);
            ring.add_multiple(&mut work[top - divisor_degree..top], &factor, lower);
        }
    }
    let quotient = Univariate(work.split_off(divisor_degree));
    (quotient, Univariate::new(ring, work))
}

/// A monic polynomial, prepared for many divisions.
#[derive(Clone)]
pub(crate) struct Divisor<R: Ring> {
    ring: R,
    monic: Poly<R>,
    /// The first terms of x^degree / `monic`, as a series in 1/x. There are none if products are slow.
    reciprocal: Vec<R::Element>,
}

impl<R: Ring> Divisor<R> {
    /// Division is fast for quotients with up to this many `terms`.
    pub(crate) fn for_quotients(ring: &R, monic: Poly<R>, terms: usize) -> Self {
        let mut reciprocal = Vec::new();
        if ring
            .convolution(terms.min(monic.0.len()), Internal)
            .is_some()
        {
            let reversed: Vec<_> = monic.0.iter().rev().cloned().collect();
            reciprocal.push(ring.one());
            while reciprocal.len() < terms {
                // If f·g = 1 + e, then f·(g − g·e) = 1 − e².
                let known = reciprocal.len();
                let wanted = terms.min(2 * known);
                let mut unit = product(ring, &reversed[..wanted.min(reversed.len())], &reciprocal);
                unit.resize(wanted, ring.zero());
                let correction = product(ring, &reciprocal, &unit[known..]);
                reciprocal.extend(correction[..wanted - known].iter().map(|c| ring.neg(c)));
            }
        }
        Self {
            ring: ring.clone(),
            monic,
            reciprocal,
        }
    }

    /// A modulus: division is fast for products of remainders.
    pub(crate) fn new(ring: &R, monic: Poly<R>) -> Self {
        let degree = monic.0.len() - 1;
        Self::for_quotients(ring, monic, degree)
    }

    pub(crate) fn ring(&self) -> &R {
        &self.ring
    }

    pub(crate) fn polynomial(&self) -> &Poly<R> {
        &self.monic
    }

    pub(crate) fn degree(&self) -> usize {
        self.monic.0.len() - 1
    }

    pub(crate) fn div_rem(&self, a: &Poly<R>) -> (Poly<R>, Poly<R>) {
        let ring = &self.ring;
        let degree = self.degree();
        let terms = a.0.len().saturating_sub(degree);
        if terms == 0 {
            return (Univariate(Vec::new()), a.clone());
        }
        if terms > self.reciprocal.len() || ring.convolution(terms, Internal).is_none() {
            return divide(ring, a, &self.monic, &ring.one());
        }
        let top: Vec<_> = a.0[degree..].iter().rev().cloned().collect();
        let mut quotient = product(ring, &top, &self.reciprocal[..terms]);
        quotient.truncate(terms);
        quotient.reverse();
        let multiple = product(
            ring,
            &quotient[..terms.min(degree)],
            &self.monic.0[..degree],
        );
        let remainder = a.0[..degree]
            .iter()
            .zip(&multiple)
            .map(|(x, y)| ring.sub(x, y));
        (Univariate(quotient), Univariate::new(ring, remainder))
    }

    pub(crate) fn rem(&self, a: &Poly<R>) -> Poly<R> {
        self.div_rem(a).1
    }

    /// The remainder of `a * b`.
    pub(crate) fn mul(&self, a: &Poly<R>, b: &Poly<R>) -> Poly<R> {
        self.rem(&a.times(&self.ring, b))
    }

    /// The remainder of `a^exponent`.
    pub(crate) fn pow(
        &self,
        a: &Poly<R>,
        exponent: &BigUint,
        options: &Options,
    ) -> Result<Poly<R>> {
        let one = self.rem(&Univariate(vec![self.ring.one()]));
        try_power(&self.rem(a), exponent.clone(), one, |a, b| {
            options.check()?;
            Ok(self.mul(a, b))
        })
    }
}
