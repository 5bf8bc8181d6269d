"""The crank's tables while they are completed."""

from ....core.drafts import Draft
from ....workshop.design import Drafts
from ...engine.dimensions import Engine
from ..dimensions import Crankshaft
from ..layout.model import CrankLayout
from ..layout.placing import laid_out
from ..web_table import WebTable

_SHAPING_TABLES = ("engine", "crankshaft", "webs")


class CrankDrafts:
    """`[crankshaft]` with its `[webs.N]`, and the engine that it is for."""

    def __init__(self, drafts: Drafts, crank: Draft[Crankshaft], engine: Draft[Engine]) -> None:
        self.drafts, self.crank, self.engine_draft = drafts, crank, engine

    @property
    def engine(self) -> Engine:
        return self.engine_draft.table

    @property
    def webs(self) -> dict[str, Draft[WebTable]]:
        return self.drafts.group("webs", WebTable)

    @property
    def web_tables(self) -> dict[str, WebTable]:
        return {number: draft.table for number, draft in self.webs.items()}

    @property
    def is_sound(self) -> bool:
        """Whether nothing that shapes the crank has been refused so far."""
        return not self.drafts.refused(*_SHAPING_TABLES)

    def laid_out(self) -> CrankLayout:
        return laid_out(self.crank.table, self.engine, self.web_tables)


def crank_drafts(drafts: Drafts) -> CrankDrafts | None:
    crank, engine = drafts.get("crankshaft", Crankshaft), drafts.get("engine", Engine)
    return CrankDrafts(drafts, crank, engine) if crank and engine else None


def completed_layout(drafts: Drafts) -> CrankLayout | None:
    """For what is completed after the crank. There is none if the design has no crank, or a faulty one."""
    tables = crank_drafts(drafts)
    return tables.laid_out() if tables and tables.is_sound else None
