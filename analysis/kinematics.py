"""Exact motion of a slider-crank whose bore is offset from the crank's axis. Lengths are in mm.

Every formula is geometry, with no series. They hold for rigid parts with no clearance, wherever L > r + |e|. In a
derivation, r is half the stroke, L the rod's length, e the offset, a the crank angle and w the angular speed.
"""

import math

import numpy as np
from numpy.typing import ArrayLike, NDArray

from ..core.records import record

Numbers = NDArray[np.float64]


@record
class SliderCrank:
    """One cylinder's crank, rod and piston.

    Angles are in degrees from where the throw points along the bore, in the direction of rotation.
    `offset` is positive on the side where the crankpin descends.
    """

    stroke: float
    rod_length: float
    offset: float = 0.0

    def __post_init__(self) -> None:
        if not self.rod_length > self.stroke / 2 + abs(self.offset) or not self.stroke > 0:
            raise ValueError("rod_length must exceed half of a positive stroke plus the offset")

    @property
    def top(self) -> float:
        """The wrist pin's greatest distance from the crank's axis, along the bore.

        Crank and rod are then in line, so by Pythagoras it is sqrt((L + r)^2 - e^2).
        """
        return math.sqrt((self.rod_length + self.stroke / 2) ** 2 - self.offset**2)

    @property
    def travel(self) -> float:
        """The piston's travel from top to bottom dead centre. An offset makes it a little longer than the stroke.

        At the bottom the rod lies back over the crank, so the travel is `top` less sqrt((L - r)^2 - e^2).
        """
        return self.top - math.sqrt((self.rod_length - self.stroke / 2) ** 2 - self.offset**2)

    def mean_speed(self, speed: float) -> float:
        """The piston's mean speed in m/s, at `speed` in rpm: it covers its travel twice in a revolution."""
        return 2 * self.travel / 1000 * speed / 60

    def _terms(self, angle: ArrayLike) -> tuple[Numbers, Numbers, Numbers, Numbers]:
        radians = np.radians(np.asarray(angle, dtype=float))
        across, along = self.stroke / 2 * np.sin(radians), self.stroke / 2 * np.cos(radians)
        rod_across = across - self.offset
        return across, along, rod_across, np.sqrt(self.rod_length**2 - rod_across**2)

    def position(self, angle: ArrayLike) -> Numbers:
        """The wrist pin's distance along the bore from the crank's axis: r cos a + sqrt(L^2 - (r sin a - e)^2)."""
        _, along, _, rod_along = self._terms(angle)
        return along + rod_along

    def rod_angle(self, angle: ArrayLike) -> Numbers:
        """The angle between rod and bore in degrees, whose sine is (r sin a - e) / L.

        It is positive while the crankpin is on its descending side.
        """
        _, _, rod_across, rod_along = self._terms(angle)
        return np.degrees(np.arctan2(rod_across, rod_along))

    def velocity(self, angle: ArrayLike, speed: float) -> Numbers:
        """The piston's velocity in m/s, positive towards the head, at a steady `speed` in rpm.

        It is w times the derivative of `position` with respect to a.
        """
        across, along, rod_across, rod_along = self._terms(angle)
        return -(across + rod_across * along / rod_along) * angular_speed(speed) / 1000

    def acceleration(self, angle: ArrayLike, speed: float) -> Numbers:
        """The piston's acceleration in m/s2, positive towards the head, at a steady `speed` in rpm.

        It is w^2 times the second derivative of `position` with respect to a.
        """
        across, along, rod_across, rod_along = self._terms(angle)
        from_rod = (along**2 - rod_across * across) / rod_along + (rod_across * along) ** 2 / rod_along**3
        return -(along + from_rod) * angular_speed(speed) ** 2 / 1000


def angular_speed(speed: float) -> float:
    """The angular speed in rad/s, from `speed` in rpm. By definition a revolution is 2 pi radians."""
    return speed * math.pi / 30
