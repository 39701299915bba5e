//! A basis in the formats of other programs.

use clap::{Args, ValueEnum};
use escalier::univariate::UnivariateRing;
use escalier::{
    AnyField, ExtensionField, Field, FiniteField, Grevlex, GroebnerBasis, Matrix, Polynomial,
    PolynomialRing, Rationals, Ring,
};
use itertools::Itertools;
use serde_json::{Value, json};

use super::{Failure, Result, Session};

#[derive(Args)]
pub struct BasisFormat {
    /// How to write the basis
    #[arg(long, value_enum, default_value = "text")]
    format: Dialect,
}

#[derive(Clone, Copy, ValueEnum)]
enum Dialect {
    Text,
    Json,
    Singular,
    Macaulay2,
    Latex,
}

#[derive(Args)]
pub struct PlainFormat {
    /// How to write the result
    #[arg(long, value_parser = ["text", "json"], default_value = "text")]
    format: String,
}

impl PlainFormat {
    pub fn is_json(&self) -> bool {
        self.format == "json"
    }
}

pub fn strings(items: impl IntoIterator<Item = impl ToString>) -> Value {
    items.into_iter().map(|item| item.to_string()).collect()
}

/// The members that describe `ring`, followed by those of `rest`.
pub fn json_in<F: Field>(ring: &PolynomialRing<F>, rest: Value) -> Value {
    let mut object =
        json!({ "version": 1, "variables": strings(ring.names()), "field": ring.base().name() });
    rest.as_object().into_iter().flatten().for_each(|(key, value)| object[key] = value.clone());
    object
}

impl BasisFormat {
    pub fn print<F: Field>(&self, basis: &GroebnerBasis<F>, session: &Session) -> Result {
        session.report(basis.statistics(), basis.len());
        let ring = basis.ring();
        match self.format {
            Dialect::Text => session.write(|out| Ok(basis.write_system(out)?)),
            Dialect::Json => session.print_json(json_in(
                ring,
                json!({ "order": ring.order().name(), "basis": strings(basis.polynomials()) }),
            )),
            Dialect::Singular => session.print(Foreign::new(basis)?.singular()?),
            Dialect::Macaulay2 => session.print(Foreign::new(basis)?.macaulay2()),
            Dialect::Latex => {
                let lines = basis.polynomials().iter().map(latex).pad_using(1, |_| "0".into());
                session.print(format_args!(
                    "\\begin{{align*}}\n& {}\n\\end{{align*}}",
                    lines.format(", \\\\\n& ")
                ))
            }
        }
    }
}

/// A basis in the terms that both Singular and Macaulay2 need.
struct Foreign {
    characteristic: u64,
    /// The generator's name and its minimal polynomial.
    extension: Option<(String, String)>,
    variables: String,
    order: String,
    /// A square matrix of the order.
    weights: Vec<String>,
    generators: String,
}

impl Foreign {
    fn new<F: Field>(basis: &GroebnerBasis<F>) -> Result<Self> {
        let (ring, name) = (basis.ring(), basis.ring().base().name());
        let (characteristic, degree) = match name.parse()? {
            AnyField::Galois(field) => (field.characteristic(), field.degree()),
            AnyField::Extension(field) => (field.characteristic(), field.degree()),
            _ => (0, 1),
        };
        let modulus = || match name.split_once(", ") {
            Some((_, modulus)) => Ok(modulus.trim_end_matches(')').to_string()),
            None => ExtensionField::with_degree(characteristic, degree)
                .map(|field| UnivariateRing::new(*field.base(), "a").format(field.modulus())),
        };
        let extension = ring
            .base()
            .generator()
            .map(|(generator, _)| modulus().map(|modulus| (generator.to_string(), modulus)))
            .transpose()?;
        // Neither program reads subscripts or Greek, so such variables are numbered instead.
        let is_plain = |name: &str| name.bytes().all(|byte| byte.is_ascii_alphanumeric());
        let (count, order) = (ring.variable_count(), ring.order());
        let plain = if ring.names().all(is_plain) {
            ring.clone()
        } else {
            PolynomialRing::numbered(ring.base().clone(), "v", count, order.clone())?
        };
        let renamed = basis
            .polynomials()
            .iter()
            .map(|g| Ok(plain.polynomial(g.terms().iter().cloned())?.to_string()));
        let generators =
            renamed.pad_using(1, |_| Ok("0".into())).collect::<Result<Vec<_>>>()?.join(",\n  ");
        let rows = order
            .matrix(count)
            .filter(|_| order.name() != escalier::MonomialOrder::name(&Grevlex))
            .unwrap_or_default();
        let (_, independent) =
            Matrix::from_fn(Rationals, count, rows.len(), |i, j| Rationals.from_i64(rows[j][i]))
                .echelon_form();
        let weights = independent.into_iter().map(|row| rows[row].iter().join(",")).collect();
        Ok(Self {
            characteristic,
            extension,
            variables: plain.names().join(","),
            order: order.name(),
            weights,
            generators,
        })
    }

    fn singular(&self) -> Result<String> {
        let Self { characteristic: p, variables, generators, .. } = self;
        if p >> 31 != 0 {
            return Err(Failure::input("Singular has no prime fields past 2^31"));
        }
        let order = match self.order.as_str() {
            "lex" => "lp".into(),
            "grlex" => "Dp".into(),
            "grevlex" => "dp".into(),
            _ => format!("M({})", self.weights.join(",")),
        };
        let ring = match &self.extension {
            Some((generator, modulus)) => {
                format!("({p},{generator}), ({variables}), {order};\nminpoly = {modulus}")
            }
            None => format!("{p}, ({variables}), {order}"),
        };
        Ok(format!("ring basisRing = {ring};\nideal basis =\n  {generators};"))
    }

    fn macaulay2(&self) -> String {
        let Self { characteristic: p, variables, generators, .. } = self;
        let order = match self.order.as_str() {
            "lex" => "Lex".into(),
            "grlex" => "GLex".into(),
            "grevlex" => "GRevLex".into(),
            _ => format!(
                "{{{}}}",
                self.weights.iter().map(|row| format!("Weights => {{{row}}}")).format(", ")
            ),
        };
        let field = match &self.extension {
            Some((generator, modulus)) => format!("GF(ZZ/{p}[{generator}]/({modulus}))"),
            None if *p == 0 => "QQ".into(),
            None => format!("ZZ/{p}"),
        };
        format!(
            "basisRing = ({field})[{variables}, MonomialOrder => {order}];\nbasisIdeal = sub(ideal(\n  {generators}), basisRing);"
        )
    }
}

const GREEK: &str = "alpha beta gamma delta epsilon zeta eta theta iota kappa lambda mu nu xi o pi rho varsigma sigma tau upsilon phi chi psi omega";

/// A name as letters with a subscript, and nothing that LaTeX would obey.
fn latex_name(name: &str) -> String {
    let escape = |text: &str| -> String {
        let spell =
            |c: char| match (c, GREEK.split(' ').nth((c as usize).wrapping_sub('α' as usize))) {
                (_, Some("o")) => "o".into(),
                (_, Some(letter)) => format!("{{\\{letter}}}"),
                ('_' | '{' | '}', _) => format!("\\{c}"),
                ('₀'..='₉', _) => (c as u32 - '₀' as u32).to_string(),
                _ => c.to_string(),
            };
        text.chars().map(spell).collect()
    };
    let (stem, index) = name.split_at(
        name.find(|c: char| !c.is_alphabetic() && c != '\'')
            .filter(|&at| at > 0)
            .unwrap_or(name.len()),
    );
    let stem = if stem.chars().count() > 1 {
        format!("\\mathit{{{}}}", escape(stem))
    } else {
        escape(stem)
    };
    match index.trim_matches(|c| "_[](){}".contains(c)) {
        "" => stem + &escape(index),
        index => format!("{stem}_{{{}}}", escape(index)),
    }
}

fn latex<F: Field>(f: &Polynomial<F>) -> String {
    let ring = f.ring();
    let terms = f.terms().iter().enumerate().map(|(place, (monomial, c))| {
        let text = ring.base().format(c);
        let (sign, size) = text
            .strip_prefix('-')
            .map_or((if place == 0 { "" } else { " + " }, &*text), |size| (" - ", size));
        let coefficient = match (size.split_once('/'), ring.base().generator()) {
            _ if size == "1" && !monomial.is_one() => None,
            (Some((numerator, denominator)), _) => {
                Some(format!("\\frac{{{numerator}}}{{{denominator}}}"))
            }
            (_, Some((generator, _))) => {
                let power = |term: &str| {
                    term.split_once('^')
                        .map_or(term.into(), |(base, exponent)| format!("{base}^{{{exponent}}}"))
                };
                let sum = size
                    .split('+')
                    .map(power)
                    .join("+")
                    .replace('*', " ")
                    .replace(generator, &latex_name(generator));
                Some(if size.contains('+') { format!("({sum})") } else { sum })
            }
            _ => Some(size.into()),
        };
        let used = ring.names().zip(monomial.iter()).filter(|(_, exponent)| **exponent > 0);
        let powers = used.map(|(name, &e)| {
            if e == 1 { latex_name(name) } else { format!("{}^{{{e}}}", latex_name(name)) }
        });
        format!("{sign}{}", coefficient.into_iter().chain(powers).format(" "))
    });
    terms.collect()
}
