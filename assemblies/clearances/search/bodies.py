"""Meshes as things that can be near, touch or lie inside one another."""

from __future__ import annotations

from functools import cached_property
from typing import Any

import numpy as np
from numpy.typing import NDArray

from ....analysis.inside import Interior
from ....analysis.meshes import Mesh
from ....core.libraries import fcl
from ....core.poses import Pose
from ....core.records import record

Points = NDArray[np.float64]
_MOST_CONTACTS = 3000
_MOST_PROBES = 200
_MOST_PARTS = 16
_NUDGE = 0.01
_HULL_SIDES = 24


class Body:
    """The triangles of `surface` are measured. `metal` is the closed mesh that they belong to, if there is one."""

    def __init__(self, surface: Mesh, metal: Mesh | None) -> None:
        self.surface, self.metal = surface, metal
        self._pose: Pose | None = None

    def __reduce__(self) -> tuple[type[Body], tuple[Mesh, Mesh | None]]:
        # The library's index cannot be pickled, and is made again where it is needed.
        return Body, (self.surface, self.metal)

    @cached_property
    def _object(self) -> Any:
        model = fcl.BVHModel()
        model.beginModel(len(self.surface.vertices), len(self.surface.triangles))
        model.addSubModel(self.surface.vertices, self.surface.triangles)
        model.endModel()
        return fcl.CollisionObject(model)

    def placed(self, pose: Pose) -> Any:
        # Placing costs as much as a quick collision test, and one of the two bodies mostly stays where it is.
        if pose is not self._pose:
            self._pose, matrix = pose, pose.matrix()
            self._object.setTransform(fcl.Transform(matrix[:3, :3], matrix[:3, 3]))
        return self._object

    @cached_property
    def twin(self) -> Body:
        """The same shape as a second object, for where a body meets another of its kind."""
        return Body(self.surface, self.metal)

    @cached_property
    def bounds(self) -> Points:
        return np.array([self.surface.vertices.min(axis=0), self.surface.vertices.max(axis=0)])

    @cached_property
    def hull(self) -> NDArray[Any]:
        """The corners, as y + iz, of a polygon around the body as seen along X."""
        step = 2 * np.pi / _HULL_SIDES
        normals = np.exp(1j * step * np.arange(_HULL_SIDES))
        reach = (self.surface.vertices[:, 1:] @ np.array([np.real(normals), np.imag(normals)])).max(axis=0)
        return normals * (reach + 1j * (np.roll(reach, -1) - reach * np.cos(step)) / np.sin(step))

    @cached_property
    def witnesses(self) -> Points:
        """One point of each separate piece. While no surfaces cross, a piece is wholly inside or wholly outside."""
        return self.surface.vertices[np.unique(self.surface.pieces(), return_index=True)[1]]

    @cached_property
    def _whole(self) -> Body:
        return self if self.metal is None or self.metal is self.surface else Body(self.metal, self.metal)

    @cached_property
    def _interior(self) -> Interior:
        return Interior(self.metal or self.surface)

    def holds(self, points: Points) -> NDArray[np.bool_]:
        """Which points, in the body's own frame, are in its metal."""
        inside = np.all((points >= self.bounds[0]) & (points <= self.bounds[1]), axis=1) & (self.metal is not None)
        if inside.any():
            inside[inside] = self._interior.holds(points[inside])
        return inside

    def distances(self, points: Points) -> Points:
        """From points in the body's own frame to the surface of all its metal."""
        body, probe = self._whole.placed(Pose(0, 1, 0)), fcl.CollisionObject(fcl.Sphere(1e-6))
        found = []
        for point in points:
            probe.setTranslation(point)
            found.append(fcl.distance(body, probe, fcl.DistanceRequest(), fcl.DistanceResult()))
        # Where the probe touches the surface, the library gives no distance.
        return np.array([distance if 0 < distance < 1e9 else 0.0 for distance in found])


@record
class Meeting:
    """Two bodies at one instant."""

    first: Body
    first_pose: Pose
    second: Body
    second_pose: Pose

    def _objects(self) -> tuple[Any, Any]:
        return self.first.placed(self.first_pose), self.second.placed(self.second_pose)

    def crosses(self) -> bool:
        return fcl.collide(*self._objects(), fcl.CollisionRequest(), fcl.CollisionResult()) > 0

    def _swapped(self) -> Meeting:
        return Meeting(self.second, self.second_pose, self.first, self.first_pose)

    def _in_second(self, points: Points) -> Points:
        return self.first_pose.seen_from(self.second_pose).apply(points)

    def is_buried(self) -> bool:
        return any(way.second.holds(way._in_second(way.first.witnesses)).any() for way in (self, self._swapped()))

    def nearest(self) -> tuple[float, Points]:
        """The distance between the surfaces, which must not cross, and the two points that have it."""
        result = fcl.DistanceResult()
        distance = fcl.distance(*self._objects(), fcl.DistanceRequest(enable_nearest_points=True), result)
        return max(0.0, distance), np.array(result.nearest_points)

    def gap(self) -> float:
        """Between the surfaces; 0 where they cross."""
        return 0.0 if self.crosses() else self.nearest()[0]

    def depth(self) -> tuple[float, Points]:
        """How far the deepest point of either body is inside the other, and where that point is."""
        result = fcl.CollisionResult()
        fcl.collide(*self._objects(), fcl.CollisionRequest(_MOST_CONTACTS, enable_contact=True), result)
        pairs = np.array([(contact.b1, contact.b2) for contact in result.contacts], dtype=int).reshape(-1, 2)
        own, other = self._deepest(pairs), self._swapped()._deepest(pairs[:, ::-1])
        found = [one for one in (own, other) if one]
        if beyond := self._beyond(pairs):
            # No point is deeper in a sheet than half of its thickness, however far through it the part has gone.
            found.append((beyond[0] + (2 * own[0] if own and self.second.metal else 0), beyond[1]))
        fallback = np.array(result.contacts[0].pos) if len(pairs) else self.first_pose.apply(self.first.witnesses)[0]
        return max(found, key=lambda one: one[0], default=(0.0, fallback))

    def _beyond(self, pairs: NDArray[np.int64]) -> tuple[float, Points] | None:
        """How far a piece of the first body has gone right through the second, and where it passes through."""
        own, vertices = self.first.surface, self._in_second(self.first.surface.vertices)
        edges, shares = _crossings(vertices, own.triangles[pairs[:, 0]], self.second.surface, pairs[:, 1])
        if not len(edges):
            return None
        parts, reaches = own.pieces(edges), []
        for part in np.unique(parts[edges])[:_MOST_PARTS]:
            probes = _thinned(vertices[parts == part])
            distances = self.second.distances(probes) * ~self.second.holds(probes)
            reach, point = float(distances.max()), probes[distances.argmax()]
            if reach > _NUDGE:
                away = (self.second.distances(point + _NUDGE * np.eye(3)) - reach) / _NUDGE
                reaches.append((reach, point, away))
        # The part that reaches furthest is on the side where the body belongs. Nothing is driven through along X.
        home = max(reaches, key=lambda one: one[0], default=(0, 0, np.zeros(3)))[2]
        behind = [(reach, point) for reach, point, away in reaches if away[1:] @ home[1:] < -0.5]
        reach, point = max(behind, key=lambda one: one[0], default=(0, None))
        if point is None:
            return None
        passing = vertices[edges[:, 0]] * (1 - shares[:, None]) + vertices[edges[:, 1]] * shares[:, None]
        return reach, self.second_pose.apply(passing[np.linalg.norm(passing - point, axis=1).argmin()])

    def _deepest(self, pairs: NDArray[np.int64]) -> tuple[float, Points] | None:
        """Of the first body in the second, from the numbers of the triangles that cross."""
        own, vertices = self.first.surface, self._in_second(self.first.surface.vertices)
        edges, shares = _crossings(vertices, own.triangles[pairs[:, 0]], self.second.surface, pairs[:, 1])
        if self.second.metal is None:
            # A bare surface has no inside: of an edge that passes through it, the nearer end is taken to be beyond.
            ends = vertices[_thinned(np.unique(edges, axis=0))]
            depths = self.second.distances(ends.reshape(-1, 3)).reshape(-1, 2)
            probes, depths = ends[np.arange(len(ends)), depths.argmin(axis=1)], depths.min(axis=1)
        else:
            low, high = self.second.bounds
            within = vertices[np.all((vertices >= low) & (vertices <= high), axis=1)]
            probes = [_thinned(_between_crossings(vertices, edges, shares)), _thinned(vertices[np.unique(edges)])]
            probes = np.concatenate([*probes, _thinned(within), self._in_second(_thinned(self.first.witnesses))])
            probes = probes[self.second.holds(probes)]
            depths = self.second.distances(probes)
        if not len(probes):
            return None
        return float(depths.max()), self.second_pose.apply(probes[depths.argmax()])


def _thinned(rows: NDArray[Any]) -> NDArray[Any]:
    return rows[:: 1 + len(rows) // _MOST_PROBES]


def _crossings(
    vertices: Points, triangles: NDArray[np.int64], other: Mesh, others: NDArray[np.int64]
) -> tuple[NDArray[np.int64], Points]:
    """The edges of `triangles` that pass through their partners in `other`, and how far along each does."""
    edges = np.sort(np.stack([triangles, np.roll(triangles, -1, axis=1)], axis=2).reshape(-1, 2), axis=1)
    corners = np.repeat(other.vertices[other.triangles[others]], 3, axis=0)
    start = vertices[edges[:, 0]]
    sides = np.stack(
        [start - vertices[edges[:, 1]], corners[:, 1] - corners[:, 0], corners[:, 2] - corners[:, 0]], axis=2
    )
    skew = np.abs(np.linalg.det(sides)) > 1e-12
    along, first, second = np.linalg.solve(sides[skew], (start - corners[:, 0])[skew][..., None])[..., 0].T
    through = (along >= 0) & (along <= 1) & (first >= -1e-9) & (second >= -1e-9) & (first + second <= 1 + 1e-9)
    return edges[skew][through], along[through]


def _between_crossings(vertices: Points, edges: NDArray[np.int64], shares: Points) -> Points:
    """The middle of each stretch into which the crossings divide their edges: a long edge can be deep in only there."""
    distinct = np.unique(edges, axis=0)
    edges = np.concatenate([edges, distinct, distinct])
    shares = np.concatenate([shares, np.zeros(len(distinct)), np.ones(len(distinct))])
    order = np.lexsort((shares, edges[:, 1], edges[:, 0]))
    edges, shares = edges[order], shares[order]
    same = np.all(edges[1:] == edges[:-1], axis=1)
    middles = ((shares[1:] + shares[:-1]) / 2)[same, None]
    return vertices[edges[1:][same, 0]] * (1 - middles) + vertices[edges[1:][same, 1]] * middles
