//! Factors of a polynomial in x and z over a finite field, from its coprime *local* factors at z = 1.
//!
//! By Hensel's lemma those extend to monic factors over the power series in t = z − 1, one power of t at a time.
//! For a true factor g, the quotient f·g′/g is a polynomial in t of no higher degree than f. It is additive in g,
//! so linear algebra tells which local factors belong together.
//!
//! References: Belabas, van Hoeij, Klüners and Steel, "Factoring polynomials over global fields" (2009); Lecerf,
//! "New recombination algorithms for bivariate polynomial factorization based on Hensel lifting" (2010).

use itertools::Itertools;

use crate::error::Result;
use crate::linear::Matrix;
use crate::options::Options;
use crate::random::Random;
use crate::ring::{EuclideanDomain, FiniteField, Ring};
use crate::sort;
use crate::univariate::{Univariate, UnivariateRing};

pub(super) type Poly<F> = Univariate<<F as Ring>::Element>;

/// The coefficient of each power of x, from the constant one up. The last is not zero.
pub(super) type Bivariate<F> = Vec<Poly<F>>;

/// At first, this many powers of t that must vanish tell the true factors.
const FIRST_EXCESS: usize = 2;

pub(super) struct Plane<'a, F: FiniteField> {
    ring: &'a UnivariateRing<F>,
    /// The polynomial in x and t, without any factor in t alone.
    f: Bivariate<F>,
    /// Its degree in t.
    degree: usize,
    options: &'a Options,
}

/// A monic polynomial in x over the series in t. The coefficients of each power of t follow those of the last.
struct Series<E> {
    width: usize,
    entries: Vec<E>,
}

impl<E: Clone> Series<E> {
    fn new<F: Ring<Element = E>>(field: &F, first: &Univariate<E>, precision: usize) -> Self {
        let width = first.coefficients().len();
        let mut entries = first.coefficients().to_vec();
        entries.resize(width * precision, field.zero());
        Self { width, entries }
    }

    fn row(&self, power: usize) -> &[E] {
        &self.entries[power * self.width..][..self.width]
    }

    fn row_mut(&mut self, power: usize) -> &mut [E] {
        &mut self.entries[power * self.width..][..self.width]
    }

    /// The series by which this power of x is multiplied.
    fn column(&self, power: usize) -> impl Iterator<Item = E> {
        self.entries[power..].iter().step_by(self.width).cloned()
    }
}

impl<'a, F: FiniteField> Plane<'a, F> {
    /// The polynomial `f` in x and z, unless its degree in x drops at z = 1.
    pub(super) fn new(
        ring: &'a UnivariateRing<F>,
        f: Bivariate<F>,
        options: &'a Options,
    ) -> Result<Option<Self>> {
        let one = ring.base().one();
        if ring.base().is_zero(&ring.evaluate(&f[f.len() - 1], &one)) {
            return Ok(None);
        }
        let f = primitive_part(ring, f, options)?;
        let f: Bivariate<F> = f
            .iter()
            .map(|c| ring.shift(c, &one, options))
            .try_collect()?;
        Ok(Some(Self {
            ring,
            degree: degree_in_t::<F>(&f),
            f,
            options,
        }))
    }

    /// The factors in x and z that these monic `local` factors extend to, if they are all polynomials.
    pub(super) fn factors(&self, local: &[Poly<F>]) -> Result<Option<Vec<Bivariate<F>>>> {
        match self.lift(local, self.degree + 1)? {
            Some(lifted) => self.polynomials(&lifted),
            None => Ok(None),
        }
    }

    /// The same, once they are `lifted` beyond the degree.
    fn polynomials(&self, lifted: &[Series<F::Element>]) -> Result<Option<Vec<Bivariate<F>>>> {
        let ring = self.ring;
        let precision = self.degree + 1;
        let lead = &self.f[self.f.len() - 1];
        let mut factors = Vec::new();
        for series in lifted {
            let times_lead = |power| {
                ring.series_product(&ring.polynomial(series.column(power)), lead, precision)
            };
            factors.push(primitive_part(
                ring,
                (0..series.width).map(times_lead).collect(),
                self.options,
            )?);
        }
        // The product is congruent to a multiple of f, so with this degree it is equal to one.
        if factors.iter().map(degree_in_t::<F>).sum::<usize>() != self.degree {
            return Ok(None);
        }
        let minus_one = ring.base().from_i64(-1);
        for c in factors.iter_mut().flatten() {
            *c = ring.shift(c, &minus_one, self.options)?;
        }
        Ok(Some(factors))
    }

    /// The products of the coprime `local` factors that extend to polynomials, as many as there can be.
    pub(super) fn combine(
        &self,
        mut local: Vec<Poly<F>>,
        random: &mut Random,
    ) -> Result<Vec<Poly<F>>> {
        let mut excess = FIRST_EXCESS;
        while local.len() > 1 {
            // The products that are lifted are then long, which suits the vector kernels.
            sort::by(&mut local, |g, h| h.degree().cmp(&g.degree()));
            let lifted = self
                .lift(&local, self.degree + 1 + excess)?
                .expect("they are coprime");
            if self.polynomials(&lifted)?.is_some() {
                break;
            }
            let kernel = self.conditions(&lifted, excess, random)?.kernel();
            // Local factors that no solution tells apart lie in one true factor.
            let mut classes: Vec<(&[F::Element], Poly<F>)> = Vec::new();
            let columns = kernel.transpose();
            for (column, factor) in columns.rows().zip(local) {
                match classes.iter_mut().find(|(other, _)| *other == column) {
                    Some((_, product)) => *product = self.ring.mul(product, &factor),
                    None => classes.push((column, factor)),
                }
            }
            local = classes.into_iter().map(|(_, product)| product).collect();
            excess *= 2;
        }
        Ok(local)
    }

    /// For each of the `lifted` factors g, a column with the terms of f·g′/g above the degree, at random values of x.
    fn conditions(
        &self,
        lifted: &[Series<F::Element>],
        excess: usize,
        random: &mut Random,
    ) -> Result<Matrix<F>> {
        let ring = self.ring;
        let field = ring.base();
        let precision = self.degree + 1 + excess;
        let mut columns = vec![Vec::new(); lifted.len()];
        while columns[0].len() < lifted.len() * excess {
            let x = field.random_element(random);
            let at_x = |g: &Series<_>, operator: &dyn Fn(Poly<F>) -> Poly<F>| {
                let rows = (0..precision).map(|k| ring.polynomial(g.row(k).to_vec()));
                ring.polynomial(rows.map(|row| ring.evaluate(&operator(row), &x)))
            };
            let f = self
                .f
                .iter()
                .rev()
                .fold(ring.zero(), |high, c| ring.add(&ring.scale(&high, &x), c));
            self.options.check()?;
            if f.coefficients().first().is_none_or(|c| field.is_zero(c)) {
                continue;
            }
            for (column, g) in columns.iter_mut().zip(lifted) {
                let numerator =
                    ring.series_product(&f, &at_x(g, &|row| ring.derivative(&row)), precision);
                let quotient = ring.series_quotient(
                    &numerator,
                    &at_x(g, &|row| row),
                    precision,
                    self.options,
                )?;
                let length = column.len() + excess;
                column.extend(
                    quotient
                        .coefficients()
                        .iter()
                        .skip(self.degree + 1)
                        .cloned(),
                );
                column.resize(length, field.zero());
            }
        }
        Ok(Matrix::new(field.clone(), columns)?.transpose())
    }

    /// The monic factors modulo t^`precision`, unless the `local` ones are not coprime factors.
    fn lift(&self, local: &[Poly<F>], precision: usize) -> Result<Option<Vec<Series<F::Element>>>> {
        let ring = self.ring;
        let field = ring.base();
        let entries = (local.len() + 2) * self.f.len() * precision;
        let bytes = entries as f64 * size_of::<F::Element>() as f64;
        self.options
            .check_memory(format_args!("lifting {} factors", local.len()), bytes)?;

        let mut factors = local
            .iter()
            .map(|g| Series::new(field, g, precision))
            .collect_vec();
        // `products[i]` is the product of the factors before the i-th.
        let mut products = vec![Series::new(field, &ring.one(), precision)];
        let mut image = ring.one();
        for g in local {
            image = ring.mul(&image, g);
            products.push(Series::new(field, &image, precision));
        }
        let target = self.monic(precision)?;
        if target.row(0) != image.coefficients() {
            return Ok(None);
        }
        // An error e is made up by adding e·weight, modulo itself, to each factor.
        let mut weights = Vec::new();
        for g in local {
            let (cofactor, _) = ring.div_rem_with(&image, g, self.options)?;
            let Some(weight) = ring.inverse_modulo(&cofactor, g, self.options)? else {
                return Ok(None);
            };
            weights.push(weight);
        }
        let mut multipliers = Vec::new();
        for k in 1..precision {
            self.options.check()?;
            // The terms of t^k in the products, so far as they come from lower powers in both operands.
            for (i, factor) in factors.iter().enumerate().skip(1) {
                let [before, after] = products.get_disjoint_mut([i, i + 1]).expect("they differ");
                let rows = &before.entries[before.width..k * before.width];
                for power in 0..factor.width - 1 {
                    multipliers.clear();
                    multipliers.extend(
                        (1..k)
                            .rev()
                            .map(|j| factor.entries[j * factor.width + power].clone()),
                    );
                    field.add_combination(
                        &mut after.row_mut(k)[power..][..before.width],
                        &multipliers,
                        rows,
                    );
                }
            }
            let row = |series: &Series<_>, power| ring.polynomial(series.row(power).to_vec());
            let mut known = ring.zero();
            for (g, product) in local.iter().zip(&products[1..]) {
                known = ring.add(&ring.mul(&known, g), &row(product, k));
            }
            let error = ring.sub(&row(&target, k), &known);
            let mut whole = ring.zero();
            for (i, g) in local.iter().enumerate() {
                let correction = ring.rem(&ring.mul(&ring.rem(&error, g), &weights[i]), g);
                factors[i].row_mut(k)[..correction.coefficients().len()]
                    .clone_from_slice(correction.coefficients());
                if i + 1 < local.len() {
                    let outer = ring.add(
                        &ring.mul(&whole, g),
                        &ring.mul(&row(&products[i], 0), &correction),
                    );
                    whole = ring.add(&outer, &row(&products[i + 1], k));
                    let slots = products[i + 1].row_mut(k);
                    slots.fill(field.zero());
                    slots[..whole.coefficients().len()].clone_from_slice(whole.coefficients());
                }
            }
        }
        Ok(Some(factors))
    }

    /// The polynomial divided by its leading coefficient in x.
    fn monic(&self, precision: usize) -> Result<Series<F::Element>> {
        let width = self.f.len();
        let mut entries = vec![self.ring.base().zero(); width * precision];
        for (power, c) in self.f.iter().enumerate() {
            let quotient =
                self.ring
                    .series_quotient(c, &self.f[width - 1], precision, self.options)?;
            for (entry, c) in entries[power..]
                .iter_mut()
                .step_by(width)
                .zip(quotient.coefficients())
            {
                entry.clone_from(c);
            }
        }
        Ok(Series { width, entries })
    }
}

fn degree_in_t<F: FiniteField>(f: &Bivariate<F>) -> usize {
    f.iter().filter_map(Univariate::degree).max().unwrap_or(0)
}

/// `f` divided by the gcd of its coefficients.
fn primitive_part<F: FiniteField>(
    ring: &UnivariateRing<F>,
    f: Bivariate<F>,
    options: &Options,
) -> Result<Bivariate<F>> {
    let mut content = f[f.len() - 1].clone();
    for c in &f {
        if content.degree() == Some(0) {
            break;
        }
        content = ring.gcd_with(c, &content, options)?;
    }
    if content.degree() == Some(0) {
        return Ok(f);
    }
    let divide = |c| Ok(ring.div_rem_with(c, &content, options)?.0);
    f.iter().map(divide).collect()
}
