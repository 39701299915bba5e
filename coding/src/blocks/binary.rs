//! Correcting a binary BCH word that is packed in bytes.
//!
//! This solves the [key equation](crate::decode) with no pass over the positions, which are many beside the errors. A
//! word has the syndromes of its remainder by the generator. The locations are found as the roots of a polynomial, and
//! every error is 1.

use std::collections::HashMap;

use escalier_algebra::univariate::BerlekampMassey;
use escalier_algebra::{GaloisField, Options, Ring, TraceSplitter};

use super::remainder::RemainderTable;
use crate::checks::geometric;
use crate::cyclic::CyclicCode;
use crate::error::Result;

const BYTE_BITS: usize = u8::BITS as usize;
const HIGHEST_BIT: u8 = 1 << (BYTE_BITS - 1);

#[derive(Debug)]
pub(super) struct BitCorrector {
    field: GaloisField,
    table: RemainderTable,
    /// The bits of the last byte that belong to the word.
    last_bits: u8,
    /// For each position of the parity, its terms of the syndromes.
    syndrome_rows: Vec<u64>,
    position_of: HashMap<u64, usize>,
    /// Whether every locator with enough roots leads to a codeword. That is so if the roots are β, β², … and their
    /// conjugates, since then S_2i = S_i² forces all the errors to be 1.
    is_narrow_sense: bool,
    berlekamp_massey: BerlekampMassey<u64>,
    splitter: TraceSplitter,
    remainder: Vec<u8>,
    syndromes: Vec<u64>,
    sigma: Vec<u64>,
}

impl BitCorrector {
    /// The corrector for a binary `code` whose messages are whole bytes.
    pub(super) fn new(code: &CyclicCode, options: &Options) -> Result<Self> {
        let checks = code.checks()?;
        let field = checks.field();
        let table_bytes = code.redundancy() * checks.count * size_of::<u64>();
        options.check_memory("the decoder's tables", table_bytes as f64)?;
        let parity = checks
            .multipliers
            .iter()
            .zip(&checks.locations)
            .skip(code.dimension());
        let terms =
            |(&multiplier, &location)| geometric(field, multiplier, location).take(checks.count);
        let parity_bytes = code.redundancy().div_ceil(BYTE_BITS);
        Ok(Self {
            field: field.clone(),
            table: RemainderTable::new(code.generator()),
            last_bits: u8::MAX << (BYTE_BITS * parity_bytes - code.redundancy()),
            syndrome_rows: parity.flat_map(terms).collect(),
            position_of: checks.locations.iter().copied().zip(0..).collect(),
            is_narrow_sense: code.is_narrow_sense()?,
            berlekamp_massey: BerlekampMassey::new(),
            splitter: TraceSplitter::new(field.clone())?,
            remainder: vec![0; parity_bytes],
            syndromes: vec![0; checks.count],
            sigma: Vec::new(),
        })
    }

    /// Corrects a full `block`, and returns how many bits changed. After `None`, the block is of no use.
    pub(super) fn correct(&mut self, block: &mut [u8]) -> Option<usize> {
        *block.last_mut()? &= self.last_bits;
        if self.remainder_vanishes(block) {
            return Some(0);
        }
        self.find_syndromes();
        let locator = self
            .berlekamp_massey
            .connection(&self.field, &self.syndromes);
        let error_count = locator.len() - 1;
        if 2 * error_count > self.syndromes.len() {
            return None;
        }
        self.sigma.clear();
        self.sigma.extend(locator.iter().rev());
        for location in self.splitter.roots(&self.sigma)? {
            let position = self.position_of.get(location)?;
            block[position / BYTE_BITS] ^= HIGHEST_BIT >> (position % BYTE_BITS);
        }
        (self.is_narrow_sense || self.remainder_vanishes(block)).then_some(error_count)
    }

    /// Finds the remainder of `block` by the generator, and tells whether it is zero.
    fn remainder_vanishes(&mut self, block: &[u8]) -> bool {
        let (message, parity) = block.split_at(block.len() - self.remainder.len());
        self.table.parity_of(message, &mut self.remainder);
        self.remainder
            .iter_mut()
            .zip(parity)
            .for_each(|(a, b)| *a ^= b);
        self.remainder.iter().all(|&byte| byte == 0)
    }

    fn find_syndromes(&mut self) {
        let count = self.syndromes.len();
        self.syndromes.fill(0);
        for (index, &byte) in self.remainder.iter().enumerate() {
            let mut bits = byte;
            while let Some(bit) = bits.checked_ilog2() {
                bits ^= 1 << bit;
                let position = BYTE_BITS * (index + 1) - 1 - bit as usize;
                self.field.add_multiple(
                    &mut self.syndromes,
                    &1,
                    &self.syndrome_rows[position * count..],
                );
            }
        }
    }
}
