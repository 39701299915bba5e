//! An ideal over any field.

use std::any::Any;
use std::fmt;
use std::sync::Arc;

use escalier_algebra::{
    BestOrder, Field, GroebnerBasis, Options, Order, OrderSearch, PolynomialIdeal, Ring, Submodule,
    WideField,
};
use itertools::Itertools;

use super::basis::{AnyBasis, Unwrapped};
use super::equations::AnyEquations;
use super::factors::{AnyComponent, check_field};
use super::fan::AnyFan;
use super::field::Coefficients;
use super::modules::AnySubmodule;
use super::orders::Profile;
use super::polynomial::{AnyPolynomial, typed_all, wrap_all};
use super::ring::AnyRing;
use super::solutions::AnySolutions;
use crate::front::Result;

/// A [`PolynomialIdeal`] whose field is chosen at run time. Cloning it is cheap.
///
/// Over Z and Z/N, only `groebner_basis`, `confirm_basis` and `eliminate` apply, and the bases are
/// [strong](escalier_algebra::StrongBasis) ones.
#[derive(Clone)]
pub struct AnyIdeal {
    ring: AnyRing,
    ideal: Arc<dyn ErasedIdeal>,
    unwrapped: Unwrapped,
}

/// What is known of a candidate that is a Gröbner basis.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Verdict {
    /// Whether it is the reduced basis.
    pub is_reduced: bool,
    /// Whether no step of the check rested on chance.
    pub is_proved: bool,
}

impl AnyIdeal {
    pub(super) fn wrap<F: Coefficients>(ideal: PolynomialIdeal<F>) -> Self {
        Self::erasing(AnyRing::wrap(ideal.ring().clone()), ideal)
    }

    pub(super) fn erasing(ring: AnyRing, ideal: impl ErasedIdeal) -> Self {
        Self {
            ring,
            ideal: Arc::new(ideal),
            unwrapped: Unwrapped::default(),
        }
    }

    /// The ring that it lies in.
    pub fn ring(&self) -> &AnyRing {
        &self.ring
    }

    /// Copies of the generators, as they were given.
    pub fn generators(&self) -> Vec<AnyPolynomial> {
        self.ideal.generators()
    }

    /// The engine's own ideal, if the field is an `F`. A finite field of up to 2^64 elements is always a
    /// [`GaloisField`](escalier_algebra::GaloisField) here.
    pub fn downcast_ref<F: Field>(&self) -> Option<&PolynomialIdeal<F>> {
        let any: &dyn Any = &*self.ideal;
        any.downcast_ref().or_else(|| {
            let wide: &PolynomialIdeal<WideField> = any.downcast_ref()?;
            let field: &F = wide.ring().base().inner()?;
            self.unwrapped
                .get_or_init(|| Box::new(wide.transferred(field.clone())))
                .downcast_ref()
        })
    }

    /// The reduced Gröbner basis under the ring's order.
    pub fn groebner_basis(&self, options: &Options) -> Result<AnyBasis> {
        self.ideal.groebner_basis(options)
    }

    /// The generators as the reduced basis that they were when they were stored, with its `conditions`. Over a field
    /// nothing is checked, so this serves only this project's Python package.
    #[doc(hidden)]
    pub fn restore_basis(
        &self,
        conditions: Option<&[AnyPolynomial]>,
        options: &Options,
    ) -> Result<AnyBasis> {
        self.ideal.restore_basis(conditions, options)
    }

    /// The equations that set the generators to zero.
    pub fn to_equations(&self) -> Result<AnyEquations> {
        self.ideal.to_equations()
    }

    /// The generators as vectors of length 1, which have syzygies and a resolution.
    pub fn to_submodule(&self) -> Result<AnySubmodule> {
        self.ideal.to_submodule()
    }

    /// A reduced basis under an order that is chosen while it grows. That order is its ring's.
    pub fn dynamic_basis(&self, options: &Options) -> Result<AnyBasis> {
        self.ideal.dynamic_basis(options)
    }

    /// Checks that the generators of `candidate` are a Gröbner basis of this ideal. If they are
    /// not, the engine's error [`NotABasis`](escalier_algebra::Error::NotABasis) says why.
    pub fn confirm_basis(&self, candidate: &Self, options: &Options) -> Result<Verdict> {
        self.ideal.confirm_basis(candidate, options)
    }

    /// A multiplier for each generator such that the products add up to `f`, if `f` is a member.
    pub fn cofactors(
        &self,
        f: &AnyPolynomial,
        options: &Options,
    ) -> Result<Option<Vec<AnyPolynomial>>> {
        self.ideal.cofactors(f, options)
    }

    /// The basis, under `order`, of the members that have none of these `variables`.
    pub fn eliminate(
        &self,
        variables: &[&str],
        order: Order,
        options: &Options,
    ) -> Result<AnyBasis> {
        self.ideal.eliminate(variables, order, options)
    }

    /// The basis of the intersection with `other`.
    pub fn intersection(&self, other: &Self, options: &Options) -> Result<AnyBasis> {
        self.ideal.combine(Operation::Intersection, other, options)
    }

    /// The basis of the quotient by `other`.
    pub fn quotient(&self, other: &Self, options: &Options) -> Result<AnyBasis> {
        self.ideal.combine(Operation::Quotient, other, options)
    }

    /// The basis of the saturation by `other`.
    pub fn saturation(&self, other: &Self, options: &Options) -> Result<AnyBasis> {
        self.ideal.combine(Operation::Saturation, other, options)
    }

    /// The basis of the radical, over Q or a finite field.
    pub fn radical(&self, options: &Options) -> Result<AnyBasis> {
        self.ideal.radical(options)
    }

    /// The ideals of the irreducible components of the solutions, over Q or a finite field.
    pub fn minimal_primes(&self, options: &Options) -> Result<Vec<AnyComponent>> {
        self.ideal.components(false, options)
    }

    /// Primary ideals whose intersection is this one, over Q or a finite field.
    pub fn primary_decomposition(&self, options: &Options) -> Result<Vec<AnyComponent>> {
        self.ideal.components(true, options)
    }

    /// The numbers of as many variables as the dimension, among which the ideal has no relation.
    pub fn free_variables(&self, options: &Options) -> Result<Vec<usize>> {
        self.ideal.free_variables(options)
    }

    /// Every reduced basis, each with its cone of weights.
    pub fn groebner_fan(&self, options: &Options) -> Result<AnyFan> {
        self.ideal.groebner_fan(options)
    }

    /// The order with the smallest reduced basis that the `search` finds.
    pub fn search_order(&self, search: &OrderSearch, options: &Options) -> Result<BestOrder> {
        self.ideal.search_order(search, options)
    }

    /// An order under which the generators are a Gröbner basis, or `None` if there is none. A
    /// `budget` that runs out is an error.
    pub fn detect_order(&self, budget: f64, options: &Options) -> Result<Option<Order>> {
        self.ideal.detect_order(budget, options)
    }

    /// Over a finite field, the solutions in that field. Over Q, the real solutions to this many
    /// `digits`; the complex ones must then be finitely many.
    pub fn solve(&self, digits: u32, options: &Options) -> Result<AnySolutions> {
        self.to_equations()?.solve(digits, options)
    }

    pub(super) fn profile(
        &self,
        order: Order,
        options: &Options,
    ) -> escalier_algebra::Result<Profile> {
        self.ideal.profile(order, options)
    }

    /// The ideal inside, which must be of the same type as one in the `expected` ring.
    pub(super) fn typed<T: Any>(&self, expected: &impl Ring) -> Result<&T> {
        let any: &dyn Any = &*self.ideal;
        any.downcast_ref()
            .ok_or_else(|| self.ring.mismatch(expected.name()))
    }
}

impl fmt::Display for AnyIdeal {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "<{}>", self.generators().iter().format(", "))
    }
}

impl fmt::Debug for AnyIdeal {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{:?} in {:?}", self.generators(), self.ring)
    }
}

pub(super) enum Operation {
    Intersection,
    Quotient,
    Saturation,
}

pub(super) trait ErasedIdeal: Any + Send + Sync {
    fn generators(&self) -> Vec<AnyPolynomial>;
    fn groebner_basis(&self, options: &Options) -> Result<AnyBasis>;
    fn to_submodule(&self) -> Result<AnySubmodule>;
    fn dynamic_basis(&self, options: &Options) -> Result<AnyBasis>;
    fn confirm_basis(&self, candidate: &AnyIdeal, options: &Options) -> Result<Verdict>;
    fn cofactors(&self, f: &AnyPolynomial, options: &Options)
    -> Result<Option<Vec<AnyPolynomial>>>;
    fn eliminate(&self, variables: &[&str], order: Order, options: &Options) -> Result<AnyBasis>;
    fn combine(
        &self,
        operation: Operation,
        other: &AnyIdeal,
        options: &Options,
    ) -> Result<AnyBasis>;
    fn radical(&self, options: &Options) -> Result<AnyBasis>;
    fn components(&self, is_primary: bool, options: &Options) -> Result<Vec<AnyComponent>>;
    fn free_variables(&self, options: &Options) -> Result<Vec<usize>>;
    fn groebner_fan(&self, options: &Options) -> Result<AnyFan>;
    fn search_order(&self, search: &OrderSearch, options: &Options) -> Result<BestOrder>;
    fn detect_order(&self, budget: f64, options: &Options) -> Result<Option<Order>>;
    fn restore_basis(
        &self,
        conditions: Option<&[AnyPolynomial]>,
        options: &Options,
    ) -> Result<AnyBasis>;
    fn to_equations(&self) -> Result<AnyEquations>;
    fn profile(&self, order: Order, options: &Options) -> escalier_algebra::Result<Profile>;
}

impl<F: Coefficients> ErasedIdeal for PolynomialIdeal<F> {
    fn generators(&self) -> Vec<AnyPolynomial> {
        wrap_all(self.generators())
    }

    fn groebner_basis(&self, options: &Options) -> Result<AnyBasis> {
        Ok(AnyBasis::wrap(self.groebner_basis_with(options)?))
    }

    fn to_submodule(&self) -> Result<AnySubmodule> {
        Ok(AnySubmodule::wrap(Submodule::of_ideal(self)?))
    }

    fn dynamic_basis(&self, options: &Options) -> Result<AnyBasis> {
        Ok(AnyBasis::wrap(self.dynamic_basis(options)?))
    }

    fn confirm_basis(&self, candidate: &AnyIdeal, options: &Options) -> Result<Verdict> {
        let confirmation = self.confirm_basis(
            candidate.typed::<Self>(self.ring())?.generators(),
            &options.clone().with_conditions(false),
        )?;
        Ok(Verdict {
            is_reduced: confirmation.is_reduced,
            is_proved: confirmation.is_proved,
        })
    }

    fn cofactors(
        &self,
        f: &AnyPolynomial,
        options: &Options,
    ) -> Result<Option<Vec<AnyPolynomial>>> {
        let cofactors = self.cofactors(f.typed(self.ring())?, options)?;
        Ok(cofactors.as_deref().map(wrap_all))
    }

    fn eliminate(&self, variables: &[&str], order: Order, options: &Options) -> Result<AnyBasis> {
        Ok(AnyBasis::wrap(self.eliminate(variables, order, options)?))
    }

    fn combine(
        &self,
        operation: Operation,
        other: &AnyIdeal,
        options: &Options,
    ) -> Result<AnyBasis> {
        let other = other.typed(self.ring())?;
        let basis = match operation {
            Operation::Intersection => self.intersection(other, options),
            Operation::Quotient => self.quotient(other, options),
            Operation::Saturation => self.saturation(other, options),
        };
        Ok(AnyBasis::wrap(basis?))
    }

    fn radical(&self, options: &Options) -> Result<AnyBasis> {
        check_field(self.ring(), "radicals")?;
        Ok(AnyBasis::wrap(self.radical(options)?))
    }

    fn components(&self, is_primary: bool, options: &Options) -> Result<Vec<AnyComponent>> {
        check_field(self.ring(), "components")?;
        let components = if is_primary {
            self.primary_decomposition(options)?
        } else {
            self.minimal_primes(options)?
        };
        Ok(components.into_iter().map(AnyComponent::wrap).collect())
    }

    fn free_variables(&self, options: &Options) -> Result<Vec<usize>> {
        Ok(self.free_variables(options)?)
    }

    fn groebner_fan(&self, options: &Options) -> Result<AnyFan> {
        Ok(AnyFan::wrap(self.groebner_fan(options)?))
    }

    fn search_order(&self, search: &OrderSearch, options: &Options) -> Result<BestOrder> {
        Ok(self.search_order(search, options)?)
    }

    fn detect_order(&self, budget: f64, options: &Options) -> Result<Option<Order>> {
        Ok(self.detect_order(budget, options)?)
    }

    fn restore_basis(&self, conditions: Option<&[AnyPolynomial]>, _: &Options) -> Result<AnyBasis> {
        let ring = self.ring();
        let constants = conditions.map(|all| typed_all(all, ring)).transpose()?;
        let values = constants.map(|all| {
            all.iter()
                .filter_map(|c| c.leading_coefficient().cloned())
                .collect()
        });
        Ok(AnyBasis::wrap(GroebnerBasis::restored(
            ring,
            self.generators().to_vec(),
            values,
        )))
    }

    fn to_equations(&self) -> Result<AnyEquations> {
        Ok(AnyEquations::wrap(self.clone().into()))
    }

    fn profile(&self, order: Order, options: &Options) -> escalier_algebra::Result<Profile> {
        let profile = self.profile(order, options)?;
        Ok(Profile {
            basis: AnyBasis::wrap(profile.basis),
            largest_degree: profile.largest_degree,
            coefficient_bits: profile.coefficient_bits,
            time: profile.time,
        })
    }
}
