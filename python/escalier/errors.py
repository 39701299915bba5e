"""The exceptions and the warning of the package. All are also in `escalier` itself."""

import sys
import warnings
from types import FrameType


class EscalierError(Exception):
    """The base of the package's own exceptions."""


class InputError(EscalierError, ValueError):
    """An argument or a file was refused, for the cause that the message names."""

    def __str__(self) -> str:
        # Any further arguments are details, which are kept there so that they are pickled.
        return str(self.args[0]) if self.args else ""


class ParseError(InputError):
    """Text could not be read. `line` and `column` count from 1."""

    def __init__(self, message: str, line: int, column: int) -> None:
        super().__init__(message, line, column)
        self.line = line
        self.column = column


class FieldError(InputError):
    """A name describes no field."""


class OrderError(InputError):
    """A name or a function describes no monomial order."""


class RingMismatchError(InputError):
    """Two operands belong to different rings."""


class NotInvertibleError(InputError, ZeroDivisionError):
    """A division is not possible in the ring."""


class NotZeroDimensionalError(InputError):
    """The solutions form a set of this `dimension`, where finitely many are needed."""

    def __init__(self, message: str, dimension: int) -> None:
        super().__init__(message, dimension)
        self.dimension = dimension


class NotABasisError(InputError):
    """Polynomials are not the Gröbner basis that they were taken for."""


class InfeasibleError(InputError):
    """No point satisfies the constraints of an integer program."""


class UnboundedError(InputError):
    """The cost of an integer program has no minimum."""


class CodeError(InputError):
    """A code, a word or a precomputation was refused."""


class DecodingError(CodeError):
    """The words in these `rows`, which count from 0, are beyond the decoder's reach."""

    def __init__(self, message: str, rows: list[int]) -> None:
        super().__init__(message, rows)
        self.rows = rows


class InvalidKeyError(InputError):
    """The numbers or the file of a key were refused."""


class UnsupportedError(InputError):
    """The input is sound, but the operation or the format cannot take it."""


class LimitError(EscalierError):
    """A limit stopped the work. The input may be sound."""


class TimeLimitError(LimitError, TimeoutError):
    """The `timeout` has passed."""


class SizeLimitError(LimitError):
    """The work would pass `max_memory`, or a stated limit on size."""


class InternalError(EscalierError):
    """A bug in Escalier ended the work. The interpreter is unharmed."""


class InterpretationWarning(UserWarning):
    """The input had more than one reading, and the message says which was taken."""


def _warn(note: str) -> None:
    """Gives a warning that points at the user's own line."""
    level = 1
    frame: FrameType | None = sys._getframe()
    while frame is not None and frame.f_globals.get("__package__") == __package__:
        frame = frame.f_back
        level += 1
    warnings.warn(note, InterpretationWarning, stacklevel=level)
