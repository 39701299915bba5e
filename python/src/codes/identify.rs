//! Finding the Reed–Solomon or BCH code that some words belong to.

use escalier::Ring;
use escalier::coding::{self, Candidate};
use itertools::Itertools;
use pyo3::prelude::*;

use super::{Description, field_named};
use crate::call::Call;
use crate::failure::{Failure, Result};

#[derive(IntoPyObject)]
pub struct Fit {
    description: Description,
    reverse_bits: bool,
    evidence: f64,
    is_convincing: bool,
}

impl From<Candidate> for Fit {
    fn from(candidate: Candidate) -> Self {
        Self {
            reverse_bits: candidate.has_reversed_bits,
            evidence: candidate.evidence,
            is_convincing: candidate.is_convincing(),
            description: Description {
                field: Some(candidate.field.name()),
                splitting_field: candidate.splitting_field.as_ref().map(Ring::name),
                first_root: candidate.first_root,
                primitive: candidate.primitive.map(|symbol| symbol.to_string()),
                length: candidate.needs_shortening.then_some(candidate.length),
                name: candidate.name,
                table: None,
            },
        }
    }
}

#[pyfunction]
pub fn identify_words(
    py: Python,
    words: Vec<Vec<u64>>,
    field: Option<String>,
    call: &Call,
) -> Result<Vec<Fit>> {
    call.run(py, move |options| {
        let candidates =
            coding::identify(&words, field_named(field.as_deref())?.as_ref(), options)?;
        Ok::<_, Failure>(candidates.into_iter().map_into().collect())
    })
}

#[pyfunction]
pub fn identify_blocks(
    py: Python,
    blocks: Vec<Vec<u8>>,
    field: Option<String>,
    call: &Call,
) -> Result<Vec<Fit>> {
    call.run(py, move |options| {
        let candidates =
            coding::identify_packed(&blocks, field_named(field.as_deref())?.as_ref(), options)?;
        Ok::<_, Failure>(candidates.into_iter().map_into().collect())
    })
}
