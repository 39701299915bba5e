//! Radicals, minimal primes and primary decompositions.

use escalier_algebra::*;

use crate::support::*;

fn intersection<'a, F: Field + 'a>(
    bases: impl IntoIterator<Item = &'a GroebnerBasis<F>>,
) -> GroebnerBasis<F> {
    let both = |a: GroebnerBasis<F>, b: GroebnerBasis<F>| {
        PolynomialIdeal::from(&a)
            .intersection(&(&b).into(), &options())
            .unwrap()
    };
    bases.into_iter().cloned().reduce(both).unwrap()
}

/// The dimension and degree of each.
fn sizes<F: Field>(components: &[Component<F>]) -> Vec<(usize, u64)> {
    components
        .iter()
        .map(|c| (c.dimension, (&c.degree).try_into().unwrap()))
        .collect()
}

/// The sizes of the minimal primes and of the primary components, once they have passed what defines them.
fn decompose<F: Field + FactorCoefficients>(ideal: &PolynomialIdeal<F>) -> [Vec<(usize, u64)>; 2] {
    let options = &options();
    let whole = ideal.groebner_basis().unwrap();
    let primes = ideal.minimal_primes(options).unwrap();
    let primaries = ideal.primary_decomposition(options).unwrap();
    let radical = ideal.radical(options).unwrap();
    if whole.is_unit() {
        assert!(primes.is_empty() && primaries.is_empty() && radical.is_unit());
        return Default::default();
    }
    assert_eq!(intersection(primes.iter().map(|c| &c.basis)), radical);
    assert_eq!(intersection(primaries.iter().map(|c| &c.prime)), radical);
    assert_eq!(intersection(primaries.iter().map(|c| &c.basis)), whole);
    assert!(
        radical
            .polynomials()
            .iter()
            .all(|f| ideal.radical_contains(f, options).unwrap())
    );
    for (i, component) in primaries.iter().enumerate() {
        let others = primaries[..i].iter().chain(&primaries[i + 1..]);
        assert!(primaries.len() == 1 || intersection(others.map(|c| &c.basis)) != whole);
        let names = ideal.ring().names().enumerate();
        let bound: Vec<_> = names
            .filter(|(i, _)| !component.free_variables.contains(i))
            .map(|(_, name)| name)
            .collect();
        if component.dimension > 0 && !bound.is_empty() {
            assert!(
                PolynomialIdeal::from(&component.prime)
                    .eliminate(&bound, Grevlex, options)
                    .unwrap()
                    .is_empty()
            );
        }
    }
    [sizes(&primes), sizes(&primaries)]
}

#[test]
fn known_ideals_have_their_components() {
    type Sizes = &'static [(usize, u64)];
    let cases: [(&str, &str, Sizes, Sizes); 9] = [
        ("x,y", "(x - 1)^60, (x*y - 2)^3", &[(0, 1)], &[(0, 180)]),
        ("x,y", "0", &[(2, 1)], &[(2, 1)]),
        ("x,y", "x, x - 1", &[], &[]),
        // The z-axis and the curve (t^3, t^4, t^5).
        (
            "x,y,z",
            "x*z - y^2, x^3 - y*z",
            &[(1, 1), (1, 5)],
            &[(1, 1), (1, 5)],
        ),
        // No element of the basis has factors, yet y is x or −x.
        (
            "x,y",
            "x^2 - 2, y^2 - 2",
            &[(0, 2), (0, 2)],
            &[(0, 2), (0, 2)],
        ),
        ("x,y", "x^2 - 2, y^2 - 3", &[(0, 4)], &[(0, 4)]),
        ("x,y", "(x^2 - 2)^2, (y - x)^3", &[(0, 2)], &[(0, 12)]),
        // The adjacent minors of a 2 × 3 matrix: those of rank one, and those whose middle column is zero.
        (
            "a,b,c,d,e,f",
            "a*e - b*d, b*f - c*e",
            &[(4, 1), (4, 3)],
            &[(4, 1), (4, 3)],
        ),
        // A graph over a double line and a single one.
        (
            "x,y,z",
            "x^2*y, z - x^2 - y^3",
            &[(1, 2), (1, 3)],
            &[(1, 2), (1, 6)],
        ),
    ];
    for (names, text, minimal, primary) in cases {
        for order in ["grevlex", "lex"] {
            assert_eq!(
                decompose(&rational_ideal(names, order, text)),
                [minimal, primary],
                "{text}"
            );
        }
    }
}

#[test]
fn cyclic_four_has_two_curves_with_embedded_points() {
    let [minimal, primary] = decompose(&cyclic(Rationals, 4));
    assert_eq!(minimal, [(1, 2), (1, 2)]);
    assert_eq!(primary.len(), 8);
}

#[test]
fn the_circumradius_has_two_signs() {
    let text = "2S = y*c, u^2 + v^2 = R^2, (u - c)^2 + v^2 = R^2, (x - u)^2 + (y - v)^2 = R^2,
                x^2 + y^2 = b^2, (x - c)^2 + y^2 = a^2";
    let ideal = rational_ideal("x,y,u,v,S,R,a,b,c", "grevlex", text);
    let primes = ideal.minimal_primes(&options()).unwrap();
    // From Singular.
    assert_eq!(sizes(&primes), [(3, 8), (3, 8), (3, 16), (3, 16)]);
    for relation in ["4S*R - a*b*c", "4S*R + a*b*c"] {
        let relation = ideal.ring().parse(relation).unwrap();
        let holds = |c: &&Component<_>| {
            c.basis
                .normal_form(&relation, &options())
                .unwrap()
                .is_zero()
        };
        assert_eq!(primes[2..].iter().filter(holds).count(), 1);
    }
}

#[test]
fn small_characteristic_is_no_exception() {
    let in_field = |name, names, text| {
        decompose(
            &ring(field(name), names, "grevlex")
                .parse_ideal(text)
                .unwrap(),
        )
    };
    // Both are inseparable over t, and their difference is a p-th power.
    assert_eq!(
        in_field("2", "x,y,t", "x^2 - t, y^2 - t"),
        [[(1, 2)], [(1, 4)]]
    );
    assert_eq!(
        in_field("3", "x,y,s,t", "x^3 - s*t, y^3 - s*t"),
        [[(2, 3)], [(2, 9)]]
    );
    // No one element generates this field over s and t.
    assert_eq!(
        in_field("2", "x,y,s,t", "x^2*s - t - 1, y^2*t - s")[0].len(),
        1
    );
    // No linear form over GF(2) separates the 16 points of the plane over GF(4), which have 4 + 6 orbits.
    let [orbits, _] = in_field("2", "x,y", "x^4 - x, y^4 - y");
    assert_eq!(orbits, [vec![(0, 1); 4], vec![(0, 2); 6]].concat());
}

/// The kernel of a map to a polynomial ring is prime, so an intersection of such has known components.
fn finds_planted_primes<F: Field + FactorCoefficients>(base: F) {
    let space = ring(base.clone(), "s,t,x,y,z", "grevlex");
    for seed in 0..12 {
        let mut random = Random::from_seed(seed);
        let mut image = |dimension: usize| {
            let zeros: Vec<_> = (dimension..5).map(|i| (i, base.zero())).collect();
            let graph = (2..5).map(|i| {
                space.variable(i)
                    - polynomial(&space, 2, 8, &mut random)
                        .specialize(&zeros)
                        .unwrap()
            });
            space
                .ideal(graph)
                .unwrap()
                .eliminate(&["s", "t"], Grevlex, &options())
                .unwrap()
        };
        let planted = [image(seed as usize % 3), image(1), image(1)];
        let holds = |a: &GroebnerBasis<F>, b: &GroebnerBasis<F>| intersection([a, b]) == *b;
        let ideal = PolynomialIdeal::from(&intersection(&planted));
        for options in [options(), options().with_certify(true)] {
            let found = ideal.minimal_primes(&options).unwrap();
            assert!(found.iter().all(|c| planted.contains(&c.basis)));
            for prime in &planted {
                let is_minimal = planted
                    .iter()
                    .all(|other| other == prime || !holds(prime, other));
                assert_eq!(
                    found.iter().filter(|c| c.basis == *prime).count(),
                    usize::from(is_minimal)
                );
            }
        }
    }
}

#[test]
fn planted_primes_are_found() {
    finds_planted_primes(Rationals);
    for name in ["2", "3", "GF(4)", "32003"] {
        finds_planted_primes(field(name));
    }
}

#[test]
fn random_ideals_are_the_intersections_of_their_components() {
    fn check<F: Field + FactorCoefficients>(base: F) -> usize {
        let ring = ring(base, "x,y,z", "grevlex");
        let has_embedded = |&seed: &u64| {
            let mut random = Random::from_seed(seed);
            let [f, g, h] = [(); 3].map(|_| polynomial(&ring, 2, 2, &mut random));
            let [minimal, primary] = decompose(&ring.ideal([&f * &f * &h, f * g]).unwrap());
            primary.len() > minimal.len()
        };
        (0..25).filter(has_embedded).count()
    }
    assert!(check(Rationals) > 0 && check(field("2")) > 0 && check(field("101")) > 0);
}

#[test]
fn high_multiplicities_need_no_large_matrix() {
    let ideal = rational_ideal("x,y", "grevlex", "x^100000 + y^100000, x^100000 - y^100000");
    assert_eq!(ideal.radical(&options()).unwrap().to_string(), "y,\nx");
    assert_eq!(sizes(&ideal.minimal_primes(&options()).unwrap()), [(0, 1)]);
    let solutions = rational_ideal("x,y", "grevlex", "x^1000, (y^2 - 2)^100")
        .real_solutions(5, &options())
        .unwrap();
    assert_eq!(
        (solutions.points.len(), solutions.degree),
        (2, 200_000u32.into())
    );
}
