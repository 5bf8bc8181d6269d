"""The crank's fatigue at its fillets and oil holes."""

from collections.abc import Iterator, Sequence

import numpy as np

from ...analysis import crank_fatigue
from ...analysis.crank_beam import MainLoads
from ...analysis.crank_stresses import Beam, amplitude, local_stresses
from ...analysis.kinematics import Numbers
from ...core import units
from ...core.findings import Findings
from ...core.materials import Material
from ...core.records import record
from ...core.rules import Rule
from ...core.text import Quantity, Text, listing, safety, say, stress
from ...core.verdicts import Verdict
from ...workshop.workshop import Workshop
from ..engine.cycle import Duty
from ..engine.dimensions import Engine
from ..engine.loads import Loads
from ..engine.vibration import Vibration
from .beams import Beams, mouth_sides
from .dimensions import Crankshaft
from .layout.model import CrankLayout, Web
from .spans import WebLoads

FATIGUE = Rule(
    "crankshaft.fatigue",
    "After IACS UR M53 with terms from finite elements, and a rigid shaft's torque: no vibration, so no compliance",
    formula="fatigue strength / stress amplitude ≥ 1.15, at each fillet and drilling",
    inputs="crankshaft.material engine.peak_pressure engine.max_speed",
    sized_from=("crankshaft",),
)
FATIGUE_BY_PLACE = {
    "pin_fillet": Rule(
        "crankshaft.fatigue.pin_fillet",
        FATIGUE.method,
        formula="strength / √((√(σR² + σT²) + 10)² + 3τ²) ≥ 1.15. σR = radial reaction × the greater of bending × "
        "lever / Zweb and bending × correction × lever / Zweb + shear / Aweb; σT = tangential × tangential "
        "reaction × lever to the pin / Zpin; τ = torsion × correction × torque / 2Zpin",
        inputs="{id}.* crankshaft.concentration.pin_* crankshaft.lever.to_web crankshaft.lever.to_pin "
        "crankshaft.web.* crankshaft.pin_diameter crankshaft.pin_bore crankshaft.fillet_radius "
        "crankshaft.material",
        sized_from=("crankshaft",),
    ),
    "main_fillet": Rule(
        "crankshaft.fatigue.main_fillet",
        FATIGUE.method,
        formula="strength / √((√(σR² + σT²) + 10)² + 3τ²) ≥ 1.15. σR = radial reaction × (bending × lever / Zweb + "
        "shear / Aweb); σT = tangential × tangential reaction × stroke/2 / Zmain; neither is under step × "
        "reaction × main end / Zmain; τ = torsion × correction × torque / 2Zmain",
        inputs="{id}.* crankshaft.concentration.main_* crankshaft.lever.to_web crankshaft.lever.main_end "
        "crankshaft.web.* crankshaft.main_diameter engine.stroke crankshaft.fillet_radius crankshaft.material",
        sized_from=("crankshaft",),
    ),
    "oil_hole": Rule(
        "crankshaft.fatigue.oil_hole",
        FATIGUE.method,
        formula="strength / the greatest of three principal stresses ≥ 1.15. At the mouth, (σ + √(4σ² + 9τ²)) / 3, "
        "with σ = bending × the pin's bending there and τ = torsion × torque / 2Zpin; a radial mouth adds 4.2 "
        "mean shears q to σ, and 4q to τ between two rods. Inside a radial outlet, 8.4 × (the shear of "
        "torsion at the feed + 0.3q, or q with two rods); at a slanted lip, the rod's pressure with the "
        "torsion. Under the fillet, 0.62 × the fillet's stress",
        inputs="{id}.* crankshaft.concentration.hole_* crankshaft.lever.to_rod crankshaft.oil_* "
        "crankshaft.pin_diameter crankshaft.pin_bore crankshaft.fatigue.pin_fillet.stress crankshaft.material",
        sized_from=("crankshaft",),
    ),
    "oil_inlet": Rule(
        "crankshaft.fatigue.oil_inlet",
        FATIGUE.method,
        formula="strength / (torsion × torque / 2Zmain) ≥ 1.15",
        inputs="{id}.stress {id}.strength {id}.torque crankshaft.concentration.inlet_torsion "
        "crankshaft.main_diameter crankshaft.material",
        sized_from=("crankshaft",),
    ),
}
FLYING_WEB = Rule(
    "crankshaft.fatigue.flying_web",
    "No handbook covers the fillets beside a web between two pins; `stress` solves them by finite elements",
    formula="fatigue strength / stress amplitude ≥ 1.15",
    inputs="crankshaft.layout crankshaft.flying_web_stress",
)
"""It is only ever skipped."""
_WITH_VIBRATION = (
    "After IACS UR M53 with terms from finite elements, and the vibratory torque at every speed; "
    "surface treatment is left out"
)
_FORGED = 1.05
_LIKELY_MAGNIFICATION = 2
"""Of a rigid shaft's torque. A verdict that this would overturn is worth little without the vibration."""
_STRONGER = "or use a stronger steel."
_REMEDIES = {
    "pin_fillet": f"Raise crankshaft.fillet_radius, pin_diameter or web_tip_thickness, {_STRONGER}",
    "main_fillet": f"Raise crankshaft.fillet_radius, web_thickness or main_diameter, {_STRONGER}",
    "oil_hole": f"Raise crankshaft.pin_diameter, {_STRONGER}",
    "oil_inlet": f"Raise crankshaft.main_diameter, {_STRONGER}",
}


def why_no_fatigue(metal: Material) -> str:
    """What to say where the method cannot be used on this metal."""
    if metal.family != "steel":
        return "Not checked: the method needs a steel crankshaft.material."
    return "".join(f"Not checked: give {key}." for key in metal.lacks("tensile_strength"))


def fatigue_strengths(shop: Workshop, web: Web) -> dict[str, float]:
    """Of each place that the crank has beside this web, which stands next to a main."""
    layout, tensile = shop.get(CrankLayout), shop.parts["crankshaft"].material.tensile_strength or 0
    grain, main = _FORGED if shop.get(Loads).drop_forged else 1, layout.mains[web.main or 0].diameter
    strengths = {}
    if not layout.is_built_up:
        strengths["pin_fillet"] = grain * crank_fatigue.fatigue_strength(
            tensile, layout.pin_diameter, layout.fillet_radius
        )
    if not layout.is_pressed_on_its_main(web):
        strengths["main_fillet"] = grain * crank_fatigue.fatigue_strength(tensile, main, layout.fillet_radius)
    if hole := layout.oil:
        strengths["oil_hole"] = crank_fatigue.fatigue_strength(tensile, layout.pin_diameter, hole.diameter / 2)
        strengths["oil_inlet"] = crank_fatigue.fatigue_strength(tensile, main, hole.feed_diameter / 2)
    return strengths


def _doubts(beam: Beam, place: str) -> Iterator[Text]:
    for what, ratio in beam.outside_its_range().items():
        yield say("The {} is {} pin diameters, outside the method's range.", what, Quantity(ratio, digits=3))
    mouth = {"oil_hole": beam.outlet, "oil_inlet": beam.inlet}.get(place)
    for what, size in mouth.outside_its_range().items() if mouth else ():
        shown = Quantity(size, units.ANGLE, digits=3) if what == "lean" else say("{} radii", Quantity(size, digits=3))
        yield say("The drilling's {} is {}, outside the range of its factors.", what, shown)


def _remedy(crank: Crankshaft, place: str) -> str:
    if place != "oil_hole":
        return _REMEDIES[place]
    if crank.oil_outlet == "slanted":
        without_offset = " without an oil_hole_offset" if crank.given("oil_hole_offset") else ""
        radial = f'crankshaft.oil_outlet = "radial"{without_offset}'
        return f"A slanted mouth is the weakest: try {radial}. {_REMEDIES[place]}"
    return f"Reduce crankshaft.pin_bore. {_REMEDIES[place]}" if crank.pin_bore else _REMEDIES[place]


def _stresses(shop: Workshop, beam: Beam, loads: MainLoads, magnification: float = 1) -> dict[str, Numbers]:
    """By place and case, with every torque magnified."""
    sides = mouth_sides(shop.get(Engine), shop.get(CrankLayout))
    torques = (magnification * torque for torque in (loads.torque, loads.other_torque, loads.pin_torque))
    return local_stresses(
        beam, MainLoads(loads.reaction, *torques), amplitude, sides, crank_fatigue.MISALIGNMENT_STRESS
    )


@record
class _Spot:
    """One place beside one web, in its worst case. `if_it_vibrates` is the stress that likely vibration would give."""

    loading: WebLoads
    case: int
    stress: float
    if_it_vibrates: float
    strength: float


def _spots(shop: Workshop, beams: Beams, loadings: Sequence[WebLoads], duty: Duty) -> dict[str, list[_Spot]]:
    spots: dict[str, list[_Spot]] = {place: [] for place in FATIGUE_BY_PLACE}
    for one in loadings:
        found = _stresses(shop, beams.by_web[one.web.index], one.loads)
        doubled = (
            found if duty.vibrates else _stresses(shop, beams.by_web[one.web.index], one.loads, _LIKELY_MAGNIFICATION)
        )
        for place, strength in fatigue_strengths(shop, one.web).items():
            peaks = float(found[place].max()), float(doubled[place].max())
            spots[place].append(_Spot(one, int(found[place].argmax()), *peaks, strength))
    return {place: own for place, own in spots.items() if own}


_FACTORS = {"pin_fillet": "pin_", "main_fillet": "main_", "oil_hole": "hole_", "oil_inlet": "inlet_"}
"""How the names of each place's stress concentration factors begin."""


def check_fatigue(shop: Workshop, beams: Beams, loadings: Sequence[WebLoads], duty: Duty, findings: Findings) -> Web:
    """It gives the web whose fillet decides, or the first where none can be checked."""
    layout, metal = shop.get(CrankLayout), shop.parts["crankshaft"].material
    method = _WITH_VIBRATION if duty.vibrates else FATIGUE.method
    if reason := why_no_fatigue(metal):
        findings.check(FATIGUE.by(method), "skipped", reason)
        return layout.webs[0]
    if layout.is_built_up:
        message = "Not checked: a pressed pin has no fillet, and the method does not cover fretting at its joint."
        findings.check(FATIGUE_BY_PLACE["pin_fillet"].by(method), "skipped", message)
    spots = _spots(shop, beams, loadings, duty)
    worst = {place: max(own, key=lambda spot: spot.stress / spot.strength) for place, own in spots.items()}
    deciding = next(iter(worst.values())).loading.web
    factors = dict(beams.by_web[deciding.index].factors)
    for place, spot in worst.items():
        own = beams.by_web[spot.loading.web.index]
        factors |= {name: factor for name, factor in own.factors.items() if name.startswith(_FACTORS[place])}
        doubts = [doubt for one in spots[place] for doubt in _doubts(beams.by_web[one.loading.web.index], place)]
        least_if_it_vibrates = min(one.strength / one.if_it_vibrates for one in spots[place])
        if least_if_it_vibrates < crank_fatigue.LEAST_FACTOR <= spot.strength / spot.stress:
            doubts.append(say("Twice this torque would fail it, and vibration can give that: {}.", _to_settle_it(shop)))
        rule, remedy = FATIGUE_BY_PLACE[place].by(method), _remedy(shop.get(Crankshaft), place)
        _record(Verdict(rule, remedy, doubts, metal.quoted("tensile_strength")), spot, duty, findings)
    for name, factor in factors.items():
        findings.value(f"crankshaft.concentration.{name}", factor)
    if flying := [web.index + 1 for web in layout.webs if web.form.is_flying]:
        words = (
            "Not checked: the method does not cover the fillets beside {} {}, between two pins. Run `crankshop stress`."
        )
        findings.check(FLYING_WEB, "skipped", say(words, "webs" if flying[1:] else "web", listing(flying)))
    return deciding


def _to_settle_it(shop: Workshop) -> str:
    table = shop.find(Vibration)
    return "give vibration.damper_inertia" if table and table.has_unknown_damper else "add [vibration]"


def _record(verdict: Verdict, spot: _Spot, duty: Duty, findings: Findings) -> None:
    name, (web, loads), case, factor = verdict.rule.id, spot.loading, spot.case, spot.strength / spot.stress
    findings.value(f"{name}.web", web.index + 1)
    findings.value(f"{name}.stress", spot.stress, units.STRESS)
    findings.value(f"{name}.strength", spot.strength, units.STRESS)
    findings.value(f"{name}.radial_reaction", amplitude(np.imag(loads.reaction[case])), units.FORCE)
    findings.value(f"{name}.tangential_reaction", amplitude(np.real(loads.reaction[case])), units.FORCE)
    findings.value(
        f"{name}.torque", max(amplitude(loads.torque[case]), amplitude(loads.other_torque[case])), units.TORQUE
    )
    facts = say(
        "{} beside web {} at {}, against {}: a factor of {}, {} vibration.",
        stress(spot.stress),
        web.index + 1,
        duty.names[case],
        stress(spot.strength),
        safety(factor),
        "with" if duty.vibrates else "without",
    )
    verdict.record(findings, factor >= crank_fatigue.LEAST_FACTOR, facts, factor, crank_fatigue.LEAST_FACTOR)
