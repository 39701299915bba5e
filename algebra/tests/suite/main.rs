//! The engine against defining properties, brute force and published values.

mod chance;
mod detection;
mod engines;
mod fan;
mod groups;
mod ideals;
mod lattices;
mod laws;
mod layers;
mod misuse;
mod numbers;
mod order_search;
mod rationals;
mod recurrences;
mod solving;
mod specialization;
mod support;
mod text;
mod univariate;
