//! What one order costs on one ideal, for comparing orders.

use std::time::{Duration, Instant};

use crate::error::Result;
use crate::function_field::RationalFunction;
use crate::groebner::GroebnerBasis;
use crate::ideal::PolynomialIdeal;
use crate::options::Options;
use crate::order::Order;
use crate::ring::{Field, Internal};

/// A basis with the figures by which orders are compared. Its size and the counts of pairs are in
/// the basis and its [statistics](GroebnerBasis::statistics).
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct OrderProfile<F: Field> {
    /// The reduced basis under the order.
    pub basis: GroebnerBasis<F>,
    /// The largest total degree of a term.
    pub largest_degree: u64,
    /// The largest [size](crate::Ring::bit_size) of a coefficient; zero over a finite field.
    pub coefficient_bits: u64,
    /// The time taken.
    pub time: Duration,
}

impl<F: Field> PolynomialIdeal<F> {
    /// Computes the basis under `order` and measures it. To see the order's own cost, choose
    /// [`Algorithm::F4`](crate::Algorithm::F4) or Buchberger: the automatic route may start elsewhere.
    pub fn profile(&self, order: impl Into<Order>, options: &Options) -> Result<OrderProfile<F>> {
        let ideal = self.with_order(order)?;
        let start = Instant::now();
        let basis = ideal.groebner_basis_with(&options.without_conditions())?;
        let time = start.elapsed();
        Ok(OrderProfile {
            largest_degree: basis.degree(),
            coefficient_bits: coefficient_bits(&basis),
            basis,
            time,
        })
    }
}

fn coefficient_bits<F: Field>(basis: &GroebnerBasis<F>) -> u64 {
    let field = basis.ring().base();
    let coefficients = basis.packed().coefficients.iter();
    let bits = |c| match F::unwrap_element(c, Internal).downcast_ref::<RationalFunction>() {
        Some(function) => function.longest_integer(),
        None => field.bit_size(c),
    };
    coefficients.map(bits).max().unwrap_or(0)
}
