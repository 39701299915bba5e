//! The commands and their help.

use std::ffi::OsString;

use clap::{CommandFactory, Parser, Subcommand};

use super::commands::{
    basis, bms, code, decompose, elgamal, factor, fan, ideals, info, lattice, modules, orders,
    points, reduce, rsa, solve, staircase,
};
use super::session::Common;
use super::{Result, Session};

/// Gröbner bases, with error-correcting codes and textbook cryptography as instances
#[derive(Parser)]
#[command(
    name = "escalier",
    version,
    after_help = "\
Example: escalier gb --vars x,y --order lex -e 'x^2+y^2=1' 'x*y=1/2'

Exit status: 0 done, 1 the answer is no, 2 bad input or usage, 3 a limit was reached."
)]
pub struct Arguments {
    #[command(subcommand)]
    pub command: Command,
    #[command(flatten)]
    pub common: Common,
}

impl Arguments {
    pub fn from_process() -> Self {
        let mut guard = MinusGuard::default();
        Self::parse_from(std::env::args_os().map(|argument| guard.pass(argument)))
    }
}

/// Gives a polynomial such as `-x+1` a true minus sign, so that it is not taken for a flag.
#[derive(Default)]
struct MinusGuard {
    /// Whether the command is `reduce`, whose polynomials follow no flag.
    is_reduce: bool,
    /// Whether the next argument is a polynomial, unless it is a flag.
    expects_polynomial: bool,
}

impl MinusGuard {
    fn pass(&mut self, argument: OsString) -> OsString {
        let Some(text) = argument.to_str() else {
            return argument;
        };
        let name = text.split_once('=').map_or(text, |(name, _)| name);
        if matches!(name, "-e" | "-o" | "-h") || name.starts_with("--") {
            self.expects_polynomial = matches!(name, "-e" | "--expression")
                || self.is_reduce && matches!(name, "--cofactors" | "--certify");
            return argument;
        }
        let is_polynomial = self.expects_polynomial;
        self.is_reduce |= text == "reduce";
        self.expects_polynomial |= self.is_reduce;
        match text.strip_prefix('-') {
            Some(rest) if is_polynomial && !rest.is_empty() => format!("−{rest}").into(),
            _ => argument,
        }
    }
}

#[derive(Subcommand)]
pub enum Command {
    /// The reduced Gröbner basis of a system
    #[command(after_help = "Example: escalier gb examples/systems/golay.ms --order lex")]
    Gb(basis::Gb),
    /// Whether BASIS is a Gröbner basis of a system's ideal, and if not, why
    #[command(after_help = "Example: escalier check system.ms basis.ms --order lex")]
    Check(basis::Check),
    /// Normal forms modulo a system, one a line
    #[command(after_help = "Example: escalier reduce examples/systems/circle.ms 'x^4' --cofactors")]
    Reduce(reduce::Reduce),
    /// Dimension, degree, Hilbert numerator and leading monomials, as JSON
    #[command(after_help = "Example: escalier info examples/systems/circle.ms")]
    Info(info::Info),
    /// The elimination ideal, in the other variables
    #[command(after_help = "Example: escalier eliminate examples/systems/circle.ms --vars x")]
    Eliminate(ideals::Eliminate),
    /// The intersection of two ideals
    #[command(after_help = "Example: escalier intersect first.ms second.ms")]
    Intersect(ideals::Operands),
    /// The quotient of the first ideal by the second
    #[command(after_help = "Example: escalier quotient first.ms second.ms")]
    Quotient(ideals::Operands),
    /// The saturation of the first ideal by the second
    #[command(after_help = "Example: escalier saturate first.ms second.ms")]
    Saturate(ideals::Operands),
    /// The relations among polynomials or vectors, one a line
    #[command(after_help = "Example: escalier syzygies --vars x,y -e 'x^2' 'x*y' 'y^2'")]
    Syzygies(modules::Syzygies),
    /// The Betti table of a homogeneous system: the shape of its minimal free resolution
    #[command(
        after_help = "Example: escalier resolve --vars x,y,z,w -e 'x*z-y^2' 'y*w-z^2' 'x*w-y*z'"
    )]
    Resolve(modules::Resolve),
    /// The irreducible factors of each polynomial
    #[command(after_help = "Example: escalier factor --vars x,y -e 'x^6 - y^6'")]
    Factor(factor::Factor),
    /// The radical: all polynomials that vanish on the solutions
    #[command(after_help = "Example: escalier radical --vars x,y -e 'x^2' 'x*y^3'")]
    Radical(decompose::Radical),
    /// The irreducible components of the solutions, or a primary decomposition
    #[command(after_help = "Example: escalier decompose --vars x,y,z -e 'x*z - y^2' 'x^3 - y*z'")]
    Decompose(decompose::Decompose),
    /// The real or complex solutions over Q, or the points over a finite field
    #[command(after_help = "Example: escalier solve examples/systems/circle.ms --digits 30")]
    Solve(solve::Solve),
    /// Compare monomial orders on one ideal, search for the best, or detect a basis
    #[command(
        after_help = "Example: escalier orders examples/systems/cyclic4.ms --search --minimize terms"
    )]
    Orders(orders::Orders),
    /// Every reduced basis of an ideal: its Gröbner fan
    #[command(after_help = "Example: escalier fan examples/systems/curves.ms --svg fan.svg")]
    Fan(fan::Fan),
    /// A picture of the leading ideal, in two or three variables
    #[command(after_help = "Example: escalier staircase examples/systems/curves.ms --order lex")]
    Staircase(staircase::Staircase),
    /// The ideal of a set of points
    #[command(
        after_help = "Example: escalier points examples/data/points.txt --field 7 --order lex"
    )]
    Points(points::Points),
    /// The shortest recurrences of a two-dimensional array (Sakata's algorithm)
    #[command(after_help = "Example: escalier bms examples/data/array.txt --field 2 --trace")]
    Bms(bms::Bms),
    /// Lattice ideals and integer programs, on 4ti2's files
    #[command(
        subcommand,
        after_help = "Example: escalier lattice markov examples/data/cubic"
    )]
    Lattice(lattice::Command),
    /// Error-correcting codes
    #[command(subcommand, after_help = "Example: escalier code info golay23")]
    Code(code::Command),
    /// RSA. Textbook cryptography for study: no padding, not constant-time
    #[command(
        subcommand,
        after_help = "Example: escalier rsa keygen --bits 512 -o key.json"
    )]
    Rsa(rsa::Rsa),
    /// ElGamal. Textbook cryptography for study: no padding, not constant-time
    #[command(
        subcommand,
        after_help = "Example: escalier elgamal keygen --bits 64 -o key.json"
    )]
    Elgamal(elgamal::Elgamal),
    /// A completion script for a shell
    #[command(
        after_help = "Example: escalier completions bash > ~/.local/share/bash-completion/completions/escalier"
    )]
    Completions { shell: clap_complete::Shell },
}

impl Command {
    pub fn run(self, session: &Session) -> Result {
        match self {
            Self::Gb(command) => command.run(session),
            Self::Check(command) => command.run(session),
            Self::Reduce(command) => command.run(session),
            Self::Info(command) => command.run(session),
            Self::Eliminate(command) => command.run(session),
            Self::Intersect(operands) => operands.run(ideals::Operation::Intersect, session),
            Self::Quotient(operands) => operands.run(ideals::Operation::Quotient, session),
            Self::Saturate(operands) => operands.run(ideals::Operation::Saturate, session),
            Self::Syzygies(command) => command.run(session),
            Self::Resolve(command) => command.run(session),
            Self::Factor(command) => command.run(session),
            Self::Radical(command) => command.run(session),
            Self::Decompose(command) => command.run(session),
            Self::Solve(command) => command.run(session),
            Self::Orders(command) => command.run(session),
            Self::Fan(command) => command.run(session),
            Self::Staircase(command) => command.run(session),
            Self::Points(command) => command.run(session),
            Self::Bms(command) => command.run(session),
            Self::Lattice(command) => command.run(session),
            Self::Code(command) => command.run(session),
            Self::Rsa(command) => command.run(session),
            Self::Elgamal(command) => command.run(session),
            Self::Completions { shell } => {
                let mut script = Vec::new();
                clap_complete::generate(shell, &mut Arguments::command(), "escalier", &mut script);
                session.write(|out| Ok(out.write_all(&script)?))
            }
        }
    }
}
