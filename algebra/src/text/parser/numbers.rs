//! Numbers and exponents.

use num_bigint::BigInt;

use super::Parser;
use super::auxiliary::HOW_TO_WRITE_A_ROOT;
use crate::error::{Error, Result};
use crate::field::Rationals;
use crate::monomial::Monomial;
use crate::ring::Units;
use crate::text::lexer::{Kind, RAISED_MINUS, Token, excerpt, superscript_value, token_at};

/// Converting a number takes time quadratic in its digits, so they are limited.
const MOST_DIGITS: usize = 100_000;

impl<R: Units> Parser<'_, R> {
    /// An integer, an exact decimal, or either with a power of ten as in `1.5e-3`.
    pub(super) fn number(&mut self) -> Result<R::Element> {
        let scalars = self.ring.base();
        let Token { text, start, .. } = self.token;
        let tens = self.power_of_ten()?;
        self.advance();
        if tens == 0
            && let Ok(small) = text.parse()
        {
            return Ok(scalars.from_i64(small));
        }
        let (whole, fraction) = text.split_once('.').unwrap_or((text, ""));
        if text.len().saturating_add(tens.unsigned_abs() as usize) > MOST_DIGITS {
            return Err(self.error(
                start,
                format!("a number has more than {MOST_DIGITS} digits"),
            ));
        }
        let digits: BigInt = [whole, fraction]
            .concat()
            .parse()
            .map_err(|_| self.error(start, format!("`{}` is not a number", excerpt(text))))?;
        let shift = tens - fraction.len() as i64;
        let power = |exponent: i64| BigInt::from(10).pow(exponent.max(0) as u32);
        self.spend_on_power_of_ten(tens, start)?;
        let value = Rationals.fraction(&(digits * power(shift)), &power(-shift));
        let numerator = scalars.from_integer(value.numer());
        let denominator = scalars.from_integer(value.denom());
        let quotient = scalars
            .unit_inverse(&denominator)
            .map(|d| scalars.mul(&numerator, &d));
        quotient.ok_or_else(|| {
            let number = excerpt(text);
            let fault = format!(
                "the denominator of `{number}` {}",
                self.why_no_inverse(&denominator)
            );
            self.error(start, fault)
        })
    }

    /// Extends the current number over a suffix such as `e-3`, and returns that exponent.
    fn power_of_ten(&mut self) -> Result<i64> {
        let rest = &self.text[self.token.end()..];
        let Some(after) = rest.strip_prefix(['e', 'E']) else {
            return Ok(0);
        };
        let sign = usize::from(after.starts_with(['+', '-']));
        let length = sign + after[sign..].bytes().take_while(u8::is_ascii_digit).count();
        if length == sign {
            return Ok(0);
        }
        let number = self.token.text;
        let suffix = &rest[..=length];
        let word = token_at(self.text, self.token.end()).text;
        if self.names.can_read(word) {
            if self.is_compact {
                return Ok(0);
            }
            let number = excerpt(number);
            let suffix = excerpt(suffix);
            let message = format!(
                "`{number}{suffix}` can be a number with a power of ten or `{number}*{suffix}`"
            );
            return Err(self.error(self.token.start, message));
        }
        self.token.text = &self.text[self.token.start..self.token.end() + suffix.len()];
        Ok(after[..length].parse::<i32>().unwrap_or(i32::MAX).into())
    }

    /// The exponent that follows, or 1.
    pub(super) fn exponent(&mut self) -> Result<i32> {
        let start = self.token.start;
        let value = match self.token.kind {
            Kind::Superscript => {
                let text = self.advance().text;
                let sign = if text.starts_with(RAISED_MINUS) {
                    -1
                } else {
                    1
                };
                let mut digits = text.chars().filter_map(superscript_value);
                digits.try_fold(0i32, |high, digit| {
                    high.checked_mul(10)?.checked_add(sign * digit as i32)
                })
            }
            Kind::Power => self.nested_tower()?,
            _ => return Ok(1),
        };
        value
            .filter(|e| e.unsigned_abs() <= Monomial::MAX_EXPONENT)
            .ok_or_else(|| self.error(start, Error::ExponentOverflow))
    }

    /// Passes over an operator, and reads the integer and the exponents that it applies to.
    fn nested_tower(&mut self) -> Result<Option<i32>> {
        self.descend()?;
        self.advance();
        let value = self.tower()?;
        self.depth -= 1;
        Ok(value)
    }

    /// An integer, in brackets or not, with its own exponents; `None` if it is too large.
    fn tower(&mut self) -> Result<Option<i32>> {
        let token = self.token;
        let base = match token.kind {
            Kind::Minus => return Ok(self.nested_tower()?.and_then(i32::checked_neg)),
            Kind::Open(close) => {
                self.descend()?;
                self.advance();
                let inner = self.tower()?;
                if self.token.kind == Kind::Divide {
                    let fault = format!(
                        "an exponent must be an integer, not a fraction; {HOW_TO_WRITE_A_ROOT}"
                    );
                    return Err(self.error(token.start, fault));
                }
                self.close(close, token.start)?;
                inner
            }
            Kind::Number if !token.text.contains('.') => self.advance().text.parse().ok(),
            _ => return Err(self.unexpected("an exponent, which is an integer")),
        };
        let start = self.token.start;
        let height = u32::try_from(self.exponent()?)
            .map_err(|_| self.error(start, "an exponent must be an integer, not a fraction"))?;
        Ok(base.and_then(|base: i32| base.checked_pow(height)))
    }
}
