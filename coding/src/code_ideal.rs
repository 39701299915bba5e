//! The binomial ideal of a code, whose standard monomials are the coset leaders.
//!
//! A word is a monomial, with one variable for each non-zero symbol at each position, so that degree
//! is Hamming weight. The ideal identifies monomials that have the same syndrome. Under an order that
//! compares degrees first, the normal form of a word is then a lightest word of its coset.
//!
//! Ikegami and Kaji, "Maximum likelihood decoding for linear block codes using Gröbner bases", 2003.

use escalier_algebra::lattice::Lattice;
use escalier_algebra::{
    FiniteField, GaloisField, GroebnerBasis, Matrix, Monomial, Options, Order, PolynomialRing, Ring,
};
use itertools::Itertools;

use crate::error::Result;
use crate::linear::LinearCode;
use crate::size::{check_size, log2_word_count};

/// A leader is kept for every coset, so this bounds the memory.
const LOG2_MOST_COSETS: f64 = 24.0;

/// Each leader is multiplied by each variable, so this limit on cosets times variables bounds the time.
const LOG2_MOST_PRODUCTS: f64 = 30.0;

/// The lattice has a square basis of this size, and the tables number the variables in 16 bits.
const LOG2_MOST_VARIABLES: f64 = 12.0;

/// A variable of the code ideal: a non-zero symbol at a position.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Variable {
    pub(crate) position: usize,
    pub(crate) symbol: u64,
}

/// The variables of a code's ideal, and the linear conditions on their exponents that define it.
#[derive(Clone, Debug)]
pub(crate) struct CodeIdeal {
    pub(crate) variables: Vec<Variable>,
    /// Column v is the syndrome of variable v, with each symbol written as its digits over GF(p).
    pub(crate) checks: Vec<Vec<i64>>,
    pub(crate) characteristic: u64,
}

impl CodeIdeal {
    /// The ideal of `code`, unless [`check_size`](Self::check_size) refuses it.
    pub(crate) fn new(code: &LinearCode, what: &str, advice: &str) -> Result<Self> {
        let field = code.field();
        Self::check_size(field, code.length(), code.redundancy(), what, advice)?;
        let variables = (0..code.length())
            .cartesian_product(1..=field.largest())
            .map(|(position, symbol)| Variable { position, symbol })
            .collect_vec();
        let mut checks = Vec::new();
        for row in code.parity_check().rows() {
            for place in 0..field.degree() as usize {
                let digit = |variable: &Variable| {
                    let check = field.mul(&variable.symbol, &row[variable.position]);
                    field.digits(check).nth(place).unwrap_or(0) as i64
                };
                checks.push(variables.iter().map(digit).collect());
            }
        }
        Ok(Self {
            variables,
            checks,
            characteristic: field.characteristic(),
        })
    }

    /// Refuses the work called `what` if a code of this size has too many cosets or variables. The
    /// message ends with `advice`.
    pub(crate) fn check_size(
        field: &GaloisField,
        length: usize,
        redundancy: usize,
        what: &str,
        advice: &str,
    ) -> Result<()> {
        let log2_variables = (length as f64 * field.largest() as f64).log2();
        let log2_cosets = log2_word_count(field, redundancy);
        let log2_limit = (LOG2_MOST_PRODUCTS - log2_variables)
            .floor()
            .clamp(0.0, LOG2_MOST_COSETS);
        check_size(what, log2_cosets, "cosets", log2_limit, advice)?;
        check_size(
            what,
            log2_variables,
            "variables",
            LOG2_MOST_VARIABLES,
            advice,
        )
    }

    /// The exponent vectors with syndrome zero.
    pub(crate) fn lattice(&self) -> Result<Lattice> {
        let dimension = self.variables.len();
        Ok(Lattice::kernel_modulo(
            dimension,
            &self.checks,
            self.characteristic,
        )?)
    }

    /// The lattice of the paper's Algorithm 1, which has a variable Y for each check before the X.
    pub(crate) fn lattice_with_checks(&self) -> Result<Lattice> {
        let check_count = self.checks.len();
        let mut rows = Vec::new();
        for (i, check) in self.checks.iter().enumerate() {
            let unit_vector = (0..check_count).map(|j| i64::from(i == j));
            rows.push(unit_vector.chain(check.iter().copied()).collect());
        }
        let dimension = check_count + self.variables.len();
        Ok(Lattice::kernel_modulo(
            dimension,
            &rows,
            self.characteristic,
        )?)
    }

    /// `x3` for the third position of a binary code, and otherwise `x3_2` for the symbol 2 there.
    pub(crate) fn variable_names(&self) -> impl Iterator<Item = String> {
        let is_binary = self.variables.last().is_none_or(|last| last.symbol == 1);
        self.variables
            .iter()
            .map(move |Variable { position, symbol }| {
                if is_binary {
                    format!("x{}", position + 1)
                } else {
                    format!("x{}_{symbol}", position + 1)
                }
            })
    }

    /// The monomial that stands for `word`.
    pub(crate) fn monomial(&self, word: &[u64]) -> Monomial {
        let exponent = |variable: &Variable| u32::from(word[variable.position] == variable.symbol);
        self.variables.iter().map(exponent).collect()
    }
}

impl LinearCode {
    /// The reduced basis of the code ideal over GF(p), in `x1` to `xn` for a binary code. For any
    /// other, `xj_s` stands for the symbol s at position j.
    pub fn ideal(
        &self,
        order: impl Into<Order>,
        options: &Options,
    ) -> Result<GroebnerBasis<GaloisField>> {
        let ideal = CodeIdeal::new(self, "the code ideal", "")?;
        let prime_field = GaloisField::new(ideal.characteristic, 1)?;
        let ring = PolynomialRing::new(prime_field, ideal.variable_names(), order)?;
        Ok(ideal.lattice()?.ideal(&ring, options)?)
    }

    /// The same for the Lawrence lifting, the code of the words (c, −c), in twice the variables.
    pub fn lawrence_ideal(
        &self,
        order: impl Into<Order>,
        options: &Options,
    ) -> Result<GroebnerBasis<GaloisField>> {
        let field = self.field();
        let generator = self.generator();
        let n = self.length();
        CodeIdeal::check_size(
            field,
            2 * n,
            2 * n - self.dimension(),
            "the Lawrence lifting",
            "; `test-set` decodes with its minimal codewords alone",
        )?;
        let entry = |i, j| {
            if j < n {
                generator[(i, j)]
            } else {
                field.neg(&generator[(i, j - n)])
            }
        };
        let lifted = Matrix::from_fn(field.clone(), self.dimension(), 2 * n, entry);
        Self::from_generator(lifted)?.ideal(order, options)
    }

    /// The largest distance from any word to the code: the largest degree of a standard monomial.
    pub fn covering_radius(&self, options: &Options) -> Result<usize> {
        let ideal = CodeIdeal::new(self, "the covering radius", "")?;
        Ok(ideal.lattice()?.largest_leader_degree(options)?)
    }
}
