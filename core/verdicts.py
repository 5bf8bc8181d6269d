"""Verdicts that warn where a method is outside its range, and end with the strength that they rest on."""

from collections.abc import Iterable, Sequence

from . import units
from .findings import Findings
from .records import record
from .rules import Rule
from .text import Text, as_text, safety, say


def joined(sentences: Iterable[Text | str]) -> Text:
    parts = [as_text(sentence) for sentence in sentences if sentence]
    return say(" ".join(["{}"] * len(parts)), *parts)


@record
class Verdict:
    """The words of one check. `remedy` is given if it fails, and any of `doubts` turns a pass into a warning."""

    rule: Rule
    remedy: Text | str
    doubts: Sequence[Text | str] = ()
    strength: Text | str = ""

    def record(
        self,
        findings: Findings,
        holds: bool,
        facts: Text | str,
        value: float,
        limit: float | None,
        kind: units.Kind = units.RATIO,
    ) -> None:
        status = "fail" if not holds else "warn" if self.doubts else "pass"
        message = joined([facts, "" if holds else self.remedy, *dict.fromkeys(self.doubts), self.strength])
        findings.check(self.rule, status, message, value, limit, kind)

    def margin(self, findings: Findings, facts: Text, factor: float, least: float) -> None:
        """Record a safety factor that has to reach `least`."""
        self.record(findings, factor >= least, say("{}: a factor of {}.", facts, safety(factor)), factor, least)
