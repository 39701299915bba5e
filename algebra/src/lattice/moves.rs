//! A set of lattice vectors, indexed to find those that can be subtracted from a point.
//!
//! A vector *fits* a point if its positive part divides the positive part of the point. The vectors
//! are kept in a trie on the coordinates at which they are positive, so a search follows only the
//! coordinates at which the point is.

use crate::error::{Error, Result};

/// `vector -= times * other`, unless an entry leaves the range of exponents.
pub(super) fn subtract(vector: &mut [i32], times: i32, other: &[i32]) -> Result<()> {
    let mut overflows = false;
    let entries = vector.iter_mut().zip(other);
    // The usual case needs no wider numbers, and so is vectorised.
    if times == 1 {
        for (a, &b) in entries {
            let difference = a.wrapping_sub(b);
            overflows |= ((*a ^ b) & (*a ^ difference) < 0) | (difference == i32::MIN);
            *a = difference;
        }
    } else {
        for (a, &b) in entries {
            let difference = i64::from(*a) - i64::from(times) * i64::from(b);
            overflows |= difference.unsigned_abs() > i32::MAX as u64;
            *a = difference as i32;
        }
    }
    if overflows {
        Err(Error::ExponentOverflow)
    } else {
        Ok(())
    }
}

pub(super) fn negate(vector: &mut [i32]) {
    for entry in vector {
        *entry = -*entry;
    }
}

#[derive(Clone, Debug)]
pub(super) struct Moves {
    pub(super) dimension: usize,
    /// Only this many leading coordinates count as exponents. The others are carried along.
    pub(super) variables: usize,
    /// The vectors, end to end.
    entries: Vec<i32>,
    count: usize,
    /// The root comes first.
    nodes: Vec<Node>,
}

#[derive(Clone, Debug, Default)]
struct Node {
    edges: Vec<Edge>,
    /// The vectors that are positive at just the coordinates on the path to this node.
    members: Vec<u32>,
}

#[derive(Clone, Copy, Debug)]
struct Edge {
    coordinate: u32,
    node: u32,
}

impl Moves {
    pub(super) fn new(dimension: usize, variables: usize) -> Self {
        Self {
            dimension,
            variables,
            entries: Vec::new(),
            count: 0,
            nodes: vec![Node::default()],
        }
    }

    pub(super) fn len(&self) -> usize {
        self.count
    }

    #[inline]
    pub(super) fn get(&self, index: usize) -> &[i32] {
        &self.entries[index * self.dimension..][..self.dimension]
    }

    pub(super) fn push(&mut self, vector: &[i32]) {
        let index = self.count;
        self.entries.extend_from_slice(vector);
        self.count += 1;
        self.members_beside(index).push(index as u32);
    }

    /// The members of the node to which the vector at `index` belongs.
    fn members_beside(&mut self, index: usize) -> &mut Vec<u32> {
        let mut node = 0;
        for coordinate in 0..self.variables {
            if self.get(index)[coordinate] > 0 {
                node = self.child(node, coordinate as u32);
            }
        }
        &mut self.nodes[node].members
    }

    /// The node that `coordinate` leads to from `parent`. It is added if there is none.
    fn child(&mut self, parent: usize, coordinate: u32) -> usize {
        let node = self.nodes.len() as u32;
        let edges = &mut self.nodes[parent].edges;
        if let Some(edge) = edges.iter().find(|edge| edge.coordinate == coordinate) {
            return edge.node as usize;
        }
        edges.push(Edge { coordinate, node });
        self.nodes.push(Node::default());
        node as usize
    }

    /// This does not stop at the first failure, so that the compiler can vectorise it.
    #[inline]
    pub(super) fn fits(&self, index: usize, point: &[i32]) -> bool {
        let exponents = self.get(index)[..self.variables].iter().zip(point);
        exponents.fold(true, |all, (&a, &b)| all & (a <= b.max(0)))
    }

    /// Leaves a vector out of later searches.
    pub(super) fn retire(&mut self, index: usize) {
        self.members_beside(index)
            .retain(|&member| member as usize != index);
    }

    /// The first vector to be `accept`ed among those that fit `point`.
    pub(super) fn find(
        &self,
        point: &[i32],
        mut accept: impl FnMut(usize) -> bool,
    ) -> Option<usize> {
        self.search(0, point, &mut accept)
    }

    fn search(
        &self,
        node: u32,
        point: &[i32],
        accept: &mut impl FnMut(usize) -> bool,
    ) -> Option<usize> {
        let Node { edges, members } = &self.nodes[node as usize];
        for &member in members {
            if self.fits(member as usize, point) && accept(member as usize) {
                return Some(member as usize);
            }
        }
        let mut open = edges
            .iter()
            .filter(|edge| point[edge.coordinate as usize] > 0);
        open.find_map(|edge| self.search(edge.node, point, accept))
    }

    /// Subtracts a vector that fits, as often as it does. Tells whether there was one.
    pub(super) fn step(&self, point: &mut [i32]) -> Result<bool> {
        let Some(index) = self.find(point, |_| true) else {
            return Ok(false);
        };
        let vector = self.get(index);
        let entries = || vector[..self.variables].iter().zip(&*point);
        // Nearly always it fits once, which shows without a division.
        let times = if entries().fold(false, |any, (&a, &b)| any | (b.max(0) >> 1 < a)) {
            1
        } else {
            entries()
                .filter(|(a, _)| **a > 0)
                .map(|(a, b)| b / a)
                .min()
                .unwrap_or(1)
        };
        subtract(point, times, vector)?;
        Ok(true)
    }
}
