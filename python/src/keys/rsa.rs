//! An RSA key, with or without its private half.

use escalier::BigUint;
use escalier::crypto::KeyFile;
use escalier::crypto::rsa::{self, PrivateKey, PublicKey};
use pyo3::prelude::*;

use super::randomness;
use crate::call::Call;
use crate::failure::{Failure, Result};

#[pyclass(frozen)]
#[derive(Clone)]
pub struct RsaKey {
    public: PublicKey,
    private: Option<PrivateKey>,
}

impl From<PublicKey> for RsaKey {
    fn from(public: PublicKey) -> Self {
        Self {
            public,
            private: None,
        }
    }
}

impl From<PrivateKey> for RsaKey {
    fn from(private: PrivateKey) -> Self {
        Self {
            public: private.public().clone(),
            private: Some(private),
        }
    }
}

impl RsaKey {
    fn private(&self) -> Result<&PrivateKey> {
        self.private
            .as_ref()
            .ok_or_else(|| Failure::input("this needs a private key"))
    }
}

#[pymethods]
impl RsaKey {
    #[staticmethod]
    fn of_modulus(n: BigUint, e: BigUint) -> Result<Self> {
        Ok(PublicKey::new(n, e)?.into())
    }

    #[staticmethod]
    fn of_primes(
        py: Python,
        p: BigUint,
        q: BigUint,
        e: Option<BigUint>,
        call: &Call,
    ) -> Result<Self> {
        call.run(py, |_| PrivateKey::from_primes(p, q, e).map(Self::from))
    }

    #[staticmethod]
    fn generate(
        py: Python,
        bits: u64,
        e: Option<BigUint>,
        seed: Option<u64>,
        call: &Call,
    ) -> Result<Self> {
        let mut random = randomness(seed)?;
        call.run(py, move |options| {
            PrivateKey::generate(bits, e, &mut random, options).map(Self::from)
        })
    }

    #[staticmethod]
    fn from_json(py: Python, text: String, is_private: bool, call: &Call) -> Result<Self> {
        call.run(py, move |_| {
            let file: KeyFile = text.parse()?;
            if is_private {
                file.rsa_private().map(Self::from)
            } else {
                file.rsa_public().map(Self::from)
            }
        })
    }

    fn to_json(&self) -> String {
        self.private
            .as_ref()
            .map_or_else(|| KeyFile::from(&self.public), KeyFile::from)
            .to_string()
    }

    fn public(&self) -> Self {
        self.public.clone().into()
    }

    /// The modulus and the public exponent.
    fn public_numbers(&self) -> (BigUint, BigUint) {
        (self.public.n().clone(), self.public.e().clone())
    }

    /// The two primes and the private exponent.
    fn private_numbers(&self) -> Result<(BigUint, BigUint, BigUint)> {
        let private = self.private()?;
        let [p, q] = private.primes();
        Ok((p.clone(), q.clone(), private.d().clone()))
    }

    fn encrypt(&self, py: Python, message: BigUint, call: &Call) -> Result<BigUint> {
        let public = self.public.clone();
        call.run(py, move |_| public.encrypt(&message))
    }

    fn decrypt(&self, py: Python, ciphertext: BigUint, call: &Call) -> Result<BigUint> {
        let private = self.private()?.clone();
        call.run(py, move |_| private.decrypt(&ciphertext))
    }

    fn break_by_factoring(&self, py: Python, call: &Call) -> Result<Self> {
        let public = self.public.clone();
        call.run(py, move |options| {
            public.break_by_factoring(options).map(Self::from)
        })
    }
}

#[pyfunction]
pub fn rsa_decrypt(
    py: Python,
    n: BigUint,
    d: BigUint,
    ciphertext: BigUint,
    call: &Call,
) -> Result<BigUint> {
    call.run(py, move |_| rsa::decrypt(&n, &d, &ciphertext))
}
