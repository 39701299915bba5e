//! Bounds on the work of solving systems that no variable separates, or that have multiple solutions.

use crate::field::Rationals;
use crate::options::Options;
use crate::order::Grevlex;
use crate::polynomial::PolynomialRing;
use crate::race::metered;

/// The numbers of real solutions, of complex ones, and of those with multiplicity.
fn counts_within(most_steps: u64, names: &str, text: &str) -> [usize; 3] {
    let ring = PolynomialRing::new(Rationals, names.chars().map(String::from), Grevlex).unwrap();
    let ideal = ring.parse_ideal(text).unwrap();
    let (found, steps) = metered(&Options::new(), |options| ideal.real_solutions(10, options));
    assert!(steps <= most_steps, "{steps}");
    [
        found.points.len(),
        found.complex_count,
        found.degree.try_into().unwrap(),
    ]
}

#[test]
fn a_symmetric_system_needs_no_radical_and_no_long_form() {
    // The variables are the four real roots of t^4 − 5t² + t + 2, in any sequence.
    let text = "x + y + z + w, x*y + x*z + x*w + y*z + y*w + z*w + 5, x*y*z + x*y*w + x*z*w + y*z*w + 1, x*y*z*w - 2";
    assert_eq!(counts_within(3_000_000, "xyzw", text), [24, 24, 24]);
}

#[test]
fn multiple_solutions_need_no_radical() {
    let text = "(x^2 + y - 3)^2, (y^2 - 2)^3, (z^2 - x*y - 9)^2";
    assert_eq!(counts_within(30_000_000, "xyz", text), [8, 8, 96]);
}
