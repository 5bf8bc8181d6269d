"""The flywheel's inertia, its own unbalance, and the speed at which it bursts."""

import math

from ...analysis.discs import burst_speed, stepped_disc_stress
from ...analysis.properties import inertia_about_x
from ...core import units
from ...core.findings import Findings, lacking
from ...core.rules import Rule
from ...core.text import Quantity, at_most, say, stress
from ...core.verdicts import Verdict
from ...workshop.workshop import Workshop
from ..engine.dimensions import Engine
from ..engine.vibration import RearInertia
from .dimensions import Flywheel

BURST = Rule(
    "flywheel.burst",
    "The greatest elastic stress in a spinning disc with a rim, against tensile strength; the notches of the bolt "
    "holes, heat from the clutch and fatigue are left out",
    formula="√(tensile strength / the greatest stress at top speed) ≥ safety factor; in a plain disc that stress is "
    "density × ω² × ((3 + ν) D² + (1 − ν) d²) / 16",
    inputs="flywheel.burst_speed flywheel.speed flywheel.stress flywheel.outside_diameter flywheel.register_diameter "
    "flywheel.thickness flywheel.rim_* flywheel.material flywheel.safety_factor",
    sized_from=("flywheel",),
)
BALANCE = Rule(
    "flywheel.balance",
    "The centre of gravity of the flywheel's solid, against its axis",
    formula="mass × the distance of the centre of gravity from the axis; that distance ≤ 0.001 mm",
    inputs="flywheel.mass flywheel.cog",
)
_ON_THE_AXIS = 0.001
"""In mm. This tells a symmetric solid from one that is not; it is no balance grade."""
_DUCTILE = ("steel", "aluminium", "titanium")
_ANY_SPEED = 1000.0
"""In rpm. Stress grows as the square of the speed, so any speed gives the same burst speed."""


def rear_inertia(shop: Workshop, flywheel: Flywheel) -> RearInertia:
    inertia = inertia_about_x(shop.properties("flywheel")) + flywheel.clutch_inertia
    if flywheel.given("clutch_inertia"):
        return RearInertia(inertia, "The inertia at the driving end is the flywheel's, with flywheel.clutch_inertia.")
    return RearInertia(
        inertia, "The inertia at the driving end is the flywheel's alone: give flywheel.clutch_inertia too."
    )


def report_inertia(shop: Workshop, _flywheel: Flywheel, findings: Findings) -> None:
    findings.value("flywheel.axis_inertia", inertia_about_x(shop.properties("flywheel")), units.INERTIA)


def check_balance(shop: Workshop, _flywheel: Flywheel, findings: Findings) -> None:
    """A generated flywheel that is symmetric needs no verdict."""
    properties = shop.properties("flywheel")
    offset = math.hypot(*properties.cog[1:])
    unbalance, limit = properties.mass * offset, properties.mass * _ON_THE_AXIS
    if offset > _ON_THE_AXIS:
        words = (
            "It is out of balance by {}, which the crank's balance and the bearings' loads leave out. "
            "Space its holes evenly, or balance it with the crank."
        )
        message = say(words, Quantity(unbalance, units.UNBALANCE, digits=4))
        findings.check(BALANCE, "warn", message, unbalance, limit, units.UNBALANCE)
    elif shop.is_changed("flywheel"):
        findings.check(BALANCE, "pass", "Its centre of gravity is on its axis.", unbalance, limit, units.UNBALANCE)


def check_burst(shop: Workshop, flywheel: Flywheel, engine: Engine | None, findings: Findings) -> None:
    metal, speed = shop.parts["flywheel"].material, max(flywheel.max_speed or 0, (engine and engine.max_speed) or 0)
    missing = lacking({"engine.max_speed" if engine else "flywheel.max_speed": speed})
    findings.skipped(BURST, missing + metal.lacks("poisson_ratio", "tensile_strength"))
    if metal.poisson_ratio is None:
        return
    found = stepped_disc_stress(speed or _ANY_SPEED, flywheel.rings, metal.density, metal.poisson_ratio)
    if speed:
        findings.value("flywheel.speed", speed, units.SPEED)
        findings.value("flywheel.stress", found, units.STRESS)
    if metal.tensile_strength is None:
        return
    bursting = burst_speed(speed or _ANY_SPEED, found, metal.tensile_strength)
    findings.value("flywheel.burst_speed", bursting, units.SPEED)
    if not speed:
        return
    doubts = []
    if metal.family not in _DUCTILE:
        doubts.append(f"If {metal.name} is brittle, a crack from a bolt hole can burst it sooner: use a steel.")
    if metal.yield_strength and found > metal.yield_strength:
        doubts.append("At that speed it already yields, and the register works loose.")
    facts = say(
        "{} at {}, and it bursts at {}",
        stress(found),
        Quantity(speed, units.SPEED),
        at_most(round(bursting), units.SPEED),
    )
    remedy = "Reduce flywheel.outside_diameter or its rim, thicken the disc, or use a stronger flywheel.material."
    verdict = Verdict(BURST, remedy, doubts, metal.quoted("tensile_strength"))
    verdict.margin(findings, facts, bursting / speed, flywheel.safety_factor)
