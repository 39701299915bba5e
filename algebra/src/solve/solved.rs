//! From a system over Q to the parametrisation of its solutions, with a proof if one is asked for.

use num_bigint::BigUint;

use super::Parametrization;
use super::scaled::ScaledPolynomial;
use super::separation::separate;
use super::values::Wanted;
use crate::error::Result;
use crate::field::Rationals;
use crate::groebner::{GroebnerBasis, Statistics};
use crate::ideal::PolynomialIdeal;
use crate::lift::until_proved;
use crate::options::Options;
use crate::route::Journey;

/// The complex solutions of a system that has some.
pub(super) struct Solved {
    pub(super) parametrization: Parametrization,
    pub(super) degree: BigUint,
    /// All the values of each variable, if a proof needed them.
    pub(super) values: Option<Vec<(usize, ScaledPolynomial)>>,
}

impl PolynomialIdeal<Rationals> {
    /// The complex solutions, if there are any.
    pub(super) fn solve(&self, options: &Options) -> Result<(Option<Solved>, Statistics)> {
        let Some(simpler) = self.without_repeated_factors(options)? else {
            return self.solve_as_given(options);
        };
        let (mut solved, statistics) = simpler.solve_as_given(options)?;
        if let Some(solved) = &mut solved {
            let series = self.on_image_unless_certified(
                options,
                |image| image.hilbert_series(options),
                || self.hilbert_series(options),
            )?;
            solved.degree = series.degree();
        }
        Ok((solved, statistics))
    }

    fn solve_as_given(&self, options: &Options) -> Result<(Option<Solved>, Statistics)> {
        if options.certify {
            self.grevlex_basis(options)?.solve(options)
        } else {
            parametrize(&self.grevlex_journey(options)?, options)
        }
    }
}

impl GroebnerBasis<Rationals> {
    /// The solutions of a basis under grevlex that has finitely many, and at least one.
    pub(crate) fn parametrization(&self, options: &Options) -> Result<Parametrization> {
        let (solved, _) = self.solve(options)?;
        Ok(solved.expect("there is a solution").parametrization)
    }

    fn solve(&self, options: &Options) -> Result<(Option<Solved>, Statistics)> {
        let journey = Journey::from_basis(self);
        if !options.certify {
            return parametrize(&journey, options);
        }
        // The image of a proved basis has the same leading monomials, and so the same degree.
        until_proved(
            options,
            |options| parametrize(&journey, options),
            |(candidate, _)| match candidate {
                Some(Solved {
                    parametrization,
                    values: Some(values),
                    ..
                }) => parametrization.is_proved(self, values, options),
                _ => Ok(self.is_unit()),
            },
        )
    }
}

fn parametrize(
    journey: &Journey<Rationals>,
    options: &Options,
) -> Result<(Option<Solved>, Statistics)> {
    let (separated, statistics) = separate(journey, options)?;
    let Some(separated) = separated else {
        return Ok((None, statistics));
    };
    let parametrization = Parametrization::new(&separated);
    let values = options
        .certify
        .then(|| parametrization.values(Wanted::All, options));
    let solved = Solved {
        values: values.transpose()?,
        parametrization,
        degree: separated.degree,
    };
    Ok((Some(solved), statistics))
}
