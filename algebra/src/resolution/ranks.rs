//! Betti numbers without the maps.
//!
//! With every variable set to zero, any free resolution becomes a complex of vector spaces, whose homology has the
//! Betti numbers as its dimensions. So only the ranks of the constant entries of Schreyer's resolution are needed. A
//! term that can never lead to a constant entry is not computed.

use hashbrown::HashMap;
use itertools::Itertools;

use super::BettiTable;
use super::arithmetic::Row;
use super::frame::{Frame, Level, Term};
use super::layout::Sum;
use super::pivots::Elimination;
use super::schreyer::{ONE, Schreyer};
use crate::error::Result;
use crate::groebner::GroebnerBasis;
use crate::groebner::table::MonomialTable;
use crate::options::Options;
use crate::ring::Field;

/// The Betti table of the quotient by a homogeneous `basis`, in a free module with these `shifts`.
pub(super) async fn betti_table<F: Field>(
    basis: &GroebnerBasis<F>,
    shifts: &[i64],
    options: &Options,
) -> Result<BettiTable> {
    let (mut schreyer, mut differential) = Schreyer::start(basis, shifts, options).await?;
    let mut betti = upper_bounds(&schreyer.frame);
    let last_degrees = last_degrees(&betti, schreyer.frame.levels.len());
    let mut is_cancelled = vec![false; shifts.len()];
    for (index, last_degree) in last_degrees
        .iter()
        .map_while(|&last| last)
        .enumerate()
        .skip(1)
    {
        let prospects = Prospects::new(&schreyer.frame.table, &schreyer.frame.levels[index]);
        // Only the next differential reads the terms that are not constant, and only up to its last degree.
        let is_read = |degree: i64| last_degrees[index + 1].is_some_and(|last| degree <= last);
        let filter = |table: &MonomialTable, degree: i64, term: Term| {
            term.monomial == ONE || is_read(degree) && prospects.include(table, term)
        };
        if index == 1 {
            // The first differential is the basis, which is known already.
            let is_kept =
                |term: Term| term.monomial == ONE || prospects.include(&schreyer.frame.table, term);
            differential
                .iter_mut()
                .for_each(|rule| rule.retain(&is_kept));
        } else {
            differential = schreyer
                .differential(index, &differential, last_degree, &filter, options)
                .await?;
        }

        // The generators that cancelled against the level below add nothing to a rank, and are left out.
        let is_column_cancelled =
            std::mem::replace(&mut is_cancelled, vec![false; differential.len()]);
        for (degree, generators) in schreyer.frame.levels[index].by_degree() {
            let images = generators.iter().map(|&generator| &differential[generator]);
            let (rows, width) = constant_rows(&images.collect_vec(), &is_column_cancelled);
            let elimination = Elimination {
                rows: &rows,
                width,
                candidate_count: width,
                wants_tails: false,
            };
            let pivots = schreyer.arithmetic.pivots(elimination, options).await?;
            pivots
                .iter()
                .for_each(|pivot| is_cancelled[generators[pivot.row]] = true);
            betti.cancel(index, degree, pivots.len());
        }
    }
    Ok(betti)
}

/// The table of the `frame` itself.
fn upper_bounds(frame: &Frame) -> BettiTable {
    let mut betti = BettiTable::default();
    for (index, level) in frame.levels.iter().enumerate() {
        for (degree, generators) in level.by_degree() {
            betti.add(index, degree, generators.len());
        }
    }
    betti
}

/// For each of this many levels, the highest degree in which it or a later one may have a constant entry, if there is
/// one. Such an entry joins generators of the same degree in two neighbouring levels.
fn last_degrees(upper_bounds: &BettiTable, level_count: usize) -> Vec<Option<i64>> {
    let mut last_degrees = vec![None; level_count];
    for (index, degree, _) in upper_bounds.entries() {
        if index > 0 && upper_bounds.get(index - 1, degree) > 0 {
            last_degrees[..=index]
                .iter_mut()
                .for_each(|last| *last = Some(degree).max(*last));
        }
    }
    last_degrees
}

/// Which terms of a differential may lead to constant entries of later ones.
///
/// The next differential is the quotient of a division, in which a multiple of a term t·e is divided by a leading term
/// u·e of this level. So t·e adds to no quotient unless some generator leads in the component e. And a variable of t
/// stays in the quotient unless u has it. Later levels lead with no new variables, so it then stays for good.
struct Prospects {
    is_component_live: Vec<bool>,
    is_variable_live: Vec<bool>,
}

impl Prospects {
    fn new(table: &MonomialTable, level: &Level) -> Self {
        let mut is_variable_live = vec![false; table.variable_count()];
        for (variable, _) in level
            .leads
            .iter()
            .flat_map(|lead| table.powers(lead.monomial))
        {
            is_variable_live[variable] = true;
        }
        Self {
            is_component_live: level
                .by_component
                .iter()
                .map(|siblings| !siblings.is_empty())
                .collect(),
            is_variable_live,
        }
    }

    fn include(&self, table: &MonomialTable, term: Term) -> bool {
        self.is_component_live[term.component as usize]
            && table
                .powers(term.monomial)
                .all(|(variable, _)| self.is_variable_live[variable])
    }
}

/// The constant entries of the `images` in the components that are not cancelled, with the number of their columns.
fn constant_rows<E: Clone>(images: &[&Sum<E>], is_cancelled: &[bool]) -> (Vec<Row<E>>, usize) {
    let mut column_of = HashMap::new();
    let mut rows = Vec::new();
    for image in images {
        let mut row = Row::new();
        for (term, c) in image.terms.iter().zip(&image.coefficients) {
            if term.monomial == ONE && !is_cancelled[term.component as usize] {
                let new = column_of.len() as u32;
                row.push(*column_of.entry(term.component).or_insert(new), c.clone());
            }
        }
        rows.push(row);
    }
    (rows, column_of.len())
}
