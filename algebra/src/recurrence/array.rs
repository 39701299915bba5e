//! Finite and periodic arrays: from values to recurrences, and from recurrences to values.

use itertools::Itertools;

use super::{Point, Sakata, VARIABLES, apply, check_symbol, monomial_at, point_of};
use crate::error::{Error, Result};
use crate::groebner::GroebnerBasis;
use crate::options::Options;
use crate::order::{Grlex, Order, WeightOrder};
use crate::polynomial::Polynomial;
use crate::ring::{Field, Ring};

/// An estimate of the memory for each point of a generated array: its monomial and that monomial's
/// normal form, both as polynomials.
const BYTES_PER_POINT: f64 = 300.0;

/// Finitely many values of an array, or one period of a doubly periodic one. Row i holds u(i, 0),
/// u(i, 1) and so on.
#[derive(Clone, Debug, PartialEq)]
pub struct Array<F: Field> {
    field: F,
    rows: Vec<Vec<F::Element>>,
    is_periodic: bool,
}

impl<F: Field> Array<F> {
    /// The values given. No row may be longer than the one above, which would then have a hole.
    pub fn new(field: F, rows: Vec<Vec<F::Element>>) -> Result<Self> {
        for symbol in rows.iter().flatten() {
            check_symbol(&field, symbol)?;
        }
        let mut neighbours = rows.iter().tuple_windows();
        if let Some(i) = neighbours.position(|(row, next)| row.len() < next.len()) {
            return Err(Error::ShapeMismatch(format!(
                "row {} is shorter than the next, so the array has a hole",
                i + 1
            )));
        }
        Ok(Self {
            field,
            rows,
            is_periodic: false,
        })
    }

    /// The infinite array that repeats this rectangular `block` in both directions.
    pub fn periodic(field: F, block: Vec<Vec<F::Element>>) -> Result<Self> {
        let common_width = block.iter().map(Vec::len).all_equal_value();
        if !common_width.is_ok_and(|width| width > 0) {
            return Err(Error::ShapeMismatch(
                "a period must be a rectangle with at least one value".into(),
            ));
        }
        Ok(Self {
            is_periodic: true,
            ..Self::new(field, block)?
        })
    }

    /// The array of `height` rows and `width` columns that satisfies a `basis` in `x2, x1` and has
    /// the values `initial` on its standard monomials.
    pub fn from_basis(
        basis: &GroebnerBasis<F>,
        initial: impl Fn(Point) -> F::Element,
        height: usize,
        width: usize,
        options: &Options,
    ) -> Result<Self> {
        let ring = basis.ring();
        let field = ring.base();
        if !ring.names().eq(VARIABLES) {
            return Err(Error::RingMismatch(ring.name(), "one in x2,x1".into()));
        }
        options.check_memory("the array", BYTES_PER_POINT * height as f64 * width as f64)?;
        let monomials: Vec<_> = (0..height)
            .cartesian_product(0..width)
            .map(|point| ring.polynomial([(monomial_at(point), field.one())]))
            .try_collect()?;
        // A monomial minus its normal form is a recurrence, which gives the value at its point.
        let value_of = |normal_form: &Polynomial<F>| {
            let mut value = field.zero();
            for (monomial, coefficient) in normal_form.terms() {
                let term = field.mul(coefficient, &initial(point_of(monomial)));
                value = field.add(&value, &term);
            }
            value
        };
        let normal_forms = basis.normal_forms(&monomials, options)?;
        let rows = normal_forms
            .chunks(width.max(1))
            .map(|row| row.iter().map(value_of).collect())
            .collect();
        Self::new(field.clone(), rows)
    }

    /// The field of the values.
    pub fn field(&self) -> &F {
        &self.field
    }

    fn height(&self) -> usize {
        self.rows.len()
    }

    fn width(&self) -> usize {
        self.rows.first().map_or(0, Vec::len)
    }

    /// The value at a point, if it is known.
    pub fn value(&self, (i, j): Point) -> Option<&F::Element> {
        if self.is_periodic {
            Some(&self.rows[i % self.height()][j % self.width()])
        } else {
            self.rows.get(i)?.get(j)
        }
    }

    /// Runs Sakata's algorithm up to the first point with no value or, on a periodic array, until
    /// the result is certain.
    pub fn recurrences(&self, options: &Options) -> Result<Sakata<F>> {
        let mut sakata = Sakata::with_order(self.field.clone(), self.reading_order())?;
        while self.read_next(&mut sakata, options)? {}
        Ok(sakata)
    }

    /// The order in which [`recurrences`](Self::recurrences) reads the points. It is grlex, except
    /// that a single row or column is a sequence, and is read to its end before any other point.
    #[doc(hidden)]
    pub fn reading_order(&self) -> Order {
        let height = self.height() as i64;
        let width = self.width() as i64;
        match (height, width) {
            _ if self.is_periodic => Grlex.into(),
            (1, 2..) => WeightOrder::new([1, width + 1], Grlex).into(),
            (2.., 1) => WeightOrder::new([height + 1, 1], Grlex).into(),
            _ => Grlex.into(),
        }
    }

    /// One step of [`recurrences`](Self::recurrences): gives `sakata` its next value. Returns false,
    /// and changes nothing, if the run is over.
    #[doc(hidden)]
    pub fn read_next(&self, sakata: &mut Sakata<F>, options: &Options) -> Result<bool> {
        let (i, j) = sakata.next_point();
        // The staircase of a periodic array lies within one period, so its points have degree at
        // most height + width − 2, and leading monomials one more. Only their sums need be tested.
        if self.is_periodic && i + j > 2 * (self.height() + self.width()) - 3 {
            return Ok(false);
        }
        let Some(value) = self.value((i, j)) else {
            return Ok(false);
        };
        options.report("values", sakata.value_count() as u64, None)?;
        sakata.push(value.clone())?;
        Ok(true)
    }

    /// Whether the recurrence `f`, in `x2, x1`, holds wherever all its values are known.
    pub fn satisfies(&self, f: &Polynomial<F>) -> bool {
        if f.ring().variable_count() != VARIABLES.len() {
            return false;
        }
        let shifts = (0..self.height()).flat_map(|i| (0..self.rows[i].len()).map(move |j| (i, j)));
        shifts
            .filter_map(|shift| apply(&self.field, f.terms(), shift, |point| self.value(point)))
            .all(|total| self.field.is_zero(&total))
    }
}
