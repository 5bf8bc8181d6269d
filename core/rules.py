"""What a check is, declared beside the code that works it out."""

from collections.abc import Sequence
from dataclasses import replace
from fnmatch import fnmatchcase

from .records import record


@record
class Rule:
    """A check's id, and how it is worked out, for the report to show.

    `inputs` names the keys and results that go into `formula`, with spaces between them. They may have wildcards, and
    `{id}` stands for the check's own id. `sized_from` names the parts whose dimensions it uses in place of their
    solids: if one of those has a solid of the user's own, the check says so and cannot pass.
    """

    id: str
    method: str
    formula: str = ""
    inputs: str = ""
    sized_from: tuple[str, ...] = ()

    def of(self, name: str) -> "Rule":
        """The rule for one of several alike: `name` takes the place of `*` in the id, and of `{name}` elsewhere."""
        return replace(
            self,
            id=self.id.replace("*", name),
            inputs=self.inputs.replace("{name}", name),
            sized_from=tuple(part.replace("{name}", name) for part in self.sized_from),
        )

    def by(self, method: str) -> "Rule":
        """The same rule, with the method that was used this time."""
        return replace(self, method=method)

    def inputs_among(self, names: Sequence[str]) -> list[str]:
        """Those of `names` that go into the formula, in the order of `inputs`."""
        patterns = self.inputs.replace("{id}", self.id).split()
        return list(dict.fromkeys(name for pattern in patterns for name in names if fnmatchcase(name, pattern)))
