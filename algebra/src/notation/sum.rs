//! Terms as text, without spaces.

use crate::ring::Ring;

/// A product of powers such as `x^2*y`; empty for 1.
pub(crate) fn monomial(names: &[impl AsRef<str>], exponents: &[u32]) -> String {
    let mut text = String::new();
    for (name, &exponent) in names.iter().zip(exponents) {
        if exponent == 0 {
            continue;
        }
        if !text.is_empty() {
            text.push('*');
        }
        text.push_str(name.as_ref());
        if exponent > 1 {
            text.push('^');
            text.push_str(itoa::Buffer::new().format(exponent));
        }
    }
    text
}

/// A sum, written term by term.
#[derive(Default)]
pub(crate) struct Sum {
    text: String,
    /// Whether the current sum has a term yet.
    has_terms: bool,
    /// A buffer for the coefficient of the current term.
    coefficient: String,
}

impl Sum {
    /// Appends the term `coefficient * monomial`. The monomial 1 is the empty string.
    #[inline]
    pub(crate) fn push<R: Ring>(&mut self, ring: &R, coefficient: &R::Element, monomial: &str) {
        self.coefficient.clear();
        ring.write(coefficient, &mut self.coefficient);
        let needs_brackets = is_compound(&self.coefficient);
        let mut factor = self.coefficient.as_str();
        if !needs_brackets && let Some(magnitude) = factor.strip_prefix('-') {
            self.text.push('-');
            factor = magnitude;
        } else if self.has_terms {
            self.text.push('+');
        }
        if factor != "1" || monomial.is_empty() {
            if needs_brackets {
                self.text.extend(["(", factor, ")"]);
            } else {
                self.text.push_str(factor);
            }
            if !monomial.is_empty() {
                self.text.push('*');
            }
        }
        self.text.push_str(monomial);
        self.has_terms = true;
    }

    /// Starts another sum after `separator`.
    pub(crate) fn restart(&mut self, separator: &str) {
        self.text.push_str(separator);
        self.has_terms = false;
    }

    /// The text, in which an empty last sum is written as 0.
    pub(crate) fn finish(self) -> String {
        if self.has_terms {
            self.text
        } else {
            self.text + "0"
        }
    }
}

/// Whether a written coefficient is a sum, such as `a+1`, or a quotient with a name in it, such as `1/a`.
#[inline]
fn is_compound(coefficient: &str) -> bool {
    // Without an early exit, the compiler can vectorise the scan of a long number.
    let rest = coefficient.bytes().skip(1);
    let has_sign = rest.fold(false, |found, byte| found | (byte == b'+') | (byte == b'-'));
    let has_name = coefficient.bytes().fold(0, u8::max) > b'9';
    has_sign || has_name && coefficient.contains('/')
}
