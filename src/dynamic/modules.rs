//! Vectors, submodules and their bases over any field.

use std::fmt;
use std::sync::Arc;

use escalier_algebra::{
    AnyModuleOrder, BettiTable, FreeModule, ModuleBasis, Options, Statistics, Submodule, Vector,
};
use itertools::Itertools;

use super::field::Coefficients;
use super::polynomial::{AnyPolynomial, typed_all, wrap_all};
use super::ring::AnyRing;
use crate::front::{Error, Result};

/// A [`Vector`] whose field is chosen at run time, as its entries. It displays as `[f, g, …]`.
#[derive(Clone, Debug, PartialEq)]
pub struct AnyVector(Vec<AnyPolynomial>);

impl AnyVector {
    /// The entry in each position.
    pub fn entries(&self) -> &[AnyPolynomial] {
        &self.0
    }

    /// The difference.
    #[doc(hidden)]
    pub fn checked_sub(&self, other: &Self) -> Result<Self> {
        if self.0.len() != other.0.len() {
            return Err(Error::Inconsistent(
                "the vectors have different lengths".into(),
            ));
        }
        let differences = self.0.iter().zip(&other.0).map(|(a, b)| a.checked_sub(b));
        Ok(Self(differences.try_collect()?))
    }

    fn wrap<F: Coefficients>(vector: &Vector<F>) -> Self {
        Self(
            vector
                .entries()
                .into_iter()
                .map(AnyPolynomial::wrap)
                .collect(),
        )
    }

    pub(super) fn typed<F: Coefficients>(&self, module: &FreeModule<F>) -> Result<Vector<F>> {
        Ok(module.vector(&typed_all(&self.0, module.ring())?)?)
    }
}

impl From<Vec<AnyPolynomial>> for AnyVector {
    fn from(entries: Vec<AnyPolynomial>) -> Self {
        Self(entries)
    }
}

impl fmt::Display for AnyVector {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "[{}]", self.0.iter().format(", "))
    }
}

/// What the front knows of a [`FreeModule`].
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct AnyModule {
    /// The ring of the entries.
    pub ring: AnyRing,
    /// The number of entries in a vector.
    pub rank: usize,
    /// The module order, which also gives the degree of each position.
    pub order: AnyModuleOrder,
}

impl AnyModule {
    fn wrap<F: Coefficients>(module: &FreeModule<F>) -> Self {
        Self {
            ring: AnyRing::wrap(module.ring().clone()),
            rank: module.rank(),
            order: module.order().clone(),
        }
    }
}

/// A [`Submodule`] whose field is chosen at run time. Cloning it is cheap.
#[derive(Clone)]
pub struct AnySubmodule {
    module: AnyModule,
    submodule: Arc<dyn ErasedSubmodule>,
}

/// A [`Resolution`](escalier_algebra::Resolution) whose field is chosen at run time.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct AnyResolution {
    /// The numbers of generators, by degree.
    pub betti_table: BettiTable,
    /// The image of each map, whose generators are its columns. That of F_1 in F_0 comes first.
    pub images: Vec<AnySubmodule>,
    /// The [positions](escalier_algebra::Resolution::positions) that F_0 keeps.
    pub positions: Vec<usize>,
}

impl AnySubmodule {
    pub(super) fn wrap<F: Coefficients>(submodule: Submodule<F>) -> Self {
        Self {
            module: AnyModule::wrap(submodule.module()),
            submodule: Arc::new(submodule),
        }
    }

    /// The free module that it lies in.
    pub fn module(&self) -> &AnyModule {
        &self.module
    }

    /// The generators, as they were given. Each is copied when it is reached.
    pub fn generators(&self) -> impl ExactSizeIterator<Item = AnyVector> {
        (0..self.submodule.len()).map(|index| self.submodule.generator(index))
    }

    /// Reads one vector of the free module.
    pub fn parse_vector(&self, text: &str) -> Result<AnyVector> {
        let parsed = self.submodule.parse_vector(text);
        parsed.map_err(|error| Error::in_text(error, text))
    }

    /// The reduced Gröbner basis under the module's order.
    pub fn groebner_basis(&self, options: &Options) -> Result<AnyModuleBasis> {
        self.submodule.groebner_basis(options)
    }

    /// A multiplier for each generator such that the products add up to `vector`, if that is a member.
    pub fn cofactors(
        &self,
        vector: &AnyVector,
        options: &Options,
    ) -> Result<Option<Vec<AnyPolynomial>>> {
        self.submodule.cofactors(vector, options)
    }

    /// Generators of the relations among the generators.
    pub fn syzygies(&self, options: &Options) -> Result<Self> {
        self.submodule.syzygies(options)
    }

    /// The Betti table of the quotient by this submodule, which must be homogeneous.
    pub fn betti_table(&self, options: &Options) -> Result<BettiTable> {
        self.submodule.betti_table(options)
    }

    /// The minimal free resolution of that quotient.
    pub fn resolution(&self, options: &Options) -> Result<AnyResolution> {
        self.submodule.resolution(options)
    }
}

impl fmt::Debug for AnySubmodule {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(
            f,
            "<{}> in {:?}",
            self.generators().format(", "),
            self.module
        )
    }
}

/// A [`ModuleBasis`] whose field is chosen at run time. Cloning it is cheap.
#[derive(Clone)]
pub struct AnyModuleBasis {
    module: AnyModule,
    basis: Arc<dyn ErasedModuleBasis>,
}

impl AnyModuleBasis {
    fn wrap<F: Coefficients>(basis: ModuleBasis<F>) -> Self {
        Self {
            module: AnyModule::wrap(basis.module()),
            basis: Arc::new(basis),
        }
    }

    /// The free module, whose order is that of the basis.
    pub fn module(&self) -> &AnyModule {
        &self.module
    }

    /// The number of elements.
    pub fn len(&self) -> usize {
        self.vectors().len()
    }

    /// Whether this is the basis of the zero module.
    pub fn is_empty(&self) -> bool {
        self.len() == 0
    }

    /// The elements, by increasing leading term. Each is copied when it is reached.
    pub fn vectors(&self) -> impl ExactSizeIterator<Item = AnyVector> {
        self.basis.vectors()
    }

    /// The work that it took to compute.
    pub fn statistics(&self) -> &Statistics {
        self.basis.statistics()
    }

    /// Over parameters, the [conditions](ModuleBasis::conditions) as text, if they are known.
    pub fn conditions(&self) -> Option<Vec<String>> {
        self.basis.conditions()
    }

    /// The same basis, under whose conditions the `polynomials` are defined too.
    #[doc(hidden)]
    pub fn where_defined(&self, polynomials: &[AnyPolynomial], options: &Options) -> Result<Self> {
        self.basis.where_defined(polynomials, options)
    }

    /// The remainder of `vector`, which is zero exactly if it lies in the submodule.
    pub fn normal_form(&self, vector: &AnyVector, options: &Options) -> Result<AnyVector> {
        self.basis.normal_form(vector, options)
    }
}

impl fmt::Display for AnyModuleBasis {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.vectors().format(",\n").fmt(f)
    }
}

impl fmt::Debug for AnyModuleBasis {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "[{}] in {:?}", self.vectors().format(", "), self.module)
    }
}

trait ErasedSubmodule: Send + Sync {
    fn len(&self) -> usize;
    fn generator(&self, index: usize) -> AnyVector;
    fn parse_vector(&self, text: &str) -> escalier_algebra::Result<AnyVector>;
    fn groebner_basis(&self, options: &Options) -> Result<AnyModuleBasis>;
    fn cofactors(
        &self,
        vector: &AnyVector,
        options: &Options,
    ) -> Result<Option<Vec<AnyPolynomial>>>;
    fn syzygies(&self, options: &Options) -> Result<AnySubmodule>;
    fn betti_table(&self, options: &Options) -> Result<BettiTable>;
    fn resolution(&self, options: &Options) -> Result<AnyResolution>;
}

impl<F: Coefficients> ErasedSubmodule for Submodule<F> {
    fn len(&self) -> usize {
        self.generators().len()
    }

    fn generator(&self, index: usize) -> AnyVector {
        AnyVector::wrap(&self.generators()[index])
    }

    fn parse_vector(&self, text: &str) -> escalier_algebra::Result<AnyVector> {
        Ok(AnyVector::wrap(&self.module().parse(text)?))
    }

    fn groebner_basis(&self, options: &Options) -> Result<AnyModuleBasis> {
        Ok(AnyModuleBasis::wrap(self.groebner_basis_with(options)?))
    }

    fn cofactors(
        &self,
        vector: &AnyVector,
        options: &Options,
    ) -> Result<Option<Vec<AnyPolynomial>>> {
        let cofactors = self.cofactors(&vector.typed(self.module())?, options)?;
        Ok(cofactors.as_deref().map(wrap_all))
    }

    fn syzygies(&self, options: &Options) -> Result<AnySubmodule> {
        Ok(AnySubmodule::wrap(self.syzygies(options)?))
    }

    fn betti_table(&self, options: &Options) -> Result<BettiTable> {
        Ok(self.betti_table(options)?)
    }

    fn resolution(&self, options: &Options) -> Result<AnyResolution> {
        let resolution = self.resolution(options)?;
        let images = resolution
            .maps()
            .iter()
            .map(|map| AnySubmodule::wrap(map.image().clone()));
        Ok(AnyResolution {
            betti_table: resolution.betti_table().clone(),
            images: images.collect(),
            positions: resolution.positions().to_vec(),
        })
    }
}

trait ErasedModuleBasis: Send + Sync {
    fn vectors(&self) -> Box<dyn ExactSizeIterator<Item = AnyVector> + '_>;
    fn statistics(&self) -> &Statistics;
    fn conditions(&self) -> Option<Vec<String>>;
    fn where_defined(
        &self,
        polynomials: &[AnyPolynomial],
        options: &Options,
    ) -> Result<AnyModuleBasis>;
    fn normal_form(&self, vector: &AnyVector, options: &Options) -> Result<AnyVector>;
}

impl<F: Coefficients> ErasedModuleBasis for ModuleBasis<F> {
    fn vectors(&self) -> Box<dyn ExactSizeIterator<Item = AnyVector> + '_> {
        Box::new(self.vectors().map(|vector| AnyVector::wrap(&vector)))
    }

    fn statistics(&self) -> &Statistics {
        self.statistics()
    }

    fn conditions(&self) -> Option<Vec<String>> {
        let field = self.module().ring().base();
        Some(self.conditions()?.iter().map(|c| field.format(c)).collect())
    }

    fn where_defined(
        &self,
        polynomials: &[AnyPolynomial],
        options: &Options,
    ) -> Result<AnyModuleBasis> {
        let typed = typed_all(polynomials, self.module().ring())?;
        Ok(AnyModuleBasis::wrap(self.where_defined(&typed, options)?))
    }

    fn normal_form(&self, vector: &AnyVector, options: &Options) -> Result<AnyVector> {
        Ok(AnyVector::wrap(
            &self.normal_form(&vector.typed(self.module())?, options)?,
        ))
    }
}
