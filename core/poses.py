"""Where each part is at any crank angle. Every motion is in the YZ plane, so a pose is a turn and a shift."""

from collections.abc import Callable
from typing import Any

import numpy as np
from numpy.typing import ArrayLike, NDArray

from .records import record


@record
class Pose:
    """Takes y + iz to `turn` * (y + iz) + `shift`, and adds `x`. Over many angles, the first two are arrays."""

    x: float
    turn: Any
    shift: Any

    def matrix(self) -> NDArray[np.float64]:
        turn, shift = complex(self.turn), complex(self.shift)
        rows = [[1, 0, 0, self.x], [0, turn.real, -turn.imag, shift.real], [0, turn.imag, turn.real, shift.imag]]
        return np.array([*rows, [0, 0, 0, 1]], dtype=float)

    def seen_from(self, other: "Pose") -> "Pose":
        return Pose(self.x - other.x, self.turn / other.turn, (self.shift - other.shift) / other.turn)

    def apply(self, points: NDArray[np.float64]) -> NDArray[np.float64]:
        matrix = self.matrix()
        return points @ matrix[:3, :3].T + matrix[:3, 3]


Motion = Callable[[ArrayLike], Pose]


def turn_by(degrees: ArrayLike) -> Any:
    return np.exp(1j * np.radians(degrees))


def at_rest(x: float = 0, degrees: float = 0, shift: complex = 0) -> Motion:
    return lambda angle: Pose(
        x, turn_by(degrees + 0 * np.asarray(angle)), shift * turn_by(degrees + 0 * np.asarray(angle))
    )


def crank_pose(angle: ArrayLike) -> Pose:
    return Pose(0, turn_by(angle), 0 * turn_by(angle))
