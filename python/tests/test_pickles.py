import copy
import pickle
import pickletools
from pathlib import Path

import pytest
from samples import samples

import escalier
from escalier import _stored

SAMPLES = samples()
STORED = sorted((Path(__file__).parent / "stored").glob("*.pickle"))

# These hold times, pictures, random draws or other things that a later release may give otherwise.
MAY_CHANGE = {
    "orders",
    "best order",
    "fan",
    "staircase",
    "rates",
    "verdict",
    "candidate",
    "solutions",
}


def plain(value):
    return vars(value) if isinstance(value, escalier.Decoded) else value


@pytest.mark.parametrize("name", SAMPLES)
def test_each_value_comes_back_equal(name):
    value = SAMPLES[name]
    for other in [pickle.loads(pickle.dumps(value)), copy.deepcopy(value)]:
        assert plain(other) == plain(value) and repr(other) == repr(value)


def test_every_kind_has_a_sample_and_no_class_is_named():
    texts = {text for _, text, _ in pickletools.genops(pickle.dumps(SAMPLES)) if type(text) is str}
    assert _stored._classes.keys() - texts == {"Key", "rsa.Key", "elgamal.Key", "_Algebraic"}
    assert {text for text in texts if text.startswith("escalier")} == {"escalier._stored"}


def test_each_version_has_stored_samples():
    versions = range(1, _stored.VERSION + 1)
    assert [path.name for path in STORED] == [f"samples-v{version}.pickle" for version in versions]


@pytest.mark.parametrize("path", STORED, ids=lambda path: path.name)
def test_stored_samples_open_whole(path):
    stored = pickle.loads(path.read_bytes())
    for name, value in stored.items():
        assert type(value) is type(SAMPLES[name]) and repr(value)
        assert name in MAY_CHANGE or plain(value) == plain(SAMPLES[name]), name
    assert list(stored["solutions"]) == list(SAMPLES["solutions"])
    assert stored["fan"].picture("size").svg and stored["rates"][0].words == 10


@pytest.mark.parametrize("name", [name for name in SAMPLES if name.startswith("basis")])
def test_a_restored_basis_works_as_the_original_does(name):
    basis = SAMPLES[name]
    restored = pickle.loads(pickle.dumps(basis))
    assert restored.reduce("x^9*y") == basis.reduce("x^9*y")
    assert restored.convert("weight:1,5") == basis.convert("weight:1,5")
    assert restored.export("json") == basis.export("json")
    assert (restored.conditions, restored.statistics) == (basis.conditions, basis.statistics)


def test_a_restored_module_basis_reduces():
    restored = pickle.loads(pickle.dumps(SAMPLES["module basis"]))
    assert str(restored.reduce("[x, 0]")) == "[0, -1]"


def test_a_code_does_not_need_its_file_again(tmp_path):
    path = tmp_path / "rows"
    path.write_text("1 1 1\n")
    stored = pickle.dumps(escalier.Code(f"generator:{path}"))
    path.unlink()
    assert pickle.loads(stored).encode([1]) == [1, 1, 1]


def backwards(exponents):
    return exponents[::-1]


def test_an_order_function_and_a_huge_number_pickle():
    f = escalier.PolynomialRing("x,y", order=backwards)("x^5 + y") * 7**200_000
    assert pickle.loads(pickle.dumps(f)) == f


def test_exceptions_pickle_with_their_fields():
    with pytest.raises(escalier.ParseError) as caught:
        escalier.PolynomialRing("x")("x +")
    restored = pickle.loads(pickle.dumps(caught.value))
    assert (str(restored), restored.column) == (str(caught.value), caught.value.column)


def test_a_newer_version_is_refused():
    function, (version, *rest) = SAMPLES["ring"].__reduce__()
    with pytest.raises(escalier.UnsupportedError, match=f"version {version + 1}"):
        function(version + 1, *rest)
