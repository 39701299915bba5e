//! Bases from a running Singular.

use std::time::Duration;

use escalier::{Polynomial, PolynomialRing, Units};
use itertools::Itertools;

use crate::case::Case;
use crate::peer::{LAST_LINE, Peer};

const TIME_LIMIT: Duration = Duration::from_millis(500);

/// Singular's degrees are 32-bit integers, so weighted degrees must stay far below 2^31.
const LARGEST_DEGREE: u64 = 1 << 22;

pub struct Singular(Peer);

/// The first part of a ring's declaration, and the statement that gives an extension its modulus. There are
/// none if the characteristic does not fit in Singular's 32-bit integers.
fn declaration(name: &str) -> Option<(String, String)> {
    let characteristic = |base: &str| match base.strip_prefix("GF(") {
        Some(prime) => prime.trim_end_matches(')').parse::<i32>().ok(),
        None => (base == "QQ").then_some(0).or(base.parse().ok()),
    };
    let algebraic = |p: i32, modulus: &str| (format!("({p},a)"), format!("minpoly = {modulus};"));
    let coefficients = if let Some(modulus) = name.strip_prefix("QQ[a]/") {
        return Some(algebraic(0, modulus));
    } else if let Some((size, modulus)) = name.split_once(", ") {
        return Some(algebraic(
            characteristic(size.split_once('^')?.0)?,
            modulus.strip_suffix(')')?,
        ));
    } else if let Some((base, parameters)) = name.rsplit_once('(') {
        format!("({},{parameters}", characteristic(base)?)
    } else if let Some(modulus) = name.strip_prefix("ZZ/") {
        format!("(integer,{modulus})")
    } else if name == "ZZ" {
        "integer".into()
    } else {
        characteristic(name)?.to_string()
    };
    Some((coefficients, String::new()))
}

impl Singular {
    pub fn start() -> Self {
        Self(Peer::start(
            &["Singular", "--quiet", "--no-rc", "--no-tty"],
            TIME_LIMIT,
        ))
    }

    /// The non-zero polynomials of an `expression` in the ideal I of the `generators`, or why there are none
    /// to compare with.
    pub fn evaluate<R: Units>(
        &mut self,
        expression: &str,
        case: &Case,
        ring: &PolynomialRing<R>,
        generators: &[Polynomial<R>],
    ) -> Result<Vec<Polynomial<R>>, &'static str> {
        if generators.iter().any(|f| f.degree() > Some(LARGEST_DEGREE)) {
            return Err("Singular cannot hold the degrees");
        }
        let statements = format!(
            "ideal I = 0, {};\nstring({expression});",
            generators.iter().format(",\n")
        );
        self.polynomials(&statements, &case.order.singular, "", case, ring)
            .map(|list| list.into_iter().filter(|g| !g.is_zero()).collect())
    }

    /// The polynomials of `ring` that some `statements` print, under an `order` in Singular's notation. Its ring has the
    /// `further_variables` too, each after a comma.
    pub fn polynomials<R: Units>(
        &mut self,
        statements: &str,
        order: &str,
        further_variables: &str,
        case: &Case,
        ring: &PolynomialRing<R>,
    ) -> Result<Vec<Polynomial<R>>, &'static str> {
        let answer = self.ask(statements, order, further_variables, case, ring)?;
        match ring.parse_list(&format!("[{answer}]")) {
            Ok(list) => Ok(list),
            Err(error) if error.to_string().contains("limit") => {
                Err("Singular's answer is past our limits")
            }
            Err(error) => panic!("Singular answered\n{answer}\nto\n{statements}\n{error}"),
        }
    }

    /// The same as text.
    pub fn ask<R: Units>(
        &mut self,
        statements: &str,
        order: &str,
        further_variables: &str,
        case: &Case,
        ring: &PolynomialRing<R>,
    ) -> Result<String, &'static str> {
        let (coefficients, modulus) =
            declaration(case.field_name).ok_or("Singular lacks the field")?;
        let script = format!(
            "ring R = {coefficients}, ({}{further_variables}), ({order},L(2147483647)); {modulus} short = 0;\n\
             option(redSB); option(redTail);\n\
             {statements} kill R; \"{LAST_LINE}\";\n",
            ring.names().format(","),
        );
        self.0.ask(&script).ok_or("Singular took too long")
    }
}
