//! `orders` compares what monomial orders cost on one ideal, and looks for good ones.

mod search;
mod table;

use std::path::PathBuf;
use std::time::Duration;

use clap::{ArgGroup, Args};
use escalier::dynamic::{AnyIdeal, NamedOrder};
use escalier::{Grevlex, Grlex, Lex, NormalStrategy, Options, Order, OrderSearch, Random, picture};
use itertools::Itertools;
use search::Finding;
use serde_json::{Value, json};

use super::basis::Route;
use super::operands::{Figure, SystemArgs};
use crate::cli::failure::At;
use crate::cli::output::{Access, save_picture, write_to};
use crate::cli::report::json_in;
use crate::cli::session::seconds;
use crate::cli::{Failure, Result, Session, conditions};

/// The arguments that shape the table, which `--detect` does not print.
const TABLE_ARGUMENTS: [&str; 10] = [
    "order",
    "permutations",
    "random_weights",
    "order_timeout",
    "algorithm",
    "selection",
    "steps",
    "svg",
    "minimize",
    "local",
];

#[derive(Args)]
#[command(group(ArgGroup::new("question").args(["search", "detect"])))]
pub struct Orders {
    #[command(flatten)]
    system: SystemArgs,
    /// An order to compare; repeat for more [default: lex, grlex and grevlex]
    #[arg(long, value_name = "O")]
    order: Vec<Order>,
    /// Also try each order with the variables in every sequence
    #[arg(long)]
    permutations: bool,
    /// Also try N random weight orders
    #[arg(long, value_name = "N", default_value = "0")]
    random_weights: u16,
    /// Also search for the order with the smallest basis, which becomes the last row
    #[arg(long)]
    search: bool,
    /// What --search makes small
    #[arg(
        long,
        value_enum,
        value_name = "FIGURE",
        default_value = "size",
        requires = "search"
    )]
    minimize: Figure,
    /// Forbid --search to list the whole fan
    #[arg(long, requires = "search")]
    local: bool,
    /// Instead, find an order under which the polynomials already are a Gröbner basis
    #[arg(long, conflicts_with_all = TABLE_ARGUMENTS)]
    detect: bool,
    /// The work allowed to --search or --detect; a unit takes one core about a second
    #[arg(long, value_name = "UNITS", default_value_t = OrderSearch::DEFAULT_BUDGET)]
    #[arg(value_parser = budget, requires = "question")]
    budget: f64,
    /// Give up on one order after this long, and go on to the next
    #[arg(long, value_name = "SECONDS", default_value = "10", value_parser = seconds)]
    order_timeout: Duration,
    /// The route to each basis; f4 and buchberger work in the order itself [default: f4, or auto
    /// for a --search without --steps or --svg]
    #[arg(long, value_enum)]
    algorithm: Option<Route>,
    /// The pair selection of --algorithm buchberger
    #[arg(long, value_parser = ["sugar", "normal"], default_value = "sugar")]
    selection: String,
    /// Write the steps of the computation under each order, as CSV
    #[arg(long, value_name = "OUT")]
    steps: Option<PathBuf>,
    /// Draw those steps, with the orders side by side
    #[arg(long, value_name = "OUT")]
    svg: Option<PathBuf>,
    /// How to write the table
    #[arg(long, value_parser = ["text", "csv", "json"], default_value = "text")]
    format: String,
}

fn budget(text: &str) -> std::result::Result<f64, &'static str> {
    let units = text.parse().ok().filter(|&units: &f64| units > 0.0);
    units.ok_or("expected a number above zero")
}

impl Orders {
    pub fn run(self, session: &Session) -> Result {
        session.check_further_paths(&[
            ("--steps", self.steps.as_deref()),
            ("--svg", self.svg.as_deref()),
        ])?;
        let options = self.options(session)?;
        let ideal = self.system.ideal_over_field("orders", Order::default())?;
        conditions::note_generic(ideal.ring());
        if self.detect {
            return self.print_detected_order(&ideal, &options, session);
        }
        let mut orders = self.orders(&ideal.ring().names(), options.seed())?;
        let search = || Finding::of(&ideal, self.order_search(), self.minimize, &options);
        let finding = self.search.then(search).transpose()?;
        let found = finding.as_ref().and_then(Finding::order);
        orders.extend(found.cloned().map(NamedOrder::from));

        let mut rows = self.rows(&ideal, &orders, &options)?;
        let orders = orders.iter().map(|named| &named.order).collect_vec();
        let conclude = |finding: Finding| finding.conclude(&mut rows, &orders);
        let conclusion = finding.map(conclude).transpose()?;
        match self.format.as_str() {
            "json" => {
                let mut facts = json!({ "orders": rows });
                if let Some(conclusion) = conclusion {
                    facts["search"] = conclusion;
                }
                session.print_json(json_in(ideal.ring(), facts))
            }
            "csv" => session.write(|out| table::write_csv(&rows, out)),
            _ => session.print(table::as_text(&rows)),
        }
    }

    fn wants_steps(&self) -> bool {
        self.steps.is_some() || self.svg.is_some()
    }

    fn options(&self, session: &Session) -> Result<Options> {
        let route = match self.algorithm {
            Some(Route::Auto | Route::Fglm | Route::Walk) if self.wants_steps() => {
                let message = "--steps and --svg need --algorithm f4 or buchberger";
                return Err(Failure::input(message));
            }
            Some(route) => route,
            // A search asks only for the bases, and lex often has none in time by F4 alone.
            None if self.search && !self.wants_steps() => Route::Auto,
            None => Route::F4,
        };
        let options = self
            .system
            .options(session)
            .with_algorithm(route.into())
            .with_conditions(false);
        Ok(match self.selection.as_str() {
            "normal" => options.with_selection(NormalStrategy),
            _ => options,
        })
    }

    fn order_search(&self) -> OrderSearch {
        let search = OrderSearch::new(self.minimize.into())
            .with_budget(self.budget)
            .with_local(self.local);
        (self.order.iter().cloned()).fold(search, OrderSearch::with_start)
    }

    /// The orders that the arguments ask for, on the variables of these `names`.
    fn orders(&self, names: &[&str], seed: u64) -> Result<Vec<NamedOrder>> {
        let count = names.len();
        let usual = [Lex.into(), Grlex.into(), Grevlex.into()];
        let given = if self.order.is_empty() {
            &usual[..]
        } else {
            &self.order
        };
        for order in given {
            order.validate(count).at("--order")?;
        }
        let most = NamedOrder::MAX_PERMUTED_VARIABLES;
        if self.permutations && count > most {
            let message = format!("--permutations takes at most {most} variables, not {count}");
            return Err(Failure::Limit(message));
        }
        let mut orders = Vec::new();
        for order in given {
            if self.permutations {
                orders.extend(NamedOrder::permutations(order, names)?);
            } else {
                orders.push(order.clone().into());
            }
        }
        let mut random = Random::from_seed(seed);
        for _ in 0..self.random_weights {
            orders.push(NamedOrder::random_weights(count, &mut random));
        }
        let drawn = orders.len() + usize::from(self.search);
        if self.svg.is_some() && drawn > picture::MAX_COURSES {
            let most = picture::MAX_COURSES;
            let message = format!("--svg draws at most {most} orders, not {drawn}");
            return Err(Failure::Limit(message));
        }
        Ok(orders)
    }

    /// The row of each of the `orders`. Their steps go to the files that the arguments name.
    fn rows(
        &self,
        ideal: &AnyIdeal,
        orders: &[NamedOrder],
        options: &Options,
    ) -> Result<Vec<Value>> {
        let costs = if self.wants_steps() {
            let courses = ideal.follow_orders(orders, self.order_timeout, options)?;
            if let Some(path) = &self.steps {
                write_to(Some(path), Access::Usual, |out| {
                    table::write_steps(&courses, out)
                })?;
            }
            if let Some(path) = &self.svg {
                save_picture(&picture::courses(&courses)?, path)?;
            }
            courses.into_iter().map(|course| course.cost).collect()
        } else {
            ideal.compare_orders(orders, self.order_timeout, options)?
        };
        let row = |(order, cost): (&NamedOrder, _)| table::row(&order.name, cost);
        Ok(orders.iter().zip(&costs).map(row).collect())
    }

    fn print_detected_order(
        &self,
        ideal: &AnyIdeal,
        options: &Options,
        session: &Session,
    ) -> Result {
        if self.format == "csv" {
            return Err(Failure::input("--detect writes text or json, not csv"));
        }
        let order = ideal.detect_order(self.budget, options)?;
        let order = order.map(|order| order.to_string());
        if self.format == "json" {
            session.print_json(json_in(ideal.ring(), json!({ "order": order })))?;
        } else {
            session
                .write(|out| Ok(order.iter().try_for_each(|name| writeln!(out, "{name}"))?))?;
        }
        let none = "no monomial order makes these polynomials a Gröbner basis";
        order.map(drop).ok_or_else(|| Failure::No(none.into()))
    }
}
