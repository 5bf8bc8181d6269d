"""Oil drillings from a main journal to each rod, and the proof that they stay in the metal.

A drilling starts in the middle of a main journal, on the side away from the crankpin. A slanted one runs straight on to
the outside of the pin. Otherwise it is a feed that stops abreast of the pin's axis, where a radial outlet meets it from
the pin's side. Either is worked out in the throw's own frame, with the pin on +Z.
"""

import cmath
import math
from collections.abc import Iterator

from ...core.drafts import Draft, shop_size
from ...core.outline import polar
from ...core.records import record
from ...core.text import at_least, at_most, length, say
from ..engine.dimensions import Engine
from .dimensions import Crankshaft

Point = tuple[float, complex]
"""X, and y + iz."""
MOUTH_ANGLE = math.radians(70)
"""Of the mouth's radius, where it comes out on the crown of the pin. The rest is left to be polished away."""
_SMALLEST = 0.8
_LINES_AROUND = 36
_PAST_THE_FEED = 0.6
"""In diameters: how far an outlet goes on, to the centre of its round bottom."""
_SHORTEST_OUTLET = 1.5
"""In diameters. Any nearer the mouth, the feed would add to the stress there."""
_LEAST_RADIAL_SHARE = 0.7
"""Of the customary diameter. A radial outlet is worth a smaller hole than a slanted one, down to this."""


@record
class OilHole:
    """The sizes that all of a crank's drillings share."""

    is_radial: bool
    diameter: float
    offset: float

    @property
    def feed_diameter(self) -> float:
        """A feed is the smaller of the two, so that it breaks cleanly into its outlet."""
        return math.floor(8.5 * self.diameter + 1e-6) / 10 if self.is_radial else self.diameter

    @property
    def mouth_radius(self) -> float:
        return round(self.diameter / 4, 1)

    @property
    def wall(self) -> float:
        """The least metal between a drilling and a fillet, a bore or the open air."""
        return max(0.5, self.diameter / 4)

    @property
    def ball_centre(self) -> float:
        """From the pin's axis towards a radial outlet's mouth, the centre of its round bottom."""
        return self.offset - _PAST_THE_FEED * self.diameter

    @property
    def nearest_the_axis(self) -> float:
        """How near the metal that it removes comes to the plane through both journals' axes."""
        return (self.ball_centre if self.is_radial else self.offset) - self.diameter / 2


@record
class Drilling:
    """The drill's path from outside the main journal: to outside the pin, or to the axis of a radial outlet.

    `outlet` is the direction of that outlet from the pin's axis.
    """

    start: Point
    end: Point
    outlet: complex | None = None


def oil_hole(crank: Crankshaft) -> OilHole | None:
    """Of a completed crankshaft."""
    if not crank.oil_hole_diameter:
        return None
    return OilHole(crank.oil_outlet == "radial", crank.oil_hole_diameter, crank.oil_hole_offset)


def _path(crank: Crankshaft, engine: Engine, hole: OilHole) -> Drilling | None:
    """The drilling with x counted from the main's middle, or None where it would lack its wall."""
    main, pin, radius = crank.main_diameter / 2, crank.pin_diameter / 2, engine.crank_radius
    offset, drill = hole.offset, hole.feed_diameter / 2
    reach = drill + hole.wall
    if offset + reach >= min(main, pin):
        return None
    if crank.pin_bore and hole.nearest_the_axis - hole.wall < crank.pin_bore / 2 - 1e-9:
        return None
    fillet, shoulder = crank.fillet_radius, crank.shoulder_height
    main_end = crank.main_length / 2
    pin_start = main_end + 2 * shoulder + crank.web_thickness
    bearing = crank.pin_length / engine.rods_per_pin
    if hole.is_radial and not _outlet_fits(hole, pin, bearing / 2 - fillet):
        return None
    # Here a point is x + iz, in the drilling's own plane.
    entry = -1j * math.sqrt(main**2 - offset**2)
    target = complex(pin_start + bearing / 2, radius if hole.is_radial else radius + math.sqrt(pin**2 - offset**2))
    direction = (target - entry) / abs(target - entry)
    # Journals, shoulders and webs are convex, so a line that is inside each at its two ends stays inside.
    gates = [
        (main_end - fillet, 0, main),
        (main_end, 0, main),
        (main_end + shoulder, 0, crank.main_shoulder_radius),
        (pin_start - shoulder, radius, crank.pin_shoulder_radius),
        (pin_start, radius, pin),
        (pin_start + fillet, radius, pin),
    ]
    first, last = math.inf, -math.inf
    for step in range(_LINES_AROUND):
        around = polar(1, 360 * step / _LINES_AROUND)
        side, through = offset + reach * around.real, entry + 1j * direction * reach * around.imag
        for x, centre, limit in gates:
            z = through.imag + (x - through.real) * direction.imag / direction.real
            if math.hypot(side, z - centre) > limit:
                return None
        side, through = offset + drill * around.real, entry + 1j * direction * drill * around.imag
        first = min(first, (-math.sqrt(main**2 - side**2) - through.imag) / direction.imag)
        last = max(last, (radius + math.sqrt(pin**2 - side**2) - through.imag) / direction.imag)
    start = entry + direction * (first - 0.1)
    end = target if hole.is_radial else entry + direction * (last + 0.1)
    rim = drill * direction.imag
    far_fillet = fillet if engine.rods_per_pin == 1 else 0
    if start.real - rim < fillet - main_end or end.real + rim > pin_start + bearing - far_fillet:
        return None
    # The pin's leading side is away from where the firing load bends it, and ahead of where it bears.
    ends = ((point.real, complex(-offset, point.imag)) for point in (start, end))
    return Drilling(next(ends), next(ends), -1 + 0j if hole.is_radial else None)


def _outlet_fits(hole: OilHole, pin_radius: float, to_fillet: float) -> bool:
    is_long_enough = pin_radius - hole.offset >= _SHORTEST_OUTLET * hole.diameter
    return is_long_enough and hole.diameter / 2 + hole.mouth_radius + hole.wall <= to_fillet


def _feeds(crank: Crankshaft, engine: Engine, path: Drilling) -> tuple[list[Drilling], float]:
    """Every drilling of the crank, and the least distance between two that start in one main journal."""
    drillings: list[Drilling] = []
    closest, taken = math.inf, None
    main = crank.main_diameter / 2
    offset = path.start[1].real
    entry = complex(offset, -math.sqrt(main**2 - offset**2))
    for middle, angle in zip(engine.throw_positions, engine.throw_angles, strict=True):
        turn = cmath.exp(1j * math.radians(angle))
        for sense in (1, -1)[: engine.rods_per_pin]:
            flipped = False
            if sense == 1 and taken is not None:
                gaps = [abs(point * turn - taken) for point in (entry, -entry.conjugate())]
                flipped, closest = gaps[1] > gaps[0] + 1e-6, min(closest, max(gaps))
            origin = middle - sense * crank.throw_length / 2
            start, end = (
                (origin + sense * x, (-point.conjugate() if flipped else point) * turn)
                for x, point in (path.start, path.end)
            )
            outlet = path.outlet and (-path.outlet if flipped else path.outlet) * turn
            drillings.append(Drilling(start, end, outlet))
            taken = entry * turn if sense == -1 else None
    return drillings, closest


def _fits(crank: Crankshaft, engine: Engine, hole: OilHole) -> bool:
    path = _path(crank, engine, hole)
    return path is not None and _feeds(crank, engine, path)[1] >= 1.5 * hole.feed_diameter + hole.wall


def drillings(crank: Crankshaft, engine: Engine) -> list[Drilling]:
    """The drillings of a completed crankshaft, in its frame."""
    hole = oil_hole(crank)
    path = hole and _path(crank, engine, hole)
    return _feeds(crank, engine, path)[0] if path else []


def lean(drilling: Drilling) -> float:
    """In degrees, between a drilling and a plane that is square to the crank's axis."""
    (start_x, start), (end_x, end) = drilling.start, drilling.end
    return math.degrees(math.atan2(abs(end_x - start_x), abs(end - start)))


def _offsets(crank: Crankshaft, is_radial: bool, diameter: float) -> list[float]:
    """Offsets to try, from the one that stresses the crank least."""
    if crank.pin_bore:
        centred = OilHole(is_radial, diameter, 0)
        return [math.ceil(10 * (crank.pin_bore / 2 + centred.wall - centred.nearest_the_axis) - 1e-6) / 10]
    return [round(share * diameter, 1) for share in (0, 0.5, 1, 1.3)]


def _candidates(draft: Draft[Crankshaft], largest: float) -> Iterator[OilHole]:
    """From the best. An offset alone describes a straight drilling, which is slanted where it comes out."""
    crank = draft.table
    sizes = [largest, *(tenths / 10 for tenths in range(math.ceil(10 * largest) - 1, 7, -1))]
    if draft.given("oil_outlet"):
        forms = [(crank.oil_outlet == "radial", size) for size in sizes]
    else:
        least = largest if draft.given("oil_hole_diameter") else _LEAST_RADIAL_SHARE * largest
        forms = [(True, size) for size in sizes if size >= least and not draft.given("oil_hole_offset")]
        forms += [(False, size) for size in sizes]
    for is_radial, size in forms:
        offsets = [crank.oil_hole_offset] if draft.given("oil_hole_offset") else _offsets(crank, is_radial, size)
        yield from (OilHole(is_radial, size, offset) for offset in offsets)


def complete_drillings(draft: Draft[Crankshaft], engine: Engine) -> None:
    crank = draft.table
    if crank.pin_bore:
        largest = min(0.8 * crank.pin_diameter, 2 * (engine.crank_radius - crank.main_shoulder_radius) - 1)
        if largest < 1:
            draft.refuse("pin_bore", say("must be 0: at this stroke the main journal covers the pin's axis."))
            draft.settle("pin_bore", 0.0)
        else:
            draft.limit("pin_bore", 1, largest, "to leave a wall and pass the main journal's shoulder; or 0")
    crank = draft.table
    wanted = draft.stated("oil_hole_diameter", max(_SMALLEST, shop_size(0.11 * crank.pin_diameter)))
    if wanted == 0:
        draft.unused("oil_hole_diameter", "oil_hole_offset", "oil_outlet")
        return
    if wanted < _SMALLEST:
        wanted = draft.limit("oil_hole_diameter", low=_SMALLEST, why="or 0 for no drillings")
    largest = min(wanted, crank.pin_diameter / 2)
    hole = next((one for one in _candidates(draft, largest) if _fits(crank, engine, one)), None)
    if hole is None:
        _refuse_drillings(draft, engine, largest)
        return
    draft.fill("oil_outlet", "radial" if hole.is_radial else "slanted")
    draft.fill("oil_hole_offset", hole.offset)
    if draft.fill("oil_hole_diameter", hole.diameter) > hole.diameter:
        remedy = "must be at most {} to stay inside the metal, clear of the fillets and of each other."
        draft.refuse("oil_hole_diameter", say(remedy, at_most(hole.diameter)))


def _refuse_drillings(draft: Draft[Crankshaft], engine: Engine, diameter: float) -> None:
    crank = draft.table
    is_radial = crank.oil_outlet == "radial"
    if draft.given("oil_hole_offset"):
        tried = (tenths / 10 for tenths in range(round(5 * crank.pin_diameter)))
        if working := [offset for offset in tried if _fits(crank, engine, OilHole(is_radial, diameter, offset))]:
            remedy = "must be from {} to {} for a drilling of {} to stay inside the metal."
            draft.refuse("oil_hole_offset", say(remedy, at_least(working[0]), at_most(working[-1]), length(diameter)))
            return
    smaller_bore = ", a smaller pin_bore" if crank.pin_bore else ""
    if is_radial:
        remedy = 'has no room in this pin. Use larger or longer journals, smaller fillets{}, or "slanted".'
        draft.refuse("oil_outlet", say(remedy, smaller_bore))
        return
    remedy = (
        "cannot be drilled: no straight hole from main to pin stays inside the metal and clear of the fillets. "
        "Use larger or longer journals, smaller fillets{}, or set it to 0 and plan the oil feed yourself."
    )
    draft.refuse("oil_hole_diameter", say(remedy, smaller_bore))
