import math
from fractions import Fraction

import numpy as np
import pytest

import escalier
from escalier import PolynomialRing

QQ = PolynomialRing("x,y", order="lex")
x, y = QQ.variables


def test_operators_take_integers_and_fractions_on_either_side():
    f = Fraction(1, 2) * x**2 - 3 + (1 - y) * 2 + y / 3
    assert str(f) == "1/2*x^2-5/3*y-1"
    assert f.terms() == {(2, 0): Fraction(1, 2), (0, 1): Fraction(-5, 3), (0, 0): -1}
    assert (f.degree, f.leading_monomial, f.leading_coefficient) == (2, x**2, Fraction(1, 2))
    assert -f + f == 0 and not -f + f and +f is f
    assert np.int64(3) * x == x * np.uint8(3) == 3 * x


def test_a_power_has_the_binomial_coefficients():
    terms = ((x + y) ** 150).terms()
    assert terms == {(k, 150 - k): math.comb(150, k) for k in range(151)}


def test_numbers_of_any_size_pass_whole():
    huge = 7**200_000
    assert (x * Fraction(huge, huge + 1)).leading_coefficient == Fraction(huge, huge + 1)


def test_coefficients_have_the_type_of_their_field():
    assert type(QQ(2).leading_coefficient) is Fraction
    assert PolynomialRing("x", 7)("x/2 - 1").terms() == {(1,): 4, (0,): 6}
    assert PolynomialRing("x", "ZZ")("-3x").terms() == {(1,): -3}
    assert PolynomialRing("x", "GF(2^255-19)")(-1).leading_coefficient == 2**255 - 20
    ring = PolynomialRing("x", "QQ[a]/(a^2-2)")
    (a,) = ring.symbols
    assert ring("x/a").leading_coefficient == a / 2 == a**-1


def test_division_is_exact_or_refused():
    assert (x**2 - y**2) / (x - y) == x + y
    assert divmod(x**2 + y, x - 1) == (x + 1, y + 1)
    assert ((x**2 + y) // x, (x**2 + y) % x) == (x, y)
    for attempt in [lambda: x / y, lambda: x / 0, lambda: x % 0, lambda: x**-1, lambda: 1 / x]:
        with pytest.raises(ZeroDivisionError):
            attempt()
    with pytest.raises(escalier.NotInvertibleError, match="7 has no inverse in GF"):
        PolynomialRing("x", 7)(Fraction(1, 7))


def test_the_division_algorithm_gives_the_textbook_result():
    # Cox, Little and O'Shea, chapter 2, section 3, example 2.
    f = x**2 * y + x * y**2 + y**2
    assert f.divide([x * y - 1, y**2 - 1]) == ([x + y, 1], x + y + 1)


def test_substitution_is_simultaneous():
    f = x**2 - y
    assert f.substitute({x: y, y: x}) == y**2 - x
    assert f.substitute({"x": "y+1"}) == y**2 + y + 1
    assert f(Fraction(1, 2), 1) == Fraction(-3, 4) and type(f(1, 1)) is Fraction
    assert f(y, 0) == y**2
    assert f.derivative(x) == 2 * x and f.derivative("y") == -1


def test_factors_and_gcds():
    f = 3 * (x - y) ** 2 * (x**2 + y)
    factors = f.factor()
    assert (factors.unit, list(factors)) == (3, [(x - y, 2), (x**2 + y, 1)])
    assert factors.expand() == f == QQ(repr(factors))
    assert f.gcd(x**2 - y**2) == x - y
    assert len(PolynomialRing("x", 2)("x^23 - 1").factor()) == 3


def test_equal_values_hash_alike():
    assert len({x + y, y + x, QQ("x+y")}) == 1
    assert len({QQ(2), 2, Fraction(2)}) == 1
    assert x != "x" and x != PolynomialRing("x,y", 7)("x")
    assert PolynomialRing("x", 7)(1) != Fraction(1, 7)


def test_a_ring_takes_polynomials_of_other_rings_by_name():
    assert str(PolynomialRing("y,z,x", 5, "lex")(x - y / 2)) == "2*y+x"
    assert str(PolynomialRing("x", "QQ(y)")(x * y + x)) == "(y+1)*x"
    assert QQ({(1, 0): 2, (0, 2): "y"}) == 2 * x + y**3
    assert QQ.sum(x**k for k in range(7)) * (x - 1) == x**7 - 1


@pytest.mark.parametrize(
    ("attempt", "error", "message"),
    [
        (lambda: x + 0.5, TypeError, "coefficients are exact"),
        (lambda: x ^ 2, TypeError, r"written with \*\*"),
        (lambda: x + "y", TypeError, "unsupported operand"),
        (lambda: x**0.5, TypeError, "the exponent must be an integer"),
        (lambda: x ** (2**31), escalier.SizeLimitError, "exponent"),
        (lambda: (x**2) ** (2**30), escalier.SizeLimitError, "exponent"),
        (lambda: x + QQ.with_order("grlex")("x"), escalier.RingMismatchError, "grlex"),
        (lambda: QQ.ideal([PolynomialRing("x", 7)("x")]), escalier.RingMismatchError, "GF"),
        (lambda: QQ("z"), escalier.ParseError, "z"),
        (lambda: QQ({(1,): 1}), escalier.InputError, "length 1"),
        (lambda: QQ.monomial([-1, 0]), escalier.InputError, "at least 0"),
        (lambda: QQ(0).leading_monomial, escalier.InputError, "zero has no"),
        (lambda: x.derivative(x * y), escalier.InputError, "no variable"),
        (lambda: x(1), escalier.InputError, "length 1, not 2"),
        (lambda: PolynomialRing("x,x"), escalier.InputError, "x"),
        (lambda: PolynomialRing("x", 6), escalier.FieldError, "6"),
        (lambda: PolynomialRing("x", order="up"), escalier.OrderError, "up"),
        (lambda: PolynomialRing("x,y", order=[1]), escalier.InputError, "1"),
    ],
)
def test_bad_input_names_its_cause(attempt, error, message):
    with pytest.raises(error, match=message):
        attempt()


def test_a_parse_error_has_its_position():
    with pytest.raises(escalier.ParseError) as caught:
        QQ.ideal("x,\ny + * 2")
    assert (caught.value.line, caught.value.column) == (2, 5)


def test_equality_goes_by_names_whatever_the_order():
    other = PolynomialRing("z,y,x")
    assert other("x + y^2") == x + y**2 != other("x + z^2")
    assert len({other("x + y^2"), x + y**2}) == 1
    assert len({PolynomialRing("x", "QQ(a)")("1/2"), Fraction(1, 2)}) == 1


def test_division_over_the_integers_is_exact_or_refused():
    ring = PolynomialRing("x", "ZZ")
    assert ring("2x^2 - 2") / ring("2x + 2") == ring("x - 1")
    with pytest.raises(escalier.NotInvertibleError):
        ring("2x + 1") / 2


@pytest.mark.parametrize(("field", "p"), [("GF(2^8)", 2), ("GF(27)", 3), ("GF(32003^5)", 32003)])
def test_elements_have_the_numbers_of_symbols(field, p):
    ring = PolynomialRing("x", field)
    (a,) = ring.symbols
    assert ring.element(p * p + 1) == a**2 + 1 and ring.number_of(a**2 + 1) == p * p + 1
    assert ring.number_of(0) == 0
    for attempt in [lambda: ring.element(p**9), lambda: ring.number_of("x"), lambda: QQ.element(1)]:
        with pytest.raises(escalier.InputError):
            attempt()


def test_parameters_take_values_and_have_a_limit():
    ring = PolynomialRing("x", "QQ(a,b)")
    a, b = ring.symbols
    assert ring("x/(a - 1) + a*b").specialize({a: 3}) == ring("x/2 + 3b")
    with pytest.raises(ZeroDivisionError):
        ring("x/(a - 1)").specialize({"a": 1})
    for attempt in [lambda: a**32768, lambda: a**65536, lambda: a**-20000 + (a**20000 + b)]:
        with pytest.raises(escalier.SizeLimitError, match="32767"):
            attempt()


@pytest.mark.parametrize("unordered", [{2, 1}, {2: 0, 1: 0}])
def test_sets_and_dictionaries_are_refused_where_position_matters(unordered):
    for attempt in [QQ.monomial, QQ.with_order, QQ.vector, escalier.Code("rs:7,2").encode]:
        with pytest.raises(TypeError, match="must be a sequence"):
            attempt(unordered)


def test_the_gaussian_rationals_are_not_silently_a_field_of_parameters():
    with pytest.warns(escalier.InterpretationWarning, match="Gaussian"):
        escalier.PolynomialRing("x", "QQ(i)")
