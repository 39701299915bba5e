//! A code of any family, and its parameters.

use escalier_algebra::{BigUint, GaloisField, Options};

use crate::alternant::AlternantCode;
use crate::checks::Checks;
use crate::code_ideal::CodeIdeal;
use crate::cyclic::CyclicCode;
use crate::error::{Error, Result};
use crate::grs::GrsCode;
use crate::hermitian::HermitianCode;
use crate::linear::LinearCode;
use crate::weights::{check_enumerable, mds_weight_distribution};
use crate::word::check_word;

/// The formula for the weights of an MDS code gives n numbers of up to k symbols each, so its output
/// grows as the square of the length. It is used up to this length.
const LONGEST_FOR_WEIGHT_FORMULA: usize = 1 << 10;

/// A code of any family. It parses from the names that [`Code::named`] lists.
///
/// ```
/// # mod escalier { pub use escalier_algebra::*; pub mod coding { pub use escalier_coding::*; } }
/// use escalier::Options;
/// use escalier::coding::Code;
///
/// let code: Code = "bch:15,7".parse()?;
/// assert_eq!(code.distance(&Options::new())?.radius(), 2);
/// assert!(code.contains(&code.encode(&[1, 0, 0, 1, 1, 0, 1])?));
/// # Ok::<(), escalier::coding::Error>(())
/// ```
#[derive(Clone, Debug)]
#[non_exhaustive]
pub enum Code {
    /// A code known only by its matrices.
    Linear(LinearCode),
    /// A cyclic, BCH or Reed–Solomon code.
    Cyclic(CyclicCode),
    /// A one-point Hermitian code.
    Hermitian(HermitianCode),
    /// A generalised Reed–Solomon code.
    Grs(GrsCode),
    /// An alternant or Goppa code.
    Alternant(AlternantCode),
}

/// Evaluates `$by_polynomials` for a cyclic or generalised Reed–Solomon `$code`, which may be too long for matrices,
/// and `$by_matrices` for the matrices of any other.
macro_rules! delegate {
    ($self:ident, $code:ident => $by_polynomials:expr, $by_matrices:expr) => {
        match $self {
            Self::Cyclic($code) => $by_polynomials,
            Self::Grs($code) => $by_polynomials,
            Self::Linear($code) => $by_matrices,
            Self::Hermitian(code) => {
                let $code = code.as_linear();
                $by_matrices
            }
            Self::Alternant(code) => {
                let $code = code.as_linear();
                $by_matrices
            }
        }
    };
    ($self:ident, $code:ident => $either:expr) => {
        delegate!($self, $code => $either, $either)
    };
}

/// What is known of a minimum distance.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Distance {
    /// The distance, or a lower bound on it. For the zero code, the length plus one.
    pub at_least: usize,
    /// Whether that is the distance itself.
    pub is_exact: bool,
}

impl Distance {
    /// How many errors are sure to be correctable.
    pub fn radius(&self) -> usize {
        (self.at_least - 1) / 2
    }
}

impl Code {
    /// The alphabet.
    pub fn field(&self) -> &GaloisField {
        delegate!(self, code => code.field())
    }

    /// The length n.
    pub fn length(&self) -> usize {
        delegate!(self, code => code.length())
    }

    /// The dimension k.
    pub fn dimension(&self) -> usize {
        delegate!(self, code => code.dimension())
    }

    /// The number n − k of parity checks.
    pub(crate) fn redundancy(&self) -> usize {
        self.length() - self.dimension()
    }

    /// The checks of a generalised Reed–Solomon code that contains this one. A refusal names the `work` that needs them.
    pub(crate) fn checks(&self, work: &str) -> Result<Checks> {
        match self {
            Self::Cyclic(code) => code.checks(),
            Self::Grs(code) => Ok(code.checks.clone()),
            Self::Alternant(code) => Ok(code.checks.clone()),
            _ => Err(Error::Unsupported(format!(
                "{work} needs a code that is given as a cyclic code, or as a generalised Reed–Solomon, alternant or Goppa code"
            ))),
        }
    }

    /// The codeword of a `message` of k symbols.
    pub fn encode(&self, message: &[u64]) -> Result<Vec<u64>> {
        delegate!(self, code => code.encode(message))
    }

    /// The message of a codeword. Only the [information set](Self::information_set) of `word` is read.
    pub fn message_of(&self, word: &[u64]) -> Result<Vec<u64>> {
        check_word(self.field(), word, self.length())?;
        match self {
            Self::Cyclic(code) => Ok(word[..code.dimension()].to_vec()),
            Self::Grs(code) => code.message_of(word),
            _ => self.as_linear()?.message_of(word),
        }
    }

    /// Whether every codeword starts with its message.
    pub(crate) fn starts_with_message(&self) -> bool {
        match self {
            Self::Cyclic(_) => true,
            Self::Grs(_) => false,
            _ => self.as_linear().is_ok_and(LinearCode::starts_with_message),
        }
    }

    /// The earliest k positions that determine a codeword.
    pub fn information_set(&self) -> Vec<usize> {
        delegate!(self, code => (0..code.dimension()).collect(), code.information_set().to_vec())
    }

    /// Whether `word` is a codeword.
    pub fn contains(&self, word: &[u64]) -> bool {
        delegate!(self, code => code.contains(word))
    }

    /// The code by its matrices, unless it is too long for them.
    pub fn as_linear(&self) -> Result<&LinearCode> {
        delegate!(self, code => code.as_linear(), Ok(code))
    }

    /// The code by its generator polynomial, if it was given as a cyclic code.
    pub fn as_cyclic(&self) -> Result<&CyclicCode> {
        match self {
            Self::Cyclic(code) => Ok(code),
            _ => Err(Error::Unsupported("this method needs a cyclic code".into())),
        }
    }

    /// Refuses the work called `what` if the code has too many cosets to list. This needs no matrices.
    pub(crate) fn check_cosets(&self, what: &str, advice: &str) -> Result<()> {
        CodeIdeal::check_size(self.field(), self.length(), self.redundancy(), what, advice)
    }

    /// The largest distance from any word to the code.
    pub fn covering_radius(&self, options: &Options) -> Result<usize> {
        match self {
            // The covering radius of a Reed–Solomon code is its redundancy.
            Self::Cyclic(code)
                if self.is_mds() && code.period() as u64 == self.field().largest() =>
            {
                Ok(code.redundancy())
            }
            Self::Grs(_) => Ok(self.redundancy()),
            _ => {
                self.check_cosets("the covering radius", "")?;
                self.as_linear()?.covering_radius(options)
            }
        }
    }

    /// The lower bound on the distance that the code's family gives.
    pub(crate) fn designed_distance(&self) -> usize {
        match self {
            Self::Cyclic(code) => code.designed_distance().unwrap_or(1),
            Self::Hermitian(code) => code.designed_distance(),
            Self::Grs(_) => self.redundancy() + 1,
            Self::Alternant(code) => code.designed_distance(),
            Self::Linear(code) => code.known_distance.unwrap_or(1),
        }
    }

    /// Whether the code is known to be maximum distance separable, that is, to have d = n − k + 1.
    pub(crate) fn is_mds(&self) -> bool {
        self.designed_distance() > self.redundancy()
    }

    /// The number of codewords of each weight from 0 to n.
    pub fn weight_distribution(&self, options: &Options) -> Result<Vec<BigUint>> {
        if self.is_mds() && self.length() <= LONGEST_FOR_WEIGHT_FORMULA {
            return Ok(mds_weight_distribution(
                self.field(),
                self.length(),
                self.dimension(),
            ));
        }
        check_enumerable(self.field(), self.length(), self.dimension())?;
        self.as_linear()?.weight_distribution(options)
    }

    /// The minimum distance where it can be computed, and otherwise the family's bound.
    pub fn distance(&self, options: &Options) -> Result<Distance> {
        let bound = Distance {
            at_least: self.designed_distance(),
            is_exact: self.is_mds()
                || matches!(self, Self::Linear(code) if code.known_distance.is_some()),
        };
        if bound.is_exact {
            return Ok(bound);
        }
        match self.distance_by_enumeration(options) {
            Ok(distance) => Ok(Distance {
                at_least: distance,
                is_exact: true,
            }),
            Err(Error::TooLarge(_)) => Ok(bound),
            Err(error) => Err(error),
        }
    }

    fn distance_by_enumeration(&self, options: &Options) -> Result<usize> {
        check_enumerable(self.field(), self.length(), self.dimension())?;
        let least_weight = self.as_linear()?.minimum_distance(options)?;
        Ok(least_weight.unwrap_or(self.length() + 1))
    }
}
