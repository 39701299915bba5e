//! Rows of values: spaced or CSV, under a title or not, or in the brackets of Python, MATLAB or GAP.

use std::fmt::Display;

use super::row::Builder;
pub use super::row::Row;
use super::source::Source;
use crate::cli::failure::{Failure, Result};
use crate::cli::progress;

const MOST_TITLES: usize = 4;

pub struct Table {
    source: Source,
    line: String,
    /// How much of the line has been read.
    position: usize,
    depth: usize,
    /// The line of the outermost open bracket.
    opened_on: usize,
    /// Whether commas on this line are decimal, because semicolons separate its cells.
    has_semicolons: bool,
    titles: usize,
    /// How many columns the last heading names, if it is a CSV header.
    named_columns: Option<usize>,
    /// Whether decimal commas, and points, have been seen.
    marks: [bool; 2],
    has_data: bool,
}

/// Whether `cell` is meant as a value, well-formed or not.
pub fn looks_numeric(cell: &str) -> bool {
    cell.starts_with(|c: char| c.is_numeric() || "+-.?#".contains(c))
        || cell.parse::<f64>().is_ok()
        || cell == "FAIL"
}

/// The part of `line` that holds values: no comment, and no `G = array` or `dtype=int`.
fn content(line: &str, depth: usize) -> String {
    let is_spreadsheet_error = |at: usize| {
        ["#N/A", "#DIV/0!", "#VALUE!", "#REF!", "#NUM!", "#NAME?"]
            .iter()
            .any(|error| line[at..].starts_with(error))
    };
    let comment =
        line.match_indices(['#', '%']).map(|(at, _)| at).find(|&at| !is_spreadsheet_error(at));
    let line = &line[..comment.unwrap_or(line.len())];
    let line = line.split_once("//").map_or(line, |(before, _)| before);
    let (line, close) =
        line.split_once("dtype=").map_or((line.trim(), ""), |(before, _)| (before.trim(), ")"));
    let is_preamble = |before: &str| {
        before.starts_with(char::is_alphabetic)
            && (before.contains('=') || !before.contains([' ', ',', ';', '+', '*']))
    };
    match line.find(['[', '(', '{']) {
        Some(open) if depth == 0 && is_preamble(&line[..open]) => [&line[open..], close].concat(),
        _ => [line, close].concat(),
    }
}

impl Table {
    pub fn new(source: Source) -> Self {
        Self {
            source,
            line: String::new(),
            position: 0,
            depth: 0,
            opened_on: 0,
            has_semicolons: false,
            titles: 0,
            named_columns: None,
            marks: [false; 2],
            has_data: false,
        }
    }

    pub fn open(path: &std::path::Path) -> Result<Self> {
        Ok(Self::new(Source::open(path)?))
    }

    pub fn name(&self) -> &str {
        &self.source.name
    }

    /// Whether the next row may have to be waited for.
    pub fn is_drained(&self) -> bool {
        self.position == self.line.len() && self.source.is_drained()
    }

    pub fn error(&self, line: usize, message: impl Display) -> Failure {
        Failure::input(format!("{}: line {line}: {message}", self.name()))
    }

    /// Every row that `next` gives, of which there must be one at least.
    pub fn rows(&mut self, next: impl Fn(&mut Self) -> Result<Option<Row>>) -> Result<Vec<Row>> {
        let rows: Vec<Row> =
            std::iter::from_fn(|| next(self).transpose()).collect::<Result<_>>()?;
        if rows.is_empty() {
            Err(Failure::input("there are no values").at(self.name()))
        } else {
            Ok(rows)
        }
    }

    /// The next row of values. Leading rows of words are titles, and are passed over with a note.
    pub fn next_row(&mut self, is_value: impl Fn(&str) -> bool) -> Result<Option<Row>> {
        while let Some((row, fault)) = self.scan()? {
            let words = || row.cells().filter(|cell| !is_value(cell)).count();
            let is_title = || {
                row.cells().next().is_some_and(|first| !looks_numeric(first))
                    && 2 * words() > row.len()
            };
            if !self.has_data && self.titles < MOST_TITLES && is_title() {
                self.titles += 1;
                self.named_columns = Some(row.len()).filter(|_| !row.has_bare_space);
                progress::note(format_args!(
                    "note: {}: line {} is taken as a heading",
                    self.name(),
                    row.line
                ));
                continue;
            }
            self.has_data = true;
            return fault
                .or_else(|| self.doubt(&row))
                .map_or(Ok(()), |fault| Err(self.error(row.line, fault)))
                .map(|()| Some(row));
        }
        if self.titles > 0 && !self.has_data {
            return Err(self.error(self.source.line, "there are headings but no values"));
        }
        Ok(None)
    }

    /// What the rows above, or a comma within a cell, leave in doubt about `row`.
    fn doubt(&mut self, row: &Row) -> Option<String> {
        self.marks =
            [self.marks[0] || row.text.contains(','), self.marks[1] || row.text.contains('.')];
        let is_grouped = |cell: &&str| {
            cell.trim_start_matches('-').split_once(',').is_some_and(|(thousands, rest)| {
                (1..=3).contains(&thousands.len()) && !thousands.starts_with('0') && rest.len() == 3
            })
        };
        if self.named_columns.is_some_and(|count| {
            (row.len() + 1..=row.len() + row.trailing_separators).contains(&count)
        }) {
            Some(format!("value {} is missing", row.len() + 1))
        } else if self.marks == [true; 2] {
            Some("numbers have both commas and points, so either can mark decimals or part thousands; write decimal points alone".into())
        } else {
            let cell =
                row.cells().filter(|_| self.marks[0] && !self.has_semicolons).find(is_grouped)?;
            Some(format!(
                "`{cell}` can be {} or {}; write one of those",
                cell.replace(',', "."),
                cell.replace(',', "")
            ))
        }
    }

    fn next_line(&mut self) -> Result<bool> {
        let mut line = String::new();
        let found = self.source.read_line(&mut line)?;
        (self.line, self.position) = (content(&line, self.depth), 0);
        self.has_semicolons = self.depth == 0
            && !self.line.contains(['[', '(', '{'])
            && self.line.trim_end_matches(';').contains(';');
        Ok(found)
    }

    /// The next non-empty row, and what is wrong with it if it is meant as values.
    fn scan(&mut self) -> Result<Option<(Row, Option<String>)>> {
        let mut builder = Builder::default();
        loop {
            let Some(c) = self.line[self.position..].chars().next() else {
                // Within nested brackets, or after a comma within any, a row runs on.
                let runs_on = self.depth > 1 || self.depth == 1 && self.line.ends_with(',');
                builder.end_cell();
                if !runs_on && builder.row.len() > 0 {
                    return Ok(Some(builder.finish()));
                }
                if !runs_on {
                    builder = Builder::default();
                }
                if self.next_line()? {
                    continue;
                }
                return if self.depth > 0 {
                    Err(self.error(self.opened_on, "a bracket is never closed"))
                } else {
                    Ok(None)
                };
            };
            self.position += c.len_utf8();
            match c {
                '"' => builder.is_quoted ^= true,
                ',' if builder.is_quoted || self.has_semicolons => {
                    builder.push(c, self.source.line)
                }
                '(' if builder.start.is_some() => {
                    builder.brackets += 1;
                    builder.push(c, self.source.line);
                }
                ')' if builder.brackets > 0 => {
                    builder.brackets -= 1;
                    builder.push(c, self.source.line);
                }
                '[' | '(' | '{' if builder.row.len() == 0 && builder.start.is_none() => {
                    if self.depth == 0 {
                        self.opened_on = self.source.line;
                    }
                    self.depth += 1;
                    builder = Builder::default();
                }
                ']' | ')' | '}' | ';' if self.depth > 0 => {
                    self.depth -= usize::from(c != ';');
                    builder.end_cell();
                    if builder.row.len() > 0 {
                        return Ok(Some(builder.finish()));
                    }
                }
                ',' | ';' => builder.separate(
                    c == ','
                        && self.line[self.position..].starts_with(|c: char| c.is_ascii_digit()),
                ),
                '\t' if self.line[self.position..].starts_with('\t') => {
                    builder.row.has_tab_gap = true
                }
                '\'' | '\u{200b}' => {}
                _ if c.is_whitespace() => builder.end_cell(),
                '−' => builder.push('-', self.source.line),
                _ => builder.push(c, self.source.line),
            }
        }
    }
}
