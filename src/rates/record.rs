//! The counts and rates at one point of a simulation.

use std::ops::Range;

use escalier_coding::simulation::Counts;
use serde::{Deserialize, Serialize};

use crate::front::{Error, Result};
use crate::write::VERSION;

/// One of the equal shares into which the trials of a run are split.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Shard {
    number: u32,
    count: u32,
}

impl Shard {
    /// The only shard of a run that is not split.
    pub const WHOLE: Self = Self {
        number: 1,
        count: 1,
    };

    /// The shard with this `number`, which runs from 1 to `count`.
    pub fn new(number: u32, count: u32) -> Result<Self> {
        if !(1..=count).contains(&number) {
            let message = format!("there is no shard {number} of {count}");
            return Err(Error::Inconsistent(message));
        }
        Ok(Self { number, count })
    }

    /// Its share of a run with this number of `trials`.
    fn share(self, trials: u64) -> Range<u64> {
        let end_of = |number: u32| u128::from(trials) * u128::from(number) / u128::from(self.count);
        end_of(self.number - 1) as u64..end_of(self.number) as u64
    }
}

/// What all the records of one simulation have in common.
#[derive(Clone, Debug)]
pub(super) struct Run(Record);

impl Run {
    /// A run of this many `trials` at each point. The three names are only labels, but a picture
    /// takes the channel `bsc` to have a crossover probability, and any other to have an Eb/N0.
    pub(super) fn new(code: &str, method: &str, channel: &str, seed: u64, trials: u64) -> Self {
        Self(Record {
            code: code.into(),
            method: method.into(),
            channel: channel.into(),
            seed,
            trials,
            version: VERSION,
            ..Record::default()
        })
    }

    /// The numbers of the trials that `shard` runs.
    pub(super) fn trials_of(&self, shard: Shard) -> Range<u64> {
        shard.share(self.0.trials)
    }

    /// The record of the `counts` that `shard` found at this value of the channel's `parameter`.
    pub(super) fn record(&self, shard: Shard, parameter: f64, counts: Counts) -> Record {
        let mut record = self.0.clone();
        record.parameter = parameter;
        record.set_shard(shard);
        record.set_counts(counts);
        record
    }
}

/// One line of the stored rates. The names of its fields and their sequence are the format.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Record {
    /// The name of the code.
    pub code: String,
    /// The name of the decoder.
    pub method: String,
    /// The name of the channel.
    pub channel: String,
    /// The crossover probability, or Eb/N0 in dB.
    pub parameter: f64,
    /// The number of words sent.
    pub words: u64,
    /// The number of words not decoded to the one sent.
    pub word_errors: u64,
    /// The word error rate.
    pub wer: f64,
    /// The lower end of its 95% confidence interval.
    pub wer_low: f64,
    /// The upper end of that interval.
    pub wer_high: f64,
    /// The number of information bits sent.
    pub bits: u64,
    /// The number of those that ended up wrong.
    pub bit_errors: u64,
    /// The bit error rate.
    pub ber: f64,
    /// The lower end of its 95% confidence interval.
    pub ber_low: f64,
    /// The upper end of that interval.
    pub ber_high: f64,
    /// The number of words that the decoder gave up on.
    pub failures: u64,
    /// The sum over the words of the square of their bit errors.
    pub bit_error_squares: u64,
    /// The seed of the run.
    pub seed: u64,
    /// The number of trials in the whole run.
    pub trials: u64,
    /// The number, from 1, of the shard that this line counts.
    pub shard: u32,
    /// The number of shards in the run.
    pub shards: u32,
    /// The version of the format.
    pub version: u64,
}

impl Record {
    /// The counts, from which the rates follow.
    pub fn counts(&self) -> Counts {
        let mut counts = Counts::default();
        counts.words = self.words;
        counts.word_errors = self.word_errors;
        counts.failures = self.failures;
        counts.bits = self.bits;
        counts.bit_errors = self.bit_errors;
        counts.bit_error_squares = self.bit_error_squares;
        counts
    }

    pub(super) fn set_counts(&mut self, counts: Counts) {
        self.words = counts.words;
        self.word_errors = counts.word_errors;
        self.failures = counts.failures;
        self.bits = counts.bits;
        self.bit_errors = counts.bit_errors;
        self.bit_error_squares = counts.bit_error_squares;

        let word_rate = counts.word_error_rate();
        self.wer = to_six_digits(word_rate.value);
        self.wer_low = to_six_digits(word_rate.low);
        self.wer_high = to_six_digits(word_rate.high);

        let bit_rate = counts.bit_error_rate();
        self.ber = to_six_digits(bit_rate.value);
        self.ber_low = to_six_digits(bit_rate.low);
        self.ber_high = to_six_digits(bit_rate.high);
    }

    pub(super) fn set_shard(&mut self, shard: Shard) {
        self.shard = shard.number;
        self.shards = shard.count;
    }

    /// Whether the counts are possible for the shard that the record names.
    pub(super) fn is_consistent(&self) -> bool {
        let Ok(shard) = Shard::new(self.shard, self.shards) else {
            return false;
        };
        let share = shard.share(self.trials);
        self.parameter.is_finite()
            && self.words == share.end - share.start
            && [self.failures, self.word_errors, self.words].is_sorted()
            && self.bit_errors <= self.bits
    }

    /// Whether the two records come from one run, split in one way.
    pub(super) fn is_of_same_run(&self, other: &Self) -> bool {
        self.code == other.code
            && self.method == other.method
            && self.channel == other.channel
            && self.seed == other.seed
            && self.trials == other.trials
            && self.shards == other.shards
    }
}

fn to_six_digits(rate: f64) -> f64 {
    format!("{rate:.5e}").parse().unwrap_or(rate)
}
