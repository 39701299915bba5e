//! Identifying a code from bytes, which tell neither the size of a symbol nor where the padding starts.

use escalier_algebra::{GaloisField, Options};
use itertools::Itertools;

use super::{Candidate, identify, shortlist};
use crate::error::{Error, Result};
use crate::packing::Packing;

/// The sizes of a symbol in bits, in rounds. A later round is tried only if nothing convincing has been found.
const SYMBOL_BITS: [&[u32]; 4] = [&[1, 8], &[4], &[12], &[16]];

/// The same as [`identify`], for [packed](Packing) words. Both orders of the bits in a byte are tried.
pub fn identify_packed(
    blocks: &[Vec<u8>],
    field: Option<&GaloisField>,
    options: &Options,
) -> Result<Vec<Candidate>> {
    if !blocks.iter().map(Vec::len).all_equal() {
        return Err(Error::InvalidWord("the words differ in length".into()));
    }
    if let Some(field) = field {
        return in_both_orders(blocks, &Packing::new(field.clone()), Some(field), options);
    }
    let mut candidates = Vec::new();
    for round in SYMBOL_BITS {
        for &bits in round {
            let packing = Packing::new(GaloisField::new(2, bits)?);
            candidates.extend(in_both_orders(blocks, &packing, None, options)?);
        }
        shortlist(&mut candidates);
        if candidates.first().is_some_and(Candidate::is_convincing) {
            break;
        }
    }
    Ok(candidates)
}

fn in_both_orders(
    blocks: &[Vec<u8>],
    packing: &Packing,
    field: Option<&GaloisField>,
    options: &Options,
) -> Result<Vec<Candidate>> {
    let plain = in_packing(blocks, packing, field, options)?;
    let reversed = in_packing(
        blocks,
        &packing.clone().with_reversed_bits(),
        field,
        options,
    )?;
    // Reversed bytes are the symbols of the field with the reciprocal modulus, so a code may fit in both orders. It is
    // given once, in the order that makes it plainer.
    let evidence = |candidates: &[Candidate]| candidates.first().map(|best| best.evidence);
    if evidence(&plain) >= evidence(&reversed) {
        return Ok(plain);
    }
    Ok(reversed
        .into_iter()
        .map(|candidate| Candidate {
            has_reversed_bits: true,
            ..candidate
        })
        .collect())
}

/// The codes whose words, in this `packing`, are the `blocks`.
fn in_packing(
    blocks: &[Vec<u8>],
    packing: &Packing,
    field: Option<&GaloisField>,
    options: &Options,
) -> Result<Vec<Candidate>> {
    let bytes = blocks.first().map_or(0, Vec::len);
    let mut candidates = Vec::new();
    for length in (1..=packing.symbol_count(bytes))
        .rev()
        .take_while(|&length| packing.byte_count(length) == bytes)
    {
        // What follows the word must be padding, and a value that is no symbol rules the packing out.
        let unpack = |block: &Vec<u8>| packing.unpack_whole(block, length).ok();
        if let Some(words) = blocks.iter().map(unpack).collect::<Option<Vec<_>>>() {
            candidates.extend(identify(&words, field, options)?);
        }
    }
    candidates.retain(|candidate| {
        Packing::new(candidate.field.clone()).bit_count(1) == packing.bit_count(1)
    });
    shortlist(&mut candidates);
    // Zeros after a codeword leave it a multiple of the generator, so the length is told by what is usual: a message of
    // whole bytes, or else a code that is not shortened, or else the shortest.
    let is_shortened = |candidate: &Candidate| {
        let period = candidate
            .code()
            .and_then(|code| Ok(code.as_cyclic()?.period()));
        period != Ok(candidate.length)
    };
    Ok(candidates.into_iter().min_set_by_key(|candidate| {
        (
            !packing.fills_bytes(candidate.dimension),
            is_shortened(candidate),
            candidate.length,
        )
    }))
}
