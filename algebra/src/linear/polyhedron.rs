//! Systems of linear inequalities, by the dual simplex method in exact arithmetic.
//!
//! A polyhedron is kept with its *lowest* vertex, at which the sum of the coordinates is least, and
//! with the edges that leave that vertex. If an inequality cuts the vertex off, the vertex moves along
//! the edge that reaches the hyperplane at the least height. If no edge reaches it, nothing is left. Ties
//! are broken lexicographically, so the method ends.
//!
//! All numbers are minors of the system, and each step divides exactly by the last pivot. They are
//! machine words while they fit.
//!
//! References: Lemke, "The dual method of solving the linear programming problem" (1954); Edmonds,
//! "Systems of distinct representatives and linear algebra" (1967).

use std::cmp::Ordering;
use std::sync::Arc;

use num_bigint::BigInt;
use num_traits::{CheckedAdd, CheckedMul, CheckedSub, Signed, ToPrimitive};

use crate::error::Result;
use crate::options::Options;

/// The cost of testing an inequality, for each of its terms, and of updating an entry of the tableau.
const STEPS_PER_TERM: usize = 2;
const STEPS_PER_ENTRY: usize = 4;

/// Arithmetic on long integers costs about this many times as much.
const COST_OF_LONG_INTEGERS: usize = 25;

/// The inequality `normal · w >= bound`.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Inequality {
    /// The non-zero entries, each with its coordinate.
    pub(crate) normal: Vec<(usize, i64)>,
    pub(crate) bound: i64,
}

impl Inequality {
    /// The product of the normal with a `point`.
    pub(crate) fn height(&self, point: &[i64]) -> i128 {
        let product = |&(axis, entry): &(usize, i64)| i128::from(entry) * i128::from(point[axis]);
        self.normal.iter().map(product).sum()
    }
}

/// The points that satisfy some inequalities, and whose coordinates have a lower bound. There is at
/// least one. Clones share their inequalities.
#[derive(Clone)]
pub(crate) struct Polyhedron {
    /// The inequalities of each cut, oldest first. The first cut holds the lower bounds.
    cuts: Vec<Arc<[Inequality]>>,
    lowest: Vertex,
}

#[derive(Clone)]
enum Vertex {
    Short(Tableau<i64>),
    Long(Tableau<BigInt>),
}

impl Polyhedron {
    /// The points of this `dimension` that have no coordinate below `least`.
    pub(crate) fn orthant(dimension: usize, least: u8, options: &Options) -> Result<Self> {
        let length = dimension + 1;
        let bytes = (length * length * size_of::<i64>()) as f64;
        options.check_memory(format_args!("inequalities in {dimension} unknowns"), bytes)?;
        let mut columns = vec![0; length * length];
        for (axis, edge) in columns.chunks_mut(length).take(dimension).enumerate() {
            edge[0] = 1;
            edge[axis + 1] = 1;
        }
        let corner = &mut columns[dimension * length..];
        corner.fill(least.into());
        corner[0] *= dimension as i64;
        let lower_bound = |axis| Inequality {
            normal: vec![(axis, 1)],
            bound: least.into(),
        };
        Ok(Self {
            cuts: vec![(0..dimension).map(lower_bound).collect()],
            lowest: Vertex::Short(Tableau {
                length,
                denominator: 1,
                columns,
            }),
        })
    }

    /// The points that also satisfy these `inequalities`, if there are any.
    pub(crate) fn cut(
        &self,
        inequalities: Arc<[Inequality]>,
        options: &Options,
    ) -> Result<Option<Self>> {
        let mut cuts = self.cuts.clone();
        cuts.push(inequalities);
        let mut lowest = self.lowest.clone();
        // The vertex satisfies the older cuts until it moves.
        let mut suspects = &cuts[self.cuts.len()..];
        loop {
            let (outcome, cost) = match &mut lowest {
                Vertex::Short(tableau) => (tableau.step(suspects), 1),
                Vertex::Long(tableau) => (tableau.step(suspects), COST_OF_LONG_INTEGERS),
            };
            let Some((outcome, steps)) = outcome else {
                lowest = lowest.lengthened();
                continue;
            };
            options.spend(cost * steps);
            match outcome {
                Outcome::Arrived => break,
                Outcome::Empty => return Ok(None),
                Outcome::Moved => options.check()?,
            }
            suspects = &cuts;
        }
        let lowest = lowest.shortened();
        Ok(Some(Self { cuts, lowest }))
    }

    /// Those of every cut, without the lower bounds.
    pub(crate) fn inequalities(&self) -> impl Iterator<Item = &Inequality> + Clone {
        self.cuts[1..].iter().flat_map(|cut| cut.iter())
    }

    /// The lowest vertex, as numerators over a positive denominator.
    pub(crate) fn lowest_vertex(&self) -> (Vec<BigInt>, BigInt) {
        match &self.lowest {
            Vertex::Short(tableau) => tableau.fractions(),
            Vertex::Long(tableau) => tableau.fractions(),
        }
    }

    /// The numerators of the lowest vertex, if they are machine words.
    pub(crate) fn lowest_direction(&self) -> Option<&[i64]> {
        match &self.lowest {
            Vertex::Short(tableau) => Some(&tableau.vertex()[1..]),
            Vertex::Long(_) => None,
        }
    }
}

impl Vertex {
    fn lengthened(self) -> Self {
        match &self {
            Self::Short(tableau) => tableau
                .convert(|&n| Some(n.into()))
                .map_or(self, Self::Long),
            Self::Long(_) => self,
        }
    }

    fn shortened(self) -> Self {
        match &self {
            Self::Short(_) => self,
            Self::Long(tableau) => tableau.convert(BigInt::to_i64).map_or(self, Self::Short),
        }
    }
}

/// Integers whose arithmetic gives `None` if it overflows.
trait Number:
    Clone + Ord + Signed + From<i64> + Into<BigInt> + CheckedAdd + CheckedSub + CheckedMul
{
}

impl Number for i64 {}
impl Number for BigInt {}

/// A vertex and its edges, over one denominator.
#[derive(Clone)]
struct Tableau<N> {
    /// The length of a column: the sum of the coordinates, and then the coordinates.
    length: usize,
    denominator: N,
    /// The edges, each of them lexicographically positive, and then the vertex.
    columns: Vec<N>,
}

enum Outcome {
    /// The vertex satisfies every inequality.
    Arrived,
    Moved,
    /// No point does.
    Empty,
}

impl<N: Number> Tableau<N> {
    fn vertex(&self) -> &[N] {
        self.column(self.length - 1)
    }

    fn column(&self, index: usize) -> &[N] {
        &self.columns[index * self.length..][..self.length]
    }

    fn fractions(&self) -> (Vec<BigInt>, BigInt) {
        let numerators = self.vertex()[1..].iter().cloned().map(N::into);
        (numerators.collect(), self.denominator.clone().into())
    }

    fn convert<M>(&self, convert: impl Fn(&N) -> Option<M>) -> Option<Tableau<M>> {
        Some(Tableau {
            length: self.length,
            denominator: convert(&self.denominator)?,
            columns: self.columns.iter().map(convert).collect::<Option<_>>()?,
        })
    }

    /// One step of the method, with its cost. After an overflow, the tableau is as it was.
    fn step(&mut self, cuts: &[Arc<[Inequality]>]) -> Option<(Outcome, usize)> {
        let mut steps = self.columns.len();
        for cut in cuts.iter().rev() {
            let mut least_slack = N::zero();
            let mut most_violated = None;
            for inequality in cut.iter() {
                steps += STEPS_PER_TERM * inequality.normal.len();
                let bound = self.denominator.checked_mul(&inequality.bound.into())?;
                let slack = height(inequality, self.vertex())?.checked_sub(&bound)?;
                if slack < least_slack {
                    least_slack = slack;
                    most_violated = Some(inequality);
                }
            }
            if let Some(inequality) = most_violated {
                let outcome = self.move_onto(inequality, least_slack)?;
                return Some((outcome, steps + STEPS_PER_ENTRY * self.columns.len()));
            }
        }
        Some((Outcome::Arrived, steps))
    }

    /// Moves the vertex onto the hyperplane of an `inequality` that it misses by this negative `slack`.
    fn move_onto(&mut self, inequality: &Inequality, slack: N) -> Option<Outcome> {
        let edges = (0..self.length - 1).map(|index| height(inequality, self.column(index)));
        let mut heights: Vec<N> = edges.collect::<Option<_>>()?;
        let mut best = None;
        for edge in (0..heights.len()).filter(|&edge| heights[edge].is_positive()) {
            if best.map_or(Some(true), |best| self.is_cheaper(edge, best, &heights))? {
                best = Some(edge);
            }
        }
        let Some(best) = best else {
            return Some(Outcome::Empty);
        };
        heights.push(slack);
        let pivot = heights[best].clone();
        let mut columns = Vec::with_capacity(self.columns.len());
        for (index, height) in heights.iter().enumerate() {
            if index == best || height.is_zero() && pivot == self.denominator {
                columns.extend_from_slice(self.column(index));
                continue;
            }
            for (entry, along) in self.column(index).iter().zip(self.column(best)) {
                let minor =
                    (entry.checked_mul(&pivot)?).checked_sub(&along.checked_mul(height)?)?;
                columns.push(minor / self.denominator.clone());
            }
        }
        self.columns = columns;
        self.denominator = pivot;
        Some(Outcome::Moved)
    }

    /// Whether an `edge` reaches the hyperplane at a lower point than another does.
    fn is_cheaper(&self, edge: usize, other: usize, heights: &[N]) -> Option<bool> {
        for (ours, theirs) in self.column(edge).iter().zip(self.column(other)) {
            let ours = ours.checked_mul(&heights[other])?;
            match ours.cmp(&theirs.checked_mul(&heights[edge])?) {
                Ordering::Equal => {}
                ordering => return Some(ordering.is_lt()),
            }
        }
        Some(false)
    }
}

/// The product of the normal of an `inequality` with the coordinates in a `column`.
fn height<N: Number>(inequality: &Inequality, column: &[N]) -> Option<N> {
    let mut terms = inequality.normal.iter();
    terms.try_fold(N::zero(), |sum, &(axis, entry)| {
        sum.checked_add(&column[axis + 1].checked_mul(&entry.into())?)
    })
}

#[cfg(test)]
mod tests {
    use itertools::Itertools;
    use num_rational::BigRational;

    use super::*;
    use crate::random::Random;

    fn determinant(rows: [[i64; 3]; 3]) -> BigInt {
        let diagonal = |start: usize, step: usize| -> BigInt {
            (0..3)
                .map(|i| BigInt::from(rows[i][(start + step * i) % 3]))
                .product()
        };
        (0..3).map(|j| diagonal(j, 1) - diagonal(j, 2)).sum()
    }

    /// Tries the meeting point of every three planes, which Cramer's rule gives.
    fn lowest_by_brute_force(system: &[([i64; 3], i64)]) -> Option<Vec<BigRational>> {
        let meeting_point = |planes: [&([i64; 3], i64); 3]| {
            let whole = determinant(planes.map(|plane| plane.0));
            let with_bounds =
                |j| planes.map(|p| [0, 1, 2].map(|k| if k == j { p.1 } else { p.0[k] }));
            let coordinate = |j| BigRational::new(determinant(with_bounds(j)), whole.clone());
            (whole != BigInt::ZERO).then(|| (0..3).map(coordinate).collect_vec())
        };
        let is_inside = |point: &Vec<BigRational>| {
            system.iter().all(|(normal, bound)| {
                let products = point.iter().zip(normal).map(|(x, &a)| x * BigInt::from(a));
                products.sum::<BigRational>() >= BigInt::from(*bound).into()
            })
        };
        let points = system.iter().array_combinations().filter_map(meeting_point);
        let height = |point: &Vec<BigRational>| (point.iter().sum::<BigRational>(), point.clone());
        points.filter(is_inside).min_by_key(height)
    }

    #[test]
    fn the_lowest_vertex_is_that_of_brute_force_for_short_and_long_numbers() {
        let options = &Options::new();
        let mut empty_count = 0;
        for seed in 0..300 {
            let mut random = Random::from_seed(seed);
            let size = [2, 9, 1 << 40][seed as usize % 3];
            let mut entry = || random.below(2 * size + 1) as i64 - size as i64;
            let mut system = vec![([1, 0, 0], 1), ([0, 1, 0], 1), ([0, 0, 1], 1)];
            let mut polyhedron = Some(Polyhedron::orthant(3, 1, options).unwrap());
            for _ in 0..4 {
                let normal = [entry(), entry(), entry()];
                let bound = entry();
                system.push((normal, bound));
                let normal = normal.into_iter().enumerate().collect();
                let cut = Arc::new([Inequality { normal, bound }]);
                polyhedron = polyhedron.and_then(|old| old.cut(cut, options).unwrap());
            }
            let lowest = polyhedron.map(|polyhedron| {
                let (numerators, denominator) = polyhedron.lowest_vertex();
                let fraction = |n| BigRational::new(n, denominator.clone());
                numerators.into_iter().map(fraction).collect_vec()
            });
            empty_count += usize::from(lowest.is_none());
            assert_eq!(lowest, lowest_by_brute_force(&system), "seed {seed}");
        }
        assert!((50..250).contains(&empty_count), "{empty_count}");
    }
}
