//! A smallest Markov basis, which is a smallest set of generators of the lattice ideal.
//!
//! A set of vectors generates the ideal just when its moves connect every fibre. The basis has two
//! parts. The vectors that vanish on the bounded coordinates form a sublattice, and any basis of it
//! will do that has a vector which is positive on all the unbounded ones. Along that vector, those
//! coordinates can be made so large that they never block a move. The second part therefore has only
//! to connect the finite fibres of the bounded coordinates, and is found by discarding generators.
//!
//! References: Diaconis and Sturmfels, "Algebraic algorithms for sampling from conditional
//! distributions" (1998); Charalambous, Thoma and Vladoiu, "Minimal generating sets of lattice
//! ideals" (2017).

use hashbrown::HashSet;
use itertools::Itertools;
use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{Signed, Zero};

use super::moves::{Moves, negate, subtract};
use super::shortening::shorten_pairwise;
use super::vectors::{restore, reverse_lex, select, to_i32, to_i64};
use super::{Fibres, Lattice};
use crate::error::Result;
use crate::options::Options;
use crate::ring::{Integers, Ring};

impl Lattice {
    /// A smallest Markov basis: moves that connect the non-negative points of every class.
    pub fn markov_basis(&self, options: &Options) -> Result<Vec<Vec<i64>>> {
        self.fibres().markov_basis(options)
    }

    /// A short basis of the vectors that vanish on the `bounded` coordinates. Its first vector has
    /// the direction of `ray`.
    fn unbounded_basis(
        &self,
        ray: &[BigInt],
        bounded: &[usize],
        options: &Options,
    ) -> Result<Vec<Vec<i32>>> {
        let sublattice = self.vanishing_on(bounded);
        let coefficients = sublattice.hermite.coefficients(ray).into_iter();
        let term = |(coefficient, vector)| Term {
            coefficient,
            vector,
        };
        let mut terms = coefficients.zip(sublattice.basis()).map(term).collect_vec();
        gather_in_first(&mut terms);
        let fixed = terms
            .iter()
            .filter(|term| !term.coefficient.is_zero())
            .count();
        let mut basis = terms.into_iter().map(|term| term.vector).collect_vec();
        shorten_pairwise(&mut basis, fixed, self.dimension, options)?;
        basis.iter().map(|u| to_i32(u)).collect()
    }
}

impl Fibres<'_> {
    /// The part of a [smallest Markov basis](Lattice::markov_basis) that these fibres need.
    pub fn markov_basis(&self, options: &Options) -> Result<Vec<Vec<i64>>> {
        let arranged = self.arranged();
        let ray = arranged
            .lattice
            .tableau(arranged.count, options)?
            .boundedness(options)?
            .ray;
        let ray = restore(ray, &arranged.layout);
        let bounded = self
            .constrained
            .iter()
            .copied()
            .filter(|&j| ray[j].is_zero())
            .collect_vec();

        let mut relaxation = self.lifted(&arranged, options)?;
        relaxation.prune()?;
        if relaxation.serves_no_fibre()? {
            return Ok(Vec::new());
        }
        let (generators, _) = relaxation.into_parts();
        let generators = generators
            .into_iter()
            .map(|u| restore(u, &arranged.layout))
            .collect();
        let mut basis = needed_generators(generators, &bounded, options)?;
        basis.extend(self.lattice.unbounded_basis(&ray, &bounded, options)?);
        basis.retain(|u| self.is_light(u));
        // The first non-zero entry of each vector is made positive.
        for u in &mut basis {
            if reverse_lex(u).is_gt() {
                negate(u);
            }
        }
        basis.sort_unstable();
        Ok(basis.into_iter().map(|u| to_i64(&u)).collect())
    }
}

/// A vector of a basis, with its coefficient in a sum.
struct Term {
    coefficient: BigInt,
    vector: Vec<BigInt>,
}

/// Changes the basis until the sum of the `terms` is a positive multiple of the first vector. This
/// is Euclid's algorithm on the coefficients, and each step keeps the sum.
fn gather_in_first(terms: &mut [Term]) {
    let Some((first, others)) = terms.split_first_mut() else {
        return;
    };
    for other in others {
        while !other.coefficient.is_zero() {
            let (quotient, remainder) = first.coefficient.div_rem(&other.coefficient);
            Integers.add_multiple(&mut other.vector, &quotient, &first.vector);
            first.coefficient = remainder;
            std::mem::swap(first, other);
        }
    }
    if first.coefficient.is_negative() {
        first.coefficient = -&first.coefficient;
        for entry in &mut first.vector {
            *entry = -&*entry;
        }
    }
}

/// A minimal subset of the `generators` that connects the fibres of the `bounded` coordinates. Long
/// vectors are the first to be discarded.
fn needed_generators(
    mut generators: Vec<Vec<i32>>,
    bounded: &[usize],
    options: &Options,
) -> Result<Vec<Vec<i32>>> {
    generators.retain(|u| bounded.iter().any(|&j| u[j] != 0));
    let length = |u: &Vec<i32>| u.iter().map(|e| u64::from(e.unsigned_abs())).sum::<u64>();
    generators.sort_by_cached_key(length);

    // Generator i gives move 2i, and its negative gives move 2i + 1.
    let mut moves = Moves::new(bounded.len(), bounded.len());
    for vector in &generators {
        let mut projected = select(vector, bounded);
        moves.push(&projected);
        negate(&mut projected);
        moves.push(&projected);
    }
    let count = generators.len();
    let mut is_kept = vec![true; count];
    for index in (0..count).rev() {
        options.report("moves checked", (count - index) as u64, Some(count as u64))?;
        let is_allowed = |other: usize| other / 2 != index && is_kept[other / 2];
        is_kept[index] = !connects(&moves, moves.get(2 * index), is_allowed, options)?;
    }
    let judged = generators.into_iter().zip(is_kept);
    Ok(judged
        .filter_map(|(u, is_kept)| is_kept.then_some(u))
        .collect())
}

/// Whether the allowed moves lead from the positive part of `vector` to its negative part, by a
/// depth-first search of their fibre.
fn connects(
    moves: &Moves,
    vector: &[i32],
    is_allowed: impl Fn(usize) -> bool,
    options: &Options,
) -> Result<bool> {
    let start = vector.iter().map(|&entry| entry.max(0)).collect_vec();
    let goal = vector.iter().map(|&entry| (-entry).max(0)).collect_vec();
    let mut seen = HashSet::<_>::from([start.clone()]);
    let mut pending = vec![start];
    while let Some(point) = pending.pop() {
        options.check()?;
        // Accepting no move makes the search pass every move that fits.
        let mut fitting = Vec::new();
        moves.find(&point, |index| {
            if is_allowed(index) {
                fitting.push(index);
            }
            false
        });
        for index in fitting {
            let mut next = point.clone();
            subtract(&mut next, 1, moves.get(index))?;
            // Points with a common factor are connected in a smaller fibre, without this vector.
            if next.iter().zip(&goal).any(|(&a, &b)| a > 0 && b > 0) {
                return Ok(true);
            }
            if seen.insert(next.clone()) {
                pending.push(next);
            }
        }
    }
    Ok(false)
}
