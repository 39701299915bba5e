//! Guruswami and Sudan's lists against a search through all codewords.

use escalier_algebra::{Random, Reconstruction};
use escalier_coding::{Code, Error, GrsCode, GuruswamiSudanDecoder};
use itertools::Itertools;

use crate::support::{code, codeword, codewords, field, options, positions, symbols, with_errors};

/// A word that takes each symbol from one of a few codewords, and so is near several.
fn mixture(code: &Code, count: usize, random: &mut Random) -> Vec<u64> {
    let parts = (0..count).map(|_| codeword(code, random)).collect_vec();
    (0..code.length())
        .map(|j| parts[random.below(count as u64) as usize][j])
        .collect()
}

/// Compares every radius within Johnson's bound for this `distance`, and tells the length of the longest list.
fn compare_with_search(code: &Code, distance: usize, rounds: usize) -> usize {
    let all = codewords(code);
    let n = code.length();
    let mut random = Random::from_seed(6);
    let mut longest = 0;
    for radius in 0..=n {
        let is_in_reach =
            |points: usize| points > radius && (points - radius).pow(2) > points * (n - distance);
        let decoder = GuruswamiSudanDecoder::new(code, radius, &options());
        assert_eq!(decoder.is_ok(), is_in_reach(n), "radius {radius}");
        let Ok(decoder) = decoder else { continue };
        for round in 0..rounds {
            let word = match round % 4 {
                0 => symbols(code, n, &mut random),
                1 => with_errors(code, &codeword(code, &mut random), radius, &mut random),
                count => mixture(code, count, &mut random),
            };
            let erasures = positions(n, round % 3, &mut random);
            let list = decoder.list_decode(&word, &erasures);
            assert_eq!(list.is_ok(), is_in_reach(n - erasures.len()));
            let Ok(list) = list else { continue };
            let errors = |c: &[u64]| {
                (0..n)
                    .filter(|j| c[*j] != word[*j] && !erasures.contains(j))
                    .count()
            };
            let near = all
                .iter()
                .filter(|c| errors(c) <= radius)
                .sorted_by_key(|c| (errors(c), *c));
            assert_eq!(
                list,
                near.cloned().collect_vec(),
                "{word:?} less {erasures:?} within {radius}"
            );
            longest = longest.max(list.len());
        }
    }
    longest
}

#[test]
fn lists_of_reed_solomon_codes_equal_a_search_at_every_radius() {
    for name in [
        "rs:7,1",
        "rs:7,2",
        "rs:7,3",
        "rs:15,2",
        "rs:15,3",
        "rs:10,3 over 11",
        "rs:8,2 over GF(9)",
        "rs:12,2 over GF(16)",
    ] {
        let code = code(name);
        assert!(
            compare_with_search(&code, code.length() - code.dimension() + 1, 36) > 1,
            "{name}"
        );
    }
}

#[test]
fn lists_of_generalised_codes_equal_a_search_at_every_radius() {
    let mut random = Random::from_seed(7);
    for (name, size, k) in [
        ("7", 7, 2),
        ("GF(8)", 8, 3),
        ("13", 13, 3),
        ("GF(9)", 9, 2),
        ("5", 5, 5),
        ("5", 5, 1),
    ] {
        let points = (0..size).rev().collect_vec();
        let multipliers = (0..size).map(|_| 1 + random.below(size - 1)).collect_vec();
        let code =
            Code::Grs(GrsCode::new(field(name), &points, &multipliers, k, &options()).unwrap());
        assert!(compare_with_search(&code, size as usize - k + 1, 36) > 0);
    }
}

#[test]
fn a_bch_code_keeps_its_own_words_from_the_list() {
    assert!(compare_with_search(&code("bch:15,5"), 7, 60) > 1);
}

#[test]
fn a_long_code_recovers_from_far_more_errors_than_its_unique_radius() {
    let mut random = Random::from_seed(8);
    for (name, radius) in [
        ("rs:255,63", 120),
        ("rs:300,40 over GF(2^10)", 175),
        ("rs:256,20 over 257", 175),
    ] {
        let code = code(name);
        let sent = codeword(&code, &mut random);
        let received = with_errors(&code, &sent, radius, &mut random);
        let decoder = GuruswamiSudanDecoder::new(&code, radius, &options()).unwrap();
        assert_eq!(decoder.list_decode(&received, &[]).unwrap(), [sent]);
    }
}

/// McEliece, "The Guruswami–Sudan decoding algorithm for Reed–Solomon codes" (2003), gives these for the (32, 8) code.
#[test]
fn the_multiplicity_is_the_least_that_reaches_the_radius() {
    let plan = |radius: usize| {
        Reconstruction::new(32, 8, 32 - radius)
            .map(|plan| plan.multiplicity())
            .ok()
    };
    assert_eq!(
        [14, 15, 16, 17, 18].map(plan),
        [Some(1), Some(2), Some(4), Some(120), None]
    );
}

#[test]
fn a_refusal_names_the_largest_radius_that_is_accepted() {
    let code = code("rs:255,223");
    let new = |radius| GuruswamiSudanDecoder::new(&code, radius, &options());
    assert!(new(16).is_ok());
    assert!(matches!(new(17), Err(Error::TooLarge(why)) if why.ends_with("is 16")));
    for radius in [18, 300, usize::MAX] {
        assert!(
            matches!(new(radius), Err(Error::Unsupported(why)) if why.contains("bound of 17") && why.ends_with("is 16"))
        );
    }
    let error = new(16)
        .unwrap()
        .list_decode(&[0; 255], &[3, 4])
        .unwrap_err()
        .to_string();
    assert!(
        error.contains("with 2 erasures") && error.ends_with("is 15"),
        "{error}"
    );
}
