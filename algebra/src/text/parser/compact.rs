//! The compact output of Singular and Macaulay2, such as `2x2y-3/2y`.
//!
//! Neither program writes a decimal comma or a power of ten there, and both mean (3/2)·y. So once
//! text is known to be theirs, it has one reading where other text has two.

use std::ops::Range;

use super::Parser;
use crate::error::Result;
use crate::polynomial::Polynomial;
use crate::ring::Units;
use crate::text::lexer::{Kind, Token, token_at, tokens};

/// What stands between the bars of `| x y |` or `{-2} | x y |`, if the line is such a row.
fn between_bars(line: &str) -> Option<&str> {
    let (degrees, rest) = line.trim().split_once("| ")?;
    let is_degree = |c: char| c.is_ascii_digit() || "{-,} ".contains(c);
    let is_labelled = degrees.starts_with('{') && degrees.chars().all(is_degree);
    rest.strip_suffix(" |")
        .filter(|_| degrees.is_empty() || is_labelled)
}

impl<R: Units> Parser<'_, R> {
    /// Whether the rest of the text is in Singular's short form. It must hold only what that form
    /// allows, and also a sign of it: an exponent without `^`, or the name of an entry.
    pub(super) fn is_singular_output(&self) -> bool {
        let mut has_sign = self.entry_number() == Some(1);
        // The text starts as if after commas.
        let mut last = token_at(",", 0);
        let mut second_last = last;
        for token in tokens(self.text, self.token.start) {
            if !self.singular_would_write(second_last, last, token) {
                return false;
            }
            has_sign = has_sign || self.has_bare_exponent(last, token);
            second_last = last;
            last = token;
        }
        has_sign
    }

    /// Whether `token` can follow the two before it in Singular's short form.
    fn singular_would_write(&self, second_last: Token, last: Token, token: Token) -> bool {
        let next = token_at(self.text, token.end());
        let is_spaced = next.kind != Kind::End && next.start > token.end() && !next.starts_line;
        let is_first = last.kind == Kind::Separator || last.kind == Kind::Equals;
        let is_last = matches!(next.kind, Kind::Separator | Kind::End) || next.starts_line;
        let has_symbols = !self.symbols.is_empty();
        let fits = match token.kind {
            Kind::Number if token.text == "0" => is_first && is_last,
            Kind::Number => {
                // Singular could write the constant 25 after `x2-2,`, but a person is more likely to.
                let ends_decimal = second_last.kind == Kind::Number && last.text == "," && is_last;
                let is_needless = token.text == "1" && next.kind == Kind::Word && !is_last;
                !(token.text.starts_with('0')
                    || token.text.contains('.')
                    || ends_decimal
                    || is_needless)
            }
            Kind::Divide => {
                let follows_number = last.kind == Kind::Number && second_last.kind != Kind::Divide;
                let follows_bracket = has_symbols && matches!(last.kind, Kind::Close(_));
                token.text == "/" && (follows_number || follows_bracket)
            }
            Kind::Equals => last.kind == Kind::Word && last.text.ends_with(']'),
            // These two come only with a coefficient that has a symbol.
            Kind::Times => has_symbols,
            Kind::Open(_) => has_symbols && last.kind != Kind::Number,
            Kind::Separator => token.text == ",",
            Kind::Plus | Kind::Minus | Kind::Word | Kind::Close(_) => true,
            Kind::Power | Kind::Superscript | Kind::Unknown | Kind::End => false,
        };
        fits && token.text.is_ascii() && !is_spaced
    }

    /// Whether `token` has an exponent without `^`, as `x2y` does. The `e2` of `3e2` does not count,
    /// since it may be a power of ten.
    fn has_bare_exponent(&self, before: Token, token: Token) -> bool {
        token.kind == Kind::Word
            && !(before.kind == Kind::Number && token.text.starts_with(['e', 'E']))
            && self.names.exact(token.text).is_none()
            && self
                .names
                .read(token.text)
                .is_ok_and(|names| names.iter().any(|&(_, e)| e > 1))
    }

    /// Where the entries are, if the rest of the text is a row or a column that Macaulay2 displayed.
    pub(super) fn displayed_entries(&self) -> Result<Option<Vec<Range<usize>>>> {
        let offset = |part: &str| part.as_ptr().addr() - self.text.as_ptr().addr();
        let lines = self.text[self.token.start..].lines();
        let uncommented = lines.map(|line| line.split('#').next().unwrap_or(line));
        let filled = uncommented.filter(|line| !line.trim().is_empty());
        let mut entries = Vec::new();
        for (earlier_rows, line) in filled.enumerate() {
            let Some(row) = between_bars(line) else {
                if earlier_rows == 0 {
                    return Ok(None);
                }
                let fault = "expected a row between bars, like the one above";
                return Err(self.error(offset(line), fault));
            };
            for entry in row.split_whitespace() {
                entries.push(offset(entry)..offset(entry) + entry.len());
            }
            if earlier_rows > 0 && entries.len() != earlier_rows + 1 {
                let fault = "a matrix of generators has one row or one column";
                return Err(self.error(offset(line), fault));
            }
        }
        Ok(Some(entries).filter(|entries| !entries.is_empty()))
    }

    /// Reads the entry at `place`, with the text cut off after it. It is cut at the end only, so that
    /// an error has its true line and column.
    pub(super) fn displayed_entry(&mut self, place: Range<usize>) -> Result<Polynomial<R>> {
        let whole = self.text;
        self.is_compact = true;
        self.names.letters_take_exponents = true;
        self.text = &whole[..place.end];
        self.token = token_at(self.text, place.start);
        self.previous = self.token;
        if self.text.ends_with(['+', '-']) {
            return Err(self.error(place.end, "between bars, a space ends a polynomial"));
        }
        let polynomial = self.sum()?;
        if self.token.kind != Kind::End {
            return Err(self.unexpected("an operator or a space"));
        }
        self.text = whole;
        Ok(polynomial)
    }
}
