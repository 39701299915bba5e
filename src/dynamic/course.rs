//! The course of a computation under one order, step by step.

use std::sync::{Arc, Mutex};
use std::time::{Duration, Instant};

use escalier_algebra::{Options, Step};

use super::orders::OrderCost;

/// How the computation under one order went. It has its steps even if it was given up.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Course {
    /// The name of the order.
    pub name: String,
    /// What the basis cost, or the limit that was reached.
    pub cost: escalier_algebra::Result<OrderCost>,
    /// Each step, with the time from the start to its end.
    pub steps: Vec<(Step, Duration)>,
}

/// What `compute` gives under these `options`, with the steps that it took and when each ended.
pub(super) fn recording<T>(
    options: Options,
    compute: impl FnOnce(&Options) -> T,
) -> (T, Vec<(Step, Duration)>) {
    const NO_PANIC: &str = "nothing panics while it holds the steps";
    let steps = Arc::new(Mutex::new(Vec::new()));
    let shared = steps.clone();
    let start = Instant::now();
    let record = move |step| shared.lock().expect(NO_PANIC).push((step, start.elapsed()));
    let result = compute(&options.with_steps(record));
    let steps = std::mem::take(&mut *steps.lock().expect(NO_PANIC));
    (result, steps)
}
