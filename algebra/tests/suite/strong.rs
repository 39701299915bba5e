//! Strong bases over Z, Z/N and other Euclidean domains.

use escalier_algebra::univariate::UnivariateRing;
use escalier_algebra::*;
use itertools::Itertools;

use crate::support::*;

fn strong<R: EuclideanQuotient>(
    ring: &PolynomialRing<R>,
    generators: &[Polynomial<R>],
) -> StrongBasis<R> {
    StrongBasis::new(ring, generators, &options()).unwrap()
}

/// Whether subtracting multiples of the `basis` that cancel its leading term takes `f` to zero.
fn reduces_strongly<D: EuclideanDomain>(mut f: Polynomial<D>, basis: &[Polynomial<D>]) -> bool {
    while let Some((monomial, c)) = f.terms().first() {
        let domain = f.ring().base();
        let multiple = |g: &Polynomial<D>| {
            let (lead, divisor) = &g.terms()[0];
            let (quotient, rest) = domain.div_rem(c, divisor);
            let multiplier = monomial
                .checked_div(lead)
                .filter(|_| domain.is_zero(&rest))?;
            g.mul_term(&multiplier, &quotient).ok()
        };
        let Some(multiple) = basis.iter().find_map(multiple) else {
            return false;
        };
        f -= multiple;
    }
    true
}

/// The definition, with no criteria, and the rules that make the basis unique.
fn assert_is_reduced_strong_basis<D: EuclideanDomain>(
    basis: &[Polynomial<D>],
    generators: &[Polynomial<D>],
) {
    assert!(
        generators
            .iter()
            .all(|f| reduces_strongly(f.clone(), basis))
    );
    for (f, g) in basis.iter().cartesian_product(basis) {
        let domain = f.ring().base();
        let [(m, a), (n, b)] = [f, g].map(|f| &f.terms()[0]);
        let combine =
            |s, t| f.mul_term(&n.colon(m), s).unwrap() + g.mul_term(&m.colon(n), t).unwrap();
        let bezout = domain.extended_gcd(a, b);
        let [left, right] = [b, &domain.neg(a)].map(|c| domain.div_rem(c, &bezout.remainder).0);
        assert!(
            reduces_strongly(combine(&bezout.s, &bezout.t), basis)
                && reduces_strongly(combine(&left, &right), basis)
        );
        assert_eq!(*a, domain.normalize(a));
        assert!(f == g || !m.divides(n) || !domain.is_zero(&domain.rem(b, a)));
        assert!(
            g.terms()[1..]
                .iter()
                .all(|(n, c)| !m.divides(n) || *c == domain.rem(c, a))
        );
    }
}

fn random_system(seed: u64) -> (PolynomialRing<Integers>, Vec<Polynomial<Integers>>) {
    let mut random = Random::from_seed(seed);
    let ring = ring(
        Integers,
        "x,y,z",
        ["grevlex", "lex", "grlex"][seed as usize % 3],
    );
    let generators = (0..2 + seed % 2)
        .map(|_| polynomial(&ring, 2, 3, &mut random))
        .collect();
    (ring, generators)
}

fn in_ring<R: Units>(
    ring: &PolynomialRing<R>,
    polynomials: &[impl ToString],
) -> Vec<Polynomial<R>> {
    polynomials
        .iter()
        .map(|f| ring.parse(&f.to_string()).unwrap())
        .collect()
}

#[test]
fn over_the_integers_a_basis_meets_the_definition_and_is_canonical() {
    for seed in 0..90 {
        let (integral, generators) = random_system(seed);
        let basis = strong(&integral, &generators);
        assert_is_reduced_strong_basis(basis.polynomials(), &generators);
        let mut others = generators.iter().rev().cloned().collect_vec();
        others[0] = 3 * &others[1] * integral.variable(1) - &others[0];
        assert_eq!(strong(&integral, &others), basis);
        // The basis generates no more than the ideal does, at any small prime.
        for p in ["2", "3", "5", "7", "32003"] {
            let modular = ring(field(p), "x,y,z", "grevlex");
            let [ours, given] = [basis.polynomials(), &generators]
                .map(|list| modular.ideal(in_ring(&modular, list)).unwrap());
            assert!(ours.equals(&given, &options()).unwrap());
        }
    }
}

#[test]
fn under_lex_the_homogenised_generators_arrive_first_at_the_same_ideal() {
    let text = "a+b+c+d+e, a*b+b*c+c*d+d*e+e*a, a*b*c+b*c*d+c*d*e+d*e*a+e*a*b,
        a*b*c*d+b*c*d*e+c*d*e*a+d*e*a*b+e*a*b*c, a*b*c*d*e-1";
    let [lex, grevlex] = ["lex", "grevlex"].map(|order| ring(Integers, "a,b,c,d,e", order));
    let generators = lex.parse_list(text).unwrap();
    let basis = strong(&lex, &generators);
    assert_eq!(basis.statistics().route, ["homogenize", "buchberger"]);
    assert_is_reduced_strong_basis(basis.polynomials(), &generators);
    let ideal = strong(&grevlex, &in_ring(&grevlex, &generators));
    let elements = in_ring(&grevlex, basis.polynomials());
    assert!(elements.iter().all(|g| ideal.contains(g)));
}

#[test]
fn modulo_n_the_normal_forms_are_as_many_as_a_search_finds_classes() {
    for (seed, n) in (0..24).zip([4, 6, 8, 12].into_iter().cycle()) {
        // Modulo x² and y², a polynomial is four coefficients, and the ideal is a subgroup of (Z/n)⁴.
        let ring = ring(IntegersMod::modulo(Integers, n.into()), "x,y", "grevlex");
        let mut random = Random::from_seed(seed);
        let monomials: [Monomial; 4] = [[0, 0], [0, 1], [1, 0], [1, 1]].map(Into::into);
        let f = polynomial(&ring, 2, 3, &mut random) * 2 + polynomial(&ring, 2, 1, &mut random);
        let basis = strong(
            &ring,
            &[ring.parse_list("x^2, y^2").unwrap(), vec![f.clone()]].concat(),
        );
        let vectors = (0..4).map(|_| 0..n).multi_cartesian_product();
        let all = vectors
            .map(|v| {
                ring.polynomial(
                    monomials
                        .iter()
                        .cloned()
                        .zip(v.into_iter().map(BigInt::from)),
                )
                .unwrap()
            })
            .collect_vec();
        let multiples = all
            .iter()
            .map(|g| g * &f)
            .map(|h| monomials.each_ref().map(|m| h.coefficient(m)))
            .unique()
            .count();
        let classes = all
            .iter()
            .map(|g| basis.reduce(g).to_string())
            .unique()
            .count();
        assert_eq!(classes * multiples, all.len(), "{f} modulo {n}");
    }
}

#[test]
fn any_euclidean_domain_serves() {
    let domain = UnivariateRing::new(field("5"), "t");
    let ring = ring(domain.clone(), "x,y", "grevlex");
    for seed in 0..20 {
        let mut random = Random::from_seed(seed);
        let mut term = || {
            let monomial = [random.below(3) as u32, random.below(2) as u32].into();
            (
                monomial,
                domain.polynomial([random.below(5), random.below(5)]),
            )
        };
        let generators = [(); 2].map(|()| ring.polynomial([term(), term(), term()]).unwrap());
        assert_is_reduced_strong_basis(strong(&ring, &generators).polynomials(), &generators);
    }
}

#[test]
fn elimination_finds_the_primes_at_which_a_system_is_solvable() {
    let ring = ring(Integers, "x,y", "grevlex");
    // The resultant of x² + 1 and x − 8 is 65.
    let generators = ring.parse_list("x^2 + 1, x - y, y - 8").unwrap();
    let basis = StrongBasis::eliminating(&ring, &generators, &["x"], Lex, &options()).unwrap();
    assert_eq!(basis.to_string(), "65,\ny+57");
}

#[test]
fn a_claimed_basis_must_be_strong() {
    let ring = ring(Integers, "x,y", "grevlex");
    let basis = strong(&ring, &ring.parse_list("2x, 3y").unwrap());
    let confirm = |text| basis.confirm(&ring.parse_list(text).unwrap(), &options());
    assert_eq!(confirm("x*y, 2x, 3y"), Ok(true));
    assert_eq!(confirm("-x*y, 2x+3y, 3y"), Ok(false));
    assert!(
        confirm("2x, 3y")
            .unwrap_err()
            .to_string()
            .contains("leads with x*y")
    );
    assert!(
        confirm("x, 3y")
            .unwrap_err()
            .to_string()
            .contains("not in the ideal")
    );
}
