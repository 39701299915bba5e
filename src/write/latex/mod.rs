//! A basis in LaTeX, for a document that loads `amsmath`.

mod coefficient;
mod lines;
mod names;

use std::io::{self, Write};

use escalier_algebra::Monomial;
use itertools::Itertools;

use self::coefficient::{coefficient, power};
use self::lines::{Piece, break_into_lines};
use self::names::Names;
use crate::dynamic::AnyBasis;
use crate::dynamic::polynomial::ErasedPolynomial;

/// A display cannot break across pages, so none is longer than this.
const LINES_PER_DISPLAY: usize = 16;

/// TeX stops at a very long line of input, even a comment.
const LONGEST_COMMENT: usize = 1000;

pub(super) fn write(basis: &AnyBasis, out: &mut dyn Write) -> io::Result<()> {
    let ring = basis.ring();
    let variables = ring.names();
    let field = ring.field();
    let setter = Typesetter {
        names: Names::new(variables.iter().copied().chain(field.symbols())),
        variables,
    };
    let lines = (1..).zip(basis.elements()).flat_map(|(number, element)| {
        let comma = if number < basis.len() { "," } else { "" };
        break_into_lines(setter.polynomial(element), comma)
    });
    let lines = lines.pad_using(1, |_| "0".into());
    for display in &lines.chunks(LINES_PER_DISPLAY) {
        let body = display.format(" \\\\\n& ");
        writeln!(out, "\\begin{{align*}}\n& {body}\n\\end{{align*}}")?;
    }
    write_comment(&format!("in {}", ring.name()), out)?;
    for entry in &setter.names.legend {
        write_comment(entry, out)?;
    }
    Ok(())
}

fn write_comment(comment: &str, out: &mut dyn Write) -> io::Result<()> {
    for part in &comment.chars().chunks(LONGEST_COMMENT) {
        writeln!(out, "% {}", part.format(""))?;
    }
    Ok(())
}

/// Turns the polynomials of one ring into pieces of a formula.
struct Typesetter<'a> {
    variables: Vec<&'a str>,
    names: Names<'a>,
}

impl Typesetter<'_> {
    fn polynomial(&self, f: &dyn ErasedPolynomial) -> Vec<Piece> {
        let mut pieces = Vec::new();
        for index in 0..f.term_count() {
            let (is_negative, mut term) = self.term(&f.coefficient(index), f.monomial(index));
            if is_negative {
                term[0].put_sign('-');
            } else if index > 0 {
                term[0].put_sign('+');
            }
            pieces.extend(term);
        }
        pieces
    }

    /// Whether a term has a minus sign, and its pieces without that. It has one piece at least.
    fn term(&self, text: &str, monomial: &Monomial) -> (bool, Vec<Piece>) {
        let (is_negative, mut pieces) = coefficient(text, &self.names);
        if matches!(text, "1" | "-1") && !monomial.is_one() {
            pieces.clear();
        }
        for (name, &exponent) in self.variables.iter().zip(monomial.iter()) {
            if exponent > 0 {
                pieces.push(power(self.names.of(name), &exponent.to_string()));
            }
        }
        (is_negative, pieces)
    }
}
