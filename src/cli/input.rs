//! Opening the files that arguments name.

use std::fs::File;
use std::io::{self, Read};
use std::path::Path;
use std::sync::atomic::{AtomicBool, Ordering};

use escalier::read::{Project, Source};

use super::failure::At;
use super::{Failure, Result, progress};

const STANDARD_INPUT: &str = "standard input";

/// The file at `path`, or standard input for `-`.
pub fn open(path: &Path) -> Result<Source> {
    let source = match standard_input(path)? {
        Some(input) => Source::new(STANDARD_INPUT, Box::new(input))?,
        None => Source::open(path)?,
    };
    Ok(source.with_notes(note))
}

/// The same as raw bytes, with the name that messages give it.
pub fn open_bytes(path: &Path) -> Result<(Box<dyn Read>, String)> {
    Ok(match standard_input(path)? {
        Some(input) => (Box::new(input), STANDARD_INPUT.into()),
        None => (
            Box::new(File::open(path).at(path.display())?),
            path.display().to_string(),
        ),
    })
}

/// Standard input, if `path` names it.
fn standard_input(path: &Path) -> Result<Option<io::Stdin>> {
    static IS_TAKEN: AtomicBool = AtomicBool::new(false);
    if path != Path::new("-") {
        Ok(None)
    } else if IS_TAKEN.swap(true, Ordering::Relaxed) {
        Err(Failure::input("standard input can be read only once"))
    } else {
        Ok(Some(io::stdin()))
    }
}

pub fn open_project(path: &Path) -> Result<Project> {
    Ok(Project::open_with_notes(path, note)?)
}

/// Tells the user what a reader has guessed.
pub fn note(guess: &str) {
    progress::note(format_args!("note: {guess}"));
}
