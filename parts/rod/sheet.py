"""The sheets of the rod and its cap. The rod lies with its small end to the right."""

from __future__ import annotations

import math
from dataclasses import replace

from ...core.kernel import cq
from ...core.outline import Segment
from ...exports.drawing.marks import DEGREES, DIAMETER, TIMES, Keys, cross, crosses_on_holes, line, titled
from ...exports.drawing.model import Content, DataTable, Linear, Note, Radial, Size, View, Words
from ...exports.drawing.projection import X, Y, Z, projected, sectioned
from .dimensions import Rod
from .solid import forked

_PAIRED = "Finish the big end's bore and faces with the cap bolted on, and mark the two as a pair."
_AT_45 = f" {TIMES} 45{DEGREES}"


def _pocket_ends(rod: Rod) -> list[Linear]:
    """On the centre line of the view that looks into the slots or pockets."""
    keys, (start, end) = Keys(rod), rod.pocket_span
    return [
        *keys.between("big_end_bore big_end_wall", 0, start, "bottom"),
        *keys.between("small_end_bore small_end_wall", end, rod.length, "bottom"),
    ]


def _is_chamfer(edge: Segment, rod: Rod) -> bool:
    """Whether it is the chamfer's outer edge, seen along the crank. The chamfer is sized by its width instead."""
    radius = rod.big_end_bore / 2 + (rod.big_end_chamfer or math.inf)
    return edge.centre is not None and abs(edge.centre) < 1e-3 and abs(abs(edge.start) - radius) < 1e-3


def _face(solid: cq.Solid, rod: Rod, station: float) -> View:
    view, keys, eye = titled(projected(solid, Z, Y, hidden=True), "Face"), Keys(rod), complex(rod.length)
    view.centre_lines += [line(0 if rod.has_cap else -rod.big_end_radius, eye + rod.small_end_radius)]
    view.centre_lines += [line(-1j * rod.half_span, 1j * rod.half_span), cross(eye, rod.small_end_radius)[1]]
    view.centre_lines.append(line(complex(station, -rod.width_at(station)), complex(station, rod.width_at(station))))
    view.marks.append(Note(complex(station, 0.8 * rod.width_at(station)), "A-A"))
    view.marks += keys.between("length", -1j * rod.half_span, eye - 1j * rod.small_end_radius, "bottom")
    if rod.beam == "I":
        view.marks += _pocket_ends(rod)
    if rod.has_cap:
        boss = complex(rod.shoulder_height(rod.half_span), rod.half_span)
        root = complex(rod.beam_start, rod.width_at(rod.beam_start) / 2)
        view.thin += [line(boss, root), line(boss, 1j * rod.half_span)]
        view.marks += keys.between("big_end_wall thread_length", 1j * rod.half_span, boss, "top")
        view.marks += keys.between("big_end_wall thread_length", 1j * rod.half_span, root, "top")
        for y in (0.5j * rod.bolt_spacing, -0.5j * rod.bolt_spacing):
            view.centre_lines.append(line(y, y + rod.hole_depth))
    keys.rounds(view, "big_end_bore small_end_bore blend_radius")
    view.marks = [mark for mark in view.marks if not (isinstance(mark, Radial) and _is_chamfer(mark.arc, rod))]
    return view


def _edge(solid: cq.Solid, rod: Rod) -> View:
    view, keys = titled(projected(solid, Z, X), "Edge"), Keys(rod)
    view.centre_lines.append(line(0 if rod.has_cap else -rod.big_end_radius, rod.length + rod.small_end_radius))
    view.centre_lines += [
        line(at - 0.5j * width, at + 0.5j * width)
        for at, width in ((0, rod.big_end_width), (rod.length, rod.small_end_width))
    ]
    view.marks += keys.across("big_end_width", 0, "left", round_=False)
    view.marks += keys.across("small_end_width", rod.length, "right", round_=False)
    view.marks += _pocket_ends(rod) if rod.beam == "H" else []
    keys.rounds(view, "pocket_radius")
    return view


def _beam(solid: cq.Solid, rod: Rod, station: float) -> View:
    title: Words = ("Section A-A, ", Size(station), " from the big end")
    view, keys = titled(sectioned(solid, X, Y, station), title, 30), Keys(rod)
    corner = complex(rod.beam_thickness, rod.width_at(station)) / 2
    view.centre_lines += [line(-corner.real, corner.real), line(-1j * corner.imag, 1j * corner.imag)]
    view.marks += keys.across("beam_thickness", -1j * corner.imag, "bottom", round_=False)
    width = "beam_width beam_taper" if rod.beam_taper else "beam_width"
    view.marks += keys.between(width, -corner, -corner.conjugate(), "left")
    if rod.beam == "H":
        view.marks += keys.between("flange_thickness", corner - rod.flange_thickness, corner, "top")
        view.marks += keys.across("web_thickness", 0, "right", round_=False)
    else:
        view.marks += keys.between("flange_thickness", corner - 1j * rod.flange_thickness, corner, "right")
        view.marks += keys.across("web_thickness", 0, "top", round_=False)
    keys.rounds(view, "pocket_radius")
    return view


def _split_face(solid: cq.Solid, rod: Rod, level: float, is_turned: bool = False) -> View:
    view, keys = titled(sectioned(solid, X, Y, level), "Split face"), Keys(rod)
    view.cut = []
    view.centre_lines += [
        line(-1j * rod.half_span, 1j * rod.half_span),
        line(-rod.big_end_width / 2, rod.big_end_width / 2),
    ]
    crosses_on_holes(view)
    view.marks += keys.across("bolt_spacing", 0, "left", round_=False)
    half_width, edge = rod.big_end_width / 2, rod.big_end_bore / 2
    # Where the corners are turned off, the flat of a boss and the side of the rod each end on that circle.
    flat_end, side_end = half_width, rod.half_span
    if is_turned:
        flat_end, side_end = (math.sqrt(rod.boss_circle**2 / 4 - size**2) for size in (rod.half_span, half_width))
    corner = complex(-flat_end, rod.half_span)
    view.marks += keys.between("bolt_spacing bolt_diameter", corner.conjugate(), corner, "left")
    view.marks += keys.across("big_end_width", -1j * side_end, "bottom", round_=False)
    if chamfer := rod.big_end_chamfer:
        inner, outer = complex(half_width - chamfer, edge), complex(half_width, edge + chamfer)
        view.marks += keys.between("big_end_chamfer", inner, outer, "right", _AT_45)
    keys.rounds(view, "boss_circle" if is_turned else "")
    return view


def _chamfer_notes(rod: Rod) -> list[Words]:
    if not rod.big_end_chamfer:
        return []
    ending = f"{_AT_45}. Any less may cut into the crankpin's fillets."
    return [("Chamfer both edges of the big end's bore ", Keys(rod).size("big_end_chamfer"), ending)]


def rod_sheet(solid: cq.Solid, table: Rod, ends: tuple[float, float], has_bush: bool) -> Content:
    """`ends` are the masses of its big and its small end."""
    keys, station = Keys(table), float(round(sum(table.pocket_span) / 2))
    first, second = [_face(solid, table, station)], [_edge(solid, table), _beam(solid, table, station)]
    notes: list[Words] = ["Cut the blends and ramps to rod.step. Leave no tool marks across the beam."]
    notes += _chamfer_notes(table)
    if table.is_turned:
        circle = keys.size("boss_circle", DIAMETER)
        notes.append(("Turn the bosses' corners to ", circle, " about the rod's length, to pass the cylinder's bore."))
    if table.pocket_radius:
        notes.append(("Web and flanges meet in a radius of ", keys.size("pocket_radius"), "."))
    if table.beam_taper:
        notes.append(
            (
                "The beam widens evenly by ",
                keys.size("beam_taper"),
                ", from ",
                keys.size("beam_width"),
                " at the small end's ring.",
            )
        )
    if table.has_cap:
        first.append(_split_face(solid, table, 1e-4, table.is_turned))
        depths = " to a depth of ", keys.size("thread_length"), ", in holes ", Size(table.hole_depth), " deep."
        notes += [
            ("Tap both holes ", keys.thread("bolt_diameter"), *depths),
            _PAIRED,
            "Locate the cap with dowels or fitted bolts; none are drawn.",
        ]
    rows: list[list[Words]] = [[end, f"{mass:.1f} g"] for end, mass in zip(("Big end", "Small end"), ends, strict=True)]
    rows += [
        [f"Bore inside the {what}", keys.size(key)]
        for what, key in (("shells", "bearing_bore"), ("bush", "bush_bore"))
        if getattr(table, key) and (what == "shells" or has_bush)
    ]
    if table.has_cap and table.bearing_width:
        rows.append(["Width of the shells, centred", keys.size("bearing_width")])
    return Content([first, second], [DataTable("As assembled, without shells", rows)], notes)


def fork_sheet(solid: cq.Solid, table: Rod, ends: tuple[float, float], has_bush: bool) -> Content:
    content, keys = rod_sheet(solid, forked(table), ends, has_bush), Keys(table)
    edge = content.rows[1][0]
    edge.marks += keys.across("fork_slot", 0, "left", round_=False)
    edge.marks += keys.between("fork_depth", 0, table.fork_depth, "top")
    notes = ["Cut the blends and ramps to rod_fork.step. Leave no tool marks across the beam.", *content.notes[1:]]
    return replace(content, notes=[*notes, "Finish the bores of both prongs in one pass."])


def cap_sheet(solid: cq.Solid, table: Rod) -> Content:
    view, keys = titled(sectioned(solid, Z, Y), "Section through the bolts"), Keys(table)
    seat, half = -table.cap_height, 1j * table.half_span
    # The chamfer is behind the metal that is cut.
    runs = ([one for one in run if not _is_chamfer(one, table)] for run in projected(solid, Z, Y).visible)
    view.visible += [(one,) for run in runs for one in run]
    view.centre_lines += [line(min(seat, -table.big_end_radius), 0), line(-half, half)]
    view.centre_lines += [line(seat + y, y) for y in (0.5j * table.bolt_spacing, -0.5j * table.bolt_spacing)]
    view.marks += keys.between("cap_height", seat - half, -half, "bottom")
    steps = [one.start for run in view.cut for one in run if abs(one.start.real - seat) < 1e-6 and one.start.imag > 0]
    if table.cap_height <= table.big_end_radius - 0.05:
        edge = min(steps, key=lambda point: point.imag)
        view.marks += keys.between("bolt_spacing bolt_diameter", edge.conjugate(), edge, "left")
    keys.rounds(view, "big_end_bore")
    notes: list[Words] = [_PAIRED, *_chamfer_notes(table), "The bolts' seats are square to their holes."]
    return Content([[view, _split_face(solid, table, -1e-4)]], notes=notes)
