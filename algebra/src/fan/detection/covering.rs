//! What the codimension of the ideal demands of the leading terms.
//!
//! The leading ideal of a basis has the same codimension c. So its zeros include no coordinate subspace of
//! codimension c − 1: for each set of c − 1 variables, some leading monomial has none of them.

use itertools::Itertools;

use super::candidates::Candidates;
use super::node::Node;
use crate::options::Options;

/// At most this many of the sets are kept.
const MOST_SETS: usize = 512;

/// Sets of variables are the bits of a word. In more variables, none is kept.
pub(super) struct Covering {
    sets: Vec<u64>,
    /// The variables of each candidate.
    supports: Vec<u64>,
}

impl Covering {
    pub(super) fn new(candidates: &Candidates<'_>, codimension: usize) -> Self {
        let variables = candidates.variables;
        if codimension == 0 || variables > u64::BITS as usize {
            return Self {
                sets: Vec::new(),
                supports: Vec::new(),
            };
        }
        let sets = (0..variables).combinations(codimension - 1).take(MOST_SETS);
        let support = |number: usize| bits(candidates[number].monomial.support());
        Self {
            sets: sets.map(bits).collect(),
            supports: (0..candidates.len()).map(support).collect(),
        }
    }

    /// The fewest open candidates of which one must lead, unless the leads so far avoid every set.
    pub(super) fn needed(&self, node: &Node, options: &Options) -> Option<Vec<usize>> {
        let avoids = |set: u64| move |&candidate: &usize| self.supports[candidate] & set == 0;
        let is_avoided = |set: u64| node.leads.iter().any(avoids(set));
        let unmet = self.sets.iter().copied().filter(|&set| !is_avoided(set));
        let hardest = unmet.min_by_key(|&set| {
            options.spend(node.open().count());
            node.open().filter(avoids(set)).count()
        })?;
        // A candidate with few variables avoids many sets. Once it is excluded, few ways remain.
        let needed = node.open().filter(avoids(hardest));
        Some(
            needed
                .sorted_by_key(|&c| self.supports[c].count_ones())
                .collect(),
        )
    }
}

fn bits(variables: impl IntoIterator<Item = usize>) -> u64 {
    variables.into_iter().map(|variable| 1 << variable).sum()
}
