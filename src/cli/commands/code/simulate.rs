//! `code simulate` measures error rates, and `code merge` adds up the shards of such a run.

use std::path::PathBuf;

use clap::Args;
use escalier::coding::Method;
use escalier::rates::{Noise, Record, Shard, Shards, Simulation};
use escalier::{picture, write};
use itertools::Itertools;

use super::CodeArgs;
use crate::cli::output::save_picture;
use crate::cli::{Failure, Result, Session, input};

/// A range with this many steps or more is taken for a mistake.
const STEPS_BOUND: f64 = 10_000.0;

/// A range includes an end that it misses by this share of a step, which is rounding error.
const STEP_TOLERANCE: f64 = 1e-9;

#[derive(Args)]
pub struct Report {
    /// Plot the rates on a logarithmic scale
    #[arg(long, value_name = "OUT")]
    svg: Option<PathBuf>,
    /// How to write the rates
    #[arg(long, value_parser = ["csv", "json"], default_value = "csv")]
    format: String,
}

impl Report {
    fn write(&self, records: &[Record], session: &Session) -> Result {
        if let Some(path) = &self.svg {
            save_picture(&picture::rates(records)?, path)?;
        }
        session.write(|out| match self.format.as_str() {
            "json" => Ok(write::rates_as_json(records, out)?),
            _ => Ok(write::rates_as_csv(records, out)?),
        })
    }
}

/// The distinct values of a channel's parameter.
#[derive(Clone)]
struct Sweep(Vec<f64>);

fn sweep(text: &str) -> std::result::Result<Sweep, String> {
    let parts: Option<Vec<_>> = text.split(',').map(value_or_range).collect();
    let parts = parts.ok_or("expected numbers such as 1,2.5 or a range FROM:TO:STEP")?;
    let values = parts.into_iter().flatten();
    Ok(Sweep(values.unique_by(|value| value.to_bits()).collect()))
}

fn value_or_range(text: &str) -> Option<Vec<f64>> {
    let finite = |text: &str| text.trim().parse().ok().filter(|x: &f64| x.is_finite());
    let numbers: Vec<f64> = text.split(':').map(finite).collect::<Option<_>>()?;
    let [from, to, step] = numbers[..] else {
        return (numbers.len() == 1).then_some(numbers);
    };
    let steps = (to - from) / step;
    if !(0.0..STEPS_BOUND).contains(&steps) {
        return None;
    }
    // Each value is rounded to 13 digits, so that three steps of 0.1 give 0.3.
    let value = |i: u32| format!("{:.12e}", from + f64::from(i) * step).parse().ok();
    (0..=(steps + STEP_TOLERANCE) as u32).map(value).collect()
}

fn shard(text: &str) -> std::result::Result<Shard, String> {
    let parse = || {
        let (number, count) = text.split_once('/')?;
        let number: u32 = number.parse().ok()?;
        let count: u32 = count.parse().ok()?;
        // Job arrays count from 0 or from 1, and both cover every shard once.
        Shard::new(if number == 0 { count } else { number }, count).ok()
    };
    parse().ok_or_else(|| "expected I/N, with I from 1 to N or from 0 to N-1".into())
}

#[derive(Args)]
pub struct Simulate {
    #[command(flatten)]
    code: CodeArgs,
    /// The binary symmetric channel, or Gaussian noise on ±1
    #[arg(long, value_parser = ["bsc", "awgn"])]
    channel: String,
    /// The crossover probabilities of bsc: a list, or FROM:TO:STEP [default: 0.01,0.02,0.05,0.1]
    #[arg(long, short, value_name = "LIST", value_parser = sweep, conflicts_with = "ebn0")]
    p: Option<Sweep>,
    /// The Eb/N0 of awgn in dB: a list, or FROM:TO:STEP [default: 0:5:1]
    #[arg(long, alias = "snr", value_name = "LIST", value_parser = sweep, allow_hyphen_values = true)]
    ebn0: Option<Sweep>,
    /// Words to send at each point
    #[arg(long, alias = "words", value_name = "N", default_value = "10000", value_parser = clap::value_parser!(u64).range(1..))]
    trials: u64,
    /// The decoder, as for `code decode`
    #[arg(long, value_name = "M", default_value = "auto")]
    method: Method,
    /// On awgn, decide each bit before decoding, as the algebraic methods always do
    #[arg(long)]
    hard: bool,
    /// Run only share I of N; `code merge` then gives the counts of the whole run
    #[arg(long, value_name = "I/N", default_value = "1/1", value_parser = shard)]
    shard: Shard,
    #[command(flatten)]
    report: Report,
}

impl Simulate {
    pub fn run(self, session: &Session) -> Result {
        session.check_picture_path(self.report.svg.as_deref())?;
        let code = self.code.load(&session.options)?;
        let label = self.code.description().label();
        let simulation = Simulation::new(&code, &label, self.method, self.noise(), self.trials);
        let records = simulation.run(self.parameters()?, self.shard, &session.options)?;
        self.report.write(&records, session)
    }

    fn parameters(&self) -> Result<&[f64]> {
        match (self.channel.as_str(), &self.p, &self.ebn0) {
            (_, None, None) => Ok(self.noise().usual_parameters()),
            ("bsc", Some(Sweep(values)), None) | ("awgn", None, Some(Sweep(values))) => Ok(values),
            _ => Err(Failure::input(
                "--p goes with --channel bsc, and --ebn0 with --channel awgn",
            )),
        }
    }

    fn noise(&self) -> Noise {
        match self.channel.as_str() {
            "bsc" => Noise::Symmetric,
            _ if self.hard => Noise::HardGaussian,
            _ => Noise::Gaussian,
        }
    }
}

#[derive(Args)]
pub struct Merge {
    /// The CSV or JSON of each shard
    #[arg(required = true)]
    files: Vec<PathBuf>,
    #[command(flatten)]
    report: Report,
}

impl Merge {
    pub fn run(self, session: &Session) -> Result {
        session.check_picture_path(self.report.svg.as_deref())?;
        let mut shards = Shards::default();
        for path in &self.files {
            shards.read(input::open(path)?)?;
        }
        self.report.write(&shards.into_whole()?, session)
    }
}
