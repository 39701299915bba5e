//! Keeping decoders from one call to the next.
//!
//! A decoder watches the flag that it was built with. So each serves one call at a time, and one whose call was
//! stopped is thrown away.

use std::sync::atomic::Ordering;
use std::sync::{Mutex, MutexGuard, PoisonError};

use escalier::Options;
use pyo3::prelude::*;

use crate::call::{Call, StopFlag};
use crate::failure::Result;

pub struct Shelf<T>(Mutex<Vec<(T, StopFlag)>>);

impl<T: Send + 'static> Shelf<T> {
    pub fn new() -> Self {
        Self(Mutex::default())
    }

    /// Does `work` with a decoder from the shelf, or else with one from `build`.
    pub fn lend<R>(
        &self,
        py: Python,
        call: &Call,
        build: impl FnOnce(&Options) -> Result<T> + Send + 'static,
        work: impl FnOnce(&mut T, &StopFlag) -> Result<R>,
    ) -> Result<R> {
        let idle = self.lock().pop();
        let (mut decoder, flag) = match idle {
            Some(idle) => idle,
            None => {
                let flag = StopFlag::default();
                (call.run_watching(py, &flag, build)?, flag)
            }
        };
        let result = work(&mut decoder, &flag);
        if !flag.load(Ordering::Relaxed) {
            self.lock().push((decoder, flag));
        }
        result
    }

    fn lock(&self) -> MutexGuard<'_, Vec<(T, StopFlag)>> {
        self.0.lock().unwrap_or_else(PoisonError::into_inner)
    }
}
