//! Submodules given by generators.

use std::fmt;

use itertools::Itertools;

use super::encoding::translate;
use super::{AnyModuleOrder, FreeModule, ModuleBasis, Vector};
use crate::error::{Error, Result};
use crate::ideal::PolynomialIdeal;
use crate::monomial::{Monomial, position};
use crate::options::{Algorithm, Options};
use crate::order::Grevlex;
use crate::polynomial::Polynomial;
use crate::ring::Field;

/// A submodule of a [`FreeModule`], given by generators.
///
/// ```
/// # use escalier_algebra as escalier;
/// use escalier::{Grevlex, Options, PolynomialRing, PositionOverTerm, Rationals};
///
/// let ring = PolynomialRing::new(Rationals, ["x", "y"], Grevlex)?;
/// let submodule = ring.parse_submodule("[x, y], [y, x]", PositionOverTerm)?;
/// assert_eq!(submodule.groebner_basis()?.to_string(), "[0, x^2-y^2],\n[y, x],\n[x, y]");
///
/// let member = submodule.module().parse("[0, x^2 - y^2]")?;
/// assert_eq!(submodule.cofactors(&member, &Options::new())?, Some(ring.parse_list("-y, x")?));
/// # Ok::<(), escalier::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Submodule<F: Field> {
    pub(super) module: FreeModule<F>,
    pub(super) generators: Vec<Vector<F>>,
}

impl<F: Field> FreeModule<F> {
    /// The submodule that these vectors of this module generate.
    pub fn submodule(
        &self,
        generators: impl IntoIterator<Item = Vector<F>>,
    ) -> Result<Submodule<F>> {
        let generators = Vec::from_iter(generators);
        for generator in &generators {
            self.check_same(generator.module())?;
        }
        Ok(Submodule {
            module: self.clone(),
            generators,
        })
    }
}

impl<F: Field> Submodule<F> {
    /// The generators of an `ideal`, as vectors of length 1.
    pub fn of_ideal(ideal: &PolynomialIdeal<F>) -> Result<Self> {
        let module = FreeModule::under(ideal.ring(), 1, AnyModuleOrder::default())?;
        let generators = ideal
            .generators()
            .chunks(1)
            .map(|entries| module.vector(entries));
        Ok(Self {
            generators: generators.try_collect()?,
            module,
        })
    }

    /// The free module that this lies in.
    pub fn module(&self) -> &FreeModule<F> {
        &self.module
    }

    /// The generators, as given.
    pub fn generators(&self) -> &[Vector<F>] {
        &self.generators
    }

    /// The same generators under another module order.
    pub fn with_order(&self, order: impl Into<AnyModuleOrder>) -> Result<Self> {
        let module = FreeModule::under(self.module.ring(), self.module.rank(), order.into())?;
        let generators = self.generators.iter().map(|g| module.vector(&g.entries()));
        Ok(Self {
            generators: generators.try_collect()?,
            module,
        })
    }

    /// The reduced Gröbner basis under the module's order, with the default [`Options`].
    pub fn groebner_basis(&self) -> Result<ModuleBasis<F>> {
        self.groebner_basis_with(&Options::new())
    }

    /// The reduced Gröbner basis under the module's order. FGLM and the walk do not apply.
    pub fn groebner_basis_with(&self, options: &Options) -> Result<ModuleBasis<F>> {
        check_algorithm(options)?;
        Ok(ModuleBasis {
            module: self.module.clone(),
            flat: self.flat()?.groebner_basis_with(options)?,
        })
    }

    /// Whether `vector` lies in the submodule. For many questions, keep the basis and ask it.
    pub fn contains(&self, vector: &Vector<F>, options: &Options) -> Result<bool> {
        check_algorithm(options)?;
        self.module.check_same(vector.module())?;
        self.flat()?.contains(&vector.flat, options)
    }

    /// Polynomials c with `vector = Σ c[i] * generators[i]`, or `None` if it is not in the submodule.
    pub fn cofactors(
        &self,
        vector: &Vector<F>,
        options: &Options,
    ) -> Result<Option<Vec<Polynomial<F>>>> {
        check_algorithm(options)?;
        self.module.check_same(vector.module())?;
        // Under grevlex, monomials without a position can be sorted too.
        let flat = self.flat()?.with_order(Grevlex)?;
        let cofactors = flat.cofactors(&vector.flat.reorder(flat.ring()), options)?;
        let unflatten = |c| {
            translate(c, self.module.ring(), &|m| {
                Monomial::new(&m[position::VARIABLES..])
            })
        };
        Ok(cofactors
            .as_ref()
            .map(|cofactors| cofactors.iter().map(unflatten).collect()))
    }

    /// The generators as flat polynomials.
    pub(crate) fn flat(&self) -> Result<PolynomialIdeal<F>> {
        let generators = self.generators.iter().map(|g| g.flat.clone()).collect_vec();
        self.module.flat_ring().ideal(generators)
    }
}

/// Fails if the `options` ask for an algorithm that serves only ideals.
pub(crate) fn check_algorithm(options: &Options) -> Result<()> {
    match options.algorithm {
        Algorithm::Fglm | Algorithm::Walk => Err(Error::InvalidArgument(
            "FGLM and the walk apply to ideals; vectors take F4 or Buchberger's algorithm".into(),
        )),
        _ => Ok(()),
    }
}

impl<F: Field> From<&ModuleBasis<F>> for Submodule<F> {
    fn from(basis: &ModuleBasis<F>) -> Self {
        Self {
            module: basis.module.clone(),
            generators: basis.vectors().collect(),
        }
    }
}

impl<F: Field> fmt::Display for Submodule<F> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "<{}>", self.generators.iter().format(", "))
    }
}
