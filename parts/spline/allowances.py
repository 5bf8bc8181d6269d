"""The stress that one part of a spline is allowed, where that figure comes from, and where it cannot be trusted."""

from ...analysis.splines import FLANK_PRESSURE, SHEAR, SOFTEST_STEEL, TENSION
from ...core.records import record
from ...core.text import Quantity, Text, say, stress
from .dimensions import Spline
from .hubs import Member

_TABLES = {"allowed_shear": SHEAR, "allowed_flank_pressure": FLANK_PRESSURE, "allowed_tension": TENSION}


@record
class Allowance:
    """`stress` is in MPa. `source` says where it comes from, in whole sentences."""

    stress: float
    source: Text
    doubts: tuple[Text, ...] = ()


def allowance(spline: Spline, key: str, member: Member, found: float) -> Allowance | None:
    """The design's `key`, or else Dudley's figure, for a part that bears `found`. None if there is neither."""
    table, material = _TABLES[key], member.material
    hardened = member.case_hardened and material.family == "steel"
    ceiling, treatment = table.ceiling(hardened), "case-hardened" if hardened else "through-hardened"
    if own := getattr(spline, key):
        words = "Dudley allows no {} steel more than {}: make sure of spline.{}."
        doubts = (say(words, treatment, stress(ceiling), key),) if ceiling < found <= own else ()
        return Allowance(own, say("The allowed stress is the design's spline.{}.", key), doubts)
    if hardened and table.at_surface:
        allowed = table.stress(0, hardened)
        return Allowance(allowed, say("The allowed stress is Dudley's for case-hardened steel."))
    if material.tensile_strength is None:
        return None
    allowed, quoted = table.stress(material.tensile_strength, hardened), material.quoted("tensile_strength")
    if allowed == ceiling:
        source = say("The allowed stress is Dudley's highest for {} steel. {}", treatment, quoted)
    else:
        source = say("The allowed stress is {} of tensile strength. {}", Quantity(table.share), quoted)
    if material.family != "steel":
        words = "Dudley's allowables are for steel, and {} is not known to be one: give spline.{}."
        return Allowance(allowed, source, (say(words, material.name, key),))
    if material.tensile_strength < SOFTEST_STEEL:
        words = "{} is softer than any steel in Dudley's tables: change {}.material, or give spline.{}."
        return Allowance(allowed, source, (say(words, material.name, member.table, key),))
    return Allowance(allowed, source)
