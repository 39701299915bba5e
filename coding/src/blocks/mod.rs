//! Any code on blocks of bytes.
//!
//! A block is a [packed](Packing) word. A shorter block is a word of the shortened code, so it is treated as if zeros
//! came before it. Reed–Solomon codes on bytes and binary BCH codes work on the bytes themselves, and all other codes
//! go through their symbols.

mod binary;
mod decoder;
mod encoder;
mod remainder;

pub use decoder::BlockDecoder;
pub use encoder::BlockEncoder;
use escalier_algebra::Ring;

use crate::code::Code;
use crate::cyclic::CyclicCode;
use crate::decode::ByteCodec;
use crate::error::{Error, Result};
use crate::packing::Packing;
use crate::word::is_binary;

/// A code whose messages are whole bytes, with the way in which its symbols lie in them.
///
/// ```
/// # mod escalier { pub use escalier_algebra::*; pub mod coding { pub use escalier_coding::*; } }
/// use escalier::Options;
/// use escalier::coding::{BlockLayout, Code, Method, Packing};
///
/// let code: Code = "bch:4200,4096".parse()?;
/// let layout = BlockLayout::new(&code, Packing::new(code.field().clone()))?;
/// let mut block = Vec::new();
/// layout.encoder().encode(b"escalier", &mut block)?;
/// block[0] ^= 0b1011;
/// assert_eq!(layout.decoder(Method::Auto, &Options::new())?.correct(&mut block)?, Some(3));
/// assert_eq!((&block[..8], block.len()), (&b"escalier"[..], 8 + 13));
/// # Ok::<(), escalier::coding::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct BlockLayout {
    code: Code,
    packing: Packing,
}

impl BlockLayout {
    /// The blocks of `code`. A cyclic code is shortened until its messages are whole bytes, and any other must have
    /// such messages.
    pub fn new(code: &Code, packing: Packing) -> Result<Self> {
        if packing.field() != code.field() {
            return Err(Error::Unsupported(format!(
                "the packing is for {}, and the code is over {}",
                packing.field().name(),
                code.field().name()
            )));
        }
        let dimension = code.dimension();
        let code = match ((1..=dimension).rfind(|&k| packing.fills_bytes(k)), code) {
            (Some(whole), _) if whole == dimension => code.clone(),
            (Some(whole), Code::Cyclic(cyclic)) => {
                Code::Cyclic(cyclic.shortened(whole + cyclic.redundancy())?)
            }
            _ => {
                return Err(Error::Unsupported(format!(
                    "a message of {dimension} symbols of {} does not fill whole bytes",
                    code.field().name()
                )));
            }
        };
        Ok(Self { code, packing })
    }

    /// The code, after any shortening.
    pub fn code(&self) -> &Code {
        &self.code
    }

    /// The bytes in a full message.
    pub fn message_bytes(&self) -> usize {
        self.packing.byte_count(self.code.dimension())
    }

    /// The bytes in a full block.
    pub fn block_bytes(&self) -> usize {
        self.packing.byte_count(self.code.length())
    }

    fn parity_bytes(&self) -> usize {
        self.block_bytes() - self.message_bytes()
    }

    /// Appends the message of a `block` to `messages`. Only its information positions are read.
    pub fn append_message(&self, block: &[u8], messages: &mut Vec<u8>) -> Result<()> {
        self.missing_from_block(block)?;
        if self.code.starts_with_message() {
            messages.extend_from_slice(&block[..block.len() - self.parity_bytes()]);
        } else {
            let word = self.packing.unpack(block, self.code.length())?;
            messages.extend(self.packing.pack(&self.code.message_of(&word)?)?);
        }
        Ok(())
    }

    fn missing_from_block(&self, block: &[u8]) -> Result<usize> {
        match block.len().checked_sub(self.parity_bytes()) {
            Some(length @ 1..) => self.missing_from_message(length),
            _ => Err(Error::InvalidWord(format!(
                "its {} bytes leave no message before the {} bytes of parity",
                block.len(),
                self.parity_bytes()
            ))),
        }
    }

    /// How many zero bytes before a message of this `length` make it a full one.
    fn missing_from_message(&self, length: usize) -> Result<usize> {
        let full = self.message_bytes();
        let why = match full.checked_sub(length) {
            Some(0) => return Ok(0),
            _ if length == 0 || length > full => "",
            _ if !self.packing.fills_bytes(self.packing.symbol_count(length)) => {
                ", and ends within a symbol"
            }
            _ if !self.code.starts_with_message() => {
                ", and only a code whose words start with their messages can be shortened"
            }
            _ => return Ok(full - length),
        };
        Err(Error::InvalidWord(format!(
            "its message has {length} bytes, not {full}{why}"
        )))
    }

    /// The codec of a Reed–Solomon code with a byte for each symbol.
    fn byte_codec(&self) -> Option<ByteCodec> {
        let has_byte_symbols = self.packing.symbol_count(1) == 1;
        ByteCodec::new(self.code.as_cyclic().ok().filter(|_| has_byte_symbols)?).ok()
    }

    /// The code, if it is binary and cyclic, and has any parity.
    fn binary_cyclic(&self) -> Option<&CyclicCode> {
        self.code
            .as_cyclic()
            .ok()
            .filter(|code| is_binary(code.field()) && code.redundancy() > 0)
    }
}
