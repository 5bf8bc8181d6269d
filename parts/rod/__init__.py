"""A connecting rod with its cap, bolts and bush, in one frame: the big end's axis is X, and the small end is on +Z."""

from __future__ import annotations

from collections.abc import Iterator
from functools import partial
from typing import TYPE_CHECKING, Any

from ...core.colours import BLACK, BLUE, BRONZE, LIGHT_BLUE
from ...core.deferred import DeferredModule
from ...core.kernel import cq
from ...core.results import Results
from ...core.tables import Typed
from ...core.text import say
from ...workshop.design import Drafts
from ...workshop.features import Datum, Feature, Part
from ...workshop.memory import Recipe
from ...workshop.shortcuts import given_keys, made_alone, takes_keys, with_keys_of
from ...workshop.stock import not_cut, plate, round_bar
from ...workshop.studies import LoadCases
from ...workshop.workshop import Workshop
from ..engine.cycle import keys_missing_for_loads
from ..engine.dimensions import Engine
from ..piston.dimensions import Piston
from . import proportions
from .checks import Shank, check_gas_load, measured_shank, report_masses
from .dimensions import Rod
from .masses import RodEnds, rod_ends, solid_rod_ends
from .solid import bolt_solid, bush_solid, cap_solid, fork_solid, rod_solid

if TYPE_CHECKING:
    from . import load_cases, sheet
else:
    load_cases = DeferredModule(".load_cases", __package__)
    sheet = DeferredModule(".sheet", __package__)


_BIG_END = ("big_end", "big_end_bore", "big_end_width", "big_end_wall", "big_end_chamfer")
_CAP_SHAPE = (*_BIG_END, "bolt_diameter", "bolt_spacing", "boss_circle", "cap_height")
_BOLT_SHAPE = ("bolt_diameter", "cap_height", "thread_length")
_BUSH_SHAPE = ("length", "small_end_bore", "small_end_width")
_NOT_ITS_SHAPE = (
    *("mass", "big_end_mass", "small_end_mass", "pin_fit", "bearing_mass", "oil_mass", "fitted_from", "cap_height"),
    *("bearing_bore", "bearing_width", "bearing_chamfer", "bush_bore", "bolt_material", "bush_material"),
)


def _complete(drafts: Drafts) -> None:
    """A rod in an engine is completed with that engine, since it is sized to its neighbours."""
    if (rod := drafts.get("rod", Rod)) is None:
        return
    drafts.materials.require_known(rod)
    if rod.table.beam is None:
        proportions.refuse_unused(rod)
    if any(name in drafts for name in ("engine", "crankshaft", "piston", "balance")):
        return
    if rod.table.beam:
        proportions.complete(rod, proportions.Mates(), drafts.materials)
        proportions.split_mass(rod)
    else:
        rod.refuse("beam", say('is missing. Without [engine], a rod needs "H" or "I" to be of any use.'))


def _parts(shop: Workshop, rod: Rod, engine: Engine | None, piston: Piston | None) -> Iterator[Part]:
    if not rod.beam:
        return
    metal = shop.materials[rod.material].at(rod.ruling_section)
    has_bush = piston is not None and proportions.has_bush(rod, piston.pin_diameter)
    big_end = Datum("rod.big_end_bore", rod.big_end_bore, "X")
    small_end = Datum("rod.small_end_bore", rod.small_end_bore, "X", (0, 0, rod.length), placed_by="rod.length")
    yield Part(
        "rod",
        metal,
        Recipe(rod_solid, lambda: (rod.without(*_NOT_ITS_SHAPE),)),
        keys=[key for key in Rod.model_fields if key not in _NOT_ITS_SHAPE],
        stock=plate,
        colour=BLUE,
        sheet=Recipe(sheet.rod_sheet, lambda: (shop.solid("rod"), rod, solid_rod_ends(shop, rod), has_bush)),
        load_cases=LoadCases(
            partial(load_cases.rod_models, shop),
            engine.safety_factor if engine else 1.0,
            partial(keys_missing_for_loads, shop),
        ),
        datums=[big_end, small_end],
        weighed_keys=["mass", "big_end_mass", "small_end_mass"],
        half_bore=rod.big_end_bore,
    )
    if rod.fork_slot:
        yield Part(
            "rod_fork",
            metal,
            Recipe(fork_solid, lambda: (rod.without(*_NOT_ITS_SHAPE),)),
            table="rod",
            keys=[key for key in Rod.model_fields if key not in _NOT_ITS_SHAPE],
            stock=plate,
            colour=LIGHT_BLUE,
            sheet=Recipe(
                sheet.fork_sheet, lambda: (shop.solid("rod_fork"), rod, solid_rod_ends(shop, rod, True), has_bush)
            ),
            datums=[big_end, small_end],
            weighed_keys=["mass", "big_end_mass", "small_end_mass"],
        )
    if rod.has_cap:
        yield Part(
            "rod_cap",
            metal,
            Recipe(cap_solid, lambda: (rod.only(*_CAP_SHAPE),)),
            table="rod",
            keys=(*_CAP_SHAPE, "material"),
            stock=plate,
            colour=LIGHT_BLUE,
            sheet=Recipe(sheet.cap_sheet, lambda: (shop.solid("rod_cap"), rod)),
            datums=[big_end],
            weighed_keys=["big_end_mass"],
            half_bore=rod.big_end_bore,
        )
        yield Part(
            "rod_bolt",
            shop.materials[rod.bolt_material].at(rod.bolt_diameter),
            Recipe(bolt_solid, lambda: (rod.only(*_BOLT_SHAPE),)),
            table="rod",
            keys=(*_BOLT_SHAPE, "bolt_material"),
            stock=not_cut("bought"),
            colour=BLACK,
            sheet="none",
            weighed_keys=["big_end_mass"],
        )
    if piston and has_bush:
        yield Part(
            "rod_bush",
            shop.materials[rod.bush_material],
            Recipe(bush_solid, lambda: (rod.only(*_BUSH_SHAPE), piston.pin_diameter)),
            table="rod",
            keys=(*_BUSH_SHAPE, "bush_material"),
            stock=round_bar("X", centred=True),
            colour=BRONZE,
            sheet="none",
            datums=[small_end],
            weighed_keys=["small_end_mass"],
            pressed_into="the rod",
        )


def _headlines(results: Results) -> list[str]:
    """The solid's end masses are shown only where weighed ones differ from them."""
    ends, values = ("big_end_mass", "small_end_mass"), results.values
    of_the_solid = [f"rod.solid_{end}" for end in ends if values.get(f"rod.solid_{end}") != values.get(f"rod.{end}")]
    return [*(f"rod.{end}" for end in ends), *of_the_solid, "rod.section.area", "rod.buckling_load"]


ROD = Feature(
    "rod",
    tables={"rod": Rod},
    complete=_complete,
    parts=_parts,
    part_names=["rod", "rod_fork", "rod_cap", "rod_bolt", "rod_bush"],
    provides={RodEnds: rod_ends, Shank: measured_shank},
    checks=[report_masses, check_gas_load],
    result_prefixes=("rod.",),
    headlines=_headlines,
)


@takes_keys
def make_rod(
    *,
    length: Typed,
    mass: Typed | None = None,
    big_end_mass: Typed | None = None,
    small_end_mass: Typed | None = None,
    bearing_mass: Typed | None = None,
    oil_mass: Typed | None = None,
    bearing_bore: Typed | None = None,
    bearing_width: Typed | None = None,
    bearing_chamfer: Typed | None = None,
    bush_bore: Typed | None = None,
    pin_fit: str | None = None,
    beam: str | None = None,
    big_end: str | None = None,
    material: str | None = None,
    big_end_bore: Typed | None = None,
    big_end_width: Typed | None = None,
    big_end_wall: Typed | None = None,
    big_end_chamfer: Typed | None = None,
    small_end_bore: Typed | None = None,
    small_end_width: Typed | None = None,
    small_end_wall: Typed | None = None,
    beam_width: Typed | None = None,
    beam_taper: Typed | None = None,
    beam_thickness: Typed | None = None,
    flange_thickness: Typed | None = None,
    web_thickness: Typed | None = None,
    pocket_radius: Typed | None = None,
    blend_radius: Typed | None = None,
    bolt_diameter: Typed | None = None,
    bolt_spacing: Typed | None = None,
    boss_circle: Typed | None = None,
    fitted_from: str | None = None,
    cap_height: Typed | None = None,
    thread_length: Typed | None = None,
    bolt_material: str | None = None,
    bush_material: str | None = None,
) -> cq.Solid:
    """A rod without its cap, from the keys of `[rod]`. It is an H-beam unless `beam` says otherwise.

    The big end's axis is X, and the small end is on +Z.
    """
    return made_alone("rod", {"rod": {"beam": "H", **given_keys(locals())}}, ROD)


@with_keys_of(make_rod)
def make_rod_cap(**keys: Any) -> cq.Solid:
    """The cap of the rod that `make_rod` gives for the same arguments, in the same frame."""
    return made_alone("rod_cap", {"rod": {"beam": "H", **given_keys(keys)}}, ROD)
