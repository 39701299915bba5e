//! Solutions over Q and over finite fields, compared with known ones and with searches.

use escalier_algebra::*;

use crate::support::*;

/// The points as text, which must be the same with a proof and without.
fn solve(names: &str, text: &str, digits: u32) -> Vec<String> {
    let ideal = rational_ideal(names, "grevlex", text);
    let [probable, proved] = [false, true].map(|certify| {
        let options = options().with_certify(certify);
        let found = ideal.real_solutions(digits, &options).unwrap();
        let spell = |point: &Vec<Coordinate>| {
            point
                .iter()
                .map(ToString::to_string)
                .collect::<Vec<_>>()
                .join(" ")
        };
        found.points.iter().map(spell).collect::<Vec<_>>()
    });
    assert_eq!(probable, proved);
    proved
}

#[test]
fn a_variable_that_hides_a_point_or_a_nilpotent_is_not_taken_as_the_form() {
    // The last variable separates these points, but the first is nilpotent where it is not.
    assert_eq!(
        solve("x,y", "(x - y)^2, y^2 - 2", 2),
        ["-1.41 -1.41", "1.41 1.41"]
    );
    // Here y has a double root at (0, 0), which hides the simple point (1, 0) from its projections.
    assert_eq!(solve("x,y", "x*(x - 1), x*y, y^2", 2), ["0 0", "1 0"]);
}

#[test]
fn a_rational_coordinate_is_exact_at_an_irrational_point_and_nowhere_near() {
    let long = "123456789012345678901234567891/98765432109876543210987654323";
    let text = format!("(y^2 - 2)*(y^2 - 3), x - {long} - (y^2 - 2)*y/10^40");
    let exact = |y| format!("{long} {y}");
    assert_eq!(
        solve("x,y", &text, 2),
        [
            "1.25 -1.73".into(),
            exact("-1.41"),
            exact("1.41"),
            "1.25 1.73".into()
        ]
    );
}

#[test]
fn roots_too_close_for_rounded_coefficients_are_told_apart() {
    // Mignotte's polynomial has four real roots, two of them within 10^-120 of 10^-8.
    let found = rational_ideal("x", "lex", "x^30 - 2(10^8 x - 1)^2").real_solutions(5, &options());
    let points = found.unwrap().points;
    assert_eq!(points.len(), 4);
    let centre = BigRational::new(1.into(), BigInt::from(10).pow(8));
    assert!(points[1][0].upper() < points[2][0].lower());
    assert!(points[1][0].lower() < &centre && &centre < points[2][0].upper());
}

#[test]
fn the_roots_of_a_chebyshev_polynomial_are_the_known_cosines() {
    let line = ring(Rationals, "x", "lex");
    let x = line.variable(0);
    let degree = 150;
    let mut pair = [line.one(), x.clone()];
    for _ in 1..degree {
        pair = [pair[1].clone(), 2 * &x * &pair[1] - &pair[0]];
    }
    let ideal = line.ideal([pair[1].clone()]).unwrap();
    let points = ideal.real_solutions(15, &options()).unwrap().points;
    assert_eq!(points.len(), degree);
    for (k, point) in points.iter().enumerate() {
        let angle = std::f64::consts::PI * (k as f64 + 0.5) / degree as f64;
        assert!((point[0].to_f64() + angle.cos()).abs() < 1e-14);
    }
}

#[test]
fn known_solutions_are_exact_where_rational() {
    assert_eq!(
        solve("x,y", "x^2 = 2, 7y = x^2 + 1", 30)[1],
        "1.414213562373095048801688724210 3/7"
    );
    assert_eq!(solve("x,y", "x^3, y^2 - x*y, (x - y)^2", 3), ["0 0"]);
    assert_eq!(
        solve("x,y", "(x^2 - 1)^2, (y^2 - 3)*(2y - 1)", 3),
        [
            "-1 -1.732",
            "-1 1/2",
            "-1 1.732",
            "1 -1.732",
            "1 1/2",
            "1 1.732"
        ]
    );
    assert_eq!(
        solve("x", "10^40 x^2 = 2", 3),
        ["-0.0000000000000000000141", "0.0000000000000000000141"]
    );
    assert_eq!(
        solve("x", "x*(x - 4)*(x + 1/2)*(x - 10^20)*(x^2 + 1)", 3),
        ["-1/2", "0", "4", "100000000000000000000"]
    );
    // An irrational root within 10^-60 of a rational one.
    assert_eq!(
        solve("x", "(x - 1)*((x - 1)^2 - 2/10^120)", 3),
        ["1.000", "1", "1.000"]
    );
    assert!(solve("x,y", "x^2 + y^2 + 1, x - y", 3).is_empty());
    assert_eq!(
        rational_ideal("x,y", "lex", "x*y")
            .real_solutions(3, &options())
            .unwrap_err(),
        Error::NotZeroDimensional(1)
    );
}

#[test]
fn boxes_are_disjoint_and_each_holds_a_constructed_root() {
    let plane = ring(Rationals, "x,y", "grevlex");
    for seed in 0..10 {
        // u = x + y and v = x − 2y are square roots, so the solutions are known.
        let mut random = Random::from_seed(seed);
        let [a, b, c] = std::array::from_fn(|i| 1 + 20 * i as u64 + random.below(20));
        let ideal = plane
            .parse_ideal(&format!(
                "((x + y)^2 - {a})*((x + y)^2 + 1)*((x + y)^2 - {b})^2, (x - 2y)^2 - {c}"
            ))
            .unwrap();
        let found = ideal.real_solutions(25, &options()).unwrap();
        assert_eq!(found.points.len(), 8);
        assert_eq!(found.complex_count, 12);
        assert_eq!(found.degree, 16u8.into());
        let holds_root = |low: BigRational, high: BigRational, n: u64| {
            let n = Rationals.from_i64(n as i64);
            (&low * &low - &n) * (&high * &high - &n) <= Rationals.zero()
        };
        let two = Rationals.from_i64(2);
        for (i, point) in found.points.iter().enumerate() {
            let x = &point[0];
            let y = &point[1];
            assert!([a, b].into_iter().any(|n| holds_root(
                x.lower() + y.lower(),
                x.upper() + y.upper(),
                n
            )));
            assert!(holds_root(
                x.lower() - y.upper() * &two,
                x.upper() - y.lower() * &two,
                c
            ));
            assert!(x.upper() - x.lower() < BigRational::new(1.into(), BigInt::from(10).pow(25)));
            assert!(found.points[..i].iter().all(|other| {
                other
                    .iter()
                    .zip(point)
                    .any(|(p, q)| p.upper() < q.lower() || q.upper() < p.lower())
            }));
        }
    }
}

/// The points at which all the generators vanish, in order, by trying every one.
fn search(ideal: &PolynomialIdeal<GaloisField>) -> Vec<Vec<u64>> {
    let q = ideal.ring().base().largest() + 1;
    let count = ideal.ring().variable_count() as u32;
    let point = |number: u64| {
        (0..count)
            .rev()
            .map(|i| number / q.pow(i) % q)
            .collect::<Vec<_>>()
    };
    let is_solution = |p: &Vec<u64>| ideal.generators().iter().all(|g| g.evaluate(p) == Ok(0));
    (0..q.pow(count)).map(point).filter(is_solution).collect()
}

#[test]
fn points_over_finite_fields_are_those_of_a_search_in_every_dimension() {
    let spaces = [
        ("2", 3),
        ("2", 13),
        ("3", 7),
        ("5", 3),
        ("GF(4)", 5),
        ("GF(9)", 3),
        ("17", 3),
        ("GF(32)", 2),
    ];
    for (name, count) in spaces {
        let space = PolynomialRing::numbered(field(name), "x", count, Grevlex).unwrap();
        for (equations, seed) in itertools::iproduct!(0..=count.min(4), 0..10) {
            let ideal = ideal(&space, equations, 3, 6, &mut Random::from_seed(seed));
            assert_eq!(
                ideal.solutions(&options()).unwrap(),
                search(&ideal),
                "{ideal}"
            );
        }
    }
}

#[test]
fn points_of_systems_with_high_degrees_are_those_of_a_search() {
    // Without the field equations, the basis of this one is out of reach.
    let steep = "b*f^2 + 1 + b^3*e*f^3, d*e*g^3*h^2, b^3 + b^3*c*e - e*g^3*h + c*f, b*f*g^2 + b - b^3*d, \
        c*d^3*g*h + c^3*e^3*g^2*h, d - b^3*e^3*h^3 + c*d*f*g^2 + b*d^3*e*f, c^3 - c*d^3*f^3 - e^3*f + d*g";
    let steep = ring(field("3"), "b,c,d,e,f,g,h", "lex")
        .parse_ideal(steep)
        .unwrap();
    assert_eq!(steep.solutions(&options()).unwrap(), search(&steep));
    // Many equations that leave many points, and exponents past the size of the field.
    let space = PolynomialRing::numbered(field("2"), "x", 13, Lex).unwrap();
    let multiples = (1..=13)
        .map(|i| format!("x1*x2*(x{i}^5 + x3*x4 + 1)"))
        .collect::<Vec<_>>();
    let ideal = space.parse_ideal(&multiples.join(",")).unwrap();
    assert_eq!(ideal.solutions(&options()).unwrap(), search(&ideal));
}

#[test]
fn few_points_in_a_large_space_are_listed_and_many_are_refused() {
    let space = |name| PolynomialRing::numbered(field(name), "x", 200, Grevlex).unwrap();
    let solve = |name, text: &str| space(name).parse_ideal(text).unwrap().solutions(&options());
    let [sum, product] = ["+", "*"].map(|operator| {
        (1..=200)
            .map(|i| format!("x{i}"))
            .collect::<Vec<_>>()
            .join(operator)
    });
    assert_eq!(solve("2", &format!("{product} = 1")).unwrap(), [[1; 200]]);
    assert!(solve("2", &format!("{sum}, {sum} + 1")).unwrap().is_empty());
    let others = (13..=200)
        .map(|i| format!("x{i}"))
        .collect::<Vec<_>>()
        .join("*");
    assert!(
        solve(
            "3",
            &format!("(x1 + x2 + x3 + x4 + x5 + x6)^2 + 1, {others}")
        )
        .unwrap()
        .is_empty()
    );
    for (name, text) in [
        ("2", &*sum),
        ("2", "x1*x2"),
        ("GF(16)", ""),
        ("32003", &*sum),
    ] {
        assert!(
            matches!(solve(name, text), Err(Error::TooLarge(_))),
            "{name}: {text}"
        );
    }
}

#[test]
fn a_rational_coordinate_sorts_between_irrational_ones_that_print_alike() {
    // At y = −√2, 5 and √2, the value of x is just below 1, at 1, and just above 1.
    let ideal = rational_ideal(
        "x,y",
        "grevlex",
        "(y^2 - 2)*(y - 5), 23*10^30*(x - 1) + y*(y^2 - 25)",
    );
    let points = ideal.real_solutions(3, &options()).unwrap().points;
    let last_coordinates: Vec<_> = points.iter().map(|point| point[1].to_string()).collect();
    assert!(
        last_coordinates[0].starts_with("-1.41"),
        "{last_coordinates:?}"
    );
    assert_eq!(last_coordinates[1], "5");
}
