//! Factoring over Z, and over Q by clearing denominators.
//!
//! By Hilbert's irreducibility theorem, the factors at nearly every integer point are the images of the true ones.
//! They are lifted modulo primes. At any other point that fails, and a point with longer coordinates is drawn.

use itertools::Itertools;
use num_bigint::BigInt;
use num_rational::BigRational;

use super::lines::AtPoint;
use super::product::is_integral_product;
use super::{FactorCoefficients, integral};
use crate::error::Result;
use crate::field::Rationals;
use crate::options::Options;
use crate::polynomial::remaindering::{Remaindering, word_prime_fields};
use crate::polynomial::{Polynomial, PolynomialRing};
use crate::random::Random;
use crate::ring::{Integers, Internal, Ring};
use crate::univariate::{Univariate, UnivariateRing};

type Poly = Polynomial<Integers>;

/// The coordinates of the first point have this many bits, and those of each later one have more.
const FIRST_POINT_BITS: u64 = 10;
const MORE_POINT_BITS: u64 = 6;

impl FactorCoefficients for Integers {
    fn split(
        f: &Poly,
        main: usize,
        is_separable: bool,
        options: &Options,
        _: Internal,
    ) -> Result<Option<Vec<Poly>>> {
        let f = f.primitive_part();
        let ring = f.ring();
        let degree = f.degrees()[main] as usize;
        let is_univariate = f.variables_used().len() == 1;
        let mut random = Random::from_seed(options.seed());
        for (bits, field) in (FIRST_POINT_BITS..)
            .step_by(MORE_POINT_BITS as usize)
            .zip(word_prime_fields())
        {
            let coordinate = |i| {
                if i == main {
                    1.into()
                } else {
                    BigInt::from(random.bits(bits)) + 2
                }
            };
            let point = (0..ring.variable_count()).map(coordinate).collect_vec();
            let mut image = vec![BigInt::ZERO; degree + 1];
            for ((monomial, c), value) in f.terms().iter().zip(f.values_of_monomials(&point)) {
                image[monomial[main] as usize] += c * value;
            }
            let line = UnivariateRing::new(field.clone(), "x");
            let residue = line.polynomial(image.iter().map(|c| field.from_integer(c)));
            if residue.degree() != Some(degree) || image[0] == BigInt::ZERO {
                continue;
            }
            if !line.is_separable(&residue, options)? {
                if is_separable {
                    continue;
                }
                break;
            }
            let images = integral::factor_squarefree(&Univariate::new(&Integers, image), options)?;
            if images.len() == 1 {
                return Ok(Some(vec![f]));
            }
            if is_univariate {
                return Ok(Some(
                    images.iter().map(|g| ring.in_variable(main, g)).collect(),
                ));
            }
            if let Some(factors) = lift(&f, main, &point, &images, &mut random, options)? {
                return Ok(Some(factors));
            }
        }
        Ok(None)
    }

    fn as_factor(f: &Poly, _: Internal) -> Poly {
        f.primitive_part()
    }
}

/// The factors of a primitive `f` that have these `images` at the `point`, or `None` after an unlucky choice.
fn lift(
    f: &Poly,
    main: usize,
    point: &[BigInt],
    images: &[Univariate<BigInt>],
    random: &mut Random,
    options: &Options,
) -> Result<Option<Vec<Poly>>> {
    // The leading coefficient of each factor divides this, so images that lead with it are of one polynomial.
    let (_, lead) = &f.terms()[0];
    // By Gelfond's inequality, that polynomial has far shorter coefficients than this.
    let height = f.terms().iter().map(|(_, c)| c.bits()).max().unwrap_or(0);
    let most_bits = lead.bits() + height + 2 * f.degrees().degree() + u64::from(u64::BITS);
    let mut known = vec![Remaindering::new(f.ring()); images.len()];
    for field in word_prime_fields() {
        let reduce = |c: &BigInt| field.from_integer(c);
        let point = point.iter().map(reduce).collect_vec();
        if reduce(lead) == 0 || point.contains(&0) {
            continue;
        }
        let at_point = AtPoint::new(
            &f.modulo(&f.ring().over(field.clone())),
            main,
            &point,
            options,
        );
        if at_point
            .image()?
            .is_none_or(|image| image.degree() != Some(f.degrees()[main] as usize))
        {
            continue;
        }
        let images = images.iter().map(|g| g.map(&field, reduce)).collect_vec();
        let Some(factors) = at_point.lift(&images, random)? else {
            break;
        };
        for (known, factor) in known.iter_mut().zip(factors) {
            known.add_image(&factor.scale(&reduce(lead)));
        }
        if known.iter().all(Remaindering::looks_complete) {
            let factors = known
                .iter()
                .map(|g| g.polynomial().primitive_part())
                .collect_vec();
            if is_integral_product(f, &factors, options)? {
                return Ok(Some(factors));
            }
        }
        if known[0].modulus_bits() > most_bits {
            break;
        }
    }
    Ok(None)
}

impl FactorCoefficients for Rationals {
    fn split(
        f: &Polynomial<Self>,
        main: usize,
        is_separable: bool,
        options: &Options,
        _: Internal,
    ) -> Result<Option<Vec<Polynomial<Self>>>> {
        let factors = Integers::split(&to_integers(f), main, is_separable, options, Internal)?;
        Ok(factors.map(|factors| factors.iter().map(|g| to_rationals(g, f.ring())).collect()))
    }

    fn as_factor(f: &Polynomial<Self>, _: Internal) -> Polynomial<Self> {
        to_rationals(&to_integers(f).primitive_part(), f.ring())
    }
}

fn to_integers(f: &Polynomial<Rationals>) -> Poly {
    f.without_denominators(&f.ring().over(Integers))
}

fn to_rationals(f: &Poly, ring: &PolynomialRing<Rationals>) -> Polynomial<Rationals> {
    f.map_coefficients(ring, |c| BigRational::from(c.clone()))
}
