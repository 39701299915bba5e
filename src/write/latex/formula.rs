//! Polynomials as one formula for a screen, abridged to a size that a browser sets at once.

use itertools::Itertools;

use super::Typesetter;
use super::lines::{Joint, Piece, break_into_lines};
use crate::dynamic::polynomial::ErasedPolynomial;
use crate::dynamic::{AnyPolynomial, AnyRing};

/// One polynomial is cut after about this width in points, which is ten lines.
const WIDEST_POLYNOMIAL: f64 = 3000.0;

/// The polynomials of a list share this width.
const WIDEST_LIST: f64 = 12_000.0;

/// A list shows this many elements, and a vector this many entries.
const MOST_ELEMENTS: usize = 24;

/// A polynomial in LaTeX, without delimiters. Of a long one, the first terms are shown and the others counted.
///
/// ```
/// use escalier::dynamic::AnyRing;
/// use escalier::{Lex, write};
///
/// let ring = AnyRing::new(&"QQ".parse()?, &["x1", "y"], Lex.into())?;
/// assert_eq!(write::formula(&ring.parse("x1^2 - y/2")?), r"x_{1}^{2} - \frac{1}{2} y");
/// # Ok::<(), escalier::front::Error>(())
/// ```
pub fn formula(f: &AnyPolynomial) -> String {
    let ring = f.ring();
    let field = ring.field();
    let pieces = Typesetter::new(&ring, &field).abridged(f.erased(), WIDEST_POLYNOMIAL);
    match &break_into_lines(pieces, "")[..] {
        [line] => line.clone(),
        lines => aligned(lines),
    }
}

/// The `rows` one below another, abridged likewise. A row is a vector if `are_vectors`, and otherwise one polynomial.
#[doc(hidden)]
pub fn formula_of_rows(ring: &AnyRing, rows: &[Vec<AnyPolynomial>], are_vectors: bool) -> String {
    let field = ring.field();
    let setter = Typesetter::new(ring, &field);
    let shown = &rows[..rows.len().min(MOST_ELEMENTS)];
    let entry_count: usize = shown.iter().map(|row| row.len().min(MOST_ELEMENTS)).sum();
    let width = (WIDEST_LIST / entry_count as f64).min(WIDEST_POLYNOMIAL);
    let mut lines = Vec::new();
    for (number, row) in (1..).zip(shown) {
        let mut entries = row
            .iter()
            .take(MOST_ELEMENTS)
            .map(|f| setter.abridged(f.erased(), width))
            .collect_vec();
        if row.len() > MOST_ELEMENTS {
            entries.push(vec![omission(row.len() - MOST_ELEMENTS, "entries")]);
        }
        let pieces = if are_vectors {
            super::in_tuple(entries)
        } else {
            entries.concat()
        };
        lines.extend(break_into_lines(
            pieces,
            if number < rows.len() { "," } else { "" },
        ));
    }
    if rows.len() > MOST_ELEMENTS {
        lines.push(omission(rows.len() - MOST_ELEMENTS, "elements").text);
    }
    if lines.is_empty() {
        "0".into()
    } else {
        aligned(&lines)
    }
}

fn aligned(lines: &[String]) -> String {
    format!(
        "\\begin{{aligned}} & {} \\end{{aligned}}",
        lines.join(" \\\\ & ")
    )
}

/// What stands for this many `things` that are left out.
fn omission(count: usize, things: &str) -> Piece {
    remark(&format!("{things} left out: {count}"))
}

fn remark(words: &str) -> Piece {
    const WIDTH: f64 = 120.0;
    Piece {
        text: format!("\\cdots \\text{{ ({words})}}"),
        width: WIDTH,
        joint: Joint::Operator,
    }
}

impl Typesetter<'_> {
    /// As many terms of `f` as fit in this `width`. The first is always shown, if only in part.
    fn abridged(&self, f: &dyn ErasedPolynomial, width: f64) -> Vec<Piece> {
        let count = f.term_count();
        let mut pieces = Vec::new();
        let mut room = width;
        for index in 0..count {
            let mut term = self.signed_term(f, index);
            room -= term.iter().map(|piece| piece.width).sum::<f64>();
            if room < 0.0 && index > 0 {
                let mut rest = omission(count - index, "terms");
                rest.put_sign('+');
                pieces.push(rest);
                break;
            }
            if room + WIDEST_POLYNOMIAL < width {
                shorten(&mut term, width);
            }
            pieces.extend(term);
        }
        pieces.into_iter().pad_using(1, |_| Piece::zero()).collect()
    }
}

/// Cuts the middle out of a `term` that is far wider than this `width`. Its ends show its sign and its monomial.
fn shorten(term: &mut Vec<Piece>, width: f64) {
    let count_within = |pieces: &mut dyn Iterator<Item = &Piece>| {
        let mut used = 0.0;
        let fits = |piece: &&Piece| {
            used += piece.width;
            used <= width / 2.0
        };
        pieces.take_while(fits).count().max(1)
    };
    let start = count_within(&mut term.iter());
    let end = term.len() - count_within(&mut term.iter().rev());
    if start < end {
        term[end].joint = Joint::Operator;
        term.splice(start..end, [remark("abridged")]);
    }
}
