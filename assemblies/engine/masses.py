"""The masses that hang on a crankpin: weighed where the design says so, and otherwise from the solids."""

from ...analysis.balance import BobCard
from ...analysis.loads import MovingMasses
from ...analysis.properties import assembled
from ...analysis.rods import inertia_error
from ...core.records import record
from ...parts.engine.balance import Balance
from ...parts.engine.dimensions import Engine
from ...parts.piston.dimensions import Piston
from ...parts.rod.dimensions import Rod
from ...parts.rod.masses import RodEnds, rod_pieces
from ...workshop.workshop import Workshop


@record
class Masses:
    """In g, for one cylinder."""

    big_end: float
    small_end: float
    piston: float
    pin: float
    rings: float
    locks: float
    bearing: float

    @property
    def piston_assembly(self) -> float:
        return self.piston + self.pin + self.rings + self.locks


def masses_by_key(shop: Workshop) -> dict[str, float | None]:
    """By the design key that gives each, with None for one that is neither weighed nor on a solid."""
    ends, piston = shop.find(RodEnds) or RodEnds(None, None), shop.find(Piston) or Piston()
    masses = {"rod.big_end_mass": ends.big_end, "rod.small_end_mass": ends.small_end}
    for key, part, weighed in (
        ("piston.mass", "piston", piston.mass),
        ("piston.pin_mass", "piston_pin", piston.pin_mass),
    ):
        masses[key] = shop.properties(part).mass if weighed is None and part in shop.parts else weighed
    return masses


def missing_masses(shop: Workshop) -> list[str]:
    return [key for key, mass in masses_by_key(shop).items() if mass is None]


def masses_in_use(shop: Workshop, rod: Rod, piston: Piston) -> Masses | None:
    big_end, small_end, bare_piston, pin = masses_by_key(shop).values()
    if big_end is None or small_end is None or bare_piston is None or pin is None:
        return None
    return Masses(big_end, small_end, bare_piston, pin, piston.rings_mass, piston.locks_mass, rod.bearing_mass)


def moving_masses(shop: Workshop, rod: Rod, masses: Masses) -> MovingMasses:
    """The rod's inertia is its solid's, scaled to the weighed mass; without a solid it is that of its two ends."""
    error = 0.0
    if rod.beam and (whole := masses.big_end + masses.small_end):
        solid_mass, _, inertia = assembled(rod_pieces(shop))
        error = inertia_error(inertia * whole / solid_mass, masses.big_end, masses.small_end, rod.length)
    return MovingMasses(masses.piston_assembly, masses.small_end, masses.big_end + masses.bearing, error)


def bob_card(engine: Engine, rod: Rod, balance: Balance, masses: Masses) -> BobCard:
    """The masses on one crankpin."""
    rods = engine.rods_per_pin
    return BobCard(
        rotating=rods * (masses.big_end + masses.bearing) + rod.oil_mass + balance.extra_rotating_mass,
        reciprocating=rods * (masses.small_end + masses.piston_assembly),
    )
