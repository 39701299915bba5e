//! `fan` lists every reduced basis of an ideal.

use std::path::PathBuf;

use clap::Args;
use escalier::dynamic::{AnyBasis, AnyFan, AnyRing};
use escalier::{Cone, Facet, Order, picture, write};
use itertools::Itertools;
use serde_json::{Value, json};

use super::operands::{Figure, SystemArgs};
use crate::cli::format::PlainFormat;
use crate::cli::output::save_picture;
use crate::cli::report::{json_in, strings};
use crate::cli::{Result, Session, conditions, progress};

#[derive(Args)]
pub struct Fan {
    #[command(flatten)]
    system: SystemArgs,
    /// Draw the fan, in two or three variables
    #[arg(long, value_name = "OUT")]
    svg: Option<PathBuf>,
    /// Colour each cone by this figure of its basis
    #[arg(
        long,
        alias = "color",
        value_enum,
        value_name = "FIGURE",
        requires = "svg"
    )]
    colour: Option<Figure>,
    /// Print the universal Gröbner basis instead
    #[arg(long)]
    universal: bool,
    #[command(flatten)]
    format: PlainFormat,
}

impl Fan {
    pub fn run(self, session: &Session) -> Result {
        session.check_picture_path(self.svg.as_deref())?;
        let ideal = self.system.ideal_over_field("fan", Order::default())?;
        let ring = ideal.ring();
        if self.svg.is_some() {
            picture::check_drawable(ring.names().len())?;
        }
        let fan = ideal.groebner_fan(&self.system.options(session).with_conditions(false))?;
        let cones = fan.cones();
        if let Some(path) = &self.svg {
            let picture = match self.colour {
                Some(figure) => {
                    let values = fan.measures(figure.into());
                    picture::shaded_fan(&ring.names(), &cones, &values, figure.name())?
                }
                None => picture::fan(&ring.names(), &cones)?,
            };
            save_picture(&picture, path)?;
        }
        progress::note(format_args!("reduced bases: {}", cones.len()));
        conditions::note_generic(ring);
        if self.universal {
            self.print_universal_basis(ring, &fan, session)
        } else {
            self.print_bases(ring, &fan, session)
        }
    }

    fn print_universal_basis(&self, ring: &AnyRing, fan: &AnyFan, session: &Session) -> Result {
        let basis = fan.universal_basis();
        if self.format.is_json() {
            session.print_json(json_in(ring, json!({ "universal_basis": strings(&basis) })))
        } else {
            session.write(|out| Ok(write::system(ring, &basis, out)?))
        }
    }

    fn print_bases(&self, ring: &AnyRing, fan: &AnyFan, session: &Session) -> Result {
        let bases = fan.bases();
        if self.format.is_json() {
            let bases: Value = bases
                .iter()
                .map(|basis| strings(basis.polynomials()))
                .collect();
            let cones: Value = fan.cones().into_iter().map(cone_facts).collect();
            return session.print_json(json_in(ring, json!({ "bases": bases, "cones": cones })));
        }
        let block = |(number, basis): (usize, &AnyBasis)| {
            format!("# cone {number}: {}\n{basis}", basis.ring().order())
        };
        session.print((1..).zip(&bases).map(block).format("\n\n"))
    }
}

fn cone_facts(cone: &Cone) -> Value {
    json!({
        "weight": cone.interior_weight(),
        "inequalities": cone.facets().iter().map(Facet::normal).collect_vec(),
        "rays": cone.rays(),
    })
}
