//! RSA: encrypting and decrypting are powers in Z/n.
//!
//! For n = pq, the powers e and d undo each other if ed = 1 modulo lcm(p − 1, q − 1). See Rivest,
//! Shamir and Adleman, "A method for obtaining digital signatures and public-key cryptosystems", 1978.

use escalier_algebra::{
    BigInt, BigUint, EuclideanDomain, Integers, IntegersMod, Options, Random, Ring, number,
};

use crate::error::{Error, Result, check_bits, check_prime};
use crate::number::{natural, power_of_two};

/// The least product of two different primes, 6, has this many bits.
const LEAST_BITS: u64 = 3;

/// A shorter modulus leaves too few primes to draw from.
const LEAST_GENERATED_BITS: u64 = 8;

/// Key generation gives up on an exponent e after this many pairs of primes.
const MOST_ATTEMPTS: usize = 1000;

/// The first exponents to try if none is given, as in Kikyo's notes.
const SMALL_EXPONENTS: [u64; 2] = [41, 257];

/// The exponent in common use, 2^16 + 1. After the small ones, the odd numbers from here are tried.
const USUAL_EXPONENT: u64 = 65537;

/// An exponent must be odd, since lcm(p − 1, q − 1) is even.
fn check_exponent(e: &BigUint) -> Result<()> {
    if e.bit(0) {
        return Ok(());
    }
    Err(Error::InvalidKey(format!(
        "e = {e} is even, so it has no inverse"
    )))
}

/// The modulus n and the exponent e.
#[derive(Clone, Debug, PartialEq)]
pub struct PublicKey {
    residues: IntegersMod,
    e: BigUint,
}

impl PublicKey {
    /// The key with these numbers.
    pub fn new(n: BigUint, e: BigUint) -> Result<Self> {
        check_bits(n.bits(), LEAST_BITS)?;
        check_exponent(&e)?;
        Ok(Self {
            residues: IntegersMod::modulo(Integers, n.into()),
            e,
        })
    }

    /// The modulus.
    pub fn n(&self) -> &BigUint {
        self.residues.modulus().magnitude()
    }

    /// The public exponent.
    pub fn e(&self) -> &BigUint {
        &self.e
    }

    /// `number` as an element of Z/n. The error calls it `what`.
    fn residue(&self, what: &str, number: &BigUint) -> Result<BigInt> {
        if number >= self.n() {
            return Err(Error::InvalidMessage(format!(
                "the {what} is not below the modulus {}",
                self.n()
            )));
        }
        Ok(number.clone().into())
    }

    /// `message^e` modulo n.
    pub fn encrypt(&self, message: &BigUint) -> Result<BigUint> {
        let message = self.residue("message", message)?;
        Ok(natural(self.residues.pow_big(&message, &self.e)))
    }

    /// Recovers the private key by factoring n, which is feasible only for small keys.
    pub fn break_by_factoring(&self, options: &Options) -> Result<PrivateKey> {
        let factors = number::factor(self.n(), options)?;
        match factors.iter().collect::<Vec<_>>()[..] {
            [(p, 1), (q, 1)] => PrivateKey::from_primes(p.clone(), q.clone(), Some(self.e.clone())),
            _ => Err(Error::InvalidKey(format!(
                "the modulus is {factors}, not a product of two different primes"
            ))),
        }
    }
}

/// `ciphertext^d` modulo `n`, for a private key whose primes are not known.
pub fn decrypt(n: &BigUint, d: &BigUint, ciphertext: &BigUint) -> Result<BigUint> {
    check_bits(n.bits(), LEAST_BITS)?;
    if !d.bit(0) {
        return Err(Error::InvalidKey(format!(
            "d = {d} is even, so it is no inverse of an exponent"
        )));
    }
    // The two exponents of a key can change places.
    let exchanged = PublicKey {
        residues: IntegersMod::modulo(Integers, n.clone().into()),
        e: d.clone(),
    };
    exchanged.residue("ciphertext", ciphertext)?;
    exchanged.encrypt(ciphertext)
}

/// A key pair: the public key, the primes p and q, and d = 1/e modulo lcm(p − 1, q − 1).
///
/// ```
/// # mod escalier { pub use escalier_algebra::*; pub mod crypto { pub use escalier_crypto::*; } }
/// use escalier::{Options, Random};
/// use escalier::crypto::rsa::PrivateKey;
///
/// let key = PrivateKey::generate(256, None, &mut Random::from_entropy()?, &Options::new())?;
/// assert_eq!(key.decrypt(&key.public().encrypt(&42u8.into())?)?, 42u8.into());
/// # Ok::<(), escalier::crypto::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq)]
pub struct PrivateKey {
    public: PublicKey,
    d: BigUint,
    p: PrimeFactor,
    q: PrimeFactor,
    /// The inverse of q modulo p.
    q_inverse: BigInt,
}

/// A prime factor of n, with the exponent that decrypts modulo it.
#[derive(Clone, Debug, PartialEq)]
struct PrimeFactor {
    residues: IntegersMod,
    exponent: BigUint,
}

impl PrimeFactor {
    fn new(prime: BigUint, d: &BigUint) -> Self {
        // This is d modulo prime − 1, but never zero, so that multiples of the prime decrypt to zero.
        let exponent = (d - 1u8) % (&prime - 1u8) + 1u8;
        Self {
            residues: IntegersMod::modulo(Integers, prime.into()),
            exponent,
        }
    }

    fn prime(&self) -> &BigInt {
        self.residues.modulus()
    }

    fn decrypt(&self, ciphertext: &BigInt) -> BigInt {
        self.residues.pow_big(ciphertext, &self.exponent)
    }
}

/// The first of the usual exponents that is coprime to `carmichael`, which is lcm(p − 1, q − 1).
fn default_exponent(carmichael: &BigInt) -> BigUint {
    let mut candidates = SMALL_EXPONENTS
        .into_iter()
        .chain((USUAL_EXPONENT..).step_by(2));
    let exponent = candidates.find(|&e| Integers.inverse_mod(&e.into(), carmichael).is_some());
    exponent.expect("some odd number is coprime to it").into()
}

impl PrivateKey {
    /// The key on two different primes. Unless given, e is the first of 41, 257, 65537, 65539, …
    /// that is coprime to lcm(p − 1, q − 1).
    pub fn from_primes(p: BigUint, q: BigUint, e: Option<BigUint>) -> Result<Self> {
        check_prime("p", &p)?;
        check_prime("q", &q)?;
        let Some(q_inverse) = Integers.inverse_mod(&q.clone().into(), &p.clone().into()) else {
            return Err(Error::InvalidKey(
                "p and q are equal; they must be different primes".into(),
            ));
        };
        let carmichael = Integers.lcm(&(&p - 1u8).into(), &(&q - 1u8).into());
        let e = e.unwrap_or_else(|| default_exponent(&carmichael));
        let Some(d) = Integers.inverse_mod(&e.clone().into(), &carmichael) else {
            return Err(Error::InvalidKey(format!(
                "e = {e} has no inverse modulo lcm(p-1, q-1)"
            )));
        };
        let d = natural(d);
        Ok(Self {
            public: PublicKey::new(&p * &q, e)?,
            p: PrimeFactor::new(p, &d),
            q: PrimeFactor::new(q, &d),
            d,
            q_inverse,
        })
    }

    /// A random key whose modulus has exactly this many `bits`.
    pub fn generate(
        bits: u64,
        e: Option<BigUint>,
        random: &mut Random,
        options: &Options,
    ) -> Result<Self> {
        check_bits(bits, LEAST_GENERATED_BITS)?;
        if let Some(e) = &e {
            check_exponent(e)?;
        }
        let p_low = power_of_two((bits - 1) / 2);
        let p_high = power_of_two(bits.div_ceil(2));
        for _ in 0..MOST_ATTEMPTS {
            let p = number::random_prime(&p_low, &p_high, random, options)?;
            // This range for q gives pq exactly the number of bits wanted.
            let q_low = power_of_two(bits - 1) / &p + 1u8;
            let q_high = power_of_two(bits) / &p;
            let q = number::random_prime(&q_low, &q_high, random, options)?;
            if let Ok(key) = Self::from_primes(p, q, e.clone()) {
                return Ok(key);
            }
        }
        Err(Error::InvalidKey(format!(
            "e has no inverse for any of {MOST_ATTEMPTS} pairs of primes of this size"
        )))
    }

    /// The public half.
    pub fn public(&self) -> &PublicKey {
        &self.public
    }

    /// The private exponent.
    pub fn d(&self) -> &BigUint {
        &self.d
    }

    /// The primes p and q.
    pub fn primes(&self) -> [&BigUint; 2] {
        [self.p.prime().magnitude(), self.q.prime().magnitude()]
    }

    /// `ciphertext^d` modulo n, computed modulo p and q and joined by the Chinese remainder theorem.
    pub fn decrypt(&self, ciphertext: &BigUint) -> Result<BigUint> {
        let ciphertext = self.public.residue("ciphertext", ciphertext)?;
        let modulo_p = self.p.decrypt(&ciphertext);
        let modulo_q = self.q.decrypt(&ciphertext);
        // Garner's formula adds the multiple of q that makes the result right modulo p too.
        let multiple = self
            .p
            .residues
            .mul(&(modulo_p - &modulo_q), &self.q_inverse);
        Ok(natural(modulo_q + multiple * self.q.prime()))
    }
}
