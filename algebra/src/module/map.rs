//! Linear maps between free modules.

use std::fmt;

use itertools::Itertools;

use super::{FreeModule, Submodule, Vector, kernel};
use crate::error::{Result, check_length};
use crate::options::Options;
use crate::ring::Field;

/// A linear map between free modules over one ring: a matrix of polynomials. It displays as its columns.
///
/// ```
/// # use escalier_algebra as escalier;
/// use escalier::{FreeModule, Grevlex, ModuleMap, Options, PolynomialRing, Rationals, TermOverPosition};
///
/// let ring = PolynomialRing::new(Rationals, ["x", "y", "z"], Grevlex)?;
/// let columns = ring.parse_submodule("[x, y], [y, z], [z, x]", TermOverPosition)?;
/// let map = ModuleMap::new(&FreeModule::new(&ring, 3, TermOverPosition)?, columns)?;
/// let kernel = map.kernel(&Options::new())?;
/// assert_eq!(kernel.to_string(), "<[x*y-z^2, -x^2+y*z, -y^2+x*z]>");
/// assert!(map.apply(&kernel.generators()[0])?.is_zero());
/// # Ok::<(), escalier::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct ModuleMap<F: Field> {
    source: FreeModule<F>,
    image: Submodule<F>,
}

impl<F: Field> ModuleMap<F> {
    /// The map that takes each unit vector of `source` to the generator of `image` with its number.
    pub fn new(source: &FreeModule<F>, image: Submodule<F>) -> Result<Self> {
        source.ring().check_same(image.module.ring())?;
        check_length("the list of images", image.generators.len(), source.rank())?;
        Ok(Self {
            source: source.clone(),
            image,
        })
    }

    /// The module that is mapped.
    pub fn source(&self) -> &FreeModule<F> {
        &self.source
    }

    /// The module that it is mapped into.
    pub fn target(&self) -> &FreeModule<F> {
        &self.image.module
    }

    /// The image, whose generators are the columns of the matrix.
    pub fn image(&self) -> &Submodule<F> {
        &self.image
    }

    /// The image of one `vector`.
    pub fn apply(&self, vector: &Vector<F>) -> Result<Vector<F>> {
        self.source.check_same(vector.module())?;
        let mut sum = self.target().zero();
        for (entry, column) in vector.entries().iter().zip(&self.image.generators) {
            sum = sum.checked_add(&column.checked_mul(entry)?)?;
        }
        Ok(sum)
    }

    /// The vectors that go to zero. If the columns are homogeneous, no fewer generators would do.
    pub fn kernel(&self, options: &Options) -> Result<Submodule<F>> {
        kernel::preimage(&self.source, &self.image, &[], options)
    }

    /// The vectors that go into `submodule`: the kernel of the map to the quotient by it.
    pub fn preimage(&self, submodule: &Submodule<F>, options: &Options) -> Result<Submodule<F>> {
        self.target().check_same(&submodule.module)?;
        kernel::preimage(&self.source, &self.image, &submodule.generators, options)
    }
}

impl<F: Field> fmt::Display for ModuleMap<F> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}", self.image.generators.iter().format(",\n"))
    }
}
