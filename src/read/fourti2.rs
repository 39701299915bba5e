//! One of 4ti2's files: a matrix of integers, or a row of relations, under a line with its two sizes.

use escalier_algebra::lattice::Relation;

use super::source::Source;
use super::table::cell::{looks_numeric, quoted};
use super::table::{Row, Table};
use crate::front::Result;

/// A file with no rows can claim any number of columns, and the kernel's basis has their square.
const MOST_COLUMNS: usize = 4096;

/// A matrix of integers, as in 4ti2's files.
///
/// ```
/// use escalier::Options;
/// use escalier::lattice::Lattice;
/// use escalier::read::{IntegerMatrix, Source};
///
/// let matrix = IntegerMatrix::read(Source::from_text("cubic.mat", "2 4\n1 1 1 1\n0 1 2 3"))?;
/// let lattice = Lattice::kernel(matrix.columns, &matrix.rows)?;
/// assert_eq!(lattice.markov_basis(&Options::new())?.len(), 3);
/// # Ok::<(), escalier::front::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct IntegerMatrix {
    /// The length of each row, which is known even if there are none.
    pub columns: usize,
    /// The rows.
    pub rows: Vec<Vec<i64>>,
}

impl IntegerMatrix {
    /// Reads a matrix under a line with its two sizes, or in brackets without that line.
    pub fn read(source: Source) -> Result<Self> {
        let mut table = Table::new(source);
        let rows = table.rows(&|table| table.advance(&mut looks_numeric))?;
        let first = &rows[0];
        let mut numbers = Vec::new();
        if first.is_in_brackets {
            numbers.extend([rows.len() as i64, first.len() as i64]);
        }
        for row in &rows {
            push_integers(&table, row, &mut numbers)?;
        }
        let Some((height, columns)) = sizes(&numbers) else {
            let message =
                format!("expected the numbers of rows and of columns (1 to {MOST_COLUMNS})");
            return Err(table.error(first.line, message));
        };

        // The entries may be laid out freely. Where each row has a line, a ragged one can be named.
        let body = &rows[usize::from(!first.is_in_brackets)..];
        let has_line_per_row = body.len() == height && (first.is_in_brackets || first.len() == 2);
        if has_line_per_row && let Some(row) = body.iter().find(|row| row.len() != columns) {
            let message = format!("this row has length {}, not {columns}", row.len());
            return Err(table.error(row.line, message));
        }
        let entries = &numbers[2..];
        if height.checked_mul(columns) != Some(entries.len()) {
            let count = entries.len();
            let message = format!(
                "the sizes are {height} by {columns}, but the number of entries is {count}"
            );
            return Err(table.error(first.line, message));
        }
        let rows = entries.chunks(columns).map(<[i64]>::to_vec).collect();
        Ok(Self { columns, rows })
    }
}

fn push_integers(table: &Table, row: &Row, numbers: &mut Vec<i64>) -> Result<()> {
    for cell in row.cells() {
        let Ok(number) = cell.parse() else {
            let message = format!("{} is not an integer of at most 64 bits", quoted(cell));
            return Err(table.error(row.line, message));
        };
        numbers.push(number);
    }
    Ok(())
}

/// The first two numbers, if they can be the numbers of rows and of columns.
fn sizes(numbers: &[i64]) -> Option<(usize, usize)> {
    let height = usize::try_from(*numbers.first()?).ok()?;
    let columns = usize::try_from(*numbers.get(1)?).ok()?;
    let is_allowed = (1..=MOST_COLUMNS).contains(&columns);
    is_allowed.then_some((height, columns))
}

/// Reads the relations of this many `rows` to zero: `<`, `=` or `>`, or else −1, 0 or 1. Equality is always allowed.
pub(super) fn read_relations(mut source: Source, rows: usize) -> Result<Vec<Relation>> {
    let mut cells = Vec::new();
    while let Some(line) = source.next_line()?.map(|line| line.into_owned()) {
        let values = line.split('#').next().unwrap_or_default();
        let parts = values.split(|c: char| c.is_whitespace() || c == ',');
        cells.extend(
            parts
                .filter(|part| !part.is_empty())
                .map(|part| (source.line(), part.to_owned())),
        );
    }
    let sizes = ["1".to_owned(), rows.to_string()];
    if !cells.iter().take(2).map(|(_, cell)| cell).eq(&sizes) || cells.len() != 2 + rows {
        let message = format!(
            "expected the sizes `1 {rows}`, and then a relation for each row of the matrix"
        );
        return Err(source.error(cells.first().map_or(1, |(line, _)| *line), &message));
    }
    let relation = |(line, cell): &(usize, String)| match cell.as_str() {
        "<" | "<=" | "≤" | "-1" => Ok(Relation::AtMost),
        "=" | "==" | "0" => Ok(Relation::Equal),
        ">" | ">=" | "≥" | "1" => Ok(Relation::AtLeast),
        _ => Err(source.error(
            *line,
            &format!("{} is none of the relations <, = and >", quoted(cell)),
        )),
    };
    cells[2..].iter().map(relation).collect()
}
