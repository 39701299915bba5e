//! Squarefree decomposition over a perfect field or Z, in any number of variables.
//!
//! A factor g^m of f leaves g^(m−1) in the gcd of f and its derivative by x, unless the characteristic
//! divides m or the derivative of g is zero. Then it leaves g^m, and waits for another variable. What
//! outlasts all the variables is a p-th power.
//!
//! References: Musser, "Algorithms for polynomial factorization" (1971); Gianni and Trager, "Square-free
//! algorithms in positive characteristic" (1996).

use crate::error::Result;
use crate::options::Options;

/// What the decomposition asks of a ring of polynomials.
pub(crate) trait Derivations {
    type Polynomial;

    /// The variables of `f`, in the order in which to try them.
    fn variables_of(&self, f: &Self::Polynomial) -> Vec<usize>;

    /// The derivative by a `variable`, unless it is zero.
    fn derivative_by(&self, f: &Self::Polynomial, variable: usize) -> Option<Self::Polynomial>;

    /// The gcd, and the quotients of `f` and `g` by it.
    fn cancel(
        &self,
        f: &Self::Polynomial,
        g: &Self::Polynomial,
        options: &Options,
    ) -> Result<[Self::Polynomial; 3]>;

    /// The p-th root of an `f` whose derivatives are all zero, and p.
    fn root(&self, f: &Self::Polynomial) -> (Self::Polynomial, usize);
}

/// A squarefree divisor, whose factors all have one multiplicity.
pub(crate) struct Part<P> {
    pub(crate) polynomial: P,
    pub(crate) multiplicity: usize,
    /// No factor's derivative by this is zero. In particular, each factor has it.
    pub(crate) variable: usize,
}

/// Coprime parts whose powers multiply to `f`, but for a constant.
pub(crate) fn separable_parts<D: Derivations>(
    ring: &D,
    mut f: D::Polynomial,
    options: &Options,
) -> Result<Vec<Part<D::Polynomial>>> {
    let is_constant = |f: &D::Polynomial| ring.variables_of(f).is_empty();
    let mut parts = Vec::new();
    let mut scale = 1;
    while !is_constant(&f) {
        let with_derivative = |variable| Some((variable, ring.derivative_by(&f, variable)?));
        let Some((variable, derivative)) =
            ring.variables_of(&f).into_iter().find_map(with_derivative)
        else {
            let (root, p) = ring.root(&f);
            f = root;
            scale *= p;
            continue;
        };
        // `distinct` has each factor once whose multiplicity is yet to come.
        let [repeated, mut distinct, _] = ring.cancel(&f, &derivative, options)?;
        f = repeated;
        let mut multiplicity = 0;
        while !is_constant(&distinct) {
            multiplicity += scale;
            let [higher, polynomial, rest] = ring.cancel(&distinct, &f, options)?;
            if !is_constant(&polynomial) {
                parts.push(Part {
                    polynomial,
                    multiplicity,
                    variable,
                });
            }
            distinct = higher;
            f = rest;
        }
    }
    Ok(parts)
}
