"""The basic side-fit sizes of ANSI B92.1, ISO 4156 and DIN 5480, and a search through them."""

import math
from collections.abc import Iterator

from ...core.records import record
from ...core.units import INCH

ANSI, ISO, DIN = "ANSI B92.1", "ISO 4156", "DIN 5480"

# By pressure angle and root. Each row is in modules: what is added to the count of teeth for the shaft's major and
# minor and the hub's major and minor diameter; then what is added to half the circular pitch, and the root's radius.
_ANSI = {
    (30, "flat"): (1, -1.35, 1.35, -1, 0, 0.15),
    (30, "fillet"): (1, -1.8, 1.8, -1, 0, 0.4),
    (37.5, "fillet"): (1, -1.3, 1.6, -0.8, 0.1, 0.3),
    (45, "fillet"): (1, -1, 1.4, -0.6, 0.2, 0.25),
}
# The fourth figure is the depth of the basic rack's form line, from which the hub's minor diameter follows.
_ISO = {
    (30, "flat"): (1, -1.5, 1.5, 0.6, 0, 0.2),
    (30, "fillet"): (1, -1.8, 1.8, 0.6, 0, 0.4),
    (37.5, "fillet"): (0.9, -1.4, 1.4, 0.55, 0, 0.3),
    (45, "fillet"): (0.8, -1.2, 1.2, 0.5, 0, 0.25),
}
FORMS = {ANSI: tuple(_ANSI), ISO: tuple(_ISO), DIN: ((30, "flat"),)}
_ANSI_PITCHES = (2.5, 3, 4, 5, 6, 8, 10, 12, 16, 20, 24, 32, 40, 48, 64, 80, 128)
_ISO_MODULES = (0.25, 0.5, 0.75, 1, 1.25, 1.5, 1.75, 2, 2.5, 3, 4, 5, 6, 8, 10)
_DIN_MODULES = (0.5, 0.6, 0.75, 0.8, 1, 1.25, 1.5, 1.75, 2, 2.5, 3, 4, 5, 6, 8, 10)


@record
class BasicSizes:
    """In mm. The basic thickness of a tooth is also the basic width of a space."""

    major_diameter: float
    minor_diameter: float
    boss_major_diameter: float
    boss_minor_diameter: float
    thickness: float
    root_radius: float


def reference_diameters(teeth: int, module: float) -> tuple[float, float]:
    """The range that DIN 5480's profile shifts allow."""
    return module * (teeth + 1.1 - 2 * 0.05), module * (teeth + 1.1 + 2 * (0.879 if teeth >= 60 else 0.45))


def basic_sizes(standard: str, teeth: int, module: float, angle: float, root: str, reference: float = 0) -> BasicSizes:
    if standard == DIN:
        shift = (reference - module * (teeth + 1.1)) / 2
        thickness = math.pi * module / 2 + 2 * shift * math.tan(math.radians(30))
        shaft = reference - 0.2 * module, reference - 2.2 * module
        return BasicSizes(*shaft, reference, reference - 2 * module, thickness, 0.16 * module)
    major, minor, boss_major, boss_minor, thicker, fillet = (_ANSI if standard == ANSI else _ISO)[angle, root]
    if standard == ISO:
        sine, cosine = math.sin(math.radians(angle)), math.cos(math.radians(angle))
        form = 2 * math.hypot(teeth * cosine / 2, teeth * sine / 2 - boss_minor / sine)
        boss_minor = form + 0.2 - teeth
    elif (angle, root) == (30, "fillet") and module <= INCH / 16 + 1e-9:
        minor = -2
    sizes = (teeth + major, teeth + minor, teeth + boss_major, teeth + boss_minor, math.pi / 2 + thicker, fillet)
    return BasicSizes(*(module * size for size in sizes))


@record
class SplineMatch:
    """A standard spline. `keys` are those of a `[spline]` table, and the diameters are the shaft's, in mm."""

    keys: dict[str, str | float]
    major_diameter: float
    minor_diameter: float


def _every_spline(teeth: int) -> Iterator[tuple[dict[str, str | float], BasicSizes]]:
    for angle, root in _ANSI:
        for pitch in (pitch for pitch in _ANSI_PITCHES if (pitch >= 10 if angle == 45 else pitch <= 48)):
            keys = {"standard": ANSI, "diametral_pitch": pitch, "pressure_angle": angle, "root": root}
            yield keys, basic_sizes(ANSI, teeth, INCH / pitch, angle, root)
        for module in (module for module in _ISO_MODULES if (module <= 2.5 if angle == 45 else module >= 0.5)):
            keys = {"standard": ISO, "module": module, "pressure_angle": angle, "root": root}
            yield keys, basic_sizes(ISO, teeth, module, angle, root)
    for module in _DIN_MODULES:
        low, high = reference_diameters(teeth, module)
        for reference in range(max(6, math.ceil(low - 1e-9)), math.floor(high + 1e-9) + 1):
            keys = {"standard": DIN, "module": module, "reference_diameter": reference}
            yield keys, basic_sizes(DIN, teeth, module, 30, "flat", reference)


def matching_splines(teeth: int, diameter: float, wear: float) -> list[SplineMatch]:
    """Those that a shaft could have been before it lost up to `wear`, nearest first."""
    # A caliper may read a little over. On an odd count its jaws lie on one tip and across the opposite gap.
    under_reading = (1 - math.cos(math.pi / teeth)) / 2 * diameter if teeth % 2 else 0
    matches = [
        SplineMatch(keys | {"teeth": teeth}, sizes.major_diameter, sizes.minor_diameter)
        for keys, sizes in _every_spline(teeth)
        if -0.05 <= sizes.major_diameter - diameter <= wear + under_reading
    ]
    return sorted(matches, key=lambda match: round(abs(match.major_diameter - diameter), 6))
