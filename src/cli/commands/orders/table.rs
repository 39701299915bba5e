//! The table of orders, and that of their steps.

use std::io::Write;
use std::time::Duration;

use escalier::Error;
use escalier::dynamic::{Course, OrderCost};
use serde_json::{Value, json};

use crate::cli::Result;
use crate::cli::report::{aligned, plain};

const COLUMNS: [&str; 10] = [
    "order",
    "status",
    "basis",
    "size",
    "terms",
    "degree",
    "bits",
    "pairs",
    "zero_reductions",
    "seconds",
];

const STEP_COLUMNS: [&str; 9] = [
    "order",
    "step",
    "degree",
    "pairs",
    "rows",
    "columns",
    "zero_reductions",
    "size",
    "seconds",
];

/// This many leading columns hold words, and are set flush left.
const WORD_COLUMNS: usize = 2;

/// Times are given to a tenth of a millisecond.
const TICKS_PER_SECOND: f64 = 1e4;

pub fn row(name: &str, cost: &escalier::Result<OrderCost>) -> Value {
    let cost = match cost {
        Ok(cost) => cost,
        Err(Error::Timeout) => return json!({ "order": name, "status": "timeout" }),
        Err(_) => return json!({ "order": name, "status": "too large" }),
    };
    json!({
        "order": name,
        "status": "ok",
        "basis": cost.basis_number,
        "size": cost.size,
        "terms": cost.terms,
        "degree": cost.largest_degree,
        "bits": cost.coefficient_bits,
        "pairs": cost.statistics.pairs,
        "zero_reductions": cost.statistics.zero_reductions,
        "seconds": rounded_seconds(cost.time),
    })
}

fn rounded_seconds(time: Duration) -> f64 {
    (time.as_secs_f64() * TICKS_PER_SECOND).round() / TICKS_PER_SECOND
}

/// The header, and then the cells of each row.
fn lines(rows: &[Value]) -> Vec<[String; COLUMNS.len()]> {
    let mut lines = vec![COLUMNS.map(String::from)];
    for row in rows {
        lines.push(COLUMNS.map(|key| row.get(key).map(plain).unwrap_or_default()));
    }
    lines
}

pub fn as_text(rows: &[Value]) -> String {
    aligned(&lines(rows), WORD_COLUMNS)
}

pub fn write_csv(rows: &[Value], out: &mut dyn Write) -> Result {
    let mut writer = csv::Writer::from_writer(out);
    for line in lines(rows) {
        writer.write_record(line)?;
    }
    Ok(writer.flush()?)
}

pub fn write_steps(courses: &[Course], out: &mut dyn Write) -> Result {
    let mut writer = csv::Writer::from_writer(out);
    writer.write_record(STEP_COLUMNS)?;
    for course in courses {
        for (number, &(step, time)) in (1u64..).zip(&course.steps) {
            let (rows, columns) = step.matrix.unzip();
            writer.serialize((
                &course.name,
                number,
                step.degree,
                step.pairs,
                rows,
                columns,
                step.zero_reductions,
                step.basis_size,
                rounded_seconds(time),
            ))?;
        }
    }
    Ok(writer.flush()?)
}
