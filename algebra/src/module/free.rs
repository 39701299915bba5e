//! The free module that vectors belong to: a ring, a rank and an order.

use std::fmt;
use std::sync::Arc;

use itertools::Itertools;

use super::encoding::{Encoding, check_rank, flat_order, flat_ring};
use super::{AnyModuleOrder, Vector};
use crate::error::{Error, Result, check_length};
use crate::polynomial::{Polynomial, PolynomialRing};
use crate::ring::{Field, Ring};

/// The vectors of one length over a polynomial ring, under a [module order](super::ModuleOrder). Cloning is cheap.
///
/// ```
/// # use escalier_algebra as escalier;
/// use escalier::{FreeModule, Grevlex, PolynomialRing, Rationals, TermOverPosition};
///
/// let ring = PolynomialRing::new(Rationals, ["x", "y"], Grevlex)?;
/// let module = FreeModule::new(&ring, 2, TermOverPosition)?;
/// let [x, y] = ring.variables()?;
/// assert_eq!(module.vector(&[&x + 1, &x * &y])?, module.parse("[x + 1, x*y]")?);
/// # Ok::<(), escalier::Error>(())
/// ```
#[derive(Clone)]
pub struct FreeModule<F: Field> {
    parts: Arc<Parts<F>>,
}

struct Parts<F: Field> {
    ring: PolynomialRing<F>,
    order: AnyModuleOrder,
    flat_ring: PolynomialRing<F>,
    encoding: Encoding,
}

impl<F: Field> FreeModule<F> {
    /// The module of this `rank` over `ring`. The `order` extends that of the ring to vectors.
    pub fn new(
        ring: &PolynomialRing<F>,
        rank: usize,
        order: impl Into<AnyModuleOrder>,
    ) -> Result<Self> {
        Self::under(ring, rank, order.into())
    }

    pub(crate) fn under(
        ring: &PolynomialRing<F>,
        rank: usize,
        order: AnyModuleOrder,
    ) -> Result<Self> {
        check_rank(rank)?;
        order.validate(ring.order(), ring.variable_count(), rank)?;
        let shifts = (0..rank)
            .map(|position| order.shift(position))
            .collect_vec();
        let parts = Parts {
            ring: ring.clone(),
            flat_ring: flat_ring(ring, flat_order(&order, ring.order()))?,
            encoding: Encoding::with_shifts(&shifts, ring.variable_count())?,
            order,
        };
        Ok(Self {
            parts: Arc::new(parts),
        })
    }

    /// The ring of the entries.
    pub fn ring(&self) -> &PolynomialRing<F> {
        &self.parts.ring
    }

    /// The number of entries in a vector.
    pub fn rank(&self) -> usize {
        self.parts.encoding.rank()
    }

    /// The module order.
    pub fn order(&self) -> &AnyModuleOrder {
        &self.parts.order
    }

    /// The degrees of the unit vectors, which the order gives.
    pub fn shifts(&self) -> Vec<i64> {
        (0..self.rank())
            .map(|position| self.order().shift(position))
            .collect()
    }

    /// The zero vector.
    pub fn zero(&self) -> Vector<F> {
        self.wrap(self.flat_ring().zero())
    }

    /// The vector with these `entries`.
    pub fn vector(&self, entries: &[Polynomial<F>]) -> Result<Vector<F>> {
        check_length("the vector", entries.len(), self.rank())?;
        let mut terms = Vec::new();
        for (position, entry) in entries.iter().enumerate() {
            self.ring().check_same(entry.ring())?;
            for (monomial, c) in entry.terms() {
                terms.push((self.encoding().join(monomial, position), c.clone()));
            }
        }
        Ok(self.wrap(self.flat_ring().polynomial(terms)?))
    }

    pub(crate) fn flat_ring(&self) -> &PolynomialRing<F> {
        &self.parts.flat_ring
    }

    pub(crate) fn encoding(&self) -> &Encoding {
        &self.parts.encoding
    }

    /// The vector that a `flat` polynomial stands for.
    pub(crate) fn wrap(&self, flat: Polynomial<F>) -> Vector<F> {
        Vector {
            module: self.clone(),
            flat,
        }
    }

    /// Fails unless `other` is this module.
    pub(super) fn check_same(&self, other: &Self) -> Result<()> {
        if self == other {
            return Ok(());
        }
        Err(Error::ShapeMismatch(format!(
            "the operands belong to different modules: {self:?} and {other:?}"
        )))
    }
}

impl<F: Field> PartialEq for FreeModule<F> {
    fn eq(&self, other: &Self) -> bool {
        Arc::ptr_eq(&self.parts, &other.parts)
            || self.ring() == other.ring()
                && self.rank() == other.rank()
                && self.order() == other.order()
    }
}

impl<F: Field> Eq for FreeModule<F> {}

impl<F: Field> fmt::Debug for FreeModule<F> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(
            f,
            "rank {} under {} over {}",
            self.rank(),
            self.order(),
            self.ring().name()
        )
    }
}
