"""A web's solid. A hollow pin's bore and the oil drillings are left to the whole crank."""

from __future__ import annotations

import cmath
import math

from ....core.kernel import cq
from ....core.outline import circle, polygon
from ....core.shapes import ORIGIN, cut, face, prism, spun
from .form import DISC, SLOPE_OVERRUN, Counterweight, Slope, WebForm
from .holes import hole_centres
from .outline import thick_outline, web_outline

_KNIFE_SWEEP = 210.0
"""In degrees: over the counterweight, and clear of the pin's boss."""


def web_solid(form: WebForm, weight: Counterweight | None) -> cq.Solid:
    half, far = form.thickness / 2, 3 * max(form.crank_radius + form.top_radius, weight.radius if weight else 0)
    holes = [circle(centre, weight.hole_diameter / 2) for centre in hole_centres(form, weight) if weight]
    web = prism(web_outline(form, weight), "X", -half, half, holes)
    # One at a time, since slopes of one face overlap.
    for slope in form.slopes:
        web = cut(web, [_wedge(slope, half, far)], "Sloping a web")
    if weight and form.edge_thickness:
        web = cut(web, [_knife(form, weight, side) for side in (-1, 1)], "Turning a web's knife edge")
    if weight and form.shape == DISC and weight.recess:
        depth, kept = weight.recess / len(form.recessed_faces), thick_outline(form, weight, overrun=2)
        tools = [
            prism(circle(0, far), "X", side * (half - depth), side * (half + 1), [kept]) for side in form.recessed_faces
        ]
        web = cut(web, tools, "Thinning a disc beside its pin")
    return web


def _wedge(slope: Slope, half: float, far: float) -> cq.Solid:
    foot, tip = complex(slope.face * half, slope.foot), complex(slope.face * (half - slope.depth), slope.tip)
    before, beyond = foot - 0.1 * (tip - foot), foot + SLOPE_OVERRUN * (tip - foot)
    outline = polygon([before, beyond, complex(beyond.real, far), complex(before.real, far)])
    return spun(prism(outline, "Y", -far, far), "X", math.degrees(cmath.phase(slope.direction)) - 90)


def _knife(form: WebForm, weight: Counterweight, side: int) -> cq.Solid:
    start = complex(side * form.thickness / 2, -form.knife_start(weight))
    rim = complex(side * (form.edge_thickness or 0) / 2, -weight.radius - form.cam_offset)
    # It stops short of the web's middle, so that the tools for the two faces do not meet.
    overrun = min(0.05, 0.9 * abs(rim.real / (rim.real - start.real)))
    before, beyond = start - 0.1 * (rim - start), rim + overrun * (rim - start)
    profile = face(polygon([before, beyond, complex(before.real, beyond.imag)]), "Y")
    tool = spun(cq.Solid.revolve(profile, _KNIFE_SWEEP, ORIGIN, (1, 0, 0)), "X", -_KNIFE_SWEEP / 2)
    return tool.translate(cq.Vector(0, 0, form.cam_offset))
