//! Traversing a staircase: visiting, in increasing order, each monomial whose proper divisors are all
//! standard.
//!
//! Such a *candidate* is either standard itself or a minimal generator of the leading ideal, and the
//! caller decides which. This underlies FGLM, the ideal of a set of points and the coset leaders of
//! a lattice.
//!
//! Every monomial but 1 has one *parent*, its quotient by its smallest variable. The standard
//! monomials are found in increasing order, so their products with one variable increase too. The
//! traversal merges these sequences, one for each variable, and stores only the head of each.
//!
//! Reference: Faugère, Gianni, Lazard and Mora, "Efficient computation of zero-dimensional Gröbner
//! bases by change of ordering" (1993).

use hashbrown::HashMap;

use crate::error::Result;
use crate::monomial::Monomial;
use crate::options::Options;
use crate::order::Order;
use crate::sort;

/// Progress is reported once for this many standard monomials, since each one costs very little.
const REPORT_INTERVAL: u32 = 64;

/// A monomial that is either standard or a minimal generator of the leading ideal.
pub(crate) struct Candidate {
    pub(crate) monomial: Monomial,
    /// How the monomial arises from its parent, unless it is 1.
    pub(crate) origin: Option<Origin>,
}

/// A monomial as the product of its parent and its smallest variable.
#[derive(Clone, Copy)]
pub(crate) struct Origin {
    /// The number of a standard monomial. They are numbered from 0 as they are accepted.
    pub(crate) parent: usize,
    pub(crate) variable: usize,
}

/// A traversal in progress. The caller takes each candidate and [accepts](Self::accept) the
/// standard ones.
pub(crate) struct Staircase<'a> {
    order: &'a Order,
    options: &'a Options,
    standard: Vec<Monomial>,
    /// One cursor for each variable of the traversal, smallest variable first.
    cursors: Vec<Cursor>,
    /// For each variable, its *rank*, which is the place of its cursor.
    rank_of: Vec<u32>,
    /// For each standard monomial, how many ranks may multiply it. These are the ranks up to that of
    /// its smallest variable, so that it is the parent of the product.
    multiplier_counts: Vec<u32>,
    /// Each standard monomial in turn, written as a product once for each variable that divides it.
    factorizations: Vec<Product>,
    /// Where those of each standard monomial start, followed by where the last ones end.
    factorization_starts: Vec<usize>,
    /// The number of each standard monomial but 1, by its parent and its smallest variable.
    children: HashMap<Product, u32>,
    /// The next candidate of each cursor that has one, largest first.
    heads: Vec<Candidate>,
}

/// A standard monomial, by number, times a variable.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
struct Product {
    standard: u32,
    variable: u32,
}

/// How far the products of the standard monomials with one variable have been generated.
struct Cursor {
    variable: usize,
    /// The first standard monomial that has not been tried as a parent.
    next_parent: usize,
    has_head: bool,
}

impl<'a> Staircase<'a> {
    /// A traversal of the monomials in the given `variables`, in a ring that has `variable_count`.
    pub(crate) fn new(
        order: &'a Order,
        variable_count: usize,
        variables: impl Iterator<Item = usize>,
        options: &'a Options,
    ) -> Self {
        let mut sorted: Vec<_> = variables
            .map(|variable| (Monomial::variable(variable_count, variable), variable))
            .collect();
        sort::by(&mut sorted, |(a, _), (b, _)| order.compare(a, b));
        let mut cursors = Vec::with_capacity(sorted.len());
        let mut rank_of = vec![0; variable_count];
        for (_, variable) in sorted {
            rank_of[variable] = cursors.len() as u32;
            cursors.push(Cursor {
                variable,
                next_parent: 0,
                has_head: false,
            });
        }
        let one = Candidate {
            monomial: Monomial::one(variable_count),
            origin: None,
        };
        Self {
            order,
            options,
            standard: Vec::new(),
            cursors,
            rank_of,
            multiplier_counts: Vec::new(),
            factorizations: Vec::new(),
            factorization_starts: vec![0],
            children: HashMap::new(),
            heads: vec![one],
        }
    }

    /// The standard monomials so far, smallest first.
    pub(crate) fn into_standard(self) -> Vec<Monomial> {
        self.standard
    }

    /// The smallest candidate that has not been taken yet.
    pub(crate) fn next(&mut self) -> Option<Candidate> {
        let candidate = self.heads.pop()?;
        if let Some(origin) = candidate.origin {
            self.advance(self.rank_of[origin.variable] as usize);
        }
        Some(candidate)
    }

    /// Declares that the candidate just taken is standard.
    pub(crate) fn accept(&mut self, candidate: Candidate) -> Result<()> {
        let number = self.standard.len() as u32;
        let mut multiplier_count = self.cursors.len();
        if let Some(origin) = candidate.origin {
            self.record_factorizations(origin, number);
            multiplier_count = self.rank_of[origin.variable] as usize + 1;
        }
        self.factorization_starts.push(self.factorizations.len());
        self.multiplier_counts.push(multiplier_count as u32);
        self.standard.push(candidate.monomial);
        for rank in 0..multiplier_count {
            if !self.cursors[rank].has_head {
                self.advance(rank);
            }
        }
        if number.is_multiple_of(REPORT_INTERVAL) {
            self.options
                .report("standard monomials", number.into(), None)?;
        }
        Ok(())
    }

    /// Derives the factorizations of the new standard monomial `number` from those of its parent. If
    /// the parent is s·y, then its product with x is (s·x)·y.
    fn record_factorizations(&mut self, origin: Origin, number: u32) {
        let variable = origin.variable as u32;
        for place in self.factorization_range(origin.parent) {
            let of_parent = self.factorizations[place];
            if of_parent.variable != variable {
                let quotient = Product {
                    standard: of_parent.standard,
                    variable,
                };
                self.factorizations.push(Product {
                    standard: self.children[&quotient],
                    variable: of_parent.variable,
                });
            }
        }
        let from_parent = Product {
            standard: origin.parent as u32,
            variable,
        };
        self.factorizations.push(from_parent);
        self.children.insert(from_parent, number);
    }

    #[inline]
    fn factorization_range(&self, number: usize) -> std::ops::Range<usize> {
        self.factorization_starts[number]..self.factorization_starts[number + 1]
    }

    /// Whether `parent` times `variable`, which has this `rank`, is a candidate with that parent. The
    /// other divisors of the product are no larger than the parent, so they have all been decided.
    #[inline]
    fn gives_candidate(&self, parent: usize, variable: usize, rank: usize) -> bool {
        let is_divisor_standard = |of_parent: &Product| {
            self.children.contains_key(&Product {
                standard: of_parent.standard,
                variable: variable as u32,
            })
        };
        rank < self.multiplier_counts[parent] as usize
            && self.factorizations[self.factorization_range(parent)]
                .iter()
                .all(is_divisor_standard)
    }

    /// Moves a cursor to its next candidate, if the standard monomials so far give one.
    fn advance(&mut self, rank: usize) {
        let variable = self.cursors[rank].variable;
        let found = (self.cursors[rank].next_parent..self.standard.len())
            .find(|&parent| self.gives_candidate(parent, variable, rank));
        let cursor = &mut self.cursors[rank];
        cursor.has_head = found.is_some();
        let Some(parent) = found else {
            cursor.next_parent = self.standard.len();
            return;
        };
        cursor.next_parent = parent + 1;
        let monomial = self.standard[parent].times_variable(variable);
        let place = self
            .heads
            .partition_point(|head| self.order.compare(&head.monomial, &monomial).is_gt());
        let origin = Some(Origin { parent, variable });
        self.heads.insert(place, Candidate { monomial, origin });
    }
}
