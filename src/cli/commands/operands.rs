//! The arguments that name a system, its ring, its order and a figure of its basis.

use std::path::{Path, PathBuf};

use clap::{Args, ValueEnum};
use escalier::dynamic::{AnyEquations, AnyIdeal, AnySubmodule};
use escalier::read::{Header, System};
use escalier::{AnyField, AnyModuleOrder, GeneratorKind, Measure, Options, Order};
use itertools::Itertools;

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
    #[command(flatten)]
    pub coefficients: CoefficientArgs,
}

#[derive(Args)]
pub struct CoefficientArgs {
    /// QQ, a prime, GF(2^8), GF(2^8, MODULUS), QQ(a,b), GF(7)(t), QQ[a]/(a^2-2), ZZ or ZZ/12, in place of the
    /// file's header
    #[arg(long, value_name = "F")]
    field: Option<AnyField>,
    /// Make these names parameters: the coefficients become rational functions in them
    #[arg(long, value_name = "A,B")]
    parameters: Option<String>,
    /// Do not find the values of the parameters at which the result may fail
    #[arg(long)]
    no_conditions: bool,
    /// Prove the result: use no chance at all
    #[arg(long)]
    certify: bool,
}

#[derive(Args)]
pub struct OrderArg {
    /// lex, grlex, grevlex, elim:K, block:grevlex/2,lex/3, weight:3,1,2[:TIES] or matrix:1,1;0,-1
    #[arg(long, value_name = "O", default_value = "grevlex")]
    pub order: Order,
}

#[derive(Args)]
pub struct ModuleArg {
    /// For vectors [f, g, …]: top (term over position, the default) or pot. With this, even one list is a vector
    #[arg(long, value_name = "O")]
    module_order: Option<AnyModuleOrder>,
}

impl ModuleArg {
    /// The module order, if the generators of the `system` are to be read as vectors.
    pub fn of(&self, system: &System) -> Option<AnyModuleOrder> {
        match system.generator_kind() {
            GeneratorKind::Polynomials => None,
            GeneratorKind::Either => self.module_order.clone(),
            GeneratorKind::Vectors => Some(self.module_order.clone().unwrap_or_default()),
        }
    }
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
        let CoefficientArgs {
            field, parameters, ..
        } = &self.coefficients;
        Header::new(self.vars.as_deref(), field.as_ref()).with_parameters(parameters.as_deref())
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
        let options = session
            .options
            .clone()
            .with_certify(self.coefficients.certify);
        options.with_conditions(!self.coefficients.no_conditions)
    }
}

impl SystemArgs {
    pub fn system(&self) -> Result<System> {
        Ok(match (&self.file, &self.ring.vars) {
            (Some(path), _) => self.ring.read(path)?,
            (None, Some(variables)) => {
                let list = self.expressions.join(" ,\n");
                let CoefficientArgs {
                    field, parameters, ..
                } = &self.ring.coefficients;
                let system = System::from_list("-e", list, variables, field.as_ref())?;
                match parameters {
                    Some(list) => system.with_parameters(list)?,
                    None => system,
                }
            }
            (None, None) => {
                let message = "-e needs the variables, as in --vars x,y,z";
                return Err(Failure::input(message));
            }
        })
    }

    /// The ideal of the file or of the expressions, in a ring under `order`.
    pub fn ideal(&self, order: Order) -> Result<AnyIdeal> {
        Ok(self.system()?.into_ideal(order)?)
    }

    /// The same for a `command` that has no meaning over Z or Z/N.
    pub fn ideal_over_field(&self, command: &str, order: Order) -> Result<AnyIdeal> {
        let ideal = self.ideal(order)?;
        check_field(command, &ideal.ring().field())?;
        Ok(ideal)
    }

    /// The submodule of the vectors, or of the polynomials as vectors of length 1.
    pub fn submodule(
        &self,
        command: &str,
        order: Order,
        module: &ModuleArg,
    ) -> Result<AnySubmodule> {
        let system = self.system()?;
        check_field(command, system.field())?;
        Ok(match module.of(&system) {
            Some(module_order) => system.into_submodule(order, module_order)?,
            None => system.into_ideal(order)?.to_submodule()?,
        })
    }

    /// The generators as equations, which may have denominators and square roots.
    pub fn equations(&self, command: &str, order: Order) -> Result<AnyEquations> {
        let system = self.system()?;
        check_field(command, system.field())?;
        Ok(system.into_equations(order)?)
    }

    /// The ideal of those equations.
    pub fn ideal_of_equations(
        &self,
        command: &str,
        order: Order,
        options: &Options,
    ) -> Result<AnyIdeal> {
        let equations = self.equations(command, order.clone())?;
        if equations.root_count() > 0 && order != Order::default() {
            return Err(Failure::input(
                "--order: with sqrt or I the order is grevlex; declare variables for them to choose another",
            ));
        }
        Ok(equations.ideal(options)?)
    }

    /// The arguments that name this system, as a shell would take them.
    pub fn as_arguments(&self) -> String {
        let file = self
            .file
            .iter()
            .map(|path| path.to_string_lossy().into_owned());
        let variables = self
            .ring
            .vars
            .iter()
            .flat_map(|list| ["--vars".into(), list.clone()]);
        let field = self
            .ring
            .coefficients
            .field
            .iter()
            .flat_map(|field| ["--field".into(), field.name()]);
        // A leading minus was replaced, so as not to be taken for an option.
        let expression = |text: &String| text.replacen('−', "-", 1);
        let flag = (!self.expressions.is_empty()).then(|| "-e".into());
        let words = file
            .chain(variables)
            .chain(field)
            .chain(flag)
            .chain(self.expressions.iter().map(expression));
        words.map(|word| quoted(&word)).join(" ")
    }

    pub fn options(&self, session: &Session) -> Options {
        self.ring.options(session)
    }
}

/// Fails if the coefficients are Z or Z/N, over which the `command` has no meaning.
fn check_field(command: &str, coefficients: &AnyField) -> Result {
    if let AnyField::Integers(_) = coefficients {
        let ring = coefficients.name();
        return Err(Failure::input(format!(
            "{command} needs a field, and {ring} is none; gb, reduce, check and eliminate work over it"
        )));
    }
    Ok(())
}

/// A `word` as a POSIX shell reads it.
fn quoted(word: &str) -> String {
    if word
        .chars()
        .all(|c| c.is_alphanumeric() || "-_.,/".contains(c))
    {
        word.into()
    } else {
        format!("'{}'", word.replace('\'', "'\\''"))
    }
}
