//! Finding every cone of the fan, by flipping across facets.
//!
//! A facet is *open* while just one of its two cones is known. Each round flips some open facets in
//! parallel and records the cones beyond them. The fan is complete when no facet is open.
//!
//! Reference: Fukuda, Jensen and Thomas, "Computing Gröbner fans" (2007).

use hashbrown::HashSet;
use indexmap::IndexMap;

use crate::convert::walk::{flip, reorder};
use crate::convert::{Cone, Facet};
use crate::error::Result;
use crate::groebner::GroebnerBasis;
use crate::options::Options;
use crate::order::{Grevlex, WeightOrder};
use crate::parallel;
use crate::ring::Field;
use crate::sort;

/// A round has up to this many flips for each thread. Several even out the threads' loads, but flips
/// of the same round may reach the same cone, which wastes all but one of them.
const FLIPS_PER_THREAD: usize = 3;

pub(super) type ConeWithBasis<F> = (Cone, GroebnerBasis<F>);

/// Every cone of the ideal that `start` is a basis of, sorted by interior weight.
pub(super) fn all_cones<F: Field>(
    start: &GroebnerBasis<F>,
    options: &Options,
) -> Result<Vec<ConeWithBasis<F>>> {
    let quiet = options.quiet();
    let mut traversal = Traversal::new();
    let mut cones = Vec::new();
    let mut found = vec![with_cone(start, &quiet)?];
    while !found.is_empty() {
        cones.extend(found.into_iter().filter(|cone| traversal.record(cone)));
        options.report("bases", cones.len() as u64, None)?;
        let facets = traversal.some_open_facets(FLIPS_PER_THREAD * parallel::thread_count());
        found = parallel::try_map(facets.len(), parallel::ALWAYS, |i| facets[i].cross(&quiet))?;
    }
    sort::by(&mut cones, |(a, _), (b, _)| {
        a.interior_weight().cmp(b.interior_weight())
    });
    Ok(cones)
}

/// Cones and facets are known by their interior weights. Both sides of a facet give the same one.
pub(super) struct Traversal<F: Field> {
    cones: HashSet<Vec<i64>>,
    open_facets: IndexMap<Vec<i64>, OpenFacet<F>>,
}

/// A facet with the basis on its known side.
pub(super) struct OpenFacet<F: Field> {
    facet: Facet,
    basis: GroebnerBasis<F>,
}

impl<F: Field> OpenFacet<F> {
    /// The cone on the other side.
    pub(super) fn cross(&self, options: &Options) -> Result<ConeWithBasis<F>> {
        let Self { facet, basis } = self;
        let flipped = flip(basis, facet.normal(), facet.order_beyond(), options)?;
        with_cone(&flipped, options)
    }
}

impl<F: Field> Traversal<F> {
    pub(super) fn new() -> Self {
        Self {
            cones: HashSet::new(),
            open_facets: IndexMap::new(),
        }
    }

    pub(super) fn cone_count(&self) -> usize {
        self.cones.len()
    }

    pub(super) fn open_facet_count(&self) -> usize {
        self.open_facets.len()
    }

    /// Tells whether a cone is new. If so, it closes those of its facets that were open, and opens
    /// the others.
    pub(super) fn record(&mut self, (cone, basis): &ConeWithBasis<F>) -> bool {
        if !self.cones.insert(cone.interior_weight().to_vec()) {
            return false;
        }
        for facet in cone.facets().iter().filter(|facet| facet.is_flippable()) {
            let weight = facet.interior_weight();
            if self.open_facets.swap_remove(weight).is_none() {
                let open = OpenFacet {
                    facet: facet.clone(),
                    basis: basis.clone(),
                };
                self.open_facets.insert(weight.to_vec(), open);
            }
        }
        true
    }

    /// At most `count` open facets, and at least one if there is any.
    pub(super) fn some_open_facets(&self, count: usize) -> Vec<&OpenFacet<F>> {
        // Facets far apart in the list seldom lead to the same cone.
        let stride = self.open_facets.len().div_ceil(count).max(1);
        self.open_facets.values().step_by(stride).collect()
    }
}

/// The cone of `basis`, and the basis under an order that depends only on that cone.
pub(super) fn with_cone<F: Field>(
    basis: &GroebnerBasis<F>,
    options: &Options,
) -> Result<ConeWithBasis<F>> {
    let cone = basis.cone(options)?;
    let order = WeightOrder::new(cone.interior_weight(), Grevlex);
    let ring = basis.ring().with_valid_order(order.into());
    Ok((cone, reorder(basis, &ring)))
}
