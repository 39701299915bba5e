//! FGLM: walk up the new staircase, and turn each linear relation among normal forms into a
//! basis element.

use std::sync::Arc;

use indexmap::IndexSet;
use num_bigint::BigInt;

use super::multiplication::{Coordinates, QuotientSpace};
use super::staircase::Staircase;
use super::{GroebnerBasis, Statistics, shape};
use crate::linear::hermite::Hermite;
use crate::linear::span::{Bits, Span, Vector};
use crate::polynomial::packed::{Packed, Support};
use crate::{Field, Options, PolynomialRing, Result};

/// The basis in `ring` of the ideal's part that has only the `variables`.
pub(crate) fn fglm<F: Field>(
    basis: &GroebnerBasis<F>,
    ring: &PolynomialRing<F>,
    variables: std::ops::Range<usize>,
    options: &Options,
) -> Result<GroebnerBasis<F>> {
    let space = QuotientSpace::new(basis, options)?;
    if variables.len() == ring.variable_count()
        && let Some(converted) = shape::lex_basis(&space, ring)?
    {
        return Ok(converted);
    }
    let packed = if ring.base().is_binary() {
        relations(ring, variables, &mut Graded::<F, Bits>::new(&space)?, options)?
    } else {
        relations(ring, variables, &mut Graded::<F, Vec<F::Element>>::new(&space)?, options)?
    };
    Ok(GroebnerBasis::from_packed(ring, packed, Statistics::of("fglm")))
}

/// A linear map from polynomials to vectors whose kernel is an ideal. The vector of a monomial
/// lies in one numbered summand of the space.
pub(crate) trait Representation<F: Field> {
    type Vector: Vector<F>;

    fn one(&mut self) -> (usize, Self::Vector);

    /// The vector of `variable` times a monomial, from that monomial's.
    fn multiply(
        &mut self,
        variable: usize,
        monomial: &(usize, Self::Vector),
        is_one: bool,
    ) -> Result<(usize, Self::Vector)>;
}

/// The reduced basis of the kernel of `representation`.
pub(crate) fn relations<F: Field, R: Representation<F>>(
    ring: &PolynomialRing<F>,
    variables: std::ops::Range<usize>,
    representation: &mut R,
    options: &Options,
) -> Result<Packed<F::Element>> {
    let field = ring.base();
    let mut staircase = Staircase::new(ring.order(), ring.variable_count(), variables, options);
    // For each summand, the span of its standard monomials' vectors, and their numbers.
    let mut summands = Vec::<(Span<F, _>, Vec<u32>)>::new();
    let (mut vectors, mut leads, mut support, mut coefficients) =
        (Vec::new(), Vec::new(), Support::default(), Vec::new());
    while let Some(candidate) = staircase.next() {
        options.check()?;
        let (summand, vector) = match candidate.parent {
            Some((parent, variable)) => {
                representation.multiply(variable, &vectors[parent], parent == 0)?
            }
            None => representation.one(),
        };
        summands.resize_with(summands.len().max(summand + 1), || (Span::new(), Vec::new()));
        let (span, members) = &mut summands[summand];
        if let Some(relation) = span.insert(field, vector.clone()) {
            let tail: Vec<_> = relation.nonzeros(field).map(|(i, c)| (members[i], c)).collect();
            for (term, c) in [(0, field.one())].into_iter().chain(tail.into_iter().rev()) {
                support.terms.push(term);
                coefficients.push(c);
            }
            support.ends.push(coefficients.len());
            leads.push(candidate.monomial);
        } else {
            members.push(vectors.len() as u32);
            vectors.push((summand, vector));
            staircase.accept(candidate)?;
        }
    }
    support.number_leads(staircase.into_standard(), leads);
    Ok(Packed { support: Arc::new(support), coefficients })
}

/// The finest grading by an abelian group under which a basis is homogeneous. It splits the
/// quotient into summands that can be eliminated apart.
struct Grading {
    /// The degree of a monomial is its class modulo this lattice.
    lattice: Hermite,
    degrees: IndexSet<Vec<BigInt>>,
    /// For each degree, the one that multiplying by each variable leads to, once known.
    successors: Vec<Vec<Option<usize>>>,
}

impl Grading {
    fn new(support: &Support, variables: usize) -> Self {
        let mut lattice = Hermite::new(variables, []);
        // A union-find over the monomials skips differences that earlier ones imply.
        let mut leader: Vec<usize> = (0..support.monomials.len()).collect();
        let mut is_trivial = false;
        for pair in
            (0..support.ends.len()).flat_map(|row| support.terms[support.range(row)].windows(2))
        {
            let [a, b] = [pair[0], pair[1]].map(|term| {
                let mut root = term as usize;
                while leader[root] != root {
                    leader[root] = leader[leader[root]];
                    root = leader[root];
                }
                root
            });
            if a != b && !is_trivial {
                leader[a] = b;
                let exponents = support.monomials[a].iter().zip(&*support.monomials[b]);
                lattice.insert(
                    exponents.map(|(&x, &y)| (i64::from(x) - i64::from(y)).into()).collect(),
                );
                is_trivial = lattice.is_everything();
            }
        }
        let degrees = IndexSet::from([vec![BigInt::ZERO; variables]]);
        Self { lattice, degrees, successors: vec![vec![None; variables]] }
    }

    fn successor(&mut self, degree: usize, variable: usize) -> usize {
        if let Some(known) = self.successors[degree][variable] {
            return known;
        }
        let mut exponents = self.degrees[degree].clone();
        exponents[variable] += 1;
        self.lattice.reduce(&mut exponents);
        let (count, (next, _)) = (exponents.len(), self.degrees.insert_full(exponents));
        self.successors.resize(self.degrees.len(), vec![None; count]);
        *self.successors[degree][variable].insert(next)
    }
}

/// A normal form within its summand.
enum Form<E, V> {
    Sparse(Coordinates<E>),
    Dense(V),
}

/// Normal forms, split by a [`Grading`].
struct Graded<'a, F: Field, V> {
    space: &'a QuotientSpace<'a, F>,
    grading: Grading,
    /// The standard monomials of each degree, and each one's degree and place there.
    members: Vec<Vec<usize>>,
    places: Vec<(usize, usize)>,
    variables: Vec<Coordinates<F::Element>>,
    /// For each variable that has been needed, its products with the standard monomials.
    products: Vec<Vec<Form<F::Element, V>>>,
}

impl<'a, F: Field, V: Vector<F>> Graded<'a, F, V> {
    fn new(space: &'a QuotientSpace<'a, F>) -> Result<Self> {
        let ring = space.basis.ring();
        let mut grading = Grading::new(&space.basis.packed().support, ring.variable_count());
        let (mut members, mut places) = (vec![Vec::new()], Vec::<(usize, usize)>::new());
        for (number, monomial) in space.standard.iter().enumerate() {
            let degree = monomial.support().next().map_or(0, |variable| {
                let parent = monomial.colon(&crate::Monomial::variable(monomial.len(), variable));
                grading.successor(places[space.number(&parent)].0, variable)
            });
            members.resize(members.len().max(degree + 1), Vec::new());
            places.push((degree, members[degree].len()));
            members[degree].push(number);
        }
        let entries: f64 = members.iter().map(|summand| (summand.len() as f64).powi(2)).sum();
        let entry_size =
            if ring.base().is_binary() { 0.125 } else { size_of::<F::Element>() as f64 };
        space.options.check_memory(
            format_args!("FGLM in dimension {}", places.len()),
            3.0 * entries * entry_size,
        )?;
        let products = (0..ring.variable_count()).map(|_| Vec::new()).collect();
        Ok(Self { space, grading, members, places, variables: space.variables()?, products })
    }

    fn size(&self, degree: usize) -> usize {
        self.members.get(degree).map_or(0, Vec::len)
    }

    fn dense(&self, degree: usize, form: &[(usize, F::Element)]) -> V {
        let field = self.space.basis.ring().base();
        let mut vector = V::zeros(field, self.size(degree));
        form.iter().for_each(|(number, c)| vector.add_entry(field, self.places[*number].1, c));
        vector
    }

    fn compact(&self, form: Coordinates<F::Element>) -> Form<F::Element, V> {
        match form.first().map(|(number, _)| self.places[*number].0) {
            Some(degree) if form.len() > 4 + self.size(degree) / 16 => {
                Form::Dense(self.dense(degree, &form))
            }
            _ => Form::Sparse(
                form.into_iter().map(|(number, c)| (self.places[number].1, c)).collect(),
            ),
        }
    }
}

impl<F: Field, V: Vector<F>> Representation<F> for Graded<'_, F, V> {
    type Vector = V;

    fn one(&mut self) -> (usize, V) {
        let one = (!self.places.is_empty()).then(|| (0, self.space.basis.ring().base().one()));
        (0, self.dense(0, one.as_slice()))
    }

    fn multiply(
        &mut self,
        variable: usize,
        (degree, vector): &(usize, V),
        is_one: bool,
    ) -> Result<(usize, V)> {
        let (field, next) =
            (self.space.basis.ring().base(), self.grading.successor(*degree, variable));
        if is_one {
            return Ok((next, self.dense(next, &self.variables[variable])));
        }
        if self.products[variable].is_empty() {
            let forms = self.space.times_variable(variable)?;
            self.products[variable] = forms.into_iter().map(|form| self.compact(form)).collect();
        }
        let mut product = V::zeros(field, self.size(next));
        for (place, c) in vector.nonzeros(field) {
            match &self.products[variable][self.members[*degree][place]] {
                Form::Sparse(form) => {
                    form.iter().for_each(|(i, a)| product.add_entry(field, *i, &field.mul(a, &c)))
                }
                Form::Dense(form) => product.add_multiple(field, &c, form, 0),
            }
        }
        Ok((next, product))
    }
}
