//! The commands under `code`.

use std::io::{BufRead, BufReader, Write};

use crate::support::Desk;

#[test]
fn an_explanation_is_of_the_method_that_ran() {
    let desk = Desk::new();
    let explain = |word: &str, arguments: &str| {
        let run = desk.pipe(
            word,
            &format!("code decode repetition:3 --explain {arguments}"),
        );
        assert_eq!(run.out, "1 1 1\n");
        run.err
    };
    // The majority gives 0 0 0 at a weight of 4, and flipping all three leaves 1 + 2.
    for method in ["auto", "test-set"] {
        let steps = explain("1 2 -4", &format!("--soft --method {method}"));
        assert!(
            steps.contains("at weight 4: 0 0 0\n    add the minimal codeword x1*x2*x3: weight 3")
        );
        assert!(
            steps.contains("test set") && !steps.contains("normal form"),
            "{steps}"
        );
    }
    for (method, step) in [
        ("binomial", "monomial: x3\n  normal form, the error: x1*x2"),
        (
            "conti-traverso",
            "normal form of the syndrome, the error: x1*x2",
        ),
        ("lawrence", "Lawrence lifting, the codeword: 1 1 1"),
    ] {
        let steps = explain("1 2 -4", &format!("--soft --method {method}"));
        assert!(
            steps.contains(step) && !steps.contains("test set"),
            "{steps}"
        );
    }
    // With its erasures read as zeros, this word would decode to 0 0 0.
    let steps = explain("? ? 1", "--method binomial");
    assert!(
        steps.contains("best as: 1 1 1") && steps.contains("the error: 1\n"),
        "{steps}"
    );
}

#[test]
fn words_of_another_convention_get_a_note_and_decode_with_its_field() {
    let desk = Desk::new();
    // The Python package galois encodes 0, 1, …, 52 so, with its default RS(63, 53).
    let message = (0..53)
        .map(|symbol| symbol.to_string())
        .collect::<Vec<_>>()
        .join(" ");
    let word = format!("{message} 11 40 22 11 46 50 5 34 29 4\n");
    assert_eq!(
        desk.pipe(&word, "code decode rs:63,53 --field GF(2^6,a^6+a+1)")
            .ok(),
        word
    );
    let run = desk.pipe(&word, "code decode rs:63,53");
    assert!(
        ["--field", "--first-root", "--primitive"]
            .iter()
            .all(|flag| run.err.contains(flag))
    );
    run.fails(1, "1 of 1 words");
    let zero = "0 ".repeat(63);
    assert!(
        !desk
            .pipe(word + &zero, "code decode rs:63,53")
            .err
            .contains("--field")
    );
}

#[test]
fn words_are_encoded_and_decoded() {
    let desk = Desk::new();
    assert_eq!(
        desk.pipe("275", "code encode rs:7,3").ok(),
        "2 7 5 2 0 0 7\n"
    );
    let run = desk.pipe("2,7,6,2,0,4,7\n????007\n????00?\n", "code decode rs:7,3");
    assert_eq!(
        (run.status, &*run.out),
        (1, "2 7 5 2 0 0 7\n2 7 5 2 0 0 7\nFAIL\n")
    );
    let explained = desk.pipe("101", "code decode repetition:3 --explain");
    assert!(explained.out == "1 1 1\n" && explained.err.contains("by x1*x3 -> x2"));
    assert_eq!(
        desk.pipe(
            "1 -1 -2",
            "code decode repetition:3 --soft --positive-is-one --method lawrence"
        )
        .ok(),
        "0 0 0\n"
    );
    assert_eq!(
        desk.pipe("1000000", "code decode hamming:3 --list --radius 2")
            .ok()
            .matches(';')
            .count(),
        3
    );
}

#[test]
fn bad_words_and_codes_are_refused_with_their_place() {
    let desk = Desk::new();
    desk.pipe("101\n10", "code decode repetition:3")
        .fails(2, "line 2: 3 symbols are needed, not 2");
    desk.pipe("121", "code decode repetition:3")
        .fails(2, "line 1: symbol 2");
    desk.pipe("NaN 1 1", "code decode repetition:3 --soft")
        .fails(2, "line 1: value 1");
    desk.pipe("0,5 1,5 -1", "code decode repetition:3 --soft")
        .fails(2, "decimal comma");
    desk.put("h", "1 1 0\n0 1\n")
        .run("code info parity:h")
        .fails(2, "h: line 2");
    desk.run("code info rs:15,11 --primitive a^3")
        .fails(2, "its order is 5");
    desk.run("code decode bch:255,131 --method binomial")
        .fails(3, "`berlekamp-massey` would serve");
}

#[test]
fn the_extended_golay_code_has_its_known_parameters() {
    let info = Desk::new().run("code info golay24 --format json").json();
    assert_eq!(info["minimum_distance"], 8);
    assert_eq!(info["covering_radius"], 4);
    assert_eq!(info["weight_distribution"]["8"], 759);
}

#[test]
fn decoding_answers_each_word_before_the_next_arrives() {
    let mut child = Desk::new()
        .command("code decode repetition:3")
        .current_dir("/")
        .spawn()
        .unwrap();
    let mut input = child.stdin.take().unwrap();
    let mut lines = BufReader::new(child.stdout.take().unwrap()).lines();
    for (word, codeword) in [("101\n", "1 1 1"), ("100\r\n", "0 0 0")] {
        input.write_all(word.as_bytes()).unwrap();
        assert_eq!(lines.next().unwrap().unwrap(), codeword);
    }
    drop(input);
    assert!(child.wait().unwrap().success());
}

#[test]
fn shards_merge_to_the_unsplit_run() {
    let desk = Desk::new();
    let run = "code simulate golay24 --channel awgn --ebn0 0:2:1 --trials 1000 --seed 5";
    for shard in 0..3 {
        let threads = shard + 1;
        let command = format!("{run} --shard {shard}/3 --threads {threads} -o {shard}.csv");
        desk.run(&command).ok();
    }
    assert_eq!(
        desk.run("code merge 0.csv 1.csv 2.csv").ok(),
        desk.run(run).ok()
    );
    desk.run(&format!("{run} --shard 2/3 --format json -o 2.json"))
        .ok();
    desk.put(
        "1.tsv",
        format!("\u{feff}# moved\n{}", desk.read("1.csv").replace(',', "\t")),
    );
    assert_eq!(
        desk.run("code merge 0.csv 1.tsv 2.json").ok(),
        desk.run(run).ok()
    );
    desk.put("new", "rate,version\n0.5,2")
        .run("code merge new")
        .fails(2, "version 2, newer");
    desk.put("cut", desk.read("1.csv").replace(",333,", ",33,"))
        .run("code merge cut")
        .fails(2, "contradict");
    desk.put("typo", desk.read("1.tsv").replace("\t333\t", "\tn/a\t"))
        .run("code merge typo")
        .fails(2, "line 3, column `words`: invalid digit");
    desk.put("short", "rate,version\n\n# moved\n0.5")
        .run("code merge short")
        .fails(2, "line 4: 2 cells are needed, not 1");
    desk.run("code merge 0.csv 1.csv")
        .fails(2, "shard 2/3 is missing");
    desk.run("code merge 1.csv 1.csv").fails(2, "twice");
}

#[test]
fn codes_on_points_work_in_every_verb() {
    let desk = Desk::new();
    desk.put("points", "0 1 2 3 4 5 6 7\n")
        .put("scaled", "0 1 2 3 4\n1 1 1 2 2\n");
    assert_eq!(
        desk.pipe("3 2", "code encode grs:2,scaled --field 7").ok(),
        "3 5 0 4 1\n"
    );
    assert_eq!(
        desk.pipe("6 5 ? 4 1", "code decode grs:2,scaled --field 7 --messages")
            .ok(),
        "3 2\n"
    );
    // This is the [8, 2, 5] code of MacWilliams and Sloane, chapter 12, §3.
    let goppa = "goppa:x^2+x+1,points --splitting-field GF(8)";
    let facts = desk.run(&format!("code info {goppa} --format json")).json();
    assert_eq!(
        facts["weight_distribution"],
        serde_json::json!({ "0": 1, "5": 2, "6": 1 })
    );
    for code in [
        goppa,
        "grs:4,points --field 2 --splitting-field GF(8)",
        "alternant:2,points --splitting-field GF(8)",
    ] {
        assert!(
            desk.run(&format!(
                "code simulate {code} --channel bsc --p 0.1 --trials 100"
            ))
            .ok()
            .contains("100")
        );
    }
    let info = |polynomial| {
        desk.run(&format!(
            "code basis goppa:{polynomial},points --splitting-field GF(8)"
        ))
        .ok()
    };
    for polynomial in ["x^2+x+3", "x^2+1x+0x3"] {
        assert_eq!(info(polynomial), info("x^2+x+a+1"));
    }
    desk.run("code info goppa:x^2+x+1,points")
        .fails(2, "--splitting-field");
    desk.run("code info goppa:x^2+x+8,points --splitting-field GF(8)")
        .fails(2, "8 is no symbol");
    desk.run("code info grs:2,points").fails(2, "--field");
    desk.put("column", "12\n34\n");
    assert_eq!(
        desk.pipe("0 1", "code encode grs:2,column --field 37").ok(),
        "12 34\n"
    );
    desk.put("rows", "1 2\n3 4\n5 6\n")
        .run("code info grs:2,rows --field 7")
        .fails(2, "there are 3");
}

#[test]
fn a_shortened_reading_is_noted() {
    let run = Desk::new().run("code info bch:4200,4096");
    assert!(
        run.err
            .contains("is read as bch:8191,8087 shortened, which is designed for t = 8")
    );
    assert!(run.ok().contains("corrects: 8"));
}

#[test]
fn a_primitive_element_that_is_a_number_is_a_symbol() {
    for primitive in ["3", "+3", "0x3", "a+1"] {
        let run = Desk::new().pipe(
            "1 2 3",
            &format!("code encode rs:7,3 --primitive {primitive}"),
        );
        assert_eq!(run.ok(), "1 2 3 5 7 0 4\n");
    }
}

#[test]
fn the_coefficients_of_a_generator_are_symbols() {
    let desk = Desk::new();
    // With a^3 = a + 1, this is (x − a)(x − a^2)(x − a^3)(x − a^4).
    let by_generator = "code encode cyclic:7,x^4+3x^3+x^2+2x+3 --field GF(8)";
    assert_eq!(
        desk.pipe("2 7 5", by_generator).ok(),
        desk.pipe("2 7 5", "code encode rs:7,3").ok()
    );
    for number in ["1011", "13", "0xb"] {
        desk.run(&format!("code info cyclic:7,{number}"))
            .fails(2, "not a number");
    }
}

#[test]
fn a_reed_muller_code_knows_its_distance() {
    let desk = Desk::new();
    // RM(r, m) has distance 2^(m − r). The first is small enough for its weights to confirm that.
    let small = desk.run("code info rm:2,5 --format json").json();
    assert_eq!(small["minimum_distance"], 8);
    let weights = small["weight_distribution"].as_object().unwrap();
    assert_eq!(weights.keys().nth(1).unwrap(), "8");
    let large = desk.run("code info rm:3,8 --format json").json();
    assert_eq!(large["minimum_distance"], 32);
}
