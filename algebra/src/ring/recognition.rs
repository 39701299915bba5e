//! How generic code finds out that its field is one with algorithms of its own.
//!
//! Rust compiles generic code anew for each field, and in each crate that uses it. A branch on a constant
//! is not compiled where it is not taken. So each such field says what it is in a constant, and the
//! branch then converts its arguments at run time.

use std::any::Any;

use super::{Field, Internal};

/// The fields that generic code treats apart. Other crates cannot name this.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum BuiltIn {
    Rationals,
    /// Any of those whose elements are words.
    WordSized,
    Bundle,
    LargePrime,
    NumberField,
    RationalFunctions,
    /// A wrapper of one of several fields, which is known only at run time.
    Wide,
}

impl BuiltIn {
    /// Whether the type `F` is this kind of field.
    pub(crate) const fn is<F: Field>(self) -> bool {
        matches!(F::BUILT_IN, Some(kind) if kind as u8 == self as u8)
    }

    /// Whether a value of the type `F` can be this kind of field, or a wrapper of it.
    pub(crate) const fn may_be<F: Field>(self) -> bool {
        self.is::<F>() || Self::Wide.is::<F>()
    }
}

const TYPES_AGREE: &str = "a built-in field has the type that its constant gives";

/// The `value` as a `T`, which it is, though generic code knows its type by another name.
pub(crate) fn cast<T: Any>(value: impl Any) -> T {
    let boxed: Box<dyn Any> = Box::new(value);
    *boxed.downcast().expect(TYPES_AGREE)
}

/// The same for a reference.
pub(crate) fn cast_ref<T: Any>(value: &dyn Any) -> &T {
    value.downcast_ref().expect(TYPES_AGREE)
}

/// The `field` as a `T`, if it is one or wraps one.
pub(crate) fn recognize<T: Field, F: Field>(field: &F) -> Option<&T> {
    field.unwrapped(Internal).downcast_ref()
}

/// An element of the field `F` as one of `T`. They must be the same field, but for a wrapper.
pub(crate) fn transfer<F: Field, T: Field>(a: &F::Element) -> T::Element {
    T::wrap_element(F::unwrap_element(a, Internal), Internal).expect(TYPES_AGREE)
}
