//! Finding the parameters of a code from its words.

use escalier_algebra::Random;
use escalier_coding::{Code, CodeName, Packing, Roots, identify, identify_packed};
use itertools::Itertools;

use crate::support::*;

fn reed_solomon(name: &str, alphabet: &str, roots: Roots) -> Code {
    Code::named(name, Some(field(alphabet)), roots).unwrap()
}

#[test]
fn five_words_give_the_code_as_symbols_and_as_bytes() {
    let first = |exponent| Roots::new().with_first(exponent);
    let codes = [
        reed_solomon("rs:26,19", "GF(2^8, 0x11d)", first(0)),
        reed_solomon("rs:204,188", "GF(2^8, 0x11d)", first(0)),
        // The roots of CCSDS are powers of a^11, which is the symbol 173.
        reed_solomon(
            "rs:255,223",
            "GF(2^8, 0x187)",
            first(112).with_primitive(173),
        ),
        reed_solomon("rs:15,9", "GF(2^4, 0x19)", first(3)),
        code("bch:4200,4096"),
        CodeName::new("bch:4148,4096")
            .with_splitting_field(field("GF(2^13, 0x2027)"))
            .build()
            .unwrap(),
        code("bch:63,39"),
    ];
    let mut random = Random::from_seed(1);
    let parameters = |code: &Code| {
        (
            code.field().clone(),
            code.length(),
            code.as_cyclic().unwrap().generator().clone(),
        )
    };
    for code in codes {
        let words = (0..5).map(|_| codeword(&code, &mut random)).collect_vec();
        let candidates = identify(&words, None, &options()).unwrap();
        assert!(candidates[0].is_convincing());
        assert_eq!(
            parameters(&candidates[0].code().unwrap()),
            parameters(&code)
        );
        let packing = Packing::new(code.field().clone());
        for written in [packing.clone(), packing.with_reversed_bits()] {
            let blocks = words
                .iter()
                .map(|word| written.pack(word).unwrap())
                .collect_vec();
            let best = identify_packed(&blocks, None, &options())
                .unwrap()
                .remove(0);
            let found = best.code().unwrap();
            assert_eq!(
                (found.length(), found.dimension()),
                (code.length(), code.dimension())
            );
            let mut read = Packing::new(best.field);
            if best.has_reversed_bits {
                read = read.with_reversed_bits();
            }
            let unseen = written.pack(&codeword(&code, &mut random)).unwrap();
            assert!(found.contains(&read.unpack(&unseen, found.length()).unwrap()));
        }
    }
}

#[test]
fn every_candidate_holds_the_words_and_noise_convinces_of_none() {
    let mut random = Random::from_seed(2);
    for name in [
        "rs:7,5",
        "rs:12,10 over 13",
        "bch:15,11",
        "rs:20,19 over GF(2^8)",
        "bch:26,17 over 3",
    ] {
        let code = code(name);
        for count in [1, 2, 5] {
            let words = (0..count)
                .map(|_| codeword(&code, &mut random))
                .collect_vec();
            let candidates = identify(&words, None, &options()).unwrap();
            assert!(!candidates.is_empty(), "{name}");
            for candidate in candidates {
                let found = candidate.code().unwrap();
                assert!(
                    words.iter().all(|word| found.contains(word)),
                    "{candidate:?}"
                );
                assert_eq!(found.dimension(), candidate.dimension);
            }
        }
        let noise = (0..5)
            .map(|_| symbols(&code, code.length(), &mut random))
            .collect_vec();
        assert!(
            !identify(&noise, None, &options())
                .unwrap()
                .iter()
                .any(|candidate| candidate.is_convincing())
        );
    }
}
