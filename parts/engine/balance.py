"""`[balance]`: what the counterweights are to carry."""

from typing import Annotated, Any

from ...analysis.balance import BobCard
from ...core import units
from ...core.drafts import Draft
from ...core.materials import Materials
from ...core.tables import SIGNED_LENGTH, Angle, Mass, OptionalMass, OptionalName, Reader, Table, optional, proportioned
from ...core.text import Quantity, say

ENDS = ("front", "rear")
_EXTERNAL = Reader(units.UNBALANCE, 0, 1e10)


class Balance(Table):
    """`[balance]`: what the counterweights are to carry."""

    factor: Annotated[float, Reader(units.RATIO, 0, 1000)] = optional(
        'The share of the reciprocating mass in the bob weight, from 0 to 1, or as in "55 %".', 0.5
    )
    bob_weight: OptionalMass = optional("On each crankpin, where it is known. It takes the place of the card's.")
    relief: Annotated[float | None, Reader(units.RATIO, 0, 1.5)] = optional(
        "The share of each throw's unbalance, with its bob weight, that its own counterweights aim to carry. If left "
        "out, they have the least metal that balances the crank; or carry 80 % where the throws cancel one another."
    )
    front_external: Annotated[float | None, _EXTERNAL] = optional('What the damper carries, as in "50 oz in".')
    front_external_angle: Angle = proportioned("Of that weight, from the first crankpin.", "where it helps most")
    front_external_plane: Annotated[float, SIGNED_LENGTH] = proportioned(
        "X of that weight, from the engine's middle.", "the middle of its hub's seat, or a flange's face"
    )
    rear_external: Annotated[float | None, _EXTERNAL] = optional("What the flywheel carries.")
    rear_external_angle: Angle = proportioned("Of that weight, from the first crankpin.", "where it helps most")
    rear_external_plane: Annotated[float, SIGNED_LENGTH] = proportioned("X of that weight.", "as at the front")
    extra_rotating_mass: Mass = optional("On each crankpin: plugs, thrust washers, a roller cage.", 0.0)
    grade: Annotated[float, Reader(units.RATIO, 0.1, 4000)] = optional("The G of ISO 21940-11, as a number.", 16.0)
    slug_material: OptionalName = optional(
        'Such as "tungsten": slugs of it are fitted where the crank\'s own metal cannot reach the factor.'
    )
    slug_diameter: Annotated[float | None, Reader(units.LENGTH, 3, 500)] = optional(
        "Of those slugs. By default, the smallest that is enough."
    )


def wanted_bob_weight(balance: Balance | None, card: BobCard | None) -> float | None:
    """In g: the one that is given, or else the card's; None where the design has neither."""
    if balance is None or balance.bob_weight is not None:
        return balance and balance.bob_weight
    return card and card.bob_weight(balance.factor)


def complete(draft: Draft[Balance]) -> None:
    factor = draft.table.factor
    if 2 < factor <= 100:
        remedy = say('is a share, from 0 to 1. Write {} or "{} %".', Quantity(factor / 100), Quantity(factor))
        draft.refuse("factor", remedy)
    draft.limit("factor", 0, 1, "which is all of the reciprocating mass")
    if draft.table.slug_material is None:
        draft.unused("slug_material", "slug_diameter")
    for key in (f"{end}_external" for end in ENDS if not getattr(draft.table, f"{end}_external")):
        draft.unused(key, f"{key}_angle", f"{key}_plane")


def check_heavier(draft: Draft[Any], materials: Materials, crank_material: str) -> None:
    """Refuse a `slug_material` that is not known, or that would hardly add to the metal that it replaces."""
    materials.fill(draft, "slug_material", "tungsten-alloy")
    names = draft.table.slug_material, crank_material
    if all(name in materials for name in names) and materials[names[0]].density < 1.1 * materials[names[1]].density:
        draft.refuse("slug_material", say('must be denser than crankshaft.material. Use "tungsten".'))
