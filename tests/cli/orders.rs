//! Finding orders, and the steps under each.

use itertools::Itertools;
use serde_json::{Value, json};

use crate::support::Desk;

const SYMMETRIC: &str = "@/examples/systems/symmetric.ms";

fn last_row(table: &Value) -> &Value {
    table["orders"].as_array().unwrap().last().unwrap()
}

#[test]
fn the_last_row_is_the_least_in_the_fan_and_gb_takes_its_order() {
    let desk = Desk::new();
    let fan = desk.run(&format!("fan {SYMMETRIC} --format json")).json();
    let sizes = fan["bases"].as_array().unwrap().iter();
    let least = sizes.map(|basis| basis.as_array().unwrap().len()).min();

    let table = desk.run(&format!("orders {SYMMETRIC} --search --format json"));
    assert!(table.err.contains("is the minimum"), "{}", table.err);
    let table = table.json();
    assert_eq!(table["orders"].as_array().unwrap().len(), 4);
    assert_eq!(last_row(&table)["size"], json!(least));
    assert_eq!(table["search"]["is_minimum"], true);
    let order = last_row(&table)["order"].as_str().unwrap();
    let basis = desk.run(&format!("gb {SYMMETRIC} --order {order} --format json"));
    assert_eq!(basis.json()["basis"].as_array().map(Vec::len), least);

    let local = format!("orders {SYMMETRIC} --search --minimize terms --local --budget 0.05");
    let local = desk.run(&local);
    assert!(local.err.starts_with("terms ") && !local.err.contains("minimum"));
}

#[test]
fn the_last_row_has_its_figures_whichever_of_the_search_and_the_table_runs_out() {
    let desk = Desk::new();
    let search = format!("orders {SYMMETRIC} --search --minimize terms --format json");
    let whole = desk.run(&search).json();
    let hurried = desk.run(&format!("{search} --order-timeout 0")).json();
    assert_eq!(last_row(&hurried)["status"], "timeout");
    assert_eq!(last_row(&hurried)["terms"], last_row(&whole)["terms"]);

    let poor = desk.run(&format!("{search} --budget 1e-9")).json();
    let rows = poor["orders"].as_array().unwrap();
    let terms = rows.iter().map(|row| row["terms"].as_u64().unwrap());
    assert_eq!(
        (rows.len(), last_row(&poor)["terms"].as_u64()),
        (4, terms.min())
    );
    assert_eq!(poor["search"]["is_minimum"], false);
    desk.run(&format!("{search} --budget 1e-9 --order-timeout 0"))
        .fails(3, "no order gave a basis");
}

#[test]
fn detection_prints_an_order_or_says_no_or_gives_up() {
    let desk = Desk::new();
    desk.put("curve.ms", "x,y,z\n0\ny-x^2,\nz-x^3\n");
    let order = desk.run("orders curve.ms --detect").ok();
    assert_eq!(order.lines().count(), 1);
    let check = format!("check curve.ms curve.ms --order {}", order.trim());
    assert!(desk.run(&check).ok().starts_with("yes"));

    let none = desk.run("orders --detect --vars x,y,z -e x*y-1 y*z-1 x*z");
    assert_eq!(none.out, "");
    none.fails(1, "no monomial order");
    let none = desk.run("orders --detect --format json --vars x,y -e x x+1");
    assert!(none.status == 1 && none.out.contains("\"order\": null"));
    desk.run("orders curve.ms --detect --budget 1e-9")
        .fails(3, "budget");
    desk.run(
        "orders --detect --vars x,y -e x^2000000000*y-y^2000000000 x*y^2000000000-x^2000000000",
    )
    .fails(3, "exponent");
}

#[test]
fn a_dynamic_basis_names_and_stores_an_order_that_gives_it_again() {
    let desk = Desk::new();
    let run = desk.run("gb @/examples/systems/cyclic4.ms --order dynamic --format json");
    let note = run.err.clone();
    let stored = run.json();
    let order = stored["order"].as_str().unwrap();
    assert_eq!(note, format!("order: {order}\n"));
    let again = format!("gb @/examples/systems/cyclic4.ms --order {order} --format json");
    assert_eq!(desk.run(&again).json(), stored);
}

#[test]
fn the_steps_of_each_order_add_up_to_its_row() {
    let desk = Desk::new();
    for algorithm in ["f4", "buchberger"] {
        let flags = "--search --steps s.csv --svg s.svg --format json";
        let table = desk.run(&format!(
            "orders {SYMMETRIC} --algorithm {algorithm} {flags}"
        ));
        let mut reader = csv::Reader::from_path(desk.path("s.csv")).unwrap();
        let header = reader.headers().unwrap().iter().join(",");
        assert_eq!(
            header,
            "order,step,degree,pairs,rows,columns,zero_reductions,size,seconds"
        );
        let steps: Vec<_> = reader.records().try_collect().unwrap();
        let courses = steps.chunk_by(|_, next| &next[1] != "1").collect_vec();
        let table = table.json();
        for (row, course) in table["orders"].as_array().unwrap().iter().zip_eq(courses) {
            let column = |i: usize| {
                course
                    .iter()
                    .map(move |step| step[i].parse::<u64>().unwrap())
            };
            assert_eq!(row["order"], course[0][0]);
            assert_eq!(row["pairs"], column(3).sum::<u64>());
            assert_eq!(row["zero_reductions"], column(6).sum::<u64>());
            assert_eq!(row["size"].as_u64(), column(7).next_back());
            assert!(desk.read("s.svg").contains(&course[0][0]));
        }
        let has_matrices = desk.read("s.svg").contains("matrix rows");
        assert_eq!(has_matrices, algorithm == "f4");
    }
    desk.run(&format!("orders {SYMMETRIC} --order-timeout 0 --svg s.svg"))
        .ok();
    assert_eq!(desk.read("s.svg").matches("not finished").count(), 3);
}

#[test]
fn cones_have_one_colour_just_if_their_bases_have_one_size() {
    let desk = Desk::new();
    let fan = desk.run(&format!(
        "fan {SYMMETRIC} --svg f.svg --colour size --format json"
    ));
    let fan = fan.json();
    let bases = fan["bases"].as_array().unwrap().iter();
    let sizes = bases.map(|basis| basis.as_array().unwrap().len());
    let svg = desk.read("f.svg");
    let fills = svg.split("<polygon fill=\"").skip(1).map(|rest| &rest[..7]);
    let key = sizes.zip(fills).unique().collect_vec();
    assert!(key.len() > 1);
    assert!(key.iter().map(|(size, _)| size).all_unique());
    assert!(key.iter().map(|(_, fill)| fill).all_unique());
}

#[test]
fn flags_that_do_not_fit_together_are_refused() {
    let desk = Desk::new();
    for (flags, status, cause) in [
        ("--search --detect", 2, "cannot be used with"),
        ("--detect --order lex", 2, "cannot be used with"),
        ("--detect --minimize terms", 2, "cannot be used with"),
        ("--detect --format csv", 2, "not csv"),
        ("--minimize terms", 2, "--search"),
        ("--budget 1", 2, "--search"),
        ("--search --budget 0", 2, "above zero"),
        ("--search --budget nan", 2, "above zero"),
        ("--steps s --algorithm walk", 2, "f4 or buchberger"),
        ("--steps s --svg s", 2, "--steps and --svg both name"),
        ("--steps s -o s", 2, "-o and --steps both name"),
        ("--svg s --random-weights 28", 3, "at most 30 orders"),
    ] {
        desk.run(&format!("orders {SYMMETRIC} {flags}"))
            .fails(status, cause);
    }
    assert!(desk.names().is_empty());
}
