//! The product of two polynomials in one variable, given by their coefficients.
//!
//! Karatsuba's method splits each factor in two, and gets by with three products of halves:
//! (a + b·y)(c + d·y) = ac + ((a + b)(c + d) − ac − bd)·y + bd·y².
//!
//! Reference: von zur Gathen and Gerhard, "Modern Computer Algebra" (1999), chapter 8.

use crate::ring::Ring;

/// With a shorter factor, the vector kernels make the schoolbook method faster.
const SHORTEST_FOR_KARATSUBA: usize = 192;

/// The product of `a` and `b`, followed by a zero.
pub(super) fn product<R: Ring>(ring: &R, a: &[R::Element], b: &[R::Element]) -> Vec<R::Element> {
    let (short, long) = if a.len() < b.len() { (a, b) } else { (b, a) };
    let mut result = vec![ring.zero(); short.len() + long.len()];
    if short.len() < SHORTEST_FOR_KARATSUBA {
        for (shift, c) in short.iter().enumerate().filter(|(_, c)| !ring.is_zero(c)) {
            ring.add_multiple(&mut result[shift..], c, long);
        }
        return result;
    }
    let half = long.len().div_ceil(2);
    let one = ring.one();
    let (a, b) = long.split_at(half);
    let (c, d) = short.split_at(half.min(short.len()));
    let low = product(ring, a, c);
    ring.add_multiple(&mut result, &one, &low);
    if d.is_empty() {
        ring.add_multiple(&mut result[half..], &one, &product(ring, b, c));
        return result;
    }
    let high = product(ring, b, d);
    let sum = |lower: &[R::Element], upper: &[R::Element]| {
        let mut sum = lower.to_vec();
        ring.add_multiple(&mut sum, &one, upper);
        sum
    };
    let mut middle = product(ring, &sum(a, b), &sum(c, d));
    ring.add_multiple(&mut middle, &ring.neg(&one), &low);
    ring.add_multiple(&mut middle, &ring.neg(&one), &high);
    ring.add_multiple(&mut result[half..], &one, &middle);
    ring.add_multiple(&mut result[2 * half..], &one, &high);
    result
}
