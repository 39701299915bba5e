//! `lattice`, on 4ti2's files.

use crate::support::Desk;

#[test]
fn lattice_projects_give_4ti2s_answers() {
    let desk = Desk::new();
    desk.put("p.mat", "1 4\n3 -2 1 -5\n")
        .put("q.mat", "1 3\n1 2 3\n");
    assert_eq!(
        desk.run("lattice groebner p").ok(),
        "7 4\n-1 0 3 0\n0 -2 1 1\n0 1 2 0\n0 3 1 -1\n0 5 0 -2\n1 -1 0 1\n1 1 -1 0\n"
    );
    assert_eq!(desk.run("lattice groebner q").ok(), "2 3\n-3 0 1\n-2 1 0\n");
    assert_eq!(
        desk.run("lattice minimize @/examples/data/change").ok(),
        "1 4\n1 1 1 3\n"
    );
    // A cost that is positive on every ray leaves ties to the reverse lexicographic order alone.
    desk.put("z.lat", "2 2\n2 -1\n0 3\n")
        .put("z.cost", "1 2\n1 2\n");
    assert!(desk.run("lattice groebner z").ok().contains("\n-2 1\n"));
    desk.put("p.cost", "1 4\n0 -1 0 0")
        .run("lattice groebner p")
        .fails(1, "unbounded");
    desk.put("q.cost", "1 3\n1 1 1")
        .put("q.rhs", "1 1\n-1")
        .run("lattice minimize q")
        .fails(1, "infeasible");
    desk.put("q.ub", "1 3\n1 1 1")
        .run("lattice graver q")
        .fails(2, "q.ub: this file would change the answer");
    desk.put("p.sign", "1 4\n1 2 1 1")
        .run("lattice markov p")
        .fails(2, "p.sign");
    desk.put("r.mat", "2 3\n1 2 3\n4 5\n")
        .run("lattice markov r")
        .fails(2, "r.mat: line 3");
}

#[test]
fn the_signs_of_graver_mean_what_they_do_in_4ti2() {
    let desk = Desk::new();
    let plain = desk.put("p.mat", "1 3\n1 2 3").run("lattice graver p").ok();
    let with_signs = |signs| {
        desk.put("p.sign", format!("1 3\n{signs}"))
            .run("lattice graver p")
    };
    assert!(plain.starts_with("5 3\n"));
    assert_eq!(with_signs("2 2 2").ok(), plain);
    assert_eq!(with_signs("0 0 0").ok(), "0 3\n");
    assert_eq!(with_signs("1 1 2").ok(), "3 3\n0 3 -2\n1 1 -1\n3 0 -1\n");
    with_signs("2 3 2").fails(2, "p.sign: the sign 3");
}

#[test]
fn a_point_or_weights_truncate_and_a_free_coordinate_may_be_negative() {
    let desk = Desk::new();
    let count = |verb: &str| {
        desk.run(&format!("lattice {verb} p --format json")).json()["vectors"]
            .as_array()
            .unwrap()
            .len()
    };
    desk.put("p.mat", "1 4\n1 5 10 25");
    assert_eq!(count("markov"), 3);
    // A coin of 25 has no place in 12 cents, and none of 10 in 9.
    desk.put("p.zsol", "1 4\n12 0 0 0");
    assert_eq!([count("markov"), count("groebner")], [2, 2]);
    desk.put("p.weights", "1 4\n1 5 10 25")
        .run("lattice markov p")
        .fails(2, "p.weights.max");
    desk.put("p.weights.max", "1 1\n9");
    assert_eq!([count("markov"), count("groebner")], [1, 1]);

    desk.put("q.mat", "1 3\n1 5 10")
        .put("q.cost", "1 3\n0 1 3")
        .put("q.zsol", "1 3\n-3 1 0");
    assert_eq!(desk.run("lattice minimize q").ok(), "1 3\n2 0 0\n");
    desk.put("q.zsol", "1 3\n-8 1 0")
        .run("lattice minimize q")
        .fails(1, "infeasible");
    assert_eq!(
        desk.put("q.sign", "1 3\n0 1 1")
            .run("lattice minimize q")
            .ok(),
        "1 3\n-3 0 0\n"
    );
}

#[test]
fn hilbert_reads_relations_and_signs() {
    let desk = Desk::new();
    // The cone between (1, 0) and (1, 3).
    desk.put("p.mat", "1 2\n3 -1").put("p.rel", "1 1\n>");
    assert_eq!(
        desk.run("lattice hilbert p").ok(),
        "4 2\n1 0\n1 1\n1 2\n1 3\n"
    );
    desk.run("lattice markov p").fails(2, "p.rel");
    let run = desk.put("p.sign", "1 2\n0 0").run("lattice hilbert p");
    assert!(run.err.contains("--free") && run.ok().starts_with("1 2\n"));
    assert_eq!(desk.run("lattice hilbert p --free").ok(), "1 2\n1 3\n");
    desk.put("p.rel", "1 1\n~")
        .run("lattice hilbert p")
        .fails(2, "p.rel");
}

#[test]
fn bounded_coordinates_break_ties_first_as_in_4ti2() {
    let basis = Desk::new()
        .put("p.mat", "2 4\n0 1 1 0\n2 3 0 -1")
        .run("lattice groebner p")
        .ok();
    let mut lines: Vec<&str> = basis.lines().collect();
    lines.sort_unstable();
    assert_eq!(lines, ["0 1 -1 3", "1 -1 1 -1", "1 0 0 2", "3 4"]);
}
