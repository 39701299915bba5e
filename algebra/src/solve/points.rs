//! The points of a zero-dimensional ideal modulo a prime, as fractions in one element t.
//!
//! Power projection gives the minimal polynomial of t, and a fraction in t for each variable. The
//! squarefree part of that polynomial has one root for each value of t, so multiple points need no
//! radical. The fractions are right at its roots if t generates the quotient. They are also right if t
//! is *generic*: it separates the points, and at each it is as far from nilpotent as any linear form.
//!
//! Reference: Bostan, Salvy and Schost, "Fast algorithms for zero-dimensional polynomial systems using
//! duality" (2003).

use itertools::Itertools;

use crate::convert::fglm::projection::Multiplication;
use crate::convert::quotient_space::QuotientSpace;
use crate::error::Result;
use crate::lift::{RowLengths, Rows, WORKING_BITS};
use crate::race::finish;
use crate::random::Random;
use crate::ring::{EuclideanDomain, Field, Ring};
use crate::sort;
use crate::univariate::{Univariate, UnivariateRing};

/// All the checks of a form together err with probability below 2 to minus this.
const CONFIDENCE_BITS: f64 = 41.0;

/// The first prime compares the form with one random form. At least this many other primes share the
/// further comparisons that are needed.
const FEWEST_CHECKS: f64 = 2.0;

/// The degrees of the polynomials of t.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) struct Degrees {
    /// That of the minimal polynomial.
    pub(super) minimal: usize,
    /// That of its squarefree part.
    pub(super) distinct: usize,
}

/// At each root of the `eliminant` f, the point with coordinates `numerators[i] / f′`.
#[derive(PartialEq)]
pub(super) struct Points<E> {
    pub(super) eliminant: Univariate<E>,
    pub(super) numerators: Vec<Univariate<E>>,
    pub(super) degrees: Degrees,
}

impl<E: Clone> Points<E> {
    pub(super) fn count(&self) -> usize {
        self.eliminant.coefficients().len() - 1
    }

    /// One row for each numerator, and a last one for the eliminant.
    pub(super) fn to_rows<F: Field<Element = E>>(&self, field: &F) -> Rows<RowLengths, E> {
        // A coefficient that is zero by accident must not change the layout.
        let padded = |g: &Univariate<E>| {
            let coefficients = g.coefficients().iter().cloned();
            coefficients
                .pad_using(self.count(), |_| field.zero())
                .collect_vec()
        };
        let numerators = self.numerators.iter().map(padded).collect_vec();
        Rows::of_polynomials(
            numerators
                .iter()
                .map(Vec::as_slice)
                .chain([self.eliminant.coefficients()]),
        )
    }
}

/// A quotient that is not zero, and one element t of it.
pub(super) struct Element<'a, F: Field> {
    space: &'a QuotientSpace<'a, F>,
    multiplication: Multiplication<'a, F>,
}

impl<'a, F: Field> Element<'a, F> {
    pub(super) fn last_variable(space: &'a QuotientSpace<'a, F>) -> Result<Self> {
        let products = space.times_variable(space.basis.ring().variable_count() - 1)?;
        let multiplication = Multiplication::new(space, &products)?;
        Ok(Self {
            space,
            multiplication,
        })
    }

    /// A random linear form, which is very probably generic.
    pub(super) fn random(space: &'a QuotientSpace<'a, F>, random: &mut Random) -> Result<Self> {
        let field = space.field();
        let bytes = (space.dimension() as f64).powi(2) * size_of::<(usize, F::Element)>() as f64;
        space
            .options
            .check_memory("the multiplication matrix", bytes)?;
        let mut products = vec![Vec::new(); space.dimension()];
        for variable in 0..space.basis.ring().variable_count() {
            let c = field.from_i64(random.word() as i64);
            for (sum, product) in products.iter_mut().zip(space.times_variable(variable)?) {
                sum.extend(product.into_iter().map(|(i, a)| (i, field.mul(&a, &c))));
                sort::by_key(sum, |&(i, _)| i);
                sum.dedup_by(|(i, a), (j, b)| {
                    if i == j {
                        *b = field.add(a, b);
                    }
                    i == j
                });
            }
        }
        let multiplication = Multiplication::new(space, &products)?;
        Ok(Self {
            space,
            multiplication,
        })
    }

    /// The points in the first `variable_count` variables, if t is generic. The `expected` degrees may
    /// be known from another prime.
    pub(super) fn points(
        &self,
        variable_count: usize,
        expected: Option<Degrees>,
        random: &mut Random,
    ) -> Result<Option<Points<F::Element>>> {
        let univariate = UnivariateRing::new(self.space.field().clone(), "t");
        let variables = &self.space.variables()?[..variable_count];
        let most_degree = expected.map_or(self.space.dimension(), |degrees| degrees.minimal);
        let projection = finish(self.multiplication.project_powers(
            variables,
            most_degree,
            random,
        ))?;
        let minimal = &projection.minimal_polynomial;
        let Some(minimal_degree @ 1..) = minimal.degree() else {
            return Ok(None);
        };
        let eliminant = if expected.is_some_and(|degrees| degrees.distinct == degrees.minimal) {
            minimal.clone()
        } else {
            univariate.separable_part(minimal)
        };
        let numerators =
            projection.elements_times(&univariate, &univariate.derivative(&eliminant), &eliminant);
        Ok(numerators.map(|numerators| Points {
            degrees: Degrees {
                minimal: minimal_degree,
                distinct: eliminant.coefficients().len() - 1,
            },
            eliminant,
            numerators,
        }))
    }

    /// Whether t generates the quotient, which proves that its `points` are right.
    pub(super) fn generates(&self, points: &Points<F::Element>) -> bool {
        points.degrees.minimal == self.space.dimension()
    }

    /// Whether another projection gives the same `points`. If t is too near to nilpotent, each gives
    /// other ones.
    pub(super) fn is_steady(
        &self,
        points: &Points<F::Element>,
        random: &mut Random,
    ) -> Result<bool> {
        Ok(self.generates(points)
            || self.points(points.numerators.len(), None, random)?.as_ref() == Some(points))
    }

    /// Whether no random form takes more values than there are `points`. In a quotient of dimension d,
    /// one fails to separate with probability below d²/2p.
    pub(super) fn separates(
        &self,
        points: &Points<F::Element>,
        random: &mut Random,
    ) -> Result<bool> {
        if self.generates(points) {
            return Ok(true);
        }
        let bits_per_form = f64::from(WORKING_BITS) - 2.0 * (self.space.dimension() as f64).log2();
        let form_count = CONFIDENCE_BITS / bits_per_form.max(1.0);
        for _ in 0..((form_count - 1.0) / FEWEST_CHECKS).ceil() as usize {
            let other = Self::random(self.space, random)?.points(0, None, random)?;
            if other.is_none_or(|other| other.count() != points.count()) {
                return Ok(false);
            }
        }
        Ok(true)
    }
}

/// Each of the `numerators` over the derivative of the squarefree `f`, as a polynomial modulo `f`.
pub(super) fn coordinates<F: Field>(
    univariate: &UnivariateRing<F>,
    f: &Univariate<F::Element>,
    numerators: &[Univariate<F::Element>],
) -> Option<Vec<Univariate<F::Element>>> {
    let inverse = univariate.inverse_mod(&univariate.derivative(f), f)?;
    let divide = |numerator| univariate.rem(&univariate.mul(numerator, &inverse), f);
    Some(numerators.iter().map(divide).collect())
}
