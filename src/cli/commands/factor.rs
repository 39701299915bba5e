//! `factor` writes each polynomial as a product of irreducible ones.

use clap::Args;
use escalier::dynamic::AnyFactorization;
use itertools::Itertools;
use serde_json::{Value, json};

use super::operands::{OrderArg, SystemArgs};
use crate::cli::format::PlainFormat;
use crate::cli::report::json_in;
use crate::cli::{Result, Session};

#[derive(Args)]
pub struct Factor {
    #[command(flatten)]
    system: SystemArgs,
    #[command(flatten)]
    order: OrderArg,
    #[command(flatten)]
    format: PlainFormat,
}

impl Factor {
    pub fn run(self, session: &Session) -> Result {
        let ideal = self.system.ideal(self.order.order)?;
        let options = self.system.options(session);
        let factorizations: Vec<_> = ideal
            .generators()
            .iter()
            .map(|f| f.factor(&options))
            .try_collect()?;
        if self.format.is_json() {
            let facts: Value = factorizations.iter().map(facts).collect();
            return session.print_json(json_in(ideal.ring(), json!({ "factorizations": facts })));
        }
        session.write(|out| {
            Ok(factorizations
                .iter()
                .try_for_each(|f| writeln!(out, "{f}"))?)
        })
    }
}

fn facts(factorization: &AnyFactorization) -> Value {
    let pair = |(f, multiplicity): &(_, usize)| json!([ToString::to_string(f), multiplicity]);
    json!({
        "unit": factorization.unit().to_string(),
        "factors": factorization.factors().iter().map(pair).collect::<Value>(),
    })
}
