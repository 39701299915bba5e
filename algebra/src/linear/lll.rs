//! Reduction of a lattice with small entries to a basis of short vectors.
//!
//! The rows are exact, so they always span the same lattice. Their Gram–Schmidt coordinates are floating-point
//! numbers, which steer the reduction and are computed afresh before anything is concluded from them.
//!
//! References: Lenstra, Lenstra and Lovász, "Factoring polynomials with rational coefficients" (1982); Schnorr
//! and Euchner, "Lattice basis reduction" (1994).

use crate::error::{Error, Result};
use crate::options::Options;

/// Two rows are exchanged if that shrinks the first one's squared height to less than this share.
const LOVASZ_FACTOR: f64 = 0.9;

/// A row is shortened by another if their Gram–Schmidt coefficient exceeds this. Exact arithmetic has 1/2.
const LARGEST_COEFFICIENT: f64 = 0.55;

/// A basis that is not reduced after this many passes is beyond the precision of the coordinates.
const MOST_PASSES: usize = 50;

/// Reduces linearly independent `rows`, and returns the squared distance of each from the span of those before.
pub(crate) fn reduce(rows: &mut [Vec<i64>], options: &Options) -> Result<Vec<f64>> {
    reduce_scaled(rows, &vec![1.0; rows.first().map_or(0, Vec::len)], options)
}

/// The same, where each entry is measured times its scale. Entries past the `scales` are not measured.
pub(crate) fn reduce_scaled(
    rows: &mut [Vec<i64>],
    scales: &[f64],
    options: &Options,
) -> Result<Vec<f64>> {
    for _ in 0..MOST_PASSES {
        let mut basis = Basis {
            coordinates: gram_schmidt(rows, scales, options)?,
            rows,
            has_changed: false,
        };
        basis.reduce(options)?;
        if !basis.has_changed {
            let heights = basis.coordinates.iter().enumerate();
            return Ok(heights.map(|(i, row)| row[i] * row[i]).collect());
        }
    }
    Err(Error::TooLarge(format!(
        "a lattice of dimension {} is beyond the precision of its reduction",
        rows.len()
    )))
}

/// The coordinates of the `rows` in the orthonormal basis that they give. Row i has none after the i-th.
fn gram_schmidt(rows: &[Vec<i64>], scales: &[f64], options: &Options) -> Result<Vec<Vec<f64>>> {
    let mut directions: Vec<Vec<f64>> = Vec::new();
    let mut coordinates = vec![vec![0.0; rows.len()]; rows.len()];
    for (i, row) in rows.iter().enumerate() {
        options.check()?;
        let mut rest: Vec<f64> = row
            .iter()
            .zip(scales)
            .map(|(&entry, scale)| entry as f64 * scale)
            .collect();
        for (coordinate, direction) in coordinates[i].iter_mut().zip(&directions) {
            *coordinate = dot(&rest, direction);
            subtract_multiple(&mut rest, *coordinate, direction);
        }
        let height = dot(&rest, &rest).sqrt();
        coordinates[i][i] = height;
        directions.push(rest.iter().map(|entry| entry / height).collect());
    }
    Ok(coordinates)
}

fn dot(a: &[f64], b: &[f64]) -> f64 {
    a.iter().zip(b).map(|(x, y)| x * y).sum()
}

fn subtract_multiple(target: &mut [f64], factor: f64, source: &[f64]) {
    for (x, y) in target.iter_mut().zip(source) {
        *x -= factor * y;
    }
}

struct Basis<'a> {
    rows: &'a mut [Vec<i64>],
    coordinates: Vec<Vec<f64>>,
    has_changed: bool,
}

impl Basis<'_> {
    fn reduce(&mut self, options: &Options) -> Result<()> {
        let mut k = 1;
        while k < self.rows.len() {
            options.check()?;
            self.shorten(k, k - 1);
            let row = &self.coordinates[k];
            let exchanged_height = row[k - 1].powi(2) + row[k].powi(2);
            if exchanged_height < LOVASZ_FACTOR * self.coordinates[k - 1][k - 1].powi(2) {
                self.exchange(k);
                k = (k - 1).max(1);
            } else {
                (0..k - 1).rev().for_each(|j| self.shorten(k, j));
                k += 1;
            }
        }
        Ok(())
    }

    /// Subtracts the nearest multiple of the earlier row `j` from row `k`.
    fn shorten(&mut self, k: usize, j: usize) {
        let (earlier, later) = self.coordinates.split_at_mut(k);
        if later[0][j].abs() <= LARGEST_COEFFICIENT * earlier[j][j].abs() {
            return;
        }
        let multiple = (later[0][j] / earlier[j][j]).round();
        subtract_multiple(&mut later[0], multiple, &earlier[j][..=j]);
        let (earlier, later) = self.rows.split_at_mut(k);
        // An entry may overflow on the way, but it ends small, and is right modulo 2^64.
        for (x, y) in later[0].iter_mut().zip(&earlier[j]) {
            *x = x.wrapping_sub(y.wrapping_mul(multiple as i64));
        }
        self.has_changed = true;
    }

    /// Exchanges row `k` with the one before. A Givens rotation makes the coordinates triangular again.
    fn exchange(&mut self, k: usize) {
        self.rows.swap(k - 1, k);
        self.coordinates.swap(k - 1, k);
        let along = self.coordinates[k - 1][k - 1];
        let across = self.coordinates[k - 1][k];
        let length = (along * along + across * across).sqrt();
        let cosine = along / length;
        let sine = across / length;
        for row in &mut self.coordinates[k - 1..] {
            let rotated = cosine * row[k - 1] + sine * row[k];
            row[k] = cosine * row[k] - sine * row[k - 1];
            row[k - 1] = rotated;
        }
        self.coordinates[k - 1][k] = 0.0;
        self.has_changed = true;
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn finds_the_minimal_polynomial_of_a_number() {
        let number = 2f64.sqrt() + 3f64.sqrt();
        let row = |i: i32| {
            let scaled_power = (1e10 * number.powi(i)).round() as i64;
            (0..5)
                .map(|j| i64::from(i == j))
                .chain([scaled_power])
                .collect()
        };
        let mut rows: Vec<Vec<i64>> = (0..5).map(row).collect();
        reduce(&mut rows, &Options::new()).unwrap();
        let relation: Vec<i64> = rows[0][..5].iter().map(|c| c * rows[0][0]).collect();
        assert_eq!(relation, [1, 0, -10, 0, 1]);
    }
}
