"""The geometry of involute teeth. An internal spline's spaces are described as the teeth of its bore."""

import cmath
import math

from ...core.outline import Path, polar
from ...core.records import record

_LEAST_ROLL = 0.02
"""An involute has a cusp on its base circle, so a flank starts this far up it, in radians of roll."""


def involute(angle: float) -> float:
    return math.tan(angle) - angle


def _inverse_involute(value: float) -> float:
    low, high = 0.0, math.pi / 2
    for _ in range(60):
        low, high = (middle, high) if involute(middle := (low + high) / 2) < value else (low, middle)
    return low


@record
class Teeth:
    """`thickness` is the arc on the pitch circle: of a tooth, or of a space if `internal`. Radii are in mm."""

    count: int
    pitch_radius: float
    pressure_angle: float
    thickness: float
    inner_radius: float
    outer_radius: float
    internal: bool = False

    @property
    def base_radius(self) -> float:
        return self.pitch_radius * math.cos(math.radians(self.pressure_angle))

    @property
    def _base_angle(self) -> float:
        """From a tooth's centre line to where its flank leaves the base circle."""
        return self.thickness / (2 * self.pitch_radius) + involute(math.radians(self.pressure_angle))

    def roll(self, radius: float) -> float:
        return math.sqrt(max(0, (radius / self.base_radius) ** 2 - 1))

    def half_angle(self, radius: float) -> float:
        """Half of what a tooth subtends at `radius`. Below the base circle its flanks run straight in."""
        roll = max(self.roll(radius), _LEAST_ROLL)
        return self._base_angle - roll + math.atan(roll)

    def _point(self, radius: float, angle: float) -> complex:
        return cmath.rect(radius, math.pi / 2 - angle)

    def _flank(self, roll: float) -> complex:
        return self._point(self.base_radius * math.hypot(1, roll), self._base_angle - roll + math.atan(roll))

    def fillet(self, radius: float) -> tuple[float, float]:
        """For a fillet in the root: the angle of its centre, and the radius at which it meets the flank."""
        sense = -1 if self.internal else 1
        centre = self.outer_radius - radius if self.internal else self.inner_radius + radius
        # The centre lies on a parallel involute, and the point of contact on their common normal.
        roll = self.roll(centre) - sense * radius / self.base_radius
        if roll >= _LEAST_ROLL:
            angle = (
                self._base_angle + sense * radius / self.base_radius - self.roll(centre) + math.atan(self.roll(centre))
            )
            return angle, self.base_radius * math.hypot(1, roll)
        return self.half_angle(0) + math.asin(radius / centre), math.sqrt(centre**2 - radius**2)

    def fillet_fits(self, radius: float, mate_tip: float) -> bool:
        """Whether fillets leave some root between them, and stay clear of the mating tooth's tip."""
        angle, contact = self.fillet(radius)
        if self.internal:
            return angle > 1e-4 and contact >= mate_tip
        return angle < math.pi / self.count - 1e-4 and contact <= mate_tip

    def half_tooth(self, root_radius: float) -> Path:
        """From the middle of a tooth on the imaginary axis, clockwise to the middle of the next gap."""
        angle, contact = self.fillet(root_radius)
        top, bottom = (contact, self.inner_radius) if self.internal else (self.outer_radius, contact)
        path = Path(1j * self.outer_radius)
        if self.internal and root_radius:
            path.arc(self._point(self.outer_radius, angle), 0)
            path.arc(self._flank(self.roll(top)), self._point(self.outer_radius - root_radius, angle))
        else:
            path.arc(self._flank(self.roll(top)), 0)
        path.curve(self._flank, self.roll(top), max(self.roll(bottom), _LEAST_ROLL))
        if abs(path.here) - bottom > 1e-4:
            path.line(self._point(bottom, self.half_angle(bottom)))
        if not self.internal and root_radius:
            path.arc(self._point(self.inner_radius, angle), self._point(self.inner_radius + root_radius, angle))
        return path.arc(polar(abs(path.here), 90 - 180 / self.count), 0)

    def pin_centre(self, pin: float) -> tuple[float, float]:
        """The radius of the centre of a measuring pin that lies in a space, and of its points of contact."""
        sense = -1 if self.internal else 1
        gap = 0 if self.internal else math.pi / self.count
        pressure = _inverse_involute(self._base_angle + sense * pin / (2 * self.base_radius) - gap)
        roll = math.tan(pressure) - sense * pin / (2 * self.base_radius)
        contact = self.base_radius * math.hypot(1, roll) if min(roll, pressure) > _LEAST_ROLL else math.nan
        return self.base_radius / math.cos(pressure), contact

    def pin_fits(self, pin: float, root_radius: float) -> bool:
        """Whether a pin rests on the involutes, clear of the root, and stands proud of the teeth."""
        centre, contact = self.pin_centre(pin)
        form = self.fillet(root_radius)[1]
        low, high = (self.inner_radius, form) if self.internal else (form, self.outer_radius)
        if self.internal:
            return low < contact < high and 0 < centre - pin / 2 < low and centre + pin / 2 < self.outer_radius
        return low < contact < high and centre + pin / 2 > high and centre - pin / 2 > self.inner_radius

    def size_with_pins(self, pin: float) -> float:
        """Over two opposite pins, or between them if `internal`. An odd count has them as near opposite as can be."""
        across = 2 * self.pin_centre(pin)[0] * (math.cos(math.pi / (2 * self.count)) if self.count % 2 else 1)
        return across - pin if self.internal else across + pin
