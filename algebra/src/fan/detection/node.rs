//! The leading terms of some of the polynomials, and the candidates that they leave for the others.

use std::sync::Arc;

use super::candidates::Candidates;
use super::syzygies::Syzygies;
use crate::error::Result;
use crate::fan::region::{Leadership, Region};
use crate::options::Options;

/// The cost of copying an open candidate, and of testing its witness.
const STEPS_PER_CANDIDATE: usize = 100;

#[derive(Clone)]
pub(super) struct Node {
    /// The orders that are left.
    pub(super) region: Region,
    /// The candidates that lead under all of them, in the sequence of their choice.
    pub(super) leads: Vec<usize>,
    /// The candidates of the other polynomials, by increasing number.
    open: Vec<Open>,
}

#[derive(Clone)]
struct Open {
    number: usize,
    /// Weights in the region under which it leads, if any are known.
    witness: Option<Arc<[i64]>>,
}

impl Open {
    fn has_witness_to(&self, demands: &[&Leadership]) -> bool {
        let meets_all =
            |weights: &Arc<[i64]>| demands.iter().all(|demand| demand.holds_at(weights));
        self.witness.as_ref().is_some_and(meets_all)
    }
}

/// One of several ways in which a node may go on.
pub(super) struct Choice {
    lead: usize,
    /// A further demand on the order.
    demand: Option<Leadership>,
    /// Candidates that do not lead, since other choices cover those cases.
    excluded: Vec<usize>,
}

impl Choice {
    /// The cases in which the `demand` is met and one of the `candidates` leads.
    pub(super) fn one_of(candidates: &[usize], demand: Option<&Leadership>) -> Vec<Self> {
        let choice = |(place, &lead)| Self {
            lead,
            demand: demand.cloned(),
            excluded: candidates[..place].to_vec(),
        };
        candidates.iter().enumerate().map(choice).collect()
    }
}

impl Node {
    /// No choice is made yet, and the candidates with these increasing `numbers` are open.
    pub(super) fn root(numbers: Vec<usize>, variables: usize, options: &Options) -> Result<Self> {
        let open = |number| Open {
            number,
            witness: None,
        };
        Ok(Self {
            region: Region::whole(variables, options)?,
            leads: Vec::new(),
            open: numbers.into_iter().map(open).collect(),
        })
    }

    pub(super) fn open(&self) -> impl Iterator<Item = usize> + Clone {
        self.open.iter().map(|open| open.number)
    }

    /// The open candidates of the polynomial that has the fewest, if any is open.
    pub(super) fn fewest_open(&self, candidates: &Candidates<'_>) -> Option<Vec<usize>> {
        let rows = self.rows(candidates);
        let fewest = rows.min_by_key(|row| row.len())?;
        Some(fewest.iter().map(|open| open.number).collect())
    }

    fn rows(&self, candidates: &Candidates<'_>) -> impl Iterator<Item = &[Open]> {
        let row = |open: &Open| candidates[open.number].row;
        self.open.chunk_by(move |a, b| row(a) == row(b))
    }

    /// What a `choice` leaves, unless that is no order, or no candidate for some polynomial.
    pub(super) fn after(
        &self,
        choice: &Choice,
        candidates: &Candidates<'_>,
        syzygies: &Syzygies<'_>,
        options: &Options,
    ) -> Result<Option<Self>> {
        options.spend(STEPS_PER_CANDIDATE * self.open.len());
        let mut demands = vec![candidates.leadership(choice.lead, options)];
        demands.extend(&choice.demand);
        let mut region = self.region.clone();
        for demand in &demands {
            let Some(narrower) = region.with(demand, options)? else {
                return Ok(None);
            };
            region = narrower;
        }
        let chosen_row = candidates[choice.lead].row;
        let mut open = Vec::new();
        for row in self.rows(candidates) {
            if candidates[row[0].number].row == chosen_row {
                continue;
            }
            let count = open.len();
            for old in row {
                let number = old.number;
                if choice.excluded.contains(&number)
                    || !syzygies.allow(choice.lead, number, options)?
                {
                    continue;
                }
                // A lone candidate is chosen next, and is tested then.
                if row.len() == 1 || old.has_witness_to(&demands) {
                    open.push(old.clone());
                } else if let Some(part) =
                    region.with(candidates.leadership(number, options), options)?
                {
                    let witness = part.any_weights().map(Arc::from);
                    open.push(Open { number, witness });
                }
            }
            if open.len() == count {
                return Ok(None);
            }
        }
        let leads = self.leads.iter().copied().chain([choice.lead]).collect();
        Ok(Some(Self {
            region,
            leads,
            open,
        }))
    }
}
