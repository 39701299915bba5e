//! The decoders that give every codeword within a radius.

use escalier::Options;
use escalier::coding::{Code, GuruswamiSudanDecoder, Method, OnlineDecoder};
use escalier::read::Words;

use super::decode::{note_steps, split_erasures};
use crate::cli::failure::At;
use crate::cli::{Failure, Result, progress};

pub enum ListDecoder {
    Online(Box<OnlineDecoder>, usize),
    GuruswamiSudan(Box<GuruswamiSudanDecoder>),
}

impl ListDecoder {
    /// The automatic choice is Guruswami and Sudan's method wherever it reaches the `radius`.
    pub fn new(code: &Code, method: Method, radius: usize, options: &Options) -> Result<Self> {
        let online = |cyclic| -> Result<Self> {
            let decoder = OnlineDecoder::new(cyclic, options)?;
            Ok(Self::Online(Box::new(decoder), radius))
        };
        match method {
            Method::Online => online(code.as_cyclic()?),
            Method::Auto | Method::GuruswamiSudan => {
                let refusal = match GuruswamiSudanDecoder::new(code, radius, options) {
                    Ok(decoder) => return Ok(Self::GuruswamiSudan(Box::new(decoder))),
                    Err(refusal) => refusal,
                };
                let (Method::Auto, Ok(cyclic)) = (method, code.as_cyclic()) else {
                    return Err(refusal.into());
                };
                if !code.is_mds() {
                    return online(cyclic);
                }
                // For a Reed–Solomon code the user expects the quick method, and must learn its reach.
                let Ok(decoder) = online(cyclic) else {
                    return Err(refusal.into());
                };
                progress::note(format_args!(
                    "note: {refusal}; the method online is tried, which suits only a few errors"
                ));
                Ok(decoder)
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
        let Some(received) = words.next_received()? else {
            return Ok(None);
        };
        let (word, erasures) = split_erasures(&received);
        let place = format_args!("{}: line {}", words.name(), words.line());
        Ok(Some(match self {
            Self::Online(..) if !erasures.is_empty() => {
                return Err(Failure::Input(format!(
                    "{place}: the method online lists no words with erasures; guruswami-sudan does, but only up to Johnson's bound"
                )));
            }
            Self::Online(decoder, radius) => decoder.list_decode(&word, *radius)?,
            Self::GuruswamiSudan(decoder) if is_explained => {
                let (list, steps) = decoder.explain(&word, &erasures).at(place)?;
                note_steps(words, &steps);
                list
            }
            Self::GuruswamiSudan(decoder) => decoder.list_decode(&word, &erasures).at(place)?,
        }))
    }
}
