"""Reading the files that the program reads."""

from collections.abc import Iterable
from typing import Unpack

from . import _arguments, _native, _order
from ._display import FilePath
from ._ideal import Ideal
from ._modules import Submodule
from ._options import Options, start
from ._order import Order
from ._ring import PolynomialRing, names_in


def read_ideal(
    path: FilePath,
    order: Order = "grevlex",
    *,
    variables: str | Iterable[str] | None = None,
    field: str | int | None = None,
    parameters: str | Iterable[str] | None = None,
    **options: Unpack[Options],
) -> Ideal:
    """The ideal of a system file, or of a basis that was stored as JSON.

    `variables` and `field` take the place of the file's header. The names in `parameters` become
    parameters of the field.
    """
    call = start(options)
    handle = _system(path, variables, field, parameters, call).ideal(_order.native(order), call)
    return Ideal(PolynomialRing._wrap(handle.ring, order), handle)


def read_submodule(
    path: FilePath,
    order: Order = "grevlex",
    module_order: str = "top",
    *,
    variables: str | Iterable[str] | None = None,
    field: str | int | None = None,
    parameters: str | Iterable[str] | None = None,
    **options: Unpack[Options],
) -> Submodule:
    """The submodule of a system file whose generators are vectors. See `read_ideal`."""
    call = start(options)
    system = _system(path, variables, field, parameters, call)
    module_order = _arguments.text("the module order", module_order)
    handle = system.submodule(_order.native(order), module_order, call)
    return Submodule(PolynomialRing._wrap(handle.ring, order), handle)


def _system(
    path: FilePath,
    variables: str | Iterable[str] | None,
    field: str | int | None,
    parameters: str | Iterable[str] | None,
    call: _native.Call,
) -> _native.System:
    def listed(names: str | Iterable[str] | None) -> str | None:
        return None if names is None else ",".join(names_in(names))

    field = _arguments.optional_field_name(field)
    return _native.System(path, listed(variables), field, listed(parameters), call)
