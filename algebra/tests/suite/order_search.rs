//! The search for a good order and the dynamic order, against whole fans and direct computation.

use std::sync::atomic::AtomicBool;
use std::sync::{Arc, Mutex};
use std::time::Duration;

use escalier_algebra::*;

use crate::support::*;

const MEASURES: [Measure; 3] = [Measure::Size, Measure::Terms, Measure::Degree];

/// The measure of the basis that was found, once its figures are confirmed.
fn confirmed<F: Field>(ideal: &PolynomialIdeal<F>, best: &BestOrder, measure: Measure) -> u64 {
    let basis = basis_under_spelling(ideal, &best.order);
    let terms = basis.polynomials().iter().flat_map(|g| g.terms());
    let degrees: Vec<u64> = terms.map(|(monomial, _)| monomial.degree()).collect();
    let degree = degrees.iter().copied().max().unwrap_or(0);
    assert_eq!(
        (best.size, best.terms, best.degree),
        (basis.len(), degrees.len(), degree)
    );
    measure.of(&basis)
}

fn least<F: Field>(fan: &GroebnerFan<F>, measure: Measure) -> u64 {
    let values = fan.cones().iter().map(|(_, basis)| measure.of(basis));
    values.min().unwrap()
}

fn assert_meets_the_minimum<F: Field>(field: F, seed: u64, options: &Options) {
    let (ideal, fan) = ideal_with_fan(field, seed);
    for measure in MEASURES {
        let best = ideal.search_order(&OrderSearch::new(measure), options);
        let best = best.unwrap();
        assert!(best.is_minimum, "seed {seed}");
        assert_eq!(confirmed(&ideal, &best, measure), least(&fan, measure));
        assert!(
            best.cone_count
                .is_none_or(|count| count == fan.cones().len())
        );
    }
}

#[test]
fn the_search_meets_the_minimum_of_a_small_fan() {
    for seed in 0..200 {
        assert_meets_the_minimum(field("32003"), seed, &options());
    }
    for seed in 0..12 {
        assert_meets_the_minimum(field("2"), seed, &options());
        assert_meets_the_minimum(field("GF(9)"), seed, &options());
        assert_meets_the_minimum(Rationals, seed, &options().with_certify(seed % 3 == 0));
    }
}

#[test]
fn a_local_search_claims_no_false_minimum_and_beats_the_usual_orders() {
    for seed in 0..24 {
        let (ideal, fan) = ideal_with_fan(field("32003"), seed);
        let measure = MEASURES[seed as usize % 3];
        let search = OrderSearch::new(measure).with_local(true).with_budget(0.02);
        let best = ideal.search_order(&search, &options()).unwrap();
        let value = confirmed(&ideal, &best, measure);
        assert!(best.cone_count.is_none() && (!best.is_minimum || value == least(&fan, measure)));
        for usual in [Lex.into(), Grlex.into(), Grevlex.into()] {
            assert!(value <= measure.of(&basis_under_spelling(&ideal, &usual)));
        }
    }
}

#[test]
fn the_search_is_the_same_on_any_number_of_threads_and_shows_each_improvement() {
    let ideal = cyclic(field("32003"), 5);
    let run = |threads| {
        let shown = Arc::new(Mutex::new(Vec::new()));
        let keeper = shown.clone();
        let search = OrderSearch::new(Measure::Terms)
            .with_budget(0.3)
            .with_improvements(move |best| keeper.lock().unwrap().push(best.clone()));
        let pool = rayon::ThreadPoolBuilder::new().num_threads(threads).build();
        let best = pool
            .unwrap()
            .install(|| ideal.search_order(&search, &options()));
        let shown = shown.lock().unwrap().clone();
        (best.unwrap(), shown)
    };
    let (best, shown) = run(1);
    assert!(!best.is_minimum && shown.len() > 1);
    assert!(shown.is_sorted_by(|earlier, later| earlier.terms > later.terms));
    assert_eq!(shown.last().unwrap().terms, best.terms);
    for improvement in &shown {
        confirmed(&ideal, improvement, Measure::Terms);
    }
    assert_eq!(run(3), (best, shown));
}

#[test]
fn the_search_honours_its_limits_and_refuses_bad_arguments() {
    let ideal = cyclic(field("32003"), 7);
    let search = || OrderSearch::new(Measure::Size);
    let outcome = |search, options| ideal.search_order(&search, &options).unwrap_err();
    let late = options().with_timeout(Duration::from_millis(20));
    assert_eq!(outcome(search().with_budget(1e9), late), Error::Timeout);
    let cancelled = options().with_cancellation(Arc::new(AtomicBool::new(true)));
    assert_eq!(outcome(search(), cancelled), Error::Cancelled);
    let poor = outcome(search().with_budget(1e-4), options());
    assert!(matches!(poor, Error::TooLarge(_)));
    for budget in [0.0, -1.0, f64::NAN] {
        let error = outcome(search().with_budget(budget), options());
        assert!(matches!(error, Error::InvalidArgument(_)));
    }
    let short = WeightOrder::new([1, 2], Grevlex);
    assert!(!outcome(search().with_start(short), options()).is_limit());
}

#[test]
fn degenerate_ideals_have_a_best_order_and_a_dynamic_basis() {
    for (names, text, size) in [
        ("x,y", "0", 0),
        ("x,y", "x, x + 1", 1),
        ("x", "x^3, x^2", 1),
    ] {
        let ideal = rational_ideal(names, "lex", text);
        let best = ideal.search_order(&OrderSearch::new(Measure::Terms), &options());
        assert!(best.is_ok_and(|best| best.is_minimum && best.size == size));
        assert_eq!(ideal.dynamic_basis(&options()).unwrap().len(), size);
    }
}

#[test]
fn a_dynamic_basis_is_the_reduced_basis_of_its_order() {
    fn check<F: Field>(field: F, seed: u64) {
        let space = ring(field, "w,x,y,z", "lex");
        let ideal = ideal(&space, 3, 3, 4, &mut Random::from_seed(seed));
        let basis = ideal.dynamic_basis(&options()).unwrap();
        assert_eq!(basis, basis_under_spelling(&ideal, basis.ring().order()));
    }
    for seed in 0..20 {
        check(field("32003"), seed);
        check(field("GF(4)"), seed);
        check(Rationals, seed);
    }
}

#[test]
fn the_dynamic_order_sees_that_a_graph_needs_one_equation_for_each_function() {
    let graph = "a = x^3 + x*y, b = x^2*y + y^2, c = y^3 - x";
    let ideal = rational_ideal("x,y,a,b,c", "grevlex", graph);
    assert!(ideal.groebner_basis().unwrap().len() > 3);
    assert_eq!(ideal.dynamic_basis(&options()).unwrap().len(), 3);
}

#[test]
fn the_dynamic_order_keeps_a_small_grevlex_basis_that_is_quickly_found() {
    for (names, text) in [
        (
            "a,b,c,d,e",
            "b = a^2 + 1, c = b^2 + 1, d = c^2 + 1, e = d^2 + 1",
        ),
        ("x,y", "x^1000000000 = y, x*y = x^2, x*y^1000000000 = 1"),
    ] {
        let ideal = rational_ideal(names, "grevlex", text);
        let basis = ideal.dynamic_basis(&options()).unwrap();
        assert_eq!(
            basis.to_string(),
            ideal.groebner_basis().unwrap().to_string()
        );
    }
}

#[test]
fn the_steps_add_up_to_the_statistics() {
    fn check<F: Field>(field: F, order: &str, algorithm: Algorithm) {
        let steps = Arc::new(Mutex::new(Vec::new()));
        let keeper = steps.clone();
        let options = options()
            .with_algorithm(algorithm)
            .with_steps(move |step| keeper.lock().unwrap().push(step));
        let ideal = cyclic(field, 4).with_order(order.parse::<Order>().unwrap());
        let basis = ideal.unwrap().groebner_basis_with(&options).unwrap();
        let steps = steps.lock().unwrap();
        let sum = |figure: fn(&Step) -> u64| steps.iter().map(figure).sum::<u64>();
        let statistics = basis.statistics();
        assert_eq!(sum(|step| step.pairs), statistics.pairs);
        assert_eq!(sum(|step| step.zero_reductions), statistics.zero_reductions);
        assert_eq!(steps.last().unwrap().basis_size, basis.len());
        let has_matrix = |step: &Step| step.matrix.is_some();
        assert_eq!(steps.iter().all(has_matrix), algorithm == Algorithm::F4);
    }
    for order in ["grevlex", "lex", "weight:1,2,3,4"] {
        for algorithm in [Algorithm::F4, Algorithm::Buchberger] {
            check(field("32003"), order, algorithm);
            check(Rationals, order, algorithm);
        }
    }
}
