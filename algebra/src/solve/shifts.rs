//! Integers times powers of 2, rounded to integers.

use num_bigint::BigInt;

/// The floor of `x` times 2^`exponent`.
pub(super) fn shifted(x: &BigInt, exponent: i64) -> BigInt {
    if exponent < 0 {
        x >> -exponent
    } else {
        x << exponent
    }
}

/// The same, rounded towards zero, which is faster.
pub(super) fn truncated(x: BigInt, exponent: i64) -> BigInt {
    let (sign, magnitude) = x.into_parts();
    let magnitude = if exponent < 0 {
        magnitude >> -exponent
    } else {
        magnitude << exponent
    };
    BigInt::from_biguint(sign, magnitude)
}

/// The same for a number that is kept. The digits that are dropped are not copied.
pub(super) fn truncated_copy(x: &BigInt, exponent: i64) -> BigInt {
    let magnitude = x.magnitude();
    let magnitude = if exponent < 0 {
        magnitude >> -exponent
    } else {
        magnitude << exponent
    };
    BigInt::from_biguint(x.sign(), magnitude)
}
