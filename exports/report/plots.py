"""Plots as coordinates for the report's SVG. A plotting library would take longer to load than a bob card to make."""

import math
from typing import Any

import numpy as np

from ...core.plots import Axis, Plot
from ...core.records import record
from ...core.text import format_number
from ...core.units import ANGLE, UnitSystem

WIDTH, HEIGHT, LEFT, RIGHT, TOP, BOTTOM = 480, 290, 62, 466, 10, 248


@record
class Scale:
    """From a quantity in the program's units to the picture's."""

    title: str
    unit_size: float
    ticks: list[float]
    ends: tuple[float, float]

    def place(self, shown: np.ndarray | float) -> Any:
        return np.interp(shown, (self.ticks[0], self.ticks[-1]), self.ends).round(1)

    def marks(self) -> list[tuple[float, str]]:
        return [(float(self.place(tick)), format_number(tick, 4)) for tick in self.ticks]


def _ticks(low: float, high: float, is_angle: bool) -> list[float]:
    if high - low < 1e-5:
        low, high = (low - 1, high + 1)
    rough = (high - low) / 6
    power = 10 ** math.floor(math.log10(rough))
    step = (
        90
        if is_angle and high - low > 180
        else power * next(size for size in (1, 2, 2.5, 5, 10) if size * power >= rough)
    )
    return [step * index for index in range(math.floor(low / step + 1e-9), math.ceil(high / step - 1e-9) + 1)]


def _scale(axis: Axis, values: np.ndarray, ends: tuple[float, float], units: UnitSystem) -> Scale:
    size, unit = axis.kind.shown_in(units)
    ticks = _ticks(values.min() / size, values.max() / size, axis.kind is ANGLE)
    return Scale(f"{axis.name}, {unit}" if unit else axis.name, size, ticks, ends)


def drawn(plot: Plot, units: UnitSystem) -> dict[str, object]:
    pairs = [np.broadcast_arrays(np.atleast_1d(one.x), np.atleast_1d(one.y)) for one in plot.series]
    across, up = (np.concatenate(values) for values in zip(*pairs, strict=True))
    ends, up = (LEFT, RIGHT), np.append(up, 0)
    if plot.polar:
        across = up = np.array([-1, 1]) * max(np.hypot(across, up[:-1]).max(), 1)
        ends = ((LEFT + RIGHT - BOTTOM + TOP) / 2, (LEFT + RIGHT + BOTTOM - TOP) / 2)
    x, y = _scale(plot.x, across, ends, units), _scale(plot.y, up, (BOTTOM, TOP), units)
    series = []
    for one, (own_x, own_y) in zip(plot.series, pairs, strict=True):
        points = zip(x.place(own_x / x.unit_size).tolist(), y.place(own_y / y.unit_size).tolist(), strict=True)
        series.append({"name": one.name, "style": one.style, "points": list(points)})
    return {"title": plot.title, "polar": plot.polar, "x": x, "y": y, "series": series}
