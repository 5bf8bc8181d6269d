"""Settling the order of mains and pins, and which webs have a counterweight."""

from ....core.errors import Problem
from ....core.text import listing, say
from ..layout.order import FLYING_WEB, candidates, half_split, table_of, web_slots
from ..webs.form import COUNTERWEIGHT, MOST_SPLIT, PLAIN
from .tables import CrankDrafts


def _evenly(pins: int, spans: int) -> str:
    return "M" + (" P" * (pins // spans) + " M") * spans


def customary_layouts(pins: int) -> dict[int, str]:
    """By the number of mains."""
    layouts = {spans + 1: _evenly(pins, spans) for spans in range(1, pins + 1) if pins % spans == 0}
    return {2 * pins: " ".join(["M P M"] * pins)} | layouts


def complete_order(tables: CrankDrafts) -> None:
    draft, pins = tables.crank, len(tables.engine.throw_angles)
    crank, usual = draft.table, _evenly(pins, pins)
    if draft.given("layout"):
        if crank.layout.count("P") != pins:
            remedy = "has {} pins, but engine.throw_angles has {}. A split pin counts as two, each with its own angle."
            draft.refuse("layout", say(remedy, crank.layout.count("P"), pins))
            draft.settle("layout", usual)
        elif crank.layout[0] == "P" or crank.layout[-1] == "P":
            draft.refuse("layout", say("must begin and end with an M: an overhung pin is not modelled."))
            draft.settle("layout", usual)
        elif crank.main_count not in (None, crank.layout.count("M")):
            draft.refuse("main_count", say("differs from the mains in crankshaft.layout. Remove one of them."))
    elif crank.main_count:
        layouts = customary_layouts(pins)
        if crank.main_count not in layouts:
            remedy = "has no customary layout for {} pins, as {} have. Give crankshaft.layout instead."
            draft.refuse("main_count", say(remedy, pins, listing(sorted(layouts))))
        draft.settle("layout", layouts.get(crank.main_count, usual))
    else:
        (draft.fill if pins > 1 else draft.settle)("layout", usual)
    layout = draft.table.layout
    if crank.is_built_up and "P P" in layout:
        key = "layout" if draft.given("layout") else "main_count"
        remedy = (
            'has two pins with no main between them, which is modelled only in one piece. Add a main, or remove "{}".'
        )
        draft.refuse(key, say(remedy, "built-up"))
    for key in ("main_diameter", "main_length", "main_bearing_bore"):
        draft.count(key, layout.count("M"), "mains")
    draft.count("web_thickness", len(web_slots(layout)), "webs")
    _check_numbers(tables)


def _check_numbers(tables: CrankDrafts) -> None:
    layout = tables.crank.table.layout
    count = len(web_slots(layout))
    for number, draft in tables.webs.items():
        if number not in map(str, range(1, count + 1)):
            remedy = say('names no web: "{}" has webs 1 to {}, counted from the front.', layout, count)
            tables.drafts.problems.append(Problem(draft.name, remedy))
        elif draft.table.thickness and tables.crank.is_list("web_thickness"):
            listed = tables.crank.table.entry("web_thickness", int(number) - 1)
            if abs(listed - draft.table.thickness) > 1e-6:
                draft.refuse("thickness", say("differs from its entry in crankshaft.web_thickness. Remove one."))


def complete_counterweights(tables: CrankDrafts) -> None:
    """It needs the engine's pitch, which says whether the throws cancel one another."""
    draft, engine, own = tables.crank, tables.engine, tables.web_tables
    crank, webs = draft.table, web_slots(draft.table.layout)
    possible = candidates(crank, engine, own)
    stated = [index for index in possible if table_of(webs[index], own).shape]
    no_side = "its two pins stand opposite one another, so that no side of it is opposite both"
    for slot in webs:
        if table_of(slot, own).shape == COUNTERWEIGHT and abs(half_split(slot, engine)) > MOST_SPLIT:
            tables.webs[str(slot.index + 1)].refuse("shape", say('must be "plain" or "disc": {}.', no_side))
    if not draft.given("counterweights"):
        draft.fill("counterweights", sum(index in stated or webs[index].kind != FLYING_WEB for index in possible))
    elif isinstance(crank.counterweights, int):
        if not len(stated) <= crank.counterweights <= len(possible):
            remedy = (
                "must be from {} to {}: so many of this layout's webs have one by their own tables, or can have one."
            )
            draft.refuse("counterweights", say(remedy, len(stated), len(possible)))
    else:
        for number in crank.counterweights:
            if number > len(webs) or crank.counterweights.count(number) > 1:
                draft.refuse("counterweights", say("must name webs from 1 to {}, each once at most.", len(webs)))
            elif number - 1 not in possible:
                why = "its table makes it plain" if table_of(webs[number - 1], own).shape == PLAIN else no_side
                draft.refuse("counterweights", say("names web {}, but {}. Take it off the list.", number, why))
