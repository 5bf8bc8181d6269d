"""The nominal stress in a web that joins two crankpins directly. In mm, N, N*m and MPa.

The web is a straight beam of rectangular section from one pin to the other, and has no notches. No published rule
covers such a web, so this is the project's own use of plain beam formulas.

Shigley is Budynas and Nisbett, "Shigley's Mechanical Engineering Design", 10th edition.
"""

from typing import Any

import numpy as np

from .shafts import NEWTON_METRE, von_mises_stress


def rectangle_torsion_stress(torque: Any, one_side: float, other_side: float) -> Any:
    """The greatest shear in a twisted bar of rectangular section: T (3 + 1.8 c / b) / (b c^2), with b the longer side.

    Shigley, equation 3-40; the number is unconfirmed. It is up to 4.1 % under Saint-Venant's exact series.
    """
    short, long = sorted((one_side, other_side))
    return NEWTON_METRE * torque * (3 + 1.8 * short / long) / (long * short**2)


def flying_web_stress(*, width: float, thickness: float, along: complex, force: Any, moment: Any, torque: Any) -> Any:
    """The von Mises stress half-way between the pins, where `along` is the unit vector y + iz from one to the other.

    `force` and `moment` are those of `crank_beam.section_loads`, and `torque` is about the point half-way. The part of
    the moment in the plane of both pins bends the web across its thickness, and the rest twists it. The torque bends it
    across its width. The stresses of a corner and of a side's middle are added as if they met, which errs on the safe
    side.
    """
    force, moment, area = force / along, moment / along, width * thickness
    bending = 6 * NEWTON_METRE * (np.abs(np.real(moment)) / thickness + np.abs(torque) / width) / area
    torsion = rectangle_torsion_stress(np.abs(np.imag(moment)), width, thickness)
    return von_mises_stress(bending + np.abs(np.real(force)) / area, torsion)
