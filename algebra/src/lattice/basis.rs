//! The reduced Gröbner basis of a lattice ideal, and normal forms by it.
//!
//! There are two methods. If the lattice has a small finite index, `cosets.rs` traverses the
//! staircase. Otherwise `relaxation.rs` finds generators of the ideal, and `completion.rs` completes
//! them. A normal form subtracts vectors of the basis from a point for as long as one fits.

use itertools::Itertools;

use super::Lattice;
use super::moves::Moves;
use super::relaxation::Relaxation;
use super::truncation::Truncation;
use super::vectors::{restore, select, to_big, to_i32, to_i64};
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
/// class. A [free](super::Fibres::with_signs) variable is 1 there. A truncated basis gives least points only in
/// its own fibres.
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
    /// The constrained coordinates, and then the free ones. The moves are in this layout.
    layout: Vec<usize>,
    moves: Moves,
    ring: PolynomialRing<Integers>,
    statistics: Statistics,
}

impl LatticeBasis {
    /// The first `count` coordinates in the `layout` are constrained. The `vectors` are not in that layout.
    pub(super) fn new(
        layout: Vec<usize>,
        count: usize,
        mut vectors: Vec<Vec<i32>>,
        statistics: Statistics,
    ) -> Result<Self> {
        let mut moves = Moves::new(layout.len(), count);
        vectors.sort_unstable();
        for vector in &vectors {
            moves.push(&select(vector, &layout));
        }
        Ok(Self {
            ring: PolynomialRing::numbered(Integers, "x", layout.len(), Grevlex)?,
            layout,
            moves,
            statistics,
        })
    }

    /// The vectors, in lexicographic order.
    pub fn vectors(&self) -> impl ExactSizeIterator<Item = Vec<i64>> {
        (0..self.moves.len()).map(|i| restore(to_i64(self.moves.get(i)), &self.layout))
    }

    /// The work that went into this basis.
    pub fn statistics(&self) -> &Statistics {
        &self.statistics
    }

    /// The least non-negative point that differs from the non-negative `point` by a lattice vector. In both, free
    /// coordinates may be negative.
    pub fn normal_form(&self, point: &[i64], options: &Options) -> Result<Vec<i64>> {
        check_length("the point", point.len(), self.moves.dimension)?;
        let constrained = &self.layout[..self.moves.variables];
        if let Some(place) = constrained.iter().find(|&&j| point[j] < 0) {
            return Err(Error::InvalidArgument(format!(
                "entry {} of the point is negative",
                place + 1
            )));
        }
        let mut point = to_i32(&to_big(&select(point, &self.layout)))?;
        while self.moves.step(&mut point)? {
            options.check()?;
        }
        Ok(restore(to_i64(&point), &self.layout))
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
            let mut least = self
                .normal_form(&point, &Options::new())
                .unwrap_or_else(|error| panic!("{error}"));
            for &free in &self.layout[self.moves.variables..] {
                least[free] = 0;
            }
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
        let (vectors, statistics) = if self.prefers_traversal(options) {
            (
                self.coset_basis(&order, options)?.vectors(),
                Statistics::of("staircase"),
            )
        } else {
            let mut relaxation =
                Relaxation::lifted(self, self.dimension, Truncation::default(), options)?;
            relaxation.complete(
                &|u| order.compare(&positive_part(u), &negative_part(u)),
                None,
            )?;
            relaxation.into_parts()
        };
        LatticeBasis::new(
            (0..self.dimension).collect(),
            self.dimension,
            vectors,
            statistics,
        )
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
}
