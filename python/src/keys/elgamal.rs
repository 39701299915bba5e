//! An ElGamal key in any of the stored groups, with or without its secret.

use std::any::Any;
use std::sync::Arc;

use escalier::crypto::elgamal::{PrivateKey, PublicKey};
use escalier::crypto::{BinaryUnits, EllipticCurve, Group, KeyFile, PrimeUnits, StoredGroup};
use escalier::{BigInt, BigUint, Options, Random};
use itertools::Itertools;
use pyo3::prelude::*;

use super::randomness;
use crate::call::Call;
use crate::failure::{Failure, Result};

/// The numbers of a group's element: one for a unit, two for a point, and none for the point at infinity.
type Element = Vec<BigUint>;

fn element_in<G: Group>(group: &G, numbers: &Element) -> Result<G::Element> {
    let text = if numbers.is_empty() {
        "infinity".into()
    } else {
        numbers.iter().join(",")
    };
    Ok(group.parse(&text)?)
}

fn numbers_of<G: Group>(group: &G, element: &G::Element) -> Element {
    group
        .format(element)
        .split(',')
        .filter_map(|part| part.parse().ok())
        .collect()
}

/// What is known of a key. The group is given by one of `bits`, `p` and `binary`.
#[derive(FromPyObject)]
#[pyo3(from_item_all)]
struct Numbers {
    bits: Option<u64>,
    p: Option<BigUint>,
    binary: Option<u32>,
    curve: Option<(BigInt, BigInt)>,
    g: Option<Element>,
    /// If this is given the key is a public one.
    h: Option<Element>,
    secret: Option<BigUint>,
    seed: Option<u64>,
}

impl Numbers {
    fn key(&self, options: &Options) -> Result<ElGamalKey> {
        let random = &mut randomness(self.seed)?;
        if let Some(degree) = self.binary {
            return self.key_in(
                BinaryUnits::new(degree)?,
                |units| units.encode(&2u8.into()),
                random,
            );
        }
        let units = match &self.p {
            Some(p) => PrimeUnits::new(p.clone())?,
            None => PrimeUnits::generate(self.bits.unwrap_or_default(), random, options)?,
        };
        match self.curve.clone() {
            Some((a, b)) => self.key_in(
                EllipticCurve::new(units.modulus().clone(), a, b)?,
                EllipticCurve::first_point,
                random,
            ),
            None => self.key_in(units, |units| units.generator(options), random),
        }
    }

    fn key_in<G: StoredGroup>(
        &self,
        group: G,
        usual_generator: impl FnOnce(&G) -> escalier::crypto::Result<G::Element>,
        random: &mut Random,
    ) -> Result<ElGamalKey> {
        let g = match &self.g {
            Some(numbers) => element_in(&group, numbers)?,
            None => usual_generator(&group)?,
        };
        Ok(match (&self.h, &self.secret) {
            (Some(h), _) => {
                let h = element_in(&group, h)?;
                PublicKey::new(group, g, h)?.into()
            }
            (None, Some(secret)) => PrivateKey::new(group, g, secret.clone())?.into(),
            (None, None) => PrivateKey::generate(group, g, random)?.into(),
        })
    }
}

#[pyclass(frozen)]
pub struct ElGamalKey(Arc<dyn ErasedKey>);

impl<G: StoredGroup> From<PublicKey<G>> for ElGamalKey {
    fn from(public: PublicKey<G>) -> Self {
        Self(Arc::new(Key {
            public,
            private: None,
        }))
    }
}

impl<G: StoredGroup> From<PrivateKey<G>> for ElGamalKey {
    fn from(private: PrivateKey<G>) -> Self {
        Self(Arc::new(Key {
            public: private.public().clone(),
            private: Some(private),
        }))
    }
}

fn stored<G: StoredGroup>(file: &KeyFile, is_private: bool) -> Result<ElGamalKey> {
    Ok(if is_private {
        file.elgamal_private::<G>()?.into()
    } else {
        file.elgamal_public::<G>()?.into()
    })
}

#[pymethods]
impl ElGamalKey {
    #[new]
    fn new(py: Python, numbers: Numbers, call: &Call) -> Result<Self> {
        call.run(py, move |options| numbers.key(options))
    }

    #[staticmethod]
    fn from_json(py: Python, text: String, is_private: bool, call: &Call) -> Result<Self> {
        call.run(py, move |_| {
            let file: KeyFile = text.parse()?;
            match file.elgamal_group()? {
                BinaryUnits::NAME => stored::<BinaryUnits>(&file, is_private),
                EllipticCurve::NAME => stored::<EllipticCurve>(&file, is_private),
                _ => stored::<PrimeUnits>(&file, is_private),
            }
        })
    }

    fn to_json(&self) -> String {
        self.0.file().to_string()
    }

    fn public(&self) -> Self {
        self.0.public()
    }

    /// The generator and its secret power.
    fn elements(&self) -> [Element; 2] {
        self.0.elements()
    }

    fn secret(&self) -> Result<BigUint> {
        self.0.secret()
    }

    /// The sender's exponent is `k`, or else a random one.
    fn encrypt(
        &self,
        py: Python,
        message: BigUint,
        k: Option<BigUint>,
        seed: Option<u64>,
        call: &Call,
    ) -> Result<[Element; 2]> {
        let key = self.0.clone();
        let mut random = randomness(seed)?;
        call.run(py, move |_| key.encrypt(&message, k.as_ref(), &mut random))
    }

    fn decrypt(&self, py: Python, ciphertext: [Element; 2], call: &Call) -> Result<BigUint> {
        let key = self.0.clone();
        call.run(py, move |_| key.decrypt(&ciphertext))
    }

    fn shared_secret(&self, py: Python, other: &Self, call: &Call) -> Result<Element> {
        let key = self.0.clone();
        let other = other.0.clone();
        call.run(py, move |_| key.shared_secret(&*other))
    }

    fn break_by_logarithm(&self, py: Python, call: &Call) -> Result<Self> {
        let key = self.0.clone();
        call.run(py, move |options| key.break_by_logarithm(options))
    }
}

struct Key<G: Group> {
    public: PublicKey<G>,
    private: Option<PrivateKey<G>>,
}

impl<G: Group> Key<G> {
    fn private(&self) -> Result<&PrivateKey<G>> {
        self.private
            .as_ref()
            .ok_or_else(|| Failure::input("this needs a private key"))
    }
}

trait ErasedKey: Any + Send + Sync {
    fn file(&self) -> KeyFile;
    fn public(&self) -> ElGamalKey;
    fn elements(&self) -> [Element; 2];
    fn secret(&self) -> Result<BigUint>;
    fn encrypt(
        &self,
        message: &BigUint,
        k: Option<&BigUint>,
        random: &mut Random,
    ) -> Result<[Element; 2]>;
    fn decrypt(&self, ciphertext: &[Element; 2]) -> Result<BigUint>;
    fn shared_secret(&self, other: &dyn Any) -> Result<Element>;
    fn break_by_logarithm(&self, options: &Options) -> Result<ElGamalKey>;
}

impl<G: StoredGroup> ErasedKey for Key<G> {
    fn file(&self) -> KeyFile {
        self.private
            .as_ref()
            .map_or_else(|| KeyFile::from(&self.public), KeyFile::from)
    }

    fn public(&self) -> ElGamalKey {
        self.public.clone().into()
    }

    fn elements(&self) -> [Element; 2] {
        [self.public.g(), self.public.h()].map(|element| numbers_of(self.public.group(), element))
    }

    fn secret(&self) -> Result<BigUint> {
        Ok(self.private()?.secret().clone())
    }

    fn encrypt(
        &self,
        message: &BigUint,
        k: Option<&BigUint>,
        random: &mut Random,
    ) -> Result<[Element; 2]> {
        let group = self.public.group();
        let message = group.encode(message)?;
        let ciphertext = match k {
            Some(k) => self.public.encrypt_with(&message, k)?,
            None => self.public.encrypt(&message, random)?,
        };
        Ok(ciphertext.map(|element| numbers_of(group, &element)))
    }

    fn decrypt(&self, [ephemeral, masked]: &[Element; 2]) -> Result<BigUint> {
        let group = self.public.group();
        let ciphertext = [element_in(group, ephemeral)?, element_in(group, masked)?];
        Ok(group.decode(&self.private()?.decrypt(&ciphertext)?))
    }

    fn shared_secret(&self, other: &dyn Any) -> Result<Element> {
        let Some(other) = other.downcast_ref::<Self>() else {
            return Err(escalier::crypto::Error::InvalidKey(
                "the keys lie in different kinds of group".into(),
            )
            .into());
        };
        Ok(numbers_of(
            self.public.group(),
            &self.private()?.shared_secret(&other.public)?,
        ))
    }

    fn break_by_logarithm(&self, options: &Options) -> Result<ElGamalKey> {
        Ok(self.public.break_by_logarithm(options)?.into())
    }
}
