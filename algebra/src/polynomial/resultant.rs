//! Resultants, by the sequence of subresultants.
//!
//! Euclid's algorithm needs no fractions if each dividend is first multiplied by a power of the divisor's leading
//! coefficient. Each remainder then has a known factor, without which its coefficients are minors of
//! Sylvester's matrix.
//!
//! Reference: Brown and Traub, "On Euclid's algorithm and the theory of subresultants" (1971).

use super::gcd::{LARGEST_DEGREE, exact_quotient};
use super::{GcdCoefficients, Polynomial};
use crate::error::{Error, Result};
use crate::options::Options;
use crate::ring::Ring;

impl<R: GcdCoefficients> Polynomial<R> {
    /// The determinant of Sylvester's matrix of the two as polynomials in one `variable`. It is zero just if
    /// one of them is zero, or they have a common factor with that variable.
    ///
    /// ```
    /// # use escalier_algebra as escalier;
    /// use escalier::{Lex, Options, PolynomialRing, Rationals};
    ///
    /// let ring = PolynomialRing::new(Rationals, ["x", "p", "q"], Lex)?;
    /// let cubic = ring.parse("x^3 + p*x + q")?;
    /// let resultant = cubic.resultant(&cubic.derivative(0), 0, &Options::new())?;
    /// assert_eq!(resultant.to_string(), "4*p^3+27*q^2");
    /// # Ok::<(), escalier::Error>(())
    /// ```
    pub fn resultant(&self, other: &Self, variable: usize, options: &Options) -> Result<Self> {
        self.ring.check_same(&other.ring)?;
        self.check_variable(variable)?;
        if self.is_zero() || other.is_zero() {
            return Ok(self.ring.zero());
        }
        let [ours, theirs] = [self, other].map(|f| f.degrees()[variable]);
        if ours < theirs {
            let exchanged = other.resultant(self, variable, options)?;
            return Ok(if ours & theirs & 1 == 1 {
                -exchanged
            } else {
                exchanged
            });
        }
        if ours > LARGEST_DEGREE {
            return Err(Error::TooLarge(format!(
                "a resultant is taken of degree {ours}, and the limit is {LARGEST_DEGREE}"
            )));
        }
        let divide = |f: &Self, g: &Self| {
            Ok::<_, Error>(exact_quotient(f, g, options)?.expect("subresultants are polynomials"))
        };
        // lead^gap / minor^(gap − 1) is the leading coefficient of the next subresultant.
        let next_minor = |lead: &Self, minor: &Self, gap: u32| match gap {
            0 => Ok(minor.clone()),
            _ => divide(
                &lead.pow_with(gap, options)?,
                &minor.pow_with(gap - 1, options)?,
            ),
        };
        let mut f = self.coefficients_in(variable);
        let mut g = other.coefficients_in(variable);
        let mut lead = self.ring.one();
        let mut minor = self.ring.one();
        let mut is_negated = false;
        while g.len() > 1 {
            let done = theirs as usize + 1 - g.len();
            options.report("subresultants", done as u64, Some(theirs.into()))?;
            let gap = (f.len() - g.len()) as u32;
            is_negated ^= f.len().is_multiple_of(2) && g.len().is_multiple_of(2);
            let known_factor = lead.mul_with(&minor.pow_with(gap, options)?, options)?;
            let remainder = pseudo_remainder(f, &g, options)?;
            f = g;
            g = remainder
                .iter()
                .map(|c| divide(c, &known_factor))
                .collect::<Result<_>>()?;
            lead = f[f.len() - 1].clone();
            minor = next_minor(&lead, &minor, gap)?;
        }
        let Some(last) = g.first() else {
            return Ok(self.ring.zero());
        };
        let resultant = next_minor(last, &minor, f.len() as u32 - 1)?;
        Ok(if is_negated { -resultant } else { resultant })
    }
}

/// The remainder by `g` of `f` times g's leading coefficient, once for each term of the quotient.
fn pseudo_remainder<R: Ring>(
    mut f: Vec<Polynomial<R>>,
    g: &[Polynomial<R>],
    options: &Options,
) -> Result<Vec<Polynomial<R>>> {
    let (lead, lower) = g.split_last().expect("the divisor is not zero");
    while f.len() >= g.len()
        && let Some(top) = f.pop()
    {
        for c in &mut f {
            *c = c.mul_with(lead, options)?;
        }
        for (c, d) in f.iter_mut().rev().zip(lower.iter().rev()) {
            *c -= top.mul_with(d, options)?;
        }
    }
    while f.pop_if(|top| top.is_zero()).is_some() {}
    Ok(f)
}
