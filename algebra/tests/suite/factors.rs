//! Factors, squarefree parts and resultants, on polynomials whose factors are known from theory.

use escalier_algebra::*;

use crate::support::*;

fn multiplied_out<R: Ring>(factorization: &Factorization<R>) -> Polynomial<R> {
    let powers = factorization
        .factors()
        .iter()
        .map(|(f, multiplicity)| f.pow(*multiplicity as u32));
    powers.fold(factorization.unit().clone(), |product, power| {
        product * power
    })
}

/// The degree and multiplicity of each factor, which must multiply back.
fn shape<R: FactorCoefficients>(f: &Polynomial<R>) -> Vec<(u64, usize)> {
    let factorization = f.factor(&options()).unwrap();
    assert_eq!(multiplied_out(&factorization), *f);
    let factors = factorization.factors().iter();
    factors
        .map(|(g, multiplicity)| (g.degree().unwrap(), *multiplicity))
        .collect()
}

fn factor_degrees(ring: &PolynomialRing<Rationals>, text: &str) -> Vec<u64> {
    let factors = shape(&ring.parse(text).unwrap());
    factors.into_iter().map(|(degree, _)| degree).collect()
}

/// By Eisenstein's criterion at the prime y, x^n + y·(1 + y·g) is irreducible if g has a lower degree in x.
fn eisenstein<R: Ring>(ring: &PolynomialRing<R>, random: &mut Random) -> Polynomial<R> {
    let count = ring.variable_count() as u64;
    let first = random.below(count);
    let [x, y] = [first, first + 1].map(|i| ring.variable((i % count) as usize));
    let g = polynomial(ring, 2, 4, random);
    x.pow(3 + random.below(2) as u32) + &y * (1 + &y * g)
}

fn finds_planted_factors<R: FactorCoefficients>(base: R) {
    for seed in 0..24 {
        let mut random = Random::from_seed(seed);
        let names = ["x,y", "x,y,z", "s,t,u,v,w,x"][seed as usize % 3];
        let ring = ring(base.clone(), names, ["lex", "grevlex"][seed as usize % 2]);
        let [f, g, h] = [(); 3].map(|_| eisenstein(&ring, &mut random));
        if f == g || g == h || f == h {
            continue;
        }
        let exponent = 1 + seed as usize % 4;
        let mut expected =
            [(&f, 1), (&g, 1), (&h, exponent)].map(|(f, e)| (f.degree().unwrap(), e));
        let product = &f * &g * h.pow(exponent as u32);
        let mut found = shape(&product);
        expected.sort();
        found.sort();
        assert_eq!(found, expected, "{product} over {}", base.name());

        let parts = product.squarefree_parts(&options()).unwrap();
        assert_eq!(multiplied_out(&parts), product);
        let mut multiplicities: Vec<_> = parts.factors().iter().map(|(_, e)| *e).collect();
        multiplicities.sort();
        assert_eq!(
            multiplicities,
            if exponent == 1 {
                vec![1]
            } else {
                vec![1, exponent]
            }
        );
    }
}

#[test]
fn planted_factors_are_found_over_every_kind_of_coefficients() {
    finds_planted_factors(Integers);
    finds_planted_factors(Rationals);
    for name in ["2", "3", "GF(4)", "GF(3^5)", "32003", "GF(2^61-1)"] {
        finds_planted_factors(field(name));
    }
    finds_planted_factors(large_prime("GF(2^127-1)"));
}

#[test]
fn the_field_polynomial_has_as_many_factors_as_gauss_counted() {
    // The numbers of monic irreducible polynomials of each degree that divides n.
    type Counts = &'static [(u64, usize)];
    let cases: [(&str, &str, Counts); 3] = [
        ("2", "x^1024 - x", &[(1, 2), (2, 1), (5, 6), (10, 99)]),
        ("3", "x^729 - x", &[(1, 3), (2, 3), (3, 8), (6, 116)]),
        ("GF(4)", "x^256 - x", &[(1, 4), (2, 6), (4, 60)]),
    ];
    for (name, text, counts) in cases {
        let expected: Vec<_> = counts
            .iter()
            .flat_map(|&(degree, count)| vec![(degree, 1); count])
            .collect();
        assert_eq!(
            shape(&ring(field(name), "x", "lex").parse(text).unwrap()),
            expected
        );
    }
}

#[test]
fn binomials_over_the_rationals_follow_the_cyclotomic_degrees_and_capelli() {
    let ring = ring(Rationals, "x", "lex");
    let degrees = |text| factor_degrees(&ring, text);
    assert_eq!(degrees("x^105 - 1"), [1, 2, 4, 6, 8, 12, 24, 48]);
    assert_eq!(degrees("x^12 + 1"), [4, 8]);
    assert_eq!(degrees("x^8 + 4"), [4, 4]);
    assert_eq!(degrees("x^30 - 2"), [30]);
    assert_eq!(degrees("x^12 - 64"), [2, 2, 4, 4]);
    assert_eq!(degrees("x^6 + 27"), [2, 2, 2]);
}

/// The polynomial whose roots are the sums of the square roots of the `primes`, with all signs.
fn swinnerton_dyer(ring: &PolynomialRing<Integers>, primes: &[i64]) -> Polynomial<Integers> {
    let [x, y] = ring.variables().unwrap();
    primes.iter().fold(x.clone(), |f, &p| {
        let shifted = f.terms().iter().map(|(m, c)| (&x + &y).pow(m[0]).scale(c));
        let shifted = shifted.fold(ring.zero(), |sum, term| sum + term);
        shifted.resultant(&(&y * &y - p), 1, &options()).unwrap()
    })
}

#[test]
fn swinnerton_dyer_polynomials_stay_whole_though_they_split_modulo_every_prime() {
    let ring = ring(Integers, "x,y", "lex");
    assert_eq!(swinnerton_dyer(&ring, &[2, 3]).to_string(), "x^4-10*x^2+1");
    let large = swinnerton_dyer(&ring, &[2, 3, 5, 7, 11, 13]);
    assert_eq!(shape(&large), [(64, 1)]);
    assert_eq!(
        shape(&(large * swinnerton_dyer(&ring, &[2, 3, 5, 7, 17]))),
        [(32, 1), (64, 1)]
    );
}

#[test]
fn inseparable_and_conjugate_factors_are_right() {
    let factor = |name, text| {
        let f = ring(field(name), "x,y,z", "grevlex").parse(text).unwrap();
        f.factor(&options()).unwrap().to_string()
    };
    assert_eq!(factor("2", "x^2 + y^2*z^4"), "1*(y*z^2+x)^2");
    assert_eq!(
        factor("2", "(x^2 + y)*(y^2 + z)*(z^2 + x)"),
        "1*(x^2+y)*(y^2+z)*(z^2+x)"
    );
    assert_eq!(factor("3", "(x^3 + y)^3*(x + 1)^4"), "1*(x+1)^4*(x^3+y)^3");
    assert_eq!(factor("3", "x^2 + y^2"), "1*(x^2+y^2)");
    assert_eq!(factor("5", "x^2 + y^2"), "1*(x+2*y)*(x+3*y)");
}

#[test]
fn constants_contents_and_huge_monomials_are_factored() {
    let ring = ring(Integers, "x,y,z", "lex");
    let factor = |text| {
        ring.parse(text)
            .unwrap()
            .factor(&options())
            .map(|f| f.to_string())
    };
    assert_eq!(factor("0").unwrap(), "0");
    assert_eq!(factor("-6").unwrap(), "-6");
    assert_eq!(
        factor("-6x^2000000000*(y^2 - 1)").unwrap(),
        "-6*(x)^2000000000*(y+1)*(y-1)"
    );
    assert_eq!(
        factor("2*(x - y)*(x - z)*(y - z)").unwrap(),
        "2*(x-y)*(x-z)*(y-z)"
    );
    assert!(matches!(factor("x^70000 + x + 1"), Err(Error::TooLarge(_))));
}

fn resultants_are_products_over_the_roots<R: GcdCoefficients>(base: R) {
    let ring = ring(base, "x,y,z", "grevlex");
    let x = ring.variable(0);
    for seed in 0..20 {
        let mut random = Random::from_seed(seed);
        let mut roots = |count| {
            let root = |_| {
                polynomial(&ring, 2, 3, &mut random)
                    .specialize(&[(0, ring.base().one())])
                    .unwrap()
            };
            Vec::from_iter((0..count).map(root))
        };
        let [ours, theirs] = [1 + seed % 3, 1 + seed % 4].map(&mut roots);
        let [f, g] =
            [&ours, &theirs].map(|roots| roots.iter().fold(ring.one(), |f, root| f * (&x - root)));
        let lead = ring.variable(1) + 1;
        let differences = ours.iter().flat_map(|a| theirs.iter().map(move |b| a - b));
        let expected = differences.fold(lead.pow(theirs.len() as u32), |product, d| product * d);
        assert_eq!((lead * f).resultant(&g, 0, &options()).unwrap(), expected);
    }
}

#[test]
fn resultants_are_products_of_differences_of_roots() {
    resultants_are_products_over_the_roots(Integers);
    resultants_are_products_over_the_roots(Rationals);
    resultants_are_products_over_the_roots(field("2"));
    resultants_are_products_over_the_roots(field("32003"));
}

#[test]
fn short_and_homogeneous_polynomials_are_factored() {
    let ring = ring(Rationals, "x,y,z", "grevlex");
    let degrees = |text| factor_degrees(&ring, text);
    assert_eq!(degrees("x^5000*y^4999 + x + y"), [9999]);
    assert_eq!(degrees("x^4*y^2 - z^6"), [3, 3]);
    assert_eq!(degrees("x^2*y^2 - 3x*y + 2"), [2, 2]);
    assert_eq!(degrees("x^105 - y^105"), [1, 2, 4, 6, 8, 12, 24, 48]);
    assert_eq!(degrees("x^3 + y^3 + z^3 - 3x*y*z"), [1, 2]);
}
