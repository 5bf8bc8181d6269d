"""The outline of a web with its counterweight, in the throw's frame: y + iz, with the crankpin on +Z."""

import math

from ...core.outline import Path, Segment, circle, polar
from ...core.records import record
from ..engine.dimensions import Engine
from .built_up import hole_circle_radius
from .dimensions import Crankshaft

WIDEST_SPREAD = 90.0


@record
class Counterweight:
    """Its rim's radius, and the angles in degrees from its centre line to its corners on +Y and on -Y.

    A full flywheel has no corners: its angles are to the two balance holes, which have a `hole_diameter`.
    """

    radius: float
    spreads: tuple[float, float]
    hole_diameter: float = 0


def web_middles(crank: Crankshaft, engine: Engine) -> list[float]:
    """X of the middle of each web, front to back."""
    reach = crank.pin_length / 2 + crank.shoulder_height + crank.web_thickness / 2
    return [middle + side * reach for middle in engine.throw_positions for side in (-1, 1)]


def narrowest_spread(crank: Crankshaft, crank_radius: float, radius: float) -> float:
    """The spread at which a counterweight's flank runs straight down from the web's waist."""
    return math.degrees(math.asin(crank.waist(crank_radius) / radius))


def web_outline(crank: Crankshaft, crank_radius: float, weight: Counterweight) -> list[Segment]:
    if crank.is_built_up:
        return circle(0, weight.radius)
    right, left = (_half(crank, crank_radius, weight.radius, spread) for spread in weight.spreads)
    return right.symmetric(left)


def hole_centres(crank: Crankshaft, weight: Counterweight) -> list[complex]:
    if not weight.hole_diameter:
        return []
    radius = hole_circle_radius(crank, weight.hole_diameter)
    return [polar(radius, weight.spreads[0] - 90), polar(radius, -weight.spreads[1] - 90)]


def gripping_radius(crank: Crankshaft, crank_radius: float, weight: Counterweight) -> float:
    """From a pressed pin's centre to its flywheel's nearest hole or rim."""
    holes = (abs(centre - 1j * crank_radius) - weight.hole_diameter / 2 for centre in hole_centres(crank, weight))
    return min(weight.radius - crank_radius, *holes)


def web_holes(crank: Crankshaft, weight: Counterweight) -> list[list[Segment]]:
    return [circle(centre, weight.hole_diameter / 2) for centre in hole_centres(crank, weight)]


def _half(crank: Crankshaft, crank_radius: float, radius: float, spread: float) -> Path:
    top, pin = crank.web_top_radius, 1j * crank_radius
    lean = math.degrees(math.asin((crank.web_width / 2 - top) / crank_radius))
    waist, corner = crank.waist(crank_radius), polar(radius, spread - 90)
    flank = radius - waist
    waist_radius = min(0.35 * flank, 0.6 * crank_radius, 0.9 * crank.main_shoulder_radius)
    path = Path(pin + 1j * top).arc(pin + polar(top, lean), pin)
    path.corner(waist, corner, waist_radius).blend(corner, 0, radius, 0.15 * flank)
    return path.arc(-1j * radius, 0)
