//! Seven errors in the Hermitian [64,44,15] code over GF(16), found by Sakata's algorithm.

use escalier::Options;
use escalier::coding::{Code, Method, Result};

fn main() -> Result<()> {
    let code: Code = "hermitian:4,44".parse()?;
    let sent = code.encode(&(0..44).map(|i| i % 16).collect::<Vec<_>>())?;
    let mut received = sent.clone();
    for (position, error) in [3, 10, 11, 29, 40, 57, 63].into_iter().zip(1..) {
        received[position] ^= error;
    }
    let decoder = code.decoder(Method::Sakata, &Options::new())?;
    println!("{}", decoder.explain(&received, &[])?.join("\n"));
    assert_eq!(decoder.decode(&received)?, Some(sent));
    Ok(())
}
