//! The minimal vectors that one more coordinate brings to a Graver or Hilbert basis.
//!
//! Call the coordinates that counted so far *old*, and the sum of a vector's sizes there its *norm*. Each new minimal
//! vector is the sum of two minimal ones that agree in sign on the old coordinates, and differ in sign on the new one.
//! Their norms add up, so the sums are formed in order of their norms. A sum that is not minimal has a minimal
//! summand of at most half its norm, which is known by then. So nothing is ever reduced, or removed later.
//!
//! Reference: Hemmecke, "On the positive sum property and the computation of Graver test sets" (2003).

use std::collections::BTreeMap;
use std::ops::Bound::{Excluded, Included, Unbounded};

use hashbrown::HashSet;
use itertools::Itertools;

use super::moves::{Moves, negate, subtract};
use crate::error::{Error, Result};
use crate::options::Options;
use crate::parallel;

/// The estimated cost of testing a pair, in the steps of [`parallel::map`].
const STEPS_PER_PAIR: usize = 10;

/// Entries stay below this size, so that the sum of two is an entry.
const ENTRY_BOUND: u32 = 1 << 30;

/// The minimal vectors besides the given `vectors`, once the coordinate after the old ones counts. Of each old
/// coordinate, `is_signed` tells whether the vectors are never negative there.
pub(super) fn minimal_sums(
    vectors: &[Vec<i32>],
    is_signed: &[bool],
    options: &Options,
) -> Result<Vec<Vec<i32>>> {
    let new = is_signed.len();
    if !vectors.iter().any(|u| u[new] > 0) || !vectors.iter().any(|u| u[new] < 0) {
        return Ok(Vec::new());
    }
    let mut search = Search::new(is_signed);
    for vector in vectors {
        search.insert(vector.clone(), 0)?;
    }
    let mut sums = Vec::new();
    let mut norm = 0;
    while let Some(next) = search.norm_after(norm) {
        options.report("vectors", (vectors.len() + sums.len()) as u64, None)?;
        search.admit_summands(norm / 2, next / 2);
        norm = next;
        for (sum, excess) in search.sums_of_norm(norm, options)? {
            search.insert(sum.clone(), excess)?;
            sums.push(sum);
        }
    }
    Ok(sums)
}

/// The minimal vectors of one norm and one sign on the new coordinate.
#[derive(Default)]
struct Class {
    vectors: Vec<Vec<i32>>,
    outlines: Vec<Outline>,
    /// Their [unfolded](Search::unfold) forms, end to end.
    unfolded: Vec<i32>,
}

/// What rules out most pairs.
#[derive(Clone, Copy)]
struct Outline {
    /// The bits of the first old coordinates at which the vector is positive, and negative.
    positive: u64,
    negative: u64,
    /// Its size on the new coordinate.
    size: u32,
    /// The size there of its summand of the same sign, if it arose as a sum, and otherwise zero.
    excess: u32,
}

impl Outline {
    fn agrees_with(&self, other: &Self) -> bool {
        (self.positive & other.negative) | (self.negative & other.positive) == 0
    }

    /// Let this vector be a + b, where b has the sign of `other` on the new coordinate. If a is no larger there than
    /// `other`, then b is a summand of the sum of all three (Bruns and Ichim).
    fn splits_with(&self, other: &Self) -> bool {
        self.excess != 0 && self.excess <= other.size
    }
}

struct Search {
    /// The new coordinate.
    new: usize,
    /// The old coordinates that take both signs.
    two_sided: Vec<usize>,
    /// The vectors by their norm: those that are positive on the new coordinate, negative, and zero.
    rising: BTreeMap<u64, Class>,
    falling: BTreeMap<u64, Class>,
    level: BTreeMap<u64, Class>,
    /// The unfolded vectors of up to half the present norm.
    summands: Moves,
}

impl Search {
    fn new(is_signed: &[bool]) -> Self {
        let new = is_signed.len();
        let two_sided = is_signed
            .iter()
            .positions(|&is_signed| !is_signed)
            .collect_vec();
        let width = 2 + new + two_sided.len();
        Self {
            new,
            two_sided,
            rising: BTreeMap::new(),
            falling: BTreeMap::new(),
            level: BTreeMap::new(),
            summands: Moves::new(width, width),
        }
    }

    /// Whether −u is minimal whenever u is.
    fn is_symmetric(&self) -> bool {
        self.two_sided.len() == self.new
    }

    fn norm(&self, vector: &[i32]) -> u64 {
        vector[..self.new]
            .iter()
            .map(|entry| u64::from(entry.unsigned_abs()))
            .sum()
    }

    /// The entries that count, with their negatives. One such form fits another just when the vector is a summand
    /// of the other in the same orthant.
    fn unfold<'a>(&'a self, vector: &'a [i32]) -> impl Iterator<Item = i32> + 'a {
        let negatives = self.two_sided.iter().map(|&j| -vector[j]);
        let new = vector[self.new];
        [new, -new]
            .into_iter()
            .chain(vector[..self.new].iter().copied())
            .chain(negatives)
    }

    fn insert(&mut self, vector: Vec<i32>, excess: u32) -> Result<()> {
        if vector
            .iter()
            .any(|entry| entry.unsigned_abs() >= ENTRY_BOUND)
        {
            return Err(Error::ExponentOverflow);
        }
        let bits_where = |sign: i32| {
            let bits = self.two_sided.iter().zip(0..u64::BITS);
            bits.map(|(&j, bit)| u64::from(vector[j].signum() == sign) << bit)
                .sum()
        };
        let outline = Outline {
            positive: bits_where(1),
            negative: bits_where(-1),
            size: vector[self.new].unsigned_abs(),
            excess,
        };
        let unfolded = self.unfold(&vector).collect_vec();
        let norm = self.norm(&vector);
        let classes = match vector[self.new] {
            1.. => &mut self.rising,
            0 => &mut self.level,
            _ => &mut self.falling,
        };
        let class = classes.entry(norm).or_default();
        class.outlines.push(outline);
        class.unfolded.extend(unfolded);
        class.vectors.push(vector);
        Ok(())
    }

    /// The least norm above `norm` that the sum of a rising and a falling vector can have.
    fn norm_after(&self, norm: u64) -> Option<u64> {
        let mut falling = self.falling.keys().rev().peekable();
        let mut partner = None;
        let mut sums = Vec::new();
        for rising in self.rising.keys() {
            while let Some(smaller) = falling.next_if(|&falling| rising + falling > norm) {
                partner = Some(smaller);
            }
            sums.extend(partner.map(|falling| rising + falling));
        }
        sums.into_iter().min()
    }

    /// Adds the vectors whose norm is `above` one bound and `up_to` another to the summands.
    fn admit_summands(&mut self, above: u64, up_to: u64) {
        let width = self.summands.dimension;
        for classes in [&self.level, &self.rising, &self.falling] {
            for (_, class) in classes.range((Excluded(above), Included(up_to))) {
                class
                    .unfolded
                    .chunks(width)
                    .for_each(|unfolded| self.summands.push(unfolded));
            }
        }
    }

    /// The minimal sums of this `norm`, each with its [excess](Outline::excess).
    fn sums_of_norm(&self, norm: u64, options: &Options) -> Result<Vec<(Vec<i32>, u32)>> {
        // The pairs (u, v) and (−v, −u) give opposite sums.
        let largest = if self.is_symmetric() { norm / 2 } else { norm };
        let mut tasks = Vec::new();
        let mut pair_count = 0;
        for (part, rising) in self.rising.range((Unbounded, Included(largest))) {
            if let Some(falling) = self.falling.get(&(norm - part)) {
                tasks.extend((0..rising.vectors.len()).map(|index| (rising, index, falling)));
                pair_count += rising.vectors.len() * falling.vectors.len();
            }
        }
        let partners = parallel::try_map(tasks.len(), STEPS_PER_PAIR * pair_count, |task| {
            options.check()?;
            let (rising, index, falling) = tasks[task];
            Ok(self.partners(rising, index, falling))
        })?;

        let mut seen = HashSet::<_>::new();
        let mut sums = Vec::new();
        for ((rising, index, falling), partners) in tasks.into_iter().zip(partners) {
            for partner in partners {
                let mut sum = rising.vectors[index].clone();
                subtract(&mut sum, -1, &falling.vectors[partner])?;
                // The outlines show only the first coordinates, so a later one may have cancelled.
                if self.norm(&sum) < norm || !seen.insert(sum[..=self.new].to_vec()) {
                    continue;
                }
                let excess = match sum[self.new] {
                    1.. => rising.outlines[index].size,
                    _ => falling.outlines[partner].size,
                };
                sums.push((sum.clone(), excess));
                negate(&mut sum);
                if self.is_symmetric() && seen.insert(sum[..=self.new].to_vec()) {
                    sums.push((sum, excess));
                }
            }
        }
        Ok(sums)
    }

    /// The places in `falling` of the vectors whose sum with the one at `index` in `rising` has no summand.
    fn partners(&self, rising: &Class, index: usize, falling: &Class) -> Vec<usize> {
        let width = self.summands.dimension;
        let outline = &rising.outlines[index];
        let unfolded = &rising.unfolded[index * width..][..width];
        let mut sum = vec![0; width];
        let mut last_summand = None;
        let mut partners = Vec::new();
        for (place, other) in falling.outlines.iter().enumerate() {
            if !outline.agrees_with(other)
                || outline.splits_with(other)
                || other.splits_with(outline)
            {
                continue;
            }
            let terms = unfolded.iter().zip(&falling.unfolded[place * width..]);
            sum.iter_mut()
                .zip(terms)
                .for_each(|(entry, (a, b))| *entry = a + b);
            if last_summand.is_some_and(|summand| self.summands.fits(summand, &sum)) {
                continue;
            }
            match self.summands.find(&sum, |_| true) {
                Some(summand) => last_summand = Some(summand),
                None => partners.push(place),
            }
        }
        partners
    }
}
