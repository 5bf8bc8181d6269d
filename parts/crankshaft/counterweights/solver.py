"""Choosing each counterweight's two corners so that the whole crank balances. Numbers only.

One side of a counterweight adds a moment that depends only on that side's spread, so the crank's unbalance is a
constant plus a sum of curves. The choice is made on smooth fits to those, and then trimmed on the webs' own outlines.
"""

import math
from typing import Any

import numpy as np
from numpy.polynomial import chebyshev
from numpy.typing import NDArray

from ....analysis.balance import Unbalance
from ....core.libraries import scipy
from ....core.records import record
from ..layout.model import Web
from ..webs.form import COUNTERWEIGHT, PLAIN
from .rotor import Rotor, Sizes

Spreads = NDArray[np.float64]
"""One row for each adjusted web, with the spread in degrees on +Y and on -Y."""
GOOD_ENOUGH = 1e-4
"""Of a bob weight's moment: a tenth of what the check allows."""
_BALANCED = 1e-7
_TRIMMED = 2e-6
_TOWARDS_THE_AIM = 0.002
"""Beside the metal in bob weights, the cost of a squared radian. It only chooses among answers of about equal metal."""
_LONGEST_TRIM, _MOST_TRIMS = 4.0, 12
"""In degrees at a time, and how many times."""
_NEARLY_REACHED = 0.02
"""Of the bob weight. Within this, a shortfall may be only the smooth fits' error."""


@record
class Aim:
    """The bob weight, and the share of each throw's unbalance that its own counterweights would like to carry.

    With `least_metal`, that share only breaks a tie. No counterweight spreads past `widest_fan` for its sake.
    """

    bob_weight: float
    relief: float
    least_metal: bool
    widest_fan: float = 90


@record
class Fit:
    """`carried` is the bob weight that the spreads balance. They leave `askew` of a bob weight's moment even then."""

    spreads: Spreads
    carried: float
    askew: float


def relieving_moment(rotor: Rotor, web: Web, aim: Aim) -> float:
    """The moment towards its pin that leaves a web carrying its share of its half of each throw."""
    pins = [rotor.layout.pins[index] for index in web.pins]
    carried = sum(((rotor.pin_mass(pin) + aim.bob_weight) / 2 * pin.centre / web.turn).imag for pin in pins)
    body = rotor.web_moment(web, None).imag
    return body - aim.relief * (body + carried)


class Solver:
    def __init__(self, rotor: Rotor, sizes: Sizes, aim: Aim) -> None:
        self.rotor, self.sizes, self.aim, layout = rotor, sizes, aim, rotor.layout
        self.typical_mass = aim.bob_weight or rotor.pin_mass(layout.pins[0])
        self._per_gram = self.relative(layout.bob_unbalance(1))
        self.curves = curves = [rotor.curve(web, sizes) for web in rotor.adjusted]
        self.lows, self.highs = (np.repeat([getattr(one, end) for one in curves], 2) for end in ("low", "high"))
        middles = [(one.middle, one.middle) for one in curves]
        self._constant = self.relative(rotor.unbalance(rotor.weights(sizes, middles)))
        self._series = np.array([side for pair in map(self._sides, rotor.adjusted) for side in pair])
        self._slopes = chebyshev.chebder(self._series, axis=1) if curves else self._series
        self._ideal = np.repeat(list(map(self._ideal_spread, rotor.adjusted)), 2)

    def relative(self, unbalance: Unbalance) -> NDArray[np.float64]:
        """Force and couple as four real numbers, in bob weights' moments."""
        force, couple = unbalance.force, unbalance.couple / self.rotor.layout.pitch
        scale = self.typical_mass * self.rotor.layout.crank_radius
        return np.array([np.real(force), np.imag(force), np.real(couple), np.imag(couple)]) / scale

    def _sides(self, web: Web) -> list[NDArray[np.float64]]:
        """For each side, by polynomial: the relative unbalance that it adds, and then the metal that counts."""
        volumes, moments, couples = self.rotor.curve(web, self.sizes).series.T * self.rotor.density
        metal = np.real(volumes) / self.typical_mass * (self.aim.least_metal and web.form.shape == COUNTERWEIGHT)
        sides = ((moments, couples), (-np.conj(moments), -np.conj(couples)))
        return [np.vstack([self.relative(web.unbalance(*side)), metal]).T for side in sides]

    def _ideal_spread(self, web: Web) -> float:
        curve, sites = self.rotor.curve(web, self.sizes), np.linspace(-1, 1, 61)
        if web.form.shape == PLAIN:
            return (curve.low + curve.high) / 2
        middle = self.rotor.web_moment(web, self.rotor.weight(web, self.sizes, (curve.middle, curve.middle))).imag
        moments = middle + 2 * self.rotor.density * np.imag(chebyshev.chebval(sites, curve.series[:, 1]))
        spreads, useful = curve.low + (curve.high - curve.low) * (sites + 1) / 2, slice(moments.argmin() + 1)
        found = np.interp(-relieving_moment(self.rotor, web, self.aim), -moments[useful], spreads[useful])
        widest = self.aim.widest_fan if web.form.shape == COUNTERWEIGHT else curve.high
        return max(min(float(found), widest), curve.least_sum / 2)

    def _polynomials(self, radians: NDArray[np.float64], series: NDArray[Any]) -> NDArray[np.float64]:
        sites = 2 * (np.degrees(radians) - self.lows) / (self.highs - self.lows) - 1
        return np.einsum("sk,skc->sc", chebyshev.chebvander(sites, series.shape[1] - 1), series)

    def plan(self, extra: Unbalance, least: Spreads | None = None, bob_weight: float | None = None) -> Fit:
        """Spreads that balance the crank with `extra`, and the bob weight that they carry: the nearest possible.

        No spread goes below its entry in `least`.
        """
        wanted = self.aim.bob_weight if bob_weight is None else bob_weight
        rest, per_unit = self._constant + self.relative(extra), self._per_gram * self.typical_mass
        if not self.curves:
            return self._nearest_bob(np.zeros((0, 2)), rest)
        lows, ideal = self.lows if least is None else np.maximum(self.lows, least.ravel()), np.radians(self._ideal)
        pins = self.rotor.layout.pins
        scales = (360 / np.pi / (self.highs - self.lows))[:, None]

        # The unknowns are the spreads in radians, then the bob weight over the typical mass.
        def left_over(unknowns: NDArray[np.float64]) -> NDArray[np.float64]:
            return rest + per_unit * unknowns[-1] + self._polynomials(unknowns[:-1], self._series)[:, :4].sum(axis=0)

        def slopes(unknowns: NDArray[np.float64]) -> NDArray[np.float64]:
            return np.column_stack([(self._polynomials(unknowns[:-1], self._slopes) * scales)[:, :4].T, per_unit])

        # Where all pins lie in one plane, a lopsided counterweight would only need another to cancel it.
        is_planar = all(abs(math.sin(math.radians(pin.angle - pins[0].angle))) < 1e-6 for pin in pins)
        lopsided = np.kron(np.eye(len(self.curves)), [[1, -1], [-1, 1]]) * is_planar

        def cost(unknowns: NDArray[np.float64], share: float) -> tuple[float, NDArray[np.float64]]:
            away, short = unknowns[:-1] - ideal, unknowns[-1] - wanted / self.typical_mass
            pull = _TOWARDS_THE_AIM if self.aim.least_metal else 1
            metal = self._polynomials(unknowns[:-1], self._series)[:, 4].sum()
            metal_slopes = (self._polynomials(unknowns[:-1], self._slopes) * scales)[:, 4]
            drawn = pull * away + lopsided @ away
            return share * (metal + drawn @ away) + short**2, np.append(share * (metal_slopes + 2 * drawn), 2 * short)

        pairs = np.column_stack([np.kron(np.eye(len(self.curves)), [1, 1]), np.zeros(len(self.curves))])
        least_sums = np.radians([curve.least_sum for curve in self.curves])
        constraints = [
            {"type": "eq", "fun": left_over, "jac": slopes},
            {"type": "ineq", "fun": lambda unknowns: pairs @ unknowns - least_sums, "jac": lambda _: pairs},
        ]
        limits = list(zip(np.radians(lows), np.radians(np.maximum(self.highs, lows + 1e-6)), strict=True))
        # Starting inside the limits keeps the solver off the flat top of a curve.
        inside = np.clip(np.minimum(self._ideal, self.lows + 0.65 * (self.highs - self.lows)), lows, None)
        start = np.append(np.radians(inside), wanted / self.typical_mass)
        attempts = [(1.0, (start[-1], start[-1]))]
        if not self.rotor.layout.throws_cancel:
            attempts.append((1e-6, (None, None)))
        for share, bob_limits in attempts:
            found = scipy.optimize.minimize(
                cost,
                start,
                (share,),
                jac=True,
                method="SLSQP",
                bounds=[*limits, bob_limits],
                constraints=constraints,
                options={"ftol": 1e-12, "maxiter": 150},
            ).x
            if np.abs(left_over(found)).max() < _BALANCED:
                return Fit(np.degrees(found[:-1]).reshape(-1, 2), float(found[-1] * self.typical_mass), 0.0)
        # No bob weight balances it, so it is brought as near as it comes with the one that was asked for.
        found = scipy.optimize.minimize(
            lambda unknowns: (left_over(unknowns) @ left_over(unknowns), 2 * left_over(unknowns) @ slopes(unknowns)),
            start,
            jac=True,
            method="SLSQP",
            bounds=[*limits, (start[-1], start[-1])],
            constraints=constraints[1:],
            options={"ftol": 1e-14, "maxiter": 150},
        ).x
        return Fit(np.degrees(found[:-1]).reshape(-1, 2), wanted, float(np.abs(left_over(found)).max()))

    def _nearest_bob(self, spreads: Spreads, rest: NDArray[np.float64]) -> Fit:
        """For a crank that has nothing to trim."""
        carried = self.aim.bob_weight
        if not self.rotor.layout.throws_cancel:
            carried = -float(rest @ self._per_gram / (self._per_gram @ self._per_gram))
        return Fit(spreads, carried, float(np.abs(rest + carried * self._per_gram).max()))

    def shortfall(self, fit: Fit, bob_weight: float | None = None) -> float:
        """In grams of bob weight: 0 where the crank balances, and negative where its counterweights are too much."""
        share = ((self.aim.bob_weight if bob_weight is None else bob_weight) - fit.carried) / self.typical_mass
        if fit.askew > GOOD_ENOUGH:
            share = max(share, fit.askew)
        return share * self.typical_mass * (abs(share) > GOOD_ENOUGH)

    def trimmed(self, fit: Fit, extra: Unbalance, least: Spreads | None = None) -> Fit:
        """The same choice, moved just enough to balance on the webs' own outlines."""
        if not self.curves:
            return self._nearest_bob(fit.spreads, self._constant + self.relative(extra))
        lows = self.lows if least is None else np.maximum(self.lows, least.ravel())
        if abs(fit.carried - self.aim.bob_weight) < _NEARLY_REACHED * self.typical_mass:
            fit = self._newton(Fit(fit.spreads, self.aim.bob_weight, fit.askew), extra, lows, frees_the_bob=False)
            if fit.askew < GOOD_ENOUGH / 2 or self.rotor.layout.throws_cancel:
                return fit
        return self._newton(fit, extra, lows, frees_the_bob=True)

    def _newton(self, fit: Fit, extra: Unbalance, lows: Any, frees_the_bob: bool) -> Fit:
        """Newton's method with the least steps that keep within the limits. It gives the best that it finds."""
        rotor, spreads, carried, tried = self.rotor, fit.spreads, fit.carried, []
        for _ in range(_MOST_TRIMS):
            weights = rotor.weights(self.sizes, spreads)
            left = self.relative(rotor.unbalance(weights) + extra) + carried * self._per_gram
            tried.append(Fit(spreads, carried, float(np.abs(left).max())))
            if tried[-1].askew < _TRIMMED:
                break
            columns = [
                column for web, row in zip(rotor.adjusted, spreads, strict=True) for column in self._rates(web, row)
            ]
            # A step of the bob weight costs next to nothing, so that it takes all that it can.
            columns.append(self._per_gram * self.typical_mass * frees_the_bob)
            matrix = np.vstack([np.array(columns).T, 1e-5 * np.eye(len(columns))])
            is_least = np.repeat(
                [row.sum() <= one.least_sum - 3 for row, one in zip(spreads, self.curves, strict=True)], 2
            )
            down = np.where(is_least, 0, np.maximum(lows - spreads.ravel(), -_LONGEST_TRIM))
            up = np.maximum(down + 1e-9, np.minimum(self.highs - spreads.ravel(), _LONGEST_TRIM))
            limits = np.append(down, -np.inf), np.append(up, np.inf)
            step = scipy.optimize.lsq_linear(matrix, np.append(-left, np.zeros(len(columns))), limits, method="bvls").x
            spreads = spreads + step[:-1].reshape(-1, 2)
            carried += float(step[-1]) * self.typical_mass * frees_the_bob
        return min(tried, key=lambda one: one.askew)

    def _rates(self, web: Web, spreads: NDArray[np.float64], step: float = 0.01) -> list[NDArray[np.float64]]:
        """What a degree adds on each side."""
        here, *moved = (
            self.relative(self.rotor.web_unbalance(web, self.rotor.weight(web, self.sizes, spreads - offset)))
            for offset in (np.zeros(2), *step * np.eye(2))
        )
        return [(here - one) / step for one in moved]
