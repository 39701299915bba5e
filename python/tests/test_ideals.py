import cmath
import itertools
import math
from fractions import Fraction

import pytest

import escalier
from escalier import PolynomialRing

RING = PolynomialRing("x,y", field="QQ", order="lex")
x, y = RING.variables


def circle():
    return RING.ideal([x**2 + y**2 - 1, "x*y - 1/2"])


def test_a_basis_is_a_sequence():
    basis = circle().groebner_basis(timeout=10)
    assert list(basis) == [y**4 - y**2 + Fraction(1, 4), x + 2 * y**3 - 2 * y]
    assert str(basis[0]) == "y^4-y^2+1/4" and basis[-1:] == (basis[1],) and len(basis) == 2
    assert basis.leading_monomials == (y**4, x)
    assert basis.reduce(x**3) == basis.reduce("x - x*y^2")


@pytest.mark.parametrize("algorithm", ["f4", "buchberger", "fglm", "walk"])
def test_every_algorithm_gives_the_same_basis(algorithm):
    ideal = circle()
    usual = ideal.groebner_basis()
    basis = ideal.groebner_basis(algorithm=algorithm, certify=True)
    assert basis == usual and basis is not usual
    assert ideal.groebner_basis("grevlex").convert("lex") == usual


def test_membership_comes_with_cofactors():
    ideal = circle()
    f = (x - y) ** 2
    assert f in ideal and x - y not in ideal and ideal.cofactors(x - y) is None
    assert RING.sum(c * g for c, g in zip(ideal.cofactors(f), ideal.generators, strict=True)) == f


def test_operations_on_ideals():
    first = RING.ideal([x**2 * y])
    second = RING.ideal([x * y**2])
    assert (first & second).generators == (x**2 * y**2,)
    assert first * second == RING.ideal([x**3 * y**3]) < first & second < first <= first + second
    assert first.quotient(x) == first.radical() == RING.ideal([x * y])
    assert first.saturation("x") == RING.ideal([y]) != RING.ideal([x])
    curve = PolynomialRing("t,x,y").ideal("x = t^2, y = t^3").eliminate("t", "lex")
    assert curve.generators == (x**3 - y**2,)


def test_invariants_of_the_twisted_cubic(root):
    cubic = escalier.read_ideal(root / "examples/systems/twisted-cubic.ms")
    assert cubic.hilbert_series() == escalier.HilbertSeries({0: 1, 2: -3, 3: 2}, 2, 3)
    assert len(cubic.free_variables()) == cubic.dimension() == 2
    assert RING.ideal([1]).dimension() == -1 and circle().degree() == 4


def test_a_primary_decomposition_intersects_to_the_ideal():
    ideal = RING.ideal([x**2, x * y])
    line, point = ideal.primary_decomposition()
    assert line.ideal & point.ideal == ideal
    assert (line.prime.generators, line.free_variables) == ((x,), ("y",))
    assert (point.prime, point.dimension) == (RING.ideal([x, y]), 0)
    assert [component.ideal for component in ideal.minimal_primes()] == [line.prime]


def test_a_claimed_basis_is_checked():
    ideal = circle()
    verdict = ideal.check_basis(ideal.groebner_basis(), certify=True)
    assert verdict and verdict.is_reduced and verdict.is_proved
    refusal = ideal.check_basis(ideal.generators)
    assert not refusal and refusal.reason


def test_parameters_come_with_conditions():
    ring = PolynomialRing("x", "QQ(a)")
    ideal = ring.ideal("a*x - 1")
    assert ideal.groebner_basis(conditions=False).conditions is None
    assert ideal.groebner_basis().conditions == ring.symbols


def test_bases_over_the_integers_are_strong():
    ideal = PolynomialRing("x", "ZZ").ideal("4x, 6x")
    assert str(ideal.groebner_basis()) == "[2*x]" and "x" not in ideal


def test_real_solutions_lie_within_their_bounds():
    solutions = RING.ideal("x^2 = 2, 3y = 1").solve(digits=40)
    assert [(round(a * a, 12), b) for a, b in solutions] == [(2, Fraction(1, 3))] * 2
    root = solutions.as_dicts()[1]["x"]
    lower, upper = root.bounds
    assert lower**2 < 2 < upper**2 and root == math.sqrt(2)
    assert str(root).startswith(f"1.{str(math.isqrt(2 * 10**76))[1:]}")


def test_complex_solutions_have_multiplicities_and_minimal_polynomials():
    ideal = RING.ideal([(x**3 - 1) * (x - 1), y - x])
    solutions = ideal.solve(complex=True, exact=True, multiplicities=True)
    assert (solutions.complex_count, solutions.degree) == (3, 4)
    assert solutions[0] == (1, 1) and solutions.multiplicities == (2, 1, 1)
    for a, b in solutions[1:]:
        assert cmath.isclose(a**3, 1) and "sqrt" in a.closed_form
        assert b.minimal_polynomial == y**2 + y + 1


def test_the_parametrization_gives_the_points():
    solutions = RING.ideal("x^2 = 4, y = x + 1").solve()
    form = solutions.parametrization
    for point in solutions:
        t = sum(c * value for c, value in zip(form.linear_form, point, strict=True))
        assert form.eliminant(t) == 0
        assert tuple(f(t) / form.denominator(t) for f in form.numerators) == point


def test_solutions_over_a_finite_field_are_those_of_brute_force():
    points = PolynomialRing("x,y", 11).ideal("y^2 = x^3 + 7").solve()
    pairs = itertools.product(range(11), repeat=2)
    assert sorted(points) == [(a, b) for a, b in pairs if (b * b - a**3 - 7) % 11 == 0]
    ring = PolynomialRing("x", "GF(4)")
    (a,) = ring.symbols
    assert set(ring.ideal("x^2 + x + 1").solve()) == {(a,), (a + 1,)}


def test_equations_may_have_denominators_and_roots():
    assert list(RING.solve(["x/y = 2", x * y - 2 * y])) == [(2, 1)]
    ((a, b),) = RING.solve("x = sqrt(2), y = 1/x")
    assert math.isclose(a * b, 1) and a > 0
    assert RING.ideal_of_equations("x*y/y").generators == (x,)
    with pytest.raises(escalier.NotZeroDimensionalError) as caught:
        RING.ideal([x * y]).solve()
    assert caught.value.dimension == 1


def test_the_ideal_of_points_has_just_those_points():
    points = [(0, 0), (1, Fraction(1, 2)), (-2, 4), (0, 0)]
    assert set(RING.ideal_of_points(points).solve()) == set(points)
    with pytest.raises(escalier.InputError, match="row 2"):
        RING.ideal_of_points([(0, 0), (1,)])
    with pytest.raises(escalier.InputError, match="length 3"):
        RING.ideal_of_points([(0, 0, 0)])


def test_syzygies_are_relations(root):
    cubic = escalier.read_ideal(root / "examples/systems/twisted-cubic.ms")
    relations = cubic.syzygies().generators
    assert len(relations) == 2
    for relation in relations:
        assert sum(c * g for c, g in zip(relation, cubic.generators, strict=True)) == 0
    table = cubic.betti_table()
    assert table.entries == {(0, 0): 1, (1, 2): 3, (2, 3): 2}
    assert (table.ranks, table.regularity, table[2, 3], table[2, 4]) == ((1, 3, 2), 1, 2, 0)
    first, second = cubic.resolution().maps
    for column in second:
        assert sum(c * image[0] for c, image in zip(column, first, strict=True)) == 0


def test_submodules():
    submodule = RING.submodule([[x, 1], "[y, 0]"], order="pot")
    first, second = submodule.generators
    member = y * first - x * second
    assert member == RING.vector([0, y]) and member in submodule and [0, 1] not in submodule
    a, b = submodule.cofactors(member)
    assert a * first + b * second == member
    assert submodule.groebner_basis().reduce([x, 0]) == RING.vector("[0, -1]")
    assert submodule == RING.submodule("[x, 1], [y, 0], [0, y]") != RING.submodule([], rank=2)


@pytest.mark.parametrize("format", ["text", "json"])
def test_what_is_exported_reads_back(format, tmp_path):
    path = tmp_path / "basis"
    basis = circle().groebner_basis()
    path.write_text(basis.export(format))
    assert escalier.read_ideal(path, "lex").generators == tuple(basis)
    vectors = RING.submodule("[x, 1], [y, 0]").groebner_basis()
    path.write_text(vectors.export(format))
    assert escalier.read_submodule(path, "lex").generators == tuple(vectors)


def test_files_take_the_programs_flags(tmp_path):
    path = tmp_path / "list"
    path.write_text("a*x - 1")
    ideal = escalier.read_ideal(path, variables="x,a", field=7, parameters="a")
    assert ideal.ring.field == "GF(7)(a)" and "x - 1/a" in ideal
    with pytest.raises(FileNotFoundError, match="absent"):
        escalier.read_ideal(tmp_path / "absent")


def test_sakatas_example():
    # The array and the minimal set are those of Sakata's paper of 1988.
    array = [[0, 1, 0, 1, 0], [1, 1, 0, 0], [0, 1, 0], [0, 0], [0], [1]]
    found = escalier.recurrences(array, 2, trace=True)
    assert len(found.trace) == 17 and found.holds_on_all_values
    for f in found:
        for i, j in itertools.product(range(3), repeat=2):
            if i + j + f.degree <= 4:
                assert sum(array[i + b][j + a] for a, b in f.terms()) % 2 == 0
    assert [f.degree for f in found.minimal_set] == [3, 2, 2]


def test_ideals_and_submodules_compare_by_names():
    ideal = RING.ideal([x * y - 1, x - y])
    assert ideal.eliminate("x") == RING.ideal({y**2 - 1}) != ideal != ideal.eliminate("x")
    assert ideal**2 == ideal * ideal and x * ideal == ideal * x and sum([ideal, ideal]) == ideal
    first = RING.submodule("[x, 1]")
    other = RING.with_order("grevlex").submodule("[x, 1], [y, 0]")
    assert first < other == first + RING.submodule([RING.vector([2 * y, 0]) / 2])


def test_points_may_have_huge_coordinates():
    solutions = RING.ideal_of_points([(10**5000, 1)]).solve()
    assert solutions[0] == (10**5000, 1) and repr(solutions) and solutions._repr_html_()


def test_a_comparison_is_not_taken_for_an_equation():
    ring = escalier.PolynomialRing("x,y")
    u, v = ring.variables
    for take in [ring.ideal, ring.solve, ring.ideal_of_equations]:
        with pytest.raises(TypeError, match="f - g"):
            take([u * v == 1, u - 1])


def test_what_needs_an_eliminated_variable_is_no_member():
    ring = escalier.PolynomialRing("x,y")
    ideal = ring.ideal("x^2 + y^2 - 4, x*y - 1")
    eliminated = ideal.eliminate("x")
    assert eliminated < ideal and not ideal <= eliminated
    assert ring("x*y - 1") not in eliminated and ring("y^4 - 4*y^2 + 1") in eliminated


def test_the_ideal_of_points_vanishes_at_their_symbols():
    ring = escalier.PolynomialRing("x,y", "GF(2^8)")
    points = [(3, 2), (200, 17)]
    assert not any(f(*point) for f in ring.ideal_of_points(points).generators for point in points)
    generator = escalier.Code("rs:7,3").generator_polynomial()
    assert [symbol for symbol in range(8) if generator(symbol) == 0] == [2, 3, 4, 6]
    with pytest.raises(escalier.InputError):
        ring("x")(256, 0)


def test_vectors_add_up_by_sum_and_a_betti_table_is_no_sequence():
    ring = escalier.PolynomialRing("x,y")
    assert sum([ring.vector("[x, 1]"), ring.vector("[y, 2]")]) == ring.vector("[x + y, 3]")
    assert f"{ring('x'):>3}" == "  x"
    with pytest.raises(TypeError, match="not iterable"):
        list(ring.ideal("x, y").betti_table())
