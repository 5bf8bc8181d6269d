"""Each gap through a revolution, in the cylinder where it is least.

Following a gap is slow and needs only meshes, so it is left to whichever process writes the report.
"""

import math
from collections.abc import Iterator, Mapping, Sequence
from functools import partial

from ...core import units
from ...core.plots import CRANK_ANGLE, Axis, PendingPlot, Plot, Series
from ...core.records import record
from .gaps import Gap, Gaps
from .search.approach import Approach
from .search.bodies import Meeting

_STEP = 10
_IN_ONE_PLOT = 4
_TOO_SMALL_TO_SEE = 0.001
"""In mm."""


@record
class _Course:
    """The meetings of one pair at each plotted angle, and the gap that each of them keeps at every angle."""

    name: str
    least_gap: float
    worst_angle: float
    standing_gaps: Sequence[float]
    meetings: Mapping[int, Sequence[Meeting]]

    def _gap(self, angle: int) -> float:
        least = math.inf
        for standing_gap, meeting in zip(self.standing_gaps, self.meetings[angle], strict=True):
            if standing_gap < least - _TOO_SMALL_TO_SEE:
                least = min(least, 0 if self.least_gap < 0 and meeting.is_buried() else meeting.gap())
        return least

    def series(self) -> Series:
        gaps = {angle: self._gap(angle) for angle in self.meetings} | {self.worst_angle: max(0.0, self.least_gap)}
        return Series(self.name, sorted(gaps), [gaps[angle] for angle in sorted(gaps)])


def _course(gap: Gap, closest: Approach) -> _Course:
    in_the_worst_cylinder = (one for one in gap.encounters if one.cylinders == tuple(closest.cylinders))
    encounters = sorted(in_the_worst_cylinder, key=lambda one: one.standing_gap)
    # The crank against something fixed is slow to measure, and changes little.
    angles = range(0, 361, 3 * _STEP if encounters[0].envelope else _STEP)
    return _Course(
        gap.pair.rule.id.removeprefix("clearance."),
        round(closest.gap, 3),
        round(closest.angle, 3),
        [one.standing_gap for one in encounters],
        {angle: [one.at(angle) for one in encounters] for angle in angles},
    )


def _plot(title: str, courses: Sequence[_Course]) -> Plot:
    return Plot(title, CRANK_ANGLE, Axis("Gap", units.LENGTH), [course.series() for course in courses])


def gap_plots(gaps: Gaps) -> Iterator[PendingPlot]:
    courses = sorted((_course(gap, gap.closest) for gap in gaps.searched if gap.closest), key=lambda one: one.least_gap)
    for start in range(0, len(courses), _IN_ONE_PLOT):
        title = f"{'Tightest' if start == 0 else 'Further'} gaps against crank angle"
        yield partial(_plot, title, courses[start : start + _IN_ONE_PLOT])
