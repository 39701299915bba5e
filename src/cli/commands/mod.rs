//! The commands, each with its arguments.

pub mod basis;
pub mod bms;
pub mod code;
pub mod elgamal;
pub mod fan;
pub mod ideals;
pub mod info;
mod keys;
pub mod lattice;
mod operands;
pub mod orders;
pub mod points;
pub mod reduce;
pub mod rsa;
pub mod solve;
pub mod staircase;
