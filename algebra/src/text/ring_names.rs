//! Telling the name of a ring of coefficients from a polynomial, whether or not that ring is supported.

use super::lexer::{Kind, tokens, with_depths};
use super::names::Names;
use crate::notation::prefix_length;

/// How other systems begin the name of a ring of coefficients.
const RING_WORDS: &str = "Q Z R C F QQ ZZ RR CC FF GF ℚ ℤ ℝ ℂ 𝔽 QQbar Zmod Frac FiniteField NumberField \
                          rational integer real complex";

/// The tokens of the longest characteristic, such as `2^255-19`, and one more to see that it ends.
const LEADING_TOKENS: usize = 6;

/// Whether `text` names a ring of coefficients, supported or not, and cannot be a polynomial in the
/// `variables`. It may be a characteristic such as `6` or `2^255-19`, or a name such as `RR(53)`.
pub(super) fn names_a_ring(text: &str, variables: &[&str]) -> bool {
    use Kind::{Minus, Number, Open, Plus, Power, Separator};
    let tokens = tokens(text, 0).take(LEADING_TOKENS);
    let kinds: Vec<_> = tokens.map(|token| token.kind).collect();
    match kinds[..] {
        [Number] | [Number, Power, Number] | [Number, Power, Number, Plus | Minus, Number] => true,
        // Singular lists the parameters after the characteristic.
        [Open(')'), Number, Separator, ..] => !may_be_polynomial(text, variables),
        _ => {
            let mut ring_words = RING_WORDS.split_whitespace();
            ring_words.any(|word| word == first_word(text)) && !may_be_polynomial(text, variables)
        }
    }
}

/// The letters that `text` starts with.
fn first_word(text: &str) -> &str {
    &text[..prefix_length(text, char::is_alphabetic)]
}

/// Whether `text` has a declared variable, an equals sign, or a sum or product outside brackets.
fn may_be_polynomial(text: &str, variables: &[&str]) -> bool {
    let names = Names::new(variables.iter().copied());
    let is_declared = |word: &str| !word.is_empty() && names.can_read(word);
    is_declared(first_word(text))
        || with_depths(text, 0).any(|(token, depth)| match token.kind {
            Kind::Word => is_declared(token.text),
            Kind::Number | Kind::Divide | Kind::Power | Kind::Close(_) => false,
            Kind::Equals => true,
            _ => depth == 0,
        })
}
