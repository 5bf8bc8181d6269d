"""Plane outlines of lines and arcs. Points are complex numbers, and no CAD kernel is needed."""

import cmath
import math
from collections.abc import Callable, Sequence
from typing import Self

import numpy as np
from numpy.typing import NDArray

from .records import record

_SAME_POINT = 1e-7
_DEGREE = 7
_LEAST_TURN = math.radians(0.5)


@record
class Segment:
    """A line, or with a `centre` an arc that turns through `sweep` radians, anticlockwise if positive.

    With `poles` it is a Bezier curve, and they are its control points between the two ends.
    """

    start: complex
    end: complex
    centre: complex | None = None
    sweep: float = 0.0
    poles: tuple[complex, ...] = ()

    @property
    def middle(self) -> complex:
        if self.centre is None:
            return (self.start + self.end) / 2
        return self.centre + (self.start - self.centre) * cmath.exp(0.5j * self.sweep)

    def points(self, step: float) -> NDArray[np.complex128]:
        """Along a line or an arc from end to end, with an arc divided at least every `step` radians."""
        if self.centre is None:
            return np.array([self.start, self.end])
        turns = np.linspace(0, self.sweep, math.ceil(abs(self.sweep) / step) + 1)
        return self.centre + (self.start - self.centre) * np.exp(1j * turns)

    def mirrored(self) -> "Segment":
        """The mirror image in the imaginary axis, travelled the other way."""
        centre = None if self.centre is None else -self.centre.conjugate()
        poles = tuple(-pole.conjugate() for pole in reversed(self.poles))
        return Segment(-self.end.conjugate(), -self.start.conjugate(), centre, self.sweep, poles)

    def turned(self, turn: complex) -> "Segment":
        """Rotated about the origin by the angle of the unit vector `turn`."""
        centre = None if self.centre is None else self.centre * turn
        poles = tuple(pole * turn for pole in self.poles)
        return Segment(self.start * turn, self.end * turn, centre, self.sweep, poles)

    def shifted(self, by: complex) -> "Segment":
        centre = None if self.centre is None else self.centre + by
        return Segment(self.start + by, self.end + by, centre, self.sweep, tuple(pole + by for pole in self.poles))

    def joined(self, following: "Segment") -> "Segment | None":
        """One segment for both, where they lie on the same line or circle."""
        if self.poles or following.poles:
            return None
        if self.centre is None and following.centre is None:
            if abs(cmath.phase((following.end - following.start) / (self.end - self.start))) < 1e-9:
                return Segment(self.start, following.end)
        elif self.centre is not None and following.centre is not None:
            sweep = self.sweep + following.sweep
            if abs(self.centre - following.centre) < _SAME_POINT and abs(sweep) < 1.9 * math.pi:
                return Segment(self.start, following.end, self.centre, sweep)
        return None


def unit(vector: complex) -> complex:
    return vector / abs(vector)


def polar(radius: float, degrees: float) -> complex:
    return cmath.rect(radius, math.radians(degrees))


def bezier_fit(degree: int) -> tuple[NDArray[np.float64], NDArray[np.float64]]:
    """Where from 0 to 1 to sample a curve, and the matrix that turns those samples into control points."""
    orders = range(degree + 1)
    sites = (1 - np.cos(np.linspace(0, math.pi, degree + 1))) / 2
    basis = [[math.comb(degree, n) * site**n * (1 - site) ** (degree - n) for n in orders] for site in sites]
    return sites, np.linalg.inv(np.array(basis)).astype(np.float64)


class Path:
    """An outline drawn piece by piece, as a cutter would follow it."""

    def __init__(self, start: complex) -> None:
        self.start = self.here = complex(start)
        self.segments: list[Segment] = []

    def _add(self, segment: Segment) -> Self:
        if abs(segment.end - segment.start) > _SAME_POINT:
            self.segments.append(segment)
            self.here = segment.end
        return self

    def line(self, *points: complex) -> Self:
        for point in points:
            self._add(Segment(self.here, complex(point)))
        return self

    def arc(self, end: complex, centre: complex, anticlockwise: bool | None = None) -> Self:
        """An arc around `centre`, the short way unless a direction is given."""
        sweep = cmath.phase((end - centre) / (self.here - centre))
        if anticlockwise is not None and (sweep > 0) != anticlockwise:
            sweep -= math.copysign(2 * math.pi, sweep)
        return self._add(Segment(self.here, complex(end), complex(centre), sweep))

    def curve(self, function: Callable[[float], complex], start: float, end: float) -> Self:
        """Follow a smooth function, to about a millionth of its length, with one edge."""
        sites, to_poles = bezier_fit(_DEGREE)
        poles = to_poles @ np.array([function(start + (end - start) * site) for site in sites])
        return self._add(Segment(self.here, function(end), poles=tuple(map(complex, poles[1:-1]))))

    def corner(self, point: complex, towards: complex, radius: float) -> Self:
        """Go to `point` and turn `towards` the next one, with the corner rounded."""
        before, after = unit(point - self.here), unit(towards - point)
        turn = cmath.phase(after / before)
        if radius == 0 or abs(turn) < _LEAST_TURN:
            return self.line(point)
        setback = radius * math.tan(abs(turn) / 2)
        if setback > min(abs(point - self.here), abs(towards - point)) + _SAME_POINT:
            raise ValueError(f"a corner radius of {radius:g} does not fit")
        self.line(point - before * setback)
        return self.arc(point + after * setback, self.here + 1j * before * math.copysign(radius, turn))

    def blend(self, towards: complex, centre: complex, circle_radius: float, radius: float) -> Self:
        """Head `towards` a circle and turn right on to it: from outside, or from inside as at a rim."""
        direction = unit(towards - self.here)
        inside = abs(self.here - centre) < circle_radius
        distance = circle_radius - radius if inside else circle_radius + radius
        # The blend's centre is `radius` to the right of the line, and `distance` from the circle's centre.
        start = (self.here - 1j * direction * radius - centre) / direction
        along = math.sqrt(distance**2 - start.imag**2)
        travel = (along if inside else -along) - start.real
        if travel < -_SAME_POINT:
            raise ValueError(f"a blend radius of {radius:g} does not fit")
        self.line(self.here + direction * travel)
        blend_centre = self.here - 1j * direction * radius
        return self.arc(centre + unit(blend_centre - centre) * circle_radius, blend_centre)

    def closed(self) -> list[Segment]:
        return _merged(self.line(self.start).segments)

    def symmetric(self, other_half: "Path | None" = None) -> list[Segment]:
        """This half, which starts and ends on the imaginary axis, closed by a mirrored half."""
        return _merged(self.segments + [part.mirrored() for part in reversed((other_half or self).segments)])


def _merged(segments: Sequence[Segment]) -> list[Segment]:
    """The loop without needless joints, each of which would be an extra edge in the exported solid."""
    loop = [segments[0]]
    for segment in segments[1:]:
        loop[-1:] = [whole] if (whole := loop[-1].joined(segment)) else [loop[-1], segment]
    if len(loop) > 2 and (whole := loop[-1].joined(loop[0])):
        return [whole, *loop[1:-1]]
    return loop


def first_moment(outline: Sequence[Segment]) -> complex:
    """Area times centroid of a closed outline of lines and arcs, whichever way it runs."""
    area, moment = 0.0, 0j
    for one in outline:
        # An arc is two spokes and the sector between them.
        for start, end in (
            [(one.start, one.end)] if one.centre is None else [(one.start, one.centre), (one.centre, one.end)]
        ):
            triangle = (start.conjugate() * end).imag / 2
            area, moment = area + triangle, moment + triangle * (start + end) / 3
        if one.centre is not None:
            square = abs(one.start - one.centre) ** 2
            area += square * one.sweep / 2
            moment += square * (one.centre * one.sweep / 2 - 1j * (one.end - one.start) / 3)
    return moment if area > 0 else -moment


def toothed(half: Path, teeth: int, first: float, missing: int = 0) -> list[Segment]:
    """A ring of teeth, the first centred at `first` degrees.

    `half` runs clockwise from the middle of a tooth, on the imaginary axis, to the middle of a gap. The
    `missing` gaps that follow the first tooth are bridged at the radius of its middle.
    """
    before = [part.mirrored() for part in reversed(half.segments)]
    segments = []
    for index in range(teeth):
        turn, following = (polar(1, first - 90 - 360 * step / teeth) for step in (index, index + 1))
        if index < missing:
            segments.append(Segment(half.start * turn, half.start * following, 0j, -2 * math.pi / teeth))
        else:
            segments += [part.turned(turn) for part in half.segments] + [part.turned(following) for part in before]
    return _merged(segments)


def polygon(points: Sequence[complex], radius: float = 0) -> list[Segment]:
    """A closed polygon, with every corner rounded by `radius`."""
    path = Path((points[-1] + points[0]) / 2)
    for index, point in enumerate(points):
        path.corner(point, points[(index + 1) % len(points)], radius)
    return path.closed()


def rectangle(low: complex, high: complex, radius: float = 0) -> list[Segment]:
    return polygon([low, complex(high.real, low.imag), high, complex(low.real, high.imag)], radius)


def circle(centre: complex, radius: float) -> list[Segment]:
    return [Segment(centre + radius, centre + radius, complex(centre), 2 * math.pi)]


def ring(count: int, diameter: float, first: float = 0) -> list[complex]:
    """Evenly spaced points on a circle, from the angle `first` in degrees."""
    return [polar(diameter / 2, first + 360 * index / count) for index in range(count)]


def ring_of_circles(count: int, diameter: float, size: float, first: float = 0) -> list[list[Segment]]:
    return [circle(centre, size / 2) for centre in ring(count, diameter, first)]


def slot(start: float, end: float, radius: float) -> list[Segment]:
    """What a cutter of `radius` leaves as it moves along the real axis."""
    path = Path(complex(start, -radius)).line(complex(end, -radius)).arc(complex(end, radius), end, True)
    return path.line(complex(start, radius)).arc(complex(start, -radius), start, True).closed()
