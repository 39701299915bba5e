//! A case over Z or Z/N. Singular reduces tails in another way, so its basis is not ours term by term.

use std::time::Duration;

use escalier::{
    EuclideanDomain, Integers, IntegersMod, Options, Polynomial, PolynomialRing, StrongBasis,
};
use itertools::Itertools;

use crate::case::Case;
use crate::singular::Singular;
use crate::trial::Outcome;

const TIME_LIMIT: Duration = Duration::from_secs(1);

/// Our basis must lie in Singular's ideal, and have the leading terms of Singular's basis, up to units.
pub fn compare(
    case: &Case,
    ring: &PolynomialRing<IntegersMod>,
    generators: &[Polynomial<IntegersMod>],
    singular: &mut Singular,
) -> Result<Outcome, &'static str> {
    let theirs = singular.evaluate("std(I)", case, ring, generators)?;
    let ours = match StrongBasis::new(ring, generators, &Options::new().with_timeout(TIME_LIMIT)) {
        Ok(basis) => basis,
        Err(error) if error.is_limit() => return Err("the strong basis passed a limit"),
        Err(error) => panic!("case {} gives the error `{error}`", case.number),
    };
    let strangers = singular.evaluate(
        &format!("reduce(ideal({ours}), std(I))"),
        case,
        ring,
        generators,
    )?;
    let covers = |basis: &[Polynomial<IntegersMod>], f: &Polynomial<IntegersMod>| {
        let (monomial, c) = &f.terms()[0];
        let mut leads = basis.iter().map(|g| &g.terms()[0]);
        leads.any(|(m, d)| {
            m.divides(monomial) && c % Integers.gcd(d, ring.base().modulus()) == 0.into()
        })
    };
    if strangers.is_empty()
        && theirs.iter().all(|f| covers(ours.polynomials(), f))
        && ours.polynomials().iter().all(|f| covers(&theirs, f))
    {
        return Ok(Outcome::Agreed(vec![format!("field: {}", case.field_name)]));
    }
    Ok(Outcome::Failed(format!(
        "# Case {}: escalier gb FILE --order '{}'\n# gives {}\n# and Singular {}\n{}{}",
        case.number,
        case.order.ours,
        ours.polynomials().iter().format(", "),
        theirs.iter().format(", "),
        ring.system_header(),
        generators.iter().format(",\n"),
    )))
}
