"""Small designs for the tests of layouts, and a crank's balance as another library measures it on the exported mesh."""

import cmath
import math

from crankshop.exports.stl import stl_bytes
from crankshop.pipeline.outputs import CHORD_ERROR
from support import mesh_unbalance, read_stl

WEIGHED = {
    "piston": {"mass": "300 g", "pin_mass": "90 g", "rings_mass": 0, "locks_mass": 0},
    "rod": {"length": 140, "big_end_mass": "400 g", "small_end_mass": "150 g", "bearing_mass": 0, "oil_mass": 0},
}
RUNNING = {"max_speed": "6000 rpm", "peak_pressure": "60 bar"}
FOUR, CROSS_PLANE = [0, 180, 180, 0], [0, 90, 270, 180]


def design(throws=(0,), engine=None, webs=None, balance=None, **crank):
    """An engine of 80 by 80 with a bought rod. Its bob weight is 670 g for each rod."""
    tables = {"engine": {"bore": 80, "stroke": 80, "throw_angles": list(throws)} | (engine or {}), "crankshaft": crank}
    return WEIGHED | tables | {"webs": webs or {}, "balance": balance or {}}


def towards(degrees):
    return 1j * cmath.exp(1j * math.radians(degrees))


def left_on_the_mesh(shop, results, bob_weight=None):
    """The worse of force and couple, over one bob weight's moment. Slugs and external weights are counted."""
    force = couple = 0j
    for one in (one for one in shop.assemblies(0)[0].members if one.part.startswith(("crankshaft", "balance_slug"))):
        mesh = read_stl(stl_bytes("", shop.mesh(one.part, CHORD_ERROR).moved(one.matrix)))
        assert mesh.is_watertight
        own = mesh_unbalance(mesh, shop.parts[one.part].material.density)
        force, couple = force + own[0], couple + own[1]
    bob_weight, given, pins = (
        bob_weight or results["balance.bob_weight"],
        shop.design,
        results["crankshaft.pin_centres"],
    )
    pulls = [(x, bob_weight * complex(y, z)) for x, y, z in pins]
    for key in (key for key in ("balance.front_external", "balance.rear_external") if key in given):
        pulls.append(
            (given[f"{key}_plane"], given[key] * towards(given["engine.throw_angles"][0] + given[f"{key}_angle"]))
        )
    force, couple = force + sum(pull for _, pull in pulls), couple + sum(x * pull for x, pull in pulls)
    along = [x for x, _, _ in pins] if pins[1:] else results["crankshaft.main_centres"]
    pitch = (along[-1] - along[0]) / (len(along) - 1)
    return max(abs(force), abs(couple) / pitch) / (bob_weight * given["engine.stroke"] / 2)
