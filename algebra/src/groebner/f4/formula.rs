//! The solution of a system as a formula in its parameters, compiled from a [`Trace`].
//!
//! The trace is replayed over a [tape](crate::field::tape), and only the arithmetic that the solution depends on is
//! kept. That is a small part, since most elements of a growing basis play no role in the last ones.
//!
//! Reference: Augot, Bardet and Faugère, "On the decoding of binary cyclic codes with the Newton identities", 2009.

use itertools::Itertools;

use super::replay::{Replay, Rigour};
use super::trace::Trace;
use crate::error::{Error, Result, check_length};
use crate::field::GaloisField;
use crate::field::block::ScalarBlocks;
use crate::field::tape::{Program, Tape, Taped};
use crate::options::Options;
use crate::polynomial::packed::Packed;
use crate::polynomial::{Polynomial, times_powers};
use crate::race::finish;
use crate::ring::{Field, Ring, check_elements};

/// A quick guess at the one solution of a system, from the values of its parameters.
///
/// It is right for nearly all values that are like those on which it was made, and it does not know when it is
/// wrong. So its result must be checked.
///
/// ```
/// # use escalier_algebra as escalier;
/// use escalier::{GaloisField, Grevlex, Options, PolynomialRing, Trace};
///
/// let field = GaloisField::new(32003, 1)?;
/// let options = Options::new();
/// let ring = PolynomialRing::new(field.clone(), ["x", "y"], Grevlex)?;
/// let (trace, _) = Trace::learn(&ring, &ring.parse_list("x*y - 6, x - 3")?, &options)?;
/// let general = PolynomialRing::new(field, ["x", "y", "a", "b"], Grevlex)?.parse_list("x*y - a, x - b")?;
/// let formula = trace.formula(&general, &[6, 3], &options)?;
/// assert_eq!(formula.evaluate(&[35, 5])?, Some(vec![5, 7]));
/// assert_eq!(formula.evaluate(&[35, 0])?, None);
/// # Ok::<(), escalier::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Formula {
    program: Program,
    parameter_count: usize,
}

impl Formula {
    /// The point for these `values` of the parameters, unless the formula divides by zero there.
    pub fn evaluate(&self, values: &[u64]) -> Result<Option<Vec<u64>>> {
        check_length("the list of values", values.len(), self.parameter_count)?;
        check_elements(&self.program.field, values)?;
        Ok(self.program.run(values))
    }
}

impl Trace {
    /// The formula for `generators` whose ring has the variables of the trace, and then parameters.
    ///
    /// At these `values` of the parameters they must take the recorded course, and that must end in a single point.
    /// Otherwise the result is [`Error::TraceMismatch`], as it is if the formula would be too long.
    #[doc(hidden)]
    pub fn formula(
        &self,
        generators: &[Polynomial<GaloisField>],
        values: &[u64],
        options: &Options,
    ) -> Result<Formula> {
        let ring = generators.first().ok_or(Error::TraceMismatch)?.ring();
        generators
            .iter()
            .try_for_each(|f| ring.check_same(f.ring()))?;
        check_length(
            "the list of variables",
            ring.variable_count(),
            self.variables + values.len(),
        )?;
        check_elements(ring.base(), values)?;
        let tape = Tape::new(ring.base().clone(), options.memory_limit());
        let inputs = values
            .iter()
            .enumerate()
            .map(|(number, &value)| tape.input(number, value))
            .collect_vec();
        let generators = self
            .on_tape(generators, &tape, &inputs)
            .ok_or(Error::TraceMismatch)?;
        let replay = Replay {
            trace: self,
            rigour: Rigour::Trusting,
            wants_minors: false,
        };
        let basis =
            finish(replay.run(&ScalarBlocks::new(tape.clone()), &generators, options))?.polynomials;
        let coordinate = |variable: usize| {
            let is_variable = |row: &usize| {
                basis.support.lead(*row).degree() == 1 && basis.support.lead(*row)[variable] == 1
            };
            match basis
                .terms((0..basis.len()).find(is_variable)?)
                .skip(1)
                .collect_vec()[..]
            {
                [] => Some(tape.zero()),
                [(monomial, c)] if monomial.is_one() => Some(tape.neg(c)),
                _ => None,
            }
        };
        let point: Option<Vec<Taped>> = (0..self.variables).map(coordinate).collect();
        let program = point.and_then(|point| tape.program_for(&point));
        Ok(Formula {
            program: program.ok_or(Error::TraceMismatch)?,
            parameter_count: values.len(),
        })
    }

    /// The monic forms of the `generators` that do not vanish at the `inputs`, if they lie on the recorded support.
    fn on_tape(
        &self,
        generators: &[Polynomial<GaloisField>],
        tape: &Tape,
        inputs: &[Taped],
    ) -> Option<Packed<Taped>> {
        let specialize = |f: &Polynomial<GaloisField>| {
            let mut terms = hashbrown::HashMap::new();
            for (monomial, c) in f.terms() {
                let parameters = (self.variables..).zip(inputs);
                let value = times_powers(tape, Tape::constant(*c), monomial, parameters);
                let sum = terms
                    .entry(monomial[..self.variables].to_vec())
                    .or_insert(tape.zero());
                *sum = tape.add(sum, &value);
            }
            terms.retain(|_, c| !tape.is_zero(c));
            terms
        };
        let rows = generators
            .iter()
            .map(specialize)
            .filter(|terms| !terms.is_empty())
            .collect_vec();
        let support = &self.generators;
        if rows.len() != support.ends.len() {
            return None;
        }
        let mut coefficients = Vec::new();
        for (row, mut terms) in rows.into_iter().enumerate() {
            let scale = tape.inverse(terms.get(&support.lead(row)[..])?)?;
            let recorded = support
                .monomials_of(row)
                .map(|monomial| terms.remove(&monomial[..]).unwrap_or(tape.zero()));
            coefficients.extend(recorded.map(|c| tape.mul(&scale, &c)));
            if !terms.is_empty() {
                return None;
            }
        }
        Some(Packed {
            support: support.clone(),
            coefficients,
        })
    }
}
