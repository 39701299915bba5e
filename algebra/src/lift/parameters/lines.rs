//! From the values of a probe to rational functions on a line.
//!
//! The values fall into *rows*: the coefficients of one element of the basis, or one minor. A random
//! combination of a row has its common denominator, which Cauchy's interpolation finds. The numerators are
//! then polynomials. The first line of a pencil takes points until the degrees show, and the others take
//! just as many as those need.

use std::ops::Range;

use indexmap::IndexSet;
use itertools::Itertools;

use super::input::{Input, Restriction};
use super::probe::{Output, Probe, Values};
use crate::error::{Error, Result};
use crate::field::{GaloisField, PrimeBundle};
use crate::function_field::RationalFunctions;
use crate::lift::problem::Layout;
use crate::options::Options;
use crate::parallel;
use crate::polynomial::interpolation::{Line, Lines, Pencil, random_point};
use crate::random::Random;
use crate::ring::{EuclideanDomain, FiniteField, Ring};
use crate::route::Journey;
use crate::univariate::{Nodes, Univariate, UnivariateRing};

/// The most points on a line, and so the most that the degrees of a numerator and a denominator add up to.
const MOST_POINTS: usize = 8192;

/// A fraction of unknown degrees is believed if it fits this many more points than determine it.
const SPARE_POINTS: usize = 2;

/// One thread takes as many lines as have about this many points, so that few lanes are idle.
const POINTS_PER_TASK: usize = 128;

/// Progress is reported after this many tasks.
const TASKS_PER_ROUND: usize = 64;

/// A numerator and a denominator.
type Fraction = [Univariate<u64>; 2];

pub(super) struct Sampler<'a> {
    journey: &'a Journey<RationalFunctions>,
    probe: &'a Probe,
    input: Input,
    ring: UnivariateRing<GaloisField>,
    rows: Vec<Range<usize>>,
    /// The factor of each value in the combination of its row.
    weights: Vec<u64>,
    /// The degrees of the fraction of each row, on the lines of the current pencil.
    degrees: Vec<[usize; 2]>,
    random: Random,
    points_done: u64,
    options: &'a Options,
}

/// Points of a line, with the values at each.
#[derive(Default)]
struct Samples {
    points: IndexSet<u64>,
    values: Vec<Vec<u64>>,
}

/// The points at which a line is interpolated: all of them, and the first few, which give a numerator.
struct Frame {
    all: Nodes<GaloisField>,
    first: Nodes<GaloisField>,
}

impl<'a> Sampler<'a> {
    /// The `probe` gives `value_count` values.
    pub(super) fn new(
        journey: &'a Journey<RationalFunctions>,
        probe: &'a Probe,
        input: Input,
        field: &GaloisField,
        value_count: usize,
        mut random: Random,
        options: &'a Options,
    ) -> Self {
        let mut rows = probe.support.rows();
        rows.extend((probe.support.terms.len()..value_count).map(|minor| minor..minor + 1));
        Self {
            journey,
            probe,
            input,
            ring: UnivariateRing::new(field.clone(), "z"),
            rows,
            weights: random_point(field, value_count, &mut random),
            degrees: Vec::new(),
            random,
            points_done: 0,
            options,
        }
    }

    /// The values at the same `points` of each of the `lines`.
    fn values(&self, lines: &[Restriction], points: &[u64]) -> Result<Vec<Values>> {
        let inputs = lines
            .iter()
            .flat_map(|line| self.input.evaluate(&self.ring, line, points));
        self.probe.values_for_each(
            self.journey,
            self.ring.base(),
            &inputs.collect_vec(),
            &self.options.quiet(),
        )
    }

    /// `count` distinct random points that are not `taken`.
    fn new_points(&mut self, count: usize, taken: &IndexSet<u64>) -> Vec<u64> {
        let draws = std::iter::repeat_with(|| self.ring.base().random_element(&mut self.random));
        draws
            .filter(|point| !taken.contains(point))
            .unique()
            .take(count)
            .collect()
    }

    /// Adds samples of a `line` until they are `count`. Tells whether most points followed the course.
    fn fill(&mut self, samples: &mut Samples, line: &Restriction, count: usize) -> Result<bool> {
        let bytes = count as f64 * (self.weights.len() * size_of::<u64>()) as f64;
        self.options
            .check_memory(format_args!("the basis at {count} points"), bytes)?;
        let mut failures = 0;
        while samples.values.len() < count && failures <= count {
            let points = self.new_points(count - samples.values.len(), &samples.points);
            for (&point, values) in points
                .iter()
                .zip(self.values(std::slice::from_ref(line), &points)?)
            {
                failures += usize::from(values.is_none());
                samples.points.extend(values.is_some().then_some(point));
                samples.values.extend(values);
            }
            self.report(points.len())?;
        }
        Ok(failures <= count)
    }

    fn report(&mut self, new_points: usize) -> Result<()> {
        self.points_done += new_points as u64;
        let stage = if self.probe.output == Output::Numerators {
            "points"
        } else {
            "points for the conditions"
        };
        self.options.report(stage, self.points_done, None)
    }

    /// The combination of a `row` at each point.
    fn combination(&self, row: &Range<usize>, values: &[Vec<u64>]) -> Vec<u64> {
        let combine = |values: &Vec<u64>| {
            self.ring
                .base()
                .dot(&values[row.clone()], &self.weights[row.clone()])
        };
        values.iter().map(combine).collect()
    }

    /// The first line of a pencil, which shows the degrees.
    fn survey(&mut self, line: &Restriction) -> Result<Option<Line>> {
        let mut samples = Samples::default();
        // The last rows tend to have the highest degrees, and are tried first.
        let mut fractions = Vec::new();
        let mut count = PrimeBundle::SIZE;
        loop {
            if !self.fill(&mut samples, line, count)? {
                return Ok(None);
            }
            let points = samples.points.iter().copied().collect_vec();
            let nodes = Nodes::new(&self.ring, &points, self.options)?;
            for row in self.rows.iter().rev().skip(fractions.len()) {
                self.options.check()?;
                let is_short = |above, below| above + below + SPARE_POINTS < count;
                let Some(fraction) =
                    nodes.fraction(&self.combination(row, &samples.values), is_short)
                else {
                    break;
                };
                fractions.push(fraction);
            }
            if fractions.len() == self.rows.len() {
                fractions.reverse();
                self.degrees = fractions.iter().map(degrees_of).collect();
                let first =
                    Nodes::new(&self.ring, &points[..self.numerator_length()], self.options)?;
                return self
                    .polynomials(fractions, &first, &samples.values)
                    .map(Some);
            }
            if count == MOST_POINTS {
                return Err(Error::TooLarge(format!(
                    "the degrees of a numerator and its denominator in one parameter add up to more than {MOST_POINTS}"
                )));
            }
            count = (count + count / 2)
                .next_multiple_of(PrimeBundle::SIZE)
                .min(MOST_POINTS);
        }
    }

    /// The most coefficients that a wanted numerator has on a line.
    fn numerator_length(&self) -> usize {
        let degrees = self
            .degrees
            .iter()
            .filter(|_| self.probe.output == Output::Numerators);
        degrees.map(|[above, _]| above + 1).max().unwrap_or(1)
    }

    fn frame(&self, points: &[u64]) -> Result<Frame> {
        Ok(Frame {
            all: Nodes::new(&self.ring, points, self.options)?,
            first: Nodes::new(&self.ring, &points[..self.numerator_length()], self.options)?,
        })
    }

    /// A later line, from its `values` in a `frame`, unless its degrees differ from the first one's.
    fn later_line(&self, frame: &Frame, values: &[Vec<u64>]) -> Result<Option<Line>> {
        let mut fractions = Vec::new();
        for (row, &degrees) in self.rows.iter().zip(&self.degrees) {
            self.options.check()?;
            let fraction = frame
                .all
                .fraction(&self.combination(row, values), |above, _| {
                    above <= degrees[0]
                });
            let Some(fraction) = fraction.filter(|fraction| degrees_of(fraction) == degrees) else {
                return Ok(None);
            };
            fractions.push(fraction);
        }
        self.polynomials(fractions, &frame.first, values).map(Some)
    }

    /// Later lines, all at the same points. One on which a point strays from the course gets its own.
    fn later_lines(&mut self, pencil: &Pencil, numbers: Range<usize>) -> Result<Option<Vec<Line>>> {
        let count = self
            .degrees
            .iter()
            .map(|[above, below]| above + below + 1)
            .max()
            .unwrap_or(1);
        let points = self.new_points(count, &IndexSet::new());
        let frame = self.frame(&points)?;
        let lines_per_task = POINTS_PER_TASK.div_ceil(count);
        let mut lines = Vec::new();
        for start in numbers.clone().step_by(lines_per_task * TASKS_PER_ROUND) {
            let round = self.input.restrict(
                pencil,
                start..numbers.end.min(start + lines_per_task * TASKS_PER_ROUND),
            );
            let tasks = round.chunks(lines_per_task).collect_vec();
            let found =
                parallel::try_map(tasks.len(), self.probe.steps(round.len() * count), |i| {
                    let mut values = self.values(tasks[i], &points)?.into_iter();
                    let line = |_| match values.by_ref().take(count).flatten().collect_vec() {
                        values if values.len() == count => self.later_line(&frame, &values),
                        _ => Ok(None),
                    };
                    tasks[i].iter().map(line).collect::<Result<Vec<_>>>()
                })?;
            for (restriction, line) in round.iter().zip(found.into_iter().flatten()) {
                let line = match line {
                    Some(line) => Some(line),
                    None => self.line_at_own_points(restriction, count)?,
                };
                let Some(line) = line else {
                    return Ok(None);
                };
                lines.push(line);
            }
            self.report(round.len() * count)?;
        }
        Ok(Some(lines))
    }

    fn line_at_own_points(&mut self, line: &Restriction, count: usize) -> Result<Option<Line>> {
        let mut samples = Samples::default();
        if !self.fill(&mut samples, line, count)? {
            return Ok(None);
        }
        let points = samples.points.into_iter().collect_vec();
        self.later_line(&self.frame(&points)?, &samples.values)
    }

    /// What the probe is to give on a line, from the `fractions` of the rows.
    fn polynomials(
        &self,
        fractions: Vec<Fraction>,
        first: &Nodes<GaloisField>,
        values: &[Vec<u64>],
    ) -> Result<Line> {
        if self.probe.output != Output::Numerators {
            return self.new_factors(fractions);
        }
        let field = self.ring.base();
        let numerators = |(row, [_, denominator]): (&Range<usize>, Fraction)| {
            self.options.check()?;
            let scales = self.ring.evaluate_at_each(&denominator, &first.points);
            let numerator = |term: usize| {
                let scaled = values
                    .iter()
                    .zip(&scales)
                    .map(|(values, scale)| field.mul(&values[term], scale));
                first.interpolate(&scaled.collect_vec())
            };
            Ok(row.clone().map(numerator).collect())
        };
        self.rows.iter().zip(fractions).map(numerators).collect()
    }

    /// For each denominator of the basis and then each numerator of a minor, the factors that are new.
    fn new_factors(&self, fractions: Vec<Fraction>) -> Result<Line> {
        let ring = &self.ring;
        let element_count = self.probe.support.ends.len();
        let mut known = ring.one();
        let mut groups = Vec::new();
        for (row, [numerator, denominator]) in fractions.into_iter().enumerate() {
            self.options.check()?;
            let mut f = if row < element_count {
                denominator
            } else {
                numerator
            };
            // Otherwise a factor could be a p-th power on the lines of one pencil, and not of another.
            if ring.base().characteristic() > MOST_POINTS as u64 {
                f = ring.separable_part(&f);
            }
            let mut shared = ring.gcd(&known, &f);
            while shared.degree() > Some(0) {
                (f, _) = ring.div_rem(&f, &shared);
                shared = ring.gcd(&shared, &f);
            }
            known = ring.mul(&known, &f);
            if row >= element_count || self.probe.output == Output::MinorsAndDenominators {
                groups.push(vec![f]);
            }
        }
        Ok(groups)
    }
}

fn degrees_of(fraction: &Fraction) -> [usize; 2] {
    fraction.each_ref().map(|f| f.degree().unwrap_or(0))
}

impl Lines for Sampler<'_> {
    fn restrict(&mut self, pencil: &Pencil, numbers: Range<usize>) -> Result<Option<Vec<Line>>> {
        if numbers.start > 0 {
            return self.later_lines(pencil, numbers);
        }
        let first = self.input.restrict(pencil, numbers).swap_remove(0);
        Ok(self.survey(&first)?.map(|line| vec![line]))
    }
}
