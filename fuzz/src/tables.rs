//! Words, points, arrays, matrices and 4ti2's files.

use std::sync::LazyLock;

use escalier::coding::Packing;
use escalier::read::{self, IntegerMatrix, Words};
use escalier::{AnyField, GaloisField, Lex, Options, Rationals, Ring, write};
use itertools::Itertools;

use crate::{choose, source};

static FIELDS: LazyLock<[GaloisField; 4]> =
    LazyLock::new(|| ["2", "7", "GF(16)", "GF(3^2)"].map(|name| name.parse().unwrap()));

/// The ideal of points is computed only up to this many coordinates in all, to keep each run short.
const MOST_COORDINATES: usize = 24;

pub fn words(bytes: &[u8]) {
    let (field, bytes) = choose(&*FIELDS, bytes);
    let mut words = Words::new(source(bytes), field.clone());
    while let Ok(Some(word)) = words.next_received() {
        assert!(word.iter().flatten().all(|symbol| field.is_element(symbol)));
    }
    let packing = Packing::new(field.clone());
    let mut words = Words::hexadecimal(source(bytes), packing.clone());
    while let Ok(Some(word)) = words.next_word() {
        let text = packing.hexadecimal(&word).unwrap();
        let mut again = Words::hexadecimal(source(text.as_bytes()), packing.clone());
        assert_eq!(again.next_word().unwrap().unwrap_or_default(), word);
    }
    let mut triples = Words::new(source(bytes), field.clone()).with_length(3);
    while let Ok(Some(values)) = triples.next_reals() {
        assert!(values.len() == 3 && values.iter().all(|value| value.is_finite()));
    }
    check_points(bytes, &AnyField::Galois(field.clone()));

    // A rectangle of points is also an array.
    let rationals = AnyField::Rationals(Rationals);
    let array = read::array(source(bytes), &rationals);
    if read::points(source(bytes), &rationals).is_ok() && !bytes.contains(&b'\t') {
        assert!(array.is_ok());
    }
}

/// The ideal of n distinct points has degree n, so this checks that repeats were dropped.
fn check_points(bytes: &[u8], field: &AnyField) {
    let Ok(points) = read::points(source(bytes), field) else {
        return;
    };
    if points.count() * points.dimension() <= MOST_COORDINATES {
        let options = Options::new();
        let basis = points.ideal(Lex.into(), &options).unwrap();
        let series = basis.hilbert_series(&options).unwrap();
        assert_eq!(series.degree(), points.count().into());
    }
}

pub fn matrix(bytes: &[u8]) {
    let (field, bytes) = choose(&*FIELDS, bytes);
    let Ok(matrix) = read::matrix(source(bytes), field) else {
        return;
    };
    // A single column of two-digit symbols would be read as symbols run together.
    if matrix.column_count() > 1 && matrix.row_count() > 0 {
        let text = matrix.rows().map(|row| row.iter().format(" ")).join("\n");
        let again = read::matrix(source(text.as_bytes()), field).unwrap();
        assert_eq!(again, matrix);
    }
}

pub fn project(bytes: &[u8]) {
    let Ok(matrix) = IntegerMatrix::read(source(bytes)) else {
        return;
    };
    let mut text = Vec::new();
    write::integer_matrix(matrix.columns, &matrix.rows, &mut text).unwrap();
    assert_eq!(IntegerMatrix::read(source(&text)).unwrap(), matrix);
}
