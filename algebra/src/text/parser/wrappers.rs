//! What other programs print around polynomials.

use itertools::Itertools;

use super::Parser;
use crate::error::Result;
use crate::polynomial::Polynomial;
use crate::ring::Units;
use crate::text::lexer::{Kind, token_at, tokens, with_depths};

/// The words that other programs put before the generators of an ideal.
const IDEALS: [&str; 3] = ["ideal", "Ideal", "monomialIdeal"];

/// The tokens of `x^2;`, and one more to see that the text ends there.
const TOKENS_OF_ONE_POWER: usize = 5;

impl<R: Units> Parser<'_, R> {
    /// Whether the current token is one of these `words`, and no variable.
    fn is_at(&self, words: &[&str]) -> bool {
        words.contains(&self.token.text) && self.names.exact(self.token.text).is_none()
    }

    /// Steps inside brackets that enclose the whole text, and gives the one that will close the list:
    /// `[f, g]:`, `ideal(f, g);`, `matrix {{f, g}}`, `Ideal (f, g) of …` or `GroebnerBasis([f, g], …)`.
    pub(super) fn open_list(&mut self) -> Option<char> {
        let is_empty_matrix = self.is_at(&["matrix"])
            && tokens(self.text, self.token.end())
                .map(|token| token.text)
                .take(2)
                .eq(["{", "}"]);
        let is_nested = !is_empty_matrix && self.is_at(&["matrix", "GroebnerBasis"]);
        // The list's own bracket follows the word, and any outer bracket.
        let skipped = if is_nested {
            2
        } else if is_empty_matrix || self.is_at(&IDEALS) {
            1
        } else {
            0
        };
        let open = tokens(self.text, self.token.start).nth(skipped)?;
        let Kind::Open(close) = open.kind else {
            return None;
        };
        let (closing, _) = with_depths(self.text, open.start).find(|(_, depth)| *depth == 0)?;
        let mut rest = tokens(self.text, closing.end());
        let is_whole = match (self.token.text, token_at(self.text, closing.end()).text) {
            // The rest of the line describes the ring.
            ("GroebnerBasis", ",") | ("Ideal", "of") => rest.all(|token| !token.starts_line),
            ("matrix", "}") if is_nested => rest.skip(1).all(|token| token.text == ";"),
            _ => !is_nested && rest.all(|token| matches!(token.text, ":" | ";" | ",")),
        };
        if closing.kind != Kind::Close(close) || !is_whole {
            return None;
        }
        self.token = token_at(self.text, open.end());
        Some(close)
    }

    /// Macaulay2 leaves out the brackets of `ideal x`, `ideal x^2` and `ideal 1`. Before a sum or a
    /// product the word would apply to its first operand alone, so that is not read.
    pub(super) fn skip_ideal_of_one_power(&mut self) {
        use Kind::{Number, Power, Separator, Word};
        let rest = tokens(self.text, self.token.end())
            .map(|token| token.kind)
            .take(TOKENS_OF_ONE_POWER)
            .collect_vec();
        let operand = rest.strip_suffix(&[Separator]).unwrap_or(&rest);
        let is_ideal = self.is_at(&IDEALS) && !self.names.can_read(self.token.text);
        if is_ideal && matches!(operand, [Word | Number] | [Word, Power, Number]) {
            self.token = token_at(self.text, self.token.end());
            self.previous = self.token;
        }
    }

    /// The index in Singular's `I[3]=`, if that is what follows.
    pub(super) fn entry_number(&self) -> Option<usize> {
        let (name, index) = self.token.text.strip_suffix(']')?.split_once('[')?;
        let is_entry = token_at(self.text, self.token.end()).kind == Kind::Equals
            && !self.ring.names().any(|variable| variable.starts_with(name))
            && !self.names.can_read(self.token.text);
        index.parse().ok().filter(|_| is_entry)
    }

    /// Passes over Singular's `I[3]=` before the polynomial of that `number`.
    pub(super) fn skip_entry_name(&mut self, number: usize) {
        if self.entry_number() == Some(number) {
            self.advance();
            self.advance();
        }
    }

    /// SymPy's `Eq(f, g)` or `Poly(f, x, y, domain='QQ')`, if that is what follows.
    pub(super) fn sympy_call(&mut self) -> Result<Option<Polynomial<R>>> {
        if !self.is_at(&["Eq", "Poly"]) || !self.text[self.token.end()..].starts_with('(') {
            return Ok(None);
        }
        let name = self.advance();
        let open = self.token;
        self.descend()?;
        self.advance();
        let mut polynomial = self.sum()?;
        if self.token.kind != Kind::Separator {
            return Err(self.unexpected("a comma"));
        }
        self.advance();
        if name.text == "Eq" {
            polynomial = polynomial.checked_sub(&self.sum()?)?;
        } else if let Some((closing, _)) =
            with_depths(self.text, self.token.start).find(|(_, depth)| *depth < 0)
        {
            self.token = closing;
        }
        self.close(')', open.start)?;
        Ok(Some(polynomial))
    }
}
