"""The unit loads that a span's fatigue is summed from, and the search for their widest swing."""

from itertools import combinations
from types import SimpleNamespace

import numpy as np
import pytest

from cranks import RUNNING, design
from crankshop.analysis.elements.model import von_mises
from crankshop.analysis.elements.superposition import greatest_swing
from crankshop.parts.crankshaft.load_cases import crankshaft_models
from crankshop.pipeline.jobs import open_workshop


def resultants(case):
    """Each rod's force, the torque that the span's inertia takes, and that in its front main."""
    *on_rods, absorbed = case.loads or [SimpleNamespace(moment=(0,))]
    forces = [part for load in on_rods for part in load.force[1:]] or [0] * 4
    return np.array([*forces, absorbed.moment[0] / 40, case.torque / 40])


@pytest.mark.parametrize("order", ["1-2-3", "1-3-2"])
def test_the_unit_loads_of_a_flying_web_add_up_to_an_instant_of_the_cycle(order):
    tables = design([0, 120, 240], RUNNING | {"firing_order": order}, layout="M P M P P M")
    instants, special = crankshaft_models(open_workshop(tables | {"vibration": {"flywheel_inertia": "0.1 kg m2"}}))
    assert special.model.places.keys() == {"main_fillet", "pin_fillet", "flying_web", "oil_hole"}
    assert len(special.model.places["flying_web"]) == 2
    summed = special.report.args[0].histories @ np.array(list(map(resultants, special.model.cases)))
    for case in instants.cases:
        assert np.abs(summed - resultants(case)).max(axis=-1).min() < 1e-3


def test_the_widest_swing_of_six_loads_against_every_pair_of_instants():
    chance = np.random.default_rng(1)
    stresses = chance.normal(size=(6, 30, 6)) * [1, 1, 0, 1, 0, 0]
    histories = chance.normal(size=(3, 40, 6))
    solutions = [
        SimpleNamespace(stress=one, places={"fillet": np.arange(30)}, readings={"fillet": SimpleNamespace(stress=1e9)})
        for one in stresses
    ]
    swings = np.array([[(first - second) / 2 for first, second in combinations(cycle, 2)] for cycle in histories])
    every = von_mises(np.tensordot(swings, stresses, 1)).max(axis=(1, 2))
    assert greatest_swing(histories, solutions, "fillet", False) == (
        pytest.approx(every.max(), rel=0.02),
        every.argmax(),
    )
