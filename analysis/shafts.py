"""Nominal stresses in a round shaft, and the grip of a pressed one. In mm, N, N*m and MPa.

They hold for an elastic shaft with a concentric bore or none, away from any notch.

Shigley is Budynas and Nisbett, "Shigley's Mechanical Engineering Design", 10th edition. It was checked against public
programs that quote it, not against the book.
"""

import math
from typing import Any

from ..core.records import record

NEWTON_METRE = 1000
"""One N*m, in N*mm."""


def section_modulus(diameter: float, bore: float = 0) -> float:
    """The section modulus of a round shaft in bending, in mm3. In torsion it is twice this.

    Geometry: the second moment of area, pi (D^4 - d^4) / 64, over the outside radius.
    """
    return math.pi * (diameter**4 - bore**4) / (32 * diameter)


def bending_stress(moment: Any, diameter: float, bore: float = 0) -> Any:
    """The bending stress at the surface of a straight shaft: M c / I. Shigley, equation 3-24."""
    return NEWTON_METRE * moment / section_modulus(diameter, bore)


def torsion_stress(torque: Any, diameter: float, bore: float = 0) -> Any:
    """The shear at the surface of a shaft in torsion: T r / J. Shigley, equation 3-37."""
    return NEWTON_METRE * torque / (2 * section_modulus(diameter, bore))


def von_mises_stress(bending: Any, torsion: Any) -> Any:
    """The one stress in tension that yields as soon as a bending stress and a shear stress do together.

    Shigley, equation 5-15, with one normal stress. It holds for a ductile metal.
    """
    return (bending**2 + 3 * torsion**2) ** 0.5


def largest_shear(bending: Any, torsion: Any) -> Any:
    """The largest shear stress under a bending stress and a shear stress, which is the radius of Mohr's circle.

    Shigley, equation 3-14, with one normal stress.
    """
    return (bending**2 / 4 + torsion**2) ** 0.5


@record
class CrankpinStress:
    """A pin's state at mid-span: `moment` in N*m, `section_modulus` in mm3, stresses in MPa and `deflection` in mm."""

    moment: Any
    section_modulus: float
    von_mises: Any
    largest_shear: Any
    strain: Any
    deflection: Any


def crankpin_stress(
    *, force: Any, span: float, diameter: float, torque: Any, elastic_modulus: float, bore: float = 0
) -> CrankpinStress:
    """The stresses in a pin that is a simply supported beam with `force` at its middle. In mm, N, N*m and MPa.

    Shigley, table A-9, beam 5: the moment is F L / 4 and the deflection F L^3 / (48 E I). That leaves out shear, which
    adds to the deflection of a short pin. `strain` is the von Mises stress over E. Arrays of forces and torques give
    arrays.
    """
    if not (span > 0 and elastic_modulus > 0 and 0 <= bore < diameter):
        raise ValueError("span and elastic_modulus must be positive, and bore from 0 to under the diameter")
    moment, modulus = force * span / 4 / NEWTON_METRE, section_modulus(diameter, bore)
    bending, torsion = bending_stress(moment, diameter, bore), torsion_stress(torque, diameter, bore)
    shear, von_mises = largest_shear(bending, torsion), von_mises_stress(bending, torsion)
    deflection = force * span**3 / (48 * elastic_modulus * modulus * diameter / 2)
    return CrankpinStress(moment, modulus, von_mises, shear, von_mises / elastic_modulus, deflection)


def bearing_pressure(load: float, diameter: float, width: float) -> float:
    """The mean pressure in a plain bearing, which by definition is the load over the projected area.

    The peak pressure in its oil film is higher.
    """
    return load / (diameter * width)


def slip_torque(pressure: float, friction: float, diameter: float, length: float) -> float:
    """The torque at which a pressed pin slips in its hub, under an even `pressure` over `length`.

    Shigley, equation 7-49: the friction on the area pi d L, at the radius d / 2.
    """
    return friction * pressure * math.pi * diameter**2 * length / 2000


def press_fit(
    interference: float, diameter: float, bore: float, hub: float, elastic_modulus: float
) -> tuple[float, float]:
    """Lame's pressure between a pin and a hub of the same metal, and the greater von Mises stress of the two.

    `interference` is on the diameter, and `hub` is the hub's outside diameter. The pressure is Shigley, equation 7-39.
    The hoop stresses at the bores of hub and pin are equations 7-45 and 3-49. They hold until either part yields, and
    leave out the peak at the hub's ends.
    """
    outer, inner = (diameter / hub) ** 2, (bore / diameter) ** 2
    hoop = (1 + outer) / (1 - outer)
    pressure = elastic_modulus * interference / diameter / (hoop + (1 + inner) / (1 - inner))
    return pressure, pressure * max(math.sqrt(hoop**2 + hoop + 1), 2 / (1 - inner) if bore else 1)
