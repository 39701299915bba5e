//! Depth-first search through the choices of leading terms.
//!
//! At each node, several conditions each offer a list of choices that covers every basis. The shortest
//! list is taken. When every polynomial has its leading term, Buchberger's criterion decides.

use super::candidates::Candidates;
use super::covering::Covering;
use super::criterion::irreducible_member;
use super::node::{Choice, Node};
use super::remainders::choices_from_remainders;
use super::syzygies::Syzygies;
use crate::error::Result;
use crate::fan::region::Region;
use crate::ideal::PolynomialIdeal;
use crate::options::Options;
use crate::polynomial::Polynomial;
use crate::ring::Field;

/// Going through the candidates of one polynomial rules out no order. So a condition's list is preferred
/// unless it is this many times as long.
const PREFERENCE_FOR_CONDITIONS: usize = 12;

/// A guess is given up after this many choices for each polynomial.
const CHOICES_PER_GUESS: u64 = 4;

/// This many members that refuted a full choice are kept.
const MOST_WITNESSES: usize = 3;

/// The cost of sorting a term under a new order.
const STEPS_PER_SORTED_TERM: usize = 150;

/// A search that can be interrupted by an error, and then go on.
pub(super) struct Tree<'a, F: Field> {
    ideal: &'a PolynomialIdeal<F>,
    candidates: &'a Candidates<'a>,
    syzygies: Syzygies<'a>,
    codimension: usize,
    covering: Covering,
    /// The latest comes first.
    witnesses: Vec<Polynomial<F>>,
    root: Node,
    /// The path to the present node. Each has the choices that are left, last first, once they are known.
    path: Vec<(Node, Option<Vec<Choice>>)>,
    choice_count: u64,
}

impl<'a, F: Field> Tree<'a, F> {
    /// A search among the candidates with these increasing `numbers`.
    pub(super) fn new(
        ideal: &'a PolynomialIdeal<F>,
        candidates: &'a Candidates<'a>,
        numbers: Vec<usize>,
        options: &Options,
    ) -> Result<Self> {
        let root = Node::root(numbers, candidates.variables, options)?;
        Ok(Self {
            ideal,
            candidates,
            syzygies: Syzygies::new(candidates),
            codimension: 0,
            covering: Covering::new(candidates, 0),
            witnesses: Vec::new(),
            path: vec![(root.clone(), None)],
            root,
            choice_count: 0,
        })
    }

    pub(super) fn choice_count(&self) -> u64 {
        self.choice_count
    }

    /// A higher bound shrinks the tree so much that the search starts again.
    pub(super) fn require_codimension(&mut self, bound: usize) {
        if bound > self.codimension {
            self.codimension = bound;
            self.covering = Covering::new(self.candidates, bound);
            self.path = vec![(self.root.clone(), None)];
        }
    }

    /// Keeps a member of the ideal that some leading terms could not reduce. It often refutes others too.
    pub(super) fn remember(&mut self, witness: Polynomial<F>) {
        self.witnesses.insert(0, witness);
        self.witnesses.truncate(MOST_WITNESSES);
    }

    /// The orders that make the polynomials a basis with some one choice of leading terms, if there are any.
    pub(super) fn search(&mut self, options: &Options) -> Result<Option<Region>> {
        self.search_until(u64::MAX, options)
    }

    /// The same, if they are found with few wrong choices.
    pub(super) fn guess(&mut self, options: &Options) -> Result<Option<Region>> {
        let most_choices = CHOICES_PER_GUESS * self.ideal.generators().len() as u64;
        self.search_until(most_choices, options)
    }

    fn search_until(&mut self, most_choices: u64, options: &Options) -> Result<Option<Region>> {
        while self.choice_count <= most_choices {
            options.check()?;
            let Some((node, choices)) = self.path.last() else {
                break;
            };
            let Some(choices) = choices else {
                let mut choices = match node.fewest_open(self.candidates) {
                    Some(rivals) => self.fewest_choices(node, rivals, options)?,
                    None => {
                        let Some(witness) = self.witness_in(&node.region, options)? else {
                            return Ok(Some(node.region.clone()));
                        };
                        self.remember(witness);
                        Vec::new()
                    }
                };
                choices.reverse();
                self.path.last_mut().expect("there is a node").1 = Some(choices);
                continue;
            };
            let child = match choices.last() {
                Some(choice) => node.after(choice, self.candidates, &self.syzygies, options)?,
                None => None,
            };
            self.discard_choice();
            self.path.extend(child.map(|child| (child, None)));
        }
        Ok(None)
    }

    /// The present node's next choice has been dealt with. A node without choices leaves the path.
    fn discard_choice(&mut self) {
        if let Some((_, Some(choices))) = self.path.last_mut() {
            self.choice_count += u64::from(choices.pop().is_some());
            if choices.is_empty() {
                self.path.pop();
            }
        }
    }

    /// The `rivals` are the open candidates of one polynomial.
    fn fewest_choices(
        &self,
        node: &Node,
        rivals: Vec<usize>,
        options: &Options,
    ) -> Result<Vec<Choice>> {
        if rivals.len() == 1 {
            return Ok(Choice::one_of(&rivals, None));
        }
        let limit = PREFERENCE_FOR_CONDITIONS * rivals.len();
        let needed = self.covering.needed(node, options);
        let needed = needed.filter(|needed| needed.len() < limit);
        let limit = needed.as_ref().map_or(limit, Vec::len);
        if limit > 1
            && let Some(choices) = choices_from_remainders(
                self.ideal,
                self.candidates,
                node,
                &self.witnesses,
                limit,
                options,
            )?
        {
            return Ok(choices);
        }
        Ok(Choice::one_of(&needed.unwrap_or(rivals), None))
    }

    /// What shows that the polynomials are no basis under the orders of a `region`, unless they are one.
    fn witness_in(&self, region: &Region, options: &Options) -> Result<Option<Polynomial<F>>> {
        options.spend(STEPS_PER_SORTED_TERM * self.candidates.polynomials.terms.len());
        irreducible_member(&self.ideal.with_order(region.any_order(options)?)?, options)
    }
}
