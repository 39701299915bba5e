//! Points and arrays, whose rows hold elements of any field.
//!
//! The rows are streamed. Each cell is put into its standard spelling, so that a repeated point is
//! known by its text and is dropped at once.

use escalier_algebra::AnyField;

use super::source::Source;
use super::spelling::Speller;
use super::table::Table;
use super::table::cell::{looks_numeric, quoted};
use crate::dynamic::field::erase;
use crate::dynamic::rows::{DistinctRows, Rows};
use crate::dynamic::{AnyArray, AnyPoints};
use crate::front::{Error, Result};

/// Reads one point from each row. A point that is repeated counts once.
///
/// ```
/// use escalier::read::{self, Source};
/// use escalier::{Lex, Options};
///
/// let points = read::points(Source::from_text("points", "0 0\n1 1\n0 0"), &"7".parse()?)?;
/// let basis = points.ideal(Lex.into(), &Options::new())?;
/// assert_eq!(basis.to_string(), "x2^2+6*x2,\nx1+6*x2");
/// # Ok::<(), escalier::front::Error>(())
/// ```
pub fn points(source: Source, field: &AnyField) -> Result<AnyPoints> {
    let mut points = DistinctRows::default();
    let dimension = read(source, field, Layout::Rectangle, &mut |row| {
        points.insert(row)
    })?;
    Ok(AnyPoints::new(field.clone(), dimension, points.into_rows()))
}

/// Reads an array whose row i is u(i,0), u(i,1) and so on. No row may be longer than the one above.
pub fn array(source: Source, field: &AnyField) -> Result<AnyArray> {
    let mut rows = Rows::default();
    read(source, field, Layout::Tapering, &mut |row| rows.push(row))?;
    erase(field)?.array(&rows, false)
}

/// Reads a rectangle of values as one period of an infinite array.
pub fn periodic_array(source: Source, field: &AnyField) -> Result<AnyArray> {
    let mut rows = Rows::default();
    read(source, field, Layout::Rectangle, &mut |row| rows.push(row))?;
    erase(field)?.array(&rows, true)
}

/// The points whose coordinates are written in these `cells`, as they would be in a file.
#[doc(hidden)]
pub fn points_from_cells(cells: &[Vec<String>], field: &AnyField) -> Result<AnyPoints> {
    let mut points = DistinctRows::default();
    spell_cells(cells, field, Layout::Rectangle, &mut |row| {
        points.insert(row)
    })?;
    Ok(AnyPoints::new(
        field.clone(),
        cells[0].len(),
        points.into_rows(),
    ))
}

/// The array whose values are written in these `cells`, which are one period if it `is_periodic`.
#[doc(hidden)]
pub fn array_from_cells(
    cells: &[Vec<String>],
    field: &AnyField,
    is_periodic: bool,
) -> Result<AnyArray> {
    let layout = if is_periodic {
        Layout::Rectangle
    } else {
        Layout::Tapering
    };
    let mut rows = Rows::default();
    spell_cells(cells, field, layout, &mut |row| rows.push(row))?;
    erase(field)?.array(&rows, is_periodic)
}

/// Gives `take` the text of each row of `cells`, as [`Rows`] holds it. There must be a row.
fn spell_cells(
    cells: &[Vec<String>],
    field: &AnyField,
    layout: Layout,
    take: &mut dyn FnMut(&str),
) -> Result<()> {
    let mut speller = Speller::new(field)?;
    let Some(mut above) = cells.first().map(Vec::len) else {
        return Err(Error::Malformed("there are no values".into()));
    };
    let mut text = String::new();
    for (number, row) in (1..).zip(cells) {
        let fault = |what: String| Error::Malformed(format!("row {number}: {what}"));
        let length = row.len();
        if length == 0 {
            return Err(fault("there are no values".into()));
        }
        if length > above || length < above && layout == Layout::Rectangle {
            return Err(fault(format!(
                "it has length {length}, but the one above {above}"
            )));
        }
        above = length;
        spell_all(row.iter().map(String::as_str), &mut speller, &mut text)
            .map_err(|bad| fault(bad.message(field)))?;
        take(&text);
    }
    Ok(())
}

#[derive(Clone, Copy, PartialEq)]
enum Layout {
    /// The rows have one length.
    Rectangle,
    /// No row is longer than the one above.
    Tapering,
}

/// Gives `take` the text of each row, as [`Rows`] holds it. Returns the length of the last row.
fn read(
    source: Source,
    field: &AnyField,
    layout: Layout,
    take: &mut dyn FnMut(&str),
) -> Result<usize> {
    let mut speller = Speller::new(field)?;
    let mut table = Table::new(source);
    table.largest = speller.largest_symbol();
    let mut lengths = Lengths::new(layout);
    let mut text = String::new();
    let mut first_bad_value = None;
    while table.advance(&mut |cell| looks_numeric(cell) || speller.is_element(cell))? {
        // A doubt about the table, even further down, is reported before a bad value.
        if first_bad_value.is_some() {
            continue;
        }
        // Only bits may be run together.
        let are_bits = table.largest == Some(1);
        match spell_all(table.row().symbols(are_bits), &mut speller, &mut text) {
            Ok(length) => {
                lengths.observe(&table, length);
                take(&text);
            }
            Err(bad) => first_bad_value = Some(table.error(table.row().line, bad.message(field))),
        }
    }
    match first_bad_value {
        Some(error) => Err(error),
        None => lengths.check(&table),
    }
}

/// Puts the spellings of the `cells` of one row into `text`, and gives their number.
fn spell_all<'a>(
    cells: impl ExactSizeIterator<Item = &'a str>,
    speller: &mut Speller,
    text: &mut String,
) -> Result<usize, BadValue<'a>> {
    text.clear();

    let length = cells.len();
    for (place, cell) in (1..).zip(cells) {
        speller.spell(cell, text).ok_or(BadValue { place, cell })?;
        text.push(if place < length { ' ' } else { '\n' });
    }
    Ok(length)
}

/// A cell that is no element, with its place in the row from 1.
struct BadValue<'a> {
    place: usize,
    cell: &'a str,
}

impl BadValue<'_> {
    fn message(&self, field: &AnyField) -> String {
        let fault = match self.cell {
            "?" => "is a hole".into(),
            _ => format!("is not in {}", field.name()),
        };
        format!("value {}, {}, {fault}", self.place, quoted(self.cell))
    }
}

/// Checks the lengths of the rows as they pass, and keeps the first fault of each kind.
struct Lengths {
    layout: Layout,
    above: Option<RowAbove>,
    misfit: Option<Error>,
    /// The first line with two tabs in a row.
    tab_gap: Option<usize>,
}

#[derive(Clone, Copy)]
struct RowAbove {
    line: usize,
    length: usize,
}

impl Lengths {
    fn new(layout: Layout) -> Self {
        Self {
            layout,
            above: None,
            misfit: None,
            tab_gap: None,
        }
    }

    /// Takes in the table's current row, which has this many elements.
    fn observe(&mut self, table: &Table, length: usize) {
        let line = table.row().line;
        if table.row().has_tab_gap && self.tab_gap.is_none() {
            self.tab_gap = Some(line);
        }
        let Some(above) = self.above.replace(RowAbove { line, length }) else {
            return;
        };
        if length == above.length || self.misfit.is_some() {
            return;
        }
        if self.layout == Layout::Rectangle {
            let expected = above.length;
            let message = format!("this row has length {length}, but the one above {expected}");
            self.misfit = Some(table.error(line, message));
        } else if length > above.length {
            let message = "this row is shorter than the next, so the array has a hole";
            self.misfit = Some(table.error(above.line, message));
        }
    }

    /// The length of the last row, if no fault was found.
    fn check(self, table: &Table) -> Result<usize> {
        let last = self.above.ok_or_else(|| table.no_values())?;
        if let Some(misfit) = self.misfit {
            return Err(misfit);
        }
        // Where all rows have one length, a gap can only be alignment.
        match self.tab_gap {
            Some(line) if self.layout == Layout::Tapering => {
                let message = "two tabs here can be a hole or only alignment; use one";
                Err(table.error(line, message))
            }
            _ => Ok(last.length),
        }
    }
}
