//! Where one polynomial ends and the next begins.

use super::Parser;
use super::vectors::Brackets;
use crate::error::Result;
use crate::polynomial::Polynomial;
use crate::ring::Units;
use crate::text::lexer::{Kind, with_depths};

impl<R: Units> Parser<'_, R> {
    /// Reads the whole text as a list of polynomials.
    pub(in crate::text) fn list(&mut self) -> Result<Vec<Polynomial<R>>> {
        self.refuse_excess_terms()?;
        if Brackets::of(self.text, self.token.start).hold_vectors() {
            return Err(self.error(self.token.start, "expected polynomials, found vectors"));
        }
        if let Some(entries) = self.displayed_entries()? {
            return entries
                .into_iter()
                .map(|entry| self.displayed_entry(entry))
                .collect();
        }
        self.is_compact = self.is_singular_output();
        self.skip_ideal_of_one_power();
        let close = self.open_list();
        let has_separator = || {
            with_depths(self.text, self.token.start)
                .any(|(token, depth)| token.kind == Kind::Separator && depth == 0)
        };
        self.by_line = close.is_none() && !has_separator();
        let end = close.map_or(Kind::End, Kind::Close);
        let mut polynomials = Vec::new();
        while self.token.kind != end {
            self.skip_entry_name(polynomials.len() + 1);
            polynomials.push(self.equation()?);
            if self.token.kind == Kind::Separator {
                if close.is_none() && !self.is_compact {
                    self.refuse_decimal_comma()?;
                }
                self.skip_separators();
            } else if self.token.kind != end && !(self.by_line && self.token.starts_line) {
                return Err(self.unexpected("an operator or a comma"));
            }
        }
        Ok(polynomials)
    }
}
