//! Decoding words of symbols, and real values.

use std::sync::Arc;

use escalier::Options;
use escalier::coding::{self, FglmDecoder, Method};
use numpy::PyReadonlyArray1;
use pyo3::prelude::*;

use super::Code;
use super::shelf::Shelf;
use super::words::{Batch, Symbols};
use crate::call::{Call, StopFlag};
use crate::failure::{Failure, Result};

/// How to build a decoder.
#[derive(Clone)]
pub enum Recipe {
    Hard(Method),
    Soft(Method),
    /// The method `fglm`, from its stored basis.
    Stored(Arc<str>),
}

impl Recipe {
    /// The `method` is the stored basis itself if it `is_stored`.
    pub fn new(method: &str, is_stored: bool, is_soft: bool) -> Result<Self> {
        Ok(match (is_stored, is_soft) {
            (true, true) => {
                return Err(Failure::input(
                    "a precomputation decodes symbols, and not real values",
                ));
            }
            (true, false) => Self::Stored(method.into()),
            (false, false) => Self::Hard(method.parse()?),
            (false, true) => Self::Soft(method.parse()?),
        })
    }

    pub fn build(
        &self,
        code: &coding::Code,
        options: &Options,
    ) -> Result<Box<dyn coding::Decoder>> {
        Ok(match self {
            Self::Hard(method) => code.decoder(*method, options)?,
            Self::Soft(method) => code.soft_decoder(*method, options)?,
            Self::Stored(json) => Box::new(FglmDecoder::from_json(code.as_cyclic()?, json)?),
        })
    }
}

/// Real values, in a list or in an array. The list is tried first, since asking for an array loads NumPy.
#[derive(FromPyObject)]
enum Reals<'py> {
    List(Bound<'py, pyo3::types::PyList>),
    Array(PyReadonlyArray1<'py, f64>),
}

#[pyclass(frozen)]
pub struct Decoder {
    code: Arc<coding::Code>,
    recipe: Recipe,
    shelf: Shelf<Box<dyn coding::Decoder>>,
}

impl Decoder {
    fn lend<R>(
        &self,
        py: Python,
        call: &Call,
        work: impl FnOnce(&dyn coding::Decoder, &StopFlag) -> Result<R>,
    ) -> Result<R> {
        let code = self.code.clone();
        let recipe = self.recipe.clone();
        let build = move |options: &Options| recipe.build(&code, options);
        self.shelf
            .lend(py, call, build, |decoder, flag| work(&**decoder, flag))
    }
}

#[pymethods]
impl Decoder {
    #[new]
    fn new(code: &Code, method: &str, is_stored: bool, is_soft: bool) -> Result<Self> {
        Ok(Self {
            code: code.code.clone(),
            recipe: Recipe::new(method, is_stored, is_soft)?,
            shelf: Shelf::new(),
        })
    }

    /// The codewords of this many `words`, and the corrections in each. `erased` is empty, or marks each symbol.
    fn decode<'py>(
        &self,
        py: Python<'py>,
        words: Symbols<'py>,
        count: usize,
        erased: &[u8],
        call: &Call,
    ) -> Result<(Bound<'py, PyAny>, Bound<'py, PyAny>)> {
        let length = self.code.length();
        let batch = Batch::new(count, length, length).with_erasures(erased);
        self.lend(py, call, |decoder, flag| {
            if erased.is_empty() {
                return batch.run(py, &words, &|_, word| decoder.decode(word), flag, call);
            }
            let decode = |row, word: &[u64]| match &batch.erasures(row)[..] {
                [] => decoder.decode(word),
                erasures => decoder.decode_with_erasures(word, erasures),
            };
            batch.run(py, &words, &decode, flag, call)
        })
    }

    /// The same for real `values`. The corrections are counted from their `hard_decisions`.
    fn decode_soft<'py>(
        &self,
        py: Python<'py>,
        values: Reals<'py>,
        hard_decisions: Symbols<'py>,
        count: usize,
        call: &Call,
    ) -> Result<(Bound<'py, PyAny>, Bound<'py, PyAny>)> {
        let copied: Vec<f64>;
        let values = match &values {
            Reals::Array(array) => array.as_slice().map_err(PyErr::from)?,
            Reals::List(list) => {
                copied = list.extract()?;
                &copied
            }
        };
        let length = self.code.length();
        self.lend(py, call, |decoder, flag| {
            let decode =
                |row: usize, _: &[u64]| decoder.decode_soft(&values[row * length..][..length]);
            Batch::new(count, length, length).run(py, &hard_decisions, &decode, flag, call)
        })
    }

    fn explain(
        &self,
        py: Python,
        word: Vec<u64>,
        erasures: Vec<usize>,
        call: &Call,
    ) -> Result<Vec<String>> {
        self.lend(py, call, |decoder, flag| {
            call.run_borrowing(py, flag, |_| {
                decoder.explain(&word, &erasures).map_err(Failure::from)
            })
        })
    }

    fn explain_soft(&self, py: Python, values: Vec<f64>, call: &Call) -> Result<Vec<String>> {
        self.lend(py, call, |decoder, flag| {
            call.run_borrowing(py, flag, |_| {
                decoder.explain_soft(&values).map_err(Failure::from)
            })
        })
    }
}
