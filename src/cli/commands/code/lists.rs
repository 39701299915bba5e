//! The decoders that give every codeword within a radius.

use escalier::Options;
use escalier::coding::{Code, GuruswamiSudanDecoder, Method, OnlineDecoder};
use escalier::read::Words;

use super::decode::{note_steps, split_erasures};
use crate::cli::failure::At;
use crate::cli::{Failure, Result};

pub enum ListDecoder {
    Online(Box<OnlineDecoder>, usize),
    GuruswamiSudan(Box<GuruswamiSudanDecoder>),
}

impl ListDecoder {
    /// The automatic choice is Guruswami and Sudan's method wherever it reaches the `radius`.
    pub fn new(code: &Code, method: Method, radius: usize, options: &Options) -> Result<Self> {
        let online = || {
            Ok(Self::Online(
                Box::new(OnlineDecoder::new(code.as_cyclic()?, options)?),
                radius,
            ))
        };
        match method {
            Method::Online => online(),
            Method::Auto | Method::GuruswamiSudan => {
                match GuruswamiSudanDecoder::new(code, radius, options) {
                    Ok(decoder) => Ok(Self::GuruswamiSudan(Box::new(decoder))),
                    Err(_) if method == Method::Auto && code.as_cyclic().is_ok() => online(),
                    Err(refusal) => Err(refusal.into()),
                }
            }
            other => Err(Failure::Input(format!(
                "--list goes with the method online or guruswami-sudan, not {other}"
            ))),
        }
    }

    /// The list of the next word, unless there is none. Its steps are noted if it `is_explained`.
    pub fn list_next(
        &self,
        words: &mut Words,
        is_explained: bool,
    ) -> Result<Option<Vec<Vec<u64>>>> {
        match self {
            Self::Online(decoder, radius) => {
                let word = words.next_word()?;
                Ok(word
                    .map(|word| decoder.list_decode(&word, *radius))
                    .transpose()?)
            }
            Self::GuruswamiSudan(decoder) => {
                let Some(received) = words.next_received()? else {
                    return Ok(None);
                };
                let (word, erasures) = split_erasures(&received);
                let list = decoder.list_decode(&word, &erasures).at(format_args!(
                    "{}: line {}",
                    words.name(),
                    words.line()
                ))?;
                if is_explained {
                    note_steps(words, &decoder.explain(&word, &erasures)?);
                }
                Ok(Some(list))
            }
        }
    }
}
