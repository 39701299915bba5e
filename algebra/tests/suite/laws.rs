//! The algebraic laws, on random elements of every ring and field.

use escalier_algebra::univariate::UnivariateRing;
use escalier_algebra::*;

use crate::support::*;

fn ring_laws<R: Ring>(r: &R, mut sample: impl FnMut(&mut Random) -> R::Element) {
    let mut random = Random::from_seed(1);
    for round in 0..60 {
        let [a, b, c] = std::array::from_fn(|_| sample(&mut random));
        assert!(
            [r.add(&a, &b), r.neg(&a), r.mul(&a, &b)]
                .iter()
                .all(|x| r.is_element(x))
        );
        assert_eq!(r.add(&a, &b), r.add(&b, &a));
        assert_eq!(r.mul(&a, &b), r.mul(&b, &a));
        assert_eq!(r.add(&r.add(&a, &b), &c), r.add(&a, &r.add(&b, &c)));
        assert_eq!(r.mul(&r.mul(&a, &b), &c), r.mul(&a, &r.mul(&b, &c)));
        assert_eq!(
            r.mul(&a, &r.add(&b, &c)),
            r.add(&r.mul(&a, &b), &r.mul(&a, &c))
        );
        assert_eq!(
            [r.add(&a, &r.zero()), r.mul(&a, &r.one())],
            [a.clone(), a.clone()]
        );
        assert!(r.is_zero(&r.add(&a, &r.neg(&a))));
        assert_eq!(r.add(&r.sub(&a, &b), &b), a);
        assert_eq!(r.pow(&a, 3), r.mul(&a, &r.mul(&a, &a)));
        assert_eq!(r.pow_big(&a, &3u8.into()), r.pow(&a, 3));
        let m = random.word() as i64;
        let n = random.word() as i64;
        assert_eq!(
            r.from_integer(&(BigInt::from(m).pow(3) * n)),
            r.mul(&r.pow(&r.from_i64(m), 3), &r.from_i64(n))
        );
        // These lengths lie on both sides of each vector width.
        bulk_laws(r, &c, 3 * round, || sample(&mut random));
    }
}

/// The operations on rows agree with those on their entries. Each sum starts from `start`.
fn bulk_laws<R: Ring>(
    r: &R,
    start: &R::Element,
    length: usize,
    mut sample: impl FnMut() -> R::Element,
) {
    let rows: Vec<_> = (0..5 * length).map(|_| sample()).collect();
    let factors: Vec<_> = (0..5).map(|_| sample()).collect();
    let sum_of_rows = |count: usize| {
        let mut sum = vec![start.clone(); length];
        for i in 0..count {
            for j in 0..length {
                sum[j] = r.add(&sum[j], &r.mul(&factors[i], &rows[i * length + j]));
            }
        }
        sum
    };

    let mut single = vec![start.clone(); length];
    r.add_multiple(&mut single, &factors[0], &rows);
    assert_eq!(single, sum_of_rows(1));

    let mut combined = vec![start.clone(); length];
    r.add_combination(&mut combined, &factors, &rows);
    assert_eq!(combined, sum_of_rows(5));

    let dot = (0..length).fold(r.zero(), |sum, j| {
        r.add(&sum, &r.mul(&rows[j], &rows[length + j]))
    });
    assert_eq!(r.dot(&rows[..length], &rows[length..]), dot);
}

fn field_laws<F: Field>(f: &F, mut sample: impl FnMut(&mut Random) -> F::Element) {
    ring_laws(f, &mut sample);
    assert_eq!(f.inverse(&f.zero()), None);
    let mut random = Random::from_seed(2);
    for a in (0..40)
        .map(|_| sample(&mut random))
        .filter(|a| !f.is_zero(a))
    {
        assert!(f.is_one(&f.mul(&a, &f.inverse(&a).unwrap())));
    }
}

pub fn finite_field_laws<F: FiniteField>(f: &F) {
    // The largest element is drawn often, since it brings delayed reductions closest to overflow.
    field_laws(f, |random| {
        if random.below(3) == 0 {
            f.element(&(f.size() - 1u8))
        } else {
            f.random_element(random)
        }
    });
    let a = f.random_element(&mut Random::from_seed(3));
    assert_eq!(f.pow_big(&a, &f.size()), a);
    assert_eq!(f.element(&f.index(&a)), a);
    assert!(f.is_zero(&f.from_integer(&f.characteristic_big().into())));
}

fn euclidean_laws<R: EuclideanDomain>(r: &R, mut sample: impl FnMut(&mut Random) -> R::Element) {
    ring_laws(r, &mut sample);
    let mut random = Random::from_seed(4);
    for _ in 0..200 {
        let [a, b, c, x] = std::array::from_fn(|_| sample(&mut random));
        let a = r.mul(&a, &c);
        let b = r.mul(&b, &c);
        let (quotient, remainder) = r.div_rem(&x, &b);
        assert_eq!(r.add(&r.mul(&quotient, &b), &remainder), x);
        let row = r.extended_gcd(&a, &b);
        assert_eq!(row.remainder, r.gcd(&a, &b));
        assert_eq!(r.add(&r.mul(&row.s, &a), &r.mul(&row.t, &b)), row.remainder);
        assert!(r.is_zero(&r.rem(&a, &row.remainder)) && r.is_zero(&r.rem(&b, &row.remainder)));
        let (solution, modulus) = r
            .chinese_remainder([(r.rem(&x, &a), a.clone()), (r.rem(&x, &b), b.clone())])
            .unwrap();
        assert_eq!(
            (&solution, &modulus),
            (&r.rem(&x, &modulus), &r.lcm(&a, &b))
        );
    }
}

fn integer(random: &mut Random) -> BigInt {
    let bits = random.below(300);
    BigInt::from(random.bits(bits)) - BigInt::from(random.bits(bits))
}

#[test]
fn integers_residues_and_rationals() {
    euclidean_laws(&Integers, integer);
    let residues = IntegersMod::modulo(Integers, BigInt::from(10).pow(30));
    ring_laws(&residues, |random| residues.class(&integer(random)));
    field_laws(&Rationals, |random| {
        BigRational::new(integer(random), (random.word() | 1).into())
    });
    assert_eq!(
        Integers.chinese_remainder([(1.into(), 4.into()), (2.into(), 6.into())]),
        None
    );
}

#[test]
fn finite_fields() {
    for name in [
        "2",
        "3",
        "65521",
        "2147483647",
        "4294967311",
        "9223372036854775783",
        "2^64-2^32+1",
        "2^64-59",
        "GF(4)",
        "GF(2^8)",
        "GF(2^17)",
        "GF(2^64)",
        "GF(9)",
        "GF(5^9)",
        "GF(3^40)",
        "GF(1073741789^2)",
        "GF(4294967291^2)",
    ] {
        finite_field_laws(&field(name));
    }
    finite_field_laws(&ByteField::new(&BinaryField::new(5).unwrap()).unwrap());
    finite_field_laws(&ExtensionField::with_degree(2147483647, 3).unwrap());
}

/// The primes lie at both ends of their numbers of words.
#[test]
fn large_prime_fields_agree_with_integers() {
    for name in [
        "2^64+13",
        "2^128-159",
        "2^192-2^64-1",
        "2^255-19",
        "2^256-189",
        "2^256+297",
        "2^384-317",
        "2^521-1",
        "2^1279-1",
    ] {
        let field = large_prime(name);
        finite_field_laws(&field);
        assert_eq!(field.characteristic(), 0);
        let mut random = Random::from_seed(1);
        for _ in 0..50 {
            let [a, b] = [(); 2].map(|()| random.below_big(&field.size()));
            let product = field.mul(&field.element(&a), &field.element(&b));
            assert_eq!(field.index(&product), a * b % field.size());
        }
    }
}

fn quotient_of_sums<F: Field>(field: &F, random: &mut Random) -> F::Element {
    let [a, b, c, d] = [(); 4].map(|()| coefficient(field, random));
    let numerator = field.add(&field.mul(&a, &b), &c);
    field.div(&numerator, &d).unwrap_or(numerator)
}

#[test]
fn number_fields_and_rational_functions() {
    for modulus in ["a^2 - 2", "3a^3 - a/2 + 1", "a - 5"] {
        let field = number_field(modulus);
        field_laws(&field, |random| quotient_of_sums(&field, random));
    }
    for name in ["QQ(a,b)", "GF(2)(s,t)", "GF(32003)(t)"] {
        let field = function_field(name);
        // Long sums of fractions would swell, so most elements are polynomials.
        field_laws(&field, |random| match random.below(40) {
            0 => quotient_of_sums(&field, random),
            _ => coefficient(&field, random),
        });
        let mut random = Random::from_seed(5);
        for _ in 0..100 {
            let [a, b, c] = [(); 3].map(|()| quotient_of_sums(&field, &mut random));
            assert_eq!(
                field.mul(&a, &field.add(&b, &c)),
                field.add(&field.mul(&a, &b), &field.mul(&c, &a))
            );
        }
    }
}

#[test]
fn polynomial_rings_and_their_quotients() {
    let univariate = UnivariateRing::new(field("7"), "x");
    euclidean_laws(&univariate, |random| {
        univariate.polynomial(
            (0..random.below(7))
                .map(|_| random.below(7))
                .collect::<Vec<_>>(),
        )
    });
    let plane = ring(field("5"), "x,y", "grlex");
    ring_laws(&plane, |random| polynomial(&plane, 2, 2, random));
    let quotient = Quotient::new(
        plane
            .parse_ideal("x^2 - y, y^2 - x*y + 1")
            .unwrap()
            .groebner_basis()
            .unwrap(),
    );
    ring_laws(&quotient, |random| {
        quotient.class(&polynomial(&plane, 2, 2, random))
    });
}

#[test]
fn default_moduli_are_the_published_conway_polynomials() {
    let binary = [
        0x7, 0xb, 0x13, 0x25, 0x5b, 0x83, 0x11d, 0x211, 0x46f, 0x805, 0x10eb, 0x201b, 0x40a9,
        0x8035, 0x1002d,
    ];
    for (degree, bits) in (2..).zip(binary) {
        assert_eq!(BinaryField::new(degree), BinaryField::with_modulus(bits));
    }
    for (size, modulus) in [
        ("3^2", "a^2+2a+2"),
        ("3^6", "a^6+2a^4+a^2+2a+2"),
        ("5^4", "a^4+4a^2+4a+2"),
        ("251^2", "a^2+242a+6"),
    ] {
        assert_eq!(
            field(&format!("GF({size})")),
            field(&format!("GF({size}, {modulus})"))
        );
    }
}

#[test]
fn embeddings_are_homomorphisms() {
    for (small, large) in [("GF(4)", "GF(2^6)"), ("GF(9)", "GF(3^4)"), ("5", "GF(25)")] {
        let small = field(small);
        let large = field(large);
        let embedding = Embedding::new(small.clone(), large.clone()).unwrap();
        for (a, b) in itertools::iproduct!(0..=small.largest(), 0..=small.largest()) {
            let image = large.add(
                &large.mul(&embedding.embed(a), &embedding.embed(b)),
                &embedding.embed(a),
            );
            assert_eq!(
                embedding.restrict(image),
                Some(small.add(&small.mul(&a, &b), &a))
            );
        }
        assert_eq!(
            (0..=large.largest())
                .filter_map(|b| embedding.restrict(b))
                .count() as u64,
            small.largest() + 1
        );
    }
}

#[test]
fn matrices() {
    let f = field("5");
    let mut random = Random::from_seed(5);
    for _ in 0..100 {
        let [a, b] =
            std::array::from_fn(|_| Matrix::from_fn(f.clone(), 4, 4, |_, _| random.below(5)));
        let determinant = a.determinant().unwrap();
        assert_eq!(
            a.product(&b).unwrap().determinant().unwrap(),
            f.mul(&determinant, &b.determinant().unwrap())
        );
        assert_eq!(
            a.inverse().map(|inverse| inverse.product(&a).unwrap()),
            (determinant != 0).then(|| Matrix::identity(f.clone(), 4))
        );
        assert_eq!(a.rank() + a.kernel().rank(), 4);
        assert!(a.kernel().rows().all(|v| a.apply(v).unwrap() == [0; 4]));
        let target = a.apply(b.row(0)).unwrap();
        assert_eq!(
            a.apply(&a.solve(&target).unwrap().unwrap()).unwrap(),
            target
        );
    }
    assert!(matches!(
        Matrix::new(f, [vec![1, 2], vec![3]]),
        Err(Error::ShapeMismatch(_))
    ));
}

#[test]
fn sums_by_table_are_sums_of_digits() {
    for f in ["GF(9)", "GF(27)", "GF(49)"].map(field) {
        for (a, b) in itertools::iproduct!(0..=f.largest(), 0..=f.largest()) {
            assert!(
                f.digits(f.add(&a, &b)).eq(f
                    .digits(a)
                    .zip(f.digits(b))
                    .map(|(x, y)| (x + y) % f.characteristic()))
            );
        }
    }
}

#[test]
fn values_outside_the_field_are_refused() {
    for f in ["7", "GF(8)", "GF(9)"].map(field) {
        let ring = ring(f.clone(), "x", "lex");
        let outside = f.largest() + 1;
        let refusals = [
            ring.polynomial([([1].into(), outside)]).err(),
            ring.variable(0).evaluate(&[outside]).err(),
            ring.ideal_of_points(&[vec![outside]], &options()).err(),
            Matrix::new(f.clone(), [[0, outside]]).err(),
            Matrix::identity(f.clone(), 1).solve(&[outside]).err(),
        ];
        assert!(
            refusals
                .iter()
                .all(|error| matches!(error, Some(Error::InvalidArgument(_)))),
            "{refusals:?}"
        );
    }
    assert!(!Rationals.is_element(&BigRational::new_raw(2.into(), 4.into())));
}
