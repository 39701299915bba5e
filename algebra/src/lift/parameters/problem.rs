//! The polynomials in the parameters that a probe gives: over one finite field, and then over Q or GF(p).

use std::hash::Hash;
use std::ops::Range;
use std::sync::Arc;

use itertools::Itertools;

use super::input::{Input, at_point};
use super::lines::Sampler;
use super::probe::{Output, Probe};
use crate::chance::{Chance, Purpose};
use crate::error::Result;
use crate::field::{Embedding, GaloisField, PrimeField};
use crate::function_field::{Poly, RationalFunctions};
use crate::groebner::Statistics;
use crate::groebner::f4::Rigour;
use crate::lift::attempt::lift_with_key;
use crate::lift::fractions::{Fractions, reduce_rows};
use crate::lift::primes::input_size;
use crate::lift::problem::{FirstRun, Layout, Modular, Problem, Rows};
use crate::options::Options;
use crate::polynomial::interpolation::{Group, agree, interpolate, random_point};
use crate::polynomial::packed::{Packed, Support};
use crate::polynomial::{Polynomial, PolynomialRing};
use crate::random::Random;
use crate::ring::{FiniteField, Ring, invert};
use crate::route::{Goal, Journey, Start};

/// A result is confirmed at this many random points. A wrong one passes each with a probability of its
/// degree over the size of the field, which is at least 2^28.
const CONFIRMING_POINTS: usize = 3;

#[derive(Clone, Copy, PartialEq, Hash)]
pub(super) enum Wanted {
    Basis,
    Conditions,
}

pub(super) struct Interpolation<'a> {
    pub(super) journey: &'a Journey<RationalFunctions>,
    pub(super) goal: &'a Goal,
    pub(super) wanted: Wanted,
}

pub(super) struct Solution {
    /// The [output](Output) of the probe. The polynomials of a group share a constant factor.
    pub(super) groups: Vec<Vec<Poly>>,
    /// The terms of the basis.
    pub(super) support: Arc<Support>,
    pub(super) statistics: Statistics,
}

/// The terms of polynomials in the parameters, and how many polynomials each group has.
#[derive(PartialEq, Eq)]
pub(super) struct Groups {
    support: Arc<Support>,
    sizes: Vec<usize>,
}

impl Layout for Groups {
    fn rows(&self) -> Vec<Range<usize>> {
        let mut next = 0;
        let row = |size: &usize| {
            next += size;
            self.support.range(next - size).start..self.support.ends[next - 1]
        };
        self.sizes.iter().map(row).collect()
    }
}

impl Groups {
    fn unpack<R: Ring>(
        &self,
        ring: &PolynomialRing<R>,
        coefficients: Vec<R::Element>,
    ) -> Vec<Vec<Polynomial<R>>> {
        let packed = Packed {
            support: self.support.clone(),
            coefficients,
        };
        let mut polynomials = packed.unpack(ring).into_iter();
        self.sizes
            .iter()
            .map(|&size| polynomials.by_ref().take(size).collect())
            .collect()
    }
}

type Image = Rows<Groups, u64>;

impl Interpolation<'_> {
    pub(super) fn solve(&self, options: &Options) -> Result<Solution> {
        let field = self.journey.ring.base();
        if let Some(constants) = field.prime_field() {
            return self.solve_modulo(constants, options);
        }
        let size = input_size(field, &self.journey.polynomials);
        let lifted = lift_with_key(self, self.key(), size, options)?;
        let integers = lifted
            .rows
            .iter()
            .flat_map(|row| row.clear_denominators().0);
        Ok(Solution {
            groups: lifted
                .layout
                .unpack(field.polynomial_ring(), integers.collect()),
            support: lifted.trace.support,
            statistics: lifted.statistics,
        })
    }

    /// In characteristic p there is one image, for which the points come from an extension.
    fn solve_modulo(&self, constants: PrimeField, options: &Options) -> Result<Solution> {
        let embedding = Embedding::with_ample_room(&constants.into())?;
        let field = embedding.large();
        let random = &mut self.random(constants, options);
        loop {
            options.check()?;
            let Some(FirstRun {
                trace,
                image,
                statistics,
            }) = self.first_run(field, random, options)?
            else {
                continue;
            };
            let is_right = self.confirms(
                &trace,
                &image.layout,
                image.coefficients.clone(),
                field,
                random,
                options,
            )?;
            if is_right && image.coefficients.iter().all(|c| constants.is_element(c)) {
                let integers = image.coefficients.into_iter().map_into().collect();
                let groups = image
                    .layout
                    .unpack(self.journey.ring.base().polynomial_ring(), integers);
                return Ok(Solution {
                    groups,
                    support: trace.support,
                    statistics,
                });
            }
        }
    }

    /// All that the problem depends on.
    fn key(&self) -> impl Hash + Send {
        let Self {
            journey,
            goal,
            wanted,
        } = *self;
        (
            journey.ring.name(),
            goal.order.name(),
            goal.dropped,
            wanted,
            &journey.polynomials,
        )
    }

    /// The source of the points at one prime.
    fn random(&self, field: PrimeField, options: &Options) -> Random {
        Chance::new(Purpose::Parameters, options, || self.key()).stream(field.characteristic())
    }

    /// The parameters' ring over a finite `field`.
    fn ring(&self, field: &GaloisField) -> PolynomialRing<GaloisField> {
        self.journey
            .ring
            .base()
            .polynomial_ring()
            .over(field.clone())
    }

    /// A random point, and the coefficients of the system there, unless one is zero or undefined.
    fn random_input(
        &self,
        field: &GaloisField,
        random: &mut Random,
    ) -> Option<(Vec<u64>, Vec<u64>)> {
        let point = random_point(
            field,
            self.journey.ring.base().polynomial_ring().variable_count(),
            random,
        );
        let input = at_point(&self.journey.polynomials.coefficients, field, &point)?;
        (!input.contains(&0)).then_some((point, input))
    }

    /// Finds a course at a random point, and interpolates along it.
    fn first_run(
        &self,
        field: &GaloisField,
        random: &mut Random,
        options: &Options,
    ) -> Result<Option<FirstRun<Probe, Groups>>> {
        let Some((_, input)) = self.random_input(field, random) else {
            return Ok(None);
        };
        let (probe, mut statistics) =
            self.probe(self.journey.over(field.clone(), input), options)?;
        statistics.route.push("interpolate");
        let image = self.image(&probe, field, Rigour::Surveying, random, options)?;
        Ok(image.map(|image| FirstRun {
            trace: probe,
            image,
            statistics,
        }))
    }

    /// Travels from a specialised `start`, on a course that shows what is wanted.
    ///
    /// Once F4 has given one whole basis, any other needs only its denominators. But an elimination drops
    /// elements that must specialise too. It needs the minors of every leg, or else the whole basis.
    fn probe(&self, start: Journey<GaloisField>, options: &Options) -> Result<(Probe, Statistics)> {
        let first_leg = usize::from(matches!(start.start, Start::Generators { .. }));
        let (mut course, mut basis) = start.clone().lead(self.goal, options)?;
        let (legs_with_minors, output) = match self.wanted {
            Wanted::Basis => (0, Output::Numerators),
            Wanted::Conditions if self.goal.dropped == 0 => (first_leg, Output::Minors),
            Wanted::Conditions if course.is_by_f4_alone() => (usize::MAX, Output::Minors),
            Wanted::Conditions => {
                (course, basis) = start.lead(&Goal::whole(self.goal.nearest().order), options)?;
                (first_leg, Output::MinorsAndDenominators)
            }
        };
        let support = basis.packed().support.clone();
        Ok((
            Probe {
                course,
                support,
                legs_with_minors,
                output,
            },
            basis.statistics().clone(),
        ))
    }

    /// The `probe` on lines through a random point, with that point. The replay there has the `rigour`.
    fn sampler<'a>(
        &'a self,
        probe: &'a Probe,
        field: &GaloisField,
        rigour: Rigour,
        random: &mut Random,
        options: &'a Options,
    ) -> Result<Option<(Sampler<'a>, Vec<u64>)>> {
        let Some((point, input)) = self.random_input(field, random) else {
            return Ok(None);
        };
        let Some(values) = probe.values(self.journey, field, input, rigour, &options.quiet())?
        else {
            return Ok(None);
        };
        let input = Input::new(
            &self.journey.polynomials.coefficients,
            &self.ring(field),
            &point,
        );
        let own_random = Random::from_seed(random.word());
        Ok(Some((
            Sampler::new(
                self.journey,
                probe,
                input,
                field,
                values.len(),
                own_random,
                options,
            ),
            point,
        )))
    }

    /// The output of the `probe` over a finite `field`, with the first polynomial of each group monic.
    fn image(
        &self,
        probe: &Probe,
        field: &GaloisField,
        rigour: Rigour,
        random: &mut Random,
        options: &Options,
    ) -> Result<Option<Image>> {
        let Some((mut sampler, point)) = self.sampler(probe, field, rigour, random, options)?
        else {
            return Ok(None);
        };
        let Some(mut groups) = interpolate(&self.ring(field), &mut sampler, random, options)?
        else {
            return Ok(None);
        };
        let inverses = point.iter().map(|c| invert(field, c)).collect_vec();
        for group in &mut groups {
            let first = group[0].rescaled(&inverses);
            let Some(scale) = first.leading_coefficient().map(|c| invert(field, c)) else {
                return Ok(None);
            };
            for f in group {
                *f = f.rescaled(&inverses).scale(&scale);
            }
        }
        let Packed {
            support,
            coefficients,
        } = Packed::new(groups.iter().flatten());
        let layout = Groups {
            support,
            sizes: groups.iter().map(Vec::len).collect(),
        };
        Ok(Some(Rows {
            layout,
            coefficients,
        }))
    }

    /// Whether the polynomials with this `layout` and these `coefficients` are the output of the `probe`.
    fn confirms(
        &self,
        probe: &Probe,
        layout: &Groups,
        coefficients: Vec<u64>,
        field: &GaloisField,
        random: &mut Random,
        options: &Options,
    ) -> Result<bool> {
        let ring = self.ring(field);
        let groups = layout.unpack(&ring, coefficients);
        if self.wanted == Wanted::Basis {
            return self.gives_basis(probe, &groups, field, random, options);
        }
        let Some((mut sampler, point)) =
            self.sampler(probe, field, Rigour::Checked, random, options)?
        else {
            return Ok(false);
        };
        let rescaled = |group: &Group| group.iter().map(|f| f.rescaled(&point)).collect();
        agree(
            &ring,
            &groups.iter().map(rescaled).collect_vec(),
            &mut sampler,
        )
    }

    /// Whether the `groups` of numerators give the basis at random points.
    fn gives_basis(
        &self,
        probe: &Probe,
        groups: &[Group],
        field: &GaloisField,
        random: &mut Random,
        options: &Options,
    ) -> Result<bool> {
        for _ in 0..CONFIRMING_POINTS {
            let Some((point, input)) = self.random_input(field, random) else {
                return Ok(false);
            };
            let Some(values) = probe.values(
                self.journey,
                field,
                input,
                Rigour::Checked,
                &options.quiet(),
            )?
            else {
                return Ok(false);
            };
            for (group, row) in groups.iter().zip(probe.support.rows()) {
                let denominator = group[0].evaluate(&point)?;
                for (numerator, value) in group.iter().zip(&values[row]) {
                    options.check()?;
                    if numerator.evaluate(&point)? != field.mul(value, &denominator) {
                        return Ok(false);
                    }
                }
            }
        }
        Ok(true)
    }
}

impl Problem for Interpolation<'_> {
    type Trace = Probe;
    type Layout = Groups;

    const HAS_LONG_REPLAYS: bool = true;

    fn record(
        &self,
        field: PrimeField,
        options: &Options,
    ) -> Result<Option<FirstRun<Probe, Groups>>> {
        self.first_run(&field.into(), &mut self.random(field, options), options)
    }

    fn replay<F: Modular>(
        &self,
        probe: &Probe,
        field: &F,
        rigour: Rigour,
        options: &Options,
    ) -> Result<Option<Rows<Groups, F::Element>>> {
        let mut layout = None;
        let coefficients = field.at_each_prime(|prime| {
            let image = self.image(
                probe,
                &prime.into(),
                rigour,
                &mut self.random(prime, options),
                options,
            )?;
            Ok(image.map(|image| {
                layout = Some(image.layout);
                image.coefficients
            }))
        })?;
        Ok(layout.zip(coefficients).map(|(layout, coefficients)| Rows {
            layout,
            coefficients,
        }))
    }

    /// The points fill the lanes of a bundle, so the primes come one at a time.
    fn coefficient_count(&self, _: &Probe) -> usize {
        usize::MAX
    }

    fn spot_check(
        &self,
        probe: &Probe,
        layout: &Groups,
        rows: &[Fractions],
        fresh: PrimeField,
        options: &Options,
    ) -> Result<Option<bool>> {
        let Some(residues) = reduce_rows(rows, fresh) else {
            return Ok(Some(false));
        };
        let random = &mut self.random(fresh, options);
        self.confirms(probe, layout, residues, &fresh.into(), random, options)
            .map(Some)
    }
}
