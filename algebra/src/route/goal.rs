//! What a route is to arrive at.

use crate::groebner::GroebnerBasis;
use crate::order::{BlockOrder, Grevlex, Order, WeightOrder};
use crate::polynomial::PolynomialRing;
use crate::ring::{Field, Ring};

/// The basis that is wanted.
#[derive(Clone)]
pub(crate) struct Goal {
    pub(crate) order: Order,
    /// The order eliminates this many leading variables, and only elements that lack them are wanted.
    pub(crate) dropped: usize,
    /// An order with the same wanted elements, which is cheaper to reach from grevlex.
    nearer_order: Option<Order>,
}

impl Goal {
    /// The whole basis under `order`.
    pub(crate) fn whole(order: impl Into<Order>) -> Self {
        Self {
            order: order.into(),
            dropped: 0,
            nearer_order: None,
        }
    }

    /// The basis under `order` of the elements that lack the first `dropped` variables, and have only
    /// the `kept` others.
    ///
    /// From generators, two blocks are cheapest. From a grevlex basis, it is Bayer and Stillman's
    /// order: the degree in the dropped variables, and then grevlex on all.
    pub(crate) fn eliminating(dropped: usize, order: Order, kept: usize) -> Self {
        if dropped == 0 {
            return Self::whole(order);
        }
        let weights = [vec![1; dropped], vec![0; kept]].concat();
        Self {
            nearer_order: order
                .is_grevlex()
                .then(|| WeightOrder::new(weights, Grevlex).into()),
            order: BlockOrder::new([(Grevlex.into(), dropped), (order, kept)]).into(),
            dropped,
        }
    }

    pub(super) fn has_nearer_order(&self) -> bool {
        self.nearer_order.is_some()
    }

    /// The same elements, under the order that is cheapest to reach from grevlex.
    pub(crate) fn nearest(&self) -> Self {
        Self {
            order: self.nearer_order.as_ref().unwrap_or(&self.order).clone(),
            ..self.clone()
        }
    }

    /// The same `ring` under this order.
    pub(crate) fn ring<R: Ring>(&self, ring: &PolynomialRing<R>) -> PolynomialRing<R> {
        ring.with_valid_order(self.order.clone())
    }

    /// Whether a `basis` under any order shows that no element is wanted. Each would lead with a
    /// multiple of one of its leading monomials, and all of those have a dropped variable.
    pub(super) fn is_seen_to_be_empty<F: Field>(&self, basis: &GroebnerBasis<F>) -> bool {
        let mut leads = basis.leading_monomials();
        leads.all(|lead| lead.support().any(|i| i < self.dropped))
    }

    /// The wanted elements of a whole `basis`. It is enough to look at the leading monomials.
    pub(crate) fn select<F: Field>(&self, basis: GroebnerBasis<F>) -> GroebnerBasis<F> {
        if self.dropped == 0 {
            return basis;
        }
        let elements = basis.polynomials().iter();
        let kept = elements.filter(|g| g.lead().support().all(|i| i >= self.dropped));
        let statistics = basis.statistics().clone();
        GroebnerBasis::from_reduced(basis.ring(), kept.cloned().collect(), statistics)
            .with_conditions_of(&basis)
    }
}
