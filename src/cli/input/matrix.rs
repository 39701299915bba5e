//! A matrix over a finite field, by rows or in MacKay's alist format.

use escalier::{GaloisField, Matrix};

use super::table::Table;
use super::{alist, words};
use crate::cli::failure::{At, Result};

/// The file is an alist if its name or its shape says so.
pub fn read(mut table: Table, field: &GaloisField) -> Result<Matrix<GaloisField>> {
    table.largest = Some(field.largest());
    let rows = table.rows(|table| words::next_row(table, field))?;
    if alist::is_alist(&table, &rows) {
        return alist::read(&table, &rows, field);
    }
    let width = words::entries(&table, &rows[0], field, None)?.len();
    let entries = rows
        .iter()
        .map(|row| words::entries(&table, row, field, Some(width)))
        .collect::<Result<Vec<_>>>()?;
    Matrix::new(field.clone(), entries).at(table.name())
}
