//! Systems of polynomials, from a file or from the command line.

use std::path::{Path, PathBuf};

use clap::Args;
use escalier::{
    AnyField, Error, Field, Options, Order, PolynomialIdeal, PolynomialRing, Rationals, SystemFile,
};

use super::source::Source;
use crate::cli::Session;
use crate::cli::failure::{At, Failure, Result};

/// Evaluates `$body` with `$field` bound to whichever field `$any` holds.
macro_rules! with_field {
    ($any:expr, $field:ident => $body:expr) => {
        match $any.clone() {
            escalier::AnyField::Rationals($field) => $body,
            escalier::AnyField::Galois($field) => $body,
            escalier::AnyField::Extension($field) => $body,
            other => {
                Err($crate::cli::Failure::input(format!("{} is not supported here", other.name())))
            }
        }
    };
}
pub(crate) use with_field;

/// Evaluates `$body` with `$ideal` bound to the system's ideal under `$order`.
macro_rules! with_ideal {
    ($system:expr, $order:expr, $ideal:ident => $body:expr) => {{
        let system = $system;
        $crate::cli::input::system::with_field!(system.field, field => {
            let $ideal = system.into_ideal(field, $order)?;
            $body
        })
    }};
}
pub(crate) use with_ideal;

#[derive(Args)]
pub struct SystemArgs {
    /// The system file, or - for standard input
    #[arg(required_unless_present = "expressions", conflicts_with = "expressions")]
    pub file: Option<PathBuf>,
    /// Polynomials in place of a file; write -e=POLY for one that starts with a minus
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

impl RingArgs {
    pub fn options(&self, session: &Session) -> Options {
        session.options.clone().with_certify(self.certify)
    }
}

impl SystemArgs {
    pub fn load(&self) -> Result<System> {
        match &self.file {
            Some(path) => System::read(path, &self.ring, None),
            None => {
                System::new("-e".into(), self.expressions.join(" ,\n"), false, &self.ring, None)
            }
        }
    }
}

/// A system whose ring is known and whose polynomials are still text.
pub struct System {
    pub field: AnyField,
    variables: Vec<String>,
    name: String,
    text: String,
    has_header: bool,
}

/// A fault in `text`, with the place shown.
pub fn located(error: Error, name: &str, text: &str) -> Failure {
    let Error::Parse(fault) = &error else { return Failure::from(error).at(name) };
    let skipped = fault.column.saturating_sub(60);
    let line = text.lines().nth(fault.line - 1).unwrap_or("").chars().skip(skipped).take(100);
    let shown: String = line.map(|c| if c.is_control() { ' ' } else { c }).collect();
    Failure::input(format!("{name}: {fault}\n  {shown}\n  {:>1$}", "^", fault.column - skipped))
}

impl System {
    /// A file without a header takes its ring from the arguments, or else from `like`.
    pub fn read(path: &Path, arguments: &RingArgs, like: Option<&Self>) -> Result<Self> {
        let mut source = Source::open(path)?;
        let text = source.read_all()?;
        if text.trim().is_empty() {
            return Err(Failure::input("the file is empty").at(source.name));
        }
        let has_header =
            (arguments.vars.is_none() && like.is_none()) || SystemFile::has_header(&text);
        Self::new(source.name, text, has_header, arguments, like)
    }

    fn new(
        name: String,
        text: String,
        has_header: bool,
        arguments: &RingArgs,
        like: Option<&Self>,
    ) -> Result<Self> {
        let header =
            has_header.then(|| SystemFile::new(&text)).transpose().map_err(
                |error| match located(error, &name, &text) {
                    Failure::Input(message) if !SystemFile::has_header(&text) => Failure::Input(
                        message + "\nfor a file without a header, pass --vars and --field",
                    ),
                    other => other,
                },
            )?;
        let variables = match (&arguments.vars, &header, like) {
            (Some(list), ..) => SystemFile::parse_variables(list)
                .map_err(|error| located(error, "--vars", list))?
                .into_iter()
                .map(String::from)
                .collect(),
            (_, Some(header), _) => header.variables().map(String::from).collect(),
            (.., Some(like)) => like.variables.clone(),
            _ => return Err(Failure::input("-e needs the variables, as in --vars x,y,z")),
        };
        let field = arguments
            .field
            .as_ref()
            .or(header.as_ref().map(SystemFile::field))
            .or(like.map(|like| &like.field));
        let field = field.cloned().unwrap_or(AnyField::Rationals(Rationals));
        Ok(Self { field, variables, name, text, has_header })
    }

    /// Reads a second operand, which must lie in the same ring.
    pub fn companion(&self, path: &Path, arguments: &RingArgs) -> Result<Self> {
        let other = Self::read(path, arguments, Some(self))?;
        if (&other.field, &other.variables) != (&self.field, &self.variables) {
            let [ours, theirs] = [self, &other]
                .map(|s| format!("{}[{}] in {}", s.field.name(), s.variables.join(","), s.name));
            return Err(Error::RingMismatch(ours, theirs).into());
        }
        Ok(other)
    }

    pub fn into_ideal<F: Field>(self, field: F, order: &Order) -> Result<PolynomialIdeal<F>> {
        let ring = PolynomialRing::new(field, &self.variables, escalier::Grevlex)
            .at(&self.name)?
            .with_order(order.clone())
            .at("--order")?;
        self.into_ideal_of(&ring)
    }

    pub fn into_ideal_of<F: Field>(self, ring: &PolynomialRing<F>) -> Result<PolynomialIdeal<F>> {
        let polynomials = if self.has_header {
            SystemFile::new(&self.text).and_then(|file| file.polynomials(ring))
        } else {
            ring.parse_list(&self.text)
        };
        Ok(ring.ideal(polynomials.map_err(|error| located(error, &self.name, &self.text))?)?)
    }
}
