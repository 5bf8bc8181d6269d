"""Whether an obstacle is where it can be meant to be. One that is out of place is clear of everything."""

from collections.abc import Iterator

import numpy as np

from ...analysis.file_units import unit_doubt
from ...analysis.kinematics import SliderCrank
from ...analysis.meshes import Mesh, runs
from ...core import units
from ...core.poses import at_rest
from ...core.text import Quantity, Text, length, say
from ...parts.engine.cylinders import Cylinder
from ...parts.engine.dimensions import Engine
from ...parts.surroundings.dimensions import Obstacle
from ...workshop.workshop import Workshop
from ..engine.layout import cylinders_of, placed_cylinders
from .encounters import CRANK_CHORD_ERROR
from .search.bodies import Body
from .surroundings import bulkhead_positions

_RAYS = 48
_BORE_SHARE, _SEAT_SHARE = 5 / 8, 5 / 12
"""Of a full circle. Ports interrupt a bore, and a block without its caps has under half of each seat."""
_ROUNDNESS, _SCAN_ROUNDNESS = 0.75, 2.0
"""In mm, how much a round wall's distance from its axis may vary: by a file's facets, and in a rough scan."""
_WIDEST_BORE = 1.35
"""In bores, for a block without its liners."""
_BORE_LEVELS, _SEAT_LEVELS = 12, 60
_NEAR = 1.5
"""In bores or strokes, whichever is larger."""
_USUAL_ROD = 1.75
"""In strokes."""
_IN_INCHES_UNDER = 40
"""A sump or a block that was drawn in inches reads as fewer millimetres than this."""


def doubt_about(shop: Workshop, name: str, obstacle: Obstacle, body: Body) -> Text | None:
    """Why no gap to this obstacle can be trusted, and what to check; None if it is where it should be."""
    key, engine, cylinders = f"obstacles.{name}", shop.get(Engine), _cylinders(shop)
    if obstacle.file_units:
        extent, setting = float(np.ptp(body.bounds, axis=0).max()), f'{key}.file_units = "{{}}"'
        if doubt := unit_doubt(extent, obstacle.file_units, obstacle.given("file_units"), _IN_INCHES_UNDER, setting):
            return doubt
    if not obstacle.file:
        keys = f"{key}.centre" if obstacle.end is None else f"{key}.centre, .start and .end"
    else:
        keys = f"{key}.rotation, .position and .file_units" if obstacle.file_units else f"{key}.rotation and .position"
    if (distance := _distance(shop, body, cylinders)) > _NEAR * max(engine.bore, engine.stroke):
        far = "It is nowhere near the engine: {} from the crank's axis and the paths of the pins. Check {}."
        return say(far, Quantity(distance, units.LENGTH, digits=3), keys)
    if not obstacle.file or obstacle.kind == "other":
        return None
    roundness = _ROUNDNESS if obstacle.bearings else _SCAN_ROUNDNESS
    unbored = [one.number for one in cylinders if not _has_bore(body.surface, one, engine.bore, roundness)]
    which = f"{'cylinders' if len(unbored) > 1 else 'cylinder'} {', '.join(map(str, unbored))}"
    lacking = say(
        "It has no bore of {} around the path of the piston in {}. Check {}.", length(engine.bore), which, keys
    )
    if len(unbored) == len(cylinders):
        return say('{} If it is not meant to have one, give {}.kind = "other".', lacking, key)
    if obstacle.kind == "barrel":
        return None
    if unbored:
        return say('{} If it is meant to hold only some cylinders, give {}.kind = "barrel".', lacking, key)
    if not _has_main_seat(shop, body, roundness):
        no_seat = "It has its bores, but no seat for a main bearing around the crank's axis. Check {}."
        return say(no_seat + ' If it is not meant to have one, give {}.kind = "barrel".', keys, key)
    return None


def _cylinders(shop: Workshop) -> list[Cylinder]:
    """Without a rod, one of a usual length says nearly enough where the bores have to be."""
    if cylinders := cylinders_of(shop):
        return cylinders
    engine = shop.get(Engine)
    linkage = SliderCrank(
        engine.stroke, _USUAL_ROD * engine.stroke + abs(engine.cylinder_offset), engine.cylinder_offset
    )
    return placed_cylinders(shop, engine, linkage)


def _distance(shop: Workshop, body: Body, cylinders: list[Cylinder]) -> float:
    """From the paths of crankpins and wrist pins, and from the crank's axis between its ends."""
    angles, points = np.arange(0, 360, 30), []
    for one in cylinders:
        for pin in (one.rod(angles).shift, one.piston(angles).shift):
            points += [(one.x, place.real, place.imag) for place in pin]
    if "crankshaft" in shop.parts:
        along = shop.mesh("crankshaft", CRANK_CHORD_ERROR).vertices[:, 0]
        points += [(x, 0, 0) for x in np.linspace(along.min(), along.max(), 20)]
    return float(body.distances(np.array(points)).min())


def _has_bore(surface: Mesh, cylinder: Cylinder, bore: float, roundness: float) -> bool:
    """Whether a round wall of about that size is around the cylinder's axis, somewhere along the wrist pin's travel."""
    seen, top = surface.moved(at_rest()(0).seen_from(cylinder.bore(0)).matrix()), cylinder.linkage.top
    levels = np.linspace(top - cylinder.linkage.travel, top, _BORE_LEVELS)
    return any(
        _is_round(walls[(walls > bore / 2 - roundness) & (walls < _WIDEST_BORE * bore / 2)], _BORE_SHARE, roundness)
        for walls in _nearest_walls(seen, 2, levels)
    )


def _has_main_seat(shop: Workshop, body: Body, roundness: float) -> bool:
    """Bores leave a block free to slide along them. Any round wall about the crank's axis fixes its height."""
    mains = bulkhead_positions(shop) if "crankshaft" in shop.tables else []
    levels = np.concatenate([mains, np.linspace(body.bounds[0, 0], body.bounds[1, 0], _SEAT_LEVELS)])
    return any(_is_round(walls, _SEAT_SHARE, roundness) for walls in _nearest_walls(body.surface, 0, levels))


def _is_round(walls: np.ndarray, share: float, roundness: float) -> bool:
    """Whether that `share` of all the rays meet a wall at one distance."""
    walls, count = np.sort(walls[np.isfinite(walls)]), round(share * _RAYS)
    return len(walls) >= count and bool(np.any(walls[count - 1 :] - walls[: len(walls) - count + 1] <= roundness))


def _nearest_walls(mesh: Mesh, axis: int, levels: np.ndarray) -> Iterator[np.ndarray]:
    """At each level along an axis, how far it is to the first wall along evenly spaced rays; infinite without one."""
    step = 2 * np.pi / _RAYS
    for level in levels:
        cuts = mesh.cuts(axis, np.array([level]))
        # Counted in rays, which lie half a step off the axes so that none runs along a parting face.
        start, turn = np.angle(cuts.starts) / step - 0.5, np.angle(cuts.ends * np.conj(cuts.starts)) / step
        first, last = (np.ceil(start + pick(turn, 0)).astype(np.int64) for pick in (np.minimum, np.maximum))
        rays, sides = runs(first, last - first)
        starts, along = cuts.starts[sides], (cuts.ends - cuts.starts)[sides]
        walls, headings = np.full(_RAYS, np.inf), np.exp(1j * step * (rays + 0.5))
        np.minimum.at(walls, rays % _RAYS, np.imag(starts * np.conj(along)) / np.imag(headings * np.conj(along)))
        yield walls
