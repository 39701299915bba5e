//! The field Q.
//!
//! Sums and products cancel common factors before they multiply, so that each gcd is of small
//! operands. See Knuth, "The Art of Computer Programming", volume 2 (1997), section 4.5.1.

use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::{One, Signed, Zero};

use crate::ring::{BuiltIn, EuclideanDomain, Field, Integers, Ring};

/// The rational numbers.
///
/// ```
/// # use escalier_algebra as escalier;
/// use escalier::{BigRational, Rationals, Ring};
///
/// let third = BigRational::new(1.into(), 3.into());
/// assert_eq!(Rationals.format(&Rationals.add(&third, &Rationals.one())), "4/3");
/// ```
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Rationals;

/// Two integers as `left * gcd` and `right * gcd`.
struct Cancelled {
    left: BigInt,
    right: BigInt,
    gcd: BigInt,
}

fn cancel(left: &BigInt, right: &BigInt) -> Cancelled {
    let gcd = Integers.gcd(left, right);
    let divide = |n: &BigInt| if gcd.is_one() { n.clone() } else { n / &gcd };
    Cancelled {
        left: divide(left),
        right: divide(right),
        gcd,
    }
}

impl Rationals {
    /// `numerator / denominator` in lowest terms, for a non-zero denominator.
    pub(crate) fn fraction(&self, numerator: &BigInt, denominator: &BigInt) -> BigRational {
        let Cancelled { left, right, .. } = cancel(numerator, denominator);
        if right.is_negative() {
            BigRational::new_raw(-left, -right)
        } else {
            BigRational::new_raw(left, right)
        }
    }

    /// The numerators of the `values` over their least common denominator, and that denominator.
    pub(crate) fn clear_denominators<'a>(
        &self,
        values: impl Iterator<Item = &'a BigRational> + Clone,
    ) -> (Vec<BigInt>, BigInt) {
        let common = values
            .clone()
            .fold(BigInt::one(), |lcm, x| Integers.lcm(&lcm, x.denom()));
        let numerators = values.map(|x| x.numer() * (&common / x.denom())).collect();
        (numerators, common)
    }
}

fn write_integer(n: &BigInt, text: &mut String) {
    match i128::try_from(n) {
        Ok(short) => text.push_str(itoa::Buffer::new().format(short)),
        Err(_) => text.push_str(&n.to_str_radix(10)),
    }
}

// The operators of `BigRational` use a slower gcd, on larger operands, than these do.
impl Ring for Rationals {
    type Element = BigRational;

    fn from_integer(&self, n: &BigInt) -> BigRational {
        BigRational::from_integer(n.clone())
    }

    fn add(&self, a: &BigRational, b: &BigRational) -> BigRational {
        if a.is_integer() && b.is_integer() {
            return BigRational::from_integer(a.numer() + b.numer());
        }
        let denominators = cancel(a.denom(), b.denom());
        let sum = a.numer() * &denominators.right + b.numer() * &denominators.left;
        // Only the common factor of the denominators can share a factor with the sum.
        let reduced = cancel(&sum, &denominators.gcd);
        let denominator = denominators.left * denominators.right * reduced.right;
        BigRational::new_raw(reduced.left, denominator)
    }

    fn neg(&self, a: &BigRational) -> BigRational {
        -a
    }

    fn mul(&self, a: &BigRational, b: &BigRational) -> BigRational {
        if a.is_integer() && b.is_integer() {
            return BigRational::from_integer(a.numer() * b.numer());
        }
        // Each numerator can share a factor only with the other denominator.
        let first = cancel(a.numer(), b.denom());
        let second = cancel(b.numer(), a.denom());
        BigRational::new_raw(first.left * second.left, second.right * first.right)
    }

    fn is_zero(&self, a: &BigRational) -> bool {
        a.is_zero()
    }
    fn is_one(&self, a: &BigRational) -> bool {
        a.is_one()
    }
    fn bit_size(&self, a: &BigRational) -> u64 {
        a.numer().bits() + a.denom().bits() - 1
    }
    fn is_element(&self, a: &BigRational) -> bool {
        a.denom().is_positive() && Integers.gcd(a.numer(), a.denom()).is_one()
    }

    fn name(&self) -> String {
        "QQ".into()
    }
    fn write(&self, a: &BigRational, text: &mut String) {
        write_integer(a.numer(), text);
        if !a.denom().is_one() {
            text.push('/');
            write_integer(a.denom(), text);
        }
    }
}

impl Field for Rationals {
    const BUILT_IN: Option<BuiltIn> = Some(BuiltIn::Rationals);

    fn inverse(&self, a: &BigRational) -> Option<BigRational> {
        if a.is_zero() { None } else { Some(a.recip()) }
    }
}
