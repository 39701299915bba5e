//! Encoding blocks of bytes.

use super::BlockLayout;
use super::remainder::RemainderTable;
use crate::decode::ByteCodec;
use crate::error::Result;

/// Turns messages into blocks. [`BlockLayout`] has an example.
#[derive(Clone, Debug)]
pub struct BlockEncoder {
    layout: BlockLayout,
    engine: Engine,
    /// The block in hand, at its full length.
    full: Vec<u8>,
}

#[derive(Clone, Debug)]
enum Engine {
    Bytes(Box<ByteCodec>),
    Bits(RemainderTable),
    Symbols,
}

impl BlockLayout {
    /// An encoder of such blocks.
    pub fn encoder(&self) -> BlockEncoder {
        let engine = match (self.binary_cyclic(), self.byte_codec()) {
            (Some(code), _) => Engine::Bits(RemainderTable::new(code.generator())),
            (_, Some(codec)) => Engine::Bytes(Box::new(codec)),
            _ => Engine::Symbols,
        };
        BlockEncoder {
            layout: self.clone(),
            engine,
            full: vec![0; self.block_bytes()],
        }
    }
}

impl BlockEncoder {
    /// Appends the block of a `message` to `blocks`. A short message gives a block that is shorter by as much.
    pub fn encode(&mut self, message: &[u8], blocks: &mut Vec<u8>) -> Result<()> {
        let BlockLayout { code, packing } = &self.layout;
        let missing = self.layout.missing_from_message(message.len())?;
        let (padded, parity) = self.full.split_at_mut(missing + message.len());
        padded[..missing].fill(0);
        padded[missing..].copy_from_slice(message);
        match &mut self.engine {
            Engine::Bytes(codec) => {
                packing.orient(padded);
                codec.encode(&mut self.full)?;
                packing.orient(&mut self.full);
            }
            Engine::Bits(table) => {
                packing.orient(padded);
                table.parity_of(&padded[missing..], parity);
                packing.orient(&mut self.full);
            }
            Engine::Symbols => {
                let symbols = packing.unpack(padded, code.dimension())?;
                self.full = packing.pack(&code.encode(&symbols)?)?;
            }
        }
        blocks.extend_from_slice(&self.full[missing..]);
        Ok(())
    }
}
