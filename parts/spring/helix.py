"""The centre line of a spring's wire, as height against turns from its lower tip."""

import math

import numpy as np
from numpy.typing import NDArray

from ...core.records import record

_EASING = 0.25
"""The turns over which the pitch opens after a closed coil. A kink there would fold the wire's surface."""
_CLOSED_GAP = 0.01
"""Between closed coils, in wire diameters: coils that touch exactly are not a valid solid."""
_GRINDING = 0.75
"""Of the wire's diameter, which leaves the customary quarter at the tip and a flat over 270 degrees."""
_STEEPEST = math.radians(25)


@record
class Helix:
    wire_diameter: float
    mean_diameter: float
    coils: float
    ends: str
    free_length: float

    @property
    def closed(self) -> bool:
        return self.ends.startswith("closed")

    @property
    def ground(self) -> bool:
        return self.ends.endswith("ground")

    @property
    def closed_pitch(self) -> float:
        # Neighbouring coils are nearest square to the wire, which slopes.
        spacing = self.wire_diameter * (1 + _CLOSED_GAP)
        return spacing / math.sqrt(1 - (spacing / (math.pi * self.mean_diameter)) ** 2)

    @property
    def _open_turns(self) -> float:
        """How many turns' worth of rise go at the active pitch."""
        return self.coils - 2 - _EASING if self.closed else self.coils

    def tip_height(self, active_pitch: float) -> float:
        """Of the wire's centre at its lower tip, above the face that the spring stands on."""
        if self.ground:
            return self.wire_diameter * (0.5 - _GRINDING)
        pitch = self.closed_pitch if self.closed else active_pitch
        return self.wire_diameter / 2 * math.cos(math.atan2(pitch, math.pi * self.mean_diameter))

    def length_at(self, active_pitch: float) -> float:
        rise = self.closed_pitch * (self.coils - self._open_turns) + active_pitch * self._open_turns
        return rise + 2 * self.tip_height(active_pitch)

    @property
    def active_pitch(self) -> float:
        pitch = self.closed_pitch
        # The tips' slope hardly changes the length, so a few corrections settle it to the last digit.
        for _ in range(12):
            pitch += (self.free_length - self.length_at(pitch)) / self._open_turns
        return pitch

    def heights(self, turns: NDArray[np.float64]) -> tuple[NDArray[np.float64], NDArray[np.float64]]:
        """Z of the wire's centre, and the pitch there."""
        pitch = self.active_pitch
        if not self.closed:
            return self.tip_height(pitch) + pitch * turns, np.full_like(turns, pitch)
        (lower, opening), (upper, closing) = _eased(turns - 1), _eased(turns - (self.coils - 1 - _EASING))
        extra = pitch - self.closed_pitch
        height = self.tip_height(pitch) + self.closed_pitch * turns + extra * (lower - upper)
        return height, self.closed_pitch + extra * (opening - closing)

    def surface(self, hand: str, turns: NDArray[np.float64], around: NDArray[np.float64]) -> NDArray[np.float64]:
        """Points on the wire. Each of `turns` has a row of angles `around` the wire, in radians from its top."""
        height, pitch = self.heights(turns)
        angle, slope = 2 * math.pi * turns[:, None], np.arctan2(pitch, math.pi * self.mean_diameter)[:, None]
        out, up = self.wire_diameter / 2 * np.sin(around), self.wire_diameter / 2 * np.cos(around)
        plan = (self.mean_diameter / 2 + out - 1j * up * np.sin(slope)) * np.exp(1j * angle)
        across = plan.imag if hand == "right" else -plan.imag
        return np.stack([plan.real, across, height[:, None] + up * np.cos(slope)], axis=2)

    def stretches(self) -> list[float]:
        """Where the wire is split into faces: at each change of law, and at least once a turn."""
        marks = [0, 1, 1 + _EASING, self.coils - 1 - _EASING, self.coils - 1] if self.closed else [0, 1, self.coils - 1]
        turns: list[float] = []
        for start, end in zip(marks, [*marks[1:], self.coils], strict=True):
            # Other programs measure a large trimmed face badly, so the turns that are ground are split finer.
            faces = 5 if self.ground and (start == 0 or end == self.coils) else math.ceil(end - start - 1e-3)
            turns += np.linspace(start, end, faces, endpoint=False).tolist()
        return [*turns, self.coils]


def _eased(turns: NDArray[np.float64]) -> tuple[NDArray[np.float64], NDArray[np.float64]]:
    """The integral of a smooth step from 0 to 1, and the step itself."""
    part = np.clip(turns / _EASING, 0, 1)
    return _EASING * (part**3 - part**4 / 2) + np.maximum(0, turns - _EASING), part**2 * (3 - 2 * part)


def shortest_free_length(helix: Helix) -> float:
    return helix.length_at(helix.closed_pitch)


def longest_free_length(helix: Helix) -> float:
    return helix.length_at(math.pi * helix.mean_diameter * math.tan(_STEEPEST))
