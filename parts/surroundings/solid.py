"""The plain crankcase, in the engine's frame. It stands in for the real one, and is not for making."""

from __future__ import annotations

from collections.abc import Sequence

from ...core.kernel import cq, occt
from ...core.outline import circle, rectangle
from ...core.shapes import cut, cylinder, prism, single, spun
from ..engine.dimensions import Engine
from .dimensions import Crankcase


def make_case(
    case: Crankcase, engine: Engine, positions: list[float], ends: tuple[float, float], deck: float
) -> cq.Solid:
    """The wall around the cavity, with a bank up to the deck for each row of cylinders. It lies between its `ends`."""
    cavity, wall, y = case.cavity_radius or 0, 0.12 * engine.bore, -engine.cylinder_offset
    ceiling = max(case.bore_bottom or 0, 0.01 * cavity + cavity)
    outside = engine.bore + 2 * case.liner_thickness
    half = max(case.throat_width, outside) / 2 + wall
    banks = sorted({angle % 360 for angle in engine.cylinder_angles})

    def along(outline_half: float, top: float, reach: tuple[float, float]) -> list[cq.Solid]:
        outline = rectangle(complex(y - outline_half, 0), complex(y + outline_half, top))
        return [spun(prism(outline, "X", *reach), "X", angle) for angle in banks]

    drum = prism(circle(0, cavity + wall), "X", *ends)
    blank = single(drum.fuse(*along(half, max(deck, ceiling + wall), ends)).clean(), "Joining the crankcase")
    # It is open at both ends: what closes a real case there is a bulkhead.
    reach = ends[0] - 1, ends[1] + 1
    tools = [prism(circle(0, cavity), "X", *reach), *along(case.throat_width / 2, ceiling, reach)]
    for x, angle in zip(positions, engine.cylinder_angles, strict=True):
        tools.append(spun(cylinder(outside, (x, y, 0.99 * ceiling), (x, y, deck + ceiling + wall)), "X", angle))
    return cut(blank, tools, "Hollowing the crankcase")


def make_liner(case: Crankcase, engine: Engine, deck: float) -> cq.Solid:
    """Around Z, at its height from the crank's axis."""
    radius = engine.bore / 2
    return prism(circle(0, radius + case.liner_thickness), "Z", case.bore_bottom or 0, deck, [circle(0, radius)])


def make_bulkhead(thickness: float, radius: float, bore: float) -> cq.Solid:
    """Around X, with its middle at the origin."""
    return prism(circle(0, radius), "X", -thickness / 2, thickness / 2, [circle(0, bore / 2)])


def _box(solid: cq.Solid) -> occt.Bnd_Box:
    """A loose one is enough, and far quicker."""
    occt.BRepBndLib.Add_s(solid.wrapped, box := occt.Bnd_Box(), False)
    return box


def trimmed(solid: cq.Solid, others: Sequence[cq.Solid]) -> list[cq.Solid] | None:
    """The pieces that are left of it outside the others, from the largest; or None if it loses nothing."""
    pieces, whole = [solid], solid.Volume()
    # One at a time, since the kernel would otherwise also intersect the others with one another.
    for other in (other for other in others if not _box(solid).IsOut(_box(other))):
        pieces = [left for piece in pieces for left in piece.cut(other).Solids()]
    volumes = {piece: piece.Volume() for piece in pieces}
    return None if abs(whole - sum(volumes.values())) < 1e-4 else sorted(pieces, key=lambda piece: -volumes[piece])
