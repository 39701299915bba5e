//! One type for the built-in fields whose elements are neither words nor rational numbers.
//!
//! Code that is generic in its field is compiled anew for each. A program that offers all these fields
//! uses this wrapper, and so compiles it once. Their arithmetic costs far more than the choice among them,
//! and the fast algorithms [recognise](crate::ring::recognize) the field inside.

use std::any::Any;

use num_bigint::{BigInt, BigUint};

use crate::error::{Error, Result};
use crate::field::{ExtensionField, GaloisField, InWords, LargePrimeField, PrimeField, Residue};
use crate::function_field::{RationalFunction, RationalFunctions};
use crate::number_field::{Algebraic, NumberField};
use crate::ring::{
    BuiltIn, Convolution, Field, FiniteField, Internal, Ring, Sampler, convolution_by_integers,
    recognize,
};
use crate::univariate::Univariate;

/// For this project's own front. It may change or go in any release.
#[doc(hidden)]
#[derive(Clone, Debug, PartialEq)]
pub enum WideField {
    LargePrime(LargePrimeField),
    Extension(ExtensionField<PrimeField>),
    Numbers(NumberField),
    Functions(RationalFunctions),
}

/// An element of the field of the same variant.
#[doc(hidden)]
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum WideElement {
    LargePrime(Residue),
    Extension(Univariate<u64>),
    Numbers(Algebraic),
    Functions(RationalFunction),
}

const OWN_ELEMENTS: &str = "a field is given only its own elements";
const ONLY_FINITE: &str = "only a finite field is asked this";

/// Evaluates `$body` with the field inside, with each `$element` unwrapped, and with `$wrap` as the
/// function that wraps a result.
macro_rules! inside {
    ($self:ident, |$field:ident, $wrap:pat_param $(, $element:ident)*| $body:expr) => {
        match $self {
            WideField::LargePrime($field) => inside!(@ LargePrime, $wrap, $body $(, $element)*),
            WideField::Extension($field) => inside!(@ Extension, $wrap, $body $(, $element)*),
            WideField::Numbers($field) => inside!(@ Numbers, $wrap, $body $(, $element)*),
            WideField::Functions($field) => inside!(@ Functions, $wrap, $body $(, $element)*),
        }
    };
    (@ $variant:ident, $wrap:pat_param, $body:expr $(, $element:ident)*) => {{
        let $wrap = WideElement::$variant;
        $(let WideElement::$variant($element) = $element else { unreachable!("{OWN_ELEMENTS}") };)*
        $body
    }};
}

impl WideElement {
    #[inline]
    fn residue(&self) -> &Residue {
        let Self::LargePrime(residue) = self else {
            unreachable!("{OWN_ELEMENTS}")
        };
        residue
    }

    #[inline]
    fn residue_mut(&mut self) -> &mut Residue {
        let Self::LargePrime(residue) = self else {
            unreachable!("{OWN_ELEMENTS}")
        };
        residue
    }
}

impl WideField {
    /// The field inside, if it is an `F`.
    pub fn inner<F: Field>(&self) -> Option<&F> {
        recognize(self)
    }

    /// Whether the methods of [`FiniteField`] may be called.
    pub fn is_finite(&self) -> bool {
        matches!(self, Self::LargePrime(_) | Self::Extension(_))
    }
}

impl Ring for WideField {
    type Element = WideElement;

    fn from_integer(&self, n: &BigInt) -> WideElement {
        inside!(self, |field, wrap| wrap(field.from_integer(n)))
    }
    fn zero(&self) -> WideElement {
        inside!(self, |field, wrap| wrap(field.zero()))
    }
    fn one(&self) -> WideElement {
        inside!(self, |field, wrap| wrap(field.one()))
    }
    fn add(&self, a: &WideElement, b: &WideElement) -> WideElement {
        inside!(self, |field, wrap, a, b| wrap(field.add(a, b)))
    }
    fn sub(&self, a: &WideElement, b: &WideElement) -> WideElement {
        inside!(self, |field, wrap, a, b| wrap(field.sub(a, b)))
    }
    fn neg(&self, a: &WideElement) -> WideElement {
        inside!(self, |field, wrap, a| wrap(field.neg(a)))
    }
    fn mul(&self, a: &WideElement, b: &WideElement) -> WideElement {
        inside!(self, |field, wrap, a, b| wrap(field.mul(a, b)))
    }
    fn is_zero(&self, a: &WideElement) -> bool {
        inside!(self, |field, _, a| field.is_zero(a))
    }
    fn is_one(&self, a: &WideElement) -> bool {
        inside!(self, |field, _, a| field.is_one(a))
    }
    fn is_element(&self, a: &WideElement) -> bool {
        let a = Self::unwrap_element(a, Internal);
        inside!(self, |field, _| a
            .downcast_ref()
            .is_some_and(|a| field.is_element(a)))
    }

    fn name(&self) -> String {
        inside!(self, |field, _| field.name())
    }
    fn write(&self, a: &WideElement, text: &mut String) {
        inside!(self, |field, _, a| field.write(a, text));
    }
    fn generator(&self) -> Option<(&str, WideElement)> {
        inside!(self, |field, wrap| field
            .generator()
            .map(|(name, a)| (name, wrap(a))))
    }
    fn symbols(&self) -> Vec<(&str, WideElement)> {
        inside!(self, |field, wrap| field
            .symbols()
            .into_iter()
            .map(|(name, a)| (name, wrap(a)))
            .collect())
    }
    fn bit_size(&self, a: &WideElement) -> u64 {
        inside!(self, |field, _, a| field.bit_size(a))
    }
    fn check_size(&self, a: &WideElement, _: Internal) -> Result<()> {
        inside!(self, |field, _, a| field.check_size(a, Internal))
    }
    fn cost_of_product(&self, a: &WideElement, b: &WideElement, _: Internal) -> f64 {
        inside!(self, |field, _, a, b| field.cost_of_product(a, b, Internal))
    }
    fn cost_of_sum(&self, a: &WideElement, b: &WideElement, _: Internal) -> f64 {
        inside!(self, |field, _, a, b| field.cost_of_sum(a, b, Internal))
    }
    fn cost_of_inverse(&self, a: &WideElement, _: Internal) -> f64 {
        inside!(self, |field, _, a| field.cost_of_inverse(a, Internal))
    }
    fn weight_in_expansion(&self, a: &WideElement, _: Internal) -> f64 {
        inside!(self, |field, _, a| field.weight_in_expansion(a, Internal))
    }

    fn convolution(&self, length: usize, _: Internal) -> Option<Convolution<Self>> {
        convolution_by_integers(length).filter(|_| matches!(self, Self::LargePrime(_)))
    }

    fn add_multiple(&self, row: &mut [WideElement], factor: &WideElement, other: &[WideElement]) {
        let pairs = row.iter_mut().zip(other);
        if let Self::LargePrime(field) = self {
            let residues = pairs.map(|(a, b)| (a.residue_mut(), b.residue()));
            return field.add_multiples(factor.residue(), residues);
        }
        for (a, b) in pairs.filter(|(_, b)| !self.is_zero(b)) {
            *a = self.add(a, &self.mul(factor, b));
        }
    }

    fn dot(&self, a: &[WideElement], b: &[WideElement]) -> WideElement {
        let pairs = a.iter().zip(b);
        if let Self::LargePrime(field) = self {
            return WideElement::LargePrime(
                field.dot_of(pairs.map(|(a, b)| (a.residue(), b.residue()))),
            );
        }
        pairs.fold(self.zero(), |sum, (a, b)| self.add(&sum, &self.mul(a, b)))
    }
}

impl Field for WideField {
    const BUILT_IN: Option<BuiltIn> = Some(BuiltIn::Wide);

    fn inverse(&self, a: &WideElement) -> Option<WideElement> {
        inside!(self, |field, wrap, a| field.inverse(a).map(wrap))
    }

    fn sampler(&self, _: Internal) -> Option<Sampler<Self>> {
        self.is_finite().then(|| Sampler::of(self))
    }

    fn unwrapped(&self, _: Internal) -> &dyn Any {
        inside!(self, |field, _| field)
    }

    fn unwrap_element(a: &WideElement, _: Internal) -> &dyn Any {
        match a {
            WideElement::LargePrime(a) => a,
            WideElement::Extension(a) => a,
            WideElement::Numbers(a) => a,
            WideElement::Functions(a) => a,
        }
    }

    fn wrap_element(a: &dyn Any, _: Internal) -> Option<WideElement> {
        (a.downcast_ref().cloned().map(WideElement::LargePrime))
            .or_else(|| a.downcast_ref().cloned().map(WideElement::Extension))
            .or_else(|| a.downcast_ref().cloned().map(WideElement::Numbers))
            .or_else(|| a.downcast_ref().cloned().map(WideElement::Functions))
    }
}

/// The same as `inside`, for a field that is finite.
macro_rules! inside_finite {
    ($self:ident, |$field:ident, $wrap:pat_param $(, $element:ident)*| $body:expr) => {
        match $self {
            WideField::LargePrime($field) => inside!(@ LargePrime, $wrap, $body $(, $element)*),
            WideField::Extension($field) => inside!(@ Extension, $wrap, $body $(, $element)*),
            _ => unreachable!("{ONLY_FINITE}"),
        }
    };
}

impl FiniteField for WideField {
    fn characteristic(&self) -> u64 {
        inside_finite!(self, |field, _| field.characteristic())
    }
    fn characteristic_big(&self) -> BigUint {
        inside_finite!(self, |field, _| field.characteristic_big())
    }
    fn degree(&self) -> u32 {
        inside_finite!(self, |field, _| field.degree())
    }
    fn element(&self, index: &BigUint) -> WideElement {
        inside_finite!(self, |field, wrap| wrap(field.element(index)))
    }
    fn index(&self, a: &WideElement) -> BigUint {
        inside_finite!(self, |field, _, a| field.index(a))
    }
}

impl InWords for WideField {
    fn in_words(&self) -> Result<Option<GaloisField>> {
        match self {
            Self::LargePrime(field) => field.in_words(),
            Self::Extension(field) => field.in_words(),
            _ => Err(Error::InvalidArgument(format!(
                "factors are found over QQ and finite fields, and the field is {}",
                self.name()
            ))),
        }
    }
}
