//! A basis as input to Singular or Macaulay2. What they could not load is refused.

mod domain;
mod renaming;

use escalier_algebra::{
    Grevlex, Matrix, Monomial, Order, PositionOverTerm, Rationals, Ring, TermOverPosition,
};
use itertools::Itertools;

use self::domain::Domain;
use self::renaming::Renaming;
use crate::dynamic::polynomial::ErasedPolynomial;
use crate::dynamic::{AnyBasis, AnyModule, AnyModuleBasis, AnyPolynomial, AnyRing, AnyVector};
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
    /// The polynomials, or the entries of all the vectors in turn.
    entries: Vec<String>,
    vectors: Option<Vectors>,
    /// The largest degree of a term.
    degree: u64,
    /// The largest weight that a row of the matrix gives a term, if signs are ignored.
    weighted_degree: u128,
    /// What the new names stand for, if there are any.
    legend: String,
}

struct Vectors {
    rank: usize,
    is_position_first: bool,
}

impl Foreign {
    pub(super) fn of_ideal(basis: &AnyBasis) -> Result<Self> {
        Self::new(basis.ring(), &basis.elements().collect_vec(), None)
    }

    pub(super) fn of_module(basis: &AnyModuleBasis) -> Result<Self> {
        let AnyModule { ring, rank, order } = basis.module();
        let is_position_first = *order == PositionOverTerm.into();
        if !is_position_first && *order != TermOverPosition.into() {
            return Err(refusal(
                "only the module orders top and pot are written for Singular and Macaulay2",
            ));
        }
        let vectors = basis.vectors().collect_vec();
        let entries = vectors
            .iter()
            .flat_map(AnyVector::entries)
            .map(AnyPolynomial::erased);
        Self::new(
            ring,
            &entries.collect_vec(),
            Some(Vectors {
                rank: *rank,
                is_position_first,
            }),
        )
    }

    fn new(
        ring: &AnyRing,
        elements: &[&dyn ErasedPolynomial],
        vectors: Option<Vectors>,
    ) -> Result<Self> {
        let field = ring.field();
        let renaming = Renaming::new(&ring.names(), &field.symbols());
        let domain = Domain::of(&field, &renaming)?;
        let weights = square_matrix(ring.order(), ring.names().len())?;
        let mut entries = Vec::new();
        let mut degree = 0;
        let mut weighted_degree = 0;
        for element in elements {
            entries.push(renaming.respell(&element.to_string()));
            for monomial in (0..element.term_count()).map(|term| element.monomial(term)) {
                degree = degree.max(monomial.degree());
                weighted_degree = weighted_degree.max(largest_weight(monomial, &weights));
            }
        }
        if entries.is_empty() {
            entries = vec!["0".into(); vectors.as_ref().map_or(1, |vectors| vectors.rank)];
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
            entries,
            vectors,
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
        match &self.vectors {
            Some(vectors) if vectors.is_position_first => order = format!("c, {order}"),
            Some(_) => order = format!("{order}, c"),
            None => {}
        }
        if self.degree > LARGEST_DEFAULT_DEGREE {
            order = format!("({order}, L({LARGEST_INTEGER}))");
        } else if self.vectors.is_some() {
            order = format!("({order})");
        }
        let variables = &self.variables;
        let (coefficients, relation) = self.domain.singular();
        let ring = format!("{coefficients}, ({variables}), {order}{relation}");
        let legend = self.legend_after("//");
        let kind = if self.vectors.is_some() {
            "module"
        } else {
            "ideal"
        };
        let generators = self.generators('[', ']');
        format!("{legend}ring basisRing = {ring};\n{kind} basis =\n  {generators};")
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
        let order = match &self.vectors {
            Some(vectors) if vectors.is_position_first => format!("{{Position => Down, {order}}}"),
            Some(_) => format!("{{{order}, Position => Down}}"),
            None => order,
        };
        let field = self.domain.macaulay2()?;
        let variables = &self.variables;
        let ring = format!("basisRing = ({field})[{variables}, MonomialOrder => {order}];");
        let generators = self.generators('{', '}');
        let definition = match self.vectors {
            Some(_) => format!(
                "basisModule = image map(basisRing^{}, , transpose matrix(basisRing, {{\n  {generators}}}));",
                self.rank()
            ),
            None => format!("basisIdeal = sub(ideal(\n  {generators}), basisRing);"),
        };
        Ok(format!("{}{ring}\n{definition}", self.legend_after("--")))
    }

    fn rank(&self) -> usize {
        self.vectors
            .as_ref()
            .map_or(1, |vectors| vectors.rank.max(1))
    }

    /// The generators, one to a line. Vectors stand between `open` and `close`.
    fn generators(&self, open: char, close: char) -> String {
        let spell = |entries: &[String]| match self.vectors {
            Some(_) => format!("{open}{}{close}", entries.join(", ")),
            None => entries.concat(),
        };
        self.entries.chunks(self.rank()).map(spell).join(",\n  ")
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
