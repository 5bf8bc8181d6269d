"""What a sheet shows, before it has a scale or a place. Points are complex numbers, in the part's millimetres.

A dimension holds no number: it prints the distance between its own points.
"""

from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import Literal

from ...core.outline import Segment
from ...core.records import record
from ...core.tables import Tolerance
from ...core.text import Text
from ...core.units import INCH, UnitSystem

Run = tuple[Segment, ...]
"""Lines and arcs, each starting where the last ends."""
Side = Literal["top", "bottom", "left", "right"]
ASSUMED_MARK = "*"


def moved(run: Run, scale: float, shift: complex) -> Run:
    return tuple(
        Segment(
            one.start * scale + shift,
            one.end * scale + shift,
            None if one.centre is None else one.centre * scale + shift,
            one.sweep,
        )
        for one in run
    )


def decimals(units: UnitSystem) -> int:
    return 4 if units == "in" else 3


def printed(millimetres: float, units: UnitSystem, extra_decimals: int = 0) -> str:
    text = f"{millimetres / (INCH if units == 'in' else 1):.{decimals(units) + extra_decimals}f}".rstrip("0").rstrip(
        "."
    )
    return "0" if text == "-0" else text


@record
class Label:
    """The words around a measured size."""

    prefix: str = ""
    suffix: str = ""
    tolerance: "Tolerance | None" = None
    assumed: bool = False

    def around(self, size: str, units: UnitSystem) -> str:
        band = ""
        if self.tolerance:
            plus, minus = (printed(side, units, 1) for side in (self.tolerance.plus, self.tolerance.minus))
            band = f" \u00b1{plus}" if plus == minus else f" {plus if plus == '0' else '+' + plus}/-{minus}"
            band = band.removesuffix("-0") + "0" if band.endswith("/-0") else band
        return f"{self.prefix}{size}{band}{ASSUMED_MARK if self.assumed else ''}{self.suffix}"


@record
class Size:
    """A length in a table or a note."""

    value: float
    label: Label = Label()

    def text(self, units: UnitSystem) -> str:
        return self.label.around(printed(self.value, units), units)


Words = str | Text | Size | tuple["Words", ...]


def worded(words: Words, units: UnitSystem) -> str:
    if isinstance(words, tuple):
        return "".join(worded(part, units) for part in words)
    text = words if isinstance(words, str) else words.text(units)
    return "".join(letter if letter.isprintable() else " " for letter in text)


@record
class Linear:
    """Measured along the side on which it stands."""

    start: complex
    end: complex
    side: Side
    label: Label = Label()


@record
class Radial:
    arc: Segment
    is_diameter: bool
    label: Label = Label()


@record
class Angular:
    """Anticlockwise on the paper, from the line to `start` to the line to `end`."""

    centre: complex
    start: complex
    end: complex
    label: Label = Label()


@record
class Note:
    point: complex
    words: Words


Mark = Linear | Radial | Angular | Note


@dataclass
class View:
    """`cut` holds the closed loops of a section. A view that would be under `least_size` on paper is enlarged."""

    title: Words = ""
    visible: list[Run] = field(default_factory=list)
    hidden: list[Run] = field(default_factory=list)
    cut: list[Run] = field(default_factory=list)
    thin: list[Segment] = field(default_factory=list)
    centre_lines: list[Segment] = field(default_factory=list)
    marks: list[Mark] = field(default_factory=list)
    least_size: float = 0


@record
class DataTable:
    title: str
    rows: Sequence[Sequence[Words]]


@record
class Content:
    """Views in one row share their horizontal axis, and those that start a row share their vertical one."""

    rows: Sequence[Sequence[View]]
    tables: Sequence[DataTable] = ()
    notes: Sequence[Words] = ()


@record
class Sheet:
    part: str
    design: str
    material: str
    mass: float
    units: UnitSystem
    content: Content
    warning: str = ""
