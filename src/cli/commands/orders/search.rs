//! `orders --search` adds the best order that it finds to the table.

use escalier::dynamic::AnyIdeal;
use escalier::{BestOrder, Error, Options, Order, OrderSearch, front};
use serde_json::{Value, json};

use crate::cli::commands::operands::Figure;
use crate::cli::{Failure, Result, progress};

/// What a search for the least `figure` came to.
pub struct Finding {
    figure: Figure,
    /// There is none if the budget was too small for any basis.
    best: Option<BestOrder>,
}

impl Finding {
    /// Runs the `search`, and shows each improvement as it comes.
    pub fn of(
        ideal: &AnyIdeal,
        search: OrderSearch,
        figure: Figure,
        options: &Options,
    ) -> Result<Self> {
        let show = move |best: &BestOrder| {
            let value = &figures(best)[figure.name()];
            progress::note(format_args!("{} {value}: {}", figure.name(), best.order));
        };
        let best = match ideal.search_order(&search.with_improvements(show), options) {
            Ok(best) => Some(best),
            Err(front::Error::Algebra(Error::TooLarge(_))) => None,
            Err(error) => return Err(error.into()),
        };
        Ok(Self { figure, best })
    }

    pub fn order(&self) -> Option<&Order> {
        self.best.as_ref().map(|best| &best.order)
    }

    /// Makes the last of the `rows` the best, and says how good it is. The rows are those of the
    /// `orders`, which end with the one found if there is one. The result is what JSON adds.
    pub fn conclude(&self, rows: &mut Vec<Value>, orders: &[&Order]) -> Result<Value> {
        let name = self.figure.name();
        if let (Some(best), Some(row)) = (&self.best, rows.last_mut()) {
            // The search has these figures even if the table gave up on the order.
            for (key, value) in figures(best).as_object().into_iter().flatten() {
                row[key] = value.clone();
            }
        }
        let (place, least) = least_row(rows, name)?;
        let mut winner = rows[place].clone();
        winner["order"] = orders[place].to_string().into();
        if self.best.is_some() {
            rows.pop();
        }
        rows.push(winner);

        let is_minimum = self.best.as_ref().is_some_and(|best| best.is_minimum);
        let cones = self.best.as_ref().and_then(|best| best.cone_count);
        let bases = self.best.as_ref().map_or(0, |best| best.bases_computed);
        let verdict = match cones {
            Some(cones) => format!("the minimum over the whole fan (cones: {cones})"),
            None if is_minimum => "the minimum over all orders".into(),
            None => "the least found; a larger --budget may find less".into(),
        };
        progress::note(format_args!(
            "the last row has {name} {least}, which is {verdict}"
        ));
        Ok(json!({ "minimize": name, "is_minimum": is_minimum, "cones": cones, "bases": bases }))
    }
}

/// The place and value of the last row that is least in this `column`. That may not be the search's, since
/// an order can finish in the table that was too dear for its share of the budget.
fn least_row(rows: &[Value], column: &str) -> Result<(usize, u64)> {
    let values = rows.iter().map(|row| row[column].as_u64()).enumerate();
    let finished = values.filter_map(|(place, value)| Some((place, value?)));
    let none = "no order gave a basis within --budget, --order-timeout and the limits on size";
    let least = finished.rev().min_by_key(|&(_, value)| value);
    least.ok_or_else(|| Failure::Limit(none.into()))
}

fn figures(best: &BestOrder) -> Value {
    json!({ "size": best.size, "terms": best.terms, "degree": best.degree })
}
