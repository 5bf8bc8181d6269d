"""The least gap between moving bodies over a revolution, with proof that nothing lies between the samples.

For any two points, one on each body, the square of their distance d can curve upwards no faster than 2 (v^2 + d a),
with v and a their relative speed and acceleration. So between two sampled angles the gap cannot dip below a parabola.
An interval is halved until its parabola shows that it holds nothing better than the least gap so far.
"""

import heapq
import math
from collections.abc import Callable, Hashable, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from itertools import pairwise

import numpy as np

from ....core.poses import Motion
from ....core.records import record
from .bodies import Body, Meeting, Points
from .envelope import Envelope

SEARCH_ERROR = 0.005
_ENVELOPE_ERROR = 0.005
_FIRST_STEP = 45
_GRID = 0.5
_SPEED_MARGIN = 1.02
_TOUCHING = 1e-4
_RANGE_ERROR = 0.1
_COARSEST_IN_COLLISION = 3
_DEEP = 2


@record
class Approach:
    """The worst moment. A negative `gap` is the depth of a collision, which lasts over the `colliding` angles."""

    gap: float
    angle: float
    points: Points
    cylinders: tuple[int, ...]
    colliding: tuple[tuple[float, float], ...] = ()


@dataclass(eq=False)
class Encounter:
    """Two bodies and their motions. With an `envelope`, the first is the crank and the second is fixed.

    `half_turn` is where to start, if half a turn from there takes the pair through every pose that it has.
    """

    first: Body
    first_motion: Motion
    second: Body
    second_motion: Motion
    cylinders: tuple[int, ...] = ()
    envelope: Callable[[], Envelope] | None = None
    half_turn: float | None = None
    _gaps: dict[float, float] = field(default_factory=dict)

    def at(self, angle: float) -> Meeting:
        return Meeting(self.first, self.first_motion(angle), self.second, self.second_motion(angle))

    def gap(self, angle: float) -> float:
        """Between the surfaces; 0 where they cross."""
        if (angle := angle % 360) not in self._gaps:
            self._gaps[angle] = self.at(angle).gap()
        return self._gaps[angle]

    @cached_property
    def standing_gap(self) -> float:
        """A gap that is kept at every angle: along X, where nothing moves, or outside all that the crank sweeps."""
        shift = self.first_motion(0).x - self.second_motion(0).x
        (low, high), (other_low, other_high) = self.first.bounds[:, 0] + shift, self.second.bounds[:, 0]
        outside = 0.0
        if self.envelope:
            corners = self.second_motion(0).apply(self.second.surface.vertices)[:, 1:]
            nearest = np.clip(0, corners.min(axis=0), corners.max(axis=0))
            outside = float(np.hypot(*nearest) - np.hypot(*self.first.surface.vertices[:, 1:].T).max())
        return max(0.0, low - other_high, other_low - high, outside)

    @cached_property
    def _rates(self) -> list[tuple[Points, Points]]:
        """The greatest speed and acceleration of each body as seen from the other, per radian, over two turns."""
        angles, step = np.arange(-_GRID, 720 + 3 * _GRID, _GRID), math.radians(_GRID)
        first, second, rates = self.first_motion(angles), self.second_motion(angles), []
        for body, pose in ((self.first, first.seen_from(second)), (self.second, second.seen_from(first))):
            paths = pose.turn[:, None] * body.hull + pose.shift[:, None]
            speed, acceleration = (
                np.abs(paths[2:] - paths[:-2]) / (2 * step),
                np.abs(np.diff(paths, 2, axis=0)) / step**2,
            )
            rates.append((_SPEED_MARGIN * speed.max(axis=1), _SPEED_MARGIN * acceleration.max(axis=1)))
        return rates

    def bound(self, start: float, end: float) -> float:
        """A gap that the surfaces never go under between two angles."""
        first, last, width = self.gap(start), self.gap(end), math.radians(end - start)
        steps, bounds = slice(int(start / _GRID), math.ceil(end / _GRID) + 1), [self.standing_gap]
        for speeds, accelerations in self._rates:
            travel = speeds[steps].max() * width
            dip = travel**2 + (min(first, last) + travel) * accelerations[steps].max() * width**2 + 1e-18
            share = min(1, max(0, 0.5 - (last**2 - first**2) / (2 * dip)))
            lowest = first**2 + share * (last**2 - first**2) - dip * share * (1 - share)
            bounds += [math.sqrt(max(0, lowest)), (first + last - travel) / 2]
        return max(bounds)

    def first_intervals(self) -> list[tuple[float, float]]:
        start, span = (0, 360) if self.half_turn is None else (self.half_turn % 360, 180)
        return list(pairwise(start + step for step in range(0, span + 1, _FIRST_STEP)))


def closest_approach(encounters: Sequence[Encounter]) -> Approach:
    """The worst of all the encounters. Its gap is within `SEARCH_ERROR` of the least that the meshes have."""
    gap, angle, nearest = _least_gap(encounters)
    if gap > _TOUCHING and not any(one.standing_gap == 0 and one.at(0).is_buried() for one in encounters):
        return Approach(gap, angle % 360, nearest.at(angle).nearest()[1], nearest.cylinders)
    # The pieces of one part are judged together: what has crossed one of them is not buried in another.
    groups: dict[Hashable, list[Encounter]] = {}
    for one in (one for one in encounters if one.standing_gap == 0):
        bodies = (id(body.metal or body.surface) for body in (one.first, one.second))
        groups.setdefault((*bodies, one.first_motion(0), one.second_motion(0)), []).append(one)
    collisions = [found for group in groups.values() if (found := _collision(group))]
    touch = Approach(0.0, angle % 360, np.array([nearest.at(angle).depth()[1]] * 2), nearest.cylinders)
    return min(collisions, key=lambda found: round(found.gap, 3), default=touch)


def _least_gap(encounters: Sequence[Encounter]) -> tuple[float, float, Encounter]:
    best = (math.inf, 0.0, encounters[0])
    queue: list[tuple[float, int, float, float]] = []

    def sample(encounter: Encounter, angle: float) -> None:
        nonlocal best
        # A tie goes to the earlier cylinder, whatever the last digits say.
        if (gap := encounter.gap(angle)) < best[0] - 1e-6:
            best = (gap, angle, encounter)

    def worth_a_look(bound: float) -> bool:
        # As the gap closes the tolerance shrinks with it, so that a slight touch is not taken for a miss.
        return best[0] > _TOUCHING and bound < best[0] - min(SEARCH_ERROR, best[0] / 2)

    for index, encounter in sorted(enumerate(encounters), key=lambda pair: round(pair[1].standing_gap, 3)):
        floor, likely = encounter.standing_gap, 0.0
        if worth_a_look(floor) and encounter.envelope:
            swept, likely = encounter.envelope().approach(encounter.second, encounter.second_motion(0))
            floor = max(floor, swept + _ENVELOPE_ERROR if swept > 4 * _ENVELOPE_ERROR else 0)
        if worth_a_look(floor):
            sample(encounter, likely)
        for start, end in encounter.first_intervals() if worth_a_look(floor) else ():
            sample(encounter, start)
            sample(encounter, end)
            heapq.heappush(queue, (max(floor, encounter.bound(start, end)), index, start, end))
    while queue and worth_a_look(queue[0][0]):
        floor, index, start, end = heapq.heappop(queue)
        sample(encounters[index], middle := (start + end) / 2)
        for half in ((start, middle), (middle, end)):
            heapq.heappush(queue, (max(floor, encounters[index].bound(*half)), index, *half))
    return best


def _collision(group: Sequence[Encounter]) -> Approach | None:
    ranges = _colliding_ranges(group)
    if not ranges:
        return None
    depths: dict[float, tuple[float, Points]] = {}

    def deepest(angles: Sequence[float]) -> float:
        for angle in (angle for angle in angles if angle not in depths):
            meetings = [one.at(angle) for one in group]
            meetings = [meeting for meeting in meetings if meeting.crosses()] or meetings
            depths[angle] = max((meeting.depth() for meeting in meetings), key=lambda found: found[0])
        return max(angles, key=lambda angle: depths[angle][0])

    for start, end in ranges:
        count = min(12, 3 + int((end - start) / 10))
        step = (end - start) / count
        angle = deepest([start + step * (index + 0.5) for index in range(count)])
        # A deep collision has to be designed out, and its depth to the last digit helps nobody.
        for _ in range(5 if depths[angle][0] < _DEEP else 2):
            step /= 2
            angle = deepest([angle, angle - step, angle + step])
    angle = deepest(list(depths))
    depth, point = depths[angle]
    wrapped = tuple((start % 360, end if end - start >= 360 else end % 360) for start, end in ranges)
    return Approach(-max(depth, 0.001), angle % 360, np.array([point, point]), group[0].cylinders, wrapped)


def _colliding_ranges(group: Sequence[Encounter]) -> list[tuple[float, float]]:
    """Angles at which the surfaces cross, or one body is inside the other. A range may run on past 360."""
    crossing: list[tuple[float, float]] = []
    pending = list(pairwise(map(float, range(0, 361, _FIRST_STEP))))[::-1]
    while pending:
        start, end = pending.pop()
        hits = [angle for angle in (start, end) if any(one.gap(angle) == 0 for one in group)]
        finest = _COARSEST_IN_COLLISION if len(hits) == 2 else _RANGE_ERROR if hits else _RANGE_ERROR / 100
        if end - start <= finest:
            crossing += [(hits[0], hits[-1])] if hits else []
        elif hits or any(one.bound(start, end) <= 0 for one in group):
            pending += [((start + end) / 2, end), (start, (start + end) / 2)]
    # Between crossings the bodies are either apart throughout, or buried throughout.
    edges = [0.0, *(angle for span in crossing for angle in span), 360.0]
    ranges: list[tuple[float, float]] = []
    for index, (start, end) in enumerate(pairwise(edges)):
        if index % 2 or (end > start and any(one.at((start + end) / 2).is_buried() for one in group)):
            ranges[-1:] = [(ranges[-1][0], end)] if ranges and ranges[-1][1] == start else [*ranges[-1:], (start, end)]
    if len(ranges) > 1 and ranges[0][0] == 0 and ranges[-1][1] == 360:
        ranges = [*ranges[1:-1], (ranges[-1][0], 360 + ranges[0][1])]
    return ranges
