"""Power, the chain, axle loads, braking and the swingarm of a rigid motorcycle on a level road.

In mm, N, N*m, MPa and g, unless a function says otherwise. Drag and the suspension's travel are left out.

Shigley is Budynas and Nisbett, "Shigley's Mechanical Engineering Design", 10th edition. Heywood is J. B. Heywood,
"Internal Combustion Engine Fundamentals", 1988. These and EN 1993-1-5 were checked against public programs and notes
that quote them, not against their texts.
"""

import math

from ..core.records import record
from ..core.units import GRAVITY

_MINUTES_IN_AN_HOUR, _MILLIMETRES_IN_A_KILOMETRE = 60, 1e6
LASTING_CHAIN_FACTOR = 6
"""Diamond Chain holds the pull to a sixth of the breaking load, or a ninth with a slip-fit connecting link."""
FEWEST_SMOOTH_TEETH = 13
"""Tsubaki's roller chain catalogue asks for 15 teeth, and goes down to 13 where it must."""


def torque_from_pressure(mean_pressure: float, displacement: float, cycle: int) -> float:
    """The engine's mean torque in N*m, from a mean effective pressure in MPa and cm3, for a cycle of 2 or 4 strokes.

    Heywood, equation 2.20a: a cycle's work is the pressure times the displacement, and takes `cycle` * pi radians.
    """
    return mean_pressure * displacement / (cycle * math.pi)


def chain_length(teeth: tuple[int, int], pitch: float, centre_distance: float) -> float:
    """The length of a chain around two sprockets, in pitches, with no slack.

    Shigley, equation 17-34. It is an approximation, for centres further apart than the sum of the sprockets' radii.
    """
    return 2 * centre_distance / pitch + sum(teeth) / 2 + _mismatch(teeth) * pitch / centre_distance


def centre_distance(teeth: tuple[int, int], pitch: float, links: int) -> float:
    """The distance between the sprockets' centres at which a chain of this many links is taut.

    Shigley, equations 17-35 and 17-36. It is `chain_length` solved for the distance, and has the same range.
    """
    spans = links - sum(teeth) / 2
    return pitch / 4 * (spans + math.sqrt(spans**2 - 8 * _mismatch(teeth)))


def chain_tension(torque: float, pitch_diameter: float) -> float:
    """The tension in the chain's taut run, with none in the slack one.

    Statics: the sprocket's torque over its pitch radius. The chain's own centrifugal tension is left out.
    """
    return 2000 * torque / pitch_diameter


def tooth_pressure(tension: float, roller_diameter: float, thickness: float) -> float:
    """The nominal pressure on a sprocket's tooth, which is not the peak of the roller's contact.

    It is this project's own measure: the whole tension on the projected seat of one roller.
    """
    return tension / (roller_diameter * thickness)


def _mismatch(teeth: tuple[int, int]) -> float:
    return ((teeth[1] - teeth[0]) / (2 * math.pi)) ** 2


@record
class Stance:
    """Where the centre of gravity of machine and rider is, in mm from the front axle and above the road."""

    wheelbase: float
    behind_front: float
    height: float

    @property
    def lifting_deceleration(self) -> float:
        """The deceleration in m/s2 at which the rear wheel leaves the road, if the front tyre holds.

        Moments about the front tyre's contact: m a * height = m g * behind_front.
        """
        return GRAVITY * self.behind_front / self.height

    def locking_deceleration(self, grip: float) -> float:
        """The deceleration in m/s2 at which the front tyre, of friction `grip`, slides under its brake alone.

        Statics: m a = grip * load, where the load is m (g (wheelbase - behind_front) + a * height) / wheelbase. It
        holds up to `lifting_deceleration`, and is infinite where braking adds grip faster than it uses it.
        """
        unloading = self.wheelbase - grip * self.height
        return GRAVITY * grip * (self.wheelbase - self.behind_front) / unloading if unloading > 0 else math.inf


def weight_on(mass: float, behind_front: float, support: float) -> float:
    """The weight in N on a second support, which is `support` behind the front axle, with the machine at rest.

    Moments about the front axle: the whole weight acts at the centre of gravity, at the lever `behind_front`.
    """
    return mass / 1000 * GRAVITY * behind_front / support


def brake_torque(pad_force: float, discs: int, disc_radius: float) -> float:
    """The torque of a wheel's disc brakes, where `pad_force` is the friction on one face.

    Statics: each disc has two faces, and the friction on each acts at `disc_radius`.
    """
    return 2 * discs * pad_force * disc_radius / 1000


def braking_deceleration(torque: float, tyre_diameter: float, mass: float) -> float:
    """The deceleration in m/s2 that a brake's `torque` gives, if the tyre holds.

    Newton's law: the torque over the tyre's radius, over the mass. The wheels' own inertia is left out.
    """
    return 2000 * torque / tyre_diameter / (mass / 1000)


def bending_stress(moment: float, height: float, second_moment: float) -> float:
    """The elastic bending stress at the top of a section that is symmetric about its neutral axis.

    Shigley, equation 3-24: M c / I, where c is half the height and `second_moment` is in mm4.
    """
    return 1000 * moment * height / 2 / second_moment


def wall_buckling_stress(
    height: float, width: float, wall: float, elastic_modulus: float, poisson_ratio: float
) -> float:
    """The bending stress at which a wall of a thin box buckles elastically. It holds only below yield.

    Each wall is a long plate with hinged edges, which buckles at k pi^2 E / (12 (1 - v^2)) (wall / breadth)^2. The top
    has k = 4, in compression, and a side has k = 23.9, in bending: EN 1993-1-5, "Plated structural elements", table
    4.1.
    """
    plate = math.pi**2 * elastic_modulus / (12 * (1 - poisson_ratio**2)) * wall**2
    return plate * min(4 / (width - wall) ** 2, 23.9 / (height - wall) ** 2)


def stopping_distance(speed: float, deceleration: float) -> float:
    """The distance to stop in m, from km/h and m/s2, with no time to react and no drag.

    At a steady deceleration a, the kinetic energy is spent in v^2 / (2 a).
    """
    return (speed / 3.6) ** 2 / (2 * deceleration)


def lever_force(hand_force: float, hand_distance: float, piston_distance: float) -> float:
    """The force that a lever puts on its piston, without friction.

    Moments about the pivot, from which both distances are taken square to their forces.
    """
    return hand_force * hand_distance / piston_distance


def clamp_force(piston_force: float, master_area: float, caliper_area: float) -> float:
    """The force with which the caliper presses one pad, without friction in its seals.

    Pascal's law: master cylinder and caliper have the same pressure. Both areas are in mm2.
    """
    return piston_force * caliper_area / master_area


def road_speed(wheel_speed: float, tyre_diameter: float) -> float:
    """The road speed in km/h, from the wheel's speed in rpm. With no slip, a turn covers the tyre's circumference."""
    return wheel_speed * math.pi * tyre_diameter * _MINUTES_IN_AN_HOUR / _MILLIMETRES_IN_A_KILOMETRE


def drive_force(wheel_torque: float, tyre_diameter: float) -> float:
    """The tyre's push on the road, if it holds. Statics: the wheel's torque over the tyre's radius."""
    return 2000 * wheel_torque / tyre_diameter


def chain_links(teeth: tuple[int, int], pitch: float, centre_distance: float) -> int:
    """The fewest links that reach, which is `chain_length` rounded up.

    The count is even, since an odd one would need a cranked link.
    """
    return 2 * math.ceil(chain_length(teeth, pitch, centre_distance) / 2 - 1e-9)


def swingarm_moment(axle_load: float, length: float, shock_position: float, station: float) -> float:
    """The bending moment at `station`, in an arm that is pinned at 0 and at its shock, and loaded at `length`.

    Statics: behind the shock it is the load times the distance to the axle, and ahead it falls evenly to nothing at the
    pivot. It holds for a load square to the arm, with the shock and the station between pivot and axle.
    """
    return axle_load * (length - max(station, shock_position)) * min(1, station / shock_position) / 1000
