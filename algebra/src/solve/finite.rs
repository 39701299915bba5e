//! The points of a system over a finite field, one coordinate at a time.

use itertools::Itertools;

use crate::univariate::UnivariateRing;
use crate::{
    EuclideanDomain, FiniteField, Lex, Options, Polynomial, PolynomialIdeal, Result, Ring,
};

impl<F: FiniteField> PolynomialIdeal<F> {
    /// All the solutions with coordinates in the field, sorted. The ideal must be zero-dimensional.
    ///
    /// ```
    /// # use escalier_algebra as escalier;
    /// use escalier::{Grevlex, Options, PolynomialRing, PrimeField};
    ///
    /// let ring = PolynomialRing::new(PrimeField::new(7)?, ["x", "y"], Grevlex)?;
    /// assert_eq!(ring.parse_ideal("x^2 = 2, y = x + 1")?.solutions(&Options::new())?, [[3, 4], [4, 5]]);
    /// # Ok::<(), escalier::Error>(())
    /// ```
    pub fn solutions(&self, options: &Options) -> Result<Vec<Vec<F::Element>>> {
        let (field, count, basis) =
            (self.ring().base(), self.ring().variable_count(), self.grevlex_basis(options)?);
        basis.quotient_dimension(options)?;
        if basis.is_unit() {
            return Ok(Vec::new());
        }
        let (lex, line) = (basis.convert(Lex, options)?, UnivariateRing::new(field.clone(), "x"));
        let mut points = vec![vec![field.zero(); count]];
        for variable in (0..count).rev() {
            let equations = lex
                .polynomials()
                .iter()
                .filter(|g| g.lead().support().next() == Some(variable))
                .collect_vec();
            let mut extended = Vec::new();
            for point in points {
                options.check()?;
                let mut gcd = line.zero();
                for g in &equations {
                    gcd =
                        line.gcd(&gcd, &line.polynomial(specialize(g, variable, &point, options)?));
                }
                for root in line.roots(&gcd) {
                    extended.push([&point[..variable], &[root], &point[variable + 1..]].concat());
                }
            }
            points = extended;
        }
        points.sort_by_cached_key(|point| point.iter().map(|c| field.index(c)).collect_vec());
        Ok(points)
    }
}

/// The coefficients of `g` in its largest `variable`, with the later ones set as in `point`.
fn specialize<F: FiniteField>(
    g: &Polynomial<F>,
    variable: usize,
    point: &[F::Element],
    options: &Options,
) -> Result<Vec<F::Element>> {
    let (field, degree) = (g.ring().base(), g.lead()[variable] as usize);
    options
        .check_memory(format_args!("finding roots in degree {degree}"), 100.0 * degree as f64)?;
    let mut coefficients = vec![field.zero(); degree + 1];
    for (monomial, c) in g.terms() {
        let powers = monomial
            .support()
            .filter(|&i| i > variable)
            .map(|i| field.pow(&point[i], monomial[i].into()));
        let slot = &mut coefficients[monomial[variable] as usize];
        *slot =
            field.add(slot, &powers.fold(c.clone(), |product, power| field.mul(&product, &power)));
    }
    Ok(coefficients)
}
