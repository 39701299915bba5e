//! `groebner-crate FILE MODE` computes grevlex bases with the `groebner` crate.
//!
//! `quiet` prints nothing and `print` a system file. `many` takes each line as a system of its own,
//! and prints the seconds that their bases took and how many elements they have.

use std::error::Error;
use std::time::Instant;

use groebner::{MonomialOrder, PolynomialRing, PrimeField, groebner_basis_f4};

macro_rules! run {
    ($field:ty, $header:expr, $body:expr, $mode:expr) => {{
        let ring = PolynomialRing::<$field>::new($header[0].split(','), MonomialOrder::GRevLex)?;
        if $mode == "many" {
            let systems: Vec<_> = $body
                .lines()
                .map(|line| ring.parse_many(line))
                .collect::<Result<_, _>>()?;
            let start = Instant::now();
            let mut elements = 0;
            for system in systems {
                elements += groebner_basis_f4(system, true)?.len();
            }
            println!("{} {elements}", start.elapsed().as_secs_f64());
            return Ok(());
        }
        let basis = groebner_basis_f4(ring.parse_many(&$body.replace('\n', " "))?, true)?;
        if $mode == "print" {
            let lines: Vec<_> = basis
                .iter()
                .map(|g| ring.format(g))
                .collect::<Result<_, _>>()?;
            println!("{}\n{}", $header.join("\n"), lines.join(",\n"));
        }
        std::mem::forget(basis);
    }};
}

fn main() -> Result<(), Box<dyn Error>> {
    let [_, path, mode] = &std::env::args().collect::<Vec<_>>()[..] else {
        return Err("usage: FILE MODE".into());
    };
    let text = std::fs::read_to_string(path)?;
    let [variables, field, body] = text.splitn(3, '\n').collect::<Vec<_>>()[..] else {
        return Err("no header".into());
    };
    let header = [variables, field];
    let body = body.replace(',', ";");
    match field {
        "0" => run!(num_rational::BigRational, header, body, mode),
        "2" => run!(PrimeField<2>, header, body, mode),
        "32003" => run!(PrimeField<32003>, header, body, mode),
        "1073741827" => run!(PrimeField<1073741827>, header, body, mode),
        "2147483647" => run!(PrimeField<2147483647>, header, body, mode),
        _ => return Err("this field is not compiled in".into()),
    }
    Ok(())
}
