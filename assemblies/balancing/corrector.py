"""Choosing the holes and slugs that take a measured unbalance out of a crank. Numbers only.

Every rim offers a row of places to drill, and of seats for slugs. The least drilling that cancels the unbalance in
both planes is a linear programme. Slugs come in whole, and only where drilling alone falls short.
"""

import cmath
import math
from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from ...analysis.balance import Unbalance
from ...core.libraries import scipy
from ...core.outline import polar
from ...core.records import record
from ...parts.crankshaft.corrections import Drill, Slug, WebFace, row, wall
from ...parts.crankshaft.counterweights.slugs import largest_slug
from ...parts.crankshaft.layout.model import CrankLayout
from .dimensions import Balancer

_NEGLIGIBLE = 0.002
_SLUG_COST = 3
_LEFT_OVER_COST = 3000
"""Both against drilling out the whole of the reading, which costs 1."""
_MOST_NODES = 400


@record
class Correction:
    drills: tuple[Drill, ...] = ()
    slugs: tuple[Slug, ...] = ()


class Corrector:
    """Densities are in g/cm3. `faces` are those of the webs that have a counterweight."""

    def __init__(
        self,
        layout: CrankLayout,
        table: Balancer,
        faces: Sequence[WebFace],
        densities: tuple[float, float],
    ) -> None:
        self._layout, self._table, self._faces = layout, table, {face.web.index: face for face in faces}
        self._own, self._heavy = (density / 1000 for density in densities)
        self._ends = layout.webs[0].x, layout.webs[-1].x

    def change(self, item: Drill | Slug) -> Unbalance:
        web = self._layout.webs[item.web]
        if isinstance(item, Drill):
            return web.unbalance(-self._own * item.volume_moment() * item.direction)
        return web.unbalance((self._heavy - self._own) * item.volume(self._layout) * item.centre)

    def _vector(self, unbalance: Unbalance) -> np.ndarray:
        return np.array(unbalance.in_planes(self._table.front_plane, self._table.rear_plane), complex).view(float)

    def _heavy_side(self, web: int, reading: Unbalance) -> float:
        """From the web's own pin: where the reading lies, taken to the end web that is nearer."""
        moment = reading.in_planes(*self._ends)[2 * web >= len(self._layout.webs)]
        return round(math.degrees(cmath.phase(moment)) - 90 - self._layout.webs[web].angle, 1)

    def _places(self, web: int, reading: Unbalance) -> list[Drill]:
        """Holes at their deepest. They converge, so they stand far enough apart to keep a wall at their points."""
        face, size = self._faces[web], self._table.drill_diameter
        pitch = size + wall(size)
        limit = min(self._table.deepest_hole, face.rim - 1.5 * pitch)
        if limit <= 0 or face.web.length < size + 2 * wall(size) - 1e-6:
            return []
        step = 2 * math.degrees(math.atan(pitch / 2 / (face.rim - limit)))
        heavy = self._heavy_side(web, reading)
        # One hole at the heavy spot does the whole job where the rim is there; elsewhere the row is centred.
        angles = row(heavy if face.deepest(heavy, size, limit) else 180, step)
        drills = [Drill(web, angle % 360, face.rim, size, face.deepest(angle, size, limit)) for angle in angles]
        return [drill for drill in drills if drill.depth > 0.25]

    def _seats(self, web: int, reading: Unbalance) -> list[Slug]:
        face, light = self._faces[web], self._heavy_side(web, reading) + 180
        largest = largest_slug(face)
        # One size is a little more than the reading needs, so that a small reading gets a small slug.
        moment = max(map(abs, reading.in_planes(*self._ends)))
        enough = math.sqrt(2 * moment / ((self._heavy - self._own) * face.web.length * face.rim))
        sizes = {min(largest, max(3, math.ceil(enough * share))) for share in (0.7, 1, 1.4)}
        through = light if face.room(polar(0.9 * face.rim, 90 + light))[0] > 0 else 180
        return [Slug(web, centre, size) for size in sorted(sizes) for centre in face.seats(size, through)]

    def correct(self, reading: Unbalance, is_needed: bool) -> Correction:
        """What cancels `reading`, or comes nearest to it. Unless it `is_needed`, that is drilling or nothing."""
        if not (size := float(np.linalg.norm(self._vector(reading)))):
            return Correction()
        webs = list(self._faces)
        places = [drill for web in webs for drill in self._places(web, reading)]
        shares, left = self._programme(reading, size, places, [])
        seats = []
        if left > 2 * _NEGLIGIBLE:
            if not is_needed:
                return Correction()
            seats = [slug for web in webs for slug in self._seats(web, reading)]
            shares, left = self._programme(reading, size, places, seats)
        slugs = tuple(slug for slug, share in zip(seats, shares[len(places) :], strict=True) if share > 0.5)
        worth = [
            (drill, share)
            for drill, share in zip(places, shares, strict=False)
            if share * np.linalg.norm(self._vector(self.change(drill))) > _NEGLIGIBLE * size
        ]
        return Correction(tuple(self._shortened(drill, share, size) for drill, share in worth), slugs)

    def _programme(
        self, reading: Unbalance, size: float, places: Sequence[Drill], seats: Sequence[Slug]
    ) -> tuple[np.ndarray, float]:
        """The share of each hole and slug to use, and the share of the reading that is left."""
        items = [*places, *seats]
        columns = np.array([self._vector(self.change(item)) / size for item in items]).reshape(-1, 4).T
        moments = np.array([abs(self.change(item).force) / size for item in items])
        # Among equals, the end webs are taken: they are the easiest to reach.
        inner = np.array([item.web not in (0, len(self._layout.webs) - 1) for item in items])
        costs = moments * (1 + 0.05 * inner)
        costs[len(places) :] = _SLUG_COST * (1 + inner[len(places) :]) * costs[len(places) :] + _SLUG_COST
        wanted = -self._vector(reading) / size
        constraints = [scipy.optimize.LinearConstraint(np.hstack([columns, np.eye(4), -np.eye(4)]), wanted, wanted)]  # pyright: ignore
        if clashes := self._clashes(items, len(places)):
            pairs = np.zeros((len(clashes), len(items) + 8))
            np.put_along_axis(pairs, np.array(clashes), 1, axis=1)
            constraints.append(scipy.optimize.LinearConstraint(pairs, ub=1))
        found = scipy.optimize.milp(
            np.concatenate([costs, [_LEFT_OVER_COST] * 8]),
            integrality=[0] * len(places) + [1] * len(seats) + [0] * 8,
            bounds=scipy.optimize.Bounds(0, [1] * len(items) + [np.inf] * 8),  # pyright: ignore
            constraints=constraints,
            options={"mip_rel_gap": 0.1, "node_limit": _MOST_NODES},
        ).x
        return (np.zeros(len(items)), 1.0) if found is None else (found[:-8], float(found[-8:].sum()))

    @staticmethod
    def _clashes(items: Sequence[Drill | Slug], first_slug: int) -> list[tuple[int, int]]:
        def apart(slug: Slug, other: Drill | Slug) -> float:
            if isinstance(other, Slug):
                return abs(slug.centre - other.centre)
            seen = slug.centre / other.direction
            return abs(seen - max(seen.real, other.rim - other.depth))

        return [
            (first, second)
            for second, slug in enumerate(items[first_slug:], first_slug)
            for first, other in enumerate(items[:second])
            if isinstance(slug, Slug)
            and other.web == slug.web
            and apart(slug, other)
            < (slug.diameter + other.diameter) / 2 + wall(max(slug.diameter, other.diameter)) - 1e-6
        ]

    def _shortened(self, drill: Drill, share: float, size: float) -> Drill:
        """To the depth that removes this share of its moment, with no more decimals than the reading calls for."""
        wanted = min(1, share) * drill.volume_moment()

        def excess(depth: float) -> float:
            return self._own * (replace(drill, depth=depth).volume_moment() - wanted)

        depth = float(scipy.optimize.root_scalar(excess, bracket=(0, drill.depth + 0.01), xtol=1e-7).root)
        rounded = (round(depth, decimals) for decimals in (1, 2, 3))
        return replace(drill, depth=next((one for one in rounded if abs(excess(one)) < _NEGLIGIBLE * size / 2), depth))
