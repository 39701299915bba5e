//! Equations as people write them, read as polynomials in some more variables.

use super::lexer::{Kind, tokens};
use super::parser::Parser;
use super::parser::auxiliary::{Auxiliary, IMAGINARY_UNIT, Spares};
use crate::error::{Error, Result};
use crate::order::Grevlex;
use crate::polynomial::{MOST_VARIABLES, Polynomial, PolynomialRing};
use crate::ring::Units;

/// The text is first read with this many spare variables, and with twice as many whenever they run out.
const FIRST_SPARES: usize = 4;

pub(crate) struct Written<R: Units> {
    /// Their variables are the unknowns, then `I` if that is the imaginary unit, then the auxiliary ones.
    pub(crate) polynomials: Vec<Polynomial<R>>,
    pub(crate) has_imaginary_unit: bool,
    pub(crate) auxiliaries: Vec<Auxiliary<R>>,
}

impl<R: Units> Written<R> {
    /// Reads the list of equations in `text` from the offset `start` on.
    pub(crate) fn read(ring: &PolynomialRing<R>, text: &str, start: usize) -> Result<Self> {
        // What is a list of polynomials keeps that meaning.
        let plain = Parser::new(ring, text, start).list();
        if !matches!(plain, Err(Error::Parse(_))) {
            return Ok(Self {
                polynomials: plain?,
                has_imaginary_unit: false,
                auxiliaries: Vec::new(),
            });
        }
        let mut names: Vec<String> = ring.names().map(String::from).collect();
        let has_imaginary_unit = ring.base().name() == "QQ"
            && ring.index_of(IMAGINARY_UNIT).is_err()
            && tokens(text, start)
                .any(|token| token.kind == Kind::Word && token.text.contains(IMAGINARY_UNIT));
        names.extend(has_imaginary_unit.then(|| IMAGINARY_UNIT.into()));
        let room = MOST_VARIABLES.saturating_sub(names.len());
        let prefix = ring.fresh_name();
        let mut count = FIRST_SPARES.min(room);
        loop {
            let spare_names = (0..)
                .map(|i| format!("{prefix}_{i}"))
                .filter(|name| !names.contains(name));
            let all_names = names.iter().cloned().chain(spare_names.take(count));
            let larger = PolynomialRing::new(ring.base().clone(), all_names, Grevlex)?;
            let mut parser = Parser::with_spares(
                &larger,
                text,
                start,
                Some(Spares {
                    count,
                    used: Vec::new(),
                }),
            );
            let polynomials = parser.list();
            let auxiliaries = parser.into_auxiliaries();
            if auxiliaries.len() <= count || count == room {
                return Ok(Self {
                    polynomials: polynomials?,
                    has_imaginary_unit,
                    auxiliaries,
                });
            }
            count = room.min(2 * count);
        }
    }
}
