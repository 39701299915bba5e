//! `bms` finds the recurrences of an array by Sakata's algorithm.

use clap::Args;
use escalier::coding::arrays::Point;
use escalier::dynamic::{AnyPolynomial, Recurrences, SakataState};
use escalier::{read, write};
use serde_json::json;

use super::points::Values;
use crate::cli::format::PlainFormat;
use crate::cli::report::{aligned, json_in, strings};
use crate::cli::{Result, Session, conditions, input, progress};

/// The columns of the trace, in Sakata's notation. The first three give the number of values read,
/// the next point and its value. Then come the minimal set F with its leading exponents S, the
/// auxiliary set G with its leading exponents T and points of failure PG, and the staircase's size.
const COLUMNS: [&str; 9] = ["|n|", "n", "u", "F", "S", "G", "T", "PG", "|Δ|"];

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

impl Bms {
    pub fn run(self, session: &Session) -> Result {
        let source = input::open(&self.values.file)?;
        let array = if self.periodic {
            read::periodic_array(source, &self.values.field)?
        } else {
            read::array(source, &self.values.field)?
        };
        let mut trace = Trace::new();
        let found = if self.trace {
            array.watch_recurrences(&session.options, &mut |state| trace.record(&state))?
        } else {
            array.recurrences(&session.options)?
        };
        note_reliability(&found);
        conditions::note_generic(&found.ring);

        if self.format.is_json() {
            let mut facts = json!({
                "recurrences": strings(&found.polynomials),
                "minimal_set": strings(&found.minimal_set),
                "is_groebner_basis": found.is_groebner_basis,
                "holds_on_all_values": found.holds_on_all_values,
            });
            if self.trace {
                facts["trace"] = json!(trace.lines);
            }
            return session.print_json(json_in(&found.ring, facts));
        }
        session.write(|out| {
            if self.trace {
                for line in aligned(&trace.lines, COLUMNS.len()).lines() {
                    writeln!(out, "# {line}")?;
                }
            }
            Ok(write::system(&found.ring, &found.polynomials, out)?)
        })
    }
}

fn note_reliability(found: &Recurrences) {
    progress::note(if found.is_groebner_basis {
        "the set is a Gröbner basis, printed reduced"
    } else {
        "the set is not a Gröbner basis: the array is too short to determine its ideal"
    });
    if found.holds_on_all_values {
        progress::note("it holds on every value given");
    } else {
        let point = spell(found.first_unread);
        progress::note(format_args!(
            "it does not hold on every value given: only the points before ({point}) were read"
        ));
    }
}

/// The table of the algorithm's states. A state takes a line for each member of its minimal set.
struct Trace {
    lines: Vec<[String; COLUMNS.len()]>,
    values_read: usize,
    /// The columns from F onwards, as they were in the last state.
    last_sets: Vec<Vec<String>>,
}

impl Trace {
    fn new() -> Self {
        Self {
            lines: vec![COLUMNS.map(String::from)],
            values_read: 0,
            last_sets: Vec::new(),
        }
    }

    fn record(&mut self, state: &SakataState) {
        let mut columns = vec![
            vec![self.values_read.to_string()],
            vec![spell(state.point)],
            vec![state.value.clone().unwrap_or("*".into())],
        ];
        let sets = set_columns(state);
        let height = if sets == self.last_sets {
            columns.push(vec!["as above".into()]);
            1
        } else {
            columns.extend(sets.iter().cloned());
            state.minimal_set.len()
        };
        for line in 0..height {
            let cell = |column: usize| columns.get(column)?.get(line).cloned();
            let cells = std::array::from_fn(|column| cell(column).unwrap_or_default());
            self.lines.push(cells);
        }
        self.values_read += 1;
        self.last_sets = sets;
    }
}

/// The cells of the columns from F onwards.
fn set_columns(state: &SakataState) -> Vec<Vec<String>> {
    let minimal = &state.minimal_set;
    let auxiliary = &state.auxiliary_set;
    vec![
        minimal.iter().map(ToString::to_string).collect(),
        minimal.iter().map(leading_point).collect(),
        auxiliary.iter().map(|(g, _)| g.to_string()).collect(),
        auxiliary.iter().map(|(g, _)| leading_point(g)).collect(),
        auxiliary.iter().map(|&(_, point)| spell(point)).collect(),
        vec![state.staircase_size.to_string()],
    ]
}

/// The exponents of `x1` and `x2` in the leading monomial. The ring lists `x2` first.
fn leading_point(f: &AnyPolynomial) -> String {
    match f.leading_monomial() {
        Some(lead) => spell((lead[1] as usize, lead[0] as usize)),
        None => String::new(),
    }
}

fn spell((i, j): Point) -> String {
    format!("{i},{j}")
}
