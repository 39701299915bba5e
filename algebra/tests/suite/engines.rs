//! Every algorithm gives the same reduced basis, in every field and under every order.

use std::cmp::Ordering;
use std::sync::Arc;
use std::sync::atomic::AtomicBool;

use escalier_algebra::*;

use crate::support::*;

const ORDERS: [&str; 8] = [
    "grevlex",
    "lex",
    "grlex",
    "elim:1",
    "block:lex/1,grevlex/2",
    "weight:3,1,2",
    "weight:0,1,1:lex",
    "matrix:1,1,1;0,0,-1;0,-1,0",
];

/// Two or three random quadrics or cubics in x, y and z.
fn small_ideal<F: Field>(ring: &PolynomialRing<F>, seed: u64) -> PolynomialIdeal<F> {
    let count = if seed.is_multiple_of(3) { 2 } else { 3 };
    let degree = 2 + seed % 2;
    let terms = 5 - seed as usize % 2;
    ideal(ring, count, degree, terms, &mut Random::from_seed(seed))
}

/// One random generator, and cubes of the variables that make it zero-dimensional in every field.
fn zero_dimensional_ideal<F: Field>(ring: &PolynomialRing<F>, seed: u64) -> PolynomialIdeal<F> {
    let generator = &small_ideal(ring, seed).generators()[0] * ring.variable(1);
    let cubes = ring.parse_ideal("x^3 - y, y^3 - x*z, z^3 - z").unwrap();
    ring.ideal([generator]).unwrap().sum(&cubes).unwrap()
}

/// Compares every algorithm with Buchberger's, and tells whether FGLM could run.
fn engines_agree_on<F: Field>(ideal: &PolynomialIdeal<F>) -> bool {
    let reference = basis_by(ideal, Algorithm::Buchberger);
    assert_is_basis_containing(reference.polynomials(), ideal.generators());
    for algorithm in [Algorithm::F4, Algorithm::Auto, Algorithm::Walk] {
        assert_eq!(
            basis_by(ideal, algorithm),
            reference,
            "{algorithm:?} on {ideal}"
        );
    }
    assert_eq!(certified_basis(ideal), reference);
    match ideal.groebner_basis_with(&options().with_algorithm(Algorithm::Fglm)) {
        Ok(basis) => {
            assert_eq!(basis, reference);
            assert_eq!(
                basis.convert(Grlex, &options()).unwrap(),
                basis_by(&ideal.with_order(Grlex).unwrap(), Algorithm::Buchberger)
            );
            true
        }
        Err(error) => {
            assert!(
                matches!(error, Error::NotZeroDimensional(1..)) && !reference.is_zero_dimensional()
            );
            false
        }
    }
}

fn certified_basis<F: Field>(ideal: &PolynomialIdeal<F>) -> GroebnerBasis<F> {
    ideal
        .groebner_basis_with(&options().with_certify(true))
        .unwrap()
}

fn engines_agree<F: Field>(field: F, orders: &[Order], rounds: u64) {
    let mut zero_dimensional = 0;
    for seed in 0..rounds {
        for order in orders {
            let ring = PolynomialRing::new(field.clone(), ["x", "y", "z"], order.clone()).unwrap();
            let ideal = if seed + 1 == rounds {
                zero_dimensional_ideal(&ring, seed)
            } else {
                small_ideal(&ring, seed)
            };
            if engines_agree_on(&ideal) {
                zero_dimensional += 1;
            }
        }
    }
    assert!(zero_dimensional > 0);
}

/// Dense quadrics, whose matrices are large enough for random combinations and several threads.
fn quadrics(field: &GaloisField, count: usize) -> PolynomialIdeal<GaloisField> {
    let ring = PolynomialRing::numbered(field.clone(), "x", count, Grevlex).unwrap();
    ideal(&ring, count, 2, 20 * count, &mut Random::from_seed(7))
}

#[test]
fn every_kernel_and_thread_count_agrees_in_every_field_and_order() {
    let orders = ORDERS.map(|order| order.parse().unwrap());
    let fields = [
        "2",
        "3",
        "65521",
        "1073741789",
        "2147483647",
        "4611686018427387847",
        "GF(2^8)",
        "GF(3^2)",
        "GF(2^20)",
    ]
    .map(field);
    Kernel::Portable.activate().unwrap();
    let large = fields.each_ref().map(|f| {
        // Four of the fields get a larger system: GF(2), GF(2^8), GF(65521) and GF(2^31 − 1).
        let is_chosen = [1, 255, 65520, 2147483646].contains(&f.largest());
        quadrics(f, if is_chosen { 8 } else { 6 })
    });
    let exact = large.each_ref().map(certified_basis);
    let check_all = || {
        for field in &fields {
            engines_agree(field.clone(), &orders, 7);
        }
        engines_agree(Rationals, &orders, 5);
        for (ideal, exact) in large.iter().zip(&exact) {
            assert_eq!(&ideal.groebner_basis().unwrap(), exact);
        }
    };
    for kernel in Kernel::available() {
        kernel.activate().unwrap();
        for field in &fields {
            crate::laws::finite_field_laws(field);
        }
        for threads in [1, 3] {
            let pool = rayon::ThreadPoolBuilder::new().num_threads(threads).build();
            pool.unwrap().install(check_all);
        }
    }
}

#[test]
fn every_engine_agrees_over_large_primes_number_fields_and_parameters() {
    let orders = ORDERS.map(|order| order.parse().unwrap());
    engines_agree(field("2^64-2^32+1"), &orders, 4);
    for name in ["2^64+13", "2^255-19", "2^521-1"] {
        engines_agree(large_prime(name), &orders, 3);
    }
    for modulus in ["a^2 - 2", "2a^3 + a + 1"] {
        engines_agree(number_field(modulus), &orders[..4], 2);
    }
    for name in ["QQ(a)", "GF(2)(t)", "GF(101)(a,b)"] {
        engines_agree(function_field(name), &orders[..4], 2);
    }
}

#[test]
fn dense_systems_over_large_primes_agree_with_buchberger() {
    let goldilocks = quadrics(&field("2^64-2^32+1"), 6);
    assert_eq!(
        basis_by(&goldilocks, Algorithm::F4),
        basis_by(&goldilocks, Algorithm::Buchberger)
    );
    for name in ["2^128-159", "2^256-189", "2^384-317"] {
        let ideal = cyclic(large_prime(name), 5).with_order(Lex).unwrap();
        let grevlex = basis_by(&ideal.with_order(Grevlex).unwrap(), Algorithm::Buchberger);
        let lex = basis_by(&ideal, Algorithm::Auto);
        assert_is_basis_containing(lex.polynomials(), ideal.generators());
        assert_eq!(lex.convert(Grevlex, &options()).unwrap(), grevlex);
    }
}

#[test]
fn larger_systems_agree_with_buchberger() {
    for f in ["2", "32003", "GF(2^8)"].map(field) {
        for ideal in [cyclic(f.clone(), 5), quadrics(&f, 5)] {
            let basis = basis_by(&ideal, Algorithm::F4);
            assert_eq!(basis, basis_by(&ideal, Algorithm::Buchberger));
            let lex = basis.convert(Lex, &options()).unwrap();
            assert_is_basis_containing(
                lex.polynomials(),
                ideal.with_order(Lex).unwrap().generators(),
            );
            assert_eq!(lex.convert(Grevlex, &options()).unwrap(), basis);
        }
    }
    let cyclic7 = cyclic(field("32003"), 7).groebner_basis().unwrap();
    assert_eq!(cyclic7.len(), 209);
    assert_eq!(
        cyclic7.hilbert_series(&options()).unwrap().degree(),
        924u32.into()
    );
    assert!(
        quadrics(&field("32003"), 5)
            .with_order(Lex)
            .unwrap()
            .groebner_basis()
            .unwrap()
            .statistics()
            .route
            .contains(&"sparse fglm")
    );
}

#[test]
fn boolean_systems_have_the_solutions_of_a_search() {
    let count = 13;
    let ring = PolynomialRing::numbered(field("2"), "x", count, Grevlex).unwrap();
    let mut random = Random::from_seed(3);
    let equations: Vec<_> = (0..count - 2)
        .map(|_| polynomial(&ring, 2, 300, &mut random))
        .collect();
    let all =
        (0..1u64 << count).map(|bits| (0..count).rev().map(|i| bits >> i & 1).collect::<Vec<_>>());
    let expected: Vec<_> = all
        .filter(|point| equations.iter().all(|f| f.evaluate(point) == Ok(0)))
        .collect();
    let ideal = ring
        .ideal(
            equations
                .into_iter()
                .chain((0..count).map(|i| ring.variable(i).pow(2) - ring.variable(i))),
        )
        .unwrap();
    assert_eq!(
        ideal.groebner_basis(),
        ring.ideal_of_points(&expected, &options())
    );
}

/// GF(49) as the Gaussian integers modulo 7.
#[derive(Clone, Debug, PartialEq)]
struct Gaussian;

impl Ring for Gaussian {
    type Element = [i64; 2];

    fn from_integer(&self, n: &BigInt) -> [i64; 2] {
        [i64::try_from(n % 7).unwrap().rem_euclid(7), 0]
    }
    fn add(&self, [a, b]: &[i64; 2], [c, d]: &[i64; 2]) -> [i64; 2] {
        [(a + c) % 7, (b + d) % 7]
    }
    fn neg(&self, a: &[i64; 2]) -> [i64; 2] {
        a.map(|part| (7 - part) % 7)
    }
    fn mul(&self, [a, b]: &[i64; 2], [c, d]: &[i64; 2]) -> [i64; 2] {
        [(a * c + 6 * b * d) % 7, (a * d + b * c) % 7]
    }
    fn generator(&self) -> Option<(&str, [i64; 2])> {
        Some(("i", [0, 1]))
    }
}

impl Field for Gaussian {
    fn inverse(&self, a: &[i64; 2]) -> Option<[i64; 2]> {
        (*a != [0, 0]).then(|| self.pow(a, 47))
    }
}

/// Weights 1, √2 and 0, compared exactly, then the last exponent. No integer matrix gives it.
#[derive(Debug)]
struct Irrational;

impl MonomialOrder for Irrational {
    fn compare(&self, a: &[u32], b: &[u32]) -> Ordering {
        let [x, y] = [0, 1].map(|i| i128::from(a[i]) - i128::from(b[i]));
        (x * x.abs() + 2 * y * y.abs())
            .cmp(&0)
            .then(a[2].cmp(&b[2]))
    }
}

#[test]
fn a_field_and_an_order_defined_outside_the_crate_run_through_every_engine() {
    engines_agree(Gaussian, &[Irrational.into(), Lex.into()], 9);
    engines_agree(Rationals, &[Irrational.into()], 3);
}

#[test]
fn what_is_no_order_is_refused_with_the_reason() {
    #[derive(Debug)]
    struct DegreeOnly;
    impl MonomialOrder for DegreeOnly {
        fn compare(&self, a: &[u32], b: &[u32]) -> Ordering {
            a.iter().sum::<u32>().cmp(&b.iter().sum())
        }
    }
    assert!(matches!(
        PolynomialRing::new(Rationals, ["x", "y"], DegreeOnly),
        Err(Error::InvalidOrder(_))
    ));
    let faults = [
        ("matrix:1,1;2,2", "singular"),
        ("matrix:1,-1;0,1", "well-order"),
        ("weight:1,-2", "negative"),
        ("weight:1", "1 weights for 2"),
        ("matrix:1;1", "1 entries"),
        ("block:lex/3", "cover 3"),
        ("elim:3", "more variables"),
        ("lax", "none of"),
    ];
    for (order, reason) in faults {
        let error = order
            .parse::<Order>()
            .and_then(|order| order.validate(2))
            .unwrap_err();
        assert!(error.to_string().contains(reason), "{order}: {error}");
    }
}

#[test]
fn exponents_widen_and_then_fail_clearly() {
    let plane = ring(field("101"), "x,y", "grevlex");
    for a in [100, 300, 40_000] {
        let wide = plane
            .parse_ideal(&format!(
                "x^{} - 2y, x^{}*y^2 + 3",
                a % 500 + 2,
                a % 500 + 1
            ))
            .unwrap();
        assert_eq!(
            basis_by(&wide, Algorithm::F4),
            basis_by(&wide, Algorithm::Buchberger)
        );
        let chain = ring(field("101"), "x,y", "lex")
            .parse_ideal(&format!("x - 2y^{a}, x^3 - 1"))
            .unwrap();
        assert_eq!(
            basis_by(&chain, Algorithm::F4).polynomials()[0],
            chain.ring().parse(&format!("y^{} - 1/8", 3 * a)).unwrap()
        );
    }
    let huge = ring(field("101"), "x,y", "lex")
        .parse_ideal("x - 2y^2000000000, x^2 - 1")
        .unwrap();
    for algorithm in [Algorithm::F4, Algorithm::Buchberger] {
        assert_eq!(
            huge.groebner_basis_with(&options().with_algorithm(algorithm)),
            Err(Error::ExponentOverflow)
        );
    }
}

#[test]
fn traces_replay_or_refuse() {
    let typical = cyclic(field("32003"), 6);
    let (trace, _) = Trace::learn(typical.ring(), typical.generators(), &options()).unwrap();
    let other = cyclic(field("65521"), 6);
    assert_eq!(
        trace.replay(other.ring(), other.generators(), &options()),
        other.groebner_basis()
    );

    let plane = ring(field("101"), "x,y", "grevlex");
    let list = |text| plane.parse_list(text).unwrap();
    let (special, _) =
        Trace::learn(&plane, &list("x*y + x + 1, 2x*y + 2x + 2"), &options()).unwrap();
    assert_eq!(
        special.replay(&plane, &list("x*y + x + 1, x*y + 2x + 5"), &options()),
        Err(Error::TraceMismatch)
    );
    assert_eq!(
        special.replay(&plane, &list("x*y + y, x*y + y"), &options()),
        Err(Error::TraceMismatch)
    );
}

#[test]
fn cancellation_stops_every_engine_and_selection_changes_only_the_work() {
    let ideal = cyclic(field("32003"), 4).with_order(Grlex).unwrap();
    for algorithm in [
        Algorithm::Auto,
        Algorithm::F4,
        Algorithm::Buchberger,
        Algorithm::Fglm,
        Algorithm::Walk,
    ] {
        let cancelled = options()
            .with_algorithm(algorithm)
            .with_cancellation(Arc::new(AtomicBool::new(true)));
        assert_eq!(ideal.groebner_basis_with(&cancelled), Err(Error::Cancelled));
    }
    struct NewestFirst;
    impl PairSelection for NewestFirst {
        fn compare(&self, a: &CriticalPair, b: &CriticalPair, _: &Order) -> Ordering {
            (b.second, b.first).cmp(&(a.second, a.first))
        }
    }
    let usual = basis_by(&ideal, Algorithm::Buchberger);
    let other = ideal
        .groebner_basis_with(
            &options()
                .with_algorithm(Algorithm::Buchberger)
                .with_selection(NewestFirst),
        )
        .unwrap();
    assert_eq!(other, usual);
    assert_ne!(other.statistics().pairs, usual.statistics().pairs);
}
