//! Codes and decoders against the papers, brute force and other programs' values.

mod arrays;
mod cyclic;
mod likelihood;
mod reed_solomon;
mod support;
