"""A crank's steady vibration at every speed up to the top, at full load and on the overrun. In N*m, rpm and Hz.

Each order of the cylinders' torque forces the shaft line by itself, and the responses are summed with their phases.
That holds for a linear shaft line whose inertias do not change with the crank's angle.
"""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Any

import numpy as np
from numpy.typing import NDArray

from ..core.records import record
from .kinematics import Numbers, angular_speed
from .torsion import ShaftLine

HIGHEST_ORDER = 24
_EVEN_SPEEDS = 40
_WEAK = 0.01
"""A share of the strongest resonance. Following a weaker one through a whole cycle is slow, and changes nothing."""


@record
class Resonance:
    """Where an order of the torque meets a mode, which is counted from 1, and that order's amplitude there."""

    mode: int
    order: float
    speed: float
    torque: float


@dataclass(frozen=True, eq=False)
class Response:
    """`torques` are by case, shaft between two inertias, and crank degree.

    The cases are full load at each speed, then overrun.
    """

    speeds: Numbers
    torques: Numbers
    resonances: Sequence[Resonance]

    @cached_property
    def amplitudes(self) -> Numbers:
        """The torque's amplitude, which is half its range over the cycle, by case and shaft."""
        return np.ptp(self.torques, axis=-1) / 2

    @property
    def worst_by_speed(self) -> Numbers:
        """The amplitude at each speed in the worst journal, under the worse load."""
        return self.amplitudes.max(axis=1).reshape(2, -1).max(axis=0)


def _crossings(frequencies: Numbers, orders: Numbers, fastest: float) -> list[tuple[int, int, float]]:
    """The number of the mode, the index of the order and the speed of each resonance, from the fastest."""
    crossings = [
        (mode, index, 60 * frequency / order)
        for mode, frequency in enumerate(frequencies, 1)
        for index, order in enumerate(orders)
    ]
    return sorted((one for one in crossings if one[2] <= fastest), key=lambda one: -one[2])


def _speeds(line: ShaftLine, resonant: Sequence[float], fastest: float) -> Numbers:
    """Even steps, and every resonance. A damper's peaks are broad, and lie beside their undamped speeds."""
    count = _EVEN_SPEEDS * (2 if line.damper else 1)
    return np.unique([*np.linspace(fastest / count, fastest, count), *resonant])


def forced_response(
    line: ShaftLine, gas: Numbers, inertia: Numbers, mean_torques: Numbers, cycle: int, fastest: float
) -> Response:
    """The steady torque in every main journal, at speeds up to `fastest` and with orders up to `HIGHEST_ORDER`.

    `gas` and `inertia` are each throw's torque through a cycle of `cycle` strokes, the latter at the top speed.
    `mean_torques` are those in the main journals at full load.

    It is a Fourier series, with each term solved by `ShaftLine.amplitudes`. The inertia torque grows as the square of
    the speed, and the gas torque is taken not to change. Order n meets a mode of f Hz at 60 f / n rpm.
    """
    count = HIGHEST_ORDER * cycle // 2
    orders = np.arange(1, count + 1) * 2 / cycle
    crossings = _crossings(line.natural_frequencies(), orders, fastest)
    speeds = _speeds(line, [speed for _, _, speed in crossings], fastest)

    def by_order(curves: Numbers) -> NDArray[Any]:
        """By order and inertia. Nothing forces the first and the last, which are the nose and the flywheel."""
        return np.fft.rfft(np.pad(curves, ((1, 1), (0, 0))), norm="forward")[:, 1 : count + 1].T

    # By speed, order and journal. The gas load is the same at every speed.
    frequencies, spins = angular_speed(1) * np.outer(speeds, orders), (speeds / fastest) ** 2
    overrun = line.shaft_torques(line.amplitudes(frequencies, spins[:, None, None] * by_order(inertia)))
    firing = np.broadcast_to(by_order(gas), (len(speeds), count, len(line.inertias)))
    loaded = overrun + line.shaft_torques(line.amplitudes(frequencies, firing))
    strengths = 2 * np.maximum(np.abs(loaded), np.abs(overrun)).max(axis=2)
    resonances = [
        Resonance(mode, orders[index], speed, strengths[np.searchsorted(speeds, speed), index])
        for mode, index, speed in crossings
    ]
    kept = ~np.isin(speeds, [one.speed for one in resonances if one.torque < _WEAK * strengths.max()])
    harmonics = np.pad(np.concatenate([loaded[kept], overrun[kept]]).swapaxes(1, 2), ((0, 0), (0, 0), (1, 0)))
    harmonics[: kept.sum(), :, 0] = mean_torques
    return Response(speeds[kept], np.fft.irfft(harmonics, 180 * cycle, norm="forward"), resonances)
