//! The loop of FGLM, which finds the Gröbner basis of the kernel of a linear map.
//!
//! Reference: Marinari, Möller and Mora, "Gröbner bases of ideals defined by functionals with an
//! application to ideals of projective points" (1993).

use std::ops::Range;
use std::sync::Arc;

use crate::convert::staircase::{Origin, Staircase};
use crate::error::Result;
use crate::linear::span::{Span, Vector};
use crate::options::Options;
use crate::polynomial::PolynomialRing;
use crate::polynomial::packed::{Packed, Support};
use crate::ring::{Field, Internal};

/// The estimated cost of a monomial: this many steps, and one for every few entries of the span.
const STEPS_PER_MONOMIAL: usize = 1000;
const ENTRIES_PER_STEP: usize = 2;
const BITS_PER_STEP: usize = 32;

/// A linear map from polynomials to vectors, whose kernel is an ideal.
///
/// The space of vectors is a direct sum, and the vector of each monomial lies in one summand.
/// Relations are then found in each summand apart.
pub(crate) trait Representation<F: Field> {
    type Vector: Vector<F>;

    /// The vector of the monomial 1.
    fn one(&mut self) -> GradedVector<Self::Vector>;

    /// The vector of `variable` times a monomial, from the vector of that monomial. `is_one` tells
    /// whether the monomial is 1.
    fn multiply(
        &mut self,
        variable: usize,
        monomial: &GradedVector<Self::Vector>,
        is_one: bool,
    ) -> Result<GradedVector<Self::Vector>>;
}

/// A vector that lies in one summand of a space.
pub(crate) struct GradedVector<V> {
    /// The number of the summand. It is always 0 in a space that is not split.
    pub(crate) summand: usize,
    /// The coordinates within the summand.
    pub(crate) entries: V,
}

/// The standard monomials so far whose vectors lie in one summand.
struct Summand<F: Field, V> {
    span: Span<F, V>,
    /// Their numbers, in the sequence in which they entered the span.
    members: Vec<u32>,
}

/// The reduced basis of those elements of the kernel that have only the given `variables`.
pub(crate) async fn relations<F: Field, R: Representation<F>>(
    ring: &PolynomialRing<F>,
    variables: Range<usize>,
    representation: &mut R,
    options: &Options,
) -> Result<Packed<F::Element>> {
    let field = ring.base();
    let mut staircase = Staircase::new(ring.order(), ring.variable_count(), variables, options);
    let entries_per_step = if field.is_binary(Internal) {
        BITS_PER_STEP
    } else {
        ENTRIES_PER_STEP
    };
    let mut summands = Vec::new();
    let mut standard_vectors = Vec::new();
    let mut leads = Vec::new();
    let mut support = Support::default();
    let mut coefficients = Vec::new();
    while let Some(candidate) = staircase.next() {
        options.pause().await?;
        let vector = match candidate.origin {
            Some(Origin { parent, variable }) => {
                representation.multiply(variable, &standard_vectors[parent], parent == 0)?
            }
            None => representation.one(),
        };
        while summands.len() <= vector.summand {
            summands.push(Summand {
                span: Span::new(),
                members: Vec::new(),
            });
        }
        let summand = &mut summands[vector.summand];
        options.spend(STEPS_PER_MONOMIAL + summand.members.len().pow(2) / entries_per_step);
        if let Some(relation) = summand.span.insert(field, vector.entries.clone()) {
            // The lead gets its number at the end, when the standard monomials are all known.
            support.terms.push(0);
            coefficients.push(field.one());
            let tail: Vec<_> = relation.nonzeros(field).collect();
            for (place, c) in tail.into_iter().rev() {
                support.terms.push(summand.members[place]);
                coefficients.push(c);
            }
            support.ends.push(coefficients.len());
            leads.push(candidate.monomial);
        } else {
            summand.members.push(standard_vectors.len() as u32);
            standard_vectors.push(vector);
            staircase.accept(candidate)?;
        }
    }
    support.number_leads(staircase.into_standard(), leads);
    Ok(Packed {
        support: Arc::new(support),
        coefficients,
    })
}
