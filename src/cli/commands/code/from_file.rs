//! The codes whose names end in a file, which holds a matrix or points.

use std::path::Path;

use escalier::coding::{AlternantCode, Code, GrsCode, LinearCode};
use escalier::crypto::parse_number;
use escalier::univariate::{Univariate, UnivariateRing};
use escalier::{FiniteField, GaloisField, Options, Ring, read};
use itertools::Itertools;

use crate::cli::failure::At;
use crate::cli::{Failure, Result, input, progress};

pub const FAMILIES: [&str; 5] = ["generator", "parity", "grs", "alternant", "goppa"];

/// What `--field` and `--splitting-field` gave.
#[derive(Clone, Copy)]
pub struct Fields<'a> {
    pub alphabet: Option<&'a GaloisField>,
    pub splitting: Option<&'a GaloisField>,
}

/// The code of one of the [`FAMILIES`].
pub fn load(family: &str, parameters: &str, fields: Fields, options: &Options) -> Result<Code> {
    match family {
        "generator" | "parity" => by_matrix(family, parameters, fields),
        "grs" => generalised_reed_solomon(parameters, fields, options),
        "alternant" => alternant(parameters, fields),
        _ => goppa(parameters, fields),
    }
}

fn by_matrix(family: &str, path: &str, fields: Fields) -> Result<Code> {
    if fields.splitting.is_some() {
        return Err(Failure::input(
            "a code that is given by a matrix has no splitting field",
        ));
    }
    let matrix = read::matrix(
        input::open(Path::new(path))?,
        &alphabet_or_prime(fields, 2)?,
    )?;
    let code = if family == "generator" {
        LinearCode::from_generator(matrix)
    } else {
        LinearCode::from_parity_check(matrix)
    };
    Ok(Code::Linear(code.at(path)?))
}

/// With two different fields, this is the subfield subcode.
fn generalised_reed_solomon(parameters: &str, fields: Fields, options: &Options) -> Result<Code> {
    let (dimension, path) = number_and_path(parameters, "grs:K,FILE")?;
    let Some(field) = fields.splitting.or(fields.alphabet) else {
        return Err(Failure::input(
            "grs:K,FILE needs --field, the field of its points",
        ));
    };
    let (points, multipliers) = points_and_multipliers(path, field)?;
    let code = GrsCode::new(field.clone(), &points, &multipliers, dimension, options).at(path)?;
    Ok(match fields.alphabet {
        Some(alphabet) if alphabet != field => {
            Code::Alternant(AlternantCode::subfield_subcode(alphabet.clone(), &code)?)
        }
        _ => Code::Grs(code),
    })
}

fn alternant(parameters: &str, fields: Fields) -> Result<Code> {
    let (checks, path) = number_and_path(parameters, "alternant:R,FILE")?;
    let (alphabet, splitting) = both(fields)?;
    let (points, multipliers) = points_and_multipliers(path, &splitting)?;
    Ok(Code::Alternant(
        AlternantCode::new(alphabet, splitting, &points, &multipliers, checks).at(path)?,
    ))
}

fn goppa(parameters: &str, fields: Fields) -> Result<Code> {
    let Some((text, path)) = parameters.split_once(',') else {
        return Err(Failure::input("the form is goppa:POLY,FILE"));
    };
    let (alphabet, splitting) = both(fields)?;
    let polynomial = polynomial_in_symbols(text, &splitting).at("the Goppa polynomial")?;
    let rows = point_rows(path, &splitting)?;
    if rows.len() != 1 {
        let message = format!(
            "the points of a Goppa code stand in one row, not in {}",
            rows.len()
        );
        return Err(Failure::Input(message).at(path));
    }
    Ok(Code::Alternant(
        AlternantCode::goppa(alphabet, splitting, &polynomial, &rows[0]).at(path)?,
    ))
}

/// The alphabet and the field of the points.
fn both(fields: Fields) -> Result<(GaloisField, GaloisField)> {
    let Some(splitting) = fields.splitting else {
        return Err(Failure::input(
            "this code needs --splitting-field, the field of its points; --field is its alphabet",
        ));
    };
    Ok((
        alphabet_or_prime(fields, splitting.characteristic())?,
        splitting.clone(),
    ))
}

fn alphabet_or_prime(fields: Fields, p: u64) -> Result<GaloisField> {
    Ok(fields
        .alphabet
        .cloned()
        .map_or_else(|| GaloisField::new(p, 1), Ok)?)
}

fn number_and_path<'a>(parameters: &'a str, form: &str) -> Result<(usize, &'a str)> {
    let parts = parameters
        .split_once(',')
        .and_then(|(number, path)| Some((number.trim().parse().ok()?, path)));
    parts.ok_or_else(|| {
        Failure::Input(format!(
            "the form is {form}, with a natural number before the comma"
        ))
    })
}

/// A single column is the row of the points.
fn point_rows(path: &str, field: &GaloisField) -> Result<Vec<Vec<u64>>> {
    let rows = read::symbol_rows(input::open(Path::new(path))?, field)?;
    Ok(if rows.iter().all(|row| row.len() == 1) {
        vec![rows.concat()]
    } else {
        rows
    })
}

fn points_and_multipliers(path: &str, field: &GaloisField) -> Result<(Vec<u64>, Vec<u64>)> {
    let rows = point_rows(path, field)?;
    let points = rows[0].clone();
    let multipliers = match rows.len() {
        1 => vec![1; points.len()],
        2 => rows[1].clone(),
        count => {
            let message = format!(
                "one row has the points and a second may have the multipliers, but there are {count}"
            );
            return Err(Failure::Input(message).at(path));
        }
    };
    Ok((points, multipliers))
}

/// Reads a polynomial in x whose integer coefficients are symbols, as the points are. So over GF(2^m), 3 is a + 1.
fn polynomial_in_symbols(text: &str, field: &GaloisField) -> Result<Univariate<u64>> {
    let mut spelled = String::new();
    for (_, characters) in &text.chars().chunk_by(char::is_ascii_alphanumeric) {
        let token: String = characters.collect();
        let is_hexadecimal = token.to_ascii_lowercase().starts_with("0x");
        let digits = if is_hexadecimal {
            token.len()
        } else {
            token.chars().take_while(char::is_ascii_digit).count()
        };
        let (number, rest) = token.split_at(digits);
        let before = spelled.trim_end_matches([' ', '(', '{']);
        let is_exponent = before.ends_with('^') || before.ends_with("**");
        if number.is_empty() || !is_hexadecimal && (is_exponent || field.degree() == 1) {
            spelled += &token;
            continue;
        }
        let Some(symbol) =
            symbol(number).filter(|&symbol| symbol <= field.largest() && !is_exponent)
        else {
            return Err(Failure::Input(format!(
                "{number} is no symbol of {}",
                field.name()
            )));
        };
        let element = field.format(&symbol);
        if symbol >= field.characteristic() {
            progress::note(format_args!(
                "note: the coefficient {number} is read as the symbol {element}"
            ));
        }
        spelled += &format!("({element}){rest}");
    }
    Ok(UnivariateRing::new(field.clone(), "x").parse(&spelled)?)
}

/// A symbol in decimal, or in hexadecimal after `0x`.
pub fn symbol(text: &str) -> Option<u64> {
    match text.strip_prefix("0x") {
        Some(_) => parse_number(text).ok()?.try_into().ok(),
        None => text.parse().ok(),
    }
}
