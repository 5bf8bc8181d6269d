"""The engine's moving parts, placed at crank angle 0."""

from ...core.placement import Assembly, Placed, shifted
from ...core.poses import crank_pose
from ...parts.crankshaft.counterweights.sizing import BalancedCrank
from ...parts.crankshaft.counterweights.slugs import slug_parts
from ...parts.crankshaft.layout.model import CrankLayout
from ...parts.engine.dimensions import Engine
from ...parts.rod.masses import rod_members
from ...workshop.workshop import Workshop
from .layout import cylinders_of


def _crank_members(shop: Workshop) -> list[Placed]:
    """The crank with its slugs."""
    if "crankshaft" not in shop.parts:
        return []
    layout, built = shop.get(CrankLayout), shop.get(BalancedCrank)
    names, slugs = slug_parts(layout, built.slugs), enumerate(zip(built.slugs, built.slug_properties, strict=True), 1)
    placed = [
        Placed(names[slug.length(layout)], f"balance_slug_{number}", shifted(*properties.cog), crank_pose)
        for number, (slug, properties) in slugs
    ]
    return [Placed("crankshaft", "crankshaft", motion=crank_pose), *placed]


def engine_assemblies(shop: Workshop, engine: Engine | None) -> list[Assembly]:
    if engine is None:
        return [Assembly("connecting_rod", members)] if (members := rod_members(shop)) else []
    members, pistons = (
        _crank_members(shop),
        [Placed(name, name) for name in ("piston", "piston_pin") if name in shop.parts],
    )
    for cylinder in cylinders_of(shop):
        for motion, group in ((cylinder.rod, rod_members(shop, cylinder.has_forked_rod)), (cylinder.piston, pistons)):
            pose = motion(0).matrix()
            members += [Placed(one.part, f"{one.name}_{cylinder.number}", pose @ one.matrix, motion) for one in group]
    return [Assembly("engine", members)] if members else []
