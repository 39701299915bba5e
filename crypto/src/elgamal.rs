//! ElGamal encryption and Diffie–Hellman key agreement, in the cyclic group that any element of
//! any [`Group`] generates.
//!
//! The public key is h = g^s for a secret s. The sender picks a random k, sends g^k, and hides the
//! message with h^k, which the receiver finds again as (g^k)^s. See Diffie and Hellman, "New
//! directions in cryptography", 1976, and ElGamal, "A public key cryptosystem and a signature scheme
//! based on discrete logarithms", 1985.
//!
//! ```
//! # mod escalier { pub use escalier_algebra::*; pub mod crypto { pub use escalier_crypto::*; } }
//! use escalier::Random;
//! use escalier::crypto::{PrimeUnits, elgamal::PrivateKey};
//!
//! let group = PrimeUnits::new(1019u32.into())?;
//! let mut random = Random::from_seed(1);
//! let first = PrivateKey::generate(group.clone(), 2u8.into(), &mut random)?;
//! let second = PrivateKey::generate(group, 2u8.into(), &mut random)?;
//! assert_eq!(first.shared_secret(second.public())?, second.shared_secret(first.public())?);
//!
//! let ciphertext = first.public().encrypt(&42u8.into(), &mut random)?;
//! assert_eq!(first.decrypt(&ciphertext)?, 42u8.into());
//! # Ok::<(), escalier::crypto::Error>(())
//! ```

use escalier_algebra::{BigUint, Options, Random};

use crate::error::{Error, Result};
use crate::group::{Group, check_elements, discrete_logarithm};

/// The pair (g^k, message · h^k).
pub type Ciphertext<G> = [<G as Group>::Element; 2];

/// A group with a generator g and a power h of it.
#[derive(Clone, Debug, PartialEq)]
pub struct PublicKey<G: Group> {
    group: G,
    g: G::Element,
    h: G::Element,
}

/// An exponent from 1 to just below the size of the group.
fn random_exponent(group: &impl Group, random: &mut Random) -> BigUint {
    let largest = group.size_bound().max(2u8.into()) - 1u8;
    random.below_big(&largest) + 1u8
}

impl<G: Group> PublicKey<G> {
    /// The key with these elements.
    pub fn new(group: G, g: G::Element, h: G::Element) -> Result<Self> {
        check_elements(&group, [&g, &h])?;
        if g == group.identity() {
            return Err(Error::InvalidKey("the generator is the identity".into()));
        }
        Ok(Self { group, g, h })
    }

    /// The group.
    pub fn group(&self) -> &G {
        &self.group
    }

    /// The generator.
    pub fn g(&self) -> &G::Element {
        &self.g
    }

    /// The generator to the secret power.
    pub fn h(&self) -> &G::Element {
        &self.h
    }

    /// Encrypts an element with a fresh random k.
    pub fn encrypt(&self, message: &G::Element, random: &mut Random) -> Result<Ciphertext<G>> {
        self.encrypt_with(message, &random_exponent(&self.group, random))
    }

    /// The same with a given `k`, as an exercise has it. Whoever knows or guesses k can read the message.
    pub fn encrypt_with(&self, message: &G::Element, k: &BigUint) -> Result<Ciphertext<G>> {
        let group = &self.group;
        check_elements(group, [message])?;
        let ephemeral = group.pow(&self.g, k);
        let mask = group.pow(&self.h, k);
        Ok([ephemeral, group.operate(message, &mask)])
    }

    /// Recovers the private key by a discrete logarithm, which is feasible only in small groups.
    pub fn break_by_logarithm(&self, options: &Options) -> Result<PrivateKey<G>> {
        match discrete_logarithm(&self.group, &self.g, &self.h, options)? {
            Some(secret) => PrivateKey::new(self.group.clone(), self.g.clone(), secret),
            None => Err(Error::InvalidKey("h is no power of g".into())),
        }
    }
}

/// A key pair: the public key and the secret exponent.
#[derive(Clone, Debug, PartialEq)]
pub struct PrivateKey<G: Group> {
    public: PublicKey<G>,
    secret: BigUint,
}

impl<G: Group> PrivateKey<G> {
    /// The key with this `secret`.
    pub fn new(group: G, g: G::Element, secret: BigUint) -> Result<Self> {
        check_elements(&group, [&g])?;
        let h = group.pow(&g, &secret);
        Ok(Self {
            public: PublicKey::new(group, g, h)?,
            secret,
        })
    }

    /// A key with a random secret, for which h is not the identity.
    pub fn generate(group: G, g: G::Element, random: &mut Random) -> Result<Self> {
        loop {
            let key = Self::new(group.clone(), g.clone(), random_exponent(&group, random))?;
            if key.public.h != group.identity() {
                return Ok(key);
            }
        }
    }

    /// The public half.
    pub fn public(&self) -> &PublicKey<G> {
        &self.public
    }

    /// The secret exponent.
    pub fn secret(&self) -> &BigUint {
        &self.secret
    }

    /// The element that was encrypted.
    pub fn decrypt(&self, [ephemeral, masked]: &Ciphertext<G>) -> Result<G::Element> {
        let group = &self.public.group;
        check_elements(group, [ephemeral, masked])?;
        let mask = group.pow(ephemeral, &self.secret);
        Ok(group.operate(masked, &group.inverse(&mask)))
    }

    /// Diffie and Hellman's g^(ab), which the owner of `other` can compute from this public key.
    pub fn shared_secret(&self, other: &PublicKey<G>) -> Result<G::Element> {
        if other.group != self.public.group || other.g != self.public.g {
            return Err(Error::InvalidKey(
                "the two keys have different groups or generators".into(),
            ));
        }
        Ok(other.group.pow(&other.h, &self.secret))
    }
}
