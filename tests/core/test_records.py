import dataclasses
import pickle

import pytest

from crankshop.core.records import record


@record
class Bore:
    diameter: float
    name: str = "main"
    note: str = dataclasses.field(default="", compare=False, repr=False)


@record
class Shaft:
    diameter: float
    name: str = "main"


def test_a_record_compares_hashes_and_prints_as_a_frozen_dataclass_does():
    fields = [(one.name, one.type, one) for one in dataclasses.fields(Bore)]
    standard = dataclasses.make_dataclass("Bore", fields, frozen=True)
    for arguments in [(50.0,), (50.0, "pin"), (50.0, "pin", "worn")]:
        assert repr(Bore(*arguments)) == repr(standard(*arguments))
        assert hash(Bore(*arguments)) == hash(standard(*arguments))
    assert Bore(50, note="worn") == Bore(50) != Bore(51)
    assert Bore(50) != Shaft(50)
    assert Bore(50) != (50, "main")


def test_a_record_is_frozen_and_can_be_replaced_and_sent():
    bore = Bore(50)
    with pytest.raises(dataclasses.FrozenInstanceError):
        bore.diameter = 51
    assert dataclasses.replace(bore, diameter=51) == Bore(51)
    assert pickle.loads(pickle.dumps(bore)) == bore
