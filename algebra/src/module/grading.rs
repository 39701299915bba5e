//! The degrees of the unit vectors under which given vectors are homogeneous.
//!
//! Two terms of one vector fix the difference between the shifts of their positions. The shifts spread along those
//! links, and exist unless two links disagree.

use itertools::Itertools;

use super::Submodule;
use crate::monomial::{degree, position};
use crate::ring::Field;

/// Each distinct position and degree among the terms of a vector.
type Profile = Vec<(usize, i64)>;

impl<F: Field> Submodule<F> {
    /// Shifts under which every generator is homogeneous: those of the module if they serve. Otherwise the error is
    /// the index of a generator that stands in the way.
    pub(crate) fn grading(&self) -> Result<Vec<i64>, usize> {
        let mut profiles = Vec::new();
        for generator in &self.generators {
            profiles.push(profile(&mut generator.flat.monomials().map(|flat| &**flat)));
        }
        grading(&profiles, self.module.shifts())
    }
}

fn profile(terms: &mut dyn Iterator<Item = &[u32]>) -> Profile {
    let describe = |flat| {
        (
            position::of(flat),
            degree(&flat[position::VARIABLES..]) as i64,
        )
    };
    terms.map(describe).unique().collect()
}

fn grading(profiles: &[Profile], given: Vec<i64>) -> Result<Vec<i64>, usize> {
    let first_misfit = |shifts: &[i64]| {
        let shifted = |&(position, degree): &(usize, i64)| shifts[position].saturating_add(degree);
        profiles
            .iter()
            .position(|profile| !profile.iter().map(shifted).all_equal())
    };
    if first_misfit(&given).is_none() {
        return Ok(given);
    }
    let shifts = spread(profiles, given.len());
    first_misfit(&shifts).map_or(Ok(shifts), Err)
}

/// The only shifts that may serve, if the least in each set of linked positions is to be 0.
fn spread(profiles: &[Profile], rank: usize) -> Vec<i64> {
    // Each link is another position, with how much higher its shift is.
    let mut links = vec![Vec::new(); rank];
    for (&(a, degree_at_a), &(b, degree_at_b)) in profiles
        .iter()
        .flat_map(|terms| terms.iter().tuple_windows())
    {
        links[a].push((b, degree_at_a - degree_at_b));
        links[b].push((a, degree_at_b - degree_at_a));
    }
    let mut shifts = vec![0; rank];
    let mut is_reached = vec![false; rank];
    for start in 0..rank {
        if std::mem::replace(&mut is_reached[start], true) {
            continue;
        }
        let mut linked = vec![start];
        let mut done = 0;
        while let Some(&position) = linked.get(done) {
            done += 1;
            for &(other, rise) in &links[position] {
                if !std::mem::replace(&mut is_reached[other], true) {
                    shifts[other] = shifts[position] + rise;
                    linked.push(other);
                }
            }
        }
        let least = linked
            .iter()
            .map(|&position| shifts[position])
            .min()
            .unwrap_or(0);
        linked
            .iter()
            .for_each(|&position| shifts[position] -= least);
    }
    shifts
}
