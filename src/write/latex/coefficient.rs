//! A coefficient in LaTeX, from its text: a number, a polynomial in symbols, or a quotient of two.

use itertools::Itertools;

use super::lines::{DIGIT_WIDTH, Joint, Piece, SCRIPT_SCALE};
use super::names::Names;
use crate::write::tokens::tokens;

/// A longer number is cut into pieces that fit on a line.
const DIGITS_PER_PIECE: usize = 48;

/// A wider quotient is not stacked, since a line cannot break inside it.
const WIDEST_STACK: f64 = DIGITS_PER_PIECE as f64 * DIGIT_WIDTH;

/// Whether the coefficient with this `text` has a minus sign as a whole, and its pieces without that.
pub(super) fn coefficient(text: &str, names: &Names) -> (bool, Vec<Piece>) {
    let tokens = tokens(text).collect_vec();
    let is_symbolic = |pair: &[&str]| pair[0] == "/" && !is_number(pair[1]);
    let Some(slash) = tokens.windows(2).position(is_symbolic) else {
        let (is_negative, tokens) = without_sign(&tokens);
        return (is_negative, factor(tokens, names));
    };
    let (is_negative, above) = without_sign(without_brackets(&tokens[..slash]));
    let parts = [above, without_brackets(&tokens[slash + 1..])];
    let sums = parts.map(|part| sum(part, names));
    let widths = sums
        .iter()
        .map(|pieces| pieces.iter().map(|piece| piece.width).sum());
    let width = widths.fold(0.0, f64::max);
    if width <= WIDEST_STACK {
        let [above, below] = sums.map(|pieces| pieces.iter().map(|piece| &piece.text).join(" "));
        return (
            is_negative,
            vec![Piece::factor(
                format!("\\frac{{{above}}}{{{below}}}"),
                width + DIGIT_WIDTH,
            )],
        );
    }
    let [above, mut below] = sums.map(in_brackets);
    below[0].put_sign('/');
    (is_negative, in_brackets([above, below].concat()))
}

fn is_number(token: &str) -> bool {
    token.starts_with(|c: char| c.is_ascii_digit())
}

fn is_sum(tokens: &[&str]) -> bool {
    tokens[1..]
        .iter()
        .any(|&token| token == "+" || token == "-")
}

/// Takes the sign off a single term.
fn without_sign<'a>(tokens: &'a [&'a str]) -> (bool, &'a [&'a str]) {
    match tokens {
        ["-", rest @ ..] if !is_sum(tokens) => (true, rest),
        _ => (false, tokens),
    }
}

fn without_brackets<'a>(tokens: &'a [&'a str]) -> &'a [&'a str] {
    match tokens {
        ["(", inner @ .., ")"] => inner,
        _ => tokens,
    }
}

/// A polynomial that is to be multiplied.
fn factor(tokens: &[&str], names: &Names) -> Vec<Piece> {
    let pieces = sum(tokens, names);
    if is_sum(tokens) {
        in_brackets(pieces)
    } else {
        pieces
    }
}

/// A polynomial in the symbols, whose coefficients are integers or fractions.
fn sum(mut tokens: &[&str], names: &Names) -> Vec<Piece> {
    let mut pieces = Vec::new();
    let mut sign = None;
    while !tokens.is_empty() {
        let (mut factor, rest) = match tokens {
            [operator @ ("+" | "-" | "*"), rest @ ..] => {
                sign = operator.chars().find(|&c| c != '*');
                tokens = rest;
                continue;
            }
            [numerator, "/", denominator, rest @ ..] => (fraction(numerator, denominator), rest),
            [name, "^", exponent, rest @ ..] => (vec![power(names.of(name), exponent)], rest),
            [digits, rest @ ..] if is_number(digits) => (integer(digits), rest),
            _ => (vec![names.of(tokens[0]).clone()], &tokens[1..]),
        };
        if let Some(sign) = sign.take() {
            factor[0].put_sign(sign);
        }
        pieces.extend(factor);
        tokens = rest;
    }
    pieces
}

pub(super) fn power(base: &Piece, exponent: &str) -> Piece {
    if exponent == "1" {
        return base.clone();
    }
    let width = base.width + exponent.len() as f64 * DIGIT_WIDTH * SCRIPT_SCALE;
    Piece::factor(format!("{}^{{{exponent}}}", base.text), width)
}

fn integer(digits: &str) -> Vec<Piece> {
    let piece = |start: usize| {
        let part = &digits[start..digits.len().min(start + DIGITS_PER_PIECE)];
        let joint = if start == 0 {
            Joint::Factor
        } else {
            Joint::Digits
        };
        Piece {
            text: part.into(),
            width: part.len() as f64 * DIGIT_WIDTH,
            joint,
        }
    };
    let starts = (0..digits.len()).step_by(DIGITS_PER_PIECE);
    starts.map(piece).collect()
}

/// A fraction too long to stack is written with a slash, in brackets.
fn fraction(numerator: &str, denominator: &str) -> Vec<Piece> {
    let longer = numerator.len().max(denominator.len());
    if longer <= DIGITS_PER_PIECE {
        let width = (longer + 1) as f64 * DIGIT_WIDTH;
        let stacked = format!("\\frac{{{numerator}}}{{{denominator}}}");
        return vec![Piece::factor(stacked, width)];
    }
    let mut below = integer(denominator);
    below[0].put_sign('/');
    in_brackets([integer(numerator), below].concat())
}

fn in_brackets(mut pieces: Vec<Piece>) -> Vec<Piece> {
    let last = pieces.len() - 1;
    pieces[0].text.insert(0, '(');
    pieces[0].width += DIGIT_WIDTH;
    pieces[last].text.push(')');
    pieces[last].width += DIGIT_WIDTH;
    pieces
}
