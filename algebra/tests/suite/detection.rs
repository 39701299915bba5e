//! Gröbner basis detection, against whole fans.

use std::time::Duration;

use escalier_algebra::*;

use crate::support::*;

const BUDGET: f64 = 5.0;

/// Whether an order is detected. If so, the definition of a basis must hold under it.
fn is_detected<F: Field>(ring: &PolynomialRing<F>, polynomials: &[Polynomial<F>]) -> bool {
    let ideal = ring.ideal(polynomials.iter().cloned()).unwrap();
    let Some(order) = ideal.detect_order(BUDGET, &options()).unwrap() else {
        return false;
    };
    let reread: Order = order.to_string().parse().unwrap();
    let mut basis = ideal.with_order(reread).unwrap().generators().to_vec();
    basis.retain(|g| !g.is_zero());
    assert_is_basis_containing(&basis, &[]);
    true
}

/// Whether the generators are a basis under some order. The fan of their product has a cone for each
/// possible choice of leading terms, and Buchberger's criterion is tried in every one.
fn is_basis_somewhere<F: Field>(ideal: &PolynomialIdeal<F>) -> bool {
    let generic = PolynomialRing::new(Rationals, ideal.ring().names(), Grevlex).unwrap();
    let nonzero = ideal.generators().iter().filter(|f| !f.is_zero());
    let product = nonzero.fold(generic.one(), |product, f| {
        let terms = f.terms().iter().map(|(m, _)| (m.clone(), Rationals.one()));
        product * generic.polynomial(terms).unwrap()
    });
    let choices = generic.ideal([product]).unwrap().groebner_fan(&options());
    choices.unwrap().cones().iter().any(|(_, principal)| {
        let ideal = ideal.with_order(principal.ring().order().clone()).unwrap();
        GroebnerBasis::verify(ideal.ring(), ideal.generators(), &options()).is_ok()
    })
}

fn shuffled<F: Field>(
    basis: &GroebnerBasis<F>,
    ring: &PolynomialRing<F>,
    random: &mut Random,
) -> Vec<Polynomial<F>> {
    let mut polynomials = Vec::new();
    for g in basis.polynomials() {
        let place = random.below(polynomials.len() as u64 + 1) as usize;
        polynomials.insert(place, ring.polynomial(g.terms().to_vec()).unwrap());
    }
    polynomials
}

#[test]
fn every_basis_of_a_fan_is_detected() {
    for seed in 0..200 {
        let (ideal, fan) = ideal_with_fan(field("32003"), seed);
        let mut random = Random::from_seed(seed);
        for (_, basis) in fan.cones() {
            let polynomials = shuffled(basis, ideal.ring(), &mut random);
            assert!(is_detected(ideal.ring(), &polynomials), "seed {seed}");
        }
    }
}

/// Generators, bases that lack an element, and bases in which one element is added to another.
fn assert_agrees_near_bases<F: Field>(field: F, seed: u64, verdicts: &mut [usize; 2]) {
    let (ideal, fan) = ideal_with_fan(field, seed);
    let ring = ideal.ring();
    let mut random = Random::from_seed(seed);
    let (_, basis) = &fan.cones()[random.below(fan.cones().len() as u64) as usize];
    let basis = shuffled(basis, ring, &mut random);
    let mut inputs = vec![ideal.generators().to_vec()];
    if let [first, second, others @ ..] = &basis[..] {
        let multiple = second * &polynomial(ring, 1, 2, &mut random);
        inputs.push(basis[1..].to_vec());
        inputs.push([&[first + &multiple, second.clone()], others].concat());
        inputs.push([&[first + &multiple], &basis[..]].concat());
    }
    for polynomials in inputs {
        let expected = is_basis_somewhere(&ring.ideal(polynomials.clone()).unwrap());
        assert_eq!(is_detected(ring, &polynomials), expected, "{polynomials:?}");
        verdicts[usize::from(expected)] += 1;
    }
}

#[test]
fn detection_agrees_with_trying_every_choice_of_leading_terms() {
    let mut verdicts = [0, 0];
    for seed in 0..200 {
        assert_agrees_near_bases(field("32003"), seed, &mut verdicts);
    }
    for seed in 200..240 {
        assert_agrees_near_bases(field("2"), seed, &mut verdicts);
        assert_agrees_near_bases(field("GF(9)"), seed, &mut verdicts);
        assert_agrees_near_bases(Rationals, seed, &mut verdicts);
    }
    assert!(verdicts.iter().all(|&count| count > 100), "{verdicts:?}");
}

#[test]
fn twenty_polynomials_in_ten_variables_are_settled() {
    let space = PolynomialRing::numbered(field("32003"), "x", 10, Grevlex).unwrap();
    let random = &mut Random::from_seed(1);
    // They have no common zero, and so are a basis only if one is a constant.
    let ideal = ideal(&space, 20, 2, 10, random);
    assert_eq!(ideal.groebner_basis().unwrap().polynomials(), [space.one()]);
    assert!(!is_detected(&space, ideal.generators()));
    // Under weights that double, these have coprime leading terms. Their multiples change nothing.
    let mut basis = Vec::new();
    for i in 0..10 {
        let earlier = (0..i).map(|j| space.variable(j) * space.variable(j / 2));
        basis.push(earlier.fold(space.variable(i) + 1, |sum, term| sum + term));
    }
    for i in 0..10 {
        basis.push(&basis[i] * &space.variable(random.below(10) as usize));
    }
    assert!(is_detected(&space, &basis));
}

#[test]
fn detection_takes_zeros_constants_and_repeats() {
    let plane = ring(Rationals, "x,y", "lex");
    for (text, expected) in [
        ("0", true),
        ("3, x*y - 1, x^2", true),
        ("x - y^2, 0, x - y^2", true),
        ("x, x + 1", false),
        ("x*y - 1, x^2", false),
    ] {
        let polynomials = plane.parse_list(text).unwrap();
        assert_eq!(is_detected(&plane, &polynomials), expected, "{text}");
    }
}

#[test]
fn a_limit_is_never_taken_for_the_answer_none() {
    let lex = cyclic(field("32003"), 5).with_order(Lex).unwrap();
    let basis = lex.groebner_basis().unwrap();
    let ideal = lex.ring().ideal(basis.polynomials().to_vec()).unwrap();
    let outcomes = (-9..=0).map(|power| ideal.detect_order(10f64.powi(power), &options()));
    let outcomes: Vec<_> = outcomes.collect();
    assert!(matches!(outcomes[0], Err(Error::TooLarge(_))));
    assert!(matches!(outcomes[9], Ok(Some(_))) && !outcomes.contains(&Ok(None)));
    let late = options().with_timeout(Duration::ZERO);
    assert_eq!(ideal.detect_order(BUDGET, &late), Err(Error::Timeout));
}
