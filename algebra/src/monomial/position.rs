//! How a monomial holds the position of a vector's term, so that a vector is a polynomial.
//!
//! The unit vector e_i of a free module of rank r is the monomial u^(r − i)·v^(i + 1) in two new variables, where i
//! counts from 0. One exponent falls as the other rises, so a term divides only terms of its own position. No two
//! terms are coprime, so the product criterion, which fails for vectors, never applies. All that the engine must know
//! is that leading terms in different positions have no critical pair.
//!
//! The new variables come before those of the ring, in the sequence of the constants below.

/// Its exponent is 1 in the positions that are being eliminated, and otherwise 0.
pub(crate) const MARKER: usize = 0;

/// Its exponent makes the total degree of a term its shifted degree, up to a constant.
pub(crate) const SHIFT: usize = 1;

/// The variable u.
pub(crate) const FALLING: usize = 2;

/// The variable v. Under grevlex, earlier positions thus win ties.
pub(crate) const RISING: usize = 3;

/// The number of the new variables.
pub(crate) const VARIABLES: usize = 4;

/// The position of the term with these `exponents`.
pub(crate) fn of(exponents: &[u32]) -> usize {
    exponents[RISING].saturating_sub(1) as usize
}
