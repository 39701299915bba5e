//! Bases over rational functions, and the conditions under which they specialise.

use escalier_algebra::*;
use itertools::Itertools;

use crate::support::*;

type Generic = PolynomialIdeal<RationalFunctions>;

fn generic(field: &str, names: &str, order: &str, text: &str) -> Generic {
    ring(function_field(field), names, order)
        .parse_ideal(text)
        .unwrap()
}

fn conditions(basis: &GroebnerBasis<RationalFunctions>) -> String {
    basis.conditions().unwrap().iter().join(", ")
}

fn specialize<F: Field>(
    polynomials: &[Polynomial<RationalFunctions>],
    ring: &PolynomialRing<F>,
    point: &[F::Element],
) -> Vec<Polynomial<F>> {
    let term = |(m, c): &(Monomial, RationalFunction)| {
        (
            m.clone(),
            c.evaluate(ring.base(), point)
                .unwrap()
                .expect("the conditions cover every denominator"),
        )
    };
    polynomials
        .iter()
        .map(|f| ring.polynomial(f.terms().iter().map(term)).unwrap())
        .collect()
}

/// Every way to a basis that has conditions, by number.
fn operation<F: Field>(
    number: u64,
    ideal: &PolynomialIdeal<F>,
    other: &PolynomialIdeal<F>,
    options: &Options,
) -> GroebnerBasis<F> {
    match number % 7 {
        0 => ideal.groebner_basis_with(options),
        1 => ideal
            .groebner_basis_with(options)
            .unwrap()
            .convert(Lex, options),
        2 => ideal.eliminate(&["x"], Grevlex, options),
        3 => ideal
            .groebner_basis_with(options)
            .unwrap()
            .eliminate_first(1, Lex, options),
        4 => ideal.intersection(other, options),
        5 => ideal.quotient(other, options),
        _ => ideal.saturation(other, options),
    }
    .unwrap()
}

/// Tries all of a grid so small that most special values lie on it.
fn specializes_on_a_grid<F: Field>(
    name: &str,
    constants: F,
    values: std::ops::Range<i64>,
    seeds: u64,
) {
    let mut allowed = 0;
    for seed in 0..seeds {
        let order = ["grevlex", "lex", "grlex"][seed as usize % 3];
        let ring = ring(function_field(name), "x,y,z", order);
        let mut random = Random::from_seed(seed);
        let first = ideal(&ring, 2 + seed as usize % 2, 2, 3, &mut random);
        let second = ideal(&ring, 1 + seed as usize % 2, 1, 2, &mut random);
        let algorithm = [
            Algorithm::Auto,
            Algorithm::Auto,
            Algorithm::F4,
            Algorithm::Walk,
            Algorithm::Buchberger,
        ][seed as usize % 5];
        let basis = operation(seed, &first, &second, &options().with_algorithm(algorithm));
        let special_ring = crate::support::ring(constants.clone(), "x,y,z", order);
        for (a, b) in values.clone().cartesian_product(values.clone()) {
            let point = [a, b].map(|n| constants.from_i64(n));
            let vanishes = |c: &RationalFunction| {
                c.evaluate(&constants, &point).unwrap() == Some(constants.zero())
            };
            if basis.conditions().unwrap().iter().any(vanishes) {
                continue;
            }
            allowed += 1;
            let [first, second] = [&first, &second].map(|ideal| {
                special_ring
                    .ideal(specialize(ideal.generators(), &special_ring, &point))
                    .unwrap()
            });
            let expected = operation(seed, &first, &second, &options());
            assert_eq!(
                specialize(basis.polynomials(), expected.ring(), &point),
                expected.polynomials(),
                "seed {seed} at {a}, {b}"
            );
        }
    }
    assert!(
        allowed > seeds * values.count().pow(2) as u64 / 3,
        "only {allowed} points are allowed"
    );
}

#[test]
fn a_basis_specializes_wherever_no_condition_vanishes() {
    specializes_on_a_grid("GF(7)(a,b)", field("7"), 0..7, 105);
    specializes_on_a_grid("GF(2)(a,b)", field("2"), 0..2, 105);
    specializes_on_a_grid("QQ(a,b)", Rationals, -4..4, 105);
}

#[test]
fn the_conditions_name_the_special_values_and_few_others() {
    for (text, basis, expected) in [
        // Singular gives this basis.
        (
            "a*x+y-1, x^2+b*y",
            "y^2+(a^2*b-2)*y+1,\nx+(1/a)*y+(-1/a)",
            "a",
        ),
        // No denominator of these bases shows a determinant, a resultant or a lost generator.
        ("a*x+y, x+b*y", "y,\nx", "a*b-1"),
        ("x^2-a, x-b", "1", "a-b^2"),
        ("(a-1)^3*b*x, y", "y,\nx", "b, a-1"),
        ("x-a*y, y^2-b", "y^2-b,\nx-a*y", ""),
        ("x/(a+b)-1", "x+(-a-b)", "a+b"),
    ] {
        let found = generic("QQ(a,b)", "x,y", "lex", text)
            .groebner_basis()
            .unwrap();
        assert_eq!(found.to_string(), basis);
        assert_eq!(conditions(&found), expected, "{text}");
    }
    let ideal = generic("QQ(a)", "x,y", "grevlex", "a*x+y, x+y");
    assert_eq!(
        ideal
            .groebner_basis_with(&options().with_conditions(false))
            .unwrap()
            .conditions(),
        None
    );
    assert_eq!(
        rational_ideal("x", "lex", "2x")
            .groebner_basis()
            .unwrap()
            .conditions(),
        Some(&[][..])
    );
}

#[test]
fn cramers_rule_in_twelve_parameters() {
    let text = "a*x+b*y+c*z-p, d*x+e*y+f*z-q, g*x+h*y+i*z-r";
    let ideal = generic("QQ(a,b,c,d,e,f,g,h,i,p,q,r)", "x,y,z", "grevlex", text);
    let basis = ideal.groebner_basis().unwrap();
    let determinant = "a*e*i-a*f*h-b*d*i+b*f*g+c*d*h-c*e*g";
    let x = format!(
        "x - ({})/({determinant})",
        determinant
            .replace('a', "p")
            .replace('d', "q")
            .replace('g', "r")
    );
    assert_eq!(basis.polynomials()[2], ideal.ring().parse(&x).unwrap());
    assert_eq!(conditions(&basis), determinant);
}

#[test]
fn long_coefficients_high_degrees_and_inseparable_denominators() {
    for (field, text) in [
        ("QQ(a,b)", "(10^60*a+1/7)*x^2+y, y^2-3^70*b*x+1"),
        ("QQ(a,b)", "a^200*x+y-b, x*y+a"),
        ("QQ(a,b)", "a^9000*x+y, x*y-b"),
        ("GF(3)(a,b)", "(a^3-b)*x+y, (a^3-b^3)*x*y+x+1, x^3-y^3"),
        ("GF(2^61-1)(a,b)", "a*x^2+y+b, x*y+a*b"),
    ] {
        let ideal = generic(field, "x,y", "grevlex", text);
        let basis = ideal.groebner_basis().unwrap();
        assert_eq!(basis, basis_by(&ideal, Algorithm::Buchberger));
        assert_eq!(
            ideal.ring().parse_list(&basis.to_string()).unwrap(),
            basis.polynomials()
        );
    }
}

#[test]
fn a_degree_past_the_limit_is_an_error_and_no_wrong_answer() {
    let ring = ring(function_field("QQ(a)"), "x", "lex");
    assert!(ring.parse("a^40000*x").is_err());
    let basis = ring
        .parse_ideal("x - a^20000")
        .unwrap()
        .groebner_basis()
        .unwrap();
    assert!(matches!(
        basis.normal_form(&ring.parse("x^2").unwrap(), &options()),
        Err(Error::TooLarge(_))
    ));
}

#[test]
fn checked_arithmetic_reports_a_parameter_past_its_limit() -> Result<()> {
    let ring = PolynomialRing::new(RationalFunctions::new(["a"])?, ["x"], Lex)?;
    let high = ring.parse("a^20000*x")?;
    let low = ring.parse("x/a^20000")?;
    for result in [
        high.checked_mul(&high),
        high.checked_add(&low),
        high.checked_sub(&low),
    ] {
        assert!(matches!(result, Err(Error::TooLarge(_))));
    }
    Ok(())
}
