//! A code, and what is asked of the code itself.

mod blocks;
mod decoder;
mod identify;
mod shelf;
mod words;

use std::sync::Arc;

pub use blocks::BlockCodec;
pub use decoder::Decoder;
use escalier::coding::{self, FglmDecoder};
use escalier::dynamic::AnyRing;
use escalier::rates::{Noise, Shard, Simulation};
use escalier::read::{CodeDescription, Source};
use escalier::univariate::UnivariateRing;
use escalier::{AnyField, BigUint, GaloisField, Options, Ring as _};
pub use identify::{identify_blocks, identify_words};
use itertools::Itertools;
use pyo3::prelude::*;

use self::words::{Batch, Symbols};
use crate::basis::Basis;
use crate::call::{Call, StopFlag};
use crate::failure::{Failure, Result, guard};
use crate::ideal::Ideal;
use crate::order::Order;
use crate::rates::as_json;

type Rows = Vec<Vec<u64>>;

/// A [`CodeDescription`] with its fields as text.
#[derive(FromPyObject, IntoPyObject)]
#[pyo3(from_item_all)]
pub struct Description {
    name: String,
    field: Option<String>,
    splitting_field: Option<String>,
    first_root: u64,
    primitive: Option<String>,
    length: Option<usize>,
    table: Option<Rows>,
}

fn field_named(name: Option<&str>) -> Result<Option<GaloisField>> {
    Ok(name.map(str::parse).transpose()?)
}

impl Description {
    fn parsed(self) -> Result<CodeDescription> {
        let mut description = CodeDescription::new(&self.name);
        description.field = field_named(self.field.as_deref())?;
        description.splitting_field = field_named(self.splitting_field.as_deref())?;
        description.first_root = self.first_root;
        description.primitive = self.primitive;
        description.length = self.length;
        description.table = self.table;
        Ok(description)
    }
}

/// The arguments of a simulation.
#[derive(FromPyObject)]
#[pyo3(from_item_all)]
struct Experiment {
    method: String,
    is_gaussian: bool,
    hard: bool,
    parameters: Option<Vec<f64>>,
    trials: u64,
    shard: (u32, u32),
}

#[pyclass(frozen)]
pub struct Code {
    code: Arc<coding::Code>,
    description: CodeDescription,
}

impl Code {
    /// Runs `work` on the code as a `call`.
    fn run<T: Send + 'static, E: Into<Failure>>(
        &self,
        py: Python,
        call: &Call,
        work: impl FnOnce(&coding::Code, &Options) -> std::result::Result<T, E> + Send + 'static,
    ) -> Result<T> {
        let code = self.code.clone();
        call.run(py, move |options| work(&code, options))
    }
}

#[pymethods]
impl Code {
    #[new]
    fn new(py: Python, description: Description, call: &Call) -> Result<Self> {
        let notes = call.notes();
        call.run(py, move |options| {
            let mut description = description.parsed()?;
            if description.table.is_none()
                && let Some(path) = description.file()?
            {
                let source = Source::open(path)?.with_notes(notes.clone().listener());
                description.read_table(source)?;
            }
            let code = Arc::new(description.build(&notes.listener(), options)?);
            Ok::<_, Failure>(Self { code, description })
        })
    }

    #[getter]
    fn label(&self) -> String {
        self.description.label()
    }

    #[getter]
    fn table(&self) -> Option<Rows> {
        self.description.table.clone()
    }

    #[getter]
    fn field(&self) -> String {
        self.code.field().name()
    }

    #[getter]
    fn largest_symbol(&self) -> u64 {
        self.code.field().largest()
    }

    #[getter]
    fn length(&self) -> usize {
        self.code.length()
    }

    #[getter]
    fn dimension(&self) -> usize {
        self.code.dimension()
    }

    /// The generator polynomial of a cyclic code, in x.
    fn generator_polynomial(&self) -> Result<String> {
        let polynomials = UnivariateRing::new(self.code.field().clone(), "x");
        Ok(polynomials.format(self.code.as_cyclic()?.generator()))
    }

    fn defining_set(&self, py: Python, call: &Call) -> Result<Vec<usize>> {
        self.run(py, call, |code, _| {
            code.as_cyclic()?.defining_set().map(Vec::from)
        })
    }

    /// The parity-check matrix if `is_parity`, and otherwise the generator matrix.
    fn matrix(&self, py: Python, is_parity: bool, call: &Call) -> Result<Rows> {
        self.run(py, call, move |code, _| {
            let linear = code.as_linear()?;
            let matrix = if is_parity {
                linear.parity_check()
            } else {
                linear.generator()
            };
            Ok::<_, Failure>(matrix.rows().map(Vec::from).collect())
        })
    }

    /// A lower bound on the distance, whether it is exact, and the errors that it lets one correct.
    fn distance(&self, py: Python, call: &Call) -> Result<(usize, bool, usize)> {
        let distance = self.run(py, call, coding::Code::distance)?;
        Ok((distance.at_least, distance.is_exact, distance.radius()))
    }

    fn weight_distribution(&self, py: Python, call: &Call) -> Result<Vec<BigUint>> {
        self.run(py, call, coding::Code::weight_distribution)
    }

    fn covering_radius(&self, py: Python, call: &Call) -> Result<usize> {
        self.run(py, call, coding::Code::covering_radius)
    }

    fn best_method(&self, py: Python, call: &Call) -> Result<String> {
        Ok(self.run(py, call, coding::Code::best_method)?.to_string())
    }

    fn basis(&self, py: Python, order: &Order, is_lawrence: bool, call: &Call) -> Result<Basis> {
        let order = order.0.clone();
        self.run(py, call, move |code, options| {
            let linear = code.as_linear()?;
            let basis = if is_lawrence {
                linear.lawrence_ideal(order, options)
            } else {
                linear.ideal(order, options)
            };
            basis.map(|basis| Basis(basis.into()))
        })
    }

    fn syndrome_ideal(
        &self,
        py: Python,
        errors: usize,
        order: &Order,
        call: &Call,
    ) -> Result<Ideal> {
        let order = order.0.clone();
        self.run(py, call, move |code, _| {
            let ideal = code.as_cyclic()?.syndrome_ideal(errors)?;
            let field = AnyField::Galois(code.field().clone());
            let ring = AnyRing::new(&field, &ideal.ring().names().collect_vec(), order)?;
            Ok::<_, Failure>(Ideal(
                ring.parse_ideal(&ideal.generators().iter().join(","))?,
            ))
        })
    }

    /// The stored form of the basis of the syndrome ideal.
    fn precompute(&self, py: Python, call: &Call) -> Result<String> {
        self.run(py, call, |code, options| {
            FglmDecoder::new(code.as_cyclic()?, options)?.to_json()
        })
    }

    fn contains(&self, word: Vec<u64>) -> Result<bool> {
        guard(|| Ok::<_, Failure>(self.code.contains(&word)))
    }

    /// The codewords of this many `messages`.
    fn encode<'py>(
        &self,
        py: Python<'py>,
        messages: Symbols<'py>,
        count: usize,
        call: &Call,
    ) -> Result<Bound<'py, PyAny>> {
        let batch = Batch::new(count, self.dimension(), self.length());
        let encode = |_, message: &[u64]| self.code.encode(message).map(Some);
        Ok(batch
            .run(py, &messages, &encode, &StopFlag::default(), call)?
            .0)
    }

    /// The messages of this many `codewords`.
    fn messages<'py>(
        &self,
        py: Python<'py>,
        codewords: Symbols<'py>,
        count: usize,
        call: &Call,
    ) -> Result<Bound<'py, PyAny>> {
        let batch = Batch::new(count, self.length(), self.dimension());
        let extract = |_, codeword: &[u64]| self.code.message_of(codeword).map(Some);
        Ok(batch
            .run(py, &codewords, &extract, &StopFlag::default(), call)?
            .0)
    }

    /// The list of each of the `words`, which come with their erased positions.
    fn list_decode(
        &self,
        py: Python,
        words: Vec<(Vec<u64>, Vec<usize>)>,
        radius: usize,
        method: String,
        call: &Call,
    ) -> Result<Vec<Rows>> {
        let notes = call.notes();
        self.run(py, call, move |code, options| {
            let decoder = code.list_decoder(method.parse()?, radius, options)?;
            decoder.warning().into_iter().for_each(notes.listener());
            let list = |(index, (word, erasures)): (usize, &(Vec<u64>, Vec<usize>))| {
                options.report("words", index as u64, Some(words.len() as u64))?;
                decoder
                    .list_decode(word, erasures)
                    .map_err(|error| Failure::at(format_args!("row {index}"), error))
            };
            words.iter().enumerate().map(list).collect::<Result<_>>()
        })
    }

    /// The steps by which Guruswami and Sudan's method finds one list.
    fn explain_list(
        &self,
        py: Python,
        word: Vec<u64>,
        erasures: Vec<usize>,
        radius: usize,
        call: &Call,
    ) -> Result<Vec<String>> {
        self.run(py, call, move |code, options| {
            let decoder = code.list_decoder(coding::Method::GuruswamiSudan, radius, options)?;
            decoder.explain(&word, &erasures).map(|(_, steps)| steps)
        })
    }

    /// The rates as JSON.
    fn simulate(&self, py: Python, experiment: Experiment, call: &Call) -> Result<String> {
        let label = self.label();
        let noise = match (experiment.is_gaussian, experiment.hard) {
            (false, _) => Noise::Symmetric,
            (true, false) => Noise::Gaussian,
            (true, true) => Noise::HardGaussian,
        };
        let (number, count) = experiment.shard;
        self.run(py, call, move |code, options| {
            let simulation = Simulation::new(
                code,
                &label,
                experiment.method.parse()?,
                noise,
                experiment.trials,
            );
            let parameters = experiment
                .parameters
                .as_deref()
                .unwrap_or(noise.usual_parameters());
            as_json(&simulation.run(parameters, Shard::new(number, count)?, options)?)
        })
    }
}
