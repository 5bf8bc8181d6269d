"""Finding the dimensions that give wanted results."""

import json
from collections.abc import Iterable, Iterator, Mapping
from contextlib import suppress

import numpy as np

from ..analysis.roots import Reach, nearest_root, root
from ..core.errors import DesignError, refusal
from ..core.records import record
from ..core.results import Results, Value
from ..core.units import LENGTH, with_unit
from ..workshop.workshop import Progress
from .evaluation import dimensions_of, results_of
from .loading import Source
from .search import Search, Variable, variable_of
from .targets import Family, plain_dotted

_MOST_VARIABLES = 6
_PRECISION = 1e-8
_GAP_PRECISION = 1e-5
_LEAN = 0.3
"""The share of a target's slack that is spent on staying on its safe side."""
_BESIDE_A_STEP = 1e-4


@record
class Solution:
    """The dimensions that meet the targets, and all the `results` with them. `solution[key]` is a number."""

    dimensions: Mapping[str, Value]
    results: Results

    def __getitem__(self, key: str) -> float:
        return with_unit(self.dimensions[key].value, self.dimensions[key].unit)

    def to_json(self) -> str:
        found = {key: {"value": entry.value, "unit": entry.unit} for key, entry in self.dimensions.items()}
        return json.dumps(json.loads(self.results.to_json()) | {"solution": found}, indent=2) + "\n"


def _unreachable(search: Search, reach: Reach) -> DesignError:
    (variable,), name = search.variables, search.names[0]
    if reach.least[0] == reach.greatest[0]:
        return refusal(name, f"does not change with {variable.key}. Vary another key.")
    nearest = min(reach.least, reach.greatest, key=lambda end: abs(end[0]))
    further = "" if variable.limits else f" To search another range, give {variable.key}=LOW:HIGH."
    least, greatest = (
        f"{search.shown(0, search.wanted[0] + miss * search.scales[0])} (at {search.words([at])})"
        for miss, at in (reach.least, reach.greatest)
    )
    reason = search.refusals.get(nearest[1] > variable.start, further)
    return refusal(
        name, f"cannot be reached. It runs from {least} to {greatest}.{reason}", search.shown(0, search.wanted[0])
    )


def _root(search: Search, start: Iterable[float], aim: np.ndarray) -> list[float]:
    """Where the misses equal `aim`."""

    def misses(values: Iterable[float]) -> np.ndarray | None:
        return None if (found := search.misses(values)) is None else found - aim

    if len(search.variables) > 1:
        limits = np.array([one.limits or (-np.inf, np.inf) for one in search.variables])
        return nearest_root(misses, np.array(start), limits, _PRECISION).tolist()
    found = root(
        lambda at: None if (miss := misses([at])) is None else float(miss[0]),
        next(iter(start)),
        search.variables[0].limits,
        _GAP_PRECISION if search.are_gaps[0] else _PRECISION,
    )
    if isinstance(found, Reach):
        raise _unreachable(search, found)
    return [found]


def _rounded(search: Search, values: list[float]) -> Iterator[list[float]]:
    """To seven figures and to ten, where that still meets the targets. What is reported is then what is written."""

    def tidy(one: Variable, value: float, digits: int) -> float:
        size = one.kind.shown_in(search.typed_in)[0] if one.kind is LENGTH else 1
        return float(f"{float(f'{value / size:.{digits}g}') * size:.12g}")

    for digits in (7, 10):
        if search.is_met(short := [tidy(*pair, digits) for pair in zip(search.variables, values, strict=True)]):
            yield short


def _stepping(search: Search, value: float) -> str:
    """Names the proportioned sizes that jump at `value`."""
    try:
        (below, _), (above, assumed) = (
            dimensions_of(search.shop([value * (1 + way * _BESIDE_A_STEP)])) for way in (-1, 1)
        )
    except DesignError:
        return ""
    sizes = (key for key in assumed if key in below and isinstance(above[key].value, int | float))
    keys = [
        key for key in sizes if abs(above[key].value - below[key].value) > 10 * _BESIDE_A_STEP * abs(below[key].value)
    ]
    return f" It jumps there, with the assumed {', '.join(keys)}. Fix those sizes in the design." if keys else ""


def _solved(search: Search) -> list[float]:
    values = _root(search, search.start, np.zeros(len(search.names)))
    if (short := next(_rounded(search, values), None)) is None:
        reached = search.reached(tuple(values))
        nearest = ", ".join(
            f"{name} = {search.shown(index, value)}"
            for index, (name, value) in enumerate(zip(search.names, [] if reached is None else reached, strict=False))
        )
        steps = _stepping(search, values[0]) if len(values) == 1 else ""
        raise refusal(
            ", ".join(search.names), f"cannot be reached. The nearest is {nearest}, at {search.words(values)}.{steps}"
        )
    if (leanings := search.leanings(short)).any():
        # At the very end of what can be reached there is no safer side, and the verdict then says so.
        with suppress(DesignError):
            safer = _rounded(search, _root(search, values, _LEAN * search.slack * leanings))
            return next((one for one in safer if not search.leanings(one).any()), short)
    return short


def solving_steps(
    progress: Progress, family: Family, vary: list[str], targets: Mapping[str, object]
) -> Iterator[Solution]:
    if (
        len({plain_dotted(key.partition("=")[0]) for key in vary}) != len(vary)
        or not 1 <= len(vary) == len(targets) <= _MOST_VARIABLES
    ):
        raise refusal("vary", f"needs as many different keys as there are targets, from 1 to {_MOST_VARIABLES}.")
    search = Search(family, [variable_of(family, key) for key in vary], targets, progress)
    shop = search.shop(values := _solved(search))
    shop.progress = progress
    found = {one.key: Value(value, one.kind.unit) for one, value in zip(search.variables, values, strict=True)}
    yield Solution(found, results_of(shop))


def solve(
    source: Source,
    vary: Iterable[str],
    targets: Mapping[str, object],
    *,
    overrides: Mapping[str, object] | None = None,
    progress: Progress | None = None,
) -> Solution:
    """Change the keys in `vary` until each result in `targets` has its value. `DesignError` says if none can."""
    keys = [vary] if isinstance(vary, str) else list(vary)
    return next(solving_steps(progress or (lambda _: None), Family(source, overrides or {}), keys, targets))
