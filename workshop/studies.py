"""A part's load cases for finite elements, as it declares them and as they go to the solver."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass
from typing import TYPE_CHECKING, Any

from ..core.findings import Findings
from ..core.records import record
from ..core.text import Text

if TYPE_CHECKING:
    from ..analysis.elements.model import Column, Model, Solution

NOT_SYMMETRIC = "Not solved: this case models a symmetric part, and the solid that was given or altered is not."


@record
class Omission:
    """A case that cannot be set up, and why."""

    name: str
    reason: str


@dataclass(frozen=True, eq=False)
class Special:
    """A model whose solutions are not read as stresses against yield, but by a `report` of its own."""

    name: str
    model: Model | Column
    report: Callable[[Study, Sequence[Any], Findings], None]


Summary = Callable[["Study", Mapping[str, "Solution"], Findings], None]
"""Reports what follows from several of a part's solutions, which it is given by the names of their cases."""


@record
class LoadCases:
    """How a part is loaded. `models` is asked only when no key is `missing`, and its material is elastic.

    `covers` says what is solved, where that is less than the whole part. It is a warning on a solid of the user's own.
    """

    models: Callable[[], Iterable[Model | Special | Omission]]
    safety_factor: float = 1.0
    missing: Callable[[], Sequence[str]] = tuple
    covers: str = ""
    summary: Summary | None = None


@record
class Study:
    """One part's models, or the keys without which it has none. It is plain data, for another process."""

    part: str
    missing: Sequence[str]
    models: Sequence[Model | Special | Omission]
    yield_strength: float | None
    safety_factor: float
    lacks_yield: Sequence[str]
    basis: Text | str = ""
    """Where that yield strength comes from."""
    doubts: Sequence[str] = ()
    summary: Summary | None = None
