"""Dudley's checks of a spline, against every part that sits on it."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace

from ...analysis import splines as dudley
from ...analysis.discs import spin_stress
from ...analysis.splines import LEAST_CONTACT, LoadedSpline
from ...core import units
from ...core.findings import Findings
from ...core.plots import Axis, Plot, Series
from ...core.records import record
from ...core.results import tidy
from ...core.rules import Rule
from ...core.text import Quantity, Text, at_most, length, safety, say, stress
from ...core.verdicts import Verdict, joined
from .allowances import Allowance, allowance
from .dimensions import Spline
from .hubs import Hubs, Mate, Member

_TABLE_TORQUES = (1, 1.25, 1.5, 1.75, 2)
_TABLE_CONTACTS = (1, 0.9, 0.8, 0.7, 0.6)
_USUAL_POISSON_RATIO = 0.3
PITCH_SHEAR = Rule(
    "spline.pitch_shear",
    "Dudley: shear of the engaged teeth at the middle of their depth",
    formula="k T Ka Km / (D N L t Kf) ≤ allowed shear, with k from 4 in full contact to 6 at 60 %, L at most 1.3 "
    "D, and t at mid-depth",
    inputs="{id}.* spline.application_factor spline.load_distribution_factor spline.life_factor spline.contact "
    "spline.pitch_diameter",
)
ROOT_SHEAR = Rule(
    "spline.root_shear",
    "Dudley: torsion of the shaft under its teeth",
    formula="16 T Ka d / (π (d⁴ − bore⁴) Kf) ≤ allowed shear, with d at the root, or at the groove behind the teeth",
    inputs="{id}.* spline.application_factor spline.life_factor spline.bore",
)
FLANK_PRESSURE = Rule(
    "spline.flank_pressure",
    "Dudley: pressure on the flanks, for a fixed spline or one that rocks",
    formula="2 T Ka Km / (D N L × 0.9 depth × K) ≤ allowed pressure; the life factor K is 9 Kf if fixed, or else "
    "the lesser of that and the wear factor",
    inputs="{id}.* spline.application_factor spline.load_distribution_factor spline.life_factor spline.fixed "
    "spline.pitch_diameter",
)
BURSTING = Rule(
    "spline.bursting",
    "Dudley: tension in the wall of a closed ring",
    formula="(T Ka Km × (tan φ / (π D w L) + 4 / (1.5 D² L)) + spin stress) / Kf ≤ allowed tension, with w = "
    "(ring − internal major diameter) / 2",
    inputs="{id}.* spline.application_factor spline.load_distribution_factor spline.life_factor "
    "spline.pitch_diameter spline.pressure_angle spline.boss_major_diameter",
)
LOOSENESS = Rule(
    "spline.looseness",
    PITCH_SHEAR.method,
    formula="the contact at which k T Ka Km / (D N L t Kf) reaches the allowed shear, with k = 4 + 5 (1 − "
    "contact); it warns at 0.6 or more",
    inputs="spline.pitch_shear.* spline.application_factor spline.load_distribution_factor spline.life_factor "
    "spline.pitch_diameter",
)
UNLOADED_HUB = Rule(
    "spline.*",
    "Dudley's stresses",
    formula="Dudley's shear, flank pressure and bursting, under the hub's torque",
    inputs="spline.pitch_diameter spline.teeth",
)
"""It is only ever skipped, and stands for a hub that has no torque where another has one."""

_CHECKS = {
    "pitch_shear": (PITCH_SHEAR, "allowed_shear"),
    "root_shear": (ROOT_SHEAR, "allowed_shear"),
    "flank_pressure": (FLANK_PRESSURE, "allowed_flank_pressure"),
    "bursting": (BURSTING, "allowed_tension"),
}
"""Each check's rule, and the key of its allowed stress."""


@record
class _Case:
    """One stress in one member, under one mate's torque. `working` has the figures that only this case uses."""

    check: str
    found: float
    member: Member
    mate: Mate
    loaded: LoadedSpline
    working: Mapping[str, tuple[float, units.Kind]]


def check_strength(spline: Spline, hubs: Hubs, findings: Findings) -> None:
    mates = hubs.mates
    least = min(mates, key=lambda mate: mate.engaged.teeth * mate.engaged.length)
    findings.value("spline.engaged_teeth", least.engaged.teeth)
    findings.value("spline.engaged_length", least.engaged.length, units.LENGTH)
    findings.value("spline.engaged_depth", least.engaged.depth, units.LENGTH)
    findings.value("spline.effective_length", least.effective_length, units.LENGTH)
    if not any(mate.torque for mate in mates):
        for rule, _ in _CHECKS.values():
            findings.skipped(rule, ["spline.torque"])
        return
    for mate in mates:
        if not mate.torque:
            findings.skipped(UNLOADED_HUB.of(mate.name), ["spline.torque"])
    if not spline.fixed:
        findings.value("spline.wear_factor", dudley.wear_life_factor(spline.revolutions))
    cases = _all_cases(spline, hubs)
    for name, (rule, _) in _CHECKS.items():
        if own := [case for case in cases if case.check == name]:
            _check(spline, own, len(mates) > 1, findings)
        else:
            findings.skipped(rule, ["kickboss.outside_diameter"])


def _size(value: float) -> tuple[float, units.Kind]:
    return value, units.LENGTH


def _all_cases(spline: Spline, hubs: Hubs) -> list[_Case]:
    return [case for mate in hubs.mates if mate.torque for case in _cases(spline, hubs.shaft, mate, mate.torque)]


def _cases(spline: Spline, shaft: Member, mate: Mate, torque: float) -> Iterator[_Case]:
    factors = spline.application_factor, spline.load_distribution_factor, spline.life_factor
    loaded = LoadedSpline(torque, spline.pitch_diameter, mate.engaged.teeth, mate.effective_length, *factors)
    core = spline.neck_diameter if spline.shank_length else spline.minor_diameter
    yield _Case("root_shear", loaded.root_shear(core, spline.bore), shaft, mate, loaded, {"diameter": _size(core)})
    bearing = {"teeth": (loaded.teeth, units.RATIO), "length": _size(loaded.length)}
    wear = None if spline.fixed else dudley.wear_life_factor(spline.revolutions)
    flank_factor = dudley.flank_life_factor(spline.life_factor, wear)
    pressure = loaded.flank_pressure(mate.engaged.depth, flank_factor)
    flanks = bearing | {"depth": _size(mate.engaged.depth), "life_factor": (flank_factor, units.RATIO)}
    for member, thickness in ((shaft, spline.shaft_shear_thickness), (mate.member, spline.boss_shear_thickness)):
        shear = loaded.pitch_shear(thickness, spline.contact)
        yield _Case("pitch_shear", shear, member, mate, loaded, bearing | {"thickness": _size(tidy(thickness))})
        yield _Case("flank_pressure", pressure, member, mate, loaded, flanks)
    if mate.ring:
        diameters, metal = (spline.boss_major_diameter, mate.ring), mate.member.material
        poisson_ratio = metal.poisson_ratio or _USUAL_POISSON_RATIO
        spin = spin_stress(spline.speed or 0, *diameters, metal.density, poisson_ratio)
        ring = {"length": _size(loaded.length), "ring": _size(mate.ring), "spin": (spin, units.STRESS)}
        tension = loaded.bursting(spline.pressure_angle, *diameters, spin)
        yield _Case("bursting", tension, mate.member, mate, loaded, ring)


def _rated(spline: Spline, cases: Sequence[_Case]) -> list[tuple[_Case, Allowance]]:
    """The cases of one check whose allowed stress is known, each with that."""
    _, key = _CHECKS[cases[0].check]
    return [(case, limit) for case in cases if (limit := allowance(spline, key, case.member, case.found))]


def _worst(spline: Spline, cases: Sequence[_Case]) -> tuple[_Case, Allowance | None]:
    """Among the cases of one check, that which is nearest its limit."""
    rated = _rated(spline, cases)
    worst, limit = max(rated, key=lambda pair: pair[0].found / pair[1].stress, default=(cases[0], None))
    # A member of unknown strength forbids a pass, but does not hide another's failure.
    if limit is None or (len(rated) < len(cases) and worst.found <= limit.stress):
        return max(cases, key=lambda case: case.found), None
    return worst, limit


def _check(spline: Spline, cases: Sequence[_Case], name_the_mate: bool, findings: Findings) -> None:
    """Report the worst case, with the doubts of all."""
    (rule, key), (worst, limit) = _CHECKS[cases[0].check], _worst(spline, cases)
    rule = replace(rule, sized_from=tuple(dict.fromkeys(["spline_shaft", *(case.mate.name for case in cases)])))
    name = rule.id
    findings.value(name, worst.found, units.STRESS)
    findings.value(f"{name}.torque", worst.loaded.torque, units.TORQUE)
    for figure, (value, kind) in worst.working.items():
        findings.value(f"{name}.{figure}", value, kind)
    if limit is None:
        findings.skipped(rule, [f"spline.{key}"])
    else:
        findings.value(f"{name}.allowed", limit.stress, units.STRESS)
        doubts = [doubt for case, own in _rated(spline, cases) for doubt in (*own.doubts, *_doubts(spline, case))]
        most = at_most(worst.loaded.torque * limit.stress / worst.found, units.TORQUE)
        verdict = Verdict(rule, say("It allows {}. {}", most, _remedy(spline, worst)), doubts, limit.source)
        facts = _facts(spline, worst, limit, name_the_mate)
        verdict.record(findings, worst.found <= limit.stress, facts, worst.found, limit.stress, units.STRESS)
    if worst.check == "pitch_shear":
        _report_failure(spline, worst, limit, findings)


def _facts(spline: Spline, case: _Case, limit: Allowance, name_the_mate: bool) -> Text:
    where, factor = f" with {case.mate.name}" if name_the_mate else "", safety(limit.stress / case.found)
    sentences = [
        say("{}{} against {} allowed: a factor of {}.", stress(case.found), where, stress(limit.stress), factor)
    ]
    if case.check == "flank_pressure" and not spline.fixed:
        sentences.append(say("It is taken to rock, for {} revolutions.", f"{spline.revolutions:,.0f}"))
    elif spline.torque_cycles:
        sentences.append(say("That is for {} torque cycles.", f"{spline.torque_cycles:,.0f}"))
    if case.check != "root_shear" and case.loaded.length < case.mate.engaged.length:
        words = "Only {} of the {} engaged is counted, since the shaft winds up."
        sentences.append(say(words, length(case.loaded.length), length(case.mate.engaged.length)))
    return joined(sentences)


def _remedy(spline: Spline, case: _Case) -> str:
    stronger = f"use a larger spline.module or a stronger {case.member.table}.material"
    if case.check == "root_shear":
        if spline.shank_length and spline.shank_diameter == spline.neck_diameter:
            return "Raise spline.shank_diameter."
        return f"Lower spline.bore, or {stronger}." if spline.bore else f"Raise spline.teeth, or {stronger}."
    hub = case.mate.member.table
    hub_length = "kickboss.width" if hub == "kickboss" else f"{hub}.hub_width"
    if case.check == "bursting":
        wall = "kickboss.outside_diameter" if hub == "kickboss" else f"{hub_length} and hub_diameter"
        return f"Raise {wall}, or {stronger}."
    if case.loaded.length >= dudley.LONGEST_EFFECTIVE * spline.pitch_diameter:
        more = "spline.teeth"
    elif case.mate.engaged.length < spline.length - 1e-6:
        more = hub_length
    else:
        more = f"spline.length and {hub_length}" if case.mate.name else "spline.length"
    if case.check == "flank_pressure" and not spline.fixed:
        return f"Raise {more}, or {stronger}. If it is shrink-fitted or piloted at both ends, give spline.fixed = true."
    return f"Raise {more}, or {stronger}."


def _doubts(spline: Spline, case: _Case) -> Iterator[str]:
    """Where the design is outside what Dudley's formulas and factors cover."""
    if spline.life_factor > dudley.GREATEST_LIFE_FACTOR:
        yield "Dudley's life factors end at 1.8: lower spline.life_factor."
    is_long = case.loaded.length > dudley.LONG_FACE and not spline.fixed
    if case.check != "root_shear" and is_long and spline.load_distribution_factor < dudley.LONG_FACE_DISTRIBUTION:
        yield "A spline this long bears unevenly when it rocks: raise spline.load_distribution_factor to 1.5 or more."
    if case.check == "flank_pressure" and spline.fixed and spline.contact < 1:
        yield "A joint that has lost contact can rock: remove spline.fixed."
    if case.check == "bursting" and case.mate.slit:
        yield "The formula is for a closed ring, with a kickboss.slit_width of 0: here the pinch bolt carries this."
    if case.check == "bursting" and spline.pressure_angle < dudley.LEWIS_FACTOR_ANGLE:
        yield "The teeth's bending is understated with a spline.pressure_angle under 30 degrees."


def _shear_table(case: _Case) -> tuple[list[float], list[list[float]]]:
    """Some torques from the case's own upwards, and for each the shear at every share of contact."""
    thickness, _ = case.working["thickness"]
    torques = [case.loaded.torque * share for share in _TABLE_TORQUES]
    loadings = [replace(case.loaded, torque=torque) for torque in torques]
    return torques, [[loaded.pitch_shear(thickness, share) for share in _TABLE_CONTACTS] for loaded in loadings]


def shear_plots(spline: Spline, hubs: Hubs) -> Iterator[Plot]:
    if not (cases := [case for case in _all_cases(spline, hubs) if case.check == "pitch_shear"]):
        return
    worst, limit = _worst(spline, cases)
    contacts, (_, rows) = [100 * share for share in _TABLE_CONTACTS], _shear_table(worst)
    series = [
        Series(f"{times:g} times the torque", contacts, row) for times, row in zip(_TABLE_TORQUES, rows, strict=True)
    ]
    if limit:
        series.append(Series("allowed", contacts, limit.stress, "limit"))
    yield Plot(
        "Spline shear against contact", Axis("Contact, %"), Axis("Shear at the pitch line", units.STRESS), series
    )


def _report_failure(spline: Spline, case: _Case, limit: Allowance | None, findings: Findings) -> None:
    loaded, (thickness, _), (torques, rows) = case.loaded, case.working["thickness"], _shear_table(case)
    findings.value("spline.shear_table", rows, units.STRESS)
    findings.value("spline.shear_table.rows", torques, units.TORQUE)
    findings.value("spline.shear_table.columns", _TABLE_CONTACTS)
    if limit is None:
        return
    for name, contact in (("failure_torque", spline.contact), ("failure_torque_loose", LEAST_CONTACT)):
        torque = loaded.torque * limit.stress / loaded.pitch_shear(thickness, contact)
        findings.value(f"spline.{name}", torque, units.TORQUE)
    contact = dudley.contact_at(dudley.sharing_factor(1) * limit.stress / loaded.pitch_shear(thickness, 1))
    if LEAST_CONTACT <= contact <= 1:
        findings.value("spline.failure_contact", contact)
    if LEAST_CONTACT <= contact < spline.contact:
        words = "The teeth shear if spline.contact falls to {} %. Keep the joint tight. {}"
        message = say(words, Quantity(100 * contact, digits=3), limit.source)
        findings.check(LOOSENESS, "warn", message, contact, LEAST_CONTACT)
