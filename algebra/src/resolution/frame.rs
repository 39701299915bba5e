//! Schreyer's frame: the leading terms of a whole free resolution, found from those of a Gröbner basis alone.
//!
//! Let m_i·e be the leading term of element i. Its syzygies with the earlier elements that lead at the same e have the
//! leading terms u·e_i, where u runs through the minimal generators of the ideal (m_1, …, m_(i−1)) : m_i.

use std::ops::Range;

use itertools::Itertools;

use crate::error::Result;
use crate::groebner::pairs::Leads;
use crate::groebner::table::{MonomialId, MonomialTable};
use crate::options::Options;
use crate::sort;

/// About what an element of the frame takes in memory, with a short differential.
const BYTES_PER_ELEMENT: usize = 128;

/// The cost of an element, and of comparing it with an earlier one, in steps of about a nanosecond.
const STEPS_PER_ELEMENT: usize = 400;
const STEPS_PER_SIBLING: usize = 10;

/// The limits are checked after about this many elements.
const ELEMENTS_PER_CHECK: usize = 256;

/// A monomial times a generator of the level below, which is its *component*.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) struct Term {
    pub(super) monomial: MonomialId,
    pub(super) component: u32,
}

/// The generators of one free module.
#[derive(Default)]
pub(super) struct Level {
    pub(super) degrees: Vec<i64>,
    /// The leading term of the image of each. Those of one component are together.
    pub(super) leads: Vec<Term>,
    /// For each component, the generators that lead in it.
    pub(super) by_component: Vec<Range<usize>>,
}

pub(super) struct Frame {
    pub(super) table: MonomialTable,
    /// The first has only degrees, and the last has no generators.
    pub(super) levels: Vec<Level>,
}

/// Sorts terms into the sequence of a level: by component, by degree, and then down the reverse lexicographic order.
/// The frame of a stable ideal is then its minimal resolution.
pub(super) fn arrange<T>(table: &MonomialTable, items: &mut [T], lead: impl Fn(&T) -> Term) {
    sort::by(items, |a, b| {
        let [a, b] = [lead(a), lead(b)];
        let key = |term: Term| (term.component, table.degree(term.monomial));
        key(a)
            .cmp(&key(b))
            .then_with(|| table.compare_reverse_lex(b.monomial, a.monomial))
    });
}

impl Level {
    /// The generators with these arranged `leads`, over components of these `degrees`.
    pub(super) fn new(table: &MonomialTable, leads: Vec<Term>, degrees: &[i64]) -> Self {
        let mut by_component = vec![0..0; degrees.len()];
        let mut start = 0;
        for siblings in leads.chunk_by(|a, b| a.component == b.component) {
            by_component[siblings[0].component as usize] = start..start + siblings.len();
            start += siblings.len();
        }
        let degree =
            |lead: &Term| degrees[lead.component as usize] + table.degree(lead.monomial) as i64;
        Self {
            degrees: leads.iter().map(degree).collect(),
            leads,
            by_component,
        }
    }

    /// The degrees that occur, in increasing order, each with its generators.
    pub(super) fn by_degree(&self) -> Vec<(i64, Vec<usize>)> {
        let groups =
            (0..self.degrees.len()).into_group_map_by(|&generator| self.degrees[generator]);
        sort::collect_by_key(groups, |(degree, _)| *degree)
    }
}

impl Frame {
    /// The frame over a free module with these `shifts`, from the arranged `leads` of a minimal Gröbner basis.
    pub(super) async fn new(
        table: MonomialTable,
        shifts: &[i64],
        leads: Vec<Term>,
        options: &Options,
    ) -> Result<Self> {
        let base = Level {
            degrees: shifts.to_vec(),
            ..Level::default()
        };
        let mut level = Level::new(&table, leads, shifts);
        let mut frame = Self {
            table,
            levels: vec![base],
        };
        while !level.leads.is_empty() {
            let leads = frame.leads_of_syzygies(&level, options).await?;
            let next = Level::new(&frame.table, leads, &level.degrees);
            frame.levels.push(std::mem::replace(&mut level, next));
        }
        frame.levels.push(level);
        Ok(frame)
    }

    /// The number of generators in all the levels.
    pub(super) fn size(&self) -> usize {
        self.levels.iter().map(|level| level.degrees.len()).sum()
    }

    async fn leads_of_syzygies(&mut self, level: &Level, options: &Options) -> Result<Vec<Term>> {
        let earlier_count = self.size() + level.leads.len();
        let mut leads = Vec::new();
        for siblings in &level.by_component {
            let mut earlier = Leads::default();
            for (place, generator) in siblings.clone().enumerate() {
                if generator % ELEMENTS_PER_CHECK == 0 {
                    let count = earlier_count + leads.len();
                    options.check_memory("Schreyer's frame", (BYTES_PER_ELEMENT * count) as f64)?;
                    options.report("terms of the frame", count as u64, None)?;
                    options.pause().await?;
                }
                earlier.push(&self.table, level.leads[generator].monomial, 0);
                let start = leads.len();
                for quotient in earlier.ideal_quotient(&self.table, place) {
                    leads.push(Term {
                        monomial: self.table.intern(&quotient)?,
                        component: generator as u32,
                    });
                }
                arrange(&self.table, &mut leads[start..], |lead| *lead);
                options.hold(BYTES_PER_ELEMENT * (leads.len() - start));
                options
                    .spend(STEPS_PER_ELEMENT * (leads.len() - start) + STEPS_PER_SIBLING * place);
            }
        }
        Ok(leads)
    }
}
