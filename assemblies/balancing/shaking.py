"""What is left to shake the engine at its top speed."""

from collections.abc import Iterator

import numpy as np

from ...analysis.balance import (
    BobCard,
    Unbalance,
    centrifugal_force,
    direction,
    on_the_pins,
    reciprocating_force,
    shake,
)
from ...analysis.shafts import NEWTON_METRE
from ...core import units
from ...core.findings import Findings
from ...core.plots import Axis, Plot, Series
from ...core.poses import turn_by
from ...core.rules import Rule
from ...parts.crankshaft.finished import FinishedCrank
from ...parts.engine.balance import Balance, wanted_bob_weight
from ...parts.engine.dimensions import Engine
from ...workshop.workshop import Workshop
from ..engine.layout import cylinders_of

FREE_FORCES = Rule(
    "balance.free_forces",
    "Fourier orders of the exact piston motion",
    formula="Σ mass × order² × ω² × that order's amplitude of piston motion",
    inputs="balance.reciprocating_mass engine.stroke rod.length engine.max_speed",
)
"""It is only ever skipped: the forces are reported, and have no limit."""
_COMPARED_FACTORS = (0.5, 0.6, 0.7, 0.85)
_FEW_CYLINDERS = 2
"""With no more than these, the factor only moves the shaking from one direction to another."""
_ANGLES = np.arange(0, 361.0, 1)


def _on_the_pins(engine: Engine, mass: float) -> Unbalance:
    return on_the_pins(mass, engine.crank_radius, engine.throw_positions, engine.throw_angles)


def _turning_unbalance(engine: Engine, balance: Balance, card: BobCard, crank: FinishedCrank | None) -> Unbalance:
    """Of the crank with the rotating masses. Without a solid, the crank is taken as balanced to its bob weights."""
    own = crank.unbalance if crank else _on_the_pins(engine, -(wanted_bob_weight(balance, card) or 0))
    return own + _on_the_pins(engine, card.rotating)


def _pulls(shop: Workshop, engine: Engine, card: BobCard) -> np.ndarray:
    """Of each cylinder's reciprocating mass through a revolution, with all orders."""
    mass, speed = card.reciprocating / engine.rods_per_pin, engine.max_speed or 0
    return np.array(
        [reciprocating_force(one.linkage, mass, speed, _ANGLES, one.throw, one.bank) for one in cylinders_of(shop)]
    )


def _shaking_force(shop: Workshop, engine: Engine, card: BobCard, turning: Unbalance) -> np.ndarray:
    return _pulls(shop, engine, card).sum(axis=0) + turning.force * centrifugal_force(
        turn_by(_ANGLES), engine.max_speed or 0
    )


def _at_each_factor(shop: Workshop, engine: Engine, card: BobCard) -> dict[float, np.ndarray]:
    """The shaking force, if the crank were balanced exactly to it."""
    return {
        factor: _shaking_force(shop, engine, card, _on_the_pins(engine, -factor * card.reciprocating))
        for factor in _COMPARED_FACTORS
    }


def _along_and_across(engine: Engine, forces: np.ndarray) -> tuple[float, float]:
    """The peaks along the cylinder, or half-way between those of a V; and square to that."""
    middle = sum(map(direction, engine.cylinder_angles))
    seen = forces / (middle / abs(middle) if abs(middle) > 1e-6 else direction(engine.cylinder_angles[0]))
    return round(float(np.abs(np.real(seen)).max()), 2), round(float(np.abs(np.imag(seen)).max()), 2)


def report_shaking(
    shop: Workshop, engine: Engine, balance: Balance, card: BobCard, crank: FinishedCrank | None, findings: Findings
) -> None:
    if not engine.max_speed:
        findings.skipped(FREE_FORCES, ["engine.max_speed"])
        return
    motion, mass = cylinders_of(shop)[0].linkage, card.reciprocating / engine.rods_per_pin
    cylinders = [(one.x, one.throw, one.bank) for one in cylinders_of(shop)]
    for stage, rotating in (("free", None), ("residual", _turning_unbalance(engine, balance, card, crank))):
        for order in (1, 2):
            peak = shake(order, motion, engine.max_speed, mass, cylinders, rotating)
            findings.value(f"balance.{stage}_force_{order}", round(peak.force, 4), units.FORCE)
            findings.value(f"balance.{stage}_moment_{order}", round(peak.moment, 5), units.TORQUE)
    if len(cylinders) <= _FEW_CYLINDERS:
        forces = _shaking_force(shop, engine, card, _turning_unbalance(engine, balance, card, crank))
        along, across = _along_and_across(engine, forces)
        findings.value("balance.shaking_along", along, units.FORCE)
        findings.value("balance.shaking_across", across, units.FORCE)
        peaks = np.array([_along_and_across(engine, one) for one in _at_each_factor(shop, engine, card).values()])
        findings.value("balance.compared.factors", _COMPARED_FACTORS)
        findings.value("balance.compared.along", peaks[:, 0], units.FORCE)
        findings.value("balance.compared.across", peaks[:, 1], units.FORCE)


def shaking_plots(
    shop: Workshop, engine: Engine, balance: Balance, card: BobCard, crank: FinishedCrank | None
) -> Iterator[Plot]:
    if not (speed := engine.max_speed):
        return
    cylinders, pulls = cylinders_of(shop), _pulls(shop, engine, card)
    turning, spin = _turning_unbalance(engine, balance, card, crank), centrifugal_force(turn_by(_ANGLES), speed)
    couples = np.array([one.x for one in cylinders]) @ pulls

    def polar_plot(title: str, kind: units.Kind, curves: dict[str, np.ndarray]) -> Plot:
        series = [Series(words, -np.real(curve[::3]), np.imag(curve[::3])) for words, curve in curves.items()]
        title = f"{title} at {speed:g} rpm, seen from the front"
        return Plot(title, Axis("To the right", kind), Axis("Upwards", kind), series, polar=True)

    for name, kind, free, own in (
        ("force", units.FORCE, pulls.sum(axis=0), turning.force * spin),
        ("couple", units.TORQUE, couples / NEWTON_METRE, turning.couple * spin / NEWTON_METRE),
    ):
        if name == "force" or np.abs(free).max() > 1e-3:
            curves = {"reciprocating masses alone": free, "with rotating masses and counterweights": free + own}
            yield polar_plot(f"Shaking {name}", kind, curves)
    if len(cylinders) <= _FEW_CYLINDERS and abs(_on_the_pins(engine, 1).force) > 1e-6:
        curves = {f"{100 * factor:g} %": forces for factor, forces in _at_each_factor(shop, engine, card).items()}
        actual, label = _shaking_force(shop, engine, card, turning), "this crank"
        # Of two curves in the same place, one would be hidden.
        for words in list(curves):
            if np.abs(curves[words] - actual).max() < 2e-3 * np.abs(actual).max():
                label = f"this crank, {words}"
                del curves[words]
        yield polar_plot("Shaking force by balance factor", units.FORCE, {label: actual} | curves)
