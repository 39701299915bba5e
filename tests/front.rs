//! The front, used as a library user would use it.
#![cfg(feature = "front")]

use std::path::Path;
use std::sync::{Arc, Mutex};
use std::time::Duration;

use escalier::coding::{Code, Method};
use escalier::dynamic::{AnyBasis, AnyIdeal, AnyRing, NamedOrder};
use escalier::front::{Error, Place};
use escalier::rates::{Noise, Shard, Shards, Simulation};
use escalier::read::{self, Header, Project, Source, System};
use escalier::write::{self, BasisFormat};
use escalier::{Grevlex, Lex, Options, PolynomialRing, PrimeField, Rationals, picture};

const ROOT: &str = env!("CARGO_MANIFEST_DIR");

/// One field of each type.
const FIELDS: [&str; 3] = ["QQ", "GF(7)", "GF(32003^5)"];

fn text(content: &str) -> Source {
    Source::from_text("input", content)
}

fn ideal(field: &str, generators: &str) -> AnyIdeal {
    let ring = AnyRing::new(&field.parse().unwrap(), &["x", "y"], Lex.into()).unwrap();
    ring.parse_ideal(generators).unwrap()
}

fn count_points(field: &str, content: &str) -> Result<usize, Error> {
    Ok(read::points(text(content), &field.parse()?)?.count())
}

#[test]
fn one_function_computes_over_every_field() -> Result<(), Error> {
    let options = Options::new();
    for field in FIELDS {
        // The line meets the parabola at (0, 0) and (1, 1).
        let ideal = ideal(field, "x - y, y - x^2");
        let ring = ideal.ring();
        let basis = ideal.groebner_basis(&options)?;
        let expected = [ring.parse("y^2 - y")?, ring.parse("x - y")?];
        assert_eq!(basis.polynomials().collect::<Vec<_>>(), expected);
        let power = ring.parse("x")?.pow_with(9, &Options::new())?;
        assert_eq!(basis.normal_form(&power, &options)?, ring.parse("y")?);
        let solutions: Vec<_> = ideal.solve(5, &options)?.points().collect();
        assert_eq!(solutions, [["0", "0"], ["1", "1"]]);
    }
    Ok(())
}

#[test]
fn operands_over_different_fields_are_refused() {
    let rational = ideal("QQ", "x");
    for other in [ideal("7", "x"), ideal("GF(32003^5)", "x")] {
        let sum = rational.generators()[0].checked_add(&other.generators()[0]);
        let intersection = other.intersection(&rational, &Options::new());
        for error in [sum.unwrap_err(), intersection.unwrap_err()] {
            assert!(matches!(
                error,
                Error::Algebra(escalier::Error::RingMismatch(..))
            ));
        }
    }
}

#[test]
fn a_typed_basis_is_written_and_read_back() -> Result<(), Error> {
    let ring = PolynomialRing::new(Rationals, ["x", "y"], Grevlex)?;
    let typed = ring.parse_ideal("2x = 1, y^2 = 3")?.groebner_basis()?;
    for format in [BasisFormat::Text, BasisFormat::Json] {
        let mut written = Vec::new();
        write::basis(&typed.clone().into(), format, &mut written)?;
        let source = text(&String::from_utf8(written).unwrap());
        let ideal = System::read(source, Header::default())?.into_ideal(Grevlex.into())?;
        let generators = ideal.downcast_ref::<Rationals>().unwrap().generators();
        assert_eq!(generators, ring.parse_list("x - 1/2, y^2 - 3")?);
    }
    Ok(())
}

#[test]
fn a_4ti2_project_is_read_and_answered() -> Result<(), Error> {
    // The ideal of the twisted cubic has three minimal generators.
    let project = Project::open(Path::new(ROOT).join("examples/data/cubic"))?;
    let moves = project.markov_basis(&Options::new())?;
    let mut written = Vec::new();
    write::integer_matrix(4, &moves, &mut written)?;
    assert!(written.starts_with(b"3 4\n"));
    Ok(())
}

#[test]
fn a_fan_and_a_staircase_are_drawn() -> Result<(), Error> {
    let options = Options::new();
    // A principal ideal has a cone for each vertex of its Newton polygon that can lead.
    let ideal = ideal("7", "x^3 + x^2*y^2 + y^3");
    let names = ideal.ring().names();
    let fan = ideal.groebner_fan(&options)?;
    let svg = picture::fan(&names, &fan.cones())?.to_string();
    assert_eq!(svg.matches("<polygon").count(), 3);

    let basis = ideal.groebner_basis(&options)?;
    let corners = basis.leading_monomials();
    assert!(
        picture::staircase(&names, &corners)?
            .to_string()
            .contains("x³")
    );
    let drawing = picture::staircase_in_text(&names, &corners)?;
    assert!(drawing.to_string().contains("  0 | o o o # .\n"));

    for wrong in [&["x"][..], &["x", "y", "z"]] {
        assert!(picture::fan(wrong, &fan.cones()).is_err());
        assert!(picture::staircase(wrong, &corners).is_err());
        assert!(picture::staircase_in_text(wrong, &corners).is_err());
    }
    Ok(())
}

#[test]
fn orders_that_give_one_basis_share_its_number() -> Result<(), Error> {
    // Lex makes x lead. Lex with the variables swapped, and grevlex, make y^2 lead.
    let ideal = ideal("QQ", "x - y^2");
    let mut orders = NamedOrder::permutations(&Lex.into(), &ideal.ring().names())?;
    orders.push(escalier::Order::from(Grevlex).into());
    let costs = ideal.compare_orders(&orders, Duration::MAX, &Options::new())?;
    let numbers = costs.into_iter().map(|cost| cost.unwrap().basis_number);
    assert_eq!(numbers.collect::<Vec<_>>(), [1, 2, 2]);
    Ok(())
}

#[test]
fn shards_are_written_read_and_added() -> Result<(), Error> {
    let code: Code = "golay23".parse()?;
    let simulation = Simulation::new(&code, "golay23", Method::Auto, Noise::Symmetric, 10);
    let mut shards = Shards::default();
    for number in [1, 2] {
        assert!(number == 1 || shards.clone().into_whole().is_err());
        let records = simulation.run(&[0.15], Shard::new(number, 2)?, &Options::new())?;
        let mut written = Vec::new();
        write::rates_as_csv(&records, &mut written)?;
        shards.read(text(&String::from_utf8(written).unwrap()))?;
    }
    let whole = shards.into_whole()?;
    assert_eq!(whole[0].words, 10);
    // At this rate about half of the words have more than three errors.
    assert!((1..10).contains(&whole[0].word_errors));
    assert_eq!(whole[0].wer, whole[0].word_errors as f64 / 10.0);
    let unsplit = simulation.run(&[0.15], Shard::WHOLE, &Options::new())?;
    assert_eq!(whole[0].counts(), unsplit[0].counts());
    assert!(picture::rates(&whole)?.to_string().contains("golay23"));
    assert!(Shard::new(0, 2).is_err());
    Ok(())
}

#[test]
fn a_point_counts_once_however_it_is_spelt() -> Result<(), Error> {
    let zeros = "0".repeat(50);
    let long_half = format!("0.5{zeros}");
    let spellings = [
        ("QQ", &["1/2", "2/4", "0.50", "5e-1", "2^-1"][..]),
        ("QQ", &["1/2", "\"0,5\""]),
        ("QQ", &["1/2", "5.000000000000000000000e-01", &long_half]),
        ("QQ", &["0", "-0", "0.0", "0/5", "1-1"]),
        ("QQ", &["-300", "-0300", "-3E+2", "-600/2", "-3*100"]),
        ("7", &["6", "06", "-1", "6.0", "0.6e1", "-1.0"]),
        ("GF(9)", &["5", "a+2", "a-1"]),
        ("GF(32003^5)", &["32004", "a+1"]),
    ];
    for (field, cells) in spellings {
        let rows: String = cells.iter().map(|cell| format!("1 {cell}\n")).collect();
        assert_eq!(count_points(field, &(rows + "1 1"))?, 2, "{cells:?}");
    }
    assert!(count_points("QQ", "1/0").is_err());
    assert!(count_points("11", "11").is_err());
    Ok(())
}

#[test]
fn repeats_are_found_among_many_points() -> Result<(), Error> {
    let rows: String = (0..9000).map(|n| format!("{}\n", n % 2500)).collect();
    assert_eq!(count_points("32003", &rows)?, 2500);
    Ok(())
}

#[test]
fn errors_give_their_place_and_name_no_flag() {
    let error = count_points("7", "1 2\n3 x").unwrap_err();
    assert!(matches!(&error, Error::At(Place::Line(name, 2), _) if name == "input"));
    assert!(!error.is_limit());

    let headless = System::read(text("x^2 + y\nx - 1"), Header::default()).unwrap_err();
    assert!(matches!(headless, Error::NoHeader(_)));
    assert!(!headless.to_string().contains("--"));
}

#[test]
fn a_listener_is_told_what_is_guessed() -> Result<(), Error> {
    let notes = Arc::new(Mutex::new(Vec::new()));
    let shared = Arc::clone(&notes);
    let listener = move |note: &str| shared.lock().unwrap().push(note.to_owned());
    read::points(text("x,y\n1,2").with_notes(listener), &"7".parse()?)?;
    assert_eq!(
        *notes.lock().unwrap(),
        ["input: line 1 is taken as a heading"]
    );
    Ok(())
}

#[test]
fn a_basis_over_a_prime_field_passes_to_the_front() -> Result<(), Error> {
    let text = "x - y^2, y^3 - 1";
    let ring = PolynomialRing::new(PrimeField::new(7)?, ["x", "y"], Lex)?;
    let typed = ring.parse_ideal(text)?.groebner_basis()?;
    let elements: Vec<String> = (&typed).into_iter().map(ToString::to_string).collect();
    assert_eq!(elements, ["y^3+6", "x+6*y^2"]);
    assert_eq!(typed[1], ring.parse("x - y^2")?);

    let ideal = AnyRing::new(&"7".parse()?, &["x", "y"], Lex.into())?.parse_ideal(text)?;
    assert_eq!(ideal.to_string(), "<x+6*y^2, y^3+6>");
    assert_eq!(
        AnyBasis::from(typed),
        ideal.groebner_basis(&Options::new())?
    );
    Ok(())
}

#[test]
fn a_quotient_over_the_integers_is_exact_and_within_one_ring() -> Result<(), Error> {
    let ring = |name| AnyRing::new(&"ZZ".parse()?, &[name], Lex.into());
    let dividend = ring("x")?.parse("2*x^2 - 2")?;
    let by = |name, text| dividend.exact_quotient(&ring(name)?.parse(text)?, &Options::new());
    assert_eq!(by("x", "2*x + 2")?.to_string(), "x-1");
    assert!(by("x", "4*x + 4").is_err());
    assert!(by("x", "x + 2").is_err());
    assert!(by("y", "y + 1").is_err());
    Ok(())
}
