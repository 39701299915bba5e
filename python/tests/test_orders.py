import math

import numpy as np
import pytest

import escalier
from escalier import PolynomialRing

CURVES = "x^2 - y^3, x^3 - y^2 + x"
SYMMETRIC = "a^2*b - c, b^2*c - a, c^2*a - b"


def grevlex(exponents):
    return sum(exponents), tuple(-e for e in reversed(exponents))


@pytest.mark.parametrize(
    ("given", "name"),
    [
        (grevlex, "grevlex"),
        (lambda exponents: exponents, "lex"),
        (lambda e: (e[0] + math.pi * e[1] + 0.5 * e[2], e), "weight:200,628,100:lex"),
        ([3, 1, 2], "weight:3,1,2"),
        ([[1, 1, 1], [1, 0, 0], [0, 1, 0]], "grlex"),
    ],
)
@pytest.mark.parametrize("field", ["QQ", 32003])
def test_an_order_may_be_a_function_or_a_matrix(given, name, field):
    basis = PolynomialRing("a,b,c", field, given).ideal(SYMMETRIC).groebner_basis()
    assert str(basis) == str(PolynomialRing("a,b,c", field, name).ideal(SYMMETRIC).groebner_basis())


def test_a_function_stays_the_order_of_what_is_derived():
    ideal = PolynomialRing("a,b,c").ideal(SYMMETRIC)
    assert ideal.groebner_basis(grevlex).ring == PolynomialRing("a,b,c", order=grevlex)
    assert ideal.eliminate("a", grevlex).ring.order is grevlex
    assert PolynomialRing("a", order=lambda e: e) != PolynomialRing("a", order=lambda e: e)


@pytest.mark.parametrize("key", [sum, lambda e: -e[0], lambda e: "text", lambda e: math.nan])
def test_a_function_that_is_no_order_is_refused(key):
    with pytest.raises(escalier.OrderError):
        PolynomialRing("x,y", order=key)


def test_an_exception_of_the_function_reaches_the_caller():
    def fragile(exponents):
        if sum(exponents) > 20:
            raise KeyError("too high")
        return exponents

    ring = PolynomialRing("x,y", 32003, fragile)
    with pytest.raises(KeyError, match="too high"):
        ring.ideal("x - y^9, x^3 - 1").groebner_basis(algorithm="f4")
    with pytest.raises(KeyError, match="too high"):
        ring.monomial([30, 0]) + 1
    assert len(ring.ideal("x - y, y^2").groebner_basis()) == 2


def test_a_comparison_has_the_figures_of_each_basis():
    ideal = PolynomialRing("x,y").ideal(CURVES)
    table = ideal.compare_orders(["lex", grevlex], permutations=True, random_weights=2, steps=True)
    assert [row.name for row in table[:3]] == ["lex", "lex y>x", "grevlex"] and len(table) == 5
    for row in table:
        basis = ideal.groebner_basis(row.order)
        assert (row.status, row.size, row.terms) == ("ok", len(basis), basis.term_count)
        assert all(step.matrix for step in row.steps)
    assert "lex y" in table.picture.svg and table[0].steps


def test_an_order_that_takes_too_long_is_given_up(endless):
    (row,) = endless.compare_orders(["grevlex"], order_timeout=0.05)
    assert (row.status, row.size) == ("timeout", None)


def test_the_fan_has_the_number_of_cones_that_gfan_finds():
    ideal = PolynomialRing("a,b,c").ideal(SYMMETRIC)
    fan = ideal.groebner_fan()
    assert len(fan) == 33 and fan.picture("size").svg.count("<polygon") >= 33
    for cone in fan:
        assert str(ideal.groebner_basis(cone.weight)) == str(cone.basis)
    assert ideal.check_basis(fan.universal_basis)

    seen = []
    best = ideal.search_order("terms", on_improvement=seen.append)
    assert best.is_minimum and best.terms == min(cone.basis.term_count for cone in fan)
    assert seen[-1].terms == best.terms == ideal.groebner_basis(best.order).term_count
    assert ideal.groebner_basis("dynamic").ideal == ideal


def test_an_order_is_detected_just_if_there_is_one():
    ring = PolynomialRing("x,y")
    order = ring.ideal("x^2 - y, x^3 - 1").detect_order()
    assert ring.with_order(order).ideal("x^2 - y, x^3 - 1").check_basis("x^2 - y, x^3 - 1")
    assert ring.ideal("x*y - 1, x*y - 2").detect_order() is None


def test_a_tie_that_the_samples_miss_is_refused():
    u, v = PolynomialRing("x,y", order=lambda e: e[0] + 10 * e[1]).variables
    with pytest.raises(escalier.OrderError, match="equal keys"):
        u**10 - v


def test_a_method_whose_weights_change_is_asked_again():
    class Weights:
        def key(self, exponents):
            return self.row @ np.array(exponents), np.array(exponents)

    weights = Weights()
    ideal = PolynomialRing("x,y").ideal("x - y")
    for weights.row, lead in [([2, 1], "x"), ([1, 2], "y")]:
        assert str(ideal.groebner_basis(weights.key).leading_monomials[0]) == lead
    assert ideal.ring.with_order(weights.key) == ideal.ring.with_order(weights.key)
