//! Bases over prime fields of any size, from a running SymPy.

use std::time::Duration;

use escalier::{AnyField, FiniteField, Polynomial, PolynomialRing, Units};
use itertools::Itertools;

use crate::case::Case;
use crate::peer::Peer;

/// This allows for importing SymPy.
const TIME_LIMIT: Duration = Duration::from_secs(3);

const SERVER: &str = include_str!("sympy_server.py");

/// SymPy would take long over higher powers.
const LARGEST_DEGREE: u64 = 1000;

pub struct SymPy(Peer);

impl SymPy {
    pub fn start() -> Self {
        Self(Peer::start(&["python3", "-u", "-c", SERVER], TIME_LIMIT))
    }

    /// A reduced basis, or why there is none to compare with.
    pub fn basis<R: Units>(
        &mut self,
        case: &Case,
        ring: &PolynomialRing<R>,
        generators: &[Polynomial<R>],
    ) -> Result<Vec<Polynomial<R>>, &'static str> {
        let prime = match case.field {
            AnyField::LargePrime(field) => field.size(),
            AnyField::Galois(field) if field.degree() == 1 && field.largest() > u32::MAX.into() => {
                field.size()
            }
            _ => return Err("the field is no large prime"),
        };
        let order = case.order.ours.as_str();
        if !["lex", "grlex", "grevlex"].contains(&order)
            || generators.iter().any(|f| f.degree() > Some(LARGEST_DEGREE))
        {
            return Err("SymPy lacks the order, or the degrees are too high");
        }
        let question = format!(
            "{prime} {order} {} {}\n",
            ring.names().format(","),
            generators.iter().format(" ")
        );
        let answer = self.0.ask(&question).ok_or("SymPy took too long")?;
        Ok(ring
            .parse_list(&answer)
            .unwrap_or_else(|_| panic!("SymPy answered\n{answer}\nto\n{question}")))
    }
}
