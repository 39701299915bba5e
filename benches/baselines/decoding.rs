//! The decoders, beside the plain methods that a programmer would write for one code.

use std::hint::black_box;

use escalier::coding::{ByteCodec, Code, Decoder, LinearCode, Method, SyndromeDecoder};
use escalier::{Options, Random};

use crate::Result;
use crate::timing::{compare, in_turn, nanoseconds_each};

/// The word as an integer, with its first bit highest.
fn pack(word: &[u64]) -> u64 {
    word.iter().fold(0, |high, bit| high << 1 | bit)
}

fn unpack(word: u64, length: usize) -> Vec<u64> {
    (0..length).rev().map(|i| word >> i & 1).collect()
}

/// Decodes the Golay [23,12,7] code by looking up the error that has the word's syndrome.
struct SyndromeTable {
    /// For each byte of a word, the syndrome of each of its values.
    by_byte: [[usize; 256]; 3],
    /// The error of least weight for each syndrome.
    leaders: [u64; Self::SYNDROMES],
}

impl SyndromeTable {
    const LENGTH: usize = 23;
    const RADIUS: u32 = 3;
    const SYNDROMES: usize = 1 << 11;

    fn new(code: &LinearCode) -> Self {
        let checks: Vec<u64> = code.parity_check().rows().map(pack).collect();
        let syndrome = |word: u64| {
            let parities = checks.iter().map(|check| (word & check).count_ones() % 2);
            parities.fold(0, |high, parity| high << 1 | parity as usize)
        };
        let by_byte = std::array::from_fn(|byte| {
            std::array::from_fn(|value| syndrome((value as u64) << (8 * byte)))
        });
        let mut leaders = [0; Self::SYNDROMES];
        for error in 0..1u64 << Self::LENGTH {
            if error.count_ones() <= Self::RADIUS {
                leaders[syndrome(error)] = error;
            }
        }
        Self { by_byte, leaders }
    }

    fn decode(&self, word: u64) -> u64 {
        let mut syndrome = 0;
        for (byte, table) in self.by_byte.iter().enumerate() {
            syndrome ^= table[(word >> (8 * byte)) as usize % 256];
        }
        // The remainder changes nothing, but spares the baseline a check of the bounds.
        word ^ self.leaders[syndrome % Self::SYNDROMES]
    }
}

pub fn hard_decisions(random: &mut Random) -> Result {
    const LENGTH: usize = SyndromeTable::LENGTH;
    const PACKED_WORDS: usize = 200_000;
    const SLICES: usize = 5000;

    let code: Code = "golay23".parse()?;
    let decoder = SyndromeDecoder::new(code.as_linear()?, &Options::new())?;
    let table = SyndromeTable::new(code.as_linear()?);

    let words: Vec<u64> = (0..PACKED_WORDS)
        .map(|_| random.below(1 << LENGTH))
        .collect();
    for &word in &words {
        assert_eq!(decoder.decode_bits(word), Ok(table.decode(word)));
    }
    compare(
        "golay23, packed words, against a syndrome table",
        &words,
        |&word| decoder.decode_bits(black_box(word)).unwrap_or(0),
        |&word| table.decode(black_box(word)),
    );

    let slices: Vec<_> = words[..SLICES]
        .iter()
        .map(|&word| unpack(word, LENGTH))
        .collect();
    compare(
        "golay23, slices, against a syndrome table",
        &slices,
        |word| decoder.decode(word),
        |word| unpack(table.decode(pack(word)), LENGTH),
    );
    Ok(())
}

/// Prints the seconds that a million Golay words take, when nothing is done with the results.
pub fn golay_words(random: &mut Random) -> Result {
    const WORDS: usize = 1_000_000;
    let code: Code = "golay23".parse()?;
    let decoder = code.decoder(Method::Auto, &Options::new())?;
    let symbols: Vec<u64> = (0..WORDS * code.length())
        .map(|_| random.below(2))
        .collect();
    let mut decode_all = || {
        symbols
            .chunks(code.length())
            .for_each(|word| drop(black_box(decoder.decode(word))))
    };
    let [seconds] = in_turn([&mut decode_all]);
    println!("{seconds}");
    Ok(())
}

/// The word of the Golay [24,12,8] code whose ones have the least sum of values. All the codewords
/// are tried in Gray-code order, in which each differs from the last by one row.
fn gray_search(rows: &[u32; 12], values: &[f64]) -> u32 {
    // For each byte of a word, this holds the sum of the values at each set of its bits.
    let mut sums = [[0.0; 256]; 3];
    for (byte, sums) in sums.iter_mut().enumerate() {
        for set in 1..256usize {
            let lowest_bit = 8 * byte + set.trailing_zeros() as usize;
            let other_bits = set & (set - 1);
            sums[set] = sums[other_bits] + values[23 - lowest_bit];
        }
    }
    let mut word = 0;
    let mut best = 0;
    let mut least = 0.0;
    for step in 1..1u32 << rows.len() {
        word ^= rows[step.trailing_zeros() as usize];
        let [low, middle, high, _] = word.to_le_bytes().map(usize::from);
        let cost = sums[0][low] + sums[1][middle] + sums[2][high];
        if cost < least {
            // `black_box` keeps this a branch, which is rarely taken.
            best = black_box(word);
            least = cost;
        }
    }
    best
}

/// A random codeword, sent as ±1 through Gaussian noise.
fn noisy_codeword(code: &Code, deviation: f64, random: &mut Random) -> Result<Vec<f64>> {
    let message: Vec<u64> = (0..code.dimension()).map(|_| random.below(2)).collect();
    let sent = code.encode(&message)?;
    let receive = |&bit: &u64| 1.0 - 2.0 * bit as f64 + deviation * random.normal();
    Ok(sent.iter().map(receive).collect())
}

pub fn soft_decisions(random: &mut Random) -> Result {
    const WORDS: usize = 5000;
    const DECIBELS: f64 = 3.0;

    let code: Code = "golay24".parse()?;
    let decoder = code.soft_decoder(Method::Auto, &Options::new())?;
    let generator = code.as_linear()?.generator();
    let rows = std::array::from_fn(|i| pack(generator.row(i)) as u32);

    // At the rate 1/2, the variance of the noise is N0/Eb.
    let deviation = 10f64.powf(-DECIBELS / 20.0);
    let mut received = Vec::new();
    for _ in 0..WORDS {
        received.push(noisy_codeword(&code, deviation, random)?);
    }
    for values in &received {
        let ours = decoder.decode_soft(values)?.map(|word| pack(&word));
        assert_eq!(ours, Some(gray_search(&rows, values).into()));
    }
    compare(
        "golay24 at 3 dB, against a Gray-code search",
        &received,
        |values| decoder.decode_soft(values),
        |values| gray_search(&rows, values),
    );
    Ok(())
}

/// Prints the speed of a method on `count` binary words with `errors` errors each.
fn words_per_second(
    name: &str,
    method: Method,
    errors: u64,
    count: usize,
    random: &mut Random,
) -> Result {
    let code: Code = name.parse()?;
    let decoder = code.decoder(method, &Options::new())?;
    let length = code.length();
    let mut words = vec![vec![0; length]; count];
    for word in &mut words {
        while word.iter().sum::<u64>() < errors {
            word[random.below(length as u64) as usize] = 1;
        }
    }
    let mut decode_all = || {
        for word in &words {
            assert_eq!(decoder.decode(word), Ok(Some(vec![0; length])));
        }
    };
    let [seconds] = in_turn([&mut decode_all]);
    let rate = count as f64 / seconds;
    println!("{name} by {method}, {errors} errors: {rate:.0} words a second");
    Ok(())
}

pub fn algebraic_decoders(random: &mut Random) -> Result {
    words_per_second("golay23", Method::Fglm, 3, 2000, random)
}

/// Prints the nanoseconds to encode, to check, and to correct 16 errors in RS(255,223).
pub fn reed_solomon(random: &mut Random) -> Result {
    const WORDS: usize = 2000;
    const ERRORS: usize = 16;

    let code: Code = "rs:255,223".parse()?;
    let encoder = ByteCodec::new(code.as_cyclic()?)?;
    let mut checker = encoder.clone();
    let mut corrector = encoder.clone();

    let mut codewords: Vec<[u8; 255]> = (0..WORDS)
        .map(|_| std::array::from_fn(|_| random.word() as u8))
        .collect();
    for word in &mut codewords {
        encoder.encode(word)?;
    }
    // One error goes into each of the sixteen parts of a word, of which the last has 15 bytes.
    let mut damaged = codewords.clone();
    for word in &mut damaged {
        for part in word.chunks_mut(16) {
            part[random.below(15) as usize] ^= 1 + random.below(255) as u8;
        }
    }

    let mut scratch = codewords.clone();
    let mut encode_all = || {
        for word in &mut scratch {
            assert!(encoder.encode(word).is_ok());
        }
    };
    let mut check_all = || {
        for word in &codewords {
            assert_eq!(checker.is_codeword(word), Ok(true));
        }
    };
    let mut correct_all = || {
        for word in &damaged {
            let mut copy = *word;
            assert_eq!(corrector.correct(&mut copy, &[]), Ok(Some(ERRORS)));
        }
    };
    let times = in_turn([&mut encode_all, &mut check_all, &mut correct_all]);
    let [encode, check, correct] = times.map(|seconds| nanoseconds_each(seconds, WORDS));
    println!("{encode} {check} {correct}");
    Ok(())
}
