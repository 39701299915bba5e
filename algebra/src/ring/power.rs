//! Powers by repeated squaring, in any monoid.
//!
//! The bits of the exponent are read from the highest down. Each squares the result, and each one
//! bit also multiplies it by the base. See Knuth, "The Art of Computer Programming", volume 2
//! (1997), section 4.6.3.

use num_bigint::BigUint;

use crate::error::Result;

/// `base^exponent` in any monoid, by repeated squaring.
///
/// ```
/// # use escalier_algebra as escalier;
/// let last_two_digits = escalier::power(&3, &37u32.into(), 1, |a, b| a * b % 100);
/// assert_eq!(last_two_digits, 63);
/// ```
pub fn power<T: Clone>(
    base: &T,
    exponent: &BigUint,
    identity: T,
    multiply: impl FnMut(&T, &T) -> T,
) -> T {
    let bits = (0..exponent.bits()).map(|i| exponent.bit(i));
    square_and_multiply(base, bits, || identity, multiply)
}

/// [`power`] for a multiplication that can fail. Nothing is multiplied after the first failure.
pub(crate) fn try_power<T: Clone>(
    base: &T,
    exponent: impl Into<BigUint>,
    identity: T,
    mut multiply: impl FnMut(&T, &T) -> Result<T>,
) -> Result<T> {
    let multiply_results = |a: &Result<T>, b: &Result<T>| match (a, b) {
        (Ok(a), Ok(b)) => multiply(a, b),
        (Err(error), _) | (_, Err(error)) => Err(error.clone()),
    };
    power(
        &Ok(base.clone()),
        &exponent.into(),
        Ok(identity),
        multiply_results,
    )
}

/// The power of `base` whose exponent has these `bits`, from the lowest up to the highest one bit.
pub(super) fn square_and_multiply<T: Clone>(
    base: &T,
    mut bits: impl DoubleEndedIterator<Item = bool>,
    identity: impl FnOnce() -> T,
    mut multiply: impl FnMut(&T, &T) -> T,
) -> T {
    // Starting from `base` accounts for the highest bit. Only the exponent zero has none.
    if bits.next_back().is_none() {
        return identity();
    }
    bits.rev().fold(base.clone(), |result, bit| {
        let square = multiply(&result, &result);
        if bit { multiply(&square, base) } else { square }
    })
}
