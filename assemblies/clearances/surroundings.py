"""The shapes of the crankcase and of obstacles, sized to the engine and placed in it."""

from __future__ import annotations

from collections.abc import Callable, Collection, Iterator, Sequence
from dataclasses import replace
from functools import partial
from typing import Any

import numpy as np

from ...core.colours import CLEAR_GREY, CLEAR_RED, Colour
from ...core.kernel import cq
from ...core.placement import Assembly, Placed, moved
from ...core.poses import at_rest
from ...core.records import record
from ...core.shapes import cylinder
from ...parts.crankshaft.layout.model import CrankLayout
from ...parts.engine.dimensions import Engine
from ...parts.piston.dimensions import Piston
from ...parts.rod.dimensions import Rod
from ...parts.rod.fillets import FILLET_GAP
from ...parts.surroundings import solid
from ...parts.surroundings.dimensions import Crankcase, Obstacle
from ...workshop.features import Part
from ...workshop.memory import Recipe
from ...workshop.workshop import Workshop
from ..engine.layout import cylinders_of, rod_spacing

_BORE_OVERRUN = 1.0
_SHAPING = ("bore", "cylinder_angles", "cylinder_offset")
"""The keys of `[engine]` that the case's shape depends on."""


def _span(shop: Workshop, engine: Engine) -> tuple[float, float]:
    """From the middle of the first main journal to that of the last, or as far as a rod can reach."""
    if crank := shop.find(CrankLayout):
        return crank.mains[0].x, crank.mains[-1].x
    reach = engine.throw_positions[-1] + rod_spacing(shop) / 2 + engine.bore / 2
    return -reach, reach


def _deck(shop: Workshop, engine: Engine) -> float:
    if engine.deck_height:
        return engine.deck_height
    rod, case = shop.find(Rod), shop.get(Crankcase)
    reach = engine.crank_radius + (rod.length if rod else 2 * engine.stroke) + engine.bore / 2
    return max(reach, (case.bore_bottom or 0) + engine.stroke)


def _recipe(shop: Workshop, engine: Engine, name: str) -> tuple[Callable[..., cq.Solid], Sequence[Any]]:
    """The function that makes a stand-in, and its arguments."""
    span, layout = _span(shop, engine), engine.only(*_SHAPING)
    if name.startswith("obstacle_"):
        obstacle = shop.group(Obstacle)[name.removeprefix("obstacle_")]
        (y, z), ends = obstacle.centre, span if obstacle.end is None else (obstacle.start or 0, obstacle.end)
        return cylinder, (obstacle.diameter, (ends[0], y, z), (ends[1], y, z))
    case = shop.get(Crankcase)
    if name == "crankcase_liner":
        return solid.make_liner, (case, layout, _deck(shop, engine))
    if name == "crankcase_bulkhead":
        crank = shop.get(CrankLayout)
        largest = max(main.diameter for main in crank.mains)
        radius = case.cavity_radius or engine.crank_radius + largest
        bore = min(largest + 2 * (crank.fillet_radius + FILLET_GAP), 1.98 * radius)
        return solid.make_bulkhead, (case.bulkhead_thickness, radius, bore)
    return solid.make_case, (case, layout, engine.cylinder_positions(rod_spacing(shop)), span, _deck(shop, engine))


def _colour(name: str) -> Colour:
    return CLEAR_RED if name.startswith("obstacle_") else CLEAR_GREY


def stand_ins(shop: Workshop, engine: Engine) -> Iterator[Part]:
    """They are made only where something moves among them."""
    if not {"crankshaft", "rod"} & shop.parts.keys():
        return
    names = [f"obstacle_{name}" for name, obstacle in shop.group(Obstacle).items() if obstacle.diameter]
    if case := shop.find(Crankcase):
        measured = {
            "crankcase": case.cavity_radius,
            "crankcase_liner": case.bore_bottom and "rod" in shop.tables,
            "crankcase_bulkhead": case.bulkhead_thickness and "crankshaft" in shop.parts,
        }
        names += [name for name, given in measured.items() if given]
    metal = shop.materials["medium-carbon-steel"]
    for name in names:
        function, arguments = _recipe(shop, engine, name)
        yield Part(name, metal, Recipe(function, partial(tuple, arguments)), colour=_colour(name))
    for member in _untrimmed(shop, names):
        pieces = Recipe(_largest, lambda name=member.name: (_trimmed(shop)[name],))
        yield Part(_trimmed_name(member), metal, pieces, colour=_colour(member.part))


def _largest(pieces: Sequence[cq.Solid]) -> cq.Solid:
    return pieces[0]


def bulkhead_positions(shop: Workshop) -> list[float]:
    return [main.x for main in shop.get(CrankLayout).mains]


def _untrimmed(shop: Workshop, parts: Collection[str]) -> list[Placed]:
    """In the order in which they give way to one another: a camshaft passes through all that comes after it."""
    members = [Placed(name, name) for name in parts if not name.startswith("crankcase_") and "." not in name]
    if "crankcase_liner" in parts:
        members += [
            Placed("crankcase_liner", f"liner_{one.number}", one.bore(0).matrix()) for one in cylinders_of(shop)
        ]
    if "crankcase_bulkhead" in parts:
        walls = enumerate(bulkhead_positions(shop), 1)
        members += [Placed("crankcase_bulkhead", f"bulkhead_{number}", at_rest(x)(0).matrix()) for number, x in walls]
    return members


def _trimmed_name(member: Placed) -> str:
    return f"{member.part}.{member.name.rpartition('_')[2] if member.name != member.part else 'trimmed'}"


@record
class _Member:
    """A stand-in in its place, as plain values that can be compared with an earlier design's."""

    name: str
    solid: cq.Solid
    matrix: Sequence[Sequence[float]]
    is_bored: bool


@record
class _Bore:
    """The space that a cylinder is bored to: right through whatever else its piston passes."""

    liner: str
    diameter: float
    bottom: float
    top: float
    matrix: Sequence[Sequence[float]]

    def solid(self) -> cq.Solid:
        return moved(cylinder(self.diameter, (0, 0, self.bottom), (0, 0, self.top)), np.array(self.matrix))


def _bores(shop: Workshop) -> Iterator[_Bore]:
    if (case := shop.find(Crankcase)) is None:
        return
    engine = shop.get(Engine)
    for one in cylinders_of(shop):
        lowest = one.linkage.top - one.linkage.travel - shop.get(Piston).skirt_length
        bottom, top = min(lowest, case.bore_bottom or lowest) - _BORE_OVERRUN, _deck(shop, engine) + engine.bore
        yield _Bore(f"liner_{one.number}", engine.bore, bottom, top, one.bore(0).matrix().tolist())


def _trim(members: Sequence[_Member], bores: Sequence[_Bore]) -> dict[str, list[cq.Solid]]:
    spaces, earlier, found = {bore.liner: bore.solid() for bore in bores}, [], {}
    for member in members:
        back = np.linalg.inv(member.matrix).astype(float)
        others = [space for liner, space in spaces.items() if member.is_bored and liner != member.name]
        if (pieces := solid.trimmed(member.solid, [moved(other, back) for other in (*others, *earlier)])) is not None:
            found[member.name] = pieces
        earlier.append(moved(member.solid, np.array(member.matrix)))
    return found


def _trimmed(shop: Workshop) -> dict[str, list[cq.Solid]]:
    """What is left of each member that overlaps a bore or a member before it, in its own frame.

    The clearances are measured to the untrimmed solids, which hold all of the metal and more.
    """

    members = [
        _Member(one.name, shop.solid(one.part), one.matrix.tolist(), is_bored=one.part.startswith("crankcase_"))
        for one in _untrimmed(shop, shop.stand_ins)
    ]
    return shop.remembered(_trim, _trim, members, list(_bores(shop)))


def placed_surroundings(shop: Workshop) -> list[Assembly]:
    members = []
    for member in _untrimmed(shop, shop.stand_ins):
        if member.name not in _trimmed(shop):
            members.append(member)
        elif _trimmed(shop)[member.name]:
            members.append(replace(member, part=_trimmed_name(member)))
    return [Assembly("engine", members)] if members else []
