"""Long work stops, reports, and leaves the interpreter free. No test here measures time: work that
could not be stopped would never end.
"""

import multiprocessing
import signal
import subprocess
import sys
import threading

import numpy as np
import pytest

import escalier
from escalier import Code, PolynomialRing, rsa


def test_a_timeout_stops_a_basis(endless):
    with pytest.raises(TimeoutError, match="the time limit was reached") as caught:
        endless.groebner_basis(timeout=0.2)
    assert isinstance(caught.value, escalier.TimeLimitError)


def test_default_options_reach_operators(endless):
    x = endless.ring.variables
    with escalier.options(timeout=0.1):
        with pytest.raises(escalier.TimeLimitError):
            _ = x[0] in endless
        with pytest.raises(escalier.TimeLimitError):
            sum(x) ** 1000
        with pytest.raises(escalier.TimeLimitError):
            PolynomialRing("x")(3**20000) ** 400
        with pytest.raises(escalier.TimeLimitError):
            rsa.PublicKey((2**521 - 1) * (2**607 - 1), 65537).break_by_factoring()
    with escalier.options(timeout=0):
        assert endless.ring.ideal(x).groebner_basis(timeout=None)


def test_the_memory_limit_stops_a_basis(endless):
    with pytest.raises(escalier.SizeLimitError):
        endless.groebner_basis(max_memory=2e7)


@pytest.fixture
def usual_ctrl_c():
    """A job that a script starts in the background is set to ignore Ctrl-C."""
    inherited = signal.signal(signal.SIGINT, signal.default_int_handler)
    yield
    signal.signal(signal.SIGINT, inherited)


def test_ctrl_c_stops_the_work_while_other_threads_run(endless, usual_ctrl_c):
    has_started = threading.Event()

    def interrupt():
        has_started.wait()
        signal.raise_signal(signal.SIGINT)

    threading.Thread(target=interrupt).start()
    with pytest.raises(KeyboardInterrupt):
        endless.groebner_basis(progress=lambda _: has_started.set())


def test_progress_is_reported_and_its_exception_stops_the_work(endless):
    def enough(progress):
        raise StopIteration(progress)

    with pytest.raises(StopIteration) as caught:
        endless.groebner_basis(progress=enough)
    assert caught.value.value.stage


def test_the_progress_line_is_shown_and_erased(endless, capsys):
    with pytest.raises(escalier.TimeLimitError):
        endless.groebner_basis(progress=True, timeout=2)
    shown = capsys.readouterr().err
    assert "pairs" in shown and shown.endswith(" \r")


def test_a_decoder_works_again_after_it_was_stopped():
    code = Code("qr:47")
    words = np.random.default_rng(0).integers(2, size=(10**6, 47), dtype=np.uint8)
    one_error = [1] + [0] * 46
    assert code.decode(one_error, "online") == [0] * 47
    with pytest.raises(escalier.TimeLimitError):
        code.try_decode(words, "online", timeout=0.1)
    assert code.decode(one_error, "online") == [0] * 47


def simulated(threads):
    return Code("golay23").simulate("bsc", 0.1, trials=50_000, threads=threads)


@pytest.mark.skipif(sys.platform != "linux", reason="only Linux forks safely")
@pytest.mark.filterwarnings("ignore:.*fork:DeprecationWarning")
def test_results_are_the_same_on_any_threads_and_after_a_fork():
    expected = simulated(None)
    with multiprocessing.get_context("fork").Pool(2) as pool:
        assert pool.map_async(simulated, [None, 1, 3]).get(timeout=120) == [expected] * 3


def test_a_panic_is_an_exception():
    # The public classes never pass fewer symbols than they announce.
    code = Code("golay23")
    with pytest.raises(escalier.InternalError, match="bug in Escalier"):
        code._handle.encode([0], 1, escalier._options.start({}))
    assert code.encode([0] * 12) == [0] * 23


@pytest.mark.parametrize(
    ("options", "error"),
    [
        ({"timeout": -1}, escalier.InputError),
        ({"timeout": float("nan")}, escalier.InputError),
        ({"timeout": "1"}, TypeError),
        ({"threads": 0}, escalier.InputError),
        ({"seed": -1}, escalier.InputError),
        ({"progress": 3}, TypeError),
        ({"algorithm": "f5"}, escalier.InputError),
        ({"time_limit": 1}, TypeError),
    ],
)
def test_a_bad_option_is_refused(options, error):
    with pytest.raises(error):
        PolynomialRing("x").ideal("x").groebner_basis(**options)


def test_the_package_needs_neither_numpy_nor_sympy():
    program = """
import sys
sys.modules["numpy"] = sys.modules["sympy"] = None
import escalier
code = escalier.Code("hamming:3")
print(code.decode([1] + [0] * 6), code.decode([-0.1] + [1.0] * 6, soft=True))
import escalier.sympy
"""
    result = subprocess.run(
        [sys.executable, "-c", program], capture_output=True, text=True, check=False
    )
    assert result.stdout == f"{[0] * 7} {[0] * 7}\n"
    assert "escalier.sympy needs SymPy" in result.stderr
