//! Lists of vectors, such as `[x, y], [y, z]`. The whole list may be in square brackets too.

use super::Parser;
use crate::error::Result;
use crate::polynomial::Polynomial;
use crate::ring::Units;
use crate::text::lexer::{Kind, excerpt, token_at, with_depths};

const OPEN: Kind = Kind::Open(']');

/// What the square brackets at the start of a text turn out to hold.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Brackets {
    /// There are none.
    Absent,
    /// One list, or factors in brackets. They are polynomials unless vectors are asked for.
    Doubtful,
    /// Several lists.
    Vectors,
    /// A list of lists.
    NestedVectors,
}

impl Brackets {
    /// Those of `text` from the offset `start` on.
    pub(crate) fn of(text: &str, start: usize) -> Self {
        if token_at(text, start).kind != OPEN {
            return Self::Absent;
        }
        let mut open = Vec::new();
        let mut outer_count = 0;
        let mut has_outer_list = false;
        for (token, depth) in with_depths(text, start) {
            match token.kind {
                Kind::Open(_) => {
                    outer_count += usize::from(depth == 1);
                    open.push(token.kind);
                }
                Kind::Close(_) => drop(open.pop()),
                Kind::Separator if open == [OPEN, OPEN] => return Self::NestedVectors,
                Kind::Separator => has_outer_list |= open == [OPEN],
                _ => {}
            }
        }
        if has_outer_list && outer_count > 1 {
            Self::Vectors
        } else {
            Self::Doubtful
        }
    }

    pub(crate) fn hold_vectors(self) -> bool {
        matches!(self, Self::Vectors | Self::NestedVectors)
    }
}

impl<R: Units> Parser<'_, R> {
    /// Reads the whole text as vectors of one length, which is the `rank` if that is given.
    pub(in crate::text) fn vectors(
        mut self,
        mut rank: Option<usize>,
    ) -> Result<Vec<Vec<Polynomial<R>>>> {
        self.refuse_excess_terms()?;
        let start = self.token.start;
        let is_nested = Brackets::of(self.text, start) == Brackets::NestedVectors;
        if is_nested {
            self.descend()?;
            self.advance();
        }
        let mut vectors = Vec::new();
        while !matches!(self.token.kind, Kind::End | Kind::Close(_)) {
            let start = self.token.start;
            let vector = self.vector()?;
            let expected = *rank.get_or_insert(vector.len());
            if vector.len() != expected {
                let fault = format!("this vector has length {}, not {expected}", vector.len());
                return Err(self.error(start, fault));
            }
            vectors.push(vector);
            if self.token.kind == OPEN && !self.token.starts_line {
                return Err(self.unexpected("a comma"));
            }
            self.skip_separators();
        }
        if is_nested {
            self.close(']', start)?;
            self.skip_separators();
        }
        if self.token.kind != Kind::End {
            return Err(self.unexpected("the end"));
        }
        Ok(vectors)
    }

    fn vector(&mut self) -> Result<Vec<Polynomial<R>>> {
        if self.token.kind != OPEN {
            let fault = format!(
                "expected a vector such as `[x, y]`, found `{}`",
                excerpt(self.token.text)
            );
            return Err(self.error(self.token.start, fault));
        }
        self.descend()?;
        let start = self.advance().start;
        let mut entries = vec![self.sum()?];
        // A semicolon would end the row of a matrix, and is not taken for a comma.
        while self.token.text == "," {
            self.advance();
            entries.push(self.sum()?);
        }
        self.close(']', start)?;
        Ok(entries)
    }

    pub(super) fn skip_separators(&mut self) {
        while self.token.kind == Kind::Separator {
            self.advance();
        }
    }
}
