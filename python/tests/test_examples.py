"""The manual, the notebooks and the example run as they are written."""

import doctest
import importlib
import inspect
import os
import re
import sys
from pathlib import Path

import nbclient
import nbformat
import pytest
from dask.distributed import Client, LocalCluster

import escalier
import escalier.sympy

PYTHON = Path(__file__).resolve().parents[1]


@pytest.mark.parametrize("page", ["README.md", "docs/python.md", "python/README.md"])
def test_the_manual_shows_what_happens(page, root, monkeypatch):
    monkeypatch.chdir(root)
    blocks = re.findall(r"```pycon\n(.*?)```", (root / page).read_text(encoding="utf-8"), re.DOTALL)
    test = doctest.DocTestParser().get_doctest("\n".join(blocks), {}, page, page, 0)
    results = doctest.DocTestRunner(optionflags=doctest.ELLIPSIS).run(test)
    assert results.attempted > 0 and results.failed == 0


def test_the_packages_own_example():
    results = doctest.testmod(escalier)
    assert results.attempted > 0 and results.failed == 0


@pytest.mark.parametrize(
    "module", [escalier, escalier.lattice, escalier.rsa, escalier.elgamal, escalier.sympy]
)
def test_everything_public_has_a_docstring(module):
    for value in (getattr(module, name) for name in module.__all__):
        if inspect.isclass(value) or inspect.isfunction(value):
            members = [member for name, member in vars(value).items() if name[0] != "_"]
            described = [m for m in members if inspect.isfunction(m) or inspect.isdatadescriptor(m)]
            assert all(item.__doc__ for item in [value, *described]), value


@pytest.mark.parametrize(
    ("name", "kinds"),
    [("golay", {"text/latex", "image/svg+xml"}), ("orders", {"text/html", "image/svg+xml"})],
)
def test_a_notebook_runs(name, kinds, monkeypatch):
    # The kernel must be this interpreter, with this copy of the package.
    monkeypatch.setenv("PATH", str(Path(sys.executable).parent), prepend=os.pathsep)
    monkeypatch.setenv("PYTHONPATH", str(Path(escalier.__file__).parents[1]))
    notebook = nbformat.read(PYTHON / "notebooks" / f"{name}.ipynb", as_version=4)
    nbclient.execute(notebook, timeout=300)
    outputs = [output for cell in notebook.cells for output in cell.get("outputs", [])]
    assert kinds <= {kind for output in outputs for kind in output.get("data", {})}


def test_the_golay_precomputation_is_verified(monkeypatch):
    monkeypatch.syspath_prepend(PYTHON / "examples")
    assert importlib.import_module("verify_golay").main() == 0


def test_a_cluster_gives_the_results_of_one_process(monkeypatch):
    monkeypatch.syspath_prepend(PYTHON / "examples")
    example = importlib.import_module("dask_sweep")
    ideal, orders = example.problem()
    code = escalier.Code("golay24")
    local = LocalCluster(n_workers=2, host="127.0.0.1", dashboard_address="127.0.0.1:0")
    with local, Client(local) as client:
        bases = example.sweep_orders(client, ideal, orders)
        rates = example.simulate(client, code, [1.0, 3.0], trials=3000, shards=5)
    assert bases == [ideal.groebner_basis(order) for order in orders]
    assert rates == code.simulate("awgn", [1.0, 3.0], trials=3000)
