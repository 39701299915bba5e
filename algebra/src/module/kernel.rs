//! Kernels and syzygies, by elimination.
//!
//! Each column f_i of a map gets a new unit vector e_i as its *tag*. The vectors f_i + e_i generate the graph of the
//! map, and its elements that have nothing but tags are the kernel. An order that eliminates the old positions finds
//! a basis of those. On the tags it is Schreyer's, under which that basis is small. The basis is then sifted for
//! generators.
//!
//! Reference: Caboara and Traverso, "Efficient algorithms for ideal operations" (1998).

use itertools::Itertools;

use super::encoding::{Encoding, Unit, flat_ring, translate};
use super::submodule::check_algorithm;
use super::{AnyModuleOrder, FreeModule, Submodule, Vector};
use crate::error::Result;
use crate::groebner::{GroebnerBasis, f4};
use crate::ideal::{PolynomialIdeal, route};
use crate::monomial::{Monomial, position};
use crate::options::Options;
use crate::order::{Grevlex, MonomialOrder, WeightOrder};
use crate::polynomial::Polynomial;
use crate::ring::Field;
use crate::route::Goal;

impl<F: Field> Submodule<F> {
    /// Generators of the relations among the generators g: of the vectors c with `Σ c[i] * g[i] = 0`. If the g are
    /// homogeneous, no fewer would do.
    pub fn syzygies(&self, options: &Options) -> Result<Self> {
        let source = FreeModule::under(
            self.module.ring(),
            self.generators.len(),
            AnyModuleOrder::default(),
        )?;
        preimage(&source, self, &[], options)
    }
}

impl<F: Field> PolynomialIdeal<F> {
    /// The [relations](Submodule::syzygies) among the generators.
    ///
    /// ```
    /// # use escalier_algebra as escalier;
    /// use escalier::{Grevlex, Options, PolynomialRing, Rationals};
    ///
    /// let ring = PolynomialRing::new(Rationals, ["x", "y"], Grevlex)?;
    /// let syzygies = ring.parse_ideal("x^2, x*y, y^2")?.syzygies(&Options::new())?;
    /// assert_eq!(syzygies.to_string(), "<[0, y, -x], [y, -x, 0]>");
    /// # Ok::<(), escalier::Error>(())
    /// ```
    pub fn syzygies(&self, options: &Options) -> Result<Submodule<F>> {
        Submodule::of_ideal(self)?.syzygies(options)
    }
}

/// The vectors of `source` that the map with these `columns` takes into the span of the `relations`.
pub(super) fn preimage<F: Field>(
    source: &FreeModule<F>,
    columns: &Submodule<F>,
    relations: &[Vector<F>],
    options: &Options,
) -> Result<Submodule<F>> {
    check_algorithm(options)?;
    let options = &options.without_conditions();
    let (encoding, graph) = graph(columns, relations)?;
    let mut goal = Goal::whole(graph.ring().order().clone());
    goal.dropped = position::MARKER + 1;
    let basis = route::groebner_basis(&graph, &goal, options)?;
    let untag = |flat: &Monomial| {
        let (monomial, position) = encoding.split(flat);
        source.encoding().join(&monomial, position)
    };
    let generators = sift(&basis, options)?.into_iter();
    source.submodule(
        generators
            .map(|g| source.wrap(translate(g, source.flat_ring(), &untag)))
            .collect_vec(),
    )
}

/// The tagged `columns` and the untagged `relations`, under the order that eliminates. The tags come first.
fn graph<F: Field>(
    columns: &Submodule<F>,
    relations: &[Vector<F>],
) -> Result<(Encoding, PolynomialIdeal<F>)> {
    let target = &columns.module;
    let variables = target.ring().variable_count();
    let all = target.submodule([&columns.generators, relations].concat())?;
    let shifts = all.grading().unwrap_or_else(|_| target.shifts());
    let graded = Encoding::with_shifts(&shifts, variables)?;
    // A tag stands for the leading term of its column under grevlex, which need not be the module's order. It then has the
    // column's degree, so a homogeneous map has a homogeneous graph.
    let mut units = Vec::new();
    for column in &columns.generators {
        let terms = column
            .flat
            .monomials()
            .map(|flat| target.encoding().split(flat));
        let regraded = terms.map(|(monomial, position)| graded.join(&monomial, position));
        let lead = regraded
            .max_by(|a, b| Grevlex.compare(a, b))
            .map(|flat| graded.split(&flat));
        units.push(match lead {
            Some((factor, position)) => Unit {
                factor,
                ..Unit::plain(shifts[position], variables)
            },
            None => Unit::plain(shifts.first().copied().unwrap_or(0), variables),
        });
    }
    let tag_count = units.len();
    units.extend(shifts.iter().map(|&shift| Unit {
        is_eliminated: true,
        ..Unit::plain(shift, variables)
    }));
    let encoding = Encoding::new(&units)?;

    let is_marker = (0..position::VARIABLES + variables).map(|i| i64::from(i == position::MARKER));
    let ring = flat_ring(
        target.ring(),
        WeightOrder::new(is_marker.collect_vec(), Grevlex).into(),
    )?;
    let behind_tags = |flat: &Monomial| {
        let (monomial, position) = target.encoding().split(flat);
        encoding.join(&monomial, tag_count + position)
    };
    let mut generators = all
        .generators
        .iter()
        .map(|g| translate(&g.flat, &ring, &behind_tags))
        .collect_vec();
    for (position, column) in generators.iter_mut().enumerate().take(tag_count) {
        *column =
            column.checked_add(&ring.term(encoding.join(&[], position), ring.base().one()))?;
    }
    let graph = ring.ideal(generators)?;
    Ok((encoding, graph))
}

/// Elements of a `basis` in the tags that generate all the others.
fn sift<'a, F: Field>(
    basis: &'a GroebnerBasis<F>,
    options: &Options,
) -> Result<Vec<&'a Polynomial<F>>> {
    let elements = PolynomialIdeal::from(basis).with_order(Grevlex)?;
    let needed = elements.on_image_unless_certified(
        options,
        |image| f4::needed_leads(image.ring(), image.generators(), options),
        || f4::needed_leads(elements.ring(), elements.generators(), options),
    )?;
    Ok(basis
        .polynomials()
        .iter()
        .filter(|g| needed.contains(g.lead()))
        .collect())
}
