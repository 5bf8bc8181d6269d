"""The crank as it will spin: its solid, whether generated, given or altered, with the slugs that go into it."""

from collections.abc import Sequence

from ...analysis.balance import Unbalance, balanced_bob_weight, on_the_pins
from ...analysis.properties import MassProperties, inertia_about_x, total_unbalance
from ...core.records import record
from ...workshop.workshop import Workshop
from ..engine.dimensions import Engine
from .counterweights.sizing import BalancedCrank
from .dimensions import Crankshaft

LAYOUT_KEYS = ("bore", "stroke", "throw_angles", "cylinder_angles", "bore_pitch", "cylinder_offset")
"""The keys of `[engine]` that the crank's shape depends on."""


@record
class FinishedCrank:
    """`bob_weight` is what it balances, in g. It is None for a crank of the user's own that would suit any."""

    pieces: Sequence[MassProperties]
    bob_weight: float | None

    @property
    def unbalance(self) -> Unbalance:
        return total_unbalance(self.pieces)

    @property
    def mass(self) -> float:
        return sum(piece.mass for piece in self.pieces)

    @property
    def inertia(self) -> float:
        """In g*mm2, about its axis."""
        return sum(map(inertia_about_x, self.pieces))


def bob_unbalance(engine: Engine, mass: float) -> Unbalance:
    """The unbalance of `mass` on every crankpin."""
    return on_the_pins(mass, engine.crank_radius, engine.throw_positions, engine.throw_angles)


def finished_crank(shop: Workshop, engine: Engine, crank: Crankshaft) -> FinishedCrank:
    properties, built = shop.properties("crankshaft"), shop.get(BalancedCrank)
    pieces = [properties, *built.slug_properties]
    if not shop.is_changed("crankshaft"):
        return FinishedCrank(pieces, built.bob_weight)
    return FinishedCrank(
        pieces, balanced_bob_weight(total_unbalance(pieces), bob_unbalance(engine, 1), crank.throw_length)
    )
