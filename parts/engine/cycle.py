"""The loads of the engine's cycle, as each part's checks are given them. `assemblies/engine` works them out."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from ...analysis.crank_beam import rigid_torques
from ...analysis.kinematics import Numbers
from ...analysis.loads import CylinderForces
from ...analysis.pressure import cycle_angles
from ...core.records import record
from ...workshop.workshop import Workshop
from .dimensions import Engine


@record
class OperatingPoint:
    """A load and a speed. `forces` are those of any one cylinder, at each of the cycle's angles from its own firing."""

    name: str
    speed: float
    forces: CylinderForces


@dataclass(frozen=True, eq=False)
class Cycle:
    """The pressure in a cylinder, and the three operating points that bound the loads.

    At low speed no inertia relieves the gas load, and on the overrun no gas load relieves the inertia.
    """

    pressure: Numbers
    low_speed: OperatingPoint
    top_speed: OperatingPoint
    overrun: OperatingPoint

    @property
    def points(self) -> tuple[OperatingPoint, ...]:
        return self.low_speed, self.top_speed, self.overrun

    @property
    def rod_compression(self) -> float:
        return max(point.forces.shank.max() for point in self.points)

    @property
    def rod_tension(self) -> float:
        """It is negative if the shank is never pulled."""
        return max(-point.forces.shank.min() for point in self.points)

    @property
    def wrist_pin_load(self) -> float:
        return max(np.abs(point.forces.wrist_pin).max() for point in self.points)

    @property
    def crankpin_load(self) -> float:
        return max(np.abs(point.forces.crankpin).max() for point in self.points)

    @property
    def side_thrust(self) -> float:
        return max(np.abs(point.forces.side_thrust).max() for point in self.points)

    def pin_forces(self, engine: Engine) -> np.ndarray:
        """Against the engine's crank angle: by throw, rod on that throw, operating point and angle."""
        return _on_each_pin(engine, [point.forces.crankpin for point in self.points])

    def throw_torques(self, engine: Engine) -> np.ndarray:
        """Against the engine's crank angle: by throw, operating point and angle."""
        return _on_each_pin(engine, [point.forces.torque for point in self.points]).sum(axis=1)


@record
class MissingLoads:
    """The keys without which the cycle cannot be followed. A design that has them all has no such object."""

    keys: Sequence[str]


@dataclass(frozen=True, eq=False)
class Duty:
    """The cases that a crank is checked in. Each is a share of the full gas load, and of the inertia at top speed.

    `torques` are in N*m, by case, place and crank angle. The places are ahead of each pin, and behind the last.
    """

    names: Sequence[str]
    gas: Numbers
    inertia: Numbers
    torques: Numbers
    vibrates: bool

    def mixed(self, curves: np.ndarray) -> np.ndarray:
        """From a curve for each operating point, one for each case here, at the angles that `torques` has."""
        gas_alone, _, inertia_alone = curves[:, :: curves.shape[-1] // self.torques.shape[-1]]
        return self.gas[:, None] * gas_alone + self.inertia[:, None] * inertia_alone


def delayed(values: np.ndarray, degrees: float, cycle: int) -> np.ndarray:
    """A cylinder's curve against the engine's own crank angle, if it fires at `degrees`."""
    angles = cycle_angles(cycle)
    return np.interp(angles - degrees, angles, values, period=180 * cycle)


def _on_each_pin(engine: Engine, curves: Sequence[np.ndarray]) -> np.ndarray:
    by_cylinder = [[delayed(curve, firing, engine.cycle) for curve in curves] for firing in engine.firing.angles]
    return np.reshape(by_cylinder, (len(engine.throw_angles), engine.rods_per_pin, len(curves), -1))


def rigid_duty(engine: Engine, cycle: Cycle) -> Duty:
    """The operating points, with all the power taken off at one end by something too heavy to change its speed."""
    torques = rigid_torques(cycle.throw_torques(engine), engine.drives_at_front).swapaxes(0, 1)
    gas, inertia = np.array([1.0, 1, 0]), np.array([0.0, 1, 1])
    return Duty([point.name for point in cycle.points], gas, inertia, torques, vibrates=False)


def keys_missing_for_loads(shop: Workshop) -> Sequence[str]:
    missing = shop.find(MissingLoads)
    return missing.keys if missing else []
