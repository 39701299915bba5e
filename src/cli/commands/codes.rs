//! `code info`, `basis`, `encode`, `decode` and `precompute`.

use std::io::Write;
use std::path::{Path, PathBuf};

use clap::{Args, Subcommand};
use escalier::coding::{Code, Decoder, FglmDecoder, LinearCode, Method, OnlineDecoder, Roots};
use escalier::univariate::UnivariateRing;
use escalier::{GaloisField, Options, Ring};
use itertools::Itertools;
use serde_json::{Value, json};

use super::ideals::{as_lines, integer};
use super::simulate::{Merge, Simulate};
use crate::cli::failure::At;
use crate::cli::formats::{BasisFormat, PlainFormat};
use crate::cli::input::source::Source;
use crate::cli::input::system::OrderArg;
use crate::cli::input::table::{Row, Table, looks_numeric};
use crate::cli::input::values;
use crate::cli::{Failure, Result, Session, progress};

#[derive(Subcommand)]
pub enum Command {
    /// Parameters, weight distribution and covering radius
    #[command(after_help = "Example: escalier code info bch:15,7")]
    Info {
        #[command(flatten)]
        code: CodeArgs,
        #[command(flatten)]
        format: PlainFormat,
    },
    /// The reduced basis of the code ideal, as a system file
    #[command(after_help = "Example: escalier code basis hamming:3")]
    Basis {
        #[command(flatten)]
        code: CodeArgs,
        #[command(flatten)]
        order: OrderArg,
        /// That of the Lawrence lifting, in twice the variables
        #[arg(long)]
        lawrence: bool,
        #[command(flatten)]
        format: BasisFormat,
    },
    /// A codeword for each message
    #[command(after_help = "Example: echo 2 7 5 | escalier code encode rs:7,3")]
    Encode(Words),
    /// A codeword, or FAIL, for each word
    #[command(after_help = "Example: echo 2 7 6 2 0 4 7 | escalier code decode rs:7,3 --explain")]
    Decode(Decode),
    /// Store the basis of a cyclic code's syndrome ideal, for decode --precomputed
    #[command(after_help = "Example: escalier code precompute golay23 -o golay.json")]
    Precompute(CodeArgs),
    /// Error rates on a channel, as CSV
    #[command(
        after_help = "Example: escalier code simulate golay24 --channel awgn --ebn0 1:5:1 --svg rates.svg"
    )]
    Simulate(Simulate),
    /// Add up the CSV files of a simulation's shards
    #[command(after_help = "Example: escalier code merge shard-*.csv --svg rates.svg")]
    Merge(Merge),
}

#[derive(Args)]
pub struct CodeArgs {
    /// golay23, golay24, golay11, repetition:N, hamming:M, rm:R,M, bch:N,K, qr:N, rs:N,K,
    /// hermitian:Q,K, cyclic:N,POLY, zeros:N,I,J,…, generator:FILE or parity:FILE
    #[arg(value_name = "CODE")]
    pub name: String,
    /// The alphabet, such as 3 or GF(2^8) [default: GF(2), or what the code implies]
    #[arg(long, value_name = "F")]
    field: Option<GaloisField>,
    /// The roots of a Reed–Solomon or BCH code start at the primitive element to this power
    #[arg(long, value_name = "C", default_value = "1")]
    first_root: u64,
    /// That primitive element, as a symbol or as an expression such as a^11
    #[arg(long, value_name = "A")]
    primitive: Option<String>,
    /// Shorten a cyclic code to this length
    #[arg(long, value_name = "N")]
    length: Option<usize>,
}

impl CodeArgs {
    pub fn load(&self) -> Result<Code> {
        let roots = Roots::new().with_first(self.first_root);
        let code = match self.name.split_once(':') {
            Some((kind @ ("generator" | "parity"), path))
                if roots == Roots::new() && self.primitive.is_none() =>
            {
                let matrix = values::matrix(
                    Path::new(path),
                    &self.field.clone().map_or_else(|| GaloisField::new(2, 1), Ok)?,
                )?;
                Code::Linear(
                    if kind == "generator" {
                        LinearCode::from_generator(matrix)
                    } else {
                        LinearCode::from_parity_check(matrix)
                    }
                    .at(path)?,
                )
            }
            _ => Code::named(&self.name, self.field.clone(), self.with_primitive(roots)?)?,
        };
        match (code, self.length) {
            (code, None) => Ok(code),
            (Code::Cyclic(code), Some(length)) => {
                Ok(Code::Cyclic(code.shortened(length).at("--length")?))
            }
            _ => Err(Failure::input("--length shortens cyclic codes only")),
        }
    }

    fn with_primitive(&self, roots: Roots) -> Result<Roots> {
        let Some(text) = &self.primitive else { return Ok(roots) };
        if let Ok(symbol) = text.parse() {
            return Ok(roots.with_primitive(symbol));
        }
        let usual = Code::named(&self.name, self.field.clone(), roots)?;
        let constants = escalier::PolynomialRing::numbered(
            usual.cyclic(Method::Euclid)?.root_of_unity()?.0.clone(),
            "x",
            0,
            escalier::Lex,
        )?;
        Ok(roots.with_primitive(
            constants.parse(text).and_then(|constant| constant.evaluate(&[])).at("--primitive")?,
        ))
    }

    /// The name with whatever else tells this code from others.
    pub fn label(&self) -> String {
        let options = [
            self.field.as_ref().map(|field| format!(" over {}", field.name())),
            (self.first_root != 1).then(|| format!(" first root {}", self.first_root)),
            self.primitive.as_ref().map(|primitive| format!(" primitive {primitive}")),
            self.length.map(|length| format!(" length {length}")),
        ];
        self.name.clone() + &options.into_iter().flatten().join("")
    }
}

impl Command {
    pub fn run(self, session: &Session) -> Result {
        let options = &session.options;
        match self {
            Self::Info { code, format } => {
                let facts = describe(&code.load()?, options)?;
                if format.is_json() {
                    session.print_json(facts)
                } else {
                    session.print(as_lines(&facts))
                }
            }
            Self::Basis { code, order, lawrence, format } => {
                let ideal = if lawrence { LinearCode::lawrence_ideal } else { LinearCode::ideal };
                format.print(&ideal(&*code.load()?.linear()?, order.order, options)?, session)
            }
            Self::Encode(words) => {
                let code = words.code.load()?;
                words.each(
                    session,
                    |table, row| {
                        Ok(Some(vec![code.encode(&values::symbols(
                            table,
                            row,
                            code.field(),
                            Some(code.dimension()),
                        )?)?]))
                    },
                    false,
                )
            }
            Self::Decode(command) => command.run(session),
            Self::Precompute(code) => session
                .print(FglmDecoder::new(code.load()?.cyclic(Method::Fglm)?, options)?.to_json()?),
            Self::Simulate(command) => command.run(session),
            Self::Merge(command) => command.run(session),
        }
    }
}

/// `None`, with a note, for what the code is too large to compute.
fn unless_too_large<T>(result: escalier::coding::Result<T>) -> Result<Option<T>> {
    match result {
        Err(
            error @ (escalier::coding::Error::TooLarge(_)
            | escalier::coding::Error::Algebra(escalier::Error::TooLarge(_))),
        ) => {
            progress::note(format_args!("note: {error}"));
            Ok(None)
        }
        other => Ok(Some(other?)),
    }
}

fn describe(code: &Code, options: &Options) -> Result<Value> {
    let (distance, weights) =
        (code.distance(options)?, unless_too_large(code.weight_distribution(options))?);
    let nonzero = |counts: Vec<escalier::BigUint>| -> Value {
        counts
            .into_iter()
            .enumerate()
            .filter(|(_, count)| count.bits() > 0)
            .map(|(weight, count)| (weight.to_string(), integer(&count.into())))
            .collect()
    };
    let cyclic = code.cyclic(Method::Auto).ok();
    Ok(json!({
        "field": code.field().name(),
        "length": code.length(),
        "dimension": code.dimension(),
        "minimum_distance": (distance.is_exact && code.dimension() > 0).then_some(distance.at_least),
        "distance_at_least": (!distance.is_exact).then_some(distance.at_least),
        "corrects": distance.radius(),
        "generator": cyclic.map(|code| UnivariateRing::new(code.field().clone(), "x").format(code.generator())),
        "defining_set": cyclic.and_then(|code| code.defining_set().ok()),
        "weight_distribution": weights.map(nonzero),
        "covering_radius": unless_too_large(code.covering_radius(options))?,
        "default_method": code.best_method(options)?.to_string(),
    }))
}

#[derive(Args)]
pub struct Words {
    #[command(flatten)]
    code: CodeArgs,
    /// One word a line [default: standard input]
    #[arg(default_value = "-", hide_default_value = true)]
    file: PathBuf,
    #[command(flatten)]
    format: PlainFormat,
}

impl Words {
    /// Streams a line for each row: the words that `answer` gives, or `FAIL`.
    fn each(
        &self,
        session: &Session,
        mut answer: impl FnMut(&Table, &Row) -> Result<Option<Vec<Vec<u64>>>>,
        is_list: bool,
    ) -> Result {
        let mut table = Table::open(&self.file)?;
        session.write(|out: &mut dyn Write| {
            let (mut count, mut failures) = (0, 0);
            while let Some(row) = table.next_row(looks_numeric)? {
                session.options.report("words", count, None)?;
                let words = answer(&table, &row)?;
                (count, failures) = (count + 1, failures + u64::from(words.is_none()));
                match words {
                    Some(words) if self.format.is_json() => {
                        writeln!(out, "{}", if is_list { json!(words) } else { json!(words[0]) })
                    }
                    Some(words) => writeln!(
                        out,
                        "{}",
                        words.iter().map(|word| word.iter().format(" ")).format(" ; ")
                    ),
                    None => {
                        writeln!(out, "{}", if self.format.is_json() { "null" } else { "FAIL" })
                    }
                }?;
                if table.is_drained() {
                    out.flush()?;
                }
            }
            if failures == 0 {
                Ok(())
            } else {
                Err(Failure::No(format!("{failures} of {count} words could not be decoded")))
            }
        })
    }
}

#[derive(Args)]
pub struct Decode {
    #[command(flatten)]
    words: Words,
    /// auto, binomial, conti-traverso, lawrence, test-set, fglm, online, euclid, berlekamp-massey or sakata
    #[arg(long, value_name = "M", default_value = "auto")]
    method: Method,
    /// Read real values; positive favours 0
    #[arg(long, conflicts_with_all = ["precomputed", "list"])]
    soft: bool,
    /// With --soft, positive favours 1
    #[arg(long, requires = "soft")]
    positive_is_one: bool,
    /// Show the steps for each word on standard error
    #[arg(long, conflicts_with = "list")]
    explain: bool,
    /// Decode by the method fglm, with what `code precompute` stored
    #[arg(long, value_name = "FILE", conflicts_with = "list")]
    precomputed: Option<PathBuf>,
    /// Give every codeword within --radius, nearest first, by the method online
    #[arg(long, requires = "radius")]
    list: bool,
    /// The radius of --list
    #[arg(long, value_name = "R", requires = "list")]
    radius: Option<usize>,
}

impl Decode {
    fn expect_method(&self, method: Method, flag: &str) -> Result {
        if [Method::Auto, method].contains(&self.method) {
            Ok(())
        } else {
            Err(Failure::input(format!(
                "{flag} goes with the method {method}, not {}",
                self.method
            )))
        }
    }

    fn decoder(&self, code: &Code, options: &Options) -> Result<Box<dyn Decoder>> {
        let Some(path) = &self.precomputed else {
            return Ok(if self.soft {
                code.soft_decoder(self.method, options)
            } else {
                code.decoder(self.method, options)
            }?);
        };
        self.expect_method(Method::Fglm, "--precomputed")?;
        Ok(Box::new(
            FglmDecoder::from_json(code.cyclic(Method::Fglm)?, &Source::open(path)?.read_all()?)
                .at(path.display())?,
        ))
    }

    fn run(self, session: &Session) -> Result {
        let code = self.words.code.load()?;
        let (field, length) = (code.field(), code.length());
        if let Some(radius) = self.radius {
            self.expect_method(Method::Online, "--list")?;
            let decoder = OnlineDecoder::new(code.cyclic(Method::Online)?, &session.options)?;
            let list = |table: &Table, row: &Row| {
                Ok(Some(
                    decoder
                        .list_decode(&values::symbols(table, row, field, Some(length))?, radius)?,
                )
                .filter(|list| !list.is_empty()))
            };
            return self.words.each(session, list, true);
        }
        let decoder = self.decoder(&code, &session.options)?;
        let decode = |table: &Table, row: &Row| {
            let (codeword, steps) = if self.soft {
                let sign = if self.positive_is_one { -1.0 } else { 1.0 };
                let values = values::reals(table, row, length)?
                    .into_iter()
                    .map(|value| sign * value)
                    .collect_vec();
                (decoder.decode_soft(&values), self.explain.then(|| decoder.explain_soft(&values)))
            } else {
                let symbols = values::word(table, row, field, Some(length))?;
                let (word, erasures) = (
                    symbols.iter().map(|symbol| symbol.unwrap_or(0)).collect_vec(),
                    symbols.iter().positions(Option::is_none).collect_vec(),
                );
                let codeword = if erasures.is_empty() {
                    decoder.decode(&word)
                } else {
                    decoder.decode_with_erasures(&word, &erasures)
                };
                (codeword, self.explain.then(|| decoder.explain(&word, &erasures)))
            };
            if let Some(steps) = steps.transpose()? {
                progress::note(format_args!("line {}:\n  {}", row.line, steps.join("\n  ")));
            }
            Ok(codeword
                .at(format_args!("{}: line {}", table.name(), row.line))?
                .map(|codeword| vec![codeword]))
        };
        self.words.each(session, decode, false)
    }
}
