//! The values that the variables take on the points of a parametrisation, lifted from primes.
//!
//! The polynomial of all the values of a variable is as long as the eliminant, and costs more. To tell
//! which coordinates are rational, less will do. A rational coordinate at an irrational root of the
//! eliminant is the same at each conjugate root, so it is among the values that are taken repeatedly.

use itertools::Itertools;

use super::Parametrization;
use super::points::coordinates;
use super::scaled::ScaledPolynomial;
use crate::error::Result;
use crate::field::PrimeField;
use crate::groebner::Statistics;
use crate::groebner::f4::Rigour;
use crate::lift::{FirstRun, Modular, Problem, RowLengths, Rows};
use crate::options::Options;
use crate::ring::{Field, FiniteField};
use crate::univariate::{UnivariateRing, Values};

/// Which values of each variable are wanted.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Wanted {
    All,
    /// The repeated ones, unless none of those can be rational.
    RepeatedIfRational,
    /// The same, unless none can have two rational parts.
    RepeatedIfGaussian,
}

impl Parametrization {
    /// Variables, each with the squarefree polynomial whose roots are its `wanted` values.
    pub(super) fn values(
        &self,
        wanted: Wanted,
        options: &Options,
    ) -> Result<Vec<(usize, ScaledPolynomial)>> {
        let problem = ValuesProblem {
            parametrization: self,
            wanted,
        };
        let lifted = self.lift(&problem, options)?;
        let variables = lifted.trace.iter().map(|variable| variable.index);
        Ok(variables
            .zip(lifted.rows.iter().map(ScaledPolynomial::from_row))
            .collect())
    }
}

struct ValuesProblem<'a> {
    parametrization: &'a Parametrization,
    wanted: Wanted,
}

#[derive(Clone, Copy)]
struct Variable {
    index: usize,
    /// It takes no more values than this.
    most_values: usize,
}

impl ValuesProblem<'_> {
    fn values<F: Field>(
        &self,
        variables: &[Variable],
        field: &F,
        options: &Options,
    ) -> Result<Option<Vec<Values<F::Element>>>> {
        let univariate = UnivariateRing::new(field.clone(), "t");
        let Parametrization {
            scaled_eliminant,
            scaled_numerators,
            ..
        } = self.parametrization;
        let numerators = variables
            .iter()
            .map(|variable| scaled_numerators[variable.index].over(field));
        let Some((f, numerators)) = scaled_eliminant
            .over(field)
            .zip(numerators.collect::<Option<Vec<_>>>())
        else {
            return Ok(None);
        };
        let Some(coordinates) = coordinates(&univariate, &f, &numerators) else {
            return Ok(None);
        };
        let values = |(g, variable): (_, &Variable)| {
            univariate.values_at_roots(g, &f, variable.most_values, options)
        };
        coordinates
            .iter()
            .zip(variables)
            .map(values)
            .try_collect()
            .map(Some)
    }

    fn to_rows<E: Clone>(&self, values: &[Values<E>]) -> Rows<RowLengths, E> {
        Rows::of_polynomials(values.iter().map(|values| match self.wanted {
            Wanted::All => values.all.coefficients(),
            _ => values.repeated.coefficients(),
        }))
    }

    /// The variable of this `index`, of which nothing is known.
    fn unknown(&self, index: usize) -> Variable {
        Variable {
            index,
            most_values: self.parametrization.point_count(),
        }
    }
}

impl Problem for ValuesProblem<'_> {
    type Trace = Vec<Variable>;
    type Layout = RowLengths;

    fn record(
        &self,
        field: PrimeField,
        options: &Options,
    ) -> Result<Option<FirstRun<Vec<Variable>, RowLengths>>> {
        // A Gaussian rational is a root at the primes where −1 is a square.
        if self.wanted == Wanted::RepeatedIfGaussian && field.characteristic() % 4 != 1 {
            return Ok(None);
        }
        let form = self.parametrization.linear_form();
        // A variable that is the whole form takes no value twice.
        let is_form = |&index: &usize| form.iter().positions(|&c| c != 0).eq([index]);
        let indices = (0..form.len()).filter(|index| self.wanted == Wanted::All || !is_form(index));
        let variables = indices.map(|index| self.unknown(index)).collect_vec();
        let Some(values) = self.values(&variables, &field, options)? else {
            return Ok(None);
        };
        // A rational value is a root at every prime.
        let univariate = UnivariateRing::new(field, "t");
        let is_wanted = |values: &Values<u64>| {
            self.wanted == Wanted::All || !univariate.roots(&values.repeated).is_empty()
        };
        let kept = variables
            .into_iter()
            .zip(values)
            .filter(|(_, values)| is_wanted(values));
        let counted = |(variable, values): (Variable, Values<u64>)| {
            let most_values = values.all.coefficients().len() - 1;
            (
                Variable {
                    most_values,
                    ..variable
                },
                values,
            )
        };
        let (trace, values): (Vec<_>, Vec<_>) = kept.map(counted).unzip();
        Ok(Some(FirstRun {
            trace,
            image: self.to_rows(&values),
            statistics: Statistics::default(),
        }))
    }

    fn replay<F: Modular>(
        &self,
        trace: &Vec<Variable>,
        field: &F,
        rigour: Rigour,
        options: &Options,
    ) -> Result<Option<Rows<RowLengths, F::Element>>> {
        let variables = trace.iter().map(|&variable| match rigour {
            Rigour::Checked => self.unknown(variable.index),
            _ => variable,
        });
        let values = self.values(&variables.collect_vec(), field, options)?;
        let has_same_counts = |values: &Vec<Values<_>>| {
            let counts = values.iter().map(|values| values.all.degree());
            counts.eq(trace.iter().map(|variable| Some(variable.most_values)))
        };
        Ok(values
            .filter(has_same_counts)
            .map(|values| self.to_rows(&values)))
    }

    fn coefficient_count(&self, _: &Vec<Variable>) -> usize {
        self.parametrization.point_count().pow(2)
    }
}
