//! Kernels that work modulo several primes below 2^30 at once, one in each lane.
//!
//! Sums are folded and reduced as in `words.rs`. Here every loop runs over a fixed number of lanes, and
//! the compiler vectorises it for each instruction set.

use std::array::from_fn;

use super::{SmallModulus, Source, multiversion};

/// The number of primes in a bundle. Their residues fill a cache line.
pub(crate) const PRIMES: usize = 16;

/// The primes have at most this many bits.
pub(crate) const PRIME_BITS: u32 = 30;

/// That allows this many products between two folds.
const PRODUCTS_PER_FOLD: usize = 4;

/// A residue modulo each prime.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub(crate) struct Residues(pub(crate) [u32; PRIMES]);

/// For each prime p, a sum below p·2^32.
pub(crate) type Sums = [u64; PRIMES];

/// The constants of a [`SmallModulus`] for each prime.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Moduli {
    pub(crate) primes: [u32; PRIMES],
    montgomery: [u32; PRIMES],
    square_of_radix: [u32; PRIMES],
}

#[inline(always)]
fn wide_product(a: u32, b: u32) -> u64 {
    u64::from(a) * u64::from(b)
}

impl Moduli {
    pub(crate) fn new(moduli: [SmallModulus; PRIMES]) -> Self {
        Self {
            primes: moduli.map(|modulus| modulus.p),
            montgomery: moduli.map(|modulus| modulus.montgomery),
            square_of_radix: moduli.map(|modulus| modulus.square_of_radix),
        }
    }

    /// `x` modulo the prime of a `lane`, for an `x` below twice that.
    #[inline(always)]
    pub(crate) fn reduce_once(&self, lane: usize, x: u32) -> u32 {
        x.min(x.wrapping_sub(self.primes[lane]))
    }

    #[inline(always)]
    fn fold(&self, sums: &mut Sums) {
        for (sum, &p) in sums.iter_mut().zip(&self.primes) {
            let less = sum.wrapping_sub(u64::from(p) << u32::BITS);
            *sum = if (less as i64) < 0 { *sum } else { less };
        }
    }

    #[inline(always)]
    fn divide_by_radix(&self, lane: usize, sum: u64) -> u32 {
        let multiple = wide_product(
            (sum as u32).wrapping_mul(self.montgomery[lane]),
            self.primes[lane],
        );
        self.reduce_once(lane, ((sum + multiple) >> u32::BITS) as u32)
    }

    #[inline(always)]
    fn times_radix(&self, lane: usize, x: u32) -> u32 {
        self.divide_by_radix(lane, wide_product(x, self.square_of_radix[lane]))
    }

    /// A `factor` times the radix, which each of its products is then divided by.
    #[inline(always)]
    fn scale(&self, factor: &Residues) -> Residues {
        let mut scaled = *factor;
        for (lane, factor) in scaled.0.iter_mut().enumerate() {
            *factor = self.times_radix(lane, *factor);
        }
        scaled
    }

    /// `sum += factor * b`, given the `scaled` factor.
    #[inline(always)]
    fn add_product(&self, sum: &mut Residues, scaled: &Residues, b: &Residues) {
        for (lane, &factor) in scaled.0.iter().enumerate() {
            let product = self.divide_by_radix(lane, wide_product(factor, b.0[lane]));
            sum.0[lane] = self.reduce_once(lane, sum.0[lane] + product);
        }
    }

    #[inline(always)]
    fn reduce(&self, sums: &Sums) -> Residues {
        let mut residues = Residues::default();
        for (lane, residue) in residues.0.iter_mut().enumerate() {
            *residue = self.times_radix(lane, self.divide_by_radix(lane, sums[lane]));
        }
        residues
    }
}

multiversion! {
    /// The residues of folded `sums`.
    fn reduce[_](moduli: &Moduli, sums: &Sums) -> Residues {
        moduli.reduce(sums)
    }
}

multiversion! {
    /// `a * b`.
    fn multiply[_](moduli: &Moduli, a: &Residues, b: &Residues) -> Residues {
        moduli.reduce(&from_fn(|lane| wide_product(a.0[lane], b.0[lane])))
    }
}

multiversion! {
    /// The power p − 2 in each lane, which by Fermat's little theorem is the inverse of a non-zero residue.
    fn invert[_](moduli: &Moduli, a: &Residues) -> Residues {
        // The squares keep a factor of the radix, which each product divides out.
        let mut square = a.0;
        for (lane, square) in square.iter_mut().enumerate() {
            *square = moduli.times_radix(lane, *square);
        }
        let mut power = [1; PRIMES];
        for bit in 0..PRIME_BITS {
            for (lane, (power, square)) in power.iter_mut().zip(&mut square).enumerate() {
                let product = moduli.divide_by_radix(lane, wide_product(*power, *square));
                *power = if (moduli.primes[lane] - 2) >> bit & 1 == 1 { product } else { *power };
                *square = moduli.divide_by_radix(lane, wide_product(*square, *square));
            }
        }
        Residues(power)
    }
}

multiversion! {
    /// `row += factor * other`.
    fn add_multiple[_](moduli: &Moduli, row: &mut [Residues], factor: &Residues, other: &[Residues]) {
        let moduli = moduli.clone();
        let scaled = moduli.scale(factor);
        for (a, b) in row.iter_mut().zip(other) {
            moduli.add_product(a, &scaled, b);
        }
    }
}

multiversion! {
    /// `row[targets[i]] += factor * other[i]`.
    fn scatter_multiple[_](
        moduli: &Moduli,
        row: &mut [Residues],
        targets: &[u32],
        factor: &Residues,
        other: &[Residues],
    ) {
        let moduli = moduli.clone();
        let scaled = moduli.scale(factor);
        for (&target, b) in targets.iter().zip(other) {
            moduli.add_product(&mut row[target as usize], &scaled, b);
        }
    }
}

multiversion! {
    /// The dot product.
    fn dot[_](moduli: &Moduli, a: &[Residues], b: &[Residues]) -> Residues {
        let mut sums = [0; PRIMES];
        for (count, (a, b)) in (1..).zip(a.iter().zip(b)) {
            for (lane, sum) in sums.iter_mut().enumerate() {
                *sum += wide_product(a.0[lane], b.0[lane]);
            }
            if count % PRODUCTS_PER_FOLD == 0 {
                moduli.fold(&mut sums);
            }
        }
        moduli.fold(&mut sums);
        moduli.reduce(&sums)
    }
}

multiversion! {
    /// `block[targets[i]] += Σ source.coefficients[offset + i] * block[source.column]`.
    fn accumulate[_](
        moduli: &Moduli,
        block: &mut [Sums],
        targets: &[u32],
        offset: usize,
        sources: &[Source<'_, Residues>],
    ) {
        let moduli = moduli.clone();
        let (runs, rest) = sources.as_chunks::<PRODUCTS_PER_FOLD>();
        for run in runs {
            add_sources(&moduli, block, targets, offset, run);
        }
        let (pairs, rest) = rest.as_chunks::<2>();
        for pair in pairs {
            add_sources(&moduli, block, targets, offset, pair);
        }
        for &source in rest {
            add_sources(&moduli, block, targets, offset, &[source]);
        }
    }
}

/// The same for few enough `sources` that one fold serves them all.
#[inline(always)]
fn add_sources<const N: usize>(
    moduli: &Moduli,
    block: &mut [Sums],
    targets: &[u32],
    offset: usize,
    sources: &[Source<'_, Residues>; N],
) {
    let mut factors = [[0; PRIMES]; N];
    for (factors, source) in factors.iter_mut().zip(sources) {
        *factors = block[source.column];
    }
    for (place, &target) in (offset..).zip(targets) {
        let mut sums = block[target as usize];
        for (factors, source) in factors.iter().zip(sources) {
            let coefficient = &source.coefficients[place];
            for (lane, sum) in sums.iter_mut().enumerate() {
                *sum += wide_product(factors[lane] as u32, coefficient.0[lane]);
            }
        }
        moduli.fold(&mut sums);
        block[target as usize] = sums;
    }
}
