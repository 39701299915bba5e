//! `points`, and the file of values that it shares with `bms`.

use std::path::PathBuf;

use clap::Args;
use escalier::{AnyField, Field, Grevlex, PolynomialRing};

use super::operands::{OrderArg, with_field};
use crate::cli::failure::At;
use crate::cli::formats::BasisFormat;
use crate::cli::input::elements::Elements;
use crate::cli::input::table::Table;
use crate::cli::{Result, Session};

#[derive(Args)]
pub struct Values {
    /// The file of values, or - for standard input
    file: PathBuf,
    /// QQ, a prime, GF(2^8) or GF(2^8, MODULUS)
    #[arg(long, value_name = "F")]
    pub field: AnyField,
}

impl Values {
    pub fn read<F: Field>(&self, field: &F, is_rectangle: bool) -> Result<Vec<Vec<F::Element>>> {
        Elements::new(field.clone(), &self.field)?.read(Table::open(&self.file)?, is_rectangle)
    }
}

#[derive(Args)]
pub struct Points {
    #[command(flatten)]
    values: Values,
    #[command(flatten)]
    order: OrderArg,
    #[command(flatten)]
    format: BasisFormat,
}

impl Points {
    pub fn run(self, session: &Session) -> Result {
        with_field!(self.values.field, field => {
            let points = self.values.read(&field, true)?;
            let ring = PolynomialRing::numbered(field, "x", points[0].len(), Grevlex)?.with_order(self.order.order).at("--order")?;
            self.format.print(&ring.ideal_of_points(&points, &session.options)?, session)
        })
    }
}
