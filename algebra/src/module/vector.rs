//! Vectors of polynomials.

use std::fmt;
use std::iter::repeat_n;

use itertools::Itertools;

use super::FreeModule;
use super::encoding::translate;
use crate::error::Result;
use crate::monomial::{Monomial, position};
use crate::polynomial::Polynomial;
use crate::ring::Field;

/// An element of a [`FreeModule`]. It displays as `[f, g, …]`.
///
/// Arithmetic fails on operands from different modules or rings, and on an exponent past 2^31 − 1.
#[derive(Clone, PartialEq, Eq)]
pub struct Vector<F: Field> {
    pub(super) module: FreeModule<F>,
    pub(crate) flat: Polynomial<F>,
}

impl<F: Field> Vector<F> {
    /// The module that this belongs to.
    pub fn module(&self) -> &FreeModule<F> {
        &self.module
    }

    /// The entry in each position.
    pub fn entries(&self) -> Vec<Polynomial<F>> {
        let mut entries = vec![Vec::new(); self.module.rank()];
        for (flat, c) in self.flat.terms() {
            let (monomial, position) = self.module.encoding().split(flat);
            entries[position].push((monomial, c.clone()));
        }
        entries
            .into_iter()
            .map(|terms| self.module.ring().collect(terms))
            .collect()
    }

    /// Whether every entry is zero.
    pub fn is_zero(&self) -> bool {
        self.flat.is_zero()
    }

    /// The monomial of the largest term, unless this is zero.
    pub fn leading_monomial(&self) -> Option<Monomial> {
        let (monomial, _) = self.module.encoding().split(self.flat.leading_monomial()?);
        Some(monomial)
    }

    /// The position of the largest term, from 0, unless this is zero.
    pub fn leading_position(&self) -> Option<usize> {
        self.flat.leading_monomial().map(|flat| position::of(flat))
    }

    /// The coefficient of the largest term, unless this is zero.
    pub fn leading_coefficient(&self) -> Option<&F::Element> {
        self.flat.leading_coefficient()
    }

    /// The sum.
    pub fn checked_add(&self, other: &Self) -> Result<Self> {
        self.module.check_same(&other.module)?;
        Ok(self.module.wrap(self.flat.checked_add(&other.flat)?))
    }

    /// The difference.
    pub fn checked_sub(&self, other: &Self) -> Result<Self> {
        self.module.check_same(&other.module)?;
        Ok(self.module.wrap(self.flat.checked_sub(&other.flat)?))
    }

    /// Each entry times `factor`.
    pub fn checked_mul(&self, factor: &Polynomial<F>) -> Result<Self> {
        self.module.ring().check_same(factor.ring())?;
        if self.is_zero() {
            return Ok(self.clone());
        }
        let without_position = |m: &Monomial| {
            repeat_n(0, position::VARIABLES)
                .chain(m.iter().copied())
                .collect()
        };
        let factor = translate(factor, self.flat.ring(), &without_position);
        Ok(self.module.wrap(factor.checked_mul(&self.flat)?))
    }
}

impl<F: Field> fmt::Display for Vector<F> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "[{}]", self.entries().iter().format(", "))
    }
}

impl<F: Field> fmt::Debug for Vector<F> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}
