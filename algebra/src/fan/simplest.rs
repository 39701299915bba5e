//! Naming an order by small integers, given the comparisons that it must make.
//!
//! Each comparison is an inequality whose normal is the difference of two exponents. One that the
//! tie-break already gets right need not be strict, and that keeps the weights small. They come from
//! the lowest vertex of the inequalities, whose coordinates are rounded up one at a time.

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::ToPrimitive;

use crate::convert::vectors::{negative_part, positive_part};
use crate::error::{Error, Result};
use crate::linear::polyhedron::{Inequality, Polyhedron};
use crate::options::Options;
use crate::order::{Grevlex, Grlex, Lex, MatrixOrder, MonomialOrder, Order, WeightOrder};
use crate::ring::Integers;

/// Other programs take no larger weight, so an order that needs one is given by several rows.
const LARGEST_WEIGHT: i64 = i32::MAX as i64;

/// In a thin cone, rounding may go on for long. After this many tries for each variable, the
/// denominators are cleared instead.
const ROUNDINGS_PER_VARIABLE: usize = 40;

const IS_CONSISTENT: &str = "some weights meet all the comparisons, and so do their multiples";

/// An order that makes the consistent `comparisons`, with weights that are small if not the least.
pub(super) fn simplest_order(
    comparisons: Vec<&Inequality>,
    variables: usize,
    options: &Options,
) -> Result<Order> {
    let mut choices = Vec::new();
    for (tie_break, graded) in [(Grevlex.into(), Grevlex.into()), (Lex.into(), Grlex.into())] {
        if let Some(weights) = small_weights(&comparisons, &tie_break, variables, options)? {
            let total: i64 = weights.iter().sum();
            if total == variables as i64 {
                return Ok(graded);
            }
            choices.push((total, WeightOrder::new(weights, tie_break)));
        }
    }
    match choices.into_iter().min_by_key(|&(total, _)| total) {
        Some((_, order)) => Ok(order.into()),
        None => order_by_rows(comparisons, variables, options),
    }
}

/// Positive weights that make the `comparisons` with the help of a `tie_break`, unless they are large.
fn small_weights(
    comparisons: &[&Inequality],
    tie_break: &Order,
    variables: usize,
    options: &Options,
) -> Result<Option<Vec<i64>>> {
    let relaxed = comparisons.iter().map(|comparison| {
        let normal = sum_of_normals([*comparison], variables);
        let tie = tie_break.compare(&positive_part(&normal), &negative_part(&normal));
        with_bound(comparison, tie.is_lt().into())
    });
    let orthant = Polyhedron::orthant(variables, 1, options)?;
    let first = orthant
        .cut(relaxed.collect(), options)?
        .expect(IS_CONSISTENT);
    let mut weights = first.clone();
    for _ in 0..ROUNDINGS_PER_VARIABLE * variables {
        let (numerators, denominator) = weights.lowest_vertex();
        let fractional = (0..variables).filter(|&i| !numerators[i].is_multiple_of(&denominator));
        // The small weights go first, since the large ones tend to follow from them.
        let Some(variable) = fractional.min_by_key(|&i| &numerators[i]) else {
            let integers = numerators.into_iter().map(|n| n / &denominator);
            return Ok(at_most(LARGEST_WEIGHT, integers));
        };
        let Some(bound) = numerators[variable].div_ceil(&denominator).to_i64() else {
            return Ok(None);
        };
        let normal = vec![(variable, 1)];
        let rounded_up = weights.cut([Inequality { normal, bound }].into(), options)?;
        weights = rounded_up.expect(IS_CONSISTENT);
    }
    let (numerators, denominator) = first.lowest_vertex();
    let content = numerators.iter().fold(denominator, |gcd, n| gcd.gcd(n));
    let integers = numerators.into_iter().map(|n| n / &content);
    Ok(at_most(LARGEST_WEIGHT, integers))
}

/// An order that makes the consistent `comparisons` by several rows of weights. Each row is an extreme
/// ray of those that are still tied, and settles at least one of them.
pub(super) fn order_by_rows(
    mut comparisons: Vec<&Inequality>,
    variables: usize,
    options: &Options,
) -> Result<Order> {
    let mut rows = Vec::new();
    while !comparisons.is_empty() {
        let sum = sum_of_normals(comparisons.iter().copied(), variables);
        let settles_one = Inequality {
            normal: sum.into_iter().enumerate().collect(),
            bound: 1,
        };
        let reverses_none = comparisons.iter().map(|c| with_bound(c, 0));
        let system = reverses_none.chain([settles_one]).collect();
        let rays = Polyhedron::orthant(variables, 0, options)?.cut(system, options)?;
        let (mut ray, _) = rays.expect(IS_CONSISTENT).lowest_vertex();
        Integers.make_primitive(&mut ray);
        let too_large = || Error::TooLarge("a weight of the order exceeds 64 bits".into());
        let row = at_most(i64::MAX, ray).ok_or_else(too_large)?;
        comparisons.retain(|comparison| comparison.height(&row) == 0);
        rows.push(row);
    }
    rows.extend(Grevlex.matrix(variables).into_iter().flatten());
    Ok(MatrixOrder::new(rows).into())
}

fn with_bound(comparison: &Inequality, bound: i64) -> Inequality {
    Inequality {
        normal: comparison.normal.clone(),
        bound,
    }
}

fn sum_of_normals<'a>(
    comparisons: impl IntoIterator<Item = &'a Inequality>,
    variables: usize,
) -> Vec<i64> {
    let mut sum = vec![0; variables];
    for &(variable, entry) in comparisons.into_iter().flat_map(|c| &c.normal) {
        sum[variable] += entry;
    }
    sum
}

/// The `integers` as machine words, unless one is above `largest`.
fn at_most(largest: i64, integers: impl IntoIterator<Item = BigInt>) -> Option<Vec<i64>> {
    let word = |n: BigInt| n.to_i64().filter(|&word| word <= largest);
    integers.into_iter().map(word).collect()
}
