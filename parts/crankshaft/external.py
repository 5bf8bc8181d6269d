"""External balance: the weights that the damper and the flywheel carry for the crank."""

import cmath
import math

from ...analysis.balance import Unbalance
from ...core.drafts import Draft
from ...core.records import record
from ..engine.balance import Balance
from .counterweights.rotor import Pull
from .layout.model import CrankLayout, End


@record
class ExternalWeight:
    """`unbalance` is in g*mm, `angle` in degrees from the first pin, and `plane` is its X."""

    end: End
    unbalance: float
    angle: float
    plane: float


def _most_helpful_angle(layout: CrankLayout, end: End) -> float:
    """Opposite what the bob weights put on that end; or, where they cancel one another, opposite the nearest pin."""
    pull = layout.bob_unbalance(1).in_planes(*(one.hub_plane for one in layout.ends))[end.side > 0]
    if layout.throws_cancel or abs(pull) < 1e-6:
        pull = layout.pins[0 if end.side < 0 else -1].centre
    return round(math.degrees(cmath.phase(-pull / layout.from_first_pin(0))), 1) % 360


def external_weights(balance: Balance | None, layout: CrankLayout) -> list[ExternalWeight]:
    weights = []
    for end in layout.ends if balance else ():
        size, angle, plane = (getattr(balance, f"{end.name}_external{key}") for key in ("", "_angle", "_plane"))
        if size:
            angle = _most_helpful_angle(layout, end) if angle is None else angle
            weights.append(ExternalWeight(end, size, angle, round(end.hub_plane, 6) if plane is None else plane))
    return weights


def external_pulls(balance: Balance | None, layout: CrankLayout) -> list[Pull]:
    return [(one.plane, one.unbalance * layout.from_first_pin(one.angle)) for one in external_weights(balance, layout)]


def external_unbalance(balance: Balance | None, layout: CrankLayout) -> Unbalance:
    return sum((Unbalance(pull, x * pull) for x, pull in external_pulls(balance, layout)), Unbalance())


def complete_external(draft: Draft[Balance], layout: CrankLayout) -> None:
    for weight in external_weights(draft.table, layout):
        key, end = f"{weight.end.name}_external", weight.end
        draft.fill(f"{key}_angle", weight.angle)
        low, high = sorted((end.start, end.tip + end.side * layout.length))
        draft.size(f"{key}_plane", weight.plane, low, high, f"to lie beyond the {end.name} main", exact=True)
