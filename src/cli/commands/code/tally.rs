//! What became of the words of a stream, and the exit status that follows.

use crate::cli::{Failure, Result, progress};

pub struct Tally {
    /// What is counted, in the plural.
    unit: &'static str,
    reports_corrections: bool,
    count: u64,
    failures: u64,
    corrected_units: u64,
    corrected_symbols: u64,
}

impl Tally {
    pub fn new(unit: &'static str, reports_corrections: bool) -> Self {
        Self {
            unit,
            reports_corrections,
            count: 0,
            failures: 0,
            corrected_units: 0,
            corrected_symbols: 0,
        }
    }

    pub fn count(&self) -> u64 {
        self.count
    }

    pub fn add(&mut self, is_answered: bool) {
        self.count += 1;
        self.failures += u64::from(!is_answered);
    }

    /// Notes how many `symbols` of one word were corrected.
    pub fn add_corrections(&mut self, symbols: usize) {
        self.corrected_units += u64::from(symbols > 0);
        self.corrected_symbols += symbols as u64;
    }

    /// The answer is no if any word was not decoded. The `hint` is for when none was.
    pub fn conclude(&self, hint: Option<&str>) -> Result {
        let Self {
            unit,
            count,
            failures,
            corrected_units,
            corrected_symbols,
            ..
        } = *self;
        if self.reports_corrections && count > failures {
            let plural = if corrected_symbols == 1 { "" } else { "s" };
            progress::note(format_args!(
                "corrected {corrected_symbols} symbol{plural} in {corrected_units} of {count} {unit}"
            ));
        }
        if failures == 0 {
            return Ok(());
        }
        if let Some(hint) = hint.filter(|_| failures == count) {
            progress::note(hint);
        }
        Err(Failure::No(format!(
            "{failures} of {count} {unit} could not be decoded"
        )))
    }
}
