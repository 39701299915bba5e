//! The commands. Each file has the arguments of a command, and a `run` that calls the library.
//!
//! A new command also needs a variant of `Command`, in `../arguments.rs`.

pub mod basis;
pub mod bms;
pub mod code;
pub mod decompose;
pub mod elgamal;
pub mod factor;
pub mod fan;
pub mod ideals;
pub mod info;
mod keys;
pub mod lattice;
pub mod modules;
mod operands;
pub mod orders;
pub mod points;
pub mod reduce;
pub mod rsa;
pub mod solve;
pub mod staircase;
