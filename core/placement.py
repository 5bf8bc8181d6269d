"""Parts put together."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, field, replace

import numpy as np
from numpy.typing import NDArray

from .kernel import cq, occt
from .poses import Motion
from .records import record


def shifted(x: float = 0, y: float = 0, z: float = 0) -> NDArray[np.float64]:
    matrix = np.eye(4)
    matrix[:3, 3] = x, y, z
    return matrix


def location(matrix: NDArray[np.float64]) -> cq.Location:

    transform = occt.gp_Trsf()
    transform.SetValues(*matrix[:3].ravel().tolist())
    return cq.Location(transform)


def moved(solid: cq.Solid, matrix: NDArray[np.float64]) -> cq.Solid:
    return solid.moved(location(matrix))


@dataclass(frozen=True, eq=False)
class Placed:
    """One instance of a part, and the 4 x 4 matrix that takes it from its own frame to the assembly's."""

    part: str
    name: str
    matrix: NDArray[np.float64] = field(default_factory=shifted)
    motion: Motion | None = None
    """What carries it as the crank turns."""

    def at(self, crank_angle: float) -> Placed:
        """Carried on from crank angle 0, where it is placed."""
        if self.motion is None or crank_angle == 0:
            return self
        own = self.motion(0).matrix()
        return replace(self, matrix=self.motion(crank_angle).matrix() @ np.linalg.inv(own) @ self.matrix)


@record
class Assembly:
    name: str
    members: Sequence[Placed]
