//! Second thoughts about the route, once it is clear that many primes are needed.
//!
//! The race at the first prime finds the route whose first run is cheapest. But a replay of F4 can cost
//! far less than its first run, while FGLM runs in full at every prime. So as the replays add up, the
//! route that lost is tried again, with a share of their work.

use super::primes::Primes;
use super::problem::Problem;
use crate::error::{Error, Result};
use crate::groebner::f4::Rigour;
use crate::options::{Algorithm, Options};

/// The first trial comes after this many replays, and each later one when their number has doubled.
const REPLAYS_BEFORE_FIRST_TRIAL: usize = 16;

/// A trial may take the work of one replay for this many that went before.
const REPLAYS_PER_TRIAL_SHARE: u64 = 6;

/// Changing the route loses the primes so far, so its replays must be this many times cheaper.
const LEAST_GAIN: u64 = 2;

/// An algorithm whose trace may be cheaper to replay than the one in use.
pub(super) struct Rival {
    pub(super) algorithm: Algorithm,
    /// The number of replays at which the next trial is due, unless one has decided.
    due: Option<usize>,
    /// The work of one replay of the trace in use, once it is known.
    steps_to_beat: Option<u64>,
}

impl Rival {
    pub(super) fn new(algorithm: Algorithm) -> Self {
        Self {
            algorithm,
            due: Some(REPLAYS_BEFORE_FIRST_TRIAL),
            steps_to_beat: None,
        }
    }

    /// Whether a trial is due after this many replays of `trace`, and shows the rival to be better.
    pub(super) fn wins<P: Problem>(
        &mut self,
        problem: &P,
        trace: &P::Trace,
        replay_count: usize,
        primes: &mut dyn Primes,
        options: &Options,
    ) -> Result<bool> {
        if self.due.is_none_or(|due| replay_count < due) {
            return Ok(false);
        }
        self.due = Some(2 * replay_count);
        let options = &options.quiet().with_algorithm(self.algorithm);
        let field = primes.working();
        let steps_of_replay = |trace, rigour| {
            let replay = |options: &Options| problem.replay(trace, &field, rigour, options);
            options.counting(replay).map(|(_, steps)| steps)
        };
        let steps_to_beat = match self.steps_to_beat {
            Some(known) => known,
            None => *self
                .steps_to_beat
                .insert(steps_of_replay(trace, Rigour::Trusting)?),
        };
        let allowance = steps_to_beat * replay_count as u64 / REPLAYS_PER_TRIAL_SHARE;
        let first = match options.within(allowance, |options| problem.record(field, options)) {
            Ok(Some(Some(first))) => first,
            Ok(_) | Err(Error::TooLarge(_) | Error::ExponentOverflow) => return Ok(false),
            Err(error) => return Err(error),
        };
        self.due = None;
        // The survey prunes the trace, as it will in a real attempt.
        steps_of_replay(&first.trace, Rigour::Surveying)?;
        Ok(LEAST_GAIN * steps_of_replay(&first.trace, Rigour::Trusting)? < steps_to_beat)
    }
}
