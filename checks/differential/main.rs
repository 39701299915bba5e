//! Compares every route to a Gröbner basis with a reference, on seeded random systems.
//!
//! A case's number decides its field and order (`case`) and its generators (`family`). The reference
//! (`textbook`, `singular` or `sympy`) gives the reduced basis, and `trial` compares each route with it.
//! Over Z and Z/N there is one route, which `strong` compares with Singular. So does `modules`, for vectors.

mod case;
mod family;
mod modules;
mod peer;
mod singular;
mod strong;
mod sympy;
mod textbook;
mod trial;

use std::collections::BTreeMap;
use std::ops::Range;
use std::process::ExitCode;
use std::sync::Mutex;

use clap::{Parser, ValueEnum};
use escalier::Kernel;
use trial::{Outcome, Worker};

/// The kernel is that of the whole process, so it changes only between rounds of this many cases.
const ROUND: u64 = 2000;

#[derive(Clone, Copy, PartialEq, ValueEnum)]
enum Reference {
    /// Buchberger's algorithm as textbooks give it
    Textbook,
    /// The program `Singular`, which must be on the path
    Singular,
    /// SymPy, on the large primes alone; `python3` must have it
    Sympy,
}

#[derive(Parser)]
struct Arguments {
    /// Go on until this many cases have been compared
    #[arg(long, default_value_t = 1_000_000)]
    cases: u64,
    /// The number of the first case; a case's number is its seed
    #[arg(long, default_value_t = 0)]
    first: u64,
    #[arg(long, value_enum, default_value = "textbook")]
    against: Reference,
    /// Compare bases of modules, syzygies and Betti tables with Singular
    #[arg(long, conflicts_with = "against")]
    modules: bool,
}

/// How many cases agreed, and how often each label occurred.
#[derive(Default)]
struct Tally {
    compared: u64,
    counts: BTreeMap<String, u64>,
}

impl Tally {
    fn count(&mut self, label: String) {
        *self.counts.entry(label).or_default() += 1;
    }

    fn count_agreement(&mut self, labels: Vec<String>) {
        self.compared += 1;
        for label in labels {
            self.count(label);
        }
    }

    fn print(&self) {
        println!("{:>9}  cases agree", self.compared);
        for (label, count) in &self.counts {
            println!("{count:>9}  {label}");
        }
    }
}

/// The rounds take the available kernels in turn.
fn kernel_of(number: u64) -> Kernel {
    let kernels = Kernel::available();
    kernels[(number / ROUND) as usize % kernels.len()]
}

/// The outcomes of the cases with these numbers. Each worker takes the next that is left.
fn run_round(workers: &mut [Worker], numbers: Range<u64>) -> Vec<Outcome> {
    let left = Mutex::new(numbers);
    let next = || left.lock().ok()?.next();
    std::thread::scope(|scope| {
        let work = |worker: &mut Worker| -> Vec<Outcome> {
            std::iter::from_fn(next)
                .map(|number| worker.run(number))
                .collect()
        };
        let threads: Vec<_> = workers
            .iter_mut()
            .map(|worker| scope.spawn(move || work(worker)))
            .collect();
        threads
            .into_iter()
            .flat_map(|thread| thread.join().expect("a worker ends"))
            .collect()
    })
}

fn main() -> ExitCode {
    let Arguments {
        cases,
        first,
        against,
        modules,
    } = Arguments::parse();
    let against = if modules {
        Reference::Singular
    } else {
        against
    };
    let cores = std::thread::available_parallelism().map_or(1, usize::from);
    let mut workers: Vec<_> = (0..cores).map(|_| Worker::new(against, modules)).collect();
    let mut tally = Tally::default();
    let mut next = first;
    while tally.compared < cases {
        let end_of_round = (next + 1).next_multiple_of(ROUND);
        let still_wanted = cases - tally.compared;
        let end = end_of_round.min(next + still_wanted);
        kernel_of(next).activate().expect("the kernel is available");
        for outcome in run_round(&mut workers, next..end) {
            match outcome {
                Outcome::Agreed(labels) => tally.count_agreement(labels),
                Outcome::PassedOver(why) => tally.count(format!("passed over: {why}")),
                Outcome::Failed(system_file) => {
                    println!("{system_file}");
                    return ExitCode::FAILURE;
                }
            }
        }
        next = end;
        eprint!("\r{} compared, up to case {next}", tally.compared);
    }
    eprintln!();
    tally.print();
    ExitCode::SUCCESS
}
