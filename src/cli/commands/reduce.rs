//! `reduce` gives normal forms, and on request the cofactors that lead to them.

use std::path::PathBuf;

use clap::Args;
use escalier::Options;
use escalier::dynamic::{AnyIdeal, AnyPolynomial};
use itertools::Itertools;
use serde_json::json;

use super::operands::{OrderArg, RingArgs};
use crate::cli::failure::At;
use crate::cli::format::PlainFormat;
use crate::cli::report::{json_in, strings};
use crate::cli::{Result, Session, conditions};

#[derive(Args)]
pub struct Reduce {
    /// The system file, or - for standard input
    file: PathBuf,
    /// The polynomials to reduce
    #[arg(required = true, value_name = "POLY")]
    polynomials: Vec<String>,
    /// After each normal form r of f, the c with f = r + c1*g1 + c2*g2 + … for the generators g
    #[arg(long)]
    cofactors: bool,
    #[command(flatten)]
    ring: RingArgs,
    #[command(flatten)]
    order: OrderArg,
    #[command(flatten)]
    format: PlainFormat,
}

impl Reduce {
    pub fn run(self, session: &Session) -> Result {
        let options = self.ring.options(session);
        let ideal = self.ring.read(&self.file)?.into_ideal(self.order.order)?;
        let ring = ideal.ring();
        let mut polynomials = Vec::new();
        for (number, text) in (1..).zip(&self.polynomials) {
            polynomials.push(ring.parse(text).at(format_args!("polynomial {number}"))?);
        }
        let basis = ideal.groebner_basis(&options)?;
        let reduce = |f| basis.normal_form(f, &options);
        let remainders: Vec<_> = polynomials.iter().map(reduce).try_collect()?;
        let mut cofactors = Vec::new();
        if self.cofactors {
            for (f, remainder) in polynomials.iter().zip(&remainders) {
                cofactors.push(cofactors_of(f, remainder, &ideal, &options)?);
            }
        }
        let basis = basis.where_defined(&[polynomials, cofactors.concat()].concat(), &options)?;
        conditions::note(&basis);

        if self.format.is_json() {
            let mut facts = json!({
                "order": ring.order().name(),
                "normal_forms": strings(&remainders),
            });
            if self.cofactors {
                facts["cofactors"] = cofactors.iter().map(strings).collect();
            }
            return session.print_json(json_in(ring, conditions::added_to(facts, &basis)));
        }
        let line = |(index, remainder): (usize, &AnyPolynomial)| match cofactors.get(index) {
            Some(cofactors) => format!("{remainder} ; {}", cofactors.iter().format(", ")),
            None => remainder.to_string(),
        };
        session.print(remainders.iter().enumerate().map(line).format("\n"))
    }
}

/// The multipliers of the generators that give `f` less its `remainder`, which is a member.
fn cofactors_of(
    f: &AnyPolynomial,
    remainder: &AnyPolynomial,
    ideal: &AnyIdeal,
    options: &Options,
) -> Result<Vec<AnyPolynomial>> {
    let member = f.checked_sub(remainder)?;
    Ok(ideal.cofactors(&member, options)?.unwrap_or_default())
}
