//! Bounds on the work that goes into a basis, in counted steps and in the sizes of matrices.

use std::sync::Arc;
use std::sync::atomic::{AtomicU64, Ordering};

use itertools::Itertools;

use super::PolynomialIdeal;
use crate::field::{GaloisField, PrimeBundle, PrimeField, Rationals};
use crate::groebner::GroebnerBasis;
use crate::options::{Algorithm, Options};
use crate::order::{Grevlex, Lex, Order};
use crate::polynomial::{Polynomial, PolynomialRing};
use crate::race::metered;
use crate::random::Random;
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
const CONICS: &str = "j*x^2 + a*x*y + b*y^2 + c + k*x, x^2 + x*y + d*x + e*y^2 + f, \
                      y^2 + g*x^2 + l*x*y + h*y + i";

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
fn direct_f4_has_its_share_where_fglm_has_a_large_quotient() {
    let homogeneous = "a^6 - b^6 + c^3*d^3, b^6 - 2c^6, c^6 - 3d^6, d^6 - e^6, a^5*b + c*e^5";
    let affine = "a^9 - b^2*c - 1, b^8 - c^3 + d, c^7 + d*e - 2, d^3 - e^2 + 3e*d, e^4*d + e^3";
    for text in [homogeneous, affine] {
        let ideal = ideal(prime(), "abcde", Lex, text);
        let (expected, least) = basis_and_steps(&ideal, Algorithm::F4);
        let (basis, steps) = basis_and_steps(&ideal, Algorithm::Auto);
        assert_eq!(basis, expected);
        assert!(steps <= 3 * least + ALLOWANCE, "{steps} against {least}");
    }
}

#[test]
fn a_lift_over_many_primes_changes_to_the_route_with_cheaper_replays() {
    let text = "x*(x - 3068z^2 - 5305y - 4450), y*(y - 5540z^10 - 1771), \
                z^53 + 9391z^5*y + 4340z*x";
    let modular = ideal(prime(), "xyz", Lex, text).groebner_basis().unwrap();
    assert_eq!(modular.statistics().route, ["f4", "fglm"]);
    let ideal = ideal(Rationals, "xyz", Lex, text);
    let (expected, by_fglm) = basis_and_steps(&ideal, Algorithm::Fglm);
    let (basis, steps) = basis_and_steps(&ideal, Algorithm::Auto);
    assert_eq!(basis, expected);
    assert_eq!(basis.statistics().route, ["f4", "lift"]);
    assert!(steps < by_fglm, "{steps} against {by_fglm}");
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
    let names = "xyabcdefghijkl";
    let modular = ideal(prime(), names, Grevlex, CONICS);
    let (basis, _) = basis_and_steps(&modular, Algorithm::F4);
    assert_eq!(basis, basis_and_steps(&modular, Algorithm::Buchberger).0);
    // With a reducer for every monomial, there are over 240,000 columns.
    let (_, width) = basis.statistics().largest_matrix;
    assert!(width <= 60_000, "{width}");

    // The other primes replay the divisions.
    let (lifted, _) = basis_and_steps(&ideal(Rationals, names, Grevlex, CONICS), Algorithm::F4);
    let image = |g: &Polynomial<Rationals>| modular.ring().parse(&g.to_string()).unwrap();
    assert_eq!(
        lifted.polynomials().iter().map(image).collect_vec(),
        basis.polynomials()
    );
}

#[test]
fn an_elimination_that_leaves_nothing_needs_no_basis() {
    fn check<F: Field>(field: F) {
        // The first has a solution for almost any coefficients, and the second the solution 0.
        let homogeneous =
            "a*x^2 + b*y*z, c*x*y + d*z^2 + e*y^2, f*x*z + g*y^2 + h*z^2, i*x + j*y^3 + k*z";
        for (text, dropped) in [(CONICS, ["x", "y", "a"]), (homogeneous, ["x", "y", "z"])] {
            let ideal = ideal(field.clone(), "xyzabcdefghijkl", Grevlex, text);
            let eliminate = |options: &Options| ideal.eliminate(&dropped, Grevlex, options);
            let (basis, steps) = metered(&Options::new(), eliminate);
            assert!(basis.is_empty() && steps <= ALLOWANCE / 8, "{steps}");
            assert_eq!(basis.statistics().route[0], "fibre");
        }
    }
    check(prime());
    check(Rationals);
}

#[test]
fn an_empty_fibre_shows_nothing() {
    // The Jacobian matrix has full rank, yet there are solutions only where a = b.
    let ideal = ideal(prime(), "xyab", Grevlex, "x*y + x - 1, a*x - b*x");
    let basis = ideal
        .eliminate(&["x", "y"], Grevlex, &Options::new())
        .unwrap();
    assert_eq!(basis.to_string(), "a+32002*b");
}

#[test]
fn power_projection_takes_far_fewer_than_two_products_for_each_solution() {
    let mut random = Random::from_seed(1);
    let names = "abcdefghi";
    let mut quadric = |_| {
        let products = names.chars().chain(['1']).combinations_with_replacement(2);
        products
            .map(|pair| format!("{}*{}*{}", random.below(32003), pair[0], pair[1]))
            .join("+")
    };
    let quadrics = ideal(
        prime(),
        names,
        Grevlex,
        &(0..9).map(&mut quadric).join(", "),
    );
    let grevlex = quadrics.groebner_basis().unwrap();
    let product_count = Arc::new(AtomicU64::new(0));
    let counter = product_count.clone();
    let options = Options::new().with_progress(move |progress| {
        counter.fetch_add((progress.stage == "powers").into(), Ordering::Relaxed);
    });
    let lex = grevlex.convert(Lex, &options).unwrap();
    assert_eq!(lex.polynomials()[0].degree(), Some(512));
    assert_eq!(lex.convert(Grevlex, &Options::new()).unwrap(), grevlex);
    assert!((512..650).contains(&product_count.load(Ordering::Relaxed)));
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

#[test]
fn the_counted_work_of_a_race_is_the_same_on_any_number_of_threads() {
    let ideal = ideal(
        prime(),
        "abcdefxy",
        Lex,
        "a*b + c*y, a*c + e*x + b*f, b*d + a*e + 1, a*d + c + x*y",
    );
    let on_threads = |count| {
        let pool = rayon::ThreadPoolBuilder::new()
            .num_threads(count)
            .build()
            .unwrap();
        let (basis, steps) = pool.install(|| basis_and_steps(&ideal, Algorithm::Auto));
        (basis.statistics().clone(), steps)
    };
    let (statistics, steps) = on_threads(1);
    assert!(steps > ALLOWANCE / 2, "{steps}");
    assert_eq!(on_threads(3), (statistics, steps));
}

#[test]
fn tails_are_reduced_cheaply_after_homogenizing() {
    let ideal = ideal(
        prime(),
        "wxyz",
        Lex,
        "w^3*z^3 + y^3*z + w^2, w*x*z^3 + w^2*y*z + y, w*x*y^2*z + x*y^2*z + x*y",
    );
    let grevlex = ideal.grevlex_basis(&Options::new()).unwrap();
    let (basis, steps) = metered(&Options::new(), |options| grevlex.convert(Lex, options));
    let reordered = basis
        .polynomials()
        .iter()
        .map(|g| g.reorder(grevlex.ring()))
        .collect_vec();
    assert_eq!(
        grevlex.first_non_member(&reordered, &Options::new()),
        Ok(None)
    );
    assert_eq!(
        basis.first_non_member(ideal.generators(), &Options::new()),
        Ok(None)
    );
    // With only the minimal elements as reducers, it takes over 600 million.
    assert!(steps <= 60_000_000, "{steps}");
}

/// Noonburg's neural network. Its matrices are wide, and a row meets few of their reducers.
fn network<F: Field>(field: F, names: &str, order: impl Into<Order>) -> PolynomialIdeal<F> {
    let equation = |x: char| {
        let others = names.chars().filter(|&y| y != x).map(|y| format!("{y}^2"));
        format!("10{x}*({}) - 11{x} + 10", others.format("+"))
    };
    ideal(field, names, order, &names.chars().map(equation).join(", "))
}

/// The 2 × 2 minors of neighbouring rows and columns, with this coefficient in place of 1.
fn adjacent_minors(size: usize, coefficient: u64) -> PolynomialIdeal<PrimeField> {
    let name = |(i, j): (usize, usize)| format!("x{i}_{j}");
    let names = (0..size).cartesian_product(0..size).map(name);
    let minor = |(i, j): (usize, usize)| {
        let [a, b, c, d] = [(i, j), (i + 1, j + 1), (i + 1, j), (i, j + 1)].map(name);
        format!("{a}*{b} - {coefficient}{c}*{d}")
    };
    let minors = (0..size - 1)
        .cartesian_product(0..size - 1)
        .map(minor)
        .join(",");
    let ring = PolynomialRing::new(prime(), names, Grevlex).unwrap();
    ring.parse_ideal(&minors).unwrap()
}

#[test]
fn a_sparse_matrix_costs_only_the_reducers_that_its_rows_meet() {
    let (basis, steps) = basis_and_steps(&adjacent_minors(5, 3), Algorithm::F4);
    // By blocks alone, it takes over 2.5 billion.
    assert!(steps <= 1_000_000_000, "{steps}");
    // Scaling the variables turns the coefficient into 1, and keeps the leading monomials.
    let (unscaled, _) = basis_and_steps(&adjacent_minors(5, 1), Algorithm::Auto);
    assert_eq!(unscaled.statistics().route, ["binomial"]);
    assert!(basis.leading_monomials().eq(unscaled.leading_monomials()));
}

#[test]
fn single_rows_and_their_sieve_agree_with_buchberger_in_every_field() {
    fn check<F: Field>(field: F) {
        let mut random = Random::from_seed(1);
        let names = "bcdefghijklmno";
        let letters = names.chars().collect_vec();
        let mut term = || {
            let [x, y] = [(); 2].map(|()| letters[random.below(letters.len() as u64) as usize]);
            format!("{}{x}*{y}", 1 + random.below(5))
        };
        let text = (0..12)
            .map(|i| (0..2 + usize::from(i % 4 == 0)).map(|_| term()).join("+"))
            .join(",");
        let ideal = ideal(field, names, Grevlex, &text);
        let (expected, _) = basis_and_steps(&ideal, Algorithm::Buchberger);
        for options in [
            by(Algorithm::F4),
            by(Algorithm::F4).with_seed(7),
            by(Algorithm::F4).with_certify(true),
        ] {
            assert_eq!(ideal.groebner_basis_with(&options).unwrap(), expected);
        }
    }
    for name in [
        "2",
        "7",
        "GF(2^8)",
        "GF(3^5)",
        "32003",
        "2147483647",
        "2305843009213693951",
    ] {
        check(name.parse::<GaloisField>().unwrap());
    }
    check(Rationals);
}

#[test]
fn the_counted_work_on_sparse_matrices_is_the_same_on_any_number_of_threads() {
    let on_threads = |count| {
        let pool = rayon::ThreadPoolBuilder::new()
            .num_threads(count)
            .build()
            .unwrap();
        pool.install(|| basis_and_steps(&network(prime(), "abcdefgh", Grevlex), Algorithm::F4))
    };
    let (basis, steps) = on_threads(1);
    // Noonburg's system has 3^n − 2n solutions.
    let solutions = 3u64.pow(8) - 16;
    assert_eq!(
        basis.quotient_dimension(&Options::new()),
        Ok(solutions.into())
    );
    assert_eq!(on_threads(3), (basis, steps));
}

#[test]
fn grevlex_costs_the_same_under_another_name() {
    let (expected, least) = basis_and_steps(&network(prime(), "abcde", Grevlex), Algorithm::Auto);
    for name in [
        "weight:2,2,2,2,2",
        "matrix:1,1,1,1,1;1,1,1,1,0;1,1,1,0,0;1,1,0,0,0;1,0,0,0,0",
    ] {
        let renamed = network(prime(), "abcde", name.parse::<Order>().unwrap());
        let (basis, steps) = basis_and_steps(&renamed, Algorithm::Auto);
        assert_eq!((basis.to_string(), steps), (expected.to_string(), least));
    }
}
