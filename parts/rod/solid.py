"""The solids of a rod and what is fitted to it, in one frame: big-end axis on X, small end on +Z."""

from __future__ import annotations

import math

from ...core.kernel import cq
from ...core.outline import Path, Segment, circle, polygon, rectangle
from ...core.shapes import cut, cylinder, prism, rounded, single, spun, turned
from ..bolt import BOLT_CLEARANCE, plain_bolt
from .dimensions import Rod

FORK_ROOT = 0.1
"""The radius in the corners of a fork's slot, over the slot's width."""


def rod_solid(rod: Rod) -> cq.Solid:
    """Profile, face both sides, pocket the beam, and drill for the bolts."""
    reach = max(rod.big_end_width, rod.small_end_width)
    bores = [circle(1j * rod.length, rod.small_end_bore / 2)]
    if not rod.has_cap:
        bores.append(circle(0, rod.big_end_bore / 2))
    plan = prism(_plan(rod), "X", -reach, reach, bores)
    reach = rod.half_span + rod.small_end_radius
    blank = single(plan.intersect(prism(_side(rod), "Y", -reach, reach)), "Profiling the rod")
    pocket = _slot(rod) if rod.beam == "H" else _pocket(rod)
    holes = _bolt_holes(rod, rod.tapping_diameter, -1, rod.hole_depth) if rod.has_cap else []
    tools = [pocket, spun(pocket, "Z", 180), *holes, *_chamfers(rod)]
    pocketed = cut(blank, tools, "Pocketing and drilling the rod")
    if not rod.is_turned:
        return pocketed
    outside = prism(circle(0, rod.across_corners), "Z", -1, rod.length, [circle(0, rod.boss_circle / 2)])
    return cut(pocketed, [outside], "Turning the rod's bosses")


def forked(rod: Rod) -> Rod:
    """The sizes of the fork that goes with this knife, before it is slotted."""
    return rod.updated({"big_end_width": rod.fork_slot + rod.big_end_width})


def fork_solid(rod: Rod) -> cq.Solid:
    """The rod whose two prongs stand on each side of the knife's big end."""
    half, far = rod.fork_slot / 2, 2 * rod.big_end_radius
    slot = rectangle(complex(-half, -far), complex(half, rod.fork_depth), FORK_ROOT * rod.fork_slot)
    return cut(rod_solid(forked(rod)), [prism(slot, "Y", -far, far)], "Slotting the fork")


def _chamfers(rod: Rod) -> list[cq.Solid]:
    """What a 45 degree cutter takes from both edges of the big end's bore."""
    if not rod.big_end_chamfer:
        return []
    face, edge, overrun = rod.big_end_width / 2, rod.big_end_bore / 2, 0.05 * (1 + 1j)
    inner, outer = complex(face - rod.big_end_chamfer, edge) - overrun, complex(face, edge + rod.big_end_chamfer)
    tool = turned(polygon([inner, outer + overrun, complex((outer + overrun).real, inner.imag)]), "X")
    return [tool, spun(tool, "Z", 180)]


def _plan(rod: Rod) -> list[Segment]:
    eye, neck = 1j * rod.length, complex(rod.beam_width / 2, rod.length - rod.small_end_radius)
    root = complex(rod.width_at(rod.beam_start) / 2, rod.beam_start)
    path = _split_end(rod, root, neck) if rod.has_cap else _ring_end(rod, root, neck)
    path.blend(neck, eye, rod.small_end_radius, rod.blend_radius)
    return path.arc(eye + 1j * rod.small_end_radius, eye, anticlockwise=True).symmetric()


def _split_end(rod: Rod, root: complex, neck: complex) -> Path:
    boss = complex(rod.half_span, rod.shoulder_height(rod.half_span))
    path = Path(0.5j * rod.big_end_bore).arc(rod.big_end_bore / 2, 0).line(rod.half_span)
    return path.corner(boss, root, 0.3 * rod.bolt_diameter).corner(root, neck, rod.blend_radius)


def _ring_end(rod: Rod, root: complex, neck: complex) -> Path:
    # A blend is drawn towards its circle, so this one is found on the way down the other side, and mirrored.
    down = Path(-neck.conjugate()).blend(-root.conjugate(), 0, rod.big_end_radius, rod.blend_radius)
    blend = down.segments[-1].mirrored()
    return Path(-1j * rod.big_end_radius).arc(blend.start, 0, anticlockwise=True).arc(blend.end, blend.centre or 0)


def _side(rod: Rod) -> list[Segment]:
    """Both ends keep their full width over their rings, and ramp down to the beam."""
    big, beam, small = rod.big_end_width / 2, rod.beam_thickness / 2, rod.small_end_width / 2
    start, end = rod.pocket_span[0] - 0.15, rod.pocket_span[1] + 0.15
    bottom = -rod.big_end_radius - 1
    path = Path(1j * bottom).line(complex(big, bottom), complex(big, start))
    if big - beam > 1e-3:
        run = rod.ramp_run(rod.big_end_width)
        path.corner(complex(beam, start + run), complex(beam, end), _ramp_radius(big - beam, run))
    if small - beam > 1e-3:
        run = rod.ramp_run(rod.small_end_width)
        path.corner(complex(beam, end - run), complex(small, end), _ramp_radius(small - beam, run))
    top = rod.length + rod.small_end_radius + 1
    return path.line(complex(small, end), complex(small, top), 1j * top).symmetric()


def _ramp_radius(rise: float, run: float) -> float:
    """The radius at a ramp's foot whose arc takes up half of the run."""
    return run / 2 / math.tan(math.atan2(rise, run) / 2)


def _run_out_radius(rod: Rod) -> float:
    """Of the slots or pockets at their ends."""
    return 0.45 * (rod.beam_width if rod.beam == "H" else rod.beam_width - 2 * rod.flange_thickness)


def _slot(rod: Rod) -> cq.Solid:
    """What a slitting cutter takes from one edge of an H-beam."""
    start, end = rod.pocket_span
    half = rod.beam_thickness / 2 - rod.flange_thickness
    far = rod.half_span + rod.small_end_radius + rod.beam_width
    outline = rectangle(complex(rod.web_thickness / 2, start), complex(far, end), _run_out_radius(rod))
    tool = prism(outline, "X", -half, half)
    return rounded(tool, rod.pocket_radius, lambda edge: abs(edge.Center().x) > half / 2, "Rounding the rod's slot")


def _pocket(rod: Rod) -> cq.Solid:
    """What an end mill takes from one face of an I-beam."""
    corners = [complex(rod.width_at(z) / 2 - rod.flange_thickness, z) for z in rod.pocket_span]
    outline = polygon([*corners, *(-corner.conjugate() for corner in reversed(corners))], _run_out_radius(rod))
    floor = rod.web_thickness / 2
    tool = prism(outline, "X", floor, rod.big_end_width + rod.small_end_width)
    return rounded(tool, rod.pocket_radius, lambda edge: edge.Center().x < floor + 1e-3, "Rounding the rod's pocket")


def _bolt_holes(rod: Rod, diameter: float, start: float, end: float) -> list[cq.Solid]:
    return [cylinder(diameter, (0, y, start), (0, y, end)) for y in (rod.bolt_spacing / 2, -rod.bolt_spacing / 2)]


def cap_solid(rod: Rod) -> cq.Solid:
    ring, seat = rod.big_end_radius, -rod.cap_height
    path = Path(-0.5j * rod.big_end_bore).arc(rod.big_end_bore / 2, 0)
    path.line(rod.half_span, complex(rod.half_span, seat))
    if rod.cap_height > ring - 0.05:
        path.line(1j * seat)
    else:
        # Where the ring would run under the bolt's head, it is stepped back.
        edge = min(rod.seat_edge, math.sqrt(ring**2 - seat**2))
        path.line(complex(edge, seat), complex(edge, -math.sqrt(ring**2 - edge**2))).arc(-1j * ring, 0)
    blank = prism(path.symmetric(), "X", -rod.big_end_width / 2, rod.big_end_width / 2)
    holes = _bolt_holes(rod, BOLT_CLEARANCE * rod.bolt_diameter, seat - 1, 1)
    return cut(blank, [*holes, *_chamfers(rod)], "Drilling the cap")


def bolt_solid(rod: Rod) -> cq.Solid:
    """One bolt, around Z at the height where it is fitted."""
    return plain_bolt(rod.bolt_diameter, rod.cap_height, rod.thread_length)


def bush_solid(rod: Rod, pin_diameter: float) -> cq.Solid:
    eye, half = 1j * rod.length, rod.small_end_width / 2
    return prism(circle(eye, rod.small_end_bore / 2), "X", -half, half, [circle(eye, pin_diameter / 2)])
