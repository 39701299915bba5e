//! Finite fields by name: their sizes and their moduli.

use num_bigint::BigUint;
use num_traits::Num;

use super::fields::{AnyField, unknown_name};
use super::lexer::{Kind, excerpt, is_digits, tokens};
use crate::error::{Error, Result};
use crate::field::{ExtensionField, LargePrimeField, PrimeField, Rationals};
use crate::number;
use crate::order::Lex;
use crate::polynomial::PolynomialRing;
use crate::ring::FiniteField;
use crate::univariate::{Univariate, UnivariateRing};

/// No extension has a higher degree than this, which is that of the largest one over GF(2).
const LARGEST_DEGREE: u32 = 512;

/// Reads a natural number, in decimal, in hexadecimal or as an expression such as `2^64-2^32+1`. An error
/// calls it by its `role`.
pub(super) fn integer(text: &str, role: &str) -> Result<BigUint> {
    let text = text.trim();
    let too_large = || {
        let bits = LargePrimeField::MAX_BITS;
        Error::TooLarge(format!(
            "the {role} {} has more than {bits} bits",
            excerpt(text)
        ))
    };
    // Even in binary, no number within the limit is longer.
    if text.len() as u64 > LargePrimeField::MAX_BITS {
        return Err(too_large());
    }
    let is_arithmetic = |byte: u8| byte.is_ascii_digit() || b"+-*^() ".contains(&byte);
    let value = match text.strip_prefix("0x").or(text.strip_prefix("0X")) {
        Some(digits) => BigUint::from_str_radix(digits, 16).ok(),
        None if text.bytes().all(is_arithmetic) => {
            let constants = PolynomialRing::new(Rationals, Vec::<String>::new(), Lex)?;
            match constants.parse(text).and_then(|f| f.evaluate(&[])) {
                Ok(value) => value
                    .is_integer()
                    .then(|| value.numer().to_biguint())
                    .flatten(),
                Err(error) if error.to_string().contains("limit") => return Err(too_large()),
                Err(_) => None,
            }
        }
        None => None,
    };
    match value {
        Some(value) if value.bits() > LargePrimeField::MAX_BITS => Err(too_large()),
        Some(value) => Ok(value),
        None => Err(unknown_name(text)),
    }
}

/// An `error` that came of reading a modulus.
pub(super) fn in_modulus(error: Error) -> Error {
    match error {
        Error::Parse(fault) => Error::InvalidField(format!("in the modulus, {}", fault.message)),
        other => other,
    }
}

/// The prime field of this characteristic.
pub(super) fn with_characteristic(p: BigUint) -> Result<AnyField> {
    let Ok(p) = u64::try_from(&p) else {
        return LargePrimeField::new(p).map(AnyField::LargePrime);
    };
    let hint = match number::prime_power(p) {
        Some((prime, degree @ 2..)) => format!("the field of that size is GF({prime}^{degree})"),
        None if p > 1 => format!("the ring of integers modulo {p} is ZZ/{p}"),
        _ => return Ok(AnyField::Galois(PrimeField::new(p)?.into())),
    };
    Err(Error::InvalidField(format!(
        "the characteristic {p} is not prime; {hint}"
    )))
}

/// Reads the size of a finite field, as `256`, `2^8` or `2^255-19`.
fn characteristic_and_degree(size: &str) -> Result<(BigUint, u32)> {
    if let Some((p, degree)) = size.rsplit_once('^').or(size.rsplit_once("**"))
        && is_digits(degree.trim())
        && (is_digits(p.trim()) || p.trim_start().starts_with('(') && p.trim_end().ends_with(')'))
    {
        return Ok((
            integer(p, "characteristic")?,
            degree.trim().parse().unwrap_or(u32::MAX),
        ));
    }
    let q = integer(size, "size")?;
    if number::is_prime(&q) {
        return Ok((q, 1));
    }
    let as_power = |degree: u32| {
        let root = q.nth_root(degree);
        (root.pow(degree) == q && number::is_prime(&root)).then_some((root, degree))
    };
    (2..=LARGEST_DEGREE.min(q.bits() as u32))
        .find_map(as_power)
        .ok_or_else(|| {
            Error::InvalidField(format!(
                "{0} is neither a prime nor a power of one; the ring of integers modulo {0} is ZZ/{0}",
                excerpt(size.trim())
            ))
        })
}

/// The field named `GF(arguments)`.
pub(super) fn with_arguments(arguments: &str) -> Result<AnyField> {
    let (size, modulus) = match arguments.split_once(',') {
        Some((size, modulus)) => (size, Some(modulus)),
        None => (arguments, None),
    };
    let (p, degree) = characteristic_and_degree(size)?;
    if degree == 1 && modulus.is_none() {
        return with_characteristic(p);
    }
    let p = u64::try_from(&p)
        .map_err(|_| Error::TooLarge("an extension needs a characteristic below 2^64".into()))?;
    let Some(modulus) = modulus else {
        return Ok(in_words_if_possible(ExtensionField::with_degree(
            p, degree,
        )?));
    };
    let base = PrimeField::new(p)?;
    let (generator, polynomial) = read_modulus(base, modulus)?;
    if polynomial.degree() != Some(degree as usize) {
        return Err(Error::InvalidField(format!(
            "the modulus must have degree {degree}"
        )));
    }
    Ok(in_words_if_possible(ExtensionField::new(
        base, polynomial, generator,
    )?))
}

/// A modulus with the name of its variable. An integer stands for the polynomial whose coefficients are its
/// digits in base p.
fn read_modulus(base: PrimeField, text: &str) -> Result<(&str, Univariate<u64>)> {
    let text = text.trim();
    if is_digits(text) || text.starts_with("0x") || text.starts_with("0X") {
        let p = base.characteristic();
        let mut rest = integer(text, "modulus")?;
        let mut digits = Vec::new();
        while rest != BigUint::ZERO {
            digits.push(base.element(&rest));
            rest /= p;
        }
        return Ok(("a", Univariate::new(&base, digits)));
    }
    let generator = tokens(text, 0)
        .find(|token| token.kind == Kind::Word)
        .map_or("a", |token| token.text);
    let polynomial = UnivariateRing::new(base, generator)
        .parse(text)
        .map_err(in_modulus)?;
    Ok((generator, polynomial))
}

/// The field named `GF(p)[generator]/(modulus)`.
pub(super) fn quotient(base: PrimeField, generator: &str, modulus: &str) -> Result<AnyField> {
    let polynomial = UnivariateRing::new(base, generator)
        .parse(modulus)
        .map_err(in_modulus)?;
    Ok(in_words_if_possible(ExtensionField::new(
        base, polynomial, generator,
    )?))
}

fn in_words_if_possible(field: ExtensionField<PrimeField>) -> AnyField {
    match field.clone().try_into() {
        Ok(in_words) => AnyField::Galois(in_words),
        Err(_) => AnyField::Extension(field),
    }
}
