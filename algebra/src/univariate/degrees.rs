//! Separating the irreducible factors of a squarefree polynomial over GF(q) by their degrees.
//!
//! An irreducible polynomial divides x^(q^j) − x^(q^i) just if its degree divides j − i. The *baby steps* are
//! the x^(q^i) for i below some l, and the *giant steps* are those for multiples of l. The product of the
//! differences between one giant step and all the baby steps collects the factors of l degrees at once.
//!
//! Reference: Kaltofen and Shoup, "Subquadratic-time factoring of polynomials over finite fields" (1998).

use super::composition::Substitution;
use super::{Divisor, Poly, UnivariateRing};
use crate::error::Result;
use crate::options::Options;
use crate::ring::{FiniteField, Ring};

/// In a field of up to this many bits, a q-th power is cheaper than a composition.
const MOST_BITS_FOR_POWERS: u64 = 3;

/// The steps are reduced anew once the modulus exceeds what is left to factor by this share.
const WASTED_SHARE: f64 = 0.2;

/// The product of the irreducible factors of one degree.
pub(crate) struct EqualDegree<F: FiniteField> {
    pub(crate) product: Poly<F>,
    pub(crate) degree: usize,
    /// A polynomial that is congruent to x^q modulo the product.
    pub(super) frobenius: Poly<F>,
}

impl<F: FiniteField> EqualDegree<F> {
    pub(crate) fn factor_count(&self) -> usize {
        (self.product.0.len() - 1) / self.degree
    }
}

impl<F: FiniteField> UnivariateRing<F> {
    /// The factors of a monic, squarefree `f` of positive degree, gathered by their degrees.
    pub(crate) fn separate_degrees(
        &self,
        f: &Poly<F>,
        options: &Options,
    ) -> Result<Vec<EqualDegree<F>>> {
        let degree = |f: &Poly<F>| f.0.len() - 1;
        let mut modulus = Divisor::new(&self.field, f.clone());
        let stride = (degree(f) / 2).isqrt().max(1);
        let frobenius = modulus.pow(&self.variable(), &self.field.size(), options)?;
        let mut babies = self.baby_steps(&frobenius, stride, &modulus, options)?;
        let mut giant = babies.pop().expect("there are steps");
        let mut leap: Option<Substitution<F>> = None;
        let first_giant = giant.clone();

        let mut parts = Vec::new();
        let mut keep = |product: Poly<F>, degree: usize| {
            parts.push(EqualDegree {
                product,
                degree,
                frobenius: frobenius.clone(),
            });
        };
        let mut rest = f.clone();
        // `rest` has no factor of this degree or less, so it is irreducible once two larger ones do not fit.
        let mut reached = 0;
        while 2 * (reached + 1) <= degree(&rest) {
            options.report(
                "degrees of factors",
                reached as u64,
                Some(degree(&rest) as u64 / 2),
            )?;
            if (degree(&rest) as f64) < (1.0 - WASTED_SHARE) * modulus.degree() as f64 {
                modulus = Divisor::new(&self.field, rest.clone());
                for step in babies.iter_mut().chain([&mut giant]) {
                    *step = modulus.rem(step);
                }
                leap = leap
                    .map(|leap| leap.modulo(&modulus, options))
                    .transpose()?;
            }
            if reached > 0 {
                let uses = degree(&rest) / (2 * stride);
                let leap = match &mut leap {
                    Some(leap) => leap,
                    none => none.insert(Substitution::new(
                        &modulus.rem(&first_giant),
                        &modulus,
                        uses,
                        options,
                    )?),
                };
                giant = leap.apply(&giant, &modulus, options)?;
            }
            let differences = babies.iter().rev().map(|baby| self.sub(&giant, baby));
            let mut product = self.one();
            for difference in differences.clone().take(degree(&rest) / 2 - reached) {
                options.check()?;
                product = modulus.mul(&product, &difference);
            }
            let mut found = self.gcd_with(&rest, &product, options)?;
            rest = self.div_rem_with(&rest, &found, options)?.0;
            for (candidate, difference) in (reached + 1..).zip(differences) {
                if degree(&found) < 2 * candidate {
                    break;
                }
                let part = self.gcd_with(&found, &difference, options)?;
                if degree(&part) > 0 {
                    found = self.div_rem_with(&found, &part, options)?.0;
                    keep(part, candidate);
                }
            }
            if let last @ 1.. = degree(&found) {
                keep(found, last);
            }
            reached += stride;
        }
        if let last @ 1.. = degree(&rest) {
            keep(rest, last);
        }
        Ok(parts)
    }

    /// The remainders of x^(q^i) for i from 0 to `last`, given that of x^q.
    fn baby_steps(
        &self,
        frobenius: &Poly<F>,
        last: usize,
        modulus: &Divisor<F>,
        options: &Options,
    ) -> Result<Vec<Poly<F>>> {
        let size = self.field.size();
        let substitution = (last > 1 && size.bits() > MOST_BITS_FOR_POWERS)
            .then(|| Substitution::new(frobenius, modulus, last - 1, options))
            .transpose()?;
        let mut steps = vec![modulus.rem(&self.variable()), frobenius.clone()];
        for i in 1..last {
            steps.push(match &substitution {
                Some(substitution) => substitution.apply(&steps[i], modulus, options)?,
                None => modulus.pow(&steps[i], &size, options)?,
            });
        }
        Ok(steps)
    }
}
