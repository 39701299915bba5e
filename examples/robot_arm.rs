//! The joint angles that bring a planar arm, with links of length 2 and 1, to the point (2, 3/2).

use escalier::{Grevlex, Options, PolynomialRing, Rationals, Result};

fn main() -> Result<()> {
    // The cosine and sine of each link's direction.
    let ring = PolynomialRing::new(Rationals, ["c1", "s1", "c2", "s2"], Grevlex)?;
    let reach =
        ring.parse_ideal("2c1 + c2 = 2, 2s1 + s2 = 3/2, c1^2 + s1^2 = 1, c2^2 + s2^2 = 1")?;
    for point in reach.real_solutions(12, &Options::new())?.points {
        let [shoulder, forearm] =
            [0, 2].map(|i| point[i + 1].to_f64().atan2(point[i].to_f64()).to_degrees());
        println!("shoulder {shoulder:.3}°, elbow {:.3}°", forearm - shoulder);
    }
    Ok(())
}
