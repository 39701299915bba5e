//! `elgamal` makes, uses and breaks textbook ElGamal keys, in any of three kinds of group.

mod numbers;

use std::path::{Path, PathBuf};

use clap::{Args, Subcommand};
use escalier::BigUint;
use escalier::crypto::{
    BinaryUnits, EllipticCurve, KeyFile, PrimeUnits, StoredGroup, elgamal, parse_number,
};
use numbers::{Numbers, Purpose};

use super::keys::{Operands, Overwrite, answer, publish, randomness, read_key, read_key_file};
use crate::cli::failure::At;
use crate::cli::format::PlainFormat;
use crate::cli::{Failure, Result, Session};

#[derive(Subcommand)]
pub enum Elgamal {
    /// Make a key pair, readable by its owner only
    #[command(after_help = "Example: escalier elgamal keygen --p 10007 -o key.json")]
    Keygen(Keygen),
    /// Export the public half of a key
    #[command(after_help = "Example: escalier elgamal public key.json -o public.json")]
    Public(Key),
    /// Encrypt a number, as two group elements
    #[command(
        after_help = "Example: escalier elgamal encrypt public.json 42\n         escalier elgamal encrypt --p 23 --g 5 --h 8 --k 3 10"
    )]
    Encrypt {
        #[command(flatten)]
        key: Key,
        /// A number below the modulus, in decimal or after 0x
        number: Option<PathBuf>,
        /// The sender's exponent [default: a random one]
        #[arg(long, value_parser = parse_number)]
        k: Option<BigUint>,
        #[command(flatten)]
        format: PlainFormat,
    },
    /// Decrypt the two elements that `encrypt` printed
    #[command(
        after_help = "Example: escalier elgamal decrypt key.json 5231 977\n         escalier elgamal decrypt --p 23 --secret 6 10 14"
    )]
    Decrypt {
        #[command(flatten)]
        key: Key,
        /// The two elements
        #[arg(num_args = 1..=2)]
        ciphertext: Vec<PathBuf>,
        #[command(flatten)]
        format: PlainFormat,
    },
    /// The Diffie–Hellman secret of a private key and another's public key in the same group
    #[command(
        after_help = "Example: escalier elgamal agree mine.json theirs.json\n         escalier elgamal agree --p 23 --secret 6 --h 19"
    )]
    Agree {
        #[command(flatten)]
        key: Key,
        /// The other party's key file
        other: Option<PathBuf>,
        #[command(flatten)]
        format: PlainFormat,
    },
    /// Recover a small private key from the public one, by a discrete logarithm
    #[command(
        after_help = "Example: escalier elgamal break public.json --timeout 10\n         escalier elgamal break --p 23 --g 5 --h 8"
    )]
    Break {
        #[command(flatten)]
        key: Key,
        #[command(flatten)]
        overwrite: Overwrite,
    },
}

#[derive(Args)]
#[command(group(clap::ArgGroup::new("size").required(true).args(["bits", "p", "binary"])))]
pub struct Keygen {
    /// Work modulo a random prime of this size
    #[arg(long)]
    bits: Option<u64>,
    #[command(flatten)]
    numbers: Numbers,
    #[command(flatten)]
    overwrite: Overwrite,
}

#[derive(Args)]
pub struct Key {
    /// The key file, unless flags give the key's numbers
    key: Option<PathBuf>,
    #[command(flatten)]
    numbers: Numbers,
    /// The generator to the secret power; for agree, the other party's
    #[arg(long)]
    h: Option<String>,
}

/// What a verb works on.
struct Given<'a> {
    key: &'a Key,
    operands: Operands<'a>,
    file: KeyFile,
}

impl Given<'_> {
    /// What `open` finds in the key.
    fn open<T>(&self, open: impl FnOnce(&KeyFile) -> escalier::crypto::Result<T>) -> Result<T> {
        open(&self.file).at(self
            .operands
            .key_file
            .unwrap_or(Path::new("the key"))
            .display())
    }

    /// The public key of the other party to an agreement.
    fn other_key<G: StoredGroup>(
        &self,
        mine: &elgamal::PublicKey<G>,
    ) -> Result<elgamal::PublicKey<G>> {
        match (&self.operands.rest[..], &self.key.h) {
            ([path], None) if self.operands.key_file.is_some() => {
                read_key(path, KeyFile::elgamal_public)
            }
            ([], Some(text)) => {
                let h = mine.group().parse(text).at("--h")?;
                Ok(elgamal::PublicKey::new(
                    mine.group().clone(),
                    mine.g().clone(),
                    h,
                )?)
            }
            _ => Err(Failure::input(
                "agree takes two key files, or the group with --secret and the other party's --h",
            )),
        }
    }
}

impl Elgamal {
    pub fn run(self, session: &Session) -> Result {
        let (key, later) = match &self {
            Self::Keygen(Keygen {
                bits,
                numbers,
                overwrite,
            }) => {
                return overwrite.save(session, || {
                    numbers.key(Purpose::New { bits: *bits }, session)
                });
            }
            Self::Public(key) | Self::Break { key, .. } => (key, &[][..]),
            Self::Encrypt { key, number, .. } => (key, number.as_slice()),
            Self::Decrypt {
                key, ciphertext, ..
            } => (key, &ciphertext[..]),
            Self::Agree { key, other, .. } => (key, other.as_slice()),
        };
        let h = key.h.as_deref();
        let purpose = match self {
            Self::Agree { .. } => Purpose::Secret { h: None },
            Self::Decrypt { .. } => Purpose::Secret { h },
            _ => Purpose::Public { h },
        };
        let flags_give_key =
            !key.numbers.is_empty() || (h.is_some() && !matches!(self, Self::Agree { .. }));
        let operands = Operands::new(key.key.as_deref(), later, flags_give_key)?;
        let file = match operands.key_file {
            Some(path) => read_key_file(path)?,
            None => key.numbers.key(purpose, session)?,
        };
        let given = Given {
            key,
            operands,
            file,
        };
        match given
            .open(|file| file.elgamal_group().map(String::from))?
            .as_str()
        {
            BinaryUnits::NAME => self.run_in::<BinaryUnits>(&given, session),
            EllipticCurve::NAME => self.run_in::<EllipticCurve>(&given, session),
            _ => self.run_in::<PrimeUnits>(&given, session),
        }
    }

    fn run_in<G: StoredGroup>(&self, given: &Given, session: &Session) -> Result {
        let public = given.open(KeyFile::elgamal_public::<G>)?;
        let private = || given.open(KeyFile::elgamal_private::<G>);
        let group = public.group();
        match self {
            Self::Keygen(_) | Self::Public(_) => {
                given.operands.expect_none()?;
                publish(session, KeyFile::from(&public))
            }
            Self::Encrypt { k, format, .. } => {
                let message = group.encode(&given.operands.number("the message")?)?;
                let ciphertext = match k {
                    Some(k) => public.encrypt_with(&message, k)?,
                    None => public.encrypt(&message, &mut randomness(session)?)?,
                };
                let parts = ciphertext.map(|element| group.format(&element));
                answer("ciphertext", &parts, format, session)
            }
            Self::Decrypt { format, .. } => {
                let texts: Vec<String> = given
                    .operands
                    .rest
                    .iter()
                    .map(|text| text.display().to_string())
                    .collect();
                let [y, z] = two_elements(&texts, G::NAME)?;
                let message = private()?.decrypt(&[group.parse(y)?, group.parse(z)?])?;
                let number = group.decode(&message).to_string();
                answer("message", &[number], format, session)
            }
            Self::Agree { format, .. } => {
                let secret = private()?.shared_secret(&given.other_key(&public)?)?;
                answer("secret", &[group.format(&secret)], format, session)
            }
            Self::Break { overwrite, .. } => overwrite.save(session, || {
                given.operands.expect_none()?;
                Ok(KeyFile::from(&public.break_by_logarithm(&session.options)?))
            }),
        }
    }
}

/// The two elements of a ciphertext. A comma may part them, except on a curve, where it parts the
/// coordinates of a point.
fn two_elements<'a>(arguments: &'a [String], group_name: &str) -> Result<[&'a str; 2]> {
    let words = arguments.iter().flat_map(|text| text.split_whitespace());
    let mut parts: Vec<&str> = words.collect();
    if let [joined] = parts[..]
        && group_name != EllipticCurve::NAME
    {
        parts = joined.split(',').collect();
    }
    let pair = parts.try_into();
    pair.map_err(|_| Failure::input("a ciphertext is two elements"))
}
