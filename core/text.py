"""Sentences with quantities in them, which can be read in millimetres or in inches."""

import math
from collections.abc import Iterable
from typing import Literal

from .records import record
from .units import FORCE, LENGTH, RATIO, STRESS, Kind, UnitSystem

Rounding = Literal["nearest", "up", "down"]


def format_number(number: float, digits: int = 5, rounding: Rounding = "nearest") -> str:
    """`digits` significant figures, with no exponent and no grouping, so that it can be typed back in."""
    if abs(number) < 5e-7:
        return "0"
    if not math.isfinite(number) or abs(number) >= 1e15:
        return f"{number:.{digits}g}"
    decimals = min(6, max(0, digits - 1 - math.floor(math.log10(abs(number)))))
    if rounding != "nearest":
        scaled = round(number * 10**decimals, 6)
        number = (math.ceil(scaled) if rounding == "up" else math.floor(scaled)) / 10**decimals
    text = f"{number:.{decimals}f}"
    return text.rstrip("0").rstrip(".") if "." in text else text


@record
class Quantity:
    """A number to show. Limits round towards the side that works."""

    value: float
    kind: Kind = RATIO
    rounding: Rounding = "nearest"
    digits: int = 5

    def text(self, units: UnitSystem = "mm") -> str:
        size, unit = self.kind.shown_in(units)
        return f"{format_number(self.value / size, self.digits, self.rounding)} {unit}".rstrip()


def length(value: float) -> Quantity:
    return Quantity(value, LENGTH)


def stress(value: float) -> Quantity:
    return Quantity(value, STRESS, digits=4)


def force(value: float) -> Quantity:
    return Quantity(value, FORCE, digits=4)


def at_least(value: float, kind: Kind = LENGTH) -> Quantity:
    return Quantity(value, kind, "up")


def at_most(value: float, kind: Kind = LENGTH) -> Quantity:
    return Quantity(value, kind, "down")


def safety(factor: float) -> Quantity:
    """A safety factor, which is never rounded up."""
    return Quantity(factor, RATIO, "down", 3)


@record
class Text:
    """A template with a `{}` for each of its parts. Users' words go in as parts, never as the template."""

    template: str
    parts: tuple["Quantity | Text | str | int", ...] = ()

    def text(self, units: UnitSystem = "mm") -> str:
        return self.template.format(
            *(part.text(units) if isinstance(part, Quantity | Text) else part for part in self.parts)
        )

    def __str__(self) -> str:
        return self.text()


def say(template: str, *parts: Quantity | Text | str | int) -> Text:
    return Text(template, parts)


def listing(parts: Iterable[Quantity | Text | str | int]) -> Text:
    """The parts as in "1, 2 and 3"."""
    *others, last = parts
    return say(f"{', '.join(['{}'] * len(others))} and {{}}", *others, last) if others else say("{}", last)


def as_text(words: Text | str) -> Text:
    return words if isinstance(words, Text) else say("{}", words)
