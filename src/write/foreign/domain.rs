//! The coefficients of a ring, as Singular and Macaulay2 declare them.

use escalier_algebra::univariate::UnivariateRing;
use escalier_algebra::{AnyField, BigUint, ExtensionField, FiniteField, Rationals, Ring};
use itertools::Itertools;

use super::renaming::Renaming;
use super::{LARGEST_INTEGER, refusal};
use crate::front::Result;

/// Both compute in extensions and with parameters by a library that stops at this characteristic.
const EXTENSION_CHARACTERISTIC_BOUND: u64 = 1 << 29;

/// Macaulay2's `GF` factors the number of units, which is quick only up to about this many bits.
const LARGEST_FACTORED_BITS: f64 = 128.0;

pub(super) enum Domain {
    /// Q or a prime field, by its characteristic.
    Prime(BigUint),
    /// Z modulo a number that is not prime, and may be zero.
    Integers(BigUint),
    /// Rational functions over Q or a prime field.
    Functions {
        characteristic: u64,
        parameters: String,
    },
    /// An algebraic extension of one.
    Extension {
        characteristic: u64,
        degree: u32,
        generator: String,
        modulus: String,
    },
}

impl Domain {
    pub(super) fn of(field: &AnyField, renaming: &Renaming) -> Result<Self> {
        let symbols = field
            .symbols()
            .into_iter()
            .map(|name| renaming.respell(name))
            .join(",");
        let extension = |characteristic, degree, modulus: String| Self::Extension {
            characteristic,
            degree,
            generator: symbols.clone(),
            modulus: renaming.respell(&modulus),
        };
        let finite = |p: u64, degree: u32| -> Result<Self> {
            if symbols.is_empty() {
                return Ok(Self::Prime(p.into()));
            }
            Ok(extension(
                small(p)?,
                degree,
                modulus(&field.name(), p, degree)?,
            ))
        };
        Ok(match field {
            AnyField::Rationals(_) => Self::Prime(BigUint::ZERO),
            AnyField::Galois(field) => finite(field.characteristic(), field.degree())?,
            AnyField::Extension(field) => finite(field.characteristic(), field.degree())?,
            AnyField::LargePrime(field) => Self::Prime(field.size()),
            AnyField::Numbers(numbers) => {
                let ring = UnivariateRing::new(Rationals, field.symbols()[0]);
                extension(0, numbers.degree() as u32, ring.format(numbers.modulus()))
            }
            AnyField::Functions(field) => Self::Functions {
                characteristic: small(
                    field
                        .prime_field()
                        .map_or(0, |constants| constants.characteristic()),
                )?,
                parameters: symbols,
            },
            AnyField::Integers(ring) => Self::Integers(ring.modulus().magnitude().clone()),
            other => {
                return Err(refusal(&format!(
                    "{} cannot be declared there",
                    other.name()
                )));
            }
        })
    }

    /// The first part of a `ring` statement, and what follows that statement.
    pub(super) fn singular(&self) -> (String, String) {
        let coefficients = match self {
            Self::Prime(p) if *p <= LARGEST_INTEGER.into() => p.to_string(),
            Self::Integers(modulus) if *modulus == BigUint::ZERO => "integer".into(),
            // Singular has no longer prime fields, but it has the same residues as a ring.
            Self::Prime(modulus) | Self::Integers(modulus) => format!("(integer,{modulus})"),
            Self::Functions {
                characteristic,
                parameters,
            } => format!("({characteristic},{parameters})"),
            Self::Extension {
                characteristic,
                generator,
                modulus,
                ..
            } => {
                return (
                    format!("({characteristic},{generator})"),
                    format!(";\nminpoly = {modulus}"),
                );
            }
        };
        (coefficients, String::new())
    }

    pub(super) fn macaulay2(&self) -> Result<String> {
        let prime_field = |p: u64| {
            if p == 0 {
                "QQ".into()
            } else {
                format!("ZZ/{p}")
            }
        };
        Ok(match self {
            Self::Prime(p) => prime_field(
                p.try_into()
                    .map_err(|_| refusal("Macaulay2 has no prime fields past 2^64"))?,
            ),
            Self::Integers(modulus) if *modulus == BigUint::ZERO => "ZZ".into(),
            Self::Integers(_) => return Err(refusal("Macaulay2 has no ZZ/N unless N is prime")),
            Self::Functions {
                characteristic,
                parameters,
            } => format!("frac({}[{parameters}])", prime_field(*characteristic)),
            Self::Extension {
                characteristic,
                degree,
                generator,
                modulus,
            } => {
                let quotient = format!("{}[{generator}]/({modulus})", prime_field(*characteristic));
                let bits = f64::from(*degree) * (*characteristic as f64).log2();
                if *characteristic > 0 && bits <= LARGEST_FACTORED_BITS {
                    format!("GF({quotient})")
                } else {
                    format!("toField({quotient})")
                }
            }
        })
    }
}

/// The `characteristic`, if both programs can extend its prime field.
fn small(characteristic: u64) -> Result<u64> {
    if characteristic > EXTENSION_CHARACTERISTIC_BOUND {
        return Err(refusal(
            "Singular and Macaulay2 have no generators or parameters in a characteristic past 2^29",
        ));
    }
    Ok(characteristic)
}

/// The modulus of a finite field. The field's `name` gives it, unless it is the default.
fn modulus(name: &str, characteristic: u64, degree: u32) -> Result<String> {
    if let Some((_, modulus)) = name.split_once(", ")
        && let Some(modulus) = modulus.strip_suffix(')')
    {
        return Ok(modulus.into());
    }
    let field = ExtensionField::with_degree(characteristic, degree)?;
    Ok(UnivariateRing::new(*field.base(), "a").format(field.modulus()))
}
