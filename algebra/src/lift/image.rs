//! Polynomials over an infinite field, mapped into one large finite field.
//!
//! A question about the terms of bases, such as which order gives the fewest, has the same answer at
//! every lucky prime. Nothing needs lifting then, and one prime is enough if it is seldom unlucky. The
//! same holds for values of the parameters, and for a root of a number field's modulus.

use num_rational::BigRational;

use super::number_fields::{reduce, roots_of_modulus};
use super::parameters::at_point;
use super::primes::{Input, RandomPrimes};
use super::reduction::reduce_packed;
use crate::chance::{Chance, Purpose};
use crate::error::Result;
use crate::field::{Embedding, GaloisField};
use crate::function_field::{RationalFunction, RationalFunctions};
use crate::number_field::{Algebraic, NumberField};
use crate::options::Options;
use crate::polynomial::interpolation::random_point;
use crate::polynomial::packed::Packed;
use crate::polynomial::{Polynomial, PolynomialRing};
use crate::ring::{BuiltIn, Field, Ring, cast_ref, recognize, transfer};
use crate::univariate::UnivariateRing;

/// There are more than 2^55 primes of this length, and they still fit a word.
const PRIME_BITS: u32 = 62;

/// A finite field, and the images of some coefficients in it, of which none is zero.
type Coefficients = (GaloisField, Vec<u64>);

type Image = (PolynomialRing<GaloisField>, Vec<Polynomial<GaloisField>>);

/// A random image of the `polynomials` in which they keep all their terms, if their field is Q, a number
/// field or a field of rational functions.
pub(crate) fn random_image<F: Field>(
    ring: &PolynomialRing<F>,
    polynomials: &[Polynomial<F>],
    options: &Options,
) -> Result<Option<Image>> {
    let packed = Packed::new(polynomials);
    let (field, coefficients) = if BuiltIn::Rationals.is::<F>() {
        of_fractions(cast_ref(&packed), options)
    } else if let Some(numbers) = recognize(ring.base()) {
        of_algebraic_numbers(numbers, &packed.map(transfer::<F, NumberField>), options)?
    } else if let Some(functions) = recognize(ring.base()) {
        of_functions(
            functions,
            &packed.map(transfer::<F, RationalFunctions>),
            options,
        )?
    } else {
        return Ok(None);
    };
    let ring = ring.over(field);
    let image = packed.with_coefficients(coefficients).unpack(&ring);
    Ok(Some((ring, image)))
}

fn of_fractions(polynomials: &Packed<BigRational>, options: &Options) -> Coefficients {
    let input = Input {
        polynomials,
        orders: &[],
    };
    let mut primes = RandomPrimes::new(Chance::new(Purpose::Primes, options, || input).stream(0));
    loop {
        let field = primes.draw(PRIME_BITS);
        if let Some(image) = reduce_packed(polynomials, &field) {
            return (field.into(), image.coefficients);
        }
    }
}

fn of_algebraic_numbers(
    numbers: &NumberField,
    polynomials: &Packed<Algebraic>,
    options: &Options,
) -> Result<Coefficients> {
    let key = || (numbers.name(), polynomials.map(|c| numbers.format(c)));
    let mut primes = RandomPrimes::new(Chance::new(Purpose::Primes, options, key).stream(0));
    loop {
        options.check()?;
        let field = primes.draw(PRIME_BITS);
        let ring = UnivariateRing::new(field, "a");
        let Some(root) = roots_of_modulus(numbers, field).pop() else {
            continue;
        };
        let value = |c| {
            reduce(c, &field)
                .map(|c| ring.evaluate(&c, &root))
                .filter(|&value| value != 0)
        };
        if let Some(values) = polynomials.coefficients.iter().map(value).collect() {
            return Ok((field.into(), values));
        }
    }
}

fn of_functions(
    functions: &RationalFunctions,
    polynomials: &Packed<RationalFunction>,
    options: &Options,
) -> Result<Coefficients> {
    let chance = Chance::new(Purpose::Parameters, options, || {
        (functions.name(), polynomials)
    });
    let mut primes = RandomPrimes::new(chance.stream(0));
    let mut random = chance.stream(1);
    loop {
        options.check()?;
        let field = match functions.prime_field() {
            Some(constants) => Embedding::with_ample_room(&constants.into())?
                .large()
                .clone(),
            None => primes.draw(PRIME_BITS).into(),
        };
        let point = random_point(
            &field,
            functions.polynomial_ring().variable_count(),
            &mut random,
        );
        if let Some(values) = at_point(&polynomials.coefficients, &field, &point)
            .filter(|values| !values.contains(&0))
        {
            return Ok((field, values));
        }
    }
}
