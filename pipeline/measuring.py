"""Measuring anyone's STEP, IGES or STL file."""

from collections.abc import Iterator
from os import PathLike, fspath
from pathlib import Path

import numpy as np

from ..analysis.file_units import FILE_UNITS, unit_doubt
from ..analysis.foreign import measured_mesh, measured_solids
from ..analysis.properties import without_noise
from ..core import units
from ..core.errors import DesignError, Problem, suggest
from ..core.findings import Findings
from ..core.kernel import load_kernel
from ..core.materials import Material, density_of, entry_named, library
from ..core.quantities import read_quantity
from ..core.records import record
from ..core.results import Results, Value
from ..core.rules import Rule
from ..core.text import say
from ..core.units import UnitSystem
from ..exports.reading import read_solids, read_stl
from ..exports.shells import has_negative_metal
from ..workshop.workshop import Progress

Line = tuple[np.ndarray, np.ndarray]
"""A point, and a unit direction."""
_SUFFIXES = (".step", ".stp", ".iges", ".igs", ".stl")
_LARGEST_FILE = 500_000_000
_IN_INCHES_UNDER = 15
"""A part of an engine that was drawn in inches reads as fewer millimetres than this."""


INTEGRITY = Rule(
    "part.integrity",
    "Checks of the file's own solids",
    formula="every body is closed, valid and apart from the others",
    inputs="part.volume",
)
UNITS = Rule(
    "part.units",
    "The file's size, against those of engine parts",
    formula="1.5 mm ≤ greatest extent ≤ 5 m, and ≥ 15 mm unless the unit is given",
    inputs="part.size part.file_units",
)


@record
class Request:
    path: Path
    density: float
    scale: float
    plane: Line | None
    axis: Line | None
    dimensions: dict[str, Value]
    assumed: tuple[str, ...]


def _refusal(key: str, value: str, remedy: str) -> DesignError:
    return DesignError([Problem(key, say("{}", remedy), value)])


def _line(key: str, typed: str, system: UnitSystem) -> Line:
    """From `Z=50`, `X`, or `x,y,z:dx,dy,dz`."""
    name, _, level = typed.strip().upper().partition("=")
    try:
        if name.strip() in ("X", "Y", "Z") and (key == "section" or not level):
            direction = np.eye(3)["XYZ".index(name.strip())]
            return direction * read_quantity(level or 0, units.LENGTH, system), direction
        point, heading = (part.split(",") for part in typed.split(":"))
        place, direction = (
            [read_quantity(one, units.LENGTH, system) for one in point],
            [read_quantity(one, units.RATIO) for one in heading],
        )
        if len(place) == len(direction) == 3 and 0 < (size := np.linalg.norm(direction)) < 1e12:
            return np.array(place), np.array(direction) / size
    except ValueError:
        pass
    short = "Z=50" if key == "section" else "X, Y or Z"
    raise _refusal(key, typed, f"must be {short}, or a point and a direction as in 0,0,50:0,0,1.")


def read_request(
    path: str | PathLike[str],
    material: str | Material | None,
    density: float | str | Material | None,
    section: str | None,
    axis: str | None,
    file_units: str | None,
    system: UnitSystem,
) -> Request:
    """All that can be refused without the kernel is refused here."""
    if not isinstance(path, str | PathLike):
        raise _refusal("file", type(path).__name__, "must be a path. For a shape, use mass_properties.")
    file, name, assumed = Path(path), fspath(path), []
    try:
        size = file.stat().st_size if file.is_file() else None
    except (OSError, ValueError):
        size = None
    if size is None:
        raise _refusal("file", name, "is not a file. Check the path.")
    if file.suffix.lower() not in _SUFFIXES or size > _LARGEST_FILE:
        raise _refusal("file", name, f"must end in {', '.join(_SUFFIXES)}, and be under 500 MB.")
    if material is not None and density is not None:
        raise _refusal("density", str(density), "says the same as material. Give one of them.")
    if density is not None:
        grams, dimensions = density_of(density), {}
    elif isinstance(material, Material):
        grams, dimensions = material.density, {"part.material": Value(material.name, "")}
    elif known := entry_named("steel" if material is None else str(material)):
        grams, dimensions = library()[known].density, {"part.material": Value(known, "")}
        assumed += ["part.material"] if material is None else []
    else:
        hint = suggest(str(material), library())
        raise _refusal("material", str(material), f"is not in the library. {hint} Or give a density in its place.")
    dimensions["part.density"] = Value(grams, units.DENSITY.unit)
    unit = (file_units or "mm").strip().lower()
    if file.suffix.lower() == ".stl":
        if unit not in FILE_UNITS:
            raise _refusal("file_units", unit, f"must be one of {', '.join(FILE_UNITS)}.")
        dimensions["part.file_units"] = Value(unit, "")
        assumed += ["part.file_units"] if file_units is None else []
    elif file_units is not None:
        raise _refusal("file_units", unit, "is only for an STL: this file states its own. Remove it.")
    lines = (
        None if typed is None else _line(key, typed, system) for key, typed in (("section", section), ("axis", axis))
    )
    return Request(file, grams, FILE_UNITS[unit], next(lines), next(lines), dimensions, tuple(assumed))


def measuring_steps(progress: Progress, request: Request) -> Iterator[Results]:
    progress("Loading the CAD kernel")
    load_kernel()

    findings, path = Findings(), request.path
    try:
        progress(f"Reading {path.name}")
        if path.suffix.lower() == ".stl":
            if has_negative_metal(mesh := read_stl(path, request.scale)):
                raise ValueError("has a body that is inside out and shares a face with another")
            body = measured_mesh(mesh, request.density)
        else:
            solids = read_solids(path)
            progress(f"Measuring {path.name}")
            body = measured_solids(solids, request.density)
    except ValueError as error:
        raise _refusal("file", str(path), f"{error}. Export it again as solids.") from None
    properties = without_noise(body.properties)
    findings.value("part.solids", body.count)
    findings.value("part.volume", properties.volume, units.VOLUME)
    findings.value("part.mass", properties.mass, units.MASS)
    findings.value("part.cog", properties.cog, units.LENGTH)
    findings.value("part.inertia", properties.inertia, units.INERTIA)
    findings.value("part.size", np.ptp(body.bounds, axis=0).round(6), units.LENGTH)
    findings.value("part.bounds", body.bounds.round(6), units.LENGTH)
    if request.plane:
        if (section := body.section(*request.plane)) is None:
            raise DesignError([Problem("section", say("misses the part. Run without it, and see part.bounds."))])
        findings.value("part.section.area", section.area, units.AREA)
        findings.value("part.section.centroid", section.centroid.round(7), units.LENGTH)
        findings.value("part.section.second_moments", np.diag(section.moments), units.SECOND_MOMENT)
        findings.value("part.section.principal_moments", np.linalg.eigvalsh(section.moments)[:2], units.SECOND_MOMENT)
    if request.axis:
        _report_spin(np.array(properties.cog), np.array(properties.inertia), properties.mass, request.axis, findings)
    if body.doubt:
        findings.check(INTEGRITY, "warn", body.doubt)
    if unit := request.dimensions.get("part.file_units"):
        extent, is_stated = float(np.ptp(body.bounds, axis=0).max()), "part.file_units" not in request.assumed
        if doubt := unit_doubt(extent, unit.value, is_stated, _IN_INCHES_UNDER, "--file-units {}"):
            findings.check(UNITS, "warn", doubt)
    yield Results(path.name, findings.values, tuple(findings.checks), request.assumed, request.dimensions)


def _report_spin(cog: np.ndarray, inertia: np.ndarray, mass: float, axis: Line, findings: Findings) -> None:
    point, along = axis
    offset = cog - point - along * ((cog - point) @ along)
    spin = along @ inertia @ along
    couple = spin * along - inertia @ along
    findings.value("part.axis_inertia", spin + mass * offset @ offset, units.INERTIA)
    findings.value("part.unbalance", mass * np.linalg.norm(offset), units.UNBALANCE)
    findings.value("part.unbalance_vector", mass * offset, units.UNBALANCE)
    findings.value("part.couple_unbalance", np.linalg.norm(couple), units.COUPLE_UNBALANCE)


def measure(
    path: str | PathLike[str],
    *,
    material: str | Material | None = None,
    density: float | str | Material | None = None,
    section: str | None = None,
    axis: str | None = None,
    file_units: str | None = None,
) -> Results:
    """The figures of a STEP, IGES or STL file, as `part.mass` and so on. Arguments are as for the command."""
    return next(measuring_steps(lambda _: None, read_request(path, material, density, section, axis, file_units, "mm")))
