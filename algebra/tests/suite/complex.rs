//! Complex solutions, and equations with roots and denominators.

use std::f64::consts::TAU;

use escalier_algebra::*;

use crate::support::*;

fn solve(names: &str, text: &str, digits: u32) -> Vec<ComplexPoint> {
    let request = ComplexRequest::new(digits)
        .with_multiplicities(true)
        .with_minimal_polynomials(true);
    let equations = ring(Rationals, names, "grevlex")
        .parse_equations(text)
        .unwrap();
    let points = equations
        .complex_solutions(&request, &options())
        .unwrap()
        .points;
    assert_are_disjoint(&points);
    points
}

fn assert_are_disjoint(points: &[ComplexPoint]) {
    let apart = |a: &Coordinate, b: &Coordinate| a.upper() < b.lower() || b.upper() < a.lower();
    for (i, a) in points.iter().enumerate() {
        for b in &points[..i] {
            let mut pairs = a.coordinates.iter().zip(&b.coordinates);
            assert!(pairs.any(|(a, b)| apart(&a.re, &b.re) || apart(&a.im, &b.im)));
        }
    }
}

/// Each point with closed forms where there are any.
fn spelled(names: &str, text: &str) -> Vec<String> {
    let spell = |c: &ComplexCoordinate| c.closed_form().unwrap_or_else(|| c.to_string());
    let line = |point: &ComplexPoint| Vec::from_iter(point.coordinates.iter().map(spell)).join(" ");
    solve(names, text, 5).iter().map(line).collect()
}

#[test]
fn roots_of_unity_are_where_trigonometry_puts_them() {
    let points = solve("x", "x^60 = 1", 14);
    assert_eq!(points.len(), 60);
    for k in 0..60 {
        let (sine, cosine) = (TAU * f64::from(k) / 60.0).sin_cos();
        let is_near =
            |x: &&ComplexCoordinate| (x.re.to_f64() - cosine).hypot(x.im.to_f64() - sine) < 1e-13;
        let x = points
            .iter()
            .map(|point| &point.coordinates[0])
            .find(is_near)
            .unwrap();
        let order = (1..=60).find(|n| n * k % 60 == 0).unwrap();
        let totient = (1..=order)
            .filter(|a| (1..=order).any(|b| a * b % order == 1 % order))
            .count();
        assert_eq!(
            x.minimal_polynomial.as_ref().unwrap().degree(),
            Some(totient)
        );
    }
}

#[test]
fn cyclic_five_has_seventy_solutions_that_solve_it() {
    let request = ComplexRequest::new(12);
    let points = cyclic(Rationals, 5)
        .complex_solutions(&request, &options())
        .unwrap()
        .points;
    assert_eq!(
        (
            points.len(),
            points.iter().filter(|point| point.is_real()).count()
        ),
        (70, 10)
    );
    assert_are_disjoint(&points);
    for point in &points {
        let values = point
            .coordinates
            .iter()
            .map(|c| (c.re.to_f64(), c.im.to_f64()));
        let sum = values
            .clone()
            .fold((0.0, 0.0), |(a, b), (c, d)| (a + c, b + d));
        let product = values.fold((1.0, 0.0), |(a, b), (c, d)| (a * c - b * d, a * d + b * c));
        assert!(f64::hypot(sum.0, sum.1) < 1e-10 && f64::hypot(product.0 - 1.0, product.1) < 1e-10);
    }
}

#[test]
fn close_roots_are_told_apart_and_from_the_real_axis() {
    let real_and_all = |text| {
        let points = solve("x", text, 5);
        (
            points.iter().filter(|point| point.is_real()).count(),
            points.len(),
        )
    };
    assert_eq!(real_and_all("(x^2 + 2)*((x - 1e-50)^2 + 2)"), (0, 4));
    assert_eq!(real_and_all("(x^2 - 2)^2 + 1e-100"), (0, 4));
    assert_eq!(real_and_all("(x^2 - 2)^2 - 3e-100"), (4, 4));
    // Mignotte's polynomial has two real roots that are about 10^-110 apart.
    assert_eq!(real_and_all("x^20 - 2*(10^10*x - 1)^2"), (4, 20));
}

#[test]
fn boxes_hold_the_roots_to_the_digits_asked_for() {
    let points = solve("x", "x^2 + x + 1", 200);
    let imaginary = &points[1].coordinates[0].im;
    let square = BigRational::new(3.into(), 4.into());
    assert!(imaginary.lower().pow(2) < square && square < imaginary.upper().pow(2));
    assert!(
        imaginary.upper() - imaginary.lower()
            < BigRational::new(1.into(), BigInt::from(10).pow(200))
    );
}

#[test]
fn gaussian_rationals_are_exact_and_quadratic_irrationals_have_closed_forms() {
    assert_eq!(spelled("x,y", "x^2 + y^2 + 2, x - y"), ["-I -I", "I I"]);
    assert_eq!(
        spelled("x", "(3x - 1)^2 + 4/49"),
        ["1/3-2/21*I", "1/3+2/21*I"]
    );
    assert_eq!(
        spelled("x", "x^2 = x + 1"),
        ["1/2-1/2*sqrt(5)", "1/2+1/2*sqrt(5)"]
    );
    assert_eq!(spelled("x", "x^2 = -12"), ["-2*sqrt(3)*I", "2*sqrt(3)*I"]);
    // One coordinate may be exact at an irrational point.
    assert_eq!(
        spelled("x,y", "x^3 = 2, y^2 + 1")[0],
        "-0.62996-1.09112*I -I"
    );
}

#[test]
fn multiplicities_are_those_of_the_factors() {
    let points = solve("x,y", "(x - 1)^3*(x^2 + 1)^2*(x^2 + 2), y^2", 5);
    let of = |x: &str| {
        points
            .iter()
            .find(|point| point.coordinates[0].to_string() == x)
            .unwrap()
            .multiplicity
    };
    assert_eq!(
        [of("1"), of("I"), of("-I"), of("1.41421*I")],
        [6, 4, 4, 2].map(Some)
    );
    // The local algebra of this point has no one generator.
    assert_eq!(solve("x,y", "x^2, x*y, y^2", 5)[0].multiplicity, Some(3));
}

#[test]
fn roots_have_their_principal_values() {
    assert_eq!(
        spelled("x,y", "x^2 + y^2 = 3, y = sqrt(2)*x"),
        ["-1 -sqrt(2)", "1 sqrt(2)"]
    );
    assert_eq!(spelled("x,y", "x + I*y = 1, x - y = I"), ["0 -I"]);
    assert_eq!(
        spelled("x", "x = sqrt(6) - sqrt(2)*sqrt(3) + sqrt(8)*sqrt(1/2)"),
        ["2"]
    );
    assert_eq!(spelled("x", "x = sqrt(-2)*sqrt(-3)"), ["-sqrt(6)"]);
    assert_eq!(spelled("x", "x = sqrt(2) - sqrt(3)"), ["-0.31784"]);
    assert_eq!(spelled("I", "I^2 = 4"), ["-2", "2"]);
}

#[test]
fn no_solution_makes_a_denominator_zero() {
    assert_eq!(spelled("x,y", "(x^2 - 1)/(x - 1) = y, x*y = 2"), ["-2 -1"]);
    assert!(spelled("x", "x/x = x + 1").is_empty());
    assert!(spelled("x", "1/(1/x) = 0").is_empty());
    assert_eq!(
        spelled("x", "(x^2 - 2)/(x - sqrt(2)) = x^2 - 2"),
        ["-sqrt(2)", "1+sqrt(2)"]
    );
}

#[test]
fn infinitely_many_solutions_are_an_error() {
    let outcome = rational_ideal("x,y", "lex", "x^2 + y^2")
        .complex_solutions(&ComplexRequest::new(5), &options());
    assert!(matches!(outcome, Err(Error::NotZeroDimensional(1))));
}
