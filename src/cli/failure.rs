//! Why a command did not succeed, and the exit status that says so.

use std::{fmt, io};

use escalier::Error;
use escalier::front::{self, Place};

use super::progress;

pub type Result<T = ()> = std::result::Result<T, Failure>;

/// The exit status of a command that reached a limit.
pub const LIMIT_STATUS: u8 = 3;

#[derive(Debug)]
pub enum Failure {
    /// The command ran, and its answer is no.
    No(String),
    /// Bad input or usage.
    Input(String),
    /// A limit on time, memory or size was reached.
    Limit(String),
    /// Nobody is reading the output any more.
    Closed,
}

impl Failure {
    pub fn input(message: impl fmt::Display) -> Self {
        Self::Input(message.to_string())
    }

    pub fn status(&self) -> u8 {
        match self {
            Self::Closed => 0,
            Self::No(_) => 1,
            Self::Input(_) => 2,
            Self::Limit(_) => LIMIT_STATUS,
        }
    }

    /// The same failure, said to have happened at `place`.
    pub fn at(self, place: impl fmt::Display) -> Self {
        match self {
            Self::Input(message) => Self::Input(format!("{place}: {message}")),
            Self::Limit(message) => Self::Limit(format!("{place}: {message}")),
            other => other,
        }
    }
}

/// Names the file or argument that an error comes from.
pub trait At<T> {
    fn at(self, place: impl fmt::Display) -> Result<T>;
}

impl<T, E: Into<Failure>> At<T> for std::result::Result<T, E> {
    fn at(self, place: impl fmt::Display) -> Result<T> {
        self.map_err(|error| error.into().at(place))
    }
}

impl fmt::Display for Failure {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::No(message) => f.write_str(message),
            Self::Input(message) | Self::Limit(message) => write!(f, "error: {message}"),
            Self::Closed => Ok(()),
        }
    }
}

impl From<Error> for Failure {
    fn from(error: Error) -> Self {
        match error {
            Error::Timeout => Self::Limit(format!("{error}{}", progress::so_far())),
            Error::Infeasible | Error::Unbounded => Self::No(error.to_string()),
            _ if error.is_limit() => Self::Limit(error.to_string()),
            _ => Self::input(error),
        }
    }
}

/// The front knows no flags, so this is where its errors are told in terms of them.
impl From<front::Error> for Failure {
    fn from(error: front::Error) -> Self {
        match error {
            front::Error::Algebra(cause) => cause.into(),
            front::Error::Coding(cause) => cause.into(),
            front::Error::Io(cause) => cause.into(),
            front::Error::At(Place::Variables, cause) => Self::from(*cause).at("--vars"),
            front::Error::At(Place::Order, cause) => Self::from(*cause).at("--order"),
            front::Error::At(Place::Parameters, cause) => Self::from(*cause).at("--parameters"),
            front::Error::At(Place::Alphabet, cause) => Self::from(*cause).at("--field"),
            front::Error::At(Place::SplittingField, cause) => {
                Self::from(*cause).at("--splitting-field")
            }
            front::Error::At(Place::Primitive, cause) => Self::from(*cause).at("--primitive"),
            front::Error::At(Place::Length, cause) => Self::from(*cause).at("--length"),
            front::Error::At(place, cause) => Self::from(*cause).at(place),
            front::Error::NoHeader(cause) => Self::Input(format!(
                "{cause}\na system file starts with a line of variables, and then a line such as 0 or 32003 for the field; \
                 for a file without a header, pass --vars and --field"
            )),
            front::Error::OtherField(message) => Self::Input(message + "; see --field"),
            _ if error.is_limit() => Self::Limit(error.to_string()),
            _ => Self::input(error),
        }
    }
}

impl From<io::Error> for Failure {
    fn from(error: io::Error) -> Self {
        if error.kind() == io::ErrorKind::BrokenPipe {
            Self::Closed
        } else {
            Self::input(error)
        }
    }
}

impl From<csv::Error> for Failure {
    fn from(error: csv::Error) -> Self {
        match error.kind() {
            csv::ErrorKind::Io(cause) if cause.kind() == io::ErrorKind::BrokenPipe => Self::Closed,
            _ => Self::input(error),
        }
    }
}

impl From<escalier::coding::Error> for Failure {
    fn from(error: escalier::coding::Error) -> Self {
        match error {
            escalier::coding::Error::Algebra(cause) => cause.into(),
            _ if error.is_limit() => Self::Limit(error.to_string()),
            _ => Self::input(error),
        }
    }
}

impl From<escalier::crypto::Error> for Failure {
    fn from(error: escalier::crypto::Error) -> Self {
        match error {
            escalier::crypto::Error::Algebra(cause) => cause.into(),
            _ => Self::input(error),
        }
    }
}
