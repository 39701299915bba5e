//! Factors, components, and the solutions of equations as people write them.

use serde_json::json;

use crate::support::Desk;

#[test]
fn each_polynomial_is_factored_on_a_line_that_reads_back() {
    let desk = Desk::new();
    let factors = desk
        .run("factor --vars x,y -e x^4/2-y^4/2 x^3*y-2*x^2*y+x*y 7")
        .ok();
    assert_eq!(factors, "1/2*(x+y)*(x-y)*(x^2+y^2)\n1*(x)*(y)*(x-1)^2\n7\n");
    assert_eq!(desk.pipe(&factors, "factor --vars x,y -").ok(), factors);
    let facts = desk
        .run("factor --vars x --field 2 --format json -e x^6+1")
        .json();
    assert_eq!(
        facts["factorizations"],
        json!([{ "unit": "1", "factors": [["x+1", 2], ["x^2+x+1", 2]] }])
    );
    desk.run("factor --vars x --field QQ(a) -e x^2-a^2")
        .fails(2, "parameters");
}

#[test]
fn each_component_is_a_system_file() {
    let desk = Desk::new();
    let line = desk
        .run("decompose --vars x,y,z -e x+y+z=1 x-y=2 2x+z=3")
        .ok();
    assert_eq!(
        line,
        "# dimension 1, degree 1, free variables z\nx,y,z\n0\ny+1/2*z+1/2,\nx+1/2*z-3/2\n"
    );
    let both = desk.run("decompose --vars x,y,z -e x*z-y^2 x^3-y*z").ok();
    let (axis, curve) = both.split_once("\n\n").unwrap();
    assert_eq!(desk.pipe(axis, "gb -").ok(), "x,y,z\n0\ny,\nx\n");
    let image = desk
        .run("eliminate --all-vars t,x,y,z --vars t -e x=t^3 y=t^4 z=t^5")
        .ok();
    assert_eq!(desk.pipe(curve, "gb -").ok(), image);

    let facts = desk
        .run("decompose --primary --format json --vars x,y -e x^2 x*y")
        .json();
    let primes: Vec<_> = facts["components"]
        .as_array()
        .unwrap()
        .iter()
        .map(|c| c["prime"].clone())
        .collect();
    assert_eq!(primes, [json!(["x"]), json!(["y", "x"])]);
    assert_eq!(
        desk.run("radical --vars x,y -e x^2 x*y").ok(),
        "x,y\n0\nx\n"
    );
}

#[test]
fn equations_may_have_roots_and_denominators() {
    let desk = Desk::new();
    let solve = |arguments: &str| desk.run(&format!("solve --vars x,y {arguments}")).ok();
    assert_eq!(solve("--complex -e x^2+y^2+2 x-y"), "-I -I\nI I\n");
    assert_eq!(
        solve("--digits 3 -e x^2+y^2=3 y=sqrt(2)*x"),
        "-1 -1.414\n1 1.414\n"
    );
    assert_eq!(
        solve("--exact -e x^2+y^2=3 y=sqrt(2)*x"),
        "-1 -sqrt(2)\n1 sqrt(2)\n"
    );
    assert_eq!(solve("--complex -e x+I*y=1 x-y=I"), "0 -I\n");
    assert_eq!(solve("-e (x^2-1)/(x-1)=y x*y=2"), "-2 -1\n");
    assert_eq!(solve("--field 7 -e (x^2-1)/(x-1)=y x*y=2"), "5 6\n");
    desk.run("solve --vars x,y -e x+I*y=1 x-y=I")
        .fails(1, "an undeclared I is the imaginary unit");
    assert_eq!(solve("--field 3 -e 1/x+1/y=1"), "2 2\n");
    assert_eq!(solve("--field 3 -e 1/(1+1/x)=y"), "1 2\n");
    desk.run("solve --vars x -e x=1/(I^2+1)")
        .fails(2, "a denominator is zero");
    for root in ["2^(1/2)", "√2", "\\sqrt{2}"] {
        desk.run(&format!("solve --vars x -e x={root}"))
            .fails(2, "sqrt(N)");
    }
    assert!(
        desk.run("radical --format latex --vars x -e x=sqrt(2)")
            .ok()
            .contains("x - \\sqrt{2}")
    );
    desk.run("gb --vars x -e x-sqrt(2)").fails(2, "r^2 = 2");
}

#[test]
fn json_has_boxes_multiplicities_and_minimal_polynomials() {
    let facts = Desk::new()
        .run("solve --complex --minimal-polynomials --format json --vars x -e (4x^2+1)^3")
        .json();
    assert_eq!(facts["solutions"], json!([["-1/2*I"], ["1/2*I"]]));
    assert_eq!(
        facts["boxes"][1],
        json!([{ "re": ["0", "0"], "im": ["1/2", "1/2"] }])
    );
    assert_eq!(facts["multiplicities"], json!([3, 3]));
    assert_eq!(facts["minimal_polynomials"][0], json!(["4*x^2+1"]));
}

#[test]
fn infinitely_many_solutions_come_with_a_command_that_works() {
    let desk = Desk::new();
    let run = desk.run("solve --vars x,y,z -e x*z/(y-1) -y*z");
    let (_, command) = run.err.split_once("run: escalier ").unwrap();
    assert!(command.is_ascii());
    let components = desk.shell(&format!("$E {command}")).ok();
    assert_eq!(components.matches("# dimension").count(), 2);
    run.fails(1, "dimension 2\nx, y are free");
    desk.run("solve --vars x --parameters a -e x^2=a")
        .fails(2, "a basis under lex");
}

#[test]
fn the_time_limit_stops_each_of_them() {
    let desk = Desk::new();
    for command in [
        "factor --vars x --field GF(2^61-1) -e x^60000+x+3",
        "factor --vars x -e x^60000+x+3",
        "solve --complex --vars x -e x^6000+x+3",
        "decompose --vars x,y --field 32003 -e x^60000+x+3 y",
    ] {
        desk.run(&format!("{command} --timeout 0.2"))
            .fails(3, "time limit");
    }
}
