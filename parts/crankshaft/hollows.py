"""The moments of the metal that drillings and the keyway remove, so that the first solid is nearly in balance."""

import math

import numpy as np

from ...analysis.quadrature import gauss_points
from ...core.outline import polar
from ..engine.dimensions import Engine
from .dimensions import Crankshaft
from .drillings import MOUTH_ANGLE, Drilling, OilHole, drillings, oil_hole

Hollow = tuple[complex, complex]
"""The integrals of y + iz, and of x times that, over a hollow's volume."""
_ACROSS = 8
_AROUND = 16


def _disc(inner: float, outer: float) -> tuple[np.ndarray, np.ndarray]:
    """Points of a disc or a ring, and the area that each stands for."""
    shares, weights = gauss_points(_ACROSS)
    radii = inner + (outer - inner) * (shares + 1) / 2
    spots = (radii[:, None] * np.exp(2j * np.pi * (np.arange(_AROUND) + 0.5) / _AROUND)).ravel()
    return spots, np.repeat(weights * radii, _AROUND) * math.pi * (outer - inner) / _AROUND


def _drilling(path: Drilling, hole: OilHole, crank: Crankshaft, pin: complex) -> Hollow:
    """As a bundle of thin lines, each from the main's surface to that of the pin or of the outlet."""
    start, end = (np.array([x, at.real, at.imag]) for x, at in (path.start, path.end))
    along = (end - start) / np.linalg.norm(end - start)
    aside = np.cross(along, [1, 0, 0]) / math.hypot(*along[1:])
    spots, areas = _disc(0, hole.feed_diameter / 2)
    points = start + np.outer(np.real(spots), aside) + np.outer(np.imag(spots), np.cross(along, aside))
    x, across, heading = points[:, 0], points[:, 1] + 1j * points[:, 2], complex(*along[1:])

    def crossing(centre: complex, diameter: float, sense: int) -> np.ndarray:
        seen = (across - centre) / heading
        return sense * np.sqrt((diameter / 2 / abs(heading)) ** 2 - np.imag(seen) ** 2) - np.real(seen)

    first = crossing(0, crank.main_diameter, -1)
    if path.outlet:
        last = np.linalg.norm(end - start) - np.sqrt(hole.diameter**2 / 4 - np.imag(spots) ** 2)
    else:
        last = crossing(pin, crank.pin_diameter, 1)
    middle, lengths = (first + last) / 2, last - first
    centres = across + heading * middle
    products = (x + along[0] * middle) * centres + along[0] * heading * lengths**2 / 12
    return complex(areas * lengths @ centres), complex(areas * lengths @ products)


def _outlet(x: float, direction: complex, hole: OilHole, pin_radius: float, pin: complex) -> Hollow:
    """As columns up to the pin's surface, from the round bottom and from the radius of the mouth."""
    radius, mouth = hole.diameter / 2, hole.mouth_radius
    (bore, bore_areas), (lip, lip_areas) = _disc(0, radius), _disc(radius, radius + mouth)
    under_bore = hole.ball_centre - np.sqrt(radius**2 - np.abs(bore) ** 2)
    under_lip = pin_radius - mouth * math.sin(MOUTH_ANGLE) + np.sqrt(mouth**2 - (radius + mouth - np.abs(lip)) ** 2)
    floors, areas = np.concatenate([under_bore, under_lip]), np.concatenate([bore_areas, lip_areas])
    tops = np.maximum(floors, np.sqrt(pin_radius**2 - np.imag(np.concatenate([bore, lip])) ** 2))
    moment = complex(areas * (tops - floors) @ (pin + direction * (tops + floors) / 2))
    return moment, moment * x


def _keyway(crank: Crankshaft, engine: Engine) -> Hollow:
    shares, weights = gauss_points(_ACROSS)
    half, turns = crank.keyway_width / 2, math.pi / 2 * shares
    y, lengths = half * np.sin(turns), crank.keyway_length - 2 * half * (1 - np.cos(turns))
    heights = (crank.nose_diameter / 2) ** 2 - y**2 - (crank.nose_diameter / 2 - crank.keyway_depth) ** 2
    moment = polar(
        float(weights @ (np.cos(turns) * lengths * heights)) * half * math.pi / 4, 90 + engine.throw_angles[0]
    )
    return moment, moment * (crank.ends(engine)[0] + crank.nose_length / 2)


def hollows(crank: Crankshaft, engine: Engine) -> list[Hollow]:
    found = [_keyway(crank, engine)] if crank.keyway_width else []
    if hole := oil_hole(crank):
        pins = [polar(engine.crank_radius, 90 + angle) for angle in engine.cylinder_throw_angles]
        for path, pin in zip(drillings(crank, engine), pins, strict=True):
            found.append(_drilling(path, hole, crank, pin))
            if path.outlet:
                found.append(_outlet(path.end[0], path.outlet, hole, crank.pin_diameter / 2, pin))
    return found
