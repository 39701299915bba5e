//! Submodules, their bases and their resolutions. A vector is the list of its entries.

use escalier::dynamic::{AnyModuleBasis, AnySubmodule, AnyVector};
use escalier::{BettiTable, write};
use pyo3::prelude::*;

use crate::basis::{Work, format_named};
use crate::call::Call;
use crate::failure::{Failure, Result, guard};
use crate::polynomial::{Polynomial, unwrap_all, wrap_all};
use crate::ring::{Ring, written};

pub fn vector_of(entries: &[PyRef<Polynomial>]) -> AnyVector {
    unwrap_all(entries).into()
}

fn entries_of(vector: AnyVector) -> Vec<Polynomial> {
    wrap_all(vector.entries().iter().cloned())
}

#[derive(IntoPyObject)]
struct Betti {
    entries: Vec<(usize, i64, usize)>,
    ranks: Vec<usize>,
    regularity: Option<i64>,
    projective_dimension: Option<usize>,
    text: String,
}

impl From<&BettiTable> for Betti {
    fn from(table: &BettiTable) -> Self {
        Self {
            entries: table.entries().collect(),
            ranks: table.ranks(),
            regularity: table.regularity(),
            projective_dimension: table.projective_dimension(),
            text: table.to_string(),
        }
    }
}

#[pyclass(frozen)]
pub struct Submodule(pub AnySubmodule);

#[pymethods]
impl Submodule {
    #[getter]
    fn ring(&self) -> Ring {
        Ring(self.0.module().ring.clone())
    }

    #[getter]
    fn rank(&self) -> usize {
        self.0.module().rank
    }

    #[getter]
    fn order(&self) -> String {
        self.0.module().order.name()
    }

    fn generators(&self) -> Result<Vec<Vec<Polynomial>>> {
        guard(|| Ok::<_, Failure>(self.0.generators().map(entries_of).collect()))
    }

    fn groebner_basis(&self, py: Python, call: &Call) -> Result<ModuleBasis> {
        let submodule = self.0.clone();
        call.run(py, move |options| {
            submodule.groebner_basis(options).map(ModuleBasis)
        })
    }

    fn cofactors(
        &self,
        py: Python,
        vector: Vec<PyRef<Polynomial>>,
        call: &Call,
    ) -> Result<Option<Vec<Polynomial>>> {
        let submodule = self.0.clone();
        let vector = vector_of(&vector);
        Ok(call
            .run(py, move |options| submodule.cofactors(&vector, options))?
            .map(wrap_all))
    }

    fn syzygies(&self, py: Python, call: &Call) -> Result<Self> {
        let submodule = self.0.clone();
        call.run(py, move |options| submodule.syzygies(options).map(Self))
    }

    fn betti_table(&self, py: Python, call: &Call) -> Result<Betti> {
        let submodule = self.0.clone();
        call.run(py, move |options| {
            submodule.betti_table(options).map(|table| (&table).into())
        })
    }

    /// The table, the image of each map, and the positions that the first free module keeps.
    fn resolution(&self, py: Python, call: &Call) -> Result<(Betti, Vec<Self>, Vec<usize>)> {
        let submodule = self.0.clone();
        let resolution = call.run(py, move |options| submodule.resolution(options))?;
        let images = resolution.images.into_iter().map(Self).collect();
        Ok((
            (&resolution.betti_table).into(),
            images,
            resolution.positions,
        ))
    }
}

#[pyclass(frozen)]
pub struct ModuleBasis(AnyModuleBasis);

#[pymethods]
impl ModuleBasis {
    fn statistics(&self) -> Work {
        self.0.statistics().into()
    }

    fn conditions(&self) -> Option<Vec<String>> {
        self.0.conditions()
    }

    fn vectors(&self, py: Python, call: &Call) -> Result<Vec<Vec<Polynomial>>> {
        let basis = self.0.clone();
        call.run(py, move |_| {
            Ok::<_, Failure>(basis.vectors().map(entries_of).collect())
        })
    }

    fn normal_form(
        &self,
        py: Python,
        vector: Vec<PyRef<Polynomial>>,
        call: &Call,
    ) -> Result<Vec<Polynomial>> {
        let basis = self.0.clone();
        let vector = vector_of(&vector);
        call.run(py, move |options| {
            basis.normal_form(&vector, options).map(entries_of)
        })
    }

    fn export(&self, py: Python, format: &str, call: &Call) -> Result<String> {
        let basis = self.0.clone();
        let format = format_named(format)?;
        call.run(py, move |_| {
            written(|out| write::module_basis(&basis, format, out))
        })
    }
}
