//! Encoding and decoding raw bytes, block after block.

use std::sync::Arc;

use escalier::Options;
use escalier::coding::{self, BlockDecoder, BlockLayout, Packing};
use pyo3::prelude::*;

use super::Code;
use super::decoder::Recipe;
use super::shelf::Shelf;
use super::words::UNDECODED;
use crate::call::{Call, StopFlag};
use crate::failure::{Failure, Result};

/// Progress is reported, and the flag is looked at, after about this many bytes.
const BYTES_BETWEEN_REPORTS: usize = 1 << 12;

#[pyclass(frozen)]
pub struct BlockCodec {
    layout: Arc<BlockLayout>,
    recipe: Recipe,
    shelf: Shelf<BlockDecoder>,
}

#[pymethods]
impl BlockCodec {
    #[new]
    fn new(
        py: Python,
        code: &Code,
        method: &str,
        is_stored: bool,
        reverse_bits: bool,
        call: &Call,
    ) -> Result<Self> {
        let layout = code.run(py, call, move |code, _| {
            let packing = Packing::new(code.field().clone());
            BlockLayout::new(
                code,
                if reverse_bits {
                    packing.with_reversed_bits()
                } else {
                    packing
                },
            )
        })?;
        Ok(Self {
            layout: Arc::new(layout),
            recipe: Recipe::new(method, is_stored, false)?,
            shelf: Shelf::new(),
        })
    }

    /// The bytes in a full message, and in a full block.
    #[getter]
    fn sizes(&self) -> (usize, usize) {
        (self.layout.message_bytes(), self.layout.block_bytes())
    }

    fn encode(&self, py: Python, messages: &[u8], call: &Call) -> Result<Vec<u8>> {
        call.run_borrowing(py, &StopFlag::default(), |options| {
            let mut encoder = self.layout.encoder();
            let mut blocks = Vec::new();
            each_piece(messages, self.layout.message_bytes(), options, |message| {
                encoder.encode(message, &mut blocks)
            })?;
            Ok(blocks)
        })
    }

    /// The corrected blocks, or their messages, and the corrections in each. A block beyond repair stays as it is.
    fn decode(
        &self,
        py: Python,
        blocks: &[u8],
        gives_messages: bool,
        call: &Call,
    ) -> Result<(Vec<u8>, Vec<i32>)> {
        let layout = self.layout.clone();
        let recipe = self.recipe.clone();
        let build = move |options: &Options| match recipe {
            Recipe::Hard(method) => Ok(layout.decoder(method, options)?),
            other => Ok(layout.decoder_from(other.build(layout.code(), options)?)),
        };
        self.shelf.lend(py, call, build, |decoder, flag| {
            call.run_borrowing(py, flag, |options| {
                self.decode_by(decoder, blocks, gives_messages, options)
            })
        })
    }
}

impl BlockCodec {
    fn decode_by(
        &self,
        decoder: &mut BlockDecoder,
        blocks: &[u8],
        gives_messages: bool,
        options: &Options,
    ) -> Result<(Vec<u8>, Vec<i32>)> {
        let mut output = Vec::with_capacity(blocks.len());
        let mut corrections = Vec::new();
        let mut block = Vec::new();
        each_piece(blocks, self.layout.block_bytes(), options, |received| {
            received.clone_into(&mut block);
            let count = match decoder.correct(&mut block) {
                // Damage can leave a value that is no symbol, or a last block that is too short.
                Err(coding::Error::InvalidWord(_)) => None,
                other => other?,
            };
            corrections.push(count.map_or(UNDECODED, |count| count as i32));
            if !gives_messages || self.layout.append_message(&block, &mut output).is_err() {
                output.extend_from_slice(&block);
            }
            Ok(())
        })?;
        Ok((output, corrections))
    }
}

/// Does `step` on each piece of this `size`, of which the last may be short.
fn each_piece(
    bytes: &[u8],
    size: usize,
    options: &Options,
    mut step: impl FnMut(&[u8]) -> coding::Result<()>,
) -> Result<()> {
    let total = bytes.len().div_ceil(size) as u64;
    let pieces_between_reports = BYTES_BETWEEN_REPORTS.div_ceil(size) as u64;
    for (number, piece) in (0u64..).zip(bytes.chunks(size)) {
        if number.is_multiple_of(pieces_between_reports) {
            options.report("blocks", number, Some(total))?;
        }
        step(piece).map_err(|error| Failure::at(format_args!("block {number}"), error))?;
    }
    Ok(())
}
