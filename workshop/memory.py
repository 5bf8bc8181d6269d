"""What was made for one design, kept in case the next design asks for the same.

Each thing has a label, such as ("solid", name). Under it stand the function that last made it, that function's
arguments, and its answer. The answer is used again only if function and arguments are equal, so a function has to get
all that it uses through its arguments. `Table.only` and `Table.without` narrow an argument to the keys that matter.
"""

from collections.abc import Callable, Hashable, Sequence
from typing import Any, Generic, TypeVar

from ..core.records import record

Made = TypeVar("Made")


@record
class Recipe(Generic[Made]):
    """A function, and the arguments that it needs. Those are fetched late, since they may be other parts' solids."""

    function: Callable[..., Made]
    needs: Callable[[], Sequence[Any]] = tuple

    def __call__(self) -> Made:
        return self.function(*self.needs())


class Memory:
    def __init__(self) -> None:
        self._last: dict[Hashable, tuple[tuple[Any, ...], Any]] = {}

    def recall(
        self, label: Hashable, function: Callable[..., Made], arguments: Sequence[Any], announce: Callable[[], None]
    ) -> Made:
        """The function's answer. `announce` is called first if it has to be worked out anew."""
        call = (function, *arguments)
        if label not in self._last or self._last[label][0] != call:
            announce()
            self._last[label] = call, function(*arguments)
        return self._last[label][1]
