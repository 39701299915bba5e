//! Operations on ideals, compared with operations on sets and with their definitions.

use escalier_algebra::*;

use crate::support::*;

fn points(random: &mut Random, count: usize) -> Vec<Vec<u64>> {
    (0..count)
        .map(|_| (0..3).map(|_| random.below(3)).collect())
        .collect()
}

fn assert_square_has_the_same_radical(
    ideal: &PolynomialIdeal<GaloisField>,
    square: &PolynomialIdeal<GaloisField>,
) {
    let member = &ideal.generators()[0];
    assert!(square.radical_contains(member, &options()).unwrap());
    assert!(!square.contains(member, &options()).unwrap());
    assert!(!square.radical_contains(&(member + 1), &options()).unwrap());
    assert!(!square.equals(ideal, &options()).unwrap());
}

#[test]
fn operations_on_ideals_of_points_are_operations_on_sets() {
    let space = ring(field("7"), "x,y,z", "grlex");
    let plane = ring(field("7"), "x,z", "lex");
    let of = |set: Vec<Vec<u64>>| space.ideal_of_points(&set, &options()).unwrap();
    for seed in 0..12 {
        let mut random = Random::from_seed(seed);
        let a = points(&mut random, 9);
        let b = points(&mut random, 12);
        let i = PolynomialIdeal::from(&of(a.clone()));
        let j = PolynomialIdeal::from(&of(b.clone()));
        let (both, only_a): (Vec<_>, Vec<_>) = a.iter().cloned().partition(|p| b.contains(p));
        assert!(
            i.generators()
                .iter()
                .all(|g| a.iter().all(|p| g.evaluate(p) == Ok(0)))
        );
        assert_eq!(
            i.intersection(&j, &options()).unwrap(),
            of([a.clone(), b.clone()].concat())
        );
        assert_eq!(i.sum(&j).unwrap().groebner_basis().unwrap(), of(both));
        assert_eq!(i.quotient(&j, &options()).unwrap(), of(only_a.clone()));
        let square = i.product(&i).unwrap();
        assert_eq!(
            square.saturation(&j, &options()).unwrap(),
            PolynomialIdeal::from(&of(only_a.clone()))
                .product(&(&of(only_a)).into())
                .unwrap()
                .groebner_basis()
                .unwrap()
        );
        assert_square_has_the_same_radical(&i, &square);
        let shadow: Vec<_> = a.iter().map(|p| vec![p[0], p[2]]).collect();
        assert_eq!(
            i.eliminate(&["y"], Lex, &options()),
            plane.ideal_of_points(&shadow, &options())
        );
        let mut distinct = a;
        distinct.sort();
        distinct.dedup();
        assert_eq!(
            i.hilbert_series(&options()).unwrap().degree(),
            distinct.len().into()
        );
        assert_eq!(square.solutions(&options()).unwrap(), distinct);
    }
}

#[test]
fn cofactors_multiply_back() {
    fn check<F: Field>(ring: PolynomialRing<F>) {
        for seed in 0..10 {
            let mut random = Random::from_seed(seed);
            let ideal = ideal(&ring, 2 + seed as usize % 2, 2, 5, &mut random);
            let basis = ideal.groebner_basis().unwrap();
            let f = polynomial(&ring, 3, 6, &mut random);
            for member in basis
                .polynomials()
                .iter()
                .cloned()
                .chain([&f - basis.reduce(&f)])
            {
                assert_eq!(
                    ring.dot(
                        &ideal.cofactors(&member, &options()).unwrap().unwrap(),
                        ideal.generators()
                    ),
                    member
                );
            }
            assert_eq!(
                ideal.cofactors(&f, &options()).unwrap().is_some(),
                basis.contains(&f)
            );
            assert_eq!(
                basis
                    .normal_forms(std::slice::from_ref(&f), &options())
                    .unwrap(),
                [basis.reduce(&f)]
            );
        }
    }
    check(ring(Rationals, "x,y,z", "grevlex"));
    check(ring(field("GF(4)"), "x,y,z", "lex"));
}

#[test]
fn hilbert_series_count_standard_monomials() {
    let space = ring(field("2"), "x,y,z", "grevlex");
    for seed in 0..40 {
        let mut random = Random::from_seed(seed);
        let leads: Vec<Monomial> = (0..1 + seed % 6)
            .map(|_| (0..3).map(|_| random.below(4) as u32).collect())
            .collect();
        let ideal = space
            .ideal(
                leads
                    .iter()
                    .map(|m| space.polynomial([(m.clone(), 1)]).unwrap()),
            )
            .unwrap();
        let series = ideal.hilbert_series(&options()).unwrap();
        for d in 0..12u32 {
            let all = (0..=d).flat_map(|i| (0..=d - i).map(move |j| [i, j, d - i - j]));
            let terms = series
                .numerator()
                .filter(|(k, _)| *k <= d.into())
                .map(|(k, c)| c * ((u64::from(d) - k + 1) * (u64::from(d) - k + 2) / 2));
            assert_eq!(
                terms.sum::<BigInt>(),
                all.filter(|m| !leads.iter().any(|lead| lead.divides(m)))
                    .count()
                    .into()
            );
        }
    }
    let cubic = rational_ideal("x,y,z", "lex", "y - x^2, z - x^3")
        .hilbert_series(&options())
        .unwrap();
    assert_eq!((cubic.dimension(), cubic.degree()), (Some(1), 3u8.into()));
    assert_eq!(
        rational_ideal("x", "lex", "x, x - 1")
            .hilbert_series(&options())
            .unwrap()
            .dimension(),
        None
    );
}

#[test]
fn multiplication_matrices_represent_the_quotient() {
    let basis = rational_ideal("x,y", "grevlex", "x^2 + y^2 = 4, x*y = 1")
        .groebner_basis()
        .unwrap();
    let matrix = |text| {
        basis
            .multiplication_matrix(&basis.ring().parse(text).unwrap(), &options())
            .unwrap()
    };
    assert_eq!(
        matrix("x").product(&matrix("y")).unwrap(),
        Matrix::identity(Rationals, 4)
    );
    assert_eq!(
        matrix("x + 1").product(&matrix("x - y")).unwrap(),
        matrix("x^2 + x - y - 1")
    );
    let minimal = basis
        .minimal_polynomial(&basis.ring().variable(0), &options())
        .unwrap();
    assert_eq!(
        minimal.coefficients(),
        [1, 0, -4, 0, 1].map(|c| Rationals.from_i64(c))
    );
}

#[test]
fn checks_say_why_and_foreign_operands_are_named() {
    let ideal = rational_ideal("x,y", "lex", "x^2 - y, x*y - 1");
    let check = |text| {
        ideal
            .check_basis(&ideal.ring().parse_list(text).unwrap(), &options())
            .map_err(|error| error.to_string())
    };
    assert!(check("2x - 2y^2, y^3 - 1, x*y - 1").is_ok());
    assert!(
        check("x - y^2, y^3 - 2")
            .unwrap_err()
            .contains("element 2 is not in the ideal")
    );
    assert!(
        check("x^2 - y, x*y - 1")
            .unwrap_err()
            .contains("leads with y^3")
    );
    assert!(matches!(
        GroebnerBasis::verify(ideal.ring(), ideal.generators(), &options()),
        Err(Error::NotABasis(_))
    ));
    let error = ideal
        .intersection(&rational_ideal("x,z", "lex", "z"), &options())
        .unwrap_err()
        .to_string();
    assert!(error.contains("QQ[x,y]") && error.contains("QQ[x,z]"));
    assert_eq!(
        ideal.eliminate(&["t"], Lex, &options()),
        Err(Error::UnknownVariable("t".into()))
    );
}

#[test]
fn high_powers_reduce_as_division_and_fermat_say() {
    let ring = ring(field("1000003"), "x,y", "grevlex");
    let reduce = |ideal: &str, f: &str| {
        let basis = ring.parse_ideal(ideal).unwrap().groebner_basis().unwrap();
        let f = [ring.parse(f).unwrap()];
        let form = basis.normal_form(&f[0], &options()).unwrap();
        assert_eq!(basis.normal_forms(&f, &options()).unwrap()[0], form);
        (form, basis)
    };
    // Every solution lies in the prime field, so both variables have order dividing p − 1.
    let (form, _) = reduce("(x-2)(x-3), (y-5)(y-x-7)", "x^2000004001*y^1000002 - x");
    assert!(form.is_zero());
    let (form, _) = reduce("x*y - 1", "x^2000000000*y^1999999997");
    assert_eq!(form.to_string(), "x^3");
    let f = "3x^20001*y^5 + y^17000 + x";
    let (form, basis) = reduce("x^2 + y + 1, y^3 - x*y + 2", f);
    let division = ring
        .parse(f)
        .unwrap()
        .divide(basis.polynomials(), &options());
    let (_, remainder) = division.unwrap();
    assert_eq!(form, remainder);
}

#[test]
fn a_fibre_shows_an_elimination_to_be_zero_only_if_it_is() {
    // In these small fields, the values at which a fibre is taken are often special.
    let mut proved_count = 0;
    let mut nonzero_count = 0;
    for (name, seed) in itertools::iproduct!(["2", "3", "7"], 0..150) {
        let ring = ring(field(name), "x,y,a,b", "grevlex");
        let mut random = Random::from_seed(seed);
        let ideal = ideal(&ring, 2, 3, 3, &mut random);
        let eliminate = |options: Options| ideal.eliminate(&["x", "y"], Grevlex, &options).unwrap();
        let basis = eliminate(options());
        assert_eq!(
            basis,
            eliminate(options().with_algorithm(Algorithm::Buchberger))
        );
        proved_count += usize::from(basis.statistics().route == ["fibre"]);
        nonzero_count += usize::from(!basis.is_empty());
    }
    assert!(
        proved_count >= 50 && nonzero_count >= 20,
        "{proved_count} {nonzero_count}"
    );
}
