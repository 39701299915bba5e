//! The bases that the local search steps from.
//!
//! A *run* keeps the smallest bases that it has met. When it has found nothing smaller for long, it is
//! *stuck*, and the bases at new starts replace its own.

use super::measure::Score;
use super::position::Position;
use crate::groebner::GroebnerBasis;
use crate::random::Random;
use crate::ring::Field;

const POOL_SIZE: usize = 8;

/// The pool is gone through from its best, and each basis is taken with this probability.
const CHANCE_OF_EACH_RANK: f64 = 0.35;

/// Progress has ended when this many trials have made none, and more than it took before.
const PATIENCE: u64 = 200;

/// A basis, with where it lies and what it cost.
pub(super) struct Point<F: Field> {
    pub(super) position: Position,
    pub(super) basis: GroebnerBasis<F>,
    pub(super) score: Score,
    pub(super) cost: u64,
}

/// The trials that led up to the last gain, and those since.
#[derive(Default)]
struct History {
    before_gain: u64,
    since_gain: u64,
}

impl History {
    fn note(&mut self, trials: usize, is_gain: bool) {
        self.since_gain += trials as u64;
        if is_gain {
            self.before_gain += std::mem::take(&mut self.since_gain);
        }
    }

    fn has_stalled(&self) -> bool {
        self.since_gain > PATIENCE.max(self.before_gain)
    }
}

pub(super) struct Pool<F: Field> {
    /// They are sorted by score.
    points: Vec<Point<F>>,
    /// The best score of all runs, and what its basis cost.
    record: (Score, u64),
    this_run: History,
    all_runs: History,
}

impl<F: Field> Pool<F> {
    pub(super) fn new() -> Self {
        Self {
            points: Vec::new(),
            record: (Score::WORST, u64::MAX),
            this_run: History::default(),
            all_runs: History::default(),
        }
    }

    pub(super) fn cost_of_best(&self) -> u64 {
        self.record.1
    }

    pub(super) fn needs_starts(&self) -> bool {
        self.points.is_empty() || self.this_run.has_stalled()
    }

    /// Whether the measure has stopped falling.
    pub(super) fn is_settled(&self) -> bool {
        self.all_runs.has_stalled()
    }

    /// A random point of a pool that has any, and most often one of the best.
    pub(super) fn draw(&self, random: &mut Random) -> &Point<F> {
        let taken = self
            .points
            .iter()
            .find(|_| random.unit() < CHANCE_OF_EACH_RANK);
        taken.unwrap_or(&self.points[0])
    }

    /// Takes in what this many `trials` have `found`.
    pub(super) fn admit(&mut self, mut found: Vec<Point<F>>, trials: usize) {
        if self.this_run.has_stalled() {
            // If no start gave a basis, the old run goes on.
            if !found.is_empty() {
                self.points.clear();
            }
            self.this_run = History::default();
        }
        let best = found.iter().map(|point| (point.score, point.cost)).min();
        let (score, cost) = best.unwrap_or((Score::WORST, u64::MAX));
        let is_gain = self.points.first().is_none_or(|old| score < old.score);
        self.this_run.note(trials, is_gain);
        self.all_runs
            .note(trials, score.measure < self.record.0.measure);
        self.record = self.record.min((score, cost));

        // A new point replaces one with the same score, so that the run drifts across a plateau.
        found.append(&mut self.points);
        found.sort_by_key(|point| point.score);
        found.dedup_by_key(|point| point.score);
        found.truncate(POOL_SIZE);
        self.points = found;
    }
}
