//! Codes and decoders against the papers, brute force and other programs' values.

mod alternant;
mod arrays;
mod blocks;
mod cyclic;
mod identification;
mod likelihood;
mod lists;
mod reed_solomon;
mod support;
