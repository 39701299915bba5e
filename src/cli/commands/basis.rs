//! `gb` and `check`.

use std::path::PathBuf;

use clap::{Args, ValueEnum};
use escalier::{Algorithm, Error};
use serde_json::json;

use super::operands::{OrderArg, RingArgs, SystemArgs, with_ideal};
use crate::cli::formats::{BasisFormat, PlainFormat};
use crate::cli::{Failure, Result, Session};

#[derive(Clone, Copy, ValueEnum)]
pub enum Route {
    Auto,
    F4,
    Buchberger,
    Fglm,
    Walk,
}

impl From<Route> for Algorithm {
    fn from(route: Route) -> Self {
        match route {
            Route::Auto => Self::Auto,
            Route::F4 => Self::F4,
            Route::Buchberger => Self::Buchberger,
            Route::Fglm => Self::Fglm,
            Route::Walk => Self::Walk,
        }
    }
}

#[derive(Args)]
pub struct Gb {
    #[command(flatten)]
    system: SystemArgs,
    #[command(flatten)]
    order: OrderArg,
    /// The route to the basis
    #[arg(long, value_enum, default_value = "auto")]
    algorithm: Route,
    #[command(flatten)]
    format: BasisFormat,
}

impl Gb {
    pub fn run(self, session: &Session) -> Result {
        let options = self.system.ring.options(session).with_algorithm(self.algorithm.into());
        with_ideal!(self.system.load()?, &self.order.order, ideal => self.format.print(&ideal.groebner_basis_with(&options)?, session))
    }
}

#[derive(Args)]
pub struct Check {
    /// The system file
    system: PathBuf,
    /// The claimed basis, reduced or not, as a system file
    basis: PathBuf,
    #[command(flatten)]
    ring: RingArgs,
    #[command(flatten)]
    order: OrderArg,
    #[command(flatten)]
    format: PlainFormat,
}

impl Check {
    pub fn run(self, session: &Session) -> Result {
        let system = self.ring.read(&self.system)?;
        let claimed = self.ring.read_beside(&system, &self.basis)?;
        let verdict = with_ideal!(system, &self.order.order, ideal => {
            let claimed = claimed.into_ideal_of(ideal.ring())?;
            let given: Vec<_> = claimed.generators().iter().filter(|g| !g.is_zero()).collect();
            let basis = ideal.check_basis(claimed.generators(), &self.ring.options(session));
            Ok(basis.map(|basis| basis.len() == given.len() && basis.polynomials().iter().all(|g| given.contains(&g))))
        })?;
        let order = &self.order.order;
        let (is_basis, is_reduced, text) = match verdict {
            Ok(true) => (true, true, format!("yes: the reduced Gröbner basis under {order}")),
            Ok(false) => (
                true,
                false,
                format!("yes: a Gröbner basis under {order}, though not the reduced one"),
            ),
            Err(Error::NotABasis(why)) => (false, false, format!("no: {why}")),
            Err(error) => return Err(error.into()),
        };
        if self.format.is_json() {
            session.print_json(
                json!({ "is_basis": is_basis, "is_reduced": is_reduced, "verdict": text }),
            )?;
        } else {
            session.print(text)?;
        }
        if is_basis {
            Ok(())
        } else {
            Err(Failure::No(format!("not a Gröbner basis of the system under {order}")))
        }
    }
}
