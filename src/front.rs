//! The errors of the front.
//!
//! The front is what the program is built on, and what any other interface needs: values whose
//! field is chosen at run time ([`dynamic`](crate::dynamic)), [readers](crate::read),
//! [writers](crate::write), [pictures](crate::picture) and [stored error rates](crate::rates).
//! It needs the feature `front`, and it prints nothing.

use std::{fmt, io};

use escalier_algebra::ParseError;

/// The result of anything in the front that can fail.
pub type Result<T, E = Error> = std::result::Result<T, E>;

/// Why the front refused an input or stopped a computation.
///
/// ```
/// use escalier::front::Error;
/// use escalier::read::{IntegerMatrix, Source};
///
/// let error = IntegerMatrix::read(Source::from_text("a.mat", "1 2\n3 x")).unwrap_err();
/// assert_eq!(error.to_string(), "a.mat: line 2: `x` is not an integer of at most 64 bits");
/// assert!(matches!(error.cause(), Error::Malformed(_)));
/// ```
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// The engine refused or stopped a computation.
    #[error(transparent)]
    Algebra(#[from] escalier_algebra::Error),
    /// A code, a decoder or an array was refused.
    #[error(transparent)]
    Coding(escalier_coding::Error),
    /// A file could not be read or written.
    #[error(transparent)]
    Io(#[from] io::Error),
    /// Polynomials, or the header above them, could not be parsed.
    #[error("{fault}\n{excerpt}")]
    #[non_exhaustive]
    Syntax {
        /// What is wrong, and where.
        fault: ParseError,
        /// The faulty line, above a second line that points at the fault.
        excerpt: String,
    },
    /// A system has no header, and no variables were given in its place. This holds the error that
    /// came of reading its first lines as a header.
    #[error("{0}\nfor a file without a header, give the variables and the field")]
    NoHeader(Box<Error>),
    /// The input does not follow its format, or it has more than one reading.
    #[error("{0}")]
    Malformed(String),
    /// The input says that its values lie in another field than the one given.
    #[error("{0}")]
    OtherField(String),
    /// Parts of the input contradict each other, or one of them is missing.
    #[error("{0}")]
    Inconsistent(String),
    /// The input is sound, but the operation or the format cannot take it.
    #[error("{0}")]
    Unsupported(String),
    /// The work would pass a stated size limit.
    #[error("{0}")]
    TooLarge(String),
    /// Another error, with the input that it is about.
    #[error("{0}: {1}")]
    At(Place, Box<Error>),
}

/// The input that an error is about.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Place {
    /// The file, or other source, of this name.
    File(String),
    /// A line of such a file, counted from 1.
    Line(String, usize),
    /// The list of variables that was given in place of a header.
    Variables,
    /// The monomial order that was given.
    Order,
    /// The list of parameters that was given.
    Parameters,
    /// The alphabet of a code.
    Alphabet,
    /// The field of a code's roots or points.
    SplittingField,
    /// The primitive element that was given for a code's roots.
    Primitive,
    /// The length to which a code was to be shortened.
    Length,
}

impl fmt::Display for Place {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::File(name) => f.write_str(name),
            Self::Line(name, line) => write!(f, "{name}: line {line}"),
            Self::Variables => f.write_str("the variables"),
            Self::Order => f.write_str("the order"),
            Self::Parameters => f.write_str("the parameters"),
            Self::Alphabet => f.write_str("the field"),
            Self::SplittingField => f.write_str("the splitting field"),
            Self::Primitive => f.write_str("the primitive element"),
            Self::Length => f.write_str("the length"),
        }
    }
}

/// An excerpt starts at most this many characters before the fault, since a line may be very long.
const EXCERPT_LEAD: usize = 60;

/// An excerpt has at most this many characters, so that it fits on one line of a wide terminal.
const EXCERPT_LENGTH: usize = 100;

impl Error {
    /// The error without the places that [`Error::At`] adds to it.
    pub fn cause(&self) -> &Self {
        match self {
            Self::At(_, inner) => inner.cause(),
            other => other,
        }
    }

    /// Whether a limit stopped the work, as opposed to a fault in the input.
    pub fn is_limit(&self) -> bool {
        match self.cause() {
            Self::Algebra(error) => error.is_limit(),
            Self::Coding(error) => error.is_limit(),
            other => matches!(other, Self::TooLarge(_)),
        }
    }

    pub(crate) fn at(self, place: Place) -> Self {
        Self::At(place, Box::new(self))
    }

    pub(crate) fn in_file(self, name: &str) -> Self {
        self.at(Place::File(name.into()))
    }

    /// An `error` that came of parsing `text`, with an excerpt if it has a position.
    pub(crate) fn in_text(error: escalier_algebra::Error, text: &str) -> Self {
        let escalier_algebra::Error::Parse(fault) = error else {
            return error.into();
        };
        let line = text.lines().nth(fault.line - 1).unwrap_or("");
        let skipped = fault.column.saturating_sub(EXCERPT_LEAD);
        let shown: String = line
            .chars()
            .skip(skipped)
            .take(EXCERPT_LENGTH)
            .map(|c| if c.is_control() { ' ' } else { c })
            .collect();
        let column = fault.column - skipped;
        let excerpt = format!("  {shown}\n  {:>column$}", "^");
        Self::Syntax { fault, excerpt }
    }
}

impl From<escalier_coding::Error> for Error {
    fn from(error: escalier_coding::Error) -> Self {
        match error {
            escalier_coding::Error::Algebra(cause) => Self::Algebra(cause),
            other => Self::Coding(other),
        }
    }
}

/// Names the file that an error comes from.
pub(crate) trait InFile<T> {
    fn in_file(self, name: &str) -> Result<T>;
}

impl<T, E: Into<Error>> InFile<T> for Result<T, E> {
    fn in_file(self, name: &str) -> Result<T> {
        self.map_err(|error| error.into().in_file(name))
    }
}
