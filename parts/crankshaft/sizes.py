"""The sizes that the crank was given to balance it, and how far it swings."""

import numpy as np

from ...core import units
from ...core.findings import Findings
from ...core.rules import Rule
from ...core.text import at_least, say
from ...workshop.workshop import Workshop
from .counterweights.rotor import Rotor
from .counterweights.sizing import BalancedCrank
from .layout.model import CrankLayout
from .webs.form import DISC
from .webs.holes import hole_circle_radius
from .webs.outline import swing_radius

SWING = Rule(
    "crankshaft.swing_radius",
    "Crank radius plus the web's top radius",
    formula="stroke / 2 + web top radius ≤ max_swing_radius",
    inputs="engine.stroke crankshaft.web_top_radius crankshaft.max_swing_radius",
    sized_from=("crankshaft",),
)
_CHORD_ERROR = 0.01


def report_sizes(shop: Workshop, layout: CrankLayout, findings: Findings) -> None:
    built = shop.get(BalancedCrank)
    if shop.is_changed("crankshaft"):
        # The generated counterweights say nothing of this solid's.
        points = shop.mesh("crankshaft", _CHORD_ERROR).vertices
        findings.value("crankshaft.swing_radius", np.hypot(points[:, 1], points[:, 2]).max().round(3), units.LENGTH)
    else:
        _report_counterweights(layout, built, shop.parts["crankshaft"].material.density, findings)
        _report_swing(layout, built, findings)
    if built.slugs:
        _report_slugs(layout, built, findings)


def _report_counterweights(layout: CrankLayout, built: BalancedCrank, density: float, findings: Findings) -> None:
    weights, rotor = built.counterweights(layout), Rotor(layout, density)
    radii = [weights[web.index].radius if web.index in weights else 0.0 for web in layout.webs]
    findings.value("crankshaft.counterweight_count", len(weights))
    findings.value("crankshaft.counterweight_webs", [index + 1 for index in weights])
    findings.value("crankshaft.counterweight_radius", max(radii), units.LENGTH)
    findings.value("crankshaft.counterweight_radii", radii, units.LENGTH)
    spreads = [np.round(weight.spreads if weight else (0.0, 0.0), 4) for weight in built.weights]
    findings.value("crankshaft.counterweight_spreads", spreads, units.ANGLE)
    pairs = list(zip(layout.webs, built.weights, strict=True))
    added = [abs(rotor.web_moment(web, weight) - rotor.web_moment(web, None)) for web, weight in pairs]
    findings.value("crankshaft.counterweight_moments", np.round(added), units.UNBALANCE)
    findings.value("crankshaft.web_masses", np.round([rotor.web_mass(*pair) for pair in pairs], 1), units.MASS)
    if discs := [(web.form, weight) for web, weight in pairs if weight and web.form.shape == DISC]:
        findings.value("crankshaft.recesses", [weight.recess if weight else 0.0 for _, weight in pairs], units.LENGTH)
    if layout.is_built_up:
        hole = discs[0][1].hole_diameter if discs else 0.0
        findings.value("crankshaft.balance_hole_diameter", hole, units.LENGTH)
        findings.value(
            "crankshaft.balance_hole_circle", hole and 2 * hole_circle_radius(discs[0][0], hole), units.LENGTH
        )


def _report_swing(layout: CrankLayout, built: BalancedCrank, findings: Findings) -> None:
    tip = layout.crank_radius + max(web.form.top_radius for web in layout.webs)
    rims = (swing_radius(web.form, weight) for web, weight in zip(layout.webs, built.weights, strict=True))
    findings.value("crankshaft.swing_radius", max(tip, *rims), units.LENGTH)
    if layout.swing_is_measured and tip > (layout.max_swing_radius or 0):
        message = say(
            "The webs' tips swing at {}, outside crankshaft.max_swing_radius, which holds only the "
            "counterweights. Check them against the case, or reduce crankshaft.web_top_radius.",
            at_least(tip),
        )
        findings.check(SWING, "warn", message, tip, layout.max_swing_radius, units.LENGTH)


def _report_slugs(layout: CrankLayout, built: BalancedCrank, findings: Findings) -> None:
    slugs = sorted(built.slugs, key=lambda slug: (slug.web, slug.angle(layout)))
    findings.value("balance.slugs.count", len(slugs))
    findings.value("balance.slugs.mass", sum(slug.mass for slug in built.slug_properties), units.MASS)
    findings.value("balance.slugs.diameter", slugs[0].diameter, units.LENGTH)
    findings.value("balance.slugs.radius", abs(slugs[0].centre), units.LENGTH)
    findings.value("balance.slugs.radii", [abs(slug.centre) for slug in slugs], units.LENGTH)
    findings.value("balance.slugs.webs", [slug.web + 1 for slug in slugs])
    findings.value("balance.slugs.angles", [slug.angle(layout) for slug in slugs], units.ANGLE)
