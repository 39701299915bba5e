//! The rows of values in a file, past its headings and with nothing left in doubt.
//!
//! `line` strips a line to its values, `scanner` cuts those into a `row` of cells, and `cell` reads
//! the numbers in them. One row is held at a time, so reading allocates nothing for each row.

pub(super) mod cell;
mod line;
mod row;
mod scanner;

use std::fmt::Display;

use self::cell::looks_numeric;
pub(super) use self::row::Row;
use self::scanner::Scanner;
use super::source::Source;
use crate::front::{Error, Result};

/// A file with more leading rows of words than this is unlikely to be a table at all.
const MOST_HEADINGS: usize = 4;

/// A row such as `0,1` is too short to be taken for the numbers of the columns.
const FEWEST_NUMBERED_COLUMNS: usize = 3;

/// A shorter cell with one letter, such as `x12`, is a name and not a mistyped run of digits.
const SHORTEST_MISTYPED_RUN: usize = 4;

/// Tells whether a cell is meant as a value, well-formed or not.
pub(super) type IsValue<'a> = &'a mut dyn FnMut(&str) -> bool;

pub(super) struct Table {
    /// The length of every row, if that is known. A shorter one in brackets then goes on below.
    pub(super) width: Option<usize>,
    /// The largest value, if there is one. Column numbers that pass it are a heading.
    pub(super) largest: Option<u64>,
    scanner: Scanner,
    headings: usize,
    /// How many columns the last heading names, if it is a CSV header.
    named_columns: Option<usize>,
    /// Whether that header leaves its first column unnamed.
    has_unnamed_column: bool,
    has_values: bool,
    has_decimal_commas: bool,
    has_decimal_points: bool,
}

impl Table {
    pub(super) fn new(source: Source) -> Self {
        Self {
            width: None,
            largest: None,
            scanner: Scanner::new(source),
            headings: 0,
            named_columns: None,
            has_unnamed_column: false,
            has_values: false,
            has_decimal_commas: false,
            has_decimal_points: false,
        }
    }

    pub(super) fn source(&self) -> &Source {
        &self.scanner.source
    }

    pub(super) fn source_mut(&mut self) -> &mut Source {
        &mut self.scanner.source
    }

    /// The row that [`Self::advance`] last moved to.
    pub(super) fn row(&self) -> &Row {
        self.scanner.row()
    }

    /// Whether the next row may have to be waited for.
    pub(super) fn is_drained(&self) -> bool {
        self.scanner.is_drained()
    }

    pub(super) fn error(&self, line: usize, message: impl Display) -> Error {
        self.source().error(line, &message)
    }

    pub(super) fn no_values(&self) -> Error {
        Error::Malformed("there are no values".into()).in_file(self.source().name())
    }

    /// A copy of each row that `advance` moves to. There must be one at least.
    pub(super) fn rows(&mut self, advance: &dyn Fn(&mut Self) -> Result<bool>) -> Result<Vec<Row>> {
        let mut rows = Vec::new();
        while advance(self)? {
            rows.push(self.row().clone());
        }
        if rows.is_empty() {
            return Err(self.no_values());
        }
        Ok(rows)
    }

    /// Moves to the next row of values, and tells whether there is one. Leading rows of words are
    /// headings, and are passed over with a note.
    pub(super) fn advance(&mut self, is_value: IsValue) -> Result<bool> {
        while self.scanner.scan(self.width)? {
            if !self.has_values && self.headings < MOST_HEADINGS && self.is_heading(is_value) {
                self.take_heading();
                continue;
            }
            self.has_values = true;
            let text = self.scanner.row().text().as_bytes();
            self.has_decimal_commas |= text.contains(&b',');
            self.has_decimal_points |= text.contains(&b'.');
            return match self.doubt() {
                Some(doubt) => Err(self.error(self.row().line, doubt)),
                None => Ok(true),
            };
        }
        if self.headings > 0 && !self.has_values {
            return Err(self.error(self.source().line(), "there are headings but no values"));
        }
        Ok(false)
    }

    fn take_heading(&mut self) {
        let row = self.scanner.row();
        self.headings += 1;
        self.has_unnamed_column = row.starts_empty;
        self.named_columns = if row.has_bare_space {
            None
        } else {
            Some(row.len())
        };
        self.source().note(row.line, "is taken as a heading");
    }

    fn is_heading(&self, is_value: IsValue) -> bool {
        let row = self.row();
        if let Some(first) = first_column_number(row) {
            let last = first + row.len() as u64 - 1;
            let is_heading = self.largest.is_some_and(|largest| last > largest);
            if !is_heading && first == 0 {
                let guess = "is taken as values; if it numbers the columns, start it with #";
                self.source().note(row.line, guess);
            }
            return is_heading;
        }
        if looks_numeric(row.first()) || is_mistyped_run(row) {
            return false;
        }
        let words = row.cells().filter(|cell| !is_value(cell)).count();
        2 * words > row.len()
    }

    /// What the row's separators, the rows above or a comma within a cell leave in doubt.
    fn doubt(&self) -> Option<String> {
        let row = self.row();
        let missing = |place: usize| Some(format!("value {place} is missing"));
        let doubt = if let Some(place) = row.first_gap {
            return missing(place);
        } else if row.has_mixed_separators() {
            "a comma here can be a decimal comma or part two values; \
             write decimals with a point, and use one kind of separator"
        } else if self.has_gap_at_end() {
            return missing(row.len() + 1);
        } else if self.has_unnamed_column && self.named_columns == Some(row.len() - 1) {
            "the first column has no name, so it can be values or row numbers; name or remove it"
        } else if row.has_semicolons && row.has_bare_space {
            "a semicolon here can part two values or two rows; \
             put the rows in brackets, or one on a line"
        } else if self.has_decimal_commas && self.has_decimal_points {
            "numbers have both commas and points, so either can mark decimals or part thousands; \
             write decimal points alone"
        } else if self.has_decimal_commas && !row.has_semicolons {
            return row.cells().find_map(doubt_of_thousands);
        } else {
            return None;
        };
        Some(doubt.into())
    }

    /// Whether the row ends in an empty cell for which the header has a column.
    fn has_gap_at_end(&self) -> bool {
        let row = self.row();
        let columns = self.named_columns.unwrap_or(0);
        columns > row.len() && columns <= row.len() + row.trailing_separators
    }
}

/// 0 or 1, if `row` counts up from that as the numbers of the columns of a CSV file would.
fn first_column_number(row: &Row) -> Option<u64> {
    if row.len() < FEWEST_NUMBERED_COLUMNS || row.has_bare_space || row.is_in_brackets {
        return None;
    }
    [0, 1].into_iter().find(|&first| {
        let mut numbered = row.cells().zip(first..);
        numbered.all(|(cell, number)| cell.parse() == Ok(number))
    })
}

/// Whether `row` is one run of digits with a single other character, which is a typing error.
fn is_mistyped_run(row: &Row) -> bool {
    let cell = row.first();
    row.len() == 1
        && cell.len() >= SHORTEST_MISTYPED_RUN
        && cell.chars().filter(|c| !c.is_ascii_digit()).count() == 1
}

/// The two readings of a cell such as `1,250`, whose comma may separate thousands.
fn doubt_of_thousands(cell: &str) -> Option<String> {
    let (thousands, rest) = cell.trim_start_matches('-').split_once(',')?;
    if !(1..=3).contains(&thousands.len()) || thousands.starts_with('0') || rest.len() != 3 {
        return None;
    }
    Some(format!(
        "`{cell}` can be {} or {}; write one of those",
        cell.replace(',', "."),
        cell.replace(',', "")
    ))
}
