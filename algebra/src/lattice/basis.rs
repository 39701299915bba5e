//! The reduced Gröbner basis of a lattice ideal, and normal forms by it.
//!
//! There are two methods. If the lattice has a small finite index, `cosets.rs` traverses the
//! staircase. Otherwise `generators.rs` finds generators of the ideal, and `completion.rs` completes
//! them. A normal form subtracts vectors of the basis from a point for as long as one fits.

use itertools::Itertools;
use num_traits::Zero;

use super::Lattice;
use super::completion::{Orientation, complete};
use super::moves::Moves;
use super::vectors::{to_big, to_i32, to_i64};
use crate::convert::vectors::{negative_part, positive_part};
use crate::error::{Error, Result, check_length};
use crate::groebner::{GroebnerBasis, Statistics};
use crate::options::Options;
use crate::order::{Grevlex, Order};
use crate::polynomial::{Polynomial, PolynomialRing, sort_by_leads};
use crate::ring::{Field, Ideal, Integers};

/// The reduced Gröbner basis of a lattice ideal, as vectors whose positive parts lead.
///
/// As an [`Ideal`] it lies in Z\[x1, …, xn\], and reduces each term to the least monomial of its
/// class.
///
/// ```
/// # use escalier_algebra as escalier;
/// use escalier::lattice::Lattice;
/// use escalier::{Grevlex, Options};
///
/// // Ways to exchange coins of 1, 5 and 10.
/// let basis = Lattice::kernel(3, &[vec![1, 5, 10]])?.groebner_basis(Grevlex, &Options::new())?;
/// assert_eq!(basis.normal_form(&[27, 0, 0], &Options::new())?, [2, 1, 2]);
/// # Ok::<(), escalier::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct LatticeBasis {
    moves: Moves,
    ring: PolynomialRing<Integers>,
    statistics: Statistics,
}

impl LatticeBasis {
    fn new(dimension: usize, mut vectors: Vec<Vec<i32>>, statistics: Statistics) -> Result<Self> {
        let mut moves = Moves::new(dimension, dimension);
        vectors.sort_unstable();
        for vector in &vectors {
            moves.push(vector);
        }
        Ok(Self {
            moves,
            ring: PolynomialRing::numbered(Integers, "x", dimension, Grevlex)?,
            statistics,
        })
    }

    /// The vectors, in lexicographic order.
    pub fn vectors(&self) -> impl ExactSizeIterator<Item = Vec<i64>> {
        (0..self.moves.len()).map(|i| to_i64(self.moves.get(i)))
    }

    /// The work that went into this basis.
    pub fn statistics(&self) -> &Statistics {
        &self.statistics
    }

    /// The least non-negative point that differs from the non-negative `point` by a lattice vector.
    pub fn normal_form(&self, point: &[i64], options: &Options) -> Result<Vec<i64>> {
        check_length("the point", point.len(), self.moves.dimension)?;
        if let Some(place) = point.iter().position(|&entry| entry < 0) {
            return Err(Error::InvalidArgument(format!(
                "entry {} of the point is negative",
                place + 1
            )));
        }
        let mut point = to_i32(&to_big(point))?;
        while self.moves.step(&mut point)? {
            options.check()?;
        }
        Ok(to_i64(&point))
    }

    /// The vectors as binomials of `ring`, which must have the order of this basis.
    fn into_binomials<F: Field>(self, ring: &PolynomialRing<F>) -> GroebnerBasis<F> {
        let field = ring.base();
        let binomial = |index| {
            let vector = self.moves.get(index);
            let lead = (positive_part(vector), field.one());
            let tail = (negative_part(vector), field.from_i64(-1));
            ring.sorted(vec![lead, tail])
        };
        let mut polynomials = (0..self.moves.len()).map(binomial).collect_vec();
        sort_by_leads(&mut polynomials);
        GroebnerBasis::from_reduced(ring, polynomials, self.statistics)
    }
}

impl PartialEq for LatticeBasis {
    fn eq(&self, other: &Self) -> bool {
        self.ring == other.ring && self.vectors().eq(other.vectors())
    }
}

impl Ideal for LatticeBasis {
    type Ring = PolynomialRing<Integers>;

    fn ring(&self) -> &Self::Ring {
        &self.ring
    }

    /// # Panics
    /// If `f` is from another ring, or an exponent overflows.
    fn reduce(&self, f: &Polynomial<Integers>) -> Polynomial<Integers> {
        self.ring
            .check_same(f.ring())
            .unwrap_or_else(|error| panic!("{error}"));
        self.ring.collect(f.terms().iter().map(|(monomial, c)| {
            let point: Vec<i64> = monomial.iter().map(|&e| e.into()).collect();
            let least = self
                .normal_form(&point, &Options::new())
                .unwrap_or_else(|error| panic!("{error}"));
            (least.into_iter().map(|e| e as u32).collect(), c.clone())
        }))
    }
}

impl Lattice {
    /// The reduced Gröbner basis of the lattice ideal under any monomial order.
    pub fn groebner_basis(
        &self,
        order: impl Into<Order>,
        options: &Options,
    ) -> Result<LatticeBasis> {
        let order = order.into();
        order.validate(self.dimension)?;
        if self.prefers_traversal(options) {
            let vectors = self.coset_basis(&order, options)?.vectors();
            return LatticeBasis::new(self.dimension, vectors, Statistics::of("staircase"));
        }
        let orientation = |u: &[i32]| order.compare(&positive_part(u), &negative_part(u));
        self.basis_by_completion(&orientation, options)
    }

    /// The lattice ideal's reduced basis in `ring`, which has a variable for each coordinate.
    pub fn ideal<F: Field>(
        &self,
        ring: &PolynomialRing<F>,
        options: &Options,
    ) -> Result<GroebnerBasis<F>> {
        check_length(
            "the list of variables",
            ring.variable_count(),
            self.dimension,
        )?;
        if self.prefers_traversal(options) {
            return Ok(self.coset_basis(ring.order(), options)?.into_basis(ring));
        }
        let basis = self.groebner_basis(ring.order().clone(), options)?;
        Ok(basis.into_binomials(ring))
    }

    /// The reduced basis under an `orientation` that gives each fibre a least point.
    pub(super) fn basis_by_completion(
        &self,
        orientation: Orientation<'_>,
        options: &Options,
    ) -> Result<LatticeBasis> {
        let is_bounded = self
            .widest_ray(options)?
            .iter()
            .map(Zero::is_zero)
            .collect_vec();
        let mut statistics = Statistics::of("project-and-lift");
        let generators = self.ideal_generators(&mut statistics, options)?;
        let vectors = complete(
            generators,
            &is_bounded,
            orientation,
            &mut statistics,
            options,
        )?;
        LatticeBasis::new(self.dimension, vectors, statistics)
    }
}
