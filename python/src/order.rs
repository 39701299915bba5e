//! Monomial orders, by name or by a Python function that gives each monomial a key to sort by.

use std::cmp::Ordering;
use std::collections::HashMap;
use std::fmt;
use std::sync::{Arc, PoisonError, RwLock};

use escalier::{BigRational, MonomialOrder};
use pyo3::prelude::*;
use pyo3::types::{PyFloat, PyInt, PyList, PyTuple};

use crate::failure::exceptions::OrderError;
use crate::failure::{Result, escape, guard};

/// The keys of this many monomials are remembered.
const MOST_KEYS: usize = 1 << 20;

/// A key may nest its tuples this deep, so that a list that holds itself is refused.
const DEEPEST_KEY: usize = 32;

#[pyclass(frozen)]
pub struct Order(pub escalier::Order);

#[pymethods]
impl Order {
    #[getter]
    fn name(&self) -> String {
        self.0.name()
    }

    #[staticmethod]
    fn named(name: &str) -> Result<Self> {
        guard(|| name.parse().map(Self))
    }

    /// Two such orders are equal if they have the same `name`.
    #[staticmethod]
    fn by_key(function: Py<PyAny>, name: String) -> Self {
        let order = KeyOrder {
            name,
            function,
            keys: RwLock::default(),
        };
        Self(order.into())
    }
}

/// Keys compare as they would in Python, but without the interpreter.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
enum Key {
    Number(BigRational),
    Tuple(Vec<Key>),
}

impl Key {
    fn of(value: &Bound<PyAny>, depth: usize) -> PyResult<Self> {
        if depth < DEEPEST_KEY
            && (value.is_instance_of::<PyTuple>() || value.is_instance_of::<PyList>())
        {
            let parts = value.try_iter()?.map(|part| Self::of(&part?, depth + 1));
            return parts.collect::<PyResult<_>>().map(Self::Tuple);
        }
        if depth < DEEPEST_KEY && !value.is_instance_of::<PyInt>() && value.hasattr("tolist")? {
            // This is one of NumPy's arrays or numbers.
            return Self::of(&value.call_method0("tolist")?, depth + 1);
        }
        let number = match value.cast::<PyFloat>() {
            Ok(float) => BigRational::from_float(float.value()),
            Err(_) => value.extract().ok(),
        };
        number.map(Self::Number).ok_or_else(|| {
            OrderError::new_err(format!(
                "an order's function must give finite numbers, or tuples of them, and it gave {value:?}"
            ))
        })
    }
}

struct KeyOrder {
    name: String,
    function: Py<PyAny>,
    keys: RwLock<HashMap<Box<[u32]>, Arc<Key>>>,
}

impl KeyOrder {
    /// No lock is held while the function runs, since the thread that has the interpreter may want one.
    fn key(&self, exponents: &[u32]) -> Arc<Key> {
        if let Some(key) = self
            .keys
            .read()
            .unwrap_or_else(PoisonError::into_inner)
            .get(exponents)
        {
            return key.clone();
        }
        let called = Python::attach(|py| {
            let value = self
                .function
                .bind(py)
                .call1((PyTuple::new(py, exponents)?,))?;
            Key::of(&value, 0)
        });
        let key = Arc::new(called.unwrap_or_else(|exception| escape(exception)));
        let mut keys = self.keys.write().unwrap_or_else(PoisonError::into_inner);
        if keys.len() == MOST_KEYS {
            keys.clear();
        }
        keys.insert(exponents.into(), key.clone());
        key
    }
}

impl MonomialOrder for KeyOrder {
    fn compare(&self, a: &[u32], b: &[u32]) -> Ordering {
        let ordering = self.key(a).cmp(&self.key(b));
        // The engine would take two monomials that tie for the same one, and add their terms.
        if ordering.is_eq() && a != b {
            escape(OrderError::new_err(format!(
                "not a monomial order: {} gives the exponents {a:?} and {b:?} equal keys; break ties, as in (weight, exponents)",
                self.name
            )));
        }
        ordering
    }
}

impl fmt::Debug for KeyOrder {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.name)
    }
}
