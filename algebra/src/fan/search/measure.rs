//! The measures by which one basis is smaller than another.

use crate::groebner::GroebnerBasis;
use crate::ring::Field;

/// A figure of a reduced basis that a [search](crate::PolynomialIdeal::search_order) makes small.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Measure {
    /// The number of elements.
    #[default]
    Size,
    /// The number of terms in all the elements.
    Terms,
    /// The largest total degree of a term.
    Degree,
}

/// One measure, followed by the others to break its ties. The less, the better.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Score {
    pub(super) measure: u64,
    tie_breaks: [u64; 2],
}

impl Score {
    pub(super) const WORST: Self = Self {
        measure: u64::MAX,
        tie_breaks: [u64::MAX; 2],
    };
}

impl Measure {
    /// This figure of a `basis`.
    pub fn of<F: Field>(self, basis: &GroebnerBasis<F>) -> u64 {
        match self {
            Self::Size => basis.len() as u64,
            Self::Terms => basis.term_count() as u64,
            Self::Degree => basis.degree(),
        }
    }

    pub(super) fn score<F: Field>(self, basis: &GroebnerBasis<F>) -> Score {
        let others = match self {
            Self::Size => [Self::Terms, Self::Degree],
            Self::Terms => [Self::Size, Self::Degree],
            Self::Degree => [Self::Size, Self::Terms],
        };
        Score {
            measure: self.of(basis),
            tie_breaks: others.map(|other| other.of(basis)),
        }
    }
}
