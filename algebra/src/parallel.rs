//! Parallel loops that stay on one thread when the work is too small to share.

use rayon::prelude::*;

use crate::error::Result;

/// Below this many steps, of about a nanosecond each, waking other threads costs more than it saves.
pub(crate) const WORTH_SHARING: usize = 100_000;

/// The estimate for work that repays sharing whatever its size.
pub(crate) const ALWAYS: usize = usize::MAX;

/// Whether work of this many `steps` goes to several threads.
pub(crate) fn is_shared(steps: usize) -> bool {
    steps >= WORTH_SHARING && rayon::current_num_threads() > 1
}

/// The results of `task` for each index below `count`, in order. `steps` estimates the whole work.
pub(crate) fn map<T: Send>(
    count: usize,
    steps: usize,
    task: impl Fn(usize) -> T + Sync + Send,
) -> Vec<T> {
    if count < 2 || !is_shared(steps) {
        (0..count).map(task).collect()
    } else {
        (0..count).into_par_iter().map(task).collect()
    }
}

/// [`map`] for a task that can fail.
pub(crate) fn try_map<T: Send>(
    count: usize,
    steps: usize,
    task: impl Fn(usize) -> Result<T> + Sync + Send,
) -> Result<Vec<T>> {
    map(count, steps, task).into_iter().collect()
}

/// The results of `task` on each of the `items`, in order. `steps` estimates the whole work.
pub(crate) fn map_mut<I: Send, T: Send>(
    items: &mut [I],
    steps: usize,
    task: impl Fn(&mut I) -> T + Sync + Send,
) -> Vec<T> {
    if items.len() < 2 || !is_shared(steps) {
        items.iter_mut().map(task).collect()
    } else {
        items.par_iter_mut().map(task).collect()
    }
}
