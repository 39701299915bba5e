//! From the polynomials to reduce to their matrix, by way of division where that is cheaper.
//!
//! After a [thin](SymbolicMatrix::is_thin) matrix, a few rows of the next are divided alone. The reducers
//! that they have in common tell how often the whole matrix would use each. If that is seldom, the other
//! rows are divided too. The remainders then stand in for their rows, and call for no reducer.

use hashbrown::HashMap;
use itertools::Itertools;

use super::batch::{Batch, Dividend, RuleId};
use super::division::{Division, Remainder, Rules};
use super::engine::Engine;
use super::matrix::SymbolicMatrix;
use super::preprocess::{Preprocessor, layout_steps};
use super::sparse::spread_out;
use crate::error::Result;
use crate::field::block::BlockArithmetic;
use crate::groebner::pairs::{Divisors, Preference};
use crate::parallel;

/// A reducer costs about this many times as much in a thin matrix as in a division.
const MOST_SHARING_FOR_DIVISION: f64 = 4.0;

/// What the rows share is known well once one in this many is divided. Fewer rows may be alike by
/// chance, so they must share that much more to end the divisions.
const ROWS_PER_SAMPLED_ROW: usize = 10;

/// The first round divides the fewest rows that can show what they share.
const FEWEST_ROWS_AT_ONCE: usize = 2;

/// The layout of a matrix is taken to cost at most this many times that of the last one. Once division
/// has been declined, a first round that promises to cost more is given up.
const MOST_GROWTH: usize = 4;

/// Each later round divides as many rows as went before, up to this many.
const MOST_ROWS_AT_ONCE: usize = 16;

/// One row in this many is divided twice to choose the reducers, up to a few rows.
const ROWS_PER_TRIAL_ROW: usize = 10;
const MOST_TRIAL_ROWS: usize = 4;

/// The choice changes only if the other reducers are this many times cheaper on those rows.
const LEAST_GAIN_OF_CHALLENGER: f64 = 1.5;

/// The two sides of that trial take turns of this many steps.
const STEPS_PER_TRIAL_TURN: usize = 1 << 14;

/// The divisions of a round go on for this many steps between two checks of the limits.
const STEPS_BETWEEN_CHECKS: usize = 1 << 22;

/// What came of dividing some rows.
struct Divided<S> {
    /// Those of the first rows, in turn.
    remainders: Vec<Remainder<S>>,
    /// Whether the divisions stopped because their monomials outgrew their keys.
    is_outgrown: bool,
}

impl<A: BlockArithmetic> Engine<'_, A> {
    /// Lays out a matrix whose rows have the same remainders as the `rows`.
    pub(super) async fn matrix_of(&mut self, mut rows: Vec<Dividend>) -> Result<SymbolicMatrix> {
        let is_all_divided = self.is_thin && self.replace_by_remainders(&mut rows).await?;
        let room = std::mem::take(&mut self.spare_lists);
        let mut preprocessor = Preprocessor::new(
            &mut self.pairs,
            &self.batches,
            &self.basis,
            self.last_width,
            room,
        );
        for row in rows {
            preprocessor.add_row(row);
        }
        let matrix = preprocessor.finish(self.options).await?;
        let was_declined = self.is_thin && !is_all_divided;
        self.is_thin = is_all_divided || matrix.is_thin();
        self.last_width = matrix.width;
        self.last_layout_steps = was_declined.then(|| layout_steps(&matrix));
        Ok(matrix)
    }

    /// Replaces some of the `rows` by their remainders, and tells whether those were all.
    async fn replace_by_remainders(&mut self, rows: &mut [Dividend]) -> Result<bool> {
        let mut places = spread_out(rows.len());
        loop {
            let undivided = places.iter().map(|&place| rows[place]).collect_vec();
            let Divided {
                remainders,
                is_outgrown,
            } = self.divide_while_cheaper(&undivided).await?;
            for (place, remainder) in places.drain(..remainders.len()).zip(remainders) {
                rows[place] = Dividend::tail_of(self.store_remainder(rows[place].rule, remainder));
            }
            if !is_outgrown || !self.pairs.table.lengthen_keys() {
                return Ok(places.is_empty());
            }
        }
    }

    /// Divides the first of the `rows`.
    async fn divide_while_cheaper(&mut self, rows: &[Dividend]) -> Result<Divided<A::Scalar>> {
        let mut divided = Divided {
            remainders: Vec::new(),
            is_outgrown: false,
        };
        let Some(rules) = Rules::new(
            self.arithmetic,
            &self.pairs,
            &self.basis,
            &self.batches,
            &self.tails,
        ) else {
            return Ok(divided);
        };
        let newest = self.pairs.divisors_by(Preference::Newest);
        let mut choices = [&self.pairs.divisors, &newest];
        choices.rotate_left(self.divides_by_newest.into());
        let mut trial_count = (rows.len() / ROWS_PER_TRIAL_ROW).min(MOST_TRIAL_ROWS);
        let mut sharing = Sharing::default();
        loop {
            let done = divided.remainders.len();
            let doubt = (rows.len() as f64 / (ROWS_PER_SAMPLED_ROW * done) as f64).max(1.0);
            if done == rows.len()
                || sharing.rows_per_reducer(done, rows.len()) > doubt * MOST_SHARING_FOR_DIVISION
            {
                return Ok(divided);
            }
            // The trial waits for the first round, after which most matrices with much sharing are known.
            if done > 0 && trial_count > 0 {
                let trial_rows = &rows[rows.len() - std::mem::take(&mut trial_count)..];
                let winner = self.cheaper_divisors(choices, &rules, trial_rows).await?;
                self.divides_by_newest ^= winner == 1;
                choices.rotate_left(winner);
            }
            let start = |&row| Division::new(&rules, choices[0], row, self.recording.is_some());
            let count = done.clamp(FEWEST_ROWS_AT_ONCE, MOST_ROWS_AT_ONCE);
            let mut divisions = rows[done..].iter().take(count).map(start).collect_vec();
            let most_steps = match self.last_layout_steps {
                Some(steps) if done == 0 => MOST_GROWTH * steps / rows.len() * count,
                _ => usize::MAX,
            };
            if !self.run_divisions(&mut divisions, most_steps).await? {
                return Ok(divided);
            }
            for division in divisions {
                let Some(mut remainder) = division.into_remainder() else {
                    divided.is_outgrown = true;
                    return Ok(divided);
                };
                sharing.add(std::mem::take(&mut remainder.sample));
                divided.remainders.push(remainder);
            }
        }
    }

    /// Which of the two `choices` finishes the `rows` first, with an advantage for the first. The best
    /// reducers depend on the system, and can change the work severalfold.
    async fn cheaper_divisors(
        &self,
        choices: [&Divisors; 2],
        rules: &Rules<'_, A>,
        rows: &[Dividend],
    ) -> Result<usize> {
        let mut sides = choices.map(|divisors| {
            let start = move |&row| Division::new(rules, divisors, row, false);
            rows.iter().map(start).collect_vec()
        });
        let mut spent = [0.0; 2];
        loop {
            let side = usize::from(spent[1] * LEAST_GAIN_OF_CHALLENGER < spent[0]);
            let Some(division) = sides[side].last_mut() else {
                return Ok(side);
            };
            let steps = division.advance(STEPS_PER_TRIAL_TURN);
            if steps == 0 {
                sides[side].pop();
            }
            spent[side] += steps as f64;
            self.options.spend(steps);
            self.options.pause().await?;
        }
    }

    /// Tells whether the `divisions` were finished within about `most_steps`.
    async fn run_divisions(
        &self,
        divisions: &mut [Division<'_, A>],
        most_steps: usize,
    ) -> Result<bool> {
        let mut spent = 0;
        while spent <= most_steps {
            let turn = (most_steps / divisions.len()).clamp(1, STEPS_BETWEEN_CHECKS);
            let advance = |division: &mut Division<'_, A>| division.advance(turn);
            let steps: usize = parallel::map_mut(divisions, parallel::ALWAYS, advance)
                .into_iter()
                .sum();
            if steps == 0 {
                return Ok(true);
            }
            spent += steps;
            self.options.spend(steps);
            self.options.pause().await?;
        }
        Ok(false)
    }

    /// Stores a `remainder` as the tail of a rule. Its lead plays no part, and is that of `origin`.
    fn store_remainder(&mut self, origin: RuleId, mut remainder: Remainder<A::Scalar>) -> RuleId {
        let table = &mut self.pairs.table;
        let monomials = remainder.monomials.rchunks(table.stride());
        let support = monomials.map(|words| table.intern_packed(words)).collect();
        remainder.coefficients.reverse();
        let batch = Batch::single(origin.get(&self.batches).lead, support, 0);
        let batch = self.store(batch, vec![remainder.coefficients.into()]);
        if let Some(recording) = &mut self.recording {
            recording.scripts.push(remainder.script);
        }
        RuleId { batch, place: 0 }
    }
}

/// What a sample of the reducers tells of how the divided rows share them.
#[derive(Default)]
struct Sharing {
    /// How many rows used the reducer whose lead has this hash.
    uses: HashMap<u64, usize>,
    work: usize,
    /// The work on a reducer counts here once for each other row that used it.
    shared_work: usize,
}

impl Sharing {
    fn add(&mut self, sample: Vec<(u64, usize)>) {
        for (reducer, steps) in sample {
            let uses = self.uses.entry(reducer).or_default();
            self.work += steps;
            self.shared_work += 2 * *uses * steps;
            *uses += 1;
        }
    }

    /// How many of all the rows use a typical reducer, judged by the `divided` ones.
    fn rows_per_reducer(&self, divided: usize, row_count: usize) -> f64 {
        let other_rows = divided.saturating_sub(1);
        let chance = self.shared_work as f64 / (self.work as f64 * other_rows as f64).max(1.0);
        1.0 + chance * (row_count - 1) as f64
    }
}
