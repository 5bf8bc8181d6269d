"""The counterweights that carry the bob weight, and how nearly the finished crank balances it."""

import math
from collections.abc import Sequence

from ...analysis.balance import BobCard, Unbalance
from ...core import units
from ...core.findings import Findings
from ...core.results import Status
from ...core.rules import Rule
from ...core.text import Quantity, Text, length, say
from ...parts.crankshaft.corrections import Slug
from ...parts.crankshaft.counterweights.sizing import BalancedCrank, Demand, balanced_crankshaft
from ...parts.crankshaft.counterweights.slugs import HeavyMetal
from ...parts.crankshaft.dimensions import Crankshaft
from ...parts.crankshaft.external import external_unbalance
from ...parts.crankshaft.finished import FinishedCrank
from ...parts.crankshaft.layout.model import CrankLayout
from ...parts.crankshaft.proportions.webs import rod_sweep
from ...parts.engine.balance import Balance, wanted_bob_weight
from ...workshop.workshop import Workshop
from .advice import out_of_reach, swing_room
from .bob_weight import missing_for_balance
from .grade import ALLOWED_UNBALANCE, against_the_grade, in_end_webs, left_over, meets_the_grade, misses_its_demand

COUNTERWEIGHTS = Rule(
    "balance.counterweights",
    "Force and couple of the finished solid with its bob weights, over one bob weight's",
    formula="the greater of force and couple / pitch, over bob weight × crank radius ≤ 0.001",
    inputs="balance.force_unbalance balance.couple_unbalance balance.bob_weight balance.factor_reached "
    "engine.stroke crankshaft.max_swing_radius",
)


def crank_demand(
    shop: Workshop, crank: Crankshaft, layout: CrankLayout, balance: Balance | None, card: BobCard | None
) -> Demand:
    """Where the bob weight is not known, the crank balances its own metal alone."""
    bob_weight = wanted_bob_weight(balance, card) if crank.balanced_for is None else crank.balanced_for
    heavy = None
    if bob_weight is not None and balance and balance.slug_material:
        heavy = HeavyMetal(shop.materials[balance.slug_material].density, balance.slug_diameter)
    is_measured = crank.balanced_for is not None and crank.given("max_swing_radius")
    # In half millimetres, so that a small change to the piston or the case does not make the crank again.
    roomy = math.floor(2 * min(rod_sweep(layout), math.inf if is_measured else swing_room(shop).radius)) / 2
    return Demand(bob_weight or 0, roomy, external_unbalance(balance, layout), balance and balance.relief, heavy)


def balanced_crank(shop: Workshop, layout: CrankLayout, demand: Demand) -> BalancedCrank:
    shop.load_kernel()
    needs = layout, shop.parts["crankshaft"].material.density, demand
    return shop.remembered(BalancedCrank, balanced_crankshaft, *needs, step="Sizing the counterweights")


def check_counterweights(
    shop: Workshop, crank: Crankshaft, layout: CrankLayout, card: BobCard | None, findings: Findings
) -> None:
    balance, left = shop.find(Balance), left_over(shop)
    if balance is None or left is None:
        carried = "no bob weight" if crank.balanced_for is None else "crankshaft.balanced_for"
        message = (
            f"Not checked: give {', '.join(missing_for_balance(shop))}. The counterweights carry {carried} until then."
        )
        findings.check(COUNTERWEIGHTS, "skipped", message)
        return
    finished, wanted = shop.get(FinishedCrank), wanted_bob_weight(balance, card) or 0
    carried = wanted if finished.bob_weight is None or layout.throws_cancel else finished.bob_weight
    share, reached = layout.share_of_a_bob(left, wanted), card and card.factor_of(carried)
    if card:
        findings.value("balance.factor_reached", round(balance.factor if reached is None else reached, 6))
    findings.value("balance.bob_weight_reached", round(carried, 3), units.MASS)
    findings.value("balance.force_unbalance", round(abs(left.force), 3), units.UNBALANCE)
    findings.value("balance.couple_unbalance", round(abs(left.couple), 1), units.COUPLE_UNBALANCE)
    status: Status = "fail"
    if share <= ALLOWED_UNBALANCE:
        factor = balance.factor if balance.bob_weight is None else reached
        status, message = "pass", _in_balance(factor, share, shop.get(BalancedCrank).slugs)
        if crank.balanced_for is not None:
            message = say("{} It needs no rebalancing.", message)
    elif shop.is_changed("crankshaft"):
        message = _own_crank_out_of_balance(left, finished, reached)
    elif crank.balanced_for is None or misses_its_demand(shop):
        message = out_of_reach(shop, left)
    else:
        status, message = _after_a_change(shop, left, wanted, reached)
    findings.check(COUNTERWEIGHTS, status, message, round(share, 8), ALLOWED_UNBALANCE)


def _in_balance(factor: float | None, share: float, slugs: Sequence[Slug]) -> Text:
    percent = Quantity(max(0.001, 100 * share), rounding="up", digits=1)
    at = "" if factor is None else say(" at a factor of {}", Quantity(factor, digits=3))
    message = say("Balanced{}, to within {} % of a bob weight's moment.", at, percent)
    if not slugs:
        return message
    noun = "slugs" if len(slugs) > 1 else "slug"
    return say("{} That takes {} heavy {} of {}.", message, len(slugs), noun, length(slugs[0].diameter))


def _after_a_change(shop: Workshop, left: Unbalance, wanted: float, reached: float | None) -> tuple[Status, Text]:
    """For an existing crank whose rods or pistons are not those that it was made for."""
    made_for, is_good_enough = shop.get(Demand).bob_weight, meets_the_grade(shop, left)
    facts = say(
        "It was balanced for {}, and now needs {}: it is {}-balanced{}. That leaves {}.",
        Quantity(made_for, units.MASS),
        Quantity(wanted, units.MASS),
        "over" if made_for > wanted else "under",
        "" if reached is None else say(", at a factor of {}", Quantity(reached, digits=3)),
        against_the_grade(shop, *map(abs, in_end_webs(shop, left))),
    )
    if is_good_enough:
        return "warn", say("{} It meets that grade, so rebalancing is optional.", facts)
    can_accept = reached is not None and 0 <= reached <= 1 and shop.get(Balance).bob_weight is None
    otherwise = ", or make that your balance.factor" if can_accept else ""
    return "fail", say("{} Rebalance it as balancer.correction says{}.", facts, otherwise)


def _own_crank_out_of_balance(left: Unbalance, finished: FinishedCrank, reached: float | None) -> Text:
    facts = say(
        "With its bob weights, the crank that was given or altered is out by {}, and by a couple of {}.",
        Quantity(abs(left.force), units.UNBALANCE, digits=3),
        Quantity(abs(left.couple), units.COUPLE_UNBALANCE, digits=3),
    )
    if finished.bob_weight is None:
        return say("{} No bob weight changes that: correct its metal.", facts)
    factor = "" if reached is None else say(", or a factor of {}", Quantity(reached, digits=3))
    nearest_to = "{} It comes nearest to balance with a bob weight of {}{}. Correct its metal, or the masses."
    return say(nearest_to, facts, Quantity(finished.bob_weight, units.MASS), factor)
