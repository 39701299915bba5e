//! The reduced Gröbner basis of a submodule.

use std::fmt;

use itertools::Itertools;

use super::{FreeModule, Vector};
use crate::error::Result;
use crate::groebner::{GroebnerBasis, Statistics};
use crate::options::Options;
use crate::polynomial::Polynomial;
use crate::ring::Field;

/// The reduced Gröbner basis of a [`Submodule`](super::Submodule): monic, and sorted by increasing leading term.
/// Cloning is cheap.
///
/// ```
/// # use escalier_algebra as escalier;
/// use escalier::{Grevlex, Options, PolynomialRing, Rationals, TermOverPosition};
///
/// let ring = PolynomialRing::new(Rationals, ["x", "y"], Grevlex)?;
/// let basis = ring.parse_submodule("[x, 1], [y, 0]", TermOverPosition)?.groebner_basis()?;
/// let vector = basis.module().parse("[x^2, y]")?;
/// assert_eq!(basis.normal_form(&vector, &Options::new())?.to_string(), "[0, -x]");
/// # Ok::<(), escalier::Error>(())
/// ```
#[derive(Clone, PartialEq, Eq)]
pub struct ModuleBasis<F: Field> {
    pub(super) module: FreeModule<F>,
    pub(super) flat: GroebnerBasis<F>,
}

impl<F: Field> ModuleBasis<F> {
    /// The free module, whose order is that of the basis.
    pub fn module(&self) -> &FreeModule<F> {
        &self.module
    }

    /// The elements. Each is copied when it is reached.
    pub fn vectors(&self) -> impl ExactSizeIterator<Item = Vector<F>> {
        self.flat
            .polynomials()
            .iter()
            .map(|g| self.module.wrap(g.clone()))
    }

    /// The number of elements.
    pub fn len(&self) -> usize {
        self.flat.len()
    }

    /// Whether there are no elements: the submodule is zero.
    pub fn is_empty(&self) -> bool {
        self.flat.is_empty()
    }

    /// The work that went into this basis.
    pub fn statistics(&self) -> &Statistics {
        self.flat.statistics()
    }

    /// Over parameters, the [conditions](GroebnerBasis::conditions) under which the basis specialises.
    pub fn conditions(&self) -> Option<&[F::Element]> {
        self.flat.conditions()
    }

    /// The same basis, under whose conditions the `polynomials` are defined too, such as the entries of vectors.
    pub fn where_defined(&self, polynomials: &[Polynomial<F>], options: &Options) -> Result<Self> {
        let mut constants = Vec::new();
        for f in polynomials {
            self.module.ring().check_same(f.ring())?;
            // Only the coefficients matter.
            constants.extend(
                f.terms()
                    .iter()
                    .map(|(_, c)| self.flat.ring().constant(c.clone())),
            );
        }
        Ok(Self {
            module: self.module.clone(),
            flat: self.flat.where_defined(&constants, options)?,
        })
    }

    /// The canonical representative of `vector` modulo the submodule. It is zero exactly for a member.
    pub fn normal_form(&self, vector: &Vector<F>, options: &Options) -> Result<Vector<F>> {
        self.module.check_same(vector.module())?;
        Ok(self
            .module
            .wrap(self.flat.normal_form(&vector.flat, options)?))
    }
}

impl<F: Field> fmt::Display for ModuleBasis<F> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if self.is_empty() {
            return self.module.zero().fmt(f);
        }
        write!(f, "{}", self.vectors().format(",\n"))
    }
}

impl<F: Field> fmt::Debug for ModuleBasis<F> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{:?}:\n{self}", self.module)
    }
}
