//! The study of orders: their comparison, the search for the best, and the fan.

use std::collections::HashMap;

use escalier::dynamic::{AnyFan, AnyRing, Course, NamedOrder};
use escalier::{BestOrder, Error, Facet, Measure, OrderSearch, Random, front, picture};
use itertools::Itertools;
use pyo3::prelude::*;

use crate::basis::Basis;
use crate::call::{Call, duration};
use crate::failure::{Failure, Result, escape};
use crate::ideal::Ideal;
use crate::order::Order;
use crate::polynomial::{Polynomial, wrap_all};

const MEASURES: [(&str, Measure); 3] = [
    ("size", Measure::Size),
    ("terms", Measure::Terms),
    ("degree", Measure::Degree),
];

/// The fields of Python's `Step`.
#[derive(IntoPyObject)]
struct Step {
    degree: u64,
    pairs: u64,
    matrix: Option<(usize, usize)>,
    zero_reductions: u64,
    size: usize,
    seconds: f64,
}

/// The fields of Python's `OrderCost` that an order has if it finished.
#[derive(IntoPyObject)]
struct Cost {
    basis: usize,
    size: usize,
    terms: usize,
    degree: u64,
    bits: u64,
    pairs: u64,
    zero_reductions: u64,
    seconds: f64,
}

#[derive(IntoPyObject)]
pub struct Row {
    name: String,
    spelling: String,
    status: &'static str,
    cost: Option<Cost>,
    steps: Vec<Step>,
}

impl Row {
    fn new(order: &NamedOrder, cost: &escalier::Result<escalier::dynamic::OrderCost>) -> Self {
        Self {
            name: order.name.clone(),
            spelling: order.order.name(),
            status: match cost {
                Ok(_) => "ok",
                Err(Error::Timeout) => "timeout",
                Err(_) => "too large",
            },
            cost: cost.as_ref().ok().map(|cost| Cost {
                basis: cost.basis_number,
                size: cost.size,
                terms: cost.terms,
                degree: cost.largest_degree,
                bits: cost.coefficient_bits,
                pairs: cost.statistics.pairs,
                zero_reductions: cost.statistics.zero_reductions,
                seconds: cost.time.as_secs_f64(),
            }),
            steps: Vec::new(),
        }
    }

    fn with_steps(order: &NamedOrder, course: &Course) -> Self {
        let steps = course.steps.iter().map(|(step, time)| Step {
            degree: step.degree,
            pairs: step.pairs,
            matrix: step.matrix,
            zero_reductions: step.zero_reductions,
            size: step.basis_size,
            seconds: time.as_secs_f64(),
        });
        Self {
            steps: steps.collect(),
            ..Self::new(order, &course.cost)
        }
    }
}

/// Which orders to compare, and how.
#[derive(FromPyObject)]
#[pyo3(from_item_all)]
pub struct Comparison {
    /// Each order with the name that its row is to have.
    orders: Vec<(String, Py<Order>)>,
    permutations: bool,
    random_weights: u16,
    order_timeout: f64,
    steps: bool,
}

impl Comparison {
    fn all_orders(&self, names: &[&str], seed: u64) -> front::Result<Vec<NamedOrder>> {
        let mut orders = Vec::new();
        for (name, order) in &self.orders {
            let order = &order.get().0;
            order.validate(names.len())?;
            let first = orders.len();
            if self.permutations {
                orders.extend(NamedOrder::permutations(order, names)?);
            } else {
                orders.push(order.clone().into());
            }
            orders[first].name = name.clone();
        }
        let mut random = Random::from_seed(seed);
        orders.extend(
            (0..self.random_weights).map(|_| NamedOrder::random_weights(names.len(), &mut random)),
        );
        Ok(orders)
    }
}

/// A row for each order, and the picture of their steps if those are wanted and not too many.
#[pyfunction]
pub fn compare_orders(
    py: Python,
    ideal: &Ideal,
    comparison: Comparison,
    call: &Call,
) -> Result<(Vec<Row>, Option<String>)> {
    ideal.run(py, call, move |ideal, options| {
        let orders = comparison.all_orders(&ideal.ring().names(), options.seed())?;
        let timeout = duration(comparison.order_timeout);
        if !comparison.steps {
            let costs = ideal.compare_orders(&orders, timeout, options)?;
            return Ok((
                orders
                    .iter()
                    .zip(&costs)
                    .map(|(order, cost)| Row::new(order, cost))
                    .collect(),
                None,
            ));
        }
        let courses = ideal.follow_orders(&orders, timeout, options)?;
        let is_drawn = (1..=picture::MAX_COURSES).contains(&courses.len());
        let svg = is_drawn.then(|| picture::courses(&courses)).transpose()?;
        let rows = orders
            .iter()
            .zip(&courses)
            .map(|(order, course)| Row::with_steps(order, course));
        Ok((rows.collect(), svg.map(|picture| picture.to_string())))
    })
}

/// The fields of Python's `BestOrder`.
#[derive(IntoPyObject)]
pub struct Best {
    order: String,
    size: usize,
    terms: usize,
    degree: u64,
    is_minimum: bool,
    cone_count: Option<usize>,
    bases_computed: usize,
}

impl From<&BestOrder> for Best {
    fn from(best: &BestOrder) -> Self {
        Self {
            order: best.order.name(),
            size: best.size,
            terms: best.terms,
            degree: best.degree,
            is_minimum: best.is_minimum,
            cone_count: best.cone_count,
            bases_computed: best.bases_computed,
        }
    }
}

#[derive(FromPyObject)]
#[pyo3(from_item_all)]
pub struct Search {
    minimize: String,
    budget: f64,
    local: bool,
    start: Vec<Py<Order>>,
    on_improvement: Py<PyAny>,
}

#[pyfunction]
pub fn search_order(py: Python, ideal: &Ideal, request: Search, call: &Call) -> Result<Best> {
    let Some(&(_, measure)) = MEASURES.iter().find(|(name, _)| *name == request.minimize) else {
        return Err(Failure::input(
            "what can be minimised is size, terms or degree",
        ));
    };
    let mut search = OrderSearch::new(measure)
        .with_budget(request.budget)
        .with_local(request.local);
    for order in &request.start {
        search = search.with_start(order.get().0.clone());
    }
    let callback = request.on_improvement;
    let search = search.with_improvements(move |best| {
        let called = Python::attach(|py| callback.call1(py, (Best::from(best),)).map(drop));
        called.unwrap_or_else(|exception| escape(exception));
    });
    ideal.run(py, call, move |ideal, options| {
        Ok((&ideal.search_order(&search, options)?).into())
    })
}

#[derive(IntoPyObject)]
struct Cone {
    basis: Basis,
    weight: Vec<i64>,
    inequalities: Vec<Vec<i64>>,
    rays: Vec<Vec<i64>>,
}

#[derive(IntoPyObject)]
pub struct Fan {
    cones: Vec<Cone>,
    universal_basis: Vec<Polynomial>,
    /// The picture under each colouring, if the fan can be drawn. The plain one has no name.
    pictures: HashMap<Option<&'static str>, String>,
}

#[pyfunction]
pub fn groebner_fan(py: Python, ideal: &Ideal, call: &Call) -> Result<Fan> {
    ideal.run(py, call, |ideal, options| {
        let fan = ideal.groebner_fan(options)?;
        let cones = fan
            .cones()
            .into_iter()
            .zip(fan.bases())
            .map(|(cone, basis)| Cone {
                basis: Basis(basis),
                weight: cone.interior_weight().to_vec(),
                inequalities: cone
                    .facets()
                    .iter()
                    .map(Facet::normal)
                    .map(Vec::from)
                    .collect_vec(),
                rays: cone.rays().to_vec(),
            });
        Ok(Fan {
            cones: cones.collect(),
            universal_basis: wrap_all(fan.universal_basis()),
            pictures: pictures(&fan, ideal.ring())?,
        })
    })
}

fn pictures(fan: &AnyFan, ring: &AnyRing) -> front::Result<HashMap<Option<&'static str>, String>> {
    let names = ring.names();
    let cones = fan.cones();
    let mut pictures = HashMap::new();
    if picture::check_drawable(names.len()).is_ok() {
        pictures.insert(None, picture::fan(&names, &cones)?.to_string());
        for (name, measure) in MEASURES {
            let shaded = picture::shaded_fan(&names, &cones, &fan.measures(measure), name)?;
            pictures.insert(Some(name), shaded.to_string());
        }
    }
    Ok(pictures)
}
