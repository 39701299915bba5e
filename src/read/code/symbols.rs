//! Symbols in the name of a code, where they are written as they are in its words.

use escalier_algebra::{FiniteField, GaloisField, Ring};
use escalier_crypto::parse_number;
use itertools::Itertools;

use crate::front::{Error, Result};

/// The `text` of a polynomial, with each integer coefficient replaced by the element whose symbol it is. So over
/// GF(2^m), 3 becomes a + 1.
pub(super) fn spell_out_symbols(
    text: &str,
    field: &GaloisField,
    note: &dyn Fn(&str),
) -> Result<String> {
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
            return Err(Error::Malformed(format!(
                "{number} is no symbol of {}",
                field.name()
            )));
        };
        let element = field.format(&symbol);
        if symbol >= field.characteristic() {
            note(&format!(
                "the coefficient {number} is read as the symbol {element}"
            ));
        }
        spelled += &format!("({element}){rest}");
    }
    Ok(spelled)
}

/// A symbol in decimal, or in hexadecimal after `0x`.
pub(super) fn symbol(text: &str) -> Option<u64> {
    match text.strip_prefix("0x") {
        Some(_) => parse_number(text).ok()?.try_into().ok(),
        None => text.parse().ok(),
    }
}
