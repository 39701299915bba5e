//! Minimal free resolutions of graded modules, and their Betti tables.
//!
//! A Gröbner basis gives Schreyer's resolution by division alone, and its constant entries tell what cancels.
//!
//! | file | holds |
//! |---|---|
//! | `frame.rs`, `schreyer.rs` | the leading terms of Schreyer's resolution, and its maps |
//! | `layout.rs`, `sweep.rs` | the divisions that give those maps |
//! | `pivots.rs` | the elimination of constant entries |
//! | `arithmetic.rs` | the choice of block arithmetic for a field |
//! | `ranks.rs`, `betti.rs` | the Betti numbers, and their table |
//! | `section.rs` | a module in fewer variables that has the same table |
//! | `minimal.rs` | the minimal maps |
//!
//! References: Eröcal, Motsak, Schreyer and Steenpaß, "Refined algorithms to compute syzygies" (2016); La Scala and
//! Stillman, "Strategies for computing minimal free resolutions" (1998).

mod arithmetic;
mod betti;
mod frame;
mod layout;
mod minimal;
mod pivots;
mod ranks;
mod schreyer;
mod section;
mod sweep;

pub use betti::BettiTable;

use crate::error::{Error, Result};
use crate::ideal::PolynomialIdeal;
use crate::module::{
    ModuleMap, ShiftedOrder, Submodule, TermOverPosition, Vector, check_algorithm,
};
use crate::options::Options;
use crate::order::Grevlex;
use crate::polynomial::PolynomialRing;
use crate::ring::Field;

/// The minimal free resolution F_0 ← F_1 ← … of a graded module.
///
/// The [shifts](crate::FreeModule::shifts) of each F_i are the degrees of its generators.
///
/// ```
/// # use escalier_algebra as escalier;
/// use escalier::{Grevlex, Options, PolynomialRing, Rationals};
///
/// let ring = PolynomialRing::new(Rationals, ["x", "y"], Grevlex)?;
/// let koszul = ring.parse_ideal("x, y^2")?.resolution(&Options::new())?;
/// assert_eq!(koszul.maps()[0].to_string(), "[x],\n[y^2]");
/// assert_eq!(koszul.maps()[1].to_string(), "[-y^2, x]");
/// assert_eq!(koszul.betti_table().get(2, 3), 1);
/// # Ok::<(), escalier::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Resolution<F: Field> {
    maps: Vec<ModuleMap<F>>,
    betti: BettiTable,
    positions: Vec<usize>,
}

impl<F: Field> Resolution<F> {
    fn new(ring: &PolynomialRing<F>, graded: &Graded<F>, options: &Options) -> Result<Self> {
        let basis = graded
            .generators
            .groebner_basis_with(&options.in_any_dimension().without_conditions())?;
        let (positions, maps) = minimal::minimal_maps(ring, &basis, &graded.shifts, options)?;
        let mut betti = BettiTable::default();
        for &position in &positions {
            betti.add(0, graded.shifts[position], 1);
        }
        for (index, map) in (1..).zip(&maps) {
            for degree in map.source().shifts() {
                betti.add(index, degree, 1);
            }
        }
        Ok(Self {
            maps,
            betti,
            positions,
        })
    }

    /// The positions of the given free module that F_0 keeps, from 0 on. Constant entries eliminate the others.
    pub fn positions(&self) -> &[usize] {
        &self.positions
    }

    /// The map from F_1 to F_0, then that from F_2 to F_1, and so on. No entry is a non-zero constant.
    pub fn maps(&self) -> &[ModuleMap<F>] {
        &self.maps
    }

    /// The numbers of generators, by degree.
    pub fn betti_table(&self) -> &BettiTable {
        &self.betti
    }
}

/// Homogeneous polynomials or flat vectors under grevlex, with the degree of each position.
struct Graded<F: Field> {
    generators: PolynomialIdeal<F>,
    shifts: Vec<i64>,
}

impl<F: Field> Graded<F> {
    fn of_ideal(ideal: &PolynomialIdeal<F>) -> Result<Self> {
        if let Some(index) = ideal.generators().iter().position(|f| !f.is_homogeneous()) {
            return Err(not_homogeneous(index, "its terms have different degrees"));
        }
        Ok(Self {
            generators: ideal.with_order(Grevlex)?,
            shifts: vec![0],
        })
    }

    fn of_submodule(submodule: &Submodule<F>) -> Result<Self> {
        // Vectors of length 1 are an ideal, which has more shortcuts.
        if submodule.module().rank() == 1 {
            let entries = submodule.generators().iter().flat_map(Vector::entries);
            return Ok(Self {
                shifts: submodule.module().shifts(),
                ..Self::of_ideal(
                    &submodule
                        .module()
                        .ring()
                        .ideal(entries.collect::<Vec<_>>())?,
                )?
            });
        }
        let shifts = submodule.grading().map_err(|index| {
            not_homogeneous(index, "no degrees of the positions suit it and the others")
        })?;
        let regraded = submodule.with_order(ShiftedOrder::new(shifts.clone(), TermOverPosition))?;
        Ok(Self {
            generators: regraded.flat()?.with_order(Grevlex)?,
            shifts,
        })
    }

    fn betti_table(&self, options: &Options) -> Result<BettiTable> {
        let options = &options.in_any_dimension().without_conditions();
        self.generators.on_image_unless_certified(
            options,
            |image| section::betti_table(image, &self.shifts, options),
            || section::betti_table(&self.generators, &self.shifts, options),
        )
    }
}

fn not_homogeneous(index: usize, why: &str) -> Error {
    Error::InvalidArgument(format!(
        "generator {} is not homogeneous, as a minimal resolution needs: {why}",
        index + 1
    ))
}

impl<F: Field> PolynomialIdeal<F> {
    /// The Betti table of R/I, for homogeneous generators. It costs far less than the [`resolution`](Self::resolution).
    ///
    /// Over an infinite field it comes from a random image in a large finite one, unless it is to be certified.
    pub fn betti_table(&self, options: &Options) -> Result<BettiTable> {
        Graded::of_ideal(self)?.betti_table(options)
    }

    /// The minimal free resolution of R/I, for homogeneous generators.
    pub fn resolution(&self, options: &Options) -> Result<Resolution<F>> {
        Resolution::new(self.ring(), &Graded::of_ideal(self)?, options)
    }
}

impl<F: Field> Submodule<F> {
    /// The Betti table of the quotient by this submodule.
    ///
    /// The generators must be homogeneous under the module's shifts, or else under others, of which the least is then 0.
    pub fn betti_table(&self, options: &Options) -> Result<BettiTable> {
        check_algorithm(options)?;
        Graded::of_submodule(self)?.betti_table(options)
    }

    /// The minimal free resolution of the same quotient. F_0 may lack some [positions](Resolution::positions).
    pub fn resolution(&self, options: &Options) -> Result<Resolution<F>> {
        check_algorithm(options)?;
        Resolution::new(self.module().ring(), &Graded::of_submodule(self)?, options)
    }
}
