//! RSA, ElGamal and Diffie–Hellman, as powers in quotient rings and groups.
//!
//! This is textbook cryptography for study: no padding, not constant-time, and `Debug` shows secrets.
//!
//! This is the module `crypto` of the `escalier` crate, and the examples use that name.
//!
//! ```
//! # mod escalier { pub use escalier_algebra::*; pub mod crypto { pub use escalier_crypto::*; } }
//! use escalier::crypto::rsa::PrivateKey;
//!
//! let key = PrivateKey::from_primes(61u32.into(), 53u32.into(), Some(17u32.into()))?;
//! let ciphertext = key.public().encrypt(&65u32.into())?;
//! assert_eq!(ciphertext, 2790u32.into());
//! assert_eq!(key.decrypt(&ciphertext)?, 65u32.into());
//! # Ok::<(), escalier::crypto::Error>(())
//! ```

mod curve;
pub mod elgamal;
mod error;
mod group;
mod key_file;
mod logarithm;
mod number;
pub mod rsa;
mod units;

pub use curve::{CurvePoint, EllipticCurve};
pub use error::{Error, Result};
pub use group::Group;
pub use key_file::{KeyFile, StoredGroup};
pub use logarithm::discrete_logarithm;
pub use number::parse_number;
pub use units::{BinaryUnit, BinaryUnits, PrimeUnits};
