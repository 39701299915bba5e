//! The curve of least weighted degree that has a given multiplicity at each of some points.
//!
//! Let G vanish at the abscissas, and let R pass through the points. The curves of multiplicity m are the ideal
//! (G, y − R)^m. Those of degree at most l in y are a free module over K\[x\], with a position for each power of y, and
//! the weight of y gives the shifts. The curve is the least element of a basis.
//!
//! In one variable, a minimal basis has one element for each leading position, and a pair is an element together with
//! the one that displaced it. So the completion loop runs on dense vectors, and each step is a few vector operations.
//!
//! Reference: Lee and O'Sullivan, "List decoding of Reed–Solomon codes from a Gröbner basis perspective" (2008).

use std::iter::once;

use crate::error::Result;
use crate::groebner::Statistics;
use crate::groebner::completion::{GrowingBasis, complete};
use crate::options::Options;
use crate::ring::{Field, Ring, invert};
use crate::univariate::{Univariate, UnivariateRing};

/// A polynomial in y over K\[x\], by its coefficients from the constant one up.
pub(super) type Curve<F> = Vec<Univariate<<F as Ring>::Element>>;

/// The least curve of this `multiplicity` at the `points` and at most this degree in y, with its weighted degree.
pub(super) fn least_curve<F: Field>(
    ring: &UnivariateRing<F>,
    points: &[(F::Element, F::Element)],
    multiplicity: usize,
    degree_in_y: usize,
    weight: usize,
    options: &Options,
) -> Result<(Curve<F>, usize)> {
    let (through_points, vanishing) = ring.interpolate_with(points, options)?;
    let mut powers_of_vanishing = vec![ring.one()];
    for _ in 0..multiplicity {
        options.check()?;
        powers_of_vanishing.push(ring.mul(
            &vanishing,
            &powers_of_vanishing[powers_of_vanishing.len() - 1],
        ));
    }
    let mut basis = DenseBasis {
        ring,
        weight,
        elements: vec![None; degree_in_y + 1],
        displaced: Vec::new(),
        options,
    };
    // The generators are G^(m − j)·(y − R)^j, and then y^(j − m)·(y − R)^m. Each is taken when the basis of the
    // earlier ones is complete, which keeps the vectors short.
    let mut power: Curve<F> = vec![ring.one()];
    for j in 0..=degree_in_y {
        options.report(
            "rows of the interpolation",
            j as u64,
            Some(degree_in_y as u64 + 1),
        )?;
        // The power is multiplied by y, and up to the multiplicity R times its former value is taken away.
        if j > 0 {
            power.insert(0, ring.zero());
        }
        if j <= multiplicity {
            for i in 0..j {
                options.check()?;
                power[i] = ring.sub(&power[i], &ring.mul(&through_points, &power[i + 1]));
            }
        }
        let factor = &powers_of_vanishing[multiplicity.saturating_sub(j)];
        let generator = power
            .iter()
            .map(|c| options.check().map(|()| ring.mul(c, factor)));
        let generator = generator.collect::<Result<_>>()?;
        complete(
            &mut basis,
            once(generator),
            &mut Statistics::default(),
            &options.quiet(),
        )?;
    }
    let elements = std::mem::take(&mut basis.elements).into_iter().flatten();
    let (lead, curve) = elements
        .map(|curve| (basis.lead(&curve), curve))
        .min_by_key(|(lead, _)| *lead)
        .expect("the module has a rank of at least 1");
    Ok((curve, lead.map_or(0, |lead| lead.weighted_degree)))
}

/// The derived order is that of the module: by weighted degree, and then by the power of y.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Lead {
    weighted_degree: usize,
    position: usize,
}

struct DenseBasis<'a, F: Field> {
    ring: &'a UnivariateRing<F>,
    weight: usize,
    /// The element that leads in each position.
    elements: Vec<Option<Curve<F>>>,
    /// Former elements, whose leading terms have become multiples of others.
    displaced: Vec<Curve<F>>,
    options: &'a Options,
}

impl<F: Field> DenseBasis<'_, F> {
    fn lead(&self, curve: &Curve<F>) -> Option<Lead> {
        let lead_at = |(position, entry): (usize, &Univariate<_>)| {
            let weighted_degree = entry.degree()? + position * self.weight;
            Some(Lead {
                weighted_degree,
                position,
            })
        };
        curve.iter().enumerate().filter_map(lead_at).max()
    }
}

impl<F: Field> GrowingBasis for DenseBasis<'_, F> {
    type Element = Curve<F>;
    type Pair = Curve<F>;

    fn take_pairs(&mut self) -> Result<Vec<Curve<F>>> {
        Ok(Vec::from_iter(self.displaced.pop()))
    }

    fn pending_count(&self) -> usize {
        self.displaced.len()
    }

    /// The first step of the displaced element's division forms the S-polynomial.
    fn s_polynomial(&self, displaced: &Curve<F>) -> Result<Curve<F>> {
        Ok(displaced.clone())
    }

    /// Only the leading term is reduced.
    fn remainder(&self, mut curve: Curve<F>) -> Result<Option<Curve<F>>> {
        let field = self.ring.base();
        while let Some(Lead { position, .. }) = self.lead(&curve) {
            let Some(divisor) = &self.elements[position] else {
                return Ok(Some(curve));
            };
            let ours = curve[position].coefficients();
            let theirs = divisor[position].coefficients();
            let Some(shift) = ours.len().checked_sub(theirs.len()) else {
                return Ok(Some(curve));
            };
            self.options.check()?;
            let factor = field.neg(&field.mul(
                &ours[ours.len() - 1],
                &invert(field, &theirs[theirs.len() - 1]),
            ));
            curve.resize(curve.len().max(divisor.len()), self.ring.zero());
            for (entry, other) in curve.iter_mut().zip(divisor) {
                entry.add_shifted_multiple(field, &factor, shift, other);
            }
        }
        Ok(None)
    }

    fn push(&mut self, curve: Curve<F>) -> Result<()> {
        if let Some(Lead { position, .. }) = self.lead(&curve) {
            self.displaced
                .extend(self.elements[position].replace(curve));
        }
        Ok(())
    }
}
