//! Reading files as people write them.

pub mod fourti2;
pub mod source;
pub mod system;
pub mod table;
pub mod values;
