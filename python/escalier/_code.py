"""Error-correcting codes."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from typing import TYPE_CHECKING, Any, Literal, Self, TypeAlias, Unpack, overload

from . import _arguments, _native, _order, _words
from ._basis import GroebnerBasis
from ._display import FilePath
from ._ideal import Ideal
from ._options import Options, start
from ._order import Order
from ._polynomial import Polynomial
from ._rates import ErrorRates
from ._ring import PolynomialRing
from ._stored import State, Stored
from ._words import Words
from .errors import CodeError, DecodingError, InputError

if TYPE_CHECKING:
    from numpy.typing import NDArray

Array: TypeAlias = "NDArray[Any]"
Buffer: TypeAlias = bytes | bytearray | memoryview
Word: TypeAlias = Sequence[float | None]
Method: TypeAlias = "str | Precomputation"


# The count of corrections of a word that could not be decoded.
UNDECODED = -1

# An error names this many of the rows that could not be decoded.
MOST_ROWS_NAMED = 5


@dataclass(frozen=True)
class Distance(Stored):
    """The minimum distance is `at_least` this, and equal if it `is_exact`.

    So `radius` errors are sure to be correctable.
    """

    at_least: int
    is_exact: bool
    radius: int


@dataclass(frozen=True, repr=False)
class Precomputation(Stored):
    """The lex basis of a cyclic code's syndrome ideal, as JSON. It serves as a decoding method."""

    json: str

    @classmethod
    def read(cls, path: FilePath, **options: Unpack[Options]) -> Self:
        """What `export` or the program stored. It is checked against the code when it is used."""
        return cls(_native.read_text(path, start(options)))

    def export(self) -> str:
        """The text that the program takes after `--precomputed`."""
        return self.json

    def __repr__(self) -> str:
        return f"<Precomputation of {len(self.json)} characters>"


@dataclass(frozen=True, eq=False)
class Decoded(Stored):
    """What `Code.try_decode` made of some `words`.

    `corrections` counts the symbols that changed in each word or block. It is -1 for one beyond
    the decoder's reach, which is left as it was, with its erasures. Its message means nothing.
    """

    words: Any
    corrections: Any

    @property
    def failures(self) -> list[int]:
        """The rows, from 0, that could not be decoded."""
        counts = self.corrections
        if _words.is_array(counts):
            rows: list[int] = (counts.reshape(-1) == UNDECODED).nonzero()[0].tolist()
            return rows
        counts = counts if isinstance(counts, list) else [counts]
        return [row for row, count in enumerate(counts) if count == UNDECODED]


class Code(Stored):
    """A linear code, by its `name` on the command line, such as `golay23` or `rs:255,223`.

    The other arguments are the program's flags. Where the name would end in a file, a `table` may
    hold that file's rows: `Code("generator", table=matrix)` or `Code("grs:3", 7, table=[points])`.

    A symbol is an integer below the size of the field, and `PolynomialRing.element` gives the
    element that it stands for. Words come in one of three ways, and results
    go back in the same way:

    - a NumPy array, with the symbols of each word along its last axis. Masked ones are erased.
    - one list, or a list of lists, in which `None` is an erasure.
    - `bytes`, block after block. A short last block is a shortened word.
    """

    def __init__(
        self,
        name: str,
        field: str | int | None = None,
        *,
        splitting_field: str | int | None = None,
        first_root: int = 1,
        primitive: str | int | None = None,
        length: int | None = None,
        table: Iterable[Iterable[int]] | None = None,
        **options: Unpack[Options],
    ) -> None:
        name = _arguments.text("the name", name)
        if table is not None:
            table = _arguments.integer_rows("the table", table, 0, _arguments.LARGEST_WORD)
            name += ",table" if ":" in name else ":table"
        description = {
            "name": name,
            "field": _arguments.optional_field_name(field),
            "splitting_field": _arguments.optional_field_name(splitting_field),
            "first_root": _arguments.integer("first_root", first_root, 0, _arguments.LARGEST_WORD),
            "primitive": None if primitive is None else str(primitive),
            "length": None if length is None else _arguments.count("the length", length),
            "table": table,
        }
        self._build(description, options)

    def _build(self, description: State, options: Options) -> None:
        self._handle = _native.Code(description, start(options))
        self._description = description | {"table": None}
        self._decoders: dict[tuple[Method, bool], _native.Decoder] = {}
        self._codecs: dict[tuple[Method, bool], _native.BlockCodec] = {}

    @property
    def field(self) -> str:
        """The name of the alphabet."""
        return self._handle.field

    @property
    def alphabet_size(self) -> int:
        """The number q of symbols."""
        return self._handle.largest_symbol + 1

    @property
    def length(self) -> int:
        """The number n of symbols in a codeword."""
        return self._handle.length

    @property
    def dimension(self) -> int:
        """The number k of symbols in a message."""
        return self._handle.dimension

    def distance(self, **options: Unpack[Options]) -> Distance:
        """The minimum distance where it can be computed, and otherwise the family's bound."""
        return Distance(*self._handle.distance(start(options)))

    def weight_distribution(self, **options: Unpack[Options]) -> dict[int, int]:
        """The number of codewords of each weight that occurs."""
        counts = self._handle.weight_distribution(start(options))
        return {weight: count for weight, count in enumerate(counts) if count}

    def covering_radius(self, **options: Unpack[Options]) -> int:
        """The largest distance from any word to the code."""
        return self._handle.covering_radius(start(options))

    def default_method(self, **options: Unpack[Options]) -> str:
        """The method that `auto` stands for."""
        return self._handle.best_method(start(options))

    def generator_matrix(self, **options: Unpack[Options]) -> list[list[int]]:
        """Rows that are a basis of the code."""
        return self._handle.matrix(False, start(options))

    def parity_check_matrix(self, **options: Unpack[Options]) -> list[list[int]]:
        """Rows that are a basis of its dual."""
        return self._handle.matrix(True, start(options))

    def generator_polynomial(self) -> Polynomial:
        """The generator polynomial of a cyclic code."""
        return PolynomialRing("x", self.field)(self._handle.generator_polynomial())

    def defining_set(self, **options: Unpack[Options]) -> list[int]:
        """The exponents of the roots of a cyclic code."""
        return self._handle.defining_set(start(options))

    def groebner_basis(
        self, order: Order = "grevlex", *, lawrence: bool = False, **options: Unpack[Options]
    ) -> GroebnerBasis:
        """The reduced basis of the code ideal, or of its Lawrence lifting."""
        handle = self._handle.basis(_order.native(order), bool(lawrence), start(options))
        return GroebnerBasis(PolynomialRing._wrap(handle.ring, order), handle)

    def syndrome_ideal(self, errors: int, order: Order = "lex") -> Ideal:
        """The ideal that ties a cyclic code's syndromes x to the locations z of `errors`."""
        errors = _arguments.count("errors", errors)
        handle = self._handle.syndrome_ideal(errors, _order.native(order), start({}))
        return Ideal(PolynomialRing._wrap(handle.ring, order), handle)

    def precompute(self, **options: Unpack[Options]) -> Precomputation:
        """The basis with which the method `fglm` decodes a cyclic code, in a form to keep."""
        return Precomputation(self._handle.precompute(start(options)))

    def block_sizes(self) -> tuple[int, int]:
        """The bytes in a full message and in its block. A cyclic code is shortened to fit them."""
        return self._codec("auto", False, start({})).sizes

    @overload
    def encode(  # type: ignore[overload-overlap]
        self, messages: Buffer, *, reverse_bits: bool = False, **options: Unpack[Options]
    ) -> bytes: ...
    @overload
    def encode(self, messages: Array, **options: Unpack[Options]) -> Array: ...
    @overload
    def encode(self, messages: Sequence[int], **options: Unpack[Options]) -> list[int]: ...
    @overload
    def encode(
        self, messages: Sequence[Sequence[int]], **options: Unpack[Options]
    ) -> list[list[int]]: ...
    def encode(
        self, messages: Any, *, reverse_bits: bool = False, **options: Unpack[Options]
    ) -> Any:
        """The codeword of each message. With `reverse_bits`, a byte's lowest bit comes first."""
        call = start(options)
        if _are_bytes(messages, reverse_bits):
            return self._codec("auto", reverse_bits, call).encode(bytes(messages), call)
        given = self._words(messages, self.dimension).without_erasures()
        return given.arranged(self._handle.encode(given.symbols, given.count, call), self.length)

    @overload
    def decode(
        self,
        words: Buffer,
        method: Method = "auto",
        *,
        messages: bool = False,
        reverse_bits: bool = False,
        **options: Unpack[Options],
    ) -> bytes: ...
    @overload
    def decode(
        self,
        words: Array,
        method: Method = "auto",
        *,
        messages: bool = False,
        soft: bool = False,
        **options: Unpack[Options],
    ) -> Array: ...
    @overload
    def decode(
        self,
        words: Word | Sequence[Word],
        method: Method = "auto",
        *,
        messages: bool = False,
        soft: bool = False,
        **options: Unpack[Options],
    ) -> list[Any]: ...
    def decode(
        self,
        words: Any,
        method: Method = "auto",
        *,
        messages: bool = False,
        soft: bool = False,
        reverse_bits: bool = False,
        **options: Unpack[Options],
    ) -> Any:
        """The codeword that each word most likely was, or with `messages` its message.

        The `method` is named as on the command line, or is a `Precomputation`. With `soft`, the
        words of a binary code are real values, where positive favours 0. If any word is beyond the
        decoder's reach this raises `DecodingError`, whereas `try_decode` marks it and goes on.
        """
        decoded = self.try_decode(
            words, method, messages=messages, soft=soft, reverse_bits=reverse_bits, **options
        )
        if rows := decoded.failures:
            named = ", ".join(map(str, rows[:MOST_ROWS_NAMED]))
            if len(rows) > MOST_ROWS_NAMED:
                named += ", …"
            message = f"{len(rows)} of the words are beyond repair ({named}); try_decode marks them"
            raise DecodingError(message, rows)
        return decoded.words

    def try_decode(
        self,
        words: Buffer | Array | Word | Sequence[Word],
        method: Method = "auto",
        *,
        messages: bool = False,
        soft: bool = False,
        reverse_bits: bool = False,
        **options: Unpack[Options],
    ) -> Decoded:
        """What `decode` gives, with the number of corrections in each word, or -1 for a failure."""
        call = start(options)
        if _are_bytes(words, reverse_bits):
            if soft:
                raise InputError("bytes hold symbols, and not the real values that soft needs")
            codec = self._codec(method, reverse_bits, call)
            return Decoded(*codec.decode(bytes(words), bool(messages), call))  # type: ignore[arg-type]
        decoder = self._decoder(method, soft)
        if soft:
            values, given = _words.of_reals(words, self.length)
            symbols, counts = decoder.decode_soft(values, given.symbols, given.count, call)
        else:
            given = self._words(words, self.length)
            symbols, counts = decoder.decode(given.symbols, given.count, given.erased, call)
        if messages:
            results = given.arranged(
                self._handle.messages(symbols, given.count, call), self.dimension
            )
        else:
            results = given.arranged_with_erasures(symbols, self.length, counts)
        return Decoded(results, given.arranged_counts(counts))

    def list_decode(
        self,
        words: Array | Word | Sequence[Word],
        radius: int,
        method: str = "auto",
        *,
        messages: bool = False,
        **options: Unpack[Options],
    ) -> Any:
        """Every codeword within `radius` of a word, nearest first, or a list of that for each word.

        The `method` is `guruswami-sudan`, or `online` for a cyclic code.
        """
        call = start(options)
        given = self._words(words, self.length)
        radius = _arguments.count("the radius", radius)
        method = _arguments.text("the method", method)
        length = self.dimension if messages else self.length
        lists = []
        for found in self._handle.list_decode(given.rows(self.length), radius, method, call):
            symbols = [symbol for codeword in found for symbol in codeword]
            if messages:
                symbols = self._handle.messages(symbols, len(found), call)
            lists.append(given.arranged_list(symbols, len(found), length))
        return lists if given.shape else lists[0]

    def explain(
        self,
        word: Array | Word,
        method: Method = "auto",
        *,
        soft: bool = False,
        radius: int | None = None,
        **options: Unpack[Options],
    ) -> str:
        """The steps of decoding one `word`, for people to read.

        With a `radius`, they are those of its list by `guruswami-sudan`.
        """
        call = start(options)
        values, given = (
            _words.of_reals(word, self.length) if soft else (None, self._words(word, self.length))
        )
        if given.shape:
            raise CodeError("one word is explained at a time")
        ((symbols, erasures),) = given.rows(self.length)
        if radius is not None:
            if soft or method not in ("auto", "guruswami-sudan"):
                raise InputError("a radius goes with symbols and the method guruswami-sudan")
            steps = self._handle.explain_list(
                symbols, erasures, _arguments.count("radius", radius), call
            )
        elif values is not None:
            steps = self._decoder(method, True).explain_soft(list(values), call)
        else:
            steps = self._decoder(method, False).explain(symbols, erasures, call)
        return "\n".join(steps)

    def simulate(
        self,
        channel: Literal["bsc", "awgn"],
        parameters: float | Iterable[float] | None = None,
        *,
        trials: int = 10_000,
        method: str = "auto",
        hard: bool = False,
        shard: tuple[int, int] = (1, 1),
        **options: Unpack[Options],
    ) -> ErrorRates:
        """The error rates over so many `trials` at each of the `parameters`.

        Those are crossover probabilities on the symmetric channel `bsc`, and Eb/N0 in dB on the
        Gaussian channel `awgn`. There the decoder sees real values if it can, unless `hard`.
        `shard=(i, n)` runs only share i of n, which `ErrorRates.merge` adds up. The shares count
        from 0 or from 1.
        """
        if channel not in ("bsc", "awgn"):
            raise InputError("the channels are bsc and awgn")
        number, count = (_arguments.count("a shard's number", value) for value in shard)
        experiment = {
            "method": _arguments.text("the method", method),
            "is_gaussian": channel == "awgn",
            "hard": bool(hard),
            "parameters": None if parameters is None else _sweep(parameters),
            "trials": _arguments.integer("trials", trials, 1, _arguments.LARGEST_WORD),
            "shard": (number or count, count),
        }
        return ErrorRates(self._handle.simulate(experiment, start(options)))

    def __contains__(self, word: Array | Sequence[int]) -> bool:
        given = self._words(word, self.length).without_erasures()
        if given.shape:
            raise CodeError("`in` tests one word at a time")
        return self._handle.contains(given.rows(self.length)[0][0])

    def __eq__(self, other: object) -> bool:
        """Whether the two were described in the same way."""
        return self._state() == other._state() if isinstance(other, Code) else NotImplemented

    def __hash__(self) -> int:
        return hash(self._handle.label)

    def __repr__(self) -> str:
        return f"<Code {self._handle.label}: [{self.length},{self.dimension}] over {self.field}>"

    def _state(self) -> State:
        # The table goes too, since its file may not be where the pickle is opened.
        return self._description | {"table": self._handle.table}

    @classmethod
    def _restore(cls, state: State) -> Self:
        code = cls.__new__(cls)
        code._build(state, {})
        return code

    def _words(self, words: object, length: int) -> Words:
        return _words.of_symbols(words, length, self._handle.largest_symbol)

    def _decoder(self, method: Method, soft: bool) -> _native.Decoder:
        key = method, bool(soft)
        if key not in self._decoders:
            self._decoders[key] = _native.Decoder(self._handle, *_recipe(method), bool(soft))
        return self._decoders[key]

    def _codec(self, method: Method, reverse_bits: bool, call: _native.Call) -> _native.BlockCodec:
        key = method, bool(reverse_bits)
        if key not in self._codecs:
            self._codecs[key] = _native.BlockCodec(self._handle, *_recipe(method), key[1], call)
        return self._codecs[key]


def _recipe(method: Method) -> tuple[str, bool]:
    """The name or the text of a method, and whether it is a precomputation."""
    if isinstance(method, Precomputation):
        return method.json, True
    return _arguments.text("the method", method), False


def _are_bytes(words: object, reverse_bits: bool) -> bool:
    if isinstance(words, memoryview) and words.format not in ("B", "c"):
        raise TypeError(f"a memoryview must hold bytes, not items of the format {words.format!r}")
    are_bytes = isinstance(words, Buffer)
    if reverse_bits and not are_bytes:
        raise InputError("reverse_bits applies only to bytes")
    return are_bytes


def _sweep(parameters: float | Iterable[float]) -> list[float]:
    """The distinct values of a channel's parameter."""
    values = parameters if isinstance(parameters, Iterable) else [parameters]
    given = _arguments.several("the parameters", values)
    if not given:
        raise InputError("there are no parameters")
    return list(dict.fromkeys(_arguments.real("a parameter", value) for value in given))
