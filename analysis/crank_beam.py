"""A crank throw as a beam that is simply supported at the middles of its mains: what those bear, and their torques.

In mm, N and N*m. A force is y + iz in the throw's frame, with the pin on +Z. Every formula is plain statics. They hold
for one throw between each two mains, and the neighbouring throws lend no support. That is the model of IACS Unified
Requirement M53, "Calculation of Crankshafts for I.C. Engines", clause 2.1.1.
"""

import math
from collections.abc import Sequence
from typing import Any

import numpy as np
from numpy.typing import NDArray

from ..core.records import record
from .kinematics import Numbers
from .shafts import NEWTON_METRE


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


def front_shares(rods: int, pin_length: float, span: float) -> Numbers:
    """The share of each rod's load that the front main bears, for one or two rods on a pin in the middle of `span`.

    Moments about the rear main: a load that is e ahead of the middle gives 1/2 + e / span. One rod has e = 0, and two
    are a quarter of `pin_length` to either side.
    """
    sides = (1, -1) if rods == 2 else (0,)
    return np.array([0.5 + side * pin_length / 4 / span for side in sides])


def reactions(shares: Numbers, forces: NDArray[Any]) -> tuple[Any, Any]:
    """The forces that the front and the rear main bear. The first axis of `forces` runs over the rods on the pin.

    The front main bears the sum of each force times its share, and the rear main bears the rest.
    """
    return np.tensordot(shares, forces, 1), np.tensordot(1 - shares, forces, 1)


def rigid_torques(on_throws: NDArray[Any]) -> NDArray[Any]:
    """The torque in each main journal, from that on each throw, in a rigid shaft that gives all its power at the back.

    Each journal carries the sum over the throws ahead of it. That holds well away from any torsional resonance.
    """
    sums = on_throws.cumsum(axis=0)
    return np.concatenate([0 * sums[:1], sums])


def bearing_loads(on_mains: Sequence[NDArray[Any]], throw_angles: Sequence[float]) -> NDArray[Any]:
    """The force on each main in the crank's frame, from what each throw puts on its front and its rear main in its own.

    Each throw's forces are turned by its angle in degrees, and those that meet at a main are added as vectors.
    """
    loads = np.zeros((len(on_mains) + 1, *on_mains[0].shape[1:]), complex)
    for index, (both, angle) in enumerate(zip(on_mains, throw_angles, strict=True)):
        loads[index : index + 2] += both * np.exp(1j * math.radians(angle))
    return loads
