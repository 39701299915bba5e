//! Ideals given by generators: their bases, and what can be computed from those.
//!
//! | file | holds |
//! |---|---|
//! | `route.rs`, `triangular.rs` | the shortcuts to a basis, and the way to it over Q |
//! | `conversion.rs` | the same for a change of order |
//! | `coefficients.rs` | the way over parameters and over a number field |
//! | `elimination.rs` | the elements that lack some of the variables |
//! | `operations.rs` | sums, products, intersections, quotients and saturations |
//! | `membership.rs`, `minimal_polynomial.rs` | questions about one polynomial |
//! | `confirmation.rs` | the check of a basis that comes from elsewhere |
//! | `points.rs` | the ideal of finitely many points |

mod coefficients;
mod confirmation;
mod conversion;
mod elimination;
mod membership;
mod minimal_polynomial;
mod operations;
mod points;
pub(crate) mod route;
mod squarefree;
mod triangular;

#[cfg(test)]
mod tests;

pub use confirmation::Confirmation;

use std::fmt;

use itertools::Itertools;

use crate::error::Result;
use crate::field::GaloisField;
use crate::groebner::GroebnerBasis;
use crate::lift;
use crate::monomial::HilbertSeries;
use crate::options::{Algorithm, Options};
use crate::order::{Grevlex, Order};
use crate::polynomial::{Polynomial, PolynomialRing};
use crate::ring::{BuiltIn, Field, check_elements, transfer};
use crate::route::{Goal, Journey};

/// An ideal of a polynomial ring over a field, given by generators.
///
/// ```
/// # use escalier_algebra as escalier;
/// use escalier::{Lex, PolynomialRing, Rationals};
///
/// let ring = PolynomialRing::new(Rationals, ["x", "y"], Lex)?;
/// let [x, y] = ring.variables()?;
/// let basis = ring.ideal([&x * &x + &y * &y - 1, ring.parse("x*y - 1/2")?])?.groebner_basis()?;
/// assert_eq!(basis.to_string(), "y^4-y^2+1/4,\nx+2*y^3-2*y");
/// # Ok::<(), escalier::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct PolynomialIdeal<F: Field> {
    ring: PolynomialRing<F>,
    generators: Vec<Polynomial<F>>,
}

impl<F: Field> PolynomialRing<F> {
    /// The ideal that these polynomials of this ring generate.
    pub fn ideal(
        &self,
        generators: impl IntoIterator<Item = Polynomial<F>>,
    ) -> Result<PolynomialIdeal<F>> {
        let generators = generators.into_iter().collect_vec();
        for f in &generators {
            self.check_same(f.ring())?;
        }
        let terms = generators.iter().flat_map(Polynomial::terms);
        check_elements(self.base(), terms.map(|(_, coefficient)| coefficient))?;
        Ok(PolynomialIdeal {
            ring: self.clone(),
            generators,
        })
    }

    /// The ideal of the polynomials that [`parse_list`](Self::parse_list) reads.
    pub fn parse_ideal(&self, text: &str) -> Result<PolynomialIdeal<F>> {
        self.ideal(self.parse_list(text)?)
    }
}

impl<F: Field> PolynomialIdeal<F> {
    /// The ring that the ideal lies in.
    pub fn ring(&self) -> &PolynomialRing<F> {
        &self.ring
    }

    /// The generators, as given.
    pub fn generators(&self) -> &[Polynomial<F>] {
        &self.generators
    }

    /// The same generators under another order.
    pub fn with_order(&self, order: impl Into<Order>) -> Result<Self> {
        let ring = self.ring.with_order(order)?;
        let generators = self.generators.iter().map(|f| f.reorder(&ring)).collect();
        Ok(Self { ring, generators })
    }

    /// The same ideal over a `field` that wraps this one's, or that this one's wraps.
    #[doc(hidden)]
    pub fn transferred<T: Field>(&self, field: T) -> PolynomialIdeal<T> {
        let ring = self.ring.over(field);
        let generators = self
            .generators
            .iter()
            .map(|f| f.map_coefficients(&ring, transfer::<F, T>));
        PolynomialIdeal {
            generators: generators.collect(),
            ring,
        }
    }

    /// The reduced Gröbner basis under the ring's order, with the default [`Options`].
    pub fn groebner_basis(&self) -> Result<GroebnerBasis<F>> {
        self.groebner_basis_with(&Options::new())
    }

    /// The reduced Gröbner basis under the ring's order.
    pub fn groebner_basis_with(&self, options: &Options) -> Result<GroebnerBasis<F>> {
        route::groebner_basis(self, &Goal::whole(self.ring.order().clone()), options)
    }

    /// The reduced basis under grevlex, which is usually the cheapest.
    pub(crate) fn grevlex_basis(&self, options: &Options) -> Result<GroebnerBasis<F>> {
        self.with_order(Grevlex)?
            .groebner_basis_with(&options.without_conditions())
    }

    /// The start of a journey to the reduced basis under grevlex. Buchberger's algorithm has no legs,
    /// so if that is asked for, the journey starts from its result.
    pub(crate) fn grevlex_journey(&self, options: &Options) -> Result<Journey<F>> {
        let ideal = self.with_order(Grevlex)?;
        if options.algorithm == Algorithm::Buchberger {
            return Ok(Journey::from_basis(&ideal.groebner_basis_with(options)?));
        }
        let cheap_order = route::cheap_order(&ideal, options);
        Ok(Journey::from_generators(
            &ideal.ring,
            &ideal.generators,
            cheap_order,
        ))
    }

    /// What `on_image` makes of the ideal's image over a large finite field, or else what `on_itself` makes
    /// of the ideal. The image's bases have the same terms as this ideal's, unless it is unlucky.
    pub(crate) fn on_random_image<T>(
        &self,
        options: &Options,
        on_image: impl FnOnce(&PolynomialIdeal<GaloisField>) -> Result<T>,
        on_itself: impl FnOnce() -> Result<T>,
    ) -> Result<T> {
        // The conditions are constants, so the branches that are not taken are not compiled.
        if const { BuiltIn::WordSized.is::<F>() } {
            return on_itself();
        }
        match lift::random_image(&self.ring, &self.generators, options)? {
            Some((ring, generators)) => on_image(&PolynomialIdeal { ring, generators }),
            None if const { BuiltIn::Rationals.is::<F>() } => unreachable!("Q has an image"),
            None => on_itself(),
        }
    }

    /// The same, except that a result that is to be certified comes from the ideal itself.
    pub(crate) fn on_image_unless_certified<T>(
        &self,
        options: &Options,
        on_image: impl FnOnce(&PolynomialIdeal<GaloisField>) -> Result<T>,
        on_itself: impl FnOnce() -> Result<T>,
    ) -> Result<T> {
        if options.certify {
            return on_itself();
        }
        self.on_random_image(options, on_image, on_itself)
    }

    /// Whether both generate the same ideal.
    pub fn equals(&self, other: &Self, options: &Options) -> Result<bool> {
        self.ring.check_same(&other.ring)?;
        Ok(self.grevlex_basis(options)? == other.grevlex_basis(options)?)
    }

    /// The [free variables](GroebnerBasis::free_variables) of the basis under grevlex.
    pub fn free_variables(&self, options: &Options) -> Result<Vec<usize>> {
        self.on_image_unless_certified(
            options,
            |image| image.grevlex_basis(options)?.free_variables(options),
            || self.grevlex_basis(options)?.free_variables(options),
        )
    }

    /// The Hilbert series of the leading ideal under grevlex, which gives the Krull dimension and
    /// the degree.
    pub fn hilbert_series(&self, options: &Options) -> Result<HilbertSeries> {
        self.grevlex_basis(options)?.hilbert_series(options)
    }
}

impl<F: Field> From<&GroebnerBasis<F>> for PolynomialIdeal<F> {
    fn from(basis: &GroebnerBasis<F>) -> Self {
        Self {
            ring: basis.ring().clone(),
            generators: basis.polynomials().to_vec(),
        }
    }
}

impl<F: Field> fmt::Display for PolynomialIdeal<F> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "<{}>", self.generators.iter().format(", "))
    }
}
