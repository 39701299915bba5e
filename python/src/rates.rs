//! Error rates. They pass to and from Python as the JSON in which they are stored.

use std::path::PathBuf;

use escalier::rates::{Record, Shards};
use escalier::read::{self, Source};
use escalier::{front, picture, write};
use pyo3::prelude::*;

use crate::call::Call;
use crate::failure::{Result, guard};
use crate::ring::written;

pub fn as_json(records: &[Record]) -> front::Result<String> {
    written(|out| write::rates_as_json(records, out))
}

fn records(json: &str) -> front::Result<Vec<Record>> {
    read::rates(Source::from_text("the rates", json))
}

#[pyfunction]
pub fn read_rates(py: Python, path: PathBuf, call: &Call) -> Result<String> {
    let listener = call.notes().listener();
    call.run(py, move |_| {
        as_json(&read::rates(Source::open(&path)?.with_notes(listener))?)
    })
}

#[pyfunction]
pub fn merge_rates(shards: Vec<String>) -> Result<String> {
    guard(|| {
        let mut sum = Shards::default();
        for (number, json) in (1..).zip(&shards) {
            sum.read(Source::from_text(&format!("part {number}"), json))?;
        }
        as_json(&sum.into_whole()?)
    })
}

#[pyfunction]
pub fn rates_as_csv(json: &str) -> Result<String> {
    guard(|| written(|out| write::rates_as_csv(&records(json)?, out)))
}

#[pyfunction]
pub fn draw_rates(json: &str) -> Result<String> {
    guard(|| picture::rates(&records(json)?).map(|picture| picture.to_string()))
}
