"""How a splined shaft and its hub engage, read from their solids' flanks."""

from __future__ import annotations

import cmath
import math

from ...core.kernel import cq
from ...core.records import record


@record
class Engagement:
    """The teeth that bear in the worse direction, and their axial and radial overlap in mm."""

    teeth: int
    length: float
    depth: float


@record
class _Flank:
    inner: complex
    outer: complex
    bottom: float
    top: float

    @property
    def leading(self) -> bool:
        return cmath.phase(self.outer / self.inner) > 0


def _flanks(solid: cq.Solid) -> list[_Flank]:
    """Every face but an involute flank is flat, round or turned."""
    flanks = []
    for face in solid.Faces():
        if face.geomType() == "EXTRUSION":
            corners = [vertex.toTuple() for vertex in face.Vertices()]
            points, heights = [complex(x, y) for x, y, _ in corners], [z for _, _, z in corners]
            flanks.append(_Flank(min(points, key=abs), max(points, key=abs), min(heights), max(heights)))
    return flanks


def engagement(shaft: cq.Solid, hub: cq.Solid, teeth: int) -> Engagement:
    """Both solids are in one frame, around Z, as assembled."""
    mates = _flanks(hub)
    pairs = [
        (flank, mate)
        for flank in _flanks(shaft)
        for mate in mates
        if mate.leading == flank.leading and abs(cmath.phase(mate.outer / flank.outer)) < math.pi / teeth
    ]
    return Engagement(
        min(sum(flank.leading == leading for flank, _ in pairs) for leading in (True, False)),
        min(min(flank.top, mate.top) - max(flank.bottom, mate.bottom) for flank, mate in pairs),
        min(min(abs(flank.outer), abs(mate.outer)) - max(abs(flank.inner), abs(mate.inner)) for flank, mate in pairs),
    )
