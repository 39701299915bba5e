//! A polynomial ring over any field.

use std::any::Any;
use std::fmt;
use std::sync::Arc;

use escalier_algebra::{
    AnyField, AnyModuleOrder, BigRational, BigUint, Monomial, Options, Order, PolynomialRing, Ring,
    SystemFile,
};

use super::basis::AnyBasis;
use super::equations::AnyEquations;
use super::field::{Scalars, erase, field_size};
use super::ideal::AnyIdeal;
use super::modules::{AnySubmodule, AnyVector};
use super::polynomial::{AnyPolynomial, typed_all};
use super::rows::Rows;
use crate::front::{Error, Result};

/// A [`PolynomialRing`] whose field is chosen at run time. Cloning it is cheap.
#[derive(Clone)]
pub struct AnyRing(Arc<dyn ErasedRing>);

impl AnyRing {
    pub(super) fn wrap<F: Scalars>(ring: PolynomialRing<F>) -> Self {
        Self(Arc::new(ring))
    }

    /// The ring over `field` in the variables of these `names`, the largest first.
    pub fn new(field: &AnyField, names: &[&str], order: Order) -> Result<Self> {
        erase(field)?.ring(&mut names.iter().map(|name| name.to_string()), order)
    }

    /// The ring in this many variables, each named by the `prefix` and its number from 1.
    pub fn numbered(field: &AnyField, prefix: &str, count: usize, order: Order) -> Result<Self> {
        erase(field)?.ring(&mut (1..=count).map(|i| format!("{prefix}{i}")), order)
    }

    /// The same field and variables under another order.
    pub fn with_order(&self, order: Order) -> Result<Self> {
        self.0.with_order(order)
    }

    /// The field of the coefficients.
    pub fn field(&self) -> AnyField {
        self.0.field()
    }

    /// The names of the variables, the largest first.
    pub fn names(&self) -> Vec<&str> {
        self.0.names()
    }

    /// The monomial order.
    pub fn order(&self) -> &Order {
        self.0.order()
    }

    /// The ring's name, such as `QQ[x,y] under lex`.
    pub fn name(&self) -> String {
        self.0.name()
    }

    /// The two lines that open a system file over this ring.
    pub fn system_header(&self) -> String {
        self.0.system_header()
    }

    /// A monomial as a product of the variables.
    pub fn format_monomial(&self, monomial: &Monomial) -> String {
        self.0.format_monomial(monomial)
    }

    /// The sum of these `terms`. Each denominator must be invertible among the coefficients.
    pub fn polynomial(&self, terms: Vec<(Monomial, BigRational)>) -> Result<AnyPolynomial> {
        self.0.polynomial(terms)
    }

    /// Over a finite field, the constant that a symbol of a code stands for. The digits of its `number` in base p
    /// are the coefficients of the generator's powers.
    pub fn element(&self, number: &BigUint) -> Result<AnyPolynomial> {
        let field = self.field();
        let is_symbol = field_size(&field).is_some_and(|size| *number < size);
        let element = is_symbol
            .then(|| self.0.constant_spelt(&number.to_string()))
            .flatten();
        element.ok_or_else(|| {
            Error::Malformed(format!(
                "no element of {} has the number {number}",
                field.name()
            ))
        })
    }

    /// Reads one polynomial.
    pub fn parse(&self, text: &str) -> Result<AnyPolynomial> {
        let parsed = self.0.parse(text);
        parsed.map_err(|error| Error::in_text(error, text))
    }

    /// Reads the generators of an ideal, separated by commas or one to a line.
    pub fn parse_ideal(&self, text: &str) -> Result<AnyIdeal> {
        let parsed = self.0.parse_ideal(text, None);
        parsed.map_err(|error| Error::in_text(error, text))
    }

    /// Reads the generators below the header of a system file, whatever ring that names.
    pub(crate) fn parse_system(&self, text: &str) -> Result<AnyIdeal> {
        SystemFile::parse_over(text, self.field())
            .and_then(|file| self.0.parse_ideal(text, Some(&file)))
            .map_err(|error| Error::in_text(error, text))
    }

    /// Reads such a list as equations, which may have denominators and square roots.
    pub fn parse_equations(&self, text: &str) -> Result<AnyEquations> {
        self.read_equations(text, false)
    }

    /// The same below the header of a system file, if there is one.
    pub(crate) fn read_equations(&self, text: &str, has_header: bool) -> Result<AnyEquations> {
        let file = has_header.then(|| SystemFile::parse_over(text, self.field()));
        file.transpose()
            .and_then(|file| self.0.parse_equations(text, file.as_ref()))
            .map_err(|error| Error::in_text(error, text))
    }

    /// Reads vectors such as `[x, y]`, separated by commas or one to a line, as the generators of a submodule.
    pub fn parse_submodule(&self, text: &str, order: AnyModuleOrder) -> Result<AnySubmodule> {
        self.read_submodule(text, false, order)
    }

    /// The same below the header of a system file, if there is one.
    pub(crate) fn read_submodule(
        &self,
        text: &str,
        has_header: bool,
        order: AnyModuleOrder,
    ) -> Result<AnySubmodule> {
        let file = has_header.then(|| SystemFile::parse_over(text, self.field()));
        file.transpose()
            .and_then(|file| self.0.parse_submodule(text, file.as_ref(), order))
            .map_err(|error| Error::in_text(error, text))
    }

    /// The ideal with these `generators`, which must belong to this ring.
    pub fn ideal(&self, generators: &[AnyPolynomial]) -> Result<AnyIdeal> {
        self.0.ideal(generators)
    }

    /// The submodule with these `generators`, each of which has `rank` entries of this ring.
    pub fn submodule(
        &self,
        rank: usize,
        generators: &[AnyVector],
        order: AnyModuleOrder,
    ) -> Result<AnySubmodule> {
        self.0.submodule(rank, generators, order)
    }

    /// The spelling of the value of `expression`, if it has one. The ring must have no variables.
    pub(crate) fn spell_constant(&self, expression: &str) -> Option<String> {
        self.0.spell_constant(expression)
    }

    /// The basis of the polynomials that vanish at the `points`, which must be distinct.
    pub(super) fn ideal_of_points(&self, points: &Rows, options: &Options) -> Result<AnyBasis> {
        self.0.ideal_of_points(points, options)
    }

    /// The engine's ring, which must be over the same type of field as the `other`.
    pub(super) fn typed<F: Scalars>(
        &self,
        other: &PolynomialRing<F>,
    ) -> Result<&PolynomialRing<F>> {
        let any: &dyn Any = &*self.0;
        any.downcast_ref()
            .ok_or_else(|| self.mismatch(Ring::name(other)))
    }

    /// The error for an operand from this ring, where one from the `expected` ring is needed.
    pub(super) fn mismatch(&self, expected: String) -> Error {
        escalier_algebra::Error::RingMismatch(expected, self.name()).into()
    }
}

impl PartialEq for AnyRing {
    fn eq(&self, other: &Self) -> bool {
        self.0.equals(&*other.0)
    }
}

impl fmt::Debug for AnyRing {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.name())
    }
}

trait ErasedRing: Any + Send + Sync {
    fn field(&self) -> AnyField;
    fn names(&self) -> Vec<&str>;
    fn order(&self) -> &Order;
    fn name(&self) -> String;
    fn system_header(&self) -> String;
    fn format_monomial(&self, monomial: &Monomial) -> String;
    fn equals(&self, other: &dyn Any) -> bool;
    fn with_order(&self, order: Order) -> Result<AnyRing>;
    fn polynomial(&self, terms: Vec<(Monomial, BigRational)>) -> Result<AnyPolynomial>;
    fn ideal(&self, generators: &[AnyPolynomial]) -> Result<AnyIdeal>;
    fn submodule(
        &self,
        rank: usize,
        generators: &[AnyVector],
        order: AnyModuleOrder,
    ) -> Result<AnySubmodule>;
    fn parse(&self, text: &str) -> escalier_algebra::Result<AnyPolynomial>;
    fn spell_constant(&self, expression: &str) -> Option<String>;
    fn constant_spelt(&self, spelling: &str) -> Option<AnyPolynomial>;
    fn ideal_of_points(&self, points: &Rows, options: &Options) -> Result<AnyBasis>;

    /// Reads the body of `file` if there is one, and otherwise the whole `text`.
    fn parse_ideal(
        &self,
        text: &str,
        file: Option<&SystemFile>,
    ) -> escalier_algebra::Result<AnyIdeal>;
    fn parse_equations(
        &self,
        text: &str,
        file: Option<&SystemFile>,
    ) -> escalier_algebra::Result<AnyEquations>;
    fn parse_submodule(
        &self,
        text: &str,
        file: Option<&SystemFile>,
        order: AnyModuleOrder,
    ) -> escalier_algebra::Result<AnySubmodule>;
}

impl<F: Scalars> ErasedRing for PolynomialRing<F> {
    fn field(&self) -> AnyField {
        self.base().to_any()
    }

    fn names(&self) -> Vec<&str> {
        self.names().collect()
    }

    fn order(&self) -> &Order {
        self.order()
    }

    fn name(&self) -> String {
        Ring::name(self)
    }

    fn system_header(&self) -> String {
        self.system_header()
    }

    fn format_monomial(&self, monomial: &Monomial) -> String {
        self.format_monomial(monomial)
    }

    fn equals(&self, other: &dyn Any) -> bool {
        other.downcast_ref() == Some(self)
    }

    fn with_order(&self, order: Order) -> Result<AnyRing> {
        Ok(AnyRing::wrap(self.with_order(order)?))
    }

    fn polynomial(&self, terms: Vec<(Monomial, BigRational)>) -> Result<AnyPolynomial> {
        let mut images = Vec::with_capacity(terms.len());
        for (monomial, number) in terms {
            images.push((monomial, image_of(&number, self.base())?));
        }
        Ok(AnyPolynomial::wrap(self.polynomial(images)?))
    }

    fn ideal(&self, generators: &[AnyPolynomial]) -> Result<AnyIdeal> {
        Ok(F::ideal(self, typed_all(generators, self)?)?)
    }

    fn submodule(
        &self,
        rank: usize,
        generators: &[AnyVector],
        order: AnyModuleOrder,
    ) -> Result<AnySubmodule> {
        F::submodule_of(self, rank, generators, order)
    }

    fn parse(&self, text: &str) -> escalier_algebra::Result<AnyPolynomial> {
        Ok(AnyPolynomial::wrap(self.parse(text)?))
    }

    fn spell_constant(&self, expression: &str) -> Option<String> {
        let value = self.parse(expression).ok()?.evaluate(&[]).ok()?;
        Some(self.base().spell(&value))
    }

    fn constant_spelt(&self, spelling: &str) -> Option<AnyPolynomial> {
        Some(AnyPolynomial::wrap(
            self.constant(self.base().unspell(spelling)?),
        ))
    }

    fn ideal_of_points(&self, points: &Rows, options: &Options) -> Result<AnyBasis> {
        F::ideal_of_points(self, points, options)
    }

    fn parse_ideal(
        &self,
        text: &str,
        file: Option<&SystemFile>,
    ) -> escalier_algebra::Result<AnyIdeal> {
        let generators = match file {
            Some(file) => file.polynomials(self)?,
            None => self.parse_list(text)?,
        };
        F::ideal(self, generators)
    }

    fn parse_equations(
        &self,
        text: &str,
        file: Option<&SystemFile>,
    ) -> escalier_algebra::Result<AnyEquations> {
        F::equations(self, text, file)
    }

    fn parse_submodule(
        &self,
        text: &str,
        file: Option<&SystemFile>,
        order: AnyModuleOrder,
    ) -> escalier_algebra::Result<AnySubmodule> {
        F::submodule(self, text, file, order)
    }
}

/// The element of `scalars` that a `number` stands for.
fn image_of<F: Scalars>(number: &BigRational, scalars: &F) -> Result<F::Element> {
    if let Some(itself) = (number as &dyn Any).downcast_ref::<F::Element>() {
        return Ok(itself.clone());
    }
    let numerator = scalars.from_integer(number.numer());
    if number.is_integer() {
        return Ok(numerator);
    }
    let Some(inverse) = scalars.unit_inverse(&scalars.from_integer(number.denom())) else {
        let message = format!("{} has no inverse in {}", number.denom(), scalars.name());
        return Err(escalier_algebra::Error::NotInvertible(message).into());
    };
    Ok(scalars.mul(&numerator, &inverse))
}
