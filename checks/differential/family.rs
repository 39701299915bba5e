//! The kinds of random system, each aimed at a part of the engine.

use escalier::{BigInt, Monomial, Polynomial, PolynomialRing, Random, Ring, Units};
use itertools::Itertools;

use crate::case::{between, one_in, pick};

/// The largest exponents that fit in 8, 16 and 32 bits, with and without a guard bit.
const EXPONENT_BOUNDARIES: [u32; 5] = [127, 255, 32767, 65535, Monomial::MAX_EXPONENT];

/// Numbers of variables around which a packed monomial or a divisibility mask takes another word.
const WIDTH_BOUNDARIES: [usize; 6] = [8, 16, 32, 64, 128, 199];

/// Over GF(2) a block holds 512 rows, and combinations are drawn only past two blocks.
const MANY_BINARY_ROWS: usize = 1500;

/// Over other fields the blocks are far smaller, so a redundant system needs fewer rows.
const MANY_ROWS: usize = 20;

/// The number of rows of a redundant system varies by this much, to fill blocks in different ways.
const ROW_SPREAD: usize = 150;

/// Small coefficients have this many bits, with the sign.
const SMALL_BITS: u64 = 3;

/// Large coefficients do not fit in a machine word.
const LARGE_BITS: u64 = 70;

/// Powers of an extension's generator stay below this exponent, which passes the order of GF(2^8).
const GENERATOR_POWERS: u64 = 300;

/// The same where powers grow: for a parameter, or the generator of a number field.
const GROWING_POWERS: u64 = 3;

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Family {
    /// A few short polynomials.
    Sparse,
    /// As many quadrics as variables, with a common zero.
    Square,
    /// Binomials and monomials, which have an engine of their own.
    Binomial,
    /// Up to 200 variables.
    Wide,
    /// Exponents next to a boundary of the packing.
    HighPowers,
    /// Enough dependent generators that F4 reduces random combinations of them.
    Redundant,
    /// Quadrics with the equations x² = x.
    Boolean,
}

impl Family {
    /// The ranges give the share of each family in percent.
    pub fn draw(random: &mut Random) -> Self {
        match random.below(100) {
            0..30 => Self::Sparse,
            30..45 => Self::Square,
            45..60 => Self::Binomial,
            60..70 => Self::Wide,
            70..88 => Self::HighPowers,
            88..94 => Self::Redundant,
            _ => Self::Boolean,
        }
    }

    pub fn draw_variable_count(self, random: &mut Random) -> usize {
        match self {
            Self::Sparse | Self::HighPowers => between(1, 4, random),
            Self::Square | Self::Redundant => between(2, 5, random),
            Self::Binomial | Self::Boolean => between(2, 7, random),
            Self::Wide if one_in(2, random) => between(9, 200, random),
            Self::Wide => pick(&WIDTH_BOUNDARIES, random) + between(0, 2, random) - 1,
        }
    }

    pub fn generators<F: Units>(
        self,
        ring: &PolynomialRing<F>,
        random: &mut Random,
    ) -> Vec<Polynomial<F>> {
        let all = (0..ring.variable_count()).collect_vec();
        let mut draw = Draw { ring, random };
        match self {
            Self::Sparse => draw.sparse(&all),
            Self::Square => draw.quadrics_with_zero(&all, all.len()),
            Self::Binomial => draw.binomials(&all),
            Self::Wide => draw.wide(&all),
            Self::HighPowers => draw.high_powers(&all),
            Self::Redundant => draw.redundant(&all),
            Self::Boolean => draw.boolean(&all),
        }
    }
}

/// Short vectors of this `rank`, with many zero entries. If they are to be homogeneous, all the entries of one vector
/// have one degree.
pub fn vectors<F: Units>(
    ring: &PolynomialRing<F>,
    rank: usize,
    is_homogeneous: bool,
    random: &mut Random,
) -> Vec<Vec<Polynomial<F>>> {
    let all = (0..ring.variable_count()).collect_vec();
    let count = between(1, rank + if is_homogeneous { 4 } else { 2 }, random);
    let mut draw = Draw { ring, random };
    let mut vector = || {
        let degree = between(1, if rank == 1 { 3 } else { 2 }, draw.random);
        let mut entry = || {
            let length = between(usize::from(rank == 1), 3, draw.random);
            let f = draw.polynomial(&all, degree, length);
            let raise = |(monomial, c): &(Monomial, F::Element)| {
                let mut exponents = monomial.to_vec();
                exponents[all.len() - 1] += degree as u32 - monomial.degree() as u32;
                (Monomial::new(&exponents), c.clone())
            };
            if is_homogeneous {
                draw.sum_of(f.terms().iter().map(raise))
            } else {
                f
            }
        };
        (0..rank).map(|_| entry()).collect()
    };
    (0..count).map(|_| vector()).collect()
}

/// Draws polynomials in the variables whose indices each method is given.
struct Draw<'a, F: Units> {
    ring: &'a PolynomialRing<F>,
    random: &'a mut Random,
}

impl<F: Units> Draw<'_, F> {
    /// An integer from −2^(`bits` − 1) up to 2^(`bits` − 1), as an element of the field.
    fn signed_integer(&mut self, bits: u64) -> F::Element {
        let unsigned = BigInt::from(self.random.bits(bits));
        let half = BigInt::from(1) << (bits - 1);
        self.ring.base().from_integer(&(unsigned - half))
    }

    /// Most coefficients are small, so that terms cancel by accident. One in sixteen is large, and
    /// one is a fraction. Half of them have a generator or a parameter, if the field has any.
    fn coefficient(&mut self) -> F::Element {
        let field = self.ring.base();
        let small = self.signed_integer(SMALL_BITS);
        let denominator = self.signed_integer(SMALL_BITS);
        let large = self.signed_integer(LARGE_BITS);
        let symbols = field.symbols();
        match self.random.below(16) {
            0 => large,
            1 => field.mul(
                &small,
                &field.unit_inverse(&denominator).unwrap_or(field.one()),
            ),
            8.. if !symbols.is_empty() => {
                let (_, symbol) = pick(&symbols, self.random);
                let bound = if field.bit_size(symbol) == 0 {
                    GENERATOR_POWERS
                } else {
                    GROWING_POWERS
                };
                field.add(&small, &field.pow(symbol, self.random.below(bound)))
            }
            _ => small,
        }
    }

    fn monomial(&mut self, variables: &[usize], most_degree: usize) -> Monomial {
        // The larger of two draws favours high degrees.
        let first_draw = between(0, most_degree, self.random);
        let second_draw = between(0, most_degree, self.random);
        let mut exponents = vec![0; self.ring.variable_count()];
        for _ in 0..first_draw.max(second_draw) {
            exponents[*pick(variables, self.random)] += 1;
        }
        Monomial::new(&exponents)
    }

    fn sum_of(&self, terms: impl IntoIterator<Item = (Monomial, F::Element)>) -> Polynomial<F> {
        self.ring
            .polynomial(terms)
            .expect("the terms are of this ring")
    }

    fn polynomial(&mut self, variables: &[usize], degree: usize, terms: usize) -> Polynomial<F> {
        let terms = (0..terms)
            .map(|_| (self.monomial(variables, degree), self.coefficient()))
            .collect_vec();
        self.sum_of(terms)
    }

    fn sparse(&mut self, variables: &[usize]) -> Vec<Polynomial<F>> {
        let count = between(2, variables.len().max(2), self.random);
        let degree = between(2, 4, self.random);
        let mut system = Vec::new();
        for _ in 0..count {
            let terms = between(2, 4, self.random);
            system.push(self.polynomial(variables, degree, terms));
        }
        // A common factor keeps the ideal from being the whole ring.
        if variables.len() == 1 || one_in(8, self.random) {
            let factor = self.polynomial(variables, 2, 3);
            for f in &mut system {
                *f = &*f * &factor;
            }
        }
        system
    }

    /// Quadrics that all vanish at one point, whose coordinates are 0 or 1.
    fn quadrics_with_zero(&mut self, variables: &[usize], count: usize) -> Vec<Polynomial<F>> {
        let field = self.ring.base();
        let point = (0..self.ring.variable_count())
            .map(|_| field.from_i64(self.random.below(2) as i64))
            .collect_vec();
        let terms = between(3, 10, self.random);
        let mut system = Vec::new();
        for _ in 0..count {
            let f = self.polynomial(variables, 2, terms);
            let value = f
                .evaluate(&point)
                .expect("the point has all the coordinates");
            system.push(f - self.ring.constant(value));
        }
        system
    }

    /// Most of these systems are pure, which means that each binomial is a difference of monomials.
    fn binomials(&mut self, variables: &[usize]) -> Vec<Polynomial<F>> {
        let field = self.ring.base();
        let is_pure = !one_in(4, self.random);
        let mut system = Vec::new();
        for _ in 0..between(2, 4, self.random) {
            let factor = if is_pure {
                field.one()
            } else {
                self.coefficient()
            };
            let first = (self.monomial(variables, 4), field.one());
            let second = (self.monomial(variables, 4), field.neg(&factor));
            system.push(self.sum_of([first, second]));
        }
        system
    }

    /// Three variables, which often include the last or lie one machine word of a mask apart.
    fn scattered(&mut self, variables: &[usize]) -> [usize; 3] {
        let first = *pick(variables, self.random);
        let second = *pick(variables, self.random);
        let third = *pick(variables, self.random);
        let a_word_further = (first + u64::BITS as usize) % variables.len();
        let last = variables.len() - 1;
        [
            first,
            *pick(&[second, a_word_further], self.random),
            *pick(&[third, last], self.random),
        ]
    }

    /// Small systems on scattered variables, and a few polynomials in any of the variables.
    fn wide(&mut self, variables: &[usize]) -> Vec<Polynomial<F>> {
        let mut system = Vec::new();
        for _ in 0..between(1, 3, self.random) {
            let chosen = self.scattered(variables);
            if one_in(3, self.random) {
                system.extend(self.binomials(&chosen));
            } else {
                system.extend(self.quadrics_with_zero(&chosen, 2));
            }
        }
        for _ in 0..between(0, 3, self.random) {
            system.push(self.polynomial(variables, 2, 4));
        }
        system
    }

    /// A small system after x ↦ x^k, or times x^k, so that its own exponents or those of its basis
    /// pass a boundary.
    fn high_powers(&mut self, variables: &[usize]) -> Vec<Polynomial<F>> {
        let small = if one_in(3, self.random) {
            self.binomials(variables)
        } else {
            self.sparse(variables)
        };
        let stretch = Stretch::draw(variables, self.random);
        let mut system = Vec::new();
        for f in small {
            let mut terms = Vec::new();
            for (monomial, coefficient) in f.terms() {
                // A term that would pass the largest exponent is left out.
                if let Some(stretched) = stretch.apply(monomial) {
                    terms.push((stretched, coefficient.clone()));
                }
            }
            system.push(self.sum_of(terms));
        }
        system
    }

    fn combination(&mut self, polynomials: &[Polynomial<F>]) -> Polynomial<F> {
        let mut sum = self.ring.zero();
        for f in polynomials {
            sum += f.scale(&self.coefficient());
        }
        sum
    }

    /// Combinations of all the quadrics but one, among which that one is hidden.
    fn redundant(&mut self, variables: &[usize]) -> Vec<Polynomial<F>> {
        let field = self.ring.base();
        let count = between(2, 2 * variables.len(), self.random);
        let mut quadrics = self.quadrics_with_zero(variables, count);
        let hidden = quadrics.remove(0);
        let is_binary = field.is_zero(&field.from_i64(2)) && field.generator().is_none();
        let least = if is_binary && one_in(4, self.random) {
            MANY_BINARY_ROWS
        } else {
            MANY_ROWS
        };
        let rows = between(least, least + ROW_SPREAD, self.random);
        let mut system = (0..rows).map(|_| self.combination(&quadrics)).collect_vec();
        system.insert(between(0, rows, self.random), hidden);
        system
    }

    fn boolean(&mut self, variables: &[usize]) -> Vec<Polynomial<F>> {
        let count = between(1, variables.len(), self.random);
        let idempotent = |&i: &usize| self.ring.variable(i).pow(2) - self.ring.variable(i);
        let mut system = variables.iter().map(idempotent).collect_vec();
        system.extend(self.quadrics_with_zero(variables, count));
        system
    }
}

/// The map that takes the exponent e of variable i to `scales[i]`·e + `shifts[i]`.
struct Stretch {
    scales: Vec<u32>,
    shifts: Vec<u32>,
}

impl Stretch {
    /// A map that takes some small exponents next to one of the [`EXPONENT_BOUNDARIES`].
    fn draw(variables: &[usize], random: &mut Random) -> Self {
        let boundary = *pick(&EXPONENT_BOUNDARIES, random);
        let is_scaled = one_in(2, random);
        let mut scales = vec![1; variables.len()];
        let mut shifts = vec![0; variables.len()];
        for _ in 0..between(1, variables.len(), random) {
            let variable = *pick(variables, random);
            // This is the exponent that lands at the boundary.
            let critical = between(1, 8, random) as u32;
            if is_scaled {
                scales[variable] = boundary / critical + random.below(2) as u32;
            } else {
                shifts[variable] = boundary + 1 - critical;
            }
        }
        Self { scales, shifts }
    }

    /// The image, unless it passes the largest exponent.
    fn apply(&self, monomial: &Monomial) -> Option<Monomial> {
        let mut exponents = Vec::new();
        for (i, exponent) in monomial.iter().enumerate() {
            let image = exponent
                .checked_mul(self.scales[i])?
                .checked_add(self.shifts[i])?;
            if image > Monomial::MAX_EXPONENT {
                return None;
            }
            exponents.push(image);
        }
        Some(Monomial::new(&exponents))
    }
}
