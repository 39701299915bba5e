//! Reading files as people and other programs write them.
//!
//! Every reader takes a [`Source`]. Input that has two readings is an error that names both.
//!
//! | to read | use |
//! |---|---|
//! | a system file, a list of polynomials, or a basis stored as JSON | [`System`] |
//! | points and arrays | [`points`], [`array()`], [`periodic_array`] |
//! | a matrix over a finite field, by rows or as an alist | [`matrix()`] |
//! | a code by its name, with any file that this ends in | [`CodeDescription`] |
//! | messages and received words | [`Words`] |
//! | 4ti2's files | [`IntegerMatrix`], [`Project`] |
//! | the error rates of a simulation | [`rates()`] |

mod alist;
mod code;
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

pub use code::CodeDescription;
pub use elements::{array, array_from_cells, periodic_array, points, points_from_cells};
pub use fourti2::IntegerMatrix;
pub use hex::hexadecimal_blocks;
pub use matrix::matrix;
pub use project::Project;
pub use rates::rates;
pub use source::Source;
pub use system::{Header, System, variables};
pub use words::Words;
