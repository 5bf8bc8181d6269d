"""The crank is completed in three stages, between which the engine's pitch and then its rod are settled."""

import math
from collections.abc import Callable

from ....analysis.balance import Unbalance
from ...engine.pitch import Wish
from ..layout.model import CrankLayout
from .capacity import make_room
from .ends import complete_ends
from .journals import complete_journals, complete_shoulders
from .lengths import share_the_pitch, wishes
from .oil import complete_drillings, complete_pin_bore
from .order import complete_counterweights, complete_order
from .tables import CrankDrafts
from .webs import complete_webs

_PISTON_GAP = 2.0


def _usual_radius(piston_room: float | None) -> float | None:
    return math.floor(2 * (piston_room - _PISTON_GAP)) / 2 if piston_room else None


def wished_pitches(tables: CrankDrafts, rod_width: float | None) -> list[Wish]:
    complete_order(tables)
    return wishes(tables, rod_width)


def complete_sizes(
    tables: CrankDrafts, piston_room: float | None, rod_bore: float | None, rod_width: float | None
) -> None:
    """`piston_room` is the radius that the piston never enters. The rod's sizes are used where known."""
    tables.drafts.materials.fill(tables.crank, "material", "4140")
    complete_counterweights(tables)
    complete_journals(tables.crank, tables.engine, rod_bore)
    share_the_pitch(tables, rod_width)
    complete_shoulders(tables.crank, tables.engine)
    complete_ends(tables)
    complete_webs(tables, _usual_radius(piston_room))


def finish(
    tables: CrankDrafts, bob_weight: float, external: Callable[[CrankLayout], Unbalance], piston_room: float | None
) -> None:
    """With sizes that had to be replaced, a complaint about what follows from them would mislead."""
    crank = tables.crank.table
    if tables.is_sound and crank.pin_bore and not crank.is_built_up:
        complete_pin_bore(tables.crank, tables.laid_out())
    if tables.is_sound and crank.material in tables.drafts.materials:
        make_room(tables, bob_weight, external, _usual_radius(piston_room))
    if tables.is_sound and not crank.is_built_up:
        complete_drillings(tables.crank, tables.laid_out())
