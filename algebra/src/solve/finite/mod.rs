//! The points of a system whose coordinates lie in its finite field GF(q).
//!
//! There are two methods, and this file chooses between them. `back_substitution.rs` reads the points
//! from a lex basis, in any field. `search.rs` adds the field equations x^q = x and tries values for
//! some of the variables, which works in any dimension but only if q is small.

mod back_substitution;
mod search;
mod system;

use std::cmp::Ordering;

use self::back_substitution::back_substitute;
use crate::error::{Error, Result};
use crate::groebner::GroebnerBasis;
use crate::ideal::PolynomialIdeal;
use crate::options::Options;
use crate::polynomial::PolynomialRing;
use crate::ring::FiniteField;
use crate::sort;

/// The most points that are listed for an ideal of positive dimension. Their number is exponential in
/// the dimension, so without a limit a short input could run for ever.
const MOST_POINTS: usize = 1 << 20;

/// Up to this size q, the equations x^q = x have a degree low enough to compute with.
const LARGEST_SMALL_FIELD: u32 = 16;

/// Up to this size, their degree is so low that they help in any number of variables.
const LARGEST_TINY_FIELD: u32 = 3;

impl<F: FiniteField> PolynomialIdeal<F> {
    /// All the solutions with coordinates in the field, sorted.
    ///
    /// An ideal of positive dimension d is refused with [`Error::TooLarge`] if it has more than 2^20
    /// of them. In a field of q > 16 elements, it is also refused if q^d is more than that.
    ///
    /// ```
    /// # use escalier_algebra as escalier;
    /// use escalier::{Grevlex, Options, PolynomialRing, PrimeField};
    ///
    /// let ring = PolynomialRing::new(PrimeField::new(7)?, ["x", "y"], Grevlex)?;
    /// assert_eq!(ring.parse_ideal("x^2 = 2, y = x + 1")?.solutions(&Options::new())?, [[3, 4], [4, 5]]);
    /// assert_eq!(ring.parse_ideal("x^2 + y^2 = 1")?.solutions(&Options::new())?.len(), 8);
    /// # Ok::<(), escalier::Error>(())
    /// ```
    pub fn solutions(&self, options: &Options) -> Result<Vec<Vec<F::Element>>> {
        let field = self.ring().base();
        let mut points = if field.size() <= LARGEST_SMALL_FIELD.into() {
            points_in_small_field(self, options)?
        } else {
            points_in_large_field(self, options)?
        };
        sort_points(field, &mut points);
        Ok(points)
    }
}

fn points_in_small_field<F: FiniteField>(
    ideal: &PolynomialIdeal<F>,
    options: &Options,
) -> Result<Vec<Vec<F::Element>>> {
    let in_any_dimension = options.in_any_dimension();
    let search = || search::points(ideal, &in_any_dimension);
    // Fewer equations than variables never leave dimension zero, so no basis is needed to tell that.
    if ideal.generators().len() < ideal.ring().variable_count() {
        return search();
    }
    // A refusal is not final, since the limit on the points does not hold in dimension zero.
    let mut refusal = None;
    if field_equations_help(ideal.ring()) {
        match search() {
            Err(error @ Error::TooLarge(_)) => refusal = Some(error),
            outcome => return outcome,
        }
    }
    let basis = ideal.grevlex_basis(&in_any_dimension)?;
    if basis.is_zero_dimensional() {
        return back_substitute(&basis, usize::MAX, options);
    }
    match refusal {
        Some(error) => Err(error),
        None => search(),
    }
}

/// Whether a basis in this ring over a small field is much easier with the field equations.
fn field_equations_help<F: FiniteField>(ring: &PolynomialRing<F>) -> bool {
    let size = ring.base().size();
    size <= LARGEST_TINY_FIELD.into()
        || size.pow(ring.variable_count() as u32) <= MOST_POINTS.into()
}

fn points_in_large_field<F: FiniteField>(
    ideal: &PolynomialIdeal<F>,
    options: &Options,
) -> Result<Vec<Vec<F::Element>>> {
    let in_any_dimension = options.in_any_dimension();
    let basis = ideal.grevlex_basis(&in_any_dimension)?;
    if basis.is_zero_dimensional() {
        return back_substitute(&basis, usize::MAX, options);
    }
    check_dimension(&basis, options)?;
    back_substitute(&basis, MOST_POINTS, &in_any_dimension)
}

/// In dimension d, back substitution tries about q^d points. Fails if those are too many.
fn check_dimension<F: FiniteField>(basis: &GroebnerBasis<F>, options: &Options) -> Result<()> {
    let field = basis.ring().base();
    let dimension = basis.hilbert_series(options)?.dimension().unwrap_or(0);
    if field.size().pow(dimension as u32) > MOST_POINTS.into() {
        return Err(Error::TooLarge(format!(
            "the solutions form a set of dimension {dimension}, so that over {} there are more \
             than {MOST_POINTS} points to try",
            field.name()
        )));
    }
    Ok(())
}

/// Fails if `count` points do not fit in the memory limit.
fn check_room<F: FiniteField>(
    ring: &PolynomialRing<F>,
    count: usize,
    options: &Options,
) -> Result<()> {
    let coordinate_bytes = ring.variable_count() * size_of::<F::Element>();
    let point_bytes = size_of::<Vec<F::Element>>() + coordinate_bytes;
    let bytes = count as f64 * point_bytes as f64;
    options.check_memory(format_args!("a list of {count} solutions"), bytes)
}

/// All the elements of a field that has few enough to list.
fn elements<F: FiniteField>(field: &F) -> impl Iterator<Item = F::Element> {
    let size = usize::try_from(field.size()).unwrap_or(usize::MAX);
    (0..size).map(|index| field.element(&index.into()))
}

/// Sorts by the indices of the coordinates in the field. An index is slow to compute, so that is done
/// only for the first coordinate at which two points differ.
fn sort_points<F: FiniteField>(field: &F, points: &mut [Vec<F::Element>]) {
    sort::by(points, |a, b| match a.iter().zip(b).find(|(x, y)| x != y) {
        Some((x, y)) => field.index(x).cmp(&field.index(y)),
        None => Ordering::Equal,
    });
}
