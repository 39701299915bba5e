//! Words in hexadecimal and as raw bytes, and `code identify`.

use crate::support::Desk;

const SMALL: &str = "rs:8,4 --field GF(2^8)";

/// The data and the parity of the QR code of version 1-M that says HELLO WORLD.
const HELLO: &str = "205b0b78d172dc4d4340ec11ec11ec11c4232777ebd7e7e25d17";

#[test]
fn hexadecimal_is_read_as_people_write_it() {
    let desk = Desk::new();
    let encode = |text: &str| desk.pipe(text, &format!("code encode {SMALL} --hex"));
    // The parity is that of the Python package reedsolo.
    for text in [
        "deadbeef",
        "DE AD BE EF # four",
        "{0xde, 0xad, 0xbe, 0xef};",
        "de:ad:be:ef",
        "\n0xDEADBEEF\r\n",
    ] {
        assert_eq!(encode(text).ok(), "deadbeef2f40f6a6\n");
    }
    encode("deadbe").fails(2, "line 1: 4 symbols take 8 hexadecimal digits, not 6");
    encode("deadbeeg").fails(2, "is not hexadecimal");
    encode("0x1, 0x2, 0x34, 0x56, 0x78").fails(2, "leading zeros");
    encode("0x1,0x2,0x3,0x4,0x5,0x6,0x7,0x8").fails(2, "leading zeros");
    encode("dead??ef").fails(2, "erasure");
    desk.pipe("ff", "code encode bch:15,7 --hex")
        .fails(2, "bits after the 7 symbols");
    desk.pipe("080", "code encode rs:7,3 --hex").fails(2, "8");
    assert_eq!(desk.pipe("fe", "code encode bch:15,7 --hex").ok(), "fffe\n");
    assert_eq!(
        desk.pipe("7f", "code encode bch:15,7 --hex --reverse-bits")
            .ok(),
        "ff7f\n"
    );
}

#[test]
fn decoding_gives_messages_and_counts() {
    let desk = Desk::new();
    let words = "deadbeef2f40f6a6\n00adbeef2f40f600\nd?ad??ef2f40f6a7\n0001020304050607\n";
    let run = desk.pipe(
        words,
        &format!("code decode {SMALL} --hex --messages --count"),
    );
    assert_eq!(
        run.out,
        "deadbeef # 0 corrected\ndeadbeef # 2 corrected\ndeadbeef # 3 corrected\nFAIL\n"
    );
    run.fails(
        1,
        "corrected 5 symbols in 2 of 4 words\n1 of 4 words could not be decoded",
    );
    let json = desk
        .pipe(
            "1 2 3 0 0 1 4",
            "code decode rs:7,3 --messages --count --format json",
        )
        .json();
    assert_eq!(
        json,
        serde_json::json!({ "word": [1, 2, 3], "corrected": 1 })
    );
}

#[test]
fn a_stream_of_bytes_survives_damage_and_names_what_does_not() {
    let desk = Desk::new();
    let data: Vec<u8> = (0..300_000u32)
        .map(|i| (i.wrapping_mul(2_654_435_761) >> 24) as u8)
        .collect();
    desk.put("data", &data);
    let read = |name| std::fs::read(desk.path(name)).unwrap();
    for (code, message, block) in [
        ("rs:255,223", 223, 255),
        ("bch:4200,4096 --reverse-bits", 512, 525),
    ] {
        desk.run(&format!("code encode {code} --bytes data -o blocks"))
            .ok();
        let mut blocks = read("blocks");
        assert_eq!(
            blocks.len(),
            data.len() + data.len().div_ceil(message) * (block - message)
        );
        for place in (0..blocks.len()).rev().step_by(100) {
            blocks[place] ^= 4;
        }
        desk.put("damaged", &blocks)
            .run(&format!(
                "code decode {code} --bytes --messages damaged -o found"
            ))
            .ok();
        assert_eq!(read("found"), data);

        blocks[block..block + 40].fill(0x55);
        let run = desk
            .put("damaged", &blocks)
            .run(&format!("code decode {code} --bytes damaged -o found"));
        run.fails(1, &format!("block 2 (at byte {block}) is left unchanged"));
        let mut expected = read("blocks");
        expected[block..2 * block].copy_from_slice(&blocks[block..2 * block]);
        assert_eq!(read("found"), expected);
    }
    let run = desk.pipe("abc", &format!("code decode {SMALL} --bytes"));
    assert_eq!(run.out, "abc");
    run.fails(1, "leave no message");
    desk.run("code encode golay24 --bytes data")
        .fails(2, "does not fill whole bytes");
}

#[cfg(unix)]
#[test]
fn identify_prints_arguments_that_decode() {
    let desk = Desk::new();
    // One word leaves a chance that a root at either end is an accident.
    let run = desk.pipe(HELLO, "code identify --hex");
    assert!(run.err.contains("3 codes fit"));
    let arguments = run.out.lines().next().unwrap();
    assert_eq!(
        arguments,
        "rs:26,16 --field 'GF(2^8, 0x11d)' --first-root 0"
    );
    let damaged = HELLO.replace("ec", "00");
    let decoded = desk.shell(&format!(
        "echo {damaged} | $E code decode --hex {arguments}"
    ));
    assert_eq!(decoded.ok().trim(), HELLO);
    desk.pipe("1 0 0 0 0 0 0", "code identify")
        .fails(1, "no Reed–Solomon or BCH code");
    desk.pipe("0 0 0", "code identify")
        .fails(2, "zero lies in every code");
    desk.pipe("1 2 3\n1 2", "code identify").fails(2, "line 2");
    desk.pipe(HELLO, "code identify").fails(2, "--hex");
}
