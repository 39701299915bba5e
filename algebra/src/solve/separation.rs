//! A parametrisation modulo each prime, as a problem for the lifting loop.
//!
//! The first prime searches for a linear form t that separates the solutions, and that form is the
//! trace. At each prime, power projection gives the minimal polynomial of t and each variable as a
//! polynomial in t. If some solution is multiple, the ideal is first replaced by its radical.

use itertools::Itertools;
use num_rational::BigRational;

use crate::chance::{Chance, Purpose};
use crate::convert::fglm::projection::Multiplication;
use crate::convert::quotient_space::QuotientSpace;
use crate::convert::vectors::along_axis;
use crate::error::Result;
use crate::field::{PrimeField, Rationals};
use crate::groebner::{GroebnerBasis, Statistics, f4};
use crate::lift::{FirstRun, Image, Input, Problem, RowLengths, Rows, lift, reduce_basis};
use crate::options::Options;
use crate::polynomial::{Polynomial, PolynomialRing};
use crate::random::Random;
use crate::ring::{EuclideanDomain, Field, FiniteField, Ring};
use crate::univariate::{Univariate, UnivariateRing};

/// The lengths in bits of the coefficients of random forms. They start short, which keeps the result
/// short, and end at the length of a working prime.
const FORM_BITS: std::ops::RangeInclusive<u32> = 2..=30;

/// How many random forms are tried at each length, since one may fail by chance.
const FORMS_PER_LENGTH: usize = 2;

/// The coefficients of a linear form, one for each variable.
type LinearForm = Vec<i64>;

/// The parts of a [`Parametrization`](super::Parametrization), with coefficients in any field.
pub(super) struct Parts<E> {
    pub(super) form: Vec<E>,
    /// For each variable, the squarefree polynomial whose roots are its values.
    pub(super) values: Vec<Univariate<E>>,
    pub(super) eliminant: Univariate<E>,
    pub(super) numerators: Vec<Univariate<E>>,
}

impl Parts<u64> {
    /// One row for the form and one for each polynomial, in the sequence of the fields above.
    fn to_image(&self) -> Image<RowLengths> {
        let mut rows = vec![&self.form[..]];
        rows.extend(self.values.iter().map(Univariate::coefficients));
        rows.push(self.eliminant.coefficients());
        rows.extend(self.numerators.iter().map(Univariate::coefficients));
        Rows::from_slices(&rows)
    }
}

impl Parts<BigRational> {
    /// Reads rows in the sequence in which `to_image` writes them.
    fn from_rows(rows: &[&[BigRational]]) -> Self {
        let polynomial = |row: &&[BigRational]| Univariate::new(&Rationals, row.iter().cloned());
        let form = rows[0].to_vec();
        let (values, rest) = rows[1..].split_at(form.len());
        Self {
            form,
            values: values.iter().map(polynomial).collect(),
            eliminant: polynomial(&rest[0]),
            numerators: rest[1..].iter().map(polynomial).collect(),
        }
    }
}

/// The parametrisation of the solutions of `basis`, with high probability.
pub(super) fn lift_parametrization(
    basis: &GroebnerBasis<Rationals>,
    options: &Options,
) -> Result<Parts<BigRational>> {
    let input = Input {
        polynomials: basis.packed(),
        orders: &[basis.ring().order()],
    };
    let problem = SeparationProblem {
        basis,
        chance: Chance::new(Purpose::Projections, options, || input),
        options: &options.quiet(),
    };
    let lifted = lift(&problem, input, options)?;
    Ok(Parts::from_rows(&lifted.rows.slices()))
}

struct SeparationProblem<'a> {
    basis: &'a GroebnerBasis<Rationals>,
    chance: Chance<'a>,
    options: &'a Options,
}

/// A form that separates the solutions modulo a prime, with the parametrisation that it gives.
struct Separation {
    form: LinearForm,
    parts: Parts<u64>,
}

impl Problem for SeparationProblem<'_> {
    type Trace = LinearForm;
    type Layout = RowLengths;

    fn record(&self, field: PrimeField) -> Result<Option<FirstRun<LinearForm, RowLengths>>> {
        let mut forms = candidate_forms(self.basis.ring().variable_count());
        let found = self.separate(field, &mut forms)?;
        Ok(found.map(|separation| FirstRun {
            trace: separation.form,
            image: separation.parts.to_image(),
            statistics: Statistics::default(),
        }))
    }

    fn witness(&self, form: &LinearForm, field: PrimeField) -> Result<Option<Image<RowLengths>>> {
        self.replay(form, field)
    }

    fn replay(&self, form: &LinearForm, field: PrimeField) -> Result<Option<Image<RowLengths>>> {
        let found = self.separate(field, &mut std::iter::once(form.clone()))?;
        Ok(found.map(|separation| separation.parts.to_image()))
    }
}

impl SeparationProblem<'_> {
    /// Finds the first of the `forms` that separates the solutions modulo a prime.
    fn separate(
        &self,
        field: PrimeField,
        forms: &mut dyn Iterator<Item = LinearForm>,
    ) -> Result<Option<Separation>> {
        let Some(basis) = reduce_basis(self.basis, field) else {
            return Ok(None);
        };
        let mut random = self.chance.stream(field.characteristic());
        let space = QuotientSpace::new(&basis, self.options)?;
        // Most ideals are radical and the first form separates them, which saves the radical's basis.
        let mut forms = forms.peekable();
        if let Some(form) = forms.peek()
            && let Some(parts) = parametrize(&space, form, &mut random)?
        {
            let form = form.clone();
            return Ok(Some(Separation { form, parts }));
        }
        let radical = radical(&space, &mut random)?;
        let space = QuotientSpace::new(&radical, self.options)?;
        if radical.is_unit() {
            return Ok(None);
        }
        for form in forms {
            if let Some(parts) = parametrize(&space, &form, &mut random)? {
                return Ok(Some(Separation { form, parts }));
            }
        }
        Ok(None)
    }
}

/// The forms to try: each single variable, from the last, and then random ones of growing size.
fn candidate_forms(variable_count: usize) -> impl Iterator<Item = LinearForm> {
    let single_variables = (0..variable_count)
        .rev()
        .map(move |i| along_axis(variable_count, i, 1));
    let mut random = Random::from_seed(0);
    let random_forms = FORM_BITS
        .flat_map(|bits| [bits; FORMS_PER_LENGTH])
        .map(move |bits| {
            (0..variable_count)
                .map(|_| random.below(1 << bits) as i64)
                .collect()
        });
    single_variables.chain(random_forms)
}

/// The parametrisation by a linear form, if no solution is multiple and the form separates them.
fn parametrize(
    space: &QuotientSpace<'_, PrimeField>,
    form: &[i64],
    random: &mut Random,
) -> Result<Option<Parts<u64>>> {
    let field = *space.field();
    let form = form.iter().map(|&c| field.from_i64(c)).collect_vec();
    let projection = crate::race::finish(
        multiplication_by_form(space, &form)?.project_powers(&space.variables()?, random),
    )?;
    let eliminant = &projection.minimal_polynomial;
    let univariate = UnivariateRing::new(field, "t");
    if univariate.separable_part(eliminant).degree() != Some(space.dimension()) {
        return Ok(None);
    }
    let Some(variables) = projection.elements_times(&univariate, &univariate.one()) else {
        return Ok(None);
    };
    let values = variables
        .iter()
        .map(|g| univariate.minimal_polynomial_mod(g, eliminant, random))
        .collect();
    let derivative = univariate.derivative(eliminant);
    let numerators = variables
        .iter()
        .map(|g| univariate.rem(&univariate.mul(g, &derivative), eliminant))
        .collect();
    Ok(Some(Parts {
        form,
        values,
        eliminant: projection.minimal_polynomial,
        numerators,
    }))
}

fn multiplication_by_form<'a>(
    space: &'a QuotientSpace<'a, PrimeField>,
    form: &[u64],
) -> Result<Multiplication<'a, PrimeField>> {
    let field = space.field();
    let mut products = vec![Vec::new(); space.dimension()];
    for (variable, c) in form.iter().enumerate().filter(|(_, c)| **c != 0) {
        for (sum, product) in products.iter_mut().zip(space.times_variable(variable)?) {
            sum.extend(product.into_iter().map(|(i, a)| (i, field.mul(&a, c))));
        }
    }
    Multiplication::new(space, &products)
}

/// The radical. By Seidenberg's lemma, it is the ideal together with the squarefree part of the
/// minimal polynomial of each variable.
fn radical(
    space: &QuotientSpace<'_, PrimeField>,
    random: &mut Random,
) -> Result<GroebnerBasis<PrimeField>> {
    let ring = space.basis.ring();
    let univariate = UnivariateRing::new(*space.field(), "t");
    let mut squarefree_parts = Vec::new();
    for variable in 0..ring.variable_count() {
        let multiplication = Multiplication::new(space, &space.times_variable(variable)?)?;
        let projection = crate::race::finish(multiplication.project_powers(&[], random))?;
        squarefree_parts.push(univariate.separable_part(&projection.minimal_polynomial));
    }
    let vanishing = in_own_variables(ring, &squarefree_parts);
    let reduced = space.basis.normal_forms(&vanishing, space.options)?;
    let generators = [space.basis.polynomials(), &reduced].concat();
    f4::f4(ring, &generators, space.options)
}

/// The first polynomial in the first variable of `ring`, the second in the second, and so on.
pub(super) fn in_own_variables<F: Field>(
    ring: &PolynomialRing<F>,
    polynomials: &[Univariate<F::Element>],
) -> Vec<Polynomial<F>> {
    polynomials
        .iter()
        .enumerate()
        .map(|(variable, f)| ring.in_variable(variable, f))
        .collect()
}
