"""The crankshaft's solid. Its axis is X with the nose towards -X, and it stands at crank angle 0."""

from __future__ import annotations

import cmath
import math
from collections.abc import Iterator, Sequence

from ...core.kernel import cq
from ...core.outline import Path, polar, polygon
from ...core.shapes import cut, cylinder, single, spun, turned
from .corrections import POINT_HEIGHT, Drill, Slug
from .drillings import MOUTH_ANGLE, Point, drillings
from .end_cuts import end_tools
from .layout.model import CrankLayout, OilHole, Web
from .profiles import pin_profile, shaft_profiles
from .webs.form import Counterweight
from .webs.solid import web_solid

OVERRUN = 0.05


def along(diameter: float, start: Point, end: Point) -> cq.Solid:
    return cylinder(diameter, (start[0], start[1].real, start[1].imag), (end[0], end[1].real, end[1].imag))


def _in_place(shape: cq.Solid, web: Web) -> cq.Solid:
    return spun(shape, "X", web.angle).translate(cq.Vector(web.x, 0, 0))


def crankshaft_solid(layout: CrankLayout, weights: Sequence[Counterweight | None], slugs: Sequence[Slug]) -> cq.Solid:
    """The crankshaft with these counterweights on its webs, and a hole for each slug."""
    pieces = [turned(profile, "X") for profile in shaft_profiles(layout)]
    for pin in layout.pins:
        pieces.append(
            spun(turned(pin_profile(layout, pin), "X").translate(cq.Vector(0, 0, layout.crank_radius)), "X", pin.angle)
        )
    pieces += [_in_place(web_solid(web.form, weight), web) for web, weight in zip(layout.webs, weights, strict=True)]
    # The pieces only touch, so they can be glued: far quicker and safer than a general fuse.
    blank = single(pieces[0].fuse(*pieces[1:], glue=True), "Joining the crankshaft's journals and webs")
    holes = [*_oil_ways(layout), *_pin_bores(layout), *end_tools(layout)]
    return cut(blank, holes + [slug_solid(layout, slug, OVERRUN) for slug in slugs], "Drilling the crankshaft")


def slug_solid(layout: CrankLayout, slug: Slug, overrun: float = 0) -> cq.Solid:
    """A slug where it sits in the crank. With an `overrun` at both ends, it is the tool that makes its hole."""
    web = layout.webs[slug.web]
    centre = slug.centre * web.turn
    return along(slug.diameter, (web.front - overrun, centre), (web.rear + overrun, centre))


def loose_slug(diameter: float, thickness: float) -> cq.Solid:
    """A slug around X, with its middle at the origin."""
    return cylinder(diameter, (-thickness / 2, 0, 0), (thickness / 2, 0, 0))


def corrected(solid: cq.Solid, layout: CrankLayout, drills: Sequence[Drill], slugs: Sequence[Slug]) -> cq.Solid:
    """The finished crank as the balancing shop leaves it, without the slugs themselves."""
    tools = [slug_solid(layout, slug, OVERRUN) for slug in slugs]
    for drill in drills:
        point, radius = drill.rim - drill.depth, drill.diameter / 2
        cone, top = complex(radius, point + POINT_HEIGHT * radius), drill.rim + drill.diameter
        tool = turned(polygon([1j * point, cone, complex(radius, top), 1j * top]), "Z")
        tools.append(_in_place(spun(tool, "X", drill.angle), layout.webs[drill.web]))
    return cut(solid, tools, "Drilling the balancer's corrections")


def _oil_ways(layout: CrankLayout) -> Iterator[cq.Solid]:
    if (oil := layout.oil) is None:
        return
    for path in drillings(layout):
        yield along(oil.feed_diameter, path.start, path.end)
        if path.outlet:
            outlet = spun(_outlet(oil, layout.pin_diameter / 2), "X", math.degrees(cmath.phase(path.outlet)) - 90)
            yield outlet.translate(cq.Vector(path.end[0], path.pin.centre.real, path.pin.centre.imag))


def _pin_bores(layout: CrankLayout) -> list[cq.Solid]:
    """Pins that are in line, with no main between them, share one."""
    bores: list[tuple[Point, Point]] = []
    for pin in layout.pins if layout.pin_bore else ():
        front, rear = layout.webs_of(pin)
        start = front.front - 2 * OVERRUN, pin.centre
        if front.form.is_flying and len(front.form.pins) == 1:
            start = bores.pop()[0]
        bores.append((start, (rear.rear + 2 * OVERRUN, pin.centre)))
    return [along(layout.pin_bore, *ends) for ends in bores]


def _outlet(hole: OilHole, pin_radius: float) -> cq.Solid:
    """What a ball-ended drill and a radiused countersink take, along Z from the pin's axis."""
    radius, mouth, ball = hole.diameter / 2, hole.mouth_radius, 1j * hole.ball_centre
    centre = complex(radius + mouth, pin_radius - mouth * math.sin(MOUTH_ANGLE))
    rim = centre + polar(mouth, 95)
    path = Path(ball - 1j * radius).arc(ball + radius, ball).line(centre - mouth).arc(rim, centre)
    tool = turned(path.line(rim + 1j * mouth, 1j * (rim.imag + mouth)).closed(), "Z")
    # Its seam is turned away from the feed, which comes in from along X and from below.
    return spun(tool, "Z", 45)
