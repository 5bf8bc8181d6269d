"""Completing `[rod]`: customary sizes for what is left out, and the range that fits for the rest."""

import math

from ...core.drafts import Draft, shop_size
from ...core.materials import Materials
from ...core.records import record
from ...core.standards import bolt_size
from ...core.text import say
from .dimensions import Rod
from .fillets import FILLET_GAP, chamfer_needed, usual_shell_width

_WEIGHED_KEYS = (
    "length",
    "mass",
    "pin_fit",
    "big_end_mass",
    "small_end_mass",
    "bearing_mass",
    "oil_mass",
    "material",
    "big_end",
    "bearing_bore",
    "bearing_width",
    "bearing_chamfer",
    "big_end_chamfer",
    "bush_bore",
)
_CAP_KEYS = (
    "bolt_diameter",
    "bolt_spacing",
    "cap_height",
    "thread_length",
    "bolt_material",
    "boss_circle",
    "fitted_from",
)
_MATING_KEYS = ("big_end_bore", "big_end_width", "small_end_bore", "small_end_width")
_PASSING_GAP = 0.2
"""On the diameter, between a proportioned rod and the bore that it goes through."""
_BIG_END_SHARE = 0.7
"""Of a rod's mass, where nothing else says. It is customary, and unconfirmed."""
_SMALLEST_BOLT = 0.15
"""Of the big end's bore. A rod is not given weaker bolts than this just to pass the cylinder's bore."""


@record
class Mates:
    """The sizes of the parts that a rod runs with, where the design has them."""

    bore: float | None = None
    least_length: float = 15
    rods_per_pin: int = 1
    crankpin_diameter: float | None = None
    crankpin_share: float | None = None
    crankpin_fillet: float = 0
    """The largest that its tolerance allows."""
    wrist_pin_diameter: float | None = None
    boss_gap: float | None = None
    knife_angle: float | None = None
    """Where a knife runs in a fork, the least angle in degrees between the two."""


def refuse_unused(draft: Draft[Rod]) -> None:
    """Without `beam` no solid is built, and a beam's dimension would be ignored without a word."""
    if unused := [key for key in Rod.model_fields if draft.given(key) and key not in _WEIGHED_KEYS + _MATING_KEYS]:
        draft.refuse("beam", say('is missing, though rod.{} describes a solid. Give "H" or "I".', unused[0]))


def check_bought(draft: Draft[Rod], mates: Mates) -> None:
    """Whatever is known of a bought rod has to fit its neighbours too, since its shells are weighed from it."""
    draft.limit("length", low=mates.least_length, why="to swing clear of the crank's radius and the cylinder offset")
    bore, pin, wrist = mates.bore or 0, mates.crankpin_diameter, mates.wrist_pin_diameter
    ranges = {
        "big_end_bore": (pin or 0.15 * bore, 1.6 * (pin or bore), "to hold shells around the crankpin"),
        "big_end_width": (0.05 * bore, mates.crankpin_share or bore, "to fit its share of the crankpin"),
        "small_end_bore": (wrist or 0.1 * bore, 1.6 * (wrist or 0.45 * bore), "to take the wrist pin"),
        "small_end_width": (0.05 * bore, mates.boss_gap or bore, "to fit between the piston's bosses"),
    }
    ranges["big_end_chamfer"] = 0, 0.4 * (draft.table.big_end_width or bore), "to leave a seat for the shells"
    for key in filter(draft.given, ranges):
        draft.limit(key, *ranges[key])


def complete_shells(draft: Draft[Rod], mates: Mates) -> None:
    """Only where something says how wide the big end is."""
    if housing := draft.table.big_end_width or mates.crankpin_share:
        usual = usual_shell_width(housing, mates.crankpin_fillet)
        draft.size("bearing_width", usual, 0.05 * housing, housing, "to lie within the big end", exact=True)
    if width := draft.table.bearing_width:
        draft.limit("bearing_chamfer", 0, 0.25 * width, "to leave the shells a bearing surface")


def split_mass(draft: Draft[Rod]) -> None:
    """Give each end its share of `mass`, unless the solid is to say."""
    rod, ends = draft.table, ("big_end_mass", "small_end_mass")
    given = [key for key in ends if draft.given(key)]
    if rod.mass is None:
        return
    if len(given) == 2:
        total = sum(getattr(rod, key) for key in ends)
        draft.limit("mass", 0.99 * total, 1.01 * total, "to agree with the two ends; or remove it")
    elif given:
        draft.limit(given[0], 0, rod.mass, "which is rod.mass")
        draft.settle(ends[given[0] == ends[0]], rod.mass - getattr(draft.table, given[0]))
    elif not rod.beam:
        draft.fill("small_end_mass", rod.mass - draft.fill("big_end_mass", round(_BIG_END_SHARE * rod.mass, 1)))


def complete_masses(draft: Draft[Rod], bore: float, crankpin_diameter: float | None) -> None:
    rod = draft.table
    housing = rod.big_end_bore or 1.08 * (crankpin_diameter or 0.53 * bore)
    shaft = crankpin_diameter or housing / 1.08
    steel_shells = math.pi / 4 * (housing**2 - shaft**2) * (rod.bearing_width or 0.2 * bore)
    draft.fill("bearing_mass", round(steel_shells * 0.00785, 1))
    draft.fill("oil_mass", round(4 * (bore / 100) ** 2, 1))


def complete(draft: Draft[Rod], mates: Mates, materials: Materials) -> None:
    materials.fill(draft, "material", "4340")
    if draft.table.has_cap:
        materials.fill(draft, "bolt_material", "bolt-steel")
    size = mates.bore or max(mates.least_length, draft.table.length) / 1.7
    _big_end(draft, mates, size)
    _small_end(draft, mates, size)
    _chamfer(draft, mates)
    if draft.table.pin_fit == "pressed" and (
        draft.given("bush_bore") or has_bush(draft.table, mates.wrist_pin_diameter)
    ):
        draft.refuse(
            "pin_fit", say("leaves no place for a bush. Remove rod.bush_bore, and bore the small end for the pin.")
        )
    if has_bush(draft.table, mates.wrist_pin_diameter):
        materials.fill(draft, "bush_material", "bronze")
    _beam(draft, mates)


def has_bush(rod: Rod, wrist_pin_diameter: float | None) -> bool:
    """A bore that is only a running clearance larger than the pin has no bush."""
    return wrist_pin_diameter is not None and rod.small_end_bore - wrist_pin_diameter >= 0.4


def _big_end(draft: Draft[Rod], mates: Mates, size: float) -> None:
    if pin := mates.crankpin_diameter:
        usual = pin + 2 * shop_size(0.04 * pin)
        bore = draft.size("big_end_bore", usual, pin, 1.6 * pin, "to hold shells around the crankpin", exact=True)
    else:
        bore = draft.size("big_end_bore", 0.57 * size, 5, why="to take a crankpin")
    if not draft.table.has_cap:
        _plain_ring(draft, mates, size)
        return
    usual = bolt_size(min(0.18 * bore, 0.5 * draft.stated("big_end_width", mates.crankpin_share or bore)))
    bolt = draft.size("bolt_diameter", usual, 2, max(2, 0.4 * bore), "to suit the big end", exact=True)
    share, why = mates.crankpin_share, "to hold the bolts and fit its share of crankshaft.pin_length"
    usual = round(share - 0.2 / mates.rods_per_pin, 6) if share else max(0.26 * size, 2 * bolt)
    draft.size("big_end_width", usual, 1.3 * bolt, share or 3 * bore, why, exact=bool(share))
    draft.size("big_end_wall", 0.14 * bore, 0.04 * bore, 0.5 * bore, "to suit the bore")
    least = _least_spacing(bore, bolt)
    draft.size("bolt_spacing", bore + 1.35 * bolt, least, least + bore, "for the bolts to pass the bore")
    if draft.stated("boss_circle", 0):
        _turn_bosses(draft, draft.table.boss_circle)
        draft.limit("boss_circle", low=draft.table.least_boss_circle, why="to keep the ring and the bolts' seats; or 0")
    elif mates.bore and not draft.given("boss_circle") and draft.table.fitted_from != "below":
        _turn_bosses(draft, math.floor(10 * (mates.bore - _PASSING_GAP)) / 10)
    rod, bolt = draft.table, draft.table.bolt_diameter
    # The seat's inner corner is the cap's thinnest place.
    least = math.sqrt(max(0, (bore / 2 + 0.5 * rod.big_end_wall) ** 2 - rod.seat_edge**2))
    usual = math.sqrt(max(0, rod.big_end_radius**2 - rod.seat_edge**2)) + 0.3
    why = "for the bolts' seats to leave a wall around the bore"
    draft.size("cap_height", max(usual, 1.5 * bolt), max(least, 0.5 * bolt), 2 * bore, why)
    draft.size("thread_length", 1.5 * bolt, 0.8 * bolt, 4 * bolt, "to suit the bolt")


def _least_spacing(bore: float, bolt: float) -> float:
    return bore + 1.05 * bolt + 0.6


def _turn_bosses(draft: Draft[Rod], circle: float) -> None:
    """Bring a rod within `circle` if it can be: by its corners, then closer bolts, then the next smaller ones."""
    rod = draft.table
    if rod.across_corners <= circle:
        return
    bolts = [rod.bolt_diameter]
    smaller = bolt_size(0.88 * rod.bolt_diameter)
    if not draft.given("bolt_diameter") and smaller >= _SMALLEST_BOLT * rod.big_end_bore:
        bolts.append(smaller)
    for bolt in bolts:
        least, usual = (math.ceil(10 * _least_spacing(rod.big_end_bore, bolt) - 1e-6), round(10 * rod.bolt_spacing))
        closer = [tenths / 10 for tenths in range(usual - 1, least - 1, -1) if not draft.given("bolt_spacing")]
        for spacing in (rod.bolt_spacing, *closer):
            if rod.updated({"bolt_diameter": bolt, "bolt_spacing": spacing}).least_boss_circle <= circle + 1e-9:
                draft.fill("bolt_diameter", bolt)
                draft.fill("bolt_spacing", spacing)
                draft.fill("boss_circle", circle)
                return


def _chamfer(draft: Draft[Rod], mates: Mates) -> None:
    """One that the ring has no room for is cut short, and its check then fails."""
    rod, pin = draft.table, mates.crankpin_diameter
    if not (draft.given("big_end_chamfer") or (pin and mates.crankpin_fillet)):
        return
    needed = chamfer_needed(mates.crankpin_fillet + FILLET_GAP, pin or 0, rod.extremes("big_end_bore")[0])
    beside_bolt = rod.big_end_width / 2 - 0.2 * (rod.bolt_diameter or 0)
    largest = min(0.8 * rod.big_end_wall, 0.4 * rod.big_end_width, beside_bolt)
    why = "to leave a thrust face, and a seat for the shells"
    if 0 < draft.size("big_end_chamfer", math.ceil(10 * needed - 1e-6) / 10, 0, largest, why, exact=True) < 0.05:
        draft.limit("big_end_chamfer", low=0.05, why="or 0 for a square edge")


def _plain_ring(draft: Draft[Rod], mates: Mates, size: float) -> None:
    for key in filter(draft.given, _CAP_KEYS):
        draft.refuse(key, say('has no effect while rod.big_end is "one-piece". Remove it.'))
    bore, share = draft.table.big_end_bore, mates.crankpin_share
    usual, why = round(share - 0.2 / mates.rods_per_pin, 6) if share else 0.26 * size, "to fit its share of the pin"
    draft.size("big_end_width", usual, 0.1 * bore, share or 3 * bore, why, exact=bool(share))
    draft.size("big_end_wall", 0.14 * bore, 0.04 * bore, 0.5 * bore, "to suit the bore")


def _small_end(draft: Draft[Rod], mates: Mates, size: float) -> None:
    if pin := mates.wrist_pin_diameter:
        usual = pin + 2 * shop_size(max(0.5, 0.06 * pin)) * draft.given("bush_bore")
        bore = draft.size("small_end_bore", usual, pin, 1.6 * pin, "to take the wrist pin", exact=True)
    else:
        bore = draft.size("small_end_bore", 0.22 * size, 2, why="to take a wrist pin")
    draft.size("small_end_wall", 0.22 * bore, 0.06 * bore, bore, "to suit the bore")
    gap = mates.boss_gap
    usual = min(0.25 * size, gap - 0.5) if gap else 0.25 * size
    draft.size("small_end_width", usual, 0.25 * bore, gap or 5 * bore, "to suit the pin and fit piston.boss_gap")


def _fork(draft: Draft[Rod], mates: Mates) -> None:
    rod = draft.table
    if mates.knife_angle is None:
        for key in filter(draft.given, ("fork_slot", "fork_depth")):
            draft.refuse(key, say('has no effect unless engine.rod_pairing is "knife-and-fork". Remove it.'))
        return
    width, why = rod.big_end_width, "to take the knife, and leave the fork room on the pin"
    play = 2 * (mates.crankpin_share - width) if mates.crankpin_share else 0.2
    draft.size("fork_slot", round(width + play / 2, 6), width, width + play, why, exact=True)
    # The two beams part where their edges cross.
    parting = (rod.beam_width + rod.beam_taper) / 2 / math.tan(math.radians(mates.knife_angle / 2))
    usual = max(rod.big_end_radius, 1.1 * parting) + 0.2 * width
    draft.size("fork_depth", usual, rod.big_end_radius + 0.5, 0.6 * rod.length, "to clear the knife's ring")


def _beam(draft: Draft[Rod], mates: Mates) -> None:
    rod = draft.table
    eye, narrower = 2 * rod.small_end_radius, min(rod.big_end_width, rod.small_end_width)
    widest = min(0.97 * eye, 1.5 * rod.big_end_radius)
    width = draft.size("beam_width", 0.8 * eye, 0.2 * eye, widest, "to be narrower than both ends")
    draft.limit("beam_taper", 0, min(1.5 * width, 1.5 * rod.big_end_radius - width), "to run into the big end")
    thickness = draft.size("beam_thickness", 0.75 * narrower, 0.2 * narrower, narrower, "to be within both ends")
    across_flanges, across_web = (thickness, width) if rod.beam == "H" else (width, thickness)
    why = "to leave a pocket between the flanges"
    flange = draft.size("flange_thickness", 0.2 * across_flanges, 0.05 * across_flanges, 0.45 * across_flanges, why)
    web = draft.size("web_thickness", 0.25 * across_web, 0.05 * across_web, 0.9 * across_web, "to leave pockets")
    largest = min(0.4 * (across_flanges - 2 * flange), 0.45 * (across_web - web), 0.3 * width)
    radius = draft.size("pocket_radius", 0.7 * largest, 0, largest, "for the cutter to fit the pocket")
    if 0 < radius < 0.05:
        draft.limit("pocket_radius", low=0.05, why="or 0 for sharp corners")
    _fork(draft, mates)
    rod = draft.table
    start = max(rod.beam_start, rod.pocket_span[0])
    least = max(mates.least_length, start + rod.small_end_radius + 1.3 * width + rod.beam_taper)
    why = "to swing clear of the crank and leave a beam between the two ends"
    room = draft.limit("length", low=least, why=why) - start - rod.small_end_radius
    shoulder = rod.half_span - (width + rod.beam_taper) / 2 if rod.has_cap else math.inf
    # Each blend takes up to about its radius of the beam's length, and half its radius of the shoulder.
    draft.size("blend_radius", width, 0.05 * width, min(0.55 * room, 1.5 * shoulder), "to fit between the ends")
