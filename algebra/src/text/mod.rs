//! Reading polynomials, fields and systems from text.
//!
//! `lexer` cuts the text into tokens, `names` matches words with the declared variables, and
//! `parser` multiplies the expression out. Writing is in `notation`.

mod fields;
mod finite_fields;
mod lexer;
mod names;
mod parser;
mod ring_names;
mod system;
mod written;

pub(crate) use parser::auxiliary::{Auxiliary, IMAGINARY_UNIT};
pub(crate) use parser::vectors::Brackets;
pub(crate) use written::Written;

pub use fields::AnyField;
pub use system::SystemFile;

use crate::error::{Error, Result};
use crate::order::Lex;
use crate::polynomial::{Polynomial, PolynomialRing};
use crate::ring::{Field, Units};
use crate::univariate::{Univariate, UnivariateRing};

/// The largest degree of a dense polynomial read from text, which stores every lower term too.
const LARGEST_DENSE_DEGREE: u32 = 1 << 24;

impl<R: Units> PolynomialRing<R> {
    /// Reads one polynomial, or an equation as the difference of its sides.
    ///
    /// The grammar takes `+ - * / ^ **`, brackets, exact decimals, superscripts and products by
    /// juxtaposition. Text with two readings is an error that names both.
    pub fn parse(&self, text: &str) -> Result<Polynomial<R>> {
        parser::Parser::new(self, text, 0).single()
    }

    /// Reads polynomials separated by commas, or one to a line.
    pub fn parse_list(&self, text: &str) -> Result<Vec<Polynomial<R>>> {
        parser::Parser::new(self, text, 0).list()
    }

    /// Reads vectors from the offset `start` on, each as its entries. They must have one length, which is the
    /// `rank` if that is given.
    pub(crate) fn parse_vectors(
        &self,
        text: &str,
        start: usize,
        rank: Option<usize>,
    ) -> Result<Vec<Vec<Polynomial<R>>>> {
        parser::Parser::new(self, text, start).vectors(rank)
    }
}

impl<F: Field> UnivariateRing<F> {
    /// Reads a polynomial in the grammar of [`PolynomialRing::parse`].
    pub fn parse(&self, text: &str) -> Result<Univariate<F::Element>> {
        let ring = PolynomialRing::new(self.base().clone(), [self.variable_name()], Lex)?;
        let terms = ring.parse(text)?.into_terms();
        let degree = terms.first().map_or(0, |(monomial, _)| monomial[0]);
        if degree > LARGEST_DENSE_DEGREE {
            return Err(Error::TooLarge(format!(
                "the degree {degree} is over the limit of 2^24"
            )));
        }
        let mut coefficients = vec![self.base().zero(); degree as usize + 1];
        for (monomial, c) in terms {
            coefficients[monomial[0] as usize] = c;
        }
        Ok(self.polynomial(coefficients))
    }
}
