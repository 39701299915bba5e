//! Reed–Solomon codes on byte slices, in place.
//!
//! Encoding multiplies the message by a table of parities. Decoding solves the
//! [key equation](super::key_equation) over a field of bytes. Both run on the engine's vector kernels.

use escalier_algebra::{ByteField, Options, Ring};

use super::key_equation::{KeyEquation, Solver, VECTOR_BYTES, Workspace};
use crate::cyclic::CyclicCode;
use crate::error::{Error, Result};
use crate::word::{check_erasures, check_length};

/// A code over a field of bytes has fewer than 256 positions, so its padded parity fits in this.
const MOST_PARITY_BYTES: usize = 256;

/// A Reed–Solomon code over GF(2^m), m ≤ 8, that works on byte slices and reuses its buffers.
/// Clone it for each thread.
///
/// ```
/// # mod escalier { pub use escalier_algebra::*; pub mod coding { pub use escalier_coding::*; } }
/// use escalier::GaloisField;
/// use escalier::coding::{ByteCodec, CyclicCode, Roots};
///
/// let mut codec = ByteCodec::new(&CyclicCode::reed_solomon(GaloisField::new(2, 8)?, 12, 8, Roots::new())?)?;
/// let mut word = *b"escalier\0\0\0\0";
/// codec.encode(&mut word)?;
/// word[..2].copy_from_slice(b"??");
/// assert_eq!(codec.correct(&mut word, &[])?, Some(2));
/// assert_eq!(&word[..8], b"escalier");
/// # Ok::<(), escalier::coding::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct ByteCodec {
    field: ByteField,
    /// The largest symbol, 2^m − 1.
    largest: u8,
    length: usize,
    dimension: usize,
    /// The parity of each message position, padded to whole vectors.
    parity_rows: Vec<u8>,
    equation: KeyEquation<ByteField>,
    work: Workspace<u8>,
}

impl ByteCodec {
    /// The codec of a Reed–Solomon `code`.
    pub fn new(code: &CyclicCode) -> Result<Self> {
        let field = ByteField::new(code.field())?;
        let spectrum = code.spectrum()?;
        if spectrum.field() != code.field() || spectrum.run.count != code.redundancy() {
            return Err(Error::Unsupported(
                "the byte codec needs a Reed–Solomon code".into(),
            ));
        }
        let equation = KeyEquation::new(
            &code.checks()?,
            field.clone(),
            |element| element as u8,
            &Options::new(),
        )?;
        Ok(Self {
            field,
            largest: code.field().largest() as u8,
            length: code.length(),
            dimension: code.dimension(),
            parity_rows: parity_rows(code),
            equation,
            work: Workspace::default(),
        })
    }

    /// Fails unless `word` has the code's length and its first `used` bytes are symbols.
    fn check(&self, word: &[u8], used: usize) -> Result<()> {
        check_length(word.len(), self.length)?;
        // The largest symbol has all its bits set, so it is enough to test the union of the bits.
        let union = word[..used].iter().fold(0, |union, byte| union | byte);
        if union > self.largest {
            return Err(Error::InvalidWord(format!(
                "a byte is above {}, the largest symbol",
                self.largest
            )));
        }
        Ok(())
    }

    /// Overwrites the end of `word` with the parity of the message at its start.
    pub fn encode(&self, word: &mut [u8]) -> Result<()> {
        self.check(word, self.dimension)?;
        let (message, parity) = word.split_at_mut(self.dimension);
        let mut sum = [0; MOST_PARITY_BYTES];
        let stride = parity.len().next_multiple_of(VECTOR_BYTES);
        self.field
            .add_combination(&mut sum[..stride], message, &self.parity_rows);
        parity.copy_from_slice(&sum[..parity.len()]);
        Ok(())
    }

    /// Whether `word` is a codeword.
    pub fn is_codeword(&mut self, word: &[u8]) -> Result<bool> {
        self.check(word, self.length)?;
        Ok(self.equation.syndromes_vanish(word, &mut self.work))
    }

    /// Corrects `word`, whose bytes at the `erasures` are unreliable, and returns how many bytes
    /// changed. If it is beyond repair, it is left as it was and the result is `None`.
    pub fn correct(&mut self, word: &mut [u8], erasures: &[usize]) -> Result<Option<usize>> {
        self.check(word, self.length)?;
        check_erasures(erasures, self.length)?;
        if !self
            .equation
            .solve(word, erasures, Solver::BerlekampMassey, &mut self.work)
        {
            return Ok(None);
        }
        let mut changed = 0;
        for error in &self.work.errors {
            word[error.position] ^= error.value;
            // An erased byte may have been right.
            changed += usize::from(error.value != 0);
        }
        Ok(Some(changed))
    }
}

/// For each message position, the remainder of its power of x by the generator, highest degree first.
/// In characteristic 2, that is the parity of the message with a single 1 there.
fn parity_rows(code: &CyclicCode) -> Vec<u8> {
    let redundancy = code.redundancy();
    let stride = redundancy.next_multiple_of(VECTOR_BYTES);
    let mut rows = vec![0; code.dimension() * stride];
    let remainders = code.powers().skip(redundancy);
    for (row, remainder) in rows.rchunks_mut(stride.max(1)).zip(remainders) {
        for (degree, &coefficient) in remainder.coefficients().iter().enumerate() {
            row[redundancy - 1 - degree] = coefficient as u8;
        }
    }
    rows
}
