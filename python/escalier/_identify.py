"""Finding the Reed–Solomon or BCH code that some words belong to."""

from collections.abc import Iterable
from dataclasses import dataclass
from typing import Any, Unpack

from . import _arguments, _native
from ._code import Buffer, Code
from ._options import Options, start
from ._stored import Stored
from .errors import CodeError

# With more candidates than this, the words say too little for the list to help.
MOST_CANDIDATES = 20


@dataclass(frozen=True)
class Candidate(Stored):
    """A `code` that holds all the words, if its bytes are read with this `reverse_bits`.

    The `evidence` is in bits. The fit `is_convincing` if chance is no likely cause of it.
    """

    code: Code
    reverse_bits: bool
    evidence: float
    is_convincing: bool


def identify_code(
    words: Iterable[Buffer] | Iterable[Iterable[int]],
    field: str | int | None = None,
    **options: Unpack[Options],
) -> list[Candidate]:
    """Up to 20 Reed–Solomon or BCH codes that hold a few undamaged `words`, the likeliest first.

    Each word is a sequence of symbols, or one block as `bytes`. The `field` is the alphabet, if
    that is known.
    """
    given: list[Any] = _arguments.several("the words", words)
    if not given:
        raise CodeError("there are no words to go by")
    field = _arguments.optional_field_name(field)
    if all(isinstance(word, Buffer) for word in given):
        fits = _native.identify_blocks([bytes(word) for word in given], field, start(options))
    else:
        rows = _arguments.integer_rows("the words", given, 0, _arguments.LARGEST_WORD)
        fits = _native.identify_words(rows, field, start(options))
    return [
        Candidate(Code._restore(fit.pop("description")), **fit) for fit in fits[:MOST_CANDIDATES]
    ]
