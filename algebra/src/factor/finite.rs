//! Factoring over a finite field.
//!
//! A small field has too few points. The factors are then found over an extension, and each is multiplied by its
//! conjugates.

use super::FactorCoefficients;
use super::lines::AtPoint;
use super::product::is_product;
use crate::error::Result;
use crate::field::{Embedding, GaloisField, InWords};
use crate::options::Options;
use crate::polynomial::Polynomial;
use crate::polynomial::interpolation::random_point;
use crate::random::Random;
use crate::ring::{FiniteField, Internal, Ring};
use crate::univariate::UnivariateRing;

/// What came of one point.
enum Attempt<F: FiniteField> {
    Factors(Vec<Polynomial<F>>),
    Inseparable,
    Unlucky,
}

impl FactorCoefficients for GaloisField {
    fn split(
        f: &Polynomial<Self>,
        main: usize,
        is_separable: bool,
        options: &Options,
        _: Internal,
    ) -> Result<Option<Vec<Polynomial<Self>>>> {
        if f.variables_used().len() == 1 {
            return split_univariate(f, main, options);
        }
        let mut random = Random::from_seed(options.seed());
        for number in 0.. {
            let embedding = Embedding::for_attempt(f.ring().base(), number)?;
            let extended_ring = f.ring().over(embedding.large().clone());
            let extended = f.map_coefficients(&extended_ring, |&c| embedding.embed(c));
            match attempt(&extended, main, &mut random, options)? {
                Attempt::Factors(factors) => {
                    return norms(f, factors, &embedding, options).map(Some);
                }
                Attempt::Inseparable if !is_separable => break,
                _ => {}
            }
        }
        Ok(None)
    }

    fn root(f: &Polynomial<Self>, _: Internal) -> (Polynomial<Self>, usize) {
        root(f)
    }
}

impl<F: InWords> FactorCoefficients for F {
    fn split(
        f: &Polynomial<F>,
        main: usize,
        is_separable: bool,
        options: &Options,
        _: Internal,
    ) -> Result<Option<Vec<Polynomial<F>>>> {
        let field = f.ring().base();
        if let Some(words) = field.in_words()? {
            let same = f.map_coefficients(&f.ring().over(words), |c| field.to_word(c));
            let factors = GaloisField::split(&same, main, is_separable, options, Internal)?;
            let restore =
                |g: &Polynomial<GaloisField>| g.map_coefficients(f.ring(), |&c| field.of_word(c));
            return Ok(factors.map(|factors| factors.iter().map(restore).collect()));
        }
        if f.variables_used().len() == 1 {
            return split_univariate(f, main, options);
        }
        let mut random = Random::from_seed(options.seed());
        loop {
            match attempt(f, main, &mut random, options)? {
                Attempt::Factors(factors) => return Ok(Some(factors)),
                Attempt::Inseparable if !is_separable => return Ok(None),
                _ => {}
            }
        }
    }

    fn root(f: &Polynomial<F>, _: Internal) -> (Polynomial<F>, usize) {
        root(f)
    }
}

fn split_univariate<F: FiniteField>(
    f: &Polynomial<F>,
    main: usize,
    options: &Options,
) -> Result<Option<Vec<Polynomial<F>>>> {
    let ring = UnivariateRing::new(f.ring().base().clone(), "x");
    let dense = f.to_univariate(main);
    if !ring.is_separable(&dense, options)? {
        return Ok(None);
    }
    let factors = ring.factor_squarefree(&dense, options)?;
    Ok(Some(
        factors
            .iter()
            .map(|g| f.ring().in_variable(main, g))
            .collect(),
    ))
}

fn attempt<F: FiniteField>(
    f: &Polynomial<F>,
    main: usize,
    random: &mut Random,
    options: &Options,
) -> Result<Attempt<F>> {
    let point = random_point(f.ring().base(), f.ring().variable_count(), random);
    let at_point = AtPoint::new(f, main, &point, options);
    let Some(image) = at_point.image()? else {
        return Ok(Attempt::Inseparable);
    };
    let local = at_point.ring.factor_squarefree(&image, options)?;
    let images = at_point.combine(local, random)?;
    if images.len() == 1 {
        return Ok(Attempt::Factors(vec![f.monic()]));
    }
    Ok(match at_point.lift(&images, random)? {
        Some(factors) if is_product(&f.monic(), &factors, options)? => Attempt::Factors(factors),
        _ => Attempt::Unlucky,
    })
}

/// The factors of `f`, given its monic `factors` over an extension.
fn norms(
    f: &Polynomial<GaloisField>,
    mut factors: Vec<Polynomial<GaloisField>>,
    embedding: &Embedding,
    options: &Options,
) -> Result<Vec<Polynomial<GaloisField>>> {
    let size = embedding.small().size();
    let conjugate =
        |g: &Polynomial<_>| g.map_coefficients(g.ring(), |c| embedding.large().pow_big(c, &size));
    let mut norms = Vec::new();
    while let Some(mut norm) = factors.pop() {
        let mut next = conjugate(&norm);
        while let Some(place) = factors.iter().position(|g| *g == next) {
            norm = norm.mul_with(&factors.swap_remove(place), options)?;
            next = conjugate(&next);
        }
        let restrict = |&c: &u64| {
            embedding
                .restrict(c)
                .expect("a norm lies over the small field")
        };
        norms.push(norm.map_coefficients(f.ring(), restrict));
    }
    Ok(norms)
}

fn root<F: FiniteField>(f: &Polynomial<F>) -> (Polynomial<F>, usize) {
    let field = f.ring().base();
    let p = field.characteristic() as u32;
    let exponent = field.size() / p;
    let deflated = f.with_monomials(|m| m.iter().map(|exponent| exponent / p).collect());
    (
        deflated.map_coefficients(f.ring(), |c| field.pow_big(c, &exponent)),
        p as usize,
    )
}
