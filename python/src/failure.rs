//! The library's errors, and its panics, as Python's exceptions.

use std::any::Any;
use std::io;
use std::panic::{AssertUnwindSafe, catch_unwind, resume_unwind};

use escalier::{Error, coding, crypto, front};
use pyo3::prelude::*;

/// The classes of `escalier.errors`.
pub mod exceptions {
    macro_rules! import {
        ($($name:ident),*) => { $(pyo3::import_exception!(escalier.errors, $name);)* };
    }

    import!(
        CodeError,
        FieldError,
        InfeasibleError,
        InputError,
        InternalError,
        InvalidKeyError,
        NotABasisError,
        NotInvertibleError,
        NotZeroDimensionalError,
        OrderError,
        ParseError,
        RingMismatchError,
        SizeLimitError,
        TimeLimitError,
        UnboundedError,
        UnsupportedError
    );
}

use exceptions::*;

pub type Result<T> = std::result::Result<T, Failure>;

/// An exception, which `?` makes of any of the library's errors.
pub struct Failure(PyErr);

impl Failure {
    pub fn input(message: impl Into<String>) -> Self {
        Self(InputError::new_err(message.into()))
    }

    /// The exception for an `error` of `coding`, whose message starts with the `place` where it happened.
    pub fn at(place: impl std::fmt::Display, error: coding::Error) -> Self {
        Self(of_coding(&error, format!("{place}: {error}")))
    }
}

impl From<Failure> for PyErr {
    fn from(failure: Failure) -> Self {
        failure.0
    }
}

impl From<PyErr> for Failure {
    fn from(error: PyErr) -> Self {
        Self(error)
    }
}

impl From<Error> for Failure {
    fn from(error: Error) -> Self {
        Self(of_algebra(&error, error.to_string()))
    }
}

impl From<coding::Error> for Failure {
    fn from(error: coding::Error) -> Self {
        Self(of_coding(&error, error.to_string()))
    }
}

impl From<crypto::Error> for Failure {
    fn from(error: crypto::Error) -> Self {
        let message = error.to_string();
        Self(match &error {
            crypto::Error::Algebra(cause) => of_algebra(cause, message),
            crypto::Error::InvalidMessage(_) => InputError::new_err(message),
            _ => InvalidKeyError::new_err(message),
        })
    }
}

impl From<front::Error> for Failure {
    fn from(error: front::Error) -> Self {
        let message = error.to_string();
        Self(match error.cause() {
            front::Error::Algebra(cause) => of_algebra(cause, message),
            front::Error::Coding(cause) => of_coding(cause, message),
            front::Error::Io(cause) => io::Error::new(cause.kind(), message).into(),
            front::Error::Syntax { fault, .. } => {
                ParseError::new_err((message, fault.line, fault.column))
            }
            front::Error::Unsupported(_) => UnsupportedError::new_err(message),
            front::Error::TooLarge(_) => SizeLimitError::new_err(message),
            _ => InputError::new_err(message),
        })
    }
}

fn of_algebra(error: &Error, message: String) -> PyErr {
    match error {
        Error::Parse(fault) => ParseError::new_err((message, fault.line, fault.column)),
        Error::InvalidField(_) => FieldError::new_err(message),
        Error::InvalidOrder(_) => OrderError::new_err(message),
        Error::RingMismatch(..) => RingMismatchError::new_err(message),
        Error::NotInvertible(_) => NotInvertibleError::new_err(message),
        Error::NotZeroDimensional(dimension) => {
            NotZeroDimensionalError::new_err((message, *dimension))
        }
        Error::NotABasis(_) => NotABasisError::new_err(message),
        Error::Infeasible => InfeasibleError::new_err(message),
        Error::Unbounded => UnboundedError::new_err(message),
        Error::System(_) => io::Error::other(message).into(),
        Error::Timeout | Error::Cancelled => TimeLimitError::new_err(message),
        _ if error.is_limit() => SizeLimitError::new_err(message),
        _ => InputError::new_err(message),
    }
}

fn of_coding(error: &coding::Error, message: String) -> PyErr {
    match error {
        coding::Error::Algebra(cause) => of_algebra(cause, message),
        coding::Error::Unsupported(_) => UnsupportedError::new_err(message),
        coding::Error::TooLarge(_) => SizeLimitError::new_err(message),
        _ => CodeError::new_err(message),
    }
}

/// Leaves the engine with the `exception` of a Python function that it called. The nearest [`guard`] raises it.
pub fn escape(exception: PyErr) -> ! {
    resume_unwind(Box::new(exception))
}

/// Runs `work`, and makes an exception of whatever unwinds from it.
pub fn guard<T, E: Into<Failure>>(work: impl FnOnce() -> std::result::Result<T, E>) -> Result<T> {
    match catch_unwind(AssertUnwindSafe(work)) {
        Ok(result) => result.map_err(Into::into),
        Err(payload) => Err(Failure(of_panic(payload))),
    }
}

fn of_panic(payload: Box<dyn Any + Send>) -> PyErr {
    let payload = match payload.downcast::<PyErr>() {
        Ok(exception) => return *exception,
        Err(other) => other,
    };
    let formatted = payload.downcast_ref::<String>().map(String::as_str);
    let cause = formatted.or_else(|| payload.downcast_ref::<&str>().copied());
    InternalError::new_err(format!(
        "this is a bug in Escalier: {}",
        cause.unwrap_or("a panic")
    ))
}
