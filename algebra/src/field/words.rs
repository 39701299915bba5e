//! Finite fields that may be small enough to be a [`GaloisField`].
//!
//! The algorithms that need random points run in that one type when they can. Its arithmetic is faster, and it has
//! extensions. Any other field is so large that it needs none.

use num_traits::ToPrimitive;

use super::{ExtensionField, GaloisField, LargePrimeField, PrimeField};
use crate::error::Result;
use crate::ring::FiniteField;

pub(crate) trait InWords: FiniteField {
    /// The same field, in which each element is its index. The error is for a field that is not finite.
    fn in_words(&self) -> Result<Option<GaloisField>>;

    fn to_word(&self, a: &Self::Element) -> u64 {
        self.index(a).to_u64().expect("the field fits a word")
    }

    fn of_word(&self, index: u64) -> Self::Element {
        self.element(&index.into())
    }
}

impl InWords for PrimeField {
    fn in_words(&self) -> Result<Option<GaloisField>> {
        Ok(Some((*self).into()))
    }

    fn to_word(&self, a: &u64) -> u64 {
        *a
    }

    fn of_word(&self, index: u64) -> u64 {
        index
    }
}

impl InWords for LargePrimeField {
    fn in_words(&self) -> Result<Option<GaloisField>> {
        let p = self.characteristic_big().to_u64();
        Ok(p.and_then(|p| PrimeField::new(p).ok()).map(Into::into))
    }
}

impl InWords for ExtensionField<PrimeField> {
    fn in_words(&self) -> Result<Option<GaloisField>> {
        Ok(self.clone().try_into().ok())
    }
}
