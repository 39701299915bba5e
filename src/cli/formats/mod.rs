//! The `--format` of a result.

mod foreign;
mod latex;
mod plain;

use clap::{Args, ValueEnum};
use escalier::{Field, GroebnerBasis};
use foreign::Foreign;
pub use plain::{aligned, as_lines, integer, json_in, strings};
use serde_json::json;

use crate::cli::{Result, Session};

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
    pub fn print<F: Field>(&self, basis: &GroebnerBasis<F>, session: &Session) -> Result {
        session.report(basis.statistics(), basis.len());
        let ring = basis.ring();
        match self.format {
            Dialect::Text => session.write(|out| Ok(basis.write_system(out)?)),
            Dialect::Json => session.print_json(json_in(
                ring,
                json!({ "order": ring.order().name(), "basis": strings(basis.polynomials()) }),
            )),
            Dialect::Singular => session.print(Foreign::new(basis)?.singular()?),
            Dialect::Macaulay2 => session.print(Foreign::new(basis)?.macaulay2()?),
            Dialect::Latex => session.write(|out| Ok(latex::write(basis, out)?)),
        }
    }
}
