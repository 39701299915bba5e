//! The commands on systems, lattices, arrays and points.

use escalier::{FiniteField, GaloisField, Lex, PolynomialRing, Ring, SystemFile};
use itertools::iproduct;
use serde_json::json;

use crate::support::Desk;

#[test]
fn the_golay_basis_vanishes_on_its_points_and_leaves_as_many_monomials() {
    let desk = Desk::new();
    let text = desk
        .run("gb @/examples/systems/golay.ms --order lex --threads 1")
        .ok();
    assert_eq!(
        text,
        desk.run("gb @/examples/systems/golay.ms --order lex --threads 3")
            .ok()
    );
    let field = GaloisField::new(2, 11).unwrap();
    let file = SystemFile::parse(&text).unwrap();
    let basis = file
        .polynomials(&PolynomialRing::new(field.clone(), file.variables(), Lex).unwrap())
        .unwrap();
    assert_eq!(
        basis.iter().map(|g| g.terms().len()).collect::<Vec<_>>(),
        [2, 42, 2, 28, 8, 2, 4]
    );
    let locations: Vec<u64> = (0..1 << field.degree())
        .filter(|z| field.pow(z, 24) == *z)
        .collect();
    for (&a, &b, &c) in iproduct!(&locations, &locations, &locations) {
        assert!(
            basis
                .iter()
                .all(|g| g.evaluate(&[a, b, c, a ^ b ^ c]) == Ok(0))
        );
    }
    let standard = iproduct!(0..24, 0..24, 0..2048).filter(|&(z2, z1, x)| {
        !basis
            .iter()
            .any(|g| g.terms()[0].0.divides(&[0, z2, z1, x]))
    });
    assert_eq!(standard.count(), 24 * 24 * 24);
}

#[test]
fn check_accepts_the_golay_basis_and_finds_a_changed_exponent() {
    let desk = Desk::new();
    let text = desk.run("gb @/examples/systems/golay.ms --order lex").ok();
    desk.put("basis.ms", &text)
        .put("wrong.ms", text.replace("x1^256", "x1^255"));
    assert!(
        desk.run("check @/examples/systems/golay.ms basis.ms --order lex")
            .ok()
            .starts_with("yes: the reduced")
    );
    let refusal = desk.run("check @/examples/systems/golay.ms wrong.ms --order lex");
    assert!(refusal.status == 1 && refusal.out.contains("element 5 is not in the ideal"));
}

#[test]
fn operations_on_ideals_give_what_their_definitions_do() {
    let desk = Desk::new();
    desk.put("a.ms", "x,y\n0\nx^2*y, x*y^2")
        .put("b.ms", "x,y\nQQ\nx");
    assert_eq!(desk.run("quotient a.ms b.ms").ok(), "x,y\n0\ny^2,\nx*y\n");
    assert_eq!(desk.run("saturate a.ms b.ms").ok(), "x,y\n0\ny\n");
    assert_eq!(
        desk.run("intersect a.ms b.ms").ok(),
        desk.run("gb a.ms").ok()
    );
    assert_eq!(
        desk.run("reduce b.ms x*y+y 3 --cofactors").ok(),
        "y ; y\n3 ; 0\n"
    );
    assert_eq!(
        desk.run("eliminate --all-vars t,x,y --vars t -e x-t^2 y-t^3")
            .ok(),
        "x,y\n0\nx^3-y^2\n"
    );
}

#[test]
fn info_gives_the_hilbert_numerator_densely_or_by_terms() {
    let desk = Desk::new();
    let info = desk.pipe("x,y\n0\nx^2*y, x*y^2", "info -").json();
    assert_eq!(
        [
            &info["dimension"],
            &info["degree"],
            &info["hilbert_numerator"]
        ],
        [&json!(1), &json!(2), &json!([1, 0, 0, -2, 1])]
    );
    let sparse = desk.run("info --vars x -e x^2000000000").json();
    assert_eq!(
        [&sparse["degree"], &sparse["hilbert_numerator_terms"]],
        [&json!(2000000000), &json!([[0, 1], [2000000000, -1]])]
    );
}

#[test]
fn a_fault_in_an_operand_is_named() {
    let desk = Desk::new();
    desk.put("a.ms", "x,y\n0\nx^2*y, x*y^2")
        .put("c.ms", "x,z\n0\nx");
    desk.run("intersect a.ms c.ms")
        .fails(2, "QQ[x,y] in a.ms and QQ[x,z] in c.ms");
    desk.put("empty", "")
        .run("intersect a.ms empty")
        .fails(2, "empty: the file is empty");
    desk.pipe("x\n0\nx", "intersect - -").fails(2, "only once");
    desk.run("eliminate a.ms --vars w")
        .fails(2, "unknown variable `w`");
    desk.run("gb a.ms --algorithm fglm")
        .fails(2, "not zero-dimensional");
    desk.run("gb a.ms --order matrix:1,1;1,1")
        .fails(2, "singular");
    desk.pipe("x,y\n7\nx+y,\nx/14", "gb -")
        .fails(2, "standard input: line 4, column 3: the denominator");
}

#[test]
fn solving_answers_in_numbers_or_in_words() {
    let desk = Desk::new();
    let run = desk.run("solve --vars x,y --digits 4 -e x^4-4 2y-x^2");
    assert_eq!(
        (&*run.out, &*run.err),
        (
            "-1.4142 1\n1.4142 1\n",
            "4 complex solutions, 2 real solutions\n"
        )
    );
    assert_eq!(
        desk.run("solve --vars x --field GF(4) -e x^2+x+1").ok(),
        "a\na+1\n"
    );
    assert_eq!(
        desk.run("solve --vars x --format json -e 2x^2-6").json()["parametrization"]["eliminant"],
        json!(["-3", "0", "1"])
    );
    desk.run("solve --vars x -e x x-1").fails(1, "no solutions");
    desk.run("solve --vars x,y -e x*y").fails(
        1,
        "infinitely many solutions over the algebraic closure: they form a set of dimension 1",
    );
}

#[test]
fn other_formats_and_pictures_keep_names_as_text() {
    let desk = Desk::new();
    let export = |format: &str| {
        desk.run(&format!(
            "gb --vars α,rate_b,x_1 --order lex --format {format} -e α^12-rate_b/3+x_1"
        ))
        .ok()
    };
    assert!(export("latex").contains(r"{\alpha}^{12} - \frac{1}{3} \mathit{rate}_{b} + x_{1}"));
    assert!(
        export("singular").contains("= 0, (v1,v2,v3), lp;")
            && export("macaulay2").contains("v1^12-1/3*v2+v3")
    );
    assert_eq!(
        desk.run("gb --vars ring,x --field GF(4,v^2+v+1) --format singular -e ring+v*x")
            .ok(),
        "// w1 is ring, w2 is x, a is v\nring basisRing = (2,a), (w1,w2), dp;\nminpoly = a^2+a+1;\nideal basis =\n  w1+a*w2;\n"
    );
    assert_eq!(
        desk.run("fan @/examples/systems/symmetric.ms --svg fan.svg --format json")
            .json()["bases"]
            .as_array()
            .unwrap()
            .len(),
        33
    );
    assert_eq!(desk.read("fan.svg").matches("<polygon").count(), 33);
    assert!(
        desk.run("staircase --vars x,y -e x^2 y^2")
            .ok()
            .contains("  2 | # . . .\n  1 | o o . .\n  0 | o o # .\n")
    );
    desk.put("<a&b>", "111\n")
        .run("code simulate generator:<a&b> --channel bsc --trials 50 --svg rates.svg")
        .ok();
    assert!(desk.read("rates.svg").contains("&lt;a&amp;b&gt;"));
}

#[test]
fn the_table_of_orders_marks_a_row_that_runs_out_of_time() {
    let desk = Desk::new();
    let table = desk
        .run("orders @/examples/systems/curves.ms --permutations --random-weights 2 --format csv")
        .ok();
    assert_eq!(table.lines().count(), 1 + 3 * 2 + 2);
    assert!(table.contains("\nlex y>x,ok,") && table.contains("\n\"weight:"));
    let hurried = desk
        .run("orders @/examples/systems/curves.ms --order-timeout 0 --format json")
        .json();
    assert_eq!(
        hurried["orders"][2],
        json!({ "order": "grevlex", "status": "timeout" })
    );
}

#[test]
fn a_finite_field_has_finitely_many_solutions_in_any_dimension() {
    let desk = Desk::new();
    assert_eq!(
        desk.run("solve --vars x,y,z --field 2 -e x*y+z x+y+1").ok(),
        "0 1 0\n1 0 0\n"
    );
    // A circle has p + 1 points where −1 is no square.
    assert_eq!(
        desk.run("solve --vars x,y --field 1019 -e x^2+y^2=1")
            .ok()
            .lines()
            .count(),
        1020
    );
    desk.run("solve --vars x,y,z --field 32003 -e x*y+z")
        .fails(3, "more than 1048576");
}

#[test]
fn arrays_and_points_are_read_over_any_field() {
    let desk = Desk::new();
    let run = desk.run("bms @/examples/data/array.txt --field 2 --trace");
    assert!(
        run.out
            .ends_with("\nx2,x1\n2\nx2*x1+x1+1,\nx2^2+x1^2,\nx1^3+x2+x1+1\n")
            && run.out.contains("as above")
    );
    assert_eq!(
        run.err,
        "the set is a Gröbner basis, printed reduced\nit holds on every value given\n"
    );
    assert!(
        desk.pipe("1 1\n1 0", "bms - --field 2")
            .err
            .contains("does not hold on every value")
    );
    assert_eq!(
        desk.pipe("0 0\n0 0", "bms - --field 5 --periodic").ok(),
        "x2,x1\n5\n1\n"
    );
    assert_eq!(
        desk.pipe("x,y\n1/2, 0\n0.5, 0\n-1, 0", "points - --field QQ")
            .ok(),
        "x1,x2\n0\nx2,\nx1^2+1/2*x1-1/2\n"
    );
    assert_eq!(
        desk.pipe("a 3\n2 a+1", "points - --field GF(4)").ok(),
        "x1,x2\nGF(2^2)\nx2+(a+1),\nx1+a\n"
    );
    assert_eq!(
        desk.pipe("1 1 2 3 5 8", "bms - --field 0").ok(),
        "x2,x1\n0\nx2^2-x2-1,\nx1\n"
    );
    desk.pipe("1,,1\n1,0", "bms - --field 2")
        .fails(2, "line 1: value 2 is missing");
    desk.pipe("1 1\n1\n1 0", "bms - --field 2")
        .fails(2, "line 2: this row is shorter");
    desk.pipe("1 1\n1 7", "points - --field 7")
        .fails(2, "line 2: value 2, `7`, is not in GF(7)");
    desk.pipe("1 1\n1", "points - --field 7")
        .fails(2, "line 2: this row has length 1");
}

#[test]
fn the_statistics_name_the_route() {
    let desk = Desk::new();
    for (system, command, route) in [
        ("x,y\n7\nx^2+y, x*y-1", "gb -", "f4"),
        (
            "x,y,z\n101\nx*y+x-1, x*z+z-y",
            "eliminate - --vars x,z",
            "fibre",
        ),
        (
            "x,y\n0\nx^2+y+1, x*y-2",
            "solve -",
            "f4, power projection, lift",
        ),
    ] {
        let run = desk.pipe(system, &format!("{command} --stats"));
        assert!(run.err.contains(&format!("route: {route}\n")), "{run:?}");
    }
}

#[test]
fn a_number_in_another_base_is_not_taken_for_a_product_with_zero() {
    let desk = Desk::new();
    desk.run("solve --vars x --field GF(2^8) -e x=0x53")
        .fails(2, "`0x53` can be a hexadecimal number");
    desk.run("gb --vars a,b -e a-0b101")
        .fails(2, "can be a binary number");
    // Here the zeros can only be coefficients.
    assert_eq!(desk.run("gb --vars x1,x2 -e 0x1+x2").ok(), "x1,x2\n0\nx2\n");
    assert_eq!(desk.run("gb --vars x,y -e 0x+0xy+y").ok(), "x,y\n0\ny\n");
}

#[test]
fn a_file_of_components_is_not_read_as_one_system() {
    let desk = Desk::new();
    // In one variable, each line of the second header would pass for a polynomial.
    for system in ["--vars x -e x^2-1", "--vars x,y,z -e x*z y*z"] {
        for format in ["text", "json"] {
            let components = desk
                .run(&format!("decompose --format {format} {system}"))
                .ok();
            desk.pipe(components, "gb -").fails(2, "give one of them");
        }
    }
    let one = desk.run("decompose --vars x -e x^2+1").ok();
    assert_eq!(desk.pipe(one, "gb -").ok(), "x\n0\nx^2+1\n");
}

#[test]
fn common_slips_are_told_their_remedy() {
    let desk = Desk::new();
    desk.run("solve --vars x -e x^2+1")
        .fails(1, "--complex lists");
    desk.run("solve --vars x -e x^2=i").fails(2, "is written I");
    desk.run("solve --vars x -e x --digits 0")
        .fails(2, "from 1 to 100000");
    desk.run("eliminate --vars t -e x=t")
        .fails(2, "those to eliminate");
    desk.run("gb --vars x --order weight:1,2 -e x")
        .fails(2, "2 weights for 1 variables\n");
    desk.run("code info hamming:7,4")
        .fails(2, "as in hamming:3");
}
