//! The codes whose names end in a file, which holds a matrix or points.

use escalier_algebra::univariate::UnivariateRing;
use escalier_algebra::{FiniteField, GaloisField, Matrix, Options};
use escalier_coding::{AlternantCode, Code, GrsCode, LinearCode};

use super::CodeDescription;
use super::symbols::spell_out_symbols;
use crate::front::{Error, InFile, Place, Result};
use crate::read::Source;
use crate::read::matrix::{matrix, symbol_rows};

/// A family of codes, with what its name gives before the file.
#[derive(Clone, Copy)]
enum Family<'a> {
    Generator,
    Parity,
    ReedSolomon { dimension: usize },
    Alternant { checks: usize },
    Goppa { polynomial: &'a str },
}

/// The description of a code that needs a table.
pub(super) struct TableCode<'a> {
    description: &'a CodeDescription,
    family: Family<'a>,
    pub(super) path: &'a str,
    /// The field of the table's entries.
    field: GaloisField,
}

impl<'a> TableCode<'a> {
    /// There is none if the name ends in no file.
    pub(super) fn new(description: &'a CodeDescription) -> Result<Option<Self>> {
        let (family, path) = match description.name.split_once(':') {
            Some(("generator", path)) => (Family::Generator, path),
            Some(("parity", path)) => (Family::Parity, path),
            Some(("grs", parameters)) => {
                let (dimension, path) = number_and_path(parameters, "grs:K,FILE")?;
                (Family::ReedSolomon { dimension }, path)
            }
            Some(("alternant", parameters)) => {
                let (checks, path) = number_and_path(parameters, "alternant:R,FILE")?;
                (Family::Alternant { checks }, path)
            }
            Some(("goppa", parameters)) => {
                let malformed = || Error::Malformed("the form is goppa:POLY,FILE".into());
                let (polynomial, path) = parameters.split_once(',').ok_or_else(malformed)?;
                (Family::Goppa { polynomial }, path)
            }
            _ => return Ok(None),
        };
        if description.first_root != 1 || description.primitive.is_some() {
            let message = "only bch and rs codes take a first root or a primitive element";
            return Err(Error::Inconsistent(message.into()));
        }
        let field = field_of_table(description, family)?;
        Ok(Some(Self {
            description,
            family,
            path,
            field,
        }))
    }

    pub(super) fn read(&self, source: Source) -> Result<Vec<Vec<u64>>> {
        if let Family::Generator | Family::Parity = self.family {
            return Ok(matrix(source, &self.field)?.rows().map(Vec::from).collect());
        }
        // A single column is the row of the points.
        let rows = symbol_rows(source, &self.field)?;
        Ok(if rows.iter().all(|row| row.len() == 1) {
            vec![rows.concat()]
        } else {
            rows
        })
    }

    pub(super) fn build(
        &self,
        rows: &[Vec<u64>],
        note: &dyn Fn(&str),
        options: &Options,
    ) -> Result<Code> {
        let field = self.field.clone();
        let path = self.path;
        let as_matrix = || Matrix::new(self.field.clone(), rows.to_vec()).in_file(path);
        Ok(match self.family {
            Family::Generator => {
                Code::Linear(LinearCode::from_generator(as_matrix()?).in_file(path)?)
            }
            Family::Parity => {
                Code::Linear(LinearCode::from_parity_check(as_matrix()?).in_file(path)?)
            }
            Family::ReedSolomon { dimension } => {
                let (points, multipliers) = points_and_multipliers(rows).in_file(path)?;
                let code =
                    GrsCode::new(field, points, &multipliers, dimension, options).in_file(path)?;
                match &self.description.field {
                    Some(alphabet) if *alphabet != self.field => {
                        Code::Alternant(AlternantCode::subfield_subcode(alphabet.clone(), &code)?)
                    }
                    _ => Code::Grs(code),
                }
            }
            Family::Alternant { checks } => {
                let (points, multipliers) = points_and_multipliers(rows).in_file(path)?;
                let code =
                    AlternantCode::new(self.alphabet()?, field, points, &multipliers, checks);
                Code::Alternant(code.in_file(path)?)
            }
            Family::Goppa { polynomial } => {
                let polynomial = spell_out_symbols(polynomial, &field, note)
                    .and_then(|text| Ok(UnivariateRing::new(field.clone(), "x").parse(&text)?))
                    .in_file("the Goppa polynomial")?;
                let [points] = rows else {
                    let message = format!(
                        "the points of a Goppa code stand in one row, not in {}",
                        rows.len()
                    );
                    return Err(Error::Malformed(message).in_file(path));
                };
                let code = AlternantCode::goppa(self.alphabet()?, field, &polynomial, points);
                Code::Alternant(code.in_file(path)?)
            }
        })
    }

    /// The alphabet of a code whose points lie in the splitting field.
    fn alphabet(&self) -> Result<GaloisField> {
        given_or_prime(self.description.field.as_ref(), self.field.characteristic())
    }
}

fn field_of_table(description: &CodeDescription, family: Family) -> Result<GaloisField> {
    let alphabet = description.field.as_ref();
    let refuse = |message: &str, place| Err(Error::Inconsistent(message.into()).at(place));
    match (family, &description.splitting_field, alphabet) {
        (Family::Generator | Family::Parity, None, _) => given_or_prime(alphabet, 2),
        (Family::Generator | Family::Parity, Some(_), _) => refuse(
            "a code that is given by a matrix has none",
            Place::SplittingField,
        ),
        (_, Some(field), _) | (Family::ReedSolomon { .. }, None, Some(field)) => Ok(field.clone()),
        (Family::ReedSolomon { .. }, None, None) => {
            refuse("this code needs the field of its points", Place::Alphabet)
        }
        _ => refuse(
            "this code needs the field of its points, which extends its alphabet",
            Place::SplittingField,
        ),
    }
}

fn given_or_prime(given: Option<&GaloisField>, p: u64) -> Result<GaloisField> {
    Ok(given.cloned().map_or_else(|| GaloisField::new(p, 1), Ok)?)
}

fn number_and_path<'a>(parameters: &'a str, form: &str) -> Result<(usize, &'a str)> {
    let parts = parameters
        .split_once(',')
        .and_then(|(number, path)| Some((number.trim().parse().ok()?, path)));
    parts.ok_or_else(|| {
        Error::Malformed(format!(
            "the form is {form}, with a natural number before the comma"
        ))
    })
}

fn points_and_multipliers(rows: &[Vec<u64>]) -> Result<(&[u64], Vec<u64>)> {
    match rows {
        [points] => Ok((points, vec![1; points.len()])),
        [points, multipliers] => Ok((points, multipliers.clone())),
        _ => Err(Error::Malformed(format!(
            "one row has the points and a second may have the multipliers, but there are {}",
            rows.len()
        ))),
    }
}
