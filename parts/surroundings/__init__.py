"""What surrounds the moving parts: the crankcase, obstacles, and the gaps to keep."""

from ...core.errors import Problem
from ...core.text import say
from ...workshop.design import Drafts
from ...workshop.features import Feature
from ..crankshaft.proportions.tables import completed_layout
from ..engine.dimensions import Engine
from .dimensions import Clearances, Crankcase, Obstacle, complete_clearances, complete_crankcase, complete_obstacle

_TAKEN_NAMES = ("crankshaft", "crankcase", "bore", "bulkhead", "head", "piston", "rod")


def _complete(drafts: Drafts) -> None:
    engine = drafts.get("engine", Engine)
    obstacles = drafts.group("obstacles", Obstacle)
    needy = [name for name in ("crankcase", "clearances") if name in drafts] + [one.name for one in obstacles.values()]
    if needy:
        drafts.require("engine", f"and [{needy[0]}] needs it. Add it.")
    if limits := drafts.get("clearances", Clearances):
        complete_clearances(limits)
    if engine and (case := drafts.get("crankcase", Crankcase)):
        complete_crankcase(case, engine.table, completed_layout(drafts))
    for name, obstacle in obstacles.items():
        if name.casefold() in _TAKEN_NAMES:
            drafts.problems.append(Problem(obstacle.name, say("has the name of one of the engine's parts. Rename it.")))
        complete_obstacle(obstacle, drafts.folder)


SURROUNDINGS = Feature(
    "surroundings",
    tables={"crankcase": Crankcase, "clearances": Clearances},
    groups={"obstacles": Obstacle},
    complete=_complete,
)
"""Their shapes depend on the whole engine, and so are made with its clearances."""
