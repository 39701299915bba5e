//! The maps of the minimal resolution, from Schreyer's.
//!
//! If the image of a generator b has a constant entry at the generator a, then both can go. The other images are reduced
//! by that of b until they have no entry at a. The next map loses its entries at b, and the one before loses the image
//! of a. This is Gaussian elimination in a complex, and it ends when no constant entry is left.

use std::iter::once;

use indexmap::IndexSet;
use itertools::Itertools;

use super::arithmetic::Row;
use super::frame::{Level, Term};
use super::layout::{Division, Sum};
use super::pivots::Elimination;
use super::schreyer::{Differential, ONE, Schreyer, split};
use crate::error::Result;
use crate::groebner::GroebnerBasis;
use crate::groebner::table::MonomialTable;
use crate::module::{AnyModuleOrder, FreeModule, ModuleMap, ShiftedOrder, Vector};
use crate::options::Options;
use crate::polynomial::PolynomialRing;
use crate::race::finish;
use crate::ring::Field;
use crate::sort;

/// The positions that F_0 keeps, and the maps of the minimal resolution over `ring` of the quotient by a homogeneous
/// `basis`, which lies in a free module with these `shifts`.
pub(super) fn minimal_maps<F: Field>(
    ring: &PolynomialRing<F>,
    basis: &GroebnerBasis<F>,
    shifts: &[i64],
    options: &Options,
) -> Result<(Vec<usize>, Vec<ModuleMap<F>>)> {
    let (mut schreyer, first) = finish(Schreyer::start(basis, shifts, options))?;
    let mut differentials = schreyer.all_differentials(first, options)?;
    let Cancelled {
        is_cancelled,
        rules,
    } = schreyer.cancel(&mut differentials, options)?;

    let mut target = Survivors::new(ring, &schreyer.frame.levels[0], &is_cancelled[0])?;
    let positions = target.generators.clone();
    let mut maps = Vec::new();
    for (index, (differential, rules)) in differentials.iter().zip(rules).enumerate().skip(1) {
        let source = Survivors::new(ring, &schreyer.frame.levels[index], &is_cancelled[index])?;
        if source.generators.is_empty() {
            break;
        }
        let images = source
            .generators
            .iter()
            .map(|&generator| &differential[generator]);
        let mut columns = Vec::new();
        for remainder in schreyer.remainders(index, &images.collect_vec(), rules, options)? {
            columns.push(target.column(&remainder, &schreyer.frame.table));
            options.check()?;
        }
        maps.push(ModuleMap::new(
            &source.module,
            target.module.submodule(columns)?,
        )?);
        target = source;
    }
    Ok((positions, maps))
}

/// What the elimination of the constant entries finds, for each level.
struct Cancelled<F: Field> {
    is_cancelled: Vec<Vec<bool>>,
    /// The [rules](Sum) that replace the cancelled generators of the level below.
    rules: Vec<Differential<F>>,
}

/// The generators of a level that do not cancel.
struct Survivors<F: Field> {
    /// By increasing degree.
    generators: Vec<usize>,
    /// The inverse of that list.
    positions: Vec<usize>,
    module: FreeModule<F>,
}

impl<F: Field> Survivors<F> {
    fn new(ring: &PolynomialRing<F>, level: &Level, is_cancelled: &[bool]) -> Result<Self> {
        let mut generators = is_cancelled
            .iter()
            .positions(|is_cancelled| !is_cancelled)
            .collect_vec();
        // The first module is the caller's, and keeps its sequence.
        if !level.leads.is_empty() {
            sort::by_key(&mut generators, |&generator| level.degrees[generator]);
        }
        let mut positions = vec![usize::MAX; is_cancelled.len()];
        for (position, &generator) in generators.iter().enumerate() {
            positions[generator] = position;
        }
        let shifts = generators
            .iter()
            .map(|&generator| level.degrees[generator])
            .collect_vec();
        let order = ShiftedOrder::new(shifts, AnyModuleOrder::default());
        Ok(Self {
            module: FreeModule::under(ring, generators.len(), order.into())?,
            generators,
            positions,
        })
    }

    /// The vector of an `image` that has no cancelled generator left.
    fn column(&self, image: &Sum<F::Element>, table: &MonomialTable) -> Vector<F> {
        let flat_ring = self.module.flat_ring();
        let term = |(term, c): (&Term, _)| {
            let position = self.positions[term.component as usize];
            let monomial = self
                .module
                .encoding()
                .join(&table.monomial(term.monomial), position);
            // Rules have the leading coefficient −1, and the maps look better with 1.
            (monomial, flat_ring.base().neg(c))
        };
        self.module
            .wrap(flat_ring.collect(image.terms.iter().zip(&image.coefficients).map(term)))
    }
}

impl<F: Field> Schreyer<'_, F> {
    /// The differential of each level, with all its terms, given the `first`. Level 0 has an empty one.
    fn all_differentials(
        &mut self,
        first: Differential<F>,
        options: &Options,
    ) -> Result<Vec<Differential<F>>> {
        let mut differentials = vec![Vec::new(), first];
        for index in 2..self.frame.levels.len() {
            let below = &differentials[index - 1];
            differentials.push(finish(self.differential(
                index,
                below,
                i64::MAX,
                &|_, _, _| true,
                options,
            ))?);
        }
        Ok(differentials)
    }

    /// Pairs off generators by the constant entries of the `differentials`, from the lowest level up. Each differential
    /// loses its entries at the generators that cancelled in the step before.
    fn cancel(
        &self,
        differentials: &mut [Differential<F>],
        options: &Options,
    ) -> Result<Cancelled<F>> {
        let levels = &self.frame.levels;
        let mut is_cancelled = levels
            .iter()
            .map(|level| vec![false; level.degrees.len()])
            .collect_vec();
        let mut rules = vec![Vec::new(); differentials.len()];
        for (index, differential) in differentials.iter_mut().enumerate().skip(1) {
            let is_kept = |term: Term| !is_cancelled[index - 1][term.component as usize];
            differential
                .iter_mut()
                .for_each(|image| image.retain(&is_kept));
            for (_, generators) in levels[index].by_degree() {
                for (generator, rule) in self.cancellations(&generators, differential, options)? {
                    is_cancelled[index][generator] = true;
                    is_cancelled[index - 1][rule.terms[0].component as usize] = true;
                    rules[index].push(rule);
                }
            }
        }
        Ok(Cancelled {
            is_cancelled,
            rules,
        })
    }

    /// As many of these `generators` of one degree as can cancel. Each comes with its image in an echelon form, as a rule
    /// that leads with a constant.
    fn cancellations(
        &self,
        generators: &[usize],
        differential: &Differential<F>,
        options: &Options,
    ) -> Result<Vec<(usize, Sum<F::Element>)>> {
        let constants_of = |generator: usize| {
            differential[generator]
                .terms
                .iter()
                .filter(|term| term.monomial == ONE)
        };
        let candidates = generators
            .iter()
            .copied()
            .filter(|&generator| constants_of(generator).next().is_some());
        let candidates = candidates.collect_vec();
        let mut terms: IndexSet<Term, hashbrown::DefaultHashBuilder> = candidates
            .iter()
            .flat_map(|&generator| constants_of(generator))
            .copied()
            .collect();
        let constant_count = terms.len();
        let row = |&generator: &usize| Row {
            columns: differential[generator]
                .terms
                .iter()
                .map(|&term| terms.insert_full(term).0 as u32)
                .collect(),
            values: differential[generator].coefficients.clone(),
        };
        let rows = candidates.iter().map(row).collect_vec();
        let mut cancellations = Vec::new();
        let elimination = Elimination {
            rows: &rows,
            width: terms.len(),
            candidate_count: constant_count,
            wants_tails: true,
        };
        for pivot in finish(self.arithmetic.pivots(elimination, options))? {
            let columns = once(&pivot.column).chain(&pivot.tail.columns);
            let rule = Sum {
                terms: columns.map(|&column| terms[column as usize]).collect(),
                coefficients: once(self.field.from_i64(-1))
                    .chain(pivot.tail.values)
                    .collect(),
            };
            cancellations.push((candidates[pivot.row], rule));
        }
        Ok(cancellations)
    }

    /// The remainders of some `images` from the level at `index`, by the `rules` of its cancellations.
    fn remainders(
        &mut self,
        index: usize,
        images: &[&Sum<F::Element>],
        mut rules: Differential<F>,
        options: &Options,
    ) -> Result<Differential<F>> {
        sort::by_key(&mut rules, |rule| rule.terms[0].component);
        let leads = rules.iter().map(|rule| rule.terms[0]).collect();
        let level = Level::new(
            &self.frame.table,
            leads,
            &self.frame.levels[index - 1].degrees,
        );
        let (terms, coefficients) =
            split(&rules.iter().chain(images.iter().copied()).collect_vec());
        let dividends = (rules.len()..terms.len()).map(|sum| Term {
            monomial: ONE,
            component: sum as u32,
        });
        let division = Division {
            sums: &terms,
            rules: &level,
            dividends: &dividends.collect_vec(),
            has_remainders: true,
        };
        let layout = finish(division.lay_out(&mut self.frame.table, options))?;
        let column_terms = layout
            .columns
            .iter()
            .map(|column| column.term)
            .collect_vec();
        let wanted = layout
            .columns
            .iter()
            .map(|column| column.reducer.is_none())
            .collect_vec();
        let remainder = |row: Row<F::Element>| Sum {
            terms: row
                .columns
                .iter()
                .map(|&column| column_terms[column as usize])
                .collect(),
            coefficients: row.values,
        };
        let rows =
            finish(
                self.arithmetic
                    .divide(&division, layout, &coefficients, &wanted, options),
            )?;
        Ok(rows.into_iter().map(remainder).collect())
    }
}
