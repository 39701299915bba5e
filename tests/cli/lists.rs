//! Lists of codewords.

use itertools::Itertools;

use crate::support::Desk;

/// The codewords of the code with this `name`, whose messages have `dimension` symbols below `size`.
fn codewords(desk: &Desk, name: &str, size: u64, dimension: usize) -> Vec<String> {
    let messages = (0..dimension).map(|_| 0..size).multi_cartesian_product();
    let messages = messages.map(|message| message.iter().join(" ")).join("\n");
    let encoded = desk.pipe(messages, &format!("code encode {name}")).ok();
    encoded.lines().map(String::from).collect()
}

#[test]
fn a_list_has_the_codewords_within_the_radius_nearest_first() {
    let desk = Desk::new();
    desk.put("points", "0 1 2 3 4 5 6\n1 2 3 1 2 3 6");
    for (name, size) in [("rs:7,2", 8), ("grs:2,points --field 7", 7)] {
        let codewords = codewords(&desk, name, size, 2);
        for (word, radius) in [
            ("1 2 3 4 0 0 0", 4),
            ("1 2 ? 4 0 0 0", 3),
            ("? 5 ? 1 ? 6 2", 1),
        ] {
            let distance = |codeword: &str| {
                let symbols = word.split(' ').zip(codeword.split(' '));
                symbols.filter(|(a, b)| a != b && *a != "?").count()
            };
            let near = codewords
                .iter()
                .filter(|codeword| distance(codeword) <= radius);
            let expected = near
                .sorted_by_key(|codeword| (distance(codeword), *codeword))
                .collect_vec();
            let arguments = format!(
                "code decode {name} --list --radius {radius} --method guruswami-sudan --format json"
            );
            // A word with an empty list is not decoded, which is `null`.
            let list: Option<Vec<Vec<u64>>> =
                serde_json::from_str(&desk.pipe(word, &arguments).out).unwrap();
            let list = list
                .iter()
                .flatten()
                .map(|codeword| codeword.iter().join(" "))
                .collect_vec();
            assert_eq!(list.iter().collect_vec(), expected, "{name}: {word}");
        }
    }
}

#[test]
fn a_word_with_120_errors_is_recovered_by_default() {
    let desk = Desk::new();
    let sent = desk
        .pipe((100..163).join(" "), "code encode rs:255,63")
        .ok();
    let damage = |(j, symbol): (usize, &str)| {
        let error = if j % 2 == 0 && j < 240 { j + 1 } else { 0 };
        symbol.parse::<usize>().unwrap() ^ error
    };
    let word = sent.split_whitespace().enumerate().map(damage).join(" ");
    assert_eq!(desk.pipe(&word, "code decode rs:255,63").out, "FAIL\n");
    assert_eq!(
        desk.pipe(&word, "code decode rs:255,63 --list --radius 120")
            .ok(),
        sent
    );
}

#[test]
fn a_radius_out_of_reach_is_refused_with_the_largest() {
    let desk = Desk::new();
    let list = |word: &str, code: &str, radius: usize| {
        desk.pipe(
            word,
            &format!("code decode {code} --method guruswami-sudan --list --radius {radius}"),
        )
    };
    // The bounds are 7 − √7 and 6 − √6.
    list("", "rs:7,2", 5).fails(2, "the largest radius that guruswami-sudan can decode is 4");
    list("1 2 ? 4 0 0 0", "rs:7,2", 4).fails(
        2,
        "line 1: radius 4 is past the Johnson bound of 3 with 1 erasure",
    );
    list("", "rs:255,63", 129).fails(
        3,
        "the largest radius that guruswami-sudan can decode is 12",
    );
    // Products are some thousand times slower in this field, and the polynomial through 131,071 points is slow in any.
    list("", "rs:255,63 --field GF(7^20)", 124).fails(3, "can decode is 12");
    list("", "rs:131071,131039", 2).fails(3, "at any radius");
    desk.pipe(
        "0000000000000000000011?",
        "code decode golay23 --list --radius 3",
    )
    .fails(2, "line 1: the method online lists no words with erasures");
    list("", "golay24", 2).fails(2, "list decoding needs");
    desk.run("code decode rs:7,2 --method guruswami-sudan")
        .fails(2, "needs --list");

    let by_default = desk.pipe("0 0 0 0 0 0 0", "code decode rs:7,2 --list --radius 5");
    assert!(
        by_default
            .err
            .contains("can decode is 4; the method online")
    );
    assert_eq!(by_default.ok(), "0 0 0 0 0 0 0\n");
}

#[test]
fn the_steps_of_a_list_are_explained() {
    let run = Desk::new().pipe(
        "1 2 3 4 0 0 0",
        "code decode rs:7,2 --list --radius 4 --explain",
    );
    // At multiplicity 2 there are 21 conditions on 21 monomials, and at 3 there are 42 on 45.
    for step in [
        "multiplicity: 3",
        "interpolation:",
        "f = 0: a codeword at distance 4",
    ] {
        assert!(run.err.contains(step), "{run:?}");
    }
}
