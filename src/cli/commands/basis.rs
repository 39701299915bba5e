//! `gb` computes a basis, and `check` tests a claimed one.

use std::path::PathBuf;
use std::str::FromStr;

use clap::{Args, ValueEnum};
use escalier::dynamic::{AnyRing, Verdict};
use escalier::{Algorithm, Error, Order, front};
use serde_json::json;

use super::operands::{ModuleArg, OrderArg, RingArgs, SystemArgs};
use crate::cli::format::{BasisFormat, PlainFormat};
use crate::cli::{Failure, Result, Session, conditions, progress};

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

#[derive(Clone)]
enum WantedOrder {
    Given(Order),
    Dynamic,
}

impl FromStr for WantedOrder {
    type Err = Error;

    fn from_str(text: &str) -> escalier::Result<Self> {
        match text.trim() {
            "dynamic" => Ok(Self::Dynamic),
            _ => text.parse().map(Self::Given),
        }
    }
}

#[derive(Args)]
pub struct Gb {
    #[command(flatten)]
    system: SystemArgs,
    /// lex, grlex, grevlex, elim:K, block:grevlex/2,lex/3, weight:3,1,2[:TIES], matrix:1,1;0,-1, or
    /// dynamic to have one chosen that keeps the basis small
    #[arg(long, value_name = "O", default_value = "grevlex")]
    order: WantedOrder,
    #[command(flatten)]
    module: ModuleArg,
    /// The route to the basis
    #[arg(long, value_enum, default_value = "auto")]
    algorithm: Route,
    #[command(flatten)]
    format: BasisFormat,
}

impl Gb {
    pub fn run(self, session: &Session) -> Result {
        let algorithm = self.algorithm.into();
        let options = self.system.options(session).with_algorithm(algorithm);
        let system = self.system.system()?;
        let basis = match (self.order, self.module.of(&system)) {
            (WantedOrder::Given(order), Some(module_order)) => {
                let basis = system
                    .into_submodule(order, module_order)?
                    .groebner_basis(&options)?;
                return self.format.print_vectors(&basis, session);
            }
            (WantedOrder::Dynamic, Some(_)) => {
                return Err(Failure::input(
                    "--order dynamic applies to ideals, not to vectors",
                ));
            }
            (WantedOrder::Given(order), None) => {
                system.into_ideal(order)?.groebner_basis(&options)?
            }
            (WantedOrder::Dynamic, None) => {
                let ideal = system.into_ideal(Order::default())?;
                let basis = ideal.dynamic_basis(&options)?;
                progress::note(format_args!("order: {}", basis.ring().order()));
                basis
            }
        };
        self.format.print(&basis, session)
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
        let order = &self.order.order;
        let paths = [self.system.as_path(), &self.basis];
        let (ideal, claimed) = self.ring.read_pair(paths, order.clone())?;
        let ring = ideal.ring();
        conditions::note_generic(ring);
        match ideal.confirm_basis(&claimed, &self.ring.options(session)) {
            Ok(verdict) => self.print(Some(verdict), describe(verdict, order), ring, session),
            Err(front::Error::Algebra(Error::NotABasis(why))) => {
                self.print(None, format!("no: {why}"), ring, session)?;
                let mut summary = format!("not a Gröbner basis of the system under {order}");
                if *order == Order::default() {
                    summary += "\nno order is taken from the file, so give any other with --order";
                }
                Err(Failure::No(summary))
            }
            Err(error) => Err(error.into()),
        }
    }

    /// There is a `verdict` if the claimed basis is one.
    fn print(
        &self,
        verdict: Option<Verdict>,
        text: String,
        ring: &AnyRing,
        session: &Session,
    ) -> Result {
        if !self.format.is_json() {
            return session.print(text);
        }
        let facts = json!({
            "is_basis": verdict.is_some(),
            "is_reduced": verdict.is_some_and(|verdict| verdict.is_reduced),
            "is_proved": verdict.is_some_and(|verdict| verdict.is_proved),
            "verdict": text,
        });
        session.print_json(conditions::marked_in(facts, ring))
    }
}

fn describe(verdict: Verdict, order: &Order) -> String {
    let what = if verdict.is_reduced {
        format!("the reduced Gröbner basis under {order}")
    } else {
        format!("a Gröbner basis under {order}, though not the reduced one")
    };
    let certainty = if verdict.is_proved {
        "proved"
    } else {
        "very probable; --certify proves it"
    };
    format!("yes: {what} ({certainty})")
}
