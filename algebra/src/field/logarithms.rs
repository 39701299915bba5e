//! Arithmetic in a small field by tables of logarithms.
//!
//! Every unit is a power of one generator g, so a product is a sum of exponents. A sum of elements
//! is a + b = a·(1 + b/a), which needs one more table, of 1 + g^k (Zech's logarithms). See Huber,
//! "Some comments on Zech's logarithms" (1990).

use crate::number;
use crate::ring::power;

/// Fields up to this size multiply by table. Their elements fit in the tables' 16-bit entries.
pub(super) const LARGEST_TABLE: u64 = 1 << 16;

#[derive(Debug)]
pub(super) struct Logarithms {
    /// The exponent of each unit.
    log: Vec<u32>,
    /// Two periods of powers, so that a sum of logarithms needs no reduction.
    power: Vec<u16>,
    /// One more than each entry of `power`. Empty in characteristic 2, where a sum is an exclusive or.
    power_plus_one: Vec<u16>,
}

impl Logarithms {
    /// The tables of the field on `0..size` with this multiplication.
    pub(super) fn new(size: u64, multiply: impl Fn(&u64, &u64) -> u64) -> Self {
        let units = size - 1;
        let exponents = number::maximal_divisors(units);
        let generates = |g: &u64| {
            exponents
                .iter()
                .all(|&e| power(g, &e.into(), 1, &multiply) != 1)
        };
        let generator = (1..size)
            .find(generates)
            .expect("the units of a finite field are cyclic");
        let powers = std::iter::successors(Some(1), |x| Some(multiply(x, &generator)));
        let period: Vec<u16> = powers.take(units as usize).map(|x| x as u16).collect();
        let mut log = vec![0; size as usize];
        for (exponent, &x) in (0..).zip(&period) {
            log[usize::from(x)] = exponent;
        }
        Self {
            log,
            power: period.repeat(2),
            power_plus_one: Vec::new(),
        }
    }

    /// The same tables with what [`add`](Self::add) needs.
    pub(super) fn with_addition(self, add: impl Fn(&u64, &u64) -> u64) -> Self {
        let plus_one = |&x: &u16| add(&x.into(), &1) as u16;
        Self {
            power_plus_one: self.power.iter().map(plus_one).collect(),
            ..self
        }
    }

    /// The number of units, which is the period of the powers.
    #[inline]
    fn period(&self) -> usize {
        self.power.len() / 2
    }

    #[inline]
    pub(super) fn mul(&self, a: u64, b: u64) -> u64 {
        if a == 0 || b == 0 {
            return 0;
        }
        self.power[(self.log[a as usize] + self.log[b as usize]) as usize].into()
    }

    /// `row += factor * other` in characteristic 2, for a non-zero `factor`.
    #[inline]
    pub(super) fn add_binary_multiple(&self, row: &mut [u64], factor: u64, other: &[u64]) {
        let multiples = &self.power[self.log[factor as usize] as usize..];
        for (a, &b) in row.iter_mut().zip(other) {
            if b != 0 {
                *a ^= u64::from(multiples[self.log[b as usize] as usize]);
            }
        }
    }

    /// `a + b`, computed as `a * (1 + b/a)`.
    #[inline]
    pub(super) fn add(&self, a: u64, b: u64) -> u64 {
        if a == 0 || b == 0 {
            return a | b;
        }
        let log_of_ratio =
            self.period() + self.log[b as usize] as usize - self.log[a as usize] as usize;
        self.mul(a, self.power_plus_one[log_of_ratio].into())
    }

    /// The inverse of a non-zero `a`.
    #[inline]
    pub(super) fn inverse(&self, a: u64) -> u64 {
        self.power[self.period() - self.log[a as usize] as usize].into()
    }
}
