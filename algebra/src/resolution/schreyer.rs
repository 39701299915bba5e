//! Schreyer's resolution, which is free but seldom minimal.
//!
//! A generator with the leading term u·e in the [frame](super::frame) maps to the relation that comes from dividing
//! u·d(e) by the images of the level of e. The remainder is known to be zero, so terms that cannot be reduced are never
//! followed. All the generators of one level and one degree share a matrix.

use std::iter::once;

use itertools::Itertools;

use super::arithmetic::{Arithmetic, arithmetic_of};
use super::frame::{Frame, Term, arrange};
use super::layout::{Division, Sum};
use crate::error::Result;
use crate::groebner::GroebnerBasis;
use crate::groebner::table::{MonomialId, MonomialTable};
use crate::monomial::position;
use crate::options::Options;
use crate::order::Grevlex;
use crate::ring::{Field, Ring};

/// The id of the monomial 1, which is the first in the table.
pub(super) const ONE: MonomialId = 0;

/// The image of each generator of a level, as a rule.
pub(super) type Differential<F> = Vec<Sum<<F as Ring>::Element>>;

pub(super) struct Schreyer<'a, F: Field> {
    pub(super) field: &'a F,
    pub(super) arithmetic: Box<dyn Arithmetic<F::Element>>,
    pub(super) frame: Frame,
    /// How many generators have been given their images.
    done_count: usize,
}

/// Whether a term is wanted in the image of a generator of some degree.
pub(super) type Filter<'a> = &'a dyn Fn(&MonomialTable, i64, Term) -> bool;

impl<'a, F: Field> Schreyer<'a, F> {
    /// The frame of a homogeneous `basis`, with the first differential. If it is a basis of flat vectors, their
    /// positions have these `shifts`. An ideal has one shift.
    pub(super) async fn start(
        basis: &'a GroebnerBasis<F>,
        shifts: &[i64],
        options: &Options,
    ) -> Result<(Self, Differential<F>)> {
        let ring = basis.ring();
        let has_positions = ring.order().has_positions();
        let skipped = ring.order().position_variables();
        let mut table = MonomialTable::new(ring.variable_count() - skipped, &Grevlex.into());
        table.intern(&[])?;
        let packed = basis.packed();
        let mut terms = Vec::new();
        for monomial in &packed.support.monomials {
            terms.push(Term {
                monomial: table.intern(&monomial[skipped..])?,
                component: if has_positions {
                    position::of(monomial) as u32
                } else {
                    0
                },
            });
        }
        let rule = |row| {
            let (indices, coefficients) = packed.row(row);
            Sum {
                terms: indices.iter().map(|&index| terms[index as usize]).collect(),
                coefficients: coefficients.iter().map(|c| ring.base().neg(c)).collect(),
            }
        };
        let mut first: Differential<F> = (0..packed.len()).map(rule).collect();
        arrange(&table, &mut first, |rule| rule.terms[0]);
        let leads = first.iter().map(|rule| rule.terms[0]).collect();
        let schreyer = Self {
            field: ring.base(),
            arithmetic: arithmetic_of(ring.base()),
            frame: Frame::new(table, shifts, leads, options).await?,
            done_count: shifts.len() + first.len(),
        };
        Ok((schreyer, first))
    }

    /// The differential from the level at `index`, given the one `below` it. Only the generators up to the `last_degree`
    /// get an image. Besides its leading term, that has only the terms that the `filter` wants.
    pub(super) async fn differential(
        &mut self,
        index: usize,
        below: &Differential<F>,
        last_degree: i64,
        filter: Filter<'_>,
        options: &Options,
    ) -> Result<Differential<F>> {
        let level = &self.frame.levels[index];
        let mut differential = vec![Sum::default(); level.leads.len()];
        for (degree, generators) in level
            .by_degree()
            .into_iter()
            .filter(|(degree, _)| *degree <= last_degree)
        {
            let images = self
                .images(
                    index,
                    &generators,
                    below,
                    &|table, term| filter(table, degree, term),
                    options,
                )
                .await?;
            for (generator, image) in generators.into_iter().zip(images) {
                differential[generator] = image;
            }
        }
        Ok(differential)
    }

    async fn images(
        &mut self,
        index: usize,
        generators: &[usize],
        below: &Differential<F>,
        is_wanted: &dyn Fn(&MonomialTable, Term) -> bool,
        options: &Options,
    ) -> Result<Differential<F>> {
        options.report(
            "syzygies",
            self.done_count as u64,
            Some(self.frame.size() as u64),
        )?;
        self.done_count += generators.len();
        let Frame { table, levels } = &mut self.frame;
        let leads = generators
            .iter()
            .map(|&generator| levels[index].leads[generator])
            .collect_vec();
        let (terms, coefficients) = split(&below.iter().collect_vec());
        let division = Division {
            sums: &terms,
            rules: &levels[index - 1],
            dividends: &leads,
            has_remainders: false,
        };
        let layout = division.lay_out(table, options).await?;
        let quotients = layout
            .columns
            .iter()
            .filter_map(|column| column.reducer)
            .collect_vec();
        let wanted = quotients
            .iter()
            .map(|&term| is_wanted(table, term))
            .collect_vec();
        let rows = self
            .arithmetic
            .divide(&division, layout, &coefficients, &wanted, options)
            .await?;

        let mut images = Vec::new();
        for (&lead, row) in leads.iter().zip(rows) {
            let tail = row.columns.iter().map(|&column| quotients[column as usize]);
            let one = self.field.one();
            images.push(Sum {
                terms: once(lead).chain(tail).collect(),
                coefficients: once(&one)
                    .chain(&row.values)
                    .map(|c| self.field.neg(c))
                    .collect(),
            });
            options.hold(row.columns.len() * (size_of::<Term>() + size_of::<F::Element>()));
        }
        Ok(images)
    }
}

/// The terms of each of the `sums`, and its coefficients.
pub(super) fn split<'a, E>(sums: &[&'a Sum<E>]) -> (Vec<&'a [Term]>, Vec<&'a [E]>) {
    sums.iter()
        .map(|sum| (&sum.terms[..], &sum.coefficients[..]))
        .unzip()
}
