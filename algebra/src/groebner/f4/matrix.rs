//! Symbolic preprocessing: laying out the rows to reduce, and a reducer for every reducible
//! monomial that they or the reducers mention. No coefficient is touched.

use hashbrown::HashMap;

use super::super::pairs::Pairs;
use super::super::table::Id;
use super::batch::{Batch, RuleId};
use crate::{Options, Result, parallel};

/// One batch times one monomial.
#[derive(Debug)]
pub(super) struct Group {
    pub(super) batch: usize,
    /// The column of each multiplied tail monomial, as far as any rule in use reaches.
    pub(super) columns: Vec<u32>,
}

/// One rule of a group.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Multiple {
    pub(super) group: u32,
    pub(super) rule: u32,
    /// The column of the multiplied lead, or [`NO_LEAD`] for a tail alone.
    pub(super) lead: u32,
}

pub(super) const NO_LEAD: u32 = u32::MAX;

/// A reducer, and where the group's next one ends. Its columns from there on lie between the two
/// leads, so they take the sum over this reducer and the group's earlier ones, once.
#[derive(Clone, Copy, Debug)]
pub(super) struct Reducer {
    pub(super) multiple: Multiple,
    pub(super) start: u32,
}

/// Columns are numbered by increasing monomial.
#[derive(Debug)]
pub(super) struct Matrix {
    pub(super) monomials: Vec<Id>,
    pub(super) groups: Vec<Group>,
    /// Largest lead first.
    pub(super) reducers: Vec<Reducer>,
    /// The rows to reduce.
    pub(super) rows: Vec<Multiple>,
    /// The columns with no reducer.
    pub(super) free: Vec<u32>,
    /// About how many entries the rows and reducers have.
    pub(super) size: usize,
}

impl Matrix {
    /// The monomial of a column, numbered among the free ones.
    pub(super) fn free_monomial(&self, column: u32) -> Id {
        self.monomials[self.free[column as usize] as usize]
    }
}

pub(super) struct Builder<'a> {
    pairs: &'a mut Pairs,
    batches: &'a [Batch],
    /// The rule of each basis element.
    basis: &'a [RuleId],
    groups: Vec<Group>,
    group_of: HashMap<(u32, Id), u32>,
    reducers: Vec<Multiple>,
    rows: Vec<Multiple>,
    /// For each monomial of the table, zero until it is met.
    marks: Vec<u32>,
    monomials: Vec<Id>,
    size: usize,
}

const MET: u32 = 1;
const HAS_REDUCER: u32 = 2;

impl<'a> Builder<'a> {
    pub(super) fn new(pairs: &'a mut Pairs, batches: &'a [Batch], basis: &'a [RuleId]) -> Self {
        let (groups, reducers, rows, monomials) = Default::default();
        let marks = vec![0; pairs.table.len()];
        Self {
            pairs,
            batches,
            basis,
            groups,
            group_of: HashMap::new(),
            reducers,
            rows,
            marks,
            monomials,
            size: 0,
        }
    }

    /// Adds the multiple of `rule` that leads with `lead`, as a row to reduce.
    pub(super) fn add_row(&mut self, rule: RuleId, lead: Id) -> Result<()> {
        let multiple = self.multiply(rule, lead)?;
        self.meet(lead);
        self.rows.push(multiple);
        Ok(())
    }

    /// Adds the tail of `rule` as a row to reduce.
    pub(super) fn add_tail(&mut self, rule: RuleId) -> Result<()> {
        let multiple = self.multiply(rule, self.lead_of(rule))?;
        self.rows.push(Multiple { lead: NO_LEAD, ..multiple });
        Ok(())
    }

    /// Adds the multiple of `rule` that leads with `lead`, as that monomial's one reducer.
    pub(super) fn add_reducer(&mut self, rule: RuleId, lead: Id) -> Result<()> {
        let multiple = self.multiply(rule, lead)?;
        self.meet(lead);
        self.marks[lead as usize] = HAS_REDUCER;
        self.reducers.push(multiple);
        Ok(())
    }

    fn lead_of(&self, (batch, rule): RuleId) -> Id {
        self.batches[batch as usize].rules[rule as usize].lead
    }

    fn multiply(&mut self, (batch, rule): RuleId, lead: Id) -> Result<Multiple> {
        let multiplier = self.pairs.table.quotient(lead, self.lead_of((batch, rule)));
        let group = *self.group_of.entry((batch, multiplier)).or_insert_with(|| {
            self.groups.push(Group { batch: batch as usize, columns: Vec::new() });
            self.groups.len() as u32 - 1
        });
        let batch = &self.batches[batch as usize];
        let tail = &batch.support[..batch.rules[rule as usize].length];
        let mut columns = std::mem::take(&mut self.groups[group as usize].columns);
        columns.reserve_exact(tail.len().saturating_sub(columns.len()));
        for &monomial in tail.iter().skip(columns.len()) {
            let product = self.pairs.table.product(multiplier, monomial)?;
            self.meet(product);
            columns.push(product);
        }
        self.groups[group as usize].columns = columns;
        self.size += tail.len() + 1;
        Ok(Multiple { group, rule, lead })
    }

    #[inline]
    fn meet(&mut self, monomial: Id) {
        if self.marks.len() <= monomial as usize {
            self.marks.resize(self.pairs.table.len() + 64, 0);
        }
        if self.marks[monomial as usize] == 0 {
            self.marks[monomial as usize] = MET;
            self.monomials.push(monomial);
        }
    }

    pub(super) fn finish(mut self, options: &Options) -> Result<Matrix> {
        let mut searched = 0;
        while searched < self.monomials.len() {
            let wave = &self.monomials[searched..];
            let divisors =
                parallel::map(wave.len(), wave.len() * (50 + self.basis.len() / 4), |i| {
                    (self.marks[wave[i] as usize] == MET)
                        .then(|| self.pairs.divisor(wave[i]))
                        .flatten()
                });
            for divisor in divisors {
                if let Some(element) = divisor {
                    self.add_reducer(self.basis[element], self.monomials[searched])?;
                }
                searched += 1;
                if searched % 256 == 0 {
                    options.check()?;
                }
            }
        }
        Ok(self.number_columns())
    }

    fn number_columns(self) -> Matrix {
        let Self {
            mut monomials,
            mut groups,
            mut reducers,
            mut rows,
            marks: mut column_of,
            size,
            ..
        } = self;
        self.pairs.table.sort(&mut monomials);
        let mut free = Vec::new();
        for (column, &monomial) in (0..).zip(&monomials) {
            if std::mem::replace(&mut column_of[monomial as usize], column) == MET {
                free.push(column);
            }
        }
        let leads = reducers
            .iter_mut()
            .chain(&mut rows)
            .map(|row| &mut row.lead)
            .filter(|lead| **lead != NO_LEAD);
        leads.for_each(|monomial| *monomial = column_of[*monomial as usize]);
        for group in &mut groups {
            group.columns.iter_mut().for_each(|monomial| *monomial = column_of[*monomial as usize]);
        }

        reducers.sort_unstable_by_key(|reducer| reducer.lead);
        let mut covered = vec![0; groups.len()];
        let schedule = reducers.into_iter().map(|multiple| {
            let batch = &self.batches[groups[multiple.group as usize].batch];
            let length = batch.rules[multiple.rule as usize].length as u32;
            Reducer {
                multiple,
                start: std::mem::replace(&mut covered[multiple.group as usize], length),
            }
        });
        let mut reducers: Vec<_> = schedule.collect();
        reducers.reverse();
        Matrix { monomials, groups, reducers, rows, free, size }
    }
}
