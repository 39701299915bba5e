//! A reduced Gröbner basis over any field.

use std::any::Any;
use std::sync::{Arc, OnceLock};
use std::{fmt, io};

use escalier_algebra::{
    Field, GroebnerBasis, HilbertSeries, Monomial, Options, Order, Statistics, WideField,
};

use super::field::Coefficients;
use super::polynomial::{AnyPolynomial, ErasedPolynomial, typed_all};
use super::ring::AnyRing;
use crate::front::Result;

/// A [`GroebnerBasis`] whose field is chosen at run time. Cloning it is cheap.
///
/// The engine's own bases become this type by `From`, so that the [writers](crate::write) take them.
#[derive(Clone)]
pub struct AnyBasis {
    ring: AnyRing,
    basis: Arc<dyn ErasedBasis>,
    unwrapped: Unwrapped,
}

/// A copy of a value over a [`WideField`], made over the field inside when that is first asked for.
pub(super) type Unwrapped = Arc<OnceLock<Box<dyn Any + Send + Sync>>>;

impl AnyBasis {
    pub(super) fn wrap<F: Coefficients>(basis: GroebnerBasis<F>) -> Self {
        Self::erasing(AnyRing::wrap(basis.ring().clone()), basis)
    }

    pub(super) fn erasing(ring: AnyRing, basis: impl ErasedBasis) -> Self {
        Self {
            ring,
            basis: Arc::new(basis),
            unwrapped: Unwrapped::default(),
        }
    }

    /// The ring, whose order is the one that this is a basis for.
    pub fn ring(&self) -> &AnyRing {
        &self.ring
    }

    /// The number of elements.
    pub fn len(&self) -> usize {
        self.basis.len()
    }

    /// Whether the ideal is zero.
    pub fn is_empty(&self) -> bool {
        self.len() == 0
    }

    /// The number of terms in all the elements together.
    pub fn term_count(&self) -> usize {
        self.basis.term_count()
    }

    /// The elements, by increasing leading monomial. Each is copied when it is reached.
    pub fn polynomials(&self) -> impl ExactSizeIterator<Item = AnyPolynomial> {
        self.elements().map(|element| element.to_any())
    }

    /// The leading monomials, in increasing order.
    pub fn leading_monomials(&self) -> Vec<&Monomial> {
        self.basis.leading_monomials()
    }

    /// The work that it took to compute.
    pub fn statistics(&self) -> &Statistics {
        self.basis.statistics()
    }

    /// The engine's own basis, if the field is an `F`. A finite field of up to 2^64 elements is always a
    /// [`GaloisField`](escalier_algebra::GaloisField) here.
    pub fn downcast_ref<F: Field>(&self) -> Option<&GroebnerBasis<F>> {
        let any: &dyn Any = &*self.basis;
        any.downcast_ref().or_else(|| {
            let wide: &GroebnerBasis<WideField> = any.downcast_ref()?;
            let field: &F = wide.ring().base().inner()?;
            self.unwrapped
                .get_or_init(|| Box::new(wide.transferred(field.clone())))
                .downcast_ref()
        })
    }

    /// Over parameters, the [conditions](GroebnerBasis::conditions) as text, if they are known.
    pub fn conditions(&self) -> Option<Vec<String>> {
        self.basis.conditions()
    }

    /// The same basis, under whose conditions the `polynomials` are defined too.
    #[doc(hidden)]
    pub fn where_defined(&self, polynomials: &[AnyPolynomial], options: &Options) -> Result<Self> {
        self.basis.where_defined(polynomials, options)
    }

    /// The remainder of `f`, which is zero exactly if `f` lies in the ideal.
    pub fn normal_form(&self, f: &AnyPolynomial, options: &Options) -> Result<AnyPolynomial> {
        self.basis.normal_form(f, options)
    }

    /// The Hilbert series of the leading ideal, which gives the dimension and the degree.
    pub fn hilbert_series(&self, options: &Options) -> Result<HilbertSeries> {
        self.basis.hilbert_series(options)
    }

    /// The reduced basis of the same ideal under another order.
    pub fn convert(&self, order: Order, options: &Options) -> Result<Self> {
        self.basis.convert(order, options)
    }

    pub(crate) fn elements(&self) -> impl ExactSizeIterator<Item = &dyn ErasedPolynomial> {
        (0..self.len()).map(|index| self.basis.element(index))
    }

    pub(crate) fn write_system(&self, out: &mut dyn io::Write) -> io::Result<()> {
        self.basis.write_system(out)
    }
}

impl PartialEq for AnyBasis {
    fn eq(&self, other: &Self) -> bool {
        self.ring == other.ring && self.polynomials().eq(other.polynomials())
    }
}

impl fmt::Display for AnyBasis {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.basis.fmt(f)
    }
}

impl fmt::Debug for AnyBasis {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "[{self}] in {:?}", self.ring)
    }
}

pub(super) trait ErasedBasis: Any + fmt::Display + Send + Sync {
    fn len(&self) -> usize;
    fn term_count(&self) -> usize;
    fn element(&self, index: usize) -> &dyn ErasedPolynomial;
    fn leading_monomials(&self) -> Vec<&Monomial>;
    fn statistics(&self) -> &Statistics;
    fn conditions(&self) -> Option<Vec<String>>;
    fn where_defined(&self, polynomials: &[AnyPolynomial], options: &Options) -> Result<AnyBasis>;
    fn normal_form(&self, f: &AnyPolynomial, options: &Options) -> Result<AnyPolynomial>;
    fn hilbert_series(&self, options: &Options) -> Result<HilbertSeries>;
    fn convert(&self, order: Order, options: &Options) -> Result<AnyBasis>;
    fn write_system(&self, out: &mut dyn io::Write) -> io::Result<()>;
}

impl<F: Coefficients> ErasedBasis for GroebnerBasis<F> {
    fn len(&self) -> usize {
        self.len()
    }

    fn term_count(&self) -> usize {
        self.term_count()
    }

    fn element(&self, index: usize) -> &dyn ErasedPolynomial {
        &self.polynomials()[index]
    }

    fn leading_monomials(&self) -> Vec<&Monomial> {
        self.leading_monomials().collect()
    }

    fn statistics(&self) -> &Statistics {
        self.statistics()
    }

    fn conditions(&self) -> Option<Vec<String>> {
        let field = self.ring().base();
        Some(self.conditions()?.iter().map(|c| field.format(c)).collect())
    }

    fn where_defined(&self, polynomials: &[AnyPolynomial], options: &Options) -> Result<AnyBasis> {
        let typed = typed_all(polynomials, self.ring())?;
        Ok(AnyBasis::wrap(self.where_defined(&typed, options)?))
    }

    fn normal_form(&self, f: &AnyPolynomial, options: &Options) -> Result<AnyPolynomial> {
        let remainder = self.normal_form(f.typed(self.ring())?, options)?;
        Ok(AnyPolynomial::wrap(remainder))
    }

    fn hilbert_series(&self, options: &Options) -> Result<HilbertSeries> {
        Ok(self.hilbert_series(options)?)
    }

    fn convert(&self, order: Order, options: &Options) -> Result<AnyBasis> {
        Ok(AnyBasis::wrap(self.convert(order, options)?))
    }

    fn write_system(&self, out: &mut dyn io::Write) -> io::Result<()> {
        self.write_system(out)
    }
}
