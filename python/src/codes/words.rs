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
                let first_row = run * words_per_run;
                let given = &words[first_row * self.length..][..changes.len() * self.length];
                self.apply_to_run(first_row, given, results, changes, step, options)?;
                let count = changes.len() as u64;
                Ok(options.report(
                    "words",
                    done.fetch_add(count, Ordering::Relaxed) + count,
                    Some(self.count as u64),
                )?)
            })
    }

    /// Writes the `results` and the `changes` of the `given` words, which start at this row.
    ///
    /// Widening, decoding, narrowing and counting are separate passes, since one long loop is much quicker than a
    /// short loop for each word.
    fn apply_to_run<T: Symbol>(
        &self,
        first_row: usize,
        given: &[T],
        results: &mut [T],
        changes: &mut [i32],
        step: &Step,
        options: &Options,
    ) -> Result<()> {
        let word_at = |index: usize| index * self.length..(index + 1) * self.length;
        let symbols: Vec<u64> = given.iter().map(|value| value.to_symbol()).collect();

        let mut answers = Vec::with_capacity(results.len());
        for (index, change) in changes.iter_mut().enumerate() {
            options.check()?;
            let row = first_row + index;
            let word = &symbols[word_at(index)];
            let answer = step(row, word)
                .map_err(|error| failure_in_row(row, &given[word_at(index)], error))?;
            *change = if answer.is_some() { 0 } else { UNDECODED };
            answers.extend_from_slice(answer.as_deref().unwrap_or(word));
        }
        for (value, &symbol) in results.iter_mut().zip(&answers) {
            *value = T::from_symbol(symbol);
        }

        let places = results.chunks(self.result_length).zip(changes);
        for (index, (result, change)) in places.enumerate() {
            if *change != UNDECODED {
                *change = self.corrections(first_row + index, &given[word_at(index)], result);
            }
        }
        Ok(())
    }

    /// The number of places in which the `result` differs from the `given` word of this `row`.
    fn corrections<T: Symbol>(&self, row: usize, given: &[T], result: &[T]) -> i32 {
        let pairs = given.iter().zip(result);
        let changed: i32 = pairs.map(|(old, new)| i32::from(old != new)).sum();
        if self.erased.is_empty() {
            return changed;
        }
        // An erasure that was filled counts as corrected, even if its stand-in was right.
        let erasures = self.erasures(row).into_iter();
        let kept = erasures.filter(|&place| given[place] == result[place]);
        changed + kept.count() as i32
    }
}

/// The engine takes a negative value for a huge one, so its `error` on such a `word` would mislead.
fn failure_in_row<T: Symbol>(row: usize, word: &[T], error: coding::Error) -> Failure {
    let cause = match word.iter().find(|&&value| value < T::default()) {
        Some(value) => coding::Error::InvalidWord(format!("the symbol {value} is negative")),
        None => error,
    };
    Failure::at(format_args!("row {row}"), cause)
}

/// An array from NumPy's own allocator, which asks for large pages and raises `MemoryError` if it must.
fn new_array<T: Element>(py: Python<'_>, length: usize) -> PyResult<Bound<'_, PyArray1<T>>> {
    Ok(py
        .import("numpy")?
        .call_method1("empty", (length, T::get_dtype(py)))?
        .cast_into()?)
}
