//! A matrix over a finite field, by rows or in MacKay's alist format.

use escalier_algebra::{GaloisField, Matrix};

use super::alist;
use super::source::Source;
use super::table::{Row, Table};
use super::words::{self, SymbolReader, unerased};
use crate::front::{InFile, Result};

/// Reads a matrix by rows, or as a binary alist if the file's name or its layout says that it is one.
pub fn matrix(source: Source, field: &GaloisField) -> Result<Matrix<GaloisField>> {
    let (table, rows) = all_rows(source, field)?;
    if alist::is_alist(&table, &rows) {
        return alist::read(&table, &rows, field);
    }
    let entries = entries(&table, &rows, field, true)?;
    Matrix::new(field.clone(), entries).in_file(table.source().name())
}

/// Reads rows of equally many symbols, such as the points of a code. Unlike in a matrix, digits are never run together.
pub(super) fn symbol_rows(source: Source, field: &GaloisField) -> Result<Vec<Vec<u64>>> {
    let (table, rows) = all_rows(source, field)?;
    entries(&table, &rows, field, false)
}

/// There is at least one.
fn all_rows(source: Source, field: &GaloisField) -> Result<(Table, Vec<Row>)> {
    let mut table = Table::new(source);
    table.largest = Some(field.largest());
    let rows = table.rows(&|table| words::advance(table, field))?;
    Ok((table, rows))
}

fn entries(
    table: &Table,
    rows: &[Row],
    field: &GaloisField,
    allows_runs: bool,
) -> Result<Vec<Vec<u64>>> {
    let mut reader = SymbolReader {
        table,
        field,
        length: None,
        allows_negatives: true,
        allows_runs,
    };
    let mut entries = Vec::with_capacity(rows.len());
    for row in rows {
        let symbols = unerased(table, row.line, reader.read(row)?)?;
        reader.length = Some(symbols.len());
        entries.push(symbols);
    }
    Ok(entries)
}
