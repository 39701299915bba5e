//! Words: rows of symbols of a finite field, or of reals.

use std::fmt;

use escalier_algebra::{FiniteField, GaloisField, Ring};

use escalier_coding::Packing;

use super::source::Source;
use super::table::cell::{is_expression_in, looks_numeric, natural, negative, quoted};
use super::table::{Row, Table};
use super::{gap, hex};
use crate::front::{Error, Result};

pub(super) const NO_ERASURES: &str = "`?` marks an erasure, and only received words have those";

/// A stream of words, one to a row. It holds one row at a time, so the input may be endless.
///
/// ```
/// use escalier::GaloisField;
/// use escalier::read::{Source, Words};
///
/// let source = Source::from_text("received", "0110\n[1, ?, 0, 0]");
/// let mut words = Words::new(source, GaloisField::new(2, 1)?).with_length(4);
/// assert_eq!(words.next_word()?, Some(vec![0, 1, 1, 0]));
/// assert_eq!(words.next_received()?, Some(vec![Some(1), None, Some(0), Some(0)]));
/// assert_eq!(words.next_word()?, None);
/// # Ok::<(), escalier::front::Error>(())
/// ```
pub struct Words {
    table: Table,
    field: GaloisField,
    /// It is given if the words are in hexadecimal.
    packing: Option<Packing>,
}

impl Words {
    /// The words in `source`, whose symbols lie in `field`.
    pub fn new(source: Source, field: GaloisField) -> Self {
        Self {
            table: Table::new(source),
            field,
            packing: None,
        }
    }

    /// The words in `source`, each a line with the hexadecimal digits of its `packing`. A `?` erases a digit.
    pub fn hexadecimal(source: Source, packing: Packing) -> Self {
        let field = packing.field().clone();
        Self {
            packing: Some(packing),
            ..Self::new(source, field)
        }
    }

    /// Refuses words of any other `length`. A shorter row in brackets goes on in the next line.
    pub fn with_length(mut self, length: usize) -> Self {
        self.table.width = Some(length);
        self
    }

    /// The name of the source.
    pub fn name(&self) -> &str {
        self.table.source().name()
    }

    /// The line on which the word last read starts.
    pub fn line(&self) -> usize {
        match self.packing {
            Some(_) => self.table.source().line(),
            None => self.table.row().line,
        }
    }

    /// Whether the next word may have to be waited for. A filter should then flush its output.
    #[doc(hidden)]
    pub fn is_drained(&self) -> bool {
        match self.packing {
            Some(_) => self.table.source().is_drained(),
            None => self.table.is_drained(),
        }
    }

    /// The next word, of which nothing may be erased.
    pub fn next_word(&mut self) -> Result<Option<Vec<u64>>> {
        match self.next_received()? {
            Some(word) => Ok(Some(unerased(&self.table, self.line(), word)?)),
            None => Ok(None),
        }
    }

    /// The next word, with `None` for each erasure, which is written `?`.
    pub fn next_received(&mut self) -> Result<Option<Vec<Option<u64>>>> {
        if let Some(packing) = &self.packing {
            let length = self.table.width;
            return hex::next_received(self.table.source_mut(), packing, length);
        }
        self.table.largest = Some(self.field.largest());
        if !advance(&mut self.table, &self.field)? {
            return Ok(None);
        }
        let reader = SymbolReader {
            table: &self.table,
            field: &self.field,
            length: self.table.width,
            allows_negatives: false,
            allows_runs: true,
        };
        Ok(Some(reader.read(self.table.row())?))
    }

    /// The next row as finite reals, for soft decisions. An erasure is zero.
    pub fn next_reals(&mut self) -> Result<Option<Vec<f64>>> {
        self.table.largest = None;
        if !advance(&mut self.table, &self.field)? {
            return Ok(None);
        }
        let row = self.table.row();
        let length = self.table.width.unwrap_or(row.len());
        if row.len() != length {
            let mut message = format!("{length} values are needed, not {}", row.len());
            if row.len() > length {
                message += "; commas are read as separators, so write any decimal comma as a point";
            }
            return Err(self.table.error(row.line, message));
        }
        let mut values = Vec::with_capacity(length);
        for (place, cell) in (1usize..).zip(row.cells()) {
            let Some(value) = real(cell) else {
                let message = format!("value {place}, {}, is not a finite number", quoted(cell));
                return Err(self.table.error(row.line, message));
            };
            values.push(value);
        }
        Ok(Some(values))
    }
}

impl fmt::Debug for Words {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "words in {:?}", self.table.source())
    }
}

fn real(cell: &str) -> Option<f64> {
    if cell == "?" {
        return Some(0.0);
    }
    let parsed = cell.parse().or_else(|_| cell.replacen(',', ".", 1).parse());
    parsed.ok().filter(|value: &f64| value.is_finite())
}

/// Moves to the next row that is meant as symbols of `field`, and tells whether there is one.
///
/// GAP's `* Z(3)^0` and the `order=3` of Python's `galois` follow the brackets of the values, and so
/// come as rows of their own. They are passed over if they name this field.
pub(super) fn advance(table: &mut Table, field: &GaloisField) -> Result<bool> {
    let mut is_value = |cell: &str| {
        let generator = field.generator();
        looks_numeric(cell) || generator.is_some_and(|(name, _)| is_expression_in(cell, name))
    };
    while table.advance(&mut is_value)? {
        let row = table.row();
        if !row.first().starts_with('*') && !row.first().starts_with("order=") {
            return Ok(true);
        }
        let suffix: String = row.cells().collect();
        if !names_field(&suffix, field) {
            let suffix = quoted(&suffix);
            let message = format!("{suffix} does not leave the values in {}", field.name());
            return Err(Error::OtherField(message).at(table.source().place(row.line)));
        }
    }
    Ok(false)
}

fn names_field(suffix: &str, field: &GaloisField) -> bool {
    match suffix.strip_prefix("order=") {
        Some(size) => {
            size == field.size().to_string()
                || size == format!("{}^{}", field.characteristic(), field.degree())
        }
        None => gap::is_one(&suffix[1..], field),
    }
}

/// Reads rows of `table` as symbols of `field`.
pub(super) struct SymbolReader<'a> {
    pub(super) table: &'a Table,
    pub(super) field: &'a GaloisField,
    /// The length that every row must have, if that is known.
    pub(super) length: Option<usize>,
    /// The entries of a matrix may be negative, and the symbols of a word may not.
    pub(super) allows_negatives: bool,
    /// Whether the digits of a row with one cell are a symbol each.
    pub(super) allows_runs: bool,
}

impl SymbolReader<'_> {
    /// The symbols of `row`, with `None` for an erasure.
    pub(super) fn read(&self, row: &Row) -> Result<Vec<Option<u64>>> {
        // Where one symbol is expected, `12` is that symbol if the field can have it.
        let may_run_together =
            self.allows_runs && (self.length != Some(1) || self.field.largest() < 10);
        let cells = row.symbols(may_run_together);
        let length = self.length.unwrap_or(cells.len());
        if cells.len() != length {
            let message = format!("{length} symbols are needed, not {}", cells.len());
            return Err(self.table.error(row.line, message));
        }
        let mut symbols = Vec::with_capacity(length);
        for (place, cell) in (1usize..).zip(cells) {
            let symbol = self.symbol(cell);
            if symbol.is_none() && cell != "?" {
                let message = format!(
                    "symbol {place}, {}, is not in {}, whose symbols are the integers 0 to {}",
                    quoted(cell),
                    self.field.name(),
                    self.field.largest()
                );
                return Err(self.table.error(row.line, message));
            }
            symbols.push(symbol);
        }
        Ok(symbols)
    }

    fn symbol(&self, cell: &str) -> Option<u64> {
        let field = self.field;
        let number = natural(cell).filter(|&number| number <= field.largest());
        let symbol = number.or_else(|| gap::element(cell, field));
        if symbol.is_some() || !self.allows_negatives {
            return symbol;
        }
        negative(cell, field.characteristic()).map(|size| field.neg(&size))
    }
}

/// The symbols of a `word` that was read from this `line`, of which none may be erased.
pub(super) fn unerased(table: &Table, line: usize, word: Vec<Option<u64>>) -> Result<Vec<u64>> {
    let symbols: Option<Vec<u64>> = word.into_iter().collect();
    symbols.ok_or_else(|| table.error(line, NO_ERASURES))
}
