"""Bob weights, and the forces and moments that shake an engine.

Masses are in g and lengths in mm. A direction across the crank is the complex number y + iz. Every formula holds for
rigid parts at a steady speed. In a derivation, m is a mass, r the crank radius and w the angular speed.

ISO 21940-11 is "Mechanical vibration - Rotor balancing - Part 11: Procedures and tolerances for rotors with rigid
behaviour", 2016. Its formula was checked against public summaries, not against its text.
"""

import cmath
import math
from collections.abc import Sequence
from typing import Any

import numpy as np
from numpy.typing import NDArray

from ..core.records import record
from .kinematics import Numbers, SliderCrank, angular_speed

_SAMPLES = 1024


@record
class BobCard:
    """The masses that hang on one crankpin. The pin itself is not among them: it spins with the crank."""

    rotating: float
    reciprocating: float

    def bob_weight(self, factor: float) -> float:
        """The mass that stands in for the rods and pistons of one pin while the crank is balanced.

        By definition it is the rotating mass, and the share `factor`, from 0 to 1, of the reciprocating mass.
        """
        return self.rotating + factor * self.reciprocating

    def factor_of(self, bob_weight: float) -> float | None:
        """The share of the reciprocating mass that is in this bob weight, or None where nothing reciprocates.

        It is the definition in `bob_weight`, solved for the factor.
        """
        return (bob_weight - self.rotating) / self.reciprocating if self.reciprocating else None


@record
class Unbalance:
    """The unbalance of something that turns with the crank, at crank angle 0.

    By definition `force` is the sum of mass times radius, in g*mm, and `couple` is its moment about x = 0, in g*mm*mm.
    """

    force: complex = 0j
    couple: complex = 0j

    def __add__(self, other: "Unbalance") -> "Unbalance":
        return Unbalance(self.force + other.force, self.couple + other.couple)

    def times(self, factor: complex) -> "Unbalance":
        """This unbalance, scaled by the size of `factor` and turned by its angle."""
        return Unbalance(self.force * factor, self.couple * factor)

    def in_planes(self, front: float, rear: float) -> tuple[complex, complex]:
        """The two unbalances in g*mm, at these two different values of x, that are together the same as this one.

        Statics: they add up to `force`, and their moments about x = 0 add up to `couple`.
        """
        at_rear = (self.couple - front * self.force) / (rear - front)
        return self.force - at_rear, at_rear


@record
class Shake:
    """The peak force in N and moment in N*m of one order, over a revolution."""

    force: float
    moment: float


def direction(degrees: float) -> complex:
    """The unit vector at this angle from +Z, right-handed about X. Geometry: y = -sin(angle) and z = cos(angle)."""
    return 1j * cmath.exp(1j * math.radians(degrees))


def on_the_pins(mass: float, radius: float, positions: Sequence[float], angles: Sequence[float]) -> Unbalance:
    """The unbalance of `mass` at the middle of every crankpin, at x = `positions` and at `angles` in degrees.

    By definition the force is the sum of the vectors m r, and the couple is the sum of x m r.
    """
    moments = [mass * radius * direction(angle) for angle in angles]
    return Unbalance(sum(moments), sum(x * moment for x, moment in zip(positions, moments, strict=True)))


def counterweight_moment(*, throw_mass: float, throw_radius: float, bob_weight: float, stroke: float) -> float:
    """The mass times radius, in g*mm, that balances one throw whose own metal has its centre at `throw_radius`.

    Statics: the counterweight lies opposite the pin, and equals the moments of the throw and of the bob weight.
    """
    return throw_mass * throw_radius + bob_weight * stroke / 2


def permitted_unbalance(*, mass: float, grade: float, speed: float) -> float:
    """The unbalance in g*mm that may be left in a rigid rotor, in all planes together: U = m G / w.

    `mass` is in g, `grade` is G in mm/s, from 0.4 to 4000, and `speed` is the highest in service, in rpm. It is the
    permissible residual unbalance of ISO 21940-11; the clause number is unconfirmed.
    """
    return mass * grade / angular_speed(speed)


def shaking_force(*, stroke: float, speed: float, reciprocating_mass: float, factor: float, angle: float) -> float:
    """The first-order force in N that a single is left with, `angle` degrees from top dead centre at `speed` in rpm.

    Newton's law: the piston gives m r w^2 cos(angle) along the bore, and the counterweight takes away `factor` times m
    r w^2 along the throw. It holds for a bore with no offset, and a rotating mass that is fully balanced.
    """
    peak = reciprocating_mass * stroke / 2 * angular_speed(speed) ** 2 / 1e6
    radians = math.radians(angle)
    return peak * math.hypot((1 - factor) * math.cos(radians), factor * math.sin(radians))


def shake(
    order: int,
    motion: SliderCrank,
    speed: float,
    mass: float,
    cylinders: Sequence[tuple[float, float, float]],
    rotating: Unbalance | None = None,
) -> Shake:
    """The shake of one order, from 1 up, at `speed` in rpm, with a reciprocating `mass` in each of the `cylinders`.

    Each cylinder is (x, throw angle, bore angle), in mm and degrees. Moments are about x = 0.

    Newton's law: the force is m (order w)^2 times that order's Fourier coefficient of the exact motion. A force along a
    bore is the sum of two vectors that turn opposite ways; summed over the cylinders they trace an ellipse, whose
    longer half axis is the sum of their lengths. `rotating` turns with the crank, and so adds to the first order.
    """
    positions = motion.position(np.arange(_SAMPLES) * 360 / _SAMPLES)
    half_amplitude = mass * order**2 * complex(np.fft.rfft(positions)[order]) / _SAMPLES
    forward, backward = rotating if rotating and order == 1 else Unbalance(), Unbalance()
    for x, throw, bore in cylinders:
        phased = half_amplitude * cmath.exp(1j * order * math.radians(throw - bore))
        forward += Unbalance(1, x).times(phased * direction(bore))
        backward += Unbalance(1, x).times(phased.conjugate() * direction(bore))
    newtons = angular_speed(speed) ** 2 / 1e6
    force, couple = abs(forward.force) + abs(backward.force), abs(forward.couple) + abs(backward.couple)
    return Shake(force * newtons, couple * newtons / 1000)


def reciprocating_force(
    motion: SliderCrank, mass: float, speed: float, angles: Numbers, throw: float, bore: float
) -> NDArray[Any]:
    """The force in N with which one cylinder's reciprocating `mass` shakes the engine, at each of the crank `angles`.

    Newton's law: it is -m a along the bore, with the exact acceleration and so with all orders. `throw` and `bore` are
    the angles of the cylinder's throw and bore. Angles are in degrees, and `speed` is in rpm.
    """
    return -mass / 1000 * motion.acceleration(angles + throw - bore, speed) * direction(bore)


def centrifugal_force(unbalance: Any, speed: float) -> Any:
    """The force in N of an `unbalance` U in g*mm at `speed` in rpm. Newton's law for a circular path: F = U w^2."""
    return unbalance * angular_speed(speed) ** 2 / 1e6


def balanced_bob_weight(crank: Unbalance, per_gram: Unbalance, pitch: float) -> float | None:
    """The bob weight that leaves a crank with the least unbalance, by least squares over force and couple.

    `per_gram` is what a gram on every pin adds. By this project's own choice, a couple counts as a force at the lever
    `pitch`. With c for `crank` and p for `per_gram`, |c + m p| is least at m = -(p . c) / (p . p). The result is None
    where the bob weights cancel one another, so that the crank suits any.
    """
    own, added = (np.array([one.force, one.couple / pitch]) for one in (crank, per_gram))
    size = float(np.vdot(added, added).real)
    return -float(np.vdot(added, own).real) / size if size > 1e-9 else None
