//! A basis in LaTeX, for a document that loads `amsmath`.

mod coefficient;
mod formula;
mod lines;
mod names;

use std::io::{self, Write};

use escalier_algebra::{AnyField, Monomial};
use itertools::Itertools;

use self::coefficient::{coefficient, power};
pub use self::formula::{formula, formula_of_rows};
use self::lines::{DIGIT_WIDTH, Joint, Piece, break_into_lines};
use self::names::Names;
use crate::dynamic::polynomial::ErasedPolynomial;
use crate::dynamic::{AnyBasis, AnyModuleBasis, AnyRing, AnyVector};

/// A display cannot break across pages, so none is longer than this.
const LINES_PER_DISPLAY: usize = 16;

/// TeX stops at a very long line of input, even a comment.
const LONGEST_COMMENT: usize = 1000;

pub(super) fn write(basis: &AnyBasis, out: &mut dyn Write) -> io::Result<()> {
    let elements = basis.elements().collect_vec();
    write_elements(
        basis.ring(),
        elements.len(),
        &|setter, index| setter.polynomial(elements[index]),
        out,
    )
}

pub(super) fn write_vectors(basis: &AnyModuleBasis, out: &mut dyn Write) -> io::Result<()> {
    let vectors = basis.vectors().collect_vec();
    write_elements(
        &basis.module().ring,
        vectors.len(),
        &|setter, index| setter.vector(&vectors[index]),
        out,
    )
}

/// Writes this many elements, each as the pieces that `typeset` gives for its index.
fn write_elements(
    ring: &AnyRing,
    count: usize,
    typeset: &dyn Fn(&Typesetter, usize) -> Vec<Piece>,
    out: &mut dyn Write,
) -> io::Result<()> {
    let field = ring.field();
    let setter = Typesetter::new(ring, &field);
    let lines = (0..count).flat_map(|index| {
        let comma = if index + 1 < count { "," } else { "" };
        break_into_lines(typeset(&setter, index), comma)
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

/// The `entries` in round brackets. A line may break before each.
fn in_tuple(entries: Vec<Vec<Piece>>) -> Vec<Piece> {
    let count = entries.len();
    let mut pieces = Vec::new();
    for (position, mut entry) in entries.into_iter().enumerate() {
        if entry.is_empty() {
            entry.push(Piece::zero());
        }
        entry[0].joint = Joint::Operator;
        if position == 0 {
            entry[0].text.insert(0, '(');
        }
        if let Some(last) = entry.last_mut() {
            last.text
                .push_str(if position + 1 < count { ",\\;" } else { ")" });
            last.width += 2.0 * DIGIT_WIDTH;
        }
        pieces.extend(entry);
    }
    pieces
}

impl<'a> Typesetter<'a> {
    /// The `field` must be that of the `ring`.
    fn new(ring: &'a AnyRing, field: &'a AnyField) -> Self {
        let variables = ring.names();
        Self {
            names: Names::new(variables.iter().copied().chain(field.symbols())),
            variables,
        }
    }

    fn vector(&self, vector: &AnyVector) -> Vec<Piece> {
        in_tuple(
            vector
                .entries()
                .iter()
                .map(|entry| self.polynomial(entry.erased()))
                .collect(),
        )
    }

    fn polynomial(&self, f: &dyn ErasedPolynomial) -> Vec<Piece> {
        (0..f.term_count())
            .flat_map(|index| self.signed_term(f, index))
            .collect()
    }

    /// The term of `f` at this `index`, with the sign that joins it to those before.
    fn signed_term(&self, f: &dyn ErasedPolynomial, index: usize) -> Vec<Piece> {
        let (is_negative, mut term) = self.term(&f.coefficient(index), f.monomial(index));
        if is_negative {
            term[0].put_sign('-');
        } else if index > 0 {
            term[0].put_sign('+');
        }
        term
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
