"""Drilled holes and heavy slugs in a counterweight, and where its metal has room for them.

Places are y + iz in the web's frame, with its crankpin on +Z. Webs are counted from 0 at the front.
"""

import cmath
import math
from typing import Any

import numpy as np
from numpy.typing import ArrayLike, NDArray

from ...analysis.quadrature import gauss_points
from ...core.outline import polar
from ...core.records import record
from .drillings import drillings
from .layout.model import CrankLayout, Web
from .webs.form import DISC, Counterweight
from .webs.holes import gripping_radius, hole_centres
from .webs.outline import thick_outline, web_outline

POINT_HEIGHT = 1 / math.tan(math.radians(59))
"""Of a twist drill's 118 degree point, over its radius."""
_STEP = math.radians(1)
_GAUSS_POINTS = 48


def wall(diameter: float) -> float:
    """The least metal around a hole."""
    return max(1.5, 0.15 * diameter)


@record
class Slug:
    """Pressed through a web, parallel to the crank's axis, so that spinning cannot throw it out."""

    web: int
    centre: complex
    diameter: float

    def angle(self, layout: CrankLayout) -> float:
        """From the first crankpin, clockwise as seen from the front."""
        own = math.degrees(cmath.phase(self.centre)) - 90
        return round(own + layout.webs[self.web].angle - layout.pins[0].angle, 6) % 360

    def length(self, layout: CrankLayout) -> float:
        return layout.webs[self.web].form.thickness

    def volume(self, layout: CrankLayout) -> float:
        return math.pi / 4 * self.diameter**2 * self.length(layout)


@record
class Drill:
    """Towards the axis from the middle of a rim, at `angle` degrees from the pin. `depth` is to the drill's point."""

    web: int
    angle: float
    rim: float
    diameter: float
    depth: float

    @property
    def direction(self) -> complex:
        return polar(1, 90 + self.angle)

    def volume(self) -> float:
        return self._removed(1)

    def volume_moment(self) -> float:
        """Of the metal that it removes, about the axis, in mm^4."""
        return self._removed(2)

    def _removed(self, power: int) -> float:
        """A sum over the columns between the point's cone and the rim."""
        reach = min(self.diameter / 2, self.depth / POINT_HEIGHT)
        shares, weights = gauss_points(_GAUSS_POINTS)
        radii, turns = reach * (shares[:, None] + 1) / 2, math.pi / 4 * (shares + 1)
        floor = self.rim - self.depth + POINT_HEIGHT * radii
        surface = np.sqrt(self.rim**2 - (radii * np.cos(turns)) ** 2)
        columns = np.maximum(0, surface**power - floor**power) / power
        return float(weights @ (columns * radii) @ weights) * reach * math.pi / 2


def _to_lines(points: NDArray[Any], starts: NDArray[Any], ends: NDArray[Any]) -> NDArray[np.float64]:
    along, offsets = ends - starts, points[:, None] - starts
    shares = np.clip(np.real(offsets / along), 0, 1)
    return np.abs(offsets - shares * along).min(axis=1, initial=math.inf)


class WebFace:
    """One web as seen along the crank, with all that a new hole has to keep away from."""

    def __init__(self, layout: CrankLayout, web: Web, weight: Counterweight, slugs: tuple[Slug, ...] = ()) -> None:
        self.web, self.rim, form = web, weight.radius, web.form
        outline = thick_outline(form, weight) if form.shape == DISC and weight.recess else web_outline(form, weight)
        curves = [segment.points(_STEP) for segment in outline]
        self._starts, self._ends = (np.concatenate([curve[part] for curve in curves]) for part in np.s_[:-1, 1:])
        # A cam-turned rim counts as a flank, so that no drill is started on it askew.
        self._is_flank = np.abs(np.abs(self._starts) + np.abs(self._ends) - 2 * self.rim) > 1e-6
        boss = gripping_radius(form, weight) if layout.is_built_up else form.pin_boss_radius
        self._circles = [(0j, form.main_boss_radius), *((pin, boss) for pin in form.pins)]
        self._circles += [(centre, weight.hole_diameter / 2) for centre in hole_centres(form, weight)]
        self._circles += [(slug.centre, slug.diameter / 2) for slug in slugs if slug.web == web.index]
        own = [(one.start[1] / web.turn, one.end[1] / web.turn) for one in drillings(layout) if one.web == web]
        self._oil, self._oil_radius = np.array(own).reshape(-1, 2), layout.oil.diameter / 2 if layout.oil else 0
        self._knife_start = form.knife_start(weight) if form.edge_thickness else None

    def room(self, places: ArrayLike) -> NDArray[np.float64]:
        """From each place to the nearest flank, slope, shoulder, hole or oil drilling; negative outside the metal."""
        points = np.atleast_1d(np.asarray(places, dtype=complex))
        winding = np.angle((self._ends - points[:, None]) / (self._starts - points[:, None])).sum(axis=1)
        gaps = [
            _to_lines(points, self._starts[self._is_flank], self._ends[self._is_flank]),
            _to_lines(points, *self._oil.T) - self._oil_radius,
            *(np.abs(points - centre) - radius for centre, radius in self._circles),
            *(-slope.beyond_foot(points) for slope in self.web.form.slopes),
        ]
        if self._knife_start:
            gaps.append(self._knife_start - np.abs(points - 1j * self.web.form.cam_offset))
        return np.where(np.abs(winding) > math.pi, np.min(gaps, axis=0), -1)

    def holds(self, centre: complex, diameter: float) -> bool:
        return bool(self.room(centre)[0] >= diameter / 2 + wall(diameter))

    def seats(self, diameter: float, through: float = 180) -> list[complex]:
        """Where slugs fit side by side along the rim, in a row that passes `through` an angle from the pin."""
        radius, pitch = math.floor(2 * (self.rim - wall(diameter)) - diameter) / 2, diameter + wall(diameter)
        if radius < pitch:
            return []
        angles = row(through, 2 * math.degrees(math.asin(pitch / 2 / radius)))
        return [centre for angle in angles if self.holds(centre := polar(radius, 90 + angle), diameter)]

    def deepest(self, angle: float, diameter: float, limit: float) -> float:
        """How far a drill can go from the rim at `angle` from the pin, up to `limit`, and keep its wall."""
        depths = np.arange(0.02, limit, 0.25)
        blocked = self.room((self.rim - depths) * polar(1, 90 + angle)) < diameter / 2 + wall(diameter)
        return float(depths[: blocked.argmax() if blocked.any() else None].max(initial=0))


def row(through: float, step: float) -> list[float]:
    """Angles all round, at least `step` apart and in tenths of a degree, from `through` outwards."""
    step, each_way = math.ceil(10 * step) / 10, int((360 / (step + 0.1) - 1) // 2)
    return [round(through + index * step, 1) for index in sorted(range(-each_way, each_way + 1), key=abs)]
