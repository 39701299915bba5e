//! The division algorithm in several variables, and S-polynomials.
//!
//! While the leading term of the dividend is a multiple of a divisor's leading term, that multiple
//! of the divisor is subtracted. Otherwise the term moves to the remainder. See Cox, Little and
//! O'Shea, "Ideals, Varieties, and Algorithms" (1992), chapter 2.

use super::Polynomial;
use super::arithmetic::{merge, multiply_terms};
use super::geobuckets::Geobuckets;
use crate::error::Result;
use crate::monomial::Monomial;
use crate::options::Options;
use crate::ring::{Field, Internal, Ring, invert};

/// The estimated cost of subtracting a term, for each word of its coefficient.
const STEPS_PER_TERM: usize = 100;

/// The remainder of `f` by non-zero `divisors`. Each step subtracts `c * m * divisors[i]` for the
/// first `i` whose leading monomial divides the current one, and calls `on_step(i, m, c)`.
pub(crate) fn remainder_with<F: Field>(
    f: Polynomial<F>,
    divisors: &[Polynomial<F>],
    options: &Options,
    mut on_step: impl FnMut(usize, Monomial, F::Element),
) -> Result<Polynomial<F>> {
    let ring = &f.ring;
    let field = ring.base();
    let masks: Vec<u64> = divisors.iter().map(|g| g.lead().mask()).collect();
    let mut dividend = Geobuckets::new(ring, f.terms);
    let mut remainder = Vec::new();
    while let Some((monomial, mut coefficient)) = dividend.pop_leading() {
        field.check_size(&coefficient, Internal)?;
        let absent_variables = !monomial.mask();
        let divides =
            |&i: &usize| masks[i] & absent_variables == 0 && divisors[i].lead().divides(&monomial);
        let Some(index) = (0..divisors.len()).find(divides) else {
            remainder.push((monomial, coefficient));
            continue;
        };
        options.check()?;
        let (lead, lead_coefficient) = &divisors[index].terms[0];
        if !field.is_one(lead_coefficient) {
            coefficient = field.mul(&coefficient, &invert(field, lead_coefficient));
        }
        // The leading terms cancel, so only the divisor's tail is subtracted.
        let multiplier = monomial.colon(lead);
        let tail = &divisors[index].terms[1..];
        let words = field.bit_size(&coefficient) as usize / 64 + 1;
        options.spend(STEPS_PER_TERM * words * tail.len());
        dividend.add(multiply_terms(
            field,
            tail,
            &multiplier,
            &field.neg(&coefficient),
        )?);
        on_step(index, multiplier, coefficient);
    }
    Ok(ring.sorted(remainder))
}

/// The remainder of `f` by non-zero `divisors`.
pub(crate) fn remainder<F: Field>(
    f: Polynomial<F>,
    divisors: &[Polynomial<F>],
    options: &Options,
) -> Result<Polynomial<F>> {
    remainder_with(f, divisors, options, |_, _, _| {})
}

impl<F: Field> Polynomial<F> {
    /// The quotients and the remainder of the division algorithm, which tries the `divisors` in
    /// turn. Unless they are a Gröbner basis, the remainder depends on their sequence.
    ///
    /// ```
    /// # use escalier_algebra as escalier;
    /// use escalier::{Lex, Options, PolynomialRing, Rationals};
    ///
    /// let ring = PolynomialRing::new(Rationals, ["x", "y"], Lex)?;
    /// let divisors = ring.parse_list("x*y - 1, y^2 - 1")?;
    /// let (quotients, rest) = ring.parse("x^2*y + x*y^2 + y^2")?.divide(&divisors, &Options::new())?;
    /// assert_eq!(quotients, ring.parse_list("x + y, 1")?);
    /// assert_eq!(rest, ring.parse("x + y + 1")?);
    /// # Ok::<(), escalier::Error>(())
    /// ```
    pub fn divide(&self, divisors: &[Self], options: &Options) -> Result<(Vec<Self>, Self)> {
        let mut nonzero = Vec::new();
        let mut positions = Vec::new();
        for (position, divisor) in divisors.iter().enumerate() {
            self.ring.check_same(&divisor.ring)?;
            if !divisor.is_zero() {
                nonzero.push(divisor.clone());
                positions.push(position);
            }
        }
        let mut quotients = vec![Vec::new(); divisors.len()];
        let remainder = remainder_with(self.clone(), &nonzero, options, |i, m, c| {
            quotients[positions[i]].push((m, c))
        })?;
        let quotients = quotients.into_iter().map(|terms| self.ring.sorted(terms));
        Ok((quotients.collect(), remainder))
    }

    /// The combination of `self` and `other` in which their leading terms cancel.
    pub fn s_polynomial(&self, other: &Self) -> Result<Self> {
        self.ring.check_same(&other.ring)?;
        let Some(((f_lead, f_coefficient), f_tail)) = self.terms.split_first() else {
            return Ok(self.ring.zero());
        };
        let Some(((g_lead, g_coefficient), g_tail)) = other.terms.split_first() else {
            return Ok(self.ring.zero());
        };
        let field = self.ring.base();
        let f_factor = invert(field, f_coefficient);
        let g_factor = field.neg(&invert(field, g_coefficient));
        let left = multiply_terms(field, f_tail, &g_lead.colon(f_lead), &f_factor)?;
        let right = multiply_terms(field, g_tail, &f_lead.colon(g_lead), &g_factor)?;
        Ok(self.ring.sorted(merge(&self.ring, left, right)))
    }
}
