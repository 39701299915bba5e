//! Codes as data sheets name them, on blocks of bytes.

use escalier_algebra::Random;
use escalier_coding::{BlockLayout, Code, CodeName, Method, Packing};
use itertools::Itertools;

use crate::support::*;

#[test]
fn bch_parity_is_that_of_bchlib() {
    let message = (0..16)
        .flat_map(|byte| (0..8).rev().map(move |bit| byte >> bit & 1))
        .collect_vec();
    for (modulus, parity) in [
        ("0x201b", "414f18aee806c2c1e2a53ee321"),
        ("0x2027", "a335c23193e6249da34bc96d16"),
    ] {
        let name = CodeName::new("bch:m=13,t=8")
            .with_splitting_field(field(&format!("GF(2^13, {modulus})")));
        let code = name
            .build()
            .unwrap()
            .as_cyclic()
            .unwrap()
            .shortened(232)
            .unwrap();
        let word = Packing::new(field("2"))
            .hexadecimal(&code.encode(&message).unwrap())
            .unwrap();
        assert_eq!(word, format!("000102030405060708090a0b0c0d0e0f{parity}"));
    }
}

#[test]
fn a_length_that_is_not_cyclic_is_shortened_if_one_code_fits() {
    let generator = |name| code(name).as_cyclic().unwrap().generator().clone();
    assert_eq!(generator("bch:4200,4096"), generator("bch:m=13,t=8"));
    assert_eq!(code("bch:4200,4096").length(), 4200);
    let error = |name: &str| name.parse::<Code>().unwrap_err().to_string();
    // 12 parity bits correct 2 errors with m = 6, and 1 with m = 12.
    assert!(error("bch:44,32").contains("bch:m=6,t=2 and bch:m=12,t=1"));
    assert!(error("bch:32,21").contains("bch:31,21 with a parity bit"));
    assert!(error("bch:4200,4199").contains("no shortened BCH code"));
    assert!(error("bch:m=4,t=8").contains("corrects 8 errors"));
}

/// Blocks, full and short, must behave as the words of the shortened code do under the decoder of symbols.
#[test]
fn blocks_are_packed_words() {
    let mut random = Random::from_seed(1);
    let names = [
        "bch:4200,4096",
        "bch:m=8,t=4",
        "bch:m=5,t=2",
        "bch:m=10,t=13",
        "bch:m=6,t=1",
        "bch:51,35",
        "golay23",
        "rs:255,223",
        "rs:26,19 over GF(2^8)",
        "rs:15,11",
        "rs:63,53",
        "rs:40,30 over GF(2^10)",
        "rs:30,20 over 31",
    ];
    for (name, is_reversed) in names.into_iter().cartesian_product([false, true]) {
        let mut packing = Packing::new(code(name).field().clone());
        if is_reversed {
            packing = packing.with_reversed_bits();
        }
        let layout = BlockLayout::new(&code(name), packing.clone()).unwrap();
        let mut encoder = layout.encoder();
        let mut decoder = layout.decoder(Method::Auto, &options()).unwrap();
        let full = layout.code().as_cyclic().unwrap();
        let radius = layout.code().distance(&options()).unwrap().radius();
        for dimension in [full.dimension(), 8] {
            let short = Code::Cyclic(
                full.shortened(full.length() - full.dimension() + dimension)
                    .unwrap(),
            );
            for weight in (0..=radius + 2).flat_map(|weight| [weight; 4]) {
                let sent = codeword(&short, &mut random);
                let message = packing.pack(&sent[..dimension]).unwrap();
                let mut block = Vec::new();
                encoder.encode(&message, &mut block).unwrap();
                assert_eq!(block, packing.pack(&sent).unwrap(), "{name}");
                let received = with_errors(&short, &sent, weight, &mut random);
                block = packing.pack(&received).unwrap();
                let count = decoder.correct(&mut block).unwrap();
                let found = packing.unpack(&block, sent.len()).unwrap();
                assert_eq!(distance(&found, &received), count.unwrap_or(0), "{name}");
                if weight <= radius {
                    assert_eq!((&found, count), (&sent, Some(weight)), "{name}");
                    let mut messages = Vec::new();
                    layout.append_message(&block, &mut messages).unwrap();
                    assert_eq!(messages, message);
                } else if let Some(count) = count {
                    assert!(short.contains(&found) && count <= weight, "{name}");
                    assert!(
                        count <= radius
                            || layout.code().best_method(&options()) == Ok(Method::Binomial),
                        "{name}"
                    );
                }
            }
        }
    }
}
