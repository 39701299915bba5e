//! Equations as people write them, over any field.

use std::any::Any;
use std::fmt;
use std::sync::Arc;

use escalier_algebra::{ComplexRequest, ComplexSolutions, Equations, Options, Rationals};

use super::field::Coefficients;
use super::ideal::AnyIdeal;
use super::ring::AnyRing;
use super::solutions::AnySolutions;
use crate::front::{Error, Result};

/// [`Equations`] whose field is chosen at run time. Cloning them is cheap.
#[derive(Clone)]
pub struct AnyEquations {
    ring: AnyRing,
    equations: Arc<dyn ErasedEquations>,
}

impl AnyEquations {
    pub(super) fn wrap<F: Coefficients>(equations: Equations<F>) -> Self {
        Self {
            ring: AnyRing::wrap(equations.ring().clone()),
            equations: Arc::new(equations),
        }
    }

    /// The ring of the unknowns.
    pub fn ring(&self) -> &AnyRing {
        &self.ring
    }

    /// The number of independent square roots, of which `I` is one.
    pub fn root_count(&self) -> usize {
        self.equations.root_count()
    }

    /// The ideal, saturated by the denominators, with one more variable for each independent root.
    pub fn ideal(&self, options: &Options) -> Result<AnyIdeal> {
        self.equations.ideal(options)
    }

    /// What [`AnyIdeal::solve`] gives, without the points where a denominator is zero. There must be no roots.
    pub fn solve(&self, digits: u32, options: &Options) -> Result<AnySolutions> {
        self.equations.solve(digits, options)
    }

    /// All the solutions over the complex numbers. The field must be Q.
    pub fn complex_solutions(
        &self,
        request: &ComplexRequest,
        options: &Options,
    ) -> Result<ComplexSolutions> {
        let any: &dyn Any = &*self.equations;
        let Some(equations) = any.downcast_ref::<Equations<Rationals>>() else {
            let field = self.ring.field().name();
            return Err(Error::Unsupported(format!(
                "complex solutions, exact forms and multiplicities are found over QQ, and the field is {field}"
            )));
        };
        Ok(equations.complex_solutions(request, options)?)
    }
}

impl fmt::Debug for AnyEquations {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.equations.fmt(f)
    }
}

trait ErasedEquations: Any + fmt::Debug + Send + Sync {
    fn root_count(&self) -> usize;
    fn ideal(&self, options: &Options) -> Result<AnyIdeal>;
    fn solve(&self, digits: u32, options: &Options) -> Result<AnySolutions>;
}

impl<F: Coefficients> ErasedEquations for Equations<F> {
    fn root_count(&self) -> usize {
        self.root_count()
    }

    fn ideal(&self, options: &Options) -> Result<AnyIdeal> {
        Ok(AnyIdeal::wrap(self.ideal(options)?))
    }

    fn solve(&self, digits: u32, options: &Options) -> Result<AnySolutions> {
        F::solve(self, digits, options)
    }
}
