//! Number fields: Q with a root of an irreducible polynomial adjoined.

use std::fmt;
use std::sync::Arc;

use num_bigint::BigInt;
use num_rational::BigRational;

use crate::error::{Error, Result};
use crate::field::Rationals;
use crate::notation;
use crate::options::Options;
use crate::order::Lex;
use crate::polynomial::PolynomialRing;
use crate::ring::{
    BuiltIn, Field, Ideal, Integers, Internal, PrincipalIdeal, Quotient, Ring, check_elements,
    word_size,
};
use crate::univariate::{Univariate, UnivariateRing};

/// A rational number weighs this many words more than its digits, since each result is allocated.
const WEIGHT_OF_ALLOCATION: f64 = 4.0;

/// A word of a fraction weighs this many words of an integer, since each result takes gcds.
const WEIGHT_OF_FRACTION: f64 = 3.0;

/// An element: a polynomial in the generator, of lower degree than the modulus.
pub(crate) type Algebraic = Univariate<BigRational>;

/// The number field Q\[a\]/(f) for an irreducible f. Its elements are polynomials in a.
///
/// ```
/// # use escalier_algebra as escalier;
/// use escalier::univariate::UnivariateRing;
/// use escalier::{Lex, NumberField, PolynomialRing, Rationals};
///
/// let modulus = UnivariateRing::new(Rationals, "a").parse("a^2 - 2")?;
/// let ring = PolynomialRing::new(NumberField::new(modulus, "a")?, ["x", "y"], Lex)?;
/// let basis = ring.parse_ideal("x^2 + y^2 = 3, y = a*x")?.groebner_basis()?;
/// assert_eq!(basis.to_string(), "y^2-2,\nx+(-1/2*a)*y");
/// # Ok::<(), escalier::Error>(())
/// ```
#[derive(Clone, PartialEq)]
pub struct NumberField {
    quotient: Arc<Quotient<PrincipalIdeal<UnivariateRing<Rationals>>>>,
}

impl NumberField {
    /// The largest degree of a modulus.
    pub const MAX_DEGREE: usize = 128;

    /// The most bits in a coefficient of a modulus, once its denominators are cleared.
    pub const MAX_BITS: u64 = 1024;

    /// Q with a root of `modulus` adjoined and called `generator`. If the modulus is reducible, the error
    /// shows a factor.
    pub fn new(modulus: Univariate<BigRational>, generator: &str) -> Result<Self> {
        if !notation::is_name(generator) {
            return Err(Error::InvalidVariable(format!(
                "the generator `{generator}` is not a name"
            )));
        }
        check_elements(&Rationals, modulus.coefficients())?;
        Self::check_degree(modulus.degree().unwrap_or(0))?;
        let rational_ring = PolynomialRing::new(Rationals, [generator], Lex)?;
        let integral = rational_ring
            .in_variable(0, &modulus)
            .without_denominators(&rational_ring.over(Integers));
        let integral = integral.primitive_part();
        if integral
            .terms()
            .iter()
            .any(|(_, c)| c.bits() > Self::MAX_BITS)
        {
            return Err(Error::TooLarge(format!(
                "a coefficient of the modulus has more than {} bits",
                Self::MAX_BITS
            )));
        }
        let factorization = integral.factor(&Options::new())?;
        let (factor, _) = &factorization.factors()[0];
        if *factor != integral {
            return Err(Error::InvalidField(format!(
                "the modulus is reducible: it has the factor {factor}"
            )));
        }
        let ring = UnivariateRing::new(Rationals, generator);
        Ok(Self {
            quotient: Arc::new(Quotient::modulo(ring, modulus)),
        })
    }

    /// Fails unless a modulus can have this `degree`.
    pub(crate) fn check_degree(degree: usize) -> Result<()> {
        match degree {
            0 => Err(Error::InvalidField(
                "the degree of the modulus must be positive".into(),
            )),
            1..=Self::MAX_DEGREE => Ok(()),
            _ => Err(Error::TooLarge(format!(
                "the modulus has degree {degree}, and the limit is {}",
                Self::MAX_DEGREE
            ))),
        }
    }

    /// The monic polynomial that the generator is a root of.
    pub fn modulus(&self) -> &Univariate<BigRational> {
        self.quotient.modulus()
    }

    /// The degree over Q.
    pub fn degree(&self) -> usize {
        self.modulus().coefficients().len() - 1
    }

    /// The ring Q\[a\] of which this is a quotient.
    pub(crate) fn ambient(&self) -> &UnivariateRing<Rationals> {
        self.quotient.ideal().ring()
    }
}

impl fmt::Debug for NumberField {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.name())
    }
}

impl Ring for NumberField {
    type Element = Algebraic;

    fn from_integer(&self, n: &BigInt) -> Algebraic {
        self.ambient().from_integer(n)
    }
    fn zero(&self) -> Algebraic {
        self.ambient().zero()
    }
    fn add(&self, a: &Algebraic, b: &Algebraic) -> Algebraic {
        self.ambient().add(a, b)
    }
    fn neg(&self, a: &Algebraic) -> Algebraic {
        self.ambient().neg(a)
    }
    fn mul(&self, a: &Algebraic, b: &Algebraic) -> Algebraic {
        self.quotient.mul(a, b)
    }
    fn is_element(&self, a: &Algebraic) -> bool {
        a.coefficients().len() <= self.degree() && self.ambient().is_element(a)
    }
    fn bit_size(&self, a: &Algebraic) -> u64 {
        a.coefficients().iter().map(|c| Rationals.bit_size(c)).sum()
    }
    fn cost_of_sum(&self, a: &Algebraic, b: &Algebraic, _: Internal) -> f64 {
        let pairs = a.coefficients().iter().zip(b.coefficients());
        pairs
            .map(|(a, b)| Rationals.cost_of_sum(a, b, Internal))
            .sum()
    }
    /// For degrees m and n, Euclid's algorithm takes m·n steps on fractions about as long as the resultant.
    fn cost_of_inverse(&self, a: &Algebraic, _: Internal) -> f64 {
        let words_per_coefficient = |f: &Algebraic| {
            self.bit_size(f) as f64 / f64::from(u64::BITS) / f.coefficients().len().max(1) as f64
        };
        let m = a.degree().unwrap_or(0) as f64;
        let n = self.degree() as f64;
        let resultant_words =
            n * words_per_coefficient(a) + m * words_per_coefficient(self.modulus());
        m * n * (WEIGHT_OF_ALLOCATION + resultant_words).powi(2)
    }
    fn weight_in_expansion(&self, a: &Algebraic, _: Internal) -> f64 {
        let weight = |c: &BigRational| {
            let per_word = if c.is_integer() {
                1.0
            } else {
                WEIGHT_OF_FRACTION
            };
            WEIGHT_OF_ALLOCATION + per_word * word_size(&Rationals, c)
        };
        let nonzero = a.coefficients().iter().filter(|c| !Rationals.is_zero(c));
        nonzero.map(weight).sum()
    }

    fn name(&self) -> String {
        let ring = self.ambient();
        format!("{}/({})", ring.name(), ring.format(self.modulus()))
    }
    fn write(&self, a: &Algebraic, text: &mut String) {
        self.quotient.write(a, text);
    }
    fn generator(&self) -> Option<(&str, Algebraic)> {
        self.quotient.generator()
    }
}

impl Field for NumberField {
    const BUILT_IN: Option<BuiltIn> = Some(BuiltIn::NumberField);

    fn inverse(&self, a: &Algebraic) -> Option<Algebraic> {
        self.ambient()
            .inverse_modulo(a, self.modulus(), &Options::new())
            .expect("the default options set no limit")
    }
}
