//! The points of a basis over a finite field, from the last coordinate to the first.
//!
//! The elements of a lex basis in the last few variables generate the elimination ideal. So the
//! values that extend a partial point by one variable are the common roots of the elements whose
//! largest variable that is, once the known coordinates are put in.
//!
//! Reference: Cox, Little and O'Shea, "Ideals, Varieties, and Algorithms" (1992), chapter 3.

use itertools::Itertools;

use super::{check_room, elements};
use crate::error::{Error, Result};
use crate::groebner::GroebnerBasis;
use crate::options::Options;
use crate::order::Lex;
use crate::polynomial::Polynomial;
use crate::ring::{EuclideanDomain, FiniteField, Ring};
use crate::univariate::UnivariateRing;

/// The estimated bytes that finding roots takes for each unit of the degree. It keeps several dense
/// polynomials at once.
const BYTES_PER_DEGREE: f64 = 100.0;

/// The points of `basis`. It fails if there are more than `most_points` partial points at any stage.
pub(super) fn back_substitute<F: FiniteField>(
    basis: &GroebnerBasis<F>,
    most_points: usize,
    options: &Options,
) -> Result<Vec<Vec<F::Element>>> {
    if basis.is_unit() {
        return Ok(Vec::new());
    }
    let ring = basis.ring();
    let field = ring.base();
    let lex = basis.convert(Lex, options)?;
    // A coordinate is zero until its variable has its turn.
    let mut points = vec![vec![field.zero(); ring.variable_count()]];
    for variable in (0..ring.variable_count()).rev() {
        let leads_with_it = |g: &&Polynomial<F>| g.lead().support().next() == Some(variable);
        let equations = lex.polynomials().iter().filter(leads_with_it).collect_vec();
        let mut extended = Vec::new();
        for (done, point) in (0..).zip(&points) {
            options.report("points", done, Some(points.len() as u64))?;
            let values = common_roots(field, &equations, variable, point, options)?;
            let count = extended.len() + values.len();
            if count > most_points {
                return Err(Error::TooLarge(format!(
                    "over {} there are more than {most_points} points to try, too many to list",
                    field.name()
                )));
            }
            check_room(ring, count, options)?;
            for value in values {
                let mut longer = point.clone();
                longer[variable] = value;
                extended.push(longer);
            }
        }
        points = extended;
    }
    Ok(points)
}

/// The values of `variable` that satisfy the `equations`, with the later ones set as in `point`.
fn common_roots<F: FiniteField>(
    field: &F,
    equations: &[&Polynomial<F>],
    variable: usize,
    point: &[F::Element],
    options: &Options,
) -> Result<Vec<F::Element>> {
    let univariate = UnivariateRing::new(field.clone(), "x");
    let mut gcd = univariate.zero();
    for g in equations {
        let degree = g.lead()[variable];
        let bytes = BYTES_PER_DEGREE * f64::from(degree);
        options.check_memory(format_args!("finding roots in degree {degree}"), bytes)?;
        let specialized = g.specialize_to_univariate(variable, field, Clone::clone, point)?;
        gcd = univariate.gcd(&gcd, &specialized);
    }
    if univariate.is_zero(&gcd) {
        return Ok(elements(field).collect());
    }
    univariate.roots_with(&gcd, options)
}
