//! The library beside plain baselines, timed in turn within one process.
//!
//! With the argument `reed-solomon`, `golay-words` or `small FILE`, it prints bare figures for the scripts.
//! With `twins` it times only the specialised twins of general algorithms.

mod decoding;
mod engine;
mod rsa;
mod sakata;
mod timing;
mod twins;

use std::error::Error;

use escalier::Random;

type Result<T = ()> = std::result::Result<T, Box<dyn Error>>;

fn run_all(random: &mut Random) -> Result {
    decoding::hard_decisions(random)?;
    decoding::soft_decisions(random)?;
    decoding::algebraic_decoders(random)?;
    sakata::growth(random)?;
    rsa::decryption(random)?;
    twins::all(random)?;
    engine::main_kernel()
}

fn main() -> Result {
    let arguments: Vec<String> = std::env::args().collect();
    let mut random = Random::from_seed(0);
    match arguments.get(1).map(String::as_str) {
        Some("reed-solomon") => decoding::reed_solomon(&mut random),
        Some("golay-words") => decoding::golay_words(&mut random),
        Some("twins") => twins::all(&mut random),
        Some("small") => engine::small_systems(arguments.get(2).ok_or("usage: small FILE")?),
        _ => run_all(&mut random),
    }
}
