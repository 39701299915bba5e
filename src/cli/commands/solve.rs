//! `solve` lists the real solutions over Q, or those in a finite field.

use clap::Args;
use escalier::dynamic::{AnyRing, Solutions};
use escalier::{Coordinate, Error, Order, Parametrization, RealSolutions, front};
use serde_json::{Value, json};

use super::operands::SystemArgs;
use crate::cli::format::PlainFormat;
use crate::cli::report::{integer, json_in, strings};
use crate::cli::{Failure, Result, Session, progress};

#[derive(Args)]
pub struct Solve {
    #[command(flatten)]
    system: SystemArgs,
    /// Correct digits of each irrational coordinate, after the point and any leading zeros
    #[arg(long, value_name = "N", default_value = "15", value_parser = clap::value_parser!(u32).range(1..))]
    digits: u32,
    #[command(flatten)]
    format: PlainFormat,
}

impl Solve {
    pub fn run(self, session: &Session) -> Result {
        let ideal = self.system.ideal_over_field("solve", Order::default())?;
        match ideal.solve(self.digits, &self.system.options(session)) {
            Ok(solutions) => self.list(ideal.ring(), &solutions, session),
            Err(front::Error::Algebra(Error::NotZeroDimensional(dimension))) => {
                self.say_infinite(ideal.ring(), dimension, session)
            }
            Err(error) => Err(error.into()),
        }
    }

    /// Prints the solutions, and says in words how many there are. Having none is the answer no.
    fn list(&self, ring: &AnyRing, solutions: &Solutions, session: &Session) -> Result {
        if self.format.is_json() {
            session.print_json(json_in(ring, facts(solutions)))?;
        } else {
            session.write(|out| {
                for point in solutions.points() {
                    writeln!(out, "{}", point.join(" "))?;
                }
                Ok(())
            })?;
        }
        let summary = match solutions.real() {
            Some(real) => {
                session.report(&real.statistics, None);
                summary_over_rationals(real)
            }
            None => {
                let number = count(solutions.len(), "solution");
                format!("{number} with coordinates in {}", ring.field().name())
            }
        };
        if solutions.is_empty() {
            return Err(Failure::No(summary));
        }
        progress::note(summary);
        Ok(())
    }

    fn say_infinite(&self, ring: &AnyRing, dimension: usize, session: &Session) -> Result {
        if self.format.is_json() {
            let facts = json!({ "dimension": dimension, "solutions": null });
            session.print_json(json_in(ring, facts))?;
        } else {
            // The list is empty, and the file of `-o` must say so too.
            session.write(|_| Ok(()))?;
        }
        Err(Failure::No(format!(
            "infinitely many solutions over the algebraic closure: \
             they form a set of dimension {dimension}"
        )))
    }
}

fn facts(solutions: &Solutions) -> Value {
    let points: Value = solutions.points().collect();
    let Some(real) = solutions.real() else {
        return json!({ "solutions": points });
    };
    let boxes: Value = real.points.iter().map(|point| bounds(point)).collect();
    json!({
        "dimension": if real.complex_count == 0 { -1 } else { 0 },
        "degree": integer(&real.degree.clone().into()),
        "complex_solutions": real.complex_count,
        "solutions": points,
        "boxes": boxes,
        "parametrization": real.parametrization.as_ref().map(parametrization_facts),
    })
}

fn bounds(point: &[Coordinate]) -> Value {
    let interval = |coordinate: &Coordinate| strings([coordinate.lower(), coordinate.upper()]);
    point.iter().map(interval).collect()
}

fn parametrization_facts(parametrization: &Parametrization) -> Value {
    let numerators = parametrization.numerators();
    let numerators = numerators.iter().map(|f| strings(f.coefficients()));
    json!({
        "linear_form": parametrization.linear_form(),
        "eliminant": strings(parametrization.eliminant().coefficients()),
        "denominator": strings(parametrization.denominator().coefficients()),
        "numerators": numerators.collect::<Value>(),
    })
}

fn summary_over_rationals(solutions: &RealSolutions) -> String {
    if solutions.complex_count == 0 {
        return "no solutions: the equations contradict each other".into();
    }
    let complex = count(solutions.complex_count, "complex solution");
    let real = count(solutions.points.len(), "real solution");
    let degree = &solutions.degree;
    if *degree == solutions.complex_count.into() {
        format!("{complex}, {real}")
    } else {
        format!("{complex}, {real} ({degree} complex with multiplicity)")
    }
}

fn count(number: usize, noun: &str) -> String {
    match number {
        0 => format!("no {noun}s"),
        1 => format!("1 {noun}"),
        _ => format!("{number} {noun}s"),
    }
}
