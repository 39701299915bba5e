//! `+`, `-` and `*` on polynomials, references to them and integers.

use std::ops::{Add, AddAssign, Mul, MulAssign, Neg, Sub, SubAssign};

use super::Polynomial;
use crate::ring::Ring;

/// Implements an operator and its assigning form by the `$method` method. The rule marked `@`
/// covers one type of left operand, with every type of right operand.
macro_rules! operator {
    ($Op:ident $op:ident, $Assign:ident $assign:ident, $method:ident) => {
        operator!(@ $Op $op $method, Polynomial<R>);
        operator!(@ $Op $op $method, &Polynomial<R>);

        impl<R: Ring, T> $Assign<T> for Polynomial<R>
        where
            for<'a> &'a Polynomial<R>: $Op<T, Output = Polynomial<R>>,
        {
            fn $assign(&mut self, other: T) {
                *self = (&*self).$op(other);
            }
        }
    };
    (@ $Op:ident $op:ident $method:ident, $Left:ty) => {
        impl<R: Ring> $Op<&Polynomial<R>> for $Left {
            type Output = Polynomial<R>;

            #[track_caller]
            fn $op(self, other: &Polynomial<R>) -> Polynomial<R> {
                match self.$method(other) {
                    Ok(result) => result,
                    Err(error) => panic!("{error}"),
                }
            }
        }

        impl<R: Ring> $Op<Polynomial<R>> for $Left {
            type Output = Polynomial<R>;

            #[track_caller]
            fn $op(self, other: Polynomial<R>) -> Polynomial<R> {
                self.$op(&other)
            }
        }

        impl<R: Ring> $Op<i64> for $Left {
            type Output = Polynomial<R>;

            fn $op(self, other: i64) -> Polynomial<R> {
                let constant = self.ring.from_i64(other);
                self.$op(constant)
            }
        }

        impl<R: Ring> $Op<$Left> for i64 {
            type Output = Polynomial<R>;

            fn $op(self, other: $Left) -> Polynomial<R> {
                other.ring.from_i64(self).$op(other)
            }
        }
    };
}

operator!(Add add, AddAssign add_assign, plus);
operator!(Sub sub, SubAssign sub_assign, minus);
operator!(Mul mul, MulAssign mul_assign, times);

impl<R: Ring> Neg for Polynomial<R> {
    type Output = Self;

    fn neg(mut self) -> Self {
        for (_, coefficient) in &mut self.terms {
            *coefficient = self.ring.base().neg(coefficient);
        }
        self
    }
}

impl<R: Ring> Neg for &Polynomial<R> {
    type Output = Polynomial<R>;

    fn neg(self) -> Polynomial<R> {
        -self.clone()
    }
}
