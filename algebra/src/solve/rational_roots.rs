//! The roots of a squarefree integer polynomial that are rational, or whose two parts are.
//!
//! Each gives a simple root modulo a suitable prime p. Newton's method takes a root modulo p to one
//! modulo p², p⁴, and so on. A rational root times the leading coefficient is an integer of bounded
//! size, so it can be read off once the modulus is large enough. Each candidate is then tested exactly.
//!
//! Reference: Loos, "Computing rational zeros of integral polynomials by p-adic expansion" (1983).

use num_bigint::BigInt;
use num_complex::Complex;
use num_rational::BigRational;
use num_traits::Zero;

use super::root_bounds::root_bits;
use super::scaled::ScaledPolynomial;
use crate::error::Result;
use crate::field::{PrimeField, Rationals};
use crate::number::is_prime_word;
use crate::options::Options;
use crate::ring::{EuclideanDomain, Integers, IntegersMod, Ring};
use crate::univariate::{Univariate, UnivariateRing};

/// The search for a prime starts here. A much smaller prime would often make two roots coincide, and
/// a larger one makes the roots slower to find.
const LEAST_PRIME: u64 = 1 << 20;

/// The modulus has this many bits more than a true root needs. A false root is then nearly always too
/// long, which saves its exact test.
const SPARE_BITS: u64 = 32;

/// The rational roots of a squarefree `f` of positive degree, and `f` without their linear factors.
pub(super) fn split_rational_roots(
    f: &[BigInt],
    options: &Options,
) -> Result<(Vec<BigRational>, Vec<BigInt>)> {
    let lead = &f[f.len() - 1];
    // A root times the leading coefficient is an integer of at most this many bits.
    let bits = lead.bits() + root_bits(f);
    let newton = Newton::new(f);
    let (prime, roots_at_prime) = first_prime_with_simple_roots(f, |_| true);

    let mut roots = Vec::new();
    let mut rest = f.to_vec();
    for root in roots_at_prime {
        let (root, residues) = newton.lift(root, prime, bits + SPARE_BITS, options)?;
        let numerator = Integers.least_residue(&(root * lead), residues.modulus());
        if numerator.bits() > bits {
            continue;
        }
        let candidate = Rationals.fraction(&numerator, lead);
        if let Some(quotient) = without_root(&rest, &candidate) {
            rest = quotient;
            roots.push(candidate);
        }
    }
    Ok((roots, rest))
}

/// The roots of a squarefree `f` whose real and imaginary parts are rational.
///
/// Modulo a prime at which −1 has a square root i, such a root a + b·i and its conjugate are both roots. So every
/// pair of roots there is tried: their sum gives a, and their difference b.
pub(super) fn gaussian_roots(
    f: &ScaledPolynomial,
    options: &Options,
) -> Result<Vec<Complex<BigRational>>> {
    let [.., _, lead] = &f.coefficients[..] else {
        return Ok(Vec::new());
    };
    let bits = lead.bits() + root_bits(&f.coefficients) + 1;
    let unit_circle = [1, 0, 1].map(BigInt::from);
    let (prime, roots_at_prime) = first_prime_with_simple_roots(&f.coefficients, |p| p % 4 == 1);
    let unit = roots_modulo(&unit_circle, prime).expect("the prime is odd")[0];
    let (unit, residues) =
        Newton::new(&unit_circle).lift(unit, prime, bits + SPARE_BITS, options)?;
    let newton = Newton::new(&f.coefficients);
    let mut lifted = Vec::new();
    for root in roots_at_prime {
        let (root, _) = newton.lift(root, prime, bits + SPARE_BITS, options)?;
        lifted.push(residues.mul(&root, lead));
    }
    let part = |twice: BigInt| {
        let numerator = Integers.least_residue(&twice, residues.modulus());
        (numerator.bits() <= bits).then(|| Rationals.fraction(&numerator, &(lead * 2)))
    };
    let mut roots = Vec::new();
    for (i, first) in lifted.iter().enumerate() {
        options.check()?;
        for second in &lifted[i..] {
            if let Some(re) = part(first + second)
                && let Some(im) = part((first - second) * &unit)
                && let root = Complex::new(re, im)
                && (first == second || !root.im.is_zero())
                && f.evaluate_gaussian(&root).is_zero()
            {
                roots.extend((first != second).then(|| root.conj()));
                roots.push(root);
            }
        }
    }
    Ok(roots)
}

/// The first wanted prime that keeps `f` squarefree and of its degree, and the roots there.
fn first_prime_with_simple_roots(f: &[BigInt], is_wanted: fn(u64) -> bool) -> (u64, Vec<u64>) {
    (LEAST_PRIME..)
        .filter(|&p| is_wanted(p) && is_prime_word(p))
        .find_map(|p| Some((p, roots_modulo(f, p)?)))
        .expect("only finitely many primes divide the lead or the discriminant")
}

/// `f` divided by b·x − a, if a/b is a `root` of it. By Gauss's lemma the quotient is integral.
fn without_root(f: &[BigInt], root: &BigRational) -> Option<Vec<BigInt>> {
    let mut quotient = Vec::with_capacity(f.len() - 1);
    let mut carry = BigInt::ZERO;
    for c in f[1..].iter().rev() {
        let (next, remainder) = Integers.div_rem(&(c + carry), root.denom());
        if !remainder.is_zero() {
            return None;
        }
        carry = &next * root.numer();
        quotient.push(next);
    }
    quotient.reverse();
    (carry + &f[0]).is_zero().then_some(quotient)
}

/// The roots of `f` modulo `prime`, if it keeps its degree and stays squarefree there.
fn roots_modulo(f: &[BigInt], prime: u64) -> Option<Vec<u64>> {
    let univariate = UnivariateRing::new(PrimeField::unchecked(prime), "x");
    let image = univariate.polynomial(f.iter().map(|c| univariate.base().from_integer(c)));
    let is_suitable = univariate.separable_part(&image).coefficients().len() == f.len();
    is_suitable.then(|| univariate.roots(&image))
}

/// Newton's method modulo the powers of a prime.
struct Newton {
    polynomial: Univariate<BigInt>,
    derivative: Univariate<BigInt>,
}

impl Newton {
    fn new(f: &[BigInt]) -> Self {
        let derivative = f.iter().zip(0u32..).skip(1).map(|(c, i)| c * i);
        Self {
            polynomial: Univariate::new(&Integers, f.iter().cloned()),
            derivative: Univariate::new(&Integers, derivative),
        }
    }

    /// Takes a simple `root` modulo `prime` to a modulus of at least this many `bits`. Gives the new
    /// root, and the ring in which it lies.
    fn lift(
        &self,
        root: u64,
        prime: u64,
        bits: u64,
        options: &Options,
    ) -> Result<(BigInt, IntegersMod)> {
        let mut root = BigInt::from(root);
        let mut residues = IntegersMod::modulo(Integers, prime.into());
        let slope = self.derivative.evaluate_in(&residues, Clone::clone, &root);
        let mut inverse_slope = residues.inverse(&slope).expect("the root is simple");
        while residues.modulus().bits() < bits {
            options.check()?;
            residues = IntegersMod::modulo(Integers, residues.modulus().pow(2));
            let value = self.polynomial.evaluate_in(&residues, Clone::clone, &root);
            root = residues.class(&(&root - value * &inverse_slope));
            // The inverse is updated by Newton's method too, which needs no division.
            let slope = self.derivative.evaluate_in(&residues, Clone::clone, &root);
            inverse_slope = residues.mul(&inverse_slope, &(2 - slope * &inverse_slope));
        }
        Ok((root, residues))
    }
}
