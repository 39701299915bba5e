//! `code` and its subcommands.

mod blocks;
mod choice;
mod decode;

mod identify;
mod info;

mod simulate;
mod stream;
mod tally;

use choice::CodeArgs;
use clap::Subcommand;
use decode::Decode;
use escalier::coding::FglmDecoder;
use identify::Identify;
use simulate::{Merge, Simulate};
use stream::WordArgs;

use crate::cli::commands::operands::OrderArg;
use crate::cli::format::{BasisFormat, PlainFormat};
use crate::cli::report::as_lines;
use crate::cli::{Result, Session};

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
    Encode(WordArgs),
    /// A codeword, or FAIL, for each word
    #[command(after_help = "Example: echo 2 7 6 2 0 4 7 | escalier code decode rs:7,3 --explain")]
    Decode(Decode),
    /// The arguments that describe a Reed–Solomon or BCH code, from a few of its words
    #[command(after_help = "Example: escalier code identify --hex words.txt")]
    Identify(Identify),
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

impl Command {
    pub fn run(self, session: &Session) -> Result {
        let options = &session.options;
        match self {
            Self::Info { code, format } => {
                let facts = info::describe(&code.load(options)?, options)?;
                if format.is_json() {
                    session.print_json(facts)
                } else {
                    session.print(as_lines(&facts))
                }
            }
            Self::Basis {
                code,
                order,
                lawrence,
                format,
            } => {
                let code = code.load(options)?;
                let basis = if lawrence {
                    code.as_linear()?.lawrence_ideal(order.order, options)?
                } else {
                    code.as_linear()?.ideal(order.order, options)?
                };
                format.print(&basis.into(), session)
            }
            Self::Encode(words) => words.encode(session),
            Self::Decode(command) => command.run(session),
            Self::Identify(command) => command.run(session),
            Self::Precompute(code) => {
                let decoder = FglmDecoder::new(code.load(options)?.as_cyclic()?, options)?;
                session.print(decoder.to_json()?)
            }
            Self::Simulate(command) => command.run(session),
            Self::Merge(command) => command.run(session),
        }
    }
}
