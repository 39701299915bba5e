//! The gcd in several variables, on polynomials whose common factor is planted.

use escalier_algebra::*;

use crate::support::*;

/// The cofactors are u and u·v + 1, which are coprime.
fn finds_planted_factors<R: GcdCoefficients>(
    base: R,
    normalized: impl Fn(&Polynomial<R>) -> Polynomial<R>,
) {
    for seed in 0..60 {
        let mut random = Random::from_seed(seed);
        let names = ["x", "x,y", "x,y,z", "r,s,t,u,v,w,x,y,z"][seed as usize % 4];
        let ring = ring(
            base.clone(),
            names,
            ["lex", "grevlex", "grlex"][seed as usize % 3],
        );
        let [common, u, v] = [6, 4, 3].map(|terms| polynomial(&ring, 5, terms, &mut random));
        let common = &common * (common.pow(2) * 1_000_000_007_000 - seed as i64);
        let f = &common * &u;
        let g = &common * (u * v + 1);
        assert_eq!(
            f.gcd(&g, &options()).unwrap(),
            normalized(&common),
            "{f} and {g}"
        );
        assert_eq!(g.gcd(&f, &options()).unwrap(), normalized(&common));
    }
}

#[test]
fn planted_factors_are_found_over_every_kind_of_coefficients() {
    finds_planted_factors(Integers, |f| {
        if f.to_string().starts_with('-') {
            -f
        } else {
            f.clone()
        }
    });
    finds_planted_factors(Rationals, Polynomial::monic);
    finds_planted_factors(PrimeField::new(32003).unwrap(), Polynomial::monic);
    for name in ["2", "3", "GF(4)", "GF(9)", "GF(2^20)", "2^64-59"] {
        finds_planted_factors(field(name), Polynomial::monic);
    }
}

/// The gcd of a^m − b^m and a^n − b^n is a^d − b^d, where d is the gcd of m and n.
#[test]
fn binomials_over_small_fields() {
    for name in ["2", "3", "GF(9)", "257"] {
        let ring = ring(field(name), "x,y,z", "lex");
        for base in ["1", "z"] {
            let binomial = |n: u32| ring.parse(&format!("y^{n} - {base}^{n}")).unwrap();
            for (m, n, d) in [(3003, 1911, 273), (3000, 1997, 1)] {
                assert_eq!(binomial(m).gcd(&binomial(n), &options()), Ok(binomial(d)));
            }
        }
        let [high, low] = ["y^100000 + 1", "y + 1"].map(|f| ring.parse(f).unwrap());
        assert!(matches!(
            high.gcd(&low, &options()),
            Err(Error::TooLarge(_))
        ));
    }
}

/// The common factor has too many terms for the points of a small extension to tell them apart.
#[test]
fn a_long_factor_is_found_over_a_small_field() {
    let ring = ring(field("3"), "x,y,z", "lex");
    let common = ring.parse("(x + y + x*y^2 + 1)^26 + z").unwrap();
    assert!(common.terms().len() > 600);
    let [f, g] = ["x + z", "y + z^2 + 1"].map(|f| &common * ring.parse(f).unwrap());
    assert_eq!(f.gcd(&g, &options()), Ok(common.monic()));
}

#[test]
fn zeros_contents_monomials_and_unlucky_primes() {
    let ring = ring(Integers, "x,y", "lex");
    let gcd = |f, g| {
        ring.parse(f)
            .unwrap()
            .gcd(&ring.parse(g).unwrap(), &options())
    };
    for (f, g, expected) in [
        ("0", "0", "0"),
        ("0", "-2x", "2*x"),
        ("-6", "4x+2", "2"),
        ("-2x-2", "-2x-2", "2*x+2"),
        ("6x^2000000000*y", "4x^3*y^2+2x^2", "2*x^2"),
        ("x^1000000+1", "y+1", "1"),
        // The first prime divides the resultant of the cofactors, and then a leading coefficient.
        ("(x+y)*(x+1)", "(x+y)*(x+1+2^62-57)", "x+y"),
        (
            "((2^62-57)*x+1)*(x+y)",
            "((2^62-57)*x+1)*(x-y)",
            "4611686018427387847*x+1",
        ),
    ] {
        assert_eq!(gcd(f, g).unwrap().to_string(), expected);
    }
    assert!(matches!(
        gcd("x^100000+y", "x+y+1"),
        Err(Error::TooLarge(_))
    ));
}
