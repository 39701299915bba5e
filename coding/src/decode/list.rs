//! Choosing a decoder that gives every codeword within a radius.

use escalier_algebra::Options;

use super::{GuruswamiSudanDecoder, Method, OnlineDecoder};
use crate::code::Code;
use crate::error::{Error, Result};

/// Gives every codeword within a radius of a word, by whichever method reaches that far.
///
/// ```
/// # mod escalier { pub use escalier_algebra::*; pub mod coding { pub use escalier_coding::*; } }
/// use escalier::Options;
/// use escalier::coding::{Code, Method};
///
/// let code: Code = "rs:7,2".parse()?;
/// let decoder = code.list_decoder(Method::Auto, 3, &Options::new())?;
/// assert!(decoder.list_decode(&[1, 2, 3, 0, 0, 0, 0], &[])?.contains(&vec![0; 7]));
/// # Ok::<(), escalier::coding::Error>(())
/// ```
#[derive(Debug)]
pub struct ListDecoder {
    inner: Inner,
    warning: Option<String>,
}

#[derive(Debug)]
enum Inner {
    Online {
        decoder: Box<OnlineDecoder>,
        radius: usize,
    },
    GuruswamiSudan(Box<GuruswamiSudanDecoder>),
}

impl Code {
    /// A decoder that lists the codewords within `radius`, and keeps the `options`. The automatic choice is Guruswami
    /// and Sudan's method wherever it reaches the radius, and otherwise the method `online`.
    pub fn list_decoder(
        &self,
        method: Method,
        radius: usize,
        options: &Options,
    ) -> Result<ListDecoder> {
        let online = |warning| -> Result<ListDecoder> {
            let decoder = Box::new(OnlineDecoder::new(self.as_cyclic()?, options)?);
            Ok(ListDecoder {
                inner: Inner::Online { decoder, radius },
                warning,
            })
        };
        match method {
            Method::Online => return online(None),
            Method::Auto | Method::GuruswamiSudan => {}
            other => {
                return Err(Error::Unsupported(format!(
                    "lists come from the method online or guruswami-sudan, not {other}"
                )));
            }
        }
        match GuruswamiSudanDecoder::new(self, radius, options) {
            Ok(decoder) => Ok(ListDecoder {
                inner: Inner::GuruswamiSudan(Box::new(decoder)),
                warning: None,
            }),
            Err(refusal) if method != Method::Auto || self.as_cyclic().is_err() => Err(refusal),
            // For a Reed–Solomon code the user expects the quick method, and must learn its reach.
            Err(refusal) if self.is_mds() => {
                let warning =
                    format!("{refusal}; the method online is tried, which suits only a few errors");
                online(Some(warning)).map_err(|_| refusal)
            }
            Err(_) => online(None),
        }
    }
}

impl ListDecoder {
    /// What the user should know if the automatic choice had to be a slow one.
    pub fn warning(&self) -> Option<&str> {
        self.warning.as_deref()
    }

    /// The codewords within the radius of `word` outside the `erasures`, nearest first.
    pub fn list_decode(&self, word: &[u64], erasures: &[usize]) -> Result<Vec<Vec<u64>>> {
        match &self.inner {
            Inner::GuruswamiSudan(decoder) => decoder.list_decode(word, erasures),
            Inner::Online { decoder, radius } if erasures.is_empty() => decoder.list_decode(word, *radius),
            Inner::Online { .. } => Err(Error::Unsupported(
                "the method online lists no words with erasures; guruswami-sudan does, but only up to Johnson's bound".into(),
            )),
        }
    }

    /// The same list, with the steps that led to it as lines of text. The method `online` has none to show.
    pub fn explain(
        &self,
        word: &[u64],
        erasures: &[usize],
    ) -> Result<(Vec<Vec<u64>>, Vec<String>)> {
        match &self.inner {
            Inner::GuruswamiSudan(decoder) => decoder.explain(word, erasures),
            Inner::Online { .. } => Ok((self.list_decode(word, erasures)?, Vec::new())),
        }
    }
}
