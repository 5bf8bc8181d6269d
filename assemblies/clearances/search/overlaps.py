"""Which of an assembly's parts share metal. Every pair is taken, and no list says which can meet.

Parts that touch or run on each other would cross as meshes, so each mesh is first drawn in a little. A pair whose
meshes are then near goes to the kernel, for the exact volume that it shares. A pair that moves is also turned through
a revolution, and goes to the kernel again where its meshes cross most deeply.
"""

from __future__ import annotations

from collections.abc import Callable, Collection, Hashable, Sequence
from functools import cache
from itertools import combinations, product

import numpy as np

from ....analysis.meshes import Mesh
from ....core.kernel import cq
from ....core.placement import Placed, moved
from ....core.poses import Pose
from ....core.records import record
from .bodies import Body, Meeting
from .reach import Facets, around_joint, within_reach

MOST_SHARED = 0.001
"""In mm3."""
STEP = 2
"""In crank degrees."""
_DRAWN_IN = 0.02
"""In mm: more than the chord error of any mesh here."""
_NEAR = 3 * _DRAWN_IN
_MOST_DEPTHS = 6
_LARGE_SHARE = 0.3
_ANGLES = np.arange(0.0, 360, STEP)
_AT_REST = Pose(0, 1, 0)


@record
class Overlap:
    """Two members, by name, at the crank angle where they were found to share most. In mm3 and mm."""

    first: str
    second: str
    volume: float
    depth: float
    angle: float


def _drawn_in(mesh: Mesh) -> Mesh:
    """Each vertex goes in along the mean of its triangles' normals, weighted by their angles there."""
    ahead = np.roll(mesh.corners, -1, axis=1) - mesh.corners
    normals = np.cross(ahead[:, 0], ahead[:, 1])
    areas = np.linalg.norm(normals, axis=1, keepdims=True)
    weights = np.arctan2(areas, -np.einsum("ijk,ijk->ij", ahead, np.roll(ahead, 1, axis=1))) / np.maximum(areas, 1e-30)
    sums = np.column_stack([np.bincount(mesh.triangles.ravel(), (weights * one[:, None]).ravel()) for one in normals.T])
    return Mesh(mesh.vertices - _DRAWN_IN * sums / np.linalg.norm(sums, axis=1, keepdims=True), mesh.triangles)


def _track(member: Placed) -> Pose:
    """Its pose at each of the angles, from where it is placed at crank angle 0."""
    matrix = member.matrix
    placed = Pose(matrix[0, 3], complex(matrix[1, 1], matrix[2, 1]), complex(matrix[1, 3], matrix[2, 3]))
    if member.motion is None:
        return Pose(placed.x, np.full(len(_ANGLES), placed.turn), np.full(len(_ANGLES), placed.shift))
    own, carrier = placed.seen_from(member.motion(0)), member.motion(_ANGLES)
    return Pose(placed.x, carrier.turn * own.turn, carrier.shift + carrier.turn * own.shift)


def _at(track: Pose, step: int) -> Pose:
    return Pose(track.x, track.turn[step], track.shift[step])


def _likeness(track: Pose) -> Hashable:
    """The same for two pairs that go through the same poses, at whatever crank angles."""
    rows = np.column_stack([np.real(track.turn), np.imag(track.turn), np.real(track.shift), np.imag(track.shift)])
    return round(track.x, 6), np.unique(rows.round(6) + 0.0, axis=0).tobytes()


def _steps_in_reach(first: np.ndarray, track: Pose, second: np.ndarray) -> list[int]:
    """The angles at which two boxes are near, with the first seen from the second. A rigid pair has only one."""
    corners = np.array([complex(y, z) for y, z in product(*first[:, 1:].T)])
    placed = track.turn[:, None] * corners + track.shift[:, None]
    spans = (first[None, :, 0] + track.x, np.real(placed), np.imag(placed))
    meet = np.ones(len(_ANGLES), bool)
    for span, (low, high) in zip(spans, second.T, strict=True):
        meet &= (span.min(axis=1) < high + _NEAR) & (span.max(axis=1) > low - _NEAR)
    is_rigid = np.abs(placed - placed[0]).max() < 1e-6
    return np.flatnonzero(meet[:1] if is_rigid else meet).tolist()


class _Search:
    def __init__(self, solid_of: Callable[[str], cq.Solid], mesh_of: Callable[[str], Mesh]) -> None:
        self._solid_of = solid_of
        self._whole = cache(lambda part: Body(mesh := mesh_of(part), mesh))
        # A cache that referred to `self` would keep every mesh until the next garbage collection, which is rare.
        self._facets = facets = cache(lambda part: Facets(_drawn_in(mesh_of(part))))
        self._inner = cache(lambda part: Body(mesh := facets(part).mesh, mesh))

    def _volume(self, first: str, pose: Pose, second: str) -> float:
        shared = moved(self._solid_of(first), pose.matrix()).intersect(self._solid_of(second))
        return sum(abs(piece.Volume()) for piece in shared.Solids())

    def _depth(self, first: str, pose: Pose, second: str) -> float:
        other = self._whole(second).twin if first == second else self._whole(second)
        return round(Meeting(self._whole(first), pose, other, _AT_REST).depth()[0], 3)

    def _indexed(self, part: str, piece: Mesh) -> Body:
        """Indexing is most of the work, so a large piece of a part is searched as the whole, which is indexed once."""
        whole = self._inner(part)
        return whole if len(piece.triangles) > _LARGE_SHARE * len(whole.surface.triangles) else Body(piece, None)

    def _surfaces(self, first: str, track: Pose, second: str) -> tuple[list[int], bool]:
        """The angles at which the drawn-in surfaces cross, and otherwise whether they are near at the first."""
        near = within_reach(self._facets(first), track, self._facets(second), _NEAR)
        if not (near := near and around_joint(near[0], track, near[1], _NEAR)):
            return [], False
        bodies = [self._indexed(first, near[0]), self._indexed(second, near[1])]
        if bodies[0] is bodies[1]:
            bodies[1] = bodies[1].twin
        if around_joint(near[0], track, near[1], 0):
            steps = _steps_in_reach(bodies[0].bounds, track, bodies[1].bounds)
            meetings = {step: Meeting(bodies[0], _at(track, step), bodies[1], _AT_REST) for step in steps}
            if crossing := [step for step, meeting in meetings.items() if meeting.crosses()]:
                return crossing, True
        return [], Meeting(bodies[0], _at(track, 0), bodies[1], _AT_REST).nearest()[0] < _NEAR

    def are_abreast(self, first: Placed, second: Placed) -> bool:
        """Whether they are near along X, where nothing moves. That rules out most pairs at once."""
        own, other = (self._facets(one.part).bounds[:, 0] + one.matrix[0, 3] for one in (first, second))
        return bool(own[0] < other[1] + _NEAR and own[1] > other[0] - _NEAR)

    def worst(self, first: str, track: Pose, second: str) -> tuple[float, float, float] | None:
        """The volume, depth and crank angle of an overlap. `track` is the first part's, seen from the second."""
        if not (steps := _steps_in_reach(self._facets(first).bounds, track, self._facets(second).bounds)):
            return None
        crossing, is_near = self._surfaces(first, track, second)
        if (
            not crossing
            and Meeting(self._inner(first), _at(track, steps[0]), self._inner(second), _AT_REST).is_buried()
        ):
            crossing = steps[:1]
        if crossing:
            tried = crossing[len(crossing) // (2 * _MOST_DEPTHS) :: 1 + len(crossing) // _MOST_DEPTHS]
            depths = {step: self._depth(first, _at(track, step), second) for step in tried}
            step = max(depths, key=lambda step: depths[step])
            # Meshes that cross this far overlap whatever the kernel says, and it can miss that on a helix.
            volume = self._volume(first, _at(track, step), second)
            return volume, max(depths[step], _DRAWN_IN), float(_ANGLES[step])
        if is_near and (volume := self._volume(first, _at(track, 0), second)) > MOST_SHARED:
            return volume, max(self._depth(first, _at(track, 0), second), 0.001), 0.0
        return None


def overlaps(
    members: Sequence[Placed],
    solid_of: Callable[[str], cq.Solid],
    mesh_of: Callable[[str], Mesh],
    cut_apart: Collection[str] = (),
) -> list[Overlap]:
    """From the greatest. Of pairs that repeat one another, as in like cylinders, the first is named.

    The kernel has already cut the parts in `cut_apart` out of one another, and need not be asked again.
    """
    search, tracks, seen, found = _Search(solid_of, mesh_of), [_track(one) for one in members], set(), []
    for (one, own_track), (other, other_track) in combinations(zip(members, tracks, strict=True), 2):
        if (one.part in cut_apart and other.part in cut_apart) or not search.are_abreast(one, other):
            continue
        track = own_track.seen_from(other_track)
        if (likeness := (one.part, other.part, _likeness(track))) not in seen:
            seen.add(likeness)
            if worst := search.worst(one.part, track, other.part):
                found.append(Overlap(one.name, other.name, *worst))
    return sorted(found, key=lambda overlap: -round(overlap.volume, 6))
