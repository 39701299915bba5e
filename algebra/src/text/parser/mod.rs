//! Reads polynomials by recursive descent, with one method for each rule of this grammar:
//!
//! ```text
//! equation = sum ["=" sum]
//! sum      = product {product that starts with "+" or "-"}
//! product  = factor {["*"] factor | "/" factor}
//! factor   = {"+" | "-"} (number | word | ["sqrt"] "(" sum ")") [exponent]
//! ```
//!
//! The time is linear in the text, plus a bounded amount for multiplying out brackets.

pub(super) mod auxiliary;
mod budget;
mod compact;
mod doubts;
mod expansion;
mod lists;
mod numbers;
pub(super) mod vectors;
mod wrappers;

use self::auxiliary::{Auxiliary, IMAGINARY_UNIT, Spares};
use super::lexer::{Kind, Token, excerpt, token_at};
use super::names::{LONGEST_PRODUCT, Names};
use crate::error::{Error, ParseError, Result};
use crate::monomial::Monomial;
use crate::polynomial::{Polynomial, PolynomialRing, Term};
use crate::ring::{Ring, Units};

/// Each level of brackets takes stack space, and this many are safe on any thread.
const DEEPEST_NESTING: usize = 200;

const HOW_TO_DIVIDE: &str = "only equations to solve or decompose may have unknowns in a denominator d, so write a new variable w for 1/d, and the equation w*d = 1";

pub(super) struct Parser<'a, R: Units> {
    ring: &'a PolynomialRing<R>,
    text: &'a str,
    /// The variables, then the symbols of the coefficients.
    names: Names<'a>,
    /// How many of those are variables.
    named_count: usize,
    /// The values of the symbols.
    symbols: Vec<R::Element>,
    /// The variables for denominators and roots, if those are allowed.
    spares: Option<Spares<R>>,
    /// The next token to be read.
    token: Token<'a>,
    previous: Token<'a>,
    /// The number of open brackets and exponents.
    depth: usize,
    /// Whether the innermost bracket around a factor holds one polynomial for certain. Square ones
    /// may be meant as a list.
    is_grouped: bool,
    /// Whether a line break outside brackets ends a polynomial.
    by_line: bool,
    /// Whether the text is known to be in the compact form that Singular and Macaulay2 print.
    is_compact: bool,
    /// The word operations spent so far.
    work: f64,
    /// The exponents stored so far.
    storage: f64,
}

/// A product being read: a term, times whatever was in brackets.
struct Product<R: Units> {
    monomial: Monomial,
    coefficient: R::Element,
    rest: Option<Polynomial<R>>,
}

impl<'a, R: Units> Parser<'a, R> {
    pub(super) fn new(ring: &'a PolynomialRing<R>, text: &'a str, start: usize) -> Self {
        Self::with_spares(ring, text, start, None)
    }

    pub(super) fn with_spares(
        ring: &'a PolynomialRing<R>,
        text: &'a str,
        start: usize,
        spares: Option<Spares<R>>,
    ) -> Self {
        let named_count = ring.variable_count() - spares.as_ref().map_or(0, |spares| spares.count);
        let (symbol_names, symbols): (Vec<_>, _) = ring.base().symbols().into_iter().unzip();
        let token = token_at(text, start);
        Self {
            ring,
            text,
            names: Names::new(ring.names().take(named_count).chain(symbol_names)),
            named_count,
            symbols,
            spares,
            token,
            previous: token,
            depth: 0,
            is_grouped: false,
            by_line: false,
            is_compact: false,
            work: 0.0,
            storage: 0.0,
        }
    }

    /// What the spare variables have come to stand for.
    pub(super) fn into_auxiliaries(self) -> Vec<Auxiliary<R>> {
        self.spares.map_or(Vec::new(), |spares| spares.used)
    }

    /// Reads the whole text as one polynomial.
    pub(super) fn single(mut self) -> Result<Polynomial<R>> {
        let polynomial = self.equation()?;
        if self.token.kind == Kind::End {
            Ok(polynomial)
        } else {
            Err(self.unexpected("the end"))
        }
    }

    /// Moves on by one token, and returns the one passed.
    fn advance(&mut self) -> Token<'a> {
        self.previous = self.token;
        self.token = token_at(self.text, self.token.end());
        self.previous
    }

    fn error(&self, offset: usize, message: impl std::fmt::Display) -> Error {
        ParseError::at(self.text, offset, message).into()
    }

    /// What has been read from `start` on, shortened for a message.
    fn excerpt_since(&self, start: usize) -> String {
        excerpt(&self.text[start..self.previous.end()])
    }

    /// The error for a token that is not what was `wanted`.
    fn unexpected(&self, wanted: &str) -> Error {
        let Token {
            kind,
            text,
            start,
            starts_line,
        } = self.token;
        match kind {
            Kind::End => self.error(
                self.previous.end(),
                format!("the text ends where {wanted} should follow"),
            ),
            Kind::Word | Kind::Number | Kind::Open(_) if starts_line => self.error(
                start,
                format!(
                    "a comma or an operator is missing before `{}`",
                    excerpt(text)
                ),
            ),
            _ => self.error(
                start,
                format!("expected {wanted}, found `{}`", excerpt(text)),
            ),
        }
    }

    fn equation(&mut self) -> Result<Polynomial<R>> {
        if let Some(polynomial) = self.sympy_call()? {
            return Ok(polynomial);
        }
        let left = self.sum()?;
        if self.token.kind != Kind::Equals {
            return Ok(left);
        }
        self.advance();
        let start = self.token.start;
        let right = -self.sum()?;
        self.gather([left.into_terms(), right.into_terms()].concat(), start)
    }

    #[inline(never)]
    fn sum(&mut self) -> Result<Polynomial<R>> {
        let mut terms = Vec::new();
        let start = self.token.start;
        loop {
            self.product(&mut terms)?;
            if !matches!(self.token.kind, Kind::Plus | Kind::Minus) {
                return self.gather(terms, start);
            }
            if self.by_line && self.depth == 0 && self.token.starts_line {
                return Err(self.error(
                    self.token.start,
                    "this line can continue the polynomial above or start a new one; \
                     put commas between the polynomials",
                ));
            }
        }
    }

    /// Reads a signed product and appends its terms.
    fn product(&mut self, terms: &mut Vec<Term<R>>) -> Result<()> {
        let start = self.token.start;
        let mut product = self.empty_product();
        self.factor(&mut product)?;
        loop {
            let on_new_line = self.token.starts_line;
            match self.token.kind {
                Kind::Times | Kind::Divide if on_new_line && self.depth == 0 => {
                    let message = format!("a line cannot start with `{}`", self.token.text);
                    return Err(self.error(self.token.start, message));
                }
                Kind::Times => {
                    self.advance();
                    self.factor(&mut product)?;
                }
                Kind::Divide => self.divide(&mut product)?,
                Kind::Word | Kind::Open(_) if !on_new_line => self.factor(&mut product)?,
                _ => break,
            }
        }
        let count = product.rest.as_ref().map_or(1, |rest| rest.terms().len());
        self.store(count, start)?;
        match product.rest {
            None => terms.push((product.monomial, product.coefficient)),
            Some(rest) => {
                let term = self.ring.term(product.monomial, product.coefficient);
                terms.extend(self.multiply(&rest, &term, start)?.into_terms());
            }
        }
        Ok(())
    }

    fn empty_product(&self) -> Product<R> {
        let monomial = Monomial::one(self.ring.variable_count());
        Product {
            monomial,
            coefficient: self.ring.base().one(),
            rest: None,
        }
    }

    /// Reads a slash and a factor, and divides `product` by that.
    fn divide(&mut self, product: &mut Product<R>) -> Result<()> {
        let scalars = self.ring.base();
        let slash = self.advance().text;
        let start = self.token.start;
        let mut divisor = self.empty_product();
        self.factor(&mut divisor)?;
        self.refuse_doubtful_divisor(slash, start)?;

        let rest = divisor.rest.unwrap_or_else(|| self.ring.one());
        if !rest.is_zero() && (!divisor.monomial.is_one() || rest.degree() > Some(0)) {
            if self.spares.is_some() {
                let denominator = rest.mul_term(&divisor.monomial, &divisor.coefficient)?;
                return self.divide_by_unknowns(product, denominator, 1, start);
            }
            let written = self.excerpt_since(start);
            let fault =
                format!("cannot divide by `{written}`: it is not a constant; {HOW_TO_DIVIDE}");
            return Err(self.error(start, fault));
        }
        let value = scalars.mul(&divisor.coefficient, &rest.coefficient(&divisor.monomial));
        let Some(inverse) = self.inverse(&value, start)? else {
            let written = self.excerpt_since(start);
            let fault = format!(
                "the denominator `{written}` {}",
                self.why_no_inverse(&value)
            );
            return Err(self.error(start, fault));
        };
        self.scale(product, inverse, start)
    }

    /// Multiplies `product` by a signed number, word or bracket, with its exponent.
    fn factor(&mut self, product: &mut Product<R>) -> Result<()> {
        let scalars = self.ring.base();
        while matches!(self.token.kind, Kind::Plus | Kind::Minus) {
            if self.advance().kind == Kind::Minus {
                product.coefficient = scalars.neg(&product.coefficient);
            }
        }
        self.refuse_doubtful_factor()?;
        let start = self.token.start;
        match self.token.kind {
            Kind::Number => {
                self.refuse_other_base()?;
                let value = self.number()?;
                match self.exponent()? {
                    1 => self.scale(product, value, start),
                    exponent => self.include(product, &self.ring.constant(value), exponent, start),
                }
            }
            Kind::Word => self.word(product),
            Kind::Open(close) => {
                self.descend()?;
                self.advance();
                let was_grouped = std::mem::replace(&mut self.is_grouped, close != ']');
                let inner = self.sum()?;
                self.is_grouped = was_grouped;
                self.close(close, start)?;
                let exponent = self.exponent()?;
                self.include(product, &inner, exponent, start)
            }
            _ if ["√", "\\sqrt"]
                .iter()
                .any(|sign| self.text[start..].starts_with(sign)) =>
            {
                Err(self.error(start, auxiliary::HOW_TO_WRITE_A_ROOT))
            }
            _ => Err(self.unexpected("a number, a variable or a bracket")),
        }
    }

    /// Enters a bracket or an exponent.
    fn descend(&mut self) -> Result<()> {
        self.depth += 1;
        if self.depth > DEEPEST_NESTING {
            return Err(self.error(
                self.token.start,
                format!("nested more than {DEEPEST_NESTING} deep"),
            ));
        }
        Ok(())
    }

    /// Reads the `close` of the bracket that was opened at an earlier offset.
    fn close(&mut self, close: char, opened_at: usize) -> Result<()> {
        match self.token.kind {
            Kind::Close(found) if found == close => {
                self.advance();
                self.depth -= 1;
                Ok(())
            }
            Kind::End => Err(self.error(opened_at, "this bracket is never closed")),
            _ if close == ']' && self.token.text == "," => {
                Err(self.error(opened_at, "expected a polynomial, found a vector"))
            }
            _ => Err(self.unexpected(&format!("`{close}`"))),
        }
    }

    /// Multiplies `product` by the name or names in the current word, with the exponent after it.
    fn word(&mut self, product: &mut Product<R>) -> Result<()> {
        let word = self.token.text;
        let start = self.token.start;
        if let Some(index) = self.names.exact(word) {
            self.names
                .check_displayed(word)
                .map_err(|why| self.error(start, why))?;
            self.advance();
            let exponent = self.exponent()?;
            return self.raise(product, index, exponent.into(), start);
        }
        if self.is_square_root() {
            return self.square_root(product);
        }
        // `x(2)` is a product if there is an `x` and no `x2`. The rest of the word is then cut
        // into tokens again, so its length is bounded.
        if word.len() <= LONGEST_PRODUCT
            && let Some((head, _)) = word.split_once('(')
            && self.names.can_read(head)
        {
            if self.names.can_read(word) {
                let index = &word[head.len()..];
                let message =
                    format!("`{word}` can be an indexed variable or the product `{head}*{index}`");
                return Err(self.error(start, message));
            }
            self.token.text = head;
            return self.word(product);
        }
        self.names_side_by_side(product)
    }

    /// Reads a word such as `xy` or `x2y`. An exponent after it applies to its last name alone.
    fn names_side_by_side(&mut self, product: &mut Product<R>) -> Result<()> {
        let word = self.token.text;
        let start = self.token.start;
        let reading = self
            .names
            .read(word)
            .map_err(|why| match word {
                IMAGINARY_UNIT => self.error(start, format!("{why}; only equations to solve or decompose over QQ have it as the imaginary unit, so declare it, and add the equation I^2 = -1")),
                "i" => self.error(start, format!("{why}; the imaginary unit is written {IMAGINARY_UNIT}")),
                _ => self.error(start, why),
            })?;
        self.advance();
        let outer = i64::from(self.exponent()?);
        for (position, &(index, inner)) in reading.iter().enumerate() {
            let mut exponent = i64::from(inner);
            if position + 1 == reading.len() && outer != 1 {
                if inner != 1 {
                    let fault = format!("`{word}` ends in an exponent and has another");
                    return Err(self.error(start, fault));
                }
                exponent = outer;
            }
            self.raise(product, index, exponent, start)?;
        }
        Ok(())
    }
}
