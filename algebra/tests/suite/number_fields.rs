//! Number fields: their moduli, and bases over them.

use escalier_algebra::univariate::UnivariateRing;
use escalier_algebra::*;

use crate::support::*;

#[test]
fn a_reducible_modulus_is_refused_with_a_true_factor() {
    let rational = UnivariateRing::new(Rationals, "a");
    // The first two are irreducible, though they are so at no prime. The second has the roots ±√2 ± √3 ± √5.
    let swinnerton_dyer = "a^8-40a^6+352a^4-960a^2+576";
    for modulus in ["a^4+1", swinnerton_dyer, "a", "a^60-a-1"] {
        assert!(
            NumberField::new(rational.parse(modulus).unwrap(), "a").is_ok(),
            "{modulus}"
        );
    }
    let product = format!("({swinnerton_dyer})*(a^4+1)");
    for modulus in [
        "a^2",
        "a^2-1/4",
        "a^4+4",
        "(a^2+1)^2",
        "(3a^3+10^30*a+1)*(7a^5-a+2)",
        "a^105-1",
        &product,
    ] {
        let modulus = rational.parse(modulus).unwrap();
        let message = NumberField::new(modulus.clone(), "a")
            .unwrap_err()
            .to_string();
        let factor = rational
            .parse(message.rsplit_once("factor ").unwrap().1)
            .unwrap();
        assert!(
            rational.is_zero(&rational.rem(&modulus, &factor)),
            "{message}"
        );
        assert!(Some(0) < factor.degree() && factor.degree() < modulus.degree());
    }
    assert!(matches!(
        "QQ[a]/(a^1000000000+1)".parse::<AnyField>(),
        Err(Error::TooLarge(_))
    ));
}

/// The last modulus has the Galois group S₈, so that hardly any prime splits it.
#[test]
fn a_basis_is_found_whether_or_not_primes_split() {
    for modulus in ["a^2+1", "a^4-10a^2+1", "5a^5-a+1/3", "a^8-a-1"] {
        for order in ["grevlex", "lex"] {
            let ring = ring(number_field(modulus), "x,y,z", order);
            let ideal = ring
                .parse_ideal("x^2+a*y-1, a*x*y+z/(a+2), y^2+z-10^20*a")
                .unwrap();
            assert_eq!(
                ideal.groebner_basis().unwrap(),
                basis_by(&ideal, Algorithm::Buchberger)
            );
            let eliminate = |algorithm| {
                ideal
                    .eliminate(&["x"], Lex, &options().with_algorithm(algorithm))
                    .unwrap()
            };
            assert_eq!(eliminate(Algorithm::Auto), eliminate(Algorithm::Buchberger));
            assert!(
                ring.parse_ideal("x*y-a, x^2, z+1")
                    .unwrap()
                    .groebner_basis()
                    .unwrap()
                    .is_unit()
            );
        }
    }
}

#[test]
fn a_basis_depends_on_the_relation_of_the_generator() {
    let basis = |modulus| {
        ring(number_field(modulus), "x,y", "lex")
            .parse_ideal("a*x+2y, x+a*y")
            .unwrap()
            .groebner_basis()
            .unwrap()
            .to_string()
    };
    assert_eq!(basis("a^2-2"), "x+a*y");
    assert_eq!(basis("a^2-3"), "y,\nx");
}
