"""The load at which a straight, centrally loaded column of uniform section buckles.

Shigley is Budynas and Nisbett, "Shigley's Mechanical Engineering Design", 10th edition. It was checked against public
programs that quote it, not against the book.
"""

import math
from typing import Literal

from ..core.records import record


@record
class Buckling:
    """The critical load, the effective length over the radius of gyration, and the formula that applies there."""

    load: float
    slenderness: float
    formula: Literal["Johnson", "Euler"]


def column_buckling(
    *,
    area: float,
    second_moment: float,
    effective_length: float,
    elastic_modulus: float,
    yield_strength: float,
) -> Buckling:
    """The critical load of a column, in any consistent units: N from mm and MPa.

    `effective_length` is the length between pinned ends, or half of that between fixed ones. Euler's formula holds
    while the stress stays under half of yield, which is for a slenderness above pi * sqrt(2 E / yield). Johnson's
    parabola covers stockier columns, as nearly every rod is. Shigley, sections 4-12 (Euler) and 4-13 (Johnson); the
    equation numbers are unconfirmed.
    """
    if not all(value > 0 for value in (area, second_moment, effective_length, elastic_modulus, yield_strength)):
        raise ValueError("every argument of column_buckling must be positive")
    slenderness = effective_length / math.sqrt(second_moment / area)
    if slenderness >= math.pi * math.sqrt(2 * elastic_modulus / yield_strength):
        return Buckling(euler_load(elastic_modulus, second_moment, effective_length), slenderness, "Euler")
    stress = yield_strength - (yield_strength * slenderness / (2 * math.pi)) ** 2 / elastic_modulus
    return Buckling(area * stress, slenderness, "Johnson")


def euler_load(elastic_modulus: float, second_moment: float, effective_length: float) -> float:
    """The load at which a column buckles if it stays elastic, however stocky it is: pi^2 E I / L^2.

    Shigley, section 4-12. The units, and the range in which a real column reaches it, are as in `column_buckling`.
    """
    return math.pi**2 * elastic_modulus * second_moment / effective_length**2
