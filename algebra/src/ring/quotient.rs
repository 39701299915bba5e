//! Ideals as sources of canonical representatives, and the quotient rings they give.

use std::fmt::Debug;

use num_bigint::{BigInt, BigUint};

use super::{Convolution, EuclideanDomain, Integers, Internal, Ring, power};

/// An element of the ring that the ideal `I` lies in.
type Element<I> = <<I as Ideal>::Ring as Ring>::Element;

/// An ideal that can name one representative of each residue class.
///
/// A [`PrincipalIdeal`], a [`GroebnerBasis`](crate::GroebnerBasis) and a
/// [`LatticeBasis`](crate::lattice::LatticeBasis) all implement it. The last two panic on a
/// polynomial of another ring, as the operators on polynomials do. Their method `normal_form`
/// returns an error instead.
///
/// ```
/// # use escalier_algebra as escalier;
/// use escalier::{Ideal, Integers, PrincipalIdeal};
///
/// let dozens = PrincipalIdeal::new(Integers, 12.into());
/// assert_eq!(dozens.reduce(&(-1).into()), 11.into());
/// assert!(dozens.contains(&144.into()));
/// ```
pub trait Ideal: Clone + Debug + PartialEq + Send + Sync + 'static {
    /// The kind of ring that the ideal lies in.
    type Ring: Ring;

    /// The ring that the ideal lies in.
    fn ring(&self) -> &Self::Ring;

    /// The representative of the class of `a`. The ideal itself is represented by zero.
    fn reduce(&self, a: &Element<Self>) -> Element<Self>;

    /// Whether `a` lies in the ideal.
    fn contains(&self, a: &Element<Self>) -> bool {
        self.ring().is_zero(&self.reduce(a))
    }

    /// The representative of `a^exponent`.
    fn reduce_power(&self, a: &Element<Self>, exponent: &BigUint) -> Element<Self> {
        let ring = self.ring();
        let multiply = |a: &_, b: &_| self.reduce(&ring.mul(a, b));
        power(
            &self.reduce(a),
            exponent,
            self.reduce(&ring.one()),
            multiply,
        )
    }

    /// The [name](Ring::name) of the quotient by this ideal.
    #[doc(hidden)]
    fn name_of_quotient(&self, _: Internal) -> String {
        format!("a quotient of {}", self.ring().name())
    }
}

/// The multiples of one element of a Euclidean domain.
#[derive(Clone, Debug, PartialEq)]
pub struct PrincipalIdeal<R: EuclideanDomain> {
    ring: R,
    generator: R::Element,
}

impl<R: EuclideanDomain> PrincipalIdeal<R> {
    /// The ideal of the multiples of `generator`.
    pub fn new(ring: R, generator: R::Element) -> Self {
        Self {
            generator: ring.normalize(&generator),
            ring,
        }
    }

    /// The normalised generator.
    pub fn generator(&self) -> &R::Element {
        &self.generator
    }
}

impl<R: EuclideanDomain> Ideal for PrincipalIdeal<R> {
    type Ring = R;

    fn ring(&self) -> &R {
        &self.ring
    }
    fn reduce(&self, a: &R::Element) -> R::Element {
        self.ring.rem(a, &self.generator)
    }
    fn reduce_power(&self, a: &R::Element, exponent: &BigUint) -> R::Element {
        self.ring.pow_mod(a, exponent, &self.generator)
    }
    fn name_of_quotient(&self, _: Internal) -> String {
        let ring = self.ring.name();
        match self.ring.format(&self.generator) {
            _ if self.ring.is_zero(&self.generator) => ring,
            number if number.bytes().all(|byte| byte.is_ascii_digit()) => {
                format!("{ring}/{number}")
            }
            other => format!("{ring}/({other})"),
        }
    }
}

/// A ring modulo an ideal. Its elements are the ideal's representatives.
///
/// ```
/// # use escalier_algebra as escalier;
/// use escalier::{Integers, IntegersMod, Ring};
///
/// let residues = IntegersMod::modulo(Integers, 97.into());
/// assert_eq!(residues.inverse(&residues.from_i64(23)), Some(38.into()));
/// ```
#[derive(Clone, Debug, PartialEq)]
pub struct Quotient<I: Ideal>(I);

/// The ring Z/N, for N of any size.
pub type IntegersMod = Quotient<PrincipalIdeal<Integers>>;

impl<I: Ideal> Quotient<I> {
    /// The ideal's ring modulo the ideal.
    pub fn new(ideal: I) -> Self {
        Self(ideal)
    }

    /// The ideal that the ring is divided by.
    pub fn ideal(&self) -> &I {
        &self.0
    }

    /// The ring of which this is a quotient.
    fn ambient(&self) -> &I::Ring {
        self.ideal().ring()
    }

    /// The class of an element of the ideal's ring.
    pub fn class(&self, a: &Element<I>) -> Element<I> {
        self.ideal().reduce(a)
    }
}

impl<R: EuclideanDomain> Quotient<PrincipalIdeal<R>> {
    /// `ring` modulo the multiples of `modulus`.
    pub fn modulo(ring: R, modulus: R::Element) -> Self {
        Self(PrincipalIdeal::new(ring, modulus))
    }

    /// The normalised modulus.
    pub fn modulus(&self) -> &R::Element {
        &self.ideal().generator
    }

    /// The inverse of `a`, if it is a unit.
    pub fn inverse(&self, a: &R::Element) -> Option<R::Element> {
        self.ideal().ring.inverse_mod(a, self.modulus())
    }
}

impl<I: Ideal> Ring for Quotient<I> {
    type Element = Element<I>;

    fn from_integer(&self, n: &BigInt) -> Element<I> {
        self.class(&self.ambient().from_integer(n))
    }
    fn add(&self, a: &Element<I>, b: &Element<I>) -> Element<I> {
        self.class(&self.ambient().add(a, b))
    }
    fn neg(&self, a: &Element<I>) -> Element<I> {
        self.class(&self.ambient().neg(a))
    }
    fn mul(&self, a: &Element<I>, b: &Element<I>) -> Element<I> {
        self.class(&self.ambient().mul(a, b))
    }
    fn zero(&self) -> Element<I> {
        self.ambient().zero()
    }
    fn pow_big(&self, a: &Element<I>, exponent: &BigUint) -> Element<I> {
        self.ideal().reduce_power(a, exponent)
    }
    fn convolution(&self, length: usize, _: Internal) -> Option<Convolution<Self>> {
        self.ambient().convolution(length, Internal)?;
        Some(|quotient, a, b| {
            let ambient = quotient.ambient();
            let convolve = ambient.convolution(usize::MAX, Internal);
            let product = convolve.expect("what pays for some length pays for all longer ones")(
                ambient, a, b,
            );
            product.iter().map(|c| quotient.class(c)).collect()
        })
    }
    fn is_element(&self, a: &Element<I>) -> bool {
        self.ambient().is_element(a) && self.class(a) == *a
    }

    fn name(&self) -> String {
        self.ideal().name_of_quotient(Internal)
    }
    fn bit_size(&self, a: &Element<I>) -> u64 {
        self.ambient().bit_size(a)
    }
    fn write(&self, a: &Element<I>, text: &mut String) {
        self.ambient().write(a, text);
    }
    fn generator(&self) -> Option<(&str, Element<I>)> {
        let (name, value) = self.ambient().generator()?;
        Some((name, self.class(&value)))
    }
    fn symbols(&self) -> Vec<(&str, Element<I>)> {
        let symbols = self.ambient().symbols().into_iter();
        symbols
            .map(|(name, value)| (name, self.class(&value)))
            .collect()
    }
}

/// A Euclidean domain, or a quotient of one: the coefficients of a [`StrongBasis`](crate::StrongBasis).
///
/// Every [`EuclideanDomain`] and every [`Quotient`] of one by a [`PrincipalIdeal`] implements it.
pub trait EuclideanQuotient: Ring {
    /// The kind of domain. Each element of this ring is its remainder there.
    type Domain: EuclideanDomain<Element = Self::Element>;

    /// The ideal of the domain that this ring is the quotient by.
    fn defining_ideal(&self) -> PrincipalIdeal<Self::Domain>;
}

impl<R: EuclideanDomain> EuclideanQuotient for R {
    type Domain = R;

    fn defining_ideal(&self) -> PrincipalIdeal<R> {
        PrincipalIdeal::new(self.clone(), self.zero())
    }
}

impl<R: EuclideanDomain> EuclideanQuotient for Quotient<PrincipalIdeal<R>> {
    type Domain = R;

    fn defining_ideal(&self) -> PrincipalIdeal<R> {
        self.ideal().clone()
    }
}
