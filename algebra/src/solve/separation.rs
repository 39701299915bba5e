//! The points modulo each prime, as a problem for the lifting loop.
//!
//! The first prime finds a linear form t that is [generic](super::points), and records the course to
//! a grevlex basis in which t is the last variable. Multiplying by that variable takes few normal forms.
//! Each other prime replays the course, so no basis is ever lifted to Q.

use itertools::Itertools;
use num_bigint::BigUint;

use super::points::{Degrees, Element, Points, coordinates};
use crate::chance::{Chance, Purpose};
use crate::convert::quotient_space::QuotientSpace;
use crate::convert::vectors::along_axis;
use crate::error::{Error, Result};
use crate::field::{PrimeField, Rationals};
use crate::groebner::f4::Rigour;
use crate::groebner::{GroebnerBasis, Statistics};
use crate::lift::{
    BasisProblem, FirstRun, Fractions, Input, Modular, Problem, RowLengths, Rows, lift,
};
use crate::monomial::Monomial;
use crate::options::Options;
use crate::order::Grevlex;
use crate::polynomial::{Polynomial, PolynomialRing};
use crate::random::Random;
use crate::ring::Ring;
use crate::route::{Course, Goal, Journey};
use crate::univariate::UnivariateRing;

/// The range of the coefficients of a random form grows by this factor from one form to the next. It
/// starts small, which keeps the result short.
const RANGE_GROWTH: f64 = 1.1;

/// It ends near the size of a working prime.
const LARGEST_RANGE: f64 = 1e9;

/// In the matrix of the last variable, typically one row in this many is dense.
const ROWS_PER_DENSE_ROW: usize = 4;

/// The coefficients of a linear form, one for each variable.
pub(super) type LinearForm = Vec<i64>;

/// The complex solutions of a system that has some.
pub(super) struct Separated {
    pub(super) form: LinearForm,
    /// Their number, with multiplicity.
    pub(super) degree: BigUint,
    pub(super) eliminant: Fractions,
    pub(super) numerators: Vec<Fractions>,
}

/// The solutions of the system from which a `journey` starts, with high probability, and the work that
/// they took. It must have a variable. If there are infinitely many solutions, that is an error.
pub(super) fn separate(
    journey: &Journey<Rationals>,
    options: &Options,
) -> Result<(Option<Separated>, Statistics)> {
    let input = Input {
        polynomials: &journey.polynomials,
        orders: &[journey.ring.order()],
    };
    let problem = SeparationProblem {
        journey,
        goal: Goal::whole(Grevlex),
        chance: Chance::new(Purpose::Projections, options, || input),
    };
    let mut lifted = lift(&problem, input, options)?;
    let separated = match lifted.trace.finding {
        Finding::NoSolution => None,
        Finding::Dimension(dimension) => return Err(Error::NotZeroDimensional(dimension)),
        Finding::Points { form, degree, .. } => lifted.rows.pop().map(|eliminant| Separated {
            form,
            degree: degree.into(),
            eliminant,
            numerators: lifted.rows,
        }),
    };
    Ok((separated, journey.statistics.then(&lifted.statistics)))
}

struct SeparationProblem<'a> {
    journey: &'a Journey<Rationals>,
    goal: Goal,
    chance: Chance<'a>,
}

/// What the first prime records.
struct Separation {
    /// The given system, or that with one more variable for the form.
    journey: Journey<Rationals>,
    course: Course,
    finding: Finding,
}

enum Finding {
    NoSolution,
    /// The solutions form a set of this positive dimension.
    Dimension(usize),
    Points {
        form: LinearForm,
        degree: usize,
        degrees: Degrees,
    },
}

/// The image of a system that has no points to list.
fn no_points<E: Clone>() -> Rows<RowLengths, E> {
    Rows::of_polynomials([])
}

impl Problem for SeparationProblem<'_> {
    type Trace = Separation;
    type Layout = RowLengths;

    fn record(
        &self,
        field: PrimeField,
        options: &Options,
    ) -> Result<Option<FirstRun<Separation, RowLengths>>> {
        let Some((course, basis)) = self.basis_problem(self.journey).lead(field, options)? else {
            return Ok(None);
        };
        let finding = match basis.hilbert_series(options)?.dimension() {
            None => Finding::NoSolution,
            Some(dimension @ 1..) => Finding::Dimension(dimension),
            Some(0) => return self.find_form(&course, &basis, options),
        };
        Ok(Some(FirstRun {
            trace: Separation {
                journey: self.journey.clone(),
                course,
                finding,
            },
            image: no_points(),
            statistics: basis.statistics().clone(),
        }))
    }

    fn replay<F: Modular>(
        &self,
        trace: &Separation,
        field: &F,
        rigour: Rigour,
        options: &Options,
    ) -> Result<Option<Rows<RowLengths, F::Element>>> {
        let Some(packed) =
            self.basis_problem(&trace.journey)
                .follow(&trace.course, field, rigour, options)?
        else {
            return Ok(None);
        };
        let Finding::Points {
            ref form, degrees, ..
        } = trace.finding
        else {
            return Ok(Some(no_points()));
        };
        let ring = trace.journey.ring.over(field.clone());
        let basis = GroebnerBasis::from_packed(&ring, packed, Statistics::default());
        let space = QuotientSpace::new(&basis, options)?;
        let t = Element::last_variable(&space)?;

        // Each prime reduces these random integers to other residues.
        let random = &mut self.chance.stream(1);
        let is_checked = rigour == Rigour::Checked;
        let points = t.points(form.len(), (!is_checked).then_some(degrees), random)?;
        let Some(points) = points.filter(|points| points.degrees == degrees) else {
            return Ok(None);
        };
        let is_right =
            !is_checked || t.is_steady(&points, random)? && t.separates(&points, random)?;
        Ok(is_right.then(|| points.to_rows(field)))
    }

    fn coefficient_count(&self, trace: &Separation) -> usize {
        let matrix_size = match trace.finding {
            Finding::Points { degree, .. } => degree * degree / ROWS_PER_DENSE_ROW,
            _ => 0,
        };
        trace.course.coefficient_count().max(matrix_size)
    }
}

impl SeparationProblem<'_> {
    fn basis_problem<'b>(&'b self, journey: &'b Journey<Rationals>) -> BasisProblem<'b> {
        BasisProblem {
            journey,
            goal: &self.goal,
        }
    }

    /// Finds a generic form for the zero-dimensional `basis`, at which the `course` arrived.
    fn find_form(
        &self,
        course: &Course,
        basis: &GroebnerBasis<PrimeField>,
        options: &Options,
    ) -> Result<Option<FirstRun<Separation, RowLengths>>> {
        let count = basis.ring().variable_count();
        let random = &mut self.chance.stream(0);
        let space = QuotientSpace::new(basis, options)?;
        let last = Element::last_variable(&space)?;
        let by_last_variable = |points| {
            let form = along_axis(count, count - 1, 1);
            first_run(self.journey.clone(), course.clone(), form, &space, points)
        };
        let by_last = match last.points(count, None, random)? {
            Some(points) if last.generates(&points) => return Ok(Some(by_last_variable(points))),
            other => other,
        };
        let Some(generic) = Element::random(&space, random)?.points(count, None, random)? else {
            return Ok(None);
        };
        if let Some(points) = by_last
            && points.count() == generic.count()
            && last.is_steady(&points, random)?
        {
            return Ok(Some(by_last_variable(points)));
        }
        self.find_short_form(*space.field(), &generic, random, options)
    }

    /// Tries short forms at the points that a `generic` form has given, which is cheap.
    fn find_short_form(
        &self,
        field: PrimeField,
        generic: &Points<u64>,
        random: &mut Random,
        options: &Options,
    ) -> Result<Option<FirstRun<Separation, RowLengths>>> {
        let count = generic.numerators.len();
        let univariate = UnivariateRing::new(field, "t");
        let Some(coordinates) = coordinates(&univariate, &generic.eliminant, &generic.numerators)
        else {
            return Ok(None);
        };
        for form in candidate_forms(count) {
            options.check()?;
            let coefficients = form.iter().map(|&c| univariate.from_i64(c)).collect_vec();
            let t = univariate.dot(&coefficients, &coordinates);
            let values =
                univariate.values_at_roots(&t, &generic.eliminant, generic.count(), options)?;
            if values.all.degree() != Some(generic.count()) {
                continue;
            }
            let journey = with_variable_for(&form, self.journey)?;
            let Some((course, basis)) = self.basis_problem(&journey).lead(field, options)? else {
                return Ok(None);
            };
            let space = QuotientSpace::new(&basis, options)?;
            let t = Element::last_variable(&space)?;
            if let Some(points) = t.points(count, None, random)?
                && t.is_steady(&points, random)?
            {
                return Ok(Some(first_run(journey, course, form, &space, points)));
            }
        }
        Ok(None)
    }
}

/// The record of a `course` to a quotient `space`, in which the `form` gave these `points`.
fn first_run(
    journey: Journey<Rationals>,
    course: Course,
    form: LinearForm,
    space: &QuotientSpace<'_, PrimeField>,
    points: Points<u64>,
) -> FirstRun<Separation, RowLengths> {
    let finding = Finding::Points {
        form,
        degree: space.dimension(),
        degrees: points.degrees,
    };
    FirstRun {
        image: points.to_rows(space.field()),
        trace: Separation {
            journey,
            course,
            finding,
        },
        statistics: space
            .basis
            .statistics()
            .then(&Statistics::of("power projection")),
    }
}

/// The forms to try after the last variable: each other variable, and then random ones of growing
/// size. Their coefficients are distinct, since many systems stay the same when variables are swapped.
fn candidate_forms(variable_count: usize) -> impl Iterator<Item = LinearForm> {
    let single_variables = (0..variable_count - 1)
        .rev()
        .map(move |i| along_axis(variable_count, i, 1));
    let mut random = Random::from_seed(0);
    let growing = std::iter::successors(Some(variable_count as f64), |range| {
        Some(range * RANGE_GROWTH)
    });
    let ranges = growing
        .take_while(|&range| range < LARGEST_RANGE)
        .map(|range| range as u64);
    let random_forms = ranges.map(move |range| {
        let draws = std::iter::repeat_with(|| random.below(range + 1) as i64 - range as i64 / 2);
        draws.unique().take(variable_count).collect()
    });
    single_variables.chain(random_forms)
}

/// The system of a `journey`, with a new last variable that equals the `form`.
fn with_variable_for(form: &[i64], journey: &Journey<Rationals>) -> Result<Journey<Rationals>> {
    let old = &journey.ring;
    let names = old.names().map(String::from).chain([old.fresh_name()]);
    let ring = PolynomialRing::new(Rationals, names, Grevlex)?;
    let embed = |f: &Polynomial<Rationals>| {
        f.map_monomials(&ring, |m| m.iter().copied().chain([0]).collect())
    };
    let mut generators = journey
        .polynomials
        .unpack(old)
        .iter()
        .map(embed)
        .collect_vec();
    let terms = form.iter().chain(&[-1]).enumerate();
    let term = |(i, &c)| (Monomial::variable(form.len() + 1, i), Rationals.from_i64(c));
    generators.push(ring.collect(terms.map(term)));
    Ok(Journey::from_generators(&ring, &generators, Grevlex.into()))
}
