//! The `--format` of a result.

use clap::{Args, ValueEnum};
use escalier::dynamic::{AnyBasis, AnyModuleBasis};
use escalier::write;

use crate::cli::{Result, Session, conditions, progress};

#[derive(Args)]
pub struct BasisFormat {
    /// How to write the basis
    #[arg(long, value_enum, default_value = "text")]
    format: Dialect,
}

#[derive(Clone, Copy, ValueEnum)]
enum Dialect {
    Text,
    Json,
    Singular,
    Macaulay2,
    Latex,
}

#[derive(Args)]
pub struct PlainFormat {
    /// How to write the result
    #[arg(long, value_parser = ["text", "json"], default_value = "text")]
    format: String,
}

impl PlainFormat {
    pub fn is_json(&self) -> bool {
        self.format == "json"
    }
}

impl BasisFormat {
    pub fn print(&self, basis: &AnyBasis, session: &Session) -> Result {
        session.report(basis.statistics(), Some(basis.len()));
        conditions::note(basis);
        session.write(|out| Ok(write::basis(basis, self.format(), out)?))
    }

    pub fn print_vectors(&self, basis: &AnyModuleBasis, session: &Session) -> Result {
        let count = basis.vectors().len();
        session.report(basis.statistics(), Some(count));
        conditions::note(basis);
        if count <= 1 && self.format() == write::BasisFormat::Text {
            note_single_vector(basis.module().rank);
        }
        session.write(|out| Ok(write::module_basis(basis, self.format(), out)?))
    }

    fn format(&self) -> write::BasisFormat {
        match self.format {
            Dialect::Text => write::BasisFormat::Text,
            Dialect::Json => write::BasisFormat::Json,
            Dialect::Singular => write::BasisFormat::Singular,
            Dialect::Macaulay2 => write::BasisFormat::Macaulay2,
            Dialect::Latex => write::BasisFormat::Latex,
        }
    }
}

/// Warns that the text of one vector of this `length` looks like a list of polynomials. At length 1 that does no harm.
pub fn note_single_vector(length: usize) {
    if length > 1 {
        progress::note("note: a single vector reads back as one only with --module-order");
    }
}
