//! A word that lies between two Reed–Solomon codewords, and the list that Guruswami and Sudan's method gives for it.

use escalier::Options;
use escalier::coding::{Code, GuruswamiSudanDecoder, Result};

fn main() -> Result<()> {
    // The distance is 13, so a unique decoding reaches 6 errors. Johnson's bound allows 9.
    let code: Code = "rs:15,3".parse()?;
    let first = code.encode(&[1, 2, 3])?;
    let second = code.encode(&[4, 5, 6])?;
    let received = [&first[..8], &second[8..]].concat();

    let radius = 8;
    let erasures = [];
    let decoder = GuruswamiSudanDecoder::new(&code, radius, &Options::new())?;
    let (list, steps) = decoder.explain(&received, &erasures)?;
    for step in steps {
        println!("{step}");
    }
    for codeword in list {
        println!("{codeword:?}");
    }
    Ok(())
}
