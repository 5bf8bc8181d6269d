"""The stress factors at the mouth of a hole in a round shaft, on the largest principal stress.

They are this project's own elastic finite elements on a plain bar, in core/data/oil_holes.toml. The table covers sizes
of 0.05 to 0.2, leans of up to 60 degrees and offsets of up to 0.7. Between its entries the factors are interpolated,
and beyond them they are extrapolated, except that a smaller hole counts as the smallest.
"""

import numpy as np

from ..core.records import record
from ..core.standards import data_table

_ROUNDED_LIP = 1.04
"""A radius on the lip raises the peak in torsion by this factor: it takes away metal beside the peak, under the lip."""


@record
class Mouth:
    """The mouth of a hole in a round shaft.

    `size` is the hole's diameter over the shaft's, and `offset` that of its axis over the shaft's radius. `lean` is in
    degrees from a plane that is square to the shaft. A radial hole has neither lean nor offset.
    """

    size: float
    lean: float = 0
    offset: float = 0

    def outside_its_range(self) -> dict[str, float]:
        """The lean and the offset, by name, where they lie beyond the table.

        The size is not among them. The factors change little for a smaller hole, and `crank_fatigue.RANGES` limits a
        larger one.
        """
        table, own = data_table("oil_holes"), {"lean": self.lean, "offset": self.offset}
        return {name: value for name, value in own.items() if value > table[f"{name}s"][-1]}

    def _factor(self, load: str) -> float:
        table = data_table("oil_holes")
        values = np.array(table[load])
        size = max(self.size, table["sizes"][0])
        for steps, value in ((table["sizes"], size), (table["leans"], self.lean), (table["offsets"], self.offset)):
            low = int(np.clip(np.searchsorted(steps, value) - 1, 0, len(steps) - 2))
            share = (value - steps[low]) / (steps[low + 1] - steps[low])
            values = (1 - share) * values[low] + share * values[low + 1]
        return float(values)

    @property
    def bending(self) -> float:
        """The peak stress over the plain bar's bending stress, with the mouth where that stress is greatest."""
        return self._factor("bending")

    @property
    def torsion(self) -> float:
        """The peak stress over the plain bar's shear stress in torsion, with 4 % added for a rounded lip."""
        return _ROUNDED_LIP * self._factor("torsion")
