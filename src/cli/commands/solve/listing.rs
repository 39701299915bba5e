//! The solutions over Q as text and as JSON.

use escalier::dynamic::AnyRing;
use escalier::univariate::UnivariateRing;
use escalier::{
    BigUint, ComplexCoordinate, ComplexPoint, Coordinate, Parametrization, Rationals, Ring,
};
use itertools::Itertools;
use serde_json::{Value, json};

use crate::cli::report::{count, integer, strings};

/// How many solutions there are.
pub struct Counts<'a> {
    pub real: usize,
    pub complex: usize,
    pub degree: &'a BigUint,
}

impl Counts<'_> {
    pub fn summary(&self) -> String {
        if self.complex == 0 {
            return "no solutions: the equations contradict each other".into();
        }
        let complex = count(self.complex, "complex solution");
        let real = count(self.real, "real solution");
        let degree = self.degree;
        if *degree == self.complex.into() {
            format!("{complex}, {real}")
        } else {
            format!("{complex}, {real} ({degree} complex with multiplicity)")
        }
    }

    pub fn facts(
        &self,
        points: Value,
        boxes: Value,
        parametrization: Option<&Parametrization>,
    ) -> Value {
        json!({
            "dimension": if self.complex == 0 { -1 } else { 0 },
            "degree": integer(&self.degree.clone().into()),
            "complex_solutions": self.complex,
            "solutions": points,
            "boxes": boxes,
            "parametrization": parametrization.map(parametrization_facts),
        })
    }
}

pub fn interval(coordinate: &Coordinate) -> Value {
    strings([coordinate.lower(), coordinate.upper()])
}

pub fn rectangle(coordinate: &ComplexCoordinate) -> Value {
    json!({ "re": interval(&coordinate.re), "im": interval(&coordinate.im) })
}

/// The minimal polynomial of each coordinate, in its variable.
pub fn minimal_polynomials(ring: &AnyRing, point: &ComplexPoint) -> Vec<String> {
    let spell = |(name, coordinate): (&str, &ComplexCoordinate)| {
        let line = UnivariateRing::new(Rationals, name);
        let coefficients = coordinate
            .minimal_polynomial
            .iter()
            .flat_map(|f| f.coefficients());
        line.format(&line.polynomial(coefficients.map(|c| c.clone().into())))
    };
    ring.names()
        .into_iter()
        .zip(&point.coordinates)
        .map(spell)
        .collect_vec()
}

fn parametrization_facts(parametrization: &Parametrization) -> Value {
    let numerators = parametrization.numerators();
    let numerators = numerators.iter().map(|f| strings(f.coefficients()));
    json!({
        "linear_form": parametrization.linear_form(),
        "eliminant": strings(parametrization.eliminant().coefficients()),
        "denominator": strings(parametrization.denominator().coefficients()),
        "numerators": numerators.collect::<Value>(),
    })
}
