//! Generalised Reed–Solomon, alternant and Goppa codes, against their definitions and a search of all codewords.

use escalier_algebra::univariate::UnivariateRing;
use escalier_algebra::{Embedding, Field, GaloisField, Random, Ring};
use escalier_coding::{AlternantCode, Code, GrsCode, Method};
use itertools::Itertools;

use crate::support::*;

/// Distinct points in a random order, among them 0.
fn points(field: &GaloisField, count: usize, random: &mut Random) -> Vec<u64> {
    let mut points = positions(field.largest() as usize + 1, count, random);
    if !points.contains(&0) {
        points[random.below(count as u64) as usize] = 0;
    }
    points.into_iter().map(|point| point as u64).collect()
}

fn units(field: &GaloisField, count: usize, random: &mut Random) -> Vec<u64> {
    (0..count)
        .map(|_| 1 + random.below(field.largest()))
        .collect()
}

/// With e erasures, the decoders must find the codeword with 2·errors + e < `designed` if there is one, and else fail.
fn assert_decodes_as_a_search(code: &Code, designed: usize, random: &mut Random) {
    let all = codewords(code);
    let n = code.length();
    for method in [Method::Euclid, Method::BerlekampMassey] {
        let decoder = code.decoder(method, &options()).unwrap();
        for _ in 0..150 {
            let erasures = positions(
                n,
                random.below(designed.min(n) as u64 + 1) as usize / 2,
                random,
            );
            let weight = random.below(designed as u64 / 2 + 3) as usize;
            let received = with_errors(code, &codeword(code, random), weight.min(n), random);
            let errors = |word: &[u64]| {
                (0..n)
                    .filter(|j| !erasures.contains(j) && word[*j] != received[*j])
                    .count()
            };
            let near = all
                .iter()
                .find(|word| 2 * errors(word) + erasures.len() < designed);
            let found = decoder.decode_with_erasures(&received, &erasures).unwrap();
            assert_eq!(
                found.as_ref(),
                near,
                "{method}: {received:?} without {erasures:?}"
            );
        }
    }
}

#[test]
fn generalised_reed_solomon_codes_evaluate_and_decode_as_a_search() {
    let mut random = Random::from_seed(1);
    for (name, n, k) in [
        ("7", 7, 3),
        ("GF(8)", 8, 2),
        ("GF(8)", 6, 3),
        ("GF(9)", 9, 2),
        ("13", 10, 3),
        ("5", 4, 4),
        ("2", 2, 1),
    ] {
        let field = field(name);
        let points = points(&field, n, &mut random);
        let multipliers = units(&field, n, &mut random);
        let code =
            Code::Grs(GrsCode::new(field.clone(), &points, &multipliers, k, &options()).unwrap());
        let message = symbols(&code, k, &mut random);
        let value = |a: &u64| {
            message
                .iter()
                .rev()
                .fold(0, |high, c| field.add(&field.mul(&high, a), c))
        };
        let word = points
            .iter()
            .zip(&multipliers)
            .map(|(a, v)| field.mul(v, &value(a)))
            .collect_vec();
        assert_eq!(code.encode(&message).unwrap(), word);
        assert_eq!(code.message_of(&word).unwrap(), message);
        assert_decodes_as_a_search(&code, n - k + 1, &mut random);
    }
}

#[test]
fn a_subfield_subcode_has_the_words_whose_symbols_lie_in_the_subfield() {
    let mut random = Random::from_seed(2);
    for (small, large, n, k) in [
        ("2", "GF(8)", 8, 5),
        ("3", "GF(9)", 7, 4),
        ("GF(4)", "GF(16)", 6, 4),
    ] {
        let large = field(large);
        let parent = GrsCode::new(
            large.clone(),
            &points(&large, n, &mut random),
            &vec![1; n],
            k,
            &options(),
        )
        .unwrap();
        let code = Code::Alternant(AlternantCode::subfield_subcode(field(small), &parent).unwrap());
        let embedding = Embedding::new(field(small), large).unwrap();
        let restrict = |word: Vec<u64>| {
            word.into_iter()
                .map(|c| embedding.restrict(c))
                .collect::<Option<Vec<_>>>()
        };
        let expected = codewords(&Code::Grs(parent))
            .into_iter()
            .filter_map(restrict)
            .sorted()
            .collect_vec();
        assert_eq!(
            codewords(&code).into_iter().sorted().collect_vec(),
            expected
        );
        assert_decodes_as_a_search(&code, n - k + 1, &mut random);
    }
}

#[test]
fn goppa_codes_meet_their_congruence_and_binary_ones_correct_the_degree() {
    let mut random = Random::from_seed(3);
    // The last number is the designed distance. The factor x, being squared, is not taken again.
    for (small, large, text, designed) in [
        ("2", "GF(8)", "x^2+x+1", 5),
        ("2", "GF(16)", "x^3+x+1", 7),
        ("2", "GF(16)", "x^2+x+a^3", 5),
        ("2", "GF(16)", "x^2*(x+1)", 5),
        ("3", "GF(9)", "x^2+a", 3),
        ("3", "GF(9)", "(x+1)^2", 4),
    ] {
        let large = field(large);
        let ring = UnivariateRing::new(large.clone(), "x");
        let g = ring.parse(text).unwrap();
        let points = (0..=large.largest())
            .filter(|a| ring.evaluate(&g, a) != 0)
            .collect_vec();
        let goppa = AlternantCode::goppa(field(small), large.clone(), &g, &points).unwrap();
        assert_eq!(goppa.designed_distance(), designed, "{text}");
        let code = Code::Alternant(goppa);
        // Modulo g, the inverse of x − a is −(g(x) − g(a)) / ((x − a)·g(a)), whose coefficients Horner's rule gives.
        let inverse = |a: &u64| {
            let partial = g.coefficients().iter().rev().scan(0, |high, c| {
                *high = large.add(&large.mul(high, a), c);
                Some(*high)
            });
            let partial = partial.collect_vec();
            let (value, quotient) = partial.split_last().unwrap();
            quotient
                .iter()
                .map(|c| large.div(c, value).unwrap())
                .collect_vec()
        };
        let inverses = points.iter().map(inverse).collect_vec();
        let is_congruent = |word: &Vec<u64>| {
            (0..g.degree().unwrap()).all(|i| {
                word.iter()
                    .zip(&inverses)
                    .fold(0, |sum, (c, f)| large.add(&sum, &large.mul(c, &f[i])))
                    == 0
            })
        };
        let words = points
            .iter()
            .map(|_| 0..=code.field().largest())
            .multi_cartesian_product();
        assert_eq!(
            codewords(&code).into_iter().sorted().collect_vec(),
            words.filter(is_congruent).collect_vec()
        );
        assert_decodes_as_a_search(&code, designed, &mut random);
    }
}

#[test]
fn bad_points_and_multipliers_are_named() {
    let error = |points: &[u64], multipliers: &[u64]| {
        GrsCode::new(field("7"), points, multipliers, 2, &options())
            .unwrap_err()
            .to_string()
    };
    assert!(error(&[1, 2, 1], &[1; 3]).contains("point"));
    assert!(error(&[1, 2, 3], &[1, 0, 1]).contains("multiplier"));
    assert!(error(&[1, 2, 7], &[1; 3]).contains('7'));
    let g = UnivariateRing::new(field("GF(8)"), "x")
        .parse("x^2+x")
        .unwrap();
    let error = AlternantCode::goppa(field("2"), field("GF(8)"), &g, &[2, 3, 1, 4]).unwrap_err();
    assert!(error.to_string().contains("vanishes at the point 1"));
}
