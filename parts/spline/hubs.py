"""The parts that meet in a spline, as its checks are given them. `assemblies/drive` finds them."""

from collections.abc import Sequence

from ...core.materials import Material
from ...core.records import record
from .engagement import Engagement


@record
class Member:
    """One side of the joint. `table` is where the design describes it."""

    table: str
    material: Material
    case_hardened: bool


@record
class Mate:
    """A hub on the shaft. The hub that stands in where the design has none has no `name`.

    `ring` is the diameter within which it is whole, and `slit` says that it is not a closed ring at all.
    """

    name: str
    member: Member
    engaged: Engagement
    effective_length: float
    torque: float | None
    ring: float | None = None
    slit: bool = False


@record
class Hubs:
    """The shaft's own side of the joint, and every hub on it."""

    shaft: Member
    mates: Sequence[Mate]


@record
class ShaftTorque:
    """In N*m: the spline's own, or the greatest of the parts on it. A shaft without any has no such object."""

    torque: float
