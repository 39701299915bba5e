//! What a case's number decides: its family, field and order.

use std::sync::LazyLock;

use escalier::{AnyField, Order, Polynomial, PolynomialRing, Random, Units};
use itertools::Itertools;

use crate::family::Family;

/// Each field with its weight. The primes lie on both sides of the sizes at which F4 changes its
/// arithmetic, and the extensions cover each representation.
const FIELDS: [(&str, usize); 33] = [
    ("2", 6),
    ("3", 4),
    ("QQ", 8),
    ("7", 1),
    ("251", 1),
    ("32003", 2),
    ("65521", 1),
    ("65537", 1),
    ("1073741789", 1),
    ("2147483647", 1),
    ("2147483659", 1),
    ("4294967311", 1),
    ("9223372036854775783", 1),
    ("18446744069414584321", 1),
    ("2^128-159", 1),
    (
        "21888242871839275222246405745257275088548364400416034343698204186575808495617",
        1,
    ),
    ("2^521-1", 1),
    ("QQ(a)", 1),
    ("QQ(a,b)", 2),
    ("GF(3)(a,b)", 1),
    ("GF(32003)(a)", 1),
    ("QQ[a]/(a^2-2)", 1),
    ("QQ[a]/(3*a^3-a+1)", 1),
    ("ZZ", 2),
    ("ZZ/12", 1),
    ("ZZ/256", 1),
    ("GF(2^2, a^2+a+1)", 1),
    ("GF(3^2, a^2+1)", 1),
    ("GF(2^8, a^8+a^4+a^3+a+1)", 2),
    ("GF(2^20, a^20+a^3+1)", 1),
    ("GF(7^3, a^3+2)", 1),
    ("GF(32003^2, a^2+1)", 1),
    ("GF(2305843009213693951^2, a^2+1)", 1),
];

/// Each field with its name, as many times as its weight says.
static WEIGHTED_FIELDS: LazyLock<Vec<(&str, AnyField)>> = LazyLock::new(|| {
    let mut fields = Vec::new();
    for (name, weight) in FIELDS {
        let field = name.parse().expect("the table names fields");
        fields.extend(vec![(name, field); weight]);
    }
    fields
});

/// The weights of orders are small, so that ties are common.
const LARGEST_WEIGHT: usize = 4;

/// One of the choices, each with the same probability.
pub fn pick<'a, T>(choices: &'a [T], random: &mut Random) -> &'a T {
    &choices[random.below(choices.len() as u64) as usize]
}

/// A uniform integer from `low` to `high`, both included.
pub fn between(low: usize, high: usize, random: &mut Random) -> usize {
    low + random.below((high - low + 1) as u64) as usize
}

/// True with probability 1/`n`.
pub fn one_in(n: u64, random: &mut Random) -> bool {
    random.below(n) == 0
}

/// Everything about a case but its generators, whose type depends on the field.
pub struct Case {
    pub number: u64,
    pub family: Family,
    pub field_name: &'static str,
    pub field: &'static AnyField,
    pub variables: usize,
    pub order: OrderNames,
    /// What is left of the stream, from which the generators are drawn.
    pub random: Random,
}

impl Case {
    pub fn new(number: u64) -> Self {
        let mut random = Random::from_seed(number);
        Self::of_family(number, Family::draw(&mut random), random)
    }

    /// A case with few variables, for vectors.
    pub fn small(number: u64) -> Self {
        let family = if number.is_multiple_of(3) {
            Family::Square
        } else {
            Family::Sparse
        };
        Self::of_family(number, family, Random::from_seed(number))
    }

    fn of_family(number: u64, family: Family, mut random: Random) -> Self {
        let (field_name, field) = pick(&WEIGHTED_FIELDS, &mut random);
        let variables = family.draw_variable_count(&mut random);
        let order = OrderNames::draw(variables, &mut random);
        Self {
            number,
            family,
            field_name,
            field,
            variables,
            order,
            random,
        }
    }

    /// The ring and the generators, over the `base` that the case's field holds.
    pub fn system<R: Units>(&self, base: R) -> (PolynomialRing<R>, Vec<Polynomial<R>>) {
        let order: Order = self.order.ours.parse().expect("the case names an order");
        let ring = PolynomialRing::numbered(base, "x", self.variables, order)
            .expect("the order fits the variables");
        let generators = self.family.generators(&ring, &mut self.random.clone());
        (ring, generators)
    }
}

/// One order in two notations, so that Singular's does not come from the code under test.
pub struct OrderNames {
    pub ours: String,
    pub singular: String,
}

impl OrderNames {
    fn new(ours: impl Into<String>, singular: impl Into<String>) -> Self {
        Self {
            ours: ours.into(),
            singular: singular.into(),
        }
    }

    fn draw(variables: usize, random: &mut Random) -> Self {
        // These are the sizes of the two blocks, for the orders that have blocks.
        let first = between(1, variables.max(2) - 1, random);
        let rest = variables - first;
        let mut weights = |least| {
            (0..variables)
                .map(|_| between(least, LARGEST_WEIGHT, random))
                .join(",")
        };
        let positive = weights(1);
        let first_row = weights(0);
        let second_row = weights(0);
        // The last three kinds need at least two variables.
        let kinds = if rest == 0 { 7 } else { 10 };
        match random.below(kinds) {
            0 | 1 => Self::new("grevlex", "dp"),
            2 | 3 => Self::new("lex", "lp"),
            4 => Self::new("grlex", "Dp"),
            5 => Self::new(format!("weight:{positive}"), format!("a({positive}),dp")),
            6 => Self::new(
                format!("weight:{first_row}:lex"),
                format!("a({first_row}),lp"),
            ),
            7 => Self::new(format!("elim:{first}"), format!("dp({first}),dp({rest})")),
            8 => Self::new(
                format!("block:lex/{first},grlex/{rest}"),
                format!("lp({first}),Dp({rest})"),
            ),
            _ => {
                let unit_row = |i| (0..variables).map(|j| u8::from(i == j)).join(",");
                let identity = (0..variables).map(unit_row).join(";");
                Self::new(
                    format!("matrix:{first_row};{second_row};{identity}"),
                    format!("a({first_row}),a({second_row}),lp"),
                )
            }
        }
    }

    /// Singular's notation with the size of its last block, so that further blocks may follow.
    pub fn singular_with_sizes(&self, variables: usize) -> String {
        if self.singular.ends_with(')') {
            self.singular.clone()
        } else {
            format!("{}({variables})", self.singular)
        }
    }

    /// The name without its parameters, such as `weight`.
    pub fn kind(&self) -> &str {
        self.ours.split(':').next().unwrap_or_default()
    }
}
