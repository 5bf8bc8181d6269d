"""The forces in one slider-crank at a steady speed, without friction. In g, mm, N and N*m.

A force is the complex number y + iz in its cylinder's frame, with the bore along +Z.
"""

from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from ..core.records import record
from .kinematics import Numbers, SliderCrank, angular_speed


@record
class MovingMasses:
    """The piston with all that it carries, and the rod as a mass at each end.

    Two such masses have the rod's mass and centre but too much inertia. `inertia_error`, in g*mm2, is the true inertia
    less theirs.
    """

    piston: float
    small_end: float = 0
    big_end: float = 0
    inertia_error: float = 0


@record
class CylinderForces:
    """The forces and the torque at each crank angle.

    Along the rod, `shank` and `wrist_pin` are positive in compression.
    """

    side_thrust: Numbers
    wrist_pin: Numbers
    shank: Numbers
    cap: Numbers
    """What pulls the cap away from the rod; negative when the rod bears on the crankpin."""
    crankpin: Any
    """The force on the crankpin, in the throw's own frame: outwards along +i, and with the rotation along -1."""
    torque: Numbers


def cylinder_forces(
    motion: SliderCrank, masses: MovingMasses, angle: ArrayLike, gas_force: ArrayLike, speed: float
) -> CylinderForces:
    """The forces in one cylinder's piston, rod and crankpin, and the torque on its throw.

    `gas_force` pushes the piston down. `angle` is as for `SliderCrank`, and `speed` is in rpm.

    Newton's laws: the balance of forces along the bore gives the load on the small end, and moments about the crankpin
    give the side thrust. The big end adds its centrifugal force. That is exact for rigid parts; their weight is left
    out.
    """
    angle, spin = np.asarray(angle, dtype=float), angular_speed(speed)
    turn = np.exp(1j * np.radians(angle))
    pin = 0.5j * motion.stroke * turn
    rod = 1j * motion.position(angle) - motion.offset - pin
    across, along = np.real(rod), np.imag(rod)
    # The rod leans by asin(across / length), which is a turn the other way.
    swing = -(np.real(pin) / along + across * np.imag(pin) ** 2 / along**3) * spin**2
    acceleration = motion.acceleration(angle, speed) / 1000
    on_piston = -np.asarray(gas_force) - masses.piston * acceleration
    on_small_end = on_piston - masses.small_end * acceleration
    # Moments about the crankpin, of piston and rod together.
    side = (across * on_small_end - masses.inertia_error * swing / 1e6) / along
    through_rod = side + 1j * on_small_end
    on_pin = through_rod + masses.big_end * pin * spin**2 / 1e6

    def along_rod(force: Any) -> Numbers:
        return np.real(force * np.conj(rod)) / motion.rod_length

    torque = np.imag(np.conj(pin) * on_pin) / 1000
    return CylinderForces(
        side, -along_rod(side + 1j * on_piston), -along_rod(through_rod), along_rod(on_pin), on_pin / turn, torque
    )
