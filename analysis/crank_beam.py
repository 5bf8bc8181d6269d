"""Each span of a crank as a beam that is simply supported at the middles of its mains: its reactions and torques.

In mm, N and N*m. A force is y + iz. Every formula is plain statics, and the neighbouring spans lend no support. For one
throw between two mains, that is the model of IACS Unified Requirement M53, "Calculation of Crankshafts for I.C.
Engines", clause 2.1.1.
"""

from collections.abc import Iterable, Sequence
from typing import Any

import numpy as np
from numpy.typing import NDArray

from ..core.records import record
from .shafts import NEWTON_METRE

PointLoad = tuple[float, Any]
"""An X, and the force there: one number, or an array of them."""


@record
class MainLoads:
    """The loads at one main, in arrays of one shape: its `reaction` as y + iz with the pin on +Z, and three torques.

    The torques are those in this main, in the throw's other main, and in the pin beside this main's web.
    """

    reaction: Any
    torque: Any
    other_torque: Any
    pin_torque: Any


def main_loads(
    crank_radius: float, reactions: tuple[Any, Any], torques: tuple[Any, Any]
) -> tuple[MainLoads, MainLoads]:
    """The loads at the front and at the rear main. Torques are positive where the front drives the back.

    Moments about the pin's axis: the pin carries a main's torque, and that main's tangential reaction at the lever
    `crank_radius`.
    """
    front, rear = (-np.real(reaction) * crank_radius / NEWTON_METRE for reaction in reactions)
    return (
        MainLoads(reactions[0], torques[0], torques[1], torques[0] + front),
        MainLoads(reactions[1], torques[1], torques[0], torques[1] - rear),
    )


def front_share(x: float, front: float, rear: float) -> float:
    """The share of a load at `x` that the main at `front` bears, by moments about the main at `rear`."""
    return (rear - x) / (rear - front)


def main_reactions(mains: Sequence[float], loads: Iterable[PointLoad]) -> list[Any]:
    """The force that each main bears, from their X in order. A load beyond an end main overhangs the last span."""
    borne: list[Any] = [0j] * len(mains)
    for x, force in loads:
        rear = min(max(1, int(np.searchsorted(mains, x))), len(mains) - 1)
        share = front_share(x, mains[rear - 1], mains[rear])
        borne[rear - 1], borne[rear] = borne[rear - 1] + share * force, borne[rear] + (1 - share) * force
    return borne


def section_loads(loads: Iterable[PointLoad], x: float) -> tuple[Any, Any]:
    """The sum of the loads that are ahead of `x`, and their moment there in N*m. A support counts as a load.

    The moment is given as y + iz in the direction of the force that makes it, and so lies in the plane of bending.
    """
    ahead = [(at, force) for at, force in loads if at < x]
    return sum((force for _, force in ahead), 0j), sum((force * (x - at) for at, force in ahead), 0j) / NEWTON_METRE


def torque_about(centre: complex, torque: Any, force_ahead: Any) -> Any:
    """The torque in a section about an axis through `centre`, from that about the crank's own, by moving its force."""
    return torque - np.imag(np.conj(centre) * force_ahead) / NEWTON_METRE


def rigid_torques(on_throws: NDArray[Any], drives_at_front: bool = False) -> NDArray[Any]:
    """The torque ahead of each throw and behind the last, in a rigid shaft that gives all its power at one end.

    It is the sum over the throws on the side away from that end, and is positive where the front drives the back. That
    holds well away from any torsional resonance.
    """
    sums = on_throws.cumsum(axis=0)
    return np.concatenate([0 * sums[:1], sums]) - sums[-1] * drives_at_front
