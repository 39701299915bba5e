//! Writing bases, systems, integer matrices and error rates.
//!
//! ```
//! use escalier::dynamic::AnyRing;
//! use escalier::write::{self, BasisFormat};
//! use escalier::{Lex, Options};
//!
//! let ring = AnyRing::new(&"GF(7)".parse()?, &["x", "y"], Lex.into())?;
//! let basis = ring.parse_ideal("2x = y")?.groebner_basis(&Options::new())?;
//! let mut text = Vec::new();
//! write::basis(&basis, BasisFormat::Singular, &mut text)?;
//! assert_eq!(text, b"ring basisRing = 7, (x,y), lp;\nideal basis =\n  x+3*y;\n");
//! # Ok::<(), escalier::front::Error>(())
//! ```

mod foreign;
mod latex;
mod tokens;

use std::io::{self, Write};

use escalier_algebra::AnyField;
use itertools::Itertools;
use serde_json::json;

use self::foreign::Foreign;
pub use self::latex::{formula, formula_of_rows};
use crate::dynamic::{AnyBasis, AnyModuleBasis, AnyPolynomial, AnyRing, AnyVector};
use crate::front::Result;
use crate::rates::Record;

/// The version of every JSON result, and of a simulation's CSV.
#[doc(hidden)]
pub const VERSION: u64 = 1;

/// A way to write a basis.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum BasisFormat {
    /// A system file, which is msolve's format.
    Text,
    /// JSON, which can be read wherever a system can.
    Json,
    /// Input to Singular that defines `basisRing` and `basis`.
    Singular,
    /// Input to Macaulay2 that defines `basisRing` and `basisIdeal`.
    Macaulay2,
    /// Displays for a LaTeX document that loads `amsmath`.
    Latex,
}

/// Writes a basis. One that Singular or Macaulay2 could not load is refused before any output.
pub fn basis(basis: &AnyBasis, format: BasisFormat, out: &mut dyn Write) -> Result<()> {
    match format {
        BasisFormat::Text => basis.write_system(out)?,
        BasisFormat::Json => writeln!(out, "{:#}", basis_as_json(basis))?,
        BasisFormat::Singular => writeln!(out, "{}", Foreign::of_ideal(basis)?.singular())?,
        BasisFormat::Macaulay2 => writeln!(out, "{}", Foreign::of_ideal(basis)?.macaulay2()?)?,
        BasisFormat::Latex => latex::write(basis, out)?,
    }
    Ok(())
}

/// Writes a basis of vectors in the same formats. Macaulay2's input then defines `basisModule`.
pub fn module_basis(
    basis: &AnyModuleBasis,
    format: BasisFormat,
    out: &mut dyn Write,
) -> Result<()> {
    let module = basis.module();
    match format {
        BasisFormat::Text => {
            let zero = || format!("[{}]", vec!["0"; module.rank].join(", "));
            let vectors = basis
                .vectors()
                .map(|vector| vector.to_string())
                .pad_using(1, |_| zero());
            writeln!(
                out,
                "{}{}",
                module.ring.system_header(),
                vectors.format(",\n")
            )?;
        }
        BasisFormat::Json => {
            let entries = |vector: AnyVector| {
                vector
                    .entries()
                    .iter()
                    .map(ToString::to_string)
                    .collect_vec()
            };
            let mut object = ring_as_json(&module.ring);
            object["module_order"] = json!(module.order.name());
            object["rank"] = json!(module.rank);
            object["basis"] = json!(basis.vectors().map(entries).collect_vec());
            writeln!(
                out,
                "{:#}",
                with_conditions(object, &module.ring, basis.conditions())
            )?;
        }
        BasisFormat::Singular => writeln!(out, "{}", Foreign::of_module(basis)?.singular())?,
        BasisFormat::Macaulay2 => writeln!(out, "{}", Foreign::of_module(basis)?.macaulay2()?)?,
        BasisFormat::Latex => latex::write_vectors(basis, out)?,
    }
    Ok(())
}

fn basis_as_json(basis: &AnyBasis) -> serde_json::Value {
    let mut object = ring_as_json(basis.ring());
    object["basis"] = json!(basis.elements().map(ToString::to_string).collect_vec());
    with_conditions(object, basis.ring(), basis.conditions())
}

fn ring_as_json(ring: &AnyRing) -> serde_json::Value {
    json!({
        "version": VERSION,
        "variables": ring.names(),
        "field": ring.field().name(),
        "order": ring.order().name(),
    })
}

/// The `object` with the `conditions`, if the `ring` has parameters.
fn with_conditions(
    mut object: serde_json::Value,
    ring: &AnyRing,
    conditions: Option<Vec<String>>,
) -> serde_json::Value {
    if let AnyField::Functions(_) = ring.field() {
        object["conditions"] = json!(conditions);
    }
    object
}

/// Writes `polynomials` of `ring` as a system file. An empty list is written as `0`.
pub fn system(ring: &AnyRing, polynomials: &[AnyPolynomial], out: &mut dyn Write) -> Result<()> {
    let header = ring.system_header();
    if polynomials.is_empty() {
        writeln!(out, "{header}0")?;
    } else {
        writeln!(out, "{header}{}", polynomials.iter().format(",\n"))?;
    }
    Ok(())
}

/// Writes `rows` of this many `columns` as a matrix for 4ti2.
pub fn integer_matrix(columns: usize, rows: &[Vec<i64>], out: &mut dyn Write) -> Result<()> {
    writeln!(out, "{} {columns}", rows.len())?;
    for row in rows {
        writeln!(out, "{}", row.iter().format(" "))?;
    }
    Ok(())
}

/// Writes the records of a simulation as CSV, under a header.
pub fn rates_as_csv(records: &[Record], out: &mut dyn Write) -> Result<()> {
    // The text is made in memory, because the CSV writer hides the kind of an error of `out`.
    let mut text = Vec::new();
    let mut writer = csv::Writer::from_writer(&mut text);
    for record in records {
        writer.serialize(record).map_err(io::Error::from)?;
    }
    writer.flush()?;
    drop(writer);
    Ok(out.write_all(&text)?)
}

/// Writes the records of a simulation as JSON.
pub fn rates_as_json(records: &[Record], out: &mut dyn Write) -> Result<()> {
    let object = json!({ "version": VERSION, "points": records });
    Ok(writeln!(out, "{object:#}")?)
}
