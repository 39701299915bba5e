//! `syzygies` gives the relations among generators, and `resolve` their whole minimal free resolution.

use clap::Args;
use escalier::BettiTable;
use escalier::dynamic::AnySubmodule;
use itertools::Itertools;
use serde_json::{Value, json};

use super::operands::{ModuleArg, OrderArg, SystemArgs};
use crate::cli::format::{PlainFormat, note_single_vector};
use crate::cli::report::{json_in, strings};
use crate::cli::{Result, Session, conditions, progress};

/// JSON gives a Betti table with more rows than this by its entries. That of x^2000000000 would fill the memory.
const MOST_ROWS: i64 = 1 << 16;

#[derive(Args)]
pub struct Syzygies {
    #[command(flatten)]
    system: SystemArgs,
    #[command(flatten)]
    order: OrderArg,
    #[command(flatten)]
    module: ModuleArg,
    #[command(flatten)]
    format: PlainFormat,
}

impl Syzygies {
    pub fn run(self, session: &Session) -> Result {
        let generators = self
            .system
            .submodule("syzygies", self.order.order, &self.module)?;
        let syzygies = generators.syzygies(&self.system.options(session))?;
        let module = syzygies.module();
        conditions::note_generic(&module.ring);
        if self.format.is_json() {
            let facts = json!({ "rank": module.rank, "syzygies": as_json(&syzygies) });
            return session.print_json(json_in(&module.ring, facts));
        }
        match syzygies.generators().len() {
            0 => progress::note("note: the generators have no relation"),
            1 => note_single_vector(module.rank),
            _ => {}
        }
        session.write(|out| {
            Ok(syzygies
                .generators()
                .try_for_each(|vector| writeln!(out, "{vector}"))?)
        })
    }
}

#[derive(Args)]
pub struct Resolve {
    #[command(flatten)]
    system: SystemArgs,
    /// Also give the maps, each by its columns; they cost far more than the table
    #[arg(long)]
    maps: bool,
    #[command(flatten)]
    order: OrderArg,
    #[command(flatten)]
    module: ModuleArg,
    #[command(flatten)]
    format: PlainFormat,
}

impl Resolve {
    pub fn run(self, session: &Session) -> Result {
        let options = self.system.options(session);
        let submodule = self
            .system
            .submodule("resolve", self.order.order, &self.module)?;
        let (table, images, positions) = if self.maps {
            let resolution = submodule.resolution(&options)?;
            let from_one = resolution
                .positions
                .iter()
                .map(|position| position + 1)
                .collect();
            (resolution.betti_table, resolution.images, from_one)
        } else {
            (submodule.betti_table(&options)?, Vec::new(), Vec::new())
        };
        let ring = &submodule.module().ring;
        conditions::note_generic(ring);
        if self.format.is_json() {
            let mut facts = facts(&table);
            if self.maps {
                facts["positions"] = json!(positions);
                facts["maps"] = images.iter().map(as_json).collect();
            }
            return session.print_json(json_in(ring, facts));
        }
        session.write(|out| {
            writeln!(out, "{table}")?;
            match table.regularity().zip(table.projective_dimension()) {
                Some((regularity, length)) => writeln!(
                    out,
                    "\nregularity: {regularity}\nprojective dimension: {length}"
                )?,
                None => progress::note("note: the quotient is zero"),
            }
            if (1..submodule.module().rank).contains(&positions.len()) {
                writeln!(out, "positions of F0: {}", positions.iter().format(" "))?;
            }
            for (index, image) in images.iter().enumerate() {
                writeln!(
                    out,
                    "\nF{index} <- F{}:\n{}",
                    index + 1,
                    image.generators().format("\n")
                )?;
            }
            Ok(())
        })
    }
}

/// Each generator as the list of its entries.
fn as_json(submodule: &AnySubmodule) -> Value {
    submodule
        .generators()
        .map(|vector| strings(vector.entries()))
        .collect()
}

fn facts(table: &BettiTable) -> Value {
    let ranks = table.ranks();
    let row = |row: i64| {
        (0..ranks.len())
            .map(|index| table.get(index, row + index as i64))
            .collect_vec()
    };
    let row_count = table.regularity().map_or(0, |last| last + 1);
    let mut facts = json!({
        "ranks": ranks,
        "betti": (row_count <= MOST_ROWS).then(|| (0..row_count).map(row).collect_vec()),
        "regularity": table.regularity(),
        "projective_dimension": table.projective_dimension(),
    });
    if row_count > MOST_ROWS {
        progress::note("note: the table has too many rows to list, so its entries are given");
        facts["betti_entries"] = table.entries().map(|entry| json!(entry)).collect();
    }
    facts
}
