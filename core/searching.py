"""Bisection over choices that are in order."""

from bisect import bisect_left
from collections.abc import Callable, Sequence
from typing import TypeVar

Choice = TypeVar("Choice")


def first_true(choices: Sequence[Choice], works: Callable[[Choice], bool]) -> Choice | None:
    """The first that works, where all after it would too; or None if the last does not."""
    if not (choices and works(choices[-1])):
        return None
    return choices[bisect_left(choices, True, hi=len(choices) - 1, key=works)]
