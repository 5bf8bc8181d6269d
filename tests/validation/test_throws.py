"""The stresses that `check` uses in a throw, against finite elements that tools/throw_spread.py has solved."""

import json
from pathlib import Path

import numpy as np
import pytest

from crankshop.analysis.crank_beam import main_loads
from crankshop.analysis.crank_fatigue import Throw
from crankshop.analysis.crank_stresses import Beam, local_stresses
from crankshop.analysis.oil_holes import Mouth
from crankshop.parts.crankshaft.beams import Beams
from support import example_shop

THROWS = json.loads(Path(__file__).with_name("throws.json").read_text(encoding="utf-8"))


def beam_of(sizes):
    mouths = {name: sizes[name] and Mouth(**sizes[name]) for name in ("outlet", "inlet")}
    return Beam(**sizes | mouths | {"throw": Throw(**sizes["throw"])})


@pytest.mark.parametrize("name", THROWS)
def test_no_stress_is_over_five_percent_under_the_elements(name):
    beams = list(map(beam_of, THROWS[name]["beams"]))
    for case in THROWS[name]["cases"].values():
        both = main_loads(beams[0].throw.crank_radius, [complex(*one) for one in case["reactions"]], case["torques"])
        found = [
            local_stresses(beam, loads, np.abs, THROWS[name]["sides"]) for beam, loads in zip(beams, both, strict=True)
        ]
        assert case["change"] < 0.02
        for place, ratio in case["ratios"].items():
            stress = max(one[place] for one in found)
            assert stress >= 0.95 * case["elements"][place]
            assert stress / case["elements"][place] == pytest.approx(ratio, abs=0.01), "the docs' spread is stale"


def test_the_solved_throws_are_many_and_are_those_of_today():
    assert len(THROWS) >= 12
    solved, today = beam_of(THROWS["kf610"]["beams"][0]), example_shop("kf610").get(Beams).by_web[0]
    assert today.factors == pytest.approx(solved.factors)


@pytest.mark.parametrize(
    ("lean", "offset", "torsion", "bending"), [(0, 0, 3.80, 2.83), (30, 3.8, 4.64, 2.93), (30, 9, 5.85, 3.8)]
)
def test_a_hole_in_a_bar_against_a_separate_study(lean, offset, torsion, bending):
    """That study's lips are sharp, and a rounded one is up to 4 % worse in torsion."""
    mouth = Mouth(3.8 / 35, lean, offset / 17.5)
    assert 1 <= mouth.torsion / (1.04 * torsion) < 1.06
    assert 1 <= mouth.bending / bending < 1.06
