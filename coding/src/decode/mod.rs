//! The one interface of all decoders, and their names.

mod bytes;
mod fglm;
mod hermitian;
mod key_equation;
mod online;
mod precomputed;
mod soft;
mod syndrome;
mod test_set;

use std::fmt;
use std::str::FromStr;

use escalier_algebra::GaloisField;
use itertools::Itertools;

pub use bytes::ByteCodec;
pub use fglm::FglmDecoder;
pub use hermitian::HermitianDecoder;
pub use key_equation::KeyEquationDecoder;
pub use online::OnlineDecoder;
pub use soft::SoftDecoder;
pub use syndrome::SyndromeDecoder;

use crate::error::{check_erasures, check_length, check_size};
use crate::{Error, Result};

/// Finds the codeword that a received word most likely was.
///
/// `Ok(None)` means that the word lies beyond the decoder's reach; a result is always a codeword.
pub trait Decoder: Send + Sync {
    /// The code's alphabet.
    fn field(&self) -> &GaloisField;

    /// Decodes a word of symbols.
    fn decode(&self, word: &[u64]) -> Result<Option<Vec<u64>>>;

    /// Decodes a word whose symbols at the `erasures` are unknown. The default tries every value
    /// for them, and keeps the codeword nearest on the other positions.
    fn decode_with_erasures(&self, word: &[u64], erasures: &[usize]) -> Result<Option<Vec<u64>>> {
        check_erasures(erasures, word.len())?;
        check_size(
            "filling the erasures",
            crate::linear::bits(self.field(), erasures.len()),
            "trials",
            16.0,
            "; `berlekamp-massey` has no such limit",
        )?;
        let (mut filled, mut best) = (word.to_vec(), None);
        for values in erasures.iter().map(|_| 0..=self.field().largest()).multi_cartesian_product()
        {
            erasures.iter().zip(values).for_each(|(&position, value)| filled[position] = value);
            let found =
                self.decode(&filled)?.map(|codeword| (distance(&codeword, &filled), codeword));
            best = best.into_iter().chain(found).min();
        }
        Ok(best.map(|(_, codeword)| codeword))
    }

    /// Decodes real values for a binary code, where positive favours 0. The default decides each
    /// bit by its sign.
    fn decode_soft(&self, values: &[f64]) -> Result<Option<Vec<u64>>> {
        check_soft(self.field(), values, values.len())?;
        self.decode(&hard_decision(values))
    }

    /// The steps of decoding a word, as lines of text.
    fn explain(&self, _word: &[u64], _erasures: &[usize]) -> Result<Vec<String>> {
        Ok(Vec::new())
    }

    /// The steps of decoding real values.
    fn explain_soft(&self, values: &[f64]) -> Result<Vec<String>> {
        self.explain(&hard_decision(values), &[])
    }
}

pub(crate) fn hard_decision(values: &[f64]) -> Vec<u64> {
    values.iter().map(|&value| u64::from(value < 0.0)).collect()
}

fn check_binary(field: &GaloisField) -> Result<()> {
    if field.largest() == 1 {
        Ok(())
    } else {
        Err(Error::Unsupported("soft-decision methods need a binary code".into()))
    }
}

fn check_soft(field: &GaloisField, values: &[f64], length: usize) -> Result<()> {
    check_binary(field)?;
    check_length(values.len(), length)?;
    match values.iter().position(|value| !value.is_finite()) {
        Some(place) => {
            Err(Error::InvalidWord(format!("value {} is not a finite number", place + 1)))
        }
        None => Ok(()),
    }
}

fn distance(a: &[u64], b: &[u64]) -> usize {
    a.iter().zip(b).filter(|(x, y)| x != y).count()
}

/// A way to decode.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Method {
    /// The fastest that reaches the code's distance.
    #[default]
    Auto,
    /// Ikegami and Kaji's Algorithm 2: the normal form modulo the code ideal.
    Binomial,
    /// Their Algorithm 1, with a variable for each parity check.
    ContiTraverso,
    /// Their soft-decision method, by Lawrence lifting.
    Lawrence,
    /// Descent along minimal codewords.
    TestSet,
    /// Loustaunau and York's: the lex basis of the syndrome ideal, computed once.
    Fglm,
    /// Augot, Bardet and Faugère's: a Gröbner basis for each word.
    Online,
    /// The key equation, by Euclid's algorithm.
    Euclid,
    /// The key equation, by the Berlekamp–Massey algorithm.
    BerlekampMassey,
    /// Sakata's algorithm with majority voting.
    Sakata,
}

const METHODS: [(Method, &str); 10] = [
    (Method::Auto, "auto"),
    (Method::Binomial, "binomial"),
    (Method::ContiTraverso, "conti-traverso"),
    (Method::Lawrence, "lawrence"),
    (Method::TestSet, "test-set"),
    (Method::Fglm, "fglm"),
    (Method::Online, "online"),
    (Method::Euclid, "euclid"),
    (Method::BerlekampMassey, "berlekamp-massey"),
    (Method::Sakata, "sakata"),
];

impl fmt::Display for Method {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(METHODS.iter().find(|(method, _)| method == self).map_or("", |(_, name)| name))
    }
}

impl FromStr for Method {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        let found = METHODS.iter().find(|(_, name)| *name == text).map(|(method, _)| *method);
        found.ok_or_else(|| {
            Error::Unsupported(format!(
                "the methods are {}",
                METHODS.iter().map(|(_, name)| name).format(", ")
            ))
        })
    }
}
