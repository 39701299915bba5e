//! Monomial orders: the open trait, the built-in orders, and a handle that holds any of them.

mod standard;
mod text;
mod validation;
mod weighted;

use std::any::TypeId;
use std::cmp::Ordering;
use std::fmt;
use std::sync::Arc;

pub use standard::{BlockOrder, EliminationOrder, Grevlex, Grlex, Lex};
pub use weighted::{MatrixOrder, WeightOrder};

use crate::error::Result;
use crate::monomial::position;

/// A total order on monomials that respects multiplication and has 1 as its least element.
///
/// One method makes an order that runs through every engine:
///
/// ```
/// # use escalier_algebra as escalier;
/// use escalier::{MonomialOrder, PolynomialRing, Rationals};
/// use std::cmp::Ordering;
///
/// /// Lexicographic, with the last variable largest.
/// #[derive(Debug)]
/// struct Backwards;
///
/// impl MonomialOrder for Backwards {
///     fn compare(&self, a: &[u32], b: &[u32]) -> Ordering {
///         a.iter().rev().cmp(b.iter().rev())
///     }
/// }
///
/// let ring = PolynomialRing::new(Rationals, ["x", "y"], Backwards)?;
/// assert_eq!(ring.parse("x^5 + y")?.to_string(), "y+x^5");
/// # Ok::<(), escalier::Error>(())
/// ```
pub trait MonomialOrder: fmt::Debug + Send + Sync + 'static {
    /// Compares the monomials with these exponents, each of which may be up to 2^31 − 1.
    fn compare(&self, a: &[u32], b: &[u32]) -> Ordering;

    /// The order's name. Two orders of one type and one name are taken to be the same.
    fn name(&self) -> String {
        format!("{self:?}")
    }

    /// Integer weight rows whose products with the exponents, compared in turn, give this order.
    /// Optional: with them the Gröbner walk goes straight to its target.
    fn matrix(&self, _variables: usize) -> Option<Vec<Vec<i64>>> {
        None
    }

    /// Fails unless this is a monomial order on this many variables. The default tries the axioms,
    /// and any [`matrix`](Self::matrix), on sample monomials, which catches mistakes but proves nothing.
    fn validate(&self, variables: usize) -> Result<()> {
        validation::check_on_samples(self, variables)
    }
}

/// Any monomial order, chosen at run time and cheap to clone.
///
/// It parses from `lex`, `grlex`, `grevlex`, `elim:K`, `block:grevlex/2,lex/3`, `weight:3,1,2`,
/// `weight:3,1,2:lex` and `matrix:1,1;0,-1`.
///
/// ```
/// # use escalier_algebra as escalier;
/// use escalier::{Lex, Order, WeightOrder};
///
/// let order: Order = "weight:1,3:lex".parse()?;
/// assert_eq!(order, WeightOrder::new([1, 3], Lex).into());
/// assert!(order.compare(&[2, 0], &[0, 1]).is_lt());
/// # Ok::<(), escalier::Error>(())
/// ```
#[derive(Clone)]
pub struct Order {
    inner: Arc<dyn MonomialOrder>,
    /// The type of `inner`. Orders of different types differ, even if their names agree.
    type_id: TypeId,
    /// Whether the monomials are the terms of vectors, and so hold a [position].
    has_positions: bool,
}

impl<O: MonomialOrder> From<O> for Order {
    fn from(order: O) -> Self {
        Self {
            inner: Arc::new(order),
            type_id: TypeId::of::<O>(),
            has_positions: false,
        }
    }
}

impl std::ops::Deref for Order {
    type Target = dyn MonomialOrder;

    #[inline]
    fn deref(&self) -> &Self::Target {
        &*self.inner
    }
}

impl Default for Order {
    fn default() -> Self {
        Grevlex.into()
    }
}

impl PartialEq for Order {
    fn eq(&self, other: &Self) -> bool {
        Arc::ptr_eq(&self.inner, &other.inner)
            || (self.type_id == other.type_id && self.name() == other.name())
    }
}

impl Eq for Order {}

impl fmt::Debug for Order {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.inner.fmt(f)
    }
}

impl fmt::Display for Order {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(&self.name())
    }
}

impl Order {
    pub(crate) fn has_positions(&self) -> bool {
        self.has_positions
    }

    /// How many of the first variables hold a position.
    pub(crate) fn position_variables(&self) -> usize {
        if self.has_positions {
            position::VARIABLES
        } else {
            0
        }
    }

    /// The same comparisons, on the terms of vectors or on plain monomials.
    pub(crate) fn with_positions(self, has_positions: bool) -> Self {
        Self {
            has_positions,
            ..self
        }
    }

    pub(crate) fn is_grevlex(&self) -> bool {
        self.type_id == TypeId::of::<Grevlex>()
    }

    /// Whether this is grevlex on this many variables, under whatever name.
    ///
    /// After the degree, each row of such a matrix either tells nothing new, or prefers less of the last
    /// variable that is still untied. On the untied variables, a multiple of the degree tells nothing.
    pub(crate) fn agrees_with_grevlex(&self, variables: usize) -> bool {
        if self.is_grevlex() {
            return true;
        }
        let Some(rows) = self.matrix(variables).filter(|_| self.is_graded(variables)) else {
            return false;
        };
        let mut untied = variables;
        for row in rows {
            let [others @ .., next, last] = &row[..untied] else {
                break;
            };
            if last > next || others.iter().any(|weight| weight != next) {
                return false;
            }
            untied -= usize::from(last < next);
        }
        true
    }

    /// Whether the total degree decides first.
    pub(crate) fn is_graded(&self, variables: usize) -> bool {
        if self.is_grevlex() {
            return true;
        }
        let Some(rows) = self.matrix(variables) else {
            return false;
        };
        let is_degree = |row: &Vec<i64>| row.iter().all(|&weight| weight > 0 && weight == row[0]);
        rows.first().is_none_or(is_degree)
    }
}

#[cfg(test)]
mod tests {
    use itertools::{Itertools, repeat_n};

    use super::*;

    #[test]
    fn a_matrix_agrees_with_grevlex_just_if_it_compares_alike() {
        let monomials = repeat_n(0..5u32, 3).multi_cartesian_product().collect_vec();
        let mut agreeing = 0;
        for entries in repeat_n(-1..=2, 6).multi_cartesian_product() {
            let order = Order::from(MatrixOrder::new([&[2, 2, 2], &entries[..3], &entries[3..]]));
            if order.validate(3).is_ok() {
                let mut pairs = monomials.iter().tuple_combinations();
                let is_alike = pairs.all(|(a, b)| order.compare(a, b) == Grevlex.compare(a, b));
                assert_eq!(order.agrees_with_grevlex(3), is_alike, "{order}");
                agreeing += usize::from(is_alike);
            }
        }
        assert!(agreeing > 100 && !Order::from(Lex).agrees_with_grevlex(3));
    }
}
