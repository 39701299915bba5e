//! Linear codes, by generator and parity-check matrices.

use std::cmp::Reverse;
use std::sync::OnceLock;

use escalier_algebra::{BigUint, GaloisField, Matrix, Ring};

use crate::error::{Error, Result};
use crate::word::{check_symbols, check_word};

/// A subspace of GF(q)^n.
///
/// ```
/// # mod escalier { pub use escalier_algebra::*; pub mod coding { pub use escalier_coding::*; } }
/// use escalier::{GaloisField, Matrix};
/// use escalier::coding::LinearCode;
///
/// let checks = Matrix::new(GaloisField::new(2, 1)?, [[1, 1, 0], [0, 1, 1]])?;
/// assert_eq!(LinearCode::from_parity_check(checks)?.encode(&[1])?, [1, 1, 1]);
/// # Ok::<(), escalier::coding::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct LinearCode {
    generator: Matrix<GaloisField>,
    parity_check: Matrix<GaloisField>,
    information_set: Vec<usize>,
    /// The inverse of the generator's columns there, once it is needed, or `None` if they are the identity.
    to_message: OnceLock<Option<Matrix<GaloisField>>>,
    /// The weight distribution, once it is known.
    pub(crate) weights: OnceLock<Vec<BigUint>>,
    /// The minimum distance, if the code's construction gives it.
    pub(crate) known_distance: Option<usize>,
}

/// Equal codes have the same codewords and encode alike.
impl PartialEq for LinearCode {
    fn eq(&self, other: &Self) -> bool {
        self.generator == other.generator
    }
}

/// The rows that do not depend on earlier ones.
fn independent_rows(matrix: &Matrix<GaloisField>) -> Result<Matrix<GaloisField>> {
    check_matrix_size(matrix.column_count())?;
    for row in matrix.rows() {
        check_symbols(matrix.field(), row)?;
    }
    let independent = pivot_columns(&matrix.transpose());
    let entry = |i: usize, j: usize| matrix[(independent[i], j)];
    Ok(Matrix::from_fn(
        matrix.field().clone(),
        independent.len(),
        matrix.column_count(),
        entry,
    ))
}

/// The indices of the columns that do not depend on earlier ones.
fn pivot_columns(matrix: &Matrix<GaloisField>) -> Vec<usize> {
    let (_, pivots) = matrix.echelon_form();
    pivots
}

/// The matrix with both its rows and its columns in reverse order.
fn reversed(matrix: &Matrix<GaloisField>) -> Matrix<GaloisField> {
    let rows = matrix.row_count();
    let columns = matrix.column_count();
    let entry = |i: usize, j: usize| matrix[(rows - 1 - i, columns - 1 - j)];
    Matrix::from_fn(matrix.field().clone(), rows, columns, entry)
}

/// Fails unless a code of this `length` can be given by matrices.
pub(crate) fn check_matrix_size(length: usize) -> Result<()> {
    match length {
        0 => Err(Error::InvalidCode(
            "a code needs at least one position".into(),
        )),
        1..=LinearCode::MAX_LENGTH => Ok(()),
        _ => Err(Error::TooLarge(format!(
            "a code given by matrices has at most {} positions",
            LinearCode::MAX_LENGTH
        ))),
    }
}

/// Fails unless a code of this `length` can have this `dimension`, and more words than zero.
pub(crate) fn check_dimension(length: usize, dimension: usize) -> Result<()> {
    if (1..=length).contains(&dimension) {
        return Ok(());
    }
    Err(Error::InvalidCode(format!(
        "the dimension must be from 1 to the length {length}, not {dimension}"
    )))
}

impl LinearCode {
    /// The most positions that a code given by matrices can have.
    pub const MAX_LENGTH: usize = 1 << 13;

    /// The span of the rows. Messages multiply those that do not depend on earlier ones.
    pub fn from_generator(matrix: Matrix<GaloisField>) -> Result<Self> {
        let generator = independent_rows(&matrix)?;
        Ok(Self {
            parity_check: generator.kernel(),
            information_set: pivot_columns(&generator),
            generator,
            to_message: OnceLock::new(),
            weights: OnceLock::new(),
            known_distance: None,
        })
    }

    /// The words orthogonal to all the rows, which may be dependent. Encoding is systematic on the
    /// earliest positions possible.
    pub fn from_parity_check(matrix: Matrix<GaloisField>) -> Result<Self> {
        let parity_check = independent_rows(&matrix)?;
        // Pivots taken from the right leave the earliest positions free.
        let generator = reversed(&reversed(&parity_check).kernel());
        let information_set = generator
            .rows()
            .filter_map(|row| row.iter().position(|&symbol| symbol != 0))
            .collect();
        Ok(Self {
            generator,
            parity_check,
            information_set,
            to_message: OnceLock::new(),
            weights: OnceLock::new(),
            known_distance: None,
        })
    }

    /// The repetition code.
    pub fn repetition(field: GaloisField, length: usize) -> Result<Self> {
        check_matrix_size(length)?;
        Self::from_generator(Matrix::from_fn(field, 1, length, |_, _| 1))
    }

    /// The Hamming code with this many `checks`: a column for each line through the origin.
    pub fn hamming(field: GaloisField, checks: u32) -> Result<Self> {
        let q = u128::from(field.largest()) + 1;
        let length = match q.checked_pow(checks) {
            Some(vectors) => usize::try_from((vectors - 1) / (q - 1)).unwrap_or(usize::MAX),
            None => usize::MAX,
        };
        check_matrix_size(length)?;
        // Each line has one vector whose first non-zero entry is 1. It is written as a number in base q.
        let columns: Vec<u128> = (0..checks)
            .flat_map(|top| q.pow(top)..2 * q.pow(top))
            .collect();
        let digit = |i: usize, j: usize| (columns[j] / q.pow(checks - 1 - i as u32) % q) as u64;
        Self::from_parity_check(Matrix::from_fn(field, checks as usize, length, digit))
    }

    /// The binary Reed–Muller code: the values of polynomials of at most this `degree` in this many
    /// `variables`.
    pub fn reed_muller(degree: u32, variables: u32) -> Result<Self> {
        let length = 1usize.checked_shl(variables).unwrap_or(usize::MAX);
        check_matrix_size(length)?;
        if degree > variables {
            return Err(Error::InvalidCode(format!(
                "the degree {degree} exceeds the {variables} variables"
            )));
        }
        // A monomial is the set of its variables, and a point the set of its ones, both as bits.
        let mut monomials: Vec<usize> = (0..length)
            .filter(|monomial| monomial.count_ones() <= degree)
            .collect();
        monomials.sort_by_key(|&monomial| (monomial.count_ones(), Reverse(monomial)));
        let value = |i: usize, point: usize| u64::from(monomials[i] & !point == 0);
        let field = GaloisField::new(2, 1)?;
        Ok(Self {
            known_distance: Some(length >> degree),
            ..Self::from_generator(Matrix::from_fn(field, monomials.len(), length, value))?
        })
    }

    /// The code with one more position, which makes every word sum to zero.
    pub fn extended(&self) -> Result<Self> {
        let field = self.field();
        let length = self.length();
        let entry = |i: usize, j: usize| {
            let row = self.generator.row(i);
            if j < length {
                row[j]
            } else {
                row.iter()
                    .fold(0, |parity, symbol| field.sub(&parity, symbol))
            }
        };
        let generator = Matrix::from_fn(field.clone(), self.dimension(), length + 1, entry);
        Self::from_generator(generator)
    }

    /// The words orthogonal to this code.
    pub fn dual(&self) -> Self {
        Self {
            generator: self.parity_check.clone(),
            parity_check: self.generator.clone(),
            information_set: pivot_columns(&self.parity_check),
            to_message: OnceLock::new(),
            weights: OnceLock::new(),
            known_distance: None,
        }
    }

    /// The alphabet.
    pub fn field(&self) -> &GaloisField {
        self.generator.field()
    }

    /// The length n.
    pub fn length(&self) -> usize {
        self.generator.column_count()
    }

    /// The dimension k.
    pub fn dimension(&self) -> usize {
        self.generator.row_count()
    }

    /// The number n − k of parity checks.
    pub(crate) fn redundancy(&self) -> usize {
        self.parity_check.row_count()
    }

    /// A generator matrix of full rank.
    pub fn generator(&self) -> &Matrix<GaloisField> {
        &self.generator
    }

    /// A parity-check matrix of full rank.
    pub fn parity_check(&self) -> &Matrix<GaloisField> {
        &self.parity_check
    }

    /// The earliest k positions that determine a codeword.
    pub fn information_set(&self) -> &[usize] {
        &self.information_set
    }

    /// The `message` times the generator matrix.
    pub fn encode(&self, message: &[u64]) -> Result<Vec<u64>> {
        check_word(self.field(), message, self.dimension())?;
        Ok(self.generator.combine_rows(message)?)
    }

    /// The message of the codeword that agrees with `word` on the information set.
    pub(crate) fn message_of(&self, word: &[u64]) -> Result<Vec<u64>> {
        let symbols: Vec<u64> = self.information_set.iter().map(|&j| word[j]).collect();
        match self.to_message() {
            Some(inverse) => Ok(inverse.combine_rows(&symbols)?),
            None => Ok(symbols),
        }
    }

    /// Whether every codeword starts with its message.
    pub(crate) fn starts_with_message(&self) -> bool {
        self.information_set.iter().copied().eq(0..self.dimension()) && self.to_message().is_none()
    }

    fn to_message(&self) -> &Option<Matrix<GaloisField>> {
        self.to_message.get_or_init(|| {
            let k = self.dimension();
            let entry = |i: usize, j: usize| self.generator[(i, self.information_set[j])];
            if (0..k).all(|i| (0..k).all(|j| entry(i, j) == u64::from(i == j))) {
                return None;
            }
            Matrix::from_fn(self.field().clone(), k, k, entry).inverse()
        })
    }

    /// The parity-check matrix times `word`: zero exactly for codewords.
    pub fn syndrome(&self, word: &[u64]) -> Result<Vec<u64>> {
        check_word(self.field(), word, self.length())?;
        Ok(self.parity_check.apply(word)?)
    }

    /// Whether `word` is a codeword.
    pub fn contains(&self, word: &[u64]) -> bool {
        self.syndrome(word)
            .is_ok_and(|syndrome| syndrome.iter().all(|&check| check == 0))
    }

    /// A codeword that differs from `word` only at the `positions`, if there is one.
    pub(crate) fn correct_at(&self, word: &[u64], positions: &[usize]) -> Result<Option<Vec<u64>>> {
        let field = self.field();
        let checks = &self.parity_check;
        let entry = |i: usize, j: usize| checks[(i, positions[j])];
        let columns = Matrix::from_fn(field.clone(), checks.row_count(), positions.len(), entry);
        let Some(errors) = columns.solve(&self.syndrome(word)?)? else {
            return Ok(None);
        };
        let mut codeword = word.to_vec();
        for (&position, error) in positions.iter().zip(errors) {
            codeword[position] = field.sub(&word[position], &error);
        }
        Ok(Some(codeword))
    }
}
