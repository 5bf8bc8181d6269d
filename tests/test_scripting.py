"""What makes the package pleasant from a script: signatures, materials, results as inputs, and the example scripts."""

import inspect
import math
import re
import runpy
from importlib import metadata
from pathlib import Path

import cadquery as cq
import pytest

import crankshop
from support import GROUPS, TABLES, example_results

SCRIPTS = Path(__file__).parents[1] / "examples" / "scripts"
BLOCK = cq.Workplane().box(10, 20, 50)


NOT_A_SHAPE = {"balanced_for", "original_pin_diameter", "original_stroke", "fork_slot", "fork_depth"}
"""These need a whole engine, or only feed a check."""


@pytest.mark.parametrize(
    ("name", "table", "others"),
    [
        ("crankshaft", "crankshaft", {"engine", "bob_weight", "webs"}),
        ("flywheel", "flywheel", set()),
        ("kickboss", "kickboss", {"spline"}),
        ("piston", "piston", {"bore"}),
        ("push_rod", "push_rod", set()),
        ("rod", "rod", set()),
        ("rod_cap", "rod", set()),
        ("spline_shaft", "spline", set()),
        ("spring", "springs", set()),
        ("sprocket", "sprockets", {"spline"}),
        ("sprocket_mount", "sprocket_mount", set()),
        ("swingarm", "swingarm", set()),
    ],
)
def test_each_maker_has_a_parameter_for_every_key_of_its_table(name, table, others):
    parameters = inspect.signature(getattr(crankshop, f"make_{name}")).parameters
    assert parameters.keys() == (TABLES | GROUPS)[table].model_fields.keys() - NOT_A_SHAPE | others
    assert all(one.annotation is not one.empty for one in parameters.values())


def test_a_slip_or_a_gap_in_a_makers_keys_is_a_design_error():
    with pytest.raises(crankshop.DesignError, match="Did you mean beam_width"):
        crankshop.make_rod(length=120, beam_widht=20)
    with pytest.raises(crankshop.DesignError, match=r"rod\.length: is missing"):
        crankshop.make_rod(beam="I")


@pytest.mark.parametrize("density", [7.85, "7850 kg/m3", "steel", crankshop.materials["EN8"]])
def test_a_workplane_is_a_shape_and_a_material_is_a_density(density):
    assert crankshop.mass_properties(BLOCK, density).mass == pytest.approx(78.5, rel=1e-3)
    assert crankshop.section_properties(BLOCK.faces(">Z"), "Z", "0.1 in").area == pytest.approx(200)
    if density != 7.85:
        design = crankshop.load_design(
            {"rod": {"length": 120, "beam": "H"}, "materials": {"mine": {"density": density}}}
        )
        assert design["materials.mine.density"] == pytest.approx(7.85, rel=1e-3)


@pytest.mark.parametrize(
    ("density", "words"),
    [
        (7850, 'write 7.85 or "7850 kg/m3"'),
        (4140, '"4140" in quotes'),
        (0.00785, "from 0.01 to 25"),
        ("titanum", "such as titanium"),
    ],
)
def test_a_density_that_no_material_has_gets_a_message(density, words):
    with pytest.raises(ValueError, match=re.escape(words)):
        crankshop.mass_properties(BLOCK, density)


def test_a_file_can_be_measured_with_a_materials_name_as_its_density(tmp_path):
    cq.exporters.export(BLOCK, str(tmp_path / "block.step"))
    assert crankshop.measure(tmp_path / "block.step", density="6061")["part.mass"] == pytest.approx(
        10 * crankshop.materials["6061"].density
    )


def test_measure_takes_a_material_and_says_what_to_do_with_a_shape(tmp_path):
    cq.exporters.export(BLOCK, str(tmp_path / "block.step"))
    alloy = crankshop.materials["6061"]
    assert crankshop.measure(tmp_path / "block.step", material=alloy)["part.mass"] == pytest.approx(10 * alloy.density)
    with pytest.raises(crankshop.DesignError, match="use mass_properties"):
        crankshop.measure(BLOCK)


def test_the_library_is_public():
    assert "4340" in list(crankshop.materials)
    assert crankshop.materials["4140"].at(10).yield_strength > crankshop.materials["4140"].at(100).yield_strength
    with pytest.raises(KeyError, match="Did you mean bronze"):
        crankshop.materials["bronce"]


def test_a_result_keeps_its_unit_as_an_input():
    results = example_results("v8-bob-card")
    for travel in (results["engine.piston_travel"], results.values["engine.piston_travel"]):
        design = crankshop.load_design(
            "v8-bob-card", {"engine.bore": travel, "piston.mass": results["rod.big_end_mass"]}
        )
        assert (design.units, design["engine.bore"], design["piston.mass"]) == (
            "in",
            101.6,
            results["rod.big_end_mass"],
        )
    with pytest.raises(crankshop.DesignError, match="is a result in g, and not a length"):
        crankshop.load_design("v8-bob-card", {"rod.length": results["balance.bob_weight"]})


def test_a_bob_weight_can_be_a_result():
    weight = example_results("v8-bob-card")["rod.big_end_mass"]
    crank = crankshop.mass_properties(
        crankshop.make_crankshaft(engine={"bore": 80, "stroke": 65}, bob_weight=weight), "4140"
    )
    assert crank.mass * crank.cog[2] / 32.5 == pytest.approx(-weight, rel=1e-3)
    with pytest.raises(crankshop.DesignError, match="needs its unit"):
        crankshop.make_crankshaft(engine={"bore": 63, "stroke": 65}, bob_weight=0.412)


def test_results_can_be_asked_what_they_hold():
    results = example_results("v8-bob-card")
    assert ("balance.bob_weight" in results, "rod.buckling_load" in results) == (True, False)
    assert results.check("rod.buckling").status == "skipped"
    with pytest.raises(KeyError, match=r"Did you mean rod\.buckling"):
        results.check("rod.bucklng")
    with pytest.raises(KeyError, match=r"Use results\.check"):
        results["rod.buckling"]


def test_a_notebook_shows_results_as_tables_and_the_users_text_as_text():
    shown = crankshop.check(crankshop.load_design("v8-bob-card", {"name": "<b>mine</b>"}))._repr_html_()
    assert all(words in shown for words in ("<table>", "balance.bob_weight", "2012.2 g", "&lt;b&gt;mine"))
    assert "<b>" not in shown


def test_the_version_is_that_of_the_installed_package():
    assert crankshop.__version__ == metadata.version("crankshop")


@pytest.fixture
def printed_by(tmp_path, monkeypatch, capsys):
    def run_script(name):
        monkeypatch.chdir(tmp_path)
        runpy.run_path(str(SCRIPTS / f"{name}.py"), run_name="__main__")
        return capsys.readouterr().out

    return run_script


@pytest.mark.slow
def test_the_script_that_lightens_a_rod(printed_by, tmp_path):
    before, after = re.search(r"rod.section.area: ([\d.]+) mm\^2 -> ([\d.]+)", printed_by("lightened_rod")).groups()
    assert float(before) - float(after) == pytest.approx(5 * 12, abs=0.02)
    assert (tmp_path / "out" / "lightened" / "rod.pdf").exists()


def test_the_script_that_adds_a_part(printed_by):
    printed, mass = (
        printed_by("spacer"),
        math.pi / 4 * (40**2 - 25.4**2) * 5 * crankshop.materials["6061"].density / 1000,
    )
    assert f"spacer.mass: {mass:.3f} g" in printed
    assert "spacer.step" in printed


def test_the_script_that_studies_rod_lengths(printed_by):
    rows = [list(map(float, line.split())) for line in printed_by("rod_ratio_study").splitlines()[1:]]
    assert [rod + height for rod, height, _, _ in rows] == pytest.approx([6.135 + 1.66] * 3, abs=1e-3)
    assert [ratio for _, _, ratio, _ in rows] == pytest.approx([rod / 4 for rod, *_ in rows], abs=1e-3)
