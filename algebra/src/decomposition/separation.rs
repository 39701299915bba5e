//! Telling apart the components of a generic fibre.
//!
//! Over the rational functions in the free variables, the fibre is an algebra of finite dimension. If the minimal
//! polynomial of an element has factors, they split the ideal. If it is irreducible and its degree is that
//! dimension, the algebra is a field and the ideal is prime. A random element is likely to do one or the other,
//! once the minimal polynomials of the variables are known to be irreducible and separable. But each variable in
//! it lengthens the minimal polynomial, so a sum is built up from those that raise its degree.
//!
//! Over Q, a minimal polynomial at integer values of the free variables costs far less. By Hilbert's irreducibility
//! theorem it nearly always factors in the same way, and if it is irreducible of full degree, that is a proof.

use std::ops::ControlFlow::{self, Break, Continue};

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
use crate::sort;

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
    let is_eliminated = |i: usize| {
        basis
            .leading_monomials()
            .any(|lead| lead.degree() == 1 && lead[i] == 1)
    };
    let bound = (0..ring.variable_count())
        .rev()
        .filter(|i| !fibre.free.contains(i))
        .collect_vec();
    for round in 0.. {
        let special = special_fibre(fibre, round, random, options)?;
        let examine = |t: &Polynomial<F>| examine(fibre, special.as_ref(), t, options);
        let mut variables = Vec::new();
        for &variable in bound.iter().filter(|&&i| !is_eliminated(i)) {
            match examine(&ring.variable(variable))? {
                Break(separation) => return Ok(separation),
                Continue(minimal) if minimal.derivative(0).is_zero() => {
                    return Ok(Separation::BetterVariables(exchange(
                        &fibre.free,
                        variable,
                        &minimal,
                    )));
                }
                Continue(minimal) => variables.push((variable, degree(&minimal))),
            }
        }
        sort::by(&mut variables, |a, b| b.1.cmp(&a.1));
        let mut variables = variables.into_iter().filter(|&(_, degree)| degree > 1);
        if let Some((first, mut reached)) = variables.next() {
            let mut sum = ring.variable(first);
            for (variable, _) in variables {
                // Two square roots often have a rational product, which is the shortest way to tell their signs.
                if let Break(separation) =
                    examine(&(ring.variable(first) * ring.variable(variable)))?
                {
                    return Ok(separation);
                }
                let longer = &sum + random_element(fibre, &[variable], round, random);
                match examine(&longer)? {
                    Break(separation) => return Ok(separation),
                    Continue(minimal) if degree(&minimal) > reached => {
                        sum = longer;
                        reached = degree(&minimal);
                    }
                    Continue(_) => {}
                }
            }
        }
        if let Break(separation) = examine(&random_element(fibre, &bound, round, random))? {
            return Ok(separation);
        }
    }
    unreachable!("nearly every element decides")
}

/// The degree of a relation in its first variable.
fn degree<F: Field>(relation: &Polynomial<F>) -> usize {
    relation.degrees()[0] as usize
}

/// What the element `t` shows, or else its minimal polynomial, on the `special` fibre if that is irreducible.
fn examine<F: Field + FactorCoefficients>(
    fibre: &GenericFibre<F>,
    special: Option<&GroebnerBasis<F>>,
    t: &Polynomial<F>,
    options: &Options,
) -> Result<ControlFlow<Separation<F>, Polynomial<F>>> {
    let basis = &fibre.contraction;
    let when_irreducible = |minimal: &Polynomial<F>| {
        if degree(minimal) == fibre.degree {
            Break(Separation::Prime)
        } else {
            Continue(minimal.clone())
        }
    };
    if let Some(special) = special
        && let [(minimal, 1)] = minimal_polynomial(special, t, &[], options)?
            .factor(options)?
            .factors()
    {
        return Ok(when_irreducible(minimal));
    }
    match minimal_polynomial(basis, t, &fibre.free, options)?
        .factor(options)?
        .factors()
    {
        [(minimal, 1)] => Ok(when_irreducible(minimal)),
        factors => {
            let at_element = |(f, _): &(Polynomial<F>, usize)| {
                Ok((substitute(basis, f, t, options)?, degree(f)))
            };
            Ok(Break(Separation::Factors(
                factors.iter().map(at_element).collect::<Result<_>>()?,
            )))
        }
    }
}

/// The `free` variables, with a `variable` that is inseparable over them in the place of one that is separable.
fn exchange<F: Field>(free: &[usize], variable: usize, minimal: &Polynomial<F>) -> Vec<usize> {
    // The field is perfect, so an irreducible polynomial has some derivative that is not zero.
    let place = (0..free.len()).find(|i| !minimal.derivative(i + 1).is_zero());
    let mut free = free.to_vec();
    free[place.expect("the polynomial is no power")] = variable;
    free.sort_unstable();
    free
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

/// It is not zero.
fn random_integer(first_range: u64, round: u32, random: &mut Random) -> i64 {
    let range = first_range << round.min(MOST_DOUBLINGS);
    let value = random.below(2 * range) as i64 - range as i64;
    value + i64::from(value >= 0)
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
            let coefficient = random_integer(FIRST_COEFFICIENT_RANGE, round, random);
            terms.push((monomial, field.from_i64(coefficient)));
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
