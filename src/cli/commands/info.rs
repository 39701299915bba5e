//! `info` gives the invariants of an ideal.

use clap::Args;
use escalier::{HilbertSeries, Order};
use serde_json::{Value, json};

use super::operands::{OrderArg, SystemArgs};
use crate::cli::report::{as_lines, integer, json_in, strings};
use crate::cli::{Result, Session, conditions, progress};

/// A numerator with more coefficients than this, zeros included, is given by its terms. One such as
/// 1 − t^2000000000 would otherwise fill the memory.
const LONGEST_NUMERATOR: u64 = 1 << 20;

#[derive(Args)]
pub struct Info {
    #[command(flatten)]
    system: SystemArgs,
    #[command(flatten)]
    order: OrderArg,
    /// How to write the result
    #[arg(long, value_parser = ["json", "text"], default_value = "json")]
    format: String,
}

impl Info {
    pub fn run(self, session: &Session) -> Result {
        let options = self.system.options(session);
        let ideal = self.system.ideal_over_field("info", Order::default())?;
        let ring = ideal.ring();
        let grevlex = ideal.groebner_basis(&options)?;
        let series = grevlex.hilbert_series(&options)?;
        let basis = grevlex.convert(self.order.order.clone(), &options)?;
        let leads = basis.leading_monomials().into_iter();
        let mut facts = json!({
            "order": self.order.order.name(),
            "dimension": series.dimension().map_or(-1, |dimension| dimension as i64),
            "degree": integer(&series.degree().into()),
            "hilbert_numerator": coefficients(&series),
            "leading_monomials": strings(leads.map(|lead| ring.format_monomial(lead))),
        });
        if facts["hilbert_numerator"].is_null() {
            progress::note(
                "note: the Hilbert numerator is too long to list, so its terms are given",
            );
            let terms = series
                .numerator()
                .map(|(degree, c)| json!([degree, integer(c)]));
            facts["hilbert_numerator_terms"] = terms.collect();
        }
        session.report(basis.statistics(), Some(basis.len()));
        conditions::note(&basis);
        if self.format == "json" {
            session.print_json(json_in(ring, conditions::added_to(facts, &basis)))
        } else {
            session.print(as_lines(&facts))
        }
    }
}

/// Every coefficient of the numerator, lowest first, unless there are too many.
fn coefficients(series: &HilbertSeries) -> Option<Vec<Value>> {
    let top_term = series.numerator().next_back();
    let length = top_term.map_or(1, |(degree, _)| degree + 1);
    if length > LONGEST_NUMERATOR {
        return None;
    }
    let mut coefficients = vec![Value::from(0); length as usize];
    for (degree, coefficient) in series.numerator() {
        coefficients[degree as usize] = integer(coefficient);
    }
    Some(coefficients)
}
