//! The roots of a squarefree integer polynomial f, each in a disc that is proved to hold it and no other.
//!
//! Since f′/f is the sum of 1/(z − α) over the n roots α, some root lies within n·|f/f′| of any z. So n disjoint
//! discs of that radius hold one root each, however their centres were found. The centres are symmetric in the real
//! line, so the root of a real centre is real.

use itertools::Itertools;
use num_bigint::BigInt;
use num_traits::{Signed, Zero};

use super::dyadic::Dyadic;
use super::isolation::{Isolated, isolate};
use super::nodes::surroundings;
use crate::error::Result;
use crate::options::Options;
use crate::parallel;
use crate::solve::scaled::ScaledPolynomial;

/// Values are computed to this many bits more than they need. That covers the roughness of the logarithms.
pub(super) const GUARD_BITS: f64 = 6.0;

/// Newton's method takes its first step with this precision, and doubles it from there.
const FIRST_BITS: f64 = 128.0;

/// A real root, or a root in the upper half-plane that stands for its conjugate too.
pub(super) struct Root {
    pub(super) centre: Dyadic,
    /// The logarithm of the radius of the disc.
    pub(super) radius: f64,
    /// The logarithm of a lower bound for the distance from the centre to every other root.
    pub(super) gap: f64,
    /// The derivative at the centre, to as many bits as the root was last refined to.
    pub(super) derivative: Dyadic,
    /// About the logarithm of that.
    slope: f64,
}

impl Root {
    pub(super) fn is_real(&self) -> bool {
        self.centre.integer.im.is_zero()
    }
}

pub(super) struct Roots<'a> {
    f: &'a ScaledPolynomial,
    derivative: ScaledPolynomial,
    pub(super) roots: Vec<Root>,
    /// The precision that has been reached.
    bits: f64,
}

impl<'a> Roots<'a> {
    /// The discs are proved only by [`refine`](Self::refine).
    pub(super) fn new(f: &'a ScaledPolynomial, options: &Options) -> Result<Self> {
        let mut roots = Vec::new();
        for Isolated {
            mut node,
            gap,
            slope,
        } in isolate(&f.coefficients, options)?
        {
            // A root that is not real is at least half of the gap away from the real line.
            let height = node.integer.im.bits() as i64 + node.unit;
            if node.integer.im.is_zero() || (height as f64) < gap - 2.0 {
                node.integer.im = BigInt::ZERO;
            }
            if !node.integer.im.is_negative() {
                roots.push(Root {
                    centre: node,
                    radius: f64::INFINITY,
                    gap,
                    derivative: Dyadic::real(BigInt::ZERO),
                    slope,
                });
            }
        }
        Ok(Self {
            f,
            derivative: f.derivative(),
            roots,
            bits: FIRST_BITS / 2.0,
        })
    }

    /// Makes each radius this many `bits` smaller than its gap, which must be several.
    pub(super) fn refine(&mut self, bits: f64, options: &Options) -> Result<()> {
        let mut roots = std::mem::take(&mut self.roots);
        let refined = parallel::map_mut(&mut roots, parallel::ALWAYS, |root| {
            self.newton(root, bits, options)
        });
        refined.into_iter().try_collect::<_, (), _>()?;
        self.bits = bits;

        let mirrored = roots
            .iter()
            .filter(|root| !root.is_real())
            .map(|root| root.centre.conjugate());
        let centres = roots
            .iter()
            .map(|root| root.centre.clone())
            .chain(mirrored)
            .collect_vec();
        assert_eq!(
            centres.len(),
            self.derivative.coefficients.len(),
            "the isolated roots come in pairs"
        );
        for (root, around) in roots.iter_mut().zip(surroundings(&centres, options)?) {
            // Each disc takes up less than a quarter of the way to any other centre.
            assert!(
                root.radius < around.gap - 2.0,
                "Newton's method keeps to its root"
            );
            root.gap = around.gap - 1.0;
        }
        self.roots = roots;
        Ok(())
    }

    fn newton(&self, root: &mut Root, wanted_bits: f64, options: &Options) -> Result<()> {
        let log_degree = (self.derivative.coefficients.len() as f64).log2();
        let mut bits = self.bits;
        loop {
            options.check()?;
            bits = wanted_bits.min(2.0 * bits);
            let wanted_step = root.gap - bits - log_degree - GUARD_BITS;
            let error = wanted_step + root.slope - GUARD_BITS;
            let value = root.centre.value_of(&self.f.coefficients, error);
            root.derivative = root.centre.value_of(
                &self.derivative.coefficients,
                root.slope - bits - GUARD_BITS,
            );
            let slope = root.derivative.log();
            let is_as_expected = slope > root.slope - 1.0;
            root.slope = slope;
            // One bit allows for the error of the value, and one for that of the derivative.
            root.radius = log_degree + value.log().max(error) - slope + 2.0;
            if is_as_expected && root.radius <= root.gap - wanted_bits {
                return Ok(());
            }
            let unit = (wanted_step - 2.0) as i64;
            root.centre = root
                .centre
                .minus(&value.over(&root.derivative, unit))
                .rounded(unit);
        }
    }
}
