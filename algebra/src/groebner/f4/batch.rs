//! How F4 stores polynomials: as rewrite rules, in batches.
//!
//! The monic polynomial `lead − tail` is kept as the *rule* `lead → tail`. The rules that one matrix gives
//! have much the same monomials in their tails, so a *batch* of them shares one list of monomials, and
//! stores its coefficients densely. A monomial times a batch is then located in a matrix once, whatever
//! the number of its rules, and reducing by those rules is a dense matrix product.

use crate::field::block::BlockArithmetic;
use crate::groebner::table::MonomialId;
use crate::parallel;

/// A sparse row that came out of a matrix. Its entries are in increasing columns, all below its `lead`.
pub(super) struct Row<S> {
    pub(super) lead: u32,
    pub(super) columns: Vec<u32>,
    pub(super) values: Vec<S>,
}

impl<S> Row<S> {
    pub(super) fn new(lead: u32) -> Self {
        Self {
            lead,
            columns: Vec::new(),
            values: Vec::new(),
        }
    }
}

/// The monomials of some rules, without the coefficients.
///
/// A monomial is named by its free column while the batch is made from the rows of a matrix, and by its
/// id in the table once the batch is [renamed](Self::renamed).
#[derive(Clone, Debug)]
pub(super) struct Batch {
    /// The monomials of the tails, smallest first. Each rule uses those below its lead, and no lead is
    /// among them.
    pub(super) support: Vec<u32>,
    /// Largest lead first, so that lengths never increase.
    pub(super) rules: Vec<Rule>,
}

#[derive(Clone, Copy, Debug)]
pub(super) struct Rule {
    pub(super) lead: u32,
    /// How much of the support the tail covers.
    pub(super) length: usize,
    /// The number of the row that the rule was made from.
    pub(super) row: usize,
}

/// A rule's batch, and its place there.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct RuleId {
    pub(super) batch: u32,
    pub(super) place: u32,
}

impl RuleId {
    #[inline]
    pub(super) fn get(self, batches: &[Batch]) -> Rule {
        batches[self.batch as usize].rules[self.place as usize]
    }

    #[inline]
    pub(super) fn tail<S>(self, tails: &[Tails<S>]) -> &[S] {
        &tails[self.batch as usize][self.place as usize]
    }
}

/// A polynomial to reduce: the multiple of `rule` that leads with `lead`, or else the rule's tail.
#[derive(Clone, Copy)]
pub(super) struct Dividend {
    pub(super) rule: RuleId,
    pub(super) lead: Option<MonomialId>,
}

impl Dividend {
    pub(super) fn tail_of(rule: RuleId) -> Self {
        Self { rule, lead: None }
    }
}

/// The coefficients of a batch: a tail for each rule.
pub(super) type Tails<S> = Vec<Box<[S]>>;

impl Batch {
    /// The batch of one rule, made from row number `row`.
    pub(super) fn single(lead: u32, support: Vec<u32>, row: usize) -> Self {
        Self {
            rules: vec![Rule {
                lead,
                length: support.len(),
                row,
            }],
            support,
        }
    }

    pub(super) fn renamed(&self, name: impl Fn(u32) -> u32) -> Self {
        let rename = |rule: &Rule| Rule {
            lead: name(rule.lead),
            ..*rule
        };
        Self {
            support: self.support.iter().map(|&column| name(column)).collect(),
            rules: self.rules.iter().map(rename).collect(),
        }
    }

    /// The coefficients that the `rows` give this batch, unless they do not fit it.
    pub(super) fn fill<A: BlockArithmetic>(
        &self,
        arithmetic: &A,
        rows: &[Row<A::Scalar>],
    ) -> Option<Tails<A::Scalar>> {
        let zero = arithmetic.zero_scalar();
        let entries = self.rules.len() * self.support.len();
        let tails = parallel::map(self.rules.len(), entries, |place| {
            let rule = self.rules[place];
            let row = rows.get(rule.row).filter(|row| row.lead == rule.lead)?;
            spread(row, &self.support[..rule.length], &zero)
        });
        tails.into_iter().collect()
    }
}

/// The values of `row` on all the `columns`, unless it has others.
fn spread<S: Clone>(row: &Row<S>, columns: &[u32], zero: &S) -> Option<Box<[S]>> {
    if row.columns == columns {
        return Some(row.values.as_slice().into());
    }
    let mut values: Box<[S]> = vec![zero.clone(); columns.len()].into();
    let mut placed = 0;
    for (value, column) in values.iter_mut().zip(columns) {
        if row.columns.get(placed) == Some(column) {
            value.clone_from(&row.values[placed]);
            placed += 1;
        }
    }
    (placed == row.columns.len()).then_some(values)
}
