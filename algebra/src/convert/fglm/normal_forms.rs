//! The normal forms of monomials, as the vectors among which FGLM finds relations.
//!
//! A [`Grading`] splits the quotient into one summand for each degree. Elimination takes cubic time,
//! so working in each summand apart is much cheaper than working in the whole quotient.

use std::mem::take;

use super::grading::Grading;
use super::relations::{GradedVector, Representation};
use crate::convert::quotient_space::{Coordinates, QuotientSpace};
use crate::error::Result;
use crate::linear::span::Vector;
use crate::monomial::Monomial;
use crate::ring::{Field, Internal};

/// FGLM keeps three square matrices for each summand: the vectors of the standard monomials, their
/// echelon form, and the combinations that give it.
const MATRICES_PER_SUMMAND: f64 = 3.0;

/// Over GF(2), an entry takes one bit.
const BYTES_PER_BIT: f64 = 0.125;

/// Adding one entry of a sparse vector is taken to cost as much as this many of a dense one.
const DENSE_ENTRIES_PER_SPARSE_ENTRY: usize = 16;

/// Starting the addition of a dense vector is taken to cost as much as this many sparse entries.
const DENSE_OVERHEAD: usize = 4;

/// Where a standard monomial lies in the graded quotient.
#[derive(Clone, Copy)]
struct Position {
    degree: usize,
    /// Its place among the standard monomials of that degree.
    place: usize,
}

/// The normal form of a variable times a standard monomial, within its summand.
enum Product<E, V> {
    /// Places with their coefficients.
    Sparse(Vec<(usize, E)>),
    Dense(V),
}

/// The products of one variable by degree and place, so that those of a summand lie together in memory.
type Products<E, V> = Vec<Vec<Product<E, V>>>;

/// The map from polynomials to their normal forms, which are stored as vectors of type `V`.
pub(super) struct NormalForms<'a, F: Field, V> {
    space: &'a QuotientSpace<'a, F>,
    grading: Grading,
    /// The numbers of the standard monomials of each degree.
    members: Vec<Vec<usize>>,
    /// The position of each standard monomial.
    positions: Vec<Position>,
    /// The normal form of each variable.
    variables: Vec<Coordinates<F::Element>>,
    /// For each variable, its products with the standard monomials. They are computed on first use.
    products: Vec<Option<Products<F::Element, V>>>,
}

impl<'a, F: Field, V: Vector<F>> NormalForms<'a, F, V> {
    pub(super) fn new(space: &'a QuotientSpace<'a, F>) -> Result<Self> {
        let variable_count = space.basis.ring().variable_count();
        let mut grading = Grading::new(&space.basis.packed().support, variable_count);
        let mut members = vec![Vec::new()];
        let mut positions = Vec::<Position>::new();
        for (number, monomial) in space.standard.iter().enumerate() {
            let degree = match monomial.support().next() {
                Some(variable) => {
                    let divisor = monomial.colon(&Monomial::variable(variable_count, variable));
                    grading.successor(positions[space.number(&divisor)].degree, variable)
                }
                None => 0,
            };
            members.resize(members.len().max(degree + 1), Vec::new());
            let place = members[degree].len();
            positions.push(Position { degree, place });
            members[degree].push(number);
        }
        check_memory(space, &members)?;
        Ok(Self {
            space,
            grading,
            members,
            positions,
            variables: space.variables()?,
            products: (0..variable_count).map(|_| None).collect(),
        })
    }

    /// The dimension of a summand.
    fn dimension(&self, degree: usize) -> usize {
        self.members.get(degree).map_or(0, Vec::len)
    }

    /// A normal form of the given `degree`, as a vector of that summand.
    fn to_dense(&self, degree: usize, normal_form: &[(usize, F::Element)]) -> V {
        let field = self.space.field();
        let mut vector = V::zeros(field, self.dimension(degree));
        for (number, c) in normal_form {
            vector.add_entry(field, self.positions[*number].place, c);
        }
        vector
    }

    /// Stores a normal form in whichever way makes it cheaper to add.
    fn to_product(&self, normal_form: Coordinates<F::Element>) -> Product<F::Element, V> {
        if let Some(&(number, _)) = normal_form.first() {
            let degree = self.positions[number].degree;
            let dense_cost =
                DENSE_OVERHEAD + self.dimension(degree) / DENSE_ENTRIES_PER_SPARSE_ENTRY;
            if normal_form.len() > dense_cost {
                return Product::Dense(self.to_dense(degree, &normal_form));
            }
        }
        let entries = normal_form
            .into_iter()
            .map(|(number, c)| (self.positions[number].place, c));
        Product::Sparse(entries.collect())
    }

    /// The products of `variable` with all the standard monomials.
    fn products_with(&self, variable: usize) -> Result<Products<F::Element, V>> {
        let mut normal_forms = self.space.times_variable(variable)?;
        let mut product = |&number: &usize| self.to_product(take(&mut normal_forms[number]));
        let of_summand = |members: &Vec<usize>| members.iter().map(&mut product).collect();
        Ok(self.members.iter().map(of_summand).collect())
    }
}

/// Fails if elimination in summands with these `members` does not fit in the memory limit.
fn check_memory<F: Field>(space: &QuotientSpace<'_, F>, members: &[Vec<usize>]) -> Result<()> {
    let entry_count: f64 = members
        .iter()
        .map(|summand| (summand.len() as f64).powi(2))
        .sum();
    let bytes_per_entry = if space.field().is_binary(Internal) {
        BYTES_PER_BIT
    } else {
        size_of::<F::Element>() as f64
    };
    space.options.check_memory(
        format_args!("FGLM in dimension {}", space.dimension()),
        MATRICES_PER_SUMMAND * entry_count * bytes_per_entry,
    )
}

impl<F: Field, V: Vector<F>> Representation<F> for NormalForms<'_, F, V> {
    type Vector = V;

    fn one(&mut self) -> GradedVector<V> {
        // Modulo the unit ideal, 1 is zero. Otherwise it is the first standard monomial.
        let entries = if self.positions.is_empty() {
            self.to_dense(0, &[])
        } else {
            self.to_dense(0, &[(0, self.space.field().one())])
        };
        GradedVector {
            summand: 0,
            entries,
        }
    }

    fn multiply(
        &mut self,
        variable: usize,
        monomial: &GradedVector<V>,
        is_one: bool,
    ) -> Result<GradedVector<V>> {
        let summand = self.grading.successor(monomial.summand, variable);
        // Under lex most variables multiply only 1, and their other products are never computed.
        if is_one {
            let entries = self.to_dense(summand, &self.variables[variable]);
            return Ok(GradedVector { summand, entries });
        }
        let field = self.space.field();
        let mut entries = V::zeros(field, self.dimension(summand));
        let products = match &self.products[variable] {
            Some(known) => known,
            None => {
                let products = self.products_with(variable)?;
                self.products[variable].insert(products)
            }
        };
        for (place, c) in monomial.entries.nonzeros(field) {
            match &products[monomial.summand][place] {
                Product::Sparse(product) => {
                    for (i, a) in product {
                        entries.add_entry(field, *i, &field.mul(a, &c));
                    }
                }
                Product::Dense(product) => entries.add_multiple(field, &c, product, 0),
            }
        }
        Ok(GradedVector { summand, entries })
    }
}
