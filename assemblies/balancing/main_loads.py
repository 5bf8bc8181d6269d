"""What the counterweights do to the mains and to the crank itself, as it spins at top speed with its bob weights."""

from collections.abc import Sequence

from ...analysis.balance import BobCard, centrifugal_force
from ...analysis.crank_beam import main_reactions, section_loads
from ...core import units
from ...core.findings import Findings
from ...parts.crankshaft.counterweights.rotor import Pull, Rotor
from ...parts.crankshaft.counterweights.sizing import BalancedCrank
from ...parts.crankshaft.external import external_pulls
from ...parts.crankshaft.layout.model import CrankLayout
from ...parts.engine.balance import Balance, wanted_bob_weight
from ...parts.engine.dimensions import Engine
from ...workshop.workshop import Workshop


def report_main_loads(
    shop: Workshop, engine: Engine, layout: CrankLayout, balance: Balance, card: BobCard | None, findings: Findings
) -> None:
    speed, bob_weight = engine.max_speed, wanted_bob_weight(balance, card)
    if not speed or bob_weight is None or shop.is_changed("crankshaft"):
        return

    def spinning(pulls: Sequence[Pull]) -> list[Pull]:
        bobs = [(pin.x, bob_weight * pin.centre) for pin in layout.pins]
        return [(x, centrifugal_force(pull, speed)) for x, pull in (*pulls, *bobs)]

    def on_the_mains(loads: Sequence[Pull]) -> list[float]:
        return [round(abs(one)) for one in main_reactions([main.x for main in layout.mains], loads)]

    loads = spinning([*shop.get(BalancedCrank).pulls, *external_pulls(balance, layout)])
    bare = Rotor(layout, shop.parts["crankshaft"].material.density).pulls((None,) * len(layout.webs))
    findings.value("balance.main_loads", on_the_mains(loads), units.FORCE)
    findings.value("balance.main_loads_without_counterweights", on_the_mains(spinning(bare)), units.FORCE)
    # The end mains hold whatever is out of balance, and the inner ones are given nothing to do.
    ends = layout.mains[0].x, layout.mains[-1].x
    free = [*loads, *((x, -force) for x, force in zip(ends, main_reactions(ends, loads), strict=True))]
    findings.value(
        "balance.bending_moment", round(max(abs(section_loads(free, x)[1]) for x, _ in free), 1), units.TORQUE
    )
