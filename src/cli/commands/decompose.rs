//! `decompose` gives the components of the solutions, and `radical` the ideal of all of them.

use clap::Args;
use escalier::dynamic::{AnyComponent, AnyRing};
use escalier::write;
use itertools::Itertools;
use serde_json::{Value, json};

use super::operands::{OrderArg, SystemArgs};
use crate::cli::format::{BasisFormat, PlainFormat};
use crate::cli::report::{count, integer, json_in, names_of, strings};
use crate::cli::{Result, Session, progress};

#[derive(Args)]
pub struct Radical {
    #[command(flatten)]
    system: SystemArgs,
    #[command(flatten)]
    order: OrderArg,
    #[command(flatten)]
    format: BasisFormat,
}

impl Radical {
    pub fn run(self, session: &Session) -> Result {
        let options = self.system.options(session);
        let ideal = self
            .system
            .ideal_of_equations("radical", self.order.order, &options)?;
        self.format.print(&ideal.radical(&options)?, session)
    }
}

#[derive(Args)]
pub struct Decompose {
    #[command(flatten)]
    system: SystemArgs,
    /// Give primary ideals whose intersection is the ideal, in place of its minimal primes
    #[arg(long)]
    primary: bool,
    #[command(flatten)]
    order: OrderArg,
    #[command(flatten)]
    format: PlainFormat,
}

impl Decompose {
    pub fn run(self, session: &Session) -> Result {
        let options = self.system.options(session);
        let ideal =
            self.system
                .ideal_of_equations("decompose", self.order.order.clone(), &options)?;
        let ring = ideal.ring();
        let components = if self.primary {
            ideal.primary_decomposition(&options)?
        } else {
            ideal.minimal_primes(&options)?
        };
        if self.format.is_json() {
            let components: Value = components.iter().map(|c| self.facts(ring, c)).collect();
            let facts = json!({ "order": ring.order().name(), "components": components });
            session.print_json(json_in(ring, facts))?;
        } else {
            session.write(|out| {
                for (number, component) in components.iter().enumerate() {
                    let gap = if number > 0 { "\n" } else { "" };
                    writeln!(out, "{gap}# {}", self.heading(ring, component))?;
                    write::basis(&component.basis, write::BasisFormat::Text, out)?;
                }
                Ok(())
            })?;
        }
        match components.len() {
            0 => progress::note("no components: the equations contradict each other"),
            number => progress::note(count(number, "component")),
        }
        Ok(())
    }

    fn heading(&self, ring: &AnyRing, component: &AnyComponent) -> String {
        let AnyComponent {
            dimension,
            degree,
            prime,
            ..
        } = component;
        let free = match &names_of(ring, &component.free_variables)[..] {
            [] => "no free variables".into(),
            names => format!("free variables {}", names.join(",")),
        };
        let heading = format!("dimension {dimension}, degree {degree}, {free}");
        if component.basis.polynomials().eq(prime.polynomials()) {
            return heading;
        }
        format!(
            "{heading}, primary to ({})",
            prime.polynomials().format(", ")
        )
    }

    fn facts(&self, ring: &AnyRing, component: &AnyComponent) -> Value {
        let mut facts = json!({
            "dimension": component.dimension,
            "degree": integer(&component.degree.clone().into()),
            "free_variables": names_of(ring, &component.free_variables),
            "basis": strings(component.basis.polynomials()),
        });
        if self.primary {
            facts["prime"] = strings(component.prime.polynomials());
        }
        facts
    }
}
