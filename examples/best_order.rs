//! A small study to copy: how far is grevlex from the best order, across a family of ideals?
//!
//! The family here is the cyclic n-roots. Change `member` to study your own.

use escalier::{
    Grevlex, Measure, Options, OrderSearch, PolynomialIdeal, PolynomialRing, PrimeField, Result,
    Ring,
};

/// For each k < n, the products of k cyclically adjacent variables add up to zero. The product of all
/// the variables is 1.
fn member(n: usize) -> Result<PolynomialIdeal<PrimeField>> {
    let ring = PolynomialRing::numbered(PrimeField::new(32003)?, "x", n, Grevlex)?;
    let product = |start: usize, length: usize| {
        let factors = (start..start + length).map(|i| ring.variable(i % n));
        factors.fold(ring.one(), |product, factor| product * factor)
    };
    let sum = |length| (0..n).fold(ring.zero(), |sum, start| sum + product(start, length));
    ring.ideal((1..n).map(sum).chain([product(0, n) - 1]))
}

fn main() -> Result<()> {
    let options = Options::new();
    println!("n  measure  grevlex  best  ratio  proved  order");
    for n in 3..=6 {
        let ideal = member(n)?;
        let grevlex = ideal.groebner_basis()?;
        for (name, measure) in [
            ("size", Measure::Size),
            ("terms", Measure::Terms),
            ("degree", Measure::Degree),
        ] {
            // A unit of the budget is about a second of one core. More may find a better order.
            let search = OrderSearch::new(measure).with_budget(1.0);
            let found = ideal.search_order(&search, &options)?;

            // The order is an ordinary one, so the basis can be computed again and examined.
            let basis = ideal.with_order(found.order.clone())?.groebner_basis()?;
            let usual = measure.of(&grevlex);
            let best = measure.of(&basis);
            let ratio = usual as f64 / best as f64;
            let proved = if found.is_minimum { "yes" } else { "no" };
            let order = found.order;
            println!("{n}  {name:<7}  {usual:>7}  {best:>4}  {ratio:>5.2}  {proved:<6}  {order}");
        }
    }
    Ok(())
}
