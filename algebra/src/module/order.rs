//! Module orders: the open trait, and a handle that holds any of them.

use std::any::TypeId;
use std::cmp::Ordering;
use std::fmt;
use std::str::FromStr;
use std::sync::Arc;

use super::{PositionOverTerm, TermOverPosition};
use crate::error::{Error, Result};
use crate::monomial::Monomial;
use crate::order::Order;
use crate::random::Random;
use crate::ring::Internal;

/// The number of random trials of an order's axioms.
const TRIALS: usize = 256;

/// Sample exponents are below this, so that ties, where mistakes tend to lie, are frequent.
const EXPONENT_BOUND: u64 = 3;

/// A monomial times a unit vector.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct ModuleMonomial<'a> {
    /// The exponent of each variable.
    pub exponents: &'a [u32],
    /// The number of the unit vector, from 0.
    pub position: usize,
}

/// A total order on the terms of vectors, which multiplication by a monomial keeps and never lowers.
///
/// One method makes an order that runs through every engine:
///
/// ```
/// # use escalier_algebra as escalier;
/// use escalier::{Grevlex, ModuleMonomial, ModuleOrder, Order, PolynomialRing, Rationals};
/// use std::cmp::Ordering;
///
/// /// Position over term, with the last position largest.
/// #[derive(Debug)]
/// struct LastFirst;
///
/// impl ModuleOrder for LastFirst {
///     fn compare(&self, order: &Order, a: ModuleMonomial, b: ModuleMonomial) -> Ordering {
///         a.position.cmp(&b.position).then_with(|| order.compare(a.exponents, b.exponents))
///     }
/// }
///
/// let ring = PolynomialRing::new(Rationals, ["x", "y"], Grevlex)?;
/// let basis = ring.parse_submodule("[1, x], [1, y]", LastFirst)?.groebner_basis()?;
/// assert_eq!(basis.to_string(), "[x-y, 0],\n[1, y],\n[1, x]");
/// # Ok::<(), escalier::Error>(())
/// ```
pub trait ModuleOrder: fmt::Debug + Send + Sync + 'static {
    /// Compares `a` and `b`, over a ring that has this monomial `order`.
    fn compare(&self, order: &Order, a: ModuleMonomial<'_>, b: ModuleMonomial<'_>) -> Ordering;

    /// The order's name. Two orders of one type and one name are taken to be the same.
    fn name(&self) -> String {
        format!("{self:?}")
    }

    /// The degree of the unit vector at this position. It grades the module, and tells which pairs come first.
    fn shift(&self, _position: usize) -> i64 {
        0
    }

    /// Fails unless this is an order on a module of this `rank`, over a ring with this `order` and this many
    /// `variables`. The default tries the axioms on samples, which catches mistakes but proves nothing.
    fn validate(&self, order: &Order, variables: usize, rank: usize) -> Result<()> {
        check_on_samples(&|a, b| self.compare(order, a, b), variables, rank)
            .map_err(|why| Error::InvalidOrder(format!("{}: {why}", self.name())))
    }

    /// What decides a comparison, in turn, if it is that simple. F4 then sorts by integer keys.
    #[doc(hidden)]
    fn criteria(&self, _: Internal) -> Option<Vec<Criterion>> {
        None
    }
}

/// What a built-in order looks at. Other crates cannot name this.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Criterion {
    ShiftedDegree,
    Monomial,
    Position,
}

type Comparison<'a> = &'a dyn Fn(ModuleMonomial<'_>, ModuleMonomial<'_>) -> Ordering;

/// Names an axiom that fails on samples. They are always the same, so an order is accepted always or never.
fn check_on_samples(compare: Comparison<'_>, variables: usize, rank: usize) -> Result<(), String> {
    let compare = |a: &[u32], i: usize, b: &[u32], j: usize| {
        compare(
            ModuleMonomial {
                exponents: a,
                position: i,
            },
            ModuleMonomial {
                exponents: b,
                position: j,
            },
        )
    };
    let mut random = Random::from_seed(0);
    for trial in (0..TRIALS).take_while(|_| rank > 0) {
        let [i, j] = [(); 2].map(|()| random.below(rank as u64) as usize);
        let mut sample = || -> Monomial {
            (0..variables)
                .map(|_| random.below(EXPONENT_BOUND) as u32)
                .collect()
        };
        let a = sample();
        let b = if trial % 2 == 0 { sample() } else { a.clone() };
        let multiplier = sample();
        let times =
            |m: &[u32]| -> Monomial { m.iter().zip(&*multiplier).map(|(a, b)| a + b).collect() };
        let pair = || format!("{:?} at position {i} and {:?} at position {j}", &*a, &*b);
        let ordering = compare(&a, i, &b, j);
        if ordering.is_eq() != (a == b && i == j) || compare(&b, j, &a, i) != ordering.reverse() {
            return Err(format!("it does not rank the exponents {}", pair()));
        }
        if compare(&times(&a), i, &times(&b), j) != ordering {
            return Err(format!("multiplying reorders {}", pair()));
        }
        if variables > 0 && compare(&a.times_variable(trial % variables), i, &a, i).is_le() {
            return Err(format!(
                "variable {} does not raise position {i}",
                trial % variables + 1
            ));
        }
    }
    Ok(())
}

/// Any module order, chosen at run time and cheap to clone. It parses from `top` and `pot`.
#[derive(Clone)]
pub struct AnyModuleOrder {
    inner: Arc<dyn ModuleOrder>,
    /// The type of `inner`. Orders of different types differ, even if their names agree.
    type_id: TypeId,
}

impl<O: ModuleOrder> From<O> for AnyModuleOrder {
    fn from(order: O) -> Self {
        Self {
            inner: Arc::new(order),
            type_id: TypeId::of::<O>(),
        }
    }
}

impl std::ops::Deref for AnyModuleOrder {
    type Target = dyn ModuleOrder;

    fn deref(&self) -> &Self::Target {
        &*self.inner
    }
}

impl Default for AnyModuleOrder {
    fn default() -> Self {
        TermOverPosition.into()
    }
}

impl PartialEq for AnyModuleOrder {
    fn eq(&self, other: &Self) -> bool {
        self.type_id == other.type_id
            && (Arc::ptr_eq(&self.inner, &other.inner) || self.name() == other.name())
    }
}

impl Eq for AnyModuleOrder {}

impl fmt::Debug for AnyModuleOrder {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.inner.fmt(f)
    }
}

impl fmt::Display for AnyModuleOrder {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(&self.name())
    }
}

impl FromStr for AnyModuleOrder {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        match text.trim().to_lowercase().as_str() {
            "top" => Ok(TermOverPosition.into()),
            "pot" => Ok(PositionOverTerm.into()),
            _ => Err(Error::InvalidArgument(
                "the module orders are top (term over position) and pot (position over term)"
                    .into(),
            )),
        }
    }
}
