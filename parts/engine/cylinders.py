"""Where each cylinder stands, and where its rod and piston are at any crank angle."""

import numpy as np
from numpy.typing import ArrayLike

from ...analysis.kinematics import SliderCrank
from ...core.poses import Motion, Pose, at_rest, turn_by
from ...core.records import record


@record
class Cylinder:
    """It has its maker's `number`. `throw` and `bank` are the angles of its pin at crank angle 0, and of its bore."""

    number: int
    x: float
    throw: float
    bank: float
    linkage: SliderCrank
    has_forked_rod: bool = False

    def piston(self, angle: ArrayLike) -> Pose:
        along = self.linkage.position(np.asarray(angle) + self.throw - self.bank)
        return Pose(self.x, turn_by(self.bank + 0 * along), (1j * along - self.linkage.offset) * turn_by(self.bank))

    def rod(self, angle: ArrayLike) -> Pose:
        crankpin = 0.5j * self.linkage.stroke * turn_by(np.asarray(angle) + self.throw)
        return Pose(self.x, (self.piston(angle).shift - crankpin) / (1j * self.linkage.rod_length), crankpin)

    @property
    def bore(self) -> Motion:
        return at_rest(self.x, self.bank, -self.linkage.offset)

    @property
    def top_dead_centre(self) -> float:
        lean = np.degrees(np.arctan2(self.linkage.offset, self.linkage.top))
        return float((self.bank - self.throw + lean) % 360)
