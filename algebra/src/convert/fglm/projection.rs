//! Power projection: the minimal polynomial of an element t of a quotient, and other elements as
//! fractions in t.
//!
//! The values of a random linear functional on 1, t, t², … satisfy a linear recurrence, whose
//! polynomial is very probably the minimal polynomial of t. If t generates the quotient, the values
//! on x, x·t, x·t², … then give any element x as a fraction in t. All this needs only products of one
//! matrix with vectors.
//!
//! One sequence needs 2d terms for a polynomial of degree d. The values on a few random elements times
//! the powers, which are called *probes* here, have the same recurrence and nearly halve that.
//!
//! References: Bostan, Salvy and Schost, "Fast algorithms for zero-dimensional polynomial systems
//! using duality" (2003); Faugère and Mou, "Sparse FGLM algorithms" (2017).

use itertools::Itertools;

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

/// A further sequence costs about as much as this many dense rows. So k sequences cost least when k² is
/// the number of dense rows over this.
const ROWS_PER_SEQUENCE: usize = 4;

/// Each sequence gets this many terms more than it should need, in case some tell nothing new.
const SPARE_TERMS: usize = 2;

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
        let options = self.space.options;
        let univariate = UnivariateRing::new(field.clone(), "t");
        let length = self.space.dimension().next_multiple_of(PADDING);
        let mut random_vector = || {
            (0..length)
                .map(|_| field.from_i64(random.word() as i64))
                .collect_vec()
        };
        // At step k, this holds the functional's values on t^k times each standard monomial.
        let mut functional = random_vector();
        let sequence_count = (self.dense_rows.len() / ROWS_PER_SEQUENCE).isqrt().max(1);
        let mut probes = (1..sequence_count).map(|_| random_vector()).collect_vec();
        // The padding of the functional never changes, so it must not enter a sequence.
        for probe in &mut probes {
            probe.truncate(self.space.dimension());
        }

        let mut on_powers = Vec::new();
        let mut on_probes = vec![Vec::new(); probes.len()];
        let mut on_elements = vec![Vec::new(); elements.len()];
        let likely_count = most_degree + most_degree / sequence_count + SPARE_TERMS;
        let minimal_polynomial = loop {
            let step = on_powers.len();
            if step == 2 * most_degree {
                break univariate.recurrence_of(&on_powers, options)?;
            }
            if step == likely_count {
                let sequences = on_probes
                    .iter()
                    .chain([&on_powers])
                    .map(Vec::as_slice)
                    .collect_vec();
                // The minimal polynomial is a common recurrence, so it is the only one of this degree.
                let common = univariate.common_recurrence_of(&sequences, options)?;
                if let Some(f) = common.filter(|f| f.degree() == Some(most_degree)) {
                    break f;
                }
                probes.clear();
            }
            let total = if step < likely_count {
                likely_count
            } else {
                2 * most_degree
            };
            options.report("powers", step as u64, Some(total as u64))?;
            on_powers.push(functional[0].clone());
            for (sequence, probe) in on_probes.iter_mut().zip(&probes) {
                sequence.push(field.dot(probe, &functional));
            }
            if step < most_degree {
                for (sequence, element) in on_elements.iter_mut().zip(elements) {
                    sequence.push(evaluate(field, &functional, element));
                }
            }
            functional = self.compose(&functional, step % 2 == 1);
            options.pause().await?;
        };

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

#[cfg(test)]
mod tests {
    use super::*;
    use crate::field::PrimeField;
    use crate::options::Options;

    /// Over GF(3) every monic polynomial of low degree can be tried.
    #[test]
    fn a_common_recurrence_is_given_exactly_if_it_is_the_only_shortest_one() {
        let field = PrimeField::new(3).unwrap();
        let ring = UnivariateRing::new(field, "t");
        let mut random = Random::from_seed(1);
        let mut unique_count = 0;
        for (count, length, _) in itertools::iproduct!(1..4, 1..7, 0..40) {
            let mut sequence = |_| (0..length).map(|_| random.below(3)).collect_vec();
            let sequences = (0..count).map(&mut sequence).collect_vec();
            let holds = |f: &Vec<u64>| {
                let mut windows = sequences.iter().flat_map(|terms| terms.windows(f.len()));
                windows.all(|window| field.dot(f, window) == 0)
            };
            let of_degree = |degree| {
                let choices = std::iter::repeat_n(0..3, degree).chain(std::iter::once(1..2));
                choices
                    .multi_cartesian_product()
                    .filter(holds)
                    .collect_vec()
            };
            let shortest = (0..).map(of_degree).find(|all| !all.is_empty()).unwrap();
            let expected = shortest.into_iter().exactly_one().ok();
            let slices = sequences.iter().map(Vec::as_slice).collect_vec();
            unique_count += usize::from(expected.is_some());
            assert_eq!(
                ring.common_recurrence_of(&slices, &Options::new()).unwrap(),
                expected.map(|f| ring.polynomial(f))
            );
        }
        assert!((100..600).contains(&unique_count), "{unique_count}");
    }
}
