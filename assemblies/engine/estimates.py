"""The bob weight before any solid is made, so that the crank's assumed proportions can suit it. In g and mm.

Weighed masses are used where the design has them. The rest are rough sums over the plain solids' shapes.
"""

import math

from ...parts.crankshaft.dimensions import Crankshaft
from ...parts.engine.balance import Balance
from ...parts.engine.dimensions import Engine
from ...parts.piston.dimensions import Piston
from ...parts.rod.dimensions import Rod
from ...workshop.design import Drafts

_PISTON_FILL = 0.33
"""Of the cylinder around a plain piston, the share that is metal."""
_BOSSES = 1.5
"""What bolts and their bosses add to the area of a big end's ring, in its diameter times that of a bolt."""
_BLENDS = 1.2
"""On the beam's own volume, for its blends and its solid ends."""


def _ring(outside: float, inside: float) -> float:
    return math.pi / 4 * (outside**2 - inside**2)


def _rod_ends(rod: Rod, density: float) -> tuple[float, float]:
    across_flanges, across_web = (
        (rod.beam_thickness, rod.beam_width) if rod.beam == "H" else (rod.beam_width, rod.beam_thickness)
    )
    section = 2 * rod.flange_thickness * across_web + rod.web_thickness * (across_flanges - 2 * rod.flange_thickness)
    half_beam = _BLENDS * section * (rod.length - rod.big_end_radius) / 2
    big_end = _ring(2 * rod.big_end_radius, rod.big_end_bore)
    if rod.has_cap:
        big_end += _BOSSES * 2 * rod.big_end_radius * rod.bolt_diameter
    small_end = _ring(2 * rod.small_end_radius, rod.small_end_bore) * rod.small_end_width
    big_end, small_end = (density * (one + half_beam) for one in (big_end * rod.big_end_width, small_end))
    scale = 1 if rod.mass is None else rod.mass / (big_end + small_end)
    return scale * big_end, scale * small_end


def estimated_bob_weight(drafts: Drafts, engine: Engine) -> float:
    """What the counterweights will be made for; 0 where the design does not say, or has a fault."""
    crank, balance = drafts.get("crankshaft", Crankshaft), drafts.get("balance", Balance)
    for known in (crank and crank.table.balanced_for, balance and balance.table.bob_weight):
        if known is not None:
            return known
    rod_draft, piston_draft = drafts.get("rod", Rod), drafts.get("piston", Piston)
    if not (rod_draft and piston_draft and balance) or drafts.problems:
        return 0
    rod, piston = rod_draft.table, piston_draft.table

    def density(material: str) -> float:
        return drafts.materials[material].density / 1000

    ends = _rod_ends(rod, density(rod.material)) if rod.beam else (None, None)
    estimates = (
        *ends,
        _PISTON_FILL
        * _ring(engine.bore, 0)
        * (piston.compression_height + piston.skirt_length)
        * density(piston.material),
        _ring(piston.pin_diameter, piston.pin_bore) * piston.pin_length * density(piston.pin_material),
    )
    weighed = rod.big_end_mass, rod.small_end_mass, piston.mass, piston.pin_mass
    masses = [guess if own is None else own for own, guess in zip(weighed, estimates, strict=True)]
    if None in masses:
        return 0
    big_end, *reciprocating = (mass or 0 for mass in masses)
    each_rod = (
        big_end
        + rod.bearing_mass
        + min(1, balance.table.factor) * (sum(reciprocating) + piston.rings_mass + piston.locks_mass)
    )
    return engine.rods_per_pin * each_rod + rod.oil_mass + balance.table.extra_rotating_mass
