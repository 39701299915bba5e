//! Solving the system of one weight by the course that an earlier word took.
//!
//! A replay gives members of the ideal. If they include 1, or an equation S_i = c for every unknown S_i, they settle
//! the system whether or not they are a basis. So the rows that reduced to zero are skipped, and nothing is taken on
//! trust. A word that no trace settles is solved in full, and its course is kept.

use std::sync::{Arc, Mutex, PoisonError};

use escalier_algebra::{Error, GaloisField, GroebnerBasis, Options, Ring, Trace};

use super::newton::{NewtonSystem, Poly, as_constant};
use crate::error::Result;

/// The typical word takes one course if it has a codeword at this distance, and another if it has none. Over small
/// fields, a few more are common.
const MOST_TRACES: usize = 4;

/// What a system says of the syndromes.
pub(super) enum Verdict {
    NoSolution,
    /// If there is a solution, it has these.
    Only(Vec<u64>),
    /// They may take several values on the solutions of this basis.
    Open(GroebnerBasis<GaloisField>),
}

/// A system with the traces that have settled it, the most recent first.
#[derive(Debug)]
pub(super) struct TracedSystem {
    pub(super) system: NewtonSystem,
    traces: Mutex<Vec<Arc<Trace>>>,
}

impl TracedSystem {
    pub(super) fn new(system: NewtonSystem) -> Self {
        Self {
            system,
            traces: Mutex::default(),
        }
    }

    pub(super) fn solve(&self, syndromes: &[Poly], options: &Options) -> Result<Verdict> {
        let ring = &self.system.ring;
        let equations = self.system.equations(syndromes)?;
        let traces = self
            .traces
            .lock()
            .unwrap_or_else(PoisonError::into_inner)
            .clone();
        for trace in traces {
            let members = match trace.consequences(ring, &equations, options) {
                Err(Error::TraceMismatch) => continue,
                members => members?,
            };
            if let Some(verdict) = settled_by(&members, syndromes) {
                self.put_first(trace);
                return Ok(verdict);
            }
        }
        let (trace, basis) = Trace::learn(ring, &equations, options)?;
        let Some(verdict) = settled_by(basis.polynomials(), syndromes) else {
            return Ok(Verdict::Open(basis));
        };
        self.put_first(Arc::new(trace));
        Ok(verdict)
    }

    fn put_first(&self, trace: Arc<Trace>) {
        let mut traces = self.traces.lock().unwrap_or_else(PoisonError::into_inner);
        traces.retain(|other| !Arc::ptr_eq(other, &trace));
        traces.insert(0, trace);
        traces.truncate(MOST_TRACES);
    }
}

/// What these monic `members` of the ideal prove, if they leave none of the `syndromes` open.
fn settled_by(members: &[Poly], syndromes: &[Poly]) -> Option<Verdict> {
    if members.iter().any(|f| f.degree() == Some(0)) {
        return Some(Verdict::NoSolution);
    }
    let value = |syndrome: &Poly| {
        as_constant(syndrome).or_else(|| {
            let member = members
                .iter()
                .find(|f| f.leading_monomial() == syndrome.leading_monomial())?;
            match &member.terms()[1..] {
                [] => Some(0),
                [(monomial, c)] if monomial.is_one() => Some(member.ring().base().neg(c)),
                _ => None,
            }
        })
    };
    syndromes
        .iter()
        .map(value)
        .collect::<Option<_>>()
        .map(Verdict::Only)
}
