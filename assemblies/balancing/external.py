"""What the damper and the flywheel carry, and what it would take to balance the crank without them."""

import cmath
import math

import numpy as np

from ...analysis.balance import BobCard, Unbalance
from ...core import units
from ...core.findings import Findings
from ...core.rules import Rule
from ...core.text import Quantity, Text, length, listing, say
from ...core.verdicts import joined
from ...parts.crankshaft.corrections import Slug, WebFace
from ...parts.crankshaft.counterweights.rotor import Rotor
from ...parts.crankshaft.counterweights.sizing import BalancedCrank, Demand
from ...parts.crankshaft.counterweights.slugs import largest_slug, slug_unbalance
from ...parts.crankshaft.counterweights.solver import Solver
from ...parts.crankshaft.external import external_weights
from ...parts.crankshaft.layout.model import CrankLayout
from ...parts.engine.balance import Balance
from ...workshop.workshop import Workshop
from .grade import in_end_webs, unbalance_shown

EXTERNAL = Rule(
    "balance.external",
    "The weights on damper and flywheel, moved to the end webs by statics; the count of slugs is an estimate",
    formula="in each end web, the unbalance that gives the same force and couple as the external weights",
    inputs="balance.*_external* balance.internal.*",
)


def _slugs_instead(shop: Workshop, solver: Solver, external: Unbalance, findings: Findings) -> Text | str:
    """The most useful seats in the counterweights as they are, until they carry as much in the same direction."""
    layout, built = shop.get(CrankLayout), shop.get(BalancedCrank)
    faces = [WebFace(layout, layout.webs[web], one, built.slugs) for web, one in built.counterweights(layout).items()]
    if not faces:
        return ""
    name = shop.get(Balance).slug_material or "tungsten-alloy"
    extra_density = shop.materials[name].density - shop.parts["crankshaft"].material.density
    diameter, wanted = min(map(largest_slug, faces)), solver.relative(external)
    seats = (Slug(face.web.index, centre, diameter) for face in faces for centre in face.seats(diameter))
    shares = [
        solver.relative(slug_unbalance(layout, slug, extra_density)) @ wanted / (wanted @ wanted) for slug in seats
    ]
    sums = np.cumsum([0.0, *sorted((float(share) for share in shares if share > 0), reverse=True)])
    if sums[-1] < 1:
        words = "Slugs of {} in all {} seats that this crank has for them would give only {} % of that."
        return say(words, name, len(sums) - 1, Quantity(100 * sums[-1], rounding="down", digits=2))
    findings.value("balance.internal.slug_count", count := int(np.searchsorted(sums, 1)))
    findings.value("balance.internal.slug_diameter", diameter, units.LENGTH)
    return say("In this crank that is about {} slugs of {}, {} across.", count, name, length(diameter))


def report_external(shop: Workshop, balance: Balance, layout: CrankLayout, demand: Demand, findings: Findings) -> None:
    if not (weights := external_weights(balance, layout)):
        return
    planes = in_end_webs(shop, demand.external)
    angles = [round(math.degrees(cmath.phase(one / layout.from_first_pin(0))), 1) % 360 for one in planes]
    findings.value("balance.internal.unbalances", [round(abs(one), 1) for one in planes], units.UNBALANCE)
    findings.value("balance.internal.angles", angles, units.ANGLE)
    carried = (
        say(
            "{} at the {}, {} from the first pin",
            unbalance_shown(one.unbalance),
            one.end.name,
            Quantity(one.angle, units.ANGLE),
        )
        for one in weights
    )
    words = (
        "It is balanced only with {}. To balance it internally, add {} to the first web and {} to the last, "
        "or take as much from the opposite side."
    )
    added = (
        say("{} at {}", unbalance_shown(abs(one)), Quantity(angle, units.ANGLE))
        for one, angle in zip(planes, angles, strict=True)
    )
    sentences: list[Text | str] = [say(words, listing(carried), *added)]
    if not shop.is_changed("crankshaft"):
        rotor = Rotor(layout, shop.parts["crankshaft"].material.density)
        solver = Solver(rotor, rotor.largest, demand.aim(layout))
        sentences += [_slugs_instead(shop, solver, demand.external, findings), _made_anew(shop, solver, findings)]
    findings.check(EXTERNAL, "pass", joined(sentences))


def _made_anew(shop: Workshop, solver: Solver, findings: Findings) -> Text:
    fit, card = solver.trimmed(solver.plan(Unbalance()), Unbalance()), shop.find(BobCard)
    findings.value("balance.internal.bob_weight_reached", round(fit.carried, 1), units.MASS)
    if not solver.shortfall(fit):
        return say("A new crank with larger counterweights on the same webs would need no slugs.")
    factor = card and card.factor_of(fit.carried)
    reached = (
        Quantity(fit.carried, units.MASS, digits=4)
        if factor is None
        else say("a factor of {}", Quantity(factor, digits=2))
    )
    return say("A new crank with the largest counterweights on the same webs would reach {}.", reached)
