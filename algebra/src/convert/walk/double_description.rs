//! The extreme rays and the facets of a cone, by the double description method in exact arithmetic.
//!
//! The cone starts as the non-negative orthant, and is cut by one inequality at a time. The rays that
//! satisfy the inequality stay. Each pair of adjacent rays that lie on opposite sides of its
//! hyperplane gives a new ray on the hyperplane.
//!
//! Reference: Fukuda and Prodon, "Double description method revisited" (1996).

use std::cmp::Ordering;

use itertools::Itertools;
use num_integer::Integer;

use crate::convert::vectors::{along_axis, dot};
use crate::error::{Error, Result};
use crate::options::Options;

/// The cost of testing a ray against an inequality, and of testing two rays for adjacency, for each
/// coordinate.
const STEPS_PER_HEIGHT: usize = 2;
const STEPS_PER_TWO_RAYS: usize = 25;

/// The cost of testing whether a ray lies on a face.
const STEPS_PER_THIRD_RAY: usize = 40;

/// A cone of full dimension in the orthant, given both by inequalities and by its extreme rays.
pub(super) struct DoubleDescription {
    dimension: usize,
    /// Each primitive normal stands for `normal · w >= 0`. Later ones may make it redundant.
    normals: Vec<Vec<i64>>,
    rays: Vec<Ray>,
}

#[derive(Clone)]
struct Ray {
    /// It is primitive.
    direction: Vec<i64>,
    /// The inequalities, by increasing number, that the ray meets with equality.
    tight: Vec<usize>,
}

impl DoubleDescription {
    pub(super) fn orthant(dimension: usize) -> Self {
        let unit = |i| along_axis(dimension, i, 1);
        let axis = |i| Ray {
            direction: unit(i),
            tight: (0..dimension).filter(|&j| j != i).collect(),
        };
        Self {
            dimension,
            normals: (0..dimension).map(unit).collect(),
            rays: (0..dimension).map(axis).collect(),
        }
    }

    /// Intersects the cone with the half-space `normal · w >= 0`.
    pub(super) fn cut(&mut self, normal: &[i64], options: &Options) -> Result<()> {
        options.spend(STEPS_PER_HEIGHT * self.dimension * self.rays.len());
        let height = |ray: &Ray| dot(normal, &ray.direction);
        if self.rays.iter().all(|ray| height(ray) >= 0) {
            return Ok(());
        }
        let number = self.normals.len();
        let cut_off = self.rays.iter().filter(|ray| height(ray) < 0).collect_vec();
        let mut rays = Vec::new();
        for inside in &self.rays {
            match height(inside).cmp(&0) {
                Ordering::Less => continue,
                Ordering::Equal => {
                    let mut kept = inside.clone();
                    kept.tight.push(number);
                    rays.push(kept);
                    continue;
                }
                Ordering::Greater => rays.push(inside.clone()),
            }
            options.spend(STEPS_PER_TWO_RAYS * self.dimension * cut_off.len());
            options.check()?;
            for outside in &cut_off {
                if let Some(mut tight) = self.face_between(inside, outside, options)? {
                    tight.push(number);
                    let direction = on_hyperplane(normal, &inside.direction, &outside.direction)?;
                    rays.push(Ray { direction, tight });
                }
            }
        }
        self.rays = rays;
        self.normals
            .push(primitive(normal.iter().map(|&e| e.into()).collect())?);
        Ok(())
    }

    /// The inequalities that are tight on both rays, if the rays are adjacent. That is so if no
    /// third ray meets all of these with equality.
    fn face_between(
        &self,
        first: &Ray,
        second: &Ray,
        options: &Options,
    ) -> Result<Option<Vec<usize>>> {
        let mut shared = first.tight.clone();
        shared.retain(|number| second.tight.contains(number));
        // A face of dimension 2 needs at least `dimension − 2` equalities, which is cheaper to test.
        if shared.len() + 2 < self.dimension {
            return Ok(None);
        }
        options.spend(STEPS_PER_THIRD_RAY * self.rays.len());
        options.check()?;
        let is_on_face = |ray: &&Ray| shared.iter().all(|i| ray.tight.binary_search(i).is_ok());
        let third = self.rays.iter().filter(is_on_face).nth(2);
        Ok(third.is_none().then_some(shared))
    }

    /// The normal of each facet, with the primitive vector along the sum of its rays.
    pub(super) fn facets(&self) -> impl Iterator<Item = Result<(Vec<i64>, Vec<i64>)>> {
        let facets = (0..self.normals.len()).filter(|&number| self.is_facet(number));
        facets.map(|number| {
            let interior = self.sum_of(self.rays_on(number))?;
            Ok((self.normals[number].clone(), interior))
        })
    }

    /// An inequality gives a facet if no other is tight on all of its rays.
    fn is_facet(&self, number: usize) -> bool {
        let mut others = (0..self.normals.len()).filter(|&other| other != number);
        others.all(|other| self.rays_on(number).any(|ray| !ray.tight.contains(&other)))
    }

    /// The rays on which the inequality with this `number` is tight.
    fn rays_on(&self, number: usize) -> impl Iterator<Item = &Ray> {
        self.rays
            .iter()
            .filter(move |ray| ray.tight.contains(&number))
    }

    /// The primitive vector along the sum of all the rays.
    pub(super) fn interior(&self) -> Result<Vec<i64>> {
        self.sum_of(self.rays.iter())
    }

    fn sum_of<'a>(&self, rays: impl Iterator<Item = &'a Ray>) -> Result<Vec<i64>> {
        let mut sum = vec![0; self.dimension];
        for ray in rays {
            for (total, &entry) in sum.iter_mut().zip(&ray.direction) {
                *total += i128::from(entry);
            }
        }
        primitive(sum)
    }

    /// The primitive generators of the extreme rays, sorted.
    pub(super) fn into_rays(self) -> Vec<Vec<i64>> {
        let directions = self.rays.into_iter().map(|ray| ray.direction);
        directions.sorted().collect()
    }
}

/// The positive combination of two directions, on opposite sides of the hyperplane with this
/// `normal`, that lies on the hyperplane.
fn on_hyperplane(normal: &[i64], inside: &[i64], outside: &[i64]) -> Result<Vec<i64>> {
    let inside_height = dot(normal, inside);
    let outside_height = dot(normal, outside);
    let combine = |(&x, &y): (&i64, &i64)| {
        let first = inside_height.checked_mul(y.into())?;
        let second = outside_height.checked_mul(x.into())?;
        first.checked_sub(second)
    };
    let entries: Option<_> = inside.iter().zip(outside).map(combine).collect();
    primitive(entries.ok_or_else(overflow)?)
}

/// The `entries` divided by their greatest common divisor.
fn primitive(entries: Vec<i128>) -> Result<Vec<i64>> {
    let content = entries.iter().fold(0, |gcd, entry| entry.gcd(&gcd)).max(1);
    entries
        .into_iter()
        .map(|entry| i64::try_from(entry / content).map_err(|_| overflow()))
        .collect()
}

fn overflow() -> Error {
    Error::TooLarge("a ray of a Gröbner cone exceeds 64 bits".into())
}
