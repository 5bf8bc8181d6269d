"""The rod's end masses, its weakest section, and its stress and buckling under the gas load."""

from collections.abc import Sequence

from ...analysis.buckling import Buckling, column_buckling
from ...analysis.cylinder import gas_force
from ...analysis.sections import SectionProperties, sections_towards_least
from ...core import units
from ...core.findings import Findings, lacking
from ...core.materials import Material
from ...core.records import record
from ...core.rules import Rule
from ...core.text import Quantity, at_least, force, safety, say
from ...core.verdicts import Verdict
from ...workshop.workshop import Workshop
from ..engine.dimensions import Engine
from .dimensions import Rod
from .masses import RodEnds, solid_rod_ends

STRESS = Rule(
    "rod.stress",
    "Peak gas force over the least section, against yield; inertia and fatigue are left out",
    formula="yield × least area / gas force ≥ safety factor",
    inputs="engine.gas_force rod.section.area rod.material engine.safety_factor",
)
BUCKLING = Rule(
    "rod.buckling",
    "Johnson or Euler column, in both planes",
    formula="Johnson: A Sy (1 − Sy λ² / 4π²E), or Euler: π²EA / λ², with λ = K L / √(I/A) and K = 1 in the plane "
    "of swing, 0.5 across it; over the gas force ≥ safety factor",
    inputs="engine.gas_force rod.length rod.section.* rod.buckling_load_* rod.material engine.safety_factor",
)
_HELD_IN_PRACTICE = 0.65
"""The effective length that is customary for ends that are meant to be fixed, since real ones give."""


@record
class Shank:
    """Sections of the rod's solid between its two ends, with the weakest among them."""

    sections: Sequence[SectionProperties]

    @property
    def least(self) -> SectionProperties:
        return min(self.sections, key=lambda section: round(section.area, 6))


def measured_shank(shop: Workshop, rod: Rod) -> Shank | None:
    if not rod.beam:
        return None
    step = "Cutting the rod's sections"
    return Shank(shop.remembered(Shank, sections_towards_least, shop.solid("rod"), "Z", *rod.pocket_span, step=step))


def report_masses(shop: Workshop, rod: Rod, ends: RodEnds, findings: Findings) -> None:
    for name, mass in (("big_end_mass", ends.big_end), ("small_end_mass", ends.small_end)):
        if mass is not None:
            findings.value(f"rod.{name}", mass, units.MASS)
    if rod.beam:
        big_end, small_end = solid_rod_ends(shop, rod)
        findings.value("rod.solid_big_end_mass", big_end, units.MASS)
        findings.value("rod.solid_small_end_mass", small_end, units.MASS)


def check_gas_load(shop: Workshop, rod: Rod, shank: Shank | None, engine: Engine | None, findings: Findings) -> None:
    if shank is None:
        findings.skipped(STRESS, ["rod.beam"])
        findings.skipped(BUCKLING, ["rod.beam"])
        return
    least, material = shank.least, shop.parts["rod"].material
    findings.value("rod.section.station", least.centroid[2], units.LENGTH)
    findings.value("rod.section.area", least.area, units.AREA)
    findings.value("rod.section.i_in_plane", least.second_moments[0], units.SECOND_MOMENT)
    findings.value("rod.section.i_out_of_plane", least.second_moments[1], units.SECOND_MOMENT)
    load = gas_force(engine.bore, engine.peak_pressure) if engine and engine.peak_pressure else None
    required = engine.safety_factor if engine else 1
    _check_stress(material, least.area, load, required, findings)
    _check_buckling(material, rod, shank.sections, load, required, findings)


def _check_stress(material: Material, area: float, load: float | None, required: float, findings: Findings) -> None:
    if load:
        findings.value("rod.stress", load / area, units.STRESS)
    if not (load and material.yield_strength):
        findings.skipped(STRESS, lacking({"engine.peak_pressure": load}) + material.lacks("yield_strength"))
        return
    factor = material.yield_strength * area / load
    findings.value("rod.area_needed", area * required / factor, units.AREA)
    facts = say(
        "{} in the shank: a factor of {} on yield.",
        Quantity(load / area, units.STRESS, digits=4),
        safety(factor),
    )
    remedy = say(
        "The section needs {}: raise rod.flange_thickness, rod.web_thickness or rod.beam_width.",
        at_least(area * required / factor, units.AREA),
    )
    verdict = Verdict(STRESS, remedy, strength=material.quoted("yield_strength"))
    verdict.record(findings, factor >= required, facts, factor, required)


def _check_buckling(
    material: Material,
    rod: Rod,
    sections: Sequence[SectionProperties],
    load: float | None,
    required: float,
    findings: Findings,
) -> None:
    missing = lacking({"engine.peak_pressure": load}) + material.lacks("elastic_modulus", "yield_strength")
    findings.skipped(BUCKLING, missing)
    if not (material.elastic_modulus and material.yield_strength):
        return
    modulus, strength = material.elastic_modulus, material.yield_strength

    def weakest(axis: int, end_factor: float) -> Buckling:
        columns = (
            column_buckling(
                area=section.area,
                second_moment=section.second_moments[axis],
                effective_length=end_factor * rod.length,
                elastic_modulus=modulus,
                yield_strength=strength,
            )
            for section in sections
        )
        return min(columns, key=lambda column: column.load)

    # The ends are pinned in the plane of swing, and held square by their bearings across it.
    pinned, fixed = weakest(0, 1), weakest(1, 0.5)
    in_plane = pinned.load <= fixed.load
    column = pinned if in_plane else fixed
    findings.value("rod.buckling_load_in_plane", pinned.load, units.FORCE)
    findings.value("rod.buckling_load_out_of_plane", fixed.load, units.FORCE)
    findings.value("rod.buckling_load", column.load, units.FORCE)
    if load:
        method = f"{column.formula} column, {'in' if in_plane else 'out of'} the plane of swing"
        facts = say(
            "Buckles at {}, {} times the gas force (slenderness {}).",
            force(column.load),
            safety(column.load / load),
            Quantity(column.slenderness, digits=3),
        )
        remedy = f"Raise rod.{'beam_width' if in_plane else 'beam_thickness'} or rod.flange_thickness."
        holds, doubts = column.load >= required * load, []
        if holds and (loose := weakest(1, _HELD_IN_PRACTICE).load) < required * load:
            doubt = "If its bearings let it tilt a little, it buckles at {}: raise rod.beam_thickness."
            doubts.append(say(doubt, force(loose)))
        verdict = Verdict(BUCKLING.by(method), remedy, doubts, material.quoted("yield_strength"))
        verdict.record(findings, holds, facts, column.load / load, required)
