//! Rows of values: spaced or CSV, under a title or not, or in the brackets of Python, MATLAB or GAP.

use std::fmt::Display;
use std::ops::Range;

use super::source::Source;
use crate::cli::failure::{Failure, Result};
use crate::cli::progress;

const MOST_TITLES: usize = 4;

#[derive(Default)]
pub struct Row {
    pub line: usize,
    /// Whether tabs leave a gap, which may be an empty cell or only alignment.
    pub has_tab_gap: bool,
    text: String,
    cells: Vec<Range<usize>>,
}

impl Row {
    pub fn cells(&self) -> impl ExactSizeIterator<Item = &str> + Clone {
        self.cells.iter().map(|range| &self.text[range.clone()])
    }

    pub fn len(&self) -> usize {
        self.cells.len()
    }
}

pub struct Table {
    source: Source,
    line: String,
    /// How much of the line has been read.
    position: usize,
    depth: usize,
    /// Whether commas on this line are decimal, because semicolons separate its cells.
    has_semicolons: bool,
    titles: usize,
    has_data: bool,
}

/// Whether `cell` is meant as a value, well-formed or not.
pub fn looks_numeric(cell: &str) -> bool {
    cell.starts_with(|c: char| c.is_numeric() || "+-.?#".contains(c))
        || cell.parse::<f64>().is_ok()
        || cell == "FAIL"
}

/// The part of `line` that holds values: no comment, and none of `G = array(` or `, dtype=int)`.
fn content(line: &str, depth: usize) -> &str {
    let is_spreadsheet_error = |at: usize| {
        ["#N/A", "#DIV/0!", "#VALUE!", "#REF!", "#NUM!", "#NAME?"]
            .iter()
            .any(|error| line[at..].starts_with(error))
    };
    let comment =
        line.match_indices(['#', '%']).map(|(at, _)| at).find(|&at| !is_spreadsheet_error(at));
    let line = &line[..comment.unwrap_or(line.len())];
    let line = line
        .split_once("//")
        .or(line.split_once("dtype="))
        .map_or(line, |(before, _)| before)
        .trim();
    let is_preamble = |before: &str| {
        before.starts_with(char::is_alphabetic)
            && (before.contains('=') || !before.contains([' ', ',', ';', '+', '*']))
    };
    match line.find(['[', '(', '{']) {
        Some(open) if depth == 0 && is_preamble(&line[..open]) => &line[open..],
        _ => line,
    }
}

impl Table {
    pub fn new(source: Source) -> Self {
        Self {
            source,
            line: String::new(),
            position: 0,
            depth: 0,
            has_semicolons: false,
            titles: 0,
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
                progress::note(format_args!(
                    "note: {}: line {} is taken as a heading",
                    self.name(),
                    row.line
                ));
                continue;
            }
            self.has_data = true;
            return fault
                .map_or(Ok(()), |fault| Err(self.error(row.line, fault)))
                .map(|()| Some(row));
        }
        if self.titles > 0 && !self.has_data {
            return Err(self.error(self.source.line, "there are headings but no values"));
        }
        Ok(None)
    }

    fn next_line(&mut self) -> Result<bool> {
        let mut line = String::new();
        let found = self.source.read_line(&mut line)?;
        (self.line, self.position) = (content(&line, self.depth).into(), 0);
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
                return if builder.row.len() > 0 {
                    Err(self.error(builder.row.line, "a bracket is never closed"))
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

#[derive(Default)]
struct Builder {
    row: Row,
    /// Where the cell being read starts.
    start: Option<usize>,
    /// Round brackets open within that cell, as in `Z(2)`.
    brackets: usize,
    is_quoted: bool,
    /// Commas or semicolons since the last cell.
    separators: usize,
    hole: Option<usize>,
    has_tight_comma: bool,
    has_bare_space: bool,
}

impl Builder {
    fn push(&mut self, c: char, line: usize) {
        if self.start.is_none() {
            let is_first = self.row.cells.is_empty();
            if is_first {
                self.row.line = line;
            }
            if self.separators > usize::from(!is_first) {
                self.hole.get_or_insert(self.row.len() + 1);
            }
            self.has_bare_space |= !is_first && self.separators == 0;
            (self.start, self.separators) = (Some(self.row.text.len()), 0);
        }
        self.row.text.push(c);
    }

    fn end_cell(&mut self) {
        self.brackets = 0;
        self.row.cells.extend(self.start.take().map(|start| start..self.row.text.len()));
    }

    fn separate(&mut self, is_comma_before_digit: bool) {
        self.has_tight_comma |= is_comma_before_digit && self.start.is_some();
        self.end_cell();
        self.separators += 1;
    }

    fn finish(self) -> (Row, Option<String>) {
        let mixed = (self.has_tight_comma && self.has_bare_space).then(|| {
            "a comma here can be a decimal comma or part two values; write decimals with a point, and use one kind of separator".into()
        });
        (self.row, self.hole.map(|place| format!("value {place} is missing")).or(mixed))
    }
}
