"""The pieces that a built-up crank is pressed together from. Each but a pin is in the whole crank's frame."""

from __future__ import annotations

from ...core.kernel import cq
from ...core.outline import circle
from ...core.shapes import box, cut, prism, single
from .layout.model import CrankLayout, Pin, Web
from .solid import OVERRUN, along


def piece_name(layout: CrankLayout, web: Web) -> str:
    """Each web is a piece, with the mains that are not pressed into another."""
    if web.index in (0, len(layout.webs) - 1):
        return "crank_rear" if web.index else "crank_front"
    return f"crank_web_{web.index + 1}"


def partner_of(layout: CrankLayout, web: Web) -> Web | None:
    """The web whose piece is pressed on to this one's shaft, or on to whose shaft this one is pressed."""
    other = web.index + web.form.main_side
    return layout.webs[other] if 0 <= other < len(layout.webs) else None


def web_piece(whole: cq.Solid, layout: CrankLayout, index: int) -> cq.Solid:
    """With its bores smaller than what is pressed into them."""
    web, far, interference = layout.webs[index], 100 * layout.length, layout.interference or 0
    side, pin, partner = web.form.main_side, layout.pins[web.pins[0]], partner_of(layout, web)
    socket = web if layout.is_pressed_on_its_main(web) else partner
    main = layout.mains[socket.main or 0] if socket else None
    ends = sorted((pin.face(side), main.rear if main else side * far))
    piece = single(whole.intersect(box((ends[0], -far, -far), (ends[1], far, far))), "Parting the crank")
    through = pin.face(side) - side * OVERRUN, web.face(side) + side * OVERRUN
    bores = [along(layout.pin_diameter - interference, *((x, pin.centre) for x in through))]
    if main and socket is web:
        bores.append(along(main.diameter - interference, (main.rear - OVERRUN, 0j), (web.rear + OVERRUN, 0j)))
    elif main and socket:
        stub = along(main.diameter, (main.rear, 0j), (socket.rear, 0j))
        piece = single(piece.fuse(stub, glue=True).clean(), "Joining a web's shaft")
    return cut(piece, bores, "Boring a web for its pin")


def whole_length(layout: CrankLayout, pin: Pin) -> float:
    """Of a pressed pin, through both of its webs."""
    front, rear = layout.webs_of(pin)
    return round(rear.rear - front.front, 6)


def crankpin_solid(diameter: float, bore: float, length: float) -> cq.Solid:
    """Around X, with its middle at the origin."""
    return prism(circle(0, diameter / 2), "X", -length / 2, length / 2, [circle(0, bore / 2)] if bore else [])
