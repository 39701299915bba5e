//! The legs of which routes are made. Each takes polynomials to a basis of the same ideal.

use std::sync::Arc;

use super::Goal;
use super::arrangement::Arrangement;
use super::course::{Course, Leg};
use crate::convert::homogeneous::homogeneous_ring;
use crate::convert::{fglm, walk};
use crate::error::Result;
use crate::groebner::f4::{self, Plan};
use crate::groebner::{GroebnerBasis, Statistics, Trace};
use crate::monomial::HilbertSeries;
use crate::options::Options;
use crate::order::Order;
use crate::polynomial::packed::Packed;
use crate::polynomial::{Polynomial, PolynomialRing};
use crate::ring::Field;

/// Polynomials on their way to a basis.
#[derive(Clone)]
pub(crate) struct Journey<F: Field> {
    pub(crate) ring: PolynomialRing<F>,
    /// No coefficient is zero.
    pub(crate) polynomials: Arc<Packed<F::Element>>,
    pub(crate) start: Start,
    /// The work so far.
    pub(crate) statistics: Statistics,
    /// The legs so far, if they are being recorded.
    pub(crate) course: Option<Course>,
}

/// What is known of the polynomials from which the next leg starts.
#[derive(Clone)]
pub(crate) enum Start {
    /// They generate the ideal, whose basis is likely to cost least under `cheap_order`.
    Generators { cheap_order: Order },
    /// They are its reduced basis.
    Basis,
}

/// A change of order that is not a run of F4.
#[derive(Clone, Copy)]
pub(super) enum Conversion {
    /// The new order picks the same leading monomials, or no element is wanted.
    Reorder,
    /// It applies only to lex, and to an ideal in shape position.
    SparseFglm,
    Fglm,
    Walk,
}

impl Conversion {
    /// About how many coefficients this method holds while it converts `basis`.
    fn coefficient_count<F: Field>(
        self,
        basis: &GroebnerBasis<F>,
        options: &Options,
    ) -> Result<usize> {
        Ok(match self {
            Self::Reorder => basis.term_count(),
            Self::SparseFglm | Self::Fglm => {
                let dimension = basis.quotient_dimension(options)?;
                dimension.pow(2).try_into().unwrap_or(usize::MAX)
            }
            // The bases on its way may have any size.
            Self::Walk => usize::MAX,
        })
    }

    /// The converted `basis`, unless this method does not apply.
    pub(super) async fn run<F: Field>(
        self,
        basis: &GroebnerBasis<F>,
        goal: &Goal,
        options: &Options,
    ) -> Result<Option<GroebnerBasis<F>>> {
        let ring = &goal.ring(basis.ring());
        let kept = goal.dropped..ring.variable_count();
        Ok(match self {
            Self::Reorder => Some(goal.select(walk::reorder(basis, ring))),
            Self::SparseFglm => fglm::lex_basis(basis, ring, options).await?,
            Self::Fglm => Some(fglm::fglm(basis, ring, kept, options).await?),
            Self::Walk => Some(goal.select(walk::walk(basis, ring, options).await?)),
        })
    }
}

impl<F: Field> Journey<F> {
    pub(crate) fn from_generators(
        ring: &PolynomialRing<F>,
        generators: &[Polynomial<F>],
        cheap_order: Order,
    ) -> Self {
        Self {
            ring: ring.clone(),
            polynomials: Packed::new(generators.iter().filter(|f| !f.is_zero())).into(),
            start: Start::Generators { cheap_order },
            statistics: Statistics::default(),
            course: None,
        }
    }

    pub(crate) fn from_basis(basis: &GroebnerBasis<F>) -> Self {
        Self {
            ring: basis.ring().clone(),
            polynomials: basis.packed().clone(),
            start: Start::Basis,
            statistics: basis.statistics().clone(),
            course: None,
        }
    }

    /// The same start over another `field`, with other `coefficients` on the same terms.
    pub(crate) fn over<T: Field>(&self, field: T, coefficients: Vec<T::Element>) -> Journey<T> {
        Journey {
            ring: self.ring.over(field),
            polynomials: self.polynomials.with_coefficients(coefficients).into(),
            start: self.start.clone(),
            statistics: Statistics::default(),
            course: None,
        }
    }

    /// Travels to the `goal`, and records the course.
    pub(crate) fn lead(
        mut self,
        goal: &Goal,
        options: &Options,
    ) -> Result<(Course, GroebnerBasis<F>)> {
        self.course = Some(Course::default());
        let mut arrived = self.travel(goal, options)?;
        Ok((arrived.course.take().unwrap_or_default(), arrived.basis()))
    }

    /// The polynomials, which must be a basis by now.
    pub(crate) fn basis(&self) -> GroebnerBasis<F> {
        GroebnerBasis::from_packed(
            &self.ring,
            self.polynomials.clone(),
            self.statistics.clone(),
        )
    }

    /// Goes on by F4 under the order of the `goal`.
    pub(crate) async fn by_f4(&self, goal: &Goal, options: &Options) -> Result<Self> {
        let arrangement = Arrangement::sorted(&self.polynomials.support, &goal.order);
        let plan = Plan {
            dropped: goal.dropped,
            ..Plan::default()
        };
        self.run_f4(arrangement, &goal.ring(&self.ring), plan, options)
            .await
    }

    /// Goes on by F4 on the homogenised polynomials, whose Hilbert `series` may be known.
    pub(super) async fn by_homogenizing(
        &self,
        goal: &Goal,
        series: Option<&HilbertSeries>,
        options: &Options,
    ) -> Result<Self> {
        let ring = homogeneous_ring(&goal.ring(&self.ring))?;
        let arrangement = Arrangement::sorted(&self.polynomials.support, &goal.order);
        let plan = Plan {
            series,
            affine_order: Some(&goal.order),
            dropped: goal.dropped,
            ..Plan::default()
        };
        let mut homogenized = self.clone();
        homogenized.statistics.route.push("homogenize");
        homogenized
            .run_f4(arrangement.homogenized()?, &ring, plan, options)
            .await
    }

    async fn run_f4(
        &self,
        arrangement: Arrangement,
        ring: &PolynomialRing<F>,
        plan: Plan<'_>,
        options: &Options,
    ) -> Result<Self> {
        let generators = arrangement.apply(ring.base(), &self.polynomials.coefficients);
        let generators = &generators.expect("no coefficient is zero");
        let (leg, packed, statistics) = if self.course.is_some() {
            let (trace, packed, statistics) =
                Trace::record(ring, generators, plan, options).await?;
            (Some(Leg::F4 { arrangement, trace }), packed, statistics)
        } else {
            let (packed, statistics) = f4::run(ring, generators, plan, options).await?;
            (None, packed, statistics)
        };
        let order = plan.affine_order.unwrap_or(ring.order());
        let ring = self.ring.with_valid_order(order.clone());
        Ok(self.then(leg, &GroebnerBasis::from_packed(&ring, packed, statistics)))
    }

    /// Goes on from a basis by a `method`, unless that does not apply.
    pub(super) async fn by_conversion(
        &self,
        method: Conversion,
        goal: &Goal,
        options: &Options,
    ) -> Result<Option<Self>> {
        let old = self.basis();
        let Some(basis) = method.run(&old, goal, options).await? else {
            return Ok(None);
        };
        if self.course.is_none() {
            return Ok(Some(self.then(None, &basis)));
        }
        let leg = Leg::Conversion {
            method,
            from: self.ring.order().clone(),
            goal: goal.clone(),
            coefficient_count: method.coefficient_count(&old, options)?,
        };
        Ok(Some(self.then(Some(leg), &basis)))
    }

    /// Ends with no element, which a [fibre](super::fibre) has shown to be all that the `goal` wants.
    pub(super) fn by_discarding(&self, goal: &Goal) -> Self {
        let empty = GroebnerBasis::from_reduced(
            &goal.ring(&self.ring),
            Vec::new(),
            Statistics::of("fibre"),
        );
        self.then(Some(Leg::Discard), &empty)
    }

    /// This journey, followed by a `leg` that arrived at `basis`.
    fn then(&self, leg: Option<Leg>, basis: &GroebnerBasis<F>) -> Self {
        Self {
            statistics: self.statistics.then(basis.statistics()),
            course: self
                .course
                .as_ref()
                .zip(leg)
                .map(|(course, leg)| course.then(leg)),
            ..Self::from_basis(basis)
        }
    }
}
