"""The webs as flat outlines, for cutting their blanks."""

from __future__ import annotations

import math

from ...core.kernel import cq
from ...core.outline import circle
from ...core.shapes import spun
from ...exports.drawing.model import moved
from ...exports.drawing.projection import Y, Z, section_loops
from ...workshop.features import Layers
from .counterweights.sizing import BalancedCrank
from .layout.model import CrankLayout
from .webs.holes import hole_centres
from .webs.outline import swing_radius, web_outline


def web_outlines(layout: CrankLayout, built: BalancedCrank) -> Layers:
    """Every web in a row, with its crankpin upwards, as seen from the back."""
    layers, pairs = {}, list(zip(layout.webs, built.weights, strict=True))
    reach = max(
        layout.crank_radius + layout.webs[0].form.top_radius, *(swing_radius(web.form, one) for web, one in pairs)
    )
    bore = layout.pin_bore if layout.interference is None else layout.pin_diameter - layout.interference
    for web, weight in pairs:
        holes = [(centre, weight.hole_diameter) for centre in hole_centres(web.form, weight) if weight]
        holes += [(slug.centre, slug.diameter) for slug in built.slugs if slug.web == web.index]
        holes += [(pin, bore) for pin in web.form.pins if bore]
        if layout.is_pressed_on_its_main(web):
            holes.append((0j, layout.mains[web.main or 0].diameter - (layout.interference or 0)))
        outlines = [web_outline(web.form, weight), *(circle(centre, diameter / 2) for centre, diameter in holes)]
        layers[f"WEB_{web.index + 1}"] = [moved(tuple(outline), 1, 2.2 * reach * web.index) for outline in outlines]
    return layers


def cut_web_outlines(solid: cq.Solid, layout: CrankLayout) -> Layers:
    """The same row for a solid of the user's own: each web is cut just inside a face that is towards a pin."""
    box, layers = solid.BoundingBox(), {}
    spacing = 1.1 * math.hypot(box.ylen, box.zlen)
    for web in layout.webs:
        side = -web.form.main_side or 1
        loops = section_loops(spun(solid, "X", -web.angle), Y, Z, web.face(side) - side * 0.01)
        layers[f"WEB_{web.index + 1}"] = [moved(loop, 1, spacing * web.index) for loop in loops]
    return layers
