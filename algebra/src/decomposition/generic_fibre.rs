//! The components of an ideal on which some variables u are free, taken together.
//!
//! Over the rational functions in u, just those components remain, each as finitely many points. A basis under a
//! block order with u last is a basis there too. Division by it needs the inverses of its leading coefficients, so
//! the polynomials that lie in the extended ideal, its *contraction*, are the saturation by those.
//!
//! Reference: Gianni, Trager and Zacharias, "Gröbner bases and primary decomposition of polynomial ideals" (1988).

use itertools::Itertools;
use num_traits::ToPrimitive;

use crate::error::{Error, Result};
use crate::factor::FactorCoefficients;
use crate::field::Rationals;
use crate::groebner::GroebnerBasis;
use crate::ideal::PolynomialIdeal;
use crate::lift;
use crate::monomial::{HilbertSeries, Monomial};
use crate::options::Options;
use crate::order::Grevlex;
use crate::polynomial::{Polynomial, PolynomialRing};
use crate::ring::{BuiltIn, Field, Ring, cast, cast_ref};
use crate::route::Goal;
use crate::sort;

pub(super) struct GenericFibre<F: Field> {
    pub(super) free: Vec<usize>,
    /// The number of points, with multiplicity.
    pub(super) degree: usize,
    pub(super) contraction: GroebnerBasis<F>,
}

impl<F: Field + FactorCoefficients> GenericFibre<F> {
    /// The fibre of an ideal whose dimension is the number of the `free` variables.
    pub(super) fn of(basis: &GroebnerBasis<F>, free: &[usize], options: &Options) -> Result<Self> {
        let options = &options.quiet();
        if const { BuiltIn::Rationals.is::<F>() } && !options.certify && !basis.is_empty() {
            return cast(by_lifting(cast_ref(basis), free, options));
        }
        Self::directly(basis, free, options)
    }

    fn directly(basis: &GroebnerBasis<F>, free: &[usize], options: &Options) -> Result<Self> {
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
        let mut contraction = basis.clone();
        for factor in sort::collect_by_key(factors.iter().unique(), |f| f.terms().len()) {
            contraction = contraction.saturated(factor, options)?;
        }
        Ok(Self {
            free: free.to_vec(),
            degree,
            contraction,
        })
    }
}

/// The coefficient of the leading monomial of `g` in its first `count` variables.
fn leading_coefficient<R: Ring>(g: &Polynomial<R>, count: usize) -> Polynomial<R> {
    let mut lead = g.lead().clone();
    lead.exponents_mut()[count..].fill(0);
    g.filter(|m| m[..count] == lead[..count])
        .with_monomials(|m| m.colon(&lead))
}

/// The basis under the block order has long coefficients, and is not needed over Q. Often nothing is lifted at all.
fn by_lifting(
    basis: &GroebnerBasis<Rationals>,
    free: &[usize],
    options: &Options,
) -> Result<GenericFibre<Rationals>> {
    let of_image = |images: Vec<Polynomial<_>>, options: &Options| {
        let ring = images[0].ring().clone();
        let image = GroebnerBasis::from_reduced(&ring, images, Default::default());
        GenericFibre::directly(&image, free, options).map(|fibre| (fibre, image))
    };
    let (first, image) = PolynomialIdeal::from(basis).on_random_image(
        options,
        |image| of_image(image.generators().to_vec(), options),
        || unreachable!("Q has an image"),
    )?;
    let contraction = if first.contraction == image {
        basis.clone()
    } else {
        let recipe = |images, options: &Options| Ok(Some(of_image(images, options)?.0.contraction));
        lift::by_recipe(basis.ring(), basis.polynomials(), &recipe, options)?
    };
    Ok(GenericFibre {
        free: first.free,
        degree: first.degree,
        contraction,
    })
}
