//! `lattice` answers 4ti2's questions on 4ti2's files.

use std::path::PathBuf;

use clap::{Args, Subcommand};
use escalier::write::{self, VERSION};
use serde_json::json;

use crate::cli::format::PlainFormat;
use crate::cli::{Result, Session, input, progress};

#[derive(Subcommand)]
pub enum Command {
    /// The reduced Gröbner basis under PROJECT.cost, with 4ti2's tie-break
    #[command(after_help = "Example: escalier lattice groebner examples/data/cubic")]
    Groebner(ProjectArgs),
    /// A smallest Markov basis
    #[command(after_help = "Example: escalier lattice markov examples/data/cubic")]
    Markov(ProjectArgs),
    /// The Graver basis, one vector of each opposite pair, within PROJECT.sign
    #[command(after_help = "Example: escalier lattice graver examples/data/cubic")]
    Graver(ProjectArgs),
    /// The Hilbert basis of the vectors within PROJECT.sign and PROJECT.rel
    #[command(after_help = "Example: escalier lattice hilbert examples/data/magic")]
    Hilbert {
        #[command(flatten)]
        arguments: ProjectArgs,
        /// Give a basis of the solutions whose negatives are solutions too, as in 4ti2's PROJECT.zfree
        #[arg(long)]
        free: bool,
    },
    /// The point of least PROJECT.cost in the class of PROJECT.zsol, or with A u = PROJECT.rhs
    #[command(after_help = "Example: escalier lattice minimize examples/data/change")]
    Minimize(ProjectArgs),
}

#[derive(Args)]
pub struct ProjectArgs {
    /// The name that PROJECT.mat or PROJECT.lat, and the other files, share
    project: PathBuf,
    #[command(flatten)]
    format: PlainFormat,
}

impl Command {
    pub fn run(self, session: &Session) -> Result {
        let (Self::Groebner(arguments)
        | Self::Markov(arguments)
        | Self::Graver(arguments)
        | Self::Hilbert { arguments, .. }
        | Self::Minimize(arguments)) = &self;
        let project = input::open_project(&arguments.project)?;
        let options = &session.options;
        let vectors = match self {
            Self::Groebner(_) => {
                let basis = project.groebner_basis(options)?;
                session.report(basis.statistics(), Some(basis.vectors().len()));
                basis.vectors().collect()
            }
            Self::Markov(_) => project.markov_basis(options)?,
            Self::Graver(_) => project.graver_basis(options)?,
            Self::Hilbert { free: true, .. } => project.hilbert_basis(options)?.free,
            Self::Hilbert { .. } => {
                let basis = project.hilbert_basis(options)?;
                if !basis.free.is_empty() {
                    progress::note(
                        "note: the cone holds a line, so the vectors that --free gives are needed too",
                    );
                }
                basis.generators
            }
            Self::Minimize(_) => vec![project.minimize(options)?],
        };
        let columns = project.lattice().ambient_dimension();
        if arguments.format.is_json() {
            session.print(json!({ "version": VERSION, "columns": columns, "vectors": vectors }))
        } else {
            session.write(|out| Ok(write::integer_matrix(columns, &vectors, out)?))
        }
    }
}
