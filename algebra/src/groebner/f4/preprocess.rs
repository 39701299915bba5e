//! Symbolic preprocessing: finding a reducer for every reducible monomial that the rows of a matrix,
//! or the reducers themselves, mention. No coefficient is touched.
//!
//! The search goes in waves. Each wave looks for divisors of the monomials that the last one met, and
//! then multiplies out the tails of the reducers that it found. Both halves run on all threads.

use hashbrown::HashMap;
use hashbrown::hash_map::Entry;

use super::batch::{Batch, Dividend, RuleId};
use super::matrix::{Group, Multiple, NO_LEAD, SymbolicMatrix};
use super::schedule::schedule;
use crate::error::Result;
use crate::groebner::pairs::Pairs;
use crate::groebner::table::{Memo, Memos, MonomialId, MonomialTable, Multiplier, UNKNOWN};
use crate::options::Options;
use crate::parallel;

/// Threads look up about this many products at once. The new ones among them then join the table, so that
/// the next look-ups find them.
const PRODUCTS_AT_ONCE: usize = 1 << 16;

/// Nor are more looked up at once than one for this many that were looked up before.
const KNOWN_PER_NEW_PRODUCT: usize = 8;

/// A table of fewer monomials fits in the cache of one core, and is slower if threads pass it around.
const FEWEST_SHARED_MONOMIALS: usize = 1 << 15;

/// One thread alone looks up this many, whose slots are then still in the first cache.
const PRODUCTS_AT_ONCE_ALONE: usize = 256;

/// The cost of looking up a product, in the steps of [`parallel::map`].
const STEPS_PER_PRODUCT: usize = 8;

/// The search for a divisor costs this many steps, and one more for every few elements of the basis.
const STEPS_PER_SEARCH: usize = 40;
const ELEMENTS_PER_STEP: usize = 128;

/// The whole cost of a column: its monomial, its reducer and its place in the sort.
const STEPS_PER_COLUMN: usize = 130;

/// About what a column takes in memory, in the table and later in a block.
const BYTES_PER_COLUMN: usize = 256;

/// The work that went into the layout of a `matrix`.
pub(super) fn layout_steps(matrix: &SymbolicMatrix) -> usize {
    STEPS_PER_PRODUCT * matrix.column_lists.len() + STEPS_PER_COLUMN * matrix.width
}

/// The multiplier of a group, and how long its list of columns is to be.
#[derive(Clone, Copy)]
struct Demand {
    multiplier: Multiplier,
    length: usize,
}

/// Monomials of a batch, to be multiplied out into the list of a group.
struct Extension<'a> {
    multiplier: Multiplier,
    memo: Option<Memo>,
    monomials: &'a [MonomialId],
    /// Where the products go among the lists.
    start: usize,
    /// Whether all of those have been found.
    is_complete: bool,
}

/// A matrix in the making. Until its columns are numbered, monomials stand in their place.
pub(super) struct Preprocessor<'a> {
    pairs: &'a mut Pairs,
    /// The monomials of the columns, in the order in which they were met. Most are never seen again,
    /// and would push the table of the run out of the cache.
    table: MonomialTable,
    memos: Memos,
    batches: &'a [Batch],
    /// The rule of each basis element.
    basis: &'a [RuleId],
    rows: Vec<Multiple>,
    /// For each monomial that has been searched, its reducer if it has one.
    reducers: Vec<Option<Multiple>>,
    groups: Vec<Group>,
    /// The group for a batch of several rules and the hash of a multiplier.
    group_of: HashMap<(u32, u64), u32>,
    demands: Vec<Demand>,
    /// The groups whose lists are shorter than is demanded.
    unfinished: Vec<usize>,
    column_lists: Vec<MonomialId>,
    entry_count: usize,
}

impl<'a> Preprocessor<'a> {
    /// The `column_lists` only lend their room.
    pub(super) fn new(
        pairs: &'a mut Pairs,
        batches: &'a [Batch],
        basis: &'a [RuleId],
        expected_width: usize,
        mut column_lists: Vec<MonomialId>,
    ) -> Self {
        column_lists.clear();
        Self {
            table: pairs.table.companion(expected_width),
            memos: Memos::default(),
            pairs,
            batches,
            basis,
            rows: Vec::new(),
            reducers: Vec::new(),
            groups: Vec::new(),
            group_of: HashMap::new(),
            demands: Vec::new(),
            unfinished: Vec::new(),
            column_lists,
            entry_count: 0,
        }
    }

    /// Adds a row to reduce.
    pub(super) fn add_row(&mut self, Dividend { rule, lead }: Dividend) {
        let row = match lead {
            Some(lead) => {
                let lead = self.table.intern_packed(self.pairs.table.words(lead));
                self.multiple(rule, lead)
            }
            None => self.join_group(rule, Multiplier::One, NO_LEAD),
        };
        self.rows.push(row);
    }

    /// The matrix of the rows, with all the reducers that they call for.
    pub(super) async fn finish(mut self, options: &Options) -> Result<SymbolicMatrix> {
        self.multiply_tails(options).await?;
        while self.reducers.len() < self.table.len() {
            self.find_reducers(options);
            self.multiply_tails(options).await?;
        }
        // These are freed first, which keeps the peak of memory down.
        self.group_of = HashMap::new();
        self.demands = Vec::new();
        self.memos = Memos::default();
        Ok(self.number_columns())
    }

    /// Gives a reducer to each reducible monomial of the last wave.
    fn find_reducers(&mut self, options: &Options) {
        let first = self.reducers.len();
        let count = self.table.len() - first;
        options.spend(count * STEPS_PER_COLUMN);
        let steps = count * (STEPS_PER_SEARCH + self.basis.len() / ELEMENTS_PER_STEP);
        let divisors = parallel::map(count, steps, |i| {
            let words = self.table.words((first + i) as MonomialId);
            self.pairs.divisor_among(&self.pairs.divisors, words)
        });
        for (lead, divisor) in (first as MonomialId..).zip(divisors) {
            let reducer = divisor.map(|element| self.multiple(self.basis[element], lead));
            self.reducers.push(reducer);
        }
    }

    /// The multiple of a rule that leads with `lead`.
    #[inline]
    fn multiple(&mut self, id: RuleId, lead: MonomialId) -> Multiple {
        let multiplier = Multiplier::Quotient {
            dividend: lead,
            divisor: id.get(self.batches).lead,
        };
        self.join_group(id, multiplier, lead)
    }

    /// A rule times a `multiplier`. Its tail is left to [`multiply_tails`](Self::multiply_tails).
    #[inline]
    fn join_group(&mut self, id: RuleId, multiplier: Multiplier, lead: MonomialId) -> Multiple {
        let length = id.get(self.batches).length;
        let group = self.group(id.batch, multiplier);
        let demand = &mut self.demands[group as usize];
        let was_finished = demand.length == self.groups[group as usize].length;
        if length > demand.length {
            demand.length = length;
            if was_finished {
                self.unfinished.push(group as usize);
            }
        }
        self.entry_count += length + 1;
        Multiple {
            group,
            place: id.place,
            lead,
        }
    }

    /// The group of a `batch` times a `multiplier`. Sharing one only saves work, so a collision of
    /// hashes starts another.
    #[inline]
    fn group(&mut self, batch: u32, multiplier: Multiplier) -> u32 {
        let source = &self.pairs.table;
        let new = self.groups.len() as u32;
        if self.batches[batch as usize].rules.len() > 1 {
            match self
                .group_of
                .entry((batch, self.table.hash_of(multiplier, source)))
            {
                Entry::Occupied(entry) => {
                    let known = self.demands[*entry.get() as usize].multiplier;
                    if self.table.are_same(known, multiplier, source) {
                        return *entry.get();
                    }
                }
                Entry::Vacant(entry) => {
                    entry.insert(new);
                }
            }
        }
        self.groups.push(Group {
            batch,
            start: 0,
            length: 0,
        });
        self.demands.push(Demand {
            multiplier,
            length: 0,
        });
        new
    }

    /// Extends the lists of the unfinished groups as far as is demanded.
    async fn multiply_tails(&mut self, options: &Options) -> Result<()> {
        let mut unfinished = std::mem::take(&mut self.unfinished).into_iter().peekable();
        let mut extensions = Vec::new();
        while unfinished.peek().is_some() {
            options.hold_briefly(
                BYTES_PER_COLUMN * self.table.len()
                    + size_of_val(&self.column_lists[..])
                    + self.memos.bytes(),
            );
            options.pause().await?;
            extensions.clear();
            let mut product_count = 0;
            // While the table is young most products are new, and threads would look them up twice.
            let at_once = PRODUCTS_AT_ONCE.min(self.column_lists.len() / KNOWN_PER_NEW_PRODUCT + 1);
            while let Some(group) = unfinished.next_if(|_| product_count < at_once) {
                let extension = self.extend_list(group);
                product_count += extension.monomials.len();
                extensions.push(extension);
            }
            let steps = STEPS_PER_PRODUCT * product_count;
            options.spend(steps);
            if self.table.len() >= FEWEST_SHARED_MONOMIALS && parallel::is_shared(steps) {
                self.find_products_side_by_side(&mut extensions);
                self.complete_products(&extensions)?;
                continue;
            }
            let run_length = PRODUCTS_AT_ONCE_ALONE * extensions.len() / (product_count + 1) + 1;
            for run in extensions.chunks_mut(run_length) {
                for extension in run.iter_mut() {
                    let products = &mut self.column_lists[extension.start..];
                    extension.find_products(&self.table, &self.memos, &self.pairs.table, products);
                }
                self.complete_products(run)?;
            }
        }
        Ok(())
    }

    /// Makes room for the demanded length of a group's list.
    fn extend_list(&mut self, group: usize) -> Extension<'a> {
        let Demand { multiplier, length } = self.demands[group];
        let group = &mut self.groups[group];
        let old_start = std::mem::replace(&mut group.start, self.column_lists.len());
        let old_length = std::mem::replace(&mut group.length, length);
        if old_length > 0 {
            // A list must be in one piece, so what it already has moves to the end.
            self.column_lists
                .extend_from_within(old_start..old_start + old_length);
        }
        self.column_lists.resize(group.start + length, UNKNOWN);
        let source = &self.pairs.table;
        Extension {
            multiplier,
            memo: self
                .memos
                .count(&self.table, multiplier, source, length - old_length),
            monomials: &self.batches[group.batch as usize].support[old_length..length],
            start: group.start + old_length,
            is_complete: false,
        }
    }

    /// The `extensions` must come in the order of their lists.
    fn find_products_side_by_side(&mut self, extensions: &mut [Extension<'_>]) {
        let mut lists = &mut self.column_lists[..];
        let mut tasks = Vec::with_capacity(extensions.len());
        for extension in extensions.iter_mut().rev() {
            let (earlier, products) = lists.split_at_mut(extension.start);
            lists = earlier;
            tasks.push((extension, products));
        }
        parallel::for_each_mut(&mut tasks, parallel::ALWAYS, |(extension, products)| {
            extension.find_products(&self.table, &self.memos, &self.pairs.table, products);
        });
    }

    /// Fills in the products of the `extensions` that were not found.
    fn complete_products(&mut self, extensions: &[Extension<'_>]) -> Result<()> {
        for extension in extensions.iter().filter(|extension| !extension.is_complete) {
            self.table.complete_products(
                extension.multiplier,
                &mut self.pairs.table,
                extension.monomials,
                &mut self.column_lists[extension.start..],
                self.memos.entries(extension.memo),
            )?;
        }
        Ok(())
    }

    /// Sorts the monomials, and replaces each by its column.
    fn number_columns(mut self) -> SymbolicMatrix {
        let mut monomials: Vec<_> = (0..self.table.len() as MonomialId).collect();
        self.table.sort(&mut monomials);
        self.pairs.table.widen_keys_for(&self.table);
        let mut column_of = vec![0; monomials.len()];
        let mut reducers = Vec::with_capacity(monomials.len());
        let mut free = Vec::new();
        let mut free_monomials = Vec::new();
        for (column, &monomial) in (0..).zip(&monomials) {
            column_of[monomial as usize] = column;
            if let Some(reducer) = self.reducers[monomial as usize] {
                reducers.push(Multiple {
                    lead: column,
                    ..reducer
                });
            } else {
                free.push(column);
                free_monomials.extend(self.table.words(monomial).iter().copied());
            }
        }
        drop((self.table, self.reducers));
        for row in self.rows.iter_mut().filter(|row| row.lead != NO_LEAD) {
            row.lead = column_of[row.lead as usize];
        }
        let steps = self.column_lists.len();
        let renumber = |monomial: &mut u32| *monomial = column_of[*monomial as usize];
        let ((reducers, slot_count), ()) = parallel::join(
            steps,
            || schedule(&reducers, &self.groups, self.batches),
            || parallel::for_each_mut(&mut self.column_lists, steps, renumber),
        );
        let mut places = column_of;
        let leads = reducers.iter().map(|reducer| reducer.lead);
        for (place, column) in (0..).zip(leads.chain(free.iter().copied())) {
            places[column as usize] = place;
        }

        // The rows were added first, so their groups come first, and only those are needed any more.
        let last_group = self.rows.iter().map(|row| row.group as usize).max();
        self.groups.truncate(last_group.map_or(0, |last| last + 1));
        self.groups.shrink_to_fit();
        self.column_lists.shrink_to_fit();
        SymbolicMatrix {
            width: monomials.len(),
            free_monomials,
            rows: self.rows,
            groups: self.groups,
            reducers,
            slot_count,
            column_lists: self.column_lists,
            free,
            places,
            entry_count: self.entry_count,
        }
    }
}

impl Extension<'_> {
    #[inline]
    fn find_products(
        &mut self,
        table: &MonomialTable,
        memos: &Memos,
        source: &MonomialTable,
        products: &mut [MonomialId],
    ) {
        let products = &mut products[..self.monomials.len()];
        self.is_complete = match self.memo {
            Some(memo) => memos.find_products(memo, self.monomials, products),
            None => table.find_products(self.multiplier, source, self.monomials, products),
        };
    }
}
