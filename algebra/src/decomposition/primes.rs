//! The search for the minimal primes.
//!
//! The solutions are covered by *parts*, each of which is split further until its ideal is prime. A part is split
//! by the factors of an element of its basis if there is one that has any, since that is cheap. Otherwise the
//! components on which some variables are free are set apart from the rest, and then from each other.
//!
//! Splitting also gives pieces of the intersections of components. The parts are taken by falling dimension, so
//! such a piece is seen to lie in a component that is already known.

use std::collections::{BTreeMap, HashSet};

use super::generic_fibre::GenericFibre;
use super::points;
use super::separation::{Separation, separate};
use crate::error::Result;
use crate::factor::FactorCoefficients;
use crate::groebner::GroebnerBasis;
use crate::options::Options;
use crate::polynomial::Polynomial;
use crate::random::Random;
use crate::ring::{BuiltIn, Field, cast, cast_ref};

pub(super) fn minimal_primes<F: Field + FactorCoefficients>(
    basis: GroebnerBasis<F>,
    options: &Options,
) -> Result<Vec<GroebnerBasis<F>>> {
    let mut search = Search {
        pending: BTreeMap::new(),
        primes: Vec::new(),
        irreducibles: HashSet::new(),
        random: Random::from_seed(options.seed()),
        options,
    };
    search.add(basis, &Constraints::default())?;
    while let Some(mut highest) = search.pending.last_entry() {
        let dimension = *highest.key();
        match highest.get_mut().pop() {
            Some(part) => search.visit(part, dimension)?,
            None => drop(highest.remove()),
        }
    }
    Ok(search.primes)
}

struct Part<F: Field> {
    basis: GroebnerBasis<F>,
    constraints: Constraints<F>,
}

/// Which components of a part are wanted. The others are in other parts.
#[derive(Clone)]
struct Constraints<F: Field> {
    /// None of these vanishes on them.
    nonzero: Vec<Polynomial<F>>,
    /// These variables are free on them, and no more.
    free: Option<Vec<usize>>,
    /// Nearly every value of the free variables extends to at least this many points on each.
    least_degree: usize,
}

impl<F: Field> Default for Constraints<F> {
    fn default() -> Self {
        Self {
            nonzero: Vec::new(),
            free: None,
            least_degree: 1,
        }
    }
}

struct Search<'a, F: Field> {
    /// The parts of each dimension.
    pending: BTreeMap<usize, Vec<Part<F>>>,
    primes: Vec<GroebnerBasis<F>>,
    /// The elements of bases that have been factored in vain.
    irreducibles: HashSet<Polynomial<F>>,
    random: Random,
    options: &'a Options,
}

impl<F: Field + FactorCoefficients> Search<'_, F> {
    fn add(&mut self, basis: GroebnerBasis<F>, constraints: &Constraints<F>) -> Result<()> {
        let Some(dimension) = basis.hilbert_series(self.options)?.dimension() else {
            return Ok(());
        };
        if constraints
            .free
            .as_ref()
            .is_none_or(|free| free.len() == dimension)
        {
            let constraints = constraints.clone();
            self.pending
                .entry(dimension)
                .or_default()
                .push(Part { basis, constraints });
        }
        Ok(())
    }

    /// Whether the solutions of `basis` lie in a known component, or where one of the `nonzero` vanishes.
    fn is_covered(&self, basis: &GroebnerBasis<F>, nonzero: &[Polynomial<F>]) -> Result<bool> {
        for f in nonzero {
            if basis.normal_form(f, self.options)?.is_zero() {
                return Ok(true);
            }
        }
        for prime in &self.primes {
            if basis.includes(prime, self.options)? {
                return Ok(true);
            }
        }
        Ok(false)
    }

    fn record(&mut self, prime: GroebnerBasis<F>, constraints: &Constraints<F>) -> Result<()> {
        if !self.is_covered(&prime, &constraints.nonzero)? {
            self.primes.push(prime);
        }
        Ok(())
    }

    fn visit(&mut self, part: Part<F>, dimension: usize) -> Result<()> {
        let Part { basis, constraints } = part;
        let options = self.options;
        options.report("components", self.primes.len() as u64, None)?;
        if self.is_covered(&basis, &constraints.nonzero)? {
            return Ok(());
        }
        let nonlinear_count = basis
            .leading_monomials()
            .filter(|lead| lead.degree() > 1)
            .count();
        if const { BuiltIn::Rationals.is::<F>() } && dimension == 0 && nonlinear_count > 1 {
            let primes: Vec<GroebnerBasis<F>> = cast(points::primes(cast_ref(&basis), options)?);
            return primes
                .into_iter()
                .try_for_each(|prime| self.record(prime, &constraints));
        }
        if let Some(factors) = self.proper_factors(&basis)? {
            return self.split(&basis, factors, constraints);
        }
        // The linear elements only eliminate variables.
        if nonlinear_count <= 1 {
            return self.record(basis, &constraints);
        }
        let free = match &constraints.free {
            Some(free) => free.clone(),
            None => basis.free_variables(options)?,
        };
        let fibre = GenericFibre::of(&basis, &free, options)?;
        if constraints.free.is_none() && fibre.contraction != basis {
            self.add_rest(&basis, &fibre.contraction, constraints.clone())?;
        }
        let constraints = Constraints {
            free: Some(free),
            ..constraints
        };
        self.visit_fibre(fibre, constraints)
    }

    fn visit_fibre(
        &mut self,
        fibre: GenericFibre<F>,
        mut constraints: Constraints<F>,
    ) -> Result<()> {
        let basis = &fibre.contraction;
        if basis.is_unit() || self.is_covered(basis, &constraints.nonzero)? {
            return Ok(());
        }
        if fibre.degree == constraints.least_degree {
            return self.record(fibre.contraction, &constraints);
        }
        if let Some(factors) = self.proper_factors(basis)? {
            return self.split(basis, factors, constraints);
        }
        match separate(&fibre, &mut self.random, self.options)? {
            Separation::Prime => self.record(fibre.contraction, &constraints),
            Separation::Factors(factors) => factors.into_iter().try_for_each(|(f, degree)| {
                let least_degree = degree.max(constraints.least_degree);
                let constraints = Constraints {
                    least_degree,
                    ..constraints.clone()
                };
                self.add(basis.with([f], self.options)?, &constraints)
            }),
            Separation::BetterVariables(free) => {
                constraints.free = Some(free);
                constraints.least_degree = 1;
                self.add(fibre.contraction, &constraints)
            }
        }
    }

    /// The distinct factors of the first element of `basis` that is not irreducible.
    fn proper_factors(&mut self, basis: &GroebnerBasis<F>) -> Result<Option<Vec<Polynomial<F>>>> {
        for g in basis.polynomials() {
            if g.lead().degree() == 1 || self.irreducibles.contains(g) {
                continue;
            }
            match g.factor(&self.options.quiet())?.factors() {
                [(_, 1)] => drop(self.irreducibles.insert(g.clone())),
                factors => return Ok(Some(factors.iter().map(|(f, _)| f.clone()).collect())),
            }
        }
        Ok(None)
    }

    /// Adds a part for each of the `factors`, on which it vanishes and those before it do not.
    fn split(
        &mut self,
        basis: &GroebnerBasis<F>,
        mut factors: Vec<Polynomial<F>>,
        mut constraints: Constraints<F>,
    ) -> Result<()> {
        factors.retain(|f| !constraints.nonzero.contains(f));
        for (i, f) in factors.iter().enumerate() {
            let mut part = basis.with([f.clone()], self.options)?;
            for earlier in &factors[..i] {
                part = part.saturated(earlier, self.options)?;
            }
            self.add(part, &constraints)?;
            constraints.nonzero.push(f.clone());
        }
        Ok(())
    }

    /// Adds the solutions of `basis` outside those of a `larger` ideal. One part has those on which the first
    /// element of that does not vanish, one those on which it does and the second does not, and so on.
    fn add_rest(
        &mut self,
        basis: &GroebnerBasis<F>,
        larger: &GroebnerBasis<F>,
        mut constraints: Constraints<F>,
    ) -> Result<()> {
        let mut vanishing = basis.clone();
        while let Some(g) = vanishing.first_outside(larger, self.options)? {
            constraints.nonzero.push(g.clone());
            self.add(vanishing.saturated(g, self.options)?, &constraints)?;
            constraints.nonzero.pop();
            vanishing = vanishing.with([g.clone()], self.options)?;
        }
        Ok(())
    }
}
