//! Where one polynomial ends and the next begins.

use super::Parser;
use crate::text::lexer::{Kind, Token, excerpt, token_at, tokens};
use crate::{Field, Polynomial, Result};

impl<F: Field> Parser<'_, F> {
    pub(in crate::text) fn list(mut self) -> Result<Vec<Polynomial<F>>> {
        let close = self.open_list();
        let has_separator =
            || tokens(self.text, self.token.start).any(|t| t.kind == Kind::Separator);
        self.by_line = close.is_none() && !has_separator();
        let end = close.map_or(Kind::End, Kind::Close);
        let mut polynomials = Vec::new();
        while self.token.kind != end {
            polynomials.push(self.equation()?);
            if self.token.kind == Kind::Separator {
                if close.is_none() {
                    self.refuse_decimal_comma()?;
                }
                while self.token.kind == Kind::Separator {
                    self.advance();
                }
            } else if self.token.kind != end && !(self.by_line && self.token.starts_line) {
                return Err(self.unexpected("an operator or a comma"));
            }
        }
        Ok(polynomials)
    }

    /// Steps inside brackets that enclose the whole text, as in `[f, g]:` or `ideal(f, g);`.
    fn open_list(&mut self) -> Option<char> {
        let is_keyword = matches!(self.token.text, "ideal" | "Ideal")
            && self.names.exact(self.token.text).is_none();
        let mut rest = tokens(self.text, self.token.start).skip(is_keyword.into());
        let open = rest.next()?;
        let Kind::Open(close) = open.kind else { return None };
        let mut depth = 1usize;
        let closing = rest.find(|token| {
            depth += usize::from(matches!(token.kind, Kind::Open(_)));
            depth -= usize::from(matches!(token.kind, Kind::Close(_)));
            depth == 0
        })?;
        (closing.kind == Kind::Close(close) && rest.all(|t| matches!(t.text, ":" | ";" | ",")))
            .then(|| {
                self.token = token_at(self.text, open.end());
                close
            })
    }

    /// In `x-1,5*y` the comma may part two polynomials or be a decimal comma.
    fn refuse_decimal_comma(&self) -> Result<()> {
        let (before, after) = (self.previous, token_at(self.text, self.token.end()));
        let is_integer = |token: Token| token.kind == Kind::Number && !token.text.contains('.');
        let leading = self.text[..before.start].trim_end();
        let is_summand = !(leading.ends_with(['^', '/']) || leading.ends_with("**"));
        let is_tight = self.token.text == "," && before.end() + 1 == after.start;
        if is_tight && is_summand && is_integer(before) && is_integer(after) {
            let (a, b) = (excerpt(before.text), excerpt(after.text));
            return Err(self.error(
                before.start,
                format!(
                    "`{a},{b}` can be the decimal {a}.{b}, or the end of one polynomial and the \
                     start of the next; write `{a}.{b}` or `{a}, {b}`"
                ),
            ));
        }
        Ok(())
    }
}
