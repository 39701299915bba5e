//! Equations with denominators, square roots of rational numbers and the imaginary unit.
//!
//! A denominator d becomes a variable w with w·d = 1, so it is not zero at any solution. The square roots are written
//! in those of coprime numbers, which become variables too. No product of these is rational, so each choice of their
//! signs is conjugate to the principal one.

use itertools::Itertools;
use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::{One, Signed, Zero};

use super::{ComplexRequest, ComplexSolutions};
use crate::error::{Error, Result};
use crate::field::Rationals;
use crate::ideal::PolynomialIdeal;
use crate::options::Options;
use crate::order::Grevlex;
use crate::polynomial::{Polynomial, PolynomialRing};
use crate::ring::{EuclideanDomain, Field, FiniteField, Integers, Ring, cast_ref};
use crate::text::{Auxiliary, IMAGINARY_UNIT, SystemFile, Written};

/// Equations that may have unknowns in denominators, and over Q also `sqrt(N)` and an undeclared `I`.
///
/// ```
/// # use escalier_algebra as escalier;
/// use escalier::{ComplexRequest, Grevlex, Options, PolynomialRing, Rationals};
///
/// let ring = PolynomialRing::new(Rationals, ["x"], Grevlex)?;
/// let equations = ring.parse_equations("(x^2 - 1)/(x - 1) = sqrt(2)")?;
/// let solutions = equations.complex_solutions(&ComplexRequest::new(4), &Options::new())?;
/// let [only] = &solutions.points[..] else { unreachable!() };
/// assert_eq!(only.coordinates[0].to_string(), "0.4142");
/// # Ok::<(), escalier::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Equations<F: Field> {
    ring: PolynomialRing<F>,
    /// Its variables are the inverses of the denominators, the unknowns and the roots.
    ideal: PolynomialIdeal<F>,
    /// Each has only the inverses of those before it.
    denominators: Vec<Polynomial<F>>,
}

impl<F: Field> From<PolynomialIdeal<F>> for Equations<F> {
    fn from(ideal: PolynomialIdeal<F>) -> Self {
        Self {
            ring: ideal.ring().clone(),
            ideal,
            denominators: Vec::new(),
        }
    }
}

impl<F: Field> PolynomialRing<F> {
    /// Reads a list as [`parse_list`](Self::parse_list) does, but with all that [`Equations`] may have.
    pub fn parse_equations(&self, text: &str) -> Result<Equations<F>> {
        Equations::new(self, Written::read(self, text, 0)?)
    }
}

impl SystemFile<'_> {
    /// The body as [`Equations`] in the variables of `ring`.
    pub fn equations<F: Field>(&self, ring: &PolynomialRing<F>) -> Result<Equations<F>> {
        Equations::new(ring, self.written(ring)?)
    }
}

impl<F: Field> Equations<F> {
    fn new(ring: &PolynomialRing<F>, written: Written<F>) -> Result<Self> {
        let Some(first) = written.polynomials.first().filter(|f| f.ring() != ring) else {
            return Ok(ring.ideal(written.polynomials)?.into());
        };
        let field = ring.base();
        let written_names = first.ring().names().collect_vec();
        let spare_names =
            &written_names[ring.variable_count() + usize::from(written.has_imaginary_unit)..];
        let mut inverse_names = Vec::new();
        let mut radicands = Vec::from_iter(written.has_imaginary_unit.then(|| -BigRational::one()));
        for (auxiliary, &name) in written.auxiliaries.iter().zip(spare_names) {
            match auxiliary {
                Auxiliary::Inverse(_) => inverse_names.push(name.to_owned()),
                Auxiliary::SquareRoot(radicand) => {
                    radicands.push(cast_ref::<BigRational>(radicand).clone())
                }
            }
        }
        let squares = independent_squares(&radicands);
        let root_name = |square: &BigInt| match square.is_negative() {
            true if ring.index_of(IMAGINARY_UNIT).is_ok() => format!("sqrt_{IMAGINARY_UNIT}"),
            true => IMAGINARY_UNIT.into(),
            false => format!("sqrt({square})"),
        };
        let inverse_count = inverse_names.len();
        let names = inverse_names
            .into_iter()
            .chain(ring.names().map(String::from))
            .chain(squares.iter().map(root_name));
        let larger = PolynomialRing::new(field.clone(), names, Grevlex)?;
        let first_root = inverse_count + ring.variable_count();
        let roots = (first_root..larger.variable_count())
            .map(|i| larger.variable(i))
            .collect_vec();

        // The image of each variable that the text was read in.
        let mut images = (inverse_count..first_root)
            .map(|i| larger.variable(i))
            .collect_vec();
        let mut root_images = radicands
            .iter()
            .map(|radicand| square_root(&larger, radicand, &squares, &roots));
        images.extend(root_images.by_ref().take(written.has_imaginary_unit.into()));
        for (auxiliary, name) in written.auxiliaries.iter().zip(spare_names) {
            match auxiliary {
                Auxiliary::Inverse(_) => images.push(larger.variable(larger.index_of(name)?)),
                Auxiliary::SquareRoot(_) => images.extend(root_images.next()),
            }
        }
        let relations = roots
            .iter()
            .zip(&squares)
            .map(|(root, square)| root * root - larger.from_integer(square));
        let mut generators = relations.collect_vec();
        for f in &written.polynomials {
            generators.push(substitute(f, &images, &larger)?);
        }
        let mut denominators = Vec::new();
        for auxiliary in &written.auxiliaries {
            let Auxiliary::Inverse(denominator) = auxiliary else {
                continue;
            };
            let denominator = substitute(denominator, &images, &larger)?;
            if is_zero_at_roots(&denominator, first_root, &squares) {
                return Err(Error::InvalidArgument(
                    "a denominator is zero, once its square roots are multiplied out".into(),
                ));
            }
            generators.push(
                larger
                    .variable(denominators.len())
                    .checked_mul(&denominator)?
                    - 1,
            );
            denominators.push(denominator);
        }
        Ok(Self {
            ring: ring.clone(),
            ideal: larger.ideal(generators)?,
            denominators,
        })
    }

    /// The ring of the unknowns.
    pub fn ring(&self) -> &PolynomialRing<F> {
        &self.ring
    }

    /// The number of independent square roots, of which `I` is one.
    pub fn root_count(&self) -> usize {
        self.ideal.ring().variable_count() - self.denominators.len() - self.ring.variable_count()
    }

    /// The ideal of the equations, saturated by their denominators.
    ///
    /// Each independent root is one more variable after the unknowns, such as `sqrt(2)` or `I`, and the ideal says
    /// what its square is. The order is then grevlex, and otherwise that of the unknowns' ring.
    pub fn ideal(&self, options: &Options) -> Result<PolynomialIdeal<F>> {
        let ideal = match self.denominators.len() {
            0 => self.ideal.clone(),
            count => {
                (&self
                    .ideal
                    .eliminate_first(count, Grevlex.into(), &options.in_any_dimension())?)
                    .into()
            }
        };
        if self.root_count() > 0 || ideal.ring() == &self.ring {
            return Ok(ideal);
        }
        self.ring
            .ideal(ideal.generators().iter().map(|f| f.reorder(&self.ring)))
    }
}

impl<F: FiniteField> Equations<F> {
    /// The [solutions](PolynomialIdeal::solutions) in the field at which no denominator is zero.
    pub fn solutions(&self, options: &Options) -> Result<Vec<Vec<F::Element>>> {
        let candidates = self.ideal(options)?.solutions(options)?;
        if self.denominators.is_empty() {
            return Ok(candidates);
        }
        // A curve has such points even after saturation.
        let mut points = Vec::new();
        for point in candidates {
            options.check()?;
            if self.is_defined_at(&point)? {
                points.push(point);
            }
        }
        Ok(points)
    }

    fn is_defined_at(&self, point: &[F::Element]) -> Result<bool> {
        let field = self.ring.base();
        let mut values = vec![field.zero(); self.denominators.len()];
        values.extend_from_slice(point);
        for (i, denominator) in self.denominators.iter().enumerate() {
            match field.inverse(&denominator.evaluate(&values)?) {
                Some(inverse) => values[i] = inverse,
                None => return Ok(false),
            }
        }
        Ok(true)
    }
}

impl Equations<Rationals> {
    /// All the solutions, where each square root has its principal value: it is positive, or a positive multiple of
    /// `I`. They must be finitely many.
    pub fn complex_solutions(
        &self,
        request: &ComplexRequest,
        options: &Options,
    ) -> Result<ComplexSolutions> {
        self.ideal(options)?
            .principal_solutions(self.root_count(), request, options)
    }
}

/// `f` with these `images`, of one term each, for its first variables. It has no others.
fn substitute<F: Field>(
    f: &Polynomial<F>,
    images: &[Polynomial<F>],
    ring: &PolynomialRing<F>,
) -> Result<Polynomial<F>> {
    for monomial in f.monomials() {
        for variable in monomial.support() {
            let image = &images[variable];
            let bits = image
                .leading_coefficient()
                .map_or(0, |c| ring.base().bit_size(c));
            if image
                .leading_coefficient()
                .is_some_and(|c| !ring.base().is_one(c))
                && bits * u64::from(monomial[variable]) > MOST_POWER_BITS
            {
                return Err(Error::TooLarge(format!(
                    "a power of a square root has more than {MOST_POWER_BITS} bits"
                )));
            }
        }
    }
    f.substitute(images, ring, &Options::new())
}

/// Whether `f` is zero when its variables from the `first` on have these `squares`. Very high powers are not tried.
fn is_zero_at_roots<F: Field>(f: &Polynomial<F>, first: usize, squares: &[BigInt]) -> bool {
    let field = f.ring().base();
    let mut terms = f.terms().to_vec();
    for (monomial, c) in &mut terms {
        for (exponent, square) in monomial.exponents_mut()[first..].iter_mut().zip(squares) {
            if u64::from(*exponent) * square.bits() <= MOST_POWER_BITS {
                *c = field.mul(
                    c,
                    &field.pow(&field.from_integer(square), u64::from(*exponent / 2)),
                );
                *exponent %= 2;
            }
        }
    }
    f.ring().collect(terms).is_zero()
}

/// A power of a number cannot be interrupted, so its length is limited.
const MOST_POWER_BITS: u64 = 1 << 20;

/// Coprime integers that are not squares, and whose products give each of the `radicands` but for a square.
fn independent_squares(radicands: &[BigRational]) -> Vec<BigInt> {
    let mut pending = radicands
        .iter()
        .map(|r| (r.numer() * r.denom()).abs())
        .collect_vec();
    let mut squares: Vec<BigInt> = Vec::new();
    while let Some(n) = pending.pop() {
        let root = n.sqrt();
        if &root * &root == n {
            continue;
        }
        match squares
            .iter()
            .position(|other| !Integers.gcd(&n, other).is_one())
        {
            Some(place) => {
                let other = squares.swap_remove(place);
                let common = Integers.gcd(&n, &other);
                pending.extend([n / &common, other / &common, common]);
            }
            None => squares.push(n),
        }
    }
    squares.sort();
    squares.extend(
        radicands
            .iter()
            .any(Signed::is_negative)
            .then(|| -BigInt::one()),
    );
    squares
}

/// The principal root of a `radicand`, as a rational multiple of a product of the `roots` of the `squares`.
fn square_root<F: Field>(
    ring: &PolynomialRing<F>,
    radicand: &BigRational,
    squares: &[BigInt],
    roots: &[Polynomial<F>],
) -> Polynomial<F> {
    // √(p/q) = √(p·q)/q.
    let mut n = radicand.numer() * radicand.denom();
    let mut denominator = radicand.denom().clone();
    let mut product = ring.one();
    for (square, root) in squares.iter().zip(roots).filter(|_| !radicand.is_zero()) {
        if is_needed(&n, square) {
            // √n = √(n·s)·√s/|s|.
            n *= square;
            denominator *= square.abs();
            product *= root;
        }
    }
    let field = ring.base();
    let factor = field.div(
        &field.from_integer(&n.sqrt()),
        &field.from_integer(&denominator),
    );
    product.scale(&factor.expect("the field is Q"))
}

/// Whether the part of `n` that has only the primes of `square`, or its sign for −1, is no square.
fn is_needed(n: &BigInt, square: &BigInt) -> bool {
    if square.is_negative() {
        return n.is_negative();
    }
    let part = Integers.gcd(n, &Integers.pow_mod(square, &n.bits().into(), &n.abs()));
    let root = part.sqrt();
    &root * &root != part
}
