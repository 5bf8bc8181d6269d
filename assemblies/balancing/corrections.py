"""What to drill or fit for a balancer's readings, proved by doing it to the solid and measuring again."""

import math

from ...analysis.balance import BobCard, Unbalance
from ...analysis.properties import mass_properties, total_unbalance, unbalance
from ...core import units
from ...core.errors import GeometryError
from ...core.findings import Findings
from ...core.rules import Rule
from ...core.text import Quantity, Text, length, say
from ...core.verdicts import joined
from ...parts.crankshaft.corrections import WebFace
from ...parts.crankshaft.counterweights.sizing import BalancedCrank
from ...parts.crankshaft.dimensions import Crankshaft
from ...parts.crankshaft.layout.model import CrankLayout
from ...parts.crankshaft.solid import slug_solid
from ...parts.engine.balance import Balance, wanted_bob_weight
from ...workshop.workshop import Workshop
from .bob_weight import missing_for_balance
from .corrector import Correction, Corrector
from .dimensions import Balancer
from .grade import ALLOWED_UNBALANCE, against_the_grade, in_end_webs, left_over, meets_the_grade, misses_its_demand

MOST_LEFT = 0.01
CORRECTION = Rule(
    "balancer.correction",
    "The holes and slugs are made in the solid, which is measured again; the drill is taken to cut true to size",
    formula="|reading + measured change| / |reading|, summed over both planes < 0.01",
    inputs="balancer.*",
)
_SAME_VOLUME = 2e-3


def _reading(shop: Workshop) -> Unbalance:
    """What the machine read. Without readings, it is what an existing crank would show with its new bob weights."""
    layout, table = shop.get(CrankLayout), shop.get(Balancer)
    if not table.has_readings:
        left, wanted = left_over(shop) or Unbalance(), wanted_bob_weight(shop.find(Balance), shop.find(BobCard)) or 0
        return left if layout.share_of_a_bob(left, wanted) > ALLOWED_UNBALANCE else Unbalance()
    planes = (
        (table.front_plane, table.front_unbalance, table.front_angle),
        (table.rear_plane, table.rear_unbalance, table.rear_angle),
    )
    sign = -1 if table.shows == "light" else 1
    each = (
        Unbalance(1, x).times(sign * size * layout.from_first_pin(table.to_crank(angle))) for x, size, angle in planes
    )
    return sum(each, Unbalance())


def _why_not(shop: Workshop) -> str:
    """What to say where no correction can be worked out."""
    if shop.is_changed("crankshaft"):
        return "Not checked: places to drill are known only on a generated crank, and this one was given or altered."
    if shop.get(Balancer).has_readings:
        return ""
    if left_over(shop) is None:
        return f"Not checked: give {', '.join(missing_for_balance(shop))}."
    return "Not checked: mend balance.counterweights first." if misses_its_demand(shop) else ""


def choose_correction(shop: Workshop, table: Balancer, crank: Crankshaft, layout: CrankLayout) -> Correction:
    if _why_not(shop):
        return Correction()
    built, reading = shop.get(BalancedCrank), _reading(shop)
    shop.progress("Choosing the balancer's corrections")
    faces = [WebFace(layout, layout.webs[web], one, built.slugs) for web, one in built.counterweights(layout).items()]
    densities = shop.materials[crank.material].density, shop.materials[table.slug_material].density
    return Corrector(layout, table, faces, densities).correct(reading, not meets_the_grade(shop, reading))


def _measured_change(shop: Workshop) -> Unbalance:
    layout, table, chosen = shop.get(CrankLayout), shop.get(Balancer), shop.get(Correction)
    before, after = shop.properties("crankshaft"), shop.properties("crankshaft_corrected")
    # A hole that met the air, a drilling or another hole would have taken less metal than its own shape holds.
    whole = sum(drill.volume() for drill in chosen.drills) + sum(slug.volume(layout) for slug in chosen.slugs)
    if not math.isclose(before.volume - after.volume, whole, rel_tol=_SAME_VOLUME, abs_tol=1e-7 * before.volume):
        raise GeometryError("The balancer's corrections did not stay inside the crank's metal.")
    density = shop.materials[table.slug_material].density
    slugs = [mass_properties(slug_solid(layout, slug), density) for slug in chosen.slugs]
    return total_unbalance([after, *slugs]) + unbalance(before).times(-1)


def _instructions(shop: Workshop, findings: Findings) -> list[Text]:
    """Record what is to be done, and put it into words. Slugs go in first, since drilling trims them."""
    layout, table, chosen = shop.get(CrankLayout), shop.get(Balancer), shop.get(Correction)
    slugs = sorted(
        (one.web + 1, table.to_scale(one.angle(layout)), abs(one.centre), one.diameter) for one in chosen.slugs
    )
    drills = sorted(
        (one.web + 1, table.to_scale(one.angle + layout.webs[one.web].angle - layout.pins[0].angle), one.depth)
        for one in chosen.drills
    )
    place = {"webs": units.RATIO, "angles": units.ANGLE}
    for name, rows, columns in (
        ("slugs", slugs, place | {"radii": units.LENGTH, "diameters": units.LENGTH}),
        ("drills", drills, place | {"depths": units.LENGTH}),
    ):
        for index, (column, kind) in enumerate(columns.items()):
            findings.value(f"balancer.{name}.{column}", [row[index] for row in rows], kind)
    fit, drill = "Fit a slug of {} through web {} at {}, {} from the axis.", "Drill {} into web {} at {}, {} deep."
    return [
        *(say(fit, length(size), web, Quantity(at, units.ANGLE), length(radius)) for web, at, radius, size in slugs),
        *(
            say(drill, length(table.drill_diameter), web, Quantity(at, units.ANGLE), length(depth))
            for web, at, depth in drills
        ),
    ]


def _with_other_masses(layout: CrankLayout, reading: Unbalance) -> str:
    """Lighter rods and pistons help only a crank that is heavy on the side of its pins."""
    if layout.throws_cancel:
        return "or raise balancer.deepest_hole"
    ends = layout.webs[0].x, layout.webs[-1].x
    pairs = zip(reading.in_planes(*ends), layout.bob_unbalance(1).in_planes(*ends), strict=True)
    is_heavy_at_the_pins = sum((read * bob.conjugate()).real for read, bob in pairs) > 0
    return f"raise balancer.deepest_hole, or use {'lighter' if is_heavy_at_the_pins else 'heavier'} rods and pistons"


def report_corrections(shop: Workshop, table: Balancer, findings: Findings) -> None:
    if reason := _why_not(shop):
        findings.check(CORRECTION, "skipped", reason)
        return
    steps, reading = _instructions(shop, findings), _reading(shop)
    read = [abs(plane) for plane in reading.in_planes(table.front_plane, table.rear_plane)]
    left = reading + (_measured_change(shop) if steps else Unbalance())
    sizes = [round(abs(plane), 3) for plane in left.in_planes(table.front_plane, table.rear_plane)]
    share = sum(sizes) / sum(read) if sum(read) else 0.0
    findings.value("balancer.left", sizes, units.UNBALANCE)
    findings.value("balancer.share_left", round(share, 6))

    remains = against_the_grade(shop, *map(abs, in_end_webs(shop, left)))
    if meets_the_grade(shop, reading) or not sum(read):
        if not steps:
            findings.check(CORRECTION, "pass", say("No work is needed. The end webs have {}.", remains))
            return
        steps.insert(0, say("As it is, the crank already meets its grade, so this is optional."))
    percent = Quantity(100 * share, rounding="up", digits=2)
    what = "readings" if table.has_readings else "unbalance"
    steps.append(say("That leaves {} % of the {}. The end webs then have {}.", percent, what, remains))
    if share >= MOST_LEFT:
        steps.insert(0, say("The counterweights have no room for all of this. Do not start on it as it stands."))
        words = "Check the bob weights and readings, {}."
        steps.append(say(words, _with_other_masses(shop.get(CrankLayout), reading)))
    status = "fail" if share >= MOST_LEFT else "warn" if meets_the_grade(shop, left) is False else "pass"
    if status == "warn":
        steps.append(say("Spin it again afterwards, and correct what is left."))
    findings.check(CORRECTION, status, joined(steps), round(share, 6), MOST_LEFT)
