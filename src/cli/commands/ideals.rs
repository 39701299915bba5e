//! `reduce`, `info`, `eliminate`, `intersect`, `quotient` and `saturate`.

use std::path::PathBuf;

use clap::Args;
use escalier::{AnyField, BigInt, Field, Order, PolynomialIdeal, SystemFile};
use itertools::Itertools;
use serde_json::{Value, json};

use crate::cli::formats::{BasisFormat, PlainFormat, json_in, strings};
use crate::cli::input::system::{OrderArg, RingArgs, System, SystemArgs, located, with_ideal};
use crate::cli::{Failure, Result, Session};

#[derive(Args)]
pub struct Reduce {
    /// The system file, or - for standard input
    file: PathBuf,
    /// The polynomials to reduce; put -- before one that starts with a minus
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
        with_ideal!(System::read(&self.file, &self.ring, None)?, &self.order.order, ideal => self.reduce(&ideal, session))
    }

    fn reduce<F: Field>(&self, ideal: &PolynomialIdeal<F>, session: &Session) -> Result {
        let (ring, options) = (ideal.ring(), self.ring.options(session));
        let parse = |(number, text): (usize, &String)| {
            ring.parse(text).map_err(|error| located(error, &format!("polynomial {number}"), text))
        };
        let polynomials: Vec<_> = (1..).zip(&self.polynomials).map(parse).try_collect()?;
        let basis = ideal.groebner_basis_with(&options)?;
        let forms: Vec<_> =
            polynomials.iter().map(|f| basis.normal_form(f, &options)).try_collect()?;
        let cofactors = polynomials
            .iter()
            .zip(&forms)
            .filter(|_| self.cofactors)
            .map(|(f, rest)| ideal.cofactors(&(f - rest), &options));
        let cofactors: Vec<Vec<_>> = cofactors.map_ok(Option::unwrap_or_default).try_collect()?;
        if self.format.is_json() {
            let mut object = json_in(
                ring,
                json!({ "order": ring.order().name(), "normal_forms": strings(&forms) }),
            );
            if self.cofactors {
                object["cofactors"] = cofactors.iter().map(strings).collect();
            }
            return session.print_json(object);
        }
        let line = |(index, form)| {
            cofactors.get(index).map_or_else(
                || format!("{form}"),
                |c: &Vec<_>| format!("{form} ; {}", c.iter().format(", ")),
            )
        };
        session.print(forms.iter().enumerate().map(line).format("\n"))
    }
}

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

/// A JSON number, or a string of digits past 64 bits.
pub fn integer(n: &BigInt) -> Value {
    i64::try_from(n).map_or_else(|_| n.to_string().into(), Value::from)
}

impl Info {
    pub fn run(self, session: &Session) -> Result {
        with_ideal!(self.system.load()?, &Order::default(), ideal => self.describe(&ideal, session))
    }

    fn describe<F: Field>(&self, ideal: &PolynomialIdeal<F>, session: &Session) -> Result {
        let (ring, options) = (ideal.ring(), self.system.ring.options(session));
        let grevlex = ideal.groebner_basis_with(&options)?;
        let (series, basis) = (
            grevlex.hilbert_series(&options)?,
            grevlex.convert(self.order.order.clone(), &options)?,
        );
        let length = series.numerator().next_back().map_or(1, |(degree, _)| degree + 1);
        options.check_memory("listing the Hilbert numerator", 200.0 * length as f64)?;
        let mut numerator = vec![Value::from(0); length as usize];
        series.numerator().for_each(|(degree, c)| numerator[degree as usize] = integer(c));
        let facts = json!({
            "order": self.order.order.name(),
            "dimension": series.dimension().map_or(-1, |dimension| dimension as i64),
            "degree": integer(&series.degree().into()),
            "hilbert_numerator": numerator,
            "leading_monomials": strings(basis.leading_monomials().map(|m| ring.format_monomial(m))),
        });
        session.report(basis.statistics(), basis.len());
        if self.format == "json" {
            session.print_json(json_in(ring, facts))
        } else {
            session.print(as_lines(&facts))
        }
    }
}

/// A JSON object as `key: value` lines, without the members that are null.
pub fn as_lines(object: &Value) -> String {
    let plain = |value: &Value| value.as_str().map_or_else(|| value.to_string(), String::from);
    let members = object.as_object().into_iter().flatten().filter(|(_, value)| !value.is_null());
    let line = |(key, value): (&String, &Value)| {
        let text = match value {
            Value::Array(items) => items.iter().map(plain).join(" "),
            Value::Object(items) => {
                items.iter().map(|(key, value)| format!("{key}:{}", plain(value))).join(" ")
            }
            single => plain(single),
        };
        format!("{}: {text}", key.replace('_', " "))
    };
    members.map(line).join("\n")
}

#[derive(Args)]
pub struct Eliminate {
    /// The system file, or - for standard input
    #[arg(required_unless_present = "expressions", conflicts_with = "expressions")]
    file: Option<PathBuf>,
    /// Polynomials in place of a file
    #[arg(short, long = "expression", value_name = "POLY", num_args = 1.., requires = "all_vars")]
    expressions: Vec<String>,
    /// The variables to eliminate
    #[arg(long, value_name = "A,B")]
    vars: String,
    /// All the variables, in place of the file's header
    #[arg(long, value_name = "A,B,X,Y")]
    all_vars: Option<String>,
    /// The field, in place of the file's header
    #[arg(long, value_name = "F")]
    field: Option<AnyField>,
    /// Prove the result: use no chance at all
    #[arg(long)]
    certify: bool,
    #[command(flatten)]
    order: OrderArg,
    #[command(flatten)]
    format: BasisFormat,
}

impl Eliminate {
    pub fn run(self, session: &Session) -> Result {
        let ring = RingArgs { vars: self.all_vars, field: self.field, certify: self.certify };
        let system = SystemArgs { file: self.file, expressions: self.expressions, ring };
        let names = SystemFile::parse_variables(&self.vars)
            .map_err(|error| located(error, "--vars", &self.vars))?;
        with_ideal!(system.load()?, &Order::default(), ideal => {
            if names.len() == ideal.ring().variable_count() && ideal.ring().names().all(|name| names.contains(&name)) {
                return Err(Failure::input("--vars: at least one variable must remain"));
            }
            self.format.print(&ideal.eliminate(&names, self.order.order, &system.ring.options(session))?, session)
        })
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
        let (first, options) =
            (System::read(&self.first, &self.ring, None)?, self.ring.options(session));
        let second = first.companion(&self.second, &self.ring)?;
        with_ideal!(first, &self.order.order, ideal => {
            let other = second.into_ideal_of(ideal.ring())?;
            let basis = match operation {
                Operation::Intersect => ideal.intersection(&other, &options),
                Operation::Quotient => ideal.quotient(&other, &options),
                Operation::Saturate => ideal.saturation(&other, &options),
            };
            self.format.print(&basis?, session)
        })
    }
}
