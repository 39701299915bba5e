"""The Gröbner fan."""

from __future__ import annotations

from dataclasses import dataclass, field
from typing import TYPE_CHECKING, Any

from . import _native
from ._basis import GroebnerBasis
from ._display import Listing, Picture
from ._polynomial import Polynomial
from ._stored import Stored
from ._study import Measure
from .errors import InputError, UnsupportedError

if TYPE_CHECKING:
    from ._ideal import Ideal


@dataclass(frozen=True)
class Cone(Stored):
    """The weights under which `basis` is the reduced one.

    Their product with each of the `inequalities` is not negative. The `rays` generate them, and
    `weight` lies strictly inside.
    """

    basis: GroebnerBasis
    weight: tuple[int, ...]
    inequalities: tuple[tuple[int, ...], ...]
    rays: tuple[tuple[int, ...], ...]


@dataclass(frozen=True, repr=False)
class GroebnerFan(Stored, Listing[Cone]):
    """A sequence of `Cone`, one for each reduced basis of an ideal.

    The `universal_basis` is the union of those, which is a Gröbner basis under every order.
    """

    cones: tuple[Cone, ...]
    universal_basis: tuple[Polynomial, ...]
    _pictures: dict[str | None, str] = field(hash=False)

    def picture(self, colour: Measure | None = None) -> Picture:
        """The fan in two or three variables, with each cone coloured by a figure of its basis."""
        if not self._pictures:
            raise UnsupportedError("a picture needs two or three variables")
        if colour not in self._pictures:
            raise InputError("a cone is coloured by size, terms or degree")
        return Picture(self._pictures[colour])

    def __repr__(self) -> str:
        return f"<GroebnerFan of {len(self)} cone{'' if len(self) == 1 else 's'}>"

    def _repr_svg_(self) -> str | None:
        return self._pictures.get(None)

    def _items(self) -> tuple[Cone, ...]:
        return self.cones


def compute(ideal: Ideal, call: _native.Call) -> GroebnerFan:
    ring = ideal.ring

    def cone(found: dict[str, Any]) -> Cone:
        return Cone(
            GroebnerBasis(ring._wrap(found["basis"].ring), found["basis"]),
            tuple(found["weight"]),
            tuple(map(tuple, found["inequalities"])),
            tuple(map(tuple, found["rays"])),
        )

    fan = _native.groebner_fan(ideal._handle, call)
    universal = (handle.to_ring(ring._handle) for handle in fan["universal_basis"])
    return GroebnerFan(
        tuple(map(cone, fan["cones"])), tuple(ring._wrap_all(universal)), fan["pictures"]
    )
