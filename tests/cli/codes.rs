use std::io::{BufRead, BufReader, Write};

use crate::support::Desk;

#[test]
fn words_are_encoded_decoded_and_refused_by_line() {
    let desk = Desk::new();
    assert_eq!(desk.pipe("275", "code encode rs:7,3").ok(), "2 7 5 2 0 0 7\n");
    let run = desk.pipe("2,7,6,2,0,4,7\n????007\n????00?\n", "code decode rs:7,3");
    assert_eq!((run.status, &*run.out), (1, "2 7 5 2 0 0 7\n2 7 5 2 0 0 7\nFAIL\n"));
    let explained = desk.pipe("101", "code decode repetition:3 --explain");
    assert!(explained.out == "1 1 1\n" && explained.err.contains("by x1*x3 -> x2"));
    assert_eq!(
        desk.pipe("1 -1 -2", "code decode repetition:3 --soft --positive-is-one --method lawrence")
            .ok(),
        "0 0 0\n"
    );
    assert_eq!(
        desk.pipe("1000000", "code decode hamming:3 --list --radius 2").ok().matches(';').count(),
        3
    );
    desk.pipe("101\n10", "code decode repetition:3")
        .fails(2, "line 2: 3 symbols are needed, not 2");
    desk.pipe("121", "code decode repetition:3").fails(2, "line 1: symbol 2");
    desk.pipe("NaN 1 1", "code decode repetition:3 --soft").fails(2, "line 1: value 1");
    desk.pipe("0,5 1,5 -1", "code decode repetition:3 --soft").fails(2, "decimal comma");
    desk.put("h", "1 1 0\n0 1\n").run("code info parity:h").fails(2, "h: line 2");
    desk.run("code info rs:15,11 --primitive a^3").fails(2, "its order is 5");
    desk.run("code decode bch:255,131 --method binomial")
        .fails(3, "`berlekamp-massey` would serve");
    let info = desk.run("code info golay24 --format json").json();
    assert!(
        info["minimum_distance"] == 8
            && info["covering_radius"] == 4
            && info["weight_distribution"]["8"] == 759
    );
}

#[test]
fn decoding_answers_each_word_before_the_next_arrives() {
    let mut child =
        Desk::new().command("code decode repetition:3").current_dir("/").spawn().unwrap();
    let (mut input, mut lines) =
        (child.stdin.take().unwrap(), BufReader::new(child.stdout.take().unwrap()).lines());
    for (word, codeword) in [("101\n", "1 1 1"), ("100\r\n", "0 0 0")] {
        input.write_all(word.as_bytes()).unwrap();
        assert_eq!(lines.next().unwrap().unwrap(), codeword);
    }
    drop(input);
    assert!(child.wait().unwrap().success());
}

#[test]
fn shards_merge_to_the_unsplit_run() {
    let (desk, run) =
        (Desk::new(), "code simulate golay24 --channel awgn --ebn0 0:2:1 --trials 1000 --seed 5");
    (0..3).for_each(|shard| {
        _ = desk
            .run(&format!("{run} --shard {shard}/3 --threads {} -o {shard}.csv", shard + 1))
            .ok()
    });
    assert_eq!(desk.run("code merge 0.csv 1.csv 2.csv").ok(), desk.run(run).ok());
    desk.run(&format!("{run} --shard 2/3 --format json -o 2.json")).ok();
    desk.put("1.tsv", format!("\u{feff}# moved\n{}", desk.read("1.csv").replace(',', "\t")));
    assert_eq!(desk.run("code merge 0.csv 1.tsv 2.json").ok(), desk.run(run).ok());
    desk.put("new", "rate,version\n0.5,2").run("code merge new").fails(2, "version 2, newer");
    desk.put("cut", desk.read("1.csv").replace(",333,", ",33,"))
        .run("code merge cut")
        .fails(2, "contradict");
    desk.run("code merge 0.csv 1.csv").fails(2, "shard 2/3 is missing");
    desk.run("code merge 1.csv 1.csv").fails(2, "twice");
}
