"""The crank as it will spin: its solid, whether generated, given or altered, with the slugs that go into it."""

from collections.abc import Sequence

from ...analysis.balance import Unbalance, balanced_bob_weight
from ...analysis.properties import MassProperties, inertia_about_x, total_unbalance
from ...core.records import record
from ...workshop.workshop import Workshop
from .counterweights.sizing import BalancedCrank, Demand
from .layout.model import CrankLayout


@record
class FinishedCrank:
    """`bob_weight` is what it balances, in g. It is None for a crank of the user's own that would suit any.

    `external` is the unbalance of the weights that its damper and flywheel carry.
    """

    pieces: Sequence[MassProperties]
    external: Unbalance
    bob_weight: float | None

    @property
    def unbalance(self) -> Unbalance:
        """With those weights."""
        return total_unbalance(self.pieces) + self.external

    @property
    def mass(self) -> float:
        return sum(piece.mass for piece in self.pieces)

    @property
    def inertia(self) -> float:
        """In g*mm2, about its axis."""
        return sum(map(inertia_about_x, self.pieces))


def finished_crank(shop: Workshop, layout: CrankLayout, demand: Demand) -> FinishedCrank:
    properties, built = shop.properties("crankshaft"), shop.get(BalancedCrank)
    pieces, bob_weight = [properties, *built.slug_properties], built.bob_weight
    if shop.is_changed("crankshaft"):
        whole = total_unbalance(pieces) + demand.external
        bob_weight = balanced_bob_weight(whole, layout.bob_unbalance(1), layout.pitch)
    return FinishedCrank(pieces, demand.external, bob_weight)
