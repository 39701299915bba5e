//! Bounds on the work that goes into a basis, in counted steps and in the sizes of matrices.

use itertools::Itertools;

use super::PolynomialIdeal;
use crate::field::{PrimeBundle, PrimeField, Rationals};
use crate::groebner::GroebnerBasis;
use crate::options::{Algorithm, Options};
use crate::order::{Grevlex, Lex, Order};
use crate::polynomial::PolynomialRing;
use crate::race::metered;
use crate::ring::Field;

/// A race may cost this many steps whatever its winner takes.
const ALLOWANCE: u64 = 8_000_000;

/// Its lex basis is itself, after the first generator has reduced the others. Its grevlex basis is large.
const CURVE: &str = "a - t^17 - 2t^9 - 3t, b - t^16 - 5t^7 - a, c - t^15 - 7t^4 - 2a, d - t^14 - t^3 - b, \
                     e - t^13 - 4t^2 - 3a, f - t^18 - 6t - c";

/// It has 120 solutions.
const FINITE: &str =
    "x^4 + y*z^2 + 3w - 1, y^3 + 2x*z*w + x - 5, z^5 + x^2*y + 7w*y, w^2 + x*y + z + 2";

/// Three conics with unknown coefficients. Its matrices are wide, and their rows share little.
const CONICS: &str = "j*x^2 + a*x*y + b*y^2 + c, x*y + d*x + e*y^2 + f, y^2 + g*x^2 + h*y + i";

fn ideal<F: Field>(
    field: F,
    names: &str,
    order: impl Into<Order>,
    text: &str,
) -> PolynomialIdeal<F> {
    let ring = PolynomialRing::new(field, names.chars().map(String::from), order).unwrap();
    ring.parse_ideal(text).unwrap()
}

fn prime() -> PrimeField {
    PrimeField::new(32003).unwrap()
}

fn by(algorithm: Algorithm) -> Options {
    Options::new().with_algorithm(algorithm)
}

fn basis_and_steps<F: Field>(
    ideal: &PolynomialIdeal<F>,
    algorithm: Algorithm,
) -> (GroebnerBasis<F>, u64) {
    metered(&by(algorithm), |options| ideal.groebner_basis_with(options))
}

#[test]
fn the_automatic_route_is_near_the_best_whichever_that_is() {
    let curve = ideal(prime(), "fedcbat", Lex, &format!("{CURVE}, a*f - b*e"));
    let finite = ideal(prime(), "xyzw", Lex, FINITE);
    for (ideal, best) in [(&curve, Algorithm::F4), (&finite, Algorithm::Fglm)] {
        let (expected, least) = basis_and_steps(ideal, best);
        let (basis, steps) = basis_and_steps(ideal, Algorithm::Auto);
        assert_eq!(basis, expected);
        assert_eq!(basis.statistics().route, expected.statistics().route);
        assert!(steps <= 3 * least + ALLOWANCE, "{steps} against {least}");
    }
    // The other routes are far worse.
    let grevlex = |options: &Options| curve.grevlex_basis(options);
    assert_eq!(Options::new().within(2 * ALLOWANCE, grevlex), Ok(None));
    let directly = |options: &Options| finite.groebner_basis_with(options);
    assert_eq!(by(Algorithm::F4).within(2 * ALLOWANCE, directly), Ok(None));
}

#[test]
fn an_elimination_does_not_wait_for_a_grevlex_basis() {
    let curve = ideal(prime(), "fedcbat", Grevlex, CURVE);
    let eliminate =
        |options: &Options| curve.eliminate(&["f", "e", "d", "c", "b"], Grevlex, options);
    let (basis, steps) = metered(&Options::new(), eliminate);
    assert_eq!(basis.to_string(), "t^17+2*t^9+32002*a+3*t");
    assert!(steps <= ALLOWANCE, "{steps}");
}

#[test]
fn direct_f4_under_lex_keeps_its_degrees_down() {
    let text = "x^2*y + z^2 + 3x - 1, y^2*z + x*w + 2, z^2 + x*y + w - 4, w^2 + x*z + y";
    let ideal = ideal(prime(), "xyzw", Lex, text);
    let (basis, steps) = basis_and_steps(&ideal, Algorithm::F4);
    assert_eq!(basis, basis_and_steps(&ideal, Algorithm::Fglm).0);
    assert!(steps <= 20_000_000, "{steps}");
    assert!(
        basis.statistics().largest_matrix.1 <= 1000,
        "{:?}",
        basis.statistics()
    );
}

#[test]
fn a_known_hilbert_series_ends_the_run_when_no_leading_monomial_is_missing() {
    // The 2 × 2 minors of a 2 × 5 matrix are a basis under both orders, with other leading monomials.
    let columns = "abcde".chars().zip("fghij".chars()).tuple_combinations();
    let minors = columns
        .map(|((a, f), (b, g))| format!("{a}*{g} - {b}*{f}"))
        .join(",");
    let minors = ideal(prime(), "abcdefghij", Lex, &minors);
    let (unguided, _) = basis_and_steps(&minors, Algorithm::F4);
    let grevlex = minors.grevlex_basis(&by(Algorithm::F4)).unwrap();
    let guided = grevlex.convert(Lex, &Options::new()).unwrap();
    assert_eq!(guided, unguided);
    assert_eq!(guided.statistics().route, ["f4", "homogenize", "f4"]);
    assert_eq!(guided.statistics().pairs, grevlex.statistics().pairs);
    assert!(unguided.statistics().pairs >= 20);
}

#[test]
fn rows_that_share_little_are_divided_without_a_matrix() {
    fn check<F: Field>(field: F) {
        let ideal = ideal(field, "xyabcdefghij", Grevlex, CONICS);
        let (basis, _) = basis_and_steps(&ideal, Algorithm::F4);
        assert_eq!(basis, basis_and_steps(&ideal, Algorithm::Buchberger).0);
        // With a reducer for every monomial, there are over 20,000 columns.
        assert!(
            basis.statistics().largest_matrix.1 <= 5000,
            "{:?}",
            basis.statistics()
        );
    }
    check(prime());
    check(Rationals);
}

#[test]
fn many_primes_cost_less_in_bundles() {
    let ideal = ideal(
        Rationals,
        "xyz",
        Lex,
        "x^3 + 1234567y*z - 1, y^3 + 7654321x*z + x, z^3 + x*y + 99991z - 7",
    );
    let (basis, steps) = basis_and_steps(&ideal, Algorithm::Fglm);
    // This limit leaves no room for a bundle.
    let cramped = by(Algorithm::Fglm).with_memory_limit(1 << 20);
    let (singly, single_steps) = metered(&cramped, |options| ideal.groebner_basis_with(options));
    assert_eq!(basis, singly);
    assert!(basis.statistics().primes > 2 * PrimeBundle::SIZE as u64);
    assert!(2 * steps <= single_steps, "{steps} against {single_steps}");
}
