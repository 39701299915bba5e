//! Running several ways to one result in turn, until one of them arrives.
//!
//! No rule tells beforehand which way is the cheapest, and they can differ a thousandfold. Each
//! *runner* gets a share of the work, so the race costs a fixed multiple of the best. Work is counted
//! and not timed, so the same runner wins every time.
//!
//! A runner is an `async` function, only because that is how Rust writes a computation that can stop
//! and go on later. It stops at [`Options::pause`]. There is no runtime, and nothing waits for input.
//!
//! Reference: Huberman, Lukose and Hogg, "An economics approach to hard computational problems" (1997).

use std::future::poll_fn;
use std::pin::{Pin, pin};
use std::sync::Arc;
use std::sync::atomic::Ordering::Relaxed;
use std::task::{Context, Poll, Waker};

use crate::error::{Error, Result};
use crate::options::{Allowance, Meter, Options};
use crate::parallel;

/// A turn has at least this many steps, in which most small problems end with one runner started.
const SHORTEST_TURN: u64 = 500_000;

/// A later turn adds one part in this many to the runner's work. Short turns waste less when the
/// race ends, and long ones keep the caches warm.
const WORK_PER_TURN: u64 = 8;

/// For this many steps all runners are equal, since so little work is not noticed.
const OPENING_STEPS: u64 = 500_000;

/// A runner whose every try gives something new is far from its end. Its work counts this many times
/// more than that of one whose tries all give nothing.
const WEIGHT_OF_FULL_YIELD: f64 = 4.0;

/// Memory runs short at one part in this many of the limit. The estimates are rough, and a turn may
/// double them.
const MEMORY_MARGIN: u64 = 4;

/// A computation that can pause.
pub(crate) type Pausable<'a, T> = Pin<Box<dyn Future<Output = Result<T>> + 'a>>;

/// What came of a [trial](Options::trial), and what it cost.
pub(crate) struct Trial<T> {
    pub(crate) result: Option<T>,
    pub(crate) steps: u64,
}

impl Options {
    /// Counts work, in steps of about a nanosecond. The count must not depend on the threads.
    pub(crate) fn spend(&self, steps: usize) {
        if let Some(meter) = &self.meter {
            meter.spent.fetch_add(steps as u64, Relaxed);
        }
    }

    /// From now on, this runner does one step for each `handicap` of a runner that has none.
    pub(crate) fn set_handicap(&self, handicap: u64) {
        if let Some(meter) = &self.meter {
            meter.penalty.store(handicap - 1, Relaxed);
        }
    }

    /// Tells which `share` of this runner's last tries gave something new.
    pub(crate) fn report_yield(&self, share: f64) {
        if let Some(meter) = &self.meter {
            meter.last_yield.store(share.to_bits(), Relaxed);
        }
    }

    /// Counts memory that stays in use until the result is found.
    pub(crate) fn hold(&self, bytes: usize) {
        if let Some(meter) = &self.meter {
            meter.lasting_bytes.fetch_add(bytes as u64, Relaxed);
        }
    }

    /// Tells how much memory the present step uses besides.
    pub(crate) fn hold_briefly(&self, bytes: usize) {
        if let Some(meter) = &self.meter {
            meter.passing_bytes.store(bytes as u64, Relaxed);
        }
    }

    /// What `compute` gives, unless it takes more than this many `steps`, or memory runs short.
    pub(crate) fn within<T>(
        &self,
        steps: u64,
        compute: impl FnOnce(&Self) -> Result<T>,
    ) -> Result<Option<T>> {
        let bytes = self.memory_limit() / MEMORY_MARGIN;
        self.with_allowance(Allowance { steps, bytes }, compute)
    }

    fn with_allowance<T>(
        &self,
        allowance: Allowance,
        compute: impl FnOnce(&Self) -> Result<T>,
    ) -> Result<Option<T>> {
        let (result, _) = self.on_new_meter(Some(allowance), compute);
        match result {
            // Unless the time really is up, it was the allowance that ran out.
            Err(Error::Timeout) => self.check().map(|()| None),
            other => other.map(Some),
        }
    }

    /// What `compute` gives on one thread, unless it takes more than this many `steps` or meets a limit
    /// on size. Neither the outcome nor its cost depends on the pool.
    pub(crate) fn trial<T>(
        &self,
        steps: u64,
        compute: impl FnOnce(&Self) -> Result<T>,
    ) -> Result<Trial<T>> {
        let bytes = self.memory_limit() / MEMORY_MARGIN;
        let allowance = Some(Allowance { steps, bytes });
        let (result, steps) = parallel::alone(|| self.on_new_meter(allowance, compute));
        let result = match result {
            Ok(result) => Some(result),
            Err(limit) if limit.is_limit() => self.check().map(|()| None)?,
            Err(error) => return Err(error),
        };
        Ok(Trial { result, steps })
    }

    /// What `compute` gives on one thread, unless it takes more than this many `steps`. Any other limit
    /// that it meets is an error.
    pub(crate) fn turn<T>(
        &self,
        steps: u64,
        compute: impl FnOnce(&Self) -> Result<T>,
    ) -> Result<Option<T>> {
        let bytes = u64::MAX;
        parallel::alone(|| self.with_allowance(Allowance { steps, bytes }, compute))
    }

    /// What `compute` gives, with the steps that it took.
    pub(crate) fn counting<T>(&self, compute: impl FnOnce(&Self) -> Result<T>) -> Result<(T, u64)> {
        let (result, steps) = self.on_new_meter(None, compute);
        Ok((result?, steps))
    }

    /// Runs `compute` without a pause, and counts its work both here and on a meter of its own.
    fn on_new_meter<T>(
        &self,
        limit: Option<Allowance>,
        compute: impl FnOnce(&Self) -> T,
    ) -> (T, u64) {
        let meter = Arc::new(Meter {
            limit,
            // A step that fills its turn then ends when the allowance does.
            turn_end: limit.map_or(u64::MAX, |limit| limit.steps).into(),
            ..Meter::default()
        });
        let mut options = self.clone();
        options.meter = Some(meter.clone());
        let result = compute(&options);
        let steps = meter.spent.load(Relaxed);
        self.spend(steps as usize);
        (result, steps)
    }

    /// How many steps are left until another runner is due. Outside a race there is no end to them.
    pub(crate) fn steps_left_in_turn(&self) -> u64 {
        self.meter.as_ref().map_or(u64::MAX, |meter| {
            meter
                .turn_end
                .load(Relaxed)
                .saturating_sub(meter.spent.load(Relaxed))
        })
    }

    /// Lets other runners have their turn if that is due, and [checks](Self::check) the limits.
    pub(crate) async fn pause(&self) -> Result<()> {
        let mut is_due = self.steps_left_in_turn() == 0;
        let once = |_: &mut Context<'_>| match std::mem::take(&mut is_due) {
            true => Poll::Pending,
            false => Poll::Ready(()),
        };
        poll_fn(once).await;
        self.check()
    }
}

/// [`Options::counting`], for a computation that must succeed.
#[cfg(test)]
pub(crate) fn metered<T>(
    options: &Options,
    compute: impl FnOnce(&Options) -> Result<T>,
) -> (T, u64) {
    options.counting(compute).unwrap()
}

/// Runs a `computation` to its end, through all its pauses.
pub(crate) fn finish<T>(computation: impl Future<Output = T>) -> T {
    let mut computation = pin!(computation);
    loop {
        if let Poll::Ready(result) = resume(computation.as_mut()) {
            return result;
        }
    }
}

fn resume<T>(computation: Pin<&mut (impl Future<Output = T> + ?Sized)>) -> Poll<T> {
    computation.poll(&mut Context::from_waker(Waker::noop()))
}

/// One way to the result of a race.
pub(crate) struct Runner<'a, T> {
    computation: Pausable<'a, Option<T>>,
    /// Whether it may end without a result.
    may_give_up: bool,
    meter: Arc<Meter>,
    /// Its work, weighted by its handicap and its yield. The runner for which this is least goes next.
    standing: u64,
}

impl<'a, T> Runner<'a, T> {
    /// The runner that computes `run`, under `options` that count its work.
    pub(crate) fn new(
        options: &Options,
        run: impl AsyncFnOnce(&Options) -> Result<T> + 'a,
    ) -> Self {
        Self {
            may_give_up: false,
            ..Self::attempting(options, async move |options| run(options).await.map(Some))
        }
    }

    /// The same for a computation that may end without a result.
    pub(crate) fn attempting(
        options: &Options,
        run: impl AsyncFnOnce(&Options) -> Result<Option<T>> + 'a,
    ) -> Self {
        let meter = Arc::new(Meter::default());
        let mut options = options.clone();
        options.meter = Some(meter.clone());
        Self {
            computation: Box::pin(async move { run(&options).await }),
            may_give_up: true,
            meter,
            standing: 0,
        }
    }

    fn bytes(&self) -> u64 {
        self.meter.bytes()
    }

    fn spent(&self) -> u64 {
        self.meter.spent.load(Relaxed)
    }

    /// A runner that is getting somewhere spends its work on arithmetic, and a hopeless one on laying
    /// out ever larger matrices. The favourite holds more only because it has done more.
    fn bytes_per_step(&self) -> f64 {
        self.bytes() as f64 / self.spent().max(1) as f64
    }

    /// Tells how many steps the turn took, and its outcome.
    fn take_turn(&mut self) -> (u64, Poll<Result<Option<T>>>) {
        let start = self.spent();
        let length = (start / WORK_PER_TURN).max(SHORTEST_TURN);
        self.meter.turn_end.store(start + length, Relaxed);
        let outcome = resume(self.computation.as_mut());
        let steps = self.spent() - start;
        let past_opening = self.spent().saturating_sub(start.max(OPENING_STEPS));
        let handicap = (1 + self.meter.penalty.load(Relaxed)) as f64;
        let last_yield = f64::from_bits(self.meter.last_yield.load(Relaxed));
        let weight = handicap * (1.0 + WEIGHT_OF_FULL_YIELD * last_yield);
        self.standing += steps - past_opening + (past_opening as f64 * weight) as u64;
        (steps, outcome)
    }
}

/// The result of the first of the `runners` to arrive. A runner drops out if it gives up, meets a limit
/// on size, or holds the most for its work when memory runs short. The last one that never gives up
/// stays, and there must be one.
pub(crate) async fn race<T>(mut runners: Vec<Runner<'_, T>>, options: &Options) -> Result<T> {
    let is_spare = |runners: &[Runner<'_, T>], place: usize| {
        (0..runners.len()).any(|other| other != place && !runners[other].may_give_up)
    };
    loop {
        let next = (0..runners.len()).min_by_key(|&i| runners[i].standing);
        let next = next.expect("a race has a runner");
        let (steps, outcome) = runners[next].take_turn();
        options.spend(steps as usize);
        match outcome {
            Poll::Ready(Ok(Some(result))) => return Ok(result),
            Poll::Ready(Ok(None)) => drop(runners.remove(next)),
            Poll::Ready(Err(Error::TooLarge(_) | Error::ExponentOverflow))
                if is_spare(&runners, next) =>
            {
                runners.remove(next);
            }
            Poll::Ready(Err(error)) => return Err(error),
            Poll::Pending => options.pause().await?,
        }
        let bytes: u64 = runners.iter().map(Runner::bytes).sum();
        if bytes > options.memory_limit() / MEMORY_MARGIN {
            let spare = (0..runners.len()).filter(|&place| is_spare(&runners, place));
            let weight = |&place: &usize| runners[place].bytes_per_step();
            if let Some(heaviest) = spare.max_by(|a, b| weight(a).total_cmp(&weight(b))) {
                runners.remove(heaviest);
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    /// A runner that takes this many turns, and holds this many more `bytes` after each.
    fn runner(options: &Options, turns: u64, handicap: u64, bytes: usize) -> Runner<'static, u64> {
        Runner::new(options, async move |options| {
            options.set_handicap(handicap);
            for _ in 0..turns {
                options.spend(SHORTEST_TURN as usize);
                options.hold(bytes);
                options.pause().await?;
            }
            Ok(turns)
        })
    }

    fn winner_and_turns(options: &Options, runners: &[(u64, u64, usize)]) -> (u64, u64) {
        let (winner, steps) = metered(options, |options| {
            let start = |&(turns, handicap, bytes)| runner(options, turns, handicap, bytes);
            finish(race(runners.iter().map(start).collect(), options))
        });
        (winner, steps / SHORTEST_TURN)
    }

    #[test]
    fn a_race_costs_the_share_of_each_runner() {
        let options = &Options::new();
        let (winner, turns) = winner_and_turns(options, &[(u64::MAX, 1, 0), (1000, 1, 0)]);
        assert!(winner == 1000 && (1800..2200).contains(&turns), "{turns}");
        let (winner, turns) = winner_and_turns(options, &[(500, 10, 0), (1000, 1, 0)]);
        assert!(winner == 1000 && (1080..1130).contains(&turns), "{turns}");
    }

    #[test]
    fn a_runner_that_finds_nothing_new_is_favoured() {
        let with_yield = |options: &Options, share: f64| {
            Runner::new(options, async move |options| {
                options.report_yield(share);
                for _ in 0..1000 {
                    options.spend(SHORTEST_TURN as usize);
                    options.pause().await?;
                }
                Ok(share)
            })
        };
        let run = |options: &Options| {
            finish(race(
                vec![with_yield(options, 1.0), with_yield(options, 0.0)],
                options,
            ))
        };
        let (winner, steps) = metered(&Options::new(), run);
        assert!(winner == 0.0 && steps < 1300 * SHORTEST_TURN, "{steps}");
    }

    #[test]
    fn a_runner_that_may_give_up_is_never_the_last() {
        let options = &Options::new();
        let giving_up = || Runner::attempting(options, async |_| Ok(None));
        assert_eq!(
            finish(race(vec![giving_up(), runner(options, 5, 1, 0)], options)),
            Ok(5)
        );
        let failing = Runner::<u64>::new(options, async |_| Err(Error::ExponentOverflow));
        assert_eq!(
            finish(race(vec![failing, giving_up()], options)),
            Err(Error::ExponentOverflow)
        );
    }

    #[test]
    fn a_runner_that_outgrows_the_memory_drops_out_unless_it_is_the_last() {
        let options = &Options::new().with_memory_limit(1000);
        assert_eq!(winner_and_turns(options, &[(50, 1, 100), (90, 1, 0)]).0, 90);
        assert_eq!(winner_and_turns(options, &[(50, 1, 100)]).0, 50);
        // The favourite is the larger, but only for having done more.
        assert_eq!(
            winner_and_turns(options, &[(200, 1, 2), (60, 12, 3)]).0,
            200
        );
    }

    #[test]
    fn a_trial_ends_when_its_steps_or_the_memory_run_out() {
        let trial = |options: &Options, steps, bytes| {
            options.within(100, |options| {
                options.spend(steps);
                options.hold(bytes);
                options.check()
            })
        };
        let options = Options::new().with_memory_limit(1000);
        assert_eq!(trial(&options, 100, 100), Ok(Some(())));
        assert_eq!(trial(&options, 101, 100), Ok(None));
        assert_eq!(trial(&options, 100, 900), Ok(None));
        let late = options.with_timeout(std::time::Duration::ZERO);
        assert_eq!(trial(&late, 0, 0), Err(Error::Timeout));
    }

    #[test]
    fn a_limit_on_size_stops_one_runner_and_a_timeout_stops_all() {
        let options = &Options::new();
        let outcome = |error: Error| {
            let failing = Runner::new(options, async move |_| Err(error));
            finish(race(vec![failing, runner(options, 5, 1, 0)], options))
        };
        assert_eq!(outcome(Error::ExponentOverflow), Ok(5));
        assert_eq!(outcome(Error::Timeout), Err(Error::Timeout));
    }
}
