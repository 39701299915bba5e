//! Changing the order by way of homogeneous polynomials.
//!
//! A new last variable makes every polynomial homogeneous. F4 then works degree by degree, whatever
//! the order on the other variables, and setting the new variable to 1 gives a basis under that order.
//!
//! Reference: Cox, Little and O'Shea, "Ideals, Varieties, and Algorithms" (1992), chapter 8.

use std::cmp::Ordering;

use crate::error::{Error, Result};
use crate::groebner::{GroebnerBasis, Statistics, f4};
use crate::monomial::{Monomial, degree};
use crate::options::Options;
use crate::order::{Grevlex, MonomialOrder, Order};
use crate::polynomial::{Polynomial, PolynomialRing};
use crate::ring::{Field, Ring};

/// Compares total degrees, and breaks ties by an order on all the variables but the last.
#[derive(Debug)]
struct Homogenized(Order);

impl MonomialOrder for Homogenized {
    fn compare(&self, a: &[u32], b: &[u32]) -> Ordering {
        let last = a.len() - 1;
        degree(a)
            .cmp(&degree(b))
            .then_with(|| self.0.compare(&a[..last], &b[..last]))
    }

    fn matrix(&self, variables: usize) -> Option<Vec<Vec<i64>>> {
        let mut rows = self.0.matrix(variables - 1)?;
        rows.iter_mut().for_each(|row| row.push(0));
        rows.insert(0, vec![1; variables]);
        Some(rows)
    }

    fn validate(&self, _: usize) -> Result<()> {
        Ok(())
    }
}

/// `ring` with one more variable, ordered so that setting it to 1 keeps leading terms leading.
pub(crate) fn homogeneous_ring<R: Ring>(ring: &PolynomialRing<R>) -> Result<PolynomialRing<R>> {
    let order: Order = if ring.order().is_grevlex() {
        Grevlex.into()
    } else {
        Homogenized(ring.order().clone()).into()
    };
    let order = order.with_positions(ring.order().has_positions());
    let names = ring.names().map(String::from).chain([ring.fresh_name()]);
    PolynomialRing::new(ring.base().clone(), names, order)
}

/// The homogenisations of the non-zero `polynomials`, in the [`homogeneous_ring`] of their ring.
pub(crate) fn homogenize<R: Ring>(
    polynomials: &[Polynomial<R>],
    extended_ring: &PolynomialRing<R>,
) -> Result<Vec<Polynomial<R>>> {
    let mut homogenized = Vec::new();
    for f in polynomials {
        let Some(degree) = f.degree() else { continue };
        if degree > Monomial::MAX_EXPONENT.into() {
            return Err(Error::ExponentOverflow);
        }
        homogenized.push(f.map_monomials(extended_ring, |monomial| {
            let missing_degree = (degree - monomial.degree()) as u32;
            monomial.iter().copied().chain([missing_degree]).collect()
        }));
    }
    Ok(homogenized)
}

/// What homogeneous `polynomials` become in `ring` when their last variable is 1.
pub(crate) fn at_one<R: Ring>(
    polynomials: &[Polynomial<R>],
    ring: &PolynomialRing<R>,
) -> Vec<Polynomial<R>> {
    let count = ring.variable_count();
    let affine = |g: &Polynomial<R>| g.map_monomials(ring, |m| Monomial::new(&m[..count]));
    polynomials.iter().map(affine).collect()
}

/// The reduced basis in `ring` that a basis in its [`homogeneous_ring`] gives.
pub(crate) fn dehomogenize<F: Field>(
    basis: &GroebnerBasis<F>,
    ring: &PolynomialRing<F>,
    options: &Options,
) -> Result<GroebnerBasis<F>> {
    let reduced = f4::interreduce(ring, at_one(basis.polynomials(), ring), options)?;
    Ok(reduced.after(&Statistics::of("homogenize").then(basis.statistics())))
}
