//! The decoders, and the trait that they share.
//!
//! Each decoder has a file of its own. `method.rs` names them, and `choice.rs` builds one for a code.

mod bch;
mod bytes;
mod choice;
mod coset_table;
mod erasures;
mod fglm;
mod guruswami_sudan;
mod hermitian;
mod key_equation;
mod list;
mod method;
mod online;
mod precomputed;
mod soft;
mod syndrome;
mod test_set;

use std::fmt;

pub use bch::KeyEquationDecoder;
pub use bytes::ByteCodec;
use escalier_algebra::GaloisField;
pub use fglm::FglmDecoder;
pub use guruswami_sudan::GuruswamiSudanDecoder;
pub use hermitian::HermitianDecoder;
pub use list::ListDecoder;
pub use method::Method;
pub use online::OnlineDecoder;
pub use soft::SoftDecoder;
pub use syndrome::SyndromeDecoder;

use crate::error::Result;
use crate::word::{check_soft, hard_decision};

/// Finds the codeword that a received word most likely was.
///
/// `Ok(None)` means that the word lies beyond the decoder's reach; a result is always a codeword.
///
/// ```
/// # mod escalier { pub use escalier_algebra::*; pub mod coding { pub use escalier_coding::*; } }
/// use escalier::Options;
/// use escalier::coding::{Code, Method};
///
/// let decoder = "rs:7,3".parse::<Code>()?.decoder(Method::Auto, &Options::new())?;
/// let codeword = vec![2, 7, 5, 2, 0, 0, 7];
/// assert_eq!(decoder.decode(&[2, 7, 6, 2, 0, 4, 7])?, Some(codeword.clone()));
/// assert_eq!(decoder.decode_with_erasures(&[0, 0, 5, 2, 0, 4, 7], &[0, 1])?, Some(codeword));
/// # Ok::<(), escalier::coding::Error>(())
/// ```
pub trait Decoder: fmt::Debug + Send + Sync {
    /// The code's alphabet.
    fn field(&self) -> &GaloisField;

    /// Decodes a word of symbols.
    fn decode(&self, word: &[u64]) -> Result<Option<Vec<u64>>>;

    /// Decodes a word whose symbols at the `erasures` are unknown. The default tries every value
    /// for them, and keeps the codeword nearest on the other positions.
    fn decode_with_erasures(&self, word: &[u64], erasures: &[usize]) -> Result<Option<Vec<u64>>> {
        erasures::decode_by_filling(self, word, erasures)
    }

    /// Decodes real values for a binary code, where positive favours 0. The default decides each
    /// bit by its sign.
    fn decode_soft(&self, values: &[f64]) -> Result<Option<Vec<u64>>> {
        check_soft(self.field(), values, values.len())?;
        self.decode(&hard_decision(values))
    }

    /// The steps of decoding a word, as lines of text for people to read.
    fn explain(&self, _word: &[u64], _erasures: &[usize]) -> Result<Vec<String>> {
        Ok(Vec::new())
    }

    /// The steps of decoding real values.
    fn explain_soft(&self, values: &[f64]) -> Result<Vec<String>> {
        check_soft(self.field(), values, values.len())?;
        self.explain(&hard_decision(values), &[])
    }
}
