//! Limits on the work and the memory that reading may take.
//!
//! A short text such as `(x+y+z)^100000` can stand for an enormous polynomial. So the parser has an
//! allowance that grows with the text read, and it refuses text that would overspend it.

use itertools::Itertools;

use super::Parser;
use crate::error::{Error, Result};
use crate::polynomial::Polynomial;
use crate::ring::{Internal, Units};
use crate::text::lexer::{Kind, tokens};

/// An allowance that grows linearly with the text.
struct Budget {
    initial: f64,
    per_byte: f64,
}

impl Budget {
    fn after(&self, bytes: usize) -> f64 {
        self.initial + self.per_byte * bytes as f64
    }
}

/// The word operations allowed. Text that is already multiplied out stays within the rate.
const WORK: Budget = Budget {
    initial: 1e8,
    per_byte: 200.0,
};

/// The exponents that may be stored. Each term stores one for every variable of the ring.
const STORAGE: Budget = Budget {
    initial: 2e8,
    per_byte: 20.0,
};

/// The word operations charged for hashing and sorting a product of two terms.
const WORK_PER_TERM: f64 = 40.0;

/// The decimal digits that fit in a word.
const DIGITS_PER_WORD: f64 = 19.0;

/// A term takes at least a character and a sign.
const FEWEST_BYTES_PER_TERM: usize = 2;

impl<R: Units> Parser<'_, R> {
    /// Charges for the sum of two coefficients.
    pub(super) fn spend_on_sum(&mut self, a: &R::Element, b: &R::Element, at: usize) -> Result<()> {
        self.spend(self.ring.base().cost_of_sum(a, b, Internal), at)
    }

    /// Charges for the product of two coefficients.
    pub(super) fn spend_on_product(
        &mut self,
        a: &R::Element,
        b: &R::Element,
        at: usize,
    ) -> Result<()> {
        self.spend(self.ring.base().cost_of_product(a, b, Internal), at)
    }

    /// Charges for the inverse of a coefficient.
    pub(super) fn spend_on_inverse(&mut self, a: &R::Element, at: usize) -> Result<()> {
        self.spend(self.ring.base().cost_of_inverse(a, Internal), at)
    }

    /// Charges for the product of two polynomials.
    pub(super) fn spend_on_expansion(
        &mut self,
        a: &Polynomial<R>,
        b: &Polynomial<R>,
        at: usize,
    ) -> Result<()> {
        let scalars = self.ring.base();
        let weight = |f: &Polynomial<R>| {
            f.terms()
                .iter()
                .map(|(_, c)| scalars.weight_in_expansion(c, Internal))
                .sum::<f64>()
        };
        let on_coefficients = match (a.terms(), b.terms()) {
            ([(_, a)], [(_, b)]) => scalars.cost_of_product(a, b, Internal),
            _ => weight(a) * weight(b),
        };
        let products = a.terms().len() as f64 * b.terms().len() as f64;
        let work_per_product = WORK_PER_TERM + self.ring.variable_count() as f64;
        self.spend(products * work_per_product + on_coefficients, at)
    }

    /// Charges for computing 10^`exponent`.
    pub(super) fn spend_on_power_of_ten(&mut self, exponent: i64, at: usize) -> Result<()> {
        self.spend((exponent as f64 / DIGITS_PER_WORD).powi(2), at)
    }

    fn spend(&mut self, work: f64, at: usize) -> Result<()> {
        self.work += work;
        if self.work > WORK.after(self.token.end()) {
            return Err(self.error(
                at,
                "the text up to here is past the limit on expansion: it has too many terms or digits",
            ));
        }
        Ok(())
    }

    /// Charges for the exponents of this many `terms`.
    pub(super) fn store(&mut self, terms: usize, at: usize) -> Result<()> {
        self.storage += (terms * self.ring.variable_count()) as f64;
        if self.storage > STORAGE.after(self.token.end()) {
            return Err(self.too_many_terms(at));
        }
        Ok(())
    }

    /// Counts the terms ahead, so that a text with too many is refused before any is stored.
    pub(super) fn refuse_excess_terms(&self) -> Result<()> {
        let variables = self.ring.variable_count() as f64;
        let is_over = |terms: usize, bytes: usize| terms as f64 * variables > STORAGE.after(bytes);
        if !is_over(self.text.len() / FEWEST_BYTES_PER_TERM, self.text.len()) {
            return Ok(());
        }
        let mut terms = 0;
        for (before, token) in tokens(self.text, self.token.start).tuple_windows() {
            let is_divider = matches!(token.kind, Kind::Plus | Kind::Minus | Kind::Separator);
            if before.ends_operand() && is_divider {
                terms += 1;
                if is_over(terms, token.end()) {
                    return Err(self.too_many_terms(token.start));
                }
            }
        }
        Ok(())
    }

    fn too_many_terms(&self, at: usize) -> Error {
        let variables = self.ring.variable_count();
        self.error(at, format!("too many terms for {variables} variables"))
    }
}
