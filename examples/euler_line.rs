//! Proves Euler's theorem with parameters, and names the cases in which it degenerates.
//!
//! The corners of a triangle are A = (0, 0), B = (a, 0) and C = (b, c). Its circumcentre is O = (ox, oy) and
//! its orthocentre is H = (hx, hy). The theorem says that the centroid lies a third of the way from O to H.

use escalier::{Grevlex, Options, PolynomialRing, RationalFunctions, Result};

fn main() -> Result<()> {
    // The corners are free, so they belong to the coefficients.
    let field = RationalFunctions::new(["a", "b", "c"])?;
    let ring = PolynomialRing::new(field, ["ox", "oy", "hx", "hy"], Grevlex)?;
    // A proof must not rest on random choices.
    let options = Options::new().with_certify(true);

    // O is as far from B and C as from A. CH is perpendicular to AB, and BH to AC.
    let hypotheses = ring.parse_ideal(
        "(ox - a)^2 + oy^2 = ox^2 + oy^2, (ox - b)^2 + (oy - c)^2 = ox^2 + oy^2,
         a*(hx - b), b*(hx - a) + c*hy",
    )?;
    let basis = hypotheses.groebner_basis_with(&options)?;
    println!("the two points:\n{basis}");

    for conclusion in ring.parse_list("2*ox + hx = a + b, 2*oy + hy = c")? {
        let follows = basis.normal_form(&conclusion, &options)?.is_zero();
        println!("{conclusion} = 0 follows: {follows}");
    }

    // With a = 0, B falls on A. With c = 0, C lies on the line AB.
    for condition in basis.conditions().unwrap_or_default() {
        println!("unless {condition} = 0");
    }
    Ok(())
}
