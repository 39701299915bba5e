//! Sparse polynomials in several variables.

pub(crate) mod arithmetic;
pub(crate) mod division;
mod fractions;
pub(crate) mod gcd;
pub(crate) mod geobuckets;
pub(crate) mod interpolation;
mod operators;
pub(crate) mod packed;
pub(crate) mod pseudo_division;
pub(crate) mod remaindering;
mod resultant;
mod ring;
mod specialization;

use std::fmt;
use std::hash::{Hash, Hasher};

pub use gcd::GcdCoefficients;
use itertools::Itertools;
pub use ring::PolynomialRing;
pub(crate) use ring::{MOST_VARIABLES, symbol_names};

pub(crate) use self::specialization::times_powers;
use crate::error::{Error, Result, check_length};
use crate::monomial::Monomial;
use crate::notation;
use crate::options::Options;
use crate::ring::{Field, Ring, check_elements};
use crate::sort;

/// A monomial with its coefficient.
pub(crate) type Term<R> = (Monomial, <R as Ring>::Element);

/// An element of a [`PolynomialRing`]: its non-zero terms, largest first.
///
/// The operators `+`, `-` and `*` take polynomials, references to them and integers.
///
/// ```
/// # use escalier_algebra as escalier;
/// use escalier::{Lex, PolynomialRing, Rationals};
///
/// let ring = PolynomialRing::new(Rationals, ["x", "y"], Lex)?;
/// let [x, y] = ring.variables()?;
/// let f = (&x + 2 * &y).pow(2) - 1;
/// assert_eq!(f.to_string(), "x^2+4*x*y+4*y^2-1");
/// assert_eq!(f.leading_monomial(), Some(&[2, 0].into()));
/// assert_eq!(f.derivative(1), 4 * x + 8 * y);
/// # Ok::<(), escalier::Error>(())
/// ```
///
/// # Panics
/// The operators panic if the operands' rings differ or an exponent passes
/// [`Monomial::MAX_EXPONENT`]. The `checked_` methods return these as errors.
#[derive(Clone)]
pub struct Polynomial<R: Ring> {
    ring: PolynomialRing<R>,
    terms: Vec<Term<R>>,
}

impl<R: Ring> Polynomial<R> {
    /// The ring that this belongs to.
    pub fn ring(&self) -> &PolynomialRing<R> {
        &self.ring
    }

    /// The monomials with their coefficients, largest first.
    pub fn terms(&self) -> &[(Monomial, R::Element)] {
        &self.terms
    }

    /// The monomials of the terms, largest first.
    pub(crate) fn monomials(&self) -> impl Iterator<Item = &Monomial> + Clone {
        self.terms.iter().map(|(monomial, _)| monomial)
    }

    /// The terms, largest first, without a copy.
    pub(crate) fn into_terms(self) -> Vec<Term<R>> {
        self.terms
    }

    /// Whether this is zero.
    pub fn is_zero(&self) -> bool {
        self.terms.is_empty()
    }

    /// The largest monomial, unless this is zero.
    pub fn leading_monomial(&self) -> Option<&Monomial> {
        self.terms.first().map(|(monomial, _)| monomial)
    }

    /// The coefficient of the largest monomial, unless this is zero.
    pub fn leading_coefficient(&self) -> Option<&R::Element> {
        self.terms.first().map(|(_, coefficient)| coefficient)
    }

    /// The leading monomial of a polynomial known to be non-zero.
    pub(crate) fn lead(&self) -> &Monomial {
        let (monomial, _) = &self.terms[0];
        monomial
    }

    /// The coefficient of `monomial`.
    pub fn coefficient(&self, monomial: &Monomial) -> R::Element {
        match self.terms.iter().find(|(m, _)| m == monomial) {
            Some((_, coefficient)) => coefficient.clone(),
            None => self.ring.base().zero(),
        }
    }

    /// The total degree, unless this is zero.
    pub fn degree(&self) -> Option<u64> {
        self.terms
            .iter()
            .map(|(monomial, _)| monomial.degree())
            .max()
    }

    /// Whether all terms have one total degree.
    pub fn is_homogeneous(&self) -> bool {
        self.terms.iter().map(|(m, _)| m.degree()).all_equal()
    }

    /// The value at `point`, which has a coordinate for each variable.
    pub fn evaluate(&self, point: &[R::Element]) -> Result<R::Element> {
        self.evaluate_in(self.ring.base(), Clone::clone, point)
    }

    /// The value at `point` in any `ring` that `embed` maps the coefficients into. In a
    /// polynomial ring this is substitution.
    pub fn evaluate_in<S: Ring>(
        &self,
        ring: &S,
        embed: impl Fn(&R::Element) -> S::Element,
        point: &[S::Element],
    ) -> Result<S::Element> {
        check_length("the point", point.len(), self.ring.variable_count())?;
        check_elements(ring, point)?;
        let mut sum = ring.zero();
        for (monomial, coefficient) in &self.terms {
            let value = times_powers(ring, embed(coefficient), monomial, point.iter().enumerate());
            sum = ring.add(&sum, &value);
        }
        Ok(sum)
    }

    /// The substitution of these `images` in `ring` for the first variables. It is an error if another variable occurs.
    pub fn substitute(
        &self,
        images: &[Self],
        ring: &PolynomialRing<R>,
        options: &Options,
    ) -> Result<Self> {
        if self.ring.base() != ring.base() {
            return Err(Error::RingMismatch(self.ring.name(), ring.name()));
        }
        let mut terms = Vec::new();
        let mut collected_count = 0;
        for (monomial, c) in &self.terms {
            let mut product = ring.constant(c.clone());
            for variable in monomial.support() {
                let image = images.get(variable).ok_or_else(|| {
                    Error::ShapeMismatch(format!("variable {} has no image", variable + 1))
                })?;
                let power = image.pow_with(monomial[variable], options)?;
                product = product.mul_with(&power, options)?;
            }
            terms.extend(product.into_terms());
            // Like terms are collected whenever the list has doubled, which bounds both the time and the memory.
            if terms.len() > 2 * collected_count {
                terms = ring.collect(terms).into_terms();
                collected_count = terms.len();
            }
        }
        Ok(ring.collect(terms))
    }

    /// The partial derivative by the variable at `index`.
    ///
    /// # Panics
    /// If there is none.
    pub fn derivative(&self, index: usize) -> Self {
        let base = self.ring.base();
        let variable = Monomial::variable(self.ring.variable_count(), index);
        let terms = self.terms.iter().filter(|(m, _)| m[index] > 0);
        let terms = terms.map(|(m, c)| {
            let exponent = base.from_i64(m[index].into());
            (m.colon(&variable), base.mul(c, &exponent))
        });
        self.ring
            .sorted(terms.filter(|(_, c)| !base.is_zero(c)).collect())
    }

    /// The terms of largest weight: the initial form for these `weights`.
    pub fn initial_form(&self, weights: &[i64]) -> Result<Self> {
        check_length(
            "the weight vector",
            weights.len(),
            self.ring.variable_count(),
        )?;
        let weight = |m: &Monomial| -> i128 {
            m.iter()
                .zip(weights)
                .map(|(&e, &w)| i128::from(e) * i128::from(w))
                .sum()
        };
        let top = self.terms.iter().map(|(m, _)| weight(m)).max();
        Ok(self.filter(|m| Some(weight(m)) == top))
    }

    /// The terms whose monomials pass the test.
    pub(crate) fn filter(&self, keep: impl Fn(&Monomial) -> bool) -> Self {
        let kept = self.terms.iter().filter(|(m, _)| keep(m));
        self.ring.sorted(kept.cloned().collect())
    }

    /// The same polynomial in another `ring` over the same coefficients. Variables are matched by
    /// name, and `ring` needs only those that occur.
    pub fn to_ring(&self, ring: &PolynomialRing<R>) -> Result<Self> {
        if self.ring.base() != ring.base() {
            return Err(Error::RingMismatch(self.ring.name(), ring.name()));
        }
        // A missing name is an error only if its variable occurs.
        let places: Vec<Result<usize>> =
            self.ring.names().map(|name| ring.index_of(name)).collect();
        let mut terms = Vec::with_capacity(self.terms.len());
        for (monomial, c) in &self.terms {
            let mut moved = Monomial::one(ring.variable_count());
            for i in monomial.support() {
                moved.exponents_mut()[places[i].clone()?] = monomial[i];
            }
            terms.push((moved, c.clone()));
        }
        Ok(ring.collect(terms))
    }

    /// The image in `ring` under a map of monomials.
    pub(crate) fn map_monomials(
        &self,
        ring: &PolynomialRing<R>,
        map: impl Fn(&Monomial) -> Monomial,
    ) -> Self {
        ring.collect(self.terms.iter().map(|(m, c)| (map(m), c.clone())))
    }

    /// The polynomial of `ring`, which has the same variables and order, with the `image` of each
    /// coefficient.
    pub(crate) fn map_coefficients<S: Ring>(
        &self,
        ring: &PolynomialRing<S>,
        mut image: impl FnMut(&R::Element) -> S::Element,
    ) -> Polynomial<S> {
        let terms = self.terms.iter().map(|(m, c)| (m.clone(), image(c)));
        ring.sorted(terms.filter(|(_, c)| !ring.base().is_zero(c)).collect())
    }

    /// The degree in each variable, as the least common multiple of the monomials.
    pub(crate) fn degrees(&self) -> Monomial {
        let one = Monomial::one(self.ring.variable_count());
        self.monomials().fold(one, |lcm, m| lcm.lcm(m))
    }

    /// The greatest monomial that divides all those of a non-zero polynomial.
    pub(crate) fn monomial_content(&self) -> Monomial {
        self.monomials()
            .fold(self.lead().clone(), |gcd, m| gcd.colon(&gcd.colon(m)))
    }

    /// The image under a `map` of monomials that keeps their order.
    pub(crate) fn with_monomials(&self, map: impl Fn(&Monomial) -> Monomial) -> Self {
        self.ring.sorted(
            self.terms
                .iter()
                .map(|(m, c)| (map(m), c.clone()))
                .collect(),
        )
    }

    /// Whether no variable occurs.
    pub(crate) fn is_constant(&self) -> bool {
        self.leading_monomial().is_none_or(Monomial::is_one)
    }

    /// The same terms under the order of `ring`.
    pub(crate) fn reorder(&self, ring: &PolynomialRing<R>) -> Self {
        self.map_monomials(ring, Monomial::clone)
    }
}

impl<F: Field> Polynomial<F> {
    /// This divided by its leading coefficient; zero stays zero.
    pub fn monic(&self) -> Self {
        let field = self.ring.base();
        if let Some(lead) = self.leading_coefficient()
            && !field.is_one(lead)
            && let Some(inverse) = field.inverse(lead)
        {
            return self.scale(&inverse);
        }
        self.clone()
    }
}

impl<R: Ring> PartialEq for Polynomial<R> {
    fn eq(&self, other: &Self) -> bool {
        self.terms == other.terms && self.ring == other.ring
    }
}

impl<R: Ring> Eq for Polynomial<R> {}

impl<R: Ring> Hash for Polynomial<R> {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.terms.hash(state);
    }
}

impl<R: Ring> fmt::Display for Polynomial<R> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut sum = notation::Sum::default();
        for (monomial, c) in &self.terms {
            sum.push(self.ring.base(), c, &self.ring.format_product(monomial));
        }
        f.pad(&sum.finish())
    }
}

impl<R: Ring> fmt::Debug for Polynomial<R> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}

/// Sorts non-zero `polynomials` of one ring by increasing leading monomial.
pub(crate) fn sort_by_leads<R: Ring>(polynomials: &mut [Polynomial<R>]) {
    sort::by(polynomials, |f, g| {
        f.ring().order().compare(f.lead(), g.lead())
    });
}
