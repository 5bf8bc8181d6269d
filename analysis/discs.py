"""Discs and rings that spin about their own axis. In mm, g, MPa, g/cm3 and rpm.

The stresses are the elastic ones of a thin disc in plane stress, so they hold while nothing has yielded and the
thickness is small beside the diameter. Shigley asks for an outside radius of at least ten thicknesses.

Shigley is Budynas and Nisbett, "Shigley's Mechanical Engineering Design", 10th edition. It was checked against public
programs that quote it, not against the book.
"""

import math
from collections.abc import Sequence

import numpy as np

from ..core.records import record
from .kinematics import angular_speed

_TONNES_PER_CUBIC_MILLIMETRE = 1e-9
"""The density of one g/cm3. With masses in tonnes and lengths in mm, a stress comes out in MPa."""


@record
class Ring:
    """One of the concentric rings of even thickness that a stepped disc is made of."""

    inside_diameter: float
    outside_diameter: float
    thickness: float


def disc_inertia(mass: float, diameter: float) -> float:
    """The moment of inertia in g*mm2 of a plain, solid disc about its axis.

    By definition it is the integral of r^2 dm, which for an even thickness is m D^2 / 8.
    """
    return mass * diameter**2 / 8


def spin_stress(
    speed: float, inside_diameter: float, outside_diameter: float, density: float, poisson_ratio: float
) -> float:
    """The hoop stress at the bore of a free ring of even thickness, which is the greatest stress in it.

    Shigley, equation 3-55, at the inside radius. An inside diameter of 0 is a pinhole: a solid disc has half as much.
    """
    squares = (3 + poisson_ratio) * outside_diameter**2 + (1 - poisson_ratio) * inside_diameter**2
    return density * _TONNES_PER_CUBIC_MILLIMETRE * angular_speed(speed) ** 2 * squares / 16


def stepped_disc_stress(speed: float, rings: Sequence[Ring], density: float, poisson_ratio: float) -> float:
    """The greatest hoop or radial stress in a disc of `rings`, which are listed from the bore outwards.

    In each ring the radial stress is A - B / r^2 - (3 + v) / 8 * rho * w^2 * r^2, and the hoop stress is A + B / r^2 -
    (1 + 3 v) / 8 * rho * w^2 * r^2. That is Shigley, equation 3-55, with its two constants left open. The bore, which
    must be above 0, and the rim are free. Where two rings meet, the radial force and the hoop strain carry across. The
    notch at a step, and any bending by a rim that is off centre, are left out.
    """
    spin = density * _TONNES_PER_CUBIC_MILLIMETRE * angular_speed(speed) ** 2
    radial_share, hoop_share = (3 + poisson_ratio) / 8 * spin, (1 + 3 * poisson_ratio) / 8 * spin

    def outwards(hoop_at_bore: float) -> tuple[float, float]:
        """The radial stress that is left at the rim, and the greatest stress on the way there."""
        radial, hoop, thickness, greatest = 0.0, hoop_at_bore, rings[0].thickness, 0.0
        for ring in rings:
            stepped = radial * thickness / ring.thickness
            radial, hoop, thickness = stepped, hoop + poisson_ratio * (stepped - radial), ring.thickness
            squares = np.linspace(ring.inside_diameter / 2, ring.outside_diameter / 2, 200) ** 2
            even = (hoop + radial + (hoop_share + radial_share) * squares[0]) / 2
            fading = (hoop - radial + (hoop_share - radial_share) * squares[0]) / 2 * squares[0] / squares
            radials, hoops = even - fading - radial_share * squares, even + fading - hoop_share * squares
            radial, hoop, greatest = radials[-1], hoops[-1], max(greatest, radials.max(), hoops.max())
        return float(radial), float(greatest)

    # The stress at the rim is linear in that at the bore, so two trials find the one that leaves the rim free.
    without, with_one = outwards(0)[0], outwards(1)[0]
    return outwards(without / (without - with_one))[1]


def burst_speed(speed: float, stress: float, tensile_strength: float) -> float:
    """The speed at which a disc that has `stress` at `speed` reaches its tensile strength.

    It follows from Shigley, equation 3-55, in which every stress grows as the square of the speed. A brittle disc
    bursts there. A ductile one yields, spreads its load, and bursts somewhat later.
    """
    return speed * math.sqrt(tensile_strength / stress)
