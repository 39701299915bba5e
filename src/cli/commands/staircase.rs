//! `staircase` draws the leading ideal.

use std::path::PathBuf;

use clap::Args;
use escalier::{Monomial, picture};
use itertools::Itertools;
use serde_json::json;

use super::operands::{OrderArg, SystemArgs};
use crate::cli::format::PlainFormat;
use crate::cli::output::save_picture;
use crate::cli::report::json_in;
use crate::cli::{Result, Session, conditions};

#[derive(Args)]
pub struct Staircase {
    #[command(flatten)]
    system: SystemArgs,
    #[command(flatten)]
    order: OrderArg,
    /// Draw the staircase to a file; without this, two variables are drawn in the terminal
    #[arg(long, value_name = "OUT")]
    svg: Option<PathBuf>,
    #[command(flatten)]
    format: PlainFormat,
}

impl Staircase {
    pub fn run(self, session: &Session) -> Result {
        session.check_picture_path(self.svg.as_deref())?;
        let ideal = self
            .system
            .ideal_over_field("staircase", self.order.order)?;
        let ring = ideal.ring();
        let names = ring.names();
        picture::check_drawable(names.len())?;
        let basis = ideal.groebner_basis(&self.system.options(session))?;
        conditions::note(&basis);
        let corners = basis.leading_monomials();
        if let Some(path) = &self.svg {
            save_picture(&picture::staircase(&names, &corners)?, path)?;
        }

        let monomials = corners.iter().map(|corner| ring.format_monomial(corner));
        if self.format.is_json() {
            let facts = json!({
                "order": ring.order().name(),
                "leading_monomials": monomials.collect_vec(),
                "corners": corners.iter().map(|corner| corner.to_vec()).collect_vec(),
            });
            return session.print_json(json_in(ring, conditions::added_to(facts, &basis)));
        }
        let drawing = match self.svg {
            Some(_) => String::new(),
            None => for_terminal(&names, &corners)?,
        };
        let list = monomials.format(", ");
        session.print(format_args!("{drawing}leading monomials: {list}"))
    }
}

fn for_terminal(names: &[&str], corners: &[&Monomial]) -> Result<String> {
    if names.len() != 2 {
        return Ok("three variables are drawn with --svg OUT\n".into());
    }
    let drawing = picture::staircase_in_text(names, corners)?;
    let hint = if drawing.is_cut_off() {
        ", see --svg"
    } else {
        ""
    };
    Ok(format!("{drawing}{hint}\n"))
}
