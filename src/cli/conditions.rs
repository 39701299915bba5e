//! Saying for which values of the parameters an answer holds.

use escalier::AnyField;
use escalier::dynamic::{AnyBasis, AnyModuleBasis, AnyRing};
use itertools::Itertools;
use serde_json::{Value, json};

use crate::cli::progress;

const GENERIC: &str =
    "note: this holds for generic values of the parameters, and may fail at special ones";

/// A note shows up to this many bytes of conditions.
const LONGEST_NOTE: usize = 1000;

fn has_parameters(ring: &AnyRing) -> bool {
    matches!(ring.field(), AnyField::Functions(_))
}

/// A basis of polynomials or of vectors.
pub trait Basis {
    fn ring(&self) -> &AnyRing;
    fn conditions(&self) -> Option<Vec<String>>;
}

impl Basis for AnyBasis {
    fn ring(&self) -> &AnyRing {
        self.ring()
    }
    fn conditions(&self) -> Option<Vec<String>> {
        self.conditions()
    }
}

impl Basis for AnyModuleBasis {
    fn ring(&self) -> &AnyRing {
        &self.module().ring
    }
    fn conditions(&self) -> Option<Vec<String>> {
        self.conditions()
    }
}

/// Notes the conditions of the `basis` that an answer rests on.
pub fn note(basis: &dyn Basis) {
    note_imaginary_name(basis.ring());
    match basis.conditions().as_deref() {
        _ if !has_parameters(basis.ring()) => {}
        None => progress::note(GENERIC),
        Some([]) => progress::note("note: this holds for all values of the parameters"),
        Some(conditions) => progress::note(format_args!(
            "note: this holds wherever none of these vanishes: {}",
            abridged(conditions)
        )),
    }
}

/// In a book, Q(i) is no field of parameters.
fn note_imaginary_name(ring: &AnyRing) {
    if let "QQ(i)" | "QQ(I)" = ring.field().name().as_str() {
        progress::note(
            "note: this field has a free parameter; the Gaussian rationals are QQ[i]/(i^2+1)",
        );
    }
}

/// As many of the `conditions` as fit in a note, and how many are left.
fn abridged(conditions: &[String]) -> String {
    let mut length = 0;
    let fits = |condition: &&String| {
        length += condition.len();
        length <= LONGEST_NOTE
    };
    let mut parts = conditions.iter().take_while(fits).cloned().collect_vec();
    let rest = conditions.len() - parts.len();
    if rest > 0 {
        parts.push(format!(
            "{rest} too long to show here, which --format json gives"
        ));
    }
    parts.join(", ")
}

/// Notes that an answer in `ring` has conditions that were not computed.
pub fn note_generic(ring: &AnyRing) {
    note_imaginary_name(ring);
    if has_parameters(ring) {
        progress::note(GENERIC);
    }
}

/// The `facts` with the conditions of the `basis` that they rest on.
pub fn added_to(mut facts: Value, basis: &dyn Basis) -> Value {
    if has_parameters(basis.ring()) {
        facts["conditions"] = json!(basis.conditions());
    }
    facts
}

/// The `facts` of an answer in `ring`, whose conditions are marked as unknown unless they are there.
pub fn marked_in(mut facts: Value, ring: &AnyRing) -> Value {
    if has_parameters(ring) && facts.get("conditions").is_none() {
        facts["conditions"] = Value::Null;
    }
    facts
}
