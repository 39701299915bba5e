//! `code simulate` and `code merge`.

use std::collections::BTreeSet;
use std::path::PathBuf;

use clap::Args;
use escalier::coding::Method;
use escalier::coding::simulation::{Channel, Counts, simulate};
use itertools::Itertools;
use serde::{Deserialize, Serialize};

use super::codes::CodeArgs;
use crate::cli::failure::At;
use crate::cli::input::source::Source;
use crate::cli::picture::{self, Series};
use crate::cli::{Failure, Result, Session};

const VERSION: u32 = 1;
const MOST_POINTS: f64 = 10_000.0;

/// One line of the CSV.
#[derive(Clone, Default, Serialize, Deserialize)]
struct Record {
    code: String,
    method: String,
    channel: String,
    parameter: f64,
    words: u64,
    word_errors: u64,
    wer: f64,
    wer_low: f64,
    wer_high: f64,
    bits: u64,
    bit_errors: u64,
    ber: f64,
    ber_low: f64,
    ber_high: f64,
    failures: u64,
    bit_error_squares: u64,
    seed: u64,
    /// The trials of the whole run, and which share of them this line counts.
    trials: u64,
    shard: u32,
    shards: u32,
    version: u32,
}

impl Record {
    fn counts(&self) -> Counts {
        let mut counts = Counts::default();
        (counts.words, counts.word_errors, counts.failures) =
            (self.words, self.word_errors, self.failures);
        (counts.bits, counts.bit_errors, counts.bit_error_squares) =
            (self.bits, self.bit_errors, self.bit_error_squares);
        counts
    }

    fn with_counts(self, counts: Counts) -> Self {
        let Counts { words, word_errors, failures, bits, bit_errors, bit_error_squares, .. } =
            counts;
        let rates = [counts.word_error_rate(), counts.bit_error_rate()]
            .map(|rate| [rate.value, rate.low, rate.high]);
        let [[wer, wer_low, wer_high], [ber, ber_low, ber_high]] =
            rates.map(|rate| rate.map(|x| format!("{x:.5e}").parse().unwrap_or(x)));
        Self {
            words,
            word_errors,
            wer,
            wer_low,
            wer_high,
            bits,
            bit_errors,
            ber,
            ber_low,
            ber_high,
            failures,
            bit_error_squares,
            ..self
        }
    }

    /// What all the shards of one point have in common.
    fn run(&self) -> (String, String, String, u64, u64, u32) {
        (
            self.code.clone(),
            self.method.clone(),
            self.channel.clone(),
            self.seed,
            self.trials,
            self.shards,
        )
    }
}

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
        if let Some((path, first)) = self.svg.as_ref().zip(records.first()) {
            let series = |name, rate: fn(&Counts) -> _| Series {
                name,
                points: records.iter().map(|r| (r.parameter, rate(&r.counts()))).collect(),
            };
            let axis = if first.channel == "bsc" { "crossover probability" } else { "Eb/N0 (dB)" };
            let title = format!("{}, {}, {}", first.code, first.method, first.channel);
            picture::rates(
                &title,
                axis,
                &[
                    series("word error rate", Counts::word_error_rate),
                    series("bit error rate", Counts::bit_error_rate),
                ],
            )
            .save(path)?;
        }
        if self.format == "json" {
            return session
                .print_json(serde_json::json!({ "version": VERSION, "points": records }));
        }
        session.write(|out| {
            let mut writer = csv::Writer::from_writer(out);
            records.iter().try_for_each(|record| writer.serialize(record))?;
            Ok(writer.flush()?)
        })
    }
}

#[derive(Clone)]
struct Sweep(Vec<f64>);

fn sweep(text: &str) -> std::result::Result<Sweep, String> {
    let stretch = |part: &str| match part
        .split(':')
        .map(|x| x.trim().parse().ok().filter(|x: &f64| x.is_finite()))
        .collect::<Option<Vec<_>>>()?[..]
    {
        [value] => Some(vec![value]),
        [from, to, step] if (0.0..MOST_POINTS).contains(&((to - from) / step)) => (0
            ..=((to - from) / step + 1e-9) as u32)
            .map(|i| format!("{:.12e}", from + f64::from(i) * step).parse().ok())
            .collect(),
        _ => None,
    };
    let values = text
        .split(',')
        .map(stretch)
        .collect::<Option<Vec<_>>>()
        .ok_or("expected numbers such as 1,2.5 or a range FROM:TO:STEP")?;
    Ok(Sweep(values.concat().into_iter().unique_by(|value| value.to_bits()).collect()))
}

fn shard(text: &str) -> std::result::Result<(u32, u32), String> {
    let numbers = text.split_once('/').and_then(|(i, n)| i.parse().ok().zip(n.parse().ok()));
    // Job arrays count from 0 or from 1, and both cover every shard once.
    let shard =
        numbers.filter(|&(i, n)| i <= n && n > 0).map(|(i, n)| (if i == 0 { n } else { i }, n));
    shard.ok_or_else(|| "expected I/N, with I from 1 to N or from 0 to N-1".into())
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
    shard: (u32, u32),
    #[command(flatten)]
    report: Report,
}

impl Simulate {
    pub fn run(self, session: &Session) -> Result {
        let (code, options) = (self.code.load()?, &session.options);
        let has_soft_form = matches!(
            self.method,
            Method::Auto
                | Method::Binomial
                | Method::ContiTraverso
                | Method::Lawrence
                | Method::TestSet
        );
        let is_soft = has_soft_form && !self.hard && code.field().largest() == 1;
        let (name, channel, points): (_, fn(f64) -> Channel, _) =
            match (self.channel.as_str(), self.p, self.ebn0) {
                ("bsc", p, None) => (
                    "bsc",
                    Channel::Symmetric,
                    p.map_or(vec![0.01, 0.02, 0.05, 0.1], |sweep| sweep.0),
                ),
                ("awgn", None, ratios) => {
                    let points = ratios.map_or((0..=5).map(f64::from).collect(), |sweep| sweep.0);
                    if is_soft {
                        ("awgn", Channel::SoftGaussian, points)
                    } else {
                        ("awgn-hard", Channel::HardGaussian, points)
                    }
                }
                _ => {
                    return Err(Failure::input(
                        "--p goes with --channel bsc, and --ebn0 with --channel awgn",
                    ));
                }
            };
        let decoder = if name == "awgn" {
            code.soft_decoder(self.method, options)
        } else {
            code.decoder(self.method, options)
        }?;
        let ((shard, shards), trials) = (self.shard, self.trials);
        let edge =
            |index: u32| (u128::from(trials) * u128::from(index) / u128::from(shards)) as u64;
        let (code_label, method) = (self.code.label(), self.method.to_string());
        let blank = Record {
            code: code_label,
            method,
            channel: name.into(),
            seed: options.seed(),
            trials,
            shard,
            shards,
            version: VERSION,
            ..Record::default()
        };
        let record = |parameter: f64| {
            let counts = simulate(
                &code,
                &*decoder,
                channel(parameter),
                edge(shard - 1)..edge(shard),
                options,
            )?;
            Ok(Record { parameter, ..blank.clone() }.with_counts(counts))
        };
        self.report.write(&points.into_iter().map(record).collect::<Result<Vec<_>>>()?, session)
    }
}

#[derive(Args)]
pub struct Merge {
    /// The CSV of each shard
    #[arg(required = true)]
    files: Vec<PathBuf>,
    #[command(flatten)]
    report: Report,
}

impl Merge {
    pub fn run(self, session: &Session) -> Result {
        let mut points: Vec<(Record, BTreeSet<u32>)> = Vec::new();
        for path in &self.files {
            // Files joined end to end repeat their header.
            let text = Source::open(path)?.read_all()?;
            let header = text
                .lines()
                .next()
                .filter(|line| !line.is_empty())
                .ok_or_else(|| Failure::input("the file is empty").at(path.display()))?;
            let text = text
                .lines()
                .enumerate()
                .map(|(i, line)| if i > 0 && line == header { "" } else { line })
                .join("\n");
            for record in csv::Reader::from_reader(text.as_bytes()).into_deserialize::<Record>() {
                let record = record.at(path.display())?;
                let refuse = |why: String| Err(Failure::input(why).at(path.display()));
                if record.version != VERSION
                    || !record.parameter.is_finite()
                    || !(1..=record.shards).contains(&record.shard)
                {
                    return refuse(format!(
                        "this is not a line that version {VERSION} of the format allows"
                    ));
                }
                if points.first().is_some_and(|(first, _)| first.run() != record.run()) {
                    return refuse("the code, method, channel, seed, trials or number of shards differs from the first file's".into());
                }
                match points.iter_mut().find(|(known, _)| known.parameter == record.parameter) {
                    None => points.push((record.clone(), [record.shard].into())),
                    Some((_, seen)) if seen.contains(&record.shard) => {
                        return refuse(format!("shard {} is given twice", record.shard));
                    }
                    Some((sum, seen)) => {
                        seen.insert(record.shard);
                        *sum = sum.clone().with_counts(sum.counts() + record.counts());
                    }
                }
            }
        }
        let whole = |(sum, seen): (Record, BTreeSet<u32>)| match (1..=sum.shards)
            .find(|shard| !seen.contains(shard))
        {
            Some(missing) => Err(Failure::input(format!(
                "shard {missing}/{} is missing at {}",
                sum.shards, sum.parameter
            ))),
            None => Ok(Record { shard: 1, shards: 1, ..sum }),
        };
        self.report.write(&points.into_iter().map(whole).collect::<Result<Vec<_>>>()?, session)
    }
}
