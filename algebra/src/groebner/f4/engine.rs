//! The state of one run of F4, and the steps of its main loop.

use std::sync::OnceLock;

use super::batch::{Batch, Dividend, Row, RuleId, Tails};
use super::cluster::cluster;
use super::echelon::{EchelonForm, Rank, Strategy, echelon_form};
use super::guide::Guide;
use super::matrix::SymbolicMatrix;
use super::reduce::NumericMatrix;
use super::trace::{Recording, Step};
use crate::chance::Chance;
use crate::error::Result;
use crate::field::block::{BlockArithmetic, Element};
use crate::groebner::Statistics;
use crate::groebner::pairs::{Pair, Pairs, Preference};
use crate::groebner::table::MonomialId;
use crate::options::Options;
use crate::order::Order;
use crate::polynomial::packed::Packed;
use crate::ring::Ring;
use crate::sort;

/// In a sparse matrix, a block of rows costs much less than one of random combinations. Reducing every
/// row may be cheaper if more than this share of them give new elements.
const LEAST_YIELD_FOR_EVERY_ROW: f64 = 1.0 / 12.0;

/// It is cheaper at this yield, or if this many elements are expected. A recorded run always does
/// it, since its replays can then skip the rows that gave nothing.
const AMPLE_YIELD_FOR_EVERY_ROW: f64 = 1.0 / 3.0;
const AMPLE_RANK_FOR_EVERY_ROW: f64 = 80.0;

/// The same holds in any matrix whose results fill less than this share of its free columns, since
/// combinations would fill them all.
const MOST_DENSITY_FOR_EVERY_ROW: f64 = 1.0 / 8.0;

/// Threads are started as if at least this share of the rows gave new elements, since a matrix that
/// gave none may be followed by one that gives many.
const LEAST_EXPECTED_YIELD: f64 = 1.0 / 32.0;

/// A batch may store at most this many entries for each non-zero one. The zeros are worth their room,
/// because an entry costs less in a dense product than in a sparse one.
const DENSE_SLACK: f64 = 1.6;

/// The same for the rows of a sparse matrix. They seldom share a multiplier, so a batch gains little.
const SPARSE_SLACK: f64 = 1.05;

/// About what an entry of the basis, or of a recorded matrix, takes in memory.
const BYTES_PER_ENTRY: usize = 8;

/// The cost of setting up a matrix, however small it is.
const STEPS_PER_MATRIX: usize = 10_000;

/// The cost of comparing a new leading monomial with an old one, or with a pair.
const STEPS_PER_COMPARISON: usize = 8;

pub(super) struct Engine<'a, A: BlockArithmetic> {
    pub(super) arithmetic: &'a A,
    pub(super) options: &'a Options,
    /// Under a graded order pairs go by degree, and under any other by sugar.
    is_graded: bool,
    pub(super) pairs: Pairs,
    /// Every polynomial of the run: its monomials here, and its coefficients in `tails`.
    pub(super) batches: Vec<Batch>,
    pub(super) tails: Vec<Tails<A::Scalar>>,
    /// The rule of each basis element, numbered as in `pairs`.
    pub(super) basis: Vec<RuleId>,
    /// The generators that have not been in a matrix. They wait for their degree, as pairs do.
    generators: Vec<Generator>,
    /// Whether the generators are being [sifted](super::needed_leads).
    pub(super) sifts: bool,
    /// There is one if the Hilbert series of the ideal is known.
    pub(super) guide: Option<Guide>,
    /// The share of the last matrix's rows that gave new elements.
    last_yield: f64,
    /// The share of the free columns that a typical new element had.
    last_density: f64,
    /// The number of columns of the last matrix.
    pub(super) last_width: usize,
    /// What it cost to lay that out, if dividing its rows was tried and declined.
    pub(super) last_layout_steps: Option<usize>,
    /// The room of its lists, which the next matrix fills sooner than fresh memory.
    pub(super) spare_lists: Vec<u32>,
    /// Whether the last rows were better divided one by one, or might have been.
    pub(super) is_thin: bool,
    /// Whether the last divisions were cheaper by the newest reducers than by the usual ones.
    pub(super) divides_by_newest: bool,
    pub(super) statistics: Statistics,
    pub(super) recording: Option<&'a mut Recording>,
}

struct Generator {
    rule: RuleId,
    degree: u64,
}

/// What goes into one matrix.
pub(super) struct Selection {
    pub(super) degree: u64,
    pub(super) pairs: Vec<Pair>,
    generators: Vec<Generator>,
}

/// One side of an S-polynomial: the multiple of a basis element that leads with the lcm.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
struct Half {
    lcm: MonomialId,
    element: usize,
}

impl<'a, A: BlockArithmetic> Engine<'a, A> {
    pub(super) fn new(
        arithmetic: &'a A,
        variables: usize,
        order: &Order,
        options: &'a Options,
    ) -> Self {
        Self {
            arithmetic,
            options,
            is_graded: order.is_graded(variables),
            pairs: Pairs::new(variables, order),
            batches: Vec::new(),
            tails: Vec::new(),
            basis: Vec::new(),
            generators: Vec::new(),
            sifts: false,
            guide: None,
            last_yield: 1.0,
            last_density: 1.0,
            last_width: 0,
            last_layout_steps: None,
            spare_lists: Vec::new(),
            is_thin: false,
            divides_by_newest: false,
            statistics: Statistics::default(),
            recording: None,
        }
    }

    /// Starts from a minimal, monic Gröbner basis, in place of computing one.
    pub(super) fn with_basis(mut self, basis: &Packed<Element<A>>) -> Result<Self> {
        self.basis = self.store_monic(basis)?;
        let leads = self.basis.iter().map(|id| (id.get(&self.batches).lead, 0));
        self.pairs.extend(leads);
        Ok(self)
    }

    pub(super) fn queue_generators(&mut self, generators: &Packed<Element<A>>) -> Result<()> {
        for (row, rule) in self.store_monic(generators)?.into_iter().enumerate() {
            let degrees = generators.terms(row).map(|(monomial, _)| monomial.degree());
            let degree = degrees.max().unwrap_or(0);
            self.generators.push(Generator { rule, degree });
        }
        Ok(())
    }

    /// Removes all the pairs and generators of the lowest degree, unless none are left.
    pub(super) fn select_lowest_degree(&mut self) -> Option<Selection> {
        if self.sifts {
            let lead = |generator: &Generator| generator.rule.get(&self.batches).lead;
            self.generators
                .retain(|generator| self.pairs.divisor(lead(generator)).is_none());
            self.generators.first()?;
        }
        let Pairs { table, pending, .. } = &mut self.pairs;
        let degree_of = |pair: &Pair| {
            if self.is_graded {
                table.degree(pair.lcm)
            } else {
                pair.sugar
            }
        };
        if let Some(guide) = &self.guide {
            // Whatever has a degree in which no leading monomial is missing reduces to zero.
            let (lowest, _) = guide.missing()?;
            pending.retain(|pair| degree_of(pair) >= lowest);
            self.generators
                .retain(|generator| generator.degree >= lowest);
        }
        let generator_degrees = self.generators.iter().map(|generator| generator.degree);
        let degree = pending
            .iter()
            .map(degree_of)
            .chain(generator_degrees)
            .min()?;
        let mut pairs: Vec<_> = pending
            .extract_if(.., |pair| degree_of(pair) == degree)
            .collect();
        if let Some(guide) = &mut self.guide {
            sort::by(&mut pairs, |a, b| table.compare(a.lcm, b.lcm));
            pending.extend(pairs.drain(guide.pairs_to_try(pairs.len(), self.is_thin)..));
        }
        let must_wait = self.sifts && !pairs.is_empty();
        let generators = self
            .generators
            .extract_if(.., |generator| generator.degree == degree && !must_wait)
            .collect();
        self.statistics.pairs += pairs.len() as u64;
        Some(Selection {
            degree,
            pairs,
            generators,
        })
    }

    /// Lays out the matrix of a `selection`. Both halves of each pair are rows of it, unless one is the
    /// reducer of their lcm, which then takes its place.
    pub(super) async fn symbolic_preprocessing(
        &mut self,
        selection: &Selection,
    ) -> Result<SymbolicMatrix> {
        let halves_of = |pair: &Pair| {
            [pair.first, pair.second].map(|element| Half {
                lcm: pair.lcm,
                element,
            })
        };
        let mut halves: Vec<_> = selection.pairs.iter().flat_map(halves_of).collect();
        halves.sort_unstable();
        halves.dedup();
        let mut rows = Vec::new();
        for same_lcm in halves.chunk_by(|a, b| a.lcm == b.lcm) {
            let reducer = self.pairs.divisor(same_lcm[0].lcm);
            rows.extend(same_lcm.iter().filter(|half| Some(half.element) != reducer));
        }

        let halves = rows.into_iter().map(|half: &Half| Dividend {
            rule: self.basis[half.element],
            lead: Some(half.lcm),
        });
        let generators = selection
            .generators
            .iter()
            .map(|&Generator { rule, .. }| Dividend {
                rule,
                lead: Some(rule.get(&self.batches).lead),
            });
        self.matrix_of(halves.chain(generators).collect()).await
    }

    /// The new elements that a `matrix` gives, as rows over its free columns, largest lead first.
    pub(super) async fn echelon_form(
        &mut self,
        matrix: &mut SymbolicMatrix,
        chance: &Chance<'_>,
    ) -> Result<EchelonForm<A::Scalar>> {
        self.statistics.matrices += 1;
        let number = self.statistics.matrices;
        let strategy = if self.suits_every_row(matrix) {
            Strategy::EveryRow
        } else {
            Strategy::within_error_bound(&self.numeric(matrix), number)
        };
        if strategy == Strategy::EveryRow {
            // Rows with near leads share their reducers.
            sort::by_key(&mut matrix.rows, |row| row.lead);
        } else {
            matrix.rows.sort_unstable();
        }

        let row_count = matrix.rows.len();
        let expected_rank =
            (row_count as f64 * self.last_yield.max(LEAST_EXPECTED_YIELD)) as usize + 1;
        let missing = self.guide.as_ref().and_then(Guide::missing);
        let rank = Rank {
            most: missing.map_or(usize::MAX, |(_, count)| count),
            expected: expected_rank,
            useful_rows: &[],
        };
        let numeric = self.numeric(matrix);
        let form = echelon_form(&numeric, strategy, rank, number, chance).await?;
        let rows = &form.rows;
        if !rows.is_empty() {
            let entry_count: usize = rows.iter().map(|row| row.columns.len()).sum();
            self.last_density = entry_count as f64 / (rows.len() * matrix.free.len()) as f64;
        }
        let size = (matrix.height(), matrix.width);
        self.last_yield = rows.len() as f64 / row_count.max(1) as f64;
        self.options.report_yield(self.last_yield);
        self.statistics.zero_reductions += (row_count - rows.len()) as u64;
        self.statistics.largest_matrix = self.statistics.largest_matrix.max(size);
        Ok(form)
    }

    /// Whether blocks are likely to cost less with every row of a `matrix` than with random combinations.
    fn suits_every_row(&self, matrix: &SymbolicMatrix) -> bool {
        let is_ample = self.last_yield > AMPLE_YIELD_FOR_EVERY_ROW
            || self.last_yield * matrix.rows.len() as f64 > AMPLE_RANK_FOR_EVERY_ROW;
        self.last_yield > LEAST_YIELD_FOR_EVERY_ROW
            && (is_ample || self.recording.is_some())
            && (matrix.is_sparse() || self.last_density < MOST_DENSITY_FOR_EVERY_ROW)
    }

    /// Adds the `rows` of a matrix's echelon form to the basis, and updates the pairs.
    pub(super) fn add_to_basis(
        &mut self,
        mut matrix: SymbolicMatrix,
        EchelonForm { rows, useful_rows }: EchelonForm<A::Scalar>,
        sugar: u64,
    ) -> Result<()> {
        let monomials = matrix.name_columns(&rows, &mut self.pairs.table);
        let monomial = |column: u32| monomials[column as usize];
        let batches = cluster(&rows, self.slack(&matrix));
        let first_new = self.basis.len();
        self.basis.resize(first_new + rows.len(), RuleId::default());
        for batch in &batches {
            let tails = batch
                .fill(self.arithmetic, &rows)
                .expect("rows fit the batches made from them");
            let number = self.store(batch.renamed(monomial), tails);
            for (place, rule) in (0..).zip(&batch.rules) {
                self.basis[first_new + rule.row] = RuleId {
                    batch: number,
                    place,
                };
            }
        }

        self.pairs.preference = if !self.is_graded {
            Preference::Oldest
        } else if matrix.is_sparse() {
            Preference::LowDegree
        } else {
            Preference::ReverseLex
        };
        self.pairs
            .extend(rows.iter().map(|row| (monomial(row.lead), sugar)));
        // What is known of the cost is counted first, so that a trial that cannot afford it ends here.
        let steps_per_rival = STEPS_PER_COMPARISON * (rows.len() + 1);
        self.options
            .spend(STEPS_PER_MATRIX + steps_per_rival * self.basis.len());
        self.pairs.update(self.options)?;
        if let Some(guide) = &mut self.guide {
            guide.update(&self.pairs, first_new, self.options)?;
        }
        self.options
            .spend(steps_per_rival * self.pairs.pending.len());
        let is_constant = |row: &Row<_>| self.pairs.table.degree(monomial(row.lead)) == 0;
        if rows.last().is_some_and(is_constant) {
            // The ideal is the whole ring, so nothing more can be found.
            self.pairs.pending.clear();
            self.generators.clear();
        }
        let new_entries: usize = rows.iter().map(|row| row.columns.len()).sum();
        self.options.hold(BYTES_PER_ENTRY * new_entries);
        if let Some(recording) = &mut self.recording {
            self.options
                .hold(BYTES_PER_ENTRY * matrix.column_lists.len());
            // A replay reduces random combinations, which need the rows sorted by group.
            matrix.rows.sort_unstable();
            recording.steps.push(Step {
                scripts: std::mem::take(&mut recording.scripts),
                useful_rows: useful_rows.map(OnceLock::from).unwrap_or_default(),
                minor_rows: OnceLock::new(),
                matrix,
                batches,
                rank: rows.len(),
            });
        } else {
            self.spare_lists = matrix.column_lists;
        }
        Ok(())
    }

    pub(super) fn report_progress(&self) -> Result<()> {
        let done = self.statistics.pairs;
        let total = done + self.pairs.pending.len() as u64;
        self.options.report("pairs", done, Some(total))
    }

    /// How many entries a batch may store for each non-zero one. In a field of size q, even a dense row
    /// has zeros in one of q entries, and those are allowed for.
    fn slack(&self, matrix: &SymbolicMatrix) -> f64 {
        let slack = if matrix.is_sparse() {
            SPARSE_SLACK
        } else {
            DENSE_SLACK
        };
        let nonzero_share = self
            .arithmetic
            .entropy()
            .map_or(1.0, |bits| 1.0 - 0.5f64.powf(bits));
        slack / nonzero_share
    }

    pub(super) fn numeric<'b>(&'b self, layout: &'b SymbolicMatrix) -> NumericMatrix<'b, A> {
        NumericMatrix {
            arithmetic: self.arithmetic,
            layout,
            rows: &layout.rows,
            tails: &self.tails,
            options: self.options,
        }
    }

    /// Lays out a matrix whose rows are the tails of the `rules`.
    pub(super) async fn matrix_of_tails(&mut self, rules: &[RuleId]) -> Result<SymbolicMatrix> {
        self.matrix_of(rules.iter().copied().map(Dividend::tail_of).collect())
            .await
    }

    /// The id of each monomial in the support of the `polynomials`.
    pub(super) fn intern(&mut self, polynomials: &Packed<Element<A>>) -> Result<Vec<MonomialId>> {
        let monomials = polynomials.support.monomials.iter();
        monomials
            .map(|monomial| self.pairs.table.intern(monomial))
            .collect()
    }

    /// Stores a batch, and returns its number.
    pub(super) fn store(&mut self, batch: Batch, tails: Tails<A::Scalar>) -> u32 {
        self.batches.push(batch);
        self.tails.push(tails);
        self.batches.len() as u32 - 1
    }

    /// Stores `lead → -(terms)` as a batch of its own. The terms come largest first.
    pub(super) fn store_rule(
        &mut self,
        lead: MonomialId,
        monomials: impl DoubleEndedIterator<Item = MonomialId>,
        coefficients: &[Element<A>],
    ) -> RuleId {
        let arithmetic = self.arithmetic;
        let negated = |c| arithmetic.to_scalar(&arithmetic.field().neg(c));
        let tail = coefficients.iter().rev().map(negated).collect();
        let batch = self.store(
            Batch::single(lead, monomials.rev().collect(), 0),
            vec![tail],
        );
        RuleId { batch, place: 0 }
    }

    fn store_monic(&mut self, polynomials: &Packed<Element<A>>) -> Result<Vec<RuleId>> {
        let ids = self.intern(polynomials)?;
        let id = |&term: &u32| ids[term as usize];
        let rules = (0..polynomials.len()).map(|row| {
            let (terms, coefficients) = polynomials.row(row);
            self.store_rule(id(&terms[0]), terms[1..].iter().map(id), &coefficients[1..])
        });
        Ok(rules.collect())
    }
}
