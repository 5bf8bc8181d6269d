"""Dudley's method for steel involute splines. In mm, N*m, MPa and g/cm3.

Each stress is a nominal one, raised by the application factor and lowered by a life factor, to be compared with
Dudley's allowable stresses. Stress concentration is inside those allowables.

Dudley is D. W. Dudley, "When Splines Need Stress Control", Product Engineering, 1957. Its tables were read as
zakgear.com and Machinery's Handbook reprint them, except that of tension. That table and the formulas were read in a
public program that implements the article. The article's own equation and table numbers are unconfirmed, so each is
named by its subject.

In a formula, T is the torque, D the pitch diameter, N the number of teeth and L the effective length. Ka, Km, Kf and Kw
are the factors for application, load distribution, fatigue life and wear life.
"""

import math
from collections.abc import Mapping

from ..core.records import record
from .shafts import torsion_stress

LEAST_CONTACT = 0.6
LEWIS_FACTOR_ANGLE = 30
"""The pressure angle that the form factor is for. Teeth of a lower angle have a thinner foot."""
SOFTEST_STEEL = 540
"""The tensile strength at 160 Brinell, where the tables begin, by the usual 3.4 MPa a point."""
GREATEST_LIFE_FACTOR = 1.8
LONG_FACE, LONG_FACE_DISTRIBUTION = 50.8, 1.5
"""At the best alignment, the table of Km has 1 for faces of up to 2 inches, and 1.5 in its next column."""
LONGEST_EFFECTIVE = 1.3
"""The longest length that bears, in pitch diameters. Unconfirmed: see `effective_length`."""

_LEWIS_FORM_FACTOR = 1.5
_CHAMFER_ALLOWANCE = 0.9
_FIXED_CREDIT = 9
_ONE_WAY_LIFE = {1e3: 1.8, 1e4: 1.0, 1e5: 0.5, 1e6: 0.4, 1e7: 0.3}
_REVERSED_LIFE = {1e3: 1.8, 1e4: 1.0, 1e5: 0.4, 1e6: 0.3, 1e7: 0.2}
_WEAR_LIFE = {1e4: 4.0, 1e5: 2.8, 1e6: 2.0, 1e7: 1.4, 1e8: 1.0, 1e9: 0.7, 1e10: 0.5}


@record
class Allowable:
    """One of Dudley's tables of allowable stress for steel, which go by hardness.

    `share` of the tensile strength is this project's own fit to its through-hardened rows. The other two are its
    highest rows, in MPa. The case-hardened row is for 58 to 63 Rockwell C.
    """

    share: float
    through_hardened: float
    case_hardened: float
    at_surface: bool = False

    def ceiling(self, case_hardened: bool) -> float:
        """The most that Dudley's table allows any steel with this treatment."""
        return self.case_hardened if case_hardened else self.through_hardened

    def stress(self, tensile_strength: float, case_hardened: bool) -> float:
        """The allowable stress for a steel of `tensile_strength`, which should be at least `SOFTEST_STEEL`.

        A hard case bears a pressure by itself, but shear and tension are also held to the share of the core.
        """
        if case_hardened and self.at_surface:
            return self.case_hardened
        return min(self.share * tensile_strength, self.ceiling(case_hardened))


SHEAR = Allowable(0.24, 310, 345)
FLANK_PRESSURE = Allowable(0.0165, 20.7, 34.5, at_surface=True)
TENSION = Allowable(0.25, 310, 379)


def _next_row(table: Mapping[float, float], count: float) -> float:
    """A count between two rows takes the longer life. One past the last row is a ValueError."""
    return table[min(row for row in table if row >= count)]


def fatigue_life_factor(torque_cycles: float, reversing: bool) -> float:
    """The factor Kf from Dudley's table of fatigue life, for up to ten million cycles of torque.

    A cycle is one start and one stop, not a revolution.
    """
    return _next_row(_REVERSED_LIFE if reversing else _ONE_WAY_LIFE, torque_cycles)


def wear_life_factor(revolutions: float) -> float:
    """The factor Kw from Dudley's table of wear life, for a spline that can rock and for up to 1e10 revolutions."""
    return _next_row(_WEAR_LIFE, revolutions)


def flank_life_factor(life_factor: float, wear_factor: float | None) -> float:
    """The factor that Dudley divides the flanks' pressure by: 9 Kf in a fixed spline (no `wear_factor`), or else Kw.

    Holding Kw to 9 Kf is this project's own rule. With a short wear life and a long fatigue life Kw is the greater, but
    rocking cannot make a spline bear more.
    """
    return min(_FIXED_CREDIT * life_factor, wear_factor or math.inf)


def effective_length(engaged_length: float, pitch_diameter: float) -> float:
    """The length that bears: the shaft winds up, and leaves the far end of a long spline idle.

    Unconfirmed. The handbook limits the length by a chart, which was not seen. This limit is the one that is
    customary for parallel keys, recalled without a source.
    """
    return min(engaged_length, LONGEST_EFFECTIVE * pitch_diameter)


@record
class LoadedSpline:
    """A spline under a torque, with Dudley's factors Ka, Km and Kf. `length` is the effective one."""

    torque: float
    pitch_diameter: float
    teeth: int
    length: float
    application_factor: float
    load_distribution_factor: float
    life_factor: float

    @property
    def _tooth_torque(self) -> float:
        """The torque in N*mm, with the factors for shock and misalignment."""
        return 1000 * self.torque * self.application_factor * self.load_distribution_factor

    def root_shear(self, root_diameter: float, bore: float) -> float:
        """The shear from torsion in the solid or hollow shaft under the teeth, which misalignment does not raise.

        It is Dudley's shaft stress: the torsion of a plain shaft of `root_diameter`, times Ka / Kf.
        """
        return torsion_stress(self.torque * self.application_factor, root_diameter, bore) / self.life_factor

    def pitch_shear(self, tooth_thickness: float, contact: float) -> float:
        """The shear across the teeth, where they are `tooth_thickness` thick at the middle of the engaged depth.

        It is Dudley's shear at the pitch line, 4 T Ka Km / (D N L t Kf), with `sharing_factor` in place of the 4.
        `contact` is from `LEAST_CONTACT` to 1.
        """
        area = self.teeth * self.length * tooth_thickness
        return sharing_factor(contact) * self._tooth_torque / (self.pitch_diameter * area * self.life_factor)

    def flank_pressure(self, depth: float, flank_factor: float) -> float:
        """The mean pressure on straight, uncrowned teeth over `flank_factor`, which comes from `flank_life_factor`.

        It is Dudley's compressive stress, 2 T Ka Km / (D N L h). The height h that bears is taken as 0.9 of the engaged
        `depth`, to allow for chamfers; that share is unconfirmed.
        """
        area = self.teeth * self.length * _CHAMFER_ALLOWANCE * depth
        return 2 * self._tooth_torque / (self.pitch_diameter * area * flank_factor)

    def bursting(
        self, pressure_angle: float, root_diameter: float, outside_diameter: float, spin_stress: float
    ) -> float:
        """The tension in a closed ring, from the teeth's radial push, their bending and the ring's own speed.

        It is Dudley's bursting stress: (Ka Km (T tan(angle) / (pi D wall L) + 4 T / (D^2 L Y)) + `spin_stress`) / Kf.
        The angle is in degrees, and Y = 1.5 holds for `LEWIS_FACTOR_ANGLE`. Dudley spreads the radial push over the
        whole face; the effective length that is used here errs on the safe side.
        """
        wall = (outside_diameter - root_diameter) / 2
        radial = math.tan(math.radians(pressure_angle)) / (math.pi * self.pitch_diameter * wall * self.length)
        bending = 4 / (self.pitch_diameter**2 * self.length * _LEWIS_FORM_FACTOR)
        return (self._tooth_torque * (radial + bending) + spin_stress) / self.life_factor


def sharing_factor(contact: float) -> float:
    """The constant of `LoadedSpline.pitch_shear`, which by statics is 2 over the share of the teeth that are loaded.

    It is Dudley's 4 in full contact, when half the teeth are, and rises evenly to 6 at 60 %, when a third are. It holds
    between those two. That way of tying it to `contact` is unconfirmed.
    """
    return 4 + 2 * (1 - contact) / (1 - LEAST_CONTACT)


def contact_at(factor: float) -> float:
    """The contact that has this sharing factor, from 4 to 6. It is `sharing_factor`, solved for the contact."""
    return 1 - (factor - 4) * (1 - LEAST_CONTACT) / 2
