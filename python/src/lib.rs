//! The native module of the Python package, `escalier._native`.
//!
//! It holds no mathematics. Each class is a handle on a value of the library's front, and each long method runs as a
//! [`Call`](call::Call). The public classes, with their checks of arguments and their documentation, are written in
//! Python on top of these.

mod basis;
mod call;
mod codes;
mod failure;
mod ideal;
mod keys;
mod lattice;
mod modules;
mod order;
mod polynomial;
mod rates;
mod recurrences;
mod ring;
mod solving;
mod study;

use pyo3::prelude::*;

#[pymodule]
mod _native {
    use pyo3::prelude::*;

    #[pymodule_export]
    use crate::{
        basis::Basis,
        call::Call,
        codes::{BlockCodec, Code, Decoder, identify_blocks, identify_words},
        ideal::{Ideal, System},
        keys::{ElGamalKey, RsaKey, rsa_decrypt},
        lattice::{Lattice, ask_project, hilbert_basis, integer_program},
        modules::{ModuleBasis, Submodule},
        order::Order,
        polynomial::Polynomial,
        rates::{draw_rates, merge_rates, rates_as_csv, read_rates},
        recurrences::recurrences,
        ring::{Ring, read_text, variable_names},
        solving::Equations,
        study::{compare_orders, groebner_fan, search_order},
    };

    #[pymodule_export]
    const VERSION: &str = env!("CARGO_PKG_VERSION");

    #[pymodule_export]
    const DEFAULT_BUDGET: f64 = escalier::OrderSearch::DEFAULT_BUDGET;

    #[pymodule_init]
    fn start(_module: &Bound<'_, PyModule>) -> PyResult<()> {
        // A panic becomes an exception with its message, so nothing need be printed.
        std::panic::set_hook(Box::new(|_| {}));
        Ok(())
    }
}
