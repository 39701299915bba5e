//! The graded Betti numbers of a module.

use std::collections::BTreeMap;
use std::fmt;

use itertools::Itertools;

/// A longer run of empty rows is shown as one row of colons.
const MOST_EMPTY_ROWS: i64 = 100;

/// How many generators of each degree the modules of a minimal free resolution have.
///
/// It displays as in Macaulay2: column i counts the generators of F_i, and row j those of degree i + j.
///
/// ```
/// # use escalier_algebra as escalier;
/// use escalier::{Grevlex, Options, PolynomialRing, Rationals};
///
/// let ring = PolynomialRing::new(Rationals, ["x", "y", "z", "w"], Grevlex)?;
/// let twisted_cubic = ring.parse_ideal("x*z - y^2, y*w - z^2, x*w - y*z")?;
/// let table = twisted_cubic.betti_table(&Options::new())?;
/// assert_eq!(table.to_string(), "       0 1 2\ntotal: 1 3 2\n    0: 1 . .\n    1: . 3 2");
/// assert_eq!((table.regularity(), table.projective_dimension()), (Some(1), Some(2)));
/// # Ok::<(), escalier::Error>(())
/// ```
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct BettiTable {
    /// The numbers that are not zero, by index and degree.
    numbers: BTreeMap<(usize, i64), usize>,
}

impl BettiTable {
    /// Counts in this many generators of F_`index` in one `degree`.
    pub(super) fn add(&mut self, index: usize, degree: i64, count: usize) {
        if count > 0 {
            *self.numbers.entry((index, degree)).or_default() += count;
        }
    }

    /// Takes out this many generators of F_`index` in one `degree`, with as many of the module before it.
    pub(super) fn cancel(&mut self, index: usize, degree: i64, count: usize) {
        for index in [index - 1, index] {
            let number = self.numbers.remove(&(index, degree)).unwrap_or(0);
            self.add(index, degree, number - count);
        }
    }

    /// The number of generators of F_`index` that have this `degree`.
    pub fn get(&self, index: usize, degree: i64) -> usize {
        self.numbers.get(&(index, degree)).copied().unwrap_or(0)
    }

    /// Each number that is not zero, after its index and degree, in the order of those.
    pub fn entries(&self) -> impl Iterator<Item = (usize, i64, usize)> {
        self.numbers
            .iter()
            .map(|(&(index, degree), &count)| (index, degree, count))
    }

    /// The ranks of F_0, F_1 and so on. The zero module has none.
    pub fn ranks(&self) -> Vec<usize> {
        let mut ranks = vec![0; self.projective_dimension().map_or(0, |last| last + 1)];
        for (index, _, count) in self.entries() {
            ranks[index] += count;
        }
        ranks
    }

    /// The index of the last column, unless the module is zero.
    pub fn projective_dimension(&self) -> Option<usize> {
        self.numbers.last_key_value().map(|(&(index, _), _)| index)
    }

    /// The Castelnuovo–Mumford regularity: the index of the last row, unless the module is zero. That of an ideal I
    /// is one more than that of R/I.
    pub fn regularity(&self) -> Option<i64> {
        self.occupied_rows().max()
    }

    fn occupied_rows(&self) -> impl Iterator<Item = i64> {
        self.entries()
            .map(|(index, degree, _)| degree - index as i64)
    }

    /// The label and the cells of each line.
    fn lines(&self) -> Vec<(String, Vec<String>)> {
        let ranks = self.ranks();
        let cells =
            |cell: &dyn Fn(usize) -> String| (0..ranks.len().max(1)).map(cell).collect_vec();
        let row = |row: i64| {
            let cell = |index| match self.get(index, row + index as i64) {
                0 => ".".into(),
                count => count.to_string(),
            };
            (format!("{row}:"), cells(&cell))
        };
        let mut lines = vec![
            (String::new(), cells(&|index| index.to_string())),
            (
                "total:".into(),
                cells(&|index| ranks.get(index).unwrap_or(&0).to_string()),
            ),
        ];
        let mut rows = self.occupied_rows().collect_vec();
        rows.sort_unstable();
        rows.dedup();
        for (place, &occupied) in rows.iter().enumerate() {
            let first_empty = place
                .checked_sub(1)
                .map_or(occupied, |before| rows[before] + 1);
            if occupied - first_empty > MOST_EMPTY_ROWS {
                lines.push((String::new(), cells(&|_| ":".into())));
            } else {
                lines.extend((first_empty..occupied).map(row));
            }
            lines.push(row(occupied));
        }
        lines
    }
}

impl fmt::Display for BettiTable {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let lines = self.lines();
        let label_width = lines
            .iter()
            .map(|(label, _)| label.len())
            .max()
            .unwrap_or(0);
        // The first two lines hold the longest cells.
        let (_, indices) = &lines[0];
        let (_, totals) = &lines[1];
        for (number, (label, cells)) in lines.iter().enumerate() {
            let line_break = if number == 0 { "" } else { "\n" };
            write!(f, "{line_break}{label:>label_width$}")?;
            for (column, cell) in cells.iter().enumerate() {
                let width = indices[column].len().max(totals[column].len());
                write!(f, " {cell:>width$}")?;
            }
        }
        Ok(())
    }
}
