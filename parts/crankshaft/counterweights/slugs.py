"""Heavy slugs for a crank whose own metal cannot carry its bob weights: how many, where, and how large."""

import math
from collections.abc import Callable, Sequence
from dataclasses import field

import numpy as np

from ....analysis.balance import Unbalance
from ....core.records import record
from ..corrections import Slug, WebFace, wall
from .solver import Layout, Spreads
from .webs import Webs

_TRIMMING_SHARE = 0.2
"""Of a counterweight's range of spread, what is kept free of slugs so that its corners can still be trimmed."""
_SMALLEST = 4.0


@record
class HeavyMetal:
    """In g/cm3 and mm. Without a `diameter`, one is chosen."""

    density: float
    diameter: float | None = None


@record
class Plan:
    """The slugs, what they add in place of the crank's own metal, and the least spreads that leave each its wall."""

    slugs: tuple[Slug, ...]
    added: Unbalance
    least: Spreads = field(compare=False)


def largest_slug(rim: float, hub: float) -> float:
    """In half millimetres: with its walls, it takes nearly all of the metal between hub and rim."""
    return max(_SMALLEST, math.floor(2 * min(0.72 * (rim - hub), 0.4 * rim)) / 2)


class SlugPlanner:
    def __init__(self, webs: Webs, size: float, layout: Layout, extra_density: float) -> None:
        self._webs, self._size, self._layout, self._extra_density = webs, size, layout, extra_density
        narrowest, widest = webs.span(size)
        self._spreads = np.linspace(narrowest, widest - _TRIMMING_SHARE * (widest - narrowest), 13)
        self._faces = [WebFace(webs.crank, webs.engine, 0, webs.weight(size, one, one)) for one in self._spreads]

    def _added(self, slug: Slug) -> Unbalance:
        moment = slug.volume(self._webs.crank) * self._extra_density / 1000 * slug.centre * self._layout.turns[slug.web]
        return Unbalance(complex(moment), complex(moment * self._layout.positions[slug.web]))

    def plan(self, slugs: Sequence[Slug]) -> Plan:
        least = np.full((len(self._layout.positions), 2), self._spreads[0])
        for slug in slugs:
            fits = [face.holds(slug.centre, slug.diameter) for face in self._faces]
            spread = self._spreads[max((index + 1 for index, one in enumerate(fits[:-1]) if not one), default=0)]
            reach = slug.diameter / 2 + wall(slug.diameter)
            for side in (side for side, sign in enumerate((1, -1)) if sign * slug.centre.real > -reach):
                least[slug.web, side] = max(least[slug.web, side], spread)
        return Plan(tuple(slugs), sum(map(self._added, slugs), Unbalance()), least)

    def choose(self, metal: HeavyMetal, shortfall: Callable[[Plan], float]) -> Plan:
        """The fewest slugs that leave no `shortfall`, in grams of bob weight; or those that leave the least.

        A shortfall is 0 where the crank balances, and negative where its slugs are too much for it.
        """
        if metal.diameter:
            return self._filled(metal.diameter, shortfall)
        largest, plans = largest_slug(self._faces[0].rim, self._webs.crank.main_shoulder_radius), []
        # A row of smaller slugs can hold one more, and lies further out.
        for share in (1, 0.88, 0.76, 0.64):
            plans.append(plan := self._filled(max(_SMALLEST, round(2 * share * largest) / 2), shortfall))
            if shortfall(plan) <= 0:
                return self._slimmed(plan.slugs, shortfall) if plan.slugs else plan
        return min(plans, key=shortfall)

    def _filled(self, diameter: float, shortfall: Callable[[Plan], float]) -> Plan:
        face, layout = self._faces[-1], self._layout
        seats = [centre for centre in face.seats(diameter) if centre.imag < 0]
        # The end webs come first, and so win a tie: a drill can reach them.
        order = sorted(range(len(layout.positions)), key=lambda web: -abs(layout.positions[web]))
        free = {
            slug: layout.relative(self._added(slug))
            for slug in (Slug(web, at, diameter) for web in order for at in seats)
        }
        chosen: list[Slug] = []
        while (missing := shortfall(self.plan(chosen))) > 0:
            left, before = layout.relative(layout.per_gram.times(missing)), len(chosen)
            aim, added = left / np.linalg.norm(left), layout.relative(self.plan(chosen).added)
            # What earlier slugs add sideways is for the next ones to cancel.
            left += added - (added @ aim) * aim
            while left @ aim > 0 and (useful := [slug for slug, own in free.items() if own @ aim < -1e-9]):
                chosen.append(min(useful, key=lambda slug: round(float(np.linalg.norm(left + free[slug])), 9)))
                left = left + free.pop(chosen[-1])
            if len(chosen) == before:
                break
        return self.plan(chosen)

    def _slimmed(self, slugs: Sequence[Slug], shortfall: Callable[[Plan], float]) -> Plan:
        """The same seats with the smallest slugs that are enough, which leaves the least to trim."""

        def least_enough(step: float, too_small: float, enough: float) -> Plan:
            def resized(steps: int) -> Plan:
                return self.plan([Slug(slug.web, slug.centre, round(steps * step, 2)) for slug in slugs])

            low, high = round(too_small / step), math.ceil(enough / step)
            while high - low > 1:
                middle = (low + high) // 2
                low, high = (middle, high) if shortfall(resized(middle)) > 0 else (low, middle)
            return resized(high)

        plan = least_enough(0.5, _SMALLEST - 0.5, slugs[0].diameter)
        size = plan.slugs[0].diameter
        # Where the crank's own metal cannot trim away what a round size has to spare, the slugs are ground to suit.
        return least_enough(0.01, size - 0.5, size) if shortfall(plan) < 0 else plan
