//! `rsa` makes, uses and breaks textbook RSA keys.

use std::path::PathBuf;

use clap::{Args, Subcommand};
use escalier::BigUint;
use escalier::crypto::{KeyFile, parse_number, rsa};

use super::keys::{Operands, Overwrite, answer, publish, randomness, read_key};
use crate::cli::failure::At;
use crate::cli::format::PlainFormat;
use crate::cli::{Failure, Result, Session};

/// Two exponents that are given together are tried on these messages.
const TRIAL_MESSAGES: [u8; 6] = [2, 3, 5, 7, 11, 13];

#[derive(Subcommand)]
pub enum Rsa {
    /// Make a key pair, readable by its owner only
    #[command(after_help = "Example: escalier rsa keygen --p 61 --q 53 --e 17 -o key.json")]
    Keygen(Keygen),
    /// Export the public half of a key
    #[command(after_help = "Example: escalier rsa public key.json -o public.json")]
    Public(Key),
    /// Encrypt a number with either half of a key
    #[command(
        after_help = "Example: escalier rsa encrypt public.json 65\n         escalier rsa encrypt --n 3233 --e 17 65"
    )]
    Encrypt(Message),
    /// Decrypt a number
    #[command(
        after_help = "Example: escalier rsa decrypt key.json 2790\n         escalier rsa decrypt --n 3233 --d 413 2790"
    )]
    Decrypt(Message),
    /// Recover a small private key from the public one, by factoring
    #[command(
        after_help = "Example: escalier rsa break public.json --timeout 10\n         escalier rsa break --n 3233 --e 17"
    )]
    Break {
        #[command(flatten)]
        key: Key,
        #[command(flatten)]
        overwrite: Overwrite,
    },
}

#[derive(Args)]
pub struct Key {
    /// The key file, unless flags give the key's numbers
    key: Option<PathBuf>,
    /// The modulus
    #[arg(long, value_parser = parse_number)]
    n: Option<BigUint>,
    /// The public exponent
    #[arg(long, value_parser = parse_number)]
    e: Option<BigUint>,
    /// The private exponent
    #[arg(long, value_parser = parse_number)]
    d: Option<BigUint>,
    /// The first prime
    #[arg(long, requires = "q", value_parser = parse_number)]
    p: Option<BigUint>,
    /// The second prime
    #[arg(long, requires = "p", value_parser = parse_number)]
    q: Option<BigUint>,
}

#[derive(Args)]
pub struct Message {
    #[command(flatten)]
    key: Key,
    /// A number below the modulus, in decimal or after 0x
    number: Option<PathBuf>,
    #[command(flatten)]
    format: PlainFormat,
}

impl Key {
    fn operands<'a>(&'a self, number: Option<&'a PathBuf>) -> Result<Operands<'a>> {
        let flags_give_key = [&self.n, &self.e, &self.d, &self.p]
            .into_iter()
            .any(Option::is_some);
        Operands::new(self.key.as_deref(), number, flags_give_key)
    }

    /// The key pair, if the flags give the primes. A modulus that they give must agree with it.
    fn pair(&self) -> Result<Option<rsa::PrivateKey>> {
        let Some((p, q)) = self.p.as_ref().zip(self.q.as_ref()) else {
            return Ok(None);
        };
        if self.n.as_ref().is_some_and(|n| *n != p * q) {
            return Err(Failure::input("n is not p times q"));
        }
        let with_exponent =
            |e: &BigUint| rsa::PrivateKey::from_primes(p.clone(), q.clone(), Some(e.clone()));
        let pair = match (&self.e, &self.d) {
            (Some(e), _) => with_exponent(e)?,
            (None, Some(d)) => {
                // Each exponent is the inverse of the other.
                let exchanged = with_exponent(d).at("with --d in the place of e")?;
                with_exponent(exchanged.d())?
            }
            (None, None) => {
                return Err(Failure::input(
                    "--p and --q need an exponent too, --e or --d",
                ));
            }
        };
        Ok(Some(pair))
    }

    fn public(&self, operands: &Operands) -> Result<rsa::PublicKey> {
        let public = match (operands.key_file, self.pair()?, &self.n, &self.e) {
            (Some(path), ..) => return read_key(path, KeyFile::rsa_public),
            (_, Some(pair), ..) => pair.public().clone(),
            (_, _, Some(n), Some(e)) => rsa::PublicKey::new(n.clone(), e.clone())?,
            _ => return Err(Failure::input("a public key needs --n and --e")),
        };
        self.check_d_undoes(&public)?;
        Ok(public)
    }

    /// Refuses a `--d` that is not the private exponent of `public`.
    fn check_d_undoes(&self, public: &rsa::PublicKey) -> Result {
        let Some(d) = &self.d else {
            return Ok(());
        };
        for message in TRIAL_MESSAGES.map(|message| BigUint::from(message) % public.n()) {
            if rsa::decrypt(public.n(), d, &public.encrypt(&message)?)? != message {
                return Err(Failure::input("d does not undo e, so they are no key"));
            }
        }
        Ok(())
    }

    /// The public key, for a verb that takes nothing else.
    fn public_alone(&self) -> Result<rsa::PublicKey> {
        let operands = self.operands(None)?;
        operands.expect_none()?;
        self.public(&operands)
    }

    fn decrypt(&self, operands: &Operands, ciphertext: &BigUint) -> Result<BigUint> {
        if let Some(path) = operands.key_file {
            return Ok(read_key(path, KeyFile::rsa_private)?.decrypt(ciphertext)?);
        }
        let pair = self.pair()?;
        let (n, d) = match (&pair, &self.n, &self.d) {
            (Some(pair), _, None) => return Ok(pair.decrypt(ciphertext)?),
            (Some(pair), _, Some(d)) => (pair.public().n(), d),
            (None, Some(n), Some(d)) => (n, d),
            _ => {
                return Err(Failure::input(
                    "decrypting needs --n and --d, or --p, --q and --e; `rsa break` finds them for a small n",
                ));
            }
        };
        let message = rsa::decrypt(n, d, ciphertext)?;
        if let Some(e) = &self.e {
            self.check_d_undoes(&rsa::PublicKey::new(n.clone(), e.clone())?)?;
        }
        Ok(message)
    }
}

#[derive(Args)]
pub struct Keygen {
    /// The size of a random modulus
    #[arg(long, required_unless_present = "p", conflicts_with = "p")]
    bits: Option<u64>,
    /// The first prime
    #[arg(long, requires = "q", value_parser = parse_number)]
    p: Option<BigUint>,
    /// The second prime
    #[arg(long, requires = "p", value_parser = parse_number)]
    q: Option<BigUint>,
    /// The public exponent [default: the first of 41, 257, 65537, 65539, … that serves]
    #[arg(long, value_parser = parse_number)]
    e: Option<BigUint>,
    #[command(flatten)]
    overwrite: Overwrite,
}

impl Keygen {
    fn key(&self, session: &Session) -> Result<KeyFile> {
        let e = self.e.clone();
        let key = match (&self.p, &self.q) {
            (Some(p), Some(q)) => rsa::PrivateKey::from_primes(p.clone(), q.clone(), e)?,
            _ => {
                let bits = self.bits.unwrap_or_default();
                rsa::PrivateKey::generate(bits, e, &mut randomness(session)?, &session.options)?
            }
        };
        Ok(KeyFile::from(&key))
    }
}

impl Rsa {
    pub fn run(self, session: &Session) -> Result {
        match self {
            Self::Keygen(keygen) => keygen.overwrite.save(session, || keygen.key(session)),
            Self::Public(key) => publish(session, KeyFile::from(&key.public_alone()?)),
            Self::Encrypt(Message {
                key,
                number,
                format,
            }) => {
                let operands = key.operands(number.as_ref())?;
                let message = operands.number("the message")?;
                let ciphertext = key.public(&operands)?.encrypt(&message)?;
                answer("ciphertext", &[ciphertext.to_string()], &format, session)
            }
            Self::Decrypt(Message {
                key,
                number,
                format,
            }) => {
                let operands = key.operands(number.as_ref())?;
                let message = key.decrypt(&operands, &operands.number("the ciphertext")?)?;
                answer("message", &[message.to_string()], &format, session)
            }
            Self::Break { key, overwrite } => overwrite.save(session, || {
                Ok(KeyFile::from(
                    &key.public_alone()?.break_by_factoring(&session.options)?,
                ))
            }),
        }
    }
}
