//! The components of an ideal on which some variables u are free, taken together.
//!
//! Over the rational functions in u, just those components remain, each as finitely many points. A basis under a
//! block order with u last is a basis there too. Division by it needs the inverses of its leading coefficients, so
//! the polynomials that lie in the extended ideal, its *contraction*, are the saturation by those.
//!
//! Reference: Gianni, Trager and Zacharias, "Gröbner bases and primary decomposition of polynomial ideals" (1988).

use std::collections::BTreeMap;

use itertools::Itertools;
use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::{ToPrimitive, Zero};

use crate::convert::homogeneous::{homogeneous_ring, homogenize};
use crate::error::{Error, Result};
use crate::factor::FactorCoefficients;
use crate::field::{GaloisField, Rationals};
use crate::groebner::GroebnerBasis;
use crate::ideal::PolynomialIdeal;
use crate::lift;
use crate::monomial::{HilbertSeries, Monomial};
use crate::options::Options;
use crate::order::Grevlex;
use crate::polynomial::{Polynomial, PolynomialRing};
use crate::ring::lehmer::short_fraction;
use crate::ring::{BuiltIn, Field, FiniteField, Ring, cast, cast_ref};
use crate::route::Goal;
use crate::sort;

/// A fraction that is guessed from one residue is shorter than the prime by this many bits.
const MARGIN_BITS: u64 = 24;

pub(super) struct GenericFibre<F: Field> {
    pub(super) free: Vec<usize>,
    /// The number of points, with multiplicity.
    pub(super) degree: usize,
    pub(super) contraction: GroebnerBasis<F>,
    /// The factors that the saturation needed.
    needed: Vec<Polynomial<F>>,
}

impl<F: Field + FactorCoefficients> GenericFibre<F> {
    /// The fibre of an ideal whose dimension is the number of the `free` variables.
    pub(super) fn of(basis: &GroebnerBasis<F>, free: &[usize], options: &Options) -> Result<Self> {
        let options = &options.quiet();
        if const { BuiltIn::Rationals.is::<F>() } && !options.certify && !basis.is_empty() {
            return cast(by_lifting(cast_ref(basis), free, options));
        }
        Self::directly(basis, free, None, options)
    }

    /// A `guide` is the fibre of the same ideal at another prime.
    fn directly(
        basis: &GroebnerBasis<F>,
        free: &[usize],
        guide: Option<&Self>,
        options: &Options,
    ) -> Result<Self> {
        let ring = basis.ring();
        let bound_count = ring.variable_count() - free.len();
        let bound = (0..ring.variable_count()).filter(|variable| !free.contains(variable));
        let names = ring.names().collect_vec();
        let reordered = bound
            .chain(free.iter().copied())
            .map(|variable| names[variable]);
        let block_order = Goal::eliminating(bound_count, Grevlex.into(), free.len()).order;
        let block_ring = PolynomialRing::new(ring.base().clone(), reordered, block_order)?;
        let generators: Vec<_> = basis
            .polynomials()
            .iter()
            .map(|g| g.to_ring(&block_ring))
            .try_collect()?;
        let block_basis = block_ring.ideal(generators)?.groebner_basis_with(options)?;

        // The basis ascends, so the first element with each lead in the bound variables has the least coefficient.
        let mut leads: Vec<Monomial> = Vec::new();
        let mut denominators = Vec::new();
        for g in block_basis.polynomials() {
            let lead = &g.lead()[..bound_count];
            if !leads.iter().any(|earlier| earlier.divides(lead)) {
                leads.push(Monomial::new(lead));
                denominators.push(leading_coefficient(g, bound_count).to_ring(ring)?);
            }
        }
        let degree = HilbertSeries::of_monomial_ideal(leads, bound_count, options)?.degree();
        let degree = degree
            .to_usize()
            .ok_or_else(|| Error::TooLarge(format!("a component has degree {degree}")))?;
        let mut factors = Vec::new();
        for denominator in denominators.iter().unique() {
            factors.extend(
                denominator
                    .factor(options)?
                    .factors()
                    .iter()
                    .map(|(f, _)| f.clone()),
            );
        }
        let is_needed = |f: &Polynomial<F>| {
            guide.is_some_and(|guide| guide.needed.iter().any(|g| g.lead() == f.lead()))
        };
        let mut contraction = basis.clone();
        let mut needed = Vec::new();
        for f in sort::collect_by_key(factors.iter().unique(), |f| {
            (!is_needed(f), f.terms().len())
        }) {
            if guide.is_some_and(|guide| guide.has_leads_of(&contraction)) {
                break;
            }
            if is_needed(f) || is_zero_divisor(f, &contraction, options)? {
                contraction = contraction.saturated(f, options)?;
                needed.push(f.clone());
            }
        }
        Ok(Self {
            free: free.to_vec(),
            degree,
            contraction,
            needed,
        })
    }

    /// If so, a `basis` whose ideal lies in the contraction, or its like over another field, is the whole of it.
    fn has_leads_of<E: Field>(&self, basis: &GroebnerBasis<E>) -> bool {
        self.contraction
            .leading_monomials()
            .eq(basis.leading_monomials())
    }
}

/// Whether saturating by `f` changes the ideal, which is cheaper to see than to do. Once everything is homogeneous,
/// adding any other `f` multiplies the Hilbert series by 1 − t^degree.
fn is_zero_divisor<F: Field>(
    f: &Polynomial<F>,
    basis: &GroebnerBasis<F>,
    options: &Options,
) -> Result<bool> {
    let ring = homogeneous_ring(basis.ring())?;
    let mut generators = homogenize(basis.polynomials(), &ring)?;
    generators.extend(homogenize(std::slice::from_ref(f), &ring)?);
    let section = ring.ideal(generators)?.hilbert_series(options)?;
    let whole = basis.hilbert_series(options)?;
    let mut difference = BTreeMap::<u64, BigInt>::new();
    for (exponent, c) in whole.numerator() {
        *difference.entry(exponent).or_default() += c;
        *difference.entry(exponent + f.lead().degree()).or_default() -= c;
    }
    difference.retain(|_, c| !c.is_zero());
    Ok(!section
        .numerator()
        .eq(difference.iter().map(|(&exponent, c)| (exponent, c))))
}

/// The coefficient of the leading monomial of `g` in its first `count` variables.
fn leading_coefficient<R: Ring>(g: &Polynomial<R>, count: usize) -> Polynomial<R> {
    let mut lead = g.lead().clone();
    lead.exponents_mut()[count..].fill(0);
    g.filter(|m| m[..count] == lead[..count])
        .with_monomials(|m| m.colon(&lead))
}

/// The basis under the block order has long coefficients, and is not needed over Q. One image tells what to
/// saturate by.
fn by_lifting(
    basis: &GroebnerBasis<Rationals>,
    free: &[usize],
    options: &Options,
) -> Result<GenericFibre<Rationals>> {
    let of_image =
        |images: Vec<Polynomial<_>>, guide: Option<&GenericFibre<_>>, options: &Options| {
            let ring = images[0].ring().clone();
            let image = GroebnerBasis::from_reduced(&ring, images, Default::default());
            GenericFibre::directly(&image, free, guide, options)
        };
    let first = PolynomialIdeal::from(basis).on_random_image(
        options,
        |image| of_image(image.generators().to_vec(), None, options),
        || unreachable!("Q has an image"),
    )?;
    // No polynomial in the free variables takes away too much, so a wrong guess does no harm.
    let mut contraction = basis.clone();
    for f in first
        .needed
        .iter()
        .filter_map(|f| with_short_fractions(f, basis.ring()))
    {
        contraction = contraction.saturated(&f, options)?;
    }
    if !first.has_leads_of(&contraction) {
        let recipe = |images, options: &Options| {
            Ok(Some(of_image(images, Some(&first), options)?.contraction))
        };
        contraction = lift::by_recipe(basis.ring(), contraction.polynomials(), &recipe, options)?;
    }
    Ok(GenericFibre {
        free: first.free,
        degree: first.degree,
        contraction,
        needed: Vec::new(),
    })
}

/// The polynomial with short coefficients of which `f` is the image, if there is one.
fn with_short_fractions(
    f: &Polynomial<GaloisField>,
    ring: &PolynomialRing<Rationals>,
) -> Option<Polynomial<Rationals>> {
    let p = f.ring().base().size();
    let fraction = |&c: &u64| short_fraction(&c.into(), &p, MARGIN_BITS).map(BigRational::from);
    let terms = f
        .terms()
        .iter()
        .map(|(monomial, c)| Some((monomial.clone(), fraction(c)?)));
    Some(ring.sorted(terms.collect::<Option<_>>()?))
}
