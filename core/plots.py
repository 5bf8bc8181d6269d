"""What a plot shows, in the program's units."""

from collections.abc import Callable, Sequence
from typing import Literal

from numpy.typing import ArrayLike

from .records import record
from .units import ANGLE, RATIO, Kind


@record
class Axis:
    name: str
    kind: Kind = RATIO


@record
class Series:
    name: str
    x: ArrayLike
    y: ArrayLike
    style: Literal["line", "limit", "points"] = "line"


@record
class Plot:
    """A polar plot has both axes at one scale, about the origin."""

    title: str
    x: Axis
    y: Axis
    series: Sequence[Series]
    polar: bool = False


PendingPlot = Callable[[], Plot]
"""A plot that takes time to work out. It can be pickled, and needs no kernel."""
CRANK_ANGLE = Axis("Crank angle", ANGLE)
