//! The parameters of a Reed–Solomon or BCH code, from a few of its words.
//!
//! Every codeword is a multiple of the generator, so the generator divides their gcd. That gcd depends on the field,
//! so each modulus is tried. Its roots are then searched for [runs](runs) of consecutive powers.
//!
//! A code with r checks over GF(q) holds w independent random words with probability q^(−rw). The logarithm of that,
//! less that of the number of codes that were tried, is the evidence for a candidate.

mod packed;
mod runs;

use escalier_algebra::univariate::{Univariate, UnivariateRing};
use escalier_algebra::{
    BinaryField, EuclideanDomain, FiniteField, GaloisField, Matrix, Options, Ring,
};
use itertools::Itertools;
pub use packed::identify_packed;

use crate::code::Code;
use crate::cyclic::{LONGEST, Roots};
use crate::error::{Error, Result};
use crate::names::CodeName;
use crate::size::log2_word_count;
use crate::word::{check_length, check_symbols};

/// A candidate that is 2 to this power times less likely than the best is dropped.
const MARGIN_BITS: f64 = 8.0;

/// A candidate with this much evidence ends the search through further fields.
const CONVINCING_BITS: f64 = 10.0;

/// Symbols are taken to have at most this many bits, unless the field is given.
const MOST_SYMBOL_BITS: u32 = 16;

/// Small symbols may come from a field of bytes, so all fields up to that size are tried.
const BYTE_BITS: u32 = 8;

/// This many fields of odd size above the largest symbol are tried, each with its default modulus.
const ODD_FIELDS_TRIED: usize = 32;

/// A code that holds the words, by the name and the conventions that build it.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Candidate {
    /// A name such as `rs:26,19` or `bch:m=13,t=8`.
    pub name: String,
    /// The alphabet.
    pub field: GaloisField,
    /// The field whose generator gives the roots, if it is needed.
    pub splitting_field: Option<GaloisField>,
    /// The primitive element that gives the roots, unless it is the usual one.
    pub primitive: Option<u64>,
    /// The exponent of the first root.
    pub first_root: u64,
    /// The length of the words.
    pub length: usize,
    /// Whether the named code must still be shortened to that length.
    pub needs_shortening: bool,
    /// The dimension at that length.
    pub dimension: usize,
    /// Whether the words were bytes whose bits are [reversed](crate::Packing::with_reversed_bits).
    pub has_reversed_bits: bool,
    /// The odds against a fit this good by chance are about 2 to this power.
    pub evidence: f64,
}

impl Candidate {
    /// The code itself.
    pub fn code(&self) -> Result<Code> {
        let mut roots = Roots::new().with_first(self.first_root);
        if let Some(primitive) = self.primitive {
            roots = roots.with_primitive(primitive);
        }
        let mut name = CodeName::new(&self.name)
            .with_field(self.field.clone())
            .with_roots(roots);
        if let Some(field) = &self.splitting_field {
            name = name.with_splitting_field(field.clone());
        }
        Ok(Code::Cyclic(
            name.build()?.as_cyclic()?.shortened(self.length)?,
        ))
    }

    /// Whether chance is no likely cause of the fit.
    pub fn is_convincing(&self) -> bool {
        self.evidence >= CONVINCING_BITS
    }

    /// The same candidate by its length and dimension, if these name no other code.
    fn by_dimensions(self) -> Self {
        let renamed = Self {
            name: format!("bch:{},{}", self.length, self.dimension),
            needs_shortening: false,
            ..self.clone()
        };
        let defining_data = |candidate: &Self| {
            let code = candidate.code().ok()?;
            let cyclic = code.as_cyclic().ok()?;
            Some((cyclic.period(), cyclic.generator().clone()))
        };
        if self.name.starts_with("bch") && defining_data(&renamed) == defining_data(&self) {
            renamed
        } else {
            self
        }
    }
}

/// Keeps the `candidates` that are not far less likely than the best, and puts the likeliest first.
fn shortlist(candidates: &mut Vec<Candidate>) {
    candidates.sort_by(|a, b| b.evidence.total_cmp(&a.evidence));
    let best = candidates.first().map_or(0.0, |best| best.evidence);
    candidates.retain(|other| other.evidence >= best - MARGIN_BITS);
}

/// The likely Reed–Solomon and BCH codes that hold all the `words`, best first.
///
/// Without a `field`, the symbols are bits, or lie in a GF(2^m) or a field of odd size that just holds them. A
/// GF(2^m) that is given is tried first, and then with its other moduli.
///
/// ```
/// # mod escalier { pub use escalier_algebra::*; pub mod coding { pub use escalier_coding::*; } }
/// use escalier::Options;
/// use escalier::coding::identify;
///
/// let words = [vec![1, 2, 3, 0, 0, 1, 3], vec![2, 7, 5, 2, 0, 0, 7]];
/// assert_eq!(identify(&words, None, &Options::new())?[0].name, "rs:7,3");
/// # Ok::<(), escalier::coding::Error>(())
/// ```
pub fn identify(
    words: &[Vec<u64>],
    field: Option<&GaloisField>,
    options: &Options,
) -> Result<Vec<Candidate>> {
    let Some(&largest @ 1..) = words.iter().flatten().max() else {
        return Err(Error::InvalidWord(
            "a word that is not zero is needed, since zero lies in every code".into(),
        ));
    };
    let length = words[0].len();
    words
        .iter()
        .try_for_each(|word| check_length(word.len(), length))?;
    let mut search = Search {
        words,
        candidates: Vec::new(),
        options,
    };
    match field {
        Some(field) => {
            words
                .iter()
                .try_for_each(|word| check_symbols(field, word))?;
            if field.largest() > LONGEST as u64 {
                return Err(Error::TooLarge(format!(
                    "a code is sought only in fields of up to {LONGEST} elements"
                )));
            }
            search.try_field(field, 0.0)?;
            if field.characteristic() == 2 && (2..=MOST_SYMBOL_BITS).contains(&field.degree()) {
                search.try_moduli(field.degree(), Some(field))?;
            }
        }
        None if largest == 1 => search.try_field(&GaloisField::new(2, 1)?, 0.0)?,
        None => search.try_fields_above(largest)?,
    }
    Ok(search
        .candidates
        .into_iter()
        .map(Candidate::by_dimensions)
        .collect())
}

struct Search<'a> {
    words: &'a [Vec<u64>],
    /// The shortlist so far.
    candidates: Vec<Candidate>,
    options: &'a Options,
}

impl Search<'_> {
    fn is_settled(&self) -> bool {
        self.candidates
            .first()
            .is_some_and(Candidate::is_convincing)
    }

    /// Tries the fields that the `largest` symbol suggests.
    fn try_fields_above(&mut self, largest: u64) -> Result<()> {
        let bits = largest.ilog2() + 1;
        if bits > MOST_SYMBOL_BITS {
            return Err(Error::TooLarge(format!(
                "the symbol {largest} has more than {MOST_SYMBOL_BITS} bits, so the field must be given"
            )));
        }
        for degree in bits..=bits.max(BYTE_BITS) {
            self.try_moduli(degree, None)?;
        }
        if !self.is_settled() {
            let odd_sizes = (largest + 1..=2 * largest).filter(|size| size % 2 == 1);
            for field in odd_sizes
                .filter_map(|size| GaloisField::with_size(size).ok())
                .take(ODD_FIELDS_TRIED)
            {
                self.try_field(&field, (ODD_FIELDS_TRIED as f64).log2())?;
            }
        }
        Ok(())
    }

    /// Tries GF(2^`degree`) with every modulus but that of a field that was `tried`, unless the search is settled.
    fn try_moduli(&mut self, degree: u32, tried: Option<&GaloisField>) -> Result<()> {
        if self.is_settled() {
            return Ok(());
        }
        let size = 1u64 << degree;
        // About one in m of the polynomials of degree m is irreducible.
        let log2_count = (size as f64 / f64::from(degree)).log2();
        for lower_terms in (1..size).step_by(2) {
            self.options.report("moduli", lower_terms, Some(size))?;
            if let Ok(field) =
                BinaryField::with_modulus((size | lower_terms).into()).map(GaloisField::from)
                && tried != Some(&field)
            {
                self.try_field(&field, log2_count)?;
            }
        }
        Ok(())
    }

    /// Tries one of 2^`log2_fields` fields.
    fn try_field(&mut self, field: &GaloisField, log2_fields: f64) -> Result<()> {
        let gcd = self.gcd(field)?;
        if gcd.degree() == Some(0) {
            return Ok(());
        }
        let length = self.words[0].len();
        let rank = Matrix::new(
            field.clone(),
            self.words.iter().map(|word| word.iter().copied()),
        )?
        .rank();
        let sample = runs::Sample {
            field,
            gcd,
            length,
            bits_per_check: log2_word_count(field, rank),
            log2_fields,
        };
        let least = self
            .candidates
            .first()
            .map_or(f64::MIN, |best| best.evidence - MARGIN_BITS);
        self.candidates
            .extend(sample.candidates(least, self.options)?);
        shortlist(&mut self.candidates);
        Ok(())
    }

    fn gcd(&self, field: &GaloisField) -> Result<Univariate<u64>> {
        let ring = UnivariateRing::new(field.clone(), "x");
        let mut gcd = ring.zero();
        for word in self.words.iter().unique() {
            self.options.check()?;
            gcd = ring.gcd(&ring.polynomial(word.iter().rev().copied()), &gcd);
            if gcd.degree() == Some(0) {
                break;
            }
        }
        Ok(gcd)
    }
}
