//! What the cells of a table mean: symbols, reals, and elements of a field.

use std::path::Path;

use escalier::{AnyField, BigUint, Field, GaloisField, Lex, Matrix, PolynomialRing, Ring};

use super::table::{Row, Table, looks_numeric};
use crate::cli::failure::{At, Result};

fn quoted(cell: &str) -> String {
    format!("`{}`", cell.chars().take(40).collect::<String>().escape_debug())
}

/// A natural number, which a spreadsheet may have written as `1.0`, `1.` or `1.0e+00`.
fn natural<T: std::str::FromStr>(cell: &str) -> Option<T> {
    let (mantissa, tens) = cell
        .split_once(['e', 'E'])
        .map_or(Some((cell, 0)), |(mantissa, tens)| Some((mantissa, tens.parse::<u8>().ok()?)))?;
    let (whole, fraction) = mantissa.split_once('.').unwrap_or((mantissa, ""));
    if tens > 0 && !whole.is_empty() && cell.is_ascii() {
        let padded = format!("{fraction:0<0$}", usize::from(tens));
        let (moved, rest) = padded.split_at(tens.into());
        return natural(&format!("{whole}{moved}.{rest}"));
    }
    (fraction.bytes().all(|digit| digit == b'0') && !whole.contains('_') && whole.len() < 200)
        .then(|| whole.parse().ok())
        .flatten()
}

/// The cells of `row`, or the digits of its only one if symbols may be run together.
fn spread(row: &Row, runs_together: bool) -> Vec<&str> {
    let is_run = |cell: &str| {
        cell.starts_with(|c: char| c.is_ascii_digit() || c == '?')
            && cell.bytes().all(|byte| byte.is_ascii_alphanumeric() || byte == b'?')
    };
    match row.cells().collect::<Vec<_>>() {
        cells if runs_together && cells.len() == 1 && is_run(cells[0]) => {
            (0..cells[0].len()).map(|i| &cells[0][i..=i]).collect()
        }
        cells => cells,
    }
}

/// The symbols of a word of `length`, with `None` for an erasure.
pub fn word(
    table: &Table,
    row: &Row,
    field: &GaloisField,
    length: Option<usize>,
) -> Result<Vec<Option<u64>>> {
    let cells = spread(row, length != Some(1) || field.largest() < 10);
    if let Some(length) = length.filter(|&length| length != cells.len()) {
        return Err(table.error(
            row.line,
            format!("there are {} symbols, where {length} are needed", cells.len()),
        ));
    }
    let symbol = |(place, cell): (usize, &str)| match natural(cell)
        .filter(|&symbol| symbol <= field.largest())
    {
        None if cell != "?" => Err(table.error(
            row.line,
            format!(
                "symbol {place}, {}, is not in {} (0 to {})",
                quoted(cell),
                field.name(),
                field.largest()
            ),
        )),
        symbol => Ok(symbol),
    };
    (1..).zip(cells).map(symbol).collect()
}

/// The same, where nothing may be erased.
pub fn symbols(
    table: &Table,
    row: &Row,
    field: &GaloisField,
    length: Option<usize>,
) -> Result<Vec<u64>> {
    word(table, row, field, length)?.into_iter().collect::<Option<_>>().ok_or_else(|| {
        table.error(row.line, "`?` marks an erasure, and only received words have those")
    })
}

/// So many finite reals; an erasure is zero.
pub fn reals(table: &Table, row: &Row, length: usize) -> Result<Vec<f64>> {
    if row.len() != length {
        let hint = if row.len() > length {
            "; commas are read as separators, so write any decimal comma as a point"
        } else {
            ""
        };
        return Err(table.error(
            row.line,
            format!("there are {} values, where {length} are needed{hint}", row.len()),
        ));
    }
    let real = |(place, cell): (usize, &str)| {
        let value =
            if cell == "?" { Some(0.0) } else { cell.replacen(',', ".", 1).parse::<f64>().ok() };
        value.filter(|value| value.is_finite()).ok_or_else(|| {
            table
                .error(row.line, format!("value {place}, {}, is not a finite number", quoted(cell)))
        })
    };
    (1..).zip(row.cells()).map(real).collect()
}

/// A matrix over a finite field, by rows or in MacKay's alist format.
pub fn matrix(path: &Path, field: &GaloisField) -> Result<Matrix<GaloisField>> {
    let mut table = Table::open(path)?;
    let rows = table.rows(looks_numeric)?;
    let is_alist = rows.len() > 4
        && rows[0].len() == 2
        && rows[1].len() == 2
        && rows.iter().any(|row| row.len() != 2);
    if path.extension().is_some_and(|extension| extension == "alist")
        || is_alist && natural(rows[0].cells().next().unwrap_or("")) == Some(rows[2].len())
    {
        return alist(&table, &rows, field);
    }
    let width = symbols(&table, &rows[0], field, None)?.len();
    let entries = rows
        .iter()
        .map(|row| symbols(&table, row, field, Some(width)))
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

/// Reads cells as elements of any field: symbols of a finite one, or else constant expressions.
pub struct Elements<F: Field> {
    constants: PolynomialRing<F>,
    /// The characteristic and size of a finite field.
    finite: Option<(u64, BigUint)>,
}

impl<F: Field> Elements<F> {
    pub fn new(field: F, named: &AnyField) -> Result<Self> {
        use escalier::FiniteField;
        let finite = match named {
            AnyField::Galois(field) => Some((field.characteristic(), field.size())),
            AnyField::Extension(field) => Some((field.characteristic(), field.size())),
            _ => None,
        };
        Ok(Self { constants: PolynomialRing::numbered(field, "x", 0, Lex)?, finite })
    }

    pub fn is_value(&self, cell: &str) -> bool {
        looks_numeric(cell) || self.element(cell).is_some()
    }

    fn element(&self, cell: &str) -> Option<F::Element> {
        let field = self.constants.base();
        let expression = |text: &str| self.constants.parse(text).ok()?.evaluate(&[]).ok();
        let Some((p, size)) = &self.finite else { return expression(&cell.replacen(',', ".", 1)) };
        let Some(symbol) = natural::<BigUint>(cell) else {
            return field
                .generator()
                .filter(|(name, _)| cell.contains(name))
                .and_then(|_| expression(cell));
        };
        let generator = field.generator().map_or_else(|| field.zero(), |(_, value)| value);
        let rests = std::iter::successors((symbol < *size).then_some(symbol.clone()), |rest| {
            Some(rest / p).filter(|rest| rest.bits() > 0)
        });
        let digits: Vec<_> = rests.map(|rest| field.from_integer(&(rest % p).into())).collect();
        digits
            .into_iter()
            .rev()
            .reduce(|high, digit| field.add(&field.mul(&high, &generator), &digit))
    }

    /// The elements of `row`; bits may be run together.
    pub fn row(&self, table: &Table, row: &Row) -> Result<Vec<F::Element>> {
        let element = |(place, cell): (usize, &str)| {
            let fault = if cell == "?" {
                "is a hole".into()
            } else {
                format!("is not in {}", self.constants.base().name())
            };
            self.element(cell).ok_or_else(|| {
                table.error(row.line, format!("value {place}, {}, {fault}", quoted(cell)))
            })
        };
        (1..)
            .zip(spread(row, self.finite.as_ref().is_some_and(|(_, size)| *size == 2u8.into())))
            .map(element)
            .collect()
    }
}
