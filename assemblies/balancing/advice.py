"""What to change when the counterweights are too small to balance, or too large to clear.

Each of the two asks what the other would say, so that following one never leads back to the other.
"""

import math
from collections.abc import Iterator

from ...analysis.balance import BobCard, Unbalance
from ...core import units
from ...core.records import record
from ...core.text import Quantity, Rounding, Text, at_least, at_most, listing, say
from ...core.verdicts import joined
from ...parts.crankshaft.counterweights.choosing import radius_needed
from ...parts.crankshaft.counterweights.rotor import Rotor
from ...parts.crankshaft.counterweights.sizing import SAME_BOB_WEIGHT, BalancedCrank, Demand
from ...parts.crankshaft.dimensions import Crankshaft
from ...parts.crankshaft.layout.model import CrankLayout
from ...parts.crankshaft.web_table import WebTable
from ...parts.crankshaft.webs.form import DISC, PLAIN
from ...parts.crankshaft.webs.outline import swing_radius
from ...parts.engine.balance import Balance
from ...parts.engine.dimensions import Engine
from ...parts.piston.dimensions import Piston
from ...parts.rod.dimensions import Rod
from ...parts.surroundings.dimensions import Clearances, Crankcase, Obstacle
from ...workshop.workshop import Workshop

_TOO_NEAR_TO_TELL = 0.05
"""In mm beyond a gap's limit, so that its check passes and does not only warn."""


@record
class Room:
    """The largest `radius` that a counterweight can have, and `what` it would meet beyond that."""

    radius: float
    what: str


def swing_room(shop: Workshop) -> Room:
    """By what the design's dimensions say. An obstacle's file is not looked at."""
    limits, case = shop.find(Clearances) or Clearances(), shop.find(Crankcase) or Crankcase()
    rooms = [(math.inf, "")]
    if (rod := shop.find(Rod)) and "piston" in shop.parts:
        below = shop.get(Piston).room_below(shop.get(Engine), rod.length)
        rooms.append((below - limits.piston_to_counterweight, "the piston"))
    if rod and (crank := shop.find(Crankshaft)):
        rooms.append((rod.room_below(shop.get(Engine).crank_radius, crank.shoulder_height), "the rod's small end"))
    for radius, what in ((case.cavity_radius, "the case"), (case.bore_bottom, "the bottom of the bores")):
        rooms += [(radius - limits.crank_to_block, what)] if radius else []
    for name, obstacle in shop.group(Obstacle).items():
        # One that surrounds the axis is a bearing or a seal.
        if obstacle.diameter and obstacle.end is None and math.hypot(*obstacle.centre) > obstacle.diameter / 2:
            rooms.append(
                (math.hypot(*obstacle.centre) - obstacle.diameter / 2 - obstacle.least_gap, f"obstacles.{name}")
            )
    radius, what = min(rooms)
    return Room(radius - _TOO_NEAR_TO_TELL, what)


def _reached_and_wanted(shop: Workshop, way: Rounding) -> Text:
    """As factors where there is a card, and otherwise as bob weights."""
    card, reached, wanted = shop.find(BobCard), shop.get(BalancedCrank).bob_weight, shop.get(Demand).bob_weight
    if card is None or card.factor_of(wanted) is None or shop.get(Crankshaft).balanced_for is not None:
        return say("a bob weight of {}, not {}", Quantity(reached, units.MASS, way), Quantity(wanted, units.MASS))
    factor, aim = (card.factor_of(one) or 0 for one in (reached, wanted))
    note = " (less than the rotating mass alone)" if factor < 0 else ""
    return say("a factor of {}{}, not {}", Quantity(factor, rounding=way, digits=3), note, Quantity(aim, digits=3))


def out_of_reach(shop: Workshop, left: Unbalance) -> Text:
    """For a generated crank that does not balance the bob weight that it is made for."""
    crank, layout, built, demand = (
        shop.get(Crankshaft),
        shop.get(CrankLayout),
        shop.get(BalancedCrank),
        shop.get(Demand),
    )
    freeing = _free_to_trim(layout)
    if abs(built.bob_weight - demand.bob_weight) <= SAME_BOB_WEIGHT * demand.bob_weight:
        words = "No trimming of these counterweights balances it: it is out by {}, and by a couple of {}. {}"
        remedy = freeing or (
            "Give crankshaft.counterweights that are alike from front to rear, or check the sizes of [webs.N] and any "
            "external weights."
        )
        sizes = (
            Quantity(abs(left.force), units.UNBALANCE, digits=3),
            Quantity(abs(left.couple), units.COUPLE_UNBALANCE, digits=3),
        )
        return say(words, *sizes, remedy)
    if not built.is_short:
        words = "The nearest that counterweights on these webs come is {}; the solid is made to that. {}"
        return say(words, _reached_and_wanted(shop, "up"), freeing or _less_metal(shop, crank, built, demand))
    slugs = f" with {len(built.slugs)} slugs" if built.slugs else ""
    if built.radius_needed:
        subject = say("Within a crankshaft.max_swing_radius of {}, the counterweights", at_most(crank.max_swing_radius))
    else:
        subject = say("The balance holes" if crank.holes_in_a_disc else "These webs")
    sentences = [
        say("{}{} can reach {}; the solid is made to that.", subject, slugs, _reached_and_wanted(shop, "down"))
    ]
    if demand.heavy and demand.heavy.diameter and not built.slugs:
        sentences.insert(0, say("No slug of this size fits in a counterweight: reduce balance.slug_diameter."))
    if crank.balanced_for is not None:
        sentences.append(say("So it is not a likeness of your crank: measure that one's webs and counterweights."))
    if freeing:
        return joined([*sentences, freeing])
    return joined([*sentences, _more_swing(shop, crank, layout, built), _other_remedies(shop, crank, layout)])


def _free_to_trim(layout: CrankLayout) -> Text | str:
    if not (keys := [f"webs.{web.index + 1}.spreads" for web in layout.webs if web.form.spreads]):
        return ""
    return say("Remove {}, so that the counterweights can be trimmed.", listing(keys))


def _less_metal(shop: Workshop, crank: Crankshaft, built: BalancedCrank, demand: Demand) -> Text:
    keys = "balance.slug_diameter" if built.slugs else "crankshaft.counterweights, web_width or web_thickness"
    if demand.external != Unbalance():
        keys = "the external weights"
    elif any(table.radius for table in shop.group(WebTable).values()):
        keys = "the radius or thickness in [webs.N]"
    if crank.balanced_for is not None or (shop.find(Balance) or Balance()).bob_weight is not None:
        return say("Reduce {}.", keys)
    return say("Reduce {}, or raise balance.factor.", keys)


def _more_swing(shop: Workshop, crank: Crankshaft, layout: CrankLayout, built: BalancedCrank) -> Text | str:
    room = swing_room(shop)
    if built.radius_needed and built.radius_needed <= room.radius:
        return say("Raise crankshaft.max_swing_radius to {}.", at_least(built.radius_needed))
    if built.radius_needed:
        words = "They would need a radius of {}, but {} leaves room for only {}."
        return say(words, at_least(built.radius_needed), room.what, at_most(room.radius))
    if crank.balance_hole_diameter:
        return "Raise crankshaft.balance_hole_diameter, or remove it to give each disc a thick side."
    if any(web.form.shape == DISC for web in layout.webs) and crank.flywheel_diameter + 2 < 2 * room.radius:
        limit = say(", to at most {} for {}", at_most(2 * room.radius), room.what) if room.what else ""
        return say("Raise crankshaft.flywheel_diameter{}.", limit)
    return ""


def _other_remedies(shop: Workshop, crank: Crankshaft, layout: CrankLayout) -> Text:
    def remedies() -> Iterator[str]:
        if any(not web.form.can_balance for web in layout.webs if not web.form.is_flying):
            yield "give more crankshaft.counterweights"
        yield f"thicken the end webs with webs.1.thickness and webs.{len(layout.webs)}.thickness"
        yield "lighten the rod and piston"
        if not (shop.find(Balance) or Balance()).slug_material:
            yield 'set balance.slug_material = "tungsten"'
        if not crank.is_built_up:
            yield "put weight on the damper and flywheel with balance.front_external and rear_external"

    *others, last = remedies()
    return say("In the same room, you can {}; or {}.", "; ".join(others), last)


def guessed_counterweights(shop: Workshop) -> Text | None:
    """The counterweights of an existing crank are chosen to fit, so a gap to them says nothing of the real ones."""
    crank = shop.find(Crankshaft)
    if crank is None or crank.balanced_for is None or shop.is_changed("crankshaft"):
        return None
    measured = {int(number) for number, table in shop.group(WebTable).items() if table.radius}
    guessed = [
        web.index + 1
        for web in shop.get(CrankLayout).webs
        if web.form.shape != PLAIN and not (web.form.shape == DISC and crank.given("flywheel_diameter"))
    ]
    if not (keys := [f"webs.{number}.radius" for number in guessed if number not in measured]):
        return None
    return say("That is to assumed counterweights, not to those of your crank: measure and give {}.", listing(keys))


def less_swing(shop: Workshop, excess: float, otherwise: str) -> Text:
    """For a crank that comes too near something, by `excess`. `otherwise` is what to do to that instead."""
    layout, built, demand = shop.get(CrankLayout), shop.get(BalancedCrank), shop.get(Demand)
    weights = built.counterweights(layout)
    if shop.is_changed("crankshaft") or not weights:
        return say("Relieve the crank there, or {}.", otherwise)
    index = max(weights, key=lambda web: swing_radius(layout.webs[web].form, weights[web]))
    form, radius = layout.webs[index].form, math.floor(10 * (weights[index].radius - excess - _TOO_NEAR_TO_TELL)) / 10
    rotor = Rotor(layout, shop.parts["crankshaft"].material.density)
    is_own = (own := shop.group(WebTable).get(str(index + 1))) is not None and own.radius is not None
    if built.is_short or (form.shape != DISC and radius < form.least_radius):
        can_spare = False
    elif is_own or form.shape == DISC or layout.throws_cancel or demand.heavy:
        can_spare = True
    else:
        can_spare = (radius_needed(rotor, demand.aim(layout), demand.external) or math.inf) <= radius
    if not can_spare:
        slugs = (
            "" if demand.heavy else ' Heavy slugs would let them be smaller: set balance.slug_material = "tungsten".'
        )
        return say("Smaller counterweights would not balance the crank, so {}.{}", otherwise, slugs)
    if is_own:
        return say("Reduce webs.{}.radius to {}, or {}.", index + 1, at_most(radius), otherwise)
    if form.shape == DISC:
        return say("Reduce crankshaft.flywheel_diameter to {}, or {}.", at_most(2 * radius), otherwise)
    return say("Reduce crankshaft.max_swing_radius to {}, or {}.", at_most(radius), otherwise)
