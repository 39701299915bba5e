//! Random steps from one cone of the fan to another.
//!
//! A fan may have millions of cones, so the steps have every length: from the crossing of one facet to a
//! new rank for a variable. The ranges of their lengths are empirical.

use std::ops::Range;

use itertools::Itertools;

use super::position::{Position, margins, weighted_degree};
use crate::convert::vectors::difference;
use crate::monomial::Monomial;
use crate::options::Options;
use crate::polynomial::packed::Support;
use crate::random::Random;

/// The spread of the logarithms at a random position, and the lengths of the steps of each kind.
const SPREADS: Range<f64> = 0.2..4.0;
const SHAKES: Range<f64> = 0.03..1.0;
const RESCALINGS: Range<f64> = 0.2..5.0;
const POWERS: Range<f64> = 0.3..3.0;

/// A term is promoted in at most this many steps of this length.
const MOST_PROMOTIONS: usize = 40;
const LENGTH_OF_PROMOTION: f64 = 0.25;

/// So many terms are drawn in search of one that divides no other.
const MOST_DRAWS: usize = 8;

/// Walls that a ray meets within this share of its length count as one.
const THICKNESS_OF_WALL: f64 = 1e-6;

/// A walk that is still in its cone after this many steps is ended.
const MOST_STEPS_IN_CONE: usize = 20;

/// The cost of a step, and that for each term of the basis.
const STEPS_PER_MOVE: usize = 5000;
const STEPS_PER_TERM: usize = 20;

/// A position whose weights may be close together or far apart.
pub(super) fn random_position(variables: usize, random: &mut Random) -> Position {
    let spread = log_uniform(SPREADS, random);
    Position::from_logarithms((0..variables).map(|_| spread * random.normal()).collect())
}

/// Random steps from a `start` in the cone of a `basis`, until they leave it.
pub(super) fn leave_cone(
    start: &Position,
    basis: &Support,
    generators: &Support,
    random: &mut Random,
    options: &Options,
) -> Position {
    type Move<'a> = &'a dyn Fn(&Position, &mut Random) -> Position;
    let moves: [Move<'_>; 8] = [
        &|from, random| cross_facet(from, basis, random),
        &|from, random| promote_term(from, basis, random),
        &|from, random| promote_term(from, generators, random),
        &rescale_variable,
        &rescale_heavy_variables,
        &exchange_variables,
        &shake,
        &raise_to_power,
    ];
    let mut position = start.clone();
    for _ in 0..MOST_STEPS_IN_CONE {
        options.spend(STEPS_PER_MOVE + STEPS_PER_TERM * basis.terms.len());
        position = pick(&moves, random)(&position, random);
        if position.lies_outside(basis) {
            break;
        }
    }
    position
}

/// Follows a random ray through the first facet that it meets, and stops before the basis has another wall.
fn cross_facet(from: &Position, basis: &Support, random: &mut Random) -> Position {
    let start = from.weights();
    let end = from.moved(&random_direction(from, random), 1.0).weights();
    // Each wall is known by the share of the way at which it lies.
    let walls = margins(basis, &start)
        .zip(margins(basis, &end))
        .filter(|&(_, last)| last < 0.0)
        .map(|(first, last)| first.max(0.0) / (first.max(0.0) - last))
        .collect_vec();
    let nearest = walls.iter().copied().fold(1.0, f64::min);
    let later = walls
        .iter()
        .filter(|&&wall| wall > nearest + THICKNESS_OF_WALL);
    let share = (nearest + later.copied().fold(1.0, f64::min)) / 2.0;
    Position::from_weights(start.iter().zip(end).map(|(a, b)| a + share * (b - a)))
}

/// Shifts weight from the leading term of one of the `polynomials` to a random term, until that leads.
fn promote_term(from: &Position, polynomials: &Support, random: &mut Random) -> Position {
    let row = random.below(polynomials.ends.len() as u64) as usize;
    let terms = polynomials.monomials_of(row).collect_vec();
    let is_maximal = |term: &&Monomial| {
        !terms
            .iter()
            .any(|other| other != term && term.divides(other))
    };
    let mut draws = (0..MOST_DRAWS).map(|_| *pick(&terms, random));
    let chosen = draws.find(is_maximal).unwrap_or(terms[0]);
    let paces = chosen.iter().map(|_| random.unit()).collect_vec();
    let mut position = from.clone();
    for _ in 0..MOST_PROMOTIONS {
        let weights = position.weights();
        let degree = |term| weighted_degree(term, &weights);
        let lead = terms.iter().max_by(|a, b| degree(a).total_cmp(&degree(b)));
        let Some(lead) = lead.filter(|&&lead| lead != chosen) else {
            break;
        };
        let signs = difference(chosen, lead).into_iter().map(i64::signum);
        let direction = signs.zip(&paces).map(|(sign, pace)| sign as f64 * pace);
        position = position.moved(&direction.collect_vec(), LENGTH_OF_PROMOTION);
    }
    position
}

fn rescale_variable(from: &Position, random: &mut Random) -> Position {
    let mut direction = vec![0.0; from.logarithms().len()];
    let variable = random.below(direction.len() as u64) as usize;
    direction[variable] = random.normal();
    from.moved(&direction, log_uniform(RESCALINGS, random))
}

/// Rescales all the variables that are heavier than a random one.
fn rescale_heavy_variables(from: &Position, random: &mut Random) -> Position {
    let threshold = pick(from.logarithms(), random);
    let direction = from.logarithms().iter().map(|x| f64::from(x > threshold));
    let length = random.normal() * log_uniform(RESCALINGS, random);
    from.moved(&direction.collect_vec(), length)
}

fn exchange_variables(from: &Position, random: &mut Random) -> Position {
    let mut logarithms = from.logarithms().to_vec();
    let [first, second] = [(); 2].map(|()| random.below(logarithms.len() as u64) as usize);
    logarithms.swap(first, second);
    Position::from_logarithms(logarithms)
}

fn shake(from: &Position, random: &mut Random) -> Position {
    from.moved(&random_direction(from, random), log_uniform(SHAKES, random))
}

/// A high power brings the weights nearer to lex, and a low one nearer to a graded order.
fn raise_to_power(from: &Position, random: &mut Random) -> Position {
    from.moved(from.logarithms(), log_uniform(POWERS, random) - 1.0)
}

fn random_direction(from: &Position, random: &mut Random) -> Vec<f64> {
    from.logarithms().iter().map(|_| random.normal()).collect()
}

fn pick<'a, T>(items: &'a [T], random: &mut Random) -> &'a T {
    &items[random.below(items.len() as u64) as usize]
}

fn log_uniform(range: Range<f64>, random: &mut Random) -> f64 {
    range.start * (range.end / range.start).powf(random.unit())
}
