//! Error-correcting codes and their decoders, as instances of the Escalier engine.
//!
//! A symbol of GF(p^m) is the integer whose base-p digits are its coefficients. Cyclic words are
//! written highest degree first: message, then parity.
//!
//! This is the module `coding` of the `escalier` crate, and the examples use that name.
//!
//! ```
//! # mod escalier { pub use escalier_algebra::*; pub mod coding { pub use escalier_coding::*; } }
//! use escalier::Options;
//! use escalier::coding::{Code, Method};
//!
//! let golay: Code = "golay23".parse()?;
//! let sent = golay.encode(&[1, 0, 1, 1, 0, 0, 1, 0, 1, 1, 1, 0])?;
//! let mut received = sent.clone();
//! for position in [2, 11, 20] {
//!     received[position] ^= 1;
//! }
//! let decoder = golay.decoder(Method::Auto, &Options::new())?;
//! assert_eq!(decoder.decode(&received)?, Some(sent));
//! # Ok::<(), escalier::coding::Error>(())
//! ```

mod alternant;
pub mod arrays;
mod blocks;
mod checks;
mod code;
mod code_ideal;
mod cyclic;
mod decode;
mod enumeration;
mod error;
mod grs;
mod hermitian;
mod identify;
mod linear;
mod minimal;
mod names;
mod packed;
mod packing;
pub mod simulation;
mod size;
mod weights;
mod word;

pub use alternant::AlternantCode;
pub use blocks::{BlockDecoder, BlockEncoder, BlockLayout};
pub use code::{Code, Distance};
pub use cyclic::{CyclicCode, Roots, cyclotomic_cosets};
pub use decode::{
    ByteCodec, Decoder, FglmDecoder, GuruswamiSudanDecoder, HermitianDecoder, KeyEquationDecoder,
    ListDecoder, Method, OnlineDecoder, SoftDecoder, SyndromeDecoder,
};
pub use error::{Error, Result};
pub use grs::GrsCode;
pub use hermitian::HermitianCode;
pub use identify::{Candidate, identify, identify_packed};
pub use linear::LinearCode;
pub use names::CodeName;
pub use packing::Packing;
