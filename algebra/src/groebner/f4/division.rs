//! The division algorithm on one row, in place of a matrix.
//!
//! A matrix pays when its rows share their reducers. Where they do not, it only gathers unrelated
//! divisions in one table, which is far too large for the cache. A row that is divided alone needs only
//! its [`Frontier`], and meets no reducer for a term that has cancelled.
//!
//! This is a twin of `polynomial/division.rs` on F4's rules and packed monomials, which also writes
//! down its [`Script`] for a replay.

use std::sync::OnceLock;

use super::batch::{Batch, Dividend, RuleId, Tails};
use crate::field::block::{BlockArithmetic, Element};
use crate::groebner::pairs::{Divisors, Pairs};
use crate::groebner::table::{Frontier, Keys, hash};
use crate::ring::Ring;

/// Exponents may grow by this many bits beyond those of the run so far.
const SPARE_BITS: u32 = 1;

/// The costs of a division, for each term that it adds and for each monomial that it drops or passes.
const STEPS_PER_TERM: usize = 10;
const STEPS_PER_CANCELLATION: usize = 50;
const STEPS_PER_MONOMIAL: usize = 120;

/// One reducer in this many, chosen by its hash, joins the sample.
const SAMPLING_INTERVAL: u64 = 8;

/// The rules of a run, with their monomials as records.
pub(super) struct Rules<'a, A: BlockArithmetic> {
    arithmetic: &'a A,
    pairs: &'a Pairs,
    basis: &'a [RuleId],
    batches: &'a [Batch],
    tails: &'a [Tails<A::Scalar>],
    keys: Keys,
    /// For each batch that is in use, the records of its leads and then of its support.
    records: Vec<OnceLock<Vec<u64>>>,
}

impl<'a, A: BlockArithmetic> Rules<'a, A> {
    /// `None` if the order gives no keys.
    pub(super) fn new(
        arithmetic: &'a A,
        pairs: &'a Pairs,
        basis: &'a [RuleId],
        batches: &'a [Batch],
        tails: &'a [Tails<A::Scalar>],
    ) -> Option<Self> {
        Some(Self {
            arithmetic,
            pairs,
            basis,
            batches,
            tails,
            keys: pairs.table.keys(SPARE_BITS)?,
            records: vec![OnceLock::new(); batches.len()],
        })
    }

    /// The records of the lead and of the tail of a `rule`.
    fn records(&self, rule: RuleId) -> (&[u64], &[u64]) {
        let batch = &self.batches[rule.batch as usize];
        let records = self.records[rule.batch as usize].get_or_init(|| {
            let leads = batch.rules.iter().map(|rule| rule.lead);
            self.keys.records(
                &self.pairs.table,
                leads.chain(batch.support.iter().copied()),
            )
        });
        let length = self.keys.record_length();
        let (leads, support) = records.split_at(batch.rules.len() * length);
        let lead = &leads[rule.place as usize * length..][..length];
        (lead, &support[..rule.get(self.batches).length * length])
    }
}

/// What became of one monomial of a division.
#[derive(Clone, Copy, Debug)]
enum Fate {
    Cancelled,
    Remains,
    ReducedBy(RuleId),
}

/// The arithmetic of a division, without its monomials.
#[derive(Debug, Default)]
pub(super) struct Script {
    /// The rule of the dividend, and whether its lead belongs to it.
    pub(super) dividend: (RuleId, bool),
    /// The slot of each monomial that was passed, with its fate.
    fates: Vec<(u32, Fate)>,
    /// The slots of all the terms that were added, in turn.
    targets: Vec<u32>,
    slot_count: usize,
    /// Whether the remainder has a term.
    pub(super) has_remainder: bool,
}

/// A division in progress.
pub(super) struct Division<'a, A: BlockArithmetic> {
    rules: &'a Rules<'a, A>,
    divisors: &'a Divisors,
    frontier: Frontier<'a>,
    /// The coefficient in each slot.
    values: Vec<Element<A>>,
    multiplier: Vec<u64>,
    is_at_lead: bool,
    is_recorded: bool,
    result: Remainder<A::Scalar>,
}

/// What a division gives.
pub(super) struct Remainder<S> {
    /// The packed monomials, end to end and largest first.
    pub(super) monomials: Vec<u64>,
    pub(super) coefficients: Vec<S>,
    /// It is empty unless the division was recorded.
    pub(super) script: Script,
    /// The work that went into it.
    pub(super) steps: usize,
    /// Some of the reducers, each as the hash of its lead and the work that it took.
    pub(super) sample: Vec<(u64, usize)>,
}

impl<'a, A: BlockArithmetic> Division<'a, A> {
    /// Starts from `tail - lead`, as a row of a matrix does.
    pub(super) fn new(
        rules: &'a Rules<'a, A>,
        divisors: &'a Divisors,
        dividend: Dividend,
        is_recorded: bool,
    ) -> Self {
        let field = rules.arithmetic.field();
        let Dividend { rule, lead } = dividend;
        let mut division = Self {
            rules,
            divisors,
            frontier: Frontier::new(&rules.keys),
            values: Vec::new(),
            multiplier: Vec::new(),
            is_at_lead: lead.is_some(),
            is_recorded,
            result: Remainder {
                monomials: Vec::new(),
                coefficients: Vec::new(),
                script: Script {
                    dividend: (rule, lead.is_some()),
                    ..Script::default()
                },
                steps: 0,
                sample: Vec::new(),
            },
        };
        let multiple = lead.unwrap_or(rule.get(rules.batches).lead);
        division.multiplier = rules
            .keys
            .records(&rules.pairs.table, [multiple].into_iter());
        if lead.is_some() {
            // The first monomial has slot 0.
            let one = vec![0; division.multiplier.len()];
            division
                .frontier
                .add_products(&division.multiplier, &one, &mut Vec::new());
            division.values.push(field.from_i64(-1));
        }
        division.add_tail(rule, &field.one());
        division
    }

    /// What a finished division gives, unless its monomials outgrew their keys.
    pub(super) fn into_remainder(mut self) -> Option<Remainder<A::Scalar>> {
        self.result.script.slot_count = self.values.len();
        (!self.frontier.is_outgrown).then_some(self.result)
    }

    /// Goes on for about this many `steps`, and tells how many it took. Zero means that it is finished.
    pub(super) fn advance(&mut self, steps: usize) -> usize {
        let Rules {
            arithmetic,
            pairs,
            basis,
            ..
        } = *self.rules;
        let start = self.result.steps;
        while self.result.steps < start + steps
            && !self.frontier.is_outgrown
            && let Some(slot) = self.pop_largest_term()
        {
            self.result.steps += STEPS_PER_MONOMIAL;
            let value = arithmetic.take_sum(&mut self.values[slot as usize]);
            let monomial = self.frontier.exponents(slot);
            // The rows of an S-polynomial count on the usual reducer of their lead.
            let divisors = if std::mem::take(&mut self.is_at_lead) {
                &pairs.divisors
            } else {
                self.divisors
            };
            let fate = if let Some(element) = pairs.divisor_among(divisors, monomial) {
                self.reduce(slot, basis[element], &value);
                Fate::ReducedBy(basis[element])
            } else {
                self.result.monomials.extend(monomial);
                self.result.coefficients.push(arithmetic.to_scalar(&value));
                self.result.script.has_remainder = true;
                Fate::Remains
            };
            if self.is_recorded {
                self.result.script.fates.push((slot, fate));
            }
        }
        self.result.steps - start
    }

    /// Passes the largest monomial that has not cancelled, and gives the slot that it had.
    fn pop_largest_term(&mut self) -> Option<u32> {
        let arithmetic = self.rules.arithmetic;
        self.frontier.drop_cancelled(|slot| {
            let sum = &mut self.values[slot as usize];
            *sum = arithmetic.take_sum(sum);
            let is_cancelled = arithmetic.field().is_zero(sum);
            if is_cancelled {
                self.result.steps += STEPS_PER_CANCELLATION;
                if self.is_recorded {
                    self.result.script.fates.push((slot, Fate::Cancelled));
                }
            }
            is_cancelled
        });
        self.frontier.pop_largest()
    }

    /// Rewrites `factor` times the monomial that was in `slot` by a `rule`.
    fn reduce(&mut self, slot: u32, rule: RuleId, factor: &Element<A>) {
        let hash = hash(self.frontier.exponents(slot));
        if hash.is_multiple_of(SAMPLING_INTERVAL) {
            let length = rule.tail(self.rules.tails).len();
            self.result
                .sample
                .push((hash, STEPS_PER_MONOMIAL + STEPS_PER_TERM * length));
        }
        self.multiplier.copy_from_slice(self.frontier.record(slot));
        self.add_tail(rule, factor);
    }

    /// Adds `factor` times the tail of that multiple of `rule` whose lead is in `self.multiplier`.
    fn add_tail(&mut self, rule: RuleId, factor: &Element<A>) {
        let Rules {
            arithmetic, tails, ..
        } = *self.rules;
        let (lead, tail) = self.rules.records(rule);
        for (word, &lead) in self.multiplier.iter_mut().zip(lead) {
            *word = word.wrapping_sub(lead);
        }
        let targets = &mut self.result.script.targets;
        let start = targets.len();
        self.frontier.add_products(&self.multiplier, tail, targets);
        self.values
            .resize(self.frontier.slot_count, arithmetic.field().zero());
        arithmetic.add_to_sums(
            &mut self.values,
            &targets[start..],
            factor,
            rule.tail(tails),
            drop,
        );
        self.result.steps += STEPS_PER_TERM * (targets.len() - start);
        if !self.is_recorded {
            targets.clear();
        }
    }
}

impl Script {
    /// The coefficients of the remainder, smallest monomial first, when the rules have other `tails`.
    /// This is `None` if a term does not cancel as it did.
    pub(super) fn replay<A: BlockArithmetic>(
        &self,
        arithmetic: &A,
        tails: &[Tails<A::Scalar>],
    ) -> Option<Box<[A::Scalar]>> {
        let field = arithmetic.field();
        let mut values = vec![field.zero(); self.slot_count];
        let mut targets = &self.targets[..];
        let mut add_tail = |values: &mut [_], rule: RuleId, factor: &_| {
            let tail = rule.tail(tails);
            arithmetic.add_to_sums(values, targets, factor, tail, drop);
            targets = &targets[tail.len()..];
        };
        let (rule, has_lead) = self.dividend;
        if has_lead {
            values[0] = field.from_i64(-1);
        }
        add_tail(&mut values, rule, &field.one());
        let mut remainder = Vec::new();
        for &(slot, fate) in &self.fates {
            let value = arithmetic.take_sum(&mut values[slot as usize]);
            match fate {
                Fate::Cancelled if field.is_zero(&value) => {}
                Fate::Cancelled => return None,
                Fate::Remains => remainder.push(arithmetic.to_scalar(&value)),
                Fate::ReducedBy(rule) => add_tail(&mut values, rule, &value),
            }
        }
        remainder.reverse();
        Some(remainder.into())
    }

    /// The estimated cost of a replay, in the steps of [`parallel::map`](crate::parallel::map).
    pub(super) fn replay_steps(&self) -> usize {
        self.targets.len() + self.fates.len()
    }
}
