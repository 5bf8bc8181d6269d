"""Area and second moments of the section that a plane cuts from a solid."""

from __future__ import annotations

from collections.abc import Callable
from typing import Literal

import numpy as np

from ..core import units
from ..core.errors import ArgumentError, GeometryError, Problem
from ..core.kernel import cq, occt
from ..core.quantities import read_quantity
from ..core.records import record
from ..core.shapes import as_shape
from ..core.text import say
from .meshes import Mesh, mesh_of

_LARGER_THAN_ANY_PART = 1e5
_EVEN_STATIONS = 9
_EVEN_LEVELS = 100
_CHORD_ERROR = 0.01
_BESIDE = 2e-4
"""How far from a step or a corner a section is cut, so that it lies on one side of it."""
_AREA_WEIGHTS = (0.75, 0.5, 0.25, 0.0)
_ALIKE = 1e-6
_MESH_NOISE = 1e-3
_MOST_SIDES = 1_000_000


@record
class SectionProperties:
    """In mm2, mm and mm4. `second_moments` are about the lines along X, Y and Z through the centroid.

    Two of those lines lie in the section and give bending; the third is square to it, and is the polar moment.
    """

    area: float
    centroid: tuple[float, float, float]
    second_moments: tuple[float, float, float]


def section_properties(
    shape: cq.Shape | cq.Workplane, axis: Literal["X", "Y", "Z"], position: float | str
) -> SectionProperties:
    """The properties of the cut through `shape` by the plane that is square to `axis` at `position` along it."""
    if axis not in ("X", "Y", "Z"):
        raise ArgumentError([Problem("axis", say('must be "X", "Y" or "Z".'), str(axis))])
    try:
        position = read_quantity(position, units.LENGTH)
    except ValueError as error:
        raise ArgumentError([Problem("position", say("{}.", str(error)), str(position))]) from None
    normal = cq.Vector(*(float(axis == name) for name in "XYZ"))
    plane = cq.Face.makePlane(_LARGER_THAN_ANY_PART, _LARGER_THAN_ANY_PART, normal * position, normal)
    return face_properties(as_shape(shape).intersect(plane), f"at {axis} = {position:g}")


def face_properties(section: cq.Shape, place: str) -> SectionProperties:
    properties = occt.GProp_GProps()
    occt.BRepGProp.SurfaceProperties_s(section.wrapped, properties, 1e-13)
    if properties.Mass() <= 0:
        raise GeometryError(f"There is no metal {place}, so there is no section to measure.")
    matrix = properties.MatrixOfInertia()
    moments = (matrix.Value(1, 1), matrix.Value(2, 2), matrix.Value(3, 3))
    return SectionProperties(properties.Mass(), properties.CentreOfMass().Coord(), moments)


def sections_towards_least(
    shape: cq.Shape, axis: Literal["X", "Y", "Z"], start: float, end: float
) -> list[SectionProperties]:
    """Exact sections between `start` and `end`, among them those of least area and of least second moments.

    A mesh says where to cut. However small a hole or a notch is, the mesh has corners on it, and the mesh's section
    is taken at the level of every corner.
    """
    start, end, along = min(start, end), max(start, end), "XYZ".index(axis)
    mesh = mesh_of(shape, _CHORD_ERROR, must_close=False)
    even = start + (end - start) * (np.arange(_EVEN_STATIONS) + 0.5) / _EVEN_STATIONS
    levels = np.union1d(even, _levels(mesh, along, start, end))
    profile = np.log(np.maximum(_mesh_profile(mesh, along, levels), 1e-30))
    sections: dict[float, SectionProperties] = {}

    def exact(station: float) -> np.ndarray:
        if station not in sections:
            sections[station] = section_properties(shape, axis, station)
        moments = sections[station].second_moments
        return np.log([sections[station].area, moments[(along + 1) % 3], moments[(along + 2) % 3]])

    searched = set()
    for weights in _weightings():
        rough = weights @ profile
        least, at_even = int(rough.argmin()), rough[np.searchsorted(levels, even)]
        if least in searched:
            continue
        searched.add(least)
        # A parallel beam is as weak all along, so its first even station comes first and stands for it.
        parallel = even[at_even < rough[least] + _MESH_NOISE]
        standing = weights @ exact(float(parallel[0])) if len(parallel) else np.inf
        if len(parallel) and rough[np.searchsorted(levels, parallel[0])] < rough[least] + _ALIKE:
            continue
        if weights @ exact(float(levels[least])) < standing - _ALIKE:
            _cut_at_bottom_of_dip(lambda station, weights=weights: float(weights @ exact(station)), levels, rough)
    return list(sections.values())


def _weightings() -> list[np.ndarray]:
    """Of the logarithms of area and both second moments. A column can be weakest where neither is at its least."""
    mixed = [[weight, 1 - weight, 0] for weight in _AREA_WEIGHTS] + [
        [weight, 0, 1 - weight] for weight in _AREA_WEIGHTS
    ]
    return list(np.array([[1, 0, 0], *mixed]))


def _levels(mesh: Mesh, along: int, start: float, end: float) -> np.ndarray:
    """Just past every corner, just short of every step, and evenly between, where a twisted face can narrow."""
    heights = mesh.vertices[mesh.triangles, along]
    steps = heights[np.ptp(heights, axis=1) < _BESIDE, 0]
    beside = np.concatenate([mesh.vertices[:, along] + _BESIDE, steps - _BESIDE]).round(4)
    margin = min(_BESIDE, (end - start) / 2)
    even = np.linspace(start + margin, end - margin, _EVEN_LEVELS)
    return np.concatenate([even, beside[(beside > even[0]) & (beside < even[-1])]])


def _mesh_profile(mesh: Mesh, along: int, levels: np.ndarray) -> np.ndarray:
    """Rows of the area and of the two second moments in bending at each level, by Green's theorem."""
    heights = mesh.vertices[mesh.triangles, along]
    sides = np.sum(np.searchsorted(levels, heights.max(axis=1)) - np.searchsorted(levels, heights.min(axis=1)))
    # Far from the origin, the sums would lose their digits.
    middle = complex(*np.roll(mesh.vertices.mean(axis=0), -along)[1:])
    columns = []
    for batch in np.array_split(levels, min(len(levels), 1 + sides // _MOST_SIDES)):
        cuts = mesh.cuts(along, batch)
        starts, ends = cuts.starts - middle, cuts.ends - middle
        areas = np.imag(np.conj(starts) * ends) / 2
        area = np.bincount(cuts.planes, areas, len(batch))
        rows: list[np.ndarray] = [area]
        for first, second in ((np.imag(starts), np.imag(ends)), (np.real(starts), np.real(ends))):
            moment = np.bincount(cuts.planes, areas * (first + second) / 3, len(batch))
            square = np.bincount(cuts.planes, areas * (first**2 + first * second + second**2) / 6, len(batch))
            rows.append(square - moment**2 / np.maximum(area, 1e-30))
        columns.append(rows)
    return np.concatenate(columns, axis=1)


def _cut_at_bottom_of_dip(exact: Callable[[float], float], levels: np.ndarray, rough: np.ndarray) -> None:
    """A facet's corner is seldom at a hole's widest. A parabola through three exact sections finds where that is."""
    least = int(rough.argmin())
    middle = float(levels[least])
    rising = np.flatnonzero(rough > rough[least] + _MESH_NOISE)
    before, after = rising[rising < least], rising[rising > least]
    if not (len(before) and len(after)):
        return
    stations = np.array([levels[before[-1]], middle, levels[after[0]]])
    curvature, slope, _ = np.polyfit(stations - middle, [exact(float(station)) for station in stations], 2)
    if curvature > 0:
        exact(float(np.clip(middle - slope / (2 * curvature), stations[0], stations[2])))
