//! `solve` lists the real or complex solutions over Q, or those in a finite field.

mod listing;

use clap::Args;
use escalier::dynamic::{AnyEquations, AnyRing, AnySolutions};
use escalier::{
    AnyField, ComplexCoordinate, ComplexPoint, ComplexRequest, ComplexSolutions, Error, Order,
    front,
};
use itertools::Itertools;
use serde_json::{Value, json};

use self::listing::{Counts, interval, minimal_polynomials, rectangle};
use super::operands::SystemArgs;
use crate::cli::format::PlainFormat;
use crate::cli::report::{count, json_in, names_of};
use crate::cli::{Failure, Result, Session, progress};

#[derive(Args)]
pub struct Solve {
    #[command(flatten)]
    system: SystemArgs,
    /// Correct digits of each irrational coordinate, after the point and any leading zeros
    #[arg(long, value_name = "N", default_value = "15", value_parser = digits)]
    digits: u32,
    /// List the complex solutions too
    #[arg(long)]
    complex: bool,
    /// Write quadratic irrationals with sqrt
    #[arg(long)]
    exact: bool,
    /// Give the minimal polynomial of each coordinate
    #[arg(long)]
    minimal_polynomials: bool,
    #[command(flatten)]
    format: PlainFormat,
}

/// The engine checks the upper limit.
fn digits(text: &str) -> std::result::Result<u32, &'static str> {
    let count = text.parse().ok().filter(|&count| count > 0);
    count.ok_or("expected a whole number of digits, from 1 to 100000")
}

impl Solve {
    pub fn run(self, session: &Session) -> Result {
        let equations = self.system.equations("solve", Order::default())?;
        let ring = equations.ring();
        let options = &self.system.options(session);
        let is_algebraic = self.exact || self.minimal_polynomials;
        // With parameters, the plain way says what to do instead.
        let has_parameters = matches!(ring.field(), AnyField::Functions(_));
        let outcome =
            if (self.complex || is_algebraic || equations.root_count() > 0) && !has_parameters {
                let request = ComplexRequest::new(self.digits)
                    .with_multiplicities(self.complex && self.format.is_json())
                    .with_minimal_polynomials(is_algebraic);
                let solutions = equations.complex_solutions(&request, options);
                solutions.map(|solutions| self.list_complex(ring, &solutions, session))
            } else {
                let solutions = equations.solve(self.digits, options);
                solutions.map(|solutions| self.list(ring, &solutions, session))
            };
        match outcome {
            Err(front::Error::Algebra(Error::NotZeroDimensional(dimension))) => {
                self.say_infinite(&equations, dimension, session)
            }
            other => other?,
        }
    }

    fn list(&self, ring: &AnyRing, solutions: &AnySolutions, session: &Session) -> Result {
        let counts = solutions.real().map(|real| Counts {
            real: real.points.len(),
            complex: real.complex_count,
            degree: &real.degree,
        });
        if self.format.is_json() {
            let points: Value = solutions.points().collect();
            let facts = match solutions.real().zip(counts.as_ref()) {
                Some((real, counts)) => {
                    let boxes = real
                        .points
                        .iter()
                        .map(|point| point.iter().map(interval).collect::<Value>());
                    counts.facts(points, boxes.collect(), real.parametrization.as_ref())
                }
                None => json!({ "solutions": points }),
            };
            session.print_json(json_in(ring, facts))?;
        } else {
            print_lines(solutions.points().map(|point| point.join(" ")), session)?;
        }
        if let Some(real) = solutions.real() {
            session.report(&real.statistics, None);
        }
        let in_field = || {
            format!(
                "{} with coordinates in {}",
                count(solutions.len(), "solution"),
                ring.field().name()
            )
        };
        let has_only_complex = counts
            .as_ref()
            .is_some_and(|counts| counts.real == 0 && counts.complex > 0);
        let mut summary = counts.map_or_else(in_field, |counts| counts.summary());
        if has_only_complex {
            summary += "\n--complex lists every solution";
        }
        conclude(solutions.len(), summary)
    }

    /// The same from the complex solutions, of which only the real ones may be wanted.
    fn list_complex(
        &self,
        ring: &AnyRing,
        solutions: &ComplexSolutions,
        session: &Session,
    ) -> Result {
        let counts = Counts {
            real: solutions
                .points
                .iter()
                .filter(|point| point.is_real())
                .count(),
            complex: solutions.points.len(),
            degree: &solutions.degree,
        };
        let points = &solutions.points[..if self.complex {
            counts.complex
        } else {
            counts.real
        }];
        let spell = |c: &ComplexCoordinate| {
            self.exact
                .then(|| c.closed_form())
                .flatten()
                .unwrap_or_else(|| c.to_string())
        };
        if self.format.is_json() {
            let bounds = |c: &ComplexCoordinate| {
                if self.complex {
                    rectangle(c)
                } else {
                    interval(&c.re)
                }
            };
            let table = |entry: &dyn Fn(&ComplexCoordinate) -> Value| {
                let row =
                    |point: &ComplexPoint| point.coordinates.iter().map(entry).collect::<Value>();
                points.iter().map(row).collect()
            };
            let mut facts = counts.facts(
                table(&|c| spell(c).into()),
                table(&bounds),
                solutions.parametrization.as_ref(),
            );
            if self.complex {
                facts["multiplicities"] = points.iter().map(|point| point.multiplicity).collect();
            }
            if self.minimal_polynomials {
                facts["minimal_polynomials"] = points
                    .iter()
                    .map(|point| minimal_polynomials(ring, point))
                    .collect();
            }
            session.print_json(json_in(ring, facts))?;
        } else {
            let line = |point: &ComplexPoint| {
                let values = point.coordinates.iter().map(spell).join(" ");
                if self.minimal_polynomials {
                    format!(
                        "{values}  # {}",
                        minimal_polynomials(ring, point).join(", ")
                    )
                } else {
                    values
                }
            };
            print_lines(points.iter().map(line), session)?;
        }
        session.report(&solutions.statistics, None);
        let mut summary = counts.summary();
        if points.is_empty() && counts.complex > 0 && solutions.parametrization.is_none() {
            summary +=
                "\nan undeclared I is the imaginary unit, and --complex lists every solution";
        }
        conclude(points.len(), summary)
    }

    fn say_infinite(
        &self,
        equations: &AnyEquations,
        dimension: usize,
        session: &Session,
    ) -> Result {
        let options = &self.system.options(session);
        let ideal = equations.ideal(options)?;
        let free = names_of(ideal.ring(), &ideal.free_variables(options)?);
        if self.format.is_json() {
            let facts =
                json!({ "dimension": dimension, "free_variables": free, "solutions": null });
            session.print_json(json_in(equations.ring(), facts))?;
        } else {
            // The list is empty, and the file of `-o` must say so too.
            session.write(|_| Ok(()))?;
        }
        let verb = if dimension == 1 { "is" } else { "are" };
        Err(Failure::No(format!(
            "infinitely many solutions over the algebraic closure: they form a set of dimension {dimension}\n\
             {} {verb} free; for the components, run: escalier decompose {}",
            free.join(", "),
            self.system.as_arguments()
        )))
    }
}

fn print_lines(mut lines: impl Iterator<Item = String>, session: &Session) -> Result {
    session.write(|out| Ok(lines.try_for_each(|line| writeln!(out, "{line}"))?))
}

/// Says in words how many solutions there are. Having none to list is the answer no.
fn conclude(listed: usize, summary: String) -> Result {
    if listed == 0 {
        return Err(Failure::No(summary));
    }
    progress::note(summary);
    Ok(())
}
