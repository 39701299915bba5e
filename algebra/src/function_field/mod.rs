//! Fields of rational functions, whose variables are the *parameters* of a system.
//!
//! An element is a quotient of coprime polynomials with integer coefficients. Modulo p these are
//! residues, and the denominator is monic. Sums and products cancel before they multiply, as those of
//! rational numbers do. See Knuth, "The Art of Computer Programming", volume 2 (1997), section 4.5.1.

mod conditions;
mod element;

use std::fmt;

pub use element::RationalFunction;
use itertools::Itertools;
use num_bigint::BigInt;

use crate::error::{Error, Result};
use crate::field::{GaloisField, PrimeField};
use crate::notation;
use crate::options::Options;
use crate::order::Lex;
use crate::polynomial::gcd::Cancelled;
use crate::polynomial::{Polynomial, PolynomialRing};
use crate::ring::{
    BuiltIn, EuclideanDomain, Field, FiniteField, Integers, Internal, PRODUCTS_PER_SUM, Ring,
    invert,
};

/// A polynomial in the parameters.
pub(crate) type Poly = Polynomial<Integers>;

/// The field Q(a, b, …) or GF(p)(a, b, …) of rational functions in some parameters.
///
/// A basis over it holds for *generic* values of the parameters, and its
/// [`conditions`](crate::GroebnerBasis::conditions) say which values are certain to be such.
///
/// ```
/// # use escalier_algebra as escalier;
/// use escalier::{Lex, PolynomialRing, RationalFunctions, Ring};
///
/// let field = RationalFunctions::new(["a", "b"])?;
/// let ring = PolynomialRing::new(field.clone(), ["x", "y"], Lex)?;
/// let basis = ring.parse_ideal("a*x + y - 1, x^2 + b*y")?.groebner_basis()?;
/// assert_eq!(basis.to_string(), "y^2+(a^2*b-2)*y+1,\nx+(1/a)*y+(-1/a)");
/// assert_eq!(basis.conditions(), Some(&[field.parameter(0)][..]));
/// # Ok::<(), escalier::Error>(())
/// ```
#[derive(Clone, PartialEq)]
pub struct RationalFunctions {
    ring: PolynomialRing<Integers>,
    /// In characteristic p, the same ring modulo p.
    modular: Option<PolynomialRing<GaloisField>>,
}

impl RationalFunctions {
    /// The most parameters that a field can have.
    pub const MAX_PARAMETERS: usize = 256;

    /// The largest exponent of a parameter. Arithmetic that passes it gives a value that is no
    /// [element](Ring::is_element), and an algorithm that meets such a value fails.
    pub const MAX_DEGREE: u32 = (1 << 15) - 1;

    /// The rational functions over Q in the parameters so named.
    pub fn new(names: impl IntoIterator<Item = impl Into<String>>) -> Result<Self> {
        Self::over(
            None,
            names
                .into_iter()
                .map(Into::into)
                .take(Self::MAX_PARAMETERS + 1)
                .collect(),
        )
    }

    /// The same over a prime field.
    pub fn over_prime_field(
        constants: PrimeField,
        names: impl IntoIterator<Item = impl Into<String>>,
    ) -> Result<Self> {
        Self::over(
            Some(constants),
            names
                .into_iter()
                .map(Into::into)
                .take(Self::MAX_PARAMETERS + 1)
                .collect(),
        )
    }

    pub(crate) fn over(constants: Option<PrimeField>, names: Vec<String>) -> Result<Self> {
        if names.len() > Self::MAX_PARAMETERS {
            return Err(Error::TooLarge(format!(
                "more than {} parameters",
                Self::MAX_PARAMETERS
            )));
        }
        if names.is_empty() {
            return Err(Error::InvalidField(
                "at least one parameter is needed".into(),
            ));
        }
        if let Some(name) = names.iter().find(|name| !notation::is_name(name)) {
            return Err(Error::InvalidVariable(format!(
                "the parameter `{name}` is not a name"
            )));
        }
        // This is a name of the same form as `x(2)`, but nobody means it as one.
        if let Some(name) = names.iter().find(|name| name.starts_with("sqrt(")) {
            return Err(Error::InvalidField(format!(
                "`{name}` would be a free parameter; a number field is written as in QQ[a]/(a^2-2)"
            )));
        }
        if let Some(name) = names.iter().duplicates().next() {
            return Err(Error::InvalidVariable(format!(
                "the parameter `{name}` is declared twice"
            )));
        }
        let ring = PolynomialRing::new(Integers, names, Lex)?;
        let modular = constants.map(|field| ring.over(field.into()));
        Ok(Self { ring, modular })
    }

    /// The field of constants, unless that is Q.
    pub fn prime_field(&self) -> Option<PrimeField> {
        self.modular.as_ref()?.base().as_prime_field()
    }

    /// The ring of the numerators and denominators, whose variables are the parameters.
    pub fn polynomial_ring(&self) -> &PolynomialRing<Integers> {
        &self.ring
    }

    /// The parameter at `index`.
    ///
    /// # Panics
    /// If there is none.
    pub fn parameter(&self, index: usize) -> RationalFunction {
        self.with_polynomial(self.ring.variable(index))
    }

    /// The quotient of two polynomials of the [`polynomial_ring`](Self::polynomial_ring).
    pub fn fraction(
        &self,
        numerator: &Polynomial<Integers>,
        denominator: &Polynomial<Integers>,
        options: &Options,
    ) -> Result<RationalFunction> {
        self.ring.check_same(numerator.ring())?;
        self.ring.check_same(denominator.ring())?;
        let denominator = self.reduce(denominator.clone());
        if denominator.is_zero() {
            return Err(Error::NotInvertible(format!(
                "the denominator is zero in {}",
                self.name()
            )));
        }
        let numerator = self.reduce(numerator.clone());
        if numerator.is_zero() {
            return Ok(self.zero());
        }
        let [numerator, denominator] = self.cancel(&numerator, &denominator, options)?.cofactors;
        let fraction = self.with_coprime(&numerator, &denominator);
        self.check_size(&fraction, Internal)?;
        Ok(fraction)
    }

    pub(crate) fn with_polynomial(&self, f: Poly) -> RationalFunction {
        RationalFunction::new(f, self.ring.one())
    }

    /// The quotient of coprime polynomials, whose denominator need not be normalised.
    fn with_coprime(&self, numerator: &Poly, denominator: &Poly) -> RationalFunction {
        let unit = self.normalizing_unit(denominator);
        let [numerator, denominator] =
            [numerator, denominator].map(|f| self.reduce(f.scale(&unit)));
        RationalFunction::new(numerator, denominator)
    }

    /// The constant that makes the leading coefficient of a non-zero `f` positive, or one modulo p.
    fn normalizing_unit(&self, f: &Poly) -> BigInt {
        let (_, lead) = &f.terms()[0];
        match self.prime_field() {
            Some(field) => invert(&field, &field.from_integer(lead)).into(),
            None => Integers.normalizing_unit(lead),
        }
    }

    /// `f` with its coefficients taken modulo the characteristic.
    fn reduce(&self, f: Poly) -> Poly {
        match self.prime_field() {
            Some(field) => f.map_coefficients(&self.ring, |c| field.from_integer(c).into()),
            None => f,
        }
    }

    /// The gcd of two non-zero polynomials over the constants, with their quotients by it.
    fn cancel(&self, f: &Poly, g: &Poly, options: &Options) -> Result<Cancelled<Integers>> {
        let Some(modular) = &self.modular else {
            return f.cancel(g, options);
        };
        let [f, g] =
            [f, g].map(|f| f.map_coefficients(modular, |c| modular.base().from_integer(c)));
        Ok(f.cancel(&g, options)?
            .map(|f| f.map_coefficients(&self.ring, |&c| c.into())))
    }

    fn try_add(&self, a: &RationalFunction, b: &RationalFunction) -> Result<RationalFunction> {
        if a.is_polynomial() && b.is_polynomial() {
            let sum = self.reduce(a.numerator() + b.numerator());
            return Ok(RationalFunction::new(sum, a.denominator().clone()));
        }
        let options = &Options::new();
        let Cancelled {
            gcd,
            cofactors: [left, right],
        } = self.cancel(a.denominator(), b.denominator(), options)?;
        let sum = self.reduce(a.numerator() * &right + b.numerator() * &left);
        if sum.is_zero() {
            return Ok(self.zero());
        }
        // Only the common factor of the denominators can share a factor with the sum.
        let [numerator, rest] = self.cancel(&sum, &gcd, options)?.cofactors;
        Ok(RationalFunction::new(
            numerator,
            self.reduce(left * right * rest),
        ))
    }

    fn try_mul(&self, a: &RationalFunction, b: &RationalFunction) -> Result<RationalFunction> {
        if a.is_polynomial() && b.is_polynomial() {
            let product = self.reduce(a.numerator() * b.numerator());
            return Ok(RationalFunction::new(product, a.denominator().clone()));
        }
        // Each numerator can share a factor only with the other denominator.
        let options = &Options::new();
        let [above_a, below_b] = self
            .cancel(a.numerator(), b.denominator(), options)?
            .cofactors;
        let [above_b, below_a] = self
            .cancel(b.numerator(), a.denominator(), options)?
            .cofactors;
        Ok(RationalFunction::new(
            self.reduce(above_a * above_b),
            self.reduce(below_a * below_b),
        ))
    }

    /// The value that stands for every result past the limits.
    fn overflow(&self) -> RationalFunction {
        RationalFunction::overflow(&self.ring)
    }
}

impl fmt::Debug for RationalFunctions {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.name())
    }
}

impl Ring for RationalFunctions {
    type Element = RationalFunction;

    fn from_integer(&self, n: &BigInt) -> RationalFunction {
        self.with_polynomial(self.reduce(self.ring.from_integer(n)))
    }

    fn add(&self, a: &RationalFunction, b: &RationalFunction) -> RationalFunction {
        if a.is_overflow() || self.is_zero(b) {
            a.clone()
        } else if b.is_overflow() || self.is_zero(a) {
            b.clone()
        } else {
            self.try_add(a, b).unwrap_or_else(|_| self.overflow())
        }
    }

    fn neg(&self, a: &RationalFunction) -> RationalFunction {
        RationalFunction::new(self.reduce(-a.numerator()), a.denominator().clone())
    }

    fn mul(&self, a: &RationalFunction, b: &RationalFunction) -> RationalFunction {
        if a.is_overflow() || b.is_overflow() {
            self.overflow()
        } else if self.is_zero(a) || self.is_one(b) {
            a.clone()
        } else if self.is_zero(b) || self.is_one(a) {
            b.clone()
        } else {
            self.try_mul(a, b).unwrap_or_else(|_| self.overflow())
        }
    }

    fn is_zero(&self, a: &RationalFunction) -> bool {
        a.numerator().is_zero()
    }
    fn is_one(&self, a: &RationalFunction) -> bool {
        a.numerator() == a.denominator()
    }
    fn is_element(&self, a: &RationalFunction) -> bool {
        let is_residue = |c: &BigInt| {
            self.prime_field()
                .is_none_or(|field| u64::try_from(c).is_ok_and(|c| field.is_element(&c)))
        };
        let mut terms = a.numerator().terms().iter().chain(a.denominator().terms());
        *a.numerator().ring() == self.ring && !a.is_overflow() && terms.all(|(_, c)| is_residue(c))
    }

    fn name(&self) -> String {
        let parameters = self.ring.names().format(",");
        match self.prime_field() {
            Some(field) => format!("GF({})({parameters})", field.characteristic()),
            None => format!("QQ({parameters})"),
        }
    }
    fn write(&self, a: &RationalFunction, text: &mut String) {
        text.push_str(&a.to_string());
    }
    fn symbols(&self) -> Vec<(&str, RationalFunction)> {
        let names = self.ring.names().enumerate();
        names
            .map(|(index, name)| (name, self.parameter(index)))
            .collect()
    }
    fn bit_size(&self, a: &RationalFunction) -> u64 {
        a.bit_sizes().iter().sum()
    }

    fn check_size(&self, a: &RationalFunction, _: Internal) -> Result<()> {
        if a.is_overflow() {
            return Err(Error::TooLarge(format!(
                "the exponent of a parameter exceeds the limit of {}",
                Self::MAX_DEGREE
            )));
        }
        Ok(())
    }
    fn cost_of_product(&self, a: &RationalFunction, b: &RationalFunction, _: Internal) -> f64 {
        let [[above_a, below_a], [above_b, below_b]] = [a, b].map(RationalFunction::word_sizes);
        above_a * above_b + below_a * below_b
    }
    fn cost_of_sum(&self, a: &RationalFunction, b: &RationalFunction, _: Internal) -> f64 {
        let [[above_a, below_a], [above_b, below_b]] = [a, b].map(RationalFunction::word_sizes);
        if a.denominator().is_constant() && b.denominator().is_constant() {
            return above_a * below_b + above_b * below_a;
        }
        PRODUCTS_PER_SUM * (above_a * below_b + above_b * below_a + below_a * below_b)
    }
}

impl Field for RationalFunctions {
    const BUILT_IN: Option<BuiltIn> = Some(BuiltIn::RationalFunctions);

    fn inverse(&self, a: &RationalFunction) -> Option<RationalFunction> {
        if a.is_overflow() {
            return Some(a.clone());
        }
        (!self.is_zero(a)).then(|| self.with_coprime(a.denominator(), a.numerator()))
    }
}
