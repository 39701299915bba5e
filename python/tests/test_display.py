from xml.etree import ElementTree

import escalier
from escalier import PolynomialRing

RING = PolynomialRing("x1,α", order="lex")


def is_balanced(formula):
    return formula.count("{") == formula.count("}") and formula.count("$") == 2


def test_polynomials_and_bases_show_as_latex():
    assert RING("x1^2 - α/2")._repr_latex_() == r"$\displaystyle x_{1}^{2} - \frac{1}{2} {\alpha}$"
    shown = RING.ideal("x1, α^2").groebner_basis()._repr_latex_()
    assert r"\begin{aligned} & {\alpha}^{2}, \\ & x_{1} \end{aligned}" in shown
    assert r"(x_{1},\; 0)" in RING.vector("[x1, 0]")._repr_latex_()
    assert RING(0)._repr_latex_() == RING.ideal([]).groebner_basis()._repr_latex_()


def test_huge_values_are_abridged_but_str_is_whole():
    long = RING("(x1 + α + 1)^60")
    wide = RING(7**100_000) * RING("x1^5")
    many = escalier.Code("golay23").groebner_basis()
    for value in [long, wide, many, many.ideal, RING.vector([long] * 100)]:
        assert len(repr(value)) < 10_000 < len(str(value))
        assert len(value._repr_latex_()) < 10_000 and is_balanced(value._repr_latex_())
    assert "terms left out" in long._repr_latex_()
    assert f"elements left out: {8878 - 24}" in many._repr_latex_()
    assert "abridged" in wide._repr_latex_() and "x_{1}^{5}" in wide._repr_latex_()


def test_pictures_are_svg(tmp_path):
    ideal = RING.ideal("x1^2 - α^3, x1^3 - α^2 + x1")
    staircase = ideal.groebner_basis().staircase()
    rates = escalier.Code("hamming:3").simulate("awgn", range(3), trials=100)
    for value in [staircase, ideal.groebner_fan(), rates]:
        assert ElementTree.fromstring(value._repr_svg_()).tag.endswith("svg")
    staircase.save(tmp_path / "staircase.svg")
    assert "α" in (tmp_path / "staircase.svg").read_text(encoding="utf-8")


def test_users_text_stays_text():
    def key(exponents):
        return exponents

    key.__name__ = "<script>$x$"
    table = RING.ideal("x1").compare_orders([key], steps=True)
    assert "<script>$x$" in ElementTree.fromstring(table._repr_html_()).itertext()
    assert "<script>" not in table.picture.svg
