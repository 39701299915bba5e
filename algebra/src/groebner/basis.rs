//! A reduced Gröbner basis, and what can be read off it.

use std::fmt;
use std::io::{self, Write};
use std::sync::{Arc, OnceLock};

use super::pairs::Pairs;
use super::{buchberger, f4};
use crate::polynomial::division::remainder;
use crate::polynomial::packed::Packed;
use crate::{
    Error, Field, Ideal, Monomial, Options, Polynomial, PolynomialRing, Result, parallel, text,
};

/// The work that went into a basis.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Statistics {
    /// The algorithms that ran, in turn.
    pub route: Vec<&'static str>,
    /// Critical pairs that the criteria left to reduce.
    pub pairs: u64,
    /// How many reductions gave zero.
    pub zero_reductions: u64,
    /// Matrices that F4 built.
    pub matrices: u64,
    /// The rows and columns of the largest.
    pub largest_matrix: (usize, usize),
    /// Primes used over Q.
    pub primes: u64,
}

impl Statistics {
    pub(crate) fn of(algorithm: &'static str) -> Self {
        Self { route: vec![algorithm], ..Self::default() }
    }

    /// This work followed by `later`.
    pub(crate) fn then(&self, later: &Self) -> Self {
        Self {
            route: [&self.route[..], &later.route].concat(),
            pairs: self.pairs + later.pairs,
            zero_reductions: self.zero_reductions + later.zero_reductions,
            matrices: self.matrices + later.matrices,
            largest_matrix: self.largest_matrix.max(later.largest_matrix),
            primes: self.primes + later.primes,
        }
    }

    /// Counts and reports one reduced pair.
    pub(crate) fn count_pair(
        &mut self,
        is_new: bool,
        pairs: &Pairs,
        options: &Options,
    ) -> Result<()> {
        self.pairs += 1;
        self.zero_reductions += u64::from(!is_new);
        options.report("pairs", self.pairs, Some(self.pairs + pairs.pending.len() as u64))
    }
}

/// The reduced Gröbner basis of an ideal: monic, and sorted by increasing leading monomial.
///
/// Only an engine or [`verify`](Self::verify) makes one, so its normal forms are canonical.
/// Cloning is cheap.
///
/// ```
/// use escalier_algebra::{Ideal, Lex, PolynomialRing, Rationals};
///
/// let ring = PolynomialRing::new(Rationals, ["x", "y"], Lex)?;
/// let basis = ring.parse_ideal("x^2 + y^2 - 1, x - y")?.groebner_basis()?;
/// assert_eq!(basis.to_string(), "y^2-1/2,\nx-y");
/// assert!(basis.contains(&ring.parse("2x*y - 1")?));
/// # Ok::<(), escalier_algebra::Error>(())
/// ```
#[derive(Clone)]
pub struct GroebnerBasis<F: Field> {
    ring: PolynomialRing<F>,
    packed: Arc<Packed<F::Element>>,
    /// Unpacked on first use: large bases are often only printed or converted.
    polynomials: Arc<OnceLock<Vec<Polynomial<F>>>>,
    statistics: Statistics,
}

impl<F: Field> GroebnerBasis<F> {
    pub(crate) fn from_packed(
        ring: &PolynomialRing<F>,
        packed: Packed<F::Element>,
        statistics: Statistics,
    ) -> Self {
        Self {
            ring: ring.clone(),
            packed: Arc::new(packed),
            polynomials: Arc::default(),
            statistics,
        }
    }

    pub(crate) fn from_reduced(
        ring: &PolynomialRing<F>,
        polynomials: Vec<Polynomial<F>>,
        statistics: Statistics,
    ) -> Self {
        let packed = Arc::new(Packed::new(&polynomials));
        Self { ring: ring.clone(), packed, polynomials: Arc::new(polynomials.into()), statistics }
    }

    /// The reduced form of `polynomials`, if they pass Buchberger's criterion. No chance is
    /// involved. Otherwise [`Error::NotABasis`] names a pair that fails.
    pub fn verify(
        ring: &PolynomialRing<F>,
        polynomials: &[Polynomial<F>],
        options: &Options,
    ) -> Result<Self> {
        polynomials.iter().try_for_each(|g| ring.check_same(g.ring()))?;
        let (numbers, nonzero): (Vec<usize>, Vec<_>) =
            (1..).zip(polynomials.iter().cloned()).filter(|(_, g)| !g.is_zero()).unzip();
        if let Some((i, j, lead)) = buchberger::failing_pair(ring, &nonzero, options)? {
            return Err(Error::NotABasis(format!(
                "the S-polynomial of elements {} and {} leaves a remainder with leading monomial {}",
                numbers[i],
                numbers[j],
                ring.format_monomial(&lead)
            )));
        }
        Ok(Self::from_reduced(
            ring,
            buchberger::interreduce(nonzero, options)?,
            Statistics::of("criterion"),
        ))
    }

    /// This, with the `earlier` work counted in.
    pub(crate) fn after(mut self, earlier: &Statistics) -> Self {
        self.statistics = earlier.then(&self.statistics);
        self
    }

    pub(crate) fn packed(&self) -> &Packed<F::Element> {
        &self.packed
    }

    /// The ring, whose order is that of the basis.
    pub fn ring(&self) -> &PolynomialRing<F> {
        &self.ring
    }

    /// The elements.
    pub fn polynomials(&self) -> &[Polynomial<F>] {
        self.polynomials.get_or_init(|| self.packed.unpack(&self.ring))
    }

    /// The number of elements.
    pub fn len(&self) -> usize {
        self.packed.len()
    }

    /// Whether there are no elements: the ideal is zero.
    pub fn is_empty(&self) -> bool {
        self.len() == 0
    }

    /// The number of terms in all the elements.
    pub fn term_count(&self) -> usize {
        self.packed.coefficients.len()
    }

    /// The work that went into this basis.
    pub fn statistics(&self) -> &Statistics {
        &self.statistics
    }

    /// The minimal generators of the leading ideal, smallest first.
    pub fn leading_monomials(&self) -> impl ExactSizeIterator<Item = &Monomial> + Clone {
        (0..self.len()).map(|row| self.packed.support.lead(row))
    }

    /// Whether the ideal is the whole ring, so that the system has no solution.
    pub fn is_unit(&self) -> bool {
        self.leading_monomials().any(Monomial::is_one)
    }

    /// Whether the quotient has finite dimension: there are finitely many solutions, or none.
    pub fn is_zero_dimensional(&self) -> bool {
        let is_bounded = |i| self.leading_monomials().any(|m| m.support().all(|j| j == i));
        (0..self.ring.variable_count()).all(is_bounded)
    }

    /// The canonical representative of `f` modulo the ideal.
    pub fn normal_form(&self, f: &Polynomial<F>, options: &Options) -> Result<Polynomial<F>> {
        self.ring.check_same(f.ring())?;
        remainder(f.clone(), self.polynomials(), options)
    }

    /// The normal forms of many polynomials, in one matrix.
    pub fn normal_forms(
        &self,
        polynomials: &[Polynomial<F>],
        options: &Options,
    ) -> Result<Vec<Polynomial<F>>> {
        polynomials.iter().try_for_each(|f| self.ring.check_same(f.ring()))?;
        Ok(f4::normal_forms(self, &Packed::new(polynomials), options)?.unpack(&self.ring))
    }

    /// Whether `order` picks the same leading monomials, and so has this same reduced basis.
    pub fn is_basis_for(&self, order: &crate::Order) -> Result<bool> {
        order.validate(self.ring.variable_count())?;
        let leads = |(row, lead): (usize, &Monomial)| {
            self.packed.terms(row).all(|(m, _)| order.compare(lead, m).is_ge())
        };
        Ok(self.leading_monomials().enumerate().all(leads))
    }

    /// Writes the basis as a system file, which this crate and msolve read back.
    pub fn write_system(&self, out: &mut dyn Write) -> io::Result<()> {
        out.write_all(self.ring.header().as_bytes())?;
        self.for_each_line(|text| out.write_all(text.as_bytes()))?;
        out.write_all(b"\n")
    }

    /// Passes on the text of the elements, a stretch at a time. Each monomial is spelt once.
    fn for_each_line<E>(&self, mut emit: impl FnMut(&str) -> Result<(), E>) -> Result<(), E> {
        const TERMS_PER_PIECE: usize = 1 << 13;
        const PIECES_AT_ONCE: usize = 16;
        if self.is_empty() {
            return emit("0");
        }
        let (field, monomials) = (self.ring.base(), &self.packed.support.monomials);
        let spelt = parallel::map(monomials.len(), 100 * monomials.len(), |i| {
            self.ring.format_product(&monomials[i])
        });
        let rows_per_piece = (TERMS_PER_PIECE * self.len()).div_ceil(self.term_count());
        let piece = |start: usize| {
            let mut sum = text::Sum::default();
            for row in start..self.len().min(start + rows_per_piece) {
                sum.restart(if row == 0 { "" } else { ",\n" });
                let (terms, coefficients) = self.packed.row(row);
                terms
                    .iter()
                    .zip(coefficients)
                    .for_each(|(&m, c)| sum.push(field, c, &spelt[m as usize]));
            }
            sum.finish()
        };
        let starts: Vec<usize> = (0..self.len()).step_by(rows_per_piece).collect();
        let format = |starts: &[usize]| {
            parallel::map(starts.len(), 20 * self.term_count(), |i| piece(starts[i]))
        };
        let mut stretches = starts.chunks(PIECES_AT_ONCE);
        let mut ready = stretches.next().map(format).unwrap_or_default();
        for starts in stretches {
            // One stretch is written while the next is formatted.
            let done = std::mem::take(&mut ready);
            rayon::in_place_scope(|scope| {
                scope.spawn(|_| ready = format(starts));
                done.iter().try_for_each(|text| emit(text))
            })?;
        }
        ready.iter().try_for_each(|text| emit(text))
    }
}

impl<F: Field> Ideal for GroebnerBasis<F> {
    type Ring = PolynomialRing<F>;

    fn ring(&self) -> &PolynomialRing<F> {
        &self.ring
    }

    /// # Panics
    /// Where [`normal_form`](Self::normal_form) returns an error.
    fn reduce(&self, f: &Polynomial<F>) -> Polynomial<F> {
        self.normal_form(f, &Options::new()).unwrap_or_else(|error| panic!("{error}"))
    }
}

impl<F: Field> PartialEq for GroebnerBasis<F> {
    fn eq(&self, other: &Self) -> bool {
        self.ring == other.ring
            && self.len() == other.len()
            && (0..self.len()).all(|row| self.packed.terms(row).eq(other.packed.terms(row)))
    }
}

impl<F: Field> Eq for GroebnerBasis<F> {}

impl<F: Field> fmt::Display for GroebnerBasis<F> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.for_each_line(|text| f.write_str(text))
    }
}

impl<F: Field> fmt::Debug for GroebnerBasis<F> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{:?}:\n{self}", self.ring)
    }
}
