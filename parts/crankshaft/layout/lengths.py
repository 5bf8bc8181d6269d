"""How long each thing along the crank is, once the design's tables are complete."""

from collections.abc import Sequence

from ...engine.dimensions import Engine
from ..dimensions import Crankshaft
from .order import FLYING_WEB, LAND, MAIN, PIN, Slot, WebTables, gaps, slots, table_of

USUAL_LAND = 0.5
"""In lengths of the main ahead of it, where no pitch decides."""
SAME_LENGTH = 0.02
"""In mm. Lengths that add up to their pitch within this agree with it, as sizes rounded in inches do."""


def stated_length(slot: Slot, crank: Crankshaft, tables: WebTables) -> float | None:
    """What the tables hold for it; None for a land or a flying web that takes what its pitch leaves."""
    if slot.kind == PIN:
        return crank.pin_length
    if slot.kind == MAIN:
        return crank.entry("main_length", slot.index)
    if slot.kind == LAND:
        return None
    if own := table_of(slot, tables).thickness:
        return own
    if slot.kind == FLYING_WEB and not isinstance(crank.web_thickness, tuple):
        return None
    return crank.entry("web_thickness", slot.index)


def slack_in(gap: Sequence[Slot], pitch: float, crank: Crankshaft, tables: WebTables) -> float:
    """What is left of a pitch by a pin, and by all that has a stated length between it and the next."""
    shoulders = 2 * crank.shoulder_height * sum(slot.is_web for slot in gap)
    return pitch - crank.pin_length - shoulders - sum(stated_length(slot, crank, tables) or 0 for slot in gap)


def slot_lengths(crank: Crankshaft, engine: Engine, tables: WebTables) -> tuple[dict[Slot, float], dict[Slot, float]]:
    """The length of everything, and the height of each web's shoulders. Each gap adds up to its pitch exactly."""
    order = slots(crank.layout)
    lengths = {slot: stated_length(slot, crank, tables) or 0.0 for slot in order}
    lengths |= {
        slot: USUAL_LAND * crank.entry("main_length", slot.mains_ahead - 1) for slot in order if slot.kind == LAND
    }
    shoulders = {slot: crank.shoulder_height for slot in order if slot.is_web}
    for gap, pitch in zip(gaps(crank.layout), engine.pitches, strict=True):
        slack, webs = slack_in(gap, pitch, crank, tables), [slot for slot in gap if slot.is_web]
        takers = [slot for slot in gap if stated_length(slot, crank, tables) is None]
        lengths |= dict.fromkeys(takers, slack / len(takers) if takers and slack > SAME_LENGTH else 0.0)
        if takers and slack > SAME_LENGTH:
            continue
        if abs(slack) > SAME_LENGTH:
            height = crank.shoulder_height + slack / (2 * len(webs))
            shoulders |= dict.fromkeys(webs, height if height > SAME_LENGTH / 4 else 0.0)
            slack -= 2 * len(webs) * (shoulders[webs[0]] - crank.shoulder_height)
        lengths[webs[-1]] += slack
    return lengths, shoulders
