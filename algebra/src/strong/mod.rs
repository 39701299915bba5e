//! Strong Gröbner bases, over a Euclidean domain or a quotient of one.
//!
//! Over a ring, a leading coefficient cannot be divided away, so the leading *term* takes the place of the
//! leading monomial. A basis is *strong* if the leading term of each member of the ideal is a multiple of
//! one of its own. Modulo N, the work is done in the domain with N as one more generator.
//!
//! | file | holds |
//! |---|---|
//! | `route.rs` | the race of two ways to a basis, and its reduced form |
//! | `completion.rs` | Buchberger's algorithm, with S-polynomials and G-polynomials |
//! | `pairs.rs` | its critical pairs, and the criteria on their terms |
//! | `reducers.rs` | division, in which coefficients leave remainders too |
//!
//! References: Kandri-Rody and Kapur, "Computing a Gröbner basis of a polynomial ideal over a Euclidean
//! domain" (1988); Eder, Pfister and Popescu, "Standard bases over Euclidean domains" (2021).

mod completion;
mod pairs;
mod reducers;
mod route;

use std::fmt;
use std::sync::Arc;

use itertools::Itertools;
use reducers::{Reducers, Remainders};

use crate::error::{Error, Result};
use crate::groebner::Statistics;
use crate::monomial::Monomial;
use crate::options::{Algorithm, Options};
use crate::order::Order;
use crate::polynomial::{Polynomial, PolynomialRing};
use crate::ring::{EuclideanDomain, EuclideanQuotient, Ideal, Ring, check_elements};
use crate::route::Goal;

/// The reduced strong Gröbner basis of an ideal, over the integers, Z/N or any other
/// [`EuclideanQuotient`]. Cloning is cheap.
///
/// Each ideal has exactly one, which these rules define:
///
/// - The leading term of each member of the ideal is a multiple of that of an element, and no element's
///   leading term is a multiple of another's. The elements are sorted by increasing leading monomial.
/// - Each leading coefficient is [normalised](EuclideanDomain::normalize). Modulo N, it divides N.
/// - Each other coefficient is a [remainder](EuclideanDomain::rem) by the leading coefficient of every
///   element whose leading monomial divides its own. Over Z, that is at least zero and less than it.
///
/// ```
/// # use escalier_algebra as escalier;
/// use escalier::{Grevlex, Ideal, Integers, Options, PolynomialRing, StrongBasis};
///
/// let ring = PolynomialRing::new(Integers, ["x", "y"], Grevlex)?;
/// let basis = StrongBasis::new(&ring, &ring.parse_list("2x, 3y")?, &Options::new())?;
/// assert_eq!(basis.to_string(), "3*y,\n2*x,\nx*y");
/// assert_eq!(basis.reduce(&ring.parse("7x - y")?).to_string(), "x+2*y");
/// # Ok::<(), escalier::Error>(())
/// ```
#[derive(Clone)]
pub struct StrongBasis<R: EuclideanQuotient> {
    ring: PolynomialRing<R>,
    polynomials: Arc<[Polynomial<R>]>,
    /// The basis of the ideal's preimage over the domain, which contains the modulus.
    reducers: Arc<Reducers<R::Domain>>,
    statistics: Statistics,
}

impl<R: EuclideanQuotient> StrongBasis<R> {
    /// The basis of the ideal of the `generators`, under the order of their `ring`. No chance is involved.
    pub fn new(
        ring: &PolynomialRing<R>,
        generators: &[Polynomial<R>],
        options: &Options,
    ) -> Result<Self> {
        let (basis, statistics) = basis_over_domain(ring, generators, 0, options)?;
        Ok(Self::with_preimage(ring, basis, statistics))
    }

    /// The basis under `order` of the ideal's members that lack the `variables`, in the ring of the others.
    pub fn eliminating(
        ring: &PolynomialRing<R>,
        generators: &[Polynomial<R>],
        variables: &[&str],
        order: impl Into<Order>,
        options: &Options,
    ) -> Result<Self> {
        for name in variables {
            ring.index_of(name)?;
        }
        let (dropped, kept): (Vec<_>, Vec<_>) =
            ring.names().partition(|name| variables.contains(name));
        let subring = PolynomialRing::new(ring.base().clone(), kept.iter().copied(), order)?;
        let goal = Goal::eliminating(dropped.len(), subring.order().clone(), kept.len());
        let names = dropped.iter().chain(&kept).copied();
        let whole = PolynomialRing::new(ring.base().clone(), names, goal.order)?;
        let move_over =
            |f: &Polynomial<R>| ring.check_same(f.ring()).and_then(|()| f.to_ring(&whole));
        let generators: Vec<_> = generators.iter().map(move_over).try_collect()?;
        let (basis, statistics) = basis_over_domain(&whole, &generators, dropped.len(), options)?;

        let preimage_ring = preimage_ring(&subring);
        let restrict = |g: &Polynomial<_>| {
            g.map_monomials(&preimage_ring, |m| Monomial::new(&m[dropped.len()..]))
        };
        Ok(Self::with_preimage(
            &subring,
            basis.iter().map(restrict).collect(),
            statistics,
        ))
    }

    fn with_preimage(
        ring: &PolynomialRing<R>,
        basis: Vec<Polynomial<R::Domain>>,
        statistics: Statistics,
    ) -> Self {
        let modulus = ring.base().defining_ideal();
        let images = basis
            .iter()
            .map(|g| g.map_coefficients(ring, |c| modulus.reduce(c)));
        Self {
            ring: ring.clone(),
            polynomials: images.filter(|g| !g.is_zero()).collect(),
            reducers: Arc::new(Reducers::of(basis)),
            statistics,
        }
    }

    /// The ring, whose order is that of the basis.
    pub fn ring(&self) -> &PolynomialRing<R> {
        &self.ring
    }

    /// The elements.
    pub fn polynomials(&self) -> &[Polynomial<R>] {
        &self.polynomials
    }

    /// The work that went into this basis.
    pub fn statistics(&self) -> &Statistics {
        &self.statistics
    }

    /// The canonical representative of `f` modulo the ideal, whose coefficients are all remainders.
    pub fn normal_form(&self, f: &Polynomial<R>, options: &Options) -> Result<Polynomial<R>> {
        self.ring.check_same(f.ring())?;
        let preimage = f.map_coefficients(&preimage_ring(&self.ring), Clone::clone);
        let remainder = self
            .reducers
            .remainder(preimage, 0, Remainders::Canonical, options)?;
        Ok(remainder.map_coefficients(&self.ring, Clone::clone))
    }

    /// Confirms that `candidate` is a strong basis of the same ideal, and tells whether it is this reduced
    /// one, in any sequence. Otherwise [`Error::NotABasis`] says why not.
    pub fn confirm(&self, candidate: &[Polynomial<R>], options: &Options) -> Result<bool> {
        for (number, g) in (1..).zip(candidate) {
            if let Some(term) = self.normal_form(g, options)?.terms().first() {
                return Err(Error::NotABasis(format!(
                    "element {number} is not in the ideal: its normal form leads with {}",
                    self.ring.sorted(vec![term.clone()])
                )));
            }
        }
        let modulus = self.ring.base().defining_ideal();
        let domain = modulus.ring();
        let nonzero = candidate.iter().filter(|g| !g.is_zero()).collect_vec();
        for element in self.polynomials() {
            let (monomial, c) = &element.terms()[0];
            // Modulo N, a coefficient has the same multiples as its gcd with N.
            let divides = |g: &&Polynomial<R>| {
                let (lead, coefficient) = &g.terms()[0];
                lead.divides(monomial)
                    && domain.is_zero(&domain.rem(c, &domain.gcd(coefficient, modulus.generator())))
            };
            if !nonzero.iter().any(divides) {
                return Err(Error::NotABasis(format!(
                    "the ideal has an element that leads with {}, which no leading term given divides",
                    self.ring.term(monomial.clone(), c.clone())
                )));
            }
        }
        Ok(nonzero.len() == self.polynomials.len()
            && self.polynomials.iter().all(|g| nonzero.contains(&g)))
    }
}

/// The same variables and order over the domain.
fn preimage_ring<R: EuclideanQuotient>(ring: &PolynomialRing<R>) -> PolynomialRing<R::Domain> {
    ring.over(ring.base().defining_ideal().ring().clone())
}

/// The reduced basis of the `generators` and the modulus, over the domain. The first `dropped_count`
/// variables are eliminated.
fn basis_over_domain<R: EuclideanQuotient>(
    ring: &PolynomialRing<R>,
    generators: &[Polynomial<R>],
    dropped_count: usize,
    options: &Options,
) -> Result<(Vec<Polynomial<R::Domain>>, Statistics)> {
    if !matches!(options.algorithm, Algorithm::Auto | Algorithm::Buchberger) {
        return Err(Error::InvalidArgument(format!(
            "{} is no field, so Buchberger's algorithm is the only one over it",
            ring.base().name()
        )));
    }
    let preimage_ring = preimage_ring(ring);
    let mut preimages =
        vec![preimage_ring.constant(ring.base().defining_ideal().generator().clone())];
    for f in generators {
        ring.check_same(f.ring())?;
        check_elements(ring.base(), f.terms().iter().map(|(_, c)| c))?;
        preimages.push(f.map_coefficients(&preimage_ring, Clone::clone));
    }
    route::reduced_basis(&preimage_ring, &preimages, dropped_count, options)
}

impl<R: EuclideanQuotient> Ideal for StrongBasis<R> {
    type Ring = PolynomialRing<R>;

    fn ring(&self) -> &PolynomialRing<R> {
        &self.ring
    }

    /// # Panics
    /// Where [`normal_form`](Self::normal_form) returns an error.
    fn reduce(&self, f: &Polynomial<R>) -> Polynomial<R> {
        self.normal_form(f, &Options::new())
            .unwrap_or_else(|error| panic!("{error}"))
    }
}

impl<R: EuclideanQuotient> PartialEq for StrongBasis<R> {
    fn eq(&self, other: &Self) -> bool {
        self.ring == other.ring && self.polynomials == other.polynomials
    }
}

impl<R: EuclideanQuotient> Eq for StrongBasis<R> {}

impl<R: EuclideanQuotient> fmt::Display for StrongBasis<R> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.polynomials() {
            [] => f.write_str("0"),
            elements => write!(f, "{}", elements.iter().format(",\n")),
        }
    }
}

impl<R: EuclideanQuotient> fmt::Debug for StrongBasis<R> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{:?}:\n{self}", self.ring)
    }
}
