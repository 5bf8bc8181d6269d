"""The bob weight, and the card that a balancing shop fills in for it."""

from collections.abc import Iterator

from ...analysis.balance import BobCard
from ...core import units
from ...core.cards import Card, CardLine
from ...core.findings import Findings, lacking
from ...core.rules import Rule
from ...core.text import Quantity, say
from ...parts.engine.balance import Balance, wanted_bob_weight
from ...parts.engine.dimensions import Engine
from ...parts.piston.dimensions import Piston
from ...parts.rod.dimensions import Rod
from ...workshop.workshop import Workshop
from ..engine.masses import Masses, missing_masses

BOB_WEIGHT = Rule(
    "balance.bob_weight",
    "Rotating mass, and the balance factor's share of the reciprocating mass, on one crankpin",
    formula="rotating mass + factor × reciprocating mass",
    inputs="balance.rotating_mass balance.reciprocating_mass balance.factor",
)
_AS_GIVEN = "As balance.bob_weight gives it"


def missing_for_balance(shop: Workshop) -> list[str]:
    return lacking({"rod.length": shop.find(Rod)}) + missing_masses(shop)


def report_bob_weight(shop: Workshop, engine: Engine, card: BobCard | None, findings: Findings) -> None:
    balance = shop.find(Balance)
    if balance is None or (bob_weight := wanted_bob_weight(balance, card)) is None:
        findings.skipped(BOB_WEIGHT, missing_for_balance(shop))
        return
    if card is None:
        findings.value("balance.bob_weight", bob_weight, units.MASS)
        facts = say("{} on each pin, as given.", Quantity(bob_weight, units.MASS))
        findings.check(BOB_WEIGHT.by(_AS_GIVEN), "pass", facts, bob_weight, kind=units.MASS)
        return
    masses, piston = shop.get(Masses), shop.get(Piston)
    findings.value("balance.piston_mass", masses.piston, units.MASS)
    findings.value("balance.piston_pin_mass", masses.pin, units.MASS)
    findings.value("balance.rotating_mass", card.rotating, units.MASS)
    findings.value("balance.reciprocating_mass", card.reciprocating, units.MASS)
    findings.value("balance.bob_weight", bob_weight, units.MASS)
    if balance.bob_weight is not None:
        words = "{} on each pin, as given. With the masses of this rod and piston, that is a factor of {}."
        facts = say(words, Quantity(bob_weight, units.MASS), Quantity(card.factor_of(bob_weight) or 0, digits=3))
        findings.check(BOB_WEIGHT.by(_AS_GIVEN), "pass", facts, bob_weight, kind=units.MASS)
        return
    lines = _lines(engine.rods_per_pin, masses, shop.get(Rod).oil_mass, balance, card)
    findings.cards.append(Card("Bob card", "in grams on each crankpin", list(lines), checks="balance"))
    facts = say(
        "{} on each pin: {} rotating and {} % of {} reciprocating.",
        Quantity(bob_weight, units.MASS),
        Quantity(card.rotating, units.MASS),
        Quantity(100 * balance.factor),
        Quantity(card.reciprocating, units.MASS),
    )
    sources = {"mass": "piston", "pin_mass": "piston_pin"}
    if guessed := [
        f"piston.{key}" for key, part in sources.items() if not (piston.given(key) or part in shop.given_parts)
    ]:
        facts = say("{} The plain solid is only a stand-in: weigh and give {}.", facts, " and ".join(guessed))
    rod = shop.get(Rod)
    if is_split_guessed := not (rod.beam or rod.given("big_end_mass") or rod.given("small_end_mass")):
        facts = say("{} How rod.mass is split is a guess: weigh and give rod.big_end_mass.", facts)
    findings.check(BOB_WEIGHT, "warn" if guessed or is_split_guessed else "pass", facts, bob_weight, kind=units.MASS)


def _lines(rods: int, masses: Masses, oil: float, balance: Balance, card: BobCard) -> Iterator[CardLine]:
    def weighed(name: str, mass: float, count: int = rods) -> CardLine:
        return CardLine(name, count * mass, mass, count)

    yield weighed("Rod, big end", masses.big_end)
    yield weighed("Rod bearing", masses.bearing)
    yield weighed("Oil", oil, 1)
    if balance.extra_rotating_mass:
        yield weighed("Other rotating mass", balance.extra_rotating_mass, 1)
    yield CardLine("Rotating", card.rotating)
    yield weighed("Piston", masses.piston)
    yield weighed("Wrist pin", masses.pin)
    yield weighed("Pin locks", masses.locks)
    yield weighed("Rings", masses.rings)
    yield weighed("Rod, small end", masses.small_end)
    yield CardLine("Reciprocating", card.reciprocating)
    yield CardLine(f"{100 * balance.factor:g} % of reciprocating", balance.factor * card.reciprocating)
    yield CardLine("Bob weight", card.bob_weight(balance.factor))
    yield CardLine("Each half", card.bob_weight(balance.factor) / 2)
