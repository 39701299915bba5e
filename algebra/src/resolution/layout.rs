//! The symbolic half of a division: which terms can arise, and the multiple of a rule that reduces each.
//!
//! This is F4's symbolic preprocessing without an order. Schreyer's order is costly to compare in, and it only serves
//! to show that no term leads back to itself. So the terms are numbered by a search in depth, each after all that it
//! leads to.

use hashbrown::HashMap;
use hashbrown::hash_map::Entry;

use super::frame::{Level, Term};
use crate::error::Result;
use crate::groebner::table::{MonomialId, MonomialTable};
use crate::options::Options;

/// Stands for the column of a term that is left out.
pub(super) const NO_COLUMN: u32 = u32::MAX;

/// The costs of an entry and of a column, in steps of about a nanosecond.
const STEPS_PER_ENTRY: usize = 25;
const STEPS_PER_COLUMN: usize = 200;

/// About what an entry and a column take in memory, here and in the sweep.
const BYTES_PER_ENTRY: usize = 12;
const BYTES_PER_COLUMN: usize = 256;

/// The limits are checked after this many lines.
const LINES_PER_CHECK: usize = 256;

/// A sum of terms. As a *rule*, it has its leading term first, with the coefficient −1.
#[derive(Clone)]
pub(super) struct Sum<E> {
    pub(super) terms: Vec<Term>,
    pub(super) coefficients: Vec<E>,
}

impl<E> Default for Sum<E> {
    fn default() -> Self {
        Self {
            terms: Vec::new(),
            coefficients: Vec::new(),
        }
    }
}

impl<E> Sum<E> {
    /// Keeps only the terms that pass a test.
    pub(super) fn retain(&mut self, keep: &dyn Fn(Term) -> bool) {
        let mut terms = self.terms.iter();
        self.coefficients
            .retain(|_| terms.next().is_some_and(|&term| keep(term)));
        self.terms.retain(|&term| keep(term));
    }
}

/// A division of some multiples of sums by the rules of a level.
pub(super) struct Division<'a> {
    /// The terms of each sum. The rules come first, numbered as in their level.
    pub(super) sums: &'a [&'a [Term]],
    pub(super) rules: &'a Level,
    /// Each is a monomial, with the number of a sum as its component.
    pub(super) dividends: &'a [Term],
    /// Otherwise the remainders are known to be zero, and the terms that no rule reduces are left out.
    pub(super) has_remainders: bool,
}

#[derive(Clone, Copy)]
pub(super) struct Column {
    pub(super) term: Term,
    /// The monomial, with the number of a rule as its component, that gives a multiple leading with the term.
    pub(super) reducer: Option<Term>,
    /// Where the columns of that multiple's tail start among the entries.
    pub(super) start: usize,
}

pub(super) struct Layout {
    /// A reducer's tail has only earlier columns than its own.
    pub(super) columns: Vec<Column>,
    /// The columns of all the terms of each dividend in turn, and then those of the reducers' tails.
    pub(super) entries: Vec<u32>,
}

struct Search<'a> {
    division: &'a Division<'a>,
    table: &'a mut MonomialTable,
    layout: Layout,
    column_of: HashMap<Term, u32>,
}

impl Division<'_> {
    pub(super) async fn lay_out(
        &self,
        table: &mut MonomialTable,
        options: &Options,
    ) -> Result<Layout> {
        let mut search = Search {
            division: self,
            table,
            layout: Layout {
                columns: Vec::new(),
                entries: Vec::new(),
            },
            column_of: HashMap::new(),
        };
        for (line, dividend) in self.dividends.iter().enumerate() {
            search.add_line(
                dividend.monomial,
                self.sums[dividend.component as usize],
                options,
            )?;
            search.pause(line, options).await?;
        }
        let mut column = 0;
        while let Some(Column { reducer, start, .. }) = search.layout.columns.get_mut(column) {
            *start = search.layout.entries.len();
            if let Some(reducer) = *reducer {
                search.add_line(
                    reducer.monomial,
                    &self.sums[reducer.component as usize][1..],
                    options,
                )?;
            }
            search.pause(column, options).await?;
            column += 1;
        }
        let mut layout = search.layout;
        self.renumber(&mut layout);
        Ok(layout)
    }

    /// The number of terms in the tail of a `column`'s reducer.
    pub(super) fn tail_length(&self, column: &Column) -> usize {
        column
            .reducer
            .map_or(0, |reducer| self.sums[reducer.component as usize].len() - 1)
    }

    /// Numbers each column after those of its reducer's tail.
    fn renumber(&self, Layout { columns, entries }: &mut Layout) {
        let tail_of = |column: usize| {
            entries[columns[column].start..][..self.tail_length(&columns[column])].iter()
        };
        let mut numbers = vec![NO_COLUMN; columns.len()];
        let mut sequence = Vec::with_capacity(columns.len());
        let mut path = Vec::new();
        for root in 0..columns.len() {
            if numbers[root] == NO_COLUMN {
                path.push((root, tail_of(root)));
            }
            while let Some((column, tail)) = path.last_mut() {
                match tail.find(|&&next| numbers.get(next as usize) == Some(&NO_COLUMN)) {
                    Some(&next) => path.push((next as usize, tail_of(next as usize))),
                    None => {
                        numbers[*column] = sequence.len() as u32;
                        sequence.push(*column);
                        path.pop();
                    }
                }
            }
        }
        for entry in entries {
            *entry = numbers.get(*entry as usize).copied().unwrap_or(NO_COLUMN);
        }
        *columns = sequence.into_iter().map(|column| columns[column]).collect();
    }
}

impl Search<'_> {
    /// Appends the columns of the `terms` times a `multiplier`.
    fn add_line(
        &mut self,
        multiplier: MonomialId,
        terms: &[Term],
        options: &Options,
    ) -> Result<()> {
        let Layout { columns, entries } = &mut self.layout;
        let Division {
            rules,
            has_remainders,
            ..
        } = *self.division;
        let start = entries.len();
        entries.extend(terms.iter().map(|term| term.monomial));
        self.table
            .multiply_each(multiplier, &mut entries[start..])?;
        for (entry, &Term { component, .. }) in entries[start..].iter_mut().zip(terms) {
            let term = Term {
                monomial: *entry,
                component,
            };
            *entry = match self.column_of.entry(term) {
                Entry::Occupied(known) => *known.get(),
                Entry::Vacant(new) => {
                    let reducer = first_reducer(self.table, rules, term);
                    if reducer.is_none() && !has_remainders {
                        *new.insert(NO_COLUMN)
                    } else {
                        columns.push(Column {
                            term,
                            reducer,
                            start: 0,
                        });
                        *new.insert(columns.len() as u32 - 1)
                    }
                }
            };
        }
        options.spend(STEPS_PER_COLUMN + STEPS_PER_ENTRY * terms.len());
        Ok(())
    }

    async fn pause(&self, line: usize, options: &Options) -> Result<()> {
        if !line.is_multiple_of(LINES_PER_CHECK) {
            return Ok(());
        }
        let bytes = BYTES_PER_ENTRY * self.layout.entries.len()
            + BYTES_PER_COLUMN * self.layout.columns.len();
        options.hold_briefly(bytes);
        options.check_memory("a matrix of the resolution", bytes as f64)?;
        options.pause().await
    }
}

/// The multiple that leads with `term` of the first rule that has one. A syzygy's own leading term then comes from a
/// later rule than any that cancels it, as the frame assumes.
fn first_reducer(table: &mut MonomialTable, rules: &Level, term: Term) -> Option<Term> {
    let mut siblings = rules.by_component[term.component as usize].clone();
    let rule = siblings.find(|&rule| table.divides(rules.leads[rule].monomial, term.monomial))?;
    Some(Term {
        monomial: table.quotient(term.monomial, rules.leads[rule].monomial),
        component: rule as u32,
    })
}
