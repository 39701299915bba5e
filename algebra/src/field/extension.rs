//! A field as polynomials modulo an irreducible one.

use std::sync::Arc;

use num_bigint::{BigInt, BigUint};
use num_integer::Integer;

use super::{PrimeField, default_modulus};
use crate::error::{Error, Result};
use crate::notation;
use crate::ring::{
    Field, FiniteField, Ideal, Internal, PrincipalIdeal, Quotient, Ring, Sampler, check_elements,
    size_in_bits,
};
use crate::univariate::{Univariate, UnivariateRing};

/// Extension fields have at most 2 to this power elements, which bounds the time to find or test
/// a modulus.
const LARGEST_SIZE_IN_BITS: u32 = 512;

/// The finite field F\[a\]/(f) for an irreducible f. Its elements are polynomials in a.
///
/// It serves any size up to 2^512; below 2^64, [`GaloisField`](crate::GaloisField) is faster.
///
/// ```
/// # use escalier_algebra as escalier;
/// use escalier::univariate::Univariate;
/// use escalier::{ExtensionField, PrimeField, Ring};
///
/// let base = PrimeField::new(7)?;
/// let field = ExtensionField::new(base, Univariate::new(&base, [1, 0, 1]), "i")?;
/// let z = Univariate::new(&base, [1, 1]);
/// assert_eq!(field.format(&field.mul(&z, &z)), "2*i");
/// # Ok::<(), escalier::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq)]
pub struct ExtensionField<F: FiniteField> {
    quotient: Arc<Quotient<PrincipalIdeal<UnivariateRing<F>>>>,
}

impl<F: FiniteField> ExtensionField<F> {
    /// `base` with a root of `modulus` adjoined and called `generator`.
    pub fn new(base: F, modulus: Univariate<F::Element>, generator: &str) -> Result<Self> {
        let degree = modulus.degree().unwrap_or(0) as u64;
        check_size(&base, degree)?;
        if !notation::is_name(generator) {
            return Err(Error::InvalidVariable(format!(
                "the generator `{generator}` is not a name"
            )));
        }
        check_elements(&base, modulus.coefficients())?;
        let ring = UnivariateRing::new(base, generator);
        if !ring.is_irreducible(&modulus) {
            let modulus = ring.format(&modulus);
            let base = ring.base().name();
            return Err(Error::InvalidField(format!(
                "{modulus} is not irreducible over {base}"
            )));
        }
        Ok(Self {
            quotient: Arc::new(Quotient::modulo(ring, modulus)),
        })
    }

    /// The monic polynomial that the generator is a root of.
    pub fn modulus(&self) -> &Univariate<F::Element> {
        self.quotient.modulus()
    }

    /// The field that this one extends.
    pub fn base(&self) -> &F {
        self.quotient.ideal().ring().base()
    }

    /// The degree over the base, which need not be a prime field.
    fn relative_degree(&self) -> usize {
        self.modulus().coefficients().len() - 1
    }
}

/// Fails unless the extension of `base` has a positive `degree` and a supported size.
fn check_size(base: &impl FiniteField, degree: u64) -> Result<()> {
    if degree == 0 {
        return Err(Error::InvalidField(
            "the degree of an extension must be positive".into(),
        ));
    }
    if size_in_bits(base) * degree as f64 > LARGEST_SIZE_IN_BITS.into() {
        let p = base.characteristic_big();
        let degree = degree * u64::from(base.degree());
        return Err(Error::TooLarge(format!(
            "GF({p}^{degree}) has more than 2^{LARGEST_SIZE_IN_BITS} elements"
        )));
    }
    Ok(())
}

impl ExtensionField<PrimeField> {
    /// GF(`p`^`degree`) with the generator `a`.
    ///
    /// Up to 2^16 elements the modulus is the Conway polynomial. Beyond, it is the first in
    /// Conway's ordering that has Conway's constant term and is primitive (up to 2^64 elements)
    /// or irreducible (past that).
    pub fn with_degree(p: u64, degree: u32) -> Result<Self> {
        let base = PrimeField::new(p)?;
        check_size(&base, degree.into())?;
        let ring = UnivariateRing::new(base, "a");
        Ok(Self {
            quotient: Arc::new(Quotient::modulo(ring, default_modulus(p, degree))),
        })
    }
}

impl<F: FiniteField> Ring for ExtensionField<F> {
    type Element = Univariate<F::Element>;

    fn from_integer(&self, n: &BigInt) -> Self::Element {
        self.quotient.from_integer(n)
    }
    fn zero(&self) -> Self::Element {
        self.quotient.zero()
    }
    fn add(&self, a: &Self::Element, b: &Self::Element) -> Self::Element {
        self.quotient.add(a, b)
    }
    fn neg(&self, a: &Self::Element) -> Self::Element {
        self.quotient.neg(a)
    }
    fn mul(&self, a: &Self::Element, b: &Self::Element) -> Self::Element {
        self.quotient.mul(a, b)
    }

    fn is_element(&self, a: &Self::Element) -> bool {
        self.quotient.is_element(a)
    }

    fn name(&self) -> String {
        let p = self.characteristic_big();
        let m = self.degree();
        let ring = self.quotient.ideal().ring();
        let modulus = ring.format(self.modulus());
        let is_default = |p: u64| {
            let default_ring = UnivariateRing::new(PrimeField::unchecked(p), "a");
            modulus == default_ring.format(&default_modulus(p, m))
        };
        // `GF(p^1)` names the prime field, which has no generator.
        if m > 1 && u64::try_from(&p).is_ok_and(is_default) {
            format!("GF({p}^{m})")
        } else {
            format!("GF({p}^{m}, {modulus})")
        }
    }

    fn write(&self, a: &Self::Element, text: &mut String) {
        self.quotient.write(a, text);
    }
    fn generator(&self) -> Option<(&str, Self::Element)> {
        self.quotient.generator()
    }
}

impl<F: FiniteField> Field for ExtensionField<F> {
    fn inverse(&self, a: &Self::Element) -> Option<Self::Element> {
        self.quotient.inverse(a)
    }

    fn sampler(&self, _: Internal) -> Option<Sampler<Self>> {
        Some(Sampler::of(self))
    }
}

impl<F: FiniteField> FiniteField for ExtensionField<F> {
    fn characteristic(&self) -> u64 {
        self.base().characteristic()
    }

    fn characteristic_big(&self) -> BigUint {
        self.base().characteristic_big()
    }

    fn degree(&self) -> u32 {
        self.base().degree() * self.relative_degree() as u32
    }

    fn element(&self, index: &BigUint) -> Self::Element {
        let base = self.base();
        let radix = base.size();
        let mut rest = index.clone();
        let digits = (0..self.relative_degree()).map(|_| {
            let (quotient, digit) = rest.div_rem(&radix);
            rest = quotient;
            base.element(&digit)
        });
        Univariate::new(base, digits)
    }

    fn index(&self, a: &Self::Element) -> BigUint {
        let base = self.base();
        let radix = base.size();
        a.coefficients()
            .iter()
            .rev()
            .fold(BigUint::ZERO, |high, c| high * &radix + base.index(c))
    }
}
