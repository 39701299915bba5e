//! The engine against defining properties, brute force and published values.

mod chance;
mod complex;
mod decomposition;
mod detection;
mod engines;
mod factors;
mod fan;
mod gcd;
mod groups;
mod ideals;
mod lattices;
mod laws;
mod layers;
mod misuse;
mod number_fields;
mod numbers;
mod order_search;
mod parameters;
mod rationals;
mod recurrences;
mod solving;
mod specialization;
mod strong;
mod support;
mod text;
mod univariate;
