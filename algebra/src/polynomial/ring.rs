//! The ring that polynomials belong to: coefficients, named variables and an order.

use std::fmt;
use std::sync::Arc;

use indexmap::IndexSet;
use itertools::Itertools;
use num_bigint::BigInt;

use super::{Polynomial, Term};
use crate::error::{Error, Result, check_length};
use crate::monomial::Monomial;
use crate::notation;
use crate::order::Order;
use crate::ring::{Ring, check_elements};
use crate::sort;
use crate::univariate::Univariate;

/// The most variables that a ring can have. Every monomial stores an exponent for each of them.
pub(crate) const MOST_VARIABLES: usize = 1 << 14;

/// Polynomials over `R` in named variables, under a monomial order. Cloning is cheap.
///
/// ```
/// # use escalier_algebra as escalier;
/// use escalier::{Lex, PolynomialRing, Rationals};
///
/// let ring = PolynomialRing::new(Rationals, ["x", "y"], Lex)?;
/// let [x, y] = ring.variables()?;
/// assert_eq!((&x + &y) * (&x - &y) + 1, ring.parse("x^2 - y^2 + 1")?);
/// # Ok::<(), escalier::Error>(())
/// ```
#[derive(Clone)]
pub struct PolynomialRing<R: Ring> {
    parts: Arc<Parts<R>>,
}

#[derive(PartialEq)]
struct Parts<R> {
    base: R,
    names: Vec<String>,
    order: Order,
}

/// Fails unless `name` can be given to a variable over `base`, after the `earlier` ones. The `symbols` are
/// the base's own.
fn check_name<R: Ring>(
    base: &R,
    symbols: &[&str],
    name: &str,
    earlier: &IndexSet<String>,
) -> Result<()> {
    let refuse = |fault: &str| {
        Err(Error::InvalidVariable(format!(
            "the variable `{name}` {fault}"
        )))
    };
    if !notation::is_name(name) {
        return refuse(
            "is not a name: it must be a letter followed by letters, digits or a subscript",
        );
    }
    if symbols.contains(&name) {
        return refuse(if base.generator().is_some() {
            "is already the name of the field's generator"
        } else {
            "is also a parameter"
        });
    }
    if earlier.contains(name) {
        return refuse("is declared twice");
    }
    if earlier.len() == MOST_VARIABLES {
        return Err(Error::TooLarge(format!(
            "more than {MOST_VARIABLES} variables"
        )));
    }
    Ok(())
}

/// The names of the [symbols](Ring::symbols) of `ring`.
pub(crate) fn symbol_names<R: Ring>(ring: &R) -> Vec<&str> {
    ring.symbols().into_iter().map(|(name, _)| name).collect()
}

impl<R: Ring> PolynomialRing<R> {
    /// The ring over `base` in the variables named, listed as the order expects them: largest
    /// first, for the standard orders.
    pub fn new(
        base: R,
        names: impl IntoIterator<Item = impl Into<String>>,
        order: impl Into<Order>,
    ) -> Result<Self> {
        Self::checked(base, &mut names.into_iter().map(Into::into), order.into())
    }

    /// One copy of this serves every type of names and of order.
    #[inline(never)]
    fn checked(base: R, names: &mut dyn Iterator<Item = String>, order: Order) -> Result<Self> {
        let mut distinct = IndexSet::new();
        let symbols = symbol_names(&base);
        for name in names {
            check_name(&base, &symbols, &name, &distinct)?;
            distinct.insert(name);
        }
        order.validate(distinct.len())?;
        Ok(Self::from_parts(
            base,
            distinct.into_iter().collect(),
            order,
        ))
    }

    fn from_parts(base: R, names: Vec<String>, order: Order) -> Self {
        Self {
            parts: Arc::new(Parts { base, names, order }),
        }
    }

    /// The ring in the variables `{prefix}1` to `{prefix}{count}`.
    pub fn numbered(base: R, prefix: &str, count: usize, order: impl Into<Order>) -> Result<Self> {
        Self::new(base, (1..=count).map(|i| format!("{prefix}{i}")), order)
    }

    /// The same coefficients and variables under another order.
    pub fn with_order(&self, order: impl Into<Order>) -> Result<Self> {
        let order = order.into();
        order.validate(self.variable_count())?;
        Ok(self.with_valid_order(order))
    }

    /// The same for an order that is known to fit the variables. Vectors stay vectors.
    pub(crate) fn with_valid_order(&self, order: Order) -> Self {
        let order = order.with_positions(self.order().has_positions());
        Self::from_parts(self.base().clone(), self.parts.names.clone(), order)
    }

    /// The same variables and order over another ring of coefficients, whose symbols must have other names.
    pub(crate) fn over<S: Ring>(&self, base: S) -> PolynomialRing<S> {
        PolynomialRing::from_parts(base, self.parts.names.clone(), self.order().clone())
    }

    /// A name that neither a variable nor a symbol of the coefficients has.
    pub(crate) fn fresh_name(&self) -> String {
        let names = self.names().chain(symbol_names(self.base()));
        let longest = names.map(str::len).max().unwrap_or(0);
        "t".repeat(longest + 1)
    }

    /// The ring of coefficients.
    #[inline]
    pub fn base(&self) -> &R {
        &self.parts.base
    }

    /// The monomial order.
    #[inline]
    pub fn order(&self) -> &Order {
        &self.parts.order
    }

    /// The names of the variables.
    pub fn names(&self) -> impl ExactSizeIterator<Item = &str> + Clone {
        self.parts.names.iter().map(String::as_str)
    }

    /// The number of variables.
    pub fn variable_count(&self) -> usize {
        self.parts.names.len()
    }

    /// The position of the variable so named.
    pub fn index_of(&self, name: &str) -> Result<usize> {
        self.names()
            .position(|n| n == name)
            .ok_or_else(|| Error::UnknownVariable(name.into()))
    }

    /// The variable at `index`.
    ///
    /// # Panics
    /// If there is none.
    pub fn variable(&self, index: usize) -> Polynomial<R> {
        assert!(
            index < self.variable_count(),
            "{} has no variable {index}",
            self.name()
        );
        let monomial = Monomial::variable(self.variable_count(), index);
        self.term(monomial, self.base().one())
    }

    /// All the variables, to destructure: `let [x, y] = ring.variables()?`.
    pub fn variables<const N: usize>(&self) -> Result<[Polynomial<R>; N]> {
        check_length("the list of variables", N, self.variable_count())?;
        Ok(std::array::from_fn(|index| self.variable(index)))
    }

    /// A constant polynomial. The `value` must be an [element](Ring::is_element) of the base.
    pub fn constant(&self, value: R::Element) -> Polynomial<R> {
        self.term(Monomial::one(self.variable_count()), value)
    }

    /// The sum of these terms, in any order and with repeats.
    pub fn polynomial(
        &self,
        terms: impl IntoIterator<Item = (Monomial, R::Element)>,
    ) -> Result<Polynomial<R>> {
        let mut checked = Vec::new();
        for (monomial, c) in terms {
            check_length("a monomial", monomial.len(), self.variable_count())?;
            check_elements(self.base(), [&c])?;
            checked.push((monomial.in_range()?, c));
        }
        Ok(self.collect(checked))
    }

    /// The univariate `f` in the variable at `index`.
    pub(crate) fn in_variable(&self, index: usize, f: &Univariate<R::Element>) -> Polynomial<R> {
        let power = |k: u32| {
            (0..self.variable_count())
                .map(|i| if i == index { k } else { 0 })
                .collect()
        };
        self.collect((0..).map(power).zip(f.coefficients().iter().cloned()))
    }

    /// A monomial as text, such as `x^2*y` or `1`.
    pub fn format_monomial(&self, monomial: &Monomial) -> String {
        if monomial.is_one() {
            "1".into()
        } else {
            self.format_product(monomial)
        }
    }

    /// A monomial as it follows a coefficient, where 1 is the empty string.
    pub(crate) fn format_product(&self, monomial: &Monomial) -> String {
        notation::monomial(&self.parts.names, monomial)
    }

    /// The polynomial `coefficient * monomial`, for a monomial that is known to fit the ring.
    pub(crate) fn term(&self, monomial: Monomial, coefficient: R::Element) -> Polynomial<R> {
        if self.base().is_zero(&coefficient) {
            return self.zero();
        }
        self.sorted(vec![(monomial, coefficient)])
    }

    /// The sum of terms whose monomials are known to fit the ring.
    pub(crate) fn collect(&self, terms: impl IntoIterator<Item = Term<R>>) -> Polynomial<R> {
        self.sum_of_terms(terms.into_iter().collect())
    }

    /// This is apart from `collect` so that the sort is not compiled again for each kind of iterator.
    fn sum_of_terms(&self, mut terms: Vec<Term<R>>) -> Polynomial<R> {
        let base = self.base();
        let order = self.order();
        sort::by(&mut terms, |(a, _), (b, _)| order.compare(b, a));
        // The first term with each monomial is kept, and receives the sum of the coefficients.
        terms.dedup_by(|(monomial, coefficient), (kept, sum)| {
            let repeats = monomial == kept;
            if repeats {
                *sum = base.add(sum, coefficient);
            }
            repeats
        });
        terms.retain(|(_, c)| !base.is_zero(c));
        self.sorted(terms)
    }

    /// The polynomial with these non-zero, strictly descending terms.
    pub(crate) fn sorted(&self, terms: Vec<Term<R>>) -> Polynomial<R> {
        debug_assert!(terms.is_sorted_by(|(a, _), (b, _)| self.order().compare(a, b).is_gt()));
        Polynomial {
            ring: self.clone(),
            terms,
        }
    }

    /// Fails unless `other` is this ring.
    pub(crate) fn check_same(&self, other: &Self) -> Result<()> {
        if self == other {
            Ok(())
        } else {
            Err(Error::RingMismatch(self.name(), other.name()))
        }
    }
}

impl<R: Ring> PartialEq for PolynomialRing<R> {
    fn eq(&self, other: &Self) -> bool {
        Arc::ptr_eq(&self.parts, &other.parts) || self.parts == other.parts
    }
}

impl<R: Ring> fmt::Debug for PolynomialRing<R> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.name())
    }
}

impl<R: Ring> Ring for PolynomialRing<R> {
    type Element = Polynomial<R>;

    fn from_integer(&self, n: &BigInt) -> Polynomial<R> {
        self.constant(self.base().from_integer(n))
    }
    fn zero(&self) -> Polynomial<R> {
        self.sorted(Vec::new())
    }
    fn is_zero(&self, a: &Polynomial<R>) -> bool {
        a.is_zero()
    }
    fn add(&self, a: &Polynomial<R>, b: &Polynomial<R>) -> Polynomial<R> {
        a + b
    }
    fn neg(&self, a: &Polynomial<R>) -> Polynomial<R> {
        -a
    }
    fn mul(&self, a: &Polynomial<R>, b: &Polynomial<R>) -> Polynomial<R> {
        a * b
    }
    fn is_element(&self, a: &Polynomial<R>) -> bool {
        a.ring() == self
    }

    fn name(&self) -> String {
        format!(
            "{}[{}] under {}",
            self.base().name(),
            self.names().format(","),
            self.order()
        )
    }
    fn write(&self, a: &Polynomial<R>, text: &mut String) {
        text.push_str(&a.to_string());
    }
}
