//! An ElGamal key from the numbers that flags give.

use clap::Args;
use escalier::crypto::{
    BinaryUnits, EllipticCurve, Group, KeyFile, PrimeUnits, StoredGroup, elgamal, parse_number,
};
use escalier::{BigInt, BigUint, Random};

use crate::cli::commands::keys::randomness;
use crate::cli::failure::At;
use crate::cli::{Failure, Result, Session};

#[derive(Args)]
pub struct Numbers {
    /// Work modulo this prime
    #[arg(long, value_parser = parse_number)]
    p: Option<BigUint>,
    /// Work in the units of GF(2^N)
    #[arg(long, value_name = "N", conflicts_with_all = ["p", "curve"])]
    #[arg(value_parser = clap::value_parser!(u32).range(2..))]
    binary: Option<u32>,
    /// Work on the curve y² = x³ + Ax + B modulo the prime, not in its units
    #[arg(long, value_name = "A,B", allow_hyphen_values = true)]
    curve: Option<String>,
    /// The generator; on a curve, X,Y [default for keygen: the least primitive root, 2, or the first point]
    #[arg(long)]
    g: Option<String>,
    /// The secret exponent [default for keygen: a random one]
    #[arg(long, value_parser = parse_number)]
    secret: Option<BigUint>,
}

/// What a key is wanted for, which settles what may be left out.
#[derive(Clone, Copy)]
pub enum Purpose<'a> {
    /// A new key, modulo a random prime of so many `bits` unless the group is given.
    New { bits: Option<u64> },
    /// A public key, which has this `h` or the one that the secret gives.
    Public { h: Option<&'a str> },
    /// The secret, which does its work without the generator.
    Secret { h: Option<&'a str> },
}

impl Numbers {
    pub fn is_empty(&self) -> bool {
        self.p.is_none()
            && self.binary.is_none()
            && self.curve.is_none()
            && self.g.is_none()
            && self.secret.is_none()
    }

    pub fn key(&self, purpose: Purpose, session: &Session) -> Result<KeyFile> {
        let options = &session.options;
        let random = &mut randomness(session)?;
        if let Some(degree) = self.binary {
            let two = |group: &BinaryUnits| Ok(group.encode(&2u8.into())?);
            return self.key_in(BinaryUnits::new(degree)?, two, purpose, random);
        }
        let units = match (&self.p, purpose) {
            (Some(p), _) => PrimeUnits::new(p.clone())?,
            (None, Purpose::New { bits: Some(bits) }) => {
                PrimeUnits::generate(bits, random, options)?
            }
            _ => return Err(Failure::input("the group is needed, as --p or --binary")),
        };
        let Some(coefficients) = &self.curve else {
            // A primitive root takes the factors of p − 1, so where any element serves it is −1.
            let usual = |group: &PrimeUnits| match purpose {
                Purpose::Secret { .. } => Ok(group.modulus() - 1u8),
                _ => Ok(group.generator(options)?),
            };
            return self.key_in(units, usual, purpose, random);
        };
        let (a, b) = two_integers(coefficients)
            .ok_or_else(|| Failure::input("--curve: expected two integers A,B"))?;
        let curve = EllipticCurve::new(units.modulus().clone(), a, b)?;
        self.key_in(curve, |curve| Ok(curve.first_point()?), purpose, random)
    }

    /// The key in `group`, whose generator is that of `--g` or else the `usual` one.
    fn key_in<G: StoredGroup>(
        &self,
        group: G,
        usual: impl FnOnce(&G) -> Result<G::Element>,
        purpose: Purpose,
        random: &mut Random,
    ) -> Result<KeyFile> {
        let g = match (&self.g, purpose) {
            (Some(text), _) => group.parse(text).at("--g")?,
            (None, Purpose::Public { .. }) => return Err(Failure::input("a public key needs --g")),
            (None, _) => usual(&group)?,
        };
        let h = match purpose {
            Purpose::Public { h: Some(text) } | Purpose::Secret { h: Some(text) } => {
                Some(group.parse(text).at("--h")?)
            }
            _ => None,
        };
        match (&self.secret, h, purpose) {
            (Some(secret), h, _) => {
                let key = elgamal::PrivateKey::new(group, g, secret.clone())?;
                if self.g.is_some() && h.is_some_and(|h| h != *key.public().h()) {
                    return Err(Failure::input("h is not g to the secret power"));
                }
                Ok(KeyFile::from(&key))
            }
            (_, _, Purpose::New { .. }) => Ok(KeyFile::from(&elgamal::PrivateKey::generate(
                group, g, random,
            )?)),
            (_, _, Purpose::Secret { .. }) => Err(Failure::input(
                "this needs --secret; `elgamal break` finds it in a small group",
            )),
            (_, Some(h), _) => Ok(KeyFile::from(&elgamal::PublicKey::new(group, g, h)?)),
            (_, None, _) => Err(Failure::input(
                "a public key needs --h, or the --secret that gives it",
            )),
        }
    }
}

fn two_integers(text: &str) -> Option<(BigInt, BigInt)> {
    let (first, second) = text.split_once(',')?;
    Some((first.trim().parse().ok()?, second.trim().parse().ok()?))
}
