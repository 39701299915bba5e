//! The translation of vectors into *flat* polynomials, whose monomials hold a [position].

use std::cmp::Ordering;

use itertools::Itertools;

use super::order::Criterion;
use super::{AnyModuleOrder, ModuleMonomial};
use crate::error::{Error, Result};
use crate::monomial::{Monomial, position};
use crate::order::{Grevlex, MonomialOrder, Order};
use crate::polynomial::{Polynomial, PolynomialRing};
use crate::ring::{Internal, Ring};

/// The largest rank of a free module.
const LARGEST_RANK: usize = 1 << 24;

/// What the unit vector at one position is to stand for.
pub(crate) struct Unit {
    pub(crate) shift: i64,
    pub(crate) is_eliminated: bool,
    /// Every term in the position is multiplied by this, which makes grevlex a Schreyer order.
    pub(crate) factor: Monomial,
}

impl Unit {
    /// A unit vector of this degree, in a ring of this many `variables`.
    pub(crate) fn plain(shift: i64, variables: usize) -> Self {
        Self {
            shift,
            is_eliminated: false,
            factor: Monomial::one(variables),
        }
    }
}

/// The flat monomial of each unit vector.
pub(crate) struct Encoding {
    units: Vec<Monomial>,
}

pub(super) fn check_rank(rank: usize) -> Result<()> {
    if rank > LARGEST_RANK {
        return Err(Error::TooLarge(format!(
            "the rank {rank} is over the limit of 2^24"
        )));
    }
    Ok(())
}

impl Encoding {
    pub(crate) fn new(units: &[Unit]) -> Result<Self> {
        check_rank(units.len())?;
        // The marker has a degree too, which the shift makes up for.
        let shift = |unit: &Unit| i128::from(unit.shift) - i128::from(unit.is_eliminated);
        let least_shift = units.iter().map(shift).min().unwrap_or(0);
        let flatten = |(index, unit): (usize, &Unit)| {
            let mut exponents = [0; position::VARIABLES];
            exponents[position::MARKER] = unit.is_eliminated.into();
            exponents[position::SHIFT] = (shift(unit) - least_shift).try_into().unwrap_or(u32::MAX);
            exponents[position::FALLING] = (units.len() - index) as u32;
            exponents[position::RISING] = index as u32 + 1;
            Monomial::from_iter(exponents.into_iter().chain(unit.factor.iter().copied())).in_range()
        };
        Ok(Self {
            units: units.iter().enumerate().map(flatten).try_collect()?,
        })
    }

    /// That of unit vectors with these degrees, and nothing else.
    pub(crate) fn with_shifts(shifts: &[i64], variables: usize) -> Result<Self> {
        Self::new(
            &shifts
                .iter()
                .map(|&shift| Unit::plain(shift, variables))
                .collect_vec(),
        )
    }

    pub(crate) fn rank(&self) -> usize {
        self.units.len()
    }

    /// The flat monomial with these `exponents` of the ring's variables, at this `position`.
    pub(crate) fn join(&self, exponents: &[u32], position: usize) -> Monomial {
        let mut flat = self.units[position].clone();
        for (sum, exponent) in flat.exponents_mut()[position::VARIABLES..]
            .iter_mut()
            .zip(exponents)
        {
            *sum += exponent;
        }
        flat
    }

    /// The inverse of [`join`](Self::join).
    pub(crate) fn split(&self, flat: &Monomial) -> (Monomial, usize) {
        let position = position::of(flat);
        let exponents = flat
            .iter()
            .zip(&*self.units[position])
            .skip(position::VARIABLES);
        (
            exponents.map(|(sum, factor)| sum - factor).collect(),
            position,
        )
    }
}

/// The ring of the flat polynomials over `ring`, under a flat `order`.
pub(crate) fn flat_ring<R: Ring>(
    ring: &PolynomialRing<R>,
    order: Order,
) -> Result<PolynomialRing<R>> {
    let prefix = ring.fresh_name();
    let new_names = (0..position::VARIABLES).map(|i| format!("{prefix}{i}"));
    let names = new_names
        .chain(ring.names().map(String::from))
        .collect_vec();
    PolynomialRing::new(ring.base().clone(), names, order.with_positions(true))
}

/// The image of `f` in `ring` under a `map` of monomials. One copy of this serves every translation.
#[inline(never)]
pub(crate) fn translate<R: Ring>(
    f: &Polynomial<R>,
    ring: &PolynomialRing<R>,
    map: &dyn Fn(&Monomial) -> Monomial,
) -> Polynomial<R> {
    f.map_monomials(ring, map)
}

/// The order on flat monomials that a `module_order` gives, over a ring with this `order`.
pub(super) fn flat_order(module_order: &AnyModuleOrder, order: &Order) -> Order {
    let is_term_over_position =
        module_order.criteria(Internal) == Some(vec![Criterion::Monomial, Criterion::Position]);
    if is_term_over_position && order.is_grevlex() {
        return Grevlex.into();
    }
    FlatOrder {
        module_order: module_order.clone(),
        order: order.clone(),
    }
    .into()
}

#[derive(Debug)]
struct FlatOrder {
    module_order: AnyModuleOrder,
    order: Order,
}

impl MonomialOrder for FlatOrder {
    fn compare(&self, a: &[u32], b: &[u32]) -> Ordering {
        let [a, b] = [a, b].map(|flat| ModuleMonomial {
            exponents: &flat[position::VARIABLES..],
            position: position::of(flat),
        });
        self.module_order.compare(&self.order, a, b)
    }

    fn name(&self) -> String {
        format!("{}, {}", self.order, self.module_order)
    }

    fn matrix(&self, variables: usize) -> Option<Vec<Vec<i64>>> {
        let own_variables = variables - position::VARIABLES;
        let criteria = self.module_order.criteria(Internal)?;
        let mut rows = Vec::new();
        // A first row of ones tells F4 that the order is graded.
        if criteria[0] == Criterion::Monomial && self.order.is_graded(own_variables) {
            rows.push(vec![1; variables]);
        }
        for criterion in criteria {
            match criterion {
                Criterion::ShiftedDegree => rows.push(vec![1; variables]),
                Criterion::Monomial => {
                    let pad = |row| [vec![0; position::VARIABLES], row].concat();
                    rows.extend(self.order.matrix(own_variables)?.into_iter().map(pad));
                }
                Criterion::Position => rows.push(
                    (0..variables)
                        .map(|i| i64::from(i == position::FALLING))
                        .collect(),
                ),
            }
        }
        Some(rows)
    }

    /// Its two parts were validated, and it never meets a monomial that is no term of a vector.
    fn validate(&self, _: usize) -> Result<()> {
        Ok(())
    }
}
