//! Words in hexadecimal, one to a line.

use escalier_coding::Packing;

use super::source::Source;
use super::table::cell::quoted;
use crate::front::Result;

/// Besides white space, these may stand between digits.
const SEPARATORS: [char; 10] = [',', ';', ':', '_', '[', ']', '{', '}', '"', '\''];

/// What a group of digits may start with, as in C.
const PREFIXES: [&str; 2] = ["0x", "0X"];

/// The digits of one line.
struct Digits {
    /// An odd digit at the end is followed by a zero.
    bytes: Vec<u8>,
    /// It has ones where `?` was written for a digit.
    erased: Vec<u8>,
    count: usize,
}

impl Digits {
    /// The digits of a `line` whose symbols take this many `symbol_digits` each.
    fn parse(line: &str, symbol_digits: usize) -> std::result::Result<Self, String> {
        let mut digits = Self {
            bytes: Vec::new(),
            erased: Vec::new(),
            count: 0,
        };
        let text = line.split('#').next().unwrap_or(line);
        let groups = text.split(|c: char| c.is_whitespace() || SEPARATORS.contains(&c));
        let groups: Vec<&str> = groups.filter(|group| !group.is_empty()).collect();
        let mut width = None;
        for (place, &group) in (1..).zip(&groups) {
            let bare = PREFIXES
                .iter()
                .find_map(|prefix| group.strip_prefix(prefix))
                .unwrap_or(group);
            for character in bare.chars() {
                digits
                    .push(character)
                    .ok_or_else(|| format!("{} is not hexadecimal", quoted(group)))?;
            }
            // `0x1, 0x23` is a list whose leading zeros were dropped, and its digits cannot just be joined.
            let width = *width.get_or_insert(bare.len());
            if place > 1 && width % 2 == 1 && width % symbol_digits != 0 {
                return Err(format!(
                    "a symbol has {symbol_digits} digits and the first group has {width}; write any leading zeros"
                ));
            }
            let may_be_cut = place == groups.len() && bare.len() < width && bare == group;
            if bare.len() != width && !may_be_cut && (bare.len() % 2 == 1 || width % 2 == 1) {
                return Err(format!(
                    "{} has {} digits and the first group has {width}; write any leading zeros",
                    quoted(group),
                    bare.len()
                ));
            }
        }
        Ok(digits)
    }

    fn push(&mut self, character: char) -> Option<()> {
        let (value, mask) = match character {
            '?' => (0, 0xf),
            _ => (character.to_digit(16)? as u8, 0),
        };
        for (bytes, digit) in [(&mut self.bytes, value), (&mut self.erased, mask)] {
            match bytes.last_mut() {
                Some(byte) if self.count % 2 == 1 => *byte |= digit,
                _ => bytes.push(digit << 4),
            }
        }
        self.count += 1;
        Some(())
    }

    /// The `length` symbols, with `None` for those that lie partly in an erased digit.
    fn symbols(
        &self,
        packing: &Packing,
        length: usize,
    ) -> std::result::Result<Vec<Option<u64>>, String> {
        let needed = packing.digit_count(length);
        if self.count != needed && self.count != 2 * packing.byte_count(length) {
            return Err(format!(
                "{length} symbols take {needed} hexadecimal digits, not {}",
                self.count
            ));
        }
        let word = packing
            .unpack_whole(&self.bytes, length)
            .map_err(|error| error.to_string())?;
        let masks = packing.values(&self.erased);
        Ok(word
            .into_iter()
            .zip(masks)
            .map(|(symbol, mask)| (mask == 0).then_some(symbol))
            .collect())
    }
}

/// The digits of the next line that has any.
fn next_digits(source: &mut Source, symbol_digits: usize) -> Result<Option<Digits>> {
    while let Some(line) = source.next_line()? {
        match Digits::parse(&line, symbol_digits) {
            Ok(digits) if digits.count == 0 => {}
            Ok(digits) => return Ok(Some(digits)),
            Err(message) => return Err(source.error(source.line(), &message)),
        }
    }
    Ok(None)
}

/// The next word. Without a `length`, it has as many symbols as its digits hold.
pub(super) fn next_received(
    source: &mut Source,
    packing: &Packing,
    length: Option<usize>,
) -> Result<Option<Vec<Option<u64>>>> {
    let Some(digits) = next_digits(source, packing.digit_count(1))? else {
        return Ok(None);
    };
    let fitting = || {
        let mut lengths = 0..=packing.symbol_count(digits.bytes.len());
        lengths
            .rfind(|&length| packing.digit_count(length) <= digits.count)
            .unwrap_or(0)
    };
    let symbols = digits.symbols(packing, length.unwrap_or_else(fitting));
    symbols
        .map(Some)
        .map_err(|message| source.error(source.line(), &message))
}

/// Reads lines of hexadecimal digits, all of one length, as bytes. An odd digit at the end is followed by a zero.
#[doc(hidden)]
pub fn hexadecimal_blocks(mut source: Source) -> Result<Vec<Vec<u8>>> {
    let mut blocks = Vec::new();
    let mut count = None;
    while let Some(digits) = next_digits(&mut source, 1)? {
        let count = *count.get_or_insert(digits.count);
        if digits.count != count {
            let message = format!(
                "the first word has {count} hexadecimal digits, and this has {}",
                digits.count
            );
            return Err(source.error(source.line(), &message));
        }
        if digits.erased.iter().any(|&mask| mask != 0) {
            return Err(source.error(source.line(), &super::words::NO_ERASURES));
        }
        blocks.push(digits.bytes);
    }
    Ok(blocks)
}
