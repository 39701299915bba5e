//! Reading vectors and submodules.

use itertools::Itertools;

use super::{AnyModuleOrder, FreeModule, Submodule, Vector};
use crate::error::{ParseError, Result};
use crate::polynomial::PolynomialRing;
use crate::ring::Field;
use crate::text::{Brackets, SystemFile};

/// What a list of generators holds, as far as its brackets show.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum GeneratorKind {
    /// Polynomials, as in `x, y`.
    Polynomials,
    /// Vectors, as in `[x, y], [y, z]` or `[[x, y]]`.
    Vectors,
    /// It reads as either, as `[x, y]` does.
    Either,
}

impl GeneratorKind {
    /// The kind of the generators in `text`.
    pub fn of(text: &str) -> Self {
        Self::from_offset(text, 0)
    }

    fn from_offset(text: &str, start: usize) -> Self {
        match Brackets::of(text, start) {
            Brackets::Absent => Self::Polynomials,
            Brackets::Doubtful => Self::Either,
            Brackets::Vectors | Brackets::NestedVectors => Self::Vectors,
        }
    }
}

impl<F: Field> FreeModule<F> {
    /// Reads one vector, such as `[x + 1, 0]`. Its entries have the grammar of [`PolynomialRing::parse`].
    pub fn parse(&self, text: &str) -> Result<Vector<F>> {
        match &self.ring().parse_vectors(text, 0, Some(self.rank()))?[..] {
            [entries] => self.vector(entries),
            all => {
                Err(
                    ParseError::at(text, 0, format!("expected one vector, found {}", all.len()))
                        .into(),
                )
            }
        }
    }
}

impl<F: Field> PolynomialRing<F> {
    /// The submodule of the vectors in `text`, which are separated by commas or stand one to a line. Their length is
    /// the rank of its free module.
    pub fn parse_submodule(
        &self,
        text: &str,
        order: impl Into<AnyModuleOrder>,
    ) -> Result<Submodule<F>> {
        self.submodule_from(text, 0, order.into())
    }

    fn submodule_from(
        &self,
        text: &str,
        start: usize,
        order: AnyModuleOrder,
    ) -> Result<Submodule<F>> {
        let vectors = self.parse_vectors(text, start, None)?;
        let Some(first) = vectors.first() else {
            return Err(ParseError::at(text, start, "expected a vector such as `[x, y]`").into());
        };
        let module = FreeModule::under(self, first.len(), order)?;
        let generators = vectors.iter().map(|entries| module.vector(entries));
        Ok(Submodule {
            generators: generators.try_collect()?,
            module,
        })
    }
}

impl SystemFile<'_> {
    /// What the file lists below its header.
    pub fn generator_kind(&self) -> GeneratorKind {
        GeneratorKind::from_offset(self.text, self.body)
    }

    /// The submodule of the vectors below the header, read in `ring`.
    pub fn submodule<F: Field>(
        &self,
        ring: &PolynomialRing<F>,
        order: impl Into<AnyModuleOrder>,
    ) -> Result<Submodule<F>> {
        ring.submodule_from(self.text, self.body, order.into())
    }
}
