//! Putting the conditions on the parameters into a short form.
//!
//! A condition says that a polynomial does not vanish, so it may be replaced by its factors, each taken
//! once. Gcds find most of them: those that two conditions share, those that are repeated, and those that
//! lack one of the parameters.

use indexmap::IndexSet;
use itertools::Itertools;

use super::{Poly, RationalFunction, RationalFunctions};
use crate::error::Result;
use crate::options::Options;
use crate::polynomial::gcd::Cancelled;
use crate::ring::FiniteField;

impl RationalFunctions {
    /// Squarefree and pairwise coprime polynomials, the simplest first, whose product has the same zeros as
    /// that of the non-zero `polynomials`.
    pub(crate) fn simplest_conditions(
        &self,
        polynomials: &[&Poly],
        options: &Options,
    ) -> Result<Vec<RationalFunction>> {
        let distinct: IndexSet<&Poly> = polynomials
            .iter()
            .copied()
            .filter(|f| !f.is_constant())
            .collect();
        let mut pending = distinct.into_iter().cloned().collect_vec();
        // The short ones come off first, and are then divided out of the long ones.
        pending.sort_by_key(|f| std::cmp::Reverse(f.terms().len()));
        let mut factors: Vec<Poly> = Vec::new();
        'pending: while let Some(f) = pending.pop() {
            options.report("conditions", factors.len() as u64, None)?;
            if f.is_constant() {
                continue;
            }
            let f = self.without_constant_factor(&f);
            if factors.contains(&f) {
                continue;
            }
            for (place, factor) in factors.iter().enumerate() {
                let Cancelled {
                    gcd,
                    cofactors: [rest, other],
                } = self.cancel(&f, factor, options)?;
                if gcd.is_constant() {
                    continue;
                }
                pending.push(rest);
                if !other.is_constant() {
                    factors.swap_remove(place);
                    pending.extend([gcd, other]);
                }
                continue 'pending;
            }
            match self.proper_factors(&f, options)? {
                Some(parts) => pending.extend(parts),
                None => factors.push(f),
            }
        }
        factors.sort_by_cached_key(|f| (f.degree(), f.terms().len(), f.to_string()));
        Ok(factors
            .into_iter()
            .map(|f| self.with_polynomial(f))
            .collect())
    }

    fn without_constant_factor(&self, f: &Poly) -> Poly {
        match self.prime_field() {
            Some(_) => self.reduce(f.scale(&self.normalizing_unit(f))),
            None => f.primitive_part(),
        }
    }

    /// Polynomials of lower degree with the same zeros as `f`, if its monomials or derivatives show some.
    fn proper_factors(&self, f: &Poly, options: &Options) -> Result<Option<Vec<Poly>>> {
        let content = f.monomial_content();
        if !content.is_one() && f.degree() > Some(1) {
            let parameters = content.support().map(|index| self.ring.variable(index));
            return Ok(Some(
                parameters
                    .chain([f.with_monomials(|m| m.colon(&content))])
                    .collect(),
            ));
        }
        let mut is_pth_power = true;
        for index in f.degrees().support() {
            let derivative = self.reduce(f.derivative(index));
            if derivative.is_zero() {
                continue;
            }
            is_pth_power = false;
            let Cancelled {
                gcd,
                cofactors: [rest, _],
            } = self.cancel(f, &derivative, options)?;
            if !gcd.is_constant() {
                return Ok(Some(vec![gcd, rest]));
            }
        }
        // Each element of GF(p) is its own p-th root.
        let p = self
            .prime_field()
            .filter(|_| is_pth_power)
            .map(|field| field.characteristic() as u32);
        Ok(p.map(|p| vec![f.with_monomials(|m| m.iter().map(|e| e / p).collect())]))
    }
}
