//! Bases lifted to Q, compared with those from exact arithmetic.

use escalier_algebra::*;
use itertools::Itertools;

use crate::support::*;

#[test]
fn numbers_made_of_large_primes_give_no_wrong_answer() {
    let large_primes = (0..1u32 << 30)
        .rev()
        .map(BigUint::from)
        .filter(number::is_prime);
    let n: BigUint = large_primes.take(40).product();
    let systems = [
        format!("{n}x^2 + y + 1, x*y + y^2 - 3"),
        format!("x^2 + y/{n} + 1, x*y - 3"),
        format!("x^2 + y + 1, x^2 + y + 1 + {n}"),
        format!("x*y + x - 1, x*y + ({n} + 1)x + y^2"),
    ];
    for (text, order) in systems
        .iter()
        .flat_map(|text| [(text, "grevlex"), (text, "lex")])
    {
        let ideal = rational_ideal("x,y", order, text);
        let exact = basis_by(&ideal, Algorithm::Buchberger);
        for algorithm in [Algorithm::Auto, Algorithm::F4, Algorithm::Walk] {
            for certify in [false, true] {
                let options = options().with_algorithm(algorithm).with_certify(certify);
                assert_eq!(
                    ideal.groebner_basis_with(&options).unwrap(),
                    exact,
                    "{text}"
                );
            }
        }
    }
    let close = rational_ideal("x,y", "grevlex", &format!("(x - 1)*(x - 1 - {n}), y - x"));
    assert_eq!(close.real_solutions(5, &options()).unwrap().points.len(), 2);
}

#[test]
fn lifting_matches_exact_arithmetic_on_a_system_with_large_coefficients() {
    let ring = ring(Rationals, "w,x,y,z", "grevlex");
    let ideal = ideal(&ring, 4, 2, 30, &mut Random::from_seed(1));
    let basis = ideal.groebner_basis().unwrap();
    assert!(basis.statistics().primes > 5);
    assert_eq!(basis, basis_by(&ideal, Algorithm::Buchberger));
    let lex = basis.convert(Lex, &options()).unwrap();
    assert_eq!(lex.standard_monomials(&options()).unwrap().len(), 16);
    assert!(
        lex.polynomials()
            .iter()
            .all(|g| basis.contains(&g.to_ring(&ring).unwrap()))
    );
}

/// The denominators are powers of 6, which have a short common multiple, or unrelated numbers, which do not.
#[test]
fn products_with_fractions_agree_with_the_sum_of_the_products_of_terms() {
    let ring = ring(Rationals, "x,y", "grevlex");
    let mut random = Random::from_seed(3);
    let mut with_fractions = |are_related: bool| {
        let terms = (0..4 + random.below(30)).map(|_| {
            let exponents = [random.below(5), random.below(5)];
            let denominator = if are_related {
                6u64.pow(random.below(4) as u32)
            } else {
                1 + random.below(1 << 40)
            };
            let numerator = random.below(41) as i64 - 20;
            (
                exponents.into_iter().map(|e| e as u32).collect(),
                BigRational::new(numerator.into(), denominator.into()),
            )
        });
        ring.polynomial(terms).unwrap()
    };
    for round in 0..200 {
        let f = with_fractions(round % 4 > 0);
        let g = with_fractions(round % 5 > 0);
        let pairs = f.terms().iter().cartesian_product(g.terms());
        let products = pairs.map(|((m, a), (n, b))| (m.checked_mul(n).unwrap(), a * b));
        // Fractions that are not in lowest terms would be equal as numbers, but not as text.
        let expected = ring.polynomial(products).unwrap();
        assert_eq!((&f * &g).to_string(), expected.to_string());
    }
}
