//! Dense polynomials in one variable over a field.
//!
//! ```
//! # use escalier_algebra as escalier;
//! use escalier::univariate::UnivariateRing;
//! use escalier::{EuclideanDomain, PrimeField, Ring};
//!
//! let ring = UnivariateRing::new(PrimeField::new(2)?, "x");
//! let gcd = ring.gcd(&ring.parse("x^3+x^2+x+1")?, &ring.parse("x^3+x")?);
//! assert_eq!(ring.format(&gcd), "x^2+1");
//! # Ok::<(), escalier::Error>(())
//! ```

mod characteristic;
mod composition;
mod degrees;
mod division;
mod finite;
mod product;
mod recurrence;
mod series;
mod splitting;
pub(crate) mod squarefree;
mod values;
mod vandermonde;

use std::sync::Arc;

pub(crate) use division::Divisor;
use num_bigint::BigInt;
pub use recurrence::BerlekampMassey;
pub(crate) use values::Values;
pub(crate) use vandermonde::Nodes;

use crate::error::{Error, Result};
use crate::notation;
use crate::options::Options;
use crate::ring::{EuclideanDomain, Field, Ring, Units, check_elements, invert};

/// A polynomial in one variable: an element of a [`UnivariateRing`].
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Univariate<E>(Vec<E>);

impl<E> Univariate<E> {
    /// The polynomial with these coefficients in `ring`, constant term first.
    pub fn new<R: Ring<Element = E>>(ring: &R, coefficients: impl IntoIterator<Item = E>) -> Self {
        let mut coefficients: Vec<E> = coefficients.into_iter().collect();
        while coefficients.pop_if(|top| ring.is_zero(top)).is_some() {}
        Self(coefficients)
    }

    /// The coefficients from the constant term to the leading one; none for zero.
    pub fn coefficients(&self) -> &[E] {
        &self.0
    }

    /// The degree, or `None` for zero.
    pub fn degree(&self) -> Option<usize> {
        self.0.len().checked_sub(1)
    }

    /// The value at `point` in any `ring` that `embed` maps the coefficients into.
    pub fn evaluate_in<R: Ring>(
        &self,
        ring: &R,
        embed: impl Fn(&E) -> R::Element,
        point: &R::Element,
    ) -> R::Element {
        self.coefficients()
            .iter()
            .rev()
            .fold(ring.zero(), |high, c| {
                ring.add(&ring.mul(&high, point), &embed(c))
            })
    }
}

/// Arithmetic over a `ring` that need not be a field.
impl<E: Clone> Univariate<E> {
    pub(crate) fn plus<R: Ring<Element = E>>(&self, ring: &R, other: &Self) -> Self {
        let (short, long) = if self.0.len() < other.0.len() {
            (self, other)
        } else {
            (other, self)
        };
        let overlap = short.0.iter().zip(&long.0).map(|(x, y)| ring.add(x, y));
        Self::new(ring, overlap.chain(long.0[short.0.len()..].iter().cloned()))
    }

    pub(crate) fn minus<R: Ring<Element = E>>(&self, ring: &R, other: &Self) -> Self {
        let mut difference = self.0.clone();
        difference.resize(self.0.len().max(other.0.len()), ring.zero());
        for (x, y) in difference.iter_mut().zip(&other.0) {
            *x = ring.sub(x, y);
        }
        Self::new(ring, difference)
    }

    /// Adds `factor`·x^`shift`·`other`.
    pub(crate) fn add_shifted_multiple<R: Ring<Element = E>>(
        &mut self,
        ring: &R,
        factor: &E,
        shift: usize,
        other: &Self,
    ) {
        if other.0.is_empty() {
            return;
        }
        self.0
            .resize(self.0.len().max(shift + other.0.len()), ring.zero());
        ring.add_multiple(&mut self.0[shift..], factor, &other.0);
        while self.0.pop_if(|top| ring.is_zero(top)).is_some() {}
    }

    pub(crate) fn times<R: Ring<Element = E>>(&self, ring: &R, other: &Self) -> Self {
        Self::new(ring, product::product(ring, &self.0, &other.0))
    }

    /// The polynomial over another `ring` whose coefficients are the images of these.
    pub(crate) fn map<R: Ring>(
        &self,
        ring: &R,
        image: impl Fn(&E) -> R::Element,
    ) -> Univariate<R::Element> {
        Univariate::new(ring, self.0.iter().map(image))
    }
}

/// The Euclidean domain F\[x\].
#[derive(Clone, Debug, PartialEq)]
pub struct UnivariateRing<F> {
    field: F,
    variable: Arc<str>,
}

/// A polynomial over the field `F`.
type Poly<F> = Univariate<<F as Ring>::Element>;

impl<F: Field> UnivariateRing<F> {
    /// Polynomials over `field` in the variable so named.
    pub fn new(field: F, variable: &str) -> Self {
        Self {
            field,
            variable: variable.into(),
        }
    }

    /// The field of coefficients.
    pub fn base(&self) -> &F {
        &self.field
    }

    /// The variable's name.
    pub fn variable_name(&self) -> &str {
        &self.variable
    }

    /// The polynomial with these coefficients, constant term first.
    pub fn polynomial(&self, coefficients: impl IntoIterator<Item = F::Element>) -> Poly<F> {
        Univariate::new(&self.field, coefficients)
    }

    /// A constant polynomial.
    pub fn constant(&self, value: F::Element) -> Poly<F> {
        self.polynomial([value])
    }

    /// The power x^`degree`.
    pub fn monomial(&self, degree: usize) -> Poly<F> {
        self.polynomial(std::iter::repeat_n(self.field.zero(), degree).chain([self.field.one()]))
    }

    /// The variable x.
    pub fn variable(&self) -> Poly<F> {
        self.monomial(1)
    }

    /// The monic polynomial with these roots.
    pub fn from_roots(&self, roots: impl IntoIterator<Item = F::Element>) -> Poly<F> {
        let mut product = self.one();
        for root in roots {
            let factor = self.polynomial([self.field.neg(&root), self.field.one()]);
            product = self.mul(&factor, &product);
        }
        product
    }

    /// `factor * f`.
    pub fn scale(&self, f: &Poly<F>, factor: &F::Element) -> Poly<F> {
        self.polynomial(f.coefficients().iter().map(|c| self.field.mul(c, factor)))
    }

    /// The value of `f` at `point`.
    pub fn evaluate(&self, f: &Poly<F>, point: &F::Element) -> F::Element {
        f.evaluate_in(&self.field, Clone::clone, point)
    }

    /// The formal derivative.
    pub fn derivative(&self, f: &Poly<F>) -> Poly<F> {
        let terms = (0..).zip(f.coefficients()).skip(1);
        self.polynomial(terms.map(|(i, c)| self.field.mul(&self.field.from_i64(i), c)))
    }

    /// The polynomial of least degree through the `(x, y)` points, whose x must differ.
    pub fn interpolate(&self, points: &[(F::Element, F::Element)]) -> Result<Poly<F>> {
        let (f, _) = self.interpolate_with(points, &Options::new())?;
        Ok(f)
    }

    /// The same within the limits of the `options`, and the monic polynomial that vanishes at each x.
    pub(crate) fn interpolate_with(
        &self,
        points: &[(F::Element, F::Element)],
        options: &Options,
    ) -> Result<(Poly<F>, Poly<F>)> {
        let field = &self.field;
        check_elements(field, points.iter().flat_map(|(x, y)| [x, y]))?;
        // Newton's method: `f` passes through the points so far, and `vanishing` is zero at them.
        let mut f = self.zero();
        let mut vanishing = self.one();
        for (x, y) in points {
            options.check()?;
            let error = field.sub(y, &self.evaluate(&f, x));
            let Some(step) = field.div(&error, &self.evaluate(&vanishing, x)) else {
                let x = field.format(x);
                return Err(Error::InvalidArgument(format!("two points have x = {x}")));
            };
            f.add_shifted_multiple(field, &step, 0, &vanishing);
            vanishing = self.mul(&vanishing, &self.from_roots([x.clone()]));
        }
        Ok((f, vanishing))
    }

    /// The monic gcd, within the limits of the `options`.
    pub(crate) fn gcd_with(&self, f: &Poly<F>, g: &Poly<F>, options: &Options) -> Result<Poly<F>> {
        let mut f = f.clone();
        let mut g = g.clone();
        while !self.is_zero(&g) {
            (_, f) = self.div_rem_with(&f, &g, options)?;
            std::mem::swap(&mut f, &mut g);
        }
        Ok(self.normalize(&f))
    }

    /// The inverse of `f` modulo a `modulus` of positive degree, if there is one.
    pub(crate) fn inverse_modulo(
        &self,
        f: &Poly<F>,
        modulus: &Poly<F>,
        options: &Options,
    ) -> Result<Option<Poly<F>>> {
        // Each remainder is congruent to its multiplier times `f`.
        let mut remainders = [modulus.clone(), self.div_rem_with(f, modulus, options)?.1];
        let mut multipliers = [self.zero(), self.one()];
        while remainders[1].degree() > Some(0) {
            let (quotient, remainder) =
                self.div_rem_with(&remainders[0], &remainders[1], options)?;
            let multiplier = self.sub(&multipliers[0], &self.mul(&quotient, &multipliers[1]));
            // Over Q, monic remainders have far shorter coefficients.
            let unit = self.normalizing_unit(&remainder);
            remainders[0] = self.mul(&unit, &remainder);
            multipliers[0] = self.mul(&unit, &multiplier);
            remainders.swap(0, 1);
            multipliers.swap(0, 1);
        }
        Ok(self
            .unit_inverse(&remainders[1])
            .map(|unit| self.mul(&unit, &multipliers[1])))
    }

    /// Whether `f` has no repeated root in any extension.
    pub(crate) fn is_separable(&self, f: &Poly<F>, options: &Options) -> Result<bool> {
        Ok(self.is_one(&self.gcd_with(f, &self.derivative(f), options)?))
    }

    /// The product of the distinct factors of `f` whose multiplicity the characteristic does not
    /// divide. This is the squarefree part if the characteristic is zero or exceeds the degree.
    pub(crate) fn separable_part(&self, f: &Poly<F>) -> Poly<F> {
        let repeated = self.gcd(f, &self.derivative(f));
        let (quotient, _) = self.div_rem(f, &repeated);
        self.normalize(&quotient)
    }
}

impl<F: Field> Ring for UnivariateRing<F> {
    type Element = Poly<F>;

    fn from_integer(&self, n: &BigInt) -> Poly<F> {
        self.constant(self.field.from_integer(n))
    }
    fn zero(&self) -> Poly<F> {
        Univariate(Vec::new())
    }
    fn one(&self) -> Poly<F> {
        self.constant(self.field.one())
    }

    fn add(&self, a: &Poly<F>, b: &Poly<F>) -> Poly<F> {
        a.plus(&self.field, b)
    }

    fn sub(&self, a: &Poly<F>, b: &Poly<F>) -> Poly<F> {
        a.minus(&self.field, b)
    }

    fn neg(&self, a: &Poly<F>) -> Poly<F> {
        Univariate(a.coefficients().iter().map(|c| self.field.neg(c)).collect())
    }

    fn mul(&self, a: &Poly<F>, b: &Poly<F>) -> Poly<F> {
        a.times(&self.field, b)
    }

    fn is_element(&self, a: &Poly<F>) -> bool {
        a.coefficients().iter().all(|c| self.field.is_element(c))
    }

    fn name(&self) -> String {
        format!("{}[{}]", self.field.name(), self.variable)
    }

    fn write(&self, a: &Poly<F>, text: &mut String) {
        let mut sum = notation::Sum::default();
        for (degree, c) in a.coefficients().iter().enumerate().rev() {
            if !self.field.is_zero(c) {
                let monomial = notation::monomial(&[&self.variable], &[degree as u32]);
                sum.push(&self.field, c, &monomial);
            }
        }
        text.push_str(&sum.finish());
    }

    fn generator(&self) -> Option<(&str, Poly<F>)> {
        Some((&self.variable, self.variable()))
    }

    fn symbols(&self) -> Vec<(&str, Poly<F>)> {
        let inner = self.field.symbols().into_iter();
        let constants = inner.map(|(name, value)| (name, self.constant(value)));
        self.generator().into_iter().chain(constants).collect()
    }
}

impl<F: Field> Units for UnivariateRing<F> {
    fn unit_inverse(&self, a: &Poly<F>) -> Option<Poly<F>> {
        (a.degree() == Some(0)).then(|| self.normalizing_unit(a))
    }
}

impl<F: Field> EuclideanDomain for UnivariateRing<F> {
    fn div_rem(&self, a: &Poly<F>, b: &Poly<F>) -> (Poly<F>, Poly<F>) {
        match b.coefficients().last() {
            Some(lead) if b.degree() <= a.degree() => {
                let inverse = invert(&self.field, lead);
                division::divide(&self.field, a, b, &inverse)
            }
            _ => (self.zero(), a.clone()),
        }
    }

    fn normalizing_unit(&self, a: &Poly<F>) -> Poly<F> {
        match a.coefficients().last() {
            Some(lead) => self.constant(invert(&self.field, lead)),
            None => self.one(),
        }
    }
}
