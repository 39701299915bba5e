import itertools
import math
from concurrent.futures import ThreadPoolExecutor

import numpy as np
import pytest

import escalier
from escalier import Code, ErrorRates

GOLAY = Code("golay23")


def noisy(code, count, errors, seed=0):
    """Messages, their codewords, and those with this many errors each."""
    random = np.random.default_rng(seed)
    messages = random.integers(code.alphabet_size, size=(count, code.dimension))
    sent = code.encode(messages)
    places = random.random(sent.shape).argsort(axis=1) < errors
    offsets = random.integers(1, code.alphabet_size, size=sent.shape)
    return messages, sent, (sent + places * offsets) % code.alphabet_size


def test_the_parameters_of_the_golay_code():
    assert (GOLAY.length, GOLAY.dimension, GOLAY.distance().at_least) == (23, 12, 7)
    weights = {0: 1, 7: 253, 8: 506, 11: 1288, 12: 1288, 15: 506, 16: 253, 23: 1}
    assert GOLAY.weight_distribution() == weights and GOLAY.covering_radius() == 3
    product = np.array(GOLAY.generator_matrix()) @ np.array(GOLAY.parity_check_matrix()).T
    assert product.shape == (12, 11) and not (product % 2).any()
    assert GOLAY.generator_polynomial().ring("x^23 - 1") % GOLAY.generator_polynomial() == 0
    assert len(GOLAY.defining_set()) == 11 and len(Code("hamming:3").groebner_basis()) == 28


@pytest.mark.parametrize(
    ("name", "method"),
    [
        ("golay23", "auto"),
        ("golay23", "fglm"),
        ("golay11", "auto"),
        ("bch:31,16", "online"),
        ("rs:255,223", "euclid"),
        ("hermitian:3,10", "sakata"),
    ],
)
def test_errors_up_to_the_radius_are_corrected(name, method):
    code = Code(name)
    radius = code.distance().radius
    messages, sent, received = noisy(code, 50, radius)
    decoded = code.try_decode(received, method)
    assert (decoded.words == sent).all() and (decoded.corrections == radius).all()
    assert (code.decode(received, method, messages=True) == messages).all()
    assert code.decode(received.tolist(), method) == sent.tolist()
    assert sent[0] in code and received[0] not in code


@pytest.mark.parametrize("dtype", [bool, "u1", "i1", "u2", ">i4", "i8", "u8"])
def test_arrays_keep_their_type_and_shape(dtype):
    _, sent, received = noisy(GOLAY, 12, 3)
    strided = np.asfortranarray(received.astype(dtype).reshape(3, 4, 23))[::-1]
    decoded = GOLAY.decode(strided)
    assert decoded.dtype == np.dtype(dtype) and (decoded == sent.reshape(3, 4, 23)[::-1]).all()
    assert GOLAY.decode(strided[0, 0]).shape == (23,)
    assert GOLAY.decode(strided[:0]).shape == (0, 4, 23)


def test_a_type_too_narrow_for_the_alphabet_is_widened():
    code = Code("rs:7,3", "GF(512)")
    assert code.encode(np.array([1, 2, 3], "u1")).tolist() == code.encode([1, 2, 3])
    assert max(code.encode([1, 2, 3])) > 255


def test_erasures_are_none_or_masked():
    code = Code("rs:7,3")
    sent = code.encode([2, 7, 5])
    assert code.decode([None] * 4 + sent[4:]) == sent
    masked = np.ma.array([[-9] * 4 + sent[4:], sent], mask=[[1] * 4 + [0] * 3, [0] * 7])
    decoded = code.try_decode(masked)
    assert decoded.words.tolist() == [sent, sent] and decoded.corrections.tolist() == [4, 0]


def test_a_word_beyond_reach_is_never_passed_off_as_a_codeword():
    code = Code("rs:255,223")
    _, sent, received = noisy(code, 3, 40)
    received[1] = sent[1]
    with pytest.raises(escalier.DecodingError) as caught:
        code.decode(received)
    decoded = code.try_decode(received)
    assert caught.value.rows == decoded.failures == [0, 2] and (decoded.words == received).all()


def test_soft_decoding_finds_the_nearest_codeword():
    code = Code("hamming:3")
    codewords = code.encode(np.array(list(itertools.product([0, 1], repeat=4))))
    values = np.random.default_rng(1).normal(size=(200, 7))
    nearest = codewords[(values @ (1 - 2 * codewords).T).argmax(axis=1)]
    assert (code.decode(values, soft=True) == nearest).all()
    assert code.decode(values[0].tolist(), soft=True) == nearest[0].tolist()


def test_lists_are_those_of_brute_force():
    code = Code("rs:7,2")
    codewords = code.encode(np.array(list(itertools.product(range(8), repeat=2))))
    words = np.random.default_rng(2).integers(8, size=(40, 7))
    for word, found in zip(words, code.list_decode(words, 4), strict=True):
        near = codewords[(codewords != word).sum(axis=1) <= 4]
        assert sorted(found.tolist()) == sorted(near.tolist())
    assert code.list_decode(code.encode([3, 4]), 1, messages=True) == [[3, 4]]


def test_bytes_have_the_parity_of_the_qr_standard():
    # The example of ISO/IEC 18004, annex I: version 1-M of "01234567".
    code = Code("rs:26,16", "GF(2^8, 0x11d)", first_root=0)
    message = bytes.fromhex("10200c566180ec11ec11ec11ec11ec11")
    block = message + bytes.fromhex("a524d4c1ed36c7872c55")
    assert code.encode(message) == block and code.block_sizes() == (16, 26)
    stream = bytearray(code.encode(message * 2 + b"end"))
    stream[3] ^= 0xFF
    stream[-1] ^= 1
    assert code.decode(stream, messages=True) == message * 2 + b"end"
    assert code.try_decode(stream).corrections == [1, 0, 1]
    best, *_ = escalier.identify_code([block, code.encode(bytes(range(16)))])
    assert best.is_convincing and best.code.encode(message) == block


def test_a_table_takes_the_place_of_a_file(tmp_path):
    assert Code("grs:2", 5, table=[[0, 1, 2, 3]]).encode([1, 1]) == [1, 2, 3, 4]
    assert Code("parity", table=np.ones((1, 4), int)).weight_distribution() == {0: 1, 2: 6, 4: 1}
    (tmp_path / "rows").write_text("1 1 1\n")
    assert Code(f"generator:{tmp_path / 'rows'}").decode([1, 0, 1]) == [1, 1, 1]


def test_the_precomputation_of_release_1_decodes(root):
    stored = escalier.Precomputation.read(root / "tests/stored/golay23-v1.json")
    _, sent, received = noisy(GOLAY, 20, 3)
    assert (GOLAY.decode(received, stored) == sent).all()
    assert (GOLAY.decode(received, GOLAY.precompute()) == sent).all()
    assert "syndrome" in GOLAY.explain(received[0], stored)
    with pytest.raises(escalier.CodeError):
        Code("bch:15,7").decode([0] * 15, stored)


def test_a_guess_is_a_warning_at_the_users_line():
    with pytest.warns(escalier.InterpretationWarning, match="shortened") as caught:
        Code("bch:4200,4096")
    assert caught[0].filename == __file__


def test_threads_share_a_code():
    _, sent, received = noisy(GOLAY, 5000, 2)
    with ThreadPoolExecutor(4) as pool:
        assert all((words == sent).all() for words in pool.map(GOLAY.decode, [received] * 8))


def test_simulated_rates_are_near_the_exact_rate(root, tmp_path):
    rates = GOLAY.simulate("bsc", [0.05, 0.1], trials=20_000, seed=3)
    for rate in rates:
        p = rate.parameter
        exact = 1 - sum(math.comb(23, k) * p**k * (1 - p) ** (23 - k) for k in range(4))
        assert abs(rate.wer - exact) < 4 * math.sqrt(exact * (1 - exact) / rate.words)
    shards = [
        GOLAY.simulate("bsc", [0.05, 0.1], trials=20_000, seed=3, shard=(i, 3)) for i in range(3)
    ]
    assert ErrorRates.merge(shards) == rates
    with pytest.raises(escalier.InputError, match="missing"):
        ErrorRates.merge(shards[1:])
    (tmp_path / "rates.csv").write_text(rates.export())
    assert ErrorRates.read(tmp_path / "rates.csv") == rates
    assert ErrorRates.read(root / "tests/stored/rates-v1.csv")[0].words > 0


@pytest.mark.parametrize(
    ("attempt", "error", "message"),
    [
        (lambda: GOLAY.decode([0] * 22), escalier.CodeError, "22 symbols"),
        (lambda: GOLAY.decode(np.zeros((23, 2), int)), escalier.CodeError, "last axis"),
        (lambda: GOLAY.decode(np.full((2, 23), 256)), escalier.CodeError, "256"),
        (lambda: GOLAY.decode(np.full(23, -1)), escalier.CodeError, "-1 is negative"),
        (lambda: GOLAY.decode([2] * 23), escalier.CodeError, "at most 1"),
        (lambda: GOLAY.decode(np.zeros(23)), TypeError, "soft=True"),
        (lambda: GOLAY.decode("0" * 23), TypeError, "not str"),
        (lambda: GOLAY.decode([0] * 23, "magic"), escalier.UnsupportedError, "the methods are"),
        (lambda: GOLAY.decode(np.full(23, np.nan), soft=True), escalier.CodeError, "row 0"),
        (lambda: GOLAY.encode([None] * 12), escalier.CodeError, "erasures"),
        (lambda: GOLAY.simulate("bsc", [2]), escalier.InputError, "2"),
        (lambda: Code("golay22"), escalier.CodeError, "golay22"),
        (lambda: Code("grs:2", table=[[0, 1]]), escalier.InputError, "the field"),
    ],
)
def test_bad_input_names_its_cause(attempt, error, message):
    with pytest.raises(error, match=message):
        attempt()


def test_a_word_that_fails_keeps_its_erasures():
    code = Code("rs:7,3")
    words = [[None] * 5 + [0, 7], [None] + [0] * 6]
    expected = [words[0], [0] * 7]
    assert code.try_decode(words).words == expected
    masked = np.ma.masked_equal([[9 if s is None else s for s in word] for word in words], 9)
    assert code.try_decode(masked).words.tolist() == expected


def test_a_codeword_is_a_multiple_of_the_generator():
    code = Code("rs:15,11")
    generator = code.generator_polynomial()
    ring = generator.ring
    symbols = enumerate(reversed(code.encode(list(range(11)))))
    assert ring({(power,): ring.element(symbol) for power, symbol in symbols}) % generator == 0
