//! Lifting factors modulo a prime to factors modulo its powers.
//!
//! If f = g·h + r, where m divides r, then h + (r/g mod h) divides f modulo m². This is Newton's iteration, and
//! the inverse of g modulo h follows by one of its own. More than two factors are lifted along a tree.
//!
//! Reference: von zur Gathen and Gerhard, "Modern Computer Algebra" (1999), sections 15.4 and 15.5.

use num_bigint::BigInt;

use super::{Poly, degree, lead};
use crate::error::Result;
use crate::field::GaloisField;
use crate::options::Options;
use crate::parallel;
use crate::ring::{FiniteField, Integers, IntegersMod, Ring};
use crate::univariate::{Divisor, Univariate, UnivariateRing};

/// Lifting holds about this many polynomials of the full size at once.
const COPIES_HELD: f64 = 40.0;

/// Monic polynomials modulo a power of a prime, which are coprime modulo the prime.
pub(super) struct LocalFactors {
    residue_ring: UnivariateRing<GaloisField>,
    pub(super) ring: IntegersMod,
    pub(super) factors: Vec<Poly>,
}

impl LocalFactors {
    pub(super) fn new(
        residue_ring: UnivariateRing<GaloisField>,
        factors: &[Univariate<u64>],
    ) -> Self {
        Self {
            ring: IntegersMod::modulo(Integers, residue_ring.base().characteristic().into()),
            factors: factors.iter().map(to_integers).collect(),
            residue_ring,
        }
    }

    /// The product of the factors with these `numbers`.
    pub(super) fn product(&self, numbers: &[usize], options: &Options) -> Result<Poly> {
        if let [only] = numbers {
            return Ok(self.factors[*only].clone());
        }
        let (left, right) = numbers.split_at(numbers.len() / 2);
        let left = self.product(left, options)?;
        let right = self.product(right, options)?;
        options.check()?;
        Ok(left.times(&self.ring, &right))
    }

    /// Makes these the factors of `f` modulo a power with more than this many `bits`.
    pub(super) fn lift(&mut self, f: &Poly, bits: u64, options: &Options) -> Result<()> {
        let bytes = COPIES_HELD * degree(f) as f64 * bits as f64 / 8.0;
        options.check_memory(format_args!("lifting factors to {bits} bits"), bytes)?;
        let field = self.residue_ring.base();
        let p = field.characteristic();
        let mut exponents = vec![bits.div_ceil(p.ilog2().into()) as u32];
        while let Some(&exponent @ 2..) = exponents.last() {
            exponents.push(exponent.div_ceil(2));
        }
        let modulo_power = |&exponent| IntegersMod::modulo(Integers, BigInt::from(p).pow(exponent));
        let rings: Vec<_> = exponents.iter().rev().map(modulo_power).collect();
        self.ring = rings[rings.len() - 1].clone();

        let inverse = self
            .ring
            .inverse(lead(f))
            .expect("the prime keeps the degree");
        let monic = f.map(&self.ring, |c| self.ring.mul(c, &inverse));
        let reduce = |g: &Poly| g.map(field, |c| field.from_integer(c));
        let residues: Vec<_> = self.factors.iter().map(reduce).collect();
        let tower = Tower {
            residue_ring: &self.residue_ring,
            rings,
            options,
        };
        self.factors = tower.lift_all(monic, &residues)?;
        Ok(())
    }
}

struct Tower<'a> {
    residue_ring: &'a UnivariateRing<GaloisField>,
    /// The integers modulo rising powers. Each modulus divides the square of the one before.
    rings: Vec<IntegersMod>,
    options: &'a Options,
}

impl Tower<'_> {
    /// The factors of a monic `f` that have these `residues`.
    fn lift_all(&self, f: Poly, residues: &[Univariate<u64>]) -> Result<Vec<Poly>> {
        if residues.len() == 1 {
            return Ok(vec![f]);
        }
        // The two halves have about the same degree.
        let mut first_degree = 0;
        let is_in_first_half = |g: &&Univariate<u64>| {
            first_degree += degree(g);
            2 * first_degree <= degree(&f)
        };
        let middle = residues.iter().take_while(is_in_first_half).count().max(1);
        let halves = [&residues[..middle], &residues[middle..]];
        let ring = self.residue_ring;
        let products = halves.map(|half| half.iter().fold(ring.one(), |g, h| ring.mul(&g, h)));
        let lifted = self.lift_pair(&f, &products)?;
        let steps = degree(&f).pow(2) * self.rings.len();
        let factors = parallel::try_map(2, steps, |i| self.lift_all(lifted[i].clone(), halves[i]))?;
        Ok(factors.concat())
    }

    fn lift_pair(&self, f: &Poly, [first, second]: &[Univariate<u64>; 2]) -> Result<[Poly; 2]> {
        let inverse = self
            .residue_ring
            .inverse_modulo(second, first, self.options)?;
        let mut inverse = to_integers(&inverse.expect("local factors are coprime"));
        let mut factor = to_integers(first);
        let divide = |ring: &IntegersMod, factor: &Poly| {
            let divisor = Divisor::for_quotients(ring, factor.clone(), degree(second) + 1);
            divisor.div_rem(&f.map(ring, |c| ring.class(c)))
        };
        for (step, (known, next)) in self.rings.iter().zip(&self.rings[1..]).enumerate() {
            let total = self.rings.len() as u64;
            self.options
                .report("lifting factors", step as u64, Some(total))?;
            let (cofactor, remainder) = divide(next, &factor);
            self.options.check()?;
            let terms = degree(first).max(degree(second));
            let modulus = Divisor::for_quotients(known, factor.clone(), terms);
            if step > 0 {
                let cofactor = modulus.rem(&cofactor.map(known, |c| known.class(c)));
                let excess = modulus.mul(&inverse, &modulus.mul(&inverse, &cofactor));
                inverse = inverse.plus(known, &inverse).minus(known, &excess);
                self.options.check()?;
            }
            let error = remainder.map(known, |c| c / known.modulus());
            let correction = modulus.mul(&inverse, &error);
            factor = factor.plus(next, &correction.map(next, |c| c * known.modulus()));
        }
        let (cofactor, _) = divide(&self.rings[self.rings.len() - 1], &factor);
        Ok([factor, cofactor])
    }
}

fn to_integers(f: &Univariate<u64>) -> Poly {
    f.map(&Integers, |&c| c.into())
}
