//! Polynomials in one variable: factors, roots, interpolation and recurrences.

use escalier_algebra::univariate::{BerlekampMassey, UnivariateRing};
use escalier_algebra::*;

use crate::support::*;

#[test]
fn factors_multiply_back_and_roots_are_those_of_a_search() {
    let mut random = Random::from_seed(1);
    for f in ["2", "3", "101", "GF(16)", "GF(9)"].map(field) {
        let ring = UnivariateRing::new(f.clone(), "x");
        for _ in 0..30 {
            let [a, b] = std::array::from_fn(|_| {
                ring.polynomial((0..6).map(|_| f.random_element(&mut random)).chain([1]))
            });
            let product = ring.mul(&ring.pow(&a, 1 + random.below(4)), &b);
            let factors = ring.factor(&product);
            assert!(
                factors
                    .iter()
                    .all(|(factor, _)| ring.is_irreducible(factor))
            );
            assert_eq!(
                factors.iter().fold(ring.one(), |p, (g, e)| ring
                    .mul(&p, &ring.pow(g, *e as u64))),
                product
            );
            assert_eq!(
                ring.roots(&product),
                (0..=f.largest())
                    .filter(|x| ring.evaluate(&product, x) == 0)
                    .collect::<Vec<_>>()
            );
        }
    }
}

#[test]
fn irreducible_and_primitive_polynomials_have_the_known_counts() {
    let ring = UnivariateRing::new(field("2"), "x");
    let octics: Vec<_> = (256..512u64)
        .map(|bits| ring.polynomial((0..9).map(|i| bits >> i & 1)))
        .collect();
    assert_eq!(octics.iter().filter(|f| ring.is_irreducible(f)).count(), 30);
    assert_eq!(
        octics
            .iter()
            .filter(|f| ring.is_primitive(f, &options()).unwrap())
            .count(),
        16
    );
}

#[test]
fn interpolation_inverts_evaluation() {
    let ring = UnivariateRing::new(Rationals, "x");
    let f = ring.parse("x^3/2 - 7x + 1/3").unwrap();
    let mut points: Vec<_> = (0..5)
        .map(|x| Rationals.from_i64(x))
        .map(|x| (x.clone(), ring.evaluate(&f, &x)))
        .collect();
    assert_eq!(ring.interpolate(&points), Ok(f));
    points.push(points[0].clone());
    assert!(ring.interpolate(&points).is_err());
}

#[test]
fn berlekamp_massey_finds_the_shortest_recurrence() {
    let f = field("3");
    let mut random = Random::from_seed(2);
    let mut solver = BerlekampMassey::new();
    for _ in 0..200 {
        let s: Vec<u64> = (0..9).map(|_| random.below(3)).collect();
        let has_recurrence = |l: usize| {
            Matrix::from_fn(f.clone(), 9 - l, l, |i, j| s[i + j])
                .solve(&s[l..])
                .unwrap()
                .is_some()
        };
        let c = solver.connection(&f, &s);
        assert_eq!(Some(c.len() - 1), (0..=9).find(|&l| has_recurrence(l)));
        assert!(
            s.windows(c.len())
                .all(|w| w.iter().rev().zip(c).map(|(a, b)| a * b).sum::<u64>() % 3 == 0)
        );
    }
}

#[test]
fn long_products_are_convolutions_and_long_divisions_undo_them() {
    let field = PrimeField::new(32003).unwrap();
    let ring = UnivariateRing::new(field, "x");
    let mut random = Random::from_seed(1);
    for lengths in [
        [63, 64],
        [64, 64],
        [65, 700],
        [512, 512],
        [513, 1025],
        [512, 1024],
        [1500, 777],
    ] {
        let [a, b] = lengths.map(|length| {
            (0..length)
                .map(|_| 1 + random.below(32002))
                .collect::<Vec<_>>()
        });
        let mut expected = vec![0; a.len() + b.len() - 1];
        for (i, x) in a.iter().enumerate() {
            for (j, y) in b.iter().enumerate() {
                expected[i + j] = (expected[i + j] + x * y) % 32003;
            }
        }
        let remainder = ring.polynomial((1..b.len()).map(|_| random.below(32003)));
        let [a, b] = [a, b].map(|coefficients| ring.polynomial(coefficients));
        let product = ring.mul(&a, &b);
        assert_eq!(product.coefficients(), expected);
        assert_eq!(
            ring.div_rem(&ring.add(&product, &remainder), &b),
            (a, remainder)
        );
    }
}

/// The quotients have lengths around the multiples of 256, where a long division pauses. As u and u·x + 1 are
/// coprime, the planted factor is the gcd.
#[test]
fn fractions_of_high_degree_cancel_their_planted_factor() {
    let mut random = Random::from_seed(2);
    for prime in [2, 32003] {
        let fractions = ring(function_field(&format!("GF({prime})(x)")), "t", "lex");
        let ring = UnivariateRing::new(PrimeField::new(prime).unwrap(), "x");
        let fraction = |pair: [_; 2]| {
            let [above, below] = pair.map(|f| ring.format(&f));
            fractions.parse(&format!("({above})/({below})")).unwrap()
        };
        let mut monic = |degree| {
            let lower = (0..degree).map(|_| random.below(prime));
            ring.polynomial(lower.chain([1]))
        };
        for common in [1, 40, 256, 773].map(&mut monic) {
            let dense = [254, 255, 256, 511, 775].map(&mut monic);
            for u in dense.into_iter().chain([ring.parse("x^1024+1").unwrap()]) {
                let v = ring.add(&ring.mul(&u, &ring.variable()), &ring.one());
                let planted = [&u, &v].map(|f| ring.mul(f, &common));
                assert_eq!(fraction(planted), fraction([u, v]));
            }
        }
    }
}
