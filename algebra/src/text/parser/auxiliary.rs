//! Denominators with unknowns, `sqrt(N)` and `I`. Each is read as a further variable, if the caller allows that.

use super::{Parser, Product};
use crate::error::Result;
use crate::monomial::Monomial;
use crate::polynomial::Polynomial;
use crate::ring::{Ring, Units};
use crate::text::lexer::{Kind, excerpt, token_at};

pub(crate) const IMAGINARY_UNIT: &str = "I";
const SQUARE_ROOT: &str = "sqrt";

pub(super) const HOW_TO_WRITE_A_ROOT: &str =
    "in equations to solve, write the square root of a number as sqrt(N)";

/// What an auxiliary variable stands for.
#[derive(PartialEq)]
pub(crate) enum Auxiliary<R: Ring> {
    Inverse(Polynomial<R>),
    SquareRoot(R::Element),
}

/// The variables at the end of the ring, which the text cannot name.
pub(in crate::text) struct Spares<R: Ring> {
    pub(in crate::text) count: usize,
    /// The meanings of the first of them. There is one too many if they have run out.
    pub(in crate::text) used: Vec<Auxiliary<R>>,
}

impl<R: Units> Parser<'_, R> {
    /// Multiplies `product` by a power of the inverse of a `denominator` that is not constant.
    pub(super) fn divide_by_unknowns(
        &mut self,
        product: &mut Product<R>,
        denominator: Polynomial<R>,
        exponent: u32,
        at: usize,
    ) -> Result<()> {
        let inverse = self.auxiliary(Auxiliary::Inverse(denominator), at)?;
        self.include(product, &inverse, exponent as i32, at)
    }

    /// Whether the current word is the function `sqrt`, with its argument or before it.
    pub(super) fn is_square_root(&self) -> bool {
        if self.token.text.split('(').next() != Some(SQUARE_ROOT) {
            return false;
        }
        let after = token_at(self.text, self.token.start + SQUARE_ROOT.len());
        let is_name = |word| {
            self.names
                .read(word)
                .is_ok_and(|reading| reading.len() == 1)
        };
        after.kind == Kind::Open(')') && !is_name(SQUARE_ROOT) && !is_name(self.token.text)
    }

    /// Multiplies `product` by `sqrt(…)` with its exponent.
    pub(super) fn square_root(&mut self, product: &mut Product<R>) -> Result<()> {
        let start = self.token.start;
        self.token.text = SQUARE_ROOT;
        self.advance();
        self.descend()?;
        let opened_at = self.advance().start;
        let radicand = self.sum()?;
        self.close(')', opened_at)?;
        let written = self.excerpt_since(start);
        if !radicand.is_constant() {
            let fault = format!(
                "in `{written}` only a rational number may stand under the root; write a new variable r for it, and an equation for r^2"
            );
            return Err(self.error(start, fault));
        }
        if self.spares.is_none() || self.ring.base().name() != "QQ" {
            let square = excerpt(&radicand.to_string());
            let fault = format!(
                "`{written}` is taken only in equations to solve or decompose over QQ; write a new variable r for it, and the equation r^2 = {square}"
            );
            return Err(self.error(start, fault));
        }
        let value = radicand.coefficient(&Monomial::one(self.ring.variable_count()));
        let root = self.auxiliary(Auxiliary::SquareRoot(value), start)?;
        let exponent = self.exponent()?;
        self.include(product, &root, exponent, start)
    }

    /// The variable with this `meaning`.
    fn auxiliary(&mut self, meaning: Auxiliary<R>, at: usize) -> Result<Polynomial<R>> {
        let spares = self
            .spares
            .as_mut()
            .expect("the caller has checked that there are spares");
        let number = spares
            .used
            .iter()
            .position(|used| *used == meaning)
            .unwrap_or(spares.used.len());
        if number == spares.used.len() {
            spares.used.push(meaning);
        }
        if number == spares.count {
            return Err(self.error(at, "there are too many different denominators and roots"));
        }
        Ok(self
            .ring
            .variable(self.ring.variable_count() - spares.count + number))
    }
}
