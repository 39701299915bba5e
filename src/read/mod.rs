//! Reading files as people and other programs write them.
//!
//! Every reader takes a [`Source`]. Input that has two readings is an error that names both.
//!
//! | to read | use |
//! |---|---|
//! | a system file, a list of polynomials, or a basis stored as JSON | [`System`] |
//! | points and arrays | [`points`], [`array()`], [`periodic_array`] |
//! | a matrix over a finite field, by rows or as an alist | [`matrix()`] |
//! | the points and multipliers of a code | [`symbol_rows`] |
//! | messages and received words | [`Words`], [`hexadecimal_blocks`] |
//! | 4ti2's files | [`IntegerMatrix`], [`Project`] |
//! | the error rates of a simulation | [`rates()`] |

mod alist;
mod elements;
mod fourti2;
mod gap;
mod hex;
mod json;
mod matrix;
mod project;
mod rates;
mod source;
mod spelling;
mod system;
mod table;
mod words;

pub use elements::{array, periodic_array, points};
pub use fourti2::IntegerMatrix;
pub use hex::hexadecimal_blocks;
pub use matrix::{matrix, symbol_rows};
pub use project::Project;
pub use rates::rates;
pub use source::Source;
pub use system::{Header, System, variables};
pub use words::Words;
