"""The stock that a part is cut from. Each kind is a function from the part's extent to its billet."""

import math
from collections.abc import Callable
from typing import Literal

import numpy as np

from ..core.records import record
from ..core.units import INCH, UnitSystem

_ALLOWANCE = 2.0
"""In mm on every side, for saw cuts and clean-up."""


_MIDDLE_ERROR = 0.02
"""In mm. A mesh's facets shift its middle a little, which must not round a bar up to the next size."""


@record
class Billet:
    """Sizes are in mm and `volume` in mm3. What its form does not have is None."""

    form: str
    diameter: float | None = None
    length: float | None = None
    width: float | None = None
    thickness: float | None = None
    volume: float | None = None


@record
class Extent:
    """The points of a part's surface, and the units in whose round sizes its stock is sold."""

    points: Callable[[], np.ndarray]
    units: UnitSystem

    def rounded_up(self, size: float) -> float:
        """To the next millimetre, or the next eighth of an inch."""
        step = INCH / 8 if self.units == "in" else 1
        return math.ceil(size / step - 1e-4) * step

    def with_allowance(self, finished: float) -> float:
        return self.rounded_up(finished + 2 * _ALLOWANCE)


Stock = Callable[[Extent], Billet]


def plate(extent: Extent) -> Billet:
    """A block sawn from plate, square to the part's axes."""
    length, width, thickness = sorted(map(extent.with_allowance, np.ptp(extent.points(), axis=0)), reverse=True)
    return Billet("plate", None, length, width, thickness, length * width * thickness)


def round_bar(axis: Literal["X", "Y", "Z"], *, centred: bool = False) -> Stock:
    """Bar along one of the part's axes. A `centred` bar lies about the part's middle, and not about that axis."""

    def billet(extent: Extent) -> Billet:
        points, along = extent.points(), "XYZ".index(axis)
        across = np.delete(points, along, axis=1)
        if centred:
            across = across - (across.max(axis=0) + across.min(axis=0)) / 2
        diameter = extent.with_allowance(2 * np.hypot(*across.T).max() - (_MIDDLE_ERROR if centred else 0))
        length = extent.with_allowance(np.ptp(points[:, along]))
        return Billet("round bar", diameter, length, volume=math.pi / 4 * diameter**2 * length)

    return billet


def wire(diameter: float, length: float) -> Stock:
    """Wire of its finished diameter."""
    return lambda extent: Billet("wire", diameter, extent.rounded_up(length), volume=math.pi / 4 * diameter**2 * length)


def not_cut(how: str) -> Stock:
    """For a part that has no billet. `how` says where it comes from, as in "bought"."""
    return lambda _: Billet(how)


def least_billet(extent: Extent) -> Billet:
    """The lightest of a block from plate and a round bar along each axis."""
    bars = (round_bar("X", centred=True), round_bar("Y", centred=True), round_bar("Z", centred=True))
    return min((stock(extent) for stock in (plate, *bars)), key=lambda billet: billet.volume or 0)
