//! Ideals and bases over Z and Z/N, which are no fields.

use std::io;

use escalier_algebra::{
    AnyField, AnyModuleOrder, BestOrder, BigInt, HilbertSeries, Integers, IntegersMod, Monomial,
    Options, Order, OrderSearch, Polynomial, PolynomialRing, Rationals, Ring, Statistics,
    StrongBasis, SystemFile,
};

use super::array::AnyArray;
use super::basis::{AnyBasis, ErasedBasis};
use super::equations::AnyEquations;
use super::factors::{AnyComponent, AnyFactorization};
use super::fan::AnyFan;
use super::field::Scalars;
use super::ideal::{AnyIdeal, ErasedIdeal, Operation, Verdict};
use super::modules::{AnySubmodule, AnyVector};
use super::orders::Profile;
use super::polynomial::{AnyPolynomial, ErasedPolynomial, wrap_all};
use super::ring::AnyRing;
use super::rows::Rows;
use crate::front::Result;

/// The refusal of a `task` that needs a field.
fn needs_field(task: &str, ring: &IntegersMod) -> escalier_algebra::Error {
    escalier_algebra::Error::InvalidArgument(format!(
        "{task} needs a field, and {} is none",
        ring.name()
    ))
}

impl Scalars for IntegersMod {
    fn to_any(&self) -> AnyField {
        AnyField::Integers(self.clone())
    }

    fn ideal(
        ring: &PolynomialRing<Self>,
        generators: Vec<Polynomial<Self>>,
    ) -> escalier_algebra::Result<AnyIdeal> {
        if let Some(stranger) = generators.iter().find(|f| f.ring() != ring) {
            return Err(escalier_algebra::Error::RingMismatch(
                ring.name(),
                stranger.ring().name(),
            ));
        }
        Ok(AnyIdeal::erasing(
            AnyRing::wrap(ring.clone()),
            Generators {
                ring: ring.clone(),
                generators,
            },
        ))
    }

    fn equations(
        ring: &PolynomialRing<Self>,
        _: &str,
        _: Option<&SystemFile>,
    ) -> escalier_algebra::Result<AnyEquations> {
        Err(needs_field("solving", ring.base()))
    }

    fn submodule(
        ring: &PolynomialRing<Self>,
        _: &str,
        _: Option<&SystemFile>,
        _: AnyModuleOrder,
    ) -> escalier_algebra::Result<AnySubmodule> {
        Err(needs_field("a module", ring.base()))
    }

    fn submodule_of(
        ring: &PolynomialRing<Self>,
        _: usize,
        _: &[AnyVector],
        _: AnyModuleOrder,
    ) -> Result<AnySubmodule> {
        Err(needs_field("a module", ring.base()).into())
    }

    fn divide(
        f: &Polynomial<Self>,
        _: &[Polynomial<Self>],
        _: &Options,
    ) -> Result<(Vec<Polynomial<Self>>, Polynomial<Self>)> {
        Err(needs_field("division", f.ring().base()).into())
    }

    fn exact_quotient(
        f: &Polynomial<Self>,
        divisor: &Polynomial<Self>,
        options: &Options,
    ) -> Result<Option<Polynomial<Self>>> {
        let ring = f.ring();
        if divisor.ring() != ring {
            return Err(AnyRing::wrap(divisor.ring().clone()).mismatch(ring.name()));
        }
        if *ring.base().modulus() != BigInt::ZERO {
            return Err(needs_field("division", ring.base()).into());
        }
        // A quotient over Z is the one over Q, if that has no denominators.
        let rational = PolynomialRing::new(Rationals, ring.names(), ring.order().clone())?;
        let over_q = |g: &Polynomial<Self>| {
            rational.polynomial(g.terms().iter().map(|(m, c)| (m.clone(), c.clone().into())))
        };
        let quotient = Rationals::exact_quotient(&over_q(f)?, &over_q(divisor)?, options)?;
        let Some(quotient) = quotient.filter(|q| q.terms().iter().all(|(_, c)| c.is_integer()))
        else {
            return Ok(None);
        };
        let terms = quotient
            .terms()
            .iter()
            .map(|(m, c)| (m.clone(), c.to_integer()));
        Ok(Some(ring.polynomial(terms)?))
    }

    fn gcd(f: &Polynomial<Self>, _: &Polynomial<Self>, _: &Options) -> Result<Polynomial<Self>> {
        Err(needs_field("a gcd", f.ring().base()).into())
    }

    fn factor(f: &Polynomial<Self>, options: &Options) -> Result<AnyFactorization> {
        let ring = f.ring();
        if *ring.base().modulus() != BigInt::ZERO {
            return Err(needs_field("factoring modulo a number", ring.base()).into());
        }
        let integral = PolynomialRing::new(Integers, ring.names(), ring.order().clone())?;
        let factorization = integral.polynomial(f.terms().to_vec())?.factor(options)?;
        let restore = |g: &Polynomial<Integers>| {
            ring.polynomial(g.terms().to_vec())
                .expect("the rings have the same terms")
        };
        Ok(AnyFactorization::wrap(&factorization, restore))
    }

    fn ideal_of_points(ring: &PolynomialRing<Self>, _: &Rows, _: &Options) -> Result<AnyBasis> {
        Err(needs_field("the ideal of points", ring.base()).into())
    }

    fn array(&self, _: &Rows, _: bool) -> Result<AnyArray> {
        Err(needs_field("Sakata's algorithm", self).into())
    }

    fn spell(&self, element: &BigInt) -> String {
        self.format(element)
    }

    fn unspell(&self, spelling: &str) -> Option<BigInt> {
        Some(self.from_integer(&spelling.parse().ok()?))
    }
}

struct Generators {
    ring: PolynomialRing<IntegersMod>,
    generators: Vec<Polynomial<IntegersMod>>,
}

impl Generators {
    fn refuse<T>(&self, task: &str) -> Result<T> {
        Err(needs_field(task, self.ring.base()).into())
    }
}

impl ErasedIdeal for Generators {
    fn generators(&self) -> Vec<AnyPolynomial> {
        wrap_all(&self.generators)
    }

    fn groebner_basis(&self, options: &Options) -> Result<AnyBasis> {
        Ok(StrongBasis::new(&self.ring, &self.generators, options)?.into())
    }

    fn confirm_basis(&self, candidate: &AnyIdeal, options: &Options) -> Result<Verdict> {
        let candidate: &Self = candidate.typed(&self.ring)?;
        let basis = StrongBasis::new(&self.ring, &self.generators, options)?;
        Ok(Verdict {
            is_reduced: basis.confirm(&candidate.generators, options)?,
            is_proved: true,
        })
    }

    fn eliminate(&self, variables: &[&str], order: Order, options: &Options) -> Result<AnyBasis> {
        Ok(
            StrongBasis::eliminating(&self.ring, &self.generators, variables, order, options)?
                .into(),
        )
    }

    fn restore_basis(&self, _: Option<&[AnyPolynomial]>, options: &Options) -> Result<AnyBasis> {
        // A strong basis also holds its preimage over Z, which is not stored.
        self.groebner_basis(options)
    }

    fn to_equations(&self) -> Result<AnyEquations> {
        self.refuse("solving")
    }

    fn to_submodule(&self) -> Result<AnySubmodule> {
        self.refuse("a module")
    }

    fn dynamic_basis(&self, _: &Options) -> Result<AnyBasis> {
        self.refuse("a dynamic order")
    }

    fn cofactors(&self, _: &AnyPolynomial, _: &Options) -> Result<Option<Vec<AnyPolynomial>>> {
        self.refuse("finding cofactors")
    }

    fn combine(&self, operation: Operation, _: &AnyIdeal, _: &Options) -> Result<AnyBasis> {
        self.refuse(match operation {
            Operation::Intersection => "an intersection",
            Operation::Quotient => "a quotient",
            Operation::Saturation => "a saturation",
        })
    }

    fn groebner_fan(&self, _: &Options) -> Result<AnyFan> {
        self.refuse("the Gröbner fan")
    }

    fn search_order(&self, _: &OrderSearch, _: &Options) -> Result<BestOrder> {
        self.refuse("the search for an order")
    }

    fn detect_order(&self, _: f64, _: &Options) -> Result<Option<Order>> {
        self.refuse("the detection of an order")
    }

    fn radical(&self, _: &Options) -> Result<AnyBasis> {
        self.refuse("a radical")
    }

    fn components(&self, _: bool, _: &Options) -> Result<Vec<AnyComponent>> {
        self.refuse("a decomposition")
    }

    fn free_variables(&self, _: &Options) -> Result<Vec<usize>> {
        self.refuse("finding free variables")
    }

    fn profile(&self, _: Order, _: &Options) -> escalier_algebra::Result<Profile> {
        Err(needs_field("a comparison of orders", self.ring.base()))
    }
}

impl From<StrongBasis<IntegersMod>> for AnyBasis {
    fn from(basis: StrongBasis<IntegersMod>) -> Self {
        Self::erasing(AnyRing::wrap(basis.ring().clone()), basis)
    }
}

impl ErasedBasis for StrongBasis<IntegersMod> {
    fn len(&self) -> usize {
        self.polynomials().len()
    }

    fn term_count(&self) -> usize {
        self.polynomials().iter().map(|g| g.terms().len()).sum()
    }

    fn element(&self, index: usize) -> &dyn ErasedPolynomial {
        &self.polynomials()[index]
    }

    fn leading_monomials(&self) -> Vec<&Monomial> {
        self.polynomials()
            .iter()
            .filter_map(Polynomial::leading_monomial)
            .collect()
    }

    fn statistics(&self) -> &Statistics {
        self.statistics()
    }

    fn conditions(&self) -> Option<Vec<String>> {
        Some(Vec::new())
    }

    fn where_defined(&self, _: &[AnyPolynomial], _: &Options) -> Result<AnyBasis> {
        Ok(self.clone().into())
    }

    fn normal_form(&self, f: &AnyPolynomial, options: &Options) -> Result<AnyPolynomial> {
        Ok(AnyPolynomial::wrap(
            self.normal_form(f.typed(self.ring())?, options)?,
        ))
    }

    fn hilbert_series(&self, _: &Options) -> Result<HilbertSeries> {
        Err(needs_field("the Hilbert series", self.ring().base()).into())
    }

    fn convert(&self, order: Order, options: &Options) -> Result<AnyBasis> {
        Ok(Self::eliminating(self.ring(), self.polynomials(), &[], order, options)?.into())
    }

    fn write_system(&self, out: &mut dyn io::Write) -> io::Result<()> {
        writeln!(out, "{}{self}", self.ring().system_header())
    }
}
