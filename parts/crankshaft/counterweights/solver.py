"""Choosing each counterweight's two corners so that the whole crank balances. Numbers only.

One side of a counterweight adds a moment that depends only on that side's spread, so the crank's unbalance
is a constant plus a sum of one smooth curve. That curve is integrated over the web's real outline.
"""

from collections.abc import Callable, Sequence
from typing import Any

import numpy as np
from numpy.typing import NDArray

from ....analysis.balance import Unbalance
from ....core.libraries import scipy
from ....core.records import record

Spreads = NDArray[np.float64]
"""One row for each web, with the spread in degrees on +Y and on -Y."""
_DEGREE = 10
_BALANCED = 1e-7


class WebModel:
    """The moment in g*mm of one web's face, in its throw's frame, at one rim radius."""

    def __init__(self, one_side: Callable[[float], complex], span: tuple[float, float]) -> None:
        """`one_side` gives the moment with one spread as given, and the other at the start of `span`."""
        self.span = span
        self._base = one_side(span[0])

        def added(spreads: NDArray[np.float64]) -> NDArray[Any]:
            return np.array([one_side(float(spread)) - self._base for spread in spreads])

        self._curve = np.polynomial.Chebyshev.interpolate(added, _DEGREE, domain=span)
        self._slope = self._curve.deriv()

    def moments(self, spreads: Spreads) -> NDArray[Any]:
        return self._base + self._curve(spreads[:, 0]) - np.conj(self._curve(spreads[:, 1]))

    def slopes(self, spreads: Spreads) -> NDArray[Any]:
        return np.stack([self._slope(spreads[:, 0]), -np.conj(self._slope(spreads[:, 1]))], axis=1)


@record
class Layout:
    """Where the webs are, what a gram on every pin adds, and the sizes that count as a whole unbalance."""

    positions: Sequence[float]
    angles: Sequence[float]
    per_gram: Unbalance
    typical_mass: float
    crank_radius: float
    pitch: float

    @property
    def turns(self) -> NDArray[Any]:
        return np.exp(1j * np.radians(self.angles))

    def of_webs(self, moments: NDArray[Any]) -> Unbalance:
        turned = moments * self.turns
        return Unbalance(complex(turned.sum()), complex(turned @ np.array(self.positions)))

    def relative(self, unbalance: Unbalance) -> NDArray[np.float64]:
        force, couple = unbalance.force, unbalance.couple / self.pitch
        return np.array([force.real, force.imag, couple.real, couple.imag]) / (self.typical_mass * self.crank_radius)


def solve(
    layout: Layout, web: WebModel, rest: Unbalance, bob_weight: float, ideal: float, least: Spreads | None = None
) -> tuple[Spreads, float]:
    """Spreads that balance the crank, and the bob weight that they carry: the nearest possible to that asked.

    `rest` is the unbalance of everything but the webs' faces. Among the many answers, this is the nearest to
    the `ideal` spread, at which every throw balances itself and so loads its main bearings least. No spread
    goes below its entry in `least`.
    """
    count = 2 * len(layout.positions)
    lever = np.repeat(np.array(layout.positions), 2)

    # The unknowns are the spreads in radians, then the bob weight over the typical mass.
    def spreads(unknowns: NDArray[np.float64]) -> Spreads:
        return np.degrees(unknowns[:count]).reshape(-1, 2)

    def left_over(unknowns: NDArray[np.float64]) -> NDArray[np.float64]:
        bobs = layout.per_gram.times(unknowns[-1] * layout.typical_mass)
        return layout.relative(rest + bobs + layout.of_webs(web.moments(spreads(unknowns))))

    def slopes(unknowns: NDArray[np.float64]) -> NDArray[np.float64]:
        turned = (web.slopes(spreads(unknowns)) * layout.turns[:, None]).ravel() * 180 / np.pi
        columns = [Unbalance(slope, slope * x) for slope, x in zip(turned, lever, strict=True)]
        return np.array([layout.relative(one) for one in (*columns, layout.per_gram.times(layout.typical_mass))]).T

    wanted = np.array([*[np.radians(ideal)] * count, bob_weight / layout.typical_mass])
    least = np.full((count // 2, 2), web.span[0]) if least is None else least
    limits = [(low, np.radians(web.span[1])) for low in np.radians(least).ravel()]

    def nearest(
        weights: NDArray[np.float64],
        bob_limits: tuple[float | None, float | None],
        start: NDArray[np.float64],
    ) -> NDArray[np.float64]:
        return scipy.optimize.minimize(
            lambda unknowns: (weights @ (unknowns - wanted) ** 2, 2 * weights * (unknowns - wanted)),
            start,
            jac=True,
            method="SLSQP",
            bounds=[*limits, bob_limits],
            constraints={"type": "eq", "fun": left_over, "jac": slopes},
            options={"ftol": 1e-13, "maxiter": 200},
        ).x

    # Starting inside the limits keeps the solver off the flat top of the curve.
    start = np.array([*[np.radians(min(ideal, web.span[1] - 5))] * count, wanted[-1]])
    found = nearest(np.array([*[1.0] * count, 0]), (wanted[-1], wanted[-1]), start)
    if np.abs(left_over(found)).max() > _BALANCED:
        found = nearest(np.array([*[1e-7] * count, 1]), (None, None), start)
    return np.clip(spreads(found), least, web.span[1]), float(found[-1] * layout.typical_mass)
