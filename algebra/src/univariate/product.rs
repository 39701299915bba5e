//! The product of two polynomials in one variable, given by their coefficients.
//!
//! Some rings have transforms for long factors. Otherwise Karatsuba's method splits each factor in two,
//! and gets by with three products of halves:
//! (a + b·y)(c + d·y) = ac + ((a + b)(c + d) − ac − bd)·y + bd·y².
//!
//! Reference: von zur Gathen and Gerhard, "Modern Computer Algebra" (1999), chapter 8.

use crate::ring::{Internal, Ring};

/// With a shorter factor, the vector kernels make the schoolbook method faster.
const SHORTEST_FOR_KARATSUBA: usize = 512;

/// From this length on, each coefficient is one dot product, which takes its sum modulo p only once.
pub(super) const SHORTEST_FOR_DOT_PRODUCTS: usize = 64;

/// The coefficients of a polynomial, highest first.
pub(super) struct Reversed<E>(Vec<E>);

impl<E: Clone> Reversed<E> {
    pub(super) fn new(coefficients: &[E]) -> Self {
        Self(coefficients.iter().rev().cloned().collect())
    }

    /// The coefficient of this `degree` in the product with an `other` polynomial, lowest first.
    pub(super) fn coefficient_of_product<R: Ring<Element = E>>(
        &self,
        ring: &R,
        other: &[E],
        degree: usize,
    ) -> E {
        let ours = &self.0[self.0.len().saturating_sub(degree + 1)..];
        let theirs = &other[(degree + 1 - ours.len()).min(other.len())..];
        let length = ours.len().min(theirs.len());
        ring.dot(&ours[..length], &theirs[..length])
    }
}

/// The product of `a` and `b`, followed by a zero.
pub(super) fn product<R: Ring>(ring: &R, a: &[R::Element], b: &[R::Element]) -> Vec<R::Element> {
    let (short, long) = if a.len() < b.len() { (a, b) } else { (b, a) };
    if let Some(convolve) = ring
        .convolution(short.len(), Internal)
        .filter(|_| !short.is_empty())
    {
        let mut result = convolve(ring, a, b);
        result.push(ring.zero());
        return result;
    }
    let mut result = vec![ring.zero(); short.len() + long.len()];
    if (SHORTEST_FOR_DOT_PRODUCTS..SHORTEST_FOR_KARATSUBA).contains(&short.len()) {
        let reversed = Reversed::new(short);
        for (degree, c) in result.iter_mut().enumerate() {
            *c = reversed.coefficient_of_product(ring, long, degree);
        }
        return result;
    }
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
