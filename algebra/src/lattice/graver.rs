//! Graver and Hilbert bases: the vectors of a lattice that are no sum of two others in the same orthant.
//!
//! They are found one coordinate at a time. Suppose that the minimal vectors are known when only some coordinates
//! count. When one more counts, the new minimal vectors are [sums of opposite ones](super::sums). If that coordinate
//! may not be negative, the vectors that are negative there can then be dropped, since a summand in the same orthant
//! keeps the signs of a vector.
//!
//! The first coordinates are pivots, on which the lattice has a triangular basis. Each brings a vector of that basis,
//! which vanishes on the earlier ones.
//!
//! References: Pottier, "The Euclidean algorithm in dimension n" (1996); Hemmecke, "On the computation of Hilbert
//! bases of cones" (2002).

use itertools::Itertools;
use num_traits::Zero;

use super::moves::{negate, subtract};
use super::sums::minimal_sums;
use super::vectors::{layout_starting_with, restore, reverse_lex, select, to_i32, to_i64};
use super::{Lattice, Sign};
use crate::error::Result;
use crate::options::Options;

impl Lattice {
    /// The Graver basis, one of each pair ±u: the vectors that are no sum of two others in the
    /// same orthant. They are also the only minimal generators of the Lawrence lifting.
    pub fn graver_basis(&self, options: &Options) -> Result<Vec<Vec<i64>>> {
        self.minimal_vectors(&vec![Sign::Either; self.dimension], options)
    }

    /// The Graver basis within these `signs`, of which none is free. If both u and −u qualify, the one is given
    /// that starts with a positive entry. The list is sorted by that one.
    pub(super) fn minimal_vectors(
        &self,
        signs: &[Sign],
        options: &Options,
    ) -> Result<Vec<Vec<i64>>> {
        let mut basis = self.basis();
        for u in &mut basis {
            reflect(u, signs);
        }
        let is_signed = signs.iter().map(|&sign| sign != Sign::Either).collect_vec();
        let mut reflected = Self::spanned(self.dimension, basis);
        if !is_signed.contains(&false) {
            reflected = reflected.spanned_by_rays(options)?;
        }
        let mut vectors = reflected.lift_minimal_vectors(&is_signed, options)?;
        let is_reversible = |u: &[i32]| {
            u.iter()
                .zip(&is_signed)
                .all(|(&e, &is_signed)| e == 0 || !is_signed)
        };
        vectors.retain(|u| !is_reversible(u) || reverse_lex(u).is_lt());
        for u in &mut vectors {
            reflect(u, signs);
        }
        vectors.sort_by_cached_key(|u| {
            let mut key = u.clone();
            if reverse_lex(u).is_gt() {
                negate(&mut key);
            }
            key
        });
        Ok(vectors.iter().map(|u| to_i64(u)).collect())
    }

    /// The sublattice that the non-negative vectors span. It vanishes on the bounded coordinates.
    fn spanned_by_rays(&self, options: &Options) -> Result<Self> {
        let ray = self
            .tableau(self.dimension, options)?
            .boundedness(options)?
            .ray;
        let bounded = ray.iter().positions(Zero::is_zero).collect_vec();
        Ok(self.vanishing_on(&bounded))
    }

    /// All the minimal vectors that are not negative where it `is_signed`.
    fn lift_minimal_vectors(&self, is_signed: &[bool], options: &Options) -> Result<Vec<Vec<i32>>> {
        let mut tableau = self.tableau(self.dimension, options)?;
        tableau.lower_index(options)?;
        tableau.relax();
        let mut layout = layout_starting_with(tableau.constrained(), self.dimension);
        let triangular = self.projection(&layout).basis();
        let mut vectors = Vec::new();
        for place in 0..self.dimension {
            options.report("coordinates", place as u64, Some(self.dimension as u64))?;
            let mut step = None;
            if let Some(row) = triangular.get(place) {
                take_both_residues(&mut vectors, step.insert(to_i32(row)?), place)?;
            } else {
                let next = cheapest_coordinate(&vectors, place..self.dimension);
                layout.swap(place, next);
                vectors.iter_mut().for_each(|u| u.swap(place, next));
            }
            let sums = minimal_sums(&vectors, &select(is_signed, &layout[..place]), options)?;
            vectors.extend(sums);
            if let Some(mut step) = step {
                vectors.push(step.clone());
                negate(&mut step);
                vectors.push(step);
            }
            vectors.retain(|u| u[place] >= 0 || !is_signed[layout[place]]);
        }
        Ok(vectors.into_iter().map(|u| restore(u, &layout)).collect())
    }
}

/// Changes the sign of `vector` where the `signs` allow no positive value.
fn reflect<T: Default + std::ops::Neg<Output = T>>(vector: &mut [T], signs: &[Sign]) {
    for j in signs.iter().positions(|&sign| sign == Sign::NonPositive) {
        vector[j] = -std::mem::take(&mut vector[j]);
    }
}

/// Reduces the entry of each vector at `place` by a `step` that starts there. Unless that leaves zero, the vector
/// has a least positive and a least negative form.
fn take_both_residues(vectors: &mut Vec<Vec<i32>>, step: &[i32], place: usize) -> Result<()> {
    for index in 0..vectors.len() {
        let vector = &mut vectors[index];
        let times = vector[place].div_euclid(step[place]);
        if times != 0 {
            subtract(vector, times, step)?;
        }
        if vector[place] != 0 {
            let mut negative = vector.clone();
            subtract(&mut negative, 1, step)?;
            vectors.push(negative);
        }
    }
    Ok(())
}

/// One of these `places` at which no two `vectors` have opposite signs, or else the one that the fewest use.
fn cheapest_coordinate(vectors: &[Vec<i32>], places: std::ops::Range<usize>) -> usize {
    let first = places.start;
    let mut counts = vec![(0, 0); places.len()];
    for vector in vectors {
        for ((positive, negative), &entry) in counts.iter_mut().zip(&vector[first..]) {
            *positive += usize::from(entry > 0);
            *negative += usize::from(entry < 0);
        }
    }
    let cost = |&&(positive, negative): &&(usize, usize)| {
        if positive.min(negative) == 0 {
            0
        } else {
            positive + negative
        }
    };
    first + counts.iter().position_min_by_key(cost).unwrap_or(0)
}
