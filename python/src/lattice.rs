//! Lattices, their bases, and integer programs.

use std::path::PathBuf;
use std::sync::Arc;

use escalier::lattice::{self, Fibres, HilbertBasis, IntegerProgram, Relation, Sign};
use escalier::read::Project;
use escalier::{BigInt, BigUint};
use pyo3::prelude::*;

use crate::call::Call;
use crate::failure::{Failure, Result, guard};

type Rows = Vec<Vec<i64>>;

#[pyclass(frozen, eq)]
#[derive(PartialEq)]
pub struct Lattice(Arc<lattice::Lattice>);

/// Which points the fibres have, and which fibres count.
#[derive(FromPyObject)]
#[pyo3(from_item_all)]
struct Truncation {
    signs: Vec<String>,
    up_to: Option<Vec<i64>>,
    weight_limits: Vec<(Vec<i64>, i64)>,
}

impl Truncation {
    fn fibres_of<'a>(&self, lattice: &'a lattice::Lattice) -> Result<Fibres<'a>> {
        let mut fibres = lattice.fibres().with_signs(&signs_named(&self.signs)?)?;
        if let Some(point) = &self.up_to {
            fibres = fibres.up_to(point)?;
        }
        for (weights, most) in &self.weight_limits {
            fibres = fibres.with_weight_limit(weights, *most)?;
        }
        Ok(fibres)
    }
}

#[pymethods]
impl Lattice {
    /// The span of the `rows`, or else their kernel, which may be taken modulo a number.
    #[new]
    fn new(
        py: Python,
        dimension: usize,
        rows: Rows,
        is_kernel: bool,
        modulus: Option<u64>,
        call: &Call,
    ) -> Result<Self> {
        let lattice = call.run(py, move |_| match modulus {
            Some(modulus) => lattice::Lattice::kernel_modulo(dimension, &rows, modulus),
            None if is_kernel => lattice::Lattice::kernel(dimension, &rows),
            None => lattice::Lattice::new(dimension, &rows),
        })?;
        Ok(Self(Arc::new(lattice)))
    }

    fn basis(&self) -> Vec<Vec<BigInt>> {
        self.0.basis()
    }

    fn index(&self) -> Option<BigUint> {
        self.0.index()
    }

    fn contains(&self, vector: Vec<i64>) -> Result<bool> {
        guard(|| Ok::<_, Failure>(self.0.contains(&vector)))
    }

    fn markov_basis(&self, py: Python, truncation: Truncation, call: &Call) -> Result<Rows> {
        let lattice = self.0.clone();
        call.run(py, move |options| {
            Ok::<_, Failure>(truncation.fibres_of(&lattice)?.markov_basis(options)?)
        })
    }

    fn groebner_basis(
        &self,
        py: Python,
        costs: Rows,
        truncation: Truncation,
        call: &Call,
    ) -> Result<Rows> {
        let lattice = self.0.clone();
        call.run(py, move |options| {
            Ok::<_, Failure>(
                truncation
                    .fibres_of(&lattice)?
                    .test_set(&costs, options)?
                    .vectors()
                    .collect(),
            )
        })
    }

    fn minimize(
        &self,
        py: Python,
        cost: Vec<i64>,
        point: Vec<i64>,
        signs: Vec<String>,
        call: &Call,
    ) -> Result<Vec<i64>> {
        let lattice = self.0.clone();
        let signs = signs_named(&signs)?;
        call.run(py, move |options| {
            lattice
                .fibres()
                .with_signs(&signs)?
                .minimize(&cost, &point, options)
        })
    }

    fn graver_basis(&self, py: Python, signs: Vec<String>, call: &Call) -> Result<Rows> {
        let lattice = self.0.clone();
        let signs = signs_named(&signs)?;
        call.run(py, move |options| {
            lattice.graver_basis_with_signs(&signs, options)
        })
    }

    /// The generators and the free vectors.
    fn hilbert_basis(&self, py: Python, signs: Vec<String>, call: &Call) -> Result<(Rows, Rows)> {
        let lattice = self.0.clone();
        let signs = signs_named(&signs)?;
        let basis = call.run(py, move |options| lattice.hilbert_basis(&signs, options))?;
        Ok((basis.generators, basis.free))
    }
}

/// The same for the vectors whose product with each of the `rows` has the given relation to zero.
#[pyfunction]
pub fn hilbert_basis(
    py: Python,
    rows: Rows,
    relations: Vec<String>,
    signs: Vec<String>,
    call: &Call,
) -> Result<(Rows, Rows)> {
    let relation = |name: &String| match name.as_str() {
        "<=" => Ok(Relation::AtMost),
        "=" | "==" => Ok(Relation::Equal),
        ">=" => Ok(Relation::AtLeast),
        _ => Err(Failure::input("the relations are <=, == and >=")),
    };
    let relations = relations.iter().map(relation).collect::<Result<Vec<_>>>()?;
    let signs = signs_named(&signs)?;
    let basis = call.run(py, move |options| {
        HilbertBasis::of_inequalities(&rows, &relations, &signs, options)
    })?;
    Ok((basis.generators, basis.free))
}

#[pyfunction]
pub fn integer_program(
    py: Python,
    rows: Rows,
    target: Vec<i64>,
    cost: Vec<i64>,
    signs: Vec<String>,
    modulus: Option<u64>,
    call: &Call,
) -> Result<Vec<i64>> {
    let signs = signs_named(&signs)?;
    call.run(py, move |options| {
        let program = IntegerProgram::new(&rows, &target, &cost)?;
        match modulus {
            Some(modulus) => program.solve_modulo(modulus, options),
            None => program.solve_with_signs(&signs, options),
        }
    })
}

/// What 4ti2's `command` gives for the project at `path`. Only `hilbert` has a second list, of the free vectors.
#[pyfunction]
pub fn ask_project(
    py: Python,
    path: PathBuf,
    command: String,
    call: &Call,
) -> Result<(Rows, Rows)> {
    let listener = call.notes().listener();
    call.run(py, move |options| {
        let project = Project::open_with_notes(&path, listener)?;
        let vectors = match command.as_str() {
            "groebner" => project.groebner_basis(options)?.vectors().collect(),
            "markov" => project.markov_basis(options)?,
            "graver" => project.graver_basis(options)?,
            "minimize" => vec![project.minimize(options)?],
            _ => {
                let basis = project.hilbert_basis(options)?;
                return Ok((basis.generators, basis.free));
            }
        };
        Ok::<_, Failure>((vectors, Vec::new()))
    })
}

fn signs_named(names: &[String]) -> Result<Vec<Sign>> {
    let sign = |name: &String| match name.as_str() {
        "nonnegative" => Ok(Sign::NonNegative),
        "nonpositive" => Ok(Sign::NonPositive),
        "free" => Ok(Sign::Free),
        "either" => Ok(Sign::Either),
        _ => Err(Failure::input(
            "the signs are nonnegative, nonpositive, free and either",
        )),
    };
    names.iter().map(sign).collect()
}
