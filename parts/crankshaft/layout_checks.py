"""What says whether the crank can go into a block: its mains and its length, its oil ways, and an offset grind."""

from collections.abc import Iterator, Mapping

from ...core import units
from ...core.findings import Findings
from ...core.rules import Rule
from ...core.text import Text, at_most, length, listing, say
from ...core.verdicts import joined
from ..engine.dimensions import Engine
from .dimensions import Crankshaft
from .layout.model import CrankLayout
from .web_table import WebTable

LAYOUT = Rule(
    "crankshaft.layout",
    "The order of mains and pins, and the lengths along the crank, as given or assumed",
    formula="overall length = the ends + the mains + the webs + the shoulders + the pins",
    inputs="crankshaft.layout crankshaft.main_count crankshaft.main_centres crankshaft.length",
)
OIL_FEED = Rule(
    "crankshaft.oil_feed",
    "A straight drilling from a main to each rod beside it; none is made through a flying web",
    formula="the rods that a drilling reaches ≥ all rods",
    inputs="crankshaft.layout crankshaft.oil_hole_diameter",
    sized_from=("crankshaft",),
)
OFFSET_GRIND = Rule(
    "crankshaft.offset_grind",
    "The new pin's circle within the old one's, at the worst of the tolerances; the fillets and the hardened depth are "
    "left out",
    formula="(old pin − new pin) / 2 − |new stroke − old stroke| / 2 ≥ 0",
    inputs="crankshaft.original_* crankshaft.pin_diameter engine.stroke",
)
_CLEAN_UP = 0.05
"""In mm on the radius. With less, the wheel may not touch a worn pin all round. It is this project's own figure."""
_LENGTHS = ("pin_length", "main_length", "web_thickness", "shoulder_height")


def are_mains_assumed(crank: Crankshaft) -> bool:
    return crank.is_assumed("layout") or crank.is_assumed("main_count")


def is_length_assumed(crank: Crankshaft, engine: Engine, layout: CrankLayout, webs: Mapping[str, WebTable]) -> bool:
    pitch = len(layout.pins) > 1 and any(map(engine.is_assumed, ("bore_pitch", "bore_spacing")))
    steps = any(step.is_assumed("length") for end in layout.ends for step in end.steps)
    own = any(table.is_assumed("thickness") for table in webs.values())
    return are_mains_assumed(crank) or pitch or steps or own or any(map(crank.is_assumed, _LENGTHS))


def _thickened(layout: CrankLayout, webs: Mapping[str, WebTable]) -> Iterator[Text]:
    numbers = [int(number) for number, table in webs.items() if table.thickness and not table.given("thickness")]
    if numbers:
        words = "To balance it, {} {} assumed to be {} thick, which puts the end mains further out."
        thickness = length(layout.webs[numbers[0] - 1].length)
        yield say(
            words,
            say("webs {}" if numbers[1:] else "web {}", listing(numbers)),
            "are" if numbers[1:] else "is",
            thickness,
        )


def check_layout(
    crank: Crankshaft, engine: Engine, layout: CrankLayout, webs: Mapping[str, WebTable], findings: Findings
) -> None:
    centres = [(pin.x, pin.centre.real, pin.centre.imag) for pin in layout.pins]
    findings.value("crankshaft.pin_centres", centres, units.LENGTH)
    findings.value("crankshaft.main_count", len(layout.mains))
    findings.value("crankshaft.main_centres", [main.x for main in layout.mains], units.LENGTH)
    findings.value("crankshaft.web_centres", [web.x for web in layout.webs], units.LENGTH)
    findings.value("crankshaft.web_thicknesses", [web.length for web in layout.webs], units.LENGTH)
    findings.value("crankshaft.length", layout.length, units.LENGTH)
    findings.value("crankshaft.journal_overlap", layout.journal_overlap, units.LENGTH)
    is_guessed, has_guessed_length = are_mains_assumed(crank), is_length_assumed(crank, engine, layout, webs)
    facts = say(
        '{} mains ({}"{}"), and {} overall{}.',
        len(layout.mains),
        "assumed: " if is_guessed else "",
        crank.layout,
        length(layout.length),
        " (assumed)" if has_guessed_length else "",
    )
    sentences = [facts, *_thickened(layout, webs)]
    if is_guessed:
        sentences.append(say("Count your block's mains, and give crankshaft.main_count or crankshaft.layout."))
    elif has_guessed_length:
        sentences.append(say("Compare crankshaft.main_centres with your block's."))
    findings.check(LAYOUT, "warn" if is_guessed else "pass", joined(sentences))


def check_oil_feed(engine: Engine, layout: CrankLayout, findings: Findings) -> None:
    if layout.oil is None:
        message = (
            "Not checked: no oil reaches the pins through the crank, which has no drillings. Plan how they get it."
        )
        findings.check(OIL_FEED, "skipped", message)
        return
    mains = [main for pin in layout.pins for main in pin.oil_mains]
    findings.value("crankshaft.oil_mains", [0 if main is None else main + 1 for main in mains])
    dry = [number for number, main in zip(engine.numbers, mains, strict=True) if main is None]
    if not dry:
        findings.check(OIL_FEED, "pass", "Oil reaches every pin from a main.", len(mains), len(mains))
        return
    rods, them = ("rods of cylinders", "them") if dry[1:] else ("rod of cylinder", "it")
    if all(set(pin.oil_mains) != {None} for pin in layout.pins):
        words = "Oil reaches every pin, but there is no outlet for the {} {}. Plan a second outlet in the pin for {}"
    else:
        words = (
            "Oil does not reach the {} {}, with no main beside {}. Add a main there, or plan a drilling from pin to pin"
        )
    message = say("{} yourself: the solid has none.", say(words, rods, listing(dry), them))
    findings.check(OIL_FEED, "fail", message, len(mains) - len(dry), len(mains))


def check_offset_grind(crank: Crankshaft, engine: Engine, findings: Findings) -> None:
    if not (crank.original_pin_diameter and crank.original_stroke):
        return
    old_pin, new_pin = crank.extremes("original_pin_diameter")[0], crank.extremes("pin_diameter")[1]
    change = max(abs(new - old) for new in engine.extremes("stroke") for old in crank.extremes("original_stroke"))
    margin = round((old_pin - new_pin - change) / 2, 9) + 0.0
    findings.value(OFFSET_GRIND.id, margin, units.LENGTH)
    if margin < 0:
        remedy = say("Reduce crankshaft.pin_diameter to {}", at_most(old_pin - change))
        if old_pin > new_pin:
            remedy = say("{}, or keep engine.stroke within {} of the old one", remedy, at_most(old_pin - new_pin))
        message = say("The new pin stands {} outside the old one. {}.", length(-margin), remedy)
    else:
        message = say("The new pin lies inside the old one, with {} to grind off its nearest side.", length(margin))
        if margin < _CLEAN_UP:
            message = say("{} A worn pin may not clean up: measure it.", message)
    status = "fail" if margin < 0 else "warn" if margin < _CLEAN_UP else "pass"
    findings.check(OFFSET_GRIND, status, message, margin, 0, units.LENGTH)
