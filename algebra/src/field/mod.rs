//! The built-in fields: Q, number fields, GF(p) and GF(p^m). The traits that they implement are in `ring/`.

mod binary;
pub(crate) mod block;
mod bundle;
mod byte;
mod digits;
mod embedding;
mod extension;
mod galois;
mod large_prime;
mod logarithms;
mod modulus;
mod odd;
mod prime;
mod rationals;
pub(crate) mod tape;
mod trace_splitter;
mod words;

pub use binary::BinaryField;
pub(crate) use bundle::PrimeBundle;
pub use byte::ByteField;
pub use embedding::Embedding;
pub use extension::ExtensionField;
pub use galois::GaloisField;
pub use large_prime::{LargePrimeField, Residue};
pub(crate) use modulus::default_modulus;
pub use prime::PrimeField;
pub use rationals::Rationals;
pub use trace_splitter::TraceSplitter;
pub(crate) use words::InWords;
