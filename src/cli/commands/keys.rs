//! What `rsa` and `elgamal` share: key files, and writing beside them safely.

use std::fmt::Display;
use std::path::{Path, PathBuf};

use clap::Args;
use escalier::crypto::{self, KeyFile, parse_number};
use escalier::{BigUint, Random};
use serde_json::json;

use crate::cli::failure::At;
use crate::cli::format::PlainFormat;
use crate::cli::output::{Access, write_to};
use crate::cli::{Failure, Result, Session, input};

/// The positional arguments of a verb.
pub struct Operands<'a> {
    /// There is none if flags give the key.
    pub key_file: Option<&'a Path>,
    pub rest: Vec<&'a Path>,
}

impl<'a> Operands<'a> {
    /// The `first` argument is the key file, unless `flags_give_key`.
    pub fn new(
        first: Option<&'a Path>,
        later: impl IntoIterator<Item = &'a PathBuf>,
        flags_give_key: bool,
    ) -> Result<Self> {
        let mut all = first
            .into_iter()
            .chain(later.into_iter().map(PathBuf::as_path));
        let key_file = if flags_give_key {
            None
        } else {
            Some(all.next().ok_or_else(|| {
                Failure::input("a key file is needed, or the key's numbers as flags; see --help")
            })?)
        };
        Ok(Self {
            key_file,
            rest: all.collect(),
        })
    }

    /// Refuses any argument besides the key.
    pub fn expect_none(&self) -> Result {
        match self.rest.first() {
            Some(extra) => Err(Failure::Input(format!(
                "the flags give the key, so `{}` has no use",
                extra.display()
            ))),
            None => Ok(()),
        }
    }

    /// The one number after the key, which messages call `what`.
    pub fn number(&self, what: &str) -> Result<BigUint> {
        match self.rest[..] {
            [text] => parse_number(&text.to_string_lossy()).at(what),
            [] => Err(Failure::Input(format!("{what} is missing"))),
            _ => Err(Failure::Input(format!(
                "the flags give the key, so only {what} may follow"
            ))),
        }
    }
}

/// The key that `open` finds in the file at `path`.
pub fn read_key<T>(path: &Path, open: impl FnOnce(&KeyFile) -> crypto::Result<T>) -> Result<T> {
    open(&read_key_file(path)?).at(path.display())
}

pub fn read_key_file(path: &Path) -> Result<KeyFile> {
    let text = input::open(path)?.read_all()?;
    text.parse::<KeyFile>().at(path.display())
}

#[derive(Args)]
pub struct Overwrite {
    /// Overwrite the output file if it exists
    #[arg(long)]
    force: bool,
}

impl Overwrite {
    /// The file is claimed before the key is made, so a refusal comes at once.
    pub fn save(&self, session: &Session, key: impl FnOnce() -> Result<KeyFile>) -> Result {
        let access = Access::Secret {
            overwrite: self.force,
        };
        write_to(session.output_path(), access, |out| {
            Ok(writeln!(out, "{}", key()?)?)
        })
    }
}

/// Writes a result that is not secret, though never over a private key.
pub fn publish(session: &Session, text: impl Display) -> Result {
    if let Some(path) = session.output_path()
        && path.is_file()
        && read_key_file(path).is_ok_and(|file| file.is_private())
    {
        let failure = Failure::input("this file holds a private key, and is not overwritten");
        return Err(failure.at(path.display()));
    }
    session.print(text)
}

/// Publishes a result of one or more `parts`, which JSON gives under this `name`.
pub fn answer(name: &str, parts: &[String], format: &PlainFormat, session: &Session) -> Result {
    match parts {
        _ if !format.is_json() => publish(session, parts.join(" ")),
        [only] => publish(session, json!({ name: only })),
        _ => publish(session, json!({ name: parts })),
    }
}

/// Keys come from the system's random source, unless a seed is given.
pub fn randomness(session: &Session) -> Result<Random> {
    match session.given_seed() {
        Some(seed) => Ok(Random::from_seed(seed)),
        None => Ok(Random::from_entropy()?),
    }
}
