//! The Gröbner cone of a reduced basis.
//!
//! A weight keeps the basis if no term of an element is heavier than its leading term. So each term
//! gives one linear inequality. Most are redundant, and `double_description.rs` finds the others.
//!
//! Reference: Mora and Robbiano, "The Gröbner fan of an ideal" (1988).

use itertools::Itertools;

use super::double_description::DoubleDescription;
use crate::convert::vectors::{difference, dot};
use crate::error::Result;
use crate::groebner::GroebnerBasis;
use crate::options::Options;
use crate::order::{Grevlex, Order, WeightOrder};
use crate::ring::Field;
use crate::sort;

/// The non-negative weights for which a basis keeps its leading monomials.
///
/// ```
/// # use escalier_algebra as escalier;
/// use escalier::{Lex, Options, PolynomialRing, Rationals};
///
/// let ring = PolynomialRing::new(Rationals, ["x", "y"], Lex)?;
/// let cone = ring.parse_ideal("x^2 - y^3")?.groebner_basis()?.cone(&Options::new())?;
/// assert_eq!(cone.rays(), [[1, 0], [3, 2]]);
/// assert!(!cone.contains(&[1, 1]));
/// # Ok::<(), escalier::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Cone {
    facets: Vec<Facet>,
    rays: Vec<Vec<i64>>,
    interior: Vec<i64>,
}

/// One of the irredundant inequalities of a [`Cone`].
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Facet {
    normal: Vec<i64>,
    interior: Vec<i64>,
}

impl Facet {
    /// The primitive inward normal: `normal · w >= 0` on the cone.
    pub fn normal(&self) -> &[i64] {
        &self.normal
    }

    /// A weight in the relative interior of the facet. The cone beyond gives the same one.
    pub fn interior_weight(&self) -> &[i64] {
        &self.interior
    }

    /// Whether another cone lies beyond, rather than weights with a negative entry.
    pub fn is_flippable(&self) -> bool {
        self.normal.iter().any(|&entry| entry < 0)
    }

    /// An order whose cone lies across a flippable facet.
    pub(crate) fn order_beyond(&self) -> Order {
        let outward = self.normal.iter().map(|entry| -entry).collect_vec();
        WeightOrder::new(self.interior.clone(), WeightOrder::new(outward, Grevlex)).into()
    }
}

impl Cone {
    /// The irredundant inequalities, those of the orthant included.
    pub fn facets(&self) -> &[Facet] {
        &self.facets
    }

    /// The primitive generators of the extreme rays.
    pub fn rays(&self) -> &[Vec<i64>] {
        &self.rays
    }

    /// A positive weight strictly inside. With any tie-break, it gives the cone's basis.
    pub fn interior_weight(&self) -> &[i64] {
        &self.interior
    }

    /// Whether `weight` lies in the closed cone.
    pub fn contains(&self, weight: &[i64]) -> bool {
        weight.len() == self.interior.len()
            && self
                .facets
                .iter()
                .all(|facet| dot(&facet.normal, weight) >= 0)
    }
}

impl<F: Field> GroebnerBasis<F> {
    /// The cone of the non-negative weights under which this is the reduced basis.
    pub fn cone(&self, options: &Options) -> Result<Cone> {
        let mut description = DoubleDescription::orthant(self.ring().variable_count());
        for (row, lead) in self.leading_monomials().enumerate() {
            options.check()?;
            for (term, _) in self.packed().terms(row) {
                description.cut(&difference(lead, term), options)?;
            }
        }
        let mut facets: Vec<Facet> = description
            .facets()
            .map_ok(|(normal, interior)| Facet { normal, interior })
            .try_collect()?;
        sort::by(&mut facets, |a, b| a.normal.cmp(&b.normal));
        Ok(Cone {
            facets,
            interior: description.interior()?,
            rays: description.into_rays(),
        })
    }
}
