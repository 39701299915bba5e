//! Truncated bases, free coordinates, optima and Hilbert bases, compared with searches of whole fibres.

use std::collections::BTreeSet;

use escalier_algebra::lattice::{HilbertBasis, Lattice, Relation, Sign};
use escalier_algebra::*;
use itertools::Itertools;

use crate::lattices::{dot, rows};
use crate::support::*;

/// A matrix whose first row is positive, so that its fibres are finite.
fn graded_matrix(random: &mut Random, height: usize, width: usize) -> Vec<Vec<i64>> {
    [
        rows(random, 1, width, 1..5),
        rows(random, height - 1, width, -2..4),
    ]
    .concat()
}

/// The non-negative points of this `degree` under positive `weights`.
fn points_of_degree(weights: &[i64], degree: i64) -> Vec<Vec<i64>> {
    let Some((&last, others)) = weights.split_last() else {
        return Vec::from_iter((degree == 0).then(Vec::new));
    };
    let with_last = |e: i64| {
        points_of_degree(others, degree - e * last)
            .into_iter()
            .map(move |u| [u, vec![e]].concat())
    };
    (0..=degree / last).flat_map(with_last).collect()
}

fn fibre(matrix: &[Vec<i64>], point: &[i64]) -> Vec<Vec<i64>> {
    let mut points = points_of_degree(&matrix[0], dot(&matrix[0], point));
    points.retain(|u| matrix.iter().all(|row| dot(row, u) == dot(row, point)));
    points
}

fn moved(point: &[i64], times: i64, vector: &[i64]) -> Vec<i64> {
    point
        .iter()
        .zip(vector)
        .map(|(a, b)| a + times * b)
        .collect()
}

fn is_connected(fibre: &[Vec<i64>], moves: &[Vec<i64>]) -> bool {
    let mut unseen: BTreeSet<_> = fibre[1..].iter().collect();
    let mut pending = vec![fibre[0].clone()];
    while let Some(point) = pending.pop() {
        let neighbours = moves
            .iter()
            .flat_map(|u| [moved(&point, 1, u), moved(&point, -1, u)]);
        pending.extend(neighbours.filter(|next| unseen.remove(next)));
    }
    unseen.is_empty()
}

#[test]
fn truncated_bases_serve_their_fibres_and_are_part_of_the_whole() {
    let mut dropped = 0;
    for seed in 0..80 {
        let random = &mut Random::from_seed(seed);
        let matrix = graded_matrix(random, 1 + seed as usize % 3, 6);
        let point = rows(random, 1, 6, 0..3).remove(0);
        let costs = rows(random, 1, 6, -5..9);
        let lattice = Lattice::kernel(6, &matrix).unwrap();
        let whole = lattice.test_set(&costs, &options()).unwrap();
        let whole_vectors = whole.vectors().collect_vec();
        let degree = dot(&matrix[0], &point);
        let by_weight = lattice
            .fibres()
            .with_weight_limit(&matrix[0], degree)
            .unwrap();
        let is_light =
            |u: &&Vec<i64>| dot(&matrix[0], &u.iter().map(|&e| e.max(0)).collect_vec()) <= degree;
        let light = by_weight.test_set(&costs, &options()).unwrap();
        assert_eq!(
            light.vectors().collect_vec(),
            whole_vectors.iter().filter(is_light).cloned().collect_vec()
        );

        let fibre = fibre(&matrix, &point);
        let optimum = whole.normal_form(&point, &options()).unwrap();
        assert_eq!(
            Some(dot(&costs[0], &optimum)),
            fibre.iter().map(|u| dot(&costs[0], u)).min()
        );
        assert_eq!(
            lattice.minimize(&costs[0], &point, &options()).unwrap(),
            optimum,
            "seed {seed}"
        );
        for fibres in [lattice.fibres().up_to(&point).unwrap(), by_weight] {
            assert!(
                is_connected(&fibre, &fibres.markov_basis(&options()).unwrap()),
                "seed {seed}"
            );
            let truncated = fibres.test_set(&costs, &options()).unwrap();
            assert!(truncated.vectors().all(|u| whole_vectors.contains(&u)));
            assert!(
                fibre
                    .iter()
                    .all(|u| truncated.normal_form(u, &options()).unwrap() == optimum),
                "seed {seed}"
            );
            dropped += whole_vectors.len() - truncated.vectors().len();
        }
    }
    assert!(dropped > 100);
}

#[test]
fn optima_of_large_knapsacks_are_those_of_dynamic_programming() {
    for seed in 0..25 {
        let random = &mut Random::from_seed(seed);
        let weights = rows(random, 1, 5, 100..3000).remove(0);
        let cost = rows(random, 1, 5, -20..60).remove(0);
        let point = rows(random, 1, 5, -2..9).remove(0);
        let mut least = vec![Some(0)];
        for total in 1..=dot(&weights, &point) {
            let through = |(w, c): (&i64, &i64)| Some(least[usize::try_from(total - w).ok()?]? + c);
            least.push(weights.iter().zip(&cost).filter_map(through).min());
        }
        let found = Lattice::kernel(5, std::slice::from_ref(&weights))
            .unwrap()
            .minimize(&cost, &point, &options());
        let expected = usize::try_from(dot(&weights, &point))
            .ok()
            .and_then(|total| least[total]);
        assert_eq!(
            found.map(|u| dot(&u, &cost)),
            expected.ok_or(Error::Infeasible),
            "seed {seed}"
        );
    }
}

/// A free coordinate is the difference of two that are not.
#[test]
fn a_free_coordinate_gives_the_optimum_of_two_opposite_ones() {
    let signs = [vec![Sign::Free], vec![Sign::NonNegative; 4]].concat();
    let doubled = |row: &Vec<i64>| [row, &[-row[0]][..]].concat();
    let mut solved = 0;
    for seed in 0..80 {
        let random = &mut Random::from_seed(seed);
        let matrix = graded_matrix(random, 2, 5);
        let cost = rows(random, 1, 5, -1..9).remove(0);
        let point = rows(random, 1, 5, -2..5).remove(0);
        let lattice = Lattice::kernel(5, &matrix).unwrap();
        let found =
            lattice
                .fibres()
                .with_signs(&signs)
                .unwrap()
                .minimize(&cost, &point, &options());
        let larger = Lattice::kernel(6, &matrix.iter().map(doubled).collect_vec()).unwrap();
        let expected = larger.minimize(&doubled(&cost), &[&point, &[0][..]].concat(), &options());
        if let Ok(u) = &found {
            assert!(lattice.contains(&moved(u, -1, &point)) && u[1..].iter().all(|&e| e >= 0));
            solved += 1;
        }
        assert_eq!(
            found.map(|u| dot(&u, &cost)),
            expected.map(|u| dot(&u, &doubled(&cost))),
            "seed {seed}"
        );
    }
    assert!(solved > 20);
}

#[test]
fn the_graver_basis_is_the_markov_basis_of_the_lawrence_lifting() {
    for seed in 0..30 {
        let lattice = Lattice::new(
            5,
            &rows(
                &mut Random::from_seed(seed),
                2 + seed as usize % 2,
                5,
                -3..4,
            ),
        )
        .unwrap();
        let lifted = lattice.lawrence_lifting().markov_basis(&options()).unwrap();
        let positive = |u: &Vec<i64>| u[..5].to_vec().max(moved(&[0; 5], -1, u));
        assert_eq!(
            lattice.graver_basis(&options()).unwrap(),
            lifted.iter().map(positive).sorted().collect_vec()
        );
    }
}

#[test]
fn hilbert_bases_are_the_points_of_a_cone_that_are_no_sums() {
    for seed in 0..40 {
        let matrix = rows(&mut Random::from_seed(seed), 2, 3, -2..3);
        let relations = [
            Relation::AtLeast,
            [Relation::AtMost, Relation::Equal][seed as usize % 2],
        ];
        let is_inside = |u: &Vec<i64>| {
            let second = dot(&matrix[1], u);
            u.iter().all(|&e| e >= 0)
                && dot(&matrix[0], u) >= 0
                && second <= 0
                && (second == 0 || seed % 2 == 0)
        };
        // The rays have entries of at most 8, and a generator is less than the sum of three.
        let points = (0..3)
            .map(|_| 0..24)
            .multi_cartesian_product()
            .skip(1)
            .filter(is_inside);
        let mut generators: Vec<Vec<i64>> = Vec::new();
        for point in points {
            if !generators.iter().any(|u| is_inside(&moved(&point, -1, u))) {
                generators.push(point);
            }
        }
        let basis =
            HilbertBasis::of_inequalities(&matrix, &relations, &[Sign::NonNegative; 3], &options())
                .unwrap();
        assert_eq!(
            (basis.generators, basis.free),
            (generators, Vec::new()),
            "seed {seed}"
        );
    }
}

/// Stanley, "Enumerative Combinatorics", volume 1, §4.6: semimagic squares are sums of permutation matrices.
#[test]
fn semimagic_squares_are_generated_by_permutations() {
    let line = |k: i64, of: fn(i64) -> i64| {
        (0..16)
            .map(|cell| i64::from(of(cell) == k) - i64::from(cell < 4))
            .collect_vec()
    };
    let matrix = (0..4)
        .flat_map(|k| [line(k, |cell| cell / 4), line(k, |cell| cell % 4)])
        .collect_vec();
    let basis = Lattice::kernel(16, &matrix)
        .unwrap()
        .hilbert_basis(&[Sign::NonNegative; 16], &options())
        .unwrap();
    let as_square = |image: Vec<usize>| {
        (0..16)
            .map(|cell| i64::from(image[cell / 4] == cell % 4))
            .collect_vec()
    };
    assert_eq!(
        basis.generators,
        (0..4).permutations(4).map(as_square).sorted().collect_vec()
    );
}
