//! The random streams on which the truth of a result rests.
//!
//! An error bound holds only if the input is chosen without knowing the stream, and the default
//! seed is no secret. So each stream is keyed by SHA-256 of the seed and the whole input: any change
//! to the input changes every choice, while equal runs make equal choices.
//!
//! A choice that affects only the running time may use [`Random`] directly.

use std::hash::{Hash, Hasher};
use std::sync::{Arc, LazyLock};

use sha2::{Digest, Sha256};

use crate::options::{Audit, Options};
use crate::random::Random;

/// What is being chosen. Different purposes get unrelated streams.
#[derive(Clone, Copy, Hash)]
pub(crate) enum Purpose {
    /// The multipliers of rows in F4.
    RowCombinations,
    /// The primes of a lifting to Q.
    Primes,
    /// The linear forms from which a minimal polynomial is found.
    Projections,
    /// The seed under which a claimed result is checked.
    Audit,
    /// The values that parameters are given.
    Parameters,
    /// The points at which a product of factors is checked.
    Products,
}

/// A SHA-256 digest, which is also a ChaCha key.
type Key = [u8; 32];

/// The streams for one purpose and one input.
pub(crate) struct Chance<'a> {
    /// Most small computations never draw, so the input is hashed on first use.
    key: LazyLock<Key, Box<dyn FnOnce() -> Key + Send + 'a>>,
    options: &'a Options,
}

impl<'a> Chance<'a> {
    /// The `input` must give everything that the computation depends on.
    pub(crate) fn new<Input: Hash>(
        purpose: Purpose,
        options: &'a Options,
        input: impl FnOnce() -> Input + Send + 'a,
    ) -> Self {
        let key = move || digest((purpose, options.seed(), input()));
        Self {
            key: LazyLock::new(Box::new(key)),
            options,
        }
    }

    /// One of 2^64 independent streams.
    pub(crate) fn stream(&self, number: u64) -> Random {
        if let Some(audit) = &self.options.audit {
            audit.note_draw();
        }
        Random::from_key(*self.key, number)
    }
}

/// Options for checking a result, which share no random choice with the given ones. The audit tells
/// afterwards whether the check drew any.
pub(crate) fn begin_audit(options: &Options) -> (Arc<Audit>, Options) {
    let audit = Arc::new(Audit::default());
    let seed = Chance::new(Purpose::Audit, options, || ()).stream(0).word();
    let mut audited = options.clone().with_seed(seed);
    audited.audit = Some(audit.clone());
    (audit, audited)
}

fn digest(value: impl Hash) -> Key {
    let mut hasher = Sha256Hasher(Sha256::new());
    value.hash(&mut hasher);
    hasher.0.finalize().into()
}

/// Passes on to SHA-256 all the bytes that `Hash` writes. These include the length of each list,
/// so different inputs give different bytes.
struct Sha256Hasher(Sha256);

impl Hasher for Sha256Hasher {
    fn write(&mut self, bytes: &[u8]) {
        self.0.update(bytes);
    }

    fn finish(&self) -> u64 {
        let digest = self.0.clone().finalize();
        u64::from_le_bytes(std::array::from_fn(|i| digest[i]))
    }
}

#[cfg(test)]
mod tests {
    use itertools::Itertools;

    use super::*;

    fn first_word(purpose: Purpose, options: &Options, input: &[&[u8]], stream: u64) -> u64 {
        Chance::new(purpose, options, || input)
            .stream(stream)
            .word()
    }

    #[test]
    fn a_stream_depends_on_everything_it_is_given_and_on_nothing_else() {
        let options = Options::new();
        let usual = || first_word(Purpose::Primes, &options, &[&[1, 2], &[3]], 0);
        assert_eq!(usual(), usual());
        let words = [
            usual(),
            first_word(Purpose::Projections, &options, &[&[1, 2], &[3]], 0),
            first_word(
                Purpose::Primes,
                &Options::new().with_seed(1),
                &[&[1, 2], &[3]],
                0,
            ),
            first_word(
                Purpose::Primes,
                &begin_audit(&options).1,
                &[&[1, 2], &[3]],
                0,
            ),
            first_word(Purpose::Primes, &options, &[&[1], &[2, 3]], 0),
            first_word(Purpose::Primes, &options, &[&[1, 2], &[3]], 1),
        ];
        assert!(words.iter().all_unique());
    }
}
