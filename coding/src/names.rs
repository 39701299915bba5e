//! Codes by name.

use std::str::FromStr;

use escalier_algebra::univariate::UnivariateRing;
use escalier_algebra::{FiniteField, GaloisField, Ring};

use crate::code::Code;
use crate::cyclic::{BchDesign, CyclicCode, Roots};
use crate::error::{Error, Result};
use crate::hermitian::HermitianCode;
use crate::linear::LinearCode;
use crate::word::is_binary;

const FORMS: &str = "golay23, golay24, golay11, repetition:N, hamming:M, rm:R,M, bch:N,K, bch:m=M,t=T, \
                     qr:N, rs:N,K, hermitian:Q,K, cyclic:N,POLY, zeros:N,I,J,…, and in the program \
                     generator:FILE, parity:FILE, grs:K,FILE, alternant:R,FILE, goppa:POLY,FILE";

/// The generator of the binary Golay code, of length 23.
const BINARY_GOLAY: &str = "x^11+x^9+x^7+x^6+x^5+x+1";

/// The generator of the ternary Golay code, of length 11.
const TERNARY_GOLAY: &str = "x^5+x^4+2*x^3+x^2+2";

/// Up to this many checks m, the length 2^m − 1 of a binary Hamming code is safe to compute.
const MOST_CYCLIC_HAMMING_CHECKS: usize = 32;

impl Code {
    /// The code with this `name`: `golay23`, `golay24`, `golay11`, `repetition:N`, `hamming:M`,
    /// `rm:R,M`, `bch:N,K`, `bch:m=M,t=T`, `qr:N`, `rs:N,K`, `hermitian:Q,K`, `cyclic:N,POLY` with a
    /// generator in x, or `zeros:N,I,J,…` with a defining set. The generator is read as
    /// [`UnivariateRing::parse`] reads it, so its integers are taken modulo the characteristic.
    ///
    /// The `field` is GF(2) unless given or implied; for `rs` it is the least GF(2^m) that fits.
    /// `roots` apply to `bch` and `rs`. [`CodeName`] can also give a splitting field.
    pub fn named(name: &str, field: Option<GaloisField>, roots: Roots) -> Result<Self> {
        CodeName {
            field,
            roots,
            ..CodeName::new(name)
        }
        .build()
    }
}

impl FromStr for Code {
    type Err = Error;

    fn from_str(name: &str) -> Result<Self> {
        Self::named(name, None, Roots::new())
    }
}

/// One of the names that [`Code::named`] lists, with the conventions that complete it.
///
/// ```
/// # mod escalier { pub use escalier_algebra::*; pub mod coding { pub use escalier_coding::*; } }
/// use escalier::coding::CodeName;
///
/// let flash = CodeName::new("bch:m=13,t=8").with_splitting_field("GF(2^13, 0x2027)".parse()?).build()?;
/// assert_eq!((flash.length(), flash.dimension()), (8191, 8087));
/// # Ok::<(), escalier::coding::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct CodeName {
    name: String,
    field: Option<GaloisField>,
    splitting_field: Option<GaloisField>,
    roots: Roots,
}

impl CodeName {
    /// The `name` with the usual conventions.
    pub fn new(name: &str) -> Self {
        Self {
            name: name.into(),
            field: None,
            splitting_field: None,
            roots: Roots::new(),
        }
    }

    /// Takes this alphabet.
    pub fn with_field(self, field: GaloisField) -> Self {
        Self {
            field: Some(field),
            ..self
        }
    }

    /// Takes the roots of a cyclic code from the generator of this `field`, or else from its least primitive element.
    pub fn with_splitting_field(self, field: GaloisField) -> Self {
        Self {
            splitting_field: Some(field),
            ..self
        }
    }

    /// Takes these `roots` for a BCH or Reed–Solomon code.
    pub fn with_roots(self, roots: Roots) -> Self {
        Self { roots, ..self }
    }

    /// The code. If `bch:N,K` names no cyclic code, it is the shortened one, provided that only one fits.
    pub fn build(&self) -> Result<Code> {
        let (family, parameters) = self.name.split_once(':').unwrap_or((&self.name, ""));
        if self.roots != Roots::new() && !matches!(family, "bch" | "rs") {
            return Err(Error::InvalidCode(
                "only bch and rs codes take a first root or a primitive element".into(),
            ));
        }
        let code = match (family, parameters.split_once(',')) {
            ("cyclic", Some((length, generator))) => {
                let length = parse_numbers(length)?.first().copied().unwrap_or(0);
                self.with_known_generator(cyclic(self.field_or_size(2)?, length, generator)?)?
            }
            ("bch", _) if parameters.contains('=') => {
                let (degree, errors) = parse_degree_and_radius(parameters)?;
                Code::Cyclic(self.bch()?.of_radius(degree as u32, errors)?)
            }
            _ => self.with_numbers(family, &parse_numbers(parameters)?)?,
        };
        if self.splitting_field.is_some() && code.as_cyclic().is_err() {
            return Err(Error::InvalidCode(format!(
                "{} is not cyclic, so it has no splitting field",
                self.name
            )));
        }
        Ok(code)
    }

    /// The code of a `family` whose `parameters` are all numbers.
    fn with_numbers(&self, family: &str, parameters: &[usize]) -> Result<Code> {
        let field = || self.field_or_size(2);
        let golay = || cyclic(self.field_of_size(2)?, 23, BINARY_GOLAY);
        Ok(match (family, parameters) {
            ("golay23", []) => self.with_known_generator(golay()?)?,
            ("golay24", []) => Code::Linear(golay()?.as_linear()?.extended()?),
            ("golay11", []) => {
                self.with_known_generator(cyclic(self.field_of_size(3)?, 11, TERNARY_GOLAY)?)?
            }
            ("repetition", &[n]) => Code::Linear(LinearCode::repetition(field()?, n)?),
            ("hamming", &[checks]) => self.hamming(checks)?,
            ("hamming", &[n, k]) if n > k => {
                return Err(Error::InvalidCode(format!(
                    "a Hamming code is named by its number of checks, as in hamming:{}",
                    n - k
                )));
            }
            ("rm", &[degree, variables]) => {
                self.field_of_size(2)?;
                Code::Linear(LinearCode::reed_muller(degree as u32, variables as u32)?)
            }
            ("bch", &[n, k]) => Code::Cyclic(self.bch()?.possibly_shortened(n, k)?),
            ("qr", &[n]) => {
                self.with_known_generator(CyclicCode::quadratic_residue(field()?, n)?)?
            }
            ("rs", &[n, k]) => Code::Cyclic(self.reed_solomon(n, k)?),
            ("hermitian", &[q, k]) if q >= 2 => {
                let field = self.field_of_size(q as u64 * q as u64)?;
                Code::Hermitian(HermitianCode::new(field, k)?)
            }
            ("zeros", [n, exponents @ ..]) => {
                let splitting_field = self.splitting_field.as_ref();
                Code::Cyclic(CyclicCode::with_zeros(
                    field()?,
                    *n,
                    exponents,
                    splitting_field,
                )?)
            }
            _ => {
                return Err(Error::InvalidCode(format!(
                    "`{}` names no code; the forms are {FORMS}",
                    self.name
                )));
            }
        })
    }

    fn bch(&self) -> Result<BchDesign> {
        let characteristic = self
            .splitting_field
            .as_ref()
            .map_or(2, FiniteField::characteristic);
        Ok(BchDesign {
            field: self.field_or_size(characteristic)?,
            splitting_field: self.splitting_field.clone(),
            roots: self.roots,
        })
    }

    fn reed_solomon(&self, length: usize, dimension: usize) -> Result<CyclicCode> {
        let field = match (&self.field, &self.splitting_field) {
            (Some(field), Some(splitting_field)) if field != splitting_field => {
                return Err(Error::InvalidCode(
                    "the splitting field of a Reed–Solomon code is its alphabet, so the two cannot differ".into(),
                ));
            }
            (_, Some(field)) => field.clone(),
            _ => self.field_or_size((length as u64 + 1).next_power_of_two().max(2))?,
        };
        CyclicCode::reed_solomon(field, length, dimension, self.roots)
    }

    /// A `code` whose generator does not depend on the splitting field.
    fn with_known_generator(&self, code: CyclicCode) -> Result<Code> {
        Ok(Code::Cyclic(match &self.splitting_field {
            Some(field) => code.split_in(field)?,
            None => code,
        }))
    }

    /// A binary Hamming code is built as a BCH code, so that the decoders of cyclic codes apply.
    fn hamming(&self, checks: usize) -> Result<Code> {
        if checks < 2 {
            return Err(Error::InvalidCode(
                "a Hamming code needs at least 2 checks".into(),
            ));
        }
        let field = self.field_or_size(2)?;
        if is_binary(&field) && checks <= MOST_CYCLIC_HAMMING_CHECKS {
            let length = (1 << checks) - 1;
            let code = self.bch()?.of_dimension(length, length - checks)?;
            return Ok(Code::Cyclic(code));
        }
        Ok(Code::Linear(LinearCode::hamming(field, checks as u32)?))
    }

    /// The field that was asked for, or else the default one of this `size`.
    fn field_or_size(&self, size: u64) -> Result<GaloisField> {
        match &self.field {
            Some(field) => Ok(field.clone()),
            None => Ok(GaloisField::with_size(size)?),
        }
    }

    /// The same for a code that exists only over a field of this `size`.
    fn field_of_size(&self, size: u64) -> Result<GaloisField> {
        let field = self.field_or_size(size)?;
        if field.largest() != size - 1 {
            return Err(Error::InvalidCode(format!(
                "{} is a code over GF({size}), not {}",
                self.name,
                field.name()
            )));
        }
        Ok(field)
    }
}

/// Reads a list of numbers below 2^32, separated by commas.
fn parse_numbers(text: &str) -> Result<Vec<usize>> {
    if text.is_empty() {
        return Ok(Vec::new());
    }
    let parse = |part: &str| match part.trim().parse::<u32>() {
        Ok(number) => Ok(number as usize),
        Err(_) => Err(Error::InvalidCode(format!(
            "`{part}` is not a natural number in range"
        ))),
    };
    text.split(',').map(parse).collect()
}

/// Reads `m=M,t=T`, in either order.
fn parse_degree_and_radius(text: &str) -> Result<(usize, usize)> {
    let value = |wanted: &str| {
        let mut settings = text
            .split(',')
            .filter_map(|setting| setting.split_once('='));
        let (_, value) = settings.find(|(name, _)| name.trim().eq_ignore_ascii_case(wanted))?;
        parse_numbers(value).ok()?.pop()
    };
    match (value("m"), value("t"), text.split(',').count()) {
        (Some(degree), Some(errors), 2) => Ok((degree, errors)),
        _ => Err(Error::InvalidCode(format!(
            "`bch:{text}` is not of the form bch:m=13,t=8"
        ))),
    }
}

/// The cyclic code whose `generator` is written as a polynomial in x.
fn cyclic(field: GaloisField, length: usize, generator: &str) -> Result<CyclicCode> {
    // Tables give a generator as the digits of its coefficients, which would be read as a constant.
    let text = generator.trim();
    let has_only_digits = text.bytes().all(|byte| byte.is_ascii_digit());
    if text.starts_with("0x") || text.len() > 1 && has_only_digits {
        return Err(Error::InvalidCode(
            "the generator must be a polynomial in x, such as x^3+x+1, and not a number".into(),
        ));
    }
    let generator = UnivariateRing::new(field.clone(), "x").parse(generator)?;
    CyclicCode::new(field, length, &generator)
}
