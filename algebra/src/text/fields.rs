//! Fields by name, and the rings Z and Z/N.

use std::str::FromStr;

use num_bigint::BigUint;

use super::finite_fields::{self, in_modulus, integer};
use super::lexer::{Kind, excerpt, tokens};
use crate::error::{Error, Result};
use crate::field::{ExtensionField, GaloisField, LargePrimeField, PrimeField, Rationals};
use crate::function_field::RationalFunctions;
use crate::number;
use crate::number_field::NumberField;
use crate::order::Lex;
use crate::polynomial::{PolynomialRing, symbol_names};
use crate::ring::{Integers, IntegersMod, Ring};

/// Whichever built-in field a name denotes, or one of the rings Z and Z/N.
///
/// | name | is |
/// |---|---|
/// | `0`, `QQ` | Q |
/// | a prime, `GF(p)`, `GF(2^255-19)` | a prime field |
/// | `GF(q)`, `GF(p^m)`, `GF(p^m, modulus)` | any finite field |
/// | `QQ(a,b)`, `GF(p)(t)` | rational functions in parameters |
/// | `QQ[a]/(modulus)` | a number field |
/// | `ZZ`, `ZZ/N` | the integers, or those modulo N, which is a field if N is prime |
///
/// ```
/// # use escalier_algebra as escalier;
/// use escalier::{AnyField, FiniteField};
///
/// let AnyField::Galois(field) = "GF(256)".parse()? else { panic!("it fits in a word") };
/// assert_eq!(field.degree(), 8);
/// # Ok::<(), escalier::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub enum AnyField {
    /// The rationals.
    Rationals(Rationals),
    /// A finite field whose elements fit in a word.
    Galois(GaloisField),
    /// A larger extension of a prime field that fits in a word.
    Extension(ExtensionField<PrimeField>),
    /// A larger prime field.
    LargePrime(LargePrimeField),
    /// A number field.
    Numbers(NumberField),
    /// A field of rational functions in parameters.
    Functions(RationalFunctions),
    /// The integers modulo a number that is not prime. It is zero for Z itself. This is no field.
    Integers(IntegersMod),
}

impl AnyField {
    /// The field's name.
    pub fn name(&self) -> String {
        match self {
            Self::Rationals(field) => field.name(),
            Self::Galois(field) => field.name(),
            Self::Extension(field) => field.name(),
            Self::LargePrime(field) => field.name(),
            Self::Numbers(field) => field.name(),
            Self::Functions(field) => field.name(),
            Self::Integers(ring) => ring.name(),
        }
    }

    /// The names of the generator or the parameters, which no variable can have.
    pub fn symbols(&self) -> Vec<&str> {
        match self {
            Self::Galois(field) => symbol_names(field),
            Self::Extension(field) => symbol_names(field),
            Self::Numbers(field) => symbol_names(field),
            Self::Functions(field) => symbol_names(field),
            Self::Rationals(_) | Self::LargePrime(_) | Self::Integers(_) => Vec::new(),
        }
    }

    /// The rational functions over this field in these parameters, after any that it has already.
    pub fn with_parameters(&self, names: &[&str]) -> Result<Self> {
        let (constants, known) = match self {
            Self::Rationals(_) => (None, Vec::new()),
            Self::Functions(field) => (field.prime_field(), self.symbols()),
            Self::Galois(field) if field.as_prime_field().is_some() => {
                (field.as_prime_field(), Vec::new())
            }
            _ => {
                return Err(Error::InvalidArgument(format!(
                    "parameters need Q or a prime below 2^64 as their constants, not {}",
                    excerpt(&self.name())
                )));
            }
        };
        let new = names.iter().filter(|name| !known.contains(name));
        let all = known.iter().chain(new).map(|name| name.to_string());
        RationalFunctions::over(constants, all.collect()).map(Self::Functions)
    }
}

pub(super) fn unknown_name(text: &str) -> Error {
    Error::InvalidField(format!(
        "`{}` is none of 0, QQ, a prime, GF(p), GF(p^m), GF(p^m, modulus), QQ(a,b), GF(p)(t), \
         QQ[a]/(modulus), ZZ, ZZ/N",
        excerpt(text.trim())
    ))
}

/// What stands in the round brackets that `text` starts with, and what follows them.
fn split_brackets(text: &str) -> Option<(&str, &str)> {
    let inner = text.trim_start().strip_prefix('(')?;
    let mut depth = 1;
    let (inside, rest) = inner.split_once(|c| {
        depth += i32::from(c == '(') - i32::from(c == ')');
        depth == 0
    })?;
    Some((inside, rest.trim_start()))
}

/// The generator and the modulus in `[a]/(f)`.
fn split_quotient(text: &str) -> Option<(&str, &str)> {
    let (ring, modulus) = text.split_once('/')?;
    let generator = ring.trim_end().strip_prefix('[')?.strip_suffix(']')?;
    Some((generator.trim(), modulus))
}

/// The `base` with what a `suffix` such as `(a,b)` or `[a]/(a^2-2)` adjoins to it.
fn extended(base: AnyField, suffix: &str) -> Option<Result<AnyField>> {
    if suffix.is_empty() {
        return Some(Ok(base));
    }
    if let Some((list, "")) = split_brackets(suffix) {
        let names = tokens(list, 0).filter(|token| token.kind != Kind::Separator);
        let names: Vec<_> = names.map(|token| token.text).collect();
        return Some(base.with_parameters(&names));
    }
    let (generator, modulus) = split_quotient(suffix)?;
    if generator.contains(',') {
        let fault =
            "a field can have only one generator; make the others variables, with their equations";
        return Some(Err(Error::InvalidArgument(fault.into())));
    }
    match base {
        AnyField::Rationals(_) => Some(number_field(generator, modulus)),
        AnyField::Galois(field) => Some(finite_fields::quotient(
            field.as_prime_field()?,
            generator,
            modulus,
        )),
        _ => None,
    }
}

fn number_field(generator: &str, modulus: &str) -> Result<AnyField> {
    // The degree is checked while the modulus is still sparse.
    let sparse = PolynomialRing::new(Rationals, [generator], Lex)?
        .parse(modulus)
        .map_err(in_modulus)?;
    NumberField::check_degree(sparse.degree().unwrap_or(0) as usize)?;
    NumberField::new(sparse.to_univariate(0), generator).map(AnyField::Numbers)
}

/// The N of `ZZ/N`.
fn read_modulus(text: &str) -> Result<BigUint> {
    integer(text, "modulus").map_err(|error| match error {
        Error::InvalidField(_) => Error::InvalidArgument(format!(
            "the N of ZZ/N must be a natural number, not `{}`",
            excerpt(text.trim())
        )),
        other => other,
    })
}

/// Z/`modulus`, as a field if it is one.
fn residues(modulus: BigUint) -> Result<AnyField> {
    if number::is_prime(&modulus) {
        return finite_fields::with_characteristic(modulus);
    }
    Ok(AnyField::Integers(IntegersMod::modulo(
        Integers,
        modulus.into(),
    )))
}

/// What stands between the brackets, if `name` is `GF(…)`.
pub(super) fn galois_arguments(name: &str) -> Option<&str> {
    name.strip_prefix("GF(")?.strip_suffix(')')
}

impl FromStr for AnyField {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        let text = text.trim();
        let after = |names: [&str; 2]| {
            names
                .iter()
                .find_map(|name| Some(text.strip_prefix(name)?.trim_start()))
        };
        let field = if matches!(text, "0" | "Q") {
            Some(Ok(Self::Rationals(Rationals)))
        } else if let Some(suffix) = after(["QQ", "ℚ"]) {
            extended(Self::Rationals(Rationals), suffix)
        } else if let Some(suffix) = after(["ZZ", "ℤ"]) {
            match suffix.strip_prefix('/') {
                Some(modulus) => Some(read_modulus(modulus).and_then(residues)),
                None => suffix.is_empty().then(|| residues(BigUint::ZERO)),
            }
        } else if let Some((arguments, suffix)) = text.strip_prefix("GF").and_then(split_brackets) {
            extended(finite_fields::with_arguments(arguments)?, suffix)
        } else {
            Some(finite_fields::with_characteristic(integer(
                text,
                "characteristic",
            )?))
        };
        field.unwrap_or_else(|| Err(unknown_name(text)))
    }
}

impl FromStr for GaloisField {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        match text.parse()? {
            AnyField::Galois(field) => Ok(field),
            other => Err(Error::InvalidArgument(format!(
                "a finite field of at most 2^64 elements is needed, not {}",
                other.name()
            ))),
        }
    }
}
