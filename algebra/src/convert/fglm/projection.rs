//! Power projection: the minimal polynomial of an element t of a quotient, and other elements as
//! fractions in t.
//!
//! The values of a random linear functional on 1, t, t², … satisfy a linear recurrence, whose
//! polynomial is very probably the minimal polynomial of t. If t generates the quotient, the values
//! on x, x·t, x·t², … then give any element x as a fraction in t. All this needs only products of one
//! matrix with vectors.
//!
//! References: Bostan, Salvy and Schost, "Fast algorithms for zero-dimensional polynomial systems
//! using duality" (2003); Faugère and Mou, "Sparse FGLM algorithms" (2017).

use crate::convert::quotient_space::{Coordinates, QuotientSpace};
use crate::error::Result;
use crate::parallel;
use crate::random::Random;
use crate::ring::{EuclideanDomain, Field, Ring};
use crate::univariate::{Univariate, UnivariateRing};

/// Rows are padded with zeros to a multiple of this length, so that they fill whole SIMD vectors.
const PADDING: usize = 8;

/// The estimated entries of a dot product that are processed in one step.
const ENTRIES_PER_STEP: usize = 8;

/// The matrix of multiplication by one element, with a row for each standard monomial.
pub(crate) struct Multiplication<'a, F: Field> {
    space: &'a QuotientSpace<'a, F>,
    unit_rows: Vec<UnitRow>,
    dense_rows: Vec<DenseRow<F::Element>>,
}

/// A standard monomial whose product is standard too, so that its row needs no arithmetic.
struct UnitRow {
    number: usize,
    product: usize,
}

/// Any other standard monomial, with the coordinates of its product up to the last non-zero one.
struct DenseRow<E> {
    number: usize,
    product: Vec<E>,
}

/// What power projection finds for an element t.
pub(crate) struct Projection<E> {
    /// The minimal polynomial of t or, with small probability, a proper divisor of it. If its degree
    /// is the dimension of the quotient, it is certainly right and t generates the quotient.
    pub(crate) minimal_polynomial: Univariate<E>,
    denominator: Univariate<E>,
    /// If t generates the quotient, each element x has `x * denominator(t) = numerator(t)`.
    numerators: Vec<Univariate<E>>,
}

impl<'a, F: Field> Multiplication<'a, F> {
    /// Multiplication by the element whose `products` with the standard monomials are given. A
    /// product may list a coordinate several times, and these entries are added.
    pub(crate) fn new(
        space: &'a QuotientSpace<'a, F>,
        products: &[Coordinates<F::Element>],
    ) -> Result<Self> {
        let field = space.field();
        let as_standard = |product: &Coordinates<F::Element>| match &product[..] {
            [(number, c)] if field.is_one(c) => Some(*number),
            _ => None,
        };
        let dense_count = products.iter().filter(|p| as_standard(p).is_none()).count();
        let entry_count = dense_count as f64 * products.len() as f64;
        space.options.check_memory(
            "the multiplication matrix",
            entry_count * size_of::<F::Element>() as f64,
        )?;
        let mut unit_rows = Vec::new();
        let mut dense_rows = Vec::new();
        for (number, sparse) in products.iter().enumerate() {
            if let Some(product) = as_standard(sparse) {
                unit_rows.push(UnitRow { number, product });
                continue;
            }
            let length = sparse.iter().map(|(i, _)| i + 1).max().unwrap_or(0);
            let mut product = vec![field.zero(); length.next_multiple_of(PADDING)];
            for (i, c) in sparse {
                product[*i] = field.add(&product[*i], c);
            }
            dense_rows.push(DenseRow { number, product });
        }
        Ok(Self {
            space,
            unit_rows,
            dense_rows,
        })
    }

    /// Projects the powers of this element t, and their products with the `elements`. The quotient
    /// must not be zero, and the minimal polynomial of t must not pass `most_degree`.
    pub(crate) async fn project_powers(
        &self,
        elements: &[Coordinates<F::Element>],
        most_degree: usize,
        random: &mut Random,
    ) -> Result<Projection<F::Element>> {
        let field = self.space.field();
        let dimension = self.space.dimension();
        // At step k, this holds the functional's values on t^k times each standard monomial.
        let mut functional: Vec<_> = (0..dimension.next_multiple_of(PADDING))
            .map(|_| field.from_i64(random.word() as i64))
            .collect();
        let mut on_powers = Vec::new();
        let mut on_elements = vec![Vec::new(); elements.len()];
        // A recurrence of order d is determined by 2d terms.
        let step_count = 2 * most_degree;
        for step in 0..step_count {
            self.space
                .options
                .report("powers", step as u64, Some(step_count as u64))?;
            on_powers.push(functional[0].clone());
            if step < most_degree {
                for (sequence, element) in on_elements.iter_mut().zip(elements) {
                    sequence.push(evaluate(field, &functional, element));
                }
            }
            functional = self.compose(&functional, step % 2 == 1);
            self.space.options.pause().await?;
        }

        let univariate = UnivariateRing::new(field.clone(), "t");
        let minimal_polynomial = univariate.recurrence_of(&on_powers);
        let numerator = |sequence: &Vec<_>| univariate.numerator_of(sequence, &minimal_polynomial);
        Ok(Projection {
            denominator: numerator(&on_powers),
            numerators: on_elements.iter().map(numerator).collect(),
            minimal_polynomial,
        })
    }

    /// The functional that multiplies by this element, and then applies `functional`. Going through
    /// the rows forwards and backwards in turn finds the first of them still in the cache.
    fn compose(&self, functional: &[F::Element], is_backwards: bool) -> Vec<F::Element> {
        let field = self.space.field();
        let rows = &self.dense_rows;
        let steps = rows.len() * self.space.dimension() / ENTRIES_PER_STEP;
        self.space.options.spend(steps + functional.len());
        let row = |i: usize| &rows[if is_backwards { rows.len() - 1 - i } else { i }];
        let values = parallel::map(rows.len(), steps, |i| {
            field.dot(&row(i).product, functional)
        });
        let mut composed = functional.to_vec();
        for (i, value) in values.into_iter().enumerate() {
            composed[row(i).number] = value;
        }
        for row in &self.unit_rows {
            composed[row.number] = functional[row.product].clone();
        }
        composed
    }
}

/// The value of a `functional` on an `element` of the quotient.
fn evaluate<F: Field>(
    field: &F,
    functional: &[F::Element],
    element: &[(usize, F::Element)],
) -> F::Element {
    element.iter().fold(field.zero(), |sum, (i, c)| {
        field.add(&sum, &field.mul(c, &functional[*i]))
    })
}

impl<E: Clone> Projection<E> {
    /// Each element times `factor`, as a polynomial in t modulo a divisor of the minimal polynomial.
    /// This fails if the denominator has no inverse there.
    pub(crate) fn elements_times<F: Field<Element = E>>(
        &self,
        univariate: &UnivariateRing<F>,
        factor: &Univariate<E>,
        modulus: &Univariate<E>,
    ) -> Option<Vec<Univariate<E>>> {
        let multiply = |a: &_, b: &_| univariate.rem(&univariate.mul(a, b), modulus);
        let scale = multiply(factor, &univariate.inverse_mod(&self.denominator, modulus)?);
        let numerators = self.numerators.iter();
        Some(
            numerators
                .map(|numerator| multiply(numerator, &scale))
                .collect(),
        )
    }
}
