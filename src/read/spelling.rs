//! From a cell of a table to the standard spelling of its element.
//!
//! That is the element's number in a finite field, and otherwise as the field writes it. Plain
//! numbers are converted here. Any other cell goes to the engine's parser, which is much slower,
//! so its answers are remembered.

use escalier_algebra::{AnyField, BigUint, FiniteField, Lex};
use hashbrown::HashMap;
use num_integer::Integer;

use super::table::cell::{DIGITS_BOUND, is_expression_in, natural, negative};
use crate::dynamic::AnyRing;
use crate::front::Result;

/// No more spellings than this are remembered, so that a table of distinct cells is not held
/// twice. The elements of GF(2^16) all fit.
const MOST_REMEMBERED: usize = 1 << 16;

/// How the cells of a field are read.
#[derive(Clone, Copy)]
enum Kind {
    /// As fractions or decimals.
    Rationals,
    /// By their numbers, over a prime that fits in a word.
    Finite { characteristic: u64 },
    /// As residues modulo a longer prime.
    LargePrime,
    /// Always by the engine's parser.
    Other,
}

pub(super) struct Speller {
    /// The ring in no variables, which parses expressions.
    constants: AnyRing,
    kind: Kind,
    generator: Option<String>,
    /// The largest symbol of a finite field in decimal digits. It is empty over any other.
    largest: String,
    remembered: HashMap<String, String>,
}

impl Speller {
    pub(super) fn new(field: &AnyField) -> Result<Self> {
        let finite = |characteristic, size| (Kind::Finite { characteristic }, Some(size));
        let (kind, size) = match field {
            AnyField::Galois(field) => finite(field.characteristic(), field.size()),
            AnyField::Extension(field) => finite(field.characteristic(), field.size()),
            AnyField::LargePrime(field) => (Kind::LargePrime, Some(field.size())),
            AnyField::Rationals(_) => (Kind::Rationals, None),
            _ => (Kind::Other, None),
        };
        Ok(Self {
            constants: AnyRing::new(field, &[], Lex.into())?,
            kind,
            generator: field.symbols().first().map(ToString::to_string),
            largest: size
                .map(|size| (size - 1u8).to_string())
                .unwrap_or_default(),
            remembered: HashMap::new(),
        })
    }

    /// The largest symbol of a finite field, if that fits in a word.
    pub(super) fn largest_symbol(&self) -> Option<u64> {
        self.largest.parse().ok()
    }

    pub(super) fn is_element(&mut self, cell: &str) -> bool {
        self.spell(cell, &mut String::new()).is_some()
    }

    /// Appends the standard spelling of `cell` to `text`. Gives `None` if the cell is no element.
    #[inline]
    pub(super) fn spell(&mut self, cell: &str, text: &mut String) -> Option<()> {
        match self.kind {
            Kind::Finite { .. } if self.is_symbol(cell) => text.push_str(cell),
            Kind::Finite { characteristic } => self.spell_finite(cell, characteristic, text)?,
            Kind::Rationals => match Fraction::parse(cell) {
                Some(fraction) => fraction.spell(text),
                None => self.spell_expression(&cell.replacen(',', ".", 1), text)?,
            },
            Kind::LargePrime => self.spell_residue(cell, text)?,
            Kind::Other => self.spell_expression(&cell.replacen(',', ".", 1), text)?,
        }
        Some(())
    }

    /// Takes an integer whose magnitude is below the prime.
    fn spell_residue(&mut self, cell: &str, text: &mut String) -> Option<()> {
        let magnitude = cell.strip_prefix('-').unwrap_or(cell);
        let digits =
            natural::<BigUint>(magnitude).map_or_else(|| magnitude.into(), |n| n.to_string());
        if is_digits(&digits) && self.is_in_range(&digits) {
            self.spell_expression(cell, text)
        } else {
            None
        }
    }

    #[inline]
    fn is_in_range(&self, digits: &str) -> bool {
        // Without leading zeros, numbers compare by their length and then by their digits.
        digits.len() < self.largest.len()
            || digits.len() == self.largest.len() && digits.bytes().le(self.largest.bytes())
    }

    /// Whether `cell` is a symbol of the field that is already in its standard spelling.
    #[inline]
    fn is_symbol(&self, cell: &str) -> bool {
        self.is_in_range(cell)
            && is_digits(cell)
            && cell.len() < DIGITS_BOUND
            && (cell.len() == 1 || !cell.starts_with('0'))
    }

    fn spell_finite(&mut self, cell: &str, characteristic: u64, text: &mut String) -> Option<()> {
        // An expression that was met before need not be tried as each kind of number again.
        if self.recall(cell, text) {
            return Some(());
        }
        let mut buffer = itoa::Buffer::new();
        if let Some(number) = natural::<u64>(cell) {
            return self.spell_symbol(buffer.format(number), text);
        }
        if let Some(number) = natural::<BigUint>(cell) {
            return self.spell_symbol(&number.to_string(), text);
        }
        let size = negative(cell, characteristic);
        if let Some(size) = size
            && is_digits(&cell[1..])
        {
            text.push_str(buffer.format((characteristic - size) % characteristic));
            return Some(());
        }
        let generator = self.generator.as_deref();
        if size.is_some() || generator.is_some_and(|name| is_expression_in(cell, name)) {
            self.spell_expression(cell, text)
        } else {
            None
        }
    }

    fn spell_symbol(&self, digits: &str, text: &mut String) -> Option<()> {
        self.is_symbol(digits).then(|| text.push_str(digits))
    }

    /// Appends the spelling of `expression` if that is remembered, and tells whether it was.
    fn recall(&self, expression: &str, text: &mut String) -> bool {
        let spelling = self.remembered.get(expression);
        text.extend(spelling.map(String::as_str));
        spelling.is_some()
    }

    fn spell_expression(&mut self, expression: &str, text: &mut String) -> Option<()> {
        if self.recall(expression, text) {
            return Some(());
        }
        let spelling = self.constants.spell_constant(expression)?;
        text.push_str(&spelling);
        if self.remembered.len() < MOST_REMEMBERED {
            self.remembered.insert(expression.into(), spelling);
        }
        Some(())
    }
}

fn is_digits(text: &str) -> bool {
    !text.is_empty() && text.bytes().all(|byte| byte.is_ascii_digit())
}

/// A rational number in lowest terms, small enough to need no allocation.
struct Fraction {
    is_negative: bool,
    numerator: u128,
    denominator: u128,
}

impl Fraction {
    /// Reads a cell such as `-7`, `3/4`, `0.25`, `0,25` or `2.5e-01`. Any other form, and any
    /// number that is too large, is left to the engine's parser.
    fn parse(cell: &str) -> Option<Self> {
        let magnitude = cell.strip_prefix('-').unwrap_or(cell);
        let (leading, rest) = leading_digits(0, magnitude.as_bytes())?;
        let (numerator, denominator) = match rest {
            [] => (leading, 1),
            [b'/', rest @ ..] => lowest_terms(leading, whole_number(rest)?)?,
            _ => decimal(leading, rest)?,
        };
        Some(Self {
            is_negative: magnitude.len() < cell.len() && numerator != 0,
            numerator,
            denominator,
        })
    }

    fn spell(&self, text: &mut String) {
        if self.is_negative {
            text.push('-');
        }
        push_number(self.numerator, text);
        if self.denominator != 1 {
            text.push('/');
            push_number(self.denominator, text);
        }
    }
}

fn push_number(number: u128, text: &mut String) {
    let mut buffer = itoa::Buffer::new();
    match u64::try_from(number) {
        Ok(word) => text.push_str(buffer.format(word)),
        Err(_) => text.push_str(buffer.format(number)),
    }
}

/// Appends the digits that start `bytes` to `number`, and gives what follows them too. There must
/// be one digit at least.
#[inline]
fn leading_digits(mut number: u128, bytes: &[u8]) -> Option<(u128, &[u8])> {
    let mut rest = bytes;
    while let [digit @ b'0'..=b'9', after @ ..] = rest {
        if number >= u128::MAX / 10 {
            return None;
        }
        number = 10 * number + u128::from(digit - b'0');
        rest = after;
    }
    (rest.len() < bytes.len()).then_some((number, rest))
}

fn whole_number(bytes: &[u8]) -> Option<u128> {
    let (number, rest) = leading_digits(0, bytes)?;
    rest.is_empty().then_some(number)
}

/// The numerator and denominator of a decimal, from its `whole` part and the `rest` of its text.
fn decimal(whole: u128, rest: &[u8]) -> Option<(u128, u128)> {
    let mut digits = whole;
    let mut places = 0;
    let mut suffix = rest;
    if let [b'.' | b',', fraction @ ..] = rest {
        (digits, suffix) = leading_digits(whole, fraction)?;
        places = i32::try_from(fraction.len() - suffix.len()).ok()?;
    }
    let exponent = match suffix {
        [] => 0,
        [b'e' | b'E', number @ ..] => std::str::from_utf8(number).ok()?.parse::<i8>().ok()?,
        _ => return None,
    };
    let shift = i32::from(exponent).checked_sub(places)?;
    let scale = 10u128.checked_pow(shift.unsigned_abs())?;
    if shift < 0 {
        lowest_terms(digits, scale)
    } else {
        Some((digits.checked_mul(scale)?, 1))
    }
}

fn lowest_terms(numerator: u128, denominator: u128) -> Option<(u128, u128)> {
    if denominator == 0 {
        return None;
    }
    // Most cells fit in a word, where division is a single instruction.
    if let (Ok(above), Ok(below)) = (u64::try_from(numerator), u64::try_from(denominator)) {
        let divisor = above.gcd(&below);
        return Some(((above / divisor).into(), (below / divisor).into()));
    }
    let divisor = numerator.gcd(&denominator);
    Some((numerator / divisor, denominator / divisor))
}
