//! The values of the parameters at which a basis over rational functions holds.

use itertools::Itertools;

use super::GroebnerBasis;
use crate::error::Result;
use crate::function_field::{RationalFunction, RationalFunctions};
use crate::options::Options;
use crate::polynomial::Polynomial;
use crate::ring::{BuiltIn, Field, Internal, cast_ref, recognize, transfer};

/// The rational functions that `field` is or wraps, if any.
pub(crate) fn parameters_of<F: Field>(field: &F) -> Option<&RationalFunctions> {
    if const { BuiltIn::RationalFunctions.may_be::<F>() } {
        recognize(field)
    } else {
        None
    }
}

impl<F: Field> GroebnerBasis<F> {
    /// Polynomials in the parameters such that, wherever none vanishes, the specialised basis is the reduced
    /// basis of the specialised system. They are squarefree and coprime, and need not all be necessary.
    ///
    /// A field without [parameters](RationalFunctions) has none. They are unknown if the options
    /// [left them out](Options::with_conditions), if they passed a limit on size, and in a fan.
    pub fn conditions(&self) -> Option<&[F::Element]> {
        match parameters_of(self.ring().base()) {
            Some(_) => self.conditions.as_deref(),
            None => Some(&[]),
        }
    }

    /// The same basis, under whose conditions the `polynomials` are defined too. Their normal forms then
    /// specialise as it does.
    pub fn where_defined(&self, polynomials: &[Polynomial<F>], options: &Options) -> Result<Self> {
        for f in polynomials {
            self.ring().check_same(f.ring())?;
        }
        match self.conditions() {
            Some(known) => {
                let bare = self.clone().with_conditions(None);
                bare.assuming_of(polynomials, known.iter(), options)
            }
            None => Ok(self.clone()),
        }
    }

    /// This basis, which holds wherever it, the `inputs` and the `divisors` are defined, and no divisor is zero.
    pub(crate) fn assuming(
        mut self,
        divisors: &[F::Element],
        inputs: &[F::Element],
        options: &Options,
    ) -> Result<Self> {
        if const { BuiltIn::RationalFunctions.may_be::<F>() }
            && let Some(field) = parameters_of(self.ring().base())
            && !options.skips_conditions
        {
            let defined = inputs
                .iter()
                .chain(&self.packed().coefficients)
                .chain(divisors);
            let denominators = defined.map(|c| as_function::<F>(c).denominator());
            let numerators = divisors.iter().map(|c| as_function::<F>(c).numerator());
            let conditions = field
                .simplest_conditions(&denominators.chain(numerators).collect_vec(), options)?;
            self.conditions = Some(
                conditions
                    .iter()
                    .map(transfer::<RationalFunctions, F>)
                    .collect(),
            );
        }
        Ok(self)
    }

    /// The same for a basis that came from `polynomials` by dividing only by their leading coefficients.
    pub(crate) fn assuming_leads_of(
        self,
        polynomials: &[Polynomial<F>],
        options: &Options,
    ) -> Result<Self> {
        let leads = polynomials
            .iter()
            .filter_map(Polynomial::leading_coefficient);
        self.assuming_of(polynomials, leads, options)
    }

    /// The same for a basis that came from `polynomials` by dividing only by the `divisors`.
    pub(crate) fn assuming_of<'a>(
        self,
        polynomials: &[Polynomial<F>],
        divisors: impl Iterator<Item = &'a F::Element>,
        options: &Options,
    ) -> Result<Self> {
        if parameters_of(self.ring().base()).is_none() {
            return Ok(self);
        }
        let inputs = polynomials
            .iter()
            .flat_map(Polynomial::terms)
            .map(|(_, c)| c.clone());
        self.assuming(
            &divisors.cloned().collect_vec(),
            &inputs.collect_vec(),
            options,
        )
    }

    /// This basis with the conditions of its `source`, from which it was read off.
    pub(crate) fn with_conditions_of(self, source: &Self) -> Self {
        self.with_conditions(source.conditions())
    }

    pub(crate) fn with_conditions(mut self, conditions: Option<&[F::Element]>) -> Self {
        self.conditions = conditions
            .filter(|_| parameters_of(self.ring().base()).is_some())
            .map(Into::into);
        self
    }

    /// This basis, which also rests on an `earlier` one.
    pub(crate) fn resting_on(self, earlier: &Self, options: &Options) -> Result<Self> {
        let both = self
            .conditions()
            .zip(earlier.conditions())
            .map(|(ours, theirs)| [ours, theirs].concat());
        let unknown = self.with_conditions(None);
        match both {
            Some(both) => unknown.assuming(&both, &[], options),
            None => Ok(unknown),
        }
    }
}

fn as_function<F: Field>(c: &F::Element) -> &RationalFunction {
    cast_ref(F::unwrap_element(c, Internal))
}
