//! The Gröbner walk: changing the order of a basis in many small steps.
//!
//! The weights that give one reduced basis form a cone, and these cones cover the non-negative
//! orthant. The walk follows a path from the cone of the given order to that of the target. At each
//! facet that it crosses, only the initial forms need a new basis, and they usually have few terms.
//!
//! | file | holds |
//! |---|---|
//! | `path.rs` | the choice of the next facet |
//! | `flip.rs` | the step across a facet |
//! | `cone.rs`, `double_description.rs` | a whole cone, for the fan and for orders without a matrix |
//!
//! Reference: Collart, Kalkbrener and Mall, "Converting bases with the Gröbner walk" (1997).

mod cone;
mod double_description;
mod flip;
mod path;

pub use cone::{Cone, Facet};
pub(crate) use flip::flip;

use self::path::{Segment, any_crossing};
use crate::error::Result;
use crate::groebner::{GroebnerBasis, Statistics};
use crate::options::Options;
use crate::polynomial::PolynomialRing;
use crate::ring::Field;

/// The basis in `ring` of the same ideal.
pub(crate) async fn walk<F: Field>(
    start: &GroebnerBasis<F>,
    ring: &PolynomialRing<F>,
    options: &Options,
) -> Result<GroebnerBasis<F>> {
    let target = ring.order();
    let segment = Segment::between(start.ring().order(), target, ring.variable_count());
    let mut basis = start.clone();
    let mut statistics = Statistics::of("walk");
    for crossed in 0.. {
        options.report("cones crossed", crossed, None)?;
        options.pause().await?;
        let crossing = match &segment {
            Some(segment) => segment.next_crossing(&basis, target)?,
            None => any_crossing(&basis, target, options)?,
        };
        let Some(crossing) = crossing else {
            break;
        };
        basis = flip(&basis, &crossing.normal, crossing.order_beyond, options)?;
        statistics.pairs += basis.statistics().pairs;
        statistics.zero_reductions += basis.statistics().zero_reductions;
    }
    Ok(reorder(&basis, ring).after(&statistics))
}

/// The same basis in a ring whose order picks the same leading monomials.
pub(crate) fn reorder<F: Field>(
    basis: &GroebnerBasis<F>,
    ring: &PolynomialRing<F>,
) -> GroebnerBasis<F> {
    GroebnerBasis::from_packed(ring, basis.packed().reordered(ring), Statistics::default())
}
