"""Unbalance in two planes against a grade of ISO 21940-11."""

import cmath
import math

from ...analysis.balance import BobCard, Unbalance, permitted_unbalance
from ...core import units
from ...core.findings import Findings, lacking
from ...core.rules import Rule
from ...core.text import Quantity, Text, say
from ...parts.crankshaft.counterweights.sizing import Demand
from ...parts.crankshaft.dimensions import Crankshaft
from ...parts.crankshaft.finished import FinishedCrank
from ...parts.crankshaft.layout.model import CrankLayout
from ...parts.engine.balance import Balance, wanted_bob_weight
from ...parts.engine.dimensions import Engine
from ...workshop.workshop import Workshop
from ..engine.masses import missing_masses

ALLOWED_UNBALANCE = 0.001
"""Of a bob weight's moment."""
GRADE = Rule(
    "balance.grade",
    "ISO 21940-11 for the crank's mass at top speed, half in each end web; the solid as designed, not as made",
    formula="unbalance in each end web ≤ mass × G / ω / 2",
    inputs="balance.plane_* crankshaft.mass balance.slugs.mass balance.grade engine.max_speed",
)


def unbalance_shown(value: float) -> Quantity:
    return Quantity(value, units.UNBALANCE, digits=3)


def permitted_in_a_plane(shop: Workshop) -> float | None:
    speed, grade = shop.get(Engine).max_speed, (shop.find(Balance) or Balance()).grade
    return permitted_unbalance(mass=shop.get(FinishedCrank).mass, grade=grade, speed=speed) / 2 if speed else None


def against_the_grade(shop: Workshop, front: float, rear: float) -> Text:
    facts = say("{} at the front and {} at the rear", unbalance_shown(front), unbalance_shown(rear))
    if (permitted := permitted_in_a_plane(shop)) is None:
        return facts
    grade = Quantity((shop.find(Balance) or Balance()).grade)
    return say("{}, where G {} permits {} in each", facts, grade, unbalance_shown(permitted))


def in_end_webs(shop: Workshop, whole: Unbalance) -> tuple[complex, complex]:
    webs = shop.get(CrankLayout).webs
    return whole.in_planes(webs[0].x, webs[-1].x)


def left_over(shop: Workshop) -> Unbalance | None:
    """The unbalance of the finished crank with the bob weights that are asked for, if those are known."""
    bob_weight = wanted_bob_weight(shop.find(Balance), shop.find(BobCard))
    return (
        None
        if bob_weight is None
        else shop.get(FinishedCrank).unbalance + shop.get(CrankLayout).bob_unbalance(bob_weight)
    )


def misses_its_demand(shop: Workshop) -> bool:
    """Whether the crank is out of balance even with the bob weight that it is made for."""
    layout, bob_weight = shop.get(CrankLayout), shop.get(Demand).bob_weight
    left = shop.get(FinishedCrank).unbalance + layout.bob_unbalance(bob_weight)
    return layout.share_of_a_bob(left, bob_weight) > ALLOWED_UNBALANCE


def meets_the_grade(shop: Workshop, whole: Unbalance) -> bool | None:
    permitted = permitted_in_a_plane(shop)
    return None if permitted is None else max(map(abs, in_end_webs(shop, whole))) <= permitted


def check_grade(shop: Workshop, engine: Engine, crank: Crankshaft, findings: Findings) -> None:
    permitted, left = permitted_in_a_plane(shop), left_over(shop)
    missing = lacking({"engine.max_speed": permitted}) + ([] if left else missing_masses(shop))
    if left:
        planes = in_end_webs(shop, left)
        sizes = [round(abs(plane), 2) for plane in planes]
        angles = [math.degrees(cmath.phase(plane)) - 90 - engine.throw_angles[0] for plane in planes]
        findings.value("balance.plane_unbalances", sizes, units.UNBALANCE)
        shown = [round(angle, 1) % 360 if size >= 1 else 0.0 for size, angle in zip(sizes, angles, strict=True)]
        findings.value("balance.plane_angles", shown, units.ANGLE)
        if permitted:
            findings.value("balance.permitted_unbalance", 2 * permitted, units.UNBALANCE)
            facts, meets = say("{}.", against_the_grade(shop, *sizes)), max(sizes) <= permitted
            remedy = (
                "Mend balance.counterweights"
                if crank.balanced_for is None or shop.is_changed("crankshaft") or misses_its_demand(shop)
                else "Rebalance it as balancer.correction says"
            )
            message = facts if meets else say("{} {}, or raise balance.grade.", facts, remedy)
            status = "pass" if meets else "fail"
            findings.check(GRADE, status, message, max(sizes), permitted, units.UNBALANCE)
    findings.skipped(GRADE, missing)
