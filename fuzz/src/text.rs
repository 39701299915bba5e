//! Polynomials, systems, and the names of fields, orders and codes.

use std::sync::LazyLock;

use escalier::dynamic::{AnyPolynomial, AnyRing, AnyVector};
use escalier::read::{CodeDescription, Header, System};
use escalier::{AnyField, AnyModuleOrder, GaloisField, Grevlex, Options, Order};
use itertools::Itertools;

use crate::{choose, source};

/// A polynomial with a longer coefficient is not read back, which would take up all the time.
const MOST_DIGITS: usize = 3000;

fn is_short(f: &AnyPolynomial) -> bool {
    f.terms()
        .all(|(_, coefficient)| coefficient.len() <= MOST_DIGITS)
}

fn list_reads_back(field: &AnyField, names: &[&str], text: &str) {
    let ring = AnyRing::new(field, names, Grevlex.into()).unwrap();
    let single = ring.parse(text);
    let Ok(list) = ring.parse_ideal(text).map(|ideal| ideal.generators()) else {
        return;
    };
    if let Ok(single) = single
        && let [only] = &list[..]
    {
        assert_eq!(single, *only);
    }
    for f in list.iter().filter(|f| is_short(f)) {
        assert_eq!(ring.parse(&f.to_string()).unwrap(), *f);
    }
}

pub fn polynomial(bytes: &[u8]) {
    const NAMES: [&[&str]; 3] = [
        &["x", "y", "z"],
        &["x1", "x_2", "x[3]", "x", "e"],
        &["α", "b", "bc", "c'"],
    ];
    static FIELDS: LazyLock<[AnyField; 9]> = LazyLock::new(|| {
        [
            "QQ",
            "7",
            "GF(9)",
            "2^127-1",
            "QQ(a,t)",
            "GF(3)(a)",
            "QQ[a]/(a^3-2)",
            "ZZ",
            "ZZ/12",
        ]
        .map(|name| name.parse().unwrap())
    });
    let (names, bytes) = choose(&NAMES, bytes);
    let text = String::from_utf8_lossy(bytes);
    for field in &*FIELDS {
        list_reads_back(field, names, &text);
    }
}

fn vectors_read_back(system: System) {
    let read = |system: System| system.into_submodule(Order::default(), AnyModuleOrder::default());
    let Ok(submodule) = read(system) else {
        return;
    };
    let generators = submodule.generators().collect_vec();
    if !generators.iter().flat_map(AnyVector::entries).all(is_short) {
        return;
    }
    let text = submodule.module().ring.system_header() + &generators.iter().join(",\n");
    let again = read(System::read(source(text.as_bytes()), Header::default()).unwrap()).unwrap();
    assert_eq!(again.module(), submodule.module());
    assert_eq!(again.generators().collect_vec(), generators);
}

fn system_reads_back(system: System) {
    let Ok(ideal) = system.into_ideal(Order::default()) else {
        return;
    };
    let generators = ideal.generators();
    if !generators.iter().all(is_short) {
        return;
    }
    let text = ideal.ring().system_header() + &generators.iter().join(",\n");
    let again = System::read(source(text.as_bytes()), Header::default()).unwrap();
    let again = again.into_ideal(Order::default()).unwrap();
    assert_eq!(again.ring(), ideal.ring());
    assert_eq!(again.generators(), generators);
}

pub fn system(bytes: &[u8]) {
    let rationals = "QQ".parse().unwrap();
    for variables in [None, Some("x,y")] {
        for field in [None, Some(&rationals)] {
            for parameters in [None, Some("a")] {
                let header = Header::new(variables, field).with_parameters(parameters);
                if let Ok(system) = System::read(source(bytes), header) {
                    vectors_read_back(system.clone());
                    system_reads_back(system);
                }
            }
        }
    }
}

pub fn field(bytes: &[u8]) {
    if let Ok(field) = String::from_utf8_lossy(bytes).parse::<AnyField>() {
        assert_eq!(field.name().parse(), Ok(field));
    }
}

pub fn order(bytes: &[u8]) {
    let Ok(order) = String::from_utf8_lossy(bytes).parse::<Order>() else {
        return;
    };
    for count in (1..5).filter(|&count| order.validate(count).is_ok()) {
        let again: Order = order.name().parse().unwrap();
        assert_eq!(again.matrix(count), order.matrix(count));
        // Among the square-free monomials, 1 must be the least and no two may tie.
        let exponents = (0..count).map(|_| 0..2);
        let monomials = exponents.multi_cartesian_product().collect_vec();
        for monomial in &monomials[1..] {
            assert!(order.compare(monomial, &monomials[0]).is_gt());
        }
        for (a, b) in monomials.iter().tuple_combinations() {
            assert!(order.compare(a, b).is_ne());
        }
    }
}

/// Whether `name` may be that of a code which is within the limits, but would take up all the time.
fn is_slow_to_build(name: &str) -> bool {
    /// The length of these codes grows as a power of their parameter, or faster.
    const STEEP_FAMILIES: [&str; 3] = ["hermitian", "hamming", "rm"];
    let is_steep = STEEP_FAMILIES.iter().any(|family| name.starts_with(family));
    let slow = if is_steep { 5..=20 } else { 400..=1 << 20 };
    let mut numbers = name
        .split(|c: char| !c.is_ascii_digit())
        .flat_map(str::parse);
    numbers.any(|number: u32| slow.contains(&number))
}

pub fn code(bytes: &[u8]) {
    /// Longer codes are built but not used, to keep each run short.
    const LENGTH_BOUND: usize = 1000;
    static FIELDS: LazyLock<[Option<GaloisField>; 5]> =
        LazyLock::new(|| ["", "3", "GF(4)", "929", "GF(2^64)"].map(|name| name.parse().ok()));
    let (field, bytes) = choose(&*FIELDS, bytes);
    let name = String::from_utf8_lossy(bytes);
    if is_slow_to_build(&name) {
        return;
    }
    let mut description = CodeDescription::new(&name);
    description.field = field.clone();
    // A name that ends in a file gets this table in its place, so no file is opened.
    if matches!(description.file(), Ok(Some(_))) {
        description.table = Some(vec![vec![1, 2, 3]]);
        description.splitting_field = field.clone();
    }
    let Ok(code) = description.build(&|_| {}, &Options::new()) else {
        return;
    };
    if code.length() < LENGTH_BOUND {
        assert!(code.contains(&code.encode(&vec![1; code.dimension()]).unwrap()));
    }
}
