//! A matrix over a finite field, by rows or in MacKay's alist format.

use escalier_algebra::{GaloisField, Matrix};

use super::alist;
use super::source::Source;
use super::table::Table;
use super::words::{self, SymbolReader, unerased};
use crate::front::{InFile, Result};

/// Reads a matrix by rows, or as a binary alist if the file's name or its layout says that it is one.
pub fn matrix(source: Source, field: &GaloisField) -> Result<Matrix<GaloisField>> {
    let mut table = Table::new(source);
    table.largest = Some(field.largest());
    let rows = table.rows(&|table| words::advance(table, field))?;
    if alist::is_alist(&table, &rows) {
        return alist::read(&table, &rows, field);
    }
    let mut reader = SymbolReader {
        table: &table,
        field,
        length: None,
        allows_negatives: true,
    };
    let first_row = unerased(&table, rows[0].line, reader.read(&rows[0])?)?;
    reader.length = Some(first_row.len());
    let mut entries = Vec::with_capacity(rows.len());
    for row in rows {
        entries.push(unerased(&table, row.line, reader.read(&row)?)?);
    }
    Matrix::new(field.clone(), entries).in_file(table.source().name())
}
