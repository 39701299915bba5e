//! The keys of RSA and of ElGamal.

mod elgamal;
mod rsa;

pub use elgamal::ElGamalKey;
use escalier::Random;
pub use rsa::{RsaKey, rsa_decrypt};

use crate::failure::Result;

/// Keys come from the system's random source, unless a `seed` is given.
fn randomness(seed: Option<u64>) -> Result<Random> {
    Ok(seed.map_or_else(Random::from_entropy, |seed| Ok(Random::from_seed(seed)))?)
}
