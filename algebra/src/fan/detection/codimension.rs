//! Lower bounds on the codimension of an ideal whose basis may be out of reach.
//!
//! The leading monomials of an unfinished run of F4 give one. Linear sections give better ones sooner. The
//! homogenised polynomials cut out the closure of the solutions, and perhaps more at infinity. If these
//! zeros miss a linear space of s homogeneous coordinates, then their codimension is at least s.
//!
//! Sparse polynomials vanish on the coordinate subspaces where all their terms do, so that stops at the
//! codimension of the largest of those. If they lie at infinity, one more step is possible. By Bézout, a
//! finite section has at least the degree of all the largest components. If those subspaces account for
//! all of its degree, then the solutions have a higher codimension than they.
//!
//! The sections are random, but an unlucky one only fails to raise the bound.

use std::cell::RefCell;

use itertools::Itertools;

use crate::convert::homogeneous::{homogeneous_ring, homogenize};
use crate::error::Result;
use crate::groebner::f4::watch_leads;
use crate::ideal::PolynomialIdeal;
use crate::monomial::{HilbertSeries, Monomial, minimal_generators};
use crate::options::Options;
use crate::order::Grevlex;
use crate::polynomial::{Polynomial, PolynomialRing};
use crate::random::Random;
use crate::ring::{Field, Internal, Ring};

/// F4 on the whole ideal gets one part in this many of a turn, and the sections get the rest.
const PARTS_FOR_WHOLE_IDEAL: u64 = 4;

/// The cost of a product of two terms, and that of testing whether one monomial divides another.
const STEPS_PER_PRODUCT: usize = 60;
const STEPS_PER_DIVISION: usize = 2;

/// The greatest lower bound that is proved so far.
pub(super) struct Codimension<'a, F: Field> {
    ideal: &'a PolynomialIdeal<F>,
    bound: usize,
    is_exact: bool,
    section_count: u64,
}

impl<'a, F: Field> Codimension<'a, F> {
    /// The `ideal` is under grevlex, and no generator is zero.
    pub(super) fn new(ideal: &'a PolynomialIdeal<F>) -> Self {
        Self {
            ideal,
            bound: 0,
            is_exact: false,
            section_count: 0,
        }
    }

    /// The bound after about this many more `steps`.
    pub(super) fn improve(&mut self, steps: u64, options: &Options) -> Result<usize> {
        let ring = self.ideal.ring();
        let highest = ring.variable_count().min(self.ideal.generators().len());
        if self.is_exact || self.bound >= highest {
            return Ok(self.bound);
        }
        let share = steps / PARTS_FOR_WHOLE_IDEAL;
        let (leads, is_complete) = leads_within(share, ring, self.ideal.generators(), options)?;
        let of_leads = |options: &Options| codimension(leads, ring.variable_count(), options);
        if let Some(bound) = options.trial(steps, of_leads)?.result {
            self.bound = self.bound.max(bound);
            self.is_exact = is_complete;
        }
        if !self.is_exact {
            options.trial(steps - share, |options| self.cut_sections(options))?;
        }
        Ok(self.bound)
    }

    /// Raises the bound one at a time, until a section fails to.
    fn cut_sections(&mut self, options: &Options) -> Result<()> {
        let ring = homogeneous_ring(self.ideal.ring())?;
        let variables = ring.variable_count();
        let forms = homogenize(self.ideal.generators(), &ring)?;
        let least = codimension(all_terms(&forms), variables, options)?;
        let affine_terms = all_terms(self.ideal.generators());
        let are_at_infinity = codimension(affine_terms, variables - 1, options)? > least;
        let most = (least + usize::from(are_at_infinity))
            .min(variables)
            .min(forms.len());
        for size in self.bound + 1..=most {
            self.section_count += 1;
            let mut random = Random::from_stream(options.seed(), self.section_count);
            let section = section_series(&forms, size, &mut random, options)?;
            let is_proved = match section.dimension() {
                None | Some(0) => true,
                Some(1) if size > least => {
                    section.degree() == series_of(all_terms(&forms), variables, options)?.degree()
                }
                Some(_) => false,
            };
            if !is_proved {
                break;
            }
            self.bound = size;
        }
        Ok(())
    }
}

/// The Hilbert series of the `forms` on a random linear space with this many coordinates.
fn section_series<F: Field>(
    forms: &[Polynomial<F>],
    size: usize,
    random: &mut Random,
    options: &Options,
) -> Result<HilbertSeries> {
    let whole = forms[0].ring();
    let field = whole.base();
    let ring = PolynomialRing::new(field.clone(), whole.names().take(size), Grevlex)?;
    // The first variables are the coordinates, and each of the others is a linear form in them.
    let mut draw = || match field.sampler(Internal) {
        Some(sampler) => (sampler.draw)(field, random),
        None => field.from_i64(random.word() as i64),
    };
    let linear_form = |_| ring.collect((0..size).map(|i| (Monomial::variable(size, i), draw())));
    let linear_forms: Vec<_> = (size..whole.variable_count()).map(linear_form).collect();
    let mut restricted = Vec::new();
    for form in forms {
        let mut sum = ring.zero();
        for (monomial, coefficient) in form.terms() {
            let (kept, replaced) = monomial.split_at(size);
            let mut product = ring.term(Monomial::new(kept), coefficient.clone());
            for (linear_form, &exponent) in linear_forms.iter().zip(replaced) {
                for _ in 0..exponent {
                    options.spend(STEPS_PER_PRODUCT * (size * product.terms().len() + 1));
                    options.check()?;
                    product = &product * linear_form;
                }
            }
            options.spend(STEPS_PER_PRODUCT * sum.terms().len());
            sum += product;
        }
        restricted.push(sum);
    }
    let leads = RefCell::new(Vec::new());
    watch_leads(&ring, &restricted, &keeper(&leads), options)?;
    series_of(leads.into_inner(), size, options)
}

/// The leading monomials that F4 finds in this many `steps`, and whether they are all.
fn leads_within<F: Field>(
    steps: u64,
    ring: &PolynomialRing<F>,
    generators: &[Polynomial<F>],
    options: &Options,
) -> Result<(Vec<Monomial>, bool)> {
    let leads = RefCell::new(Vec::new());
    let run = |options: &Options| watch_leads(ring, generators, &keeper(&leads), options);
    let is_complete = options.trial(steps, run)?.result.is_some();
    Ok((leads.into_inner(), is_complete))
}

fn keeper(leads: &RefCell<Vec<Monomial>>) -> impl Fn(Monomial) -> Result<()> {
    |lead| {
        leads.borrow_mut().push(lead);
        Ok(())
    }
}

fn all_terms<F: Field>(polynomials: &[Polynomial<F>]) -> impl Iterator<Item = Monomial> {
    polynomials.iter().flat_map(Polynomial::monomials).cloned()
}

fn series_of(
    monomials: impl IntoIterator<Item = Monomial>,
    variables: usize,
    options: &Options,
) -> Result<HilbertSeries> {
    let monomials = monomials.into_iter().unique().collect_vec();
    options.spend(STEPS_PER_DIVISION * monomials.len().pow(2));
    options.check()?;
    HilbertSeries::of_monomial_ideal_counted(minimal_generators(monomials), variables, options)
}

/// The codimension of the ideal of the `monomials`. That of the whole ring is one more than the number
/// of `variables`.
fn codimension(
    monomials: impl IntoIterator<Item = Monomial>,
    variables: usize,
    options: &Options,
) -> Result<usize> {
    // The radical has the same zeros, and a far simpler series.
    let squarefree = |monomial: Monomial| monomial.iter().map(|&e| e.min(1)).collect();
    let series = series_of(monomials.into_iter().map(squarefree), variables, options)?;
    let dimension = series.dimension();
    Ok(dimension.map_or(variables + 1, |dimension| variables - dimension))
}
