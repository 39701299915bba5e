//! Pasted text that the grammar would accept, but that may well mean something else.

use super::Parser;
use crate::error::Result;
use crate::ring::Units;
use crate::text::lexer::{Kind, Token, excerpt, token_at};

impl<R: Units> Parser<'_, R> {
    /// Fails if the factor about to be read may be no factor at all, but a column of a table, the
    /// number of an equation, or an exponent that a terminal has printed on the line above.
    pub(super) fn refuse_doubtful_factor(&self) -> Result<()> {
        let token = self.token;
        let gap = self
            .text
            .get(self.previous.end()..token.start)
            .unwrap_or("");
        let is_first = self.previous.start == token.start || self.previous.kind == Kind::Separator;
        let stands_apart = is_first || (self.previous.ends_operand() && !gap.is_empty());
        if self.is_grouped || !stands_apart {
            return Ok(());
        }
        let doubt = if !is_first && !token.starts_line && gap.contains('\t') {
            "a tab can part two factors or two polynomials; write `*` or a comma".into()
        } else if self.depth > 0 {
            return Ok(());
        } else if let Some(label) = self.equation_label(is_first || token.starts_line) {
            format!(
                "`{}` can be a factor or the number of an equation; write `*` or remove it",
                excerpt(label)
            )
        } else if self.may_be_raised_exponent() {
            format!(
                "`{}` can be a constant polynomial or an exponent of the line below; write powers with `^`, or commas between polynomials",
                excerpt(token.text)
            )
        } else {
            return Ok(());
        };
        Err(self.error(token.start, doubt))
    }

    /// Whether the current token is an indented number that ends its line, above another line.
    fn may_be_raised_exponent(&self) -> bool {
        self.token.kind == Kind::Number
            && self.by_line
            && self.text[..self.token.start].ends_with(' ')
            && self.token.text != "0"
            && self.is_last_on_line()
    }

    /// The `(2)` here, or the `2.` at the start of a polynomial, if no operator binds it.
    fn equation_label(&self, is_first: bool) -> Option<&str> {
        let last = match self.token.kind {
            Kind::Open(')') => {
                let number = token_at(self.text, self.token.end());
                if number.kind != Kind::Number {
                    return None;
                }
                let close = token_at(self.text, number.end());
                if close.kind != Kind::Close(')') {
                    return None;
                }
                close
            }
            Kind::Number if is_first && self.token.text.ends_with('.') => self.token,
            _ => return None,
        };
        let after = token_at(self.text, last.end());
        let is_loose = match after.kind {
            Kind::End | Kind::Separator => {
                last.kind != Kind::Number && self.previous.start != self.token.start
            }
            Kind::Times | Kind::Divide | Kind::Power => false,
            _ => after.start > last.end(),
        };
        is_loose.then(|| &self.text[self.token.start..last.end()])
    }

    /// Fails if the current number is the zero of `0x53` or `0b101`, which would make the whole term vanish.
    pub(super) fn refuse_other_base(&self) -> Result<()> {
        if self.token.text != "0" {
            return Ok(());
        }
        let word = token_at(self.text, self.token.end());
        let (base, radix) = match word.text.chars().next() {
            Some('x' | 'X') => ("hexadecimal", 16),
            Some('b' | 'B') => ("binary", 2),
            _ => return Ok(()),
        };
        let digits = &word.text[1..];
        let is_number = word.start == self.token.end()
            && !digits.is_empty()
            && digits.chars().all(|digit| digit.is_digit(radix));
        if !is_number || self.names.exact(word.text).is_some() {
            return Ok(());
        }
        let word = excerpt(word.text);
        let doubt = format!(
            "`0{word}` can be a {base} number or the product `0*{word}`; write integers in decimal, \
             and an element of GF(p^m) as a polynomial in its generator"
        );
        Err(self.error(self.token.start, doubt))
    }

    /// Fails if the divisor that was read from `start` on, after this `slash`, may extend further.
    pub(super) fn refuse_doubtful_divisor(&self, slash: &str, start: usize) -> Result<()> {
        if slash != "//" && self.token.text == "//" {
            let doubt = "Julia takes `//` before `/`, and others do not; write brackets";
            return Err(self.error(self.token.start, doubt));
        }
        if self.token.starts_line || self.is_compact {
            return Ok(());
        }
        let x = match self.token.kind {
            Kind::Word => excerpt(self.token.text),
            Kind::Open(_) => "(…)".into(),
            _ => return Ok(()),
        };
        let d = self.excerpt_since(start);
        let doubt = format!(
            "`…/{d}{x}` can be read as `(…/{d})*{x}` or as `…/({d}*{x})`; write `*` or brackets (in Singular, set `short = 0`)"
        );
        Err(self.error(start, doubt))
    }

    /// In `x-1,5*y` the comma may separate two polynomials or be a decimal comma.
    pub(super) fn refuse_decimal_comma(&self) -> Result<()> {
        let before = self.previous;
        let after = token_at(self.text, self.token.end());
        let is_integer = |token: Token| token.kind == Kind::Number && !token.text.contains('.');
        let leading = self.text[..before.start].trim_end();
        let is_summand = !(leading.ends_with(['^', '/']) || leading.ends_with("**"));
        let is_tight = self.token.text == "," && before.end() + 1 == after.start;
        if is_tight && is_summand && is_integer(before) && is_integer(after) {
            let a = excerpt(before.text);
            let b = excerpt(after.text);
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

    /// Whether the current token ends its line, and another line follows.
    fn is_last_on_line(&self) -> bool {
        let next = token_at(self.text, self.token.end());
        next.starts_line && next.kind != Kind::End
    }
}
