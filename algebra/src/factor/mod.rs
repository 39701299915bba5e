//! Factoring polynomials in any number of variables, over Z, Q and finite fields.
//!
//! One variable x is chosen, and the factors without it and the repeated ones are taken out by gcds. What is left
//! is factored at a random value of the other variables. Hensel's lemma extends those factors along any line
//! through that point, and sparse interpolation puts the lines together.
//!
//! | file | holds |
//! |---|---|
//! | `exponents.rs` | shortcuts for very short and for homogeneous polynomials |
//! | `plane.rs` | lifting and combining factors in x and one more variable |
//! | `lines.rs` | the factors in all variables, from those on lines |
//! | `finite.rs` | the choice of a point over a finite field |
//! | `integers.rs` | the same over Z and Q, where the factors come from their images modulo primes |
//! | `integral/` | factoring in one variable over Z |
//! | `product.rs` | the check that factors multiply to their polynomial |
//!
//! Reference: Kaltofen, "Sparse Hensel lifting" (1985).

mod exponents;
mod finite;
mod integers;
mod integral;
mod lines;
mod plane;
mod product;

use std::cmp::Ordering;
use std::fmt;

use crate::error::{Error, Result};
use crate::options::Options;
use crate::polynomial::gcd::{Cancelled, LARGEST_DEGREE, exact_quotient, short_quotient};
use crate::polynomial::{GcdCoefficients, Polynomial, PolynomialRing};
use crate::ring::{Internal, Ring};
use crate::sort;
use crate::univariate::squarefree::{Derivations, separable_parts};

/// The coefficients over which [`Polynomial::factor`] works. They are those of [`GcdCoefficients`], and
/// another crate cannot add to them.
pub trait FactorCoefficients: GcdCoefficients {
    /// The irreducible factors of an `f` of which each has the `main` variable, and none is a variable.
    /// Unless `f` is known to be separable in that variable, this gives `None` when it seems not to be.
    #[doc(hidden)]
    fn split(
        f: &Polynomial<Self>,
        main: usize,
        is_separable: bool,
        options: &Options,
        _: Internal,
    ) -> Result<Option<Vec<Polynomial<Self>>>>;

    /// The p-th root of an `f` whose derivatives are all zero, and p.
    #[doc(hidden)]
    fn root(_f: &Polynomial<Self>, _: Internal) -> (Polynomial<Self>, usize) {
        unreachable!("in characteristic zero only a constant has no derivative")
    }

    /// The multiple of `f` by a constant that a factor is given as.
    #[doc(hidden)]
    fn as_factor(f: &Polynomial<Self>, _: Internal) -> Polynomial<Self> {
        Self::normalized(f, Internal)
    }
}

/// A polynomial as a constant times powers of coprime polynomials.
///
/// Over a finite field these are monic. Over Z and Q they have coprime integer coefficients, of which the leading
/// one is positive. It is displayed as `unit*(f)^2*(g)`.
#[derive(Clone, Debug, PartialEq)]
pub struct Factorization<R: Ring> {
    unit: Polynomial<R>,
    factors: Vec<(Polynomial<R>, usize)>,
}

impl<R: Ring> Factorization<R> {
    /// The constant. Over Z it is the gcd of the coefficients, with a sign.
    pub fn unit(&self) -> &Polynomial<R> {
        &self.unit
    }

    /// The factors with their multiplicities, by increasing degree.
    pub fn factors(&self) -> &[(Polynomial<R>, usize)] {
        &self.factors
    }
}

impl<R: FactorCoefficients> Factorization<R> {
    /// The factorization of `f` into multiples of these `factors`.
    fn new(f: &Polynomial<R>, mut factors: Vec<(Polynomial<R>, usize)>) -> Self {
        let base = f.ring().base();
        let mut unit = f
            .leading_coefficient()
            .cloned()
            .unwrap_or_else(|| base.zero());
        for (g, multiplicity) in &mut factors {
            *g = R::as_factor(g, Internal);
            let lead = base.pow(&g.terms()[0].1, *multiplicity as u64);
            unit = base.exact_divider(&lead, Internal)(&unit).expect("a factor's lead divides");
        }
        sort::by(&mut factors, |(g, _), (h, _)| compare(g, h));
        Self {
            unit: f.ring().constant(unit),
            factors,
        }
    }
}

/// An order that does not depend on how the factors were found.
fn compare<R: Ring>(f: &Polynomial<R>, g: &Polynomial<R>) -> Ordering {
    let size = |f: &Polynomial<R>| (f.degree(), f.terms().len());
    let spelling = |f: &Polynomial<R>| {
        let text = f.to_string();
        (text.len(), text)
    };
    size(f)
        .cmp(&size(g))
        .then_with(|| f.ring().order().compare(g.lead(), f.lead()))
        .then_with(|| spelling(f).cmp(&spelling(g)))
}

impl<R: Ring> fmt::Display for Factorization<R> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        // A constant of an extension field may be a sum.
        let unit = self.unit.to_string();
        if unit[1..].contains(['+', '-']) && !unit.starts_with('(') {
            write!(f, "({unit})")?;
        } else {
            f.write_str(&unit)?;
        }
        for (factor, multiplicity) in &self.factors {
            write!(f, "*({factor})")?;
            if *multiplicity > 1 {
                write!(f, "^{multiplicity}")?;
            }
        }
        Ok(())
    }
}

impl<R: FactorCoefficients> Polynomial<R> {
    /// The irreducible factors. A constant has none.
    ///
    /// Apart from a monomial factor, the degree in each variable is limited to 65,536. That the factors of a large
    /// polynomial in several variables multiply to it is checked at random points, and errs with a chance below
    /// 2^-64. Under [`Options::with_certify`] they are multiplied out.
    ///
    /// ```
    /// # use escalier_algebra as escalier;
    /// use escalier::{Lex, Options, PolynomialRing, Rationals};
    ///
    /// let ring = PolynomialRing::new(Rationals, ["x", "y"], Lex)?;
    /// let f = ring.parse("(x^3 - y^3)*(x - y)/2")?;
    /// assert_eq!(f.factor(&Options::new())?.to_string(), "1/2*(x-y)^2*(x^2+x*y+y^2)");
    /// # Ok::<(), escalier::Error>(())
    /// ```
    #[inline(never)]
    pub fn factor(&self, options: &Options) -> Result<Factorization<R>> {
        let (mut factors, rest) = self.without_variable_factors()?;
        let mut pending = Vec::new();
        match rest.ring().variables_of(&rest).last() {
            // The factors of a homogeneous polynomial are found in one variable fewer.
            Some(&last) if rest.is_homogeneous() => {
                let affine = rest.dehomogenized_in(last).factor(options)?.factors;
                factors.extend(
                    affine
                        .into_iter()
                        .map(|(g, multiplicity)| (g.homogenized_in(last), multiplicity)),
                );
            }
            _ => pending.push(rest),
        }
        while let Some(f) = pending.pop() {
            let Some(&main) = f.ring().variables_of(&f).first() else {
                continue;
            };
            let [content, primitive] = f.content_in(main, options)?;
            pending.push(content);
            if let Some(found) = primitive.split(main, false, options)? {
                factors.extend(found.into_iter().map(|g| (g, 1)));
                continue;
            }
            for part in separable_parts(f.ring(), primitive, options)? {
                let found = part.polynomial.split(part.variable, true, options)?;
                factors.extend(found.into_iter().flatten().map(|g| (g, part.multiplicity)));
            }
        }
        Ok(Factorization::new(self, factors))
    }

    /// For each multiplicity, the product of the irreducible factors that have it. This takes only gcds.
    pub fn squarefree_parts(&self, options: &Options) -> Result<Factorization<R>> {
        let (mut pieces, rest) = self.without_variable_factors()?;
        let separable = separable_parts(self.ring(), rest, options)?;
        pieces.extend(
            separable
                .into_iter()
                .map(|part| (part.polynomial, part.multiplicity)),
        );
        let mut parts: Vec<(Self, usize)> = Vec::new();
        for (piece, multiplicity) in pieces {
            match parts.iter_mut().find(|(_, other)| *other == multiplicity) {
                Some((part, _)) => *part = part.mul_with(&piece, options)?,
                None => parts.push((piece, multiplicity)),
            }
        }
        Ok(Factorization::new(self, parts))
    }

    /// The product of the distinct irreducible factors.
    pub(crate) fn squarefree_part(&self, options: &Options) -> Result<Self> {
        let parts = self.squarefree_parts(options)?.factors;
        parts
            .iter()
            .try_fold(self.ring().one(), |product, (part, _)| {
                product.mul_with(part, options)
            })
    }

    /// The variables that divide this with their multiplicities, and the quotient by them.
    fn without_variable_factors(&self) -> Result<(Vec<(Self, usize)>, Self)> {
        if self.is_zero() {
            return Ok((Vec::new(), self.clone()));
        }
        let content = self.monomial_content();
        let rest = self.with_monomials(|m| m.colon(&content));
        if let Some(degree) = rest
            .degrees()
            .iter()
            .find(|&&degree| degree > LARGEST_DEGREE)
        {
            return Err(Error::TooLarge(format!(
                "a polynomial to factor has degree {degree} in one variable, and the limit is {LARGEST_DEGREE}"
            )));
        }
        let dividing = content
            .iter()
            .enumerate()
            .filter(|&(_, &exponent)| exponent > 0);
        let factors = dividing.map(|(i, &exponent)| (self.ring().variable(i), exponent as usize));
        Ok((factors.collect(), rest))
    }

    /// The product of the factors that lack a `variable`, and that of the others. No variable divides this.
    fn content_in(&self, variable: usize, options: &Options) -> Result<[Self; 2]> {
        let coefficients = self
            .coefficients_in(variable)
            .into_iter()
            .filter(|c| !c.is_zero());
        let coefficients = sort::collect_by_key(coefficients, |c| c.terms().len());
        let mut content = R::as_factor(&coefficients[0], Internal);
        for c in &coefficients[1..] {
            // Trying to divide is far cheaper than a gcd.
            if content.terms().len() > 1
                && short_quotient(c, &content, c.terms().len(), options)?.is_none()
            {
                content = content.gcd(c, options)?;
            }
        }
        if content.terms().len() == 1 {
            return Ok([self.ring().one(), self.clone()]);
        }
        let monomial = content.monomial_content();
        let content = R::as_factor(&content.with_monomials(|m| m.colon(&monomial)), Internal);
        let primitive = exact_quotient(self, &content, options)?;
        Ok([content, primitive.expect("the content divides")])
    }

    fn split(
        &self,
        main: usize,
        is_separable: bool,
        options: &Options,
    ) -> Result<Option<Vec<Self>>> {
        if self.degrees()[main] == 1 || self.has_indecomposable_simplex()? {
            return Ok(Some(vec![self.clone()]));
        }
        R::split(self, main, is_separable, options, Internal)
    }
}

impl<R: FactorCoefficients> Derivations for PolynomialRing<R> {
    type Polynomial = Polynomial<R>;

    /// A variable of low degree leaves few factors to combine.
    fn variables_of(&self, f: &Polynomial<R>) -> Vec<usize> {
        let degrees = f.degrees();
        sort::collect_by_key(f.variables_used(), |&variable| degrees[variable])
    }

    fn derivative_by(&self, f: &Polynomial<R>, variable: usize) -> Option<Polynomial<R>> {
        Some(f.derivative(variable)).filter(|derivative| !derivative.is_zero())
    }

    fn cancel(
        &self,
        f: &Polynomial<R>,
        g: &Polynomial<R>,
        options: &Options,
    ) -> Result<[Polynomial<R>; 3]> {
        let Cancelled {
            gcd,
            cofactors: [f, g],
        } = f.cancel(g, options)?;
        Ok([gcd, f, g])
    }

    fn root(&self, f: &Polynomial<R>) -> (Polynomial<R>, usize) {
        R::root(f, Internal)
    }
}
