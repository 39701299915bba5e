//! The program, run as a user would run it.
#![cfg(feature = "cli")]

mod chance;
mod ciphers;
mod codes;
mod coefficients;
mod destinations;
mod exports;
mod files;
mod lattices;
mod limits;
mod lists;
mod manual;
mod modules;
mod orders;
mod packed;
mod signals;
mod solving;
mod stored;
mod support;
mod systems;
