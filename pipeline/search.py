"""What a solve searches through: its variables, and how far from its targets any values of them lead."""

import math
import re
from collections.abc import Iterable, Mapping
from functools import cache

import numpy as np

from ..core.errors import DesignError, GeometryError, PluginError, refusal
from ..core.records import record
from ..core.results import Check, Value
from ..core.text import Quantity
from ..core.units import RATIO, Kind, UnitSystem, WithUnit, kind_of_unit
from ..workshop.memory import Memory
from ..workshop.workshop import Progress, Workshop
from .targets import Family, as_typed, figures, kind_of_key, plain_dotted, read_number, require_one_meaning

_CLOSE = 1e-4
_GAP_ERROR = 0.01
"""Clearances between solids are only found to about this, in mm."""
_NOISE = 1e-9


@record
class Variable:
    key: str
    kind: Kind
    start: float
    limits: tuple[float, float] | None


def variable_of(family: Family, typed: str) -> Variable:
    """From KEY, or KEY=LOW:HIGH."""
    key, _, span = typed.partition("=")
    kind, design = kind_of_key(key := plain_dotted(key), family.plugins.catalogue), family.at({})
    try:
        start = design[key]
    except KeyError:
        start = None
    if kind is None or isinstance(start, tuple):
        raise refusal(key, "is not a single quantity, so it cannot be solved for. Try its values with `sweep`.")
    if span:
        require_one_meaning(key, span.split(":"), kind, design.units, family.read_in)
        ends = [read_number(key, end, kind, design.units) for end in span.split(":")]
        if len(ends) != 2 or ends[0] >= ends[1]:
            raise refusal(key, f"needs a range from low to high, as in {key}=110:130.", span)
        start = start if start is not None and ends[0] <= start <= ends[1] else sum(ends) / 2
        return Variable(key, kind, start, (ends[0], ends[1]))
    if start is None:
        raise refusal(key, f"has no value to start from. Give it in the design, or give a range as in {key}=LOW:HIGH.")
    return Variable(key, kind, start, None)


class Search:
    def __init__(
        self, family: Family, variables: list[Variable], targets: Mapping[str, object], progress: Progress
    ) -> None:
        self.family, self.variables, self.names, self._progress = family, variables, list(targets), progress
        self._memory = Memory()
        self.refusals: dict[bool, str] = {}
        """Why the search ended, by whether it was going upwards."""
        self._checks: dict[tuple[float, ...], dict[str, Check]] = {}
        self.start = tuple(one.start for one in variables)
        shop = self.shop(self.start)
        first = figures(shop, self.names)
        self.typed_in: UnitSystem = shop.design.units
        self.units: UnitSystem = family.read_in or self.typed_in
        self.kinds = [kind_of_unit(entry.unit) for entry in first.values()]
        self.wanted = np.array(list(map(self._target, self.names, targets.values(), self.kinds)))
        self.scales = np.where(
            self.wanted == 0, np.maximum([abs(entry.value) for entry in first.values()], 1), np.abs(self.wanted)
        )
        self.are_gaps = np.array(["clearance." in name and "head" not in name for name in self.names])
        self.slack = np.maximum(_CLOSE, _GAP_ERROR * self.are_gaps / self.scales)
        self.reached = cache(self._reached)

    def _target(self, name: str, typed: object, kind: Kind) -> float:
        """A bare number is in the unit that the design's results are read in."""
        if kind is RATIO and isinstance(typed, str):
            typed = re.sub(r"\s*:\s*1\s*$", "", typed)
        require_one_meaning(name, [typed], kind, self.typed_in, self.units)
        if isinstance(typed, WithUnit | Value):
            return read_number(name, typed, kind, self.typed_in)
        try:
            number = float(typed)  # pyright: ignore[reportArgumentType]
        except (TypeError, ValueError):
            return read_number(name, typed, kind, self.typed_in)
        if not math.isfinite(number):
            raise refusal(name, "is not finite. Write an ordinary number.", str(typed))
        return number * kind.shown_in(self.typed_in)[0]

    def shop(self, values: Iterable[float]) -> Workshop:
        changes = {one.key: as_typed(float(value), one.kind) for one, value in zip(self.variables, values, strict=True)}
        return Workshop(self.family.at(changes), self.family.plugins.catalogue, None, self._memory)

    def words(self, values: Iterable[float]) -> str:
        pairs = zip(self.variables, values, strict=True)
        return ", ".join(f"{one.key} = {Quantity(value, one.kind, digits=6).text(self.units)}" for one, value in pairs)

    def _reached(self, values: tuple[float, ...]) -> np.ndarray | None:
        self._progress(f"Trying {self.words(values)}")
        try:
            shop = self.shop(values)
            found = figures(shop, self.names, findings := shop.new_findings())
        except (DesignError, GeometryError, PluginError) as error:
            reason = error.problems[0].text(self.units) if isinstance(error, DesignError) else error
            self.refusals[values > self.start] = f" Further than that: {reason}"
            return None
        self._checks[values] = {check.id: check for check in findings.checks}
        return np.array([entry.value for entry in found.values()])

    def misses(self, values: Iterable[float]) -> np.ndarray | None:
        found = self.reached(tuple(map(float, values)))
        return None if found is None else (found - self.wanted) / self.scales

    def is_met(self, values: Iterable[float]) -> bool:
        misses = self.misses(values)
        return misses is not None and bool(np.all(np.abs(misses) <= self.slack))

    def leanings(self, values: Iterable[float]) -> np.ndarray:
        """For each target, 1 or -1 where it is met from the unsafe side and should go up or down a hair; else 0.

        A target that is its check's own limit must pass, and a safety factor is never shown rounded up.
        """
        misses, leanings = self.misses(point := tuple(map(float, values))), np.zeros(len(self.names))
        for index, miss in enumerate([] if misses is None else misses):
            check = self._checks[point].get(self.names[index].removeprefix("check."))
            if check is None or check.value is None or check.limit is None:
                continue
            if check.status != "pass" and abs(check.limit - self.wanted[index]) <= _NOISE * self.scales[index]:
                leanings[index] = np.sign(check.limit - check.value)
            elif not check.unit and miss < -_NOISE:
                leanings[index] = 1
        return leanings

    def shown(self, index: int, value: float) -> str:
        return Quantity(value, self.kinds[index]).text(self.units)
