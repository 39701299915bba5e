//! The threads that run calls.
//!
//! Each call has a pool to itself. In a shared one, a short call could wait behind a long one, and a forked process
//! would wait for threads that it does not have.

use std::sync::{Mutex, PoisonError};

use rayon::{ThreadPool, ThreadPoolBuilder};

use crate::failure::Result;

/// No more pools than this are kept for later calls.
const MOST_IDLE: usize = 16;

/// A worker gets as much stack as a main thread usually has.
const STACK_BYTES: usize = 8 << 20;

/// Only a thread that holds the interpreter locks this, so no fork can happen meanwhile.
static IDLE: Mutex<Vec<Pool>> = Mutex::new(Vec::new());

pub struct Pool {
    pub threads: ThreadPool,
    /// The number of threads that was asked for, where zero means all cores.
    size: usize,
    process: u32,
}

impl Pool {
    /// An idle pool of this `size`, or else a new one.
    pub fn take(size: usize) -> Result<Self> {
        let process = std::process::id();
        let mut idle = IDLE.lock().unwrap_or_else(PoisonError::into_inner);
        if idle.first().is_some_and(|pool| pool.process != process) {
            // Dropping the pools of a parent process would signal threads that are not there.
            std::mem::forget(std::mem::take(&mut *idle));
        }
        if let Some(place) = idle.iter().rposition(|pool| pool.size == size) {
            return Ok(idle.remove(place));
        }
        let builder = ThreadPoolBuilder::new()
            .num_threads(size)
            .stack_size(STACK_BYTES);
        let threads = builder
            .thread_name(|number| format!("escalier-{number}"))
            .build()
            .map_err(|error| escalier::Error::System(error.to_string()))?;
        Ok(Self {
            threads,
            size,
            process,
        })
    }

    /// Keeps the pool for another call. Its work must have ended.
    pub fn release(self) {
        let mut idle = IDLE.lock().unwrap_or_else(PoisonError::into_inner);
        if idle.len() == MOST_IDLE {
            idle.remove(0);
        }
        idle.push(self);
    }
}
