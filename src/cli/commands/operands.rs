//! The arguments that name a system, its ring, its order and a figure of its basis.

use std::path::{Path, PathBuf};

use clap::{Args, ValueEnum};
use escalier::dynamic::AnyIdeal;
use escalier::read::{Header, System};
use escalier::{AnyField, Measure, Options, Order};

use crate::cli::{Failure, Result, Session, input};

#[derive(Args)]
pub struct SystemArgs {
    /// The system file, or - for standard input
    #[arg(
        required_unless_present = "expressions",
        conflicts_with = "expressions"
    )]
    pub file: Option<PathBuf>,
    /// Polynomials in place of a file
    #[arg(short, long = "expression", value_name = "POLY", num_args = 1..)]
    pub expressions: Vec<String>,
    #[command(flatten)]
    pub ring: RingArgs,
}

#[derive(Args)]
pub struct RingArgs {
    /// The variables, largest first, in place of the file's header
    #[arg(long, value_name = "X,Y,Z")]
    pub vars: Option<String>,
    /// QQ, a prime, GF(2^8) or GF(2^8, MODULUS), in place of the file's header
    #[arg(long, value_name = "F")]
    pub field: Option<AnyField>,
    /// Prove the result: use no chance at all
    #[arg(long)]
    pub certify: bool,
}

#[derive(Args)]
pub struct OrderArg {
    /// lex, grlex, grevlex, elim:K, block:grevlex/2,lex/3, weight:3,1,2[:TIES] or matrix:1,1;0,-1
    #[arg(long, value_name = "O", default_value = "grevlex")]
    pub order: Order,
}

/// A figure of a reduced basis.
#[derive(Clone, Copy, ValueEnum)]
pub enum Figure {
    Size,
    Terms,
    Degree,
}

impl Figure {
    /// Its name as an argument, and as a column of the table of orders.
    pub fn name(self) -> &'static str {
        match self {
            Self::Size => "size",
            Self::Terms => "terms",
            Self::Degree => "degree",
        }
    }
}

impl From<Figure> for Measure {
    fn from(figure: Figure) -> Self {
        match figure {
            Figure::Size => Self::Size,
            Figure::Terms => Self::Terms,
            Figure::Degree => Self::Degree,
        }
    }
}

impl RingArgs {
    fn header(&self) -> Header<'_> {
        Header::new(self.vars.as_deref(), self.field.as_ref())
    }

    pub fn read(&self, path: &Path) -> Result<System> {
        Ok(System::read(input::open(path)?, self.header())?)
    }

    /// Reads two files as ideals of one ring. The second needs no header.
    pub fn read_pair(&self, paths: [&Path; 2], order: Order) -> Result<(AnyIdeal, AnyIdeal)> {
        let first = self.read(paths[0])?;
        let second = first.read_companion(input::open(paths[1])?, self.header())?;
        let first = first.into_ideal(order)?;
        let second = second.into_ideal_of(first.ring())?;
        Ok((first, second))
    }

    pub fn options(&self, session: &Session) -> Options {
        session.options.clone().with_certify(self.certify)
    }
}

impl SystemArgs {
    /// The ideal of the file or of the expressions, in a ring under `order`.
    pub fn ideal(&self, order: Order) -> Result<AnyIdeal> {
        let system = match (&self.file, &self.ring.vars) {
            (Some(path), _) => self.ring.read(path)?,
            (None, Some(variables)) => {
                let list = self.expressions.join(" ,\n");
                System::from_list("-e", list, variables, self.ring.field.as_ref())?
            }
            (None, None) => {
                let message = "-e needs the variables, as in --vars x,y,z";
                return Err(Failure::input(message));
            }
        };
        Ok(system.into_ideal(order)?)
    }

    pub fn options(&self, session: &Session) -> Options {
        self.ring.options(session)
    }
}
