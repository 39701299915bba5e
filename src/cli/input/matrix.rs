//! A matrix over a finite field, by rows or in MacKay's alist format.

use escalier::{GaloisField, Matrix};

use super::cell::natural;
use super::table::{Row, Table};
use super::words;
use crate::cli::failure::{At, Result};

/// The file is an alist if its name or its shape says so.
pub fn read(mut table: Table, field: &GaloisField) -> Result<Matrix<GaloisField>> {
    table.largest = Some(field.largest());
    let rows = table.rows(|table| words::next_row(table, field))?;
    let is_alist = rows.len() > 4
        && rows[0].len() == 2
        && rows[1].len() == 2
        && rows.iter().any(|row| row.len() != 2);
    if table.name().ends_with(".alist")
        || is_alist && natural(rows[0].cells().next().unwrap_or("")) == Some(rows[2].len())
    {
        return alist(&table, &rows, field);
    }
    let width = words::entries(&table, &rows[0], field, None)?.len();
    let entries = rows
        .iter()
        .map(|row| words::entries(&table, row, field, Some(width)))
        .collect::<Result<Vec<_>>>()?;
    Matrix::new(field.clone(), entries).at(table.name())
}

/// Sizes, largest weights, the weights, then each column's rows and each row's columns, from 1.
fn alist(table: &Table, rows: &[Row], field: &GaloisField) -> Result<Matrix<GaloisField>> {
    let numbers = |row: &Row| {
        row.cells()
            .map(natural)
            .collect::<Option<Vec<usize>>>()
            .ok_or_else(|| table.error(row.line, "an alist file holds natural numbers only"))
    };
    let lists = rows.iter().map(numbers).collect::<Result<Vec<_>>>()?;
    let (width, height) = match lists[0][..] {
        [width, height]
            if lists.len().checked_sub(4) == width.checked_add(height)
                && lists[2].len() == width
                && lists[3].len() == height =>
        {
            (width, height)
        }
        _ => {
            return Err(
                table.error(rows[0].line, "the sizes of this alist file do not match its lines")
            );
        }
    };
    escalier::Options::new()
        .check_memory("the matrix", 8.0 * width as f64 * height as f64)
        .at(table.name())?;
    let mut sides = [(); 2].map(|()| Matrix::from_fn(field.clone(), height, width, |_, _| 0));
    for (index, (list, weight)) in
        lists[4..].iter().zip(lists[2].iter().chain(&lists[3])).enumerate()
    {
        let (places, bound) =
            (list.iter().filter(|&&place| place != 0), if index < width { height } else { width });
        if places.clone().count() != *weight || places.clone().any(|&place| place > bound) {
            return Err(table.error(
                rows[4 + index].line,
                format!("expected {weight} positions from 1 to {bound}"),
            ));
        }
        places.for_each(|place| {
            if index < width {
                sides[0][(place - 1, index)] = 1
            } else {
                sides[1][(index - width, place - 1)] = 1
            }
        });
    }
    let [by_column, by_row] = sides;
    if by_column == by_row {
        Ok(by_row)
    } else {
        Err(table.error(rows[4 + width].line, "the lists by row contradict those by column"))
    }
}
