//! Lattice ideals and integer programs, compared with the generic engine, 4ti2 and searches.

use escalier_algebra::lattice::{IntegerProgram, Lattice};
use escalier_algebra::*;
use itertools::Itertools;

use crate::support::*;

pub fn rows(
    random: &mut Random,
    height: usize,
    width: usize,
    range: std::ops::Range<i64>,
) -> Vec<Vec<i64>> {
    (0..height)
        .map(|_| {
            (0..width)
                .map(|_| range.start + random.below((range.end - range.start) as u64) as i64)
                .collect()
        })
        .collect()
}

fn binomials(
    ring: &PolynomialRing<GaloisField>,
    vectors: &[Vec<i64>],
) -> PolynomialIdeal<GaloisField> {
    let side = |u: &Vec<i64>, sign: i64| {
        (
            u.iter().map(|e| (sign * e).max(0) as u32).collect(),
            ring.base().from_i64(sign),
        )
    };
    ring.ideal(
        vectors
            .iter()
            .map(|u| ring.polynomial([side(u, 1), side(u, -1)]).unwrap()),
    )
    .unwrap()
}

pub fn dot(a: &[i64], b: &[i64]) -> i64 {
    a.iter().zip(b).map(|(x, y)| x * y).sum()
}

#[test]
fn the_binomial_engines_equal_the_generic_one() {
    for (seed, order) in (0..45).zip(["grevlex", "lex", "weight:2,0,1,3"].into_iter().cycle()) {
        let ring = ring(field("101"), "a,b,c,d", order);
        let mut random = Random::from_seed(seed);
        let generators = rows(&mut random, 1 + seed as usize % 4, 4, -2..3);
        let lattice = Lattice::new(4, &generators).unwrap();
        let ideal = binomials(&ring, &generators);
        assert_eq!(
            ideal.groebner_basis().unwrap(),
            basis_by(&ideal, Algorithm::Buchberger)
        );
        let saturated = ideal
            .saturation(
                &ring.parse_ideal("a*b*c*d").unwrap(),
                &options().with_algorithm(Algorithm::F4),
            )
            .unwrap();
        assert_eq!(
            lattice.ideal(&ring, &options()).unwrap(),
            saturated,
            "{generators:?}"
        );

        let markov = lattice.markov_basis(&options()).unwrap();
        let generated =
            |vectors: &[Vec<i64>]| basis_by(&binomials(&ring, vectors), Algorithm::Buchberger);
        assert_eq!(generated(&markov), saturated);
        assert!(
            (0..markov.len())
                .all(|i| generated(&[&markov[..i], &markov[i + 1..]].concat()) != saturated)
        );

        let basis = lattice
            .groebner_basis(ring.order().clone(), &options())
            .unwrap();
        let f = basis
            .ring()
            .polynomial([([3, 1, 4, 2].into(), 1.into())])
            .unwrap();
        assert_eq!(
            basis.reduce(&f).leading_monomial(),
            saturated
                .reduce(&ring.parse("a^3*b*c^4*d^2").unwrap())
                .leading_monomial()
        );
    }
}

#[test]
fn finite_quotients_form_no_pairs_and_saturation_divides() {
    let basis = ring(field("2"), "x,y,z", "lex")
        .parse_ideal("x^2 - 1, y^3 - x, z - x*y")
        .unwrap()
        .groebner_basis()
        .unwrap();
    assert_eq!(basis.statistics().pairs, 0);
    assert_eq!(basis.statistics().route[..], ["staircase"]);
    assert_eq!(
        Lattice::new(3, &[vec![2, 4, -6]]).unwrap().saturation(),
        Lattice::new(3, &[vec![-1, -2, 3]]).unwrap()
    );
    assert_eq!(
        Lattice::kernel(2, &[vec![1, 1 << 40]])
            .unwrap()
            .markov_basis(&options()),
        Err(Error::ExponentOverflow)
    );
}

/// The generators of the lattice's first projection have an entry past 2^31. The basis is that of the textbook algorithm.
#[test]
fn a_lattice_ideal_with_huge_intermediate_vectors_still_has_its_small_basis() {
    let ideal = rational_ideal(
        "w,x,y,z",
        "block:lex/3,grlex/1",
        "x^65535 - w^2*x^65535*z^16384, y^131072 - x^131070*z^32768, w^2*x^65535 - 1",
    );
    assert_eq!(
        basis_by(&ideal, Algorithm::Auto).to_string(),
        "y^131072-z^65536,\nx^65535-z^16384,\nw^2*z^16384-1"
    );
}

#[test]
fn graver_bases_are_the_minimal_vectors_of_a_search() {
    for seed in 0..10 {
        let matrix = rows(&mut Random::from_seed(seed), 1, 4, -3..5);
        let kernel = (0..4)
            .map(|_| -7..=7)
            .multi_cartesian_product()
            .filter(|u| dot(u, &matrix[0]) == 0 && *u != [0; 4])
            .collect_vec();
        let is_below = |v: &Vec<i64>, u: &Vec<i64>| {
            v != u
                && v.iter()
                    .zip(u)
                    .all(|(a, b)| a * b >= 0 && a.abs() <= b.abs())
        };
        let minimal = kernel
            .iter()
            .filter(|u| **u > vec![0; 4] && !kernel.iter().any(|v| is_below(v, u)))
            .cloned()
            .collect_vec();
        assert_eq!(
            Lattice::kernel(4, &matrix)
                .unwrap()
                .graver_basis(&options())
                .unwrap(),
            minimal
        );
    }
}

#[test]
fn graver_bases_with_signs_are_those_of_4ti2() {
    use escalier_algebra::lattice::Sign::{Either, Free, NonNegative, NonPositive};
    let all: &[[i64; 3]] = &[[2, -1, 0], [3, 0, -1], [1, 1, -1], [1, -2, 1], [0, 3, -2]];
    let cases: [(_, &[[i64; 3]]); 9] = [
        ([Either; 3], all),
        ([Either, Either, Free], all),
        ([Free; 3], &[]),
        ([NonNegative; 3], &[]),
        (
            [NonNegative, NonNegative, Either],
            &[[0, 3, -2], [1, 1, -1], [3, 0, -1]],
        ),
        (
            [NonNegative, NonPositive, Either],
            &[[0, -3, 2], [2, -1, 0], [3, 0, -1], [1, -2, 1]],
        ),
        ([Free, NonNegative, Either], &[[-2, 1, 0], [3, 0, -1]]),
        (
            [NonPositive, NonPositive, Free],
            &[[-3, 0, 1], [0, -3, 2], [-1, -1, 1]],
        ),
        ([Free, Free, Either], &[[3, 0, -1]]),
    ];
    let lattice = Lattice::kernel(3, &[vec![1, 2, 3]]).unwrap();
    for (signs, expected) in cases {
        let found = lattice.graver_basis_with_signs(&signs, &options()).unwrap();
        assert!(found.len() == expected.len() && found.iter().all(|u| lattice.contains(u)));
        // The free coordinates may differ, and so may the sign where nothing fixes it.
        let agree = |u: &[i64], v: &[i64], sign: i64| {
            (0..3).all(|i| {
                let is_fixed = matches!(signs[i], NonNegative | NonPositive);
                signs[i] == Free || u[i] == sign * v[i] && (!is_fixed || u[i] == v[i])
            })
        };
        for v in expected {
            assert!(
                found.iter().any(|u| agree(u, v, 1) || agree(u, v, -1)),
                "{signs:?}: {v:?}"
            );
        }
    }
}

#[test]
fn integer_programs_reach_the_optimum_of_a_search() {
    for seed in 0..60 {
        let mut random = Random::from_seed(seed);
        let matrix = [
            rows(&mut random, 1, 4, 1..4),
            rows(&mut random, 1, 4, -2..3),
        ]
        .concat();
        let cost = rows(&mut random, 1, 4, -4..6).remove(0);
        let target = vec![random.below(9) as i64, random.below(5) as i64 - 2];
        let program = IntegerProgram::new(&matrix, &target, &cost).unwrap();
        // The sums stay below 1000, so that modulus stands for exact equations.
        for (modulus, bound) in [(1000, 9), (2, 2), (3, 3), (4, 4)] {
            let fits = |u: &Vec<i64>| {
                matrix
                    .iter()
                    .zip(&target)
                    .all(|(row, b)| (dot(row, u) - b) % modulus == 0)
                    && u.iter().all(|e| (0..bound).contains(e))
            };
            let best = (0..4)
                .map(|_| 0..bound)
                .multi_cartesian_product()
                .filter(fits)
                .map(|u| dot(&u, &cost))
                .min();
            let found = if modulus == 1000 {
                program.solve(&options())
            } else {
                program.solve_modulo(modulus as u64, &options())
            };
            assert!(found.as_ref().is_ok_and(fits) || found == Err(Error::Infeasible));
            assert_eq!(found.ok().map(|u| dot(&u, &cost)), best);
        }
    }
}

#[test]
fn integer_programs_may_be_unbounded_or_infeasible() {
    let program = |b| {
        IntegerProgram::new(&[vec![2, -2]], &[b], &[-1, 0])
            .unwrap()
            .solve(&options())
    };
    assert_eq!(
        [program(2), program(1)],
        [Err(Error::Unbounded), Err(Error::Infeasible)]
    );
    let coins = Lattice::kernel(2, &[vec![3, 5]]).unwrap();
    assert_eq!(
        [[6, -2], [4, -1]].map(|point| coins.minimize(&[1, 1], &point, &options())),
        [Ok(vec![1, 1]), Err(Error::Infeasible)]
    );
}

#[test]
fn the_search_of_the_classes_finds_the_degree_of_the_last_leader() -> Result<()> {
    let options = Options::new();
    let mut random = Random::from_seed(5);
    for modulus in [1, 2, 3, 4, 6, 7] {
        for _ in 0..10 {
            let checks = rows(&mut random, 3, 6, 0..modulus as i64);
            let lattice = Lattice::kernel_modulo(6, &checks, modulus)?;
            let leaders = lattice.coset_leaders(Grevlex, &options)?;
            let degree = lattice.largest_leader_degree(&options)?;
            assert_eq!(degree as u64, leaders.last().unwrap().degree());
        }
    }
    Ok(())
}
