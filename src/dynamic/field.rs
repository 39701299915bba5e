//! The one place where the run-time choice of coefficients becomes a type.
//!
//! The front is compiled once for each such type. So the fields whose arithmetic is slow anyway share one,
//! [`WideField`]. To add a field, give it a variant there, an arm in [`erase`] and an impl of `From` for its
//! bases. Everything else in the front is generic over [`Coefficients`].

use escalier_algebra::{
    AnyField, AnyModuleOrder, BigUint, Equations, ExtensionField, FactorCoefficients, Field,
    FiniteField, FreeModule, GaloisField, GroebnerBasis, LargePrimeField, Lex, NumberField,
    Options, Order, Polynomial, PolynomialRing, PrimeField, RationalFunctions, Rationals, Ring,
    SystemFile, Units, WideField,
};
use escalier_coding::arrays::Array;

use super::array::AnyArray;
use super::basis::AnyBasis;
use super::equations::AnyEquations;
use super::factors::{AnyFactorization, check_field};
use super::ideal::AnyIdeal;
use super::modules::{AnySubmodule, AnyVector};
use super::ring::AnyRing;
use super::rows::Rows;
use super::solutions::AnySolutions;
use crate::front::{Error, Result};

/// What `field` holds, as the source of every other value over it.
pub(crate) fn erase(field: &AnyField) -> Result<Box<dyn ErasedField>> {
    Ok(match field.clone() {
        AnyField::Rationals(field) => Box::new(field),
        AnyField::Galois(field) => Box::new(field),
        AnyField::Extension(field) => Box::new(WideField::Extension(field)),
        AnyField::LargePrime(field) => Box::new(WideField::LargePrime(field)),
        AnyField::Numbers(field) => Box::new(WideField::Numbers(field)),
        AnyField::Functions(field) => Box::new(WideField::Functions(field)),
        AnyField::Integers(ring) => Box::new(ring),
        other => {
            return Err(Error::Unsupported(format!(
                "{} is not supported here",
                other.name()
            )));
        }
    })
}

/// The number of elements, if the `field` is a finite one.
pub(super) fn field_size(field: &AnyField) -> Option<BigUint> {
    match field {
        AnyField::Galois(field) => Some(field.size()),
        AnyField::Extension(field) => Some(field.size()),
        AnyField::LargePrime(field) => Some(field.size()),
        _ => None,
    }
}

/// A ring that [`AnyField`] can hold, with what is made in another way if it is no field.
pub(super) trait Scalars: Units {
    fn to_any(&self) -> AnyField;
    fn ideal(
        ring: &PolynomialRing<Self>,
        generators: Vec<Polynomial<Self>>,
    ) -> escalier_algebra::Result<AnyIdeal>;
    fn equations(
        ring: &PolynomialRing<Self>,
        text: &str,
        file: Option<&SystemFile>,
    ) -> escalier_algebra::Result<AnyEquations>;
    fn submodule(
        ring: &PolynomialRing<Self>,
        text: &str,
        file: Option<&SystemFile>,
        order: AnyModuleOrder,
    ) -> escalier_algebra::Result<AnySubmodule>;
    fn submodule_of(
        ring: &PolynomialRing<Self>,
        rank: usize,
        generators: &[AnyVector],
        order: AnyModuleOrder,
    ) -> Result<AnySubmodule>;
    fn divide(
        f: &Polynomial<Self>,
        divisors: &[Polynomial<Self>],
        options: &Options,
    ) -> Result<(Vec<Polynomial<Self>>, Polynomial<Self>)>;
    /// The quotient by a `divisor` that is not zero, if that leaves no remainder.
    fn exact_quotient(
        f: &Polynomial<Self>,
        divisor: &Polynomial<Self>,
        options: &Options,
    ) -> Result<Option<Polynomial<Self>>>;
    fn gcd(
        f: &Polynomial<Self>,
        g: &Polynomial<Self>,
        options: &Options,
    ) -> Result<Polynomial<Self>>;
    fn factor(f: &Polynomial<Self>, options: &Options) -> Result<AnyFactorization>;
    fn ideal_of_points(
        ring: &PolynomialRing<Self>,
        points: &Rows,
        options: &Options,
    ) -> Result<AnyBasis>;
    fn array(&self, rows: &Rows, is_periodic: bool) -> Result<AnyArray>;

    /// The standard spelling of an element, which has no space in it. It is the element's number in a finite
    /// field, and otherwise as the ring writes it.
    fn spell(&self, element: &Self::Element) -> String;

    /// The element that has this standard `spelling`.
    fn unspell(&self, spelling: &str) -> Option<Self::Element>;
}

/// A field that [`AnyField`] can hold, with the operations that need more than [`Field`].
pub(super) trait Coefficients: Field + FactorCoefficients {
    fn to_any_field(&self) -> AnyField;

    /// The [standard spelling](Scalars::spell) of an element.
    fn spelling(&self, element: &Self::Element) -> String {
        self.format(element)
    }

    /// The element that has this standard `spelling`.
    fn element_spelt(&self, spelling: &str) -> Option<Self::Element>;

    fn solve(equations: &Equations<Self>, digits: u32, options: &Options) -> Result<AnySolutions>;
}

impl<F: Coefficients> Scalars for F {
    fn to_any(&self) -> AnyField {
        self.to_any_field()
    }

    fn ideal(
        ring: &PolynomialRing<F>,
        generators: Vec<Polynomial<F>>,
    ) -> escalier_algebra::Result<AnyIdeal> {
        Ok(AnyIdeal::wrap(ring.ideal(generators)?))
    }

    fn equations(
        ring: &PolynomialRing<F>,
        text: &str,
        file: Option<&SystemFile>,
    ) -> escalier_algebra::Result<AnyEquations> {
        Ok(AnyEquations::wrap(match file {
            Some(file) => file.equations(ring)?,
            None => ring.parse_equations(text)?,
        }))
    }

    fn submodule(
        ring: &PolynomialRing<F>,
        text: &str,
        file: Option<&SystemFile>,
        order: AnyModuleOrder,
    ) -> escalier_algebra::Result<AnySubmodule> {
        Ok(AnySubmodule::wrap(match file {
            Some(file) => file.submodule(ring, order)?,
            None => ring.parse_submodule(text, order)?,
        }))
    }

    fn submodule_of(
        ring: &PolynomialRing<F>,
        rank: usize,
        generators: &[AnyVector],
        order: AnyModuleOrder,
    ) -> Result<AnySubmodule> {
        let module = FreeModule::new(ring, rank, order)?;
        let typed = generators.iter().map(|vector| vector.typed(&module));
        Ok(AnySubmodule::wrap(
            module.submodule(typed.collect::<Result<Vec<_>>>()?)?,
        ))
    }

    fn divide(
        f: &Polynomial<F>,
        divisors: &[Polynomial<F>],
        options: &Options,
    ) -> Result<(Vec<Polynomial<F>>, Polynomial<F>)> {
        Ok(f.divide(divisors, options)?)
    }

    fn exact_quotient(
        f: &Polynomial<F>,
        divisor: &Polynomial<F>,
        options: &Options,
    ) -> Result<Option<Polynomial<F>>> {
        let (mut quotients, remainder) = f.divide(std::slice::from_ref(divisor), options)?;
        Ok(quotients.pop().filter(|_| remainder.is_zero()))
    }

    fn gcd(f: &Polynomial<F>, g: &Polynomial<F>, options: &Options) -> Result<Polynomial<F>> {
        check_field(f.ring(), "gcds")?;
        Ok(f.gcd(g, options)?)
    }

    fn factor(f: &Polynomial<F>, options: &Options) -> Result<AnyFactorization> {
        check_field(f.ring(), "factors")?;
        Ok(AnyFactorization::wrap(&f.factor(options)?, Clone::clone))
    }

    fn ideal_of_points(
        ring: &PolynomialRing<F>,
        points: &Rows,
        options: &Options,
    ) -> Result<AnyBasis> {
        // The elements take far more memory than their text, so the limit is checked first.
        ring.check_room_for_points(points.len(), options)?;
        let points = points.elements(ring.base())?;
        Ok(AnyBasis::wrap(ring.ideal_of_points(&points, options)?))
    }

    fn array(&self, rows: &Rows, is_periodic: bool) -> Result<AnyArray> {
        let new = if is_periodic {
            Array::periodic
        } else {
            Array::new
        };
        Ok(AnyArray::wrap(new(self.clone(), rows.elements(self)?)?))
    }

    fn spell(&self, element: &F::Element) -> String {
        self.spelling(element)
    }

    fn unspell(&self, spelling: &str) -> Option<F::Element> {
        self.element_spelt(spelling)
    }
}

impl Coefficients for Rationals {
    fn to_any_field(&self) -> AnyField {
        AnyField::Rationals(*self)
    }

    fn element_spelt(&self, spelling: &str) -> Option<Self::Element> {
        spelling.parse().ok()
    }

    fn solve(equations: &Equations<Self>, digits: u32, options: &Options) -> Result<AnySolutions> {
        AnySolutions::over_rationals(equations, digits, options)
    }
}

impl Coefficients for GaloisField {
    fn to_any_field(&self) -> AnyField {
        AnyField::Galois(self.clone())
    }

    fn spelling(&self, element: &u64) -> String {
        element.to_string()
    }

    fn element_spelt(&self, spelling: &str) -> Option<u64> {
        spelling.parse().ok()
    }

    fn solve(equations: &Equations<Self>, _: u32, options: &Options) -> Result<AnySolutions> {
        AnySolutions::over_finite_field(equations, options)
    }
}

impl Coefficients for WideField {
    fn to_any_field(&self) -> AnyField {
        match self.clone() {
            Self::LargePrime(field) => AnyField::LargePrime(field),
            Self::Extension(field) => AnyField::Extension(field),
            Self::Numbers(field) => AnyField::Numbers(field),
            Self::Functions(field) => AnyField::Functions(field),
        }
    }

    fn spelling(&self, element: &Self::Element) -> String {
        if self.is_finite() {
            self.index(element).to_string()
        } else {
            self.format(element)
        }
    }

    fn element_spelt(&self, spelling: &str) -> Option<Self::Element> {
        if self.is_finite() {
            return Some(self.element(&spelling.parse::<BigUint>().ok()?));
        }
        let constants = PolynomialRing::new(self.clone(), Vec::<String>::new(), Lex).ok()?;
        constants.parse(spelling).ok()?.evaluate(&[]).ok()
    }

    fn solve(equations: &Equations<Self>, _: u32, options: &Options) -> Result<AnySolutions> {
        let field = equations.ring().base();
        if field.is_finite() {
            return AnySolutions::over_finite_field(equations, options);
        }
        let reason = match field {
            Self::Functions(_) => "the solutions depend on the values of the parameters",
            _ => "the solutions depend on which root the generator is",
        };
        Err(Error::Unsupported(format!(
            "over {} {reason}, so they are not listed; a basis under lex describes them",
            field.name()
        )))
    }
}

// One generic impl would compile the whole engine again in every crate that uses it.

impl From<GroebnerBasis<Rationals>> for AnyBasis {
    fn from(basis: GroebnerBasis<Rationals>) -> Self {
        Self::wrap(basis)
    }
}

impl From<GroebnerBasis<GaloisField>> for AnyBasis {
    fn from(basis: GroebnerBasis<GaloisField>) -> Self {
        Self::wrap(basis)
    }
}

impl From<GroebnerBasis<PrimeField>> for AnyBasis {
    fn from(basis: GroebnerBasis<PrimeField>) -> Self {
        Self::wrap(basis.transferred(GaloisField::from(*basis.ring().base())))
    }
}

macro_rules! from_wide_basis {
    ($($variant:ident($field:ty)),*) => {$(
        impl From<GroebnerBasis<$field>> for AnyBasis {
            fn from(basis: GroebnerBasis<$field>) -> Self {
                Self::wrap(basis.transferred(WideField::$variant(basis.ring().base().clone())))
            }
        }
    )*};
}

from_wide_basis!(
    Extension(ExtensionField<PrimeField>),
    LargePrime(LargePrimeField),
    Numbers(NumberField),
    Functions(RationalFunctions)
);

/// Coefficients whose type is hidden.
pub(crate) trait ErasedField {
    fn ring(&self, names: &mut dyn Iterator<Item = String>, order: Order) -> Result<AnyRing>;
    fn array(&self, rows: &Rows, is_periodic: bool) -> Result<AnyArray>;
}

impl<R: Scalars> ErasedField for R {
    fn ring(&self, names: &mut dyn Iterator<Item = String>, order: Order) -> Result<AnyRing> {
        let ring = PolynomialRing::new(self.clone(), names, order)?;
        Ok(AnyRing::wrap(ring))
    }

    fn array(&self, rows: &Rows, is_periodic: bool) -> Result<AnyArray> {
        Scalars::array(self, rows, is_periodic)
    }
}
