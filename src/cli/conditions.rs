//! Saying for which values of the parameters an answer holds.

use escalier::AnyField;
use escalier::dynamic::{AnyBasis, AnyRing};
use serde_json::{Value, json};

use crate::cli::progress;

const GENERIC: &str =
    "note: this holds for generic values of the parameters, and may fail at special ones";

fn has_parameters(ring: &AnyRing) -> bool {
    matches!(ring.field(), AnyField::Functions(_))
}

/// Notes the conditions of the `basis` that an answer rests on.
pub fn note(basis: &AnyBasis) {
    match basis.conditions().as_deref() {
        _ if !has_parameters(basis.ring()) => {}
        None => progress::note(GENERIC),
        Some([]) => progress::note("note: this holds for all values of the parameters"),
        Some(conditions) => progress::note(format_args!(
            "note: this holds wherever none of these vanishes: {}",
            conditions.join(", ")
        )),
    }
}

/// Notes that an answer in `ring` has conditions that were not computed.
pub fn note_generic(ring: &AnyRing) {
    if has_parameters(ring) {
        progress::note(GENERIC);
    }
}

/// The `facts` with the conditions of the `basis` that they rest on.
pub fn added_to(mut facts: Value, basis: &AnyBasis) -> Value {
    if has_parameters(basis.ring()) {
        facts["conditions"] = json!(basis.conditions());
    }
    facts
}
