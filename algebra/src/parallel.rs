//! Parallel loops that stay on one thread when the work is too small to share.
//!
//! The loops over items hand their tasks to the pool as trait objects, through [`share`]. Otherwise the machinery is
//! compiled again for each task and each field, which takes a large part of a build.

use std::cell::Cell;
use std::iter::repeat_with;
use std::sync::Mutex;
use std::sync::atomic::{AtomicUsize, Ordering};

use itertools::Itertools;
use rayon::prelude::*;

use crate::error::Result;

/// Below this many steps, of about a nanosecond each, waking other threads costs more than it saves.
pub(crate) const WORTH_SHARING: usize = 100_000;

/// The estimate for work that repays sharing whatever its size.
pub(crate) const ALWAYS: usize = usize::MAX;

/// Tasks are handed out in at most this many runs, and short ones in this many.
const MOST_RUNS: usize = 1024;
const RUNS_OF_SHORT_TASKS: usize = 64;

thread_local! {
    static WORKS_ALONE: Cell<bool> = const { Cell::new(false) };
}

/// How many threads may share the present work.
pub(crate) fn thread_count() -> usize {
    if WORKS_ALONE.get() {
        1
    } else {
        rayon::current_num_threads()
    }
}

/// Whether work of this many `steps` goes to several threads.
pub(crate) fn is_shared(steps: usize) -> bool {
    steps >= WORTH_SHARING && thread_count() > 1
}

/// Runs a `task` whose loops all stay on this thread. It then takes the same course in a pool of any size.
pub(crate) fn alone<T>(task: impl FnOnce() -> T) -> T {
    /// Restores the setting, even after a panic.
    struct Restore(bool);

    impl Drop for Restore {
        fn drop(&mut self) {
            WORKS_ALONE.set(self.0);
        }
    }

    let _restore = Restore(WORKS_ALONE.replace(true));
    task()
}

/// Does `task` for each index below `count`, on the threads of the pool.
#[inline(never)]
fn share(count: usize, task: &(dyn Fn(usize) + Sync)) {
    (0..count).into_par_iter().for_each(task);
}

/// Shares out the `items` in this many `runs`, and does `task` on each run with the index of its first item.
#[inline(never)]
fn share_runs<I: Send>(items: &mut [I], runs: usize, task: &(dyn Fn(usize, &mut [I]) + Sync)) {
    let length = items.len().div_ceil(runs).max(1);
    let runs = items.chunks_mut(length).map(Mutex::new).collect_vec();
    share(runs.len(), &|number| {
        let mut run = runs[number].lock().expect("a run is locked only once");
        task(number * length, &mut run);
    });
}

/// The results of `task` for each index below `count`, in order. `steps` estimates the whole work.
pub(crate) fn map<T: Send>(
    count: usize,
    steps: usize,
    task: impl Fn(usize) -> T + Sync + Send,
) -> Vec<T> {
    if count < 2 || !is_shared(steps) {
        return (0..count).map(task).collect();
    }
    shared_map(count, &task)
}

#[inline(never)]
fn shared_map<T: Send>(count: usize, task: &(dyn Fn(usize) -> T + Sync)) -> Vec<T> {
    let mut results = repeat_with(|| None).take(count).collect_vec();
    share_runs(&mut results, MOST_RUNS, &|first, run| {
        for (index, result) in (first..).zip(run) {
            *result = Some(task(index));
        }
    });
    results.into_iter().flatten().collect()
}

/// [`map`] for a task that can fail.
pub(crate) fn try_map<T: Send>(
    count: usize,
    steps: usize,
    task: impl Fn(usize) -> Result<T> + Sync + Send,
) -> Result<Vec<T>> {
    all_or_first_error(map(count, steps, task))
}

#[inline(never)]
fn all_or_first_error<T>(results: Vec<Result<T>>) -> Result<Vec<T>> {
    results.into_iter().collect()
}

/// The results of `task` on each of the `items`, in order. `steps` estimates the whole work.
pub(crate) fn map_mut<I: Send, T: Send>(
    items: &mut [I],
    steps: usize,
    task: impl Fn(&mut I) -> T + Sync + Send,
) -> Vec<T> {
    if items.len() < 2 || !is_shared(steps) {
        return items.iter_mut().map(task).collect();
    }
    shared_map_mut(items, &task)
}

#[inline(never)]
fn shared_map_mut<I: Send, T: Send>(
    items: &mut [I],
    task: &(dyn Fn(&mut I) -> T + Sync),
) -> Vec<T> {
    let mut slots = items.iter_mut().map(|item| (item, None)).collect_vec();
    share_runs(&mut slots, MOST_RUNS, &|_, run| {
        for (item, result) in run {
            *result = Some(task(item));
        }
    });
    slots.into_iter().filter_map(|(_, result)| result).collect()
}

/// Does `task` on each of the `items`, when it is too short to hand out one at a time.
pub(crate) fn for_each_mut<I: Send>(items: &mut [I], steps: usize, task: impl Fn(&mut I) + Sync) {
    if is_shared(steps) {
        share_runs(items, RUNS_OF_SHORT_TASKS, &|_, run| {
            run.iter_mut().for_each(&task)
        });
    } else {
        items.iter_mut().for_each(task);
    }
}

/// The results of two tasks. `steps` estimates the shorter.
pub(crate) fn join<A: Send, B: Send>(
    steps: usize,
    first: impl FnOnce() -> A + Send,
    second: impl FnOnce() -> B + Send,
) -> (A, B) {
    if is_shared(steps) {
        rayon::join(first, second)
    } else {
        (first(), second())
    }
}

/// The same if the `first` task must stay on this thread. Unless they are shared, it goes first.
pub(crate) fn join_here<A, B: Send>(
    steps: usize,
    first: impl FnOnce() -> A,
    second: impl FnOnce() -> B + Send,
) -> (A, B) {
    if !is_shared(steps) {
        return (first(), second());
    }
    let mut theirs = None;
    let ours = rayon::in_place_scope(|scope| {
        scope.spawn(|_| theirs = Some(second()));
        first()
    });
    (ours, theirs.expect("a scope waits for its tasks"))
}

/// [`map`] for a task that needs some room to work in. Each thread has one of the `rooms`, which are
/// made by `new_room` as they are needed.
pub(crate) fn map_with<R: Send, T: Send>(
    rooms: &mut Vec<R>,
    new_room: impl FnMut() -> R,
    count: usize,
    steps: usize,
    task: impl Fn(&mut R, usize) -> T + Sync + Send,
) -> Vec<T> {
    let workers = if count < 2 || !is_shared(steps) {
        1
    } else {
        count.min(thread_count())
    };
    rooms.resize_with(rooms.len().max(workers), new_room);
    if workers == 1 {
        return (0..count).map(|i| task(&mut rooms[0], i)).collect();
    }
    shared_map_with(&mut rooms[..workers], count, &task)
}

#[inline(never)]
fn shared_map_with<R: Send, T: Send>(
    rooms: &mut [R],
    count: usize,
    task: &(dyn Fn(&mut R, usize) -> T + Sync),
) -> Vec<T> {
    let next = AtomicUsize::new(0);
    let shares = shared_map_mut(rooms, &|room| {
        let indices = repeat_with(|| next.fetch_add(1, Ordering::Relaxed));
        let results = indices
            .take_while(|&i| i < count)
            .map(|i| (i, task(room, i)));
        results.collect_vec()
    });
    let in_order = shares.into_iter().kmerge_by(|(i, _), (j, _)| i < j);
    in_order.map(|(_, result)| result).collect()
}
