//! Reading files as people write them.

mod alist;
mod cell;
pub mod elements;
pub mod fourti2;
mod gap;
pub mod json;
mod line;
pub mod matrix;
pub mod rates;
mod row;
mod scanner;
pub mod source;
pub mod system;
pub mod table;
pub mod words;
