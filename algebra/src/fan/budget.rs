//! Limits on work that give the same result on every machine.

use crate::error::{Error, Result};

/// A unit of a budget is this many steps, which take one core about a second.
const STEPS_PER_UNIT: f64 = 1e9;

/// The steps that a budget of this many `units` allows.
pub(super) fn steps_of(units: f64) -> Result<u64> {
    if units > 0.0 {
        return Ok((units * STEPS_PER_UNIT) as u64);
    }
    let message = format!("a budget must be positive, not {units}");
    Err(Error::InvalidArgument(message))
}
