//! Buchberger's algorithm on the vectors of a lattice.
//!
//! A lattice ideal is saturated, so a factor that both sides of a binomial share cancels. A binomial is
//! then one vector, an S-polynomial is the difference of two vectors, and reducing is subtracting.
//! There is also a further criterion. If the tails of two binomials share a variable that is bounded on
//! every fibre, their S-polynomial comes from a smaller fibre, and the pair is needless.
//!
//! Reference: Hemmecke and Malkin, "Computing generating sets of lattice ideals and Markov bases of
//! lattices", 2009.

use std::cmp::Ordering;
use std::collections::{BTreeMap, VecDeque};

use super::moves::{Moves, negate, subtract};
use super::truncation::WeightLimit;
use crate::error::Result;
use crate::groebner::Statistics;
use crate::groebner::completion::{self, GrowingBasis};
use crate::groebner::pairs::{Leads, variable_set};
use crate::groebner::table::MonomialTable;
use crate::options::Options;
use crate::order::Order;
use crate::parallel;

/// This many pairs are reduced side by side: enough to share among threads, and few enough that the
/// vectors which they give soon serve as reducers.
const PAIRS_PER_ROUND: usize = 2048;

/// The limits are checked after this many subtractions, each of which costs less than a check.
const SUBTRACTIONS_PER_CHECK: u32 = 1024;

/// The cost of trying one earlier vector as a partner, in the steps of [`parallel::map`].
const STEPS_PER_CANDIDATE: usize = 2;

/// The cost of reducing the tail of one vector, likewise.
const STEPS_PER_TAIL: usize = 1000;

/// `Greater` if the positive part of a vector is its leading side, and `Equal` only for zero.
pub(super) type Orientation<'a> = &'a (dyn Fn(&[i32]) -> Ordering + Sync);

/// What is known of the coordinates that count as exponents. They come first in a vector.
pub(super) struct Exponents {
    /// Whether each is bounded on every fibre.
    pub(super) is_bounded: Vec<bool>,
    /// Pairs are taken in the order of their degrees under these non-negative weights.
    pub(super) weights: Vec<f64>,
    /// Fibres beyond these limits are of no interest.
    pub(super) limits: Vec<WeightLimit>,
}

/// The reduced Gröbner basis, from vectors that generate the lattice ideal in the `exponents`.
pub(super) fn complete(
    mut generators: Vec<Vec<i32>>,
    exponents: &Exponents,
    orientation: Orientation<'_>,
    statistics: &mut Statistics,
    options: &Options,
) -> Result<Vec<Vec<i32>>> {
    let variables = exponents.is_bounded.len();
    let dimension = generators.first().map_or(variables, Vec::len);
    let mut basis = VectorBasis {
        moves: Moves::new(dimension, variables),
        table: MonomialTable::new(variables, &Order::default()),
        leads: Leads::default(),
        paired_count: 0,
        queue: BTreeMap::new(),
        pending_count: 0,
        exponents,
        orientation,
        options,
    };
    generators.sort_by_cached_key(|vector| {
        let sizes = || vector[..variables].iter().map(|entry| entry.unsigned_abs());
        let weight: f64 = sizes()
            .zip(&exponents.weights)
            .map(|(e, w)| w * f64::from(e))
            .sum();
        (weight.to_bits(), sizes().map(u64::from).sum::<u64>())
    });
    completion::complete(&mut basis, generators, statistics, options)?;
    basis.into_reduced()
}

/// Two vectors, by number.
type VectorPair = [u32; 2];

/// The size of the lcm of a pair's leading monomials. The smallest pairs are taken first.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct PairSize {
    /// The bits of a non-negative float, which sort as it does.
    weight: u64,
    degree: u64,
}

struct VectorBasis<'a> {
    moves: Moves,
    /// It holds the leading monomials for the criteria, and never compares them.
    table: MonomialTable,
    leads: Leads,
    /// How many vectors have had their pairs queued.
    paired_count: usize,
    /// The waiting pairs, which the criteria test only once, when they are formed.
    queue: BTreeMap<PairSize, VecDeque<VectorPair>>,
    pending_count: usize,
    exponents: &'a Exponents,
    orientation: Orientation<'a>,
    options: &'a Options,
}

impl VectorBasis<'_> {
    fn queue_new_pairs(&mut self) -> Result<()> {
        let first_new = self.paired_count;
        let new_count = self.leads.len() - first_new;
        let steps = STEPS_PER_CANDIDATE * new_count * self.leads.len();
        let pairs = parallel::try_map(new_count, steps, |i| {
            self.options.check()?;
            Ok(self.pairs_of(first_new + i))
        })?;
        for (size, pair) in pairs.into_iter().flatten() {
            self.queue.entry(size).or_default().push_back(pair);
            self.pending_count += 1;
        }
        self.paired_count = self.leads.len();
        Ok(())
    }

    /// The pairs of the vector `second` with earlier ones that no criterion and no limit rules out.
    fn pairs_of(&self, second: usize) -> Vec<(PairSize, VectorPair)> {
        let Exponents {
            is_bounded,
            weights,
            limits,
        } = self.exponents;
        let ours = &self.moves.get(second)[..is_bounded.len()];
        let mut lcm = vec![0; ours.len()];
        let mut pairs = Vec::new();
        for partner in self.leads.partners(&self.table, second) {
            let mut is_cancellable = false;
            let entries = ours.iter().zip(self.moves.get(partner.element));
            for ((exponent, &is_bounded), (&a, &b)) in lcm.iter_mut().zip(is_bounded).zip(entries) {
                *exponent = a.max(b).max(0);
                is_cancellable |= is_bounded & (a.max(b) < 0);
            }
            // The criteria see common variables of the tails only if there are few variables.
            if is_cancellable || !limits.iter().all(|limit| limit.allows(&lcm)) {
                continue;
            }
            let weight: f64 = weights
                .iter()
                .zip(&lcm)
                .map(|(w, &e)| w * f64::from(e))
                .sum();
            let size = PairSize {
                weight: weight.to_bits(),
                degree: partner.degree,
            };
            pairs.push((size, [partner.element as u32, second as u32]));
        }
        pairs
    }

    /// The minimal vectors, with their tails reduced.
    fn into_reduced(self) -> Result<Vec<Vec<i32>>> {
        let minimal: Vec<_> = (0..self.leads.len())
            .filter(|&i| self.leads.is_minimal(i))
            .collect();
        parallel::try_map(minimal.len(), STEPS_PER_TAIL * minimal.len(), |i| {
            let mut vector = self.moves.get(minimal[i]).to_vec();
            negate(&mut vector);
            while self.moves.step(&mut vector)? {}
            negate(&mut vector);
            Ok(vector)
        })
    }
}

impl GrowingBasis for VectorBasis<'_> {
    type Element = Vec<i32>;
    type Pair = VectorPair;

    fn take_pairs(&mut self) -> Result<Vec<VectorPair>> {
        self.queue_new_pairs()?;
        let mut round = Vec::new();
        let least_weight = self.queue.keys().next().map(|size| size.weight);
        while round.len() < PAIRS_PER_ROUND
            && let Some(mut entry) = self.queue.first_entry()
            && Some(entry.key().weight) == least_weight
        {
            let pairs = entry.get_mut();
            round.extend(pairs.drain(..pairs.len().min(PAIRS_PER_ROUND - round.len())));
            if pairs.is_empty() {
                entry.remove();
            }
        }
        self.pending_count -= round.len();
        Ok(round)
    }

    fn pending_count(&self) -> usize {
        self.pending_count
    }

    fn s_polynomial(&self, &[first, second]: &VectorPair) -> Result<Vec<i32>> {
        let mut vector = self.moves.get(first as usize).to_vec();
        subtract(&mut vector, 1, self.moves.get(second as usize))?;
        Ok(vector)
    }

    /// Both sides of the remainder are reduced, and its positive part leads.
    fn remainder(&self, mut vector: Vec<i32>) -> Result<Option<Vec<i32>>> {
        for count in 1u32.. {
            if count % SUBTRACTIONS_PER_CHECK == 0 {
                self.options.check()?;
            }
            match (self.orientation)(&vector) {
                Ordering::Equal => return Ok(None),
                Ordering::Less => negate(&mut vector),
                Ordering::Greater => {}
            }
            // A step reduces the positive part: first that is the lead, and then the tail.
            if !self.moves.step(&mut vector)? {
                negate(&mut vector);
                if !self.moves.step(&mut vector)? {
                    break;
                }
            }
        }
        negate(&mut vector);
        Ok(Some(vector))
    }

    fn push(&mut self, vector: Vec<i32>) -> Result<()> {
        let exponents = &vector[..self.moves.variables];
        let lead: Vec<u32> = exponents.iter().map(|&entry| entry.max(0) as u32).collect();
        let is_cancellable = exponents
            .iter()
            .zip(&self.exponents.is_bounded)
            .map(|(&entry, &is_bounded)| entry < 0 && is_bounded);
        let lead = self.table.intern(&lead)?;
        for superseded in self
            .leads
            .push(&self.table, lead, variable_set(is_cancellable))
        {
            self.moves.retire(superseded);
        }
        self.moves.push(&vector);
        Ok(())
    }
}
