//! Sakata's algorithm.

use escalier::coding::arrays::Point;
use escalier::dynamic::SakataState;
use escalier::read;
use pyo3::prelude::*;

use crate::call::Call;
use crate::failure::{Failure, Result};
use crate::polynomial::{Polynomial, wrap_all};
use crate::ring::Ring;

#[derive(IntoPyObject)]
struct State {
    point: Point,
    value: Option<String>,
    minimal_set: Vec<Polynomial>,
    auxiliary_set: Vec<(Polynomial, Point)>,
    staircase_size: usize,
}

impl From<SakataState> for State {
    fn from(state: SakataState) -> Self {
        let auxiliary_set = state.auxiliary_set.into_iter();
        Self {
            point: state.point,
            value: state.value,
            minimal_set: wrap_all(state.minimal_set),
            auxiliary_set: auxiliary_set
                .map(|(g, point)| (Polynomial(g), point))
                .collect(),
            staircase_size: state.staircase_size,
        }
    }
}

#[derive(IntoPyObject)]
pub struct Found {
    ring: Ring,
    polynomials: Vec<Polynomial>,
    minimal_set: Vec<Polynomial>,
    is_groebner_basis: bool,
    holds_on_all_values: bool,
    trace: Vec<State>,
}

#[pyfunction]
pub fn recurrences(
    py: Python,
    cells: Vec<Vec<String>>,
    field: String,
    periodic: bool,
    traced: bool,
    call: &Call,
) -> Result<Found> {
    call.run(py, move |options| {
        let array = read::array_from_cells(&cells, &field.parse()?, periodic)?;
        let mut trace = Vec::new();
        let found = if traced {
            array.watch_recurrences(options, &mut |state| trace.push(state.into()))?
        } else {
            array.recurrences(options)?
        };
        Ok::<_, Failure>(Found {
            ring: Ring(found.ring),
            polynomials: wrap_all(found.polynomials),
            minimal_set: wrap_all(found.minimal_set),
            is_groebner_basis: found.is_groebner_basis,
            holds_on_all_values: found.holds_on_all_values,
            trace,
        })
    })
}
