//! Modular composition: g(h) modulo f, for one h and many g.
//!
//! With the first k powers of h at hand, k coefficients of g take one linear combination. Horner's rule in
//! h^k joins these. See Brent and Kung, "Fast algorithms for manipulating formal power series" (1978).

use super::{Divisor, Poly, Univariate};
use crate::error::Result;
use crate::options::Options;
use crate::ring::Ring;

/// No more powers are kept than have this many coefficients in all.
const MOST_COEFFICIENTS: usize = 1 << 23;

/// The map g ↦ g(h) on the remainders by a modulus.
pub(super) struct Substitution<R: Ring> {
    /// The remainders of 1, h, …, h^(k−1), end to end and each as long as the degree.
    powers: Vec<R::Element>,
    /// That of h^k.
    step: Poly<R>,
    degree: usize,
}

impl<R: Ring> Substitution<R> {
    /// It keeps as many powers as suit this number of `uses`.
    pub(super) fn new(
        h: &Poly<R>,
        modulus: &Divisor<R>,
        uses: usize,
        options: &Options,
    ) -> Result<Self> {
        let ring = modulus.ring();
        let degree = modulus.degree();
        let count = (degree * uses)
            .isqrt()
            .min(MOST_COEFFICIENTS / degree)
            .clamp(1, degree);
        let bytes = (count * degree * size_of::<R::Element>()) as f64;
        options.check_memory("a table of powers", bytes)?;
        let mut powers = Vec::with_capacity(count * degree);
        let mut power = Univariate(vec![ring.one()]);
        for row in 1..=count {
            options.check()?;
            powers.extend_from_slice(&power.0);
            powers.resize(row * degree, ring.zero());
            power = modulus.mul(&power, h);
        }
        Ok(Self {
            powers,
            step: power,
            degree,
        })
    }

    /// The same map for a `factor` of the modulus.
    pub(super) fn modulo(&self, factor: &Divisor<R>, options: &Options) -> Result<Self> {
        let ring = factor.ring();
        let degree = factor.degree();
        let mut powers = Vec::new();
        for (row, power) in (1..).zip(self.powers.chunks(self.degree)) {
            options.check()?;
            powers.extend(factor.rem(&Univariate::new(ring, power.to_vec())).0);
            powers.resize(row * degree, ring.zero());
        }
        Ok(Self {
            powers,
            step: factor.rem(&self.step),
            degree,
        })
    }

    pub(super) fn apply(
        &self,
        g: &Poly<R>,
        modulus: &Divisor<R>,
        options: &Options,
    ) -> Result<Poly<R>> {
        let ring = modulus.ring();
        let mut value = Univariate(Vec::new());
        for coefficients in g.0.chunks(self.powers.len() / self.degree).rev() {
            options.check()?;
            let mut sum = modulus.mul(&value, &self.step).0;
            sum.resize(self.degree, ring.zero());
            ring.add_combination(
                &mut sum,
                coefficients,
                &self.powers[..coefficients.len() * self.degree],
            );
            value = Univariate::new(ring, sum);
        }
        Ok(value)
    }
}
