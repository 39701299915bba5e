//! Running one case through every route, and shrinking it if one goes wrong.

use std::panic::{AssertUnwindSafe, catch_unwind};
use std::time::Duration;

use escalier::{Algorithm, AnyField, Error, Field, Kernel, Options, Polynomial, PolynomialRing};
use itertools::Itertools;
use rayon::{ThreadPool, ThreadPoolBuilder};

use crate::Reference;
use crate::case::Case;
use crate::modules;
use crate::singular::Singular;
use crate::strong;
use crate::sympy::SymPy;
use crate::textbook::{self, lead};

const ROUTES: [(Algorithm, &str); 5] = [
    (Algorithm::Auto, "auto"),
    (Algorithm::F4, "f4"),
    (Algorithm::Buchberger, "buchberger"),
    (Algorithm::Walk, "walk"),
    (Algorithm::Fglm, "fglm"),
];

/// The cases take these in turn, so that both the serial and the parallel code run.
const THREAD_COUNTS: [usize; 2] = [1, 3];

/// A route that passes a limit is counted as unfinished. It is neither right nor wrong.
const TIME_LIMIT: Duration = Duration::from_millis(100);
const MEMORY_LIMIT: u64 = 1 << 20;

/// Only an input this near to the largest exponent may be refused for passing it.
const LEAST_OVERFLOWING_DEGREE: u64 = 1 << 24;

/// One case in this many is certified. It is odd, so that it meets every seed and thread count.
pub const CERTIFIED_PERIOD: u64 = 7;

pub enum Outcome {
    /// Holds the labels under which the case is counted.
    Agreed(Vec<String>),
    /// Holds the reason why nothing could be compared.
    PassedOver(&'static str),
    /// Holds a system file, with the fault in its comments.
    Failed(String),
}

/// What came of a route that did nothing wrong.
#[derive(Clone, Copy, PartialEq)]
enum Verdict {
    Agrees,
    RightlyRefuses,
    PassesLargestExponent,
    PassesLimit,
}

impl Verdict {
    fn label(self) -> &'static str {
        match self {
            Self::Agrees => "agrees",
            Self::RightlyRefuses => "rightly refuses",
            Self::PassesLargestExponent => "passes the largest exponent",
            Self::PassesLimit => "passes a limit",
        }
    }
}

/// Runs cases one after another, with its own reference and its own threads.
pub struct Worker {
    singular: Option<Singular>,
    sympy: Option<SymPy>,
    pools: [ThreadPool; 2],
    has_vectors: bool,
}

impl Worker {
    pub fn new(reference: Reference, has_vectors: bool) -> Self {
        let pool = |count| {
            ThreadPoolBuilder::new()
                .num_threads(count)
                .build()
                .expect("threads start")
        };
        Self {
            singular: (reference == Reference::Singular).then(Singular::start),
            sympy: (reference == Reference::Sympy).then(SymPy::start),
            pools: THREAD_COUNTS.map(pool),
            has_vectors,
        }
    }

    pub fn run(&mut self, number: u64) -> Outcome {
        let case = &if self.has_vectors {
            Case::small(number)
        } else {
            Case::new(number)
        };
        match case.field {
            AnyField::Rationals(field) => self.run_over(case, *field),
            AnyField::Galois(field) => self.run_over(case, field.clone()),
            AnyField::Extension(field) => self.run_over(case, field.clone()),
            AnyField::LargePrime(field) => self.run_over(case, field.clone()),
            AnyField::Numbers(field) => self.run_over(case, field.clone()),
            AnyField::Functions(field) => self.run_over(case, field.clone()),
            AnyField::Integers(_) if self.has_vectors => {
                Outcome::PassedOver("modules need a field")
            }
            AnyField::Integers(residues) => {
                let Some(singular) = &mut self.singular else {
                    return Outcome::PassedOver("only Singular has strong bases");
                };
                let (ring, generators) = case.system(residues.clone());
                strong::compare(case, &ring, &generators, singular)
                    .unwrap_or_else(Outcome::PassedOver)
            }
            other => panic!("{} is not provided for", other.name()),
        }
    }

    fn run_over<F: Field>(&mut self, case: &Case, field: F) -> Outcome {
        if let Some(singular) = self.singular.as_mut().filter(|_| self.has_vectors) {
            let pool = &self.pools[case.number as usize % self.pools.len()];
            return pool.install(|| modules::compare(case, field, singular));
        }
        let (ring, generators) = case.system(field);
        match self.compare(case, &ring, &generators) {
            Outcome::Failed(report) => {
                Outcome::Failed(self.shrink(case, &ring, generators, report))
            }
            outcome => outcome,
        }
    }

    /// Removes generators and terms from a failing system for as long as it still fails, and gives
    /// the report on what is left.
    fn shrink<F: Field>(
        &mut self,
        case: &Case,
        ring: &PolynomialRing<F>,
        mut generators: Vec<Polynomial<F>>,
        mut report: String,
    ) -> String {
        'shrinking: loop {
            for smaller in smaller_systems(&generators.clone()) {
                if let Outcome::Failed(smaller_report) = self.compare(case, ring, &smaller) {
                    generators = smaller;
                    report = smaller_report;
                    continue 'shrinking;
                }
            }
            return report;
        }
    }

    fn compare<F: Field>(
        &mut self,
        case: &Case,
        ring: &PolynomialRing<F>,
        generators: &[Polynomial<F>],
    ) -> Outcome {
        let expected = match (&mut self.singular, &mut self.sympy) {
            (Some(singular), _) => singular.evaluate("std(I)", case, ring, generators),
            (_, Some(sympy)) => sympy.basis(case, ring, generators),
            _ => textbook::reduced_basis(generators).ok_or("too much work for the textbook"),
        };
        let mut expected = match expected {
            Ok(basis) => basis
                .iter()
                .filter(|g| !g.is_zero())
                .map(Polynomial::monic)
                .collect_vec(),
            Err(why) => return Outcome::PassedOver(why),
        };
        expected.sort_by(|f, g| ring.order().compare(lead(f), lead(g)));
        let trial = Trial {
            case,
            ring,
            generators,
            expected,
        };
        let pool = &self.pools[case.number as usize % self.pools.len()];
        pool.install(|| trial.run())
    }
}

/// The system less one generator, and then less one term, in every way.
fn smaller_systems<F: Field>(system: &[Polynomial<F>]) -> impl Iterator<Item = Vec<Polynomial<F>>> {
    let without_generator = (0..system.len()).map(|i| [&system[..i], &system[i + 1..]].concat());
    let without_term = system.iter().enumerate().flat_map(move |(i, f)| {
        (0..f.terms().len()).map(move |j| {
            let others = [&f.terms()[..j], &f.terms()[j + 1..]].concat();
            let mut smaller = system.to_vec();
            smaller[i] = f
                .ring()
                .polynomial(others)
                .expect("the terms are of this ring");
            smaller
        })
    });
    without_generator.chain(without_term)
}

/// One system with the reference's reduced basis.
struct Trial<'a, F: Field> {
    case: &'a Case,
    ring: &'a PolynomialRing<F>,
    generators: &'a [Polynomial<F>],
    expected: Vec<Polynomial<F>>,
}

impl<F: Field> Trial<'_, F> {
    /// The seed is the default, which users have, in half of the cases.
    fn seed(&self) -> u64 {
        if self.case.number % 4 < 2 {
            0
        } else {
            self.case.number
        }
    }

    fn is_certified(&self) -> bool {
        self.case.number.is_multiple_of(CERTIFIED_PERIOD)
    }

    fn run(&self) -> Outcome {
        let mut labels = self.labels();
        let mut has_agreed = false;
        for (algorithm, name) in ROUTES {
            match self.try_route(algorithm) {
                Ok(verdict) => {
                    has_agreed |= verdict == Verdict::Agrees && algorithm != Algorithm::Buchberger;
                    labels.push(format!("route {name}: {}", verdict.label()));
                }
                Err(fault) => return Outcome::Failed(self.system_file(name, &fault)),
            }
        }
        if has_agreed {
            Outcome::Agreed(labels)
        } else {
            Outcome::PassedOver("no fast route finished")
        }
    }

    /// What came of the route, or what is wrong with it.
    fn try_route(&self, algorithm: Algorithm) -> Result<Verdict, String> {
        let options = Options::new()
            .with_algorithm(algorithm)
            .with_seed(self.seed())
            .with_certify(self.is_certified())
            .with_memory_limit(MEMORY_LIMIT)
            .with_timeout(TIME_LIMIT);
        let compute = || {
            self.ring
                .ideal(self.generators.to_vec())?
                .groebner_basis_with(&options)
        };
        let may_overflow = self
            .generators
            .iter()
            .any(|f| f.degree() >= Some(LEAST_OVERFLOWING_DEGREE));
        match catch_unwind(AssertUnwindSafe(compute)).map_err(|_| "a panic")? {
            Ok(basis) if basis.polynomials() == self.expected => Ok(Verdict::Agrees),
            Ok(basis) => Err(basis.polynomials().iter().join(", ")),
            Err(Error::NotZeroDimensional(_))
                if algorithm == Algorithm::Fglm && !self.is_zero_dimensional() =>
            {
                Ok(Verdict::RightlyRefuses)
            }
            Err(Error::ExponentOverflow) if may_overflow => Ok(Verdict::PassesLargestExponent),
            Err(Error::Timeout | Error::TooLarge(_)) => Ok(Verdict::PassesLimit),
            Err(error) => Err(format!("the error `{error}`")),
        }
    }

    /// Whether each variable has a power among the leading monomials.
    fn is_zero_dimensional(&self) -> bool {
        let is_power_of = |g, variable| lead(g).degree() == u64::from(lead(g)[variable]);
        (0..self.case.variables)
            .all(|variable| self.expected.iter().any(|g| is_power_of(g, variable)))
    }

    fn labels(&self) -> Vec<String> {
        let ideal = match &self.expected[..] {
            [] => "zero",
            [only] if lead(only).is_one() => "the whole ring",
            _ if self.is_zero_dimensional() => "zero-dimensional",
            _ => "of positive dimension",
        };
        vec![
            format!("family: {:?}", self.case.family),
            format!("field: {}", self.case.field_name),
            format!("order: {}", self.case.order.kind()),
            format!("kernel: {}", Kernel::active().name()),
            format!("ideal: {ideal}"),
        ]
    }

    /// The system as a file, with the command that repeats the fault in its comments.
    fn system_file(&self, route: &str, fault: &str) -> String {
        let certify = if self.is_certified() {
            " --certify"
        } else {
            ""
        };
        format!(
            "# Case {}: ESCALIER_KERNEL={} escalier gb FILE --order '{}' --algorithm {route} \
             --seed {} --threads {}{certify}\n# gives {fault}\n# and not {}\n{}{}",
            self.case.number,
            Kernel::active().name(),
            self.case.order.ours,
            self.seed(),
            rayon::current_num_threads(),
            self.expected.iter().format(", "),
            self.ring.system_header(),
            self.generators.iter().format(",\n"),
        )
    }
}
