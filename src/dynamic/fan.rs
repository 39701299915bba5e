//! A Gröbner fan over any field.

use std::fmt;
use std::sync::Arc;

use escalier_algebra::{Cone, GroebnerFan, Measure};

use super::basis::AnyBasis;
use super::field::Coefficients;
use super::polynomial::{AnyPolynomial, wrap_all};

/// A [`GroebnerFan`] whose field is chosen at run time. Cloning it is cheap.
#[derive(Clone)]
pub struct AnyFan(Arc<dyn ErasedFan>);

impl AnyFan {
    pub(super) fn wrap<F: Coefficients>(fan: GroebnerFan<F>) -> Self {
        Self(Arc::new(fan))
    }

    /// The cone of weights of each reduced basis.
    pub fn cones(&self) -> Vec<&Cone> {
        self.0.cones()
    }

    /// The reduced bases, in the sequence of their cones. Each has an order from inside its cone.
    pub fn bases(&self) -> Vec<AnyBasis> {
        self.0.bases()
    }

    /// The `measure` of each of those bases.
    pub fn measures(&self, measure: Measure) -> Vec<u64> {
        self.0.measures(measure)
    }

    /// The union of the reduced bases, which is a Gröbner basis under every order.
    pub fn universal_basis(&self) -> Vec<AnyPolynomial> {
        self.0.universal_basis()
    }
}

impl fmt::Debug for AnyFan {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_list().entries(self.bases()).finish()
    }
}

trait ErasedFan: Send + Sync {
    fn cones(&self) -> Vec<&Cone>;
    fn bases(&self) -> Vec<AnyBasis>;
    fn measures(&self, measure: Measure) -> Vec<u64>;
    fn universal_basis(&self) -> Vec<AnyPolynomial>;
}

impl<F: Coefficients> ErasedFan for GroebnerFan<F> {
    fn cones(&self) -> Vec<&Cone> {
        self.cones().iter().map(|(cone, _)| cone).collect()
    }

    fn bases(&self) -> Vec<AnyBasis> {
        let cones = self.cones().iter();
        cones
            .map(|(_, basis)| AnyBasis::wrap(basis.clone()))
            .collect()
    }

    fn measures(&self, measure: Measure) -> Vec<u64> {
        let cones = self.cones().iter();
        cones.map(|(_, basis)| measure.of(basis)).collect()
    }

    fn universal_basis(&self) -> Vec<AnyPolynomial> {
        wrap_all(&self.universal_basis())
    }
}
