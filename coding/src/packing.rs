//! Words as strings of bits, which is how bytes and hexadecimal digits hold them.

use escalier_algebra::GaloisField;

use crate::error::{Error, Result};
use crate::word::{check_symbols, is_binary};

const BYTE_BITS: usize = 8;
const DIGIT_BITS: usize = 4;

/// How symbols lie in bytes. The first symbol takes the highest bits. It takes one bit over GF(2), and otherwise as
/// many hexadecimal digits as the largest symbol has. Zero bits fill the last byte.
///
/// ```
/// # mod escalier { pub use escalier_algebra::*; pub mod coding { pub use escalier_coding::*; } }
/// use escalier::GaloisField;
/// use escalier::coding::Packing;
///
/// let packing = Packing::new(GaloisField::new(2, 1)?);
/// assert_eq!(packing.pack(&[1, 0, 1, 1, 0, 0, 0, 1, 1])?, [0xb1, 0x80]);
/// assert_eq!(packing.unpack(&[0xb1], 3)?, [1, 0, 1]);
/// assert_eq!(packing.with_reversed_bits().pack(&[1, 0, 1, 1])?, [0x0d]);
/// # Ok::<(), escalier::coding::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Packing {
    field: GaloisField,
    symbol_bits: usize,
    is_reversed: bool,
}

impl Packing {
    /// The packing of the symbols of `field`.
    pub fn new(field: GaloisField) -> Self {
        let bits = field.largest().ilog2() as usize + 1;
        Self {
            symbol_bits: if is_binary(&field) {
                1
            } else {
                bits.next_multiple_of(DIGIT_BITS)
            },
            field,
            is_reversed: false,
        }
    }

    /// The same with the bits of every byte in reverse order, as some flash controllers have them.
    pub fn with_reversed_bits(self) -> Self {
        Self {
            is_reversed: true,
            ..self
        }
    }

    /// The alphabet.
    pub fn field(&self) -> &GaloisField {
        &self.field
    }

    /// How many bytes this many `symbols` take.
    pub fn byte_count(&self, symbols: usize) -> usize {
        self.bit_count(symbols).div_ceil(BYTE_BITS)
    }

    /// How many hexadecimal digits of those bytes are needed. Reversed bits need whole bytes.
    #[doc(hidden)]
    pub fn digit_count(&self, symbols: usize) -> usize {
        let unit = if self.is_reversed {
            BYTE_BITS
        } else {
            DIGIT_BITS
        };
        self.bit_count(symbols).next_multiple_of(unit) / DIGIT_BITS
    }

    /// How many whole symbols fit in this many `bytes`.
    #[doc(hidden)]
    pub fn symbol_count(&self, bytes: usize) -> usize {
        bytes * BYTE_BITS / self.symbol_bits
    }

    /// Whether this many `symbols` leave no bit of their last byte free.
    pub(crate) fn fills_bytes(&self, symbols: usize) -> bool {
        self.bit_count(symbols).is_multiple_of(BYTE_BITS)
    }

    pub(crate) fn bit_count(&self, symbols: usize) -> usize {
        symbols * self.symbol_bits
    }

    /// The bytes of a `word`.
    pub fn pack(&self, word: &[u64]) -> Result<Vec<u8>> {
        check_symbols(&self.field, word)?;
        let mut bytes = Vec::with_capacity(self.byte_count(word.len()));
        // The lowest `count` bits of `pending` are yet to be written.
        let mut pending = 0u128;
        let mut count = 0;
        for &symbol in word {
            pending = pending << self.symbol_bits | u128::from(symbol);
            count += self.symbol_bits;
            while count >= BYTE_BITS {
                count -= BYTE_BITS;
                bytes.push((pending >> count) as u8);
            }
        }
        if count > 0 {
            bytes.push((pending << (BYTE_BITS - count)) as u8);
        }
        self.orient(&mut bytes);
        Ok(bytes)
    }

    /// The same in lower-case hexadecimal, with as many [digits](Self::digit_count) as are needed.
    pub fn hexadecimal(&self, word: &[u64]) -> Result<String> {
        let digits = self
            .pack(word)?
            .into_iter()
            .flat_map(|byte| [byte >> DIGIT_BITS, byte & 0xf]);
        Ok(digits
            .take(self.digit_count(word.len()))
            .filter_map(|digit| char::from_digit(digit.into(), 16))
            .collect())
    }

    /// The first `length` symbols in `bytes`.
    pub fn unpack(&self, bytes: &[u8], length: usize) -> Result<Vec<u64>> {
        let word: Vec<u64> = self.values(bytes).take(length).collect();
        if word.len() < length {
            return Err(Error::InvalidWord(format!(
                "{} bytes cannot hold {length} symbols",
                bytes.len()
            )));
        }
        check_symbols(&self.field, &word)?;
        Ok(word)
    }

    /// The same for `bytes` that hold just the word, so that any bits after it must be zero.
    #[doc(hidden)]
    pub fn unpack_whole(&self, bytes: &[u8], length: usize) -> Result<Vec<u64>> {
        let word = self.unpack(bytes, length)?;
        if self.pack(&word)? != bytes {
            return Err(Error::InvalidWord(format!(
                "the bits after the {length} symbols are not zero; the first symbol takes the highest bits"
            )));
        }
        Ok(word)
    }

    /// The value of the bits in the place of each symbol, which may be too large for one.
    #[doc(hidden)]
    pub fn values(&self, bytes: &[u8]) -> impl Iterator<Item = u64> {
        let mut bytes = bytes.iter();
        let mut pending = 0u128;
        let mut count = 0;
        std::iter::from_fn(move || {
            while count < self.symbol_bits {
                let byte = *bytes.next()?;
                let byte = if self.is_reversed {
                    byte.reverse_bits()
                } else {
                    byte
                };
                pending = pending << BYTE_BITS | u128::from(byte);
                count += BYTE_BITS;
            }
            count -= self.symbol_bits;
            Some((pending >> count & ((1 << self.symbol_bits) - 1)) as u64)
        })
    }

    /// Reverses the bits of the `bytes`, if this packing does.
    pub(crate) fn orient(&self, bytes: &mut [u8]) {
        if self.is_reversed {
            bytes
                .iter_mut()
                .for_each(|byte| *byte = byte.reverse_bits());
        }
    }
}
