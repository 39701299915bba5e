//! Working through many words, which lie one after another in a list or in a NumPy array.

use std::fmt::Display;
use std::sync::atomic::{AtomicU64, Ordering};

use escalier::{Options, coding};
use numpy::{Element, PyArray1, PyArrayMethods, PyReadonlyArray1};
use pyo3::IntoPyObjectExt;
use pyo3::prelude::*;
use pyo3::types::PyList;
use rayon::prelude::*;

use crate::call::{Call, StopFlag};
use crate::failure::{Failure, Result};

/// Progress is reported about this many times in a batch.
const REPORTS: usize = 1024;

/// The count of corrections of a word that could not be decoded.
pub const UNDECODED: i32 = -1;

pub enum Symbols<'py> {
    List(Vec<u64>),
    Bytes(PyReadonlyArray1<'py, u8>),
    Signed(PyReadonlyArray1<'py, i64>),
    Unsigned(PyReadonlyArray1<'py, u64>),
}

impl<'py> FromPyObject<'_, 'py> for Symbols<'py> {
    type Error = PyErr;

    /// A list is tried first, since asking for an array loads NumPy.
    fn extract(object: Borrowed<'_, 'py, PyAny>) -> PyResult<Self> {
        if object.is_instance_of::<PyList>() {
            return object.extract().map(Self::List);
        }
        let array = object.extract().map(Self::Bytes);
        let array = array.or_else(|_| object.extract().map(Self::Signed));
        array.or_else(|_| object.extract().map(Self::Unsigned))
    }
}

/// A type of integer that holds every symbol of the code.
trait Symbol: Element + Copy + Sync + Display + Default + PartialOrd {
    fn to_symbol(self) -> u64;
    fn from_symbol(symbol: u64) -> Self;
}

macro_rules! symbol {
    ($($type:ty),*) => {$(
        impl Symbol for $type {
            fn to_symbol(self) -> u64 {
                self as u64
            }

            fn from_symbol(symbol: u64) -> Self {
                symbol as Self
            }
        }
    )*};
}

symbol!(u8, i64, u64);

/// What makes one word of another, which it is given with its row. It gives `None` if there is no answer.
pub type Step<'a> = dyn Fn(usize, &[u64]) -> coding::Result<Option<Vec<u64>>> + Sync + 'a;

/// The sizes of a batch of words, and of what is made of them.
pub struct Batch<'a> {
    count: usize,
    length: usize,
    result_length: usize,
    /// A byte for each symbol, which is not zero if that is erased. It is empty if none is.
    erased: &'a [u8],
}

impl<'a> Batch<'a> {
    pub fn new(count: usize, length: usize, result_length: usize) -> Self {
        Self {
            count,
            length,
            result_length,
            erased: &[],
        }
    }

    pub fn with_erasures(self, erased: &'a [u8]) -> Self {
        Self { erased, ..self }
    }

    /// The erased positions in this `row`.
    pub fn erasures(&self, row: usize) -> Vec<usize> {
        let marks = self.erased.iter().skip(row * self.length).take(self.length);
        itertools::Itertools::positions(marks, |&mark| mark != 0).collect()
    }

    /// The results of `step`, in the same kind of container as the `words`, and how many symbols changed in each.
    /// A word that has no result is copied.
    pub fn run<'py>(
        &self,
        py: Python<'py>,
        words: &Symbols<'py>,
        step: &Step,
        flag: &StopFlag,
        call: &Call,
    ) -> Result<(Bound<'py, PyAny>, Bound<'py, PyAny>)> {
        match words {
            Symbols::List(words) => {
                let mut results = vec![0; self.count * self.result_length];
                let mut changes = vec![0; self.count];
                call.run_borrowing(py, flag, |options| {
                    self.apply(words, &mut results, &mut changes, step, options)
                })?;
                Ok((
                    results.into_bound_py_any(py)?,
                    changes.into_bound_py_any(py)?,
                ))
            }
            Symbols::Bytes(words) => self.run_on_array(words, step, flag, call),
            Symbols::Signed(words) => self.run_on_array(words, step, flag, call),
            Symbols::Unsigned(words) => self.run_on_array(words, step, flag, call),
        }
    }

    fn run_on_array<'py, T: Symbol>(
        &self,
        words: &PyReadonlyArray1<'py, T>,
        step: &Step,
        flag: &StopFlag,
        call: &Call,
    ) -> Result<(Bound<'py, PyAny>, Bound<'py, PyAny>)> {
        let py = words.py();
        let results = new_array::<T>(py, self.count * self.result_length)?;
        let changes = new_array::<i32>(py, self.count)?;
        let mut results_view = results.readwrite();
        let mut changes_view = changes.readwrite();
        let input = words.as_slice().map_err(PyErr::from)?;
        let output = results_view.as_slice_mut().map_err(PyErr::from)?;
        let counts = changes_view.as_slice_mut().map_err(PyErr::from)?;
        call.run_borrowing(py, flag, |options| {
            self.apply(input, output, counts, step, options)
        })?;
        Ok((results.clone().into_any(), changes.clone().into_any()))
    }

    fn apply<T: Symbol>(
        &self,
        words: &[T],
        results: &mut [T],
        changes: &mut [i32],
        step: &Step,
        options: &Options,
    ) -> Result<()> {
        let words_per_run = self.count.div_ceil(REPORTS).max(1);
        let done = AtomicU64::new(0);
        // The zero code has messages of no symbols, and then there is nothing to write.
        let runs = results.par_chunks_mut((words_per_run * self.result_length).max(1));
        runs.zip(changes.par_chunks_mut(words_per_run))
            .enumerate()
            .try_for_each(|(run, (results, changes))| {
                let mut word = vec![0; self.length];
                let places = results
                    .chunks_mut(self.result_length)
                    .zip(changes.iter_mut());
                for (row, (result, change)) in (run * words_per_run..).zip(places) {
                    options.check()?;
                    let given = &words[row * self.length..][..self.length];
                    *change = self.apply_to_row(row, given, &mut word, result, step)?;
                }
                let count = changes.len() as u64;
                Ok(options.report(
                    "words",
                    done.fetch_add(count, Ordering::Relaxed) + count,
                    Some(self.count as u64),
                )?)
            })
    }

    /// Writes the `result` of one `given` word, and counts the changes. The `word` is room to work in.
    #[inline]
    fn apply_to_row<T: Symbol>(
        &self,
        row: usize,
        given: &[T],
        word: &mut [u64],
        result: &mut [T],
        step: &Step,
    ) -> Result<i32> {
        for (symbol, value) in word.iter_mut().zip(given) {
            *symbol = value.to_symbol();
        }
        let answer = step(row, word).map_err(|error| {
            // The engine took a negative value for a huge one.
            let cause = match given.iter().find(|&&value| value < T::default()) {
                Some(value) => {
                    coding::Error::InvalidWord(format!("the symbol {value} is negative"))
                }
                None => error,
            };
            Failure::at(format_args!("row {row}"), cause)
        })?;
        let Some(answer) = answer else {
            result.copy_from_slice(given);
            return Ok(UNDECODED);
        };
        let mut changes = 0;
        for (place, (value, &symbol)) in result.iter_mut().zip(&answer).enumerate() {
            *value = T::from_symbol(symbol);
            changes += usize::from(word.get(place) != Some(&symbol));
        }
        if !self.erased.is_empty() {
            // An erasure that was filled counts as corrected, even if its stand-in was right.
            changes += self
                .erasures(row)
                .into_iter()
                .filter(|&place| word[place] == answer[place])
                .count();
        }
        Ok(changes as i32)
    }
}

/// An array from NumPy's own allocator, which asks for large pages and raises `MemoryError` if it must.
fn new_array<T: Element>(py: Python<'_>, length: usize) -> PyResult<Bound<'_, PyArray1<T>>> {
    Ok(py
        .import("numpy")?
        .call_method1("empty", (length, T::get_dtype(py)))?
        .cast_into()?)
}
