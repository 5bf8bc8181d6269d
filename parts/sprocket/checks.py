"""The loads on a sprocket's teeth and on its chain."""

from collections.abc import Mapping

from ...analysis import vehicle
from ...core import units
from ...core.findings import Findings
from ...core.materials import Material
from ...core.records import record
from ...core.rules import Rule
from ...core.text import force, say, stress
from ...core.verdicts import Verdict
from ...workshop.workshop import Workshop
from .dimensions import Sprocket

TOOTH_LOAD = Rule(
    "sprocket_*.tooth_load",
    "The whole tension on one roller's projected seat, against yield; wear is left out",
    formula="yield / (tension / (roller diameter × thickness)) ≥ safety factor",
    inputs="sprocket_{name}.tooth_pressure sprocket_{name}.chain_tension sprocket_{name}.roller_diameter "
    "sprockets.{name}.thickness sprocket_{name}.yield_strength sprockets.{name}.material "
    "sprockets.{name}.safety_factor",
    sized_from=("sprocket_{name}",),
)
CHAIN_TENSION = Rule(
    "sprocket_*.chain_tension",
    "Torque over the pitch radius, against the breaking load; shock and speed are left out",
    formula="breaking load / (2 T / pitch diameter) ≥ safety factor; it warns under 6",
    inputs="{id} sprocket_{name}.torque sprocket_{name}.pitch_diameter sprockets.{name}.chain_strength "
    "sprockets.{name}.safety_factor",
)


@record
class SprocketTorques:
    """The most that each sprocket carries, in N*m by its NAME. `assemblies/drive` works them out."""

    by_name: Mapping[str, float | None]


def check_sprockets(
    shop: Workshop, sprockets: Mapping[str, Sprocket], torques: SprocketTorques, findings: Findings
) -> None:
    for name, sprocket in sprockets.items():
        part, form = f"sprocket_{name}", sprocket.form
        findings.value(f"{part}.pitch_diameter", form.pitch_diameter, units.LENGTH)
        findings.value(f"{part}.root_diameter", form.root_diameter, units.LENGTH)
        findings.value(f"{part}.outside_diameter", sprocket.outside_diameter, units.LENGTH)
        tension = None
        if torque := torques.by_name[name]:
            tension = vehicle.chain_tension(torque, form.pitch_diameter)
            findings.value(f"{part}.torque", torque, units.TORQUE)
            findings.value(f"{part}.chain_tension", tension, units.FORCE)
        _check_teeth(name, sprocket, shop.parts[part].material, tension, findings)
        _check_chain(name, sprocket, tension, findings)


def _tooth_count_doubts(name: str, sprocket: Sprocket) -> list[str]:
    if sprocket.teeth >= vehicle.FEWEST_SMOOTH_TEETH:
        return []
    least = vehicle.FEWEST_SMOOTH_TEETH
    return [f"So few teeth jerk the chain, which is left out: raise sprockets.{name}.teeth to {least} or more."]


def _check_teeth(name: str, sprocket: Sprocket, material: Material, tension: float | None, findings: Findings) -> None:
    part, table = f"sprocket_{name}", f"sprockets.{name}"
    no_torque = [] if tension else [f"{table}.torque"]
    findings.skipped(TOOTH_LOAD.of(name), no_torque + material.lacks("yield_strength"))
    if not tension:
        return
    pressure = vehicle.tooth_pressure(tension, sprocket.form.chain.roller, sprocket.thickness)
    findings.value(f"{part}.roller_diameter", sprocket.form.chain.roller, units.LENGTH)
    findings.value(f"{part}.tooth_pressure", pressure, units.STRESS)
    if material.yield_strength:
        findings.value(f"{part}.yield_strength", material.yield_strength, units.STRESS)
        remedy = f"Use a stronger {table}.material, or a larger {table}.chain."
        doubts, strength = _tooth_count_doubts(name, sprocket), material.quoted("yield_strength")
        facts, factor = say("{} on a tooth", stress(pressure)), material.yield_strength / pressure
        verdict = Verdict(TOOTH_LOAD.of(name), remedy, doubts, strength)
        verdict.margin(findings, facts, factor, sprocket.safety_factor)


def _check_chain(name: str, sprocket: Sprocket, tension: float | None, findings: Findings) -> None:
    rule, table, breaking_load = CHAIN_TENSION.of(name), f"sprockets.{name}", sprocket.chain_strength
    if not (tension and breaking_load):
        needs = {"torque": tension, "chain_strength": breaking_load}
        findings.skipped(rule, [f"{table}.{key}" for key, value in needs.items() if not value])
        return
    factor, doubts = breaking_load / tension, _tooth_count_doubts(name, sprocket)
    remedy = f"Use a chain with a higher {table}.chain_strength, or raise {table}.teeth."
    if sprocket.safety_factor <= factor < vehicle.LASTING_CHAIN_FACTOR:
        doubts.append(f"Under a factor of {vehicle.LASTING_CHAIN_FACTOR}, a chain tires if the load lasts. {remedy}")
    source = f"{table}.chain_strength" if sprocket.given("chain_strength") else f"ISO 606's least for {sprocket.chain}"
    verdict = Verdict(rule, remedy, doubts, say("The breaking load is {}: {}.", force(breaking_load), source))
    verdict.margin(findings, say("{} in the chain", force(tension)), factor, sprocket.safety_factor)
