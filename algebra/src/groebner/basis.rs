//! A reduced Gröbner basis, and what can be read off it.

use std::fmt;
use std::sync::{Arc, OnceLock};

use super::{Statistics, buchberger, f4};
use crate::error::{Error, Result};
use crate::monomial::Monomial;
use crate::options::Options;
use crate::order::Order;
use crate::polynomial::division::remainder;
use crate::polynomial::packed::Packed;
use crate::polynomial::{Polynomial, PolynomialRing};
use crate::ring::{Field, Ideal, transfer};

/// The reduced Gröbner basis of an ideal: monic, and sorted by increasing leading monomial.
///
/// Only an engine or [`verify`](Self::verify) makes one, so its normal forms are canonical.
/// Cloning is cheap.
///
/// ```
/// # use escalier_algebra as escalier;
/// use escalier::{Ideal, Lex, PolynomialRing, Rationals};
///
/// let ring = PolynomialRing::new(Rationals, ["x", "y"], Lex)?;
/// let basis = ring.parse_ideal("x^2 + y^2 - 1, x - y")?.groebner_basis()?;
/// assert_eq!(basis.to_string(), "y^2-1/2,\nx-y");
/// assert!(basis.contains(&ring.parse("2x*y - 1")?));
/// # Ok::<(), escalier::Error>(())
/// ```
#[derive(Clone)]
pub struct GroebnerBasis<F: Field> {
    ring: PolynomialRing<F>,
    packed: Arc<Packed<F::Element>>,
    /// Unpacked on first use: large bases are often only printed or converted.
    polynomials: Arc<OnceLock<Vec<Polynomial<F>>>>,
    statistics: Statistics,
    /// Over parameters, the conditions, if they are known.
    pub(super) conditions: Option<Arc<[F::Element]>>,
}

impl<F: Field> GroebnerBasis<F> {
    pub(crate) fn from_packed(
        ring: &PolynomialRing<F>,
        packed: impl Into<Arc<Packed<F::Element>>>,
        statistics: Statistics,
    ) -> Self {
        Self {
            ring: ring.clone(),
            packed: packed.into(),
            polynomials: Arc::default(),
            statistics,
            conditions: None,
        }
    }

    pub(crate) fn from_reduced(
        ring: &PolynomialRing<F>,
        polynomials: Vec<Polynomial<F>>,
        statistics: Statistics,
    ) -> Self {
        let packed = Arc::new(Packed::new(&polynomials));
        Self {
            ring: ring.clone(),
            packed,
            polynomials: Arc::new(polynomials.into()),
            statistics,
            conditions: None,
        }
    }

    /// The reduced form of `polynomials`, if they pass Buchberger's criterion. No chance is
    /// involved. Otherwise [`Error::NotABasis`] names a pair that fails.
    pub fn verify(
        ring: &PolynomialRing<F>,
        polynomials: &[Polynomial<F>],
        options: &Options,
    ) -> Result<Self> {
        polynomials
            .iter()
            .try_for_each(|g| ring.check_same(g.ring()))?;
        let (numbers, nonzero): (Vec<usize>, Vec<_>) = (1..)
            .zip(polynomials.iter().cloned())
            .filter(|(_, g)| !g.is_zero())
            .unzip();
        if let Some(pair) = buchberger::failing_pair(ring, &nonzero, options)? {
            return Err(Error::NotABasis(format!(
                "the S-polynomial of elements {} and {} leaves a remainder with leading monomial {}",
                numbers[pair.first],
                numbers[pair.second],
                ring.format_monomial(&pair.lead)
            )));
        }
        let reduced = buchberger::interreduce(nonzero, options)?;
        Self::from_reduced(ring, reduced, Statistics::of("criterion"))
            .assuming_leads_of(polynomials, options)
    }

    /// The basis that was stored as these `polynomials` and `conditions`. Nothing is checked.
    #[doc(hidden)]
    pub fn restored(
        ring: &PolynomialRing<F>,
        polynomials: Vec<Polynomial<F>>,
        conditions: Option<Vec<F::Element>>,
    ) -> Self {
        Self {
            conditions: conditions.map(Arc::from),
            ..Self::from_reduced(ring, polynomials, Statistics::default())
        }
    }

    /// The same basis over a `field` that wraps this one's, or that this one's wraps.
    #[doc(hidden)]
    pub fn transferred<T: Field>(&self, field: T) -> GroebnerBasis<T> {
        let packed = self.packed.map(transfer::<F, T>);
        let mut basis =
            GroebnerBasis::from_packed(&self.ring.over(field), packed, self.statistics.clone());
        basis.conditions = self
            .conditions
            .as_ref()
            .map(|all| all.iter().map(transfer::<F, T>).collect());
        basis
    }

    /// This, with the `earlier` work counted in.
    pub(crate) fn after(mut self, earlier: &Statistics) -> Self {
        self.statistics = earlier.then(&self.statistics);
        self
    }

    /// This, with the `later` work counted in.
    pub(crate) fn before(mut self, later: &Statistics) -> Self {
        self.statistics = self.statistics.then(later);
        self
    }

    pub(crate) fn packed(&self) -> &Arc<Packed<F::Element>> {
        &self.packed
    }

    /// The ring, whose order is that of the basis.
    pub fn ring(&self) -> &PolynomialRing<F> {
        &self.ring
    }

    /// The elements.
    pub fn polynomials(&self) -> &[Polynomial<F>] {
        self.polynomials
            .get_or_init(|| self.packed.unpack(&self.ring))
    }

    /// The number of elements.
    pub fn len(&self) -> usize {
        self.packed.len()
    }

    /// Whether there are no elements: the ideal is zero.
    pub fn is_empty(&self) -> bool {
        self.len() == 0
    }

    /// The number of terms in all the elements.
    pub fn term_count(&self) -> usize {
        self.packed.coefficients.len()
    }

    /// The largest total degree of a term, or zero if there is none.
    pub(crate) fn degree(&self) -> u64 {
        let terms = (0..self.len()).flat_map(|row| self.packed.support.monomials_of(row));
        terms.map(Monomial::degree).max().unwrap_or(0)
    }

    /// The work that went into this basis.
    pub fn statistics(&self) -> &Statistics {
        &self.statistics
    }

    /// The minimal generators of the leading ideal, smallest first.
    pub fn leading_monomials(&self) -> impl ExactSizeIterator<Item = &Monomial> + Clone {
        (0..self.len()).map(|row| self.packed.support.lead(row))
    }

    /// Whether the ideal is the whole ring, so that the system has no solution.
    pub fn is_unit(&self) -> bool {
        self.leading_monomials().any(Monomial::is_one)
    }

    /// Whether the quotient has finite dimension: there are finitely many solutions, or none.
    pub fn is_zero_dimensional(&self) -> bool {
        let is_bounded = |i| {
            self.leading_monomials()
                .any(|m| m.support().all(|j| j == i))
        };
        (0..self.ring.variable_count()).all(is_bounded)
    }

    /// The canonical representative of `f` modulo the ideal.
    pub fn normal_form(&self, f: &Polynomial<F>, options: &Options) -> Result<Polynomial<F>> {
        self.ring.check_same(f.ring())?;
        remainder(
            self.lower_high_powers(f, options)?,
            self.polynomials(),
            options,
        )
    }

    /// The normal forms of many polynomials, in one matrix.
    pub fn normal_forms(
        &self,
        polynomials: &[Polynomial<F>],
        options: &Options,
    ) -> Result<Vec<Polynomial<F>>> {
        polynomials
            .iter()
            .try_for_each(|f| self.ring.check_same(f.ring()))?;
        let lowered = polynomials
            .iter()
            .map(|f| self.lower_high_powers(f, options))
            .collect::<Result<Vec<_>>>()?;
        Ok(f4::normal_forms(self, &Packed::new(&lowered), options)?.unpack(&self.ring))
    }

    /// Whether `order` picks the same leading monomials, and so has this same reduced basis.
    pub fn is_basis_for(&self, order: impl Into<Order>) -> Result<bool> {
        let order = order.into();
        order.validate(self.ring.variable_count())?;
        let leads = |(row, lead): (usize, &Monomial)| {
            self.packed
                .terms(row)
                .all(|(m, _)| order.compare(lead, m).is_ge())
        };
        Ok(self.leading_monomials().enumerate().all(leads))
    }
}

impl<F: Field> Ideal for GroebnerBasis<F> {
    type Ring = PolynomialRing<F>;

    fn ring(&self) -> &PolynomialRing<F> {
        &self.ring
    }

    /// # Panics
    /// Where [`normal_form`](Self::normal_form) returns an error.
    fn reduce(&self, f: &Polynomial<F>) -> Polynomial<F> {
        self.normal_form(f, &Options::new())
            .unwrap_or_else(|error| panic!("{error}"))
    }
}

impl<'a, F: Field> IntoIterator for &'a GroebnerBasis<F> {
    type Item = &'a Polynomial<F>;
    type IntoIter = std::slice::Iter<'a, Polynomial<F>>;

    fn into_iter(self) -> Self::IntoIter {
        self.polynomials().iter()
    }
}

impl<F: Field> std::ops::Index<usize> for GroebnerBasis<F> {
    type Output = Polynomial<F>;

    fn index(&self, index: usize) -> &Polynomial<F> {
        &self.polynomials()[index]
    }
}

impl<F: Field> PartialEq for GroebnerBasis<F> {
    fn eq(&self, other: &Self) -> bool {
        self.ring == other.ring
            && self.len() == other.len()
            && (0..self.len()).all(|row| self.packed.terms(row).eq(other.packed.terms(row)))
    }
}

impl<F: Field> Eq for GroebnerBasis<F> {}

impl<F: Field> fmt::Debug for GroebnerBasis<F> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{:?}:\n{self}", self.ring)
    }
}
