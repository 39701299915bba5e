//! `reduce` gives normal forms, and on request the cofactors that lead to them.

use std::path::PathBuf;

use clap::Args;
use escalier::dynamic::{AnyIdeal, AnyPolynomial, AnySubmodule};
use escalier::{Options, front};
use itertools::Itertools;
use serde_json::{Value, json};

use super::operands::{ModuleArg, OrderArg, RingArgs};
use crate::cli::conditions::Basis;
use crate::cli::failure::At;
use crate::cli::format::PlainFormat;
use crate::cli::report::{json_in, strings};
use crate::cli::{Result, Session, conditions};

#[derive(Args)]
pub struct Reduce {
    /// The system file, or - for standard input
    file: PathBuf,
    /// The polynomials to reduce, or vectors if the system has those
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
    module: ModuleArg,
    #[command(flatten)]
    format: PlainFormat,
}

/// One normal form, as text and as JSON, with its cofactors if they are wanted.
struct Reduction {
    text: String,
    json: Value,
    cofactors: Vec<AnyPolynomial>,
}

impl Reduce {
    pub fn run(self, session: &Session) -> Result {
        let options = self.ring.options(session);
        let system = self.ring.read(&self.file)?;
        let order = self.order.order.clone();
        match self.module.of(&system) {
            Some(module_order) => self.reduce_vectors(
                &system.into_submodule(order, module_order)?,
                &options,
                session,
            ),
            None => self.reduce_polynomials(&system.into_ideal(order)?, &options, session),
        }
    }

    /// Each operand as `parse` reads it. An error calls it by this `noun`.
    fn operands<T>(&self, noun: &str, parse: impl Fn(&str) -> front::Result<T>) -> Result<Vec<T>> {
        let numbered = (1..).zip(&self.polynomials);
        numbered
            .map(|(number, text)| parse(text).at(format_args!("{noun} {number}")))
            .collect()
    }

    fn reduce_polynomials(&self, ideal: &AnyIdeal, options: &Options, session: &Session) -> Result {
        let polynomials = self.operands("polynomial", |text| ideal.ring().parse(text))?;
        let basis = ideal.groebner_basis(options)?;
        let mut involved = polynomials.clone();
        let mut reductions = Vec::new();
        for f in &polynomials {
            let remainder = basis.normal_form(f, options)?;
            let mut cofactors = Vec::new();
            if self.cofactors {
                cofactors = ideal
                    .cofactors(&f.checked_sub(&remainder)?, options)?
                    .unwrap_or_default();
            }
            involved.extend_from_slice(&cofactors);
            reductions.push(Reduction {
                text: remainder.to_string(),
                json: remainder.to_string().into(),
                cofactors,
            });
        }
        let facts = json!({ "order": ideal.ring().order().name() });
        self.print(
            &reductions,
            facts,
            &basis.where_defined(&involved, options)?,
            session,
        )
    }

    fn reduce_vectors(
        &self,
        submodule: &AnySubmodule,
        options: &Options,
        session: &Session,
    ) -> Result {
        let vectors = self.operands("vector", |text| submodule.parse_vector(text))?;
        let basis = submodule.groebner_basis(options)?;
        let mut involved = Vec::new();
        let mut reductions = Vec::new();
        for vector in &vectors {
            let remainder = basis.normal_form(vector, options)?;
            let mut cofactors = Vec::new();
            if self.cofactors {
                cofactors = submodule
                    .cofactors(&vector.checked_sub(&remainder)?, options)?
                    .unwrap_or_default();
            }
            involved.extend(vector.entries().iter().chain(&cofactors).cloned());
            reductions.push(Reduction {
                text: remainder.to_string(),
                json: strings(remainder.entries()),
                cofactors,
            });
        }
        let module = submodule.module();
        let facts =
            json!({ "order": module.ring.order().name(), "module_order": module.order.name() });
        self.print(
            &reductions,
            facts,
            &basis.where_defined(&involved, options)?,
            session,
        )
    }

    /// Prints the `reductions` by a `basis`. In JSON they follow the other `facts`.
    fn print(
        &self,
        reductions: &[Reduction],
        mut facts: Value,
        basis: &dyn Basis,
        session: &Session,
    ) -> Result {
        conditions::note(basis);
        if self.format.is_json() {
            facts["normal_forms"] = reductions
                .iter()
                .map(|reduction| reduction.json.clone())
                .collect();
            if self.cofactors {
                facts["cofactors"] = reductions
                    .iter()
                    .map(|reduction| strings(&reduction.cofactors))
                    .collect();
            }
            return session.print_json(json_in(basis.ring(), conditions::added_to(facts, basis)));
        }
        let line = |Reduction {
                        text, cofactors, ..
                    }: &Reduction| {
            if self.cofactors {
                format!("{text} ; {}", cofactors.iter().format(", "))
            } else {
                text.clone()
            }
        };
        session.print(reductions.iter().map(line).format("\n"))
    }
}
