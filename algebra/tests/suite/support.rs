//! Short constructors, random inputs and the definition of a basis, which all the tests share.

use escalier_algebra::*;

pub fn options() -> Options {
    Options::new()
}

pub fn field(name: &str) -> GaloisField {
    name.parse().unwrap()
}

pub fn large_prime(name: &str) -> LargePrimeField {
    let Ok(AnyField::LargePrime(field)) = name.parse() else {
        panic!("{name} is no large prime")
    };
    field
}

pub fn number_field(modulus: &str) -> NumberField {
    NumberField::new(
        univariate::UnivariateRing::new(Rationals, "a")
            .parse(modulus)
            .unwrap(),
        "a",
    )
    .unwrap()
}

pub fn function_field(name: &str) -> RationalFunctions {
    let Ok(AnyField::Functions(field)) = name.parse() else {
        panic!("{name} has no parameters")
    };
    field
}

pub fn ring<F: Ring>(field: F, names: &str, order: &str) -> PolynomialRing<F> {
    PolynomialRing::new(field, names.split(','), order.parse::<Order>().unwrap()).unwrap()
}

pub fn rational_ideal(names: &str, order: &str, text: &str) -> PolynomialIdeal<Rationals> {
    ring(Rationals, names, order).parse_ideal(text).unwrap()
}

/// A small integer, plus a power of the generator in a finite field. In an infinite ring with symbols, a third
/// of them have one of those added.
pub fn coefficient<R: Ring>(ring: &R, random: &mut Random) -> R::Element {
    let small = ring.from_i64(random.below(19) as i64 - 9);
    let symbols = ring.symbols();
    match &symbols[..] {
        [] => small,
        [(_, a)] if ring.bit_size(a) == 0 => ring.add(&small, &ring.pow(a, random.below(200))),
        _ => match symbols.get(random.below(3 * symbols.len() as u64) as usize) {
            Some((_, symbol)) => ring.add(&small, symbol),
            None => small,
        },
    }
}

pub fn polynomial<F: Ring>(
    ring: &PolynomialRing<F>,
    degree: u64,
    terms: usize,
    random: &mut Random,
) -> Polynomial<F> {
    let term = |_| {
        let mut exponents = vec![0; ring.variable_count()];
        for _ in 0..random.below(degree + 1) {
            exponents[random.below(ring.variable_count() as u64) as usize] += 1;
        }
        (Monomial::new(&exponents), coefficient(ring.base(), random))
    };
    ring.polynomial((0..terms).map(term)).unwrap()
}

pub fn ideal<F: Field>(
    ring: &PolynomialRing<F>,
    count: usize,
    degree: u64,
    terms: usize,
    random: &mut Random,
) -> PolynomialIdeal<F> {
    ring.ideal((0..count).map(|_| polynomial(ring, degree, terms, random)))
        .unwrap()
}

pub fn basis_by<F: Field>(ideal: &PolynomialIdeal<F>, algorithm: Algorithm) -> GroebnerBasis<F> {
    ideal
        .groebner_basis_with(&options().with_algorithm(algorithm))
        .unwrap()
}

/// The definition, with no criteria: every generator and every S-polynomial leaves no remainder.
pub fn assert_is_basis_containing<F: Field>(basis: &[Polynomial<F>], generators: &[Polynomial<F>]) {
    let pairs = basis
        .iter()
        .enumerate()
        .flat_map(|(i, f)| basis[..i].iter().map(|g| f.s_polynomial(g).unwrap()));
    for f in pairs.chain(generators.iter().cloned()) {
        let (_, remainder) = f.divide(basis, &options()).unwrap();
        assert!(remainder.is_zero(), "{f} does not reduce by {basis:?}");
    }
}

pub fn cyclic<F: Field>(field: F, n: usize) -> PolynomialIdeal<F> {
    let ring = PolynomialRing::numbered(field, "x", n, Grevlex).unwrap();
    let product = |start: usize, length: usize| {
        (start..start + length).fold(ring.one(), |p, i| p * ring.variable(i % n))
    };
    let sums =
        (1..n).map(|length| (0..n).fold(ring.zero(), |sum, start| sum + product(start, length)));
    ring.ideal(sums.chain([product(0, n) - 1])).unwrap()
}

/// An ideal in two to four variables whose fan is small, with that fan.
pub fn ideal_with_fan<F: Field>(field: F, seed: u64) -> (PolynomialIdeal<F>, GroebnerFan<F>) {
    let mut random = Random::from_seed(seed);
    let (names, count, degree, terms) = [
        ("x,y", 2, 5, 4),
        ("x,y,z", 2, 3, 4),
        ("x,y,z", 3, 3, 3),
        ("w,x,y,z", 3, 3, 2),
    ][seed as usize % 4];
    let ideal = ideal(
        &ring(field, names, "grevlex"),
        count,
        degree,
        terms,
        &mut random,
    );
    let fan = ideal.groebner_fan(&options()).unwrap();
    (ideal, fan)
}

/// The basis under an `order` that has been written down and read again.
pub fn basis_under_spelling<F: Field>(
    ideal: &PolynomialIdeal<F>,
    order: &Order,
) -> GroebnerBasis<F> {
    let order: Order = order.to_string().parse().unwrap();
    ideal.with_order(order).unwrap().groebner_basis().unwrap()
}
