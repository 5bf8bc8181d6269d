"""Counterweights that size themselves: build the crank, measure it, correct, and measure again."""

from __future__ import annotations

import numpy as np

from ....analysis.balance import Unbalance
from ....analysis.properties import MassProperties, mass_properties, total_unbalance, unbalance
from ....core.kernel import cq
from ....core.records import record
from ..corrections import Slug
from ..layout.model import CrankLayout
from ..solid import crankshaft_solid, slug_solid
from ..webs.form import PLAIN, Counterweight
from .choosing import chosen_sizes, radius_needed
from .rotor import Pull, Rotor, Weights
from .slugs import HeavyMetal, Plan, SlugPlanner
from .solver import GOOD_ENOUGH, Aim, Solver

USUAL_RELIEF = 0.8
"""Of a throw's unbalance with its bob weight. It is this project's own choice: about the share that rotates."""
_WORTHWHILE_FAN = 60.0
"""In degrees. Further round, metal gives under half of the moment that it would opposite the pin."""
_MOST_BUILDS = 5
SAME_BOB_WEIGHT = 1e-3
"""As a share of it."""


@record
class Demand:
    """What a crank is balanced to: a bob weight in g on every pin, less what the damper and flywheel carry.

    `relief` is `balance.relief`. The counterweights go beyond `roomy_radius` only as far as they have to.
    """

    bob_weight: float
    roomy_radius: float
    external: Unbalance = Unbalance()
    relief: float | None = None
    heavy: HeavyMetal | None = None

    def aim(self, layout: CrankLayout) -> Aim:
        """Where the throws cancel one another, the least metal would be none, and the mains would bear the lot."""
        if self.relief is not None:
            return Aim(self.bob_weight, self.relief, least_metal=False)
        if layout.throws_cancel:
            return Aim(self.bob_weight, USUAL_RELIEF, least_metal=False, widest_fan=_WORTHWHILE_FAN)
        return Aim(self.bob_weight, 1, least_metal=True)


@record
class BalancedCrank:
    """`bob_weight` is what the solid balances with its slugs. If that is too little, it `is_short`."""

    solid: cq.Solid
    properties: MassProperties
    weights: Weights
    slugs: tuple[Slug, ...]
    slug_properties: tuple[MassProperties, ...]
    bob_weight: float
    is_short: bool
    radius_needed: float | None
    """Where it is short, the radius at which its counterweights would reach the rest."""
    pulls: tuple[Pull, ...]
    """Of its pins, webs and slugs, without the oil drillings."""

    def counterweights(self, layout: CrankLayout) -> dict[int, Counterweight]:
        """By web. The pad on a plain one does not count."""
        pairs = zip(layout.webs, self.weights, strict=True)
        return {web.index: weight for web, weight in pairs if weight and web.form.shape != PLAIN}


def balanced_crankshaft(layout: CrankLayout, density: float, demand: Demand) -> BalancedCrank:
    """The crank that meets the demand, or as much of it as its size and any heavy slugs allow."""
    rotor, aim = Rotor(layout, density), demand.aim(layout)
    solver = Solver(rotor, chosen_sizes(rotor, aim, demand.external, demand.roomy_radius), aim)
    # `extra` comes to hold what the numbers miss of the solid, too.
    extra, plan = demand.external, Plan()
    fit = solver.trimmed(solver.plan(extra), extra)
    if demand.heavy and solver.shortfall(fit) > 0:
        plan = SlugPlanner(solver, extra, demand.heavy.density - density).choose(demand.heavy.diameter)
        extra += plan.added
        fit = solver.trimmed(solver.plan(extra, plan.least), extra, plan.least)
    slug_density = demand.heavy.density if demand.heavy else density
    slugs = tuple(mass_properties(slug_solid(layout, slug), slug_density) for slug in plan.slugs)
    builds = 0
    while True:
        builds += 1
        weights = rotor.weights(solver.sizes, fit.spreads)
        solid = crankshaft_solid(layout, weights, plan.slugs)
        properties = mass_properties(solid, density)
        whole = unbalance(properties) + total_unbalance(slugs) + demand.external
        left_over = np.abs(solver.relative(whole + layout.bob_unbalance(fit.carried))).max()
        if left_over < GOOD_ENOUGH + fit.askew or builds == _MOST_BUILDS:
            break
        extra = whole + rotor.unbalance(weights).times(-1)
        fit = solver.trimmed(fit, extra, plan.least)
    # A crank that is left askew counts as short too, unless it already carries more than it should.
    is_short = solver.shortfall(fit) > 0 and fit.carried <= (1 + SAME_BOB_WEIGHT) * demand.bob_weight + 1e-9
    needed = radius_needed(rotor, aim, extra) if is_short else None
    pulls = rotor.pulls(weights)
    for slug in plan.slugs:
        web = layout.webs[slug.web]
        pulls.append((web.x, slug.volume(layout) * (slug_density - density) / 1000 * slug.centre * web.turn))
    return BalancedCrank(solid, properties, weights, plan.slugs, slugs, fit.carried, is_short, needed, tuple(pulls))
