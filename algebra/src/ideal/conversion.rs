//! Changing the order of a basis, over any field.
//!
//! Nothing is computed if the new order picks the same leading monomials. Otherwise `route/` chooses a
//! method. Over Q, that runs modulo primes and its result is lifted.

use super::coefficients;
use crate::convert::walk;
use crate::error::Result;
use crate::field::Rationals;
use crate::groebner::GroebnerBasis;
use crate::lift;
use crate::options::{Algorithm, Options};
use crate::order::Order;
use crate::ring::{BuiltIn, Field, cast, cast_ref};
use crate::route::{Goal, Journey};

impl<F: Field> GroebnerBasis<F> {
    /// The reduced basis of the same ideal under another order.
    ///
    /// [`Algorithm::Fglm`] and [`Algorithm::Walk`] force those methods. Otherwise a
    /// zero-dimensional ideal goes by FGLM, and any other by F4 on its homogenisation.
    ///
    /// ```
    /// # use escalier_algebra as escalier;
    /// use escalier::{Grevlex, Lex, Options, PolynomialRing, Rationals};
    ///
    /// let ring = PolynomialRing::new(Rationals, ["x", "y"], Grevlex)?;
    /// let grevlex = ring.parse_ideal("x^2 - y, y^2 - x")?.groebner_basis()?;
    /// assert_eq!(grevlex.convert(Lex, &Options::new())?.to_string(), "y^4-y,\nx-y^2");
    /// # Ok::<(), escalier::Error>(())
    /// ```
    pub fn convert(&self, order: impl Into<Order>, options: &Options) -> Result<Self> {
        let ring = self.ring().with_order(order)?;
        self.convert_to(&Goal::whole(ring.order().clone()), options)
    }

    pub(super) fn convert_to(&self, goal: &Goal, options: &Options) -> Result<Self> {
        if options.algorithm == Algorithm::Fglm {
            // FGLM is refused in positive dimension, even if there is nothing to convert.
            self.quotient_dimension(options)?;
        }
        if self.is_basis_for(goal.order.clone())? {
            let reordered = walk::reorder(self, &goal.ring(self.ring())).with_conditions_of(self);
            return Ok(goal.select(reordered).after(self.statistics()));
        }
        if const { BuiltIn::Rationals.is::<F>() } {
            cast(by_lifting(cast_ref(self), goal, options))
        } else {
            coefficients::travel(&Journey::from_basis(self), goal, options)?
                .resting_on(self, options)
        }
    }
}

/// Converts modulo primes, and lifts the result to Q.
fn by_lifting(
    basis: &GroebnerBasis<Rationals>,
    goal: &Goal,
    options: &Options,
) -> Result<GroebnerBasis<Rationals>> {
    let start = &Journey::from_basis(basis);
    if !options.certify {
        return lift::basis(start, goal, options);
    }
    // The proof needs the whole basis, so elements are dropped only after it.
    let whole = &Goal::whole(goal.order.clone());
    let convert = |options: &Options| lift::basis(start, whole, options);
    Ok(goal.select(lift::certify_conversion(basis, convert, options)?))
}
