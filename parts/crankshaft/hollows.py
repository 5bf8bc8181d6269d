"""The moments of the metal that drillings and keyways remove, so that the first solid is nearly in balance."""

import math

import numpy as np

from ...analysis.quadrature import gauss_points
from .drillings import MOUTH_ANGLE, Drilling, drillings
from .end_steps import EndStep
from .layout.model import CrankLayout, OilHole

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


def _drilling(path: Drilling, hole: OilHole, pin_diameter: float) -> Hollow:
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

    first = crossing(0, path.main.diameter, -1)
    if path.outlet:
        last = np.linalg.norm(end - start) - np.sqrt(hole.diameter**2 / 4 - np.imag(spots) ** 2)
    else:
        last = crossing(path.pin.centre, pin_diameter, 1)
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


def _keyway(step: EndStep, x: float, direction: complex) -> Hollow:
    """A taper counts as a cylinder of its middle's diameter."""
    shares, weights = gauss_points(_ACROSS)
    half, turns, radius = (step.keyway_width or 0) / 2, math.pi / 2 * shares, step.middle_diameter / 2
    y, lengths = half * np.sin(turns), step.keyway_length - 2 * half * (1 - np.cos(turns))
    heights = radius**2 - y**2 - (radius - step.keyway_depth) ** 2
    moment = float(weights @ (np.cos(turns) * lengths * heights)) * half * math.pi / 4 * direction
    return moment, moment * x


def hollows(layout: CrankLayout) -> list[Hollow]:
    found = [
        _keyway(step, (end.faces[index] + end.faces[index + 1]) / 2, layout.from_first_pin(step.keyway_angle))
        for end in layout.ends
        for index, step in enumerate(end.steps)
        if step.keyway_width
    ]
    if hole := layout.oil:
        for path in drillings(layout):
            found.append(_drilling(path, hole, layout.pin_diameter))
            if path.outlet:
                found.append(_outlet(path.end[0], path.outlet, hole, layout.pin_diameter / 2, path.pin.centre))
    return found
