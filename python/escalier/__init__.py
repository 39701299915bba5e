"""Gröbner bases, with error-correcting codes and textbook cryptography as instances.

>>> import escalier
>>> ring = escalier.PolynomialRing("x,y", field="QQ", order="lex")
>>> x, y = ring.variables
>>> ring.ideal([x**2 + y**2 - 1, "x*y - 1/2"]).groebner_basis()
GroebnerBasis([y^4-y^2+1/4, x+2*y^3-2*y])

Start from `PolynomialRing`, `read_ideal` or `Code`. Every long computation takes the keywords of
`Options`, lets other threads run, and stops at Ctrl-C. `escalier.sympy` serves SymPy's users.
"""

from . import _native, elgamal, lattice, rsa
from ._basis import GroebnerBasis, Statistics
from ._code import Code, Decoded, Distance, Precomputation
from ._display import Picture
from ._fan import Cone, GroebnerFan
from ._files import read_ideal, read_submodule
from ._ideal import Component, HilbertSeries, Ideal, Verdict
from ._identify import Candidate, identify_code
from ._modules import BettiTable, ModuleBasis, Resolution, Submodule, Vector
from ._options import Options, Progress, options
from ._order import Order
from ._polynomial import Factorization, Polynomial
from ._rates import ErrorRate, ErrorRates
from ._recurrences import Recurrences, SakataState, recurrences
from ._ring import PolynomialRing
from ._solutions import ComplexNumber, Parametrization, RealNumber, Solutions
from ._study import BestOrder, OrderCost, OrderTable, Step
from .errors import (
    CodeError,
    DecodingError,
    EscalierError,
    FieldError,
    InfeasibleError,
    InputError,
    InternalError,
    InterpretationWarning,
    InvalidKeyError,
    LimitError,
    NotABasisError,
    NotInvertibleError,
    NotZeroDimensionalError,
    OrderError,
    ParseError,
    RingMismatchError,
    SizeLimitError,
    TimeLimitError,
    UnboundedError,
    UnsupportedError,
)

__version__: str = _native.VERSION

__all__ = [
    "BestOrder",
    "BettiTable",
    "Candidate",
    "Code",
    "CodeError",
    "ComplexNumber",
    "Component",
    "Cone",
    "Decoded",
    "DecodingError",
    "Distance",
    "ErrorRate",
    "ErrorRates",
    "EscalierError",
    "Factorization",
    "FieldError",
    "GroebnerBasis",
    "GroebnerFan",
    "HilbertSeries",
    "Ideal",
    "InfeasibleError",
    "InputError",
    "InternalError",
    "InterpretationWarning",
    "InvalidKeyError",
    "LimitError",
    "ModuleBasis",
    "NotABasisError",
    "NotInvertibleError",
    "NotZeroDimensionalError",
    "Options",
    "Order",
    "OrderCost",
    "OrderError",
    "OrderTable",
    "Parametrization",
    "ParseError",
    "Picture",
    "Polynomial",
    "PolynomialRing",
    "Precomputation",
    "Progress",
    "RealNumber",
    "Recurrences",
    "Resolution",
    "RingMismatchError",
    "SakataState",
    "SizeLimitError",
    "Solutions",
    "Statistics",
    "Step",
    "Submodule",
    "TimeLimitError",
    "UnboundedError",
    "UnsupportedError",
    "Vector",
    "Verdict",
    "elgamal",
    "identify_code",
    "lattice",
    "options",
    "read_ideal",
    "read_submodule",
    "recurrences",
    "rsa",
]
