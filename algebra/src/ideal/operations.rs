//! Sums, products, intersections, quotients and saturations of ideals.
//!
//! The last three come down to eliminating a new variable t. The intersection of I and J is
//! t·I + (1 − t)·J without t. For one polynomial g, the quotient I : g is (I ∩ ⟨g⟩) / g, and the
//! saturation is I + ⟨1 − t·g⟩ without t. For an ideal J, these are intersected over its generators.
//!
//! Reference: Cox, Little and O'Shea, "Ideals, Varieties, and Algorithms" (1992), chapter 4.

use itertools::Itertools;

use super::PolynomialIdeal;
use crate::error::Result;
use crate::groebner::buchberger::interreduce;
use crate::groebner::{GroebnerBasis, Statistics};
use crate::options::Options;
use crate::polynomial::Polynomial;
use crate::ring::{Field, Ring};

impl<F: Field> PolynomialIdeal<F> {
    /// The sum: the generators of both.
    pub fn sum(&self, other: &Self) -> Result<Self> {
        self.ring.check_same(&other.ring)?;
        self.ring
            .ideal(self.generators.iter().chain(&other.generators).cloned())
    }

    /// The product: each generator of one times each of the other.
    pub fn product(&self, other: &Self) -> Result<Self> {
        self.ring.check_same(&other.ring)?;
        let products = self
            .generators
            .iter()
            .cartesian_product(&other.generators)
            .map(|(f, g)| f.checked_mul(g));
        self.ring.ideal(products.collect::<Result<Vec<_>>>()?)
    }

    /// The intersection: t·I + (1 − t)·J, without t.
    ///
    /// ```
    /// # use escalier_algebra as escalier;
    /// use escalier::{Grevlex, Options, PolynomialIdeal, PolynomialRing, Rationals};
    ///
    /// let ring = PolynomialRing::new(Rationals, ["x", "y"], Grevlex)?;
    /// let x = ring.parse_ideal("x")?;
    /// let y = ring.parse_ideal("y")?;
    /// let axes = x.intersection(&y, &Options::new())?;
    /// assert_eq!(axes.to_string(), "x*y");
    /// // A basis turns back into an ideal.
    /// assert_eq!(PolynomialIdeal::from(&axes).quotient(&y, &Options::new())?.to_string(), "x");
    /// # Ok::<(), escalier::Error>(())
    /// ```
    pub fn intersection(&self, other: &Self, options: &Options) -> Result<GroebnerBasis<F>> {
        self.ring.check_same(&other.ring)?;
        let mixed = self.with_new_variable(|t, embed| {
            let ours = self.generators.iter().map(|f| t * embed(f));
            let theirs = other.generators.iter().map(|g| (1 - t) * embed(g));
            ours.chain(theirs).collect()
        })?;
        self.eliminate_new_variable(&mixed, options)
    }

    /// The quotient I : J, of the f with f·J inside I.
    pub fn quotient(&self, other: &Self, options: &Options) -> Result<GroebnerBasis<F>> {
        self.intersect_over(other, options, |g| self.quotient_by_element(g, options))
    }

    /// The quotient I : g, for a polynomial `g` that is not zero.
    fn quotient_by_element(
        &self,
        g: &Polynomial<F>,
        options: &Options,
    ) -> Result<GroebnerBasis<F>> {
        let multiples = self.intersection(&self.ring.ideal([g.clone()])?, options)?;
        let mut quotients = Vec::new();
        for multiple in multiples.polynomials() {
            let (quotient, _) = multiple.divide(std::slice::from_ref(g), options)?;
            quotients.extend(quotient);
        }
        // Dividing a Gröbner basis by a common factor leaves a Gröbner basis.
        let reduced = interreduce(quotients, options)?;
        let statistics = multiples.statistics().clone();
        GroebnerBasis::from_reduced(&self.ring, reduced, statistics)
            .assuming_leads_of(std::slice::from_ref(g), options)?
            .resting_on(&multiples, options)
    }

    /// The saturation I : J^∞, of the f with f·J^k inside I for some k.
    pub fn saturation(&self, other: &Self, options: &Options) -> Result<GroebnerBasis<F>> {
        self.intersect_over(other, options, |g| {
            self.eliminate_new_variable(&self.localize(g)?, options)
        })
    }

    /// The intersection of `part(g)` over the non-zero generators g of `other`.
    fn intersect_over(
        &self,
        other: &Self,
        options: &Options,
        part: impl Fn(&Polynomial<F>) -> Result<GroebnerBasis<F>>,
    ) -> Result<GroebnerBasis<F>> {
        self.ring.check_same(&other.ring)?;
        let one = vec![self.ring.one()];
        let unit = GroebnerBasis::from_reduced(&self.ring, one, Statistics::default());
        let mut intersection = unit.with_conditions(Some(&[]));
        for g in other.generators.iter().filter(|g| !g.is_zero()) {
            let next = part(g)?;
            intersection = if intersection.is_unit() {
                next.resting_on(&intersection, options)?
            } else if next.is_unit() || next == intersection {
                intersection.resting_on(&next, options)?
            } else {
                let both = Self::from(&intersection).intersection(&Self::from(&next), options)?;
                both.resting_on(&intersection, options)?
                    .resting_on(&next, options)?
            };
        }
        Ok(intersection)
    }
}
