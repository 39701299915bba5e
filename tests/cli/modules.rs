//! Vectors, syzygies and resolutions. The bases and the tables are Singular's.

use serde_json::json;

use crate::support::Desk;

const COLUMNS: &str = "x,y,z\n0\n[x, y],\n[y, z],\n[z, x]\n";
const TOP_BASIS: &str = "x,y,z\n0\n[y, z],\n[z, x],\n[x, y],\n[z^2, y^2]\n";
const POT_BASIS: &str =
    "x,y,z\n0\n[0, y^2-x*z],\n[0, x*y-z^2],\n[0, x^2-y*z],\n[z, x],\n[y, z],\n[x, y]\n";
const TWISTED_CUBIC: &str = "@/examples/systems/twisted-cubic.ms";

#[test]
fn vectors_have_a_basis_under_each_order_by_each_algorithm() {
    let desk = Desk::new();
    for flags in [
        "",
        " --algorithm f4",
        " --algorithm buchberger",
        " --certify",
    ] {
        assert_eq!(desk.pipe(COLUMNS, &format!("gb -{flags}")).ok(), TOP_BASIS);
        let arguments = format!("gb - --module-order pot{flags}");
        assert_eq!(desk.pipe(COLUMNS, &arguments).ok(), POT_BASIS);
    }
}

#[test]
fn every_spelling_of_a_list_of_vectors_gives_the_same_module() {
    let desk = Desk::new();
    let stored = desk
        .pipe(COLUMNS, "gb - --module-order pot --format json")
        .ok();
    for text in [
        "x,y,z\n0\n[x, y]\n[y, z]\n[z, x]",
        "x,y,z\r\n0\r\n[[x, y], [y, z],\r\n [z, x]]\r\n",
        "x,y,z\n0\n[x, # the first\n y], [0, 0], [2y, 2z], [z, x],",
        POT_BASIS,
        &stored,
    ] {
        assert_eq!(desk.pipe(text, "gb -").ok(), TOP_BASIS, "{text}");
    }
}

#[test]
fn one_list_is_polynomials_unless_a_vector_is_asked_for() {
    let desk = Desk::new();
    assert_eq!(desk.run("gb --vars x,y -e [x,y]").ok(), "x,y\n0\ny,\nx\n");
    for vector in ["[x,y] --module-order top", "[[x,y]]"] {
        let run = desk.run(&format!("gb --vars x,y -e {vector}"));
        assert!(run.err.contains("reads back"));
        assert_eq!(run.ok(), "x,y\n0\n[x, y]\n");
        let stored = desk
            .run(&format!("gb --vars x,y --format json -e {vector}"))
            .ok();
        assert_eq!(desk.pipe(stored, "gb -").ok(), "x,y\n0\n[x, y]\n");
    }
}

#[test]
fn a_vector_is_its_remainder_plus_the_products_with_its_cofactors() {
    let desk = Desk::new();
    desk.put("m", COLUMNS);
    assert_eq!(
        desk.run("reduce m [x^2,0] [x*z,y*z]").ok(),
        "[0, -z^2]\n[0, 0]\n"
    );
    let answer = desk
        .run("reduce m [x^2,0] --cofactors --format json")
        .json();
    assert_eq!(answer["normal_forms"], json!([["0", "-z^2"]]));
    let [a, b, c] = [0, 1, 2].map(|i| answer["cofactors"][0][i].as_str().unwrap());
    let differences =
        format!("x,y,z\n0\n({a})*x+({b})*y+({c})*z-x^2,\n({a})*y+({b})*z+({c})*x-z^2");
    assert_eq!(desk.pipe(differences, "gb -").ok(), "x,y,z\n0\n0\n");
}

#[test]
fn syzygies_read_back_and_end_where_the_resolution_does() {
    let desk = Desk::new();
    let mut stored = "x,y,z\n7\nx, y, z".to_string();
    // These are the ranks of the Koszul complex.
    for (rank, count) in [(3, 3), (3, 1), (1, 0)] {
        let answer = desk.pipe(&stored, "syzygies - --format json").json();
        assert_eq!(answer["rank"], rank);
        assert_eq!(answer["syzygies"].as_array().unwrap().len(), count);
        stored = answer.to_string();
    }
    assert_eq!(desk.run("syzygies --vars x -e 0 x").ok(), "[1, 0]\n");
}

#[test]
fn the_twisted_cubic_has_one_table_over_every_field() {
    let desk = Desk::new();
    for field in [
        "QQ",
        "2",
        "GF(9)",
        "2^127-1",
        "GF(3^50)",
        "QQ(t)",
        "QQ[t]/(t^2-2)",
    ] {
        for flags in ["", " --maps", " --certify", " --order lex"] {
            let renamed = "--vars x,y,z,w -e x*z-y^2 y*w-z^2 x*w-y*z";
            let answer = desk
                .run(&format!(
                    "resolve --format json --field {field}{flags} {renamed}"
                ))
                .json();
            assert_eq!(answer["ranks"], json!([1, 3, 2]));
            assert_eq!(answer["betti"], json!([[1, 0, 0], [0, 3, 2]]));
            assert_eq!(answer["regularity"], 1);
            assert_eq!(answer["projective_dimension"], 2);
            assert_eq!(answer.get("maps").is_some(), flags == " --maps");
        }
    }
}

#[test]
fn tables_at_the_extremes() {
    let table = |system: &str| {
        Desk::new()
            .run(&format!("resolve --format json --vars x,y -e {system}"))
            .json()
    };
    assert_eq!(table("0")["ranks"], json!([1]));
    assert!(table("1")["regularity"].is_null());
    let tall = table("x^2000000000 y");
    assert!(tall["betti"].is_null());
    assert_eq!(
        tall["betti_entries"],
        json!([[0, 0, 1], [1, 1, 1], [1, 2000000000, 1], [2, 2000000001, 1]])
    );
    // The second position must have degree 1 here.
    assert_eq!(table("[[x^2,y]]")["betti"], json!([[1, 0], [1, 1]]));
}

#[test]
fn what_does_not_apply_is_refused_with_the_cause() {
    let desk = Desk::new();
    desk.put("m", COLUMNS);
    for (arguments, cause) in [
        (
            "resolve --vars x,y -e x x^2+y",
            "generator 2 is not homogeneous",
        ),
        ("resolve --vars x,y -e [x,y] [x,y^2]", "is not homogeneous"),
        ("gb --vars x,y -e [x,y] [x]", "has length 1, not 2"),
        ("gb --vars x,y -e [x,y] [x;y]", "expected `]`"),
        (
            "gb --vars x,y -e [x,y] x",
            "expected a polynomial, found a vector",
        ),
        ("reduce m x", "expected a vector"),
        ("reduce m [x,y,z]", "has length 3, not 2"),
        ("gb m --module-order lex", "the module orders are"),
        ("gb m --algorithm fglm", "apply to ideals"),
        ("gb m --order dynamic", "applies to ideals"),
        ("gb m --field ZZ", "needs a field"),
        (
            &format!("syzygies {TWISTED_CUBIC} --field ZZ/4"),
            "needs a field",
        ),
        ("info m", "found vectors"),
        ("solve m", "found vectors"),
        ("check m m", "found vectors"),
    ] {
        desk.run(arguments).fails(2, cause);
    }
}

#[test]
fn a_basis_with_parameters_names_its_conditions() {
    // The vectors are dependent where a is 1.
    let run = Desk::new().run("gb --vars x,y --field QQ(a) -e [a*x,y] [x,y]");
    assert!(run.err.contains("vanishes: a-1"), "{run:?}");
    assert_eq!(run.ok(), "x,y\nQQ(a)\n[0, y],\n[x, 0]\n");
}

#[test]
fn other_programs_get_the_module_under_the_same_order() {
    let export = |flags: &str| {
        Desk::new()
            .pipe(COLUMNS, &format!("gb - --format {flags}"))
            .ok()
    };
    assert!(export("singular").contains("(dp, c);\nmodule basis =\n  [y, z],"));
    assert!(export("singular --module-order pot").contains("(c, dp);"));
    assert!(export("macaulay2").contains("{GRevLex, Position => Down}"));
    assert!(export("macaulay2 --module-order pot").contains("{Position => Down, GRevLex}"));
    assert!(export("latex").contains(r"& (z^{2},\; y^{2})"));
}

#[test]
fn a_huge_resolution_stops_at_its_limits() {
    let desk = Desk::new();
    // The Koszul complex on 40 variables has 2^40 generators.
    let names: Vec<_> = (1..=40).map(|i| format!("x{i}")).collect();
    desk.put("koszul", format!("{0}\n7\n{0}", names.join(",")));
    desk.run("resolve koszul --maps --timeout 0.2")
        .fails(3, "limit");
    desk.run("resolve koszul --maps --max-memory 50M")
        .fails(3, "over the limit of 50.0 MiB");
}

#[test]
fn a_single_syzygy_comes_with_the_way_to_read_it_back() {
    let desk = Desk::new();
    let run = desk.run("syzygies --vars x,y -e x y");
    assert!(run.err.contains("only with --module-order"), "{run:?}");
    let resolved = desk.pipe(run.ok(), "resolve - --vars x,y --module-order top");
    assert!(resolved.ok().contains("total: 2 1\n"));
}

#[test]
fn the_maps_tell_which_positions_a_constant_entry_leaves() {
    // The first vector expresses e_1 by e_2, and the quotient is R·e_2 modulo y·e_2.
    let desk = Desk::new();
    let arguments = "resolve --maps --vars x,y -e [1,x] [0,y]";
    assert!(desk.run(arguments).ok().contains("positions of F0: 2\n"));
    let facts = desk.run(&format!("{arguments} --format json")).json();
    assert_eq!(facts["positions"], json!([2]));
    assert_eq!(facts["maps"], json!([[["y"]]]));
}
