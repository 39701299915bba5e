//! `points` gives the ideal of a set of points.

use std::path::PathBuf;

use clap::Args;
use escalier::{AnyField, read};

use super::operands::OrderArg;
use crate::cli::format::BasisFormat;
use crate::cli::{Result, Session, input};

// `bms` takes these arguments too.
#[derive(Args)]
pub struct Values {
    /// The file of values, or - for standard input
    pub file: PathBuf,
    /// QQ, a prime, GF(2^8), GF(2^8, MODULUS), QQ(a,b) or QQ[a]/(a^2-2)
    #[arg(long, value_name = "F")]
    pub field: AnyField,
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
        let points = read::points(input::open(&self.values.file)?, &self.values.field)?;
        let basis = points.ideal(self.order.order, &session.options)?;
        self.format.print(&basis, session)
    }
}
