//! Solving the system of one weight by the course that an earlier word took.
//!
//! A replay gives members of the ideal. If they include 1, or an equation S_i = c for every unknown S_i, they settle
//! the system whether or not they are a basis. So the rows that reduced to zero are skipped, and nothing is taken on
//! trust. A word that no trace settles is solved in full, and its course is kept.
//!
//! A trace that keeps giving codewords is compiled to a formula, which is far quicker still. A formula proves nothing,
//! but a codeword within the radius needs no proof.

use std::sync::atomic::{AtomicU64, Ordering};
use std::sync::{Arc, Mutex, PoisonError};

use escalier_algebra::{Error, Formula, GaloisField, GroebnerBasis, Options, Ring, Trace};

use super::newton::{NewtonSystem, Poly, as_constant};
use crate::error::Result;

/// The typical word takes one course if it has a codeword at this distance, and another if it has none. Over small
/// fields, a few more are common.
const MOST_KEPT: usize = 4;

/// What a system says of the syndromes.
pub(super) enum Verdict {
    NoSolution,
    /// If there is a solution, it has these.
    Only(Vec<u64>),
    /// They may take several values on the solutions of this basis.
    Open(GroebnerBasis<GaloisField>),
}

/// The few things that were last of use, the most recent first.
#[derive(Debug)]
struct Recent<T>(Mutex<Vec<Arc<T>>>);

impl<T> Recent<T> {
    fn new() -> Self {
        Self(Mutex::default())
    }

    fn all(&self) -> Vec<Arc<T>> {
        self.0
            .lock()
            .unwrap_or_else(PoisonError::into_inner)
            .clone()
    }

    fn put_first(&self, item: Arc<T>) {
        let mut items = self.0.lock().unwrap_or_else(PoisonError::into_inner);
        items.retain(|other| !Arc::ptr_eq(other, &item));
        items.insert(0, item);
        items.truncate(MOST_KEPT);
    }
}

/// A system with what earlier words have taught of it.
#[derive(Debug)]
pub(super) struct TracedSystem {
    pub(super) system: NewtonSystem,
    traces: Recent<Trace>,
    formulas: Recent<Formula>,
    /// How many codewords at this distance no formula has found.
    misses: AtomicU64,
}

impl TracedSystem {
    pub(super) fn new(system: NewtonSystem) -> Self {
        Self {
            system,
            traces: Recent::new(),
            formulas: Recent::new(),
            misses: AtomicU64::new(0),
        }
    }

    /// The first result that `check` gives on the syndromes that the formulas guess from the `known` ones.
    pub(super) fn guess<T>(
        &self,
        known: &[u64],
        check: impl Fn(&[u64]) -> Result<Option<T>>,
    ) -> Result<Option<T>> {
        for formula in self.formulas.all() {
            if let Some(point) = formula.evaluate(known)?
                && let Some(result) = check(&self.system.syndromes_at(&point, known))?
            {
                self.formulas.put_first(formula);
                return Ok(Some(result));
            }
        }
        Ok(None)
    }

    /// Notes that the word last solved, with these `known` syndromes, had a codeword that no formula found. A new
    /// formula is made each time that the count of those doubles, so that little is lost where formulas do not serve.
    pub(super) fn note_miss(&self, known: &[u64], options: &Options) -> Result<()> {
        let misses = self.misses.fetch_add(1, Ordering::Relaxed) + 1;
        if misses > 1
            && misses.is_power_of_two()
            && let Some(trace) = self.traces.all().first()
        {
            match trace.formula(&self.system.general_equations()?, known, options) {
                Err(Error::TraceMismatch) => {}
                formula => self.formulas.put_first(Arc::new(formula?)),
            }
        }
        Ok(())
    }

    pub(super) fn solve(&self, syndromes: &[Poly], options: &Options) -> Result<Verdict> {
        let ring = &self.system.ring;
        let equations = self.system.equations(syndromes)?;
        for trace in self.traces.all() {
            let members = match trace.consequences(ring, &equations, options) {
                Err(Error::TraceMismatch) => continue,
                members => members?,
            };
            if let Some(verdict) = settled_by(&members, syndromes) {
                self.traces.put_first(trace);
                return Ok(verdict);
            }
        }
        let (trace, basis) = Trace::learn(ring, &equations, options)?;
        let Some(verdict) = settled_by(basis.polynomials(), syndromes) else {
            return Ok(Verdict::Open(basis));
        };
        self.traces.put_first(Arc::new(trace));
        Ok(verdict)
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
