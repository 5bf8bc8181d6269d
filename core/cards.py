"""A list of weighed items and their sums, laid out as a shop fills it in."""

from collections.abc import Sequence

from .records import record


@record
class CardLine:
    """Masses are in grams. A line without `each` is a sum."""

    name: str
    total: float
    each: float | None = None
    count: int = 1

    def cells(self) -> tuple[str, ...]:
        weighed = ("", "") if self.each is None else (f"{self.each:.1f}", f"x {self.count}")
        return self.name, *weighed, f"{self.total:.1f}"


@record
class Card:
    """`basis` says what the figures are, as in "in grams". The checks whose ids start with `checks` go under it."""

    title: str
    basis: str
    lines: Sequence[CardLine]
    checks: str
