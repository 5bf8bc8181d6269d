"""Roller chains, and the ISO 606 tooth form midway between its smallest and largest gap."""

import cmath
import math

from ...core.outline import Path, polar, unit
from ...core.records import record
from ...core.standards import data_table


@record
class Chain:
    """In mm, with the least breaking load in kN where a standard gives one."""

    pitch: float
    roller: float
    inner_width: float
    tooth_width: float
    breaking_load: float | None = None


def chain(name: str) -> Chain:
    return Chain(*map(float, data_table("chains")[name]))


@record
class ToothForm:
    chain: Chain
    teeth: int

    @property
    def pitch_diameter(self) -> float:
        return self.chain.pitch / math.sin(math.pi / self.teeth)

    @property
    def root_diameter(self) -> float:
        return self.pitch_diameter - self.chain.roller

    @property
    def seat_radius(self) -> float:
        return 0.505 * self.chain.roller + 0.069 / 2 * self.chain.roller ** (1 / 3)

    @property
    def flank_radius(self) -> float:
        return self.chain.roller * (0.12 * (self.teeth + 2) + 0.008 * (self.teeth**2 + 180)) / 2

    @property
    def tip_range(self) -> tuple[float, float]:
        """Of the outside diameter in ISO 606."""
        pitch = self.chain.pitch
        return self.root_diameter + pitch * (1 - 1.6 / self.teeth), self.root_diameter + 1.25 * pitch

    @property
    def shroud_diameter(self) -> float:
        """The largest hub or bolt head that clears the chain's side plates, taken as 0.95 pitches deep."""
        return self.chain.pitch * (1 / math.tan(math.pi / self.teeth) - 1.04 * 0.95) - 0.76

    def _flank(self) -> tuple[complex, complex, complex]:
        """For the gap clockwise of a tooth on the imaginary axis: the seat's centre and end, and the flank's centre."""
        gap = polar(1, 90 - 180 / self.teeth)
        seat = gap * (self.root_diameter / 2 + self.seat_radius)
        outwards = -gap * polar(1, -(130 - 90 / self.teeth) / 2)
        return seat, seat + outwards * self.seat_radius, seat + outwards * (self.seat_radius + self.flank_radius)

    @property
    def seat_end_radius(self) -> float:
        return abs(self._flank()[1])

    def tip_corner(self, outside_diameter: float) -> complex:
        """Where the flank reaches the outside diameter."""
        centre, radius = self._flank()[2], outside_diameter / 2
        cosine = (radius**2 + abs(centre) ** 2 - self.flank_radius**2) / (2 * radius * abs(centre))
        return radius * unit(centre) * cmath.exp(-1j * math.acos(max(-1, min(1, cosine))))

    @property
    def pointed_diameter(self) -> float:
        """The outside diameter at which a tooth's tip is down to a fiftieth of the pitch."""
        centre = self._flank()[2]
        across = self.chain.pitch / 100
        return 2 * math.hypot(across, centre.imag + math.sqrt(self.flank_radius**2 - (across - centre.real) ** 2))

    def half_tooth(self, outside_diameter: float) -> Path:
        seat, seat_end, flank = self._flank()
        path = Path(0.5j * outside_diameter).arc(self.tip_corner(outside_diameter), 0).arc(seat_end, flank)
        return path.arc(unit(seat) * self.root_diameter / 2, seat)
