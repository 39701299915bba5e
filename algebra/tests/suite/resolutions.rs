//! Resolutions against their defining properties, and Betti tables against known ones.

use std::collections::BTreeMap;
use std::time::Duration;

use escalier_algebra::*;
use itertools::Itertools;

use crate::support::{
    coefficient, field, function_field, large_prime, number_field, options, rational_ideal, ring,
};

fn form<F: Field>(
    ring: &PolynomialRing<F>,
    degree: u64,
    terms: usize,
    random: &mut Random,
) -> Polynomial<F> {
    let term = |_| {
        let mut exponents = vec![0; ring.variable_count()];
        for _ in 0..degree {
            exponents[random.below(ring.variable_count() as u64) as usize] += 1;
        }
        (Monomial::new(&exponents), coefficient(ring.base(), random))
    };
    ring.polynomial((0..terms).map(term)).unwrap()
}

/// The maps are homogeneous, have no unit, and each has the image of the next as its kernel.
fn assert_is_minimal_and_exact<F: Field>(resolution: &Resolution<F>) {
    let maps = resolution.maps();
    for (index, map) in maps.iter().enumerate() {
        for (column, degree) in map
            .image()
            .generators()
            .iter()
            .zip_eq(map.source().shifts())
        {
            for (entry, shift) in column.entries().iter().zip_eq(map.target().shifts()) {
                assert!(
                    entry
                        .terms()
                        .iter()
                        .all(|(m, _)| !m.is_one() && m.degree() as i64 + shift == degree)
                );
            }
        }
        let kernel = map.kernel(&options()).unwrap();
        match maps.get(index + 1) {
            Some(next) => assert_eq!(
                kernel.groebner_basis().unwrap(),
                next.image().groebner_basis().unwrap()
            ),
            None => assert!(kernel.generators().is_empty()),
        }
    }
}

fn assert_gives_hilbert_series<F: Field>(table: &BettiTable, ideal: &PolynomialIdeal<F>) {
    let mut sums = BTreeMap::<u64, BigInt>::new();
    for (index, degree, count) in table.entries() {
        *sums.entry(degree as u64).or_default() += (-1i64).pow(index as u32) * count as i64;
    }
    sums.retain(|_, sum| *sum != BigInt::ZERO);
    let series = ideal.hilbert_series(&options()).unwrap();
    assert!(
        series
            .numerator()
            .eq(sums.iter().map(|(degree, sum)| (*degree, sum))),
        "{ideal}"
    );
}

fn check_ideals<F: Field>(field: F, variables: &str, rounds: u64) {
    let ring = ring(field, variables, "lex");
    let mut random = Random::from_seed(4);
    for round in 0..rounds {
        let generator = |_| {
            form(
                &ring,
                2 + random.below(2),
                1 + random.below(3) as usize,
                &mut random,
            )
        };
        let ideal = ring.ideal((0..2 + round % 4).map(generator)).unwrap();
        let resolution = ideal.resolution(&options()).unwrap();
        assert_is_minimal_and_exact(&resolution);
        assert_gives_hilbert_series(resolution.betti_table(), &ideal);
        assert_eq!(
            ideal.betti_table(&options()).unwrap(),
            *resolution.betti_table(),
            "{ideal}"
        );
        let first = resolution
            .maps()
            .iter()
            .take(1)
            .flat_map(|map| map.image().generators());
        assert!(
            ideal
                .equals(
                    &ring.ideal(first.flat_map(Vector::entries)).unwrap(),
                    &options()
                )
                .unwrap()
        );
    }
}

#[test]
fn resolutions_of_ideals_are_minimal_and_exact() {
    for name in ["2", "32003", "GF(2^8)", "GF(3^2)", "4294967311"] {
        check_ideals(field(name), "x,y,z,w", 24);
    }
    check_ideals(Rationals, "x,y,z,w", 8);
    check_ideals(large_prime("2^128-159"), "x,y,z", 4);
    check_ideals(number_field("a^2-2"), "x,y,z", 3);
    check_ideals(function_field("QQ(a)"), "x,y,z", 2);
}

#[test]
fn resolutions_of_modules_are_minimal_and_exact() {
    let ring = ring(field("101"), "x,y,z", "grevlex");
    let module =
        FreeModule::new(&ring, 3, ShiftedOrder::new([-1, 1, 0], PositionOverTerm)).unwrap();
    let mut random = Random::from_seed(5);
    for round in 0..40 {
        let vector = |_| {
            let degree = 1 + random.below(2) as i64;
            let entry = |shift: &i64| {
                form(
                    &ring,
                    (degree - shift) as u64,
                    random.below(3) as usize,
                    &mut random,
                )
            };
            module
                .vector(&module.shifts().iter().map(entry).collect_vec())
                .unwrap()
        };
        let submodule = module.submodule((0..2 + round % 4).map(vector)).unwrap();
        let resolution = submodule.resolution(&options()).unwrap();
        assert_is_minimal_and_exact(&resolution);
        assert_eq!(
            submodule.betti_table(&options()).unwrap(),
            *resolution.betti_table()
        );
    }
}

#[test]
fn rational_normal_curves_have_the_eagon_northcott_numbers() {
    for degree in 2..=11usize {
        let ring = PolynomialRing::numbered(field("32003"), "x", degree + 1, Grevlex).unwrap();
        let x = |i| ring.variable(i);
        let minors = (0..degree)
            .tuple_combinations()
            .map(|(i, j)| x(i) * x(j + 1) - x(j) * x(i + 1));
        let table = ring.ideal(minors).unwrap().betti_table(&options()).unwrap();
        let linear_strand =
            (1..degree).map(|i| (i, i as i64 + 1, i * num_integer::binomial(degree, i + 1)));
        assert!(table.entries().skip(1).eq(linear_strand));
    }
}

/// Reisner, "Cohen–Macaulay quotients of polynomial rings" (1976).
#[test]
fn the_projective_plane_has_a_longer_resolution_in_characteristic_two() {
    let ranks = |name| {
        let ring = ring(field(name), "a,b,c,d,e,f", "grevlex");
        let ideal = ring
            .parse_ideal("abc, abd, ace, adf, aef, bcf, bde, bef, cde, cdf")
            .unwrap();
        ideal.betti_table(&options()).unwrap().ranks()
    };
    assert_eq!(ranks("3"), [1, 10, 15, 6]);
    assert_eq!(ranks("2"), [1, 10, 15, 7, 1]);
}

#[test]
fn tables_that_are_costly_in_the_given_variables_agree_with_the_tensor_product() {
    // Forms that are a regular sequence on the quotient by the twisted cubic multiply its table by Koszul's.
    for name in ["2", "32003"] {
        let ring = ring(field(name), "a,b,c,d,p,q,r,s,x,y,z,w", "grevlex");
        let cubic = "x*z-y^2, y*w-z^2, x*w-y*z";
        let forms = "s^2+a*x+b*y+c*z+d*w, r^2+a*b+c*d+s*x, q^2+a*c+b*w+r*s+d*y, p^2+a*d+b*c+q*r+a*z, d^3+a*b*c+a^2*w+b^2*x";
        let ideal = ring.parse_ideal(&format!("{cubic}, {forms}")).unwrap();
        let table = ideal.betti_table(&options()).unwrap();
        let mut expected = vec![(0, 0), (1, 2), (1, 2), (1, 2), (2, 3), (2, 3)];
        for degree in [2, 2, 2, 2, 3] {
            expected.extend(
                expected
                    .clone()
                    .into_iter()
                    .map(|(i, d)| (i + 1, d + degree)),
            );
        }
        let expected = expected
            .into_iter()
            .sorted()
            .dedup_with_count()
            .map(|(count, (i, d))| (i, d, count));
        assert_eq!(table.entries().collect_vec(), expected.collect_vec());
    }
}

#[test]
fn the_zero_ideal_the_whole_ring_and_huge_degrees_have_tables() {
    let table = |text| {
        rational_ideal("x,y", "grevlex", text)
            .betti_table(&options())
            .unwrap()
    };
    assert_eq!(table("0").to_string(), "       0\ntotal: 1\n    0: 1");
    assert_eq!(table("x, 2").to_string(), "       0\ntotal: 0");
    assert_eq!(table("x, 2").regularity(), None);
    let huge = table("x^2000000000, y^2000000000");
    assert_eq!(huge.regularity(), Some(3_999_999_998));
    assert_eq!(huge.to_string().lines().count(), 7);
    assert!(
        rational_ideal("x,y", "grevlex", "1")
            .resolution(&options())
            .unwrap()
            .maps()
            .is_empty()
    );
}

#[test]
fn generators_that_are_not_homogeneous_are_named() {
    let error = rational_ideal("x,y", "grevlex", "x*y, x^2 - y")
        .betti_table(&options())
        .unwrap_err();
    assert!(error.to_string().contains("generator 2 is not homogeneous"));
    let ring = ring(Rationals, "x,y", "grevlex");
    let error = ring
        .parse_submodule("[x, y], [x, y^2]", TermOverPosition)
        .unwrap()
        .resolution(&options())
        .unwrap_err();
    assert!(error.to_string().contains("not homogeneous"));
}

#[test]
fn a_huge_resolution_stops_at_the_limits() {
    let ring = PolynomialRing::numbered(field("7"), "x", 40, Grevlex).unwrap();
    let cycle = ring
        .ideal((0..40).map(|i| ring.variable(i) * ring.variable((i + 1) % 40)))
        .unwrap();
    assert!(matches!(
        cycle.betti_table(&options().with_memory_limit(1 << 20)),
        Err(Error::TooLarge(_))
    ));
    assert_eq!(
        cycle.betti_table(&options().with_timeout(Duration::from_millis(50))),
        Err(Error::Timeout)
    );
}
