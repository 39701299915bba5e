//! Bases of modules against Buchberger's criterion, and kernels against linear algebra and known cases.

use std::cmp::Ordering;

use escalier_algebra::univariate::UnivariateRing;
use escalier_algebra::*;
use itertools::Itertools;

use crate::support::{
    field, function_field, large_prime, number_field, options, polynomial, rational_ideal, ring,
};

/// Position over term, with the last position largest.
#[derive(Debug)]
struct LastFirst;

impl ModuleOrder for LastFirst {
    fn compare(&self, order: &Order, a: ModuleMonomial, b: ModuleMonomial) -> Ordering {
        a.position
            .cmp(&b.position)
            .then_with(|| order.compare(a.exponents, b.exponents))
    }
}

fn orders<F: Field>(ring: &PolynomialRing<F>) -> [AnyModuleOrder; 6] {
    let leads = Submodule::of_ideal(&ring.parse_ideal("y^2 + 1, x").unwrap()).unwrap();
    [
        TermOverPosition.into(),
        PositionOverTerm.into(),
        ShiftedOrder::new([-1, 1], TermOverPosition).into(),
        ShiftedOrder::new([2, 0], ShiftedOrder::new([0, 1], PositionOverTerm)).into(),
        SchreyerOrder::new(&leads).unwrap().into(),
        LastFirst.into(),
    ]
}

fn random_vector<F: Field>(module: &FreeModule<F>, random: &mut Random) -> Vector<F> {
    let entries = (0..module.rank()).map(|_| polynomial(module.ring(), 2, 2, random));
    module.vector(&entries.collect_vec()).unwrap()
}

fn combination<F: Field>(factors: &[Polynomial<F>], submodule: &Submodule<F>) -> Vector<F> {
    let products = factors
        .iter()
        .zip_eq(submodule.generators())
        .map(|(c, g)| g.checked_mul(c).unwrap());
    products.fold(submodule.module().zero(), |sum, product| {
        sum.checked_add(&product).unwrap()
    })
}

/// The terms of `vector`, largest first, by nothing but the order's comparison.
fn terms<F: Field>(vector: &Vector<F>) -> Vec<(Monomial, usize, F::Element)> {
    let module = vector.module();
    let entries = vector.entries();
    let all = entries.iter().enumerate();
    let all = all.flat_map(|(position, f)| {
        f.terms()
            .iter()
            .map(move |(m, c)| (m.clone(), position, c.clone()))
    });
    let compare = |a: &(Monomial, usize, _), b: &(Monomial, usize, _)| {
        let [a, b] = [a, b].map(|(exponents, position, _)| ModuleMonomial {
            exponents,
            position: *position,
        });
        module.order().compare(module.ring().order(), b, a)
    };
    all.sorted_by(compare).collect()
}

fn times<F: Field>(vector: &Vector<F>, monomial: Monomial, c: F::Element) -> Vector<F> {
    vector
        .checked_mul(&vector.module().ring().polynomial([(monomial, c)]).unwrap())
        .unwrap()
}

/// Whether the textbook's division by monic vectors leaves nothing.
fn divides_out<F: Field>(mut vector: Vector<F>, basis: &[Vector<F>]) -> bool {
    while let Some((monomial, position, c)) = terms(&vector).into_iter().next() {
        let multiple = basis.iter().find_map(|g| {
            let (lead, at, _) = terms(g).remove(0);
            Some(times(
                g,
                monomial.checked_div(&lead).filter(|_| at == position)?,
                c.clone(),
            ))
        });
        let Some(multiple) = multiple else {
            return false;
        };
        vector = vector.checked_sub(&multiple).unwrap();
    }
    true
}

fn assert_is_reduced_basis<F: Field>(basis: &ModuleBasis<F>, submodule: &Submodule<F>) {
    let one = basis.module().ring().base().one();
    let vectors = basis.vectors().collect_vec();
    for (f, g) in vectors.iter().tuple_combinations() {
        let [(a, i, _), (b, j, _)] = [f, g].map(|vector| terms(vector).remove(0));
        if i == j {
            let s =
                times(f, b.colon(&a), one.clone()).checked_sub(&times(g, a.colon(&b), one.clone()));
            assert!(divides_out(s.unwrap(), &vectors), "{submodule:?}");
        }
        assert!(terms(g).iter().all(|(m, at, _)| *at != i || !a.divides(m)));
    }
    assert!(vectors.iter().all(|g| terms(g)[0].2 == one));
    assert!(
        submodule
            .generators()
            .iter()
            .all(|g| divides_out(g.clone(), &vectors))
    );
    for g in &vectors {
        assert_eq!(
            combination(
                &submodule.cofactors(g, &options()).unwrap().unwrap(),
                submodule
            ),
            *g
        );
    }
}

fn check_bases<F: Field>(field: F, rounds: u64) {
    let mut random = Random::from_seed(1);
    for (_, order) in (0..rounds).cartesian_product(["grevlex", "lex"]) {
        let ring = ring(field.clone(), "x,y", order);
        for order in orders(&ring) {
            let module = FreeModule::new(&ring, 2, order).unwrap();
            let submodule = module
                .submodule([(); 3].map(|()| random_vector(&module, &mut random)))
                .unwrap();
            let basis = submodule.groebner_basis().unwrap();
            assert_is_reduced_basis(&basis, &submodule);
            for options in [
                options().with_algorithm(Algorithm::F4),
                options().with_certify(true),
            ] {
                assert_eq!(submodule.groebner_basis_with(&options).unwrap(), basis);
            }
        }
    }
}

#[test]
fn bases_pass_buchbergers_criterion_under_every_order() {
    check_bases(field("2"), 20);
    check_bases(field("32003"), 20);
    check_bases(field("GF(3^2)"), 5);
    check_bases(Rationals, 5);
    check_bases(large_prime("2^128-159"), 2);
    check_bases(number_field("a^2-2"), 1);
}

#[test]
fn coprime_leading_terms_of_vectors_still_have_a_pair() {
    let ring = ring(Rationals, "x,y", "grevlex");
    let submodule = ring
        .parse_submodule("[x, 1], [y, 0]", TermOverPosition)
        .unwrap();
    for algorithm in [Algorithm::Auto, Algorithm::F4, Algorithm::Buchberger] {
        let basis = submodule
            .groebner_basis_with(&options().with_algorithm(algorithm))
            .unwrap();
        assert_eq!(basis.to_string(), "[0, y],\n[y, 0],\n[x, 1]");
    }
}

#[test]
fn a_basis_over_parameters_names_where_the_determinant_vanishes() {
    let ring = ring(function_field("QQ(a)"), "x", "grevlex");
    let basis = ring
        .parse_submodule("[x, a*x], [a*x, 4*x]", PositionOverTerm)
        .unwrap()
        .groebner_basis()
        .unwrap();
    assert_eq!(basis.to_string(), "[0, x],\n[x, 0]");
    let field = ring.base();
    let product = basis
        .conditions()
        .unwrap()
        .iter()
        .fold(field.one(), |product, c| field.mul(&product, c));
    let product = rational_ideal("a", "lex", &field.format(&product)).generators()[0].clone();
    for root in [2, -2] {
        assert!(Rationals.is_zero(&product.evaluate(&[Rationals.from_i64(root)]).unwrap()));
    }
}

#[test]
fn ranks_past_every_packing_keep_their_positions_apart() {
    for rank in [7, 8, 70, 130, 300] {
        let ring = ring(field("101"), "x", "grevlex");
        let module = FreeModule::new(&ring, rank, PositionOverTerm).unwrap();
        // The rows of x times the identity, less a cyclic shift. Their determinant is x^rank − 1.
        let row = |i: usize| {
            let mut entries = vec![ring.zero(); rank];
            entries[i] = ring.variable(0);
            entries[(i + 1) % rank] = ring.from_i64(-1);
            module.vector(&entries).unwrap()
        };
        let basis = module
            .submodule((0..rank).map(row))
            .unwrap()
            .groebner_basis()
            .unwrap();
        assert_eq!(basis.len(), rank);
        assert_eq!(
            basis.vectors().next().unwrap().entries()[rank - 1],
            ring.variable(0).pow(rank as u32) - 1
        );
    }
}

#[test]
fn a_high_power_in_a_vector_is_divided_and_not_squared() {
    let ring = ring(field("7"), "x", "grevlex");
    let basis = ring
        .parse_submodule("[x, -1], [-1, x]", TermOverPosition)
        .unwrap()
        .groebner_basis()
        .unwrap();
    let vector = basis.module().parse("[x^20001, 0]").unwrap();
    assert_eq!(
        basis.normal_form(&vector, &options()).unwrap().to_string(),
        "[0, 1]"
    );
}

/// A basis of the relations whose multipliers have at most this `degree`, in two variables.
fn relations<F: Field>(submodule: &Submodule<F>, degree: u32) -> Vec<Vec<Polynomial<F>>> {
    let ring = submodule.module().ring();
    let field = ring.base();
    let monomials = (0..=degree)
        .flat_map(|i| (0..=degree - i).map(move |j| Monomial::from([i, j])))
        .collect_vec();
    let multiples = submodule.generators().iter().cartesian_product(&monomials);
    let multiples = multiples
        .map(|(g, m)| times(g, m.clone(), field.one()).entries())
        .collect_vec();
    let places = multiples
        .iter()
        .flat_map(|entries| entries.iter().enumerate());
    let places = places
        .flat_map(|(at, f)| f.terms().iter().map(move |(m, _)| (at, m)))
        .unique()
        .collect_vec();
    let matrix = Matrix::from_fn(field.clone(), places.len(), multiples.len(), |i, j| {
        multiples[j][places[i].0].coefficient(places[i].1)
    });
    let multiplier = |part: &[F::Element]| {
        ring.polynomial(monomials.iter().cloned().zip(part.to_vec()))
            .unwrap()
    };
    matrix
        .kernel()
        .rows()
        .map(|row| row.chunks(monomials.len()).map(multiplier).collect())
        .collect()
}

fn check_syzygies<F: Field>(field: F, rounds: usize) {
    let mut random = Random::from_seed(2);
    let ring = ring(field, "x,y", "lex");
    let mut relation_count = 0;
    for round in 0..rounds {
        let module = FreeModule::new(&ring, 1 + round % 2, PositionOverTerm).unwrap();
        let submodule = module
            .submodule([(); 3].map(|()| random_vector(&module, &mut random)))
            .unwrap();
        let syzygies = submodule
            .syzygies(&options().with_certify(round % 3 == 0))
            .unwrap();
        assert!(
            syzygies
                .generators()
                .iter()
                .all(|s| combination(&s.entries(), &submodule).is_zero())
        );
        let basis = syzygies.groebner_basis().unwrap();
        for relation in relations(&submodule, 4) {
            let relation = syzygies.module().vector(&relation).unwrap();
            assert!(
                basis.normal_form(&relation, &options()).unwrap().is_zero(),
                "{submodule}"
            );
            relation_count += 1;
        }
    }
    assert!(relation_count > rounds);
}

#[test]
fn syzygies_generate_every_relation_that_linear_algebra_finds() {
    check_syzygies(field("2"), 60);
    check_syzygies(field("32003"), 60);
    check_syzygies(Rationals, 8);
}

#[test]
fn homogeneous_syzygies_are_minimal_even_where_the_shifts_must_be_found() {
    // A regular sequence has the Koszul complex, with the ranks 4, 6, 4, 1.
    let ideal = rational_ideal(
        "x,y,z,w",
        "grevlex",
        "x+y+z+w, x^2+y^2+z^2+w^2, x^3+y^3+z^3+w^3, x*y*z*w",
    );
    let mut submodule = Submodule::of_ideal(&ideal).unwrap();
    for rank in [6, 4, 1, 0, 0] {
        submodule = submodule.syzygies(&options()).unwrap();
        assert_eq!(submodule.generators().len(), rank);
    }
}

#[test]
fn zero_and_repeated_generators_have_their_own_relations() {
    let syzygies = rational_ideal("x,y", "grevlex", "x, 0, x")
        .syzygies(&options())
        .unwrap();
    assert_eq!(syzygies.to_string(), "<[0, 1, 0], [1, 0, -1]>");
}

#[test]
fn the_preimage_under_a_multiplication_is_the_quotient_of_ideals() {
    let ideal = rational_ideal("x,y,z", "grevlex", "x^2*y - z, x*z^2, y^3*x");
    let factor = rational_ideal("x,y,z", "grevlex", "x*y + x");
    let columns = Submodule::of_ideal(&factor).unwrap();
    let map = ModuleMap::new(&columns.module().clone(), columns).unwrap();
    let preimage = map
        .preimage(&Submodule::of_ideal(&ideal).unwrap(), &options())
        .unwrap();
    let entries = preimage
        .groebner_basis()
        .unwrap()
        .vectors()
        .flat_map(|g| g.entries())
        .collect_vec();
    assert_eq!(
        entries,
        ideal.quotient(&factor, &options()).unwrap().polynomials()
    );
}

#[test]
fn the_curve_of_a_reconstruction_is_least_in_the_general_engines_basis() {
    let field = PrimeField::new(13).unwrap();
    let line = UnivariateRing::new(field, "x");
    let ring = ring(field, "x", "grevlex");
    let plane = crate::support::ring(field, "y,x", "lex");
    let mut random = Random::from_seed(3);
    for (k, agreement) in [(2, 4), (3, 6), (3, 5), (4, 7), (5, 8)] {
        let points = (0..11).map(|x| (x, random.below(13))).collect_vec();
        let plan = Reconstruction::new(11, k, agreement).unwrap();
        let found = plan.solve(&line, &points, &options()).unwrap();
        let [m, l] = [plan.multiplicity(), plan.list_size()].map(|n| n as u32);
        let g = line.format(&line.from_roots(0..11));
        let r = line.format(&line.interpolate(&points).unwrap());
        let shifts = (0..=l).map(|j| i64::from(j) * (k as i64 - 1)).collect_vec();
        let module = FreeModule::new(
            &ring,
            shifts.len(),
            ShiftedOrder::new(shifts.clone(), LastFirst),
        )
        .unwrap();
        let generator = |j: u32| {
            let f = plane.parse(&format!(
                "({g})^{}*(y-({r}))^{}*y^{}",
                m.saturating_sub(j),
                j.min(m),
                j.saturating_sub(m)
            ));
            let f = f.unwrap();
            let terms = |power| {
                f.terms()
                    .iter()
                    .filter(move |(m, _)| m[0] == power)
                    .map(|(m, c)| ([m[1]].into(), *c))
            };
            module
                .vector(
                    &(0..=l)
                        .map(|power| ring.polynomial(terms(power)).unwrap())
                        .collect_vec(),
                )
                .unwrap()
        };
        let basis = module
            .submodule((0..=l).map(generator))
            .unwrap()
            .groebner_basis()
            .unwrap();
        let least = basis.vectors().next().unwrap();
        let entries = found
            .curve
            .iter()
            .map(|entry| ring.parse(&line.format(entry)).unwrap());
        let curve = module
            .vector(
                &entries
                    .pad_using(shifts.len(), |_| ring.zero())
                    .collect_vec(),
            )
            .unwrap();
        assert_eq!(
            times(
                &least,
                Monomial::one(1),
                *curve.leading_coefficient().unwrap()
            ),
            curve
        );
        assert!(found.weighted_degree < plan.multiplicity() * agreement);
    }
}

#[test]
fn misuse_of_modules_is_refused_with_its_cause() {
    #[derive(Debug)]
    struct Blind;

    impl ModuleOrder for Blind {
        fn compare(&self, order: &Order, a: ModuleMonomial, b: ModuleMonomial) -> Ordering {
            order.compare(a.exponents, b.exponents)
        }
    }

    let ring = ring(Rationals, "x,y", "grevlex");
    let submodule = ring
        .parse_submodule("[x, y]\n[y, 0]", TermOverPosition)
        .unwrap();
    let stranger = submodule.with_order(PositionOverTerm).unwrap().generators()[0].clone();
    let parse = |text| ring.parse_submodule(text, TermOverPosition).map(drop);
    for (result, cause) in [
        (FreeModule::new(&ring, 2, Blind).map(drop), "does not rank"),
        (
            FreeModule::new(&ring, 3, ShiftedOrder::new([0, 1], LastFirst)).map(drop),
            "length 2, not 3",
        ),
        (
            FreeModule::new(&ring, 2, ShiftedOrder::new([i64::MIN, i64::MAX], LastFirst)).map(drop),
            "exceeds",
        ),
        (
            FreeModule::new(&ring, usize::MAX, LastFirst).map(drop),
            "over the limit",
        ),
        (
            submodule.contains(&stranger, &options()).map(drop),
            "different modules",
        ),
        (
            submodule
                .groebner_basis_with(&options().with_algorithm(Algorithm::Walk))
                .map(drop),
            "apply to ideals",
        ),
        (parse("[x, y], [x]"), "length 1, not 2"),
        (parse("[x, y], x"), "expected a vector"),
        (parse("[x, y; y, x]"), "found `;`"),
        (parse("[x, y][y, x]"), "a comma"),
        (parse("[[x, y], [y, x]"), "never closed"),
        (parse(""), "expected a vector"),
        (ring.parse_list("[x, y], [y, x]").map(drop), "found vectors"),
    ] {
        let message = result.unwrap_err().to_string();
        assert!(message.contains(cause), "{message}");
    }
}
