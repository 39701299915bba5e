//! The commands, each with its arguments.

pub mod arrays;
pub mod basis;
pub mod ciphers;
pub mod codes;
pub mod fan;
pub mod ideals;
pub mod lattice;
pub mod orders;
pub mod simulate;
pub mod solve;
