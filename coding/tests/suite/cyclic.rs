//! Cyclic codes against published tables, and their decoders against exhaustive search.

use escalier_algebra::*;
use escalier_coding::{Code, Decoder, FglmDecoder, Method, OnlineDecoder, cyclotomic_cosets};
use itertools::Itertools;

use crate::support::*;

#[test]
fn generators_are_those_of_the_tables() {
    let known = [
        ("hamming:3", "1011"),
        ("bch:15,7", "111010001"),
        ("bch:15,5", "10100110111"),
        ("qr:17", "100111001"),
        ("qr:23", "101011100011"),
        ("bch:31,16", "1000111110101111"),
        ("bch:63,45", "1111000001011001111"),
        ("zeros:15,1,3", "111010001"),
    ];
    for (name, bits) in known {
        let code = code(name);
        let generator = code.as_cyclic().unwrap().generator();
        assert_eq!(generator.coefficients().iter().rev().join(""), bits);
    }
    assert_eq!(
        cyclotomic_cosets(&field("2"), 7).unwrap(),
        [vec![0], vec![1, 2, 4], vec![3, 6, 5]]
    );
    for (name, cause) in [
        ("cyclic:7,x^2+1", "does not divide"),
        ("bch:16,5", "not coprime"),
        ("bch:15,6", "5 and 7"),
        ("qr:13", "square"),
        ("rs:7,9", "dimension"),
    ] {
        let error = name.parse::<Code>().unwrap_err();
        assert!(error.to_string().contains(cause), "{name}");
    }
}

#[test]
fn every_pattern_within_the_radius_is_corrected() {
    for (name, radius) in [
        ("golay23", 3),
        ("golay11", 2),
        ("qr:17", 2),
        ("bch:15,5", 3),
    ] {
        let code = code(name);
        let field = code.field();
        let sent = codeword(&code, &mut Random::from_seed(1));
        let methods = [
            Method::Fglm,
            Method::Online,
            Method::Auto,
            Method::Euclid,
            Method::BerlekampMassey,
        ];
        // The key equation reaches the full radius only for the BCH code.
        let applicable = if name == "bch:15,5" { 5 } else { 3 };
        let decoders = methods[..applicable]
            .iter()
            .map(|&method| code.decoder(method, &options()).unwrap())
            .collect_vec();
        for at in (0..=radius).flat_map(|weight| (0..code.length()).combinations(weight)) {
            let choices = at.iter().map(|_| 1..=field.largest());
            for values in choices.multi_cartesian_product() {
                let mut word = sent.clone();
                for (&j, value) in at.iter().zip(values) {
                    word[j] = field.add(&word[j], &value);
                }
                for decoder in &decoders {
                    let found = decoder.decode(&word).unwrap();
                    assert_eq!(found.as_ref(), Some(&sent), "{name} {at:?}");
                }
            }
        }
    }
}

#[test]
fn longer_and_non_binary_codes_decode_to_their_distance_and_no_further() {
    let cases: [(&str, usize, &[Method]); 10] = [
        ("qr:31", 3, &[Method::Online]),
        ("qr:41", 4, &[Method::Online]),
        ("qr:47", 5, &[Method::Online]),
        (
            "bch:31,21",
            2,
            &[Method::Fglm, Method::Online, Method::Euclid],
        ),
        (
            "zeros:15,0,1,3",
            2,
            &[Method::Fglm, Method::Online, Method::BerlekampMassey],
        ),
        ("qr:17", 2, &[Method::Fglm, Method::Online]),
        ("rs:7,3", 2, &[Method::Fglm, Method::Online]),
        (
            "bch:15,9 over GF(4)",
            2,
            &[
                Method::Fglm,
                Method::Online,
                Method::Euclid,
                Method::BerlekampMassey,
            ],
        ),
        (
            "bch:26,14 over 3",
            3,
            &[Method::Euclid, Method::BerlekampMassey],
        ),
        ("bch:255,191", 8, &[Method::Auto, Method::Euclid]),
    ];
    for (name, radius, methods) in cases {
        let code = code(name);
        for &method in methods {
            let decoder = code.decoder(method, &options()).unwrap();
            assert_corrects(&code, &*decoder, radius, 0..radius + 3, 3);
        }
    }
    let full = code("bch:31,21");
    let short = Code::Cyclic(full.as_cyclic().unwrap().shortened(18).unwrap());
    for method in [Method::Fglm, Method::Online, Method::Euclid] {
        let decoder = short.decoder(method, &options()).unwrap();
        assert_corrects(&short, &*decoder, 2, 0..5, 10);
    }
}

#[test]
fn list_decoding_equals_a_search() {
    for (name, radius) in [
        ("golay23", 4),
        ("golay11", 3),
        ("hamming:3", 3),
        ("rs:7,3", 3),
    ] {
        let code = code(name);
        let mut random = Random::from_seed(2);
        let words = codewords(&code);
        let decoder = OnlineDecoder::new(code.as_cyclic().unwrap(), &options()).unwrap();
        for weight in 0..=radius + 1 {
            let sent = codeword(&code, &mut random);
            let word = with_errors(&code, &sent, weight, &mut random);
            let near = words
                .iter()
                .filter(|c| distance(c, &word) <= radius)
                .cloned()
                .sorted_by_key(|c| (distance(c, &word), c.clone()));
            assert_eq!(
                decoder.list_decode(&word, radius).unwrap(),
                near.collect_vec()
            );
        }
    }
}

#[test]
fn the_ternary_golay_ideal_and_its_stored_form() {
    let [golay, other] = ["golay11", "qr:17"].map(|name| code(name).as_cyclic().unwrap().clone());
    let ideal = golay.syndrome_ideal(2).unwrap();
    let series = ideal.hilbert_series(&options()).unwrap();
    assert_eq!(series.degree(), 576u32.into());
    let decoder = FglmDecoder::new(&golay, &options()).unwrap();
    assert_eq!(decoder.basis()[0].to_string(), "x1^243+2*x1");
    let text = decoder.to_json().unwrap();
    let reloaded = FglmDecoder::from_json(&golay, &text).unwrap();
    assert_eq!(reloaded.basis(), decoder.basis());
    assert_eq!(
        reloaded.decode(&[0, 2, 0, 0, 0, 0, 0, 1, 0, 0, 0]),
        Ok(Some(vec![0; 11]))
    );
    let damaged = [
        (&golay, text[..200].to_string(), "truncated"),
        (&golay, text.replace("x1^243", "x1^242"), "altered"),
        (
            &golay,
            text.replace("\"version\": 1", "\"version\": 7"),
            "newer",
        ),
        (&other, text, "another code"),
    ];
    for (code, text, cause) in damaged {
        let error = FglmDecoder::from_json(code, &text).unwrap_err();
        assert!(error.to_string().contains(cause), "{cause}");
    }
}

/// One decoder sees words of every weight in a random order, so its traces both fit and fail to.
#[test]
fn online_decoding_does_not_depend_on_the_words_before() {
    let mut random = Random::from_seed(5);
    for name in ["golay23", "golay11", "bch:15,5", "qr:17", "rs:7,3"] {
        let code = code(name);
        let all = codewords(&code);
        let radius = code.distance(&options()).unwrap().radius();
        let decoder = code.decoder(Method::Online, &options()).unwrap();
        for _ in 0..200 {
            let weight = random.below(radius as u64 + 3) as usize;
            let word = with_errors(&code, &codeword(&code, &mut random), weight, &mut random);
            let near = all
                .iter()
                .find(|codeword| distance(codeword, &word) <= radius);
            assert_eq!(
                decoder.decode(&word).unwrap().as_ref(),
                near,
                "{name}: {word:?}"
            );
        }
    }
}
