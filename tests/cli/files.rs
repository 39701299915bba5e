//! Input files as people and other programs write them.

use crate::support::Desk;

/// The same text as editors and systems save it.
fn saved_forms(text: &str) -> Vec<Vec<u8>> {
    let utf16 = |mark: &str, bytes: fn(u16) -> [u8; 2]| {
        format!("{mark}{text}")
            .encode_utf16()
            .flat_map(bytes)
            .collect()
    };
    let plain = [
        format!("\u{feff}{text}"),
        text.replace('\n', "\r\n"),
        text.replace('\n', "\r"),
        text.replace(' ', "\t"),
        text.replace('\n', " # note\n\n"),
        text.trim_end().into(),
    ];
    let others = [
        utf16("\u{feff}", u16::to_le_bytes),
        utf16("\u{feff}", u16::to_be_bytes),
        utf16("", u16::to_le_bytes),
        [b"# caf\xe9\n", text.as_bytes()].concat(),
    ];
    plain
        .map(String::into_bytes)
        .into_iter()
        .chain(others)
        .collect()
}

#[test]
fn every_kind_of_file_reads_the_same_however_it_is_saved() {
    let kinds = [
        ("x, y\n7\nx^2 + y,\nx*y - 1\n", "gb f.mat"),
        ("1 1 0\n0 1 1\n", "code info parity:f.mat"),
        ("1 0 1\n0 0 1\n", "code decode repetition:3 f.mat"),
        ("1 2 3\n4 5\n6\n", "bms f.mat --field 7"),
        ("1 2\n3 4\n", "points f.mat --field 7"),
        ("1 3\n1 2 3\n", "lattice markov f"),
    ];
    let desk = Desk::new();
    for (text, command) in kinds {
        let expected = desk.put("f.mat", text).run(command).ok();
        for bytes in saved_forms(text) {
            let output = desk.put("f.mat", &bytes).run(command).ok();
            assert_eq!(output, expected, "{bytes:?}");
        }
    }
}

#[test]
fn matrices_are_read_in_the_notations_of_other_programs() {
    let forms = [
        "110\n011",
        "Parity checks\nc1,c2,c3\n1,1,0,\n\"0\",\"1\",\"1\",\n,,",
        "sep=;\n1;1;0\n0;1;1",
        "H = np.array([[1, 1, 0],\n    [0, 1,\n 1]], dtype=int)",
        "[[1. 1. 0.]\n [0. 1. 1.]]",
        "H = [1 1 0; 0 1 1]; % checks",
        "H = [1, 1, 0;\n 0, 1, 1\n];",
        "H := [ [ 1, 1, 0 ], [ 0, 1, 1 ] ];;",
        "H := [ [ 1, 1, 0 ], [ 0, 1, 1 ] ] * Z(2);;",
        "H := [[1,1,0],[0,1,1]]*One(GF(2));",
        "[ [ Z(2)^0, Z(2)^0, 0*Z(2) ], [ 0*Z(2),\n Z(2)^0, Z(2)^0 ] ]",
        "```text\n1 1 0\n0 1 1\n```",
        "0,1,2\n1,1,0\n0,1,1",
        "[1 1|0]\n[---+-]\n[0 1|1]",
        "| a | b | c |\n|---|:-:|---|\n| 1 | 1 | 0 |\n| 0 | 1 | 1 |",
        "matrix {{1, 1, 0}, {0, 1, 1}}",
        "GF([[1, 1, 0],\n    [0, 1, 1]], order=2)",
        "H = [1 1 ...\n 0; 0 1 1]",
        "[[np.int64(1), np.int64(1), 0], [0, 1, np.float64(1.0)]]",
        "Checks of the [3,1] code (binary)\n1 1 0\n0 1 1",
        "1 1 0\n0 1 1\n1 0 1",
        "1.0e+00 0.1E1 0.0e+00\n0 1 1",
        "3 2\n2 2\n1 2 1\n2 2\n1 0\n1 2\n2 0\n1 2\n2 3",
    ];
    let desk = Desk::new();
    for text in forms {
        assert_eq!(
            desk.put("h", text).pipe("1", "code encode parity:h").ok(),
            "1 1 1\n",
            "{text}"
        );
    }
}

#[test]
fn a_matrix_with_two_readings_or_none_is_refused() {
    let desk = Desk::new();
    desk.put("h", "#N/A,1,0\n0,1,1")
        .run("code info parity:h")
        .fails(2, "line 1: symbol 1");
    desk.put("h", "[[1, 1, 0],\n [0, 1, 1],\n")
        .run("code info parity:h")
        .fails(2, "line 1: a bracket is never closed");
    for (text, cause) in [
        ("H = [1 0; 1 1; 0 1]';", "transposes"),
        ("TransposedMat([[1,0],[1,1]])", "`TransposedMat` may change"),
        ("H = 2*[1 0; 1 1]", "`2*` may change"),
        ("1 1 0; 0 1 1", "two values or two rows"),
        (",a,b\n0,1,1\n1,0,1", "values or row numbers"),
        ("l100\n0110", "line 1"),
        ("1 1 0\u{2028}0 1 1", "line separators"),
        ("GF([[1, 1]], order=3)", "see --field"),
    ] {
        desk.put("h", text)
            .run("code info parity:h")
            .fails(2, cause);
    }
    desk.put("h", "l 1 0\n0 1 1")
        .run("code info parity:h")
        .fails(2, "line 1: symbol 1");
}

#[test]
fn brackets_and_counting_rows_are_read_as_values() {
    let desk = Desk::new();
    assert_eq!(
        desk.pipe("[1 1 1\n 0 1]\n[0 0 0 0\n 1]", "code decode repetition:5")
            .ok(),
        "1 1 1 1 1\n0 0 0 0 0\n"
    );
    assert_eq!(
        desk.put("p.mat", "[[1, 2]]").run("lattice markov p").ok(),
        "1 2\n2 -1\n"
    );
    desk.pipe("0,1,2", "code encode rs:7,3")
        .fails(0, "line 1 is taken as values");
}

#[test]
fn headers_may_come_from_flags_or_from_msolve() {
    let desk = Desk::new();
    let expected = "x,y\n7\ny+1,\nx+6\n";
    assert_eq!(
        desk.pipe("x**2 + y\nx = 1", "gb - --vars x,y --field 7")
            .ok(),
        expected
    );
    assert_eq!(
        desk.pipe("x,y\n0\nx^2+y, x-1", "gb - --field GF(7)").ok(),
        expected
    );
    assert_eq!(
        desk.pipe(
            "#---\n#field characteristic: 7\n#variable order:       x, y\n[1*y^1+1,\n1*x^1+6]:\n",
            "gb -"
        )
        .ok(),
        expected
    );
    desk.pipe("x^2 + y\nx - 1", "gb -")
        .fails(2, "pass --vars and --field");
}

#[test]
fn the_field_flag_overrides_a_header_that_we_cannot_use() {
    let desk = Desk::new();
    for name in ["6", "RR", "RR(t)", "GF(2^9999)"] {
        desk.put("f", format!("x,y\n{name}\nx - 8"));
        assert_eq!(desk.run("gb f").status, 2);
        assert_eq!(desk.run("gb f --field 7").ok(), "x,y\n7\nx+6\n");
        assert_eq!(desk.run("gb f --field 7 --vars y,x").ok(), "y,x\n7\nx+6\n");
        assert_eq!(desk.run("gb f --field 7 --vars x,z").ok(), "x,z\n7\nx+6\n");
        assert!(desk.run("check f f --field 7").ok().starts_with("yes"));
    }
    assert_eq!(
        desk.pipe("x\nR", "gb - --field 7 --vars x,R").ok(),
        "x,R\n7\nR,\nx\n"
    );
}

#[test]
fn utf16_without_a_mark_may_start_with_any_letter() {
    let desk = Desk::new();
    for name in ["α", "Ω", "ж", "ℓ", "Ā", "一", "𝑥"] {
        let text = format!("{name},y\n0\n{name}-y\n");
        for order in [u16::to_le_bytes, u16::to_be_bytes] {
            let bytes: Vec<u8> = text.encode_utf16().flat_map(order).collect();
            assert_eq!(desk.put("f", bytes).run("gb f").ok(), text);
        }
    }
    desk.put("f", "x,y\n0\nx-y\0, x+y+1, x*y")
        .run("gb f")
        .fails(2, "zero byte");
}

#[test]
fn julias_fractions_are_no_comments_in_a_table() {
    let desk = Desk::new();
    assert_eq!(
        desk.pipe("1//1st word", "code encode repetition:2").ok(),
        "1 1\n"
    );
    assert_eq!(
        desk.pipe("1//2 -3//4 // note", "points - --field QQ").ok(),
        "x1,x2\n0\nx2+3/4,\nx1-1/2\n"
    );
}

#[test]
fn alist_files_are_read_padded_or_not_and_checked_before_anything_is_built() {
    let desk = Desk::new();
    let encode = |name: &str, text: &str| {
        desk.put(name, text).pipe(
            "1 1",
            &format!("code encode parity:{name} --max-memory 50M"),
        )
    };
    // The rows 1 1 0 0 and 0 1 1 0, whose last column is empty.
    let head = "4 2\n2 2\n1 2 1 0\n2 2\n";
    for name in ["h", "h.alist"] {
        for lists in ["1 0\n1 2\n2 0\n0 0\n1 2\n2 3", "1\n1 2\n2\n\n1 2\n2 3"] {
            assert_eq!(encode(name, &format!("{head}{lists}")).ok(), "1 1 1 1\n");
        }
        for (lists, cause) in [
            ("1\n1 2\n2\n1 2\n2 4", "contradict"),
            (
                "1\n1 2\n3\n1 2\n2 3",
                "line 7: expected 1 distinct positions from 1 to 2",
            ),
            ("1\n1 1\n2\n1 2\n2 3", "line 6: expected 2 distinct"),
            ("1\n1 2\n2\n1 2", "call for 8 positions"),
            ("1 3\n1 2 2 1\n2 1\n1 3 2 2\n2 1 3 1", "q-ary alist"),
        ] {
            encode(name, &format!("{head}{lists}")).fails(2, cause);
        }
        encode(name, "2 1 4\n1 2\n1 1\n2\n1 3\n1 2\n1 3 2 2").fails(2, "q-ary alist");
    }
    // Either matrix would pass the memory limit, and so end with another message.
    let empty = |size: usize, lists: &str| {
        let weights = "0 ".repeat(size);
        format!(
            "{size} {size}\n0 0\n{weights}\n{weights}\n{lists}{}",
            "0\n".repeat(2 * size - 1)
        )
    };
    encode("h", &empty(9000, "0\n")).fails(3, "at most 8192 positions");
    encode("h", &empty(8000, "1\n")).fails(2, "call for 0 positions");
    encode("h.alist", "4000000000 4000000000\n1 1\n1\n1\n1").fails(2, "sizes of this alist");
}

#[test]
fn entries_mean_what_they_do_in_their_field() {
    let desk = Desk::new();
    let encode = |text: &str, field: &str| {
        desk.put("g", text)
            .pipe("1", &format!("code encode generator:g --field {field}"))
    };
    assert_eq!(encode("1 -1 0", "3").ok(), "1 2 0\n");
    // In GAP, Z(7) is 3, and Z(4) is Z(16)^5 with Z(16)^4 = Z(16) + 1.
    assert_eq!(encode("[[Z(7), Z(7)^2]]", "7").ok(), "3 2\n");
    assert_eq!(
        encode("[[Z(2^4), Z(2^2), Z(2)^0]]", "GF(16)").ok(),
        "2 6 1\n"
    );
    encode("1 -1 0", "2").fails(2, "symbol 2");
    encode("[[Z(8), 1]]", "GF(16)").fails(2, "symbol 1");
    encode("[[Z(8), 1]]", "GF(8,a^3+a^2+1)").fails(2, "symbol 1");
    encode("[[1, 1]]*Z(3)^0", "2").fails(2, "see --field");
    encode("a a+1 1\n1 0 1", "GF(4)").fails(2, "line 1: symbol 1");
    assert_eq!(encode("a,b,c\n1,2,3", "GF(4)").ok(), "1 2 3\n");
    assert_eq!(desk.pipe("-1", "points - --field 7").ok(), "x1\n7\nx1+1\n");
    desk.pipe("1 a3", "points - --field GF(256)")
        .fails(2, "value 2");
}

#[test]
fn many_distinct_points_are_read_within_five_times_their_size() {
    let desk = Desk::new();
    let text: String = (0..100_000)
        .map(|n| format!("{n} {n}/7 0.{n}1\n"))
        .collect();
    let limit = 5 * text.len();
    desk.put("points", text)
        .run(&format!("points points --field QQ --max-memory {limit}"))
        .fails(3, "the ideal of 100000 points would need");
}

#[test]
fn a_polynomial_argument_may_start_with_a_minus() {
    let desk = Desk::new();
    assert_eq!(desk.run("gb --vars e,o -e -e+1 -o+2 -o out").ok(), "");
    assert_eq!(desk.read("out"), "e,o\n0\no-2,\ne-1\n");
    assert_eq!(
        desk.pipe(desk.read("out"), "reduce - -e*o --cofactors -3")
            .ok()
            .lines()
            .count(),
        2
    );
    assert_eq!(desk.run("reduce --order lex out -e*o").ok(), "-2\n");
}

#[test]
fn what_a_spreadsheet_leaves_in_doubt_is_not_guessed() {
    let desk = Desk::new();
    let points = |text: &str| desk.pipe(text, "points - --field QQ");
    for same in ["\"1,25\",2", "1,250;2", "x,y,\n1.25,2,"] {
        assert_eq!(points(same).ok(), "x1,x2\n0\nx2-2,\nx1-5/4\n");
    }
    points("\"1,250\",2").fails(2, "`1,250` can be 1.250 or 1250");
    points("1,5;2\n1.250;3").fails(2, "line 2: numbers have both commas and points");
    points("x,y\n1,\n2,").fails(2, "line 2: value 2 is missing");
    desk.pipe(b"\xe1\n0\n\xe1", "gb -")
        .fails(0, "line 1 is not UTF-8");
    desk.put("P.MAT", "1 2\n1 1").put("P.COST", "1 2\n1 0");
    assert_eq!(desk.run("lattice groebner P.MAT").ok(), "1 2\n1 -1\n");
}
