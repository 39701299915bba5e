//! The quotient by a zero-dimensional ideal as a vector space, and multiplication in it.
//!
//! The standard monomials are a basis of the quotient, and the coordinates of a polynomial are the
//! coefficients of its normal form.

use std::sync::Arc;

use hashbrown::{HashMap, HashSet};
use num_traits::ToPrimitive;

use super::staircase::Staircase;
use crate::error::Result;
use crate::groebner::{GroebnerBasis, f4};
use crate::linear::Matrix;
use crate::monomial::Monomial;
use crate::options::Options;
use crate::polynomial::Polynomial;
use crate::polynomial::packed::{Packed, Support};
use crate::ring::Field;

/// The estimated bytes for a standard monomial in the tables of a traversal, without its exponents.
const BYTES_PER_MONOMIAL: usize = 200;

/// The estimated bytes that each variable adds to that: an exponent, and a factorization.
const BYTES_PER_VARIABLE: usize = 12;

/// The estimated steps that it takes to multiply one standard monomial by one variable.
const STEPS_PER_PRODUCT: usize = 1000;

/// A sparse vector of the quotient: the numbers of standard monomials, with their coefficients.
pub(crate) type Coordinates<E> = Vec<(usize, E)>;

/// The quotient by the ideal of `basis`.
pub(crate) struct QuotientSpace<'a, F: Field> {
    pub(crate) basis: &'a GroebnerBasis<F>,
    /// The standard monomials, smallest first. The *number* of each is its place in this list.
    pub(super) standard: Vec<Monomial>,
    number_of: HashMap<Monomial, usize>,
    pub(crate) options: &'a Options,
}

impl<'a, F: Field> QuotientSpace<'a, F> {
    pub(crate) fn new(basis: &'a GroebnerBasis<F>, options: &'a Options) -> Result<Self> {
        let standard = basis.standard_monomials(options)?;
        Ok(Self {
            basis,
            number_of: standard.iter().cloned().zip(0..).collect(),
            standard,
            options,
        })
    }

    pub(crate) fn field(&self) -> &'a F {
        self.basis.ring().base()
    }

    pub(crate) fn dimension(&self) -> usize {
        self.standard.len()
    }

    /// The number of a standard monomial.
    pub(super) fn number(&self, standard: &Monomial) -> usize {
        self.number_of[standard]
    }

    /// Each variable, as a vector.
    pub(crate) fn variables(&self) -> Result<Vec<Coordinates<F::Element>>> {
        let count = self.basis.ring().variable_count();
        self.coordinates((0..count).map(|i| Monomial::variable(count, i)))
    }

    /// Counts the [products](Self::times_variable) with this many variables beforehand. They are
    /// computed without a pause, so the rivals in a race have their share first.
    pub(super) async fn pay_for_products(&self, variable_count: usize) -> Result<()> {
        self.options
            .spend(STEPS_PER_PRODUCT * variable_count * self.dimension());
        self.options.pause().await
    }

    /// Each standard monomial times `variable`, as a vector.
    pub(crate) fn times_variable(&self, variable: usize) -> Result<Vec<Coordinates<F::Element>>> {
        self.coordinates(self.standard.iter().map(|m| m.times_variable(variable)))
    }

    /// The vectors of the `monomials`. Those that are not standard are reduced together.
    fn coordinates(
        &self,
        monomials: impl Iterator<Item = Monomial>,
    ) -> Result<Vec<Coordinates<F::Element>>> {
        let mut vectors = Vec::new();
        let mut reducible = Vec::new();
        let mut reducible_places = Vec::new();
        for monomial in monomials {
            if let Some(&number) = self.number_of.get(&monomial) {
                vectors.push(vec![(number, self.field().one())]);
            } else {
                reducible.push(monomial);
                reducible_places.push(vectors.len());
                vectors.push(Vec::new());
            }
        }
        let normal_forms = self.normal_forms(reducible)?;
        let occurring = normal_forms.support.monomials.iter();
        let numbers: Vec<usize> = occurring.map(|monomial| self.number(monomial)).collect();
        for (row, place) in reducible_places.into_iter().enumerate() {
            let (terms, coefficients) = normal_forms.row(row);
            vectors[place] = terms
                .iter()
                .map(|&term| numbers[term as usize])
                .zip(coefficients.iter().cloned())
                .collect();
        }
        Ok(vectors)
    }

    fn normal_forms(&self, monomials: Vec<Monomial>) -> Result<Packed<F::Element>> {
        let count = monomials.len();
        let one_term_each = Support {
            monomials,
            terms: (0..count as u32).collect(),
            ends: (1..=count).collect(),
        };
        let polynomials = Packed {
            support: Arc::new(one_term_each),
            coefficients: vec![self.field().one(); count],
        };
        f4::normal_forms(self.basis, &polynomials, self.options)
    }
}

impl<F: Field> GroebnerBasis<F> {
    /// The monomials outside the leading ideal, smallest first: a basis of the quotient. The ideal
    /// must be zero-dimensional.
    pub fn standard_monomials(&self, options: &Options) -> Result<Vec<Monomial>> {
        let dimension = self.quotient_dimension(options)?;
        let variable_count = self.ring().variable_count();
        let bytes_each = BYTES_PER_MONOMIAL + BYTES_PER_VARIABLE * variable_count;
        options.check_memory(
            format_args!("listing {dimension} standard monomials"),
            dimension.to_f64().unwrap_or(f64::INFINITY) * bytes_each as f64,
        )?;
        let leads: HashSet<&Monomial> = self.leading_monomials().collect();
        let quiet = options.quiet();
        let order = self.ring().order();
        let mut staircase = Staircase::new(order, variable_count, 0..variable_count, &quiet);
        while let Some(candidate) = staircase.next() {
            if !leads.contains(&candidate.monomial) {
                staircase.accept(candidate)?;
            }
        }
        Ok(staircase.into_standard())
    }

    /// The matrix of multiplication by `f` in the quotient: column j is the normal form of `f`
    /// times the j-th [standard monomial](Self::standard_monomials).
    pub fn multiplication_matrix(&self, f: &Polynomial<F>, options: &Options) -> Result<Matrix<F>> {
        let field = self.ring().base();
        let space = QuotientSpace::new(self, options)?;
        let dimension = space.dimension();
        options.check_memory(
            "the multiplication matrix",
            (dimension as f64).powi(2) * size_of::<F::Element>() as f64,
        )?;
        let products = space
            .standard
            .iter()
            .map(|monomial| f.mul_term(monomial, &field.one()))
            .collect::<Result<Vec<_>>>()?;
        let mut matrix = Matrix::from_fn(field.clone(), dimension, dimension, |_, _| field.zero());
        let normal_forms = self.normal_forms(&products, options)?;
        for (column, normal_form) in normal_forms.into_iter().enumerate() {
            for (monomial, c) in normal_form.into_terms() {
                matrix[(space.number(&monomial), column)] = c;
            }
        }
        Ok(matrix)
    }
}
