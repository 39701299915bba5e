//! The program's own readers, of which the targets leave some parts unused.
#![allow(dead_code)]

#[path = "../../src/cli/failure.rs"]
pub mod failure;
#[path = "../../src/cli/input/mod.rs"]
pub mod input;
#[path = "../../src/cli/progress.rs"]
pub mod progress;
