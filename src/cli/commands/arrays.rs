//! `points` and `bms`.

use std::path::PathBuf;

use clap::Args;
use escalier::coding::arrays::Array;
use escalier::coding::{Point, Sakata};
use escalier::{AnyField, Error, Field, GroebnerBasis, Polynomial, PolynomialRing};
use itertools::Itertools;
use serde_json::json;

use super::orders::aligned;
use crate::cli::failure::At;
use crate::cli::formats::{BasisFormat, PlainFormat, json_in, strings};
use crate::cli::input::system::{OrderArg, with_field};
use crate::cli::input::table::Table;
use crate::cli::input::values::Elements;
use crate::cli::{Result, Session, progress};

#[derive(Args)]
pub struct Values {
    /// The file of values, or - for standard input
    file: PathBuf,
    /// QQ, a prime, GF(2^8) or GF(2^8, MODULUS)
    #[arg(long, value_name = "F")]
    field: AnyField,
}

impl Values {
    /// The rows, which must be equally long if `is_rectangle`, and otherwise never grow.
    fn read<F: Field>(&self, field: &F, is_rectangle: bool) -> Result<Vec<Vec<F::Element>>> {
        let (elements, mut table) =
            (Elements::new(field.clone(), &self.field)?, Table::open(&self.file)?);
        let lines = table.rows(|cell| elements.is_value(cell))?;
        let rows: Vec<_> = lines.iter().map(|line| elements.row(&table, line)).try_collect()?;
        for ((above, above_line), (row, line)) in rows.iter().zip(&lines).tuple_windows() {
            if is_rectangle && row.len() != above.len() {
                return Err(table.error(
                    line.line,
                    format!("there are {} values, but {} in the row above", row.len(), above.len()),
                ));
            }
            if row.len() > above.len() {
                return Err(table.error(
                    above_line.line,
                    "this row is shorter than the next, so the array has a hole",
                ));
            }
        }
        match lines.iter().find(|line| line.has_tab_gap && !is_rectangle) {
            Some(line) => {
                Err(table
                    .error(line.line, "two tabs here can be a hole or only alignment; use one"))
            }
            None => Ok(rows),
        }
    }
}

#[derive(Args)]
pub struct Points {
    #[command(flatten)]
    values: Values,
    #[command(flatten)]
    order: OrderArg,
    #[command(flatten)]
    format: BasisFormat,
}

impl Points {
    pub fn run(self, session: &Session) -> Result {
        with_field!(self.values.field, field => {
            let points = self.values.read(&field, true)?;
            let ring = PolynomialRing::numbered(field, "x", points[0].len(), self.order.order).at("--order")?;
            self.format.print(&ring.ideal_of_points(&points, &session.options)?, session)
        })
    }
}

#[derive(Args)]
pub struct Bms {
    #[command(flatten)]
    values: Values,
    /// Take the block as one period of an infinite array
    #[arg(long)]
    periodic: bool,
    /// Print the state before each value, as comments above the result
    #[arg(long)]
    trace: bool,
    #[command(flatten)]
    format: PlainFormat,
}

/// One row of Sakata's table: F and its leading exponents S, then G, T and PG, and the size of Δ.
fn state<F: Field>(sakata: &Sakata<F>) -> [Vec<String>; 6] {
    let place = |(i, j): Point| format!("{i},{j}");
    let lead = |f: &Polynomial<F>| {
        f.leading_monomial().map(|m| place((m[1] as usize, m[0] as usize))).unwrap_or_default()
    };
    let (minimal, auxiliary) = (sakata.minimal_set().iter(), sakata.auxiliary_set().iter());
    [
        minimal.clone().map(ToString::to_string).collect(),
        minimal.map(lead).collect(),
        auxiliary.clone().map(|g| g.polynomial.to_string()).collect(),
        auxiliary.clone().map(|g| lead(&g.polynomial)).collect(),
        auxiliary.map(|g| place(g.failed_at)).collect(),
        vec![sakata.staircase().count().to_string()],
    ]
}

impl Bms {
    pub fn run(self, session: &Session) -> Result {
        with_field!(self.values.field, field => self.recurrences(field, session))
    }

    fn recurrences<F: Field>(&self, field: F, session: &Session) -> Result {
        let rows = self.values.read(&field, self.periodic)?;
        let array = if self.periodic {
            Array::periodic(field.clone(), rows)
        } else {
            Array::new(field.clone(), rows)
        }?;
        let mut trace = vec![["|n|", "n", "u", "F", "S", "G", "T", "PG", "|Δ|"].map(String::from)];
        let (mut read, mut before) = (0, None);
        let sakata = array.recurrences(&session.options, |sakata| {
            if self.trace {
                let (n, now) = (sakata.next_point(), state(sakata));
                let start = [
                    read.to_string(),
                    format!("{},{}", n.0, n.1),
                    array.value(n).map_or("*".into(), |u| field.format(u)),
                ];
                let shown = if before.as_ref() == Some(&now) {
                    vec![vec!["as above".into()]]
                } else {
                    now.to_vec()
                };
                let columns = start.into_iter().map(|cell| vec![cell]).chain(shown).collect_vec();
                let cell = |column: usize, line: usize| {
                    columns
                        .get(column)
                        .and_then(|cells| cells.get(line))
                        .cloned()
                        .unwrap_or_default()
                };
                trace.extend(
                    (0..columns[3].len())
                        .map(|line| std::array::from_fn(|column| cell(column, line))),
                );
                (read, before) = (read + 1, Some(now));
            }
        })?;
        let (ring, minimal) = (sakata.ring(), sakata.minimal_set());
        let basis = match GroebnerBasis::verify(ring, minimal, &session.options) {
            Err(Error::NotABasis(_)) => None,
            other => Some(other?),
        };
        let by_lead = |f: &&Polynomial<F>, g: &&Polynomial<F>| {
            ring.order().compare(&f.terms()[0].0, &g.terms()[0].0)
        };
        let result = basis
            .as_ref()
            .map_or(minimal, GroebnerBasis::polynomials)
            .iter()
            .sorted_by(by_lead)
            .collect_vec();
        let holds = minimal.iter().all(|f| array.satisfies(f));
        progress::note(if basis.is_some() {
            "the set is a Gröbner basis, printed reduced"
        } else {
            "the set is not a Gröbner basis: the array is too short to determine its ideal"
        });
        let (i, j) = sakata.next_point();
        progress::note(if holds {
            "it holds on every value given".into()
        } else {
            format!(
                "it does not hold on every value given: only the points before ({i},{j}) were read"
            )
        });
        if self.format.is_json() {
            let mut facts = json!({ "recurrences": strings(result), "minimal_set": strings(minimal), "is_groebner_basis": basis.is_some(), "holds_on_all_values": holds });
            if self.trace {
                facts["trace"] = json!(trace);
            }
            return session.print_json(json_in(ring, facts));
        }
        let comments = if self.trace {
            aligned(&trace, 9).lines().map(|line| format!("# {line}\n")).join("")
        } else {
            String::new()
        };
        session.print(format_args!("{comments}{}{}", ring.header(), result.iter().format(",\n")))
    }
}
