//! Comparing what monomial orders cost on one ideal.

use std::time::Duration;

use escalier_algebra::{Grevlex, MatrixOrder, Options, Order, Random, Statistics, WeightOrder};
use itertools::Itertools;

use super::basis::AnyBasis;
use super::course::{Course, recording};
use super::ideal::AnyIdeal;
use crate::front::{Error, Result};

/// Random weights run from 1 to this. Changing it would change the orders that a seed gives.
const LARGEST_RANDOM_WEIGHT: u64 = 20;

/// An order to compare, with a name that a reader can follow.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct NamedOrder {
    /// The name, such as `grevlex` or `lex y>x`.
    pub name: String,
    /// The order.
    pub order: Order,
}

impl From<Order> for NamedOrder {
    fn from(order: Order) -> Self {
        Self {
            name: order.name(),
            order,
        }
    }
}

impl NamedOrder {
    /// The most variables that are permuted. Seven already have 5,040 permutations.
    pub const MAX_PERMUTED_VARIABLES: usize = 7;

    /// The `order` with the variables of these `names` in every sequence, the given one first. An
    /// order that has no matrix cannot be permuted, and is listed alone.
    pub fn permutations(order: &Order, names: &[&str]) -> Result<Vec<Self>> {
        let count = names.len();
        order.validate(count)?;
        if count > Self::MAX_PERMUTED_VARIABLES {
            return Err(Error::TooLarge(format!(
                "at most {} variables are permuted, not {count}",
                Self::MAX_PERMUTED_VARIABLES
            )));
        }
        let mut orders = vec![order.clone().into()];
        let Some(matrix) = order.matrix(count) else {
            return Ok(orders);
        };
        for sequence in (0..count).permutations(count).skip(1) {
            let mut permuted = matrix.clone();
            for (new_row, row) in permuted.iter_mut().zip(&matrix) {
                for (&variable, &weight) in sequence.iter().zip(row) {
                    new_row[variable] = weight;
                }
            }
            let ranking = sequence.iter().map(|&variable| names[variable]).join(">");
            orders.push(Self {
                name: format!("{order} {ranking}"),
                order: MatrixOrder::new(permuted).into(),
            });
        }
        Ok(orders)
    }

    /// An order by small random weights on this many `variables`, with ties broken by grevlex.
    pub fn random_weights(variables: usize, random: &mut Random) -> Self {
        let weights = (0..variables)
            .map(|_| 1 + random.below(LARGEST_RANDOM_WEIGHT) as i64)
            .collect_vec();
        Order::from(WeightOrder::new(weights, Grevlex)).into()
    }
}

/// The size of the reduced basis under one order, and the work that it took.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct OrderCost {
    /// The distinct bases of a comparison are numbered from 1. This is the number of this one.
    pub basis_number: usize,
    /// The number of elements.
    pub size: usize,
    /// The number of terms in all of them.
    pub terms: usize,
    /// The largest degree of a term.
    pub largest_degree: u64,
    /// The size of the largest coefficient, or zero over a finite field.
    pub coefficient_bits: u64,
    /// The pairs, the reductions to zero and the other counts of work.
    pub statistics: Statistics,
    /// The time taken.
    pub time: Duration,
}

/// The engine's `OrderProfile`, with its field hidden.
pub(super) struct Profile {
    pub(super) basis: AnyBasis,
    pub(super) largest_degree: u64,
    pub(super) coefficient_bits: u64,
    pub(super) time: Duration,
}

impl Profile {
    fn cost(&self, bases: &mut DistinctBases) -> OrderCost {
        OrderCost {
            basis_number: bases.number_of(&self.basis),
            size: self.basis.len(),
            terms: self.basis.term_count(),
            largest_degree: self.largest_degree,
            coefficient_bits: self.coefficient_bits,
            statistics: self.basis.statistics().clone(),
            time: self.time,
        }
    }
}

impl AnyIdeal {
    /// Computes the basis under each of the `orders`, and gives the cost of each.
    ///
    /// An order that takes longer than `timeout`, or that meets a size limit, has that error in
    /// place of its cost, and the comparison goes on. The time limit of `options` ends all of it.
    ///
    /// ```
    /// use std::time::Duration;
    /// use escalier::dynamic::{AnyRing, NamedOrder};
    /// use escalier::{Lex, Options};
    ///
    /// let ring = AnyRing::new(&"QQ".parse()?, &["x", "y"], Lex.into())?;
    /// let ideal = ring.parse_ideal("x - y^2, y^3 - 1")?;
    /// let orders = NamedOrder::permutations(ring.order(), &ring.names())?;
    /// let costs = ideal.compare_orders(&orders, Duration::from_secs(60), &Options::new())?;
    /// assert_eq!(orders[1].name, "lex y>x");
    /// assert_eq!(costs[1].as_ref().unwrap().basis_number, 2);
    /// # Ok::<(), escalier::front::Error>(())
    /// ```
    pub fn compare_orders(
        &self,
        orders: &[NamedOrder],
        timeout: Duration,
        options: &Options,
    ) -> Result<Vec<escalier_algebra::Result<OrderCost>>> {
        let courses = self.run_orders(orders, timeout, false, options)?;
        Ok(courses.into_iter().map(|course| course.cost).collect())
    }

    /// The same comparison, with the [steps](Options::with_steps) under each order. These show an
    /// order's own course if the algorithm is F4 or Buchberger's.
    ///
    /// ```
    /// use std::time::Duration;
    /// use escalier::dynamic::AnyRing;
    /// use escalier::{Algorithm, Lex, Options, picture};
    ///
    /// let ring = AnyRing::new(&"GF(7)".parse()?, &["x", "y"], Lex.into())?;
    /// let ideal = ring.parse_ideal("x^2 - y, x*y - 1")?;
    /// let options = Options::new().with_algorithm(Algorithm::F4);
    /// let courses = ideal.follow_orders(&[ring.order().clone().into()], Duration::MAX, &options)?;
    /// let (last_step, _) = courses[0].steps.last().unwrap();
    /// assert_eq!(last_step.basis_size, 2);
    /// assert!(picture::courses(&courses)?.to_string().contains("lex"));
    /// # Ok::<(), escalier::front::Error>(())
    /// ```
    pub fn follow_orders(
        &self,
        orders: &[NamedOrder],
        timeout: Duration,
        options: &Options,
    ) -> Result<Vec<Course>> {
        self.run_orders(orders, timeout, true, options)
    }

    fn run_orders(
        &self,
        orders: &[NamedOrder],
        timeout: Duration,
        keeps_steps: bool,
        options: &Options,
    ) -> Result<Vec<Course>> {
        let mut courses = Vec::new();
        let mut bases = DistinctBases::default();
        for NamedOrder { name, order } in orders {
            options.report("orders", courses.len() as u64, Some(orders.len() as u64))?;
            let limited = options.quiet().with_timeout(timeout);
            let compute = |options: &Options| self.profile(order.clone(), options);
            let (profile, steps) = if keeps_steps {
                recording(limited, compute)
            } else {
                (compute(&limited), Vec::new())
            };
            let cost = match profile {
                Ok(profile) => Ok(profile.cost(&mut bases)),
                Err(limit) if limit.is_limit() => options.check().map(|()| Err(limit))?,
                Err(error) => return Err(error.into()),
            };
            let name = name.clone();
            courses.push(Course { name, cost, steps });
        }
        Ok(courses)
    }
}

/// The reduced bases of one ideal, each known by its leading monomials, which determine it.
#[derive(Default)]
struct DistinctBases {
    leading_exponents: Vec<Vec<Vec<u32>>>,
}

impl DistinctBases {
    fn number_of(&mut self, basis: &AnyBasis) -> usize {
        let leads = basis.leading_monomials().into_iter();
        let exponents = leads.map(|lead| lead.to_vec()).sorted().collect_vec();
        let known = &mut self.leading_exponents;
        match known.iter().position(|other| *other == exponents) {
            Some(index) => index + 1,
            None => {
                known.push(exponents);
                known.len()
            }
        }
    }
}
