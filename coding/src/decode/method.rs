//! The ways to decode, by name.

use std::fmt;
use std::str::FromStr;

use itertools::Itertools;

use crate::error::{Error, Result};

/// A way to decode.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Method {
    /// The fastest that reaches the code's distance.
    #[default]
    Auto,
    /// Ikegami and Kaji's Algorithm 2: the normal form modulo the code ideal.
    Binomial,
    /// Their Algorithm 1, with a variable for each parity check.
    ContiTraverso,
    /// Their soft-decision method, by Lawrence lifting.
    Lawrence,
    /// Descent along minimal codewords.
    TestSet,
    /// Loustaunau and York's: the lex basis of the syndrome ideal, computed once.
    Fglm,
    /// Augot, Bardet and Faugère's: a Gröbner basis for each word.
    Online,
    /// The key equation, by Euclid's algorithm.
    Euclid,
    /// The key equation, by the Berlekamp–Massey algorithm.
    BerlekampMassey,
    /// Sakata's algorithm with majority voting.
    Sakata,
    /// Guruswami and Sudan's, which gives [lists](crate::GuruswamiSudanDecoder) and no single word.
    GuruswamiSudan,
}

/// Each method with the name by which it is parsed and displayed.
const METHODS: [(Method, &str); 11] = [
    (Method::Auto, "auto"),
    (Method::Binomial, "binomial"),
    (Method::ContiTraverso, "conti-traverso"),
    (Method::Lawrence, "lawrence"),
    (Method::TestSet, "test-set"),
    (Method::Fglm, "fglm"),
    (Method::Online, "online"),
    (Method::Euclid, "euclid"),
    (Method::BerlekampMassey, "berlekamp-massey"),
    (Method::Sakata, "sakata"),
    (Method::GuruswamiSudan, "guruswami-sudan"),
];

impl Method {
    /// Whether the method can use the real values from a channel, and not only symbols.
    #[doc(hidden)]
    pub fn has_soft_form(self) -> bool {
        match self {
            Self::Auto | Self::Binomial | Self::ContiTraverso | Self::Lawrence | Self::TestSet => {
                true
            }
            Self::Fglm
            | Self::Online
            | Self::Euclid
            | Self::BerlekampMassey
            | Self::Sakata
            | Self::GuruswamiSudan => false,
        }
    }
}

impl fmt::Display for Method {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let entry = METHODS.iter().find(|(method, _)| method == self);
        f.pad(entry.map_or("", |(_, name)| name))
    }
}

impl FromStr for Method {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        if let Some(&(method, _)) = METHODS.iter().find(|(_, name)| *name == text) {
            return Ok(method);
        }
        let names = METHODS.iter().map(|(_, name)| name).format(", ");
        Err(Error::Unsupported(format!("the methods are {names}")))
    }
}
