//! Symbolic preprocessing: finding a reducer for every reducible monomial that the rows of a matrix,
//! or the reducers themselves, mention. No coefficient is touched.
//!
//! The search goes in waves. Each wave looks for divisors of the monomials that the last one met, and
//! then multiplies out the tails of the reducers that it found. Both halves run on all threads.

use std::cmp::Reverse;

use hashbrown::HashMap;

use super::batch::{Batch, Dividend, RuleId};
use super::matrix::{Group, Multiple, NO_LEAD, Reducer, SymbolicMatrix};
use crate::error::Result;
use crate::groebner::pairs::Pairs;
use crate::groebner::table::{MonomialId, MonomialTable, UNKNOWN};
use crate::options::Options;
use crate::parallel;

/// About this many products are looked up at once. The new ones among them then join the table, so that
/// the next look-ups find them.
const PRODUCTS_AT_ONCE: usize = 1 << 16;

/// Nor are more looked up at once than one for this many that were looked up before.
const KNOWN_PER_NEW_PRODUCT: usize = 8;

/// The cost of looking up a product, in the steps of [`parallel::map`].
const STEPS_PER_PRODUCT: usize = 12;

/// The search for a divisor costs this many steps, and one more for every few elements of the basis.
const STEPS_PER_SEARCH: usize = 50;
const ELEMENTS_PER_STEP: usize = 4;

/// The whole cost of a column: its monomial, its reducer and its place in the sort.
const STEPS_PER_COLUMN: usize = 250;

/// About what a column takes in memory, in the table and later in a block.
const BYTES_PER_COLUMN: usize = 256;

/// The marks run this far ahead of the table, so that they need not grow with each new monomial.
const SPARE_MARKS: usize = 64;

/// What is known of a monomial of the table. These are plain numbers, since each is replaced in the
/// end by the monomial's column.
const NOT_MET: u32 = 0;
const MET: u32 = 1;
const HAS_REDUCER: u32 = 2;

/// The multiplier of a group, and how long its list of columns is to be.
#[derive(Clone, Copy)]
struct Demand {
    multiplier: MonomialId,
    length: usize,
}

/// Monomials of a batch, to be multiplied out and appended to the list of a group.
struct Extension<'a> {
    group: usize,
    multiplier: MonomialId,
    monomials: &'a [MonomialId],
}

/// A matrix in the making. Until its columns are numbered, monomials stand in their place.
pub(super) struct Preprocessor<'a> {
    pairs: &'a mut Pairs,
    /// The monomials and multipliers of this matrix alone. Most are never seen again, and would push
    /// the table of the run out of the cache.
    table: MonomialTable,
    batches: &'a [Batch],
    /// The rule of each basis element.
    basis: &'a [RuleId],
    rows: Vec<Multiple>,
    reducers: Vec<Multiple>,
    groups: Vec<Group>,
    /// The group of each batch and multiplier.
    group_of: HashMap<(u32, MonomialId), u32>,
    demands: Vec<Demand>,
    /// The groups whose lists are shorter than is demanded.
    unfinished: Vec<usize>,
    column_lists: Vec<MonomialId>,
    /// In the order in which they were met.
    monomials: Vec<MonomialId>,
    marks: Vec<u32>,
    entry_count: usize,
}

impl<'a> Preprocessor<'a> {
    pub(super) fn new(
        pairs: &'a mut Pairs,
        batches: &'a [Batch],
        basis: &'a [RuleId],
        expected_width: usize,
    ) -> Self {
        Self {
            marks: Vec::new(),
            table: pairs.table.companion(expected_width),
            pairs,
            batches,
            basis,
            rows: Vec::new(),
            reducers: Vec::new(),
            groups: Vec::new(),
            group_of: HashMap::new(),
            demands: Vec::new(),
            unfinished: Vec::new(),
            column_lists: Vec::new(),
            monomials: Vec::new(),
            entry_count: 0,
        }
    }

    /// Adds a row to reduce.
    pub(super) fn add_row(&mut self, Dividend { rule, lead }: Dividend) {
        let words = self
            .pairs
            .table
            .words(lead.unwrap_or(rule.get(self.batches).lead));
        let own_lead = self.table.intern_packed(words);
        let mut multiple = self.multiple(rule, own_lead);
        match lead {
            Some(_) => self.meet(own_lead),
            None => multiple.lead = NO_LEAD,
        }
        self.rows.push(multiple);
    }

    /// The matrix of the rows, with all the reducers that they call for.
    pub(super) async fn finish(mut self, options: &Options) -> Result<SymbolicMatrix> {
        self.multiply_tails(options).await?;
        let mut searched = 0;
        while searched < self.monomials.len() {
            let wave = searched..self.monomials.len();
            searched = wave.end;
            options.spend(wave.len() * STEPS_PER_COLUMN);
            self.find_reducers(wave);
            self.multiply_tails(options).await?;
        }
        // These are freed first, which keeps the peak of memory down.
        self.group_of = HashMap::new();
        self.demands = Vec::new();
        Ok(self.number_columns())
    }

    /// Gives a reducer to each reducible monomial among those at these `places` of the list.
    fn find_reducers(&mut self, places: std::ops::Range<usize>) {
        let wave = &self.monomials[places.clone()];
        let steps = wave.len() * (STEPS_PER_SEARCH + self.basis.len() / ELEMENTS_PER_STEP);
        let divisors = parallel::map(wave.len(), steps, |i| {
            self.pairs
                .divisor_among(&self.pairs.divisors, self.table.words(wave[i]))
        });
        for (place, divisor) in places.zip(divisors) {
            if let Some(element) = divisor {
                let lead = self.monomials[place];
                let reducer = self.multiple(self.basis[element], lead);
                self.marks[lead as usize] = HAS_REDUCER;
                self.reducers.push(reducer);
            }
        }
    }

    /// The multiple of a rule that leads with `lead`. Its tail is left to
    /// [`multiply_tails`](Self::multiply_tails).
    fn multiple(&mut self, id: RuleId, lead: MonomialId) -> Multiple {
        let rule = id.get(self.batches);
        let multiplier = self.table.quotient(lead, self.pairs.table.words(rule.lead));
        let group = *self
            .group_of
            .entry((id.batch, multiplier))
            .or_insert_with(|| {
                self.groups.push(Group {
                    batch: id.batch,
                    start: 0,
                    length: 0,
                });
                self.demands.push(Demand {
                    multiplier,
                    length: 0,
                });
                self.groups.len() as u32 - 1
            });
        let demand = &mut self.demands[group as usize];
        let was_finished = demand.length == self.groups[group as usize].length;
        if rule.length > demand.length {
            demand.length = rule.length;
            if was_finished {
                self.unfinished.push(group as usize);
            }
        }
        self.entry_count += rule.length + 1;
        Multiple {
            group,
            place: id.place,
            lead,
        }
    }

    /// Extends the lists of the unfinished groups as far as is demanded.
    async fn multiply_tails(&mut self, options: &Options) -> Result<()> {
        let mut unfinished = std::mem::take(&mut self.unfinished).into_iter().peekable();
        while unfinished.peek().is_some() {
            options.hold_briefly(
                BYTES_PER_COLUMN * self.monomials.len() + size_of_val(&self.column_lists[..]),
            );
            options.pause().await?;
            let mut extensions = Vec::new();
            let mut product_count = 0;
            // While the table is young most products are new, and would be looked up twice.
            let at_once = PRODUCTS_AT_ONCE.min(self.column_lists.len() / KNOWN_PER_NEW_PRODUCT + 1);
            while let Some(group) = unfinished.next_if(|_| product_count < at_once) {
                let extension = self.extension(group);
                product_count += extension.monomials.len();
                extensions.push(extension);
            }
            options.spend(STEPS_PER_PRODUCT * product_count);
            // Most products are in the table already, and threads find those side by side.
            let known = parallel::map(extensions.len(), STEPS_PER_PRODUCT * product_count, |i| {
                let Extension {
                    multiplier,
                    monomials,
                    ..
                } = extensions[i];
                self.table
                    .known_products(multiplier, &self.pairs.table, monomials)
            });
            for (extension, products) in extensions.iter().zip(known) {
                self.extend_group(extension, products)?;
            }
        }
        Ok(())
    }

    fn extension(&self, group: usize) -> Extension<'a> {
        let Group { batch, length, .. } = self.groups[group];
        let demand = self.demands[group];
        Extension {
            group,
            multiplier: demand.multiplier,
            monomials: &self.batches[batch as usize].support[length..demand.length],
        }
    }

    /// Completes the `products` of an `extension`, of which some are [`UNKNOWN`], and appends them.
    fn extend_group(
        &mut self,
        extension: &Extension<'_>,
        mut products: Vec<MonomialId>,
    ) -> Result<()> {
        for (product, &monomial) in products.iter_mut().zip(extension.monomials) {
            if *product == UNKNOWN {
                *product =
                    self.table
                        .product(extension.multiplier, &mut self.pairs.table, monomial)?;
            }
            self.meet(*product);
        }
        // A list must be in one piece, so what it already has moves to the end.
        let group = &mut self.groups[extension.group];
        let old_start = std::mem::replace(&mut group.start, self.column_lists.len());
        self.column_lists
            .extend_from_within(old_start..old_start + group.length);
        group.length += products.len();
        self.column_lists.extend(products);
        Ok(())
    }

    /// Gives `monomial` a column, unless it has one.
    #[inline]
    fn meet(&mut self, monomial: MonomialId) {
        if self.marks.len() <= monomial as usize {
            self.marks.resize(self.table.len() + SPARE_MARKS, NOT_MET);
        }
        if self.marks[monomial as usize] == NOT_MET {
            self.marks[monomial as usize] = MET;
            self.monomials.push(monomial);
        }
    }

    /// Sorts the monomials, and replaces each by its column.
    fn number_columns(mut self) -> SymbolicMatrix {
        self.table.sort(&mut self.monomials);
        self.pairs.table.widen_keys_for(&self.table);
        let mut column_of = self.marks;
        let mut free = Vec::new();
        let mut free_monomials = Vec::new();
        for (column, &monomial) in (0..).zip(&self.monomials) {
            let mark = std::mem::replace(&mut column_of[monomial as usize], column);
            if mark != HAS_REDUCER {
                free.push(column);
                free_monomials.extend(self.table.words(monomial));
            }
        }
        drop(self.table);
        for multiple in self.reducers.iter_mut().chain(&mut self.rows) {
            if multiple.lead != NO_LEAD {
                multiple.lead = column_of[multiple.lead as usize];
            }
        }
        for monomial in &mut self.column_lists {
            *monomial = column_of[*monomial as usize];
        }
        let reducers = schedule(self.reducers, &self.groups, self.batches);

        // The rows were added first, so their groups come first, and only those are needed any more.
        let last_group = self.rows.iter().map(|row| row.group as usize).max();
        self.groups.truncate(last_group.map_or(0, |last| last + 1));
        self.groups.shrink_to_fit();
        self.column_lists.shrink_to_fit();
        SymbolicMatrix {
            width: self.monomials.len(),
            free_monomials,
            rows: self.rows,
            groups: self.groups,
            reducers,
            column_lists: self.column_lists,
            free,
            entry_count: self.entry_count,
        }
    }
}

/// Lays the reducers out in the order of the sweep, each with its stretch and its group's slot.
fn schedule(mut multiples: Vec<Multiple>, groups: &[Group], batches: &[Batch]) -> Vec<Reducer> {
    #[derive(Clone, Copy, Default)]
    struct GroupState {
        /// The length of the longest reducer seen so far.
        covered: u32,
        /// How many reducers still need room in a slot.
        unplaced: u32,
        slot: u32,
    }

    multiples.sort_unstable_by_key(|multiple| Reverse(multiple.lead));
    let mut states = vec![GroupState::default(); groups.len()];
    let mut stretch_starts = vec![0; multiples.len()];
    for (multiple, stretch_start) in multiples.iter().zip(&mut stretch_starts).rev() {
        let state = &mut states[multiple.group as usize];
        *stretch_start = state.covered;
        state.covered = multiple.rule(groups).get(batches).length as u32;
        state.unplaced += 1;
    }

    // Slots are handed out in the order of the sweep, which then moves through them steadily.
    let mut next_slot = 0;
    let mut reducers = Vec::with_capacity(multiples.len());
    for (multiple, stretch_start) in multiples.into_iter().zip(stretch_starts) {
        let state = &mut states[multiple.group as usize];
        if state.unplaced > 0 {
            state.slot = next_slot;
            next_slot += std::mem::take(&mut state.unplaced);
        }
        reducers.push(Reducer {
            lead: multiple.lead,
            rule: multiple.rule(groups),
            stretch_start,
            list_start: groups[multiple.group as usize].start,
            slot: state.slot,
        });
    }
    reducers
}
