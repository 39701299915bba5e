//! The Betti table of the rational quartic curve, and the maps of its minimal free resolution.

use escalier::{Grevlex, Options, PolynomialRing, Rationals, Result};

fn main() -> Result<()> {
    let options = Options::new();
    let ring = PolynomialRing::new(Rationals, ["a", "b", "c", "d"], Grevlex)?;
    // These vanish at the points (s^4, s^3·t, s·t^3, t^4).
    let curve = ring.parse_ideal("b*c - a*d, b^3 - a^2*c, c^3 - b*d^2, a*c^2 - b^2*d")?;

    // The resolution is longer than the codimension 2, so the curve is not arithmetically Cohen–Macaulay.
    println!("{}", curve.betti_table(&options)?);

    for (index, map) in curve.resolution(&options)?.maps().iter().enumerate() {
        println!("\nF{index} <- F{}, by columns:\n{map}", index + 1);
    }
    Ok(())
}
