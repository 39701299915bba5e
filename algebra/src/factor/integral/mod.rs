//! Factoring in one variable over Z.
//!
//! Modulo a prime, each factor over Z is a product of *local* factors. These are lifted to a power of the prime
//! (`hensel.rs`), and a lattice tells which of them belong together (`knapsack.rs`). It never joins local
//! factors of different true ones. So a class whose product divides the polynomial is an irreducible factor,
//! whatever the precision was, and the precision is raised only when nothing else helps.
//!
//! References: van Hoeij, "Factoring polynomials and the knapsack problem" (2002); Hart, van Hoeij and Novocin,
//! "Practical polynomial factoring in polynomial time" (2011).

mod hensel;
mod inflation;
mod knapsack;
mod primes;
mod traces;

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{Signed, Zero};

use self::hensel::LocalFactors;
use self::knapsack::Knapsack;
use self::traces::Traces;
use crate::error::Result;
use crate::options::Options;
use crate::ring::{EuclideanDomain, Integers, Ring};
use crate::sort;
use crate::univariate::Univariate;

type Poly = Univariate<BigInt>;

/// The first precision has this many bits to spare, and two more for each local factor.
const SPARE_BITS: u64 = 32;

/// The precision is first doubled after this many traces in a row that tell nothing.
const FIRST_PATIENCE: usize = 8;

/// The irreducible factors of a squarefree `f` of positive degree whose constant term is not zero. They are
/// primitive, and their leading coefficients are positive.
pub(super) fn factor_squarefree(f: &Poly, options: &Options) -> Result<Vec<Poly>> {
    let terms = f.coefficients().iter().enumerate();
    let exponents = terms.filter(|(_, c)| !c.is_zero()).map(|(i, _)| i);
    let stride = exponents.fold(0, |stride, exponent| stride.gcd(&exponent));
    // If f(x) = g(x^k), the factors of g divide the work.
    let deflated = primitive(f.coefficients().iter().step_by(stride).cloned().collect());
    let mut factors = Vec::new();
    for g in split(deflated, options)? {
        factors.extend(inflation::factor_inflated(g, stride, options)?);
    }
    Ok(factors)
}

/// The same for a primitive `f`, without regard to its exponents.
fn split(f: Poly, options: &Options) -> Result<Vec<Poly>> {
    match f.coefficients() {
        [_, _] => return Ok(vec![f]),
        [c, b, a] => {
            let discriminant: BigInt = b * b - 4 * a * c;
            let root = discriminant.abs().sqrt();
            if &root * &root != discriminant {
                return Ok(vec![f]);
            }
            return Ok([b + &root, b - &root]
                .map(|c| primitive(vec![c, 2 * a]))
                .into());
        }
        _ => {}
    }
    let Some(mut local) = primes::factor_at_best_prime(&f, options)? else {
        return Ok(vec![f]);
    };
    // Most polynomials have no two factors with more than half of the bits.
    let needed = (lead(&f).bits() + height(&f) / 2).max(traces::least_first_bound(&f));
    local.lift(
        &f,
        needed + SPARE_BITS + 2 * local.factors.len() as u64,
        options,
    )?;
    let mut search = Search {
        rest: f,
        local,
        found: Vec::new(),
        options,
    };
    while search.local.factors.len() > 1 {
        search.find_more()?;
    }
    search.found.push(search.rest);
    Ok(search.found)
}

struct Search<'a> {
    /// The product of the factors that are yet to be found.
    rest: Poly,
    local: LocalFactors,
    found: Vec<Poly>,
    options: &'a Options,
}

impl Search<'_> {
    /// Goes on until there are fewer local factors.
    fn find_more(&mut self) -> Result<()> {
        let count = self.local.factors.len();
        let mut knapsack = Knapsack::new(count);
        let mut patience = FIRST_PATIENCE;
        loop {
            let mut classes = knapsack.classes();
            if self.take_factors(&classes)? {
                return Ok(());
            }
            let mut traces = Traces::new(&self.rest, &self.local);
            let mut idle = 0;
            while idle < patience
                && let Some(trace) = traces.next(self.options)?
            {
                let Some(steps) = knapsack.open(&trace) else {
                    idle += 1;
                    continue;
                };
                idle = 0;
                for step in steps {
                    let settled = count.saturating_sub(knapsack.dimension()) as u64;
                    self.options
                        .report("combining factors", settled, Some(count as u64))?;
                    knapsack.refine(&trace, step, self.options)?;
                    let finer = std::mem::replace(&mut classes, knapsack.classes());
                    if finer.len() > classes.len() && self.take_factors(&classes)? {
                        return Ok(());
                    }
                }
            }
            patience *= 2;
            let bits = 2 * self.local.ring.modulus().bits();
            self.local.lift(&self.rest, bits, self.options)?;
        }
    }

    /// Takes out the `classes` that are true factors. If there are any, each other class becomes one local factor.
    fn take_factors(&mut self, classes: &[Vec<usize>]) -> Result<bool> {
        let class_degree = |class: &&Vec<usize>| -> usize {
            class.iter().map(|&i| degree(&self.local.factors[i])).sum()
        };
        let mut by_degree: Vec<_> = classes.iter().collect();
        sort::by_key(&mut by_degree, class_degree);
        let mut others = Vec::new();
        for (number, class) in by_degree.into_iter().enumerate() {
            // The last factor is what is left, however large its coefficients are.
            let is_last = number + 1 == classes.len() && others.is_empty();
            if is_last || !self.take_factor(class)? {
                others.push(class);
            }
        }
        let has_progress = others.len() < classes.len() || others.len() == 1;
        if has_progress {
            let products = others
                .iter()
                .map(|class| self.local.product(class, self.options));
            self.local.factors = products.collect::<Result<_>>()?;
        }
        Ok(has_progress)
    }

    fn take_factor(&mut self, class: &[usize]) -> Result<bool> {
        let ring = &self.local.ring;
        let lead = lead(&self.rest);
        let least = |c: &BigInt| Integers.least_residue(&(c * lead), ring.modulus());
        // The constant terms alone rule out nearly every product.
        let constants = class
            .iter()
            .map(|&i| &self.local.factors[i].coefficients()[0]);
        let constant = least(&constants.fold(ring.one(), |product, c| ring.mul(&product, c)));
        if !Integers
            .rem(&(lead * &self.rest.coefficients()[0]), &constant)
            .is_zero()
        {
            return Ok(false);
        }
        let product = self.local.product(class, self.options)?;
        let candidate = primitive(product.coefficients().iter().map(least).collect());
        let Some(quotient) = exact_quotient(&self.rest, &candidate, self.options)? else {
            return Ok(false);
        };
        self.rest = quotient;
        self.found.push(candidate);
        Ok(true)
    }
}

/// `f / g`, if that is a polynomial over Z.
fn exact_quotient(f: &Poly, g: &Poly, options: &Options) -> Result<Option<Poly>> {
    // By Mignotte's bound, no factor of `f` has a longer coefficient.
    let most_bits = height(f) + 2 * degree(f) as u64;
    let lower = &g.coefficients()[..degree(g)];
    let mut work = f.coefficients().to_vec();
    for top in (lower.len()..work.len()).rev() {
        options.check()?;
        let (quotient, remainder) = work[top].div_rem(lead(g));
        if !remainder.is_zero() || quotient.bits() > most_bits {
            return Ok(None);
        }
        for (x, y) in work[top - lower.len()..top].iter_mut().zip(lower) {
            *x -= &quotient * y;
        }
        work[top] = quotient;
    }
    let quotient = Univariate::new(&Integers, work.split_off(lower.len()));
    Ok(work.iter().all(Zero::is_zero).then_some(quotient))
}

/// The primitive multiple whose leading coefficient is positive.
fn primitive(mut coefficients: Vec<BigInt>) -> Poly {
    Integers.make_primitive(&mut coefficients);
    let f = Univariate::new(&Integers, coefficients);
    if lead(&f).is_negative() {
        f.map(&Integers, |c| -c)
    } else {
        f
    }
}

fn degree<E>(f: &Univariate<E>) -> usize {
    f.coefficients().len() - 1
}

fn lead(f: &Poly) -> &BigInt {
    &f.coefficients()[degree(f)]
}

/// The number of bits in the longest coefficient.
fn height(f: &Poly) -> u64 {
    f.coefficients().iter().map(BigInt::bits).max().unwrap_or(0)
}
