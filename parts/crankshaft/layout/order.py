"""What `crankshaft.layout` puts along the crank, in order, and which webs are to have a counterweight."""

from collections.abc import Mapping
from functools import lru_cache
from itertools import pairwise

from ....core.records import record
from ...engine.dimensions import Engine
from ..dimensions import Crankshaft
from ..web_table import WebTable
from ..webs.form import COUNTERWEIGHT, DISC, MOST_SPLIT, PLAIN
from .model import throws_cancel

MAIN, PIN, WEB, FLYING_WEB, LAND = "main", "pin", "web", "flying web", "land"
"""A land is the plain shaft between two mains that stand side by side."""
WebTables = Mapping[str, WebTable]
"""The tables `[webs.N]`, by N."""


@record
class Slot:
    """One thing along the crank. `index` counts those of its kind from 0, with both kinds of web as one."""

    kind: str
    index: int
    pins_ahead: int
    mains_ahead: int

    @property
    def is_web(self) -> bool:
        return self.kind in (WEB, FLYING_WEB)


@lru_cache(maxsize=16)
def slots(layout: str) -> tuple[Slot, ...]:
    letters = layout.split()
    kinds = [MAIN]
    for pair in pairwise(letters):
        between = {("M", "M"): LAND, ("P", "P"): FLYING_WEB}.get(pair, WEB)
        kinds += [between, MAIN if pair[1] == "M" else PIN]
    counted = [WEB if kind == FLYING_WEB else kind for kind in kinds]
    return tuple(
        Slot(kind, counted[:place].count(counted[place]), kinds[:place].count(PIN), kinds[:place].count(MAIN))
        for place, kind in enumerate(kinds)
    )


def web_slots(layout: str) -> list[Slot]:
    return [slot for slot in slots(layout) if slot.is_web]


def gaps(layout: str) -> list[list[Slot]]:
    """What lies between each pin and the next."""
    others = [slot for slot in slots(layout) if slot.kind != PIN]
    return [[slot for slot in others if slot.pins_ahead == pins] for pins in range(1, layout.count("P"))]


def table_of(slot: Slot, tables: WebTables) -> WebTable:
    return tables.get(str(slot.index + 1)) or WebTable.model_construct()


def half_split(slot: Slot, engine: Engine) -> float:
    """Half of the angle from a flying web's front pin to its rear one, the short way; 0 for any other web."""
    if slot.kind != FLYING_WEB:
        return 0.0
    front, rear = engine.throw_angles[slot.pins_ahead - 1 : slot.pins_ahead + 1]
    return -((front - rear + 180) % 360 - 180) / 2


def candidates(crank: Crankshaft, engine: Engine, tables: WebTables) -> list[int]:
    """The webs that could have a counterweight: first those whose tables say so, and then from the most useful.

    The further out one is, the more couple it gives. Where the throws cancel one another, it is wanted for the mains
    that their couples load most: those at the ends, and in the middle.
    """
    webs, are_for_the_mains = web_slots(crank.layout), throws_cancel(engine.throw_positions, list(engine.throw_angles))

    def rank(slot: Slot) -> tuple[bool, bool, float]:
        from_an_end = min(slot.index, len(webs) - 1 - slot.index)
        from_the_middle = abs(slot.index - (len(webs) - 1) / 2)
        place = min(from_an_end, from_the_middle) if are_for_the_mains else from_an_end
        return table_of(slot, tables).shape is None, slot.kind == FLYING_WEB, place

    def can_have_one(slot: Slot) -> bool:
        return table_of(slot, tables).shape != PLAIN and abs(half_split(slot, engine)) <= MOST_SPLIT

    return [slot.index for slot in sorted(filter(can_have_one, webs), key=rank)]


def web_shapes(crank: Crankshaft, engine: Engine, tables: WebTables) -> list[str]:
    """Of every web, once `crankshaft.counterweights` is settled."""
    if isinstance(crank.counterweights, tuple):
        chosen = [number - 1 for number in crank.counterweights]
    else:
        chosen = candidates(crank, engine, tables)[: crank.counterweights]
    heavy = DISC if crank.is_built_up else COUNTERWEIGHT
    return [
        table_of(slot, tables).shape or (heavy if slot.index in chosen else PLAIN) for slot in web_slots(crank.layout)
    ]
