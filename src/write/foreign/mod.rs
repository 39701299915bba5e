//! A basis as input to Singular or Macaulay2. What they could not load is refused.

mod domain;
mod renaming;

use escalier_algebra::{Grevlex, Matrix, Monomial, Order, Rationals, Ring};
use itertools::Itertools;

use self::domain::Domain;
use self::renaming::Renaming;
use crate::dynamic::AnyBasis;
use crate::front::{Error, Result};

/// Both programs keep weights in 32-bit integers, as Macaulay2 does degrees and Singular primes.
const LARGEST_INTEGER: u64 = i32::MAX as u64;

/// Singular's default ring holds degrees up to 32,767, and an S-pair can double a degree.
const LARGEST_DEFAULT_DEGREE: u64 = 32_767 / 2;

/// A basis in the terms that both Singular and Macaulay2 need.
pub(super) struct Foreign {
    domain: Domain,
    variables: String,
    order: String,
    /// A square matrix of the order, unless that is grevlex.
    weights: Vec<Vec<i64>>,
    generators: String,
    /// The largest degree of a term.
    degree: u64,
    /// The largest weight that a row of the matrix gives a term, if signs are ignored.
    weighted_degree: u128,
    /// What the new names stand for, if there are any.
    legend: String,
}

impl Foreign {
    pub(super) fn new(basis: &AnyBasis) -> Result<Self> {
        let ring = basis.ring();
        let field = ring.field();
        let renaming = Renaming::new(&ring.names(), &field.symbols());
        let domain = Domain::of(&field, &renaming)?;
        let weights = square_matrix(ring.order(), ring.names().len())?;
        let mut generators = Vec::new();
        let mut degree = 0;
        let mut weighted_degree = 0;
        for element in basis.elements() {
            generators.push(renaming.respell(&element.to_string()));
            for monomial in (0..element.term_count()).map(|term| element.monomial(term)) {
                degree = degree.max(monomial.degree());
                weighted_degree = weighted_degree.max(largest_weight(monomial, &weights));
            }
        }
        if generators.is_empty() {
            generators.push("0".into());
        }
        Ok(Self {
            domain,
            variables: ring
                .names()
                .into_iter()
                .map(|name| renaming.respell(name))
                .join(","),
            order: ring.order().name(),
            weights,
            generators: generators.join(",\n  "),
            degree,
            weighted_degree,
            legend: renaming.legend(),
        })
    }

    pub(super) fn singular(&self) -> String {
        let mut order = match self.order.as_str() {
            "lex" => "lp".into(),
            "grlex" => "Dp".into(),
            "grevlex" => "dp".into(),
            _ => format!("M({})", self.weights.iter().flatten().format(",")),
        };
        if self.degree > LARGEST_DEFAULT_DEGREE {
            order = format!("({order}, L({LARGEST_INTEGER}))");
        }
        let variables = &self.variables;
        let (coefficients, relation) = self.domain.singular();
        let ring = format!("{coefficients}, ({variables}), {order}{relation}");
        let legend = self.legend_after("//");
        let ideal = format!("ideal basis =\n  {};", self.generators);
        format!("{legend}ring basisRing = {ring};\n{ideal}")
    }

    pub(super) fn macaulay2(&self) -> Result<String> {
        if self.weighted_degree.max(self.degree.into()) > LARGEST_INTEGER.into() {
            let reason = "Macaulay2 has no degrees past 2^31, weighted or not";
            return Err(refusal(reason));
        }
        let weigh = |row: &Vec<i64>| format!("Weights => {{{}}}", row.iter().format(","));
        let order = match self.order.as_str() {
            "lex" => "Lex".into(),
            "grlex" => "GLex".into(),
            "grevlex" => "GRevLex".into(),
            _ => format!("{{{}}}", self.weights.iter().map(weigh).format(", ")),
        };
        let field = self.domain.macaulay2()?;
        let variables = &self.variables;
        let ring = format!("basisRing = ({field})[{variables}, MonomialOrder => {order}];");
        let generators = &self.generators;
        let ideal = format!("basisIdeal = sub(ideal(\n  {generators}), basisRing);");
        Ok(format!("{}{ring}\n{ideal}", self.legend_after("--")))
    }

    /// The legend as a line that starts with this `comment_mark`, or nothing.
    fn legend_after(&self, comment_mark: &str) -> String {
        if self.legend.is_empty() {
            String::new()
        } else {
            format!("{comment_mark} {}\n", self.legend)
        }
    }
}

fn refusal(reason: &str) -> Error {
    Error::Unsupported(reason.into())
}

/// The rows of the order's matrix that do not depend on earlier ones. Grevlex needs none.
fn square_matrix(order: &Order, variables: usize) -> Result<Vec<Vec<i64>>> {
    if *order == Grevlex.into() {
        return Ok(Vec::new());
    }
    let Some(rows) = order.matrix(variables) else {
        let reason = format!("{order} has no matrix to give Singular or Macaulay2");
        return Err(refusal(&reason));
    };
    let entry = |i: usize, j: usize| Rationals.from_i64(rows[j][i]);
    let transpose = Matrix::from_fn(Rationals, variables, rows.len(), entry);
    let (_, independent) = transpose.echelon_form();
    let square: Vec<_> = independent.iter().map(|&row| rows[row].clone()).collect();
    let is_too_large = |weight: &i64| weight.unsigned_abs() > LARGEST_INTEGER;
    if square.iter().flatten().any(is_too_large) {
        return Err(refusal("Singular and Macaulay2 have no weights past 2^31"));
    }
    Ok(square)
}

/// The largest weight that a row of `weights` gives `monomial`, if their signs are ignored.
fn largest_weight(monomial: &Monomial, weights: &[Vec<i64>]) -> u128 {
    let support = monomial.support().collect_vec();
    let weigh = |row: &Vec<i64>| {
        let share = |&i: &usize| u128::from(monomial[i]) * u128::from(row[i].unsigned_abs());
        support.iter().map(share).sum()
    };
    weights.iter().map(weigh).max().unwrap_or(0)
}
