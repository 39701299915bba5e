//! BCH codes, as textbooks and data sheets specify them: by length and dimension, or by the degree m of the
//! splitting field and the number t of errors.
//!
//! The zeros are consecutive exponents, with their cyclotomic cosets.

use escalier_algebra::{FiniteField, GaloisField, Ring};
use itertools::Itertools;

use super::cosets::take_coset;
use super::families::{check_root_count, root_count};
use super::{CyclicCode, LONGEST, Roots, Spectrum, check_period};
use crate::error::{Error, Result};

/// All that defines a BCH code but its size.
pub(crate) struct BchDesign {
    pub(crate) field: GaloisField,
    pub(crate) splitting_field: Option<GaloisField>,
    pub(crate) roots: Roots,
}

/// The cosets of some consecutive exponents.
struct Zeros {
    cosets: Vec<Vec<usize>>,
    /// The number of their members.
    count: usize,
    /// The number of consecutive exponents among those.
    consecutive: usize,
}

impl BchDesign {
    /// The cyclic code of this `length` and `dimension`.
    pub(crate) fn of_dimension(&self, length: usize, dimension: usize) -> Result<CyclicCode> {
        let wanted = root_count(length, dimension)?;
        let spectrum = self.spectrum(length)?;
        let zeros = self.zeros(length, |zeros| zeros.count >= wanted);
        if zeros.count != wanted {
            let below = length - zeros.count;
            let above = below + zeros.cosets.last().map_or(0, Vec::len);
            return Err(Error::InvalidCode(format!(
                "no BCH code of length {length} has dimension {dimension}; the nearest have {below} and {above}"
            )));
        }
        Ok(self.code(length, spectrum, &zeros))
    }

    /// The code of length q^`degree` − 1 that is designed for this many `errors`.
    pub(crate) fn of_radius(&self, degree: u32, errors: usize) -> Result<CyclicCode> {
        if degree == 0 || errors == 0 {
            return Err(Error::InvalidCode("m and t must be at least 1".into()));
        }
        let Some(period) = self.primitive_length(degree) else {
            return Err(Error::TooLarge(format!(
                "a cyclic code has at most {LONGEST} positions, and m = {degree} gives more"
            )));
        };
        if let Some(named) = &self.splitting_field
            && named.largest() != period as u64
        {
            return Err(Error::InvalidCode(format!(
                "m = {degree} needs a splitting field of {} elements, not {}",
                period + 1,
                named.name()
            )));
        }
        let zeros = self.zeros(period, |zeros| zeros.consecutive >= 2 * errors);
        if zeros.count == period {
            return Err(Error::InvalidCode(format!(
                "no BCH code of length {period} corrects {errors} errors"
            )));
        }
        self.code_by_radius(period, &zeros)
    }

    /// The code of this `length` and `dimension`. If there is no cyclic one, it is a shortened code of length q^m − 1,
    /// provided that only one m fits.
    pub(crate) fn possibly_shortened(&self, length: usize, dimension: usize) -> Result<CyclicCode> {
        let wanted = root_count(length, dimension)?;
        let why_not = match self.of_dimension(length, dimension) {
            Ok(code) => return Ok(code),
            Err(error) => error,
        };
        // Such a name, as in BCH(32, 21), usually means a code with a parity bit added.
        if length > 2
            && length.is_power_of_two()
            && self.field.largest() == 1
            && self.of_dimension(length - 1, dimension).is_ok()
        {
            return Err(Error::InvalidCode(format!(
                "{why_not}; this is the size of bch:{},{dimension} with a parity bit added, which has no name here, and a \
                 shortened code would need its m and t",
                length - 1
            )));
        }
        let mut periods = (1..)
            .map_while(|m| Some((m, self.primitive_length(m)?)))
            .collect_vec();
        periods.retain(|&(_, period)| period >= length);
        if let Some(named) = &self.splitting_field {
            periods.retain(|&(_, period)| period as u64 == named.largest());
        } else if self.spectrum(length).is_ok() {
            // There are cyclic codes of this length, so a far longer code is not what is meant.
            periods.truncate(1);
        }
        let mut fits = Vec::new();
        for (degree, period) in periods.into_iter().filter(|&(_, period)| period > length) {
            let zeros = self.zeros(period, |zeros| zeros.count >= wanted);
            if zeros.count == wanted {
                fits.push((degree, period, zeros));
            }
        }
        match &fits[..] {
            [(_, period, zeros)] => self.code_by_radius(*period, zeros)?.shortened(length),
            [] if check_period(&self.field, length).is_ok() || length > LONGEST => Err(why_not),
            [] => Err(Error::InvalidCode(format!(
                "{why_not}, and no shortened BCH code has {wanted} parity symbols"
            ))),
            _ => {
                let names = fits
                    .iter()
                    .map(|(m, _, zeros)| format!("bch:m={m},t={}", zeros.consecutive / 2));
                Err(Error::InvalidCode(format!(
                    "several BCH codes have {wanted} parity symbols; shorten one of {} to the length {length}",
                    names.format(" and ")
                )))
            }
        }
    }

    /// q^`degree` − 1, unless that is too long.
    fn primitive_length(&self, degree: u32) -> Option<usize> {
        let size = self
            .field
            .characteristic()
            .checked_pow(degree.checked_mul(self.field.degree())?)?;
        usize::try_from(size - 1)
            .ok()
            .filter(|&length| length <= LONGEST)
    }

    fn spectrum(&self, period: usize) -> Result<Spectrum> {
        Spectrum::new(
            &self.field,
            period,
            self.splitting_field.as_ref(),
            self.roots.primitive,
        )
    }

    fn first_zero(&self, period: usize) -> usize {
        (self.roots.first % period as u64) as usize
    }

    /// Adds the cosets of consecutive exponents until they are `enough`.
    fn zeros(&self, period: usize, enough: impl Fn(&Zeros) -> bool) -> Zeros {
        let mut zeros = Zeros {
            cosets: Vec::new(),
            count: 0,
            consecutive: 0,
        };
        let mut is_zero = vec![false; period];
        for exponent in (self.first_zero(period)..).map(|i| i % period).take(period) {
            if !is_zero[exponent] {
                if enough(&zeros) {
                    break;
                }
                let coset = take_coset(&self.field, exponent, &mut is_zero);
                zeros.count += coset.len();
                zeros.cosets.push(coset);
            }
            zeros.consecutive += 1;
        }
        zeros
    }

    fn code(&self, period: usize, spectrum: Spectrum, zeros: &Zeros) -> CyclicCode {
        let spectrum = spectrum.with_cosets(&zeros.cosets, Some(self.first_zero(period)));
        CyclicCode::with_spectrum(self.field.clone(), period, period, spectrum)
    }

    fn code_by_radius(&self, period: usize, zeros: &Zeros) -> Result<CyclicCode> {
        check_root_count(zeros.count)?;
        Ok(CyclicCode {
            is_designed_by_radius: true,
            ..self.code(period, self.spectrum(period)?, zeros)
        })
    }
}
