//! Radicals, minimal primes and primary decompositions, over Q and finite fields.
//!
//! | file | holds |
//! |---|---|
//! | `graph.rs` | the generators that only define a variable, which are set aside |
//! | `primes.rs` | the search for the minimal primes, which splits an ideal until each part is prime |
//! | `generic_fibre.rs` | the components on which some variables are free, taken together |
//! | `separation.rs` | an element that tells those components apart, or shows that there is one |
//! | `points.rs` | the way to finitely many points over Q |
//! | `primary.rs`, `radical.rs` | what follows from the primes |
//!
//! All the work is done under grevlex.
//!
//! References: Gianni, Trager and Zacharias, "Gröbner bases and primary decomposition of polynomial ideals"
//! (1988); Decker, Greuel and Pfister, "Primary decomposition: algorithms and comparisons" (1999).

mod generic_fibre;
mod graph;
mod points;
mod primary;
mod primes;
mod radical;
mod separation;

use std::cmp::Reverse;

use itertools::Itertools;
use num_bigint::BigUint;

use self::graph::Graph;
use crate::error::Result;
use crate::factor::FactorCoefficients;
use crate::groebner::GroebnerBasis;
use crate::ideal::PolynomialIdeal;
use crate::monomial::Monomial;
use crate::options::Options;
use crate::order::Order;
use crate::polynomial::Polynomial;
use crate::ring::Field;
use crate::sort;

/// A prime or primary ideal in a decomposition.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Component<F: Field> {
    /// Its reduced basis.
    pub basis: GroebnerBasis<F>,
    /// The reduced basis of its radical.
    pub prime: GroebnerBasis<F>,
    /// The dimension of its set of solutions.
    pub dimension: usize,
    /// The number of its points on a general plane of the complementary dimension, with multiplicity.
    pub degree: BigUint,
    /// As many variables as the dimension. Nearly all their values extend to finitely many solutions.
    pub free_variables: Vec<usize>,
}

impl<F: Field + FactorCoefficients> PolynomialIdeal<F> {
    /// The ideals of the irreducible components of the solutions, by falling dimension and rising degree. They
    /// are irreducible over this field, and may split over an extension. The unit ideal has none.
    ///
    /// ```
    /// # use escalier_algebra as escalier;
    /// use escalier::{Grevlex, Options, PolynomialRing, Rationals};
    ///
    /// let ring = PolynomialRing::new(Rationals, ["x", "y", "z"], Grevlex)?;
    /// let primes = ring.parse_ideal("x*z, y*z")?.minimal_primes(&Options::new())?;
    /// let [plane, line] = &primes[..] else { unreachable!() };
    /// assert_eq!((plane.basis.to_string(), plane.dimension), ("z".into(), 2));
    /// assert_eq!((line.basis.to_string(), &line.free_variables[..]), ("y,\nx".into(), &[2][..]));
    /// # Ok::<(), escalier::Error>(())
    /// ```
    pub fn minimal_primes(&self, options: &Options) -> Result<Vec<Component<F>>> {
        let options = &options.in_any_dimension();
        let simpler = self.without_repeated_factors(options)?;
        let graph = Graph::of(simpler.as_ref().unwrap_or(self), options)?;
        let primes = primes::minimal_primes(graph.domain.clone(), options)?;
        let pairs = primes.into_iter().map(|prime| [prime.clone(), prime]);
        components(pairs.collect(), &graph, self.ring().order(), options)
    }

    /// Primary ideals with distinct radicals whose intersection is this ideal, and of which none can be left out.
    /// One whose radical holds that of another is *embedded*, and is one choice among many.
    pub fn primary_decomposition(&self, options: &Options) -> Result<Vec<Component<F>>> {
        let options = &options.in_any_dimension();
        let graph = Graph::of(self, options)?;
        let pairs = primary::decompose(&graph.domain, options)?;
        components(pairs, &graph, self.ring().order(), options)
    }

    /// The basis of the polynomials of which a power lies in the ideal.
    pub fn radical(&self, options: &Options) -> Result<GroebnerBasis<F>> {
        let options = &options.in_any_dimension();
        let simpler = self.without_repeated_factors(options)?;
        let graph = Graph::of(simpler.as_ref().unwrap_or(self), options)?;
        graph
            .over(radical::radical(graph.domain.clone(), options)?, options)?
            .convert(self.ring().order().clone(), options)
    }
}

/// The components of the `graph` over these bases and primes, under `order`.
fn components<F: Field>(
    pairs: Vec<[GroebnerBasis<F>; 2]>,
    graph: &Graph<F>,
    order: &Order,
    options: &Options,
) -> Result<Vec<Component<F>>> {
    let mut components = Vec::new();
    for [basis, prime] in pairs {
        let is_prime = basis == prime;
        let prime = graph.over(prime, options)?;
        let basis = if is_prime {
            prime.clone()
        } else {
            graph.over(basis, options)?
        };
        let free_variables = prime.free_variables(options)?;
        let degree = basis.hilbert_series(options)?.degree();
        // The order of the components does not depend on how they were found.
        let key = (
            Reverse(free_variables.len()),
            degree.clone(),
            prime.term_count(),
            prime.to_string(),
        );
        let converted = prime.convert(order.clone(), options)?;
        let component = Component {
            basis: if is_prime {
                converted.clone()
            } else {
                basis.convert(order.clone(), options)?
            },
            prime: converted,
            dimension: free_variables.len(),
            degree,
            free_variables,
        };
        components.push((key, component));
    }
    sort::by(&mut components, |(a, _), (b, _)| a.cmp(b));
    Ok(components
        .into_iter()
        .map(|(_, component)| component)
        .collect())
}

/// The operations that the algorithms here are written in.
impl<F: Field> GroebnerBasis<F> {
    /// The basis of the sum with the ideal of some `others`.
    fn with(
        &self,
        others: impl IntoIterator<Item = Polynomial<F>>,
        options: &Options,
    ) -> Result<Self> {
        let generators = self.polynomials().iter().cloned().chain(others);
        self.ring()
            .ideal(generators)?
            .groebner_basis_with(&options.quiet())
    }

    /// The basis of the saturation by `f`, which keeps the components on which `f` does not vanish.
    fn saturated(&self, f: &Polynomial<F>, options: &Options) -> Result<Self> {
        if self.is_unit() {
            return Ok(self.clone());
        }
        PolynomialIdeal::from(self).saturation(&self.ring().ideal([f.clone()])?, &options.quiet())
    }

    fn intersected(&self, other: &Self, options: &Options) -> Result<Self> {
        PolynomialIdeal::from(self).intersection(&other.into(), &options.quiet())
    }

    /// The first element of `other` that is not in this ideal.
    fn first_outside<'a>(
        &self,
        other: &'a Self,
        options: &Options,
    ) -> Result<Option<&'a Polynomial<F>>> {
        for g in other.polynomials() {
            if !self.normal_form(g, options)?.is_zero() {
                return Ok(Some(g));
            }
        }
        Ok(None)
    }

    /// Whether the `other` ideal lies in this one.
    fn includes(&self, other: &Self, options: &Options) -> Result<bool> {
        let is_reducible =
            |lead: &Monomial| self.leading_monomials().any(|ours| ours.divides(lead));
        Ok(other.leading_monomials().all(is_reducible)
            && self.first_outside(other, options)?.is_none())
    }
}

/// The intersection of one or more ideals. Those of like size are taken together.
fn intersection<F: Field>(
    mut bases: Vec<GroebnerBasis<F>>,
    options: &Options,
) -> Result<GroebnerBasis<F>> {
    while bases.len() > 1 {
        options.report("ideals to intersect", bases.len() as u64, None)?;
        let both = |pair: &[GroebnerBasis<F>]| match pair {
            [a, b] => a.intersected(b, options),
            _ => Ok(pair[0].clone()),
        };
        bases = bases.chunks(2).map(both).try_collect()?;
    }
    Ok(bases.remove(0))
}
