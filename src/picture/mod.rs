//! Pictures of Gröbner fans, staircases, the courses of computations and error rates, as SVG.
//!
//! ```
//! use escalier::{Grevlex, Options, PolynomialRing, Rationals, picture};
//!
//! let ring = PolynomialRing::new(Rationals, ["x", "y"], Grevlex)?;
//! let fan = ring.parse_ideal("x - y")?.groebner_fan(&Options::new())?;
//! let cones: Vec<_> = fan.cones().iter().map(|(cone, _)| cone).collect();
//! let svg = picture::fan(&["x", "y"], &cones)?.to_string();
//! assert_eq!(svg.matches("<polygon").count(), 2);
//! # Ok::<(), escalier::front::Error>(())
//! ```

// Lengths are in pixels. The bare numbers in these files only place and size marks on the page.

mod canvas;
mod courses;
mod fan;
mod rates;
mod shades;
mod staircase;

pub use canvas::Picture;
pub use courses::{MAX_COURSES, courses};
pub use fan::{fan, shaded_fan};
pub use rates::rates;
pub use staircase::{TextStaircase, staircase, staircase_in_text};

use crate::front::{Error, Result};

/// Fails unless a fan or a staircase in this many `variables` can be drawn. Call this before a long
/// computation whose result is to be drawn.
#[doc(hidden)]
pub fn check_drawable(variables: usize) -> Result<()> {
    if matches!(variables, 2 | 3) {
        return Ok(());
    }
    let message = format!("a picture needs two or three variables, not {variables}");
    Err(Error::Unsupported(message))
}

/// Fails unless the `names` can be drawn, and each of the vectors of these `lengths` has an entry
/// for every name.
fn check_lengths(names: &[&str], mut lengths: impl Iterator<Item = usize>) -> Result<()> {
    let count = names.len();
    check_drawable(count)?;
    match lengths.find(|&length| length != count) {
        Some(length) => Err(Error::Inconsistent(format!(
            "there are {count} names for {length} variables"
        ))),
        None => Ok(()),
    }
}
