//! Large primes, parameters, number fields, Z and Z/N, in every command.

use serde_json::json;

use crate::support::Desk;

const PARAMETRIC: &str = "x,y\nQQ(a,b)\na*x+y-1, x^2+b*y";

/// The bases are those of SymPy and Singular, and the second follows by expanding.
#[test]
fn each_kind_of_coefficients_gives_the_known_basis_and_reads_it_back() {
    let desk = Desk::new();
    for (field, order, system, start) in [
        (
            "18446744069414584321",
            "grevlex",
            "x*y-2, 3*x+y^2",
            "y^2+3*x,\nx*y+18446744069414584319,\nx^2+6148914689804861441*y\n",
        ),
        (
            "GF(2^255-19)",
            "lex",
            "(y+5)^3 = x, (x+7)^3 = 11",
            "y^9+45*y^8+900*y^7+10521*y^6+79380*y^5+401625*y^4+",
        ),
        (
            "QQ(a,b)",
            "lex",
            "a*x+y-1, x^2+b*y",
            "y^2+(a^2*b-2)*y+1,\nx+(1/a)*y+(-1/a)\n",
        ),
        (
            "GF(7)(t)",
            "grevlex",
            "t*x+y, x*y-t^2+1",
            "x+(1/t)*y,\ny^2+(t^3+6*t)\n",
        ),
        (
            "QQ[a]/(a^2-2)",
            "lex",
            "x^2+y^2-3, y-a*x",
            "y^2-2,\nx+(-1/2*a)*y\n",
        ),
        (
            "ZZ",
            "grevlex",
            "4*x+2*y, 6*x*y-3",
            "2*x+y,\n3*y^2+3,\nx*y^2+",
        ),
        ("ZZ/12", "grevlex", "4*x+2*y, 6*x*y-3", "3,\nx+2*y\n"),
        ("GF(2^8, 0x11d)", "grevlex", "x+a^8", "x+(a^4+a^3+a^2+1)\n"),
    ] {
        desk.put("system", format!("x,y\n{field}\n{system}"));
        let basis = desk.run(&format!("gb system --order {order}")).ok();
        assert!(
            basis.splitn(3, '\n').last().unwrap().starts_with(start),
            "{basis}"
        );
        for stored in [
            basis.clone(),
            desk.run(&format!("gb system --order {order} --format json"))
                .ok(),
        ] {
            desk.put("basis", stored);
            assert_eq!(desk.run(&format!("gb basis --order {order}")).ok(), basis);
            assert!(
                desk.run(&format!("check system basis --order {order}"))
                    .ok()
                    .contains("the reduced")
            );
        }
        desk.put("smaller", "x*y^5");
        desk.run("check system smaller")
            .fails(1, "not a Gröbner basis");
    }
}

#[test]
fn every_answer_over_parameters_says_where_it_holds() {
    let desk = Desk::new();
    desk.put("system", PARAMETRIC).put("other", "y-3");
    for command in [
        "gb system",
        "reduce system x",
        "info system",
        "staircase system",
        "eliminate system --vars x",
        "saturate system other",
    ] {
        let run = desk.run(&format!("{command} --format json"));
        assert!(
            run.err.contains("wherever none of these vanishes: a"),
            "{command}: {}",
            run.err
        );
        assert_eq!(run.json()["conditions"][0], "a");
    }
    for command in ["fan system", "orders system", "gb system --no-conditions"] {
        assert!(
            desk.run(command).err.contains("generic values"),
            "{command}"
        );
    }
    assert!(desk.run("gb system --no-conditions --format json").json()["conditions"].is_null());
    assert_eq!(
        desk.run("gb --vars x --parameters a -e x-a --format json")
            .json()["conditions"],
        json!([])
    );
    assert!(
        desk.run("gb --vars x -e x --format json")
            .json()
            .get("conditions")
            .is_none()
    );
}

#[test]
fn an_answer_without_conditions_says_that_it_is_generic() {
    let desk = Desk::new();
    desk.put("system", "x\nQQ(a)\na*x")
        .put("values", "a 1\n1 a\n2 2");
    for command in [
        "check system system",
        "fan system",
        "orders system",
        "bms values --field QQ(a)",
        "points values --field QQ(a)",
    ] {
        let run = desk.run(&format!("{command} --format json"));
        assert!(run.err.contains("generic values"), "{command}");
        assert_eq!(
            run.json().get("conditions"),
            Some(&json!(null)),
            "{command}"
        );
    }
}

#[test]
fn the_conditions_of_reduce_keep_its_polynomials_defined() {
    let desk = Desk::new();
    desk.put("system", "x\nQQ(a)\nx");
    let facts = desk.run("reduce system x/(a-1) --format json").json();
    assert_eq!(facts["conditions"], json!(["a-1"]));
}

#[test]
fn a_note_counts_the_conditions_that_it_has_no_room_for() {
    let run = Desk::new().run("gb --vars x --field QQ(a) -e a*((a+1)^100+1)*x-a");
    assert!(
        run.err.contains("1 too long to show") && run.err.len() < 200,
        "{}",
        run.err
    );
}

#[test]
fn declared_variables_become_parameters() {
    let desk = Desk::new();
    desk.put("system", PARAMETRIC)
        .put("plain", "a,x,b,y\n0\na*x+y-1, x^2+b*y");
    let basis = desk.run("gb plain --parameters a,b").ok();
    assert_eq!(basis, desk.run("gb system").ok());
    desk.put("basis", basis);
    desk.run("check plain basis --parameters a,b").ok();
    desk.run("eliminate plain --parameters a --vars a")
        .fails(2, "`a` belongs to the coefficients");
    desk.run("gb plain --parameters a,q")
        .fails(2, "--parameters: `q` does not occur");
    desk.run("gb plain --parameters a,b,x,y")
        .fails(2, "one variable must remain");
    desk.run("gb plain --parameters a --field ZZ")
        .fails(2, "parameters need Q or a prime");
}

#[test]
fn a_fault_is_shown_at_its_place() {
    let desk = Desk::new();
    for (text, status, message) in [
        (
            "x\n12\nx",
            2,
            "line 2, column 1: not a field: the characteristic 12 is not prime",
        ),
        ("x\n2^255-21\nx", 2, "line 2, column 1: not a field"),
        ("x\nQQ[a]/(a^2-4)\nx", 2, "it has the factor a"),
        (
            "x,a\nQQ(a)\nx",
            2,
            "line 1, column 3: `a` is both a variable and a parameter",
        ),
        (
            "x\nQQ(a)\nx+1/(a-a)",
            2,
            "line 3, column 5: the denominator `(a-a)` is zero",
        ),
        (
            "x\nQQ[a]/(a^2-2)\nx/(a^2-2)",
            2,
            "line 3, column 3: the denominator",
        ),
        (
            "x\nZZ/12\nx/5+x/2",
            2,
            "line 3, column 7: the denominator `2` has no inverse",
        ),
        ("x\nZZ/-4\nx", 2, "must be a natural number, not `-4`"),
        ("x\nGF(12)\nx", 2, "modulo 12 is ZZ/12"),
        ("x\nQQ[a,b]/(a^2-2,b^2-3)\nx", 2, "only one generator"),
        ("x\nGF(2^4423-1)\nx", 2, "more than 4096 bits"),
        ("x\nQQ[a]/(a^129-2)\nx", 2, "the limit is 128"),
        ("x\nQQ(a)\na^32768*x", 2, "limit of 32767"),
    ] {
        desk.pipe(text, "gb -").fails(status, message);
    }
}

#[test]
fn a_command_that_has_no_meaning_says_why() {
    let desk = Desk::new();
    desk.put("z", "x,y\nZZ\n2x, 3y")
        .put("system", PARAMETRIC)
        .put("values", "1 2");
    for command in [
        "info z",
        "solve z",
        "fan z",
        "orders z",
        "staircase z",
        "intersect z z",
        "reduce z x --cofactors",
        "gb z --order dynamic",
        "points values --field ZZ",
        "bms values --field ZZ/4",
    ] {
        desk.run(command).fails(2, "needs a field");
    }
    desk.run("gb z --algorithm f4").fails(2, "no field");
    desk.run("solve system")
        .fails(2, "depend on the values of the parameters");
    assert_eq!(desk.run("reduce z 7x-y").ok(), "x+2*y\n");
    assert_eq!(desk.run("eliminate z --vars x").ok(), "y\nZZ\n3*y\n");
}

#[test]
fn points_are_found_and_read_over_the_new_fields() {
    let desk = Desk::new();
    let minus_two = "170141183460469231731687303715884105725";
    desk.put("system", "x\nGF(2^127-1)\nx^2-4");
    let points = desk.run("solve system").ok();
    assert_eq!(points, format!("2\n{minus_two}\n"));
    assert!(
        desk.pipe(points, "points - --field 2^127-1")
            .ok()
            .ends_with("x1^2+170141183460469231731687303715884105723\n")
    );
    assert!(
        desk.pipe("a\n-a\n1/a*2", "points - --field QQ[a]/(a^2-2)")
            .ok()
            .ends_with("x1^2-2\n")
    );
    assert!(
        desk.pipe("0\n1/t", "points - --field QQ(t)")
            .ok()
            .ends_with("x1^2+(-1/t)*x1\n")
    );
}

#[test]
fn other_programs_get_the_coefficients_in_their_own_terms() {
    let desk = Desk::new();
    let export = |system, format| desk.pipe(system, &format!("gb - --format {format}")).ok();
    let greek = "x(1)\nQQ(α,β)\n(α-β^2)*x(1)+2*α, 0";
    assert_eq!(
        export(greek, "singular"),
        "// v1 is x(1), a1 is α, a2 is β\nring basisRing = (0,a1,a2), (v1), dp;\nideal basis =\n  v1+(2*a1/(a1-a2^2));\n"
    );
    assert!(export(greek, "latex").contains(r"+ \frac{2 {\alpha}}{{\alpha} - {\beta}^{2}}"));
    assert!(
        export("x\nQQ[a]/(a^2-2)\n3x-a+1", "latex")
            .contains(r"x + (- \frac{1}{3} a + \frac{1}{3})")
    );
    assert!(export("x\nZZ/12\nx", "singular").contains("(integer,12)"));
    assert!(export(greek, "macaulay2").contains("frac(QQ[a1,a2])"));
    desk.pipe("x\nZZ/12\nx", "gb - --format macaulay2")
        .fails(2, "unless N is prime");
}

#[test]
fn a_number_field_in_the_notation_of_books_is_not_silently_a_field_of_parameters() {
    let desk = Desk::new();
    desk.run("gb --vars x --field QQ(sqrt(2)) -e x^2-2")
        .fails(2, "QQ[a]/(a^2-2)");
    let run = desk.run("gb --vars x --field QQ(i) -e x-i");
    assert!(
        run.status == 0 && run.err.contains("QQ[i]/(i^2+1)"),
        "{run:?}"
    );
}
