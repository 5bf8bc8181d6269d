"""Counterweights that size themselves: build the crank, measure it, correct, and measure again."""

from __future__ import annotations

import math
from functools import cache, partial

import numpy as np

from ....analysis.balance import Unbalance, on_the_pins
from ....analysis.properties import MassProperties, mass_properties, total_unbalance, unbalance
from ....core.kernel import cq
from ....core.records import record
from ...engine.dimensions import Engine
from ..corrections import Slug
from ..dimensions import Crankshaft
from ..hollows import hollows
from ..solid import crankshaft_solid, slug_solid
from ..web import WIDEST_SPREAD, Counterweight, web_middles
from .slugs import HeavyMetal, Plan, SlugPlanner
from .solver import Layout, solve
from .webs import Webs

_MOST_BUILDS = 6
_GOOD_ENOUGH = 5e-5


@record
class BalancedCrank:
    """`bob_weight` is what the solid balances with its slugs. If that is too little, it `is_short`."""

    solid: cq.Solid
    properties: MassProperties
    weights: tuple[Counterweight, ...]
    slugs: tuple[Slug, ...]
    slug_properties: tuple[MassProperties, ...]
    bob_weight: float
    is_short: bool
    radius_needed: float | None
    """Where it is short, the radius at which shaped counterweights would reach the rest."""
    throw_unbalances: tuple[complex, ...]
    """Of each throw's own metal and slugs, in its own frame, without its oil drillings."""


def balanced_crankshaft(
    crank: Crankshaft, engine: Engine, density: float, bob_weight: float, heavy: HeavyMetal | None = None
) -> BalancedCrank:
    """The crank that balances `bob_weight` on every pin, or as much of it as its size and `heavy` slugs allow."""
    webs = Webs(crank, engine, density)
    layout = Layout(
        web_middles(crank, engine),
        [angle for angle in engine.throw_angles for _ in range(2)],
        on_the_pins(1, engine.crank_radius, engine.throw_positions, engine.throw_angles),
        bob_weight or webs.throw_mass / 10,
        engine.crank_radius,
        crank.throw_length,
    )
    size, extra_density = webs.usual_size(bob_weight), heavy.density - density if heavy else 0
    model, ideal = webs.model(size), webs.ideal_spread(size, bob_weight)
    planner = heavy and SlugPlanner(webs, size, layout, extra_density)
    plan = Plan((), Unbalance(), np.full((len(layout.positions), 2), model.span[0]))
    # This is only an estimate, which the finished solid corrects.
    rest = layout.per_gram.times((webs.beside_faces - webs.bored_out) / engine.crank_radius)
    rest = sum((Unbalance(*hollow).times(-density / 1000) for hollow in hollows(crank, engine)), rest)

    @cache
    def shortfall(rest: Unbalance, trial: Plan) -> float:
        spreads, carried = solve(layout, model, rest + trial.added, bob_weight, ideal, trial.least)
        left = rest + trial.added + layout.of_webs(model.moments(spreads)) + layout.per_gram.times(carried)
        share = (bob_weight - carried) / layout.typical_mass
        if (askew := np.abs(layout.relative(left)).max()) > _GOOD_ENOUGH:
            share = max(share, askew)
        return share * layout.typical_mass * (abs(share) > _GOOD_ENOUGH)

    builds = 0
    while True:
        # Slugs are chosen on the estimate, and again if the first measurement shows that they do not suit.
        if planner and heavy and builds < 2 and shortfall(rest, plan):
            plan = planner.choose(heavy, partial(shortfall, rest))
        spreads, carried = solve(layout, model, rest + plan.added, bob_weight, ideal, plan.least)
        weights = tuple(webs.weight(size, right, left) for right, left in spreads)
        solid = crankshaft_solid(crank, engine, weights, plan.slugs)
        properties = mass_properties(solid, density)
        slugs = [mass_properties(slug_solid(crank, engine, slug), density + extra_density) for slug in plan.slugs]
        whole = unbalance(properties) + total_unbalance(slugs)
        rest = whole + (plan.added + layout.of_webs(model.moments(spreads))).times(-1)
        left_over = np.abs(layout.relative(whole + layout.per_gram.times(carried))).max()
        builds += 1
        if left_over < _GOOD_ENOUGH or builds == _MOST_BUILDS:
            break

    short = carried < bob_weight - _GOOD_ENOUGH * layout.typical_mass
    shaped = short and not crank.is_built_up
    needed = _radius_needed(webs, layout, rest + plan.added, bob_weight, size) if shaped else None
    throws = model.moments(spreads).reshape(-1, 2).sum(axis=1) + 1j * (webs.beside_faces - webs.bored_out)
    for slug in plan.slugs:
        throws[slug.web // 2] += slug.volume(crank) * extra_density / 1000 * slug.centre
    owns = tuple(map(complex, throws))
    return BalancedCrank(solid, properties, weights, plan.slugs, tuple(slugs), carried, short, needed, owns)


def _radius_needed(webs: Webs, layout: Layout, rest: Unbalance, bob_weight: float, radius: float) -> float:
    def reaches(trial: float) -> bool:
        return solve(layout, webs.model(trial), rest, bob_weight, WIDEST_SPREAD)[1] > bob_weight * (1 - 1e-6) - 1e-9

    low, high = radius, 1.2 * radius
    while not reaches(high) and high < 100 * radius:
        low, high = high, 1.5 * high
    while high - low > 0.1:
        low, high = (low, middle) if reaches(middle := (low + high) / 2) else (middle, high)
    return math.ceil(10 * high) / 10
