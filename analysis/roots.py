"""Roots of functions that are slow, and that have no value outside a range which is not known beforehand."""

from collections.abc import Callable, Iterator

import numpy as np

from ..core.libraries import scipy
from ..core.records import record

Function = Callable[[float], float | None]
_FIRST_STEP = 0.01
_WIDEST = 100
_EDGE_HALVINGS = 12


@record
class Reach:
    """Where no root was found: the least and the greatest value, each with its argument."""

    least: tuple[float, float]
    greatest: tuple[float, float]


def _outwards(function: Function, start: float, sense: int, limit: float, size: float) -> Iterator[tuple[float, float]]:
    """Arguments and values in growing steps, and then up to the edge of what has a value."""
    good, step = start, _FIRST_STEP * size
    while good != limit:
        trial = good + sense * step if sense * (limit - good) > step else limit
        if (value := function(trial)) is None:
            for _ in range(_EDGE_HALVINGS):
                if (value := function(middle := (good + trial) / 2)) is None:
                    trial = middle
                else:
                    yield (good := middle), value
            return
        yield (good := trial), value
        step *= 3


def root(function: Function, start: float, limits: tuple[float, float] | None, precision: float) -> float | Reach:
    """Near `start`, which must have a value. Without `limits`, it is sought from 0 to a hundred times that."""

    size = abs(start) or 1
    low, high = limits or ((0, start * _WIDEST) if start > 0 else (start - _WIDEST * size, start + _WIDEST * size))
    first = function(start) or 0.0
    seen, probe = [(first, start)], function(min(high, start + _FIRST_STEP * size))
    if first == 0:
        return start
    for sense in (1, -1) if probe is not None and (probe - first) * first < 0 else (-1, 1):
        last = start
        for argument, value in _outwards(function, start, sense, high if sense > 0 else low, size):
            if value * first <= 0:
                # A gap between two arguments that both have values counts as being on the near side.
                between = scipy.optimize.root_scalar(
                    lambda at: first if (own := function(at)) is None else own,
                    bracket=sorted((last, argument)),
                    xtol=precision * size,
                )
                return float(between.root)
            seen.append((value, argument))
            last = argument
    return Reach(min(seen), max(seen))


def nearest_root(
    function: Callable[[np.ndarray], np.ndarray | None], start: np.ndarray, limits: np.ndarray, precision: float
) -> np.ndarray:
    """Of as many scaled misses as there are arguments: a root, or else where they are least."""

    sizes = np.where(start == 0, 1, np.abs(start))

    def misses(shares: np.ndarray) -> np.ndarray:
        found = function(shares * sizes)
        return np.full(len(start), 1e3) if found is None else found

    bounds = tuple(limits.T / sizes)
    return (
        sizes
        * scipy.optimize.least_squares(
            misses, start / sizes, bounds=bounds, diff_step=1e-3, xtol=precision, ftol=1e-12, gtol=1e-14, max_nfev=40
        ).x
    )
