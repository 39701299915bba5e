//! The products of one monomial with many, which is the inner loop of symbolic preprocessing.
//!
//! The factors are in the table of a run, which is called the *source* here. The products go into the
//! [companion](MonomialTable::companion) table of one matrix.

use super::{MonomialId, MonomialTable, Slot, UNKNOWN, are_equal, hash, hash_each, with_buffer};
use crate::error::Result;

/// A monomial that is written as a quotient, so that it needs no place in a table.
#[derive(Clone, Copy)]
pub(crate) enum Multiplier {
    One,
    /// The `dividend` is in the table of products, and the `divisor` in the source.
    Quotient {
        dividend: MonomialId,
        divisor: MonomialId,
    },
}

impl MonomialTable {
    /// The packed exponents of a `multiplier`.
    #[inline(always)]
    fn words_of<'a>(
        &'a self,
        multiplier: Multiplier,
        source: &'a Self,
    ) -> impl Iterator<Item = u64> {
        let (dividend, divisor) = match multiplier {
            // Any monomial over itself will do.
            Multiplier::One => (&self.union[..], &self.union[..]),
            Multiplier::Quotient { dividend, divisor } => {
                (self.words(dividend), source.words(divisor))
            }
        };
        dividend.iter().zip(divisor).map(|(a, b)| a - b)
    }

    #[inline]
    pub(crate) fn hash_of(&self, multiplier: Multiplier, source: &Self) -> u64 {
        hash_each(self.words_of(multiplier, source))
    }

    #[inline]
    pub(crate) fn are_same(&self, a: Multiplier, b: Multiplier, source: &Self) -> bool {
        self.words_of(a, source).eq(self.words_of(b, source))
    }

    /// Writes those `products` of a `multiplier` with the `factors` that are in the first slot where they
    /// might be, and [`UNKNOWN`] for the others. Tells whether there are no others.
    ///
    /// Most products are found so. The loop has no branch, so the processor waits for many of its
    /// loads from memory at once.
    pub(crate) fn find_products(
        &self,
        multiplier: Multiplier,
        source: &Self,
        factors: &[MonomialId],
        products: &mut [MonomialId],
    ) -> bool {
        if self.len() == 0 {
            products.fill(UNKNOWN);
            return false;
        }
        let slots = &self.slots[..];
        let mut all_bits = 0;
        with_buffer!(self.stride, |buffer| {
            let mut times = Times::new(buffer, self.words_of(multiplier, source));
            for (product, &factor) in products.iter_mut().zip(factors) {
                let words = times.product(source, factor);
                let id = slots[hash(words) as usize & (slots.len() - 1)];
                // An empty slot is compared with the first monomial, to no effect.
                let held = &self.words[(id & !UNKNOWN) as usize * words.len()..][..words.len()];
                *product = id | (UNKNOWN * MonomialId::from(!are_equal(held, words)));
                all_bits |= *product;
            }
        });
        all_bits < UNKNOWN
    }

    /// Fills in those `products` that are [`UNKNOWN`], and adds the new ones to this table. If one needs
    /// wider exponents, both tables widen. The products also go into the `memo`, unless that is empty.
    pub(crate) fn complete_products(
        &mut self,
        multiplier: Multiplier,
        source: &mut Self,
        factors: &[MonomialId],
        products: &mut [MonomialId],
        memo: &mut [MonomialId],
    ) -> Result<()> {
        while !with_buffer!(self.stride, |buffer| {
            let times = Times::new(buffer, self.words_of(multiplier, source));
            self.intern_products(times, source, factors, products, memo)
        }) {
            self.widen()?;
            source.widen()?;
        }
        Ok(())
    }

    /// Replaces each of the `factors` by its product with a `multiplier`, all within this one table.
    pub(crate) fn multiply_each(
        &mut self,
        multiplier: MonomialId,
        mut factors: &mut [MonomialId],
    ) -> Result<()> {
        loop {
            let done = with_buffer!(self.stride, |buffer| {
                let mut times = Times::new(buffer, self.words(multiplier).iter().copied());
                let multiply = |factor: &mut MonomialId| {
                    let words = times.product(self, *factor);
                    *factor = match self.find(words) {
                        Slot { id: UNKNOWN, .. } if self.packing.overflows(words) => return None,
                        Slot { place, id: UNKNOWN } => self.insert(place, words),
                        Slot { id, .. } => id,
                    };
                    Some(())
                };
                factors.iter_mut().map_while(multiply).count()
            });
            factors = &mut factors[done..];
            if factors.is_empty() {
                return Ok(());
            }
            self.widen()?;
        }
    }

    /// Tells whether all the products fitted. One that overflows sets a guard bit, and so is not found.
    #[inline(always)]
    fn intern_products(
        &mut self,
        mut times: Times<impl AsMut<[u64]> + Clone>,
        source: &Self,
        factors: &[MonomialId],
        products: &mut [MonomialId],
        memo: &mut [MonomialId],
    ) -> bool {
        for (product, &factor) in products.iter_mut().zip(factors) {
            if *product >= UNKNOWN {
                let words = times.product(source, factor);
                *product = match self.find(words) {
                    Slot { id: UNKNOWN, .. } if self.packing.overflows(words) => return false,
                    Slot { place, id: UNKNOWN } => self.insert(place, words),
                    Slot { id, .. } => id,
                };
                if let Some(entry) = memo.get_mut(factor as usize) {
                    *entry = *product;
                }
            }
        }
        true
    }
}

/// Multiplication by one monomial, in buffers of type `B`.
struct Times<B> {
    multiplier: B,
    product: B,
}

impl<B: AsMut<[u64]> + Clone> Times<B> {
    #[inline(always)]
    fn new(mut buffer: B, multiplier: impl Iterator<Item = u64>) -> Self {
        for (place, word) in buffer.as_mut().iter_mut().zip(multiplier) {
            *place = word;
        }
        Self {
            product: buffer.clone(),
            multiplier: buffer,
        }
    }

    #[inline(always)]
    fn product(&mut self, source: &MonomialTable, factor: MonomialId) -> &[u64] {
        let product = self.product.as_mut();
        let factor = &source.words[factor as usize * product.len()..][..product.len()];
        for (word, (a, b)) in product
            .iter_mut()
            .zip(self.multiplier.as_mut().iter().zip(factor))
        {
            *word = a + b;
        }
        product
    }
}
