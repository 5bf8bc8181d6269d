"""The figures and checks of compression springs."""

from collections.abc import Iterator, Mapping

from ...analysis import springs as formulas
from ...core import units
from ...core.findings import Findings
from ...core.materials import Material
from ...core.records import record
from ...core.rules import Rule
from ...core.text import Quantity, Text, at_least, at_most, force, length, safety, say, stress
from ...core.verdicts import Verdict
from ...workshop.workshop import Workshop
from .dimensions import Spring
from .wire import is_spring_steel, library_wire

_SURGE_RATIO = 15
_BIND_ALLOWANCE = 0.1
_SET = "Shear with Bergstraesser's factor, against the stress at which the wire takes a set"
_GAP = "Diametral gap at the worst of the tolerances, with the coils' growth when solid"

SOLID_STRESS = Rule(
    "spring_*.solid_stress",
    _SET,
    formula="allowed share × tensile strength / ((4C + 2) / (4C − 3) × 8 F D / π d³) ≥ safety factor, with C = D "
    "/ d and F = rate × (free − solid length)",
    inputs="{id} spring_{name}.solid_force spring_{name}.rate spring_{name}.solid_length "
    "springs.{name}.free_length springs.{name}.wire_diameter springs.{name}.mean_diameter "
    "springs.{name}.tensile_strength springs.{name}.allowed_shear springs.{name}.safety_factor",
    sized_from=("spring_{name}",),
)
WORKING_STRESS = Rule(
    "spring_*.working_stress",
    _SET,
    formula="allowed share × tensile strength / ((4C + 2) / (4C − 3) × 8 F D / π d³) ≥ safety factor, with C = D "
    "/ d and F = rate × (free − working length, or else installed length)",
    inputs="spring_{name}.[iw]*_stress spring_{name}.[iw]*_force spring_{name}.rate springs.{name}.*_length "
    "springs.{name}.wire_diameter springs.{name}.mean_diameter springs.{name}.tensile_strength "
    "springs.{name}.allowed_shear springs.{name}.safety_factor",
    sized_from=("spring_{name}",),
)
COIL_BIND = Rule(
    "spring_*.coil_bind",
    "Travel left to solid, against a tenth of the working deflection",
    formula="least working length − solid length with the thickest wire ≥ 0.1 × (free − working length); it fails at 0",
    inputs="springs.{name}.*_length spring_{name}.solid_length springs.{name}.wire_diameter",
    sized_from=("spring_{name}",),
)
BUCKLING = Rule(
    "spring_*.buckling",
    "Critical deflection of a helical spring with its end fixity",
    formula="travel to the working or else the solid length < L × E / 2(E − G) × (1 − √(1 − 2π² (E − G) / (2G + "
    "E) / λ²)), with λ = fixity × L / D; or the root is not real; or it is guided",
    inputs="springs.{name}.[fw]*_length spring_{name}.solid_length springs.{name}.mean_diameter "
    "springs.{name}.end_fixity spring_{name}.elastic_modulus springs.{name}.shear_modulus "
    "springs.{name}.guided",
    sized_from=("spring_{name}",),
)
SURGE = Rule(
    "spring_*.surge",
    "Lowest natural frequency with both ends held, over the working frequency",
    formula="d / (2π D² n) × √(G / 2ρ), over the working frequency ≥ 15",
    inputs="spring_{name}.surge_frequency springs.{name}.wire_diameter springs.{name}.mean_diameter "
    "spring_{name}.active_coils springs.{name}.shear_modulus spring_{name}.density "
    "springs.{name}.working_frequency",
    sized_from=("spring_{name}",),
)
FATIGUE = Rule(
    "spring_*.fatigue",
    "Gerber's parabola through Zimmerli's endurance data, or the design's own",
    formula="n × amplitude / endurance limit + (n × mean / 0.67 tensile strength)² = 1, with n ≥ safety factor",
    inputs="spring_{name}.installed_stress spring_{name}.working_stress spring_{name}.endurance_limit "
    "springs.{name}.tensile_strength springs.{name}.peened springs.{name}.safety_factor",
    sized_from=("spring_{name}",),
)
BORE_FIT = Rule(
    "spring_*.bore_fit",
    _GAP,
    formula="least bore − (√(D² + (pitch² − d²) / π²) + d + what the tolerances add) ≥ 0",
    inputs="springs.{name}.bore_diameter spring_{name}.solid_outside_diameter springs.{name}.[mo]*_diameter "
    "springs.{name}.wire_diameter spring_{name}.pitch",
    sized_from=("spring_{name}",),
)
ROD_FIT = Rule(
    "spring_*.rod_fit",
    _GAP,
    formula="D − d − what the tolerances take − greatest rod ≥ 0",
    inputs="springs.{name}.rod_diameter springs.{name}.[mo]*_diameter springs.{name}.wire_diameter",
    sized_from=("spring_{name}",),
)
FIT = Rule(
    "spring_*.fit",
    _GAP,
    formula="bore − outside diameter when solid ≥ 0; inside diameter − rod ≥ 0",
    inputs="spring_{name}.solid_outside_diameter springs.{name}.mean_diameter springs.{name}.wire_diameter",
)
"""It is only ever skipped, and stands for the two above where the spring has neither a bore nor a rod."""


@record
class _Subject:
    """One spring under check. `strength` says which tensile strength it has, and `doubts` bear on every formula."""

    name: str
    part: str
    table: str
    spring: Spring
    material: Material
    is_spring_steel: bool
    strength: Text
    doubts: tuple[Text, ...]


def check_springs(shop: Workshop, springs: Mapping[str, Spring], findings: Findings) -> None:
    for name, spring in springs.items():
        part, table = f"spring_{name}", f"springs.{name}"
        findings.value(f"{part}.rate", spring.rate, units.SPRING_RATE)
        findings.value(f"{part}.index", spring.mean_diameter / spring.wire_diameter)
        findings.value(f"{part}.active_coils", spring.active_coils)
        findings.value(f"{part}.pitch", spring.helix.active_pitch, units.LENGTH)
        for stage in ("installed", "working", "solid"):
            if (height := getattr(spring, f"{stage}_length")) is not None:
                findings.value(f"{part}.{stage}_length", height, units.LENGTH)
                findings.value(f"{part}.{stage}_force", spring.force_at(height), units.FORCE)
                findings.value(f"{part}.{stage}_stress", spring.stress_at(height), units.STRESS)
        material = shop.parts[part].material
        is_steel = is_spring_steel(spring, shop.materials)
        strength, doubts = _quoted_strength(shop, spring, table, material), tuple(_doubts(spring, table))
        subject = _Subject(name, part, table, spring, material, is_steel, strength, doubts)
        for check in (_check_stress, _check_coil_bind, _check_buckling, _check_surge, _check_fatigue, _check_fit):
            check(subject, findings)


def _quoted_strength(shop: Workshop, spring: Spring, table: str, material: Material) -> Text:
    if spring.tensile_strength and spring.given("tensile_strength"):
        return say("Tensile strength is {}: {}.tensile_strength.", stress(spring.tensile_strength), table)
    if spring.tensile_strength and library_wire(spring, shop.materials):
        words = "Tensile strength is {}: Shigley's least for {}, at {}."
        return say(words, stress(spring.tensile_strength), material.condition, length(spring.wire_diameter))
    return material.quoted("tensile_strength")


def _doubts(spring: Spring, table: str) -> Iterator[Text]:
    """Where the spring's shape is outside the range of the formulas for its rate and stress."""
    if spring.mean_diameter < formulas.LEAST_INDEX * spring.wire_diameter * (1 - 1e-9):
        words = "The formulas need an index of {} or more: raise {}.{}."
        yield say(words, formulas.LEAST_INDEX, table, _diameter_key(spring))
    if spring.active_coils < formulas.FEWEST_ACTIVE_COILS:
        words = "The formulas need {} active coils or more: raise {}.total_coils."
        yield say(words, formulas.FEWEST_ACTIVE_COILS, table)
    angle = formulas.pitch_angle(spring.helix.active_pitch, spring.mean_diameter)
    if angle > formulas.STEEPEST_PITCH_ANGLE:
        words = "The formulas hold to a pitch angle of {} degrees, and this is {}: lower {}.free_length."
        yield say(words, formulas.STEEPEST_PITCH_ANGLE, Quantity(angle, rounding="up", digits=3), table)


def _diameter_key(spring: Spring) -> str:
    return "mean_diameter" if spring.given("mean_diameter") else "outside_diameter"


def _stroke_doubts(subject: _Subject) -> list[str]:
    """For a check of the shortest length in use that has only the longest to go by."""
    if subject.spring.working_length:
        return []
    return [f"That is as installed: give {subject.table}.working_length, even if it is the same."]


def _check_stress(subject: _Subject, findings: Findings) -> None:
    spring, part, table = subject.spring, subject.part, subject.table
    solid, working, yield_force = SOLID_STRESS.of(subject.name), WORKING_STRESS.of(subject.name), spring.yield_force
    if spring.tensile_strength is None or yield_force is None:
        for rule in (solid, working):
            findings.skipped(rule, [f"{table}.tensile_strength"])
        return
    allowed = spring.allowed_shear * spring.tensile_strength
    findings.value(f"{part}.yield_force", yield_force, units.FORCE)
    findings.value(f"{part}.yield_deflection", yield_force / spring.rate, units.LENGTH)
    findings.value(f"{part}.safety_factor", allowed / spring.stress_at(spring.solid_length))

    def check(rule: Rule, height: float, remedy: Text, doubts: list[Text | str]) -> None:
        found = spring.stress_at(height)
        facts = say("{} at {}, against {} allowed", stress(found), length(height), stress(allowed))
        remedy = say("It yields at {}. {}", force(yield_force), remedy)
        verdict = Verdict(rule, remedy, doubts, subject.strength)
        verdict.margin(findings, facts, allowed / found, spring.safety_factor)

    travel = yield_force / spring.rate / spring.safety_factor
    remedy = say("Shorten {}.free_length to {}, or add coils.", table, at_most(spring.solid_length + travel))
    if spring.solid_length + travel < (spring.installed_length or spring.working_length or 0):
        remedy = say("Add coils or use stronger wire; or, if it is preset, raise {}.allowed_shear.", table)
    check(solid, spring.solid_length, remedy, [*subject.doubts])
    shortest = spring.working_length or spring.installed_length
    if shortest is None or shortest >= spring.free_length:
        findings.skipped(working, [f"{table}.working_length"])
        return
    remedy = say("Raise {}.working_length to {}, or add coils.", table, at_least(spring.free_length - travel))
    check(working, shortest, remedy, [*subject.doubts, *_stroke_doubts(subject)])


def _check_coil_bind(subject: _Subject, findings: Findings) -> None:
    spring, table = subject.spring, subject.table
    rule = COIL_BIND.of(subject.name)
    if (shortest := spring.working_length or spring.installed_length) is None:
        findings.skipped(rule, [f"{table}.working_length"])
        return
    key = "working_length" if spring.working_length else "installed_length"
    solid = spring.solid_length * spring.extremes("wire_diameter")[1] / spring.wire_diameter
    left, wanted = round(spring.extremes(key)[0] - solid, 9), _BIND_ALLOWANCE * (spring.free_length - shortest)
    facts = say("{} of travel is left before it is solid, at the worst of the tolerances.", length(left))
    remedy = say("Leave {}: use fewer coils, or raise {}.{}.", at_least(wanted), table, key)
    doubts = [*([remedy] if 0 < left < wanted else []), *_stroke_doubts(subject)]
    Verdict(rule, remedy, doubts).record(findings, left > 0, facts, left, wanted, units.LENGTH)


def _check_buckling(subject: _Subject, findings: Findings) -> None:
    spring, part, modulus = subject.spring, subject.part, subject.material.elastic_modulus
    rule = BUCKLING.of(subject.name)
    if modulus is None:
        findings.skipped(rule, subject.material.lacks("elastic_modulus"))
        return
    findings.value(f"{part}.elastic_modulus", modulus, units.STRESS)
    limit = formulas.buckling_deflection(
        spring.free_length, spring.mean_diameter, spring.end_fixity, modulus, spring.shear_modulus
    )
    travel = spring.free_length - (spring.working_length or spring.solid_length)
    holds, doubts = True, [*subject.doubts]
    if limit is None:
        facts = say("Too stocky to buckle.")
    elif limit > travel:
        facts = say("Stable over its {} of travel.", length(travel))
    else:
        facts, holds = say("Unguided, it buckles after {} of its {} of travel.", length(limit), length(travel)), False
        if spring.guided:
            facts, holds, doubts = say("{} It is guided.", facts), True, list(_guide_doubts(spring, subject.table))
    if limit is not None:
        findings.value(f"{part}.buckling_deflection", limit, units.LENGTH)
    remedy = f"Run it in a close bore or over a rod, and give {subject.table}.guided = true."
    Verdict(rule, remedy, doubts).record(findings, holds, facts, travel, limit, units.LENGTH)


def _guide_doubts(spring: Spring, table: str) -> Iterator[Text]:
    if not spring.given("guided"):
        yield say("That is assumed: if the guide runs its whole length, give {}.guided = true.", table)
    elif (spring.bore_diameter or spring.rod_diameter) and not (spring.has_close_bore or spring.has_close_rod):
        key = "bore_diameter" if spring.bore_diameter else "rod_diameter"
        yield say("But it can bow in so loose a guide: bring {}.{} within 15 % of the coils.", table, key)


def _check_surge(subject: _Subject, findings: Findings) -> None:
    spring, part, table, density = subject.spring, subject.part, subject.table, subject.material.density
    frequency = formulas.surge_frequency(
        spring.wire_diameter, spring.mean_diameter, spring.active_coils, spring.shear_modulus, density
    )
    findings.value(f"{part}.density", density, units.DENSITY)
    findings.value(f"{part}.surge_frequency", frequency, units.FREQUENCY)
    rule = SURGE.of(subject.name)
    if spring.working_frequency is None:
        findings.skipped(rule, [f"{table}.working_frequency"])
        return
    ratio = frequency / spring.working_frequency
    facts = say(
        "Surges at {}, {} times its working frequency.", Quantity(frequency, units.FREQUENCY, digits=4), safety(ratio)
    )
    remedy = f"Lower {table}.total_coils or {_diameter_key(spring)}, or raise its wire_diameter."
    Verdict(rule, remedy, subject.doubts).record(findings, ratio >= _SURGE_RATIO, facts, ratio, _SURGE_RATIO)


def _check_fatigue(subject: _Subject, findings: Findings) -> None:
    spring, part, table, material = subject.spring, subject.part, subject.table, subject.material
    rule = FATIGUE.of(subject.name)
    needs = ("installed_length", "working_length", "tensile_strength")
    if not (spring.installed_length and spring.working_length and spring.tensile_strength):
        findings.skipped(rule, [f"{table}.{key}" for key in needs if not getattr(spring, key)])
        return
    endurance, source, doubts = spring.endurance_limit, f"{table}.endurance_limit", [*subject.doubts]
    if not endurance and material.family == "steel" and spring.wire_diameter <= formulas.LARGEST_FATIGUE_WIRE:
        endurance = formulas.steel_endurance(spring.tensile_strength, spring.peened)
        source = f"from Zimmerli's data for {'peened' if spring.peened else 'unpeened'} spring steel"
        if not subject.is_spring_steel:
            words = "The data are for carbon and low-alloy spring wire, and may flatter {}: give {}.endurance_limit."
            doubts.append(say(words, material.name, table))
    if not endurance:
        message = f"Not checked: the data are for strong spring steel, of up to 10 mm. Give {table}.endurance_limit."
        findings.check(rule, "skipped", message)
        return
    least, most = spring.stress_at(spring.installed_length), spring.stress_at(spring.working_length)
    factor = formulas.fatigue_factor(least, max(most, 1e-6), endurance, spring.tensile_strength)
    findings.value(f"{part}.endurance_limit", endurance, units.STRESS)
    findings.value(f"{part}.fatigue_factor", factor)
    remedy = f"Raise {table}.working_length or total_coils{'' if spring.peened else ', or have it shot-peened'}."
    strength = say("The endurance limit is {}: {}. {}", stress(endurance), source, subject.strength)
    facts = say("From {} to {}", stress(least), stress(most))
    Verdict(rule, remedy, doubts, strength).margin(findings, facts, factor, spring.safety_factor)


def _check_fit(subject: _Subject, findings: Findings) -> None:
    spring, part, table = subject.spring, subject.part, subject.table
    outside, inside = spring.diameter_when_solid, spring.mean_diameter - spring.wire_diameter
    findings.value(f"{part}.solid_outside_diameter", outside, units.LENGTH)
    key = _diameter_key(spring)
    under, over = (abs(extreme - getattr(spring, key)) for extreme in spring.extremes(key))
    thicker = spring.extremes("wire_diameter")[1] - spring.wire_diameter
    # Thicker wire grows both ways from a mean diameter, and only inwards from an outside one.
    outside += over + (thicker if key == "mean_diameter" else 0)
    inside -= under + (thicker if key == "mean_diameter" else 2 * thicker)
    gaps = {}
    if spring.bore_diameter:
        gaps["bore"] = spring.extremes("bore_diameter")[0] - outside, say("over {}", at_least(outside))
    if spring.rod_diameter:
        gaps["rod"] = inside - spring.extremes("rod_diameter")[1], say("under {}", at_most(inside))
    findings.skipped(FIT.of(subject.name), [] if gaps else [f"{table}.bore_diameter or {table}.rod_diameter"])
    for mate, (gap, need) in gaps.items():
        facts = say("{} on the diameter to its {}.", length(gap), mate)
        remedy = say("It binds: {}.{}_diameter must be {}.", table, mate, need)
        rule = BORE_FIT if mate == "bore" else ROD_FIT
        findings.require(rule.of(subject.name), gap, 0, facts, remedy, units.LENGTH)
