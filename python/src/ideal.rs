//! An ideal, and the system file that it may come from.

use std::path::PathBuf;

use escalier::dynamic::{AnyComponent, AnyIdeal};
use escalier::read::{self, Header, Source};
use escalier::{AnyField, BigUint, Options, front};
use itertools::Itertools;
use pyo3::prelude::*;

use crate::basis::Basis;
use crate::call::Call;
use crate::failure::{Failure, Result, guard};
use crate::modules::Submodule;
use crate::order::Order;
use crate::polynomial::{Polynomial, unwrap_all, wrap_all};
use crate::ring::Ring;
use crate::solving::Equations;

#[pyclass(frozen)]
pub struct Ideal(pub AnyIdeal);

#[derive(IntoPyObject)]
struct Component {
    basis: Basis,
    prime: Basis,
    dimension: usize,
    degree: BigUint,
    free_variables: Vec<usize>,
}

impl From<AnyComponent> for Component {
    fn from(component: AnyComponent) -> Self {
        Self {
            basis: Basis(component.basis),
            prime: Basis(component.prime),
            dimension: component.dimension,
            degree: component.degree,
            free_variables: component.free_variables,
        }
    }
}

impl Ideal {
    /// Runs `work` on the ideal as a `call`.
    pub fn run<T: Send + 'static>(
        &self,
        py: Python,
        call: &Call,
        work: impl FnOnce(&AnyIdeal, &Options) -> front::Result<T> + Send + 'static,
    ) -> Result<T> {
        let ideal = self.0.clone();
        call.run(py, move |options| work(&ideal, options))
    }
}

#[pymethods]
impl Ideal {
    #[getter]
    fn ring(&self) -> Ring {
        Ring(self.0.ring().clone())
    }

    fn generators(&self) -> Vec<Polynomial> {
        wrap_all(self.0.generators())
    }

    fn to_submodule(&self) -> Result<Submodule> {
        guard(|| self.0.to_submodule().map(Submodule))
    }

    fn to_equations(&self) -> Result<Equations> {
        guard(|| self.0.to_equations().map(Equations))
    }

    fn groebner_basis(&self, py: Python, call: &Call) -> Result<Basis> {
        self.run(py, call, AnyIdeal::groebner_basis).map(Basis)
    }

    fn dynamic_basis(&self, py: Python, call: &Call) -> Result<Basis> {
        self.run(py, call, AnyIdeal::dynamic_basis).map(Basis)
    }

    /// The generators, which were stored as a reduced basis with these `conditions`.
    fn restore_basis(
        &self,
        py: Python,
        conditions: Option<Vec<PyRef<Polynomial>>>,
        call: &Call,
    ) -> Result<Basis> {
        let conditions = conditions.as_deref().map(unwrap_all);
        self.run(py, call, move |ideal, options| {
            ideal.restore_basis(conditions.as_deref(), options)
        })
        .map(Basis)
    }

    /// Whether the `candidate`, if it is a basis at all, is the reduced one, and whether that is proved.
    fn confirm_basis(&self, py: Python, candidate: &Self, call: &Call) -> Result<(bool, bool)> {
        let candidate = candidate.0.clone();
        let verdict = self.run(py, call, move |ideal, options| {
            ideal.confirm_basis(&candidate, options)
        })?;
        Ok((verdict.is_reduced, verdict.is_proved))
    }

    fn cofactors(
        &self,
        py: Python,
        f: &Polynomial,
        call: &Call,
    ) -> Result<Option<Vec<Polynomial>>> {
        let f = f.0.clone();
        Ok(self
            .run(py, call, move |ideal, options| ideal.cofactors(&f, options))?
            .map(wrap_all))
    }

    fn eliminate(
        &self,
        py: Python,
        names: Vec<String>,
        order: &Order,
        call: &Call,
    ) -> Result<Basis> {
        let order = order.0.clone();
        self.run(py, call, move |ideal, options| {
            ideal
                .eliminate(
                    &names.iter().map(String::as_str).collect_vec(),
                    order,
                    options,
                )
                .map(Basis)
        })
    }

    fn intersection(&self, py: Python, other: &Self, call: &Call) -> Result<Basis> {
        let other = other.0.clone();
        self.run(py, call, move |ideal, options| {
            ideal.intersection(&other, options)
        })
        .map(Basis)
    }

    fn quotient(&self, py: Python, other: &Self, call: &Call) -> Result<Basis> {
        let other = other.0.clone();
        self.run(py, call, move |ideal, options| {
            ideal.quotient(&other, options)
        })
        .map(Basis)
    }

    fn saturation(&self, py: Python, other: &Self, call: &Call) -> Result<Basis> {
        let other = other.0.clone();
        self.run(py, call, move |ideal, options| {
            ideal.saturation(&other, options)
        })
        .map(Basis)
    }

    fn radical(&self, py: Python, call: &Call) -> Result<Basis> {
        self.run(py, call, AnyIdeal::radical).map(Basis)
    }

    fn components(&self, py: Python, are_primary: bool, call: &Call) -> Result<Vec<Component>> {
        let decompose = if are_primary {
            AnyIdeal::primary_decomposition
        } else {
            AnyIdeal::minimal_primes
        };
        Ok(self
            .run(py, call, decompose)?
            .into_iter()
            .map_into()
            .collect())
    }

    fn free_variables(&self, py: Python, call: &Call) -> Result<Vec<usize>> {
        self.run(py, call, AnyIdeal::free_variables)
    }

    fn detect_order(&self, py: Python, budget: f64, call: &Call) -> Result<Option<String>> {
        let order = self.run(py, call, move |ideal, options| {
            ideal.detect_order(budget, options)
        })?;
        Ok(order.map(|order| order.name()))
    }
}

/// A system file, whose polynomials are still text.
#[pyclass(frozen)]
pub struct System(read::System);

#[pymethods]
impl System {
    #[new]
    fn new(
        py: Python,
        path: PathBuf,
        variables: Option<String>,
        field: Option<String>,
        parameters: Option<String>,
        call: &Call,
    ) -> Result<Self> {
        let listener = call.notes().listener();
        call.run(py, move |_| {
            let field: Option<AnyField> = field.as_deref().map(str::parse).transpose()?;
            let header = Header::new(variables.as_deref(), field.as_ref())
                .with_parameters(parameters.as_deref());
            Ok::<_, Failure>(Self(read::System::read(
                Source::open(&path)?.with_notes(listener),
                header,
            )?))
        })
    }

    fn ideal(&self, py: Python, order: &Order, call: &Call) -> Result<Ideal> {
        let system = self.0.clone();
        let order = order.0.clone();
        call.run(py, |_| system.into_ideal(order).map(Ideal))
    }

    fn submodule(
        &self,
        py: Python,
        order: &Order,
        module_order: String,
        call: &Call,
    ) -> Result<Submodule> {
        let system = self.0.clone();
        let order = order.0.clone();
        call.run(py, move |_| {
            system
                .into_submodule(order, module_order.parse()?)
                .map(Submodule)
        })
    }
}
