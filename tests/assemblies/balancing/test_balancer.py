import cmath
import math
import re

import cadquery
import pytest

import crankshop
from crankshop.assemblies.balancing import BALANCE, BALANCER
from crankshop.assemblies.balancing.corrections import _measured_change
from crankshop.assemblies.balancing.corrector import Correction
from crankshop.assemblies.engine import CYLINDERS
from crankshop.exports.stl import stl_bytes
from crankshop.parts.crankshaft import CRANKSHAFT
from crankshop.parts.crankshaft.corrections import Drill
from crankshop.parts.rod import ROD
from crankshop.pipeline.jobs import open_workshop
from support import check_named, example_results, mesh_unbalance, overlap, read_stl, refusals, reported, run


def readings(front, front_angle, rear, rear_angle, **keys):
    keys |= {"front_unbalance": front, "front_angle": front_angle, "rear_unbalance": rear, "rear_angle": rear_angle}
    return {f"balancer.{key}": value for key, value in keys.items()}


def balanced(example, overrides):
    return reported(example, overrides, (CYLINDERS, CRANKSHAFT, ROD, BALANCE, BALANCER))


def towards(degrees):
    return 1j * cmath.exp(1j * math.radians(degrees))


def rod_along(x, place, diameter, length):
    return cadquery.Solid.makeCylinder(diameter / 2, length, (x - length / 2, place.real, place.imag), (1, 0, 0))


def moments(solid, density):
    properties = crankshop.mass_properties(solid, density)
    x, y, z = properties.cog
    force = properties.mass * complex(y, z)
    return force, x * force - complex(*properties.inertia[0][1:])


@pytest.mark.parametrize(
    ("example", "front", "rear", "keys", "slugs"),
    [
        ("kf610", (600, 180), (360, 60), {}, False),
        ("kf610", (600, 10), (900, 300), {"shows": "light", "scale": "anticlockwise", "pin_angle": 90}, None),
        ("kf610", (12, 170), (0, 0), {"front_plane": -117, "rear_plane": 117}, False),
        ("v-twin", (600, 0), (360, 100), {}, True),
        ("bullet350", (2500, 100), (800, 10), {}, False),
    ],
)
def test_a_shop_that_follows_the_words_keeps_under_one_percent(example, front, rear, keys, slugs):
    """The tools are made here from the printed instructions alone."""
    shop, results = balanced(example, readings(f"{front[0]} g mm", front[1], f"{rear[0]} g mm", rear[1], **keys))
    check, crank, blank = (
        check_named(results, "balancer.correction"),
        shop.tables["crankshaft"],
        shop.solid("crankshaft"),
    )
    middles, rim = results["crankshaft.web_centres"], results["crankshaft.counterweight_radius"]
    assert check.status == "pass"
    assert slugs in (None, "slug" in check.message)

    def place(angle):
        return towards((angle - keys.get("pin_angle", 0)) * (-1 if "scale" in keys else 1))

    def found(pattern):
        return [map(float, numbers) for numbers in re.findall(pattern.replace("#", r"([\d.]+)"), check.message)]

    tools, heavy = [], []
    for size, web, angle, radius in found("slug of # mm through web # at # deg, # mm"):
        x, centre = middles[int(web) - 1], radius * place(angle)
        heavy.append(rod_along(x, centre, size, crank.web_thickness))
        tools.append(rod_along(x, centre, size, crank.web_thickness + 0.02))
        walled = rod_along(x, centre, size + 2.9, crank.web_thickness)
        assert overlap(blank, walled) == pytest.approx(walled.Volume())
    for size, web, angle, depth in found("Drill # mm into web # at # deg, # mm"):
        out, point = cadquery.Vector(0, place(angle).real, place(angle).imag), size / 2 / math.tan(math.radians(59))
        tip = cadquery.Vector(middles[int(web) - 1], 0, 0) + out * (rim - depth)
        cone = cadquery.Solid.makeCone(0, size / 2, point, tip, out)
        tools.append(cone.fuse(cadquery.Solid.makeCylinder(size / 2, depth + 1, tip + out * point, out)))
        walled = cadquery.Solid.makeCylinder(size / 2 + 1.4, depth + 5, tip - out * 1.4, out)
        inside_the_rim = walled.intersect(rod_along(0, 0j, 2 * rim - 0.01, 1000))
        assert overlap(blank, inside_the_rim) == pytest.approx(inside_the_rim.Volume(), rel=1e-3)

    density, planes = (
        shop.parts["crankshaft"].material.density,
        [shop.design[f"balancer.{end}_plane"] for end in ("front", "rear")],
    )
    read = [size * place(angle) * (-1 if "shows" in keys else 1) for size, angle in (front, rear)]
    terms = [moments(blank.cut(*tools), density), [-part for part in moments(blank, density)]]
    terms += [moments(slug, 18) for slug in heavy] + [(one, one * x) for one, x in zip(read, planes, strict=True)]
    force, couple = map(sum, zip(*terms, strict=True))
    at_rear = (couple - planes[0] * force) / (planes[1] - planes[0])
    assert abs(force - at_rear) + abs(at_rear) < 0.01 * (front[0] + rear[0])
    assert results["balancer.left"] == pytest.approx([abs(force - at_rear), abs(at_rear)], abs=0.2)


def test_a_reading_too_large_to_correct_fails_and_none_needs_no_work():
    _, results = balanced("v-twin", readings("90 oz in", 0, "90 oz in", 0))
    assert check_named(results, "balancer.correction").status == "fail"
    assert "Do not start" in check_named(results, "balancer.correction").message
    shop, results = balanced("v-twin", readings("5 g mm", 0, "5 g mm", 0))
    assert "No work is needed" in check_named(results, "balancer.correction").message
    assert results["balancer.drills.depths"] == []
    assert "crankshaft_corrected" not in shop.needed_parts()


def test_the_grade_is_judged_in_the_end_webs():
    _, results = balanced("bullet350", readings("99 g mm", 180, "99 g mm", 0, front_plane=-90, rear_plane=90))
    assert "meets its grade" not in check_named(results, "balancer.correction").message


def test_the_proof_sees_a_hole_that_breaks_out():
    shop = open_workshop(crankshop.load_design("bullet350", readings("500 g mm", 0, "500 g mm", 0)))
    into_a_balance_hole = Drill(0, 55, 88, 10, 20)
    shop.once(Correction, lambda: Correction((into_a_balance_hole,)))
    with pytest.raises(crankshop.GeometryError, match="did not stay inside"):
        _measured_change(shop)


@pytest.mark.slow
@pytest.mark.parametrize(
    ("example", "overrides"),
    [("v-twin", {"crankshaft.max_swing_radius": 66}), ("bullet350", {"crankshaft.material": "carbon-epoxy"})],
)
def test_slugs_reach_a_factor_that_the_crank_alone_cannot(example, overrides):
    _, alone = balanced(example, overrides)
    assert "balance.slug_material" in check_named(alone, "balance.counterweights").message
    assert check_named(alone, "balance.grade").status == "fail"
    shop, results = balanced(example, overrides | {"balance.slug_material": "tungsten"})
    assert check_named(results, "balance.counterweights").status == "pass"
    (engine,) = shop.assemblies(0)
    force, couple, count = 0, 0, 0
    for one in (one for one in engine.members if one.part in ("crankshaft", "balance_slug")):
        mesh = read_stl(stl_bytes("", shop.mesh(one.part, 0.002).moved(one.matrix)))
        own = mesh_unbalance(mesh, shop.parts[one.part].material.density)
        force, couple, count = force + own[0], couple + own[1], count + 1
    bob = 1j * results["balance.bob_weight"] * shop.design["engine.stroke"] / 2
    assert count == results["balance.slugs.count"] + 1
    assert abs(force + bob) < 0.001 * abs(bob)
    assert abs(couple) < 0.1 * abs(bob)
    crank, size = shop.tables["crankshaft"], results["balance.slugs.diameter"]
    for web, angle in zip(results["balance.slugs.webs"], results["balance.slugs.angles"], strict=True):
        x, centre = results["crankshaft.web_centres"][web - 1], results["balance.slugs.radius"] * towards(angle)
        ring = math.pi / 4 * ((1.29 * size) ** 2 - size**2) * crank.web_thickness
        assert overlap(
            shop.solid("crankshaft"), rod_along(x, centre, 1.29 * size, crank.web_thickness)
        ) == pytest.approx(ring)


def test_no_slug_is_made_where_steel_is_enough():
    shop, results = balanced("bullet350", {"balance.slug_material": "tungsten"})
    assert "balance_slug" not in shop.needed_parts()
    assert (
        results["crankshaft.counterweight_spreads"] == example_results("bullet350")["crankshaft.counterweight_spreads"]
    )


def test_the_bob_card_adds_up_as_printed():
    lines = run("check", "v8-bob-card").stdout.splitlines()
    card = {
        line[:27].strip(): float(line.split()[-1])
        for line in lines[lines.index("Bob card, in grams on each crankpin") + 1 :][:13]
    }
    assert card["Rod, big end"] + card["Rod bearing"] + card["Oil"] == pytest.approx(card["Rotating"])
    assert card["Piston"] == pytest.approx(2 * 583.9)
    assert (card["Bob weight"], card["Each half"]) == (2012.2, 1006.1)


@pytest.mark.parametrize(
    ("example", "overrides", "key"),
    [
        ("kf610", readings(450, 0, "1 oz in", 0), "balancer.front_unbalance"),
        ("kf610", readings("1 g in", 0, "1 oz-in", 0, drill_diameter=18), "balancer.drill_diameter"),
        ("kf610", readings(0, 0, 0, 0, front_plane=50, rear_plane=-50), "balancer.rear_plane"),
        ("v8-bob-card", readings(0, 0, 0, 0), "crankshaft"),
        ("kf610", {"balance.slug_material": "7075"}, "balance.slug_material"),
        ("kf610", {"balance.slug_diameter": 20}, "balance.slug_diameter"),
    ],
)
def test_bad_input_is_refused(example, overrides, key):
    assert list(refusals(example, overrides)) == [key]
