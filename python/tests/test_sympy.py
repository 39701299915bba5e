import random

import pytest
import sympy
from sympy import GF, QQ, ZZ, I, Poly, Rational, sqrt
from sympy.abc import a, b, x, y, z
from sympy.polys.orderings import ProductOrder, grevlex, lex

import escalier
from escalier.sympy import DomainError, from_sympy, groebner, to_sympy

SYSTEMS = 1000
SYSTEMS_PER_TEST = 50
ORDERS = ["lex", "grlex", "grevlex"]

# Each domain with what its coefficients may hold beside numbers. Q(a) is read in both its senses.
DOMAINS = [
    ({}, 1),
    ({"domain": QQ}, Rational(1, 3)),
    ({"modulus": 2}, 1),
    ({"modulus": 32003}, 1),
    ({"modulus": 2**89 - 1}, 1),
    ({"domain": QQ.frac_field(a)}, a),
    ({"domain": QQ.algebraic_field(sqrt(2))}, sqrt(2)),
]


def assert_same(system, *gens, **args):
    ours = groebner(system, *gens, **args)
    theirs = sympy.groebner(system, *gens, **args)
    assert type(ours) is sympy.GroebnerBasis and ours == theirs, (system, args)
    assert list(ours) == list(theirs) and str(ours) == str(theirs)
    return ours


@pytest.mark.parametrize(
    "generator", [sqrt(2), I, sympy.cbrt(2), sqrt(2) + sqrt(3), sqrt(2) / 3, sympy.GoldenRatio]
)
def test_the_generator_of_a_given_field_may_stand_in_coefficients(generator):
    field = QQ.algebraic_field(generator)
    assert_same([x**2 + generator * x + x / 2 - y, generator * x * y - 3], x, y, domain=field)
    assert_same([generator**2 * x - generator * y, y**2 - generator - 1], domain=field)
    assert_same([generator**-1 * x - y, sympy.S.Zero], x, y, domain=field)


def random_system(seed):
    """Polynomials without constant terms in most cases, so that few ideals are the whole ring."""
    rng = random.Random(seed)
    args, extra = DOMAINS[seed % len(DOMAINS)]
    gens = (x, y, z)[: rng.choice([2, 3])]
    largest_degree = 3 if len(gens) == 2 else 2

    def term():
        degree = rng.choice([0] + [1, 2, largest_degree] * 2)
        coefficient = rng.choice([-3, -2, -1, 1, 2, 5]) + extra * rng.choice([0, 0, 1])
        return coefficient * sympy.Mul(*rng.choices(gens, k=degree))

    count = rng.randint(2, len(gens))
    return [sum(term() for _ in range(3)) for _ in range(count)], gens, args


@pytest.mark.parametrize("first", range(0, SYSTEMS, SYSTEMS_PER_TEST))
def test_seeded_systems_equal_sympys_in_three_orders(first):
    sizes = []
    for seed in range(first, first + SYSTEMS_PER_TEST):
        system, gens, args = random_system(seed)
        sizes += [len(assert_same(system, *gens, order=order, **args)) for order in ORDERS]
    assert sum(size > 1 for size in sizes) > len(sizes) / 2


@pytest.mark.parametrize("extra", [I, I / 2, a - b, b / 2, 1 / (a - 2 * b), 1 / (3 - a)], ids=str)
def test_denominators_are_cleared_as_sympy_clears_them(extra):
    rng = random.Random(0)
    for _ in range(8):
        c = [rng.choice([-6, -2, 1, 3]) + rng.choice([0, 0, -2, 1]) * extra for _ in range(4)]
        assert_same([c[0] * x * y + c[1], c[2] * x + c[3] * y - extra], x, y)


@pytest.mark.parametrize(
    ("system", "gens", "args"),
    [
        ([x**2 / 3 + y, 2 * x * y - 7], (), {}),
        ([6 * x**2 + y, 4 * x * y - 7], ([y, x],), {"polys": True, "method": "f5b"}),
        ([6 * x**2 + y, 4 * x * y - 7], (), {"wrt": y, "field": True}),
        ([Poly(x**2 - y, x, y), Poly(x * y - 2, x, y)], (), {}),
        ([Poly(x**2 - y, x, y, modulus=5), Poly(x * y - 2, x, y, modulus=5)], (), {}),
        ([x**2 - y, x * y - 2], (x, y), {"modulus": 7, "symmetric": False}),
        ([sympy.Eq(x**2, y), (x + y) ** 3], (x, y), {}),
        ([sympy.sin(a) ** 2 - sympy.exp(b), sympy.sin(a) * sympy.exp(b) - 1], (), {}),
        ([0], (x,), {}),
        ([sympy.Integer(0), x], (), {"polys": True}),
        ([sympy.Symbol("x10") - sympy.Symbol("x2") ** 2, a * z - 1, b], (), {}),
        ([sympy.Add(x, x, 1, evaluate=False), sympy.Mul(2, 3, y, y, evaluate=False)], (x, y), {}),
        ([sympy.Mul(x, y, x, evaluate=False) - 1, y - 2], (x, y), {}),
        ([1 / x - y, y**2 - 2], (), {}),
        ([x - y, y**2 - 2], (x, y), {"domain": "QQ[a]"}),
        ([x, x - 1], (x, y), {}),
        ([2 * x**2 - I * y, (3 + I) * x * y - 1], (x, y), {}),
        ([x**2 - I * y / 3, x * y - 1], (x, y), {"gaussian": True}),
        ([x**2 - sqrt(2) * y, x * y - sqrt(3) / 2], (x, y), {"extension": True}),
        ([x**2 - sqrt(2) * y / 3, x * y - 1], (x, y), {"extension": sqrt(2) / 3}),
        ([x**2 - y, 2 * x * y - 1], (x, y), {"domain": QQ.algebraic_field(1)}),
        ([2 * a * x**2 - b * y, (a - b) * x * y - 1], (x, y), {}),
        ([a * x**2 / 2 - b * y, (b - a) * x * y - 1], (x, y), {}),
        ([x**2 / a - b * y, x * y / (1 - a) - 3], (x, y), {}),
        ([a * x**2 - y, x * y - a - 1], (x, y), {"domain": GF(2).frac_field(a)}),
        ([a * x**2 - y, 2 * x * y - a], (x, y), {"domain": ZZ[a]}),
        (
            [x**2 - y * z, x * y - z, z**2 - x],
            (x, y, z),
            {"order": ProductOrder((lex, lambda m: m[:1]), (grevlex, lambda m: m[1:]))},
        ),
    ],
)
def test_sympys_arguments_give_sympys_result(system, gens, args):
    assert_same(system, *gens, **args)


@pytest.mark.parametrize("domain", [GF(7).frac_field(a), GF(7)[a]])
def test_parameters_over_an_odd_prime(domain):
    # SymPy's own algorithm may never end here, so the basis was worked out by hand.
    basis = groebner([3 * a * x - y, 2 * y**2 - a - 1], x, y, domain=domain)
    linear = x + 2 * y / a if domain.is_Field else a * x + 2 * y
    assert basis.exprs == [linear, y**2 + 3 * a + 3] and basis.domain == domain


def test_the_result_works_as_sympys_does():
    system = [x**2 + y**2 - 1, x * y - Rational(1, 2)]
    basis = groebner(system, x, y, order="grlex", timeout=60)
    assert basis.contains((x - y) ** 2) and basis.is_zero_dimensional
    assert basis.fglm("lex") == sympy.groebner(system, x, y, order="grlex").fglm("lex")


@pytest.mark.parametrize(
    ("system", "args", "name"),
    [
        ([x - 0.5], {}, "RR"),
        ([x - sqrt(2)], {}, "EX"),
        ([x - 1], {"modulus": 4}, r"GF\(4\)"),
        ([x - I * a], {}, r"ZZ_I\[a\]"),
        ([x - a], {"domain": QQ.old_frac_field(a)}, r"QQ\(a\)"),
    ],
)
def test_another_domain_is_named(system, args, name):
    with pytest.raises(DomainError, match=name):
        groebner(system, x, **args)


def test_sympys_own_errors_stay():
    with pytest.raises(sympy.ComputationFailed):
        groebner([1])
    with pytest.raises(sympy.OptionError):
        groebner([x], colour="red")
    with pytest.raises(ValueError, match="f6"):
        groebner([x], method="f6")


@pytest.mark.parametrize(
    ("field", "expression", "symbols"),
    [
        ("QQ", (x / 3 - y) ** 4 + 10**5000, {}),
        ("QQ(a,b)", x / (a - b) + a * y / 2, {}),
        ("QQ[a]/(a^2-2)", (x + sqrt(2) / 3) ** 3, {"a": sqrt(2)}),
    ],
    ids=["numbers", "parameters", "a root"],
)
def test_expressions_convert_both_ways(field, expression, symbols):
    f = from_sympy(expression, escalier.PolynomialRing("x,y", field), symbols)
    assert sympy.cancel(to_sympy(f, symbols) - expression) == 0


def test_symbols_are_matched_by_name_and_never_evaluated():
    ring = escalier.PolynomialRing("E,N,lambda")
    e, n, lam = sympy.symbols("E N lambda")
    assert to_sympy(ring("E*N - lambda")) == e * n - lam
    assert ring(e * n - lam) == ring("E*N - lambda") and from_sympy(y - x).ring.names == ("x", "y")
    positive = sympy.Symbol("N", positive=True)
    assert to_sympy(ring(positive), [positive]) == positive
    for bad in [n + positive, 1 / n, sympy.E, sympy.Float(0.5) * n, x, sympy.sqrt(n)]:
        with pytest.raises(escalier.InputError):
            ring(bad)
    with pytest.raises(TypeError):
        from_sympy("__import__('os')")


def test_mixing_with_sympy_keeps_the_field():
    ring = escalier.PolynomialRing("x", 7)
    assert Rational(1, 2) * ring("x") == ring("4x") == ring(Poly(4 * x, modulus=7))
    with pytest.raises(escalier.RingMismatchError):
        escalier.PolynomialRing("x").ideal([Poly(6 * x + 1, modulus=7)])
    with pytest.raises(escalier.SizeLimitError, match="32767"):
        groebner([x - a**40000], x)


def test_equations_of_sympy_may_have_roots_and_denominators():
    ring = escalier.PolynomialRing("x,y")
    u, v = sympy.symbols("x y")
    assert list(ring.solve([sympy.Eq(v, 1 / u), u - 2])) == [(2, 0.5)]
    ((root, square),) = ring.solve([u - sympy.sqrt(2), v - u**2])
    assert (root, square) == (pytest.approx(2**0.5), 2)
    for refused in [u - sympy.sin(v), u - 0.5 / v]:
        with pytest.raises(escalier.InputError):
            ring.solve([refused, v - 1])
