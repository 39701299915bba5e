//! The built-in module orders. In each, the first position is the largest, as the first variable is.

use std::cmp::Ordering;

use itertools::Itertools;

use super::order::Criterion;
use super::{AnyModuleOrder, ModuleMonomial, ModuleOrder, Submodule};
use crate::error::{Error, Result, check_length};
use crate::monomial::{Monomial, degree};
use crate::order::Order;
use crate::ring::{Field, Internal};

/// The monomials decide, and the earlier position wins a tie. Bases are usually cheapest under this order.
#[derive(Clone, Copy, Debug, Default)]
pub struct TermOverPosition;

/// The earlier position wins, and the monomials decide a tie. A basis under this order is in echelon form.
#[derive(Clone, Copy, Debug, Default)]
pub struct PositionOverTerm;

impl ModuleOrder for TermOverPosition {
    fn compare(&self, order: &Order, a: ModuleMonomial<'_>, b: ModuleMonomial<'_>) -> Ordering {
        order
            .compare(a.exponents, b.exponents)
            .then(b.position.cmp(&a.position))
    }
    fn name(&self) -> String {
        "top".into()
    }
    fn validate(&self, _: &Order, _: usize, _: usize) -> Result<()> {
        Ok(())
    }
    fn criteria(&self, _: Internal) -> Option<Vec<Criterion>> {
        Some(vec![Criterion::Monomial, Criterion::Position])
    }
}

impl ModuleOrder for PositionOverTerm {
    fn compare(&self, order: &Order, a: ModuleMonomial<'_>, b: ModuleMonomial<'_>) -> Ordering {
        b.position
            .cmp(&a.position)
            .then_with(|| order.compare(a.exponents, b.exponents))
    }
    fn name(&self) -> String {
        "pot".into()
    }
    fn validate(&self, _: &Order, _: usize, _: usize) -> Result<()> {
        Ok(())
    }
    fn criteria(&self, _: Internal) -> Option<Vec<Criterion>> {
        Some(vec![Criterion::Position, Criterion::Monomial])
    }
}

/// The degree plus the shift of the position, with ties broken by another order.
///
/// ```
/// # use escalier_algebra as escalier;
/// use escalier::{FreeModule, Grevlex, PolynomialRing, Rationals, ShiftedOrder, TermOverPosition};
///
/// let ring = PolynomialRing::new(Rationals, ["x", "y"], Grevlex)?;
/// let module = FreeModule::new(&ring, 2, ShiftedOrder::new([0, 3], TermOverPosition))?;
/// assert_eq!(module.parse("[x^3, y]")?.leading_position(), Some(1));
/// # Ok::<(), escalier::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct ShiftedOrder {
    shifts: Vec<i64>,
    tie_break: AnyModuleOrder,
}

impl ShiftedOrder {
    /// The `shifts` are the degrees of the unit vectors.
    pub fn new(shifts: impl Into<Vec<i64>>, tie_break: impl Into<AnyModuleOrder>) -> Self {
        Self {
            shifts: shifts.into(),
            tie_break: tie_break.into(),
        }
    }
}

impl ModuleOrder for ShiftedOrder {
    fn compare(&self, order: &Order, a: ModuleMonomial<'_>, b: ModuleMonomial<'_>) -> Ordering {
        let shifted = |m: ModuleMonomial| {
            i128::from(degree(m.exponents)) + i128::from(self.shifts[m.position])
        };
        shifted(a)
            .cmp(&shifted(b))
            .then_with(|| self.tie_break.compare(order, a, b))
    }

    fn name(&self) -> String {
        format!(
            "shift:{}:{}",
            self.shifts.iter().format(","),
            self.tie_break
        )
    }

    fn shift(&self, position: usize) -> i64 {
        self.shifts[position]
    }

    fn validate(&self, order: &Order, variables: usize, rank: usize) -> Result<()> {
        check_length("the list of shifts", self.shifts.len(), rank)?;
        self.tie_break.validate(order, variables, rank)
    }

    fn criteria(&self, _: Internal) -> Option<Vec<Criterion>> {
        let mut criteria = self.tie_break.criteria(Internal)?;
        // The shifts of the tie-break would be other ones.
        if criteria.contains(&Criterion::ShiftedDegree) {
            return None;
        }
        criteria.insert(0, Criterion::ShiftedDegree);
        Some(criteria)
    }
}

/// The order that vectors g_i induce on their multipliers: m·e_i compares as the leading term of m·g_i does, and the
/// earlier position wins a tie. If the g_i are a Gröbner basis, their S-pairs give a basis of their syzygies under it.
///
/// ```
/// # use escalier_algebra as escalier;
/// use escalier::{FreeModule, Grevlex, PolynomialRing, Rationals, SchreyerOrder, Submodule};
///
/// let ring = PolynomialRing::new(Rationals, ["x", "y"], Grevlex)?;
/// let generators = Submodule::of_ideal(&ring.parse_ideal("y, x^3")?)?;
/// let module = FreeModule::new(&ring, 2, SchreyerOrder::new(&generators)?)?;
/// assert_eq!(module.parse("[x^2, y]")?.leading_position(), Some(1));
/// # Ok::<(), escalier::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct SchreyerOrder {
    /// The leading monomial of each g_i, with its position.
    leads: Vec<(Monomial, usize)>,
    /// The order of the module that they lie in.
    target: AnyModuleOrder,
}

impl SchreyerOrder {
    /// The order that the generators of `submodule` induce. None may be zero.
    pub fn new<F: Field>(submodule: &Submodule<F>) -> Result<Self> {
        let generators = submodule.generators().iter();
        let leads: Option<_> = generators
            .map(|g| g.leading_monomial().zip(g.leading_position()))
            .collect();
        Ok(Self {
            leads: leads.ok_or_else(|| {
                Error::InvalidOrder("a zero vector induces no Schreyer order".into())
            })?,
            target: submodule.module().order().clone(),
        })
    }

    /// The leading term of the image of `monomial`.
    fn image(&self, monomial: ModuleMonomial<'_>) -> (Monomial, usize) {
        let (lead, position) = &self.leads[monomial.position];
        let exponents = lead.iter().zip(monomial.exponents);
        (
            exponents.map(|(a, b)| a.saturating_add(*b)).collect(),
            *position,
        )
    }
}

impl ModuleOrder for SchreyerOrder {
    fn compare(&self, order: &Order, a: ModuleMonomial<'_>, b: ModuleMonomial<'_>) -> Ordering {
        let images = [self.image(a), self.image(b)];
        let [first, second] = images
            .each_ref()
            .map(|(exponents, position)| ModuleMonomial {
                exponents,
                position: *position,
            });
        self.target
            .compare(order, first, second)
            .then(b.position.cmp(&a.position))
    }

    fn name(&self) -> String {
        let lead = |(monomial, position): &(Monomial, usize)| {
            format!("{}@{position}", monomial.iter().format(","))
        };
        format!(
            "schreyer:{}:{}",
            self.leads.iter().map(lead).format(";"),
            self.target
        )
    }

    fn shift(&self, position: usize) -> i64 {
        let (lead, position) = &self.leads[position];
        self.target
            .shift(*position)
            .saturating_add_unsigned(lead.degree())
    }

    fn validate(&self, _: &Order, variables: usize, rank: usize) -> Result<()> {
        check_length("the list that induces the order", self.leads.len(), rank)?;
        self.leads
            .iter()
            .try_for_each(|(lead, _)| check_length("a leading monomial", lead.len(), variables))
    }
}
