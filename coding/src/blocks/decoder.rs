//! Correcting blocks of bytes.

use escalier_algebra::Options;

use super::BlockLayout;
use super::binary::BitCorrector;
use crate::decode::{ByteCodec, Decoder, Method};
use crate::error::Result;
use crate::word::hamming_distance;

/// Corrects blocks in place. [`BlockLayout`] has an example.
#[derive(Debug)]
pub struct BlockDecoder {
    layout: BlockLayout,
    engine: Engine,
    /// The block in hand, at its full length.
    full: Vec<u8>,
}

#[derive(Debug)]
enum Engine {
    Bytes(Box<ByteCodec>),
    Bits(Box<BitCorrector>),
    Symbols(Box<dyn Decoder>),
}

impl BlockLayout {
    /// A decoder of such blocks by this `method`.
    pub fn decoder(&self, method: Method, options: &Options) -> Result<BlockDecoder> {
        let method = match method {
            Method::Auto => self.code.best_method(options)?,
            _ => method,
        };
        let engine = match (method, self.binary_cyclic(), self.byte_codec()) {
            (Method::BerlekampMassey, Some(code), _) => {
                Engine::Bits(Box::new(BitCorrector::new(code, options)?))
            }
            (Method::BerlekampMassey, _, Some(codec)) => Engine::Bytes(Box::new(codec)),
            _ => Engine::Symbols(self.code.decoder(method, options)?),
        };
        Ok(self.with_engine(engine))
    }

    /// The same from any `decoder` of the [code](Self::code).
    #[doc(hidden)]
    pub fn decoder_from(&self, decoder: Box<dyn Decoder>) -> BlockDecoder {
        self.with_engine(Engine::Symbols(decoder))
    }

    fn with_engine(&self, engine: Engine) -> BlockDecoder {
        BlockDecoder {
            layout: self.clone(),
            engine,
            full: vec![0; self.block_bytes()],
        }
    }
}

impl BlockDecoder {
    /// Corrects a `block`, and returns how many symbols changed. If it is beyond repair, it is left as it was and the
    /// result is `None`. The bits that fill its last byte are not read, and become zero.
    pub fn correct(&mut self, block: &mut [u8]) -> Result<Option<usize>> {
        let missing = self.layout.missing_from_block(block)?;
        self.full[..missing].fill(0);
        self.full[missing..].copy_from_slice(block);
        let changed = self.correct_full()?;
        // A correction among the missing symbols gives no word of the shortened code.
        if changed.is_none() || self.full[..missing].iter().any(|&byte| byte != 0) {
            return Ok(None);
        }
        block.copy_from_slice(&self.full[missing..]);
        Ok(changed)
    }

    fn correct_full(&mut self) -> Result<Option<usize>> {
        let BlockLayout { code, packing } = &self.layout;
        let full = &mut self.full;
        let changed = match &mut self.engine {
            Engine::Bytes(codec) => {
                packing.orient(full);
                codec.correct(full, &[])?
            }
            Engine::Bits(corrector) => {
                packing.orient(full);
                corrector.correct(full)
            }
            Engine::Symbols(decoder) => {
                let word = packing.unpack(full, code.length())?;
                let Some(codeword) = decoder.decode(&word)? else {
                    return Ok(None);
                };
                *full = packing.pack(&codeword)?;
                return Ok(Some(hamming_distance(&word, &codeword)));
            }
        };
        packing.orient(full);
        Ok(changed)
    }
}
