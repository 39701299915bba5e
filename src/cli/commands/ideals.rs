//! `eliminate`, `intersect`, `quotient` and `saturate` make new ideals from old ones.

use std::path::PathBuf;

use clap::Args;
use escalier::{Order, read};

use super::operands::{CoefficientArgs, OrderArg, RingArgs, SystemArgs};
use crate::cli::failure::At;
use crate::cli::format::BasisFormat;
use crate::cli::{Failure, Result, Session};

#[derive(Args)]
pub struct Eliminate {
    /// The system file, or - for standard input
    #[arg(
        required_unless_present = "expressions",
        conflicts_with = "expressions"
    )]
    file: Option<PathBuf>,
    /// Polynomials in place of a file
    #[arg(short, long = "expression", value_name = "POLY", num_args = 1..)]
    expressions: Vec<String>,
    /// The variables to eliminate
    #[arg(long, value_name = "A,B")]
    vars: String,
    /// All the variables, in place of the file's header
    #[arg(long, value_name = "A,B,X,Y")]
    all_vars: Option<String>,
    #[command(flatten)]
    coefficients: CoefficientArgs,
    #[command(flatten)]
    order: OrderArg,
    #[command(flatten)]
    format: BasisFormat,
}

impl Eliminate {
    pub fn run(self, session: &Session) -> Result {
        if self.file.is_none() && self.all_vars.is_none() {
            return Err(Failure::input(
                "-e needs all the variables, as in --all-vars t,x,y; here --vars lists those to eliminate",
            ));
        }
        let ring = RingArgs {
            vars: self.all_vars,
            coefficients: self.coefficients,
        };
        let system = SystemArgs {
            file: self.file,
            expressions: self.expressions,
            ring,
        };
        let eliminated = read::variables(&self.vars).at("--vars")?;
        let ideal = system.ideal(Order::default())?;
        let field = ideal.ring().field();
        if let Some(name) = eliminated
            .iter()
            .find(|name| field.symbols().contains(name))
        {
            let fault = format!("--vars: `{name}` belongs to the coefficients, and is no variable");
            return Err(Failure::input(fault));
        }
        let names = ideal.ring().names();
        if eliminated.len() == names.len() && names.iter().all(|name| eliminated.contains(name)) {
            return Err(Failure::input("--vars: at least one variable must remain"));
        }
        let basis = ideal.eliminate(&eliminated, self.order.order, &system.options(session))?;
        self.format.print(&basis, session)
    }
}

pub enum Operation {
    Intersect,
    Quotient,
    Saturate,
}

#[derive(Args)]
pub struct Operands {
    /// The first system file
    first: PathBuf,
    /// The second, in the same ring
    second: PathBuf,
    #[command(flatten)]
    ring: RingArgs,
    #[command(flatten)]
    order: OrderArg,
    #[command(flatten)]
    format: BasisFormat,
}

impl Operands {
    pub fn run(self, operation: Operation, session: &Session) -> Result {
        let options = self.ring.options(session);
        let paths = [self.first.as_path(), &self.second];
        let (first, second) = self.ring.read_pair(paths, self.order.order)?;
        let basis = match operation {
            Operation::Intersect => first.intersection(&second, &options)?,
            Operation::Quotient => first.quotient(&second, &options)?,
            Operation::Saturate => first.saturation(&second, &options)?,
        };
        self.format.print(&basis, session)
    }
}
