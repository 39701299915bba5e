//! Rectangles in the complex plane. Their sides are intervals of integers, in a unit that the caller keeps.

use num_bigint::BigInt;
use num_complex::Complex;
use num_rational::BigRational;
use num_traits::{Signed, Zero};

use super::dyadic::Dyadic;
use crate::sort;

/// Ends are rounded outwards to this many bits beyond their accuracy, which widens them little.
const ROUNDING_BITS: u64 = 2;

#[derive(Clone)]
pub(super) struct Interval {
    pub(super) low: BigInt,
    pub(super) high: BigInt,
}

impl Interval {
    pub(super) fn around(centre: &BigInt, radius: &BigInt) -> Self {
        Self {
            low: centre - radius,
            high: centre + radius,
        }
    }

    pub(super) fn zero() -> Self {
        Self::around(&BigInt::ZERO, &BigInt::ZERO)
    }

    pub(super) fn negated(&self) -> Self {
        Self {
            low: -&self.high,
            high: -&self.low,
        }
    }

    pub(super) fn is_zero(&self) -> bool {
        self.low.is_zero() && self.high.is_zero()
    }

    pub(super) fn has_zero(&self) -> bool {
        !self.low.is_positive() && !self.high.is_negative()
    }

    /// Whether it holds the `value`, if its unit is 2^−`scale`.
    pub(super) fn has(&self, value: &BigRational, scale: u64) -> bool {
        (&self.low * value.denom()..=&self.high * value.denom()).contains(&(value.numer() << scale))
    }

    /// A little wider interval with short ends, if these agree to `accuracy` bits. Those are bits after the point,
    /// and significant bits as well.
    pub(super) fn shortened(&self, accuracy: u64, scale: u64) -> Option<Self> {
        if self.is_zero() {
            return Some(self.clone());
        }
        let size = self.low.bits().min(self.high.bits()).min(scale);
        if self.has_zero() || (&self.high - &self.low).bits() + accuracy >= size {
            return None;
        }
        let dropped = size.saturating_sub(accuracy + ROUNDING_BITS);
        Some(Self {
            low: (&self.low >> dropped) << dropped,
            high: ((&self.high >> dropped) + 1) << dropped,
        })
    }
}

#[derive(Clone)]
pub(super) struct Rectangle {
    pub(super) re: Interval,
    pub(super) im: Interval,
}

impl Rectangle {
    pub(super) fn conjugate(&self) -> Self {
        Self {
            re: self.re.clone(),
            im: self.im.negated(),
        }
    }

    pub(super) fn negated(&self) -> Self {
        Self {
            re: self.re.negated(),
            im: self.im.negated(),
        }
    }

    pub(super) fn has(&self, value: &Complex<BigRational>, scale: u64) -> bool {
        self.re.has(&value.re, scale) && self.im.has(&value.im, scale)
    }

    /// The centre of a disc that holds it, and the logarithm of the radius.
    pub(super) fn disc(&self, scale: u64) -> (Dyadic, f64) {
        let [re, im] = [&self.re, &self.im];
        let width = (&re.high - &re.low + &im.high - &im.low).bits();
        let centre = Dyadic {
            integer: Complex::new(&re.low + &re.high, &im.low + &im.high),
            unit: -(scale as i64) - 1,
        };
        (centre, width as f64 - scale as f64)
    }
}

/// Sorts boxes by their sides in turn, taking sides that overlap as equal. Returns their numbers, in groups that
/// are not told apart. Boxes of different groups are disjoint.
pub(super) fn sorted_groups(boxes: &[Vec<&Interval>]) -> Vec<Vec<usize>> {
    let mut groups = vec![(0..boxes.len()).collect::<Vec<_>>()];
    let side_count = boxes.first().map_or(0, Vec::len);
    for interval in (0..side_count).map(|side| move |i: usize| boxes[i][side]) {
        for mut group in std::mem::take(&mut groups) {
            sort::by_key(&mut group, |&i| &interval(i).low);
            let mut reach = None;
            for i in group {
                let Interval { low, high } = interval(i);
                match groups.last_mut() {
                    Some(last) if reach >= Some(low) => last.push(i),
                    _ => groups.push(vec![i]),
                }
                reach = reach.max(Some(high));
            }
        }
    }
    groups
}
