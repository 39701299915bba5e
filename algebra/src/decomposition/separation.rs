//! Telling apart the components of a generic fibre.
//!
//! Over the rational functions in the free variables, the fibre is an algebra of finite dimension. If the minimal
//! polynomial of an element has factors, they split the ideal. If it is irreducible and its degree is that
//! dimension, the algebra is a field and the ideal is prime. A random element is likely to do one or the other,
//! once the minimal polynomials of the variables are known to be irreducible and separable.
//!
//! Over Q, a minimal polynomial at integer values of the free variables costs far less. By Hilbert's irreducibility
//! theorem it nearly always factors in the same way, and if it is irreducible of full degree, that is a proof.

use itertools::Itertools;

use super::generic_fibre::GenericFibre;
use crate::error::Result;
use crate::factor::FactorCoefficients;
use crate::groebner::GroebnerBasis;
use crate::ideal::PolynomialIdeal;
use crate::monomial::Monomial;
use crate::options::Options;
use crate::order::Grevlex;
use crate::polynomial::Polynomial;
use crate::random::Random;
use crate::ring::{Field, Internal, Ring};

/// In the first round, the free variables take values up to this. Each round doubles it.
const FIRST_VALUE_RANGE: u64 = 32;

/// The same for the coefficients of a linear form.
const FIRST_COEFFICIENT_RANGE: u64 = 3;

/// The ranges stop growing after this many rounds, so that they fit a word.
const MOST_DOUBLINGS: u32 = 40;

pub(super) enum Separation<F: Field> {
    Prime,
    /// One of these vanishes on each component, and none is in the ideal. With each comes a lower bound for the
    /// degrees of those components.
    Factors(Vec<(Polynomial<F>, usize)>),
    /// Over these free variables the fibre is less inseparable.
    BetterVariables(Vec<usize>),
}

pub(super) fn separate<F: Field + FactorCoefficients>(
    fibre: &GenericFibre<F>,
    random: &mut Random,
    options: &Options,
) -> Result<Separation<F>> {
    let options = &options.quiet();
    let basis = &fibre.contraction;
    let ring = basis.ring();
    let is_eliminated = |i: &usize| {
        basis
            .leading_monomials()
            .any(|lead| lead.degree() == 1 && lead[*i] == 1)
    };
    let bound = (0..ring.variable_count())
        .rev()
        .filter(|i| !fibre.free.contains(i))
        .collect_vec();
    let variables = bound
        .iter()
        .copied()
        .filter(|i| !is_eliminated(i))
        .collect_vec();
    let mut round = 0;
    loop {
        let special = special_fibre(fibre, round, random, options)?;
        let element = random_element(fibre, &bound, round, random);
        let candidates = variables.iter().map(|&i| (Some(i), ring.variable(i)));
        for (variable, t) in candidates.chain([(None, element)]) {
            if let Some(special) = &special
                && let [(m, 1)] = minimal_polynomial(special, &t, &[], options)?
                    .factor(options)?
                    .factors()
            {
                if m.lead().degree() == fibre.degree as u64 {
                    return Ok(Separation::Prime);
                }
                continue;
            }
            let minimal = minimal_polynomial(basis, &t, &fibre.free, options)?;
            let degree = |f: &Polynomial<F>| f.degrees()[0] as usize;
            let factorization = minimal.factor(options)?;
            if !matches!(factorization.factors(), [(_, 1)]) {
                let at_element = |(f, _): &(Polynomial<F>, usize)| {
                    Ok((substitute(basis, f, &t, options)?, degree(f)))
                };
                return factorization
                    .factors()
                    .iter()
                    .map(at_element)
                    .try_collect()
                    .map(Separation::Factors);
            }
            if degree(&minimal) == fibre.degree {
                return Ok(Separation::Prime);
            }
            if let Some(variable) = variable.filter(|_| minimal.derivative(0).is_zero()) {
                // The field is perfect, so an irreducible polynomial has some derivative that is not zero.
                let place = (0..fibre.free.len()).find(|i| !minimal.derivative(i + 1).is_zero());
                let mut free = fibre.free.clone();
                free[place.expect("the polynomial is no power")] = variable;
                free.sort_unstable();
                return Ok(Separation::BetterVariables(free));
            }
        }
        round += 1;
    }
}

/// Over Q, the fibre at random values of the free variables, if it has finitely many points.
fn special_fibre<F: Field>(
    fibre: &GenericFibre<F>,
    round: u32,
    random: &mut Random,
    options: &Options,
) -> Result<Option<GroebnerBasis<F>>> {
    let ring = fibre.contraction.ring();
    if fibre.free.is_empty() || ring.base().sampler(Internal).is_some() {
        return Ok(None);
    }
    for attempt in round.. {
        let mut value = || random_integer(FIRST_VALUE_RANGE, attempt, random);
        let values = fibre
            .free
            .iter()
            .map(|&i| (i, ring.base().from_i64(value())))
            .collect_vec();
        let mut generators: Vec<_> = fibre
            .contraction
            .polynomials()
            .iter()
            .map(|g| g.specialize(&values))
            .try_collect()?;
        generators.extend(
            values
                .into_iter()
                .map(|(i, value)| ring.variable(i) - ring.constant(value)),
        );
        let special = ring.ideal(generators)?.groebner_basis_with(options)?;
        if special.is_zero_dimensional() && !special.is_unit() {
            return Ok(Some(special));
        }
    }
    unreachable!("nearly all values have such a fibre")
}

fn random_integer(first_range: u64, round: u32, random: &mut Random) -> i64 {
    let range = first_range << round.min(MOST_DOUBLINGS);
    random.below(2 * range + 1) as i64 - range as i64
}

/// A linear form in the `bound` variables. A finite field may have too few of those, so there each round adds
/// terms of a higher degree.
fn random_element<F: Field>(
    fibre: &GenericFibre<F>,
    bound: &[usize],
    round: u32,
    random: &mut Random,
) -> Polynomial<F> {
    let ring = fibre.contraction.ring();
    let field = ring.base();
    let count = ring.variable_count();
    let mut terms = Vec::new();
    for &variable in bound {
        let mut monomial = Monomial::variable(count, variable);
        let Some(sampler) = field.sampler(Internal) else {
            terms.push((
                monomial,
                field.from_i64(random_integer(FIRST_COEFFICIENT_RANGE, round, random)),
            ));
            continue;
        };
        for _ in 0..=round {
            terms.push((monomial.clone(), (sampler.draw)(field, random)));
            monomial = monomial.times_variable(random.below(count as u64) as usize);
        }
    }
    ring.collect(terms)
}

/// The least relation between `t` and the `free` variables, which must be free on every component of `basis`.
/// Its ring has a new variable for `t`, and then those.
pub(super) fn minimal_polynomial<F: Field>(
    basis: &GroebnerBasis<F>,
    t: &Polynomial<F>,
    free: &[usize],
    options: &Options,
) -> Result<Polynomial<F>> {
    let graph = PolynomialIdeal::from(basis).with_new_variable(|new, embed| {
        basis
            .polynomials()
            .iter()
            .map(embed)
            .chain([new - embed(t)])
            .collect()
    })?;
    let names = basis.ring().names().enumerate();
    let bound = names
        .filter(|(i, _)| !free.contains(i))
        .map(|(_, name)| name);
    let relations = graph.eliminate(&bound.collect_vec(), Grevlex, options)?;
    Ok(relations.polynomials()[0].clone())
}

/// The normal form of such a `relation` with `t` for its first variable.
pub(super) fn substitute<F: Field>(
    basis: &GroebnerBasis<F>,
    relation: &Polynomial<F>,
    t: &Polynomial<F>,
    options: &Options,
) -> Result<Polynomial<F>> {
    let ring = basis.ring();
    let mut value = ring.zero();
    for c in relation.coefficients_in(0).iter().rev() {
        value = basis.normal_form(&(value.mul_with(t, options)? + c.to_ring(ring)?), options)?;
    }
    Ok(value)
}
