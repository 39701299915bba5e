//! The Gröbner basis and the coset leaders of a lattice of finite index, without any S-pair.
//!
//! The *leader* of a class is its least monomial, and the leaders are the standard monomials. A
//! traversal of the staircase meets each leader before the rest of its class. So a table of the
//! classes seen tells whether a candidate is standard and, if not, gives its normal form. This is
//! FGLM with a table in place of the linear algebra.

use std::ops::ControlFlow;
use std::sync::Arc;

use num_traits::ToPrimitive;

use super::Lattice;
use super::classes::Classes;
use crate::convert::staircase::Staircase;
use crate::error::{Error, Result, check_length};
use crate::groebner::{GroebnerBasis, Statistics};
use crate::monomial::Monomial;
use crate::options::Options;
use crate::order::Order;
use crate::polynomial::PolynomialRing;
use crate::polynomial::packed::{Packed, Support};
use crate::ring::Field;

/// Marks a class whose leader has not been met.
const UNSEEN: u32 = u32::MAX;

/// The estimated bytes for a class in the tables of a traversal, without its leader's exponents.
const BYTES_PER_CLASS: usize = 200;

/// An index of up to about this many bits is cheap to traverse in any number of variables.
const CHEAP_INDEX_BITS: usize = 16;

/// One more bit is allowed for this many variables. In few variables, a large staircase is long and
/// thin, and a completion finds its few corners sooner.
const VARIABLES_PER_INDEX_BIT: usize = 2;

/// Cancellation is checked once for this many leading monomials, since each one costs very little.
const CHECK_INTERVAL: usize = 4096;

/// The reduced basis that a traversal finds. Each element is a lead minus a standard monomial.
pub(super) struct CosetBasis {
    standard: Vec<Monomial>,
    leads: Vec<Monomial>,
    /// For each lead, the number of the standard monomial in its class.
    tails: Vec<u32>,
}

impl CosetBasis {
    /// The elements as lattice vectors.
    pub(super) fn vectors(&self) -> Vec<Vec<i32>> {
        let difference = |(lead, &tail): (&Monomial, &u32)| {
            let exponents = lead.iter().zip(&*self.standard[tail as usize]);
            exponents.map(|(&a, &b)| a as i32 - b as i32).collect()
        };
        self.leads.iter().zip(&self.tails).map(difference).collect()
    }

    /// The elements as binomials of `ring`, which must have the order of the traversal.
    pub(super) fn into_basis<F: Field>(self, ring: &PolynomialRing<F>) -> GroebnerBasis<F> {
        let count = self.leads.len();
        let mut support = Support {
            monomials: Vec::new(),
            terms: self.tails.into_iter().flat_map(|tail| [0, tail]).collect(),
            ends: (1..=count).map(|row| 2 * row).collect(),
        };
        support.number_leads(self.standard, self.leads);
        let signs = [ring.base().one(), ring.base().from_i64(-1)];
        let packed = Packed {
            support: Arc::new(support),
            coefficients: signs.into_iter().cycle().take(2 * count).collect(),
        };
        GroebnerBasis::from_packed(ring, packed, Statistics::of("staircase"))
    }
}

/// A candidate of the traversal, with what the table says of it.
struct Visit<'a> {
    monomial: &'a Monomial,
    class: u32,
    /// The number of the leader of its class, unless the candidate is that leader itself.
    earlier_leader: Option<u32>,
}

fn stop_if(is_done: bool) -> ControlFlow<()> {
    if is_done {
        ControlFlow::Break(())
    } else {
        ControlFlow::Continue(())
    }
}

impl Lattice {
    /// The least monomial of each class under `order`, smallest first: the standard monomials. The
    /// index must be finite.
    pub fn coset_leaders(
        &self,
        order: impl Into<Order>,
        options: &Options,
    ) -> Result<Vec<Monomial>> {
        let mut missing_count = self.traversable_index(options)?;
        let classes = Classes::new(&self.hermite);
        self.traverse(&classes, &order.into(), options, |visit| {
            missing_count -= usize::from(visit.earlier_leader.is_none());
            stop_if(missing_count == 0)
        })
    }

    /// The normal form of `monomial` under `order`, computing only the part of the staircase below
    /// it. The index must be finite.
    pub fn coset_leader(
        &self,
        monomial: &Monomial,
        order: impl Into<Order>,
        options: &Options,
    ) -> Result<Monomial> {
        check_length("the monomial", monomial.len(), self.dimension)?;
        self.traversable_index(options)?;
        let classes = Classes::new(&self.hermite);
        let wanted = classes.of_monomial(monomial);
        let mut leaders = self.traverse(&classes, &order.into(), options, |visit| {
            stop_if(visit.class == wanted)
        })?;
        Ok(leaders.swap_remove(leaders.len() - 1))
    }

    /// Whether a traversal is possible, and likely to find a basis sooner than a completion.
    pub(super) fn prefers_traversal(&self, options: &Options) -> bool {
        let most_bits = CHEAP_INDEX_BITS + self.dimension / VARIABLES_PER_INDEX_BIT;
        self.traversable_index(options)
            .is_ok_and(|index| index.ilog2() as usize <= most_bits)
    }

    /// The reduced basis under `order`, by a traversal of the whole staircase.
    pub(super) fn coset_basis(&self, order: &Order, options: &Options) -> Result<CosetBasis> {
        let mut leads = Vec::new();
        let mut tails = Vec::new();
        let standard = self.traverse(&Classes::new(&self.hermite), order, options, |visit| {
            if let Some(leader) = visit.earlier_leader {
                leads.push(visit.monomial.clone());
                tails.push(leader);
            }
            stop_if(leads.len().is_multiple_of(CHECK_INTERVAL) && options.check().is_err())
        })?;
        options.check()?;
        Ok(CosetBasis {
            standard,
            leads,
            tails,
        })
    }

    /// The index, if it is finite and a traversal of this many classes fits in memory.
    fn traversable_index(&self, options: &Options) -> Result<usize> {
        let bytes_each = BYTES_PER_CLASS + size_of::<u32>() * self.dimension;
        self.index_for_tables(bytes_each as f64, options)
    }

    /// The same for any tables that take `bytes_each` for a class.
    pub(super) fn index_for_tables(&self, bytes_each: f64, options: &Options) -> Result<usize> {
        let Some(index) = self.hermite.index() else {
            return Err(Error::NotZeroDimensional(self.dimension - self.rank()));
        };
        let what = format!("walking {index} classes");
        options.check_memory(&what, index.to_f64().unwrap_or(f64::INFINITY) * bytes_each)?;
        match index.to_i32() {
            Some(index) => Ok(index as usize),
            None => Err(Error::TooLarge(format!("{what} is past the limit of 2^31"))),
        }
    }

    /// Shows each candidate to `visitor` until that says to stop, and returns the leaders met.
    fn traverse(
        &self,
        classes: &Classes<'_>,
        order: &Order,
        options: &Options,
        mut visitor: impl FnMut(Visit<'_>) -> ControlFlow<()>,
    ) -> Result<Vec<Monomial>> {
        order.validate(self.dimension)?;
        let mut leader_of_class = vec![UNSEEN; self.traversable_index(options)?];
        let mut class_of_leader = Vec::new();
        let mut staircase = Staircase::new(order, self.dimension, 0..self.dimension, options);
        while let Some(candidate) = staircase.next() {
            let class = match candidate.origin {
                Some(origin) => {
                    classes.times_variable(class_of_leader[origin.parent], origin.variable)
                }
                None => 0,
            };
            let earlier_leader = match leader_of_class[class as usize] {
                UNSEEN => None,
                leader => Some(leader),
            };
            let flow = visitor(Visit {
                monomial: &candidate.monomial,
                class,
                earlier_leader,
            });
            if earlier_leader.is_none() {
                leader_of_class[class as usize] = class_of_leader.len() as u32;
                class_of_leader.push(class);
                staircase.accept(candidate)?;
            }
            if flow.is_break() {
                break;
            }
        }
        Ok(staircase.into_standard())
    }
}
