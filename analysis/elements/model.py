"""A solid with its supports and load cases, and what is found for it, as plain data. In mm, N and MPa."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from typing import Literal

import numpy as np
from numpy.typing import NDArray

from ...core.records import record

Triple = tuple[float, float, float]
Faces = tuple[tuple[float, ...], ...]
"""Faces or edges, each known by its centre and then the root of its area, or its length: the same in any kernel."""
Array = NDArray[np.float64]
ZERO: Triple = (0.0, 0.0, 0.0)
EDGES = np.array([(0, 1), (1, 2), (0, 2), (0, 3), (1, 3), (2, 3)])
"""The corners between which a tetrahedron's other six nodes lie."""
CONVERGED = 0.02
PEAK = "peak"


@record
class Window:
    """The part of some faces that is from `low` to `high` along X, or from the Z axis."""

    measure: Literal["x", "radius"]
    low: float
    high: float


@record
class Load:
    """`force`, and `moment` about the origin, are its resultant.

    A "bearing" presses as the cosine on the side that faces it. A "pressure" is even, and is scaled to the moment
    if it has one. A "spread" varies linearly over its faces, as stress does across a beam.
    """

    kind: Literal["bearing", "pressure", "spread"]
    faces: Faces
    force: Triple = ZERO
    moment: Triple = ZERO
    window: Window | None = None


@record
class Hold:
    """Fixes the `axes` that it names, such as "yz". One that `turns` about an axis gives way to a case's torque."""

    axes: str
    faces: Faces = ()
    edges: Faces = ()
    turns: Literal["x", "z"] | None = None
    is_symmetry: bool = False


@record
class Case:
    """`beside` has the handbook's stress for some of the model's places. An alternative is of another design.

    `duty` is the force and the torque on the whole part, of which the model may be a piece.
    """

    name: str
    description: str
    loads: Sequence[Load] = ()
    torque: float = 0
    beside: Mapping[str, float] = field(default_factory=dict)
    is_alternative: bool = False
    duty: tuple[float, float] = (0, 0)
    left_out: str = ""


@dataclass(frozen=True, eq=False)
class Model:
    """Within `reach` of its `sharp` points, stress has no limit; so too within `support_reach` of a support.

    `anchor` names the axes, and the place, at which one node stops the whole from drifting. `mirrors` are the axes
    across which it is one half of its part. A deflection is measured with the part turned about Y to `rest_on` an X.
    """

    part: str
    brep: bytes
    elastic_modulus: float
    poisson_ratio: float
    holds: Sequence[Hold]
    cases: Sequence[Case]
    largest_element: float
    sharp: Array
    reach: float
    support_reach: float
    places: Mapping[str, Faces] = field(default_factory=dict)
    """Each is read all over its faces: the band around a corner that belongs to other faces hides none of it."""
    by_principal: Sequence[str] = ()
    """The places that are read by their largest principal stress, and not by von Mises'."""
    probes: Mapping[str, Triple] = field(default_factory=dict)
    anchor: tuple[str, Triple] | None = None
    mirrors: str = ""
    rest_on: float | None = None
    seeds: Mapping[str, Array] = field(default_factory=dict)
    """By place: rows of a point and an element's size, where its peak is to be expected."""
    is_whole: bool = True
    """Whether the deflection and the greatest stress anywhere are wanted, beside the stress of each place."""
    is_seeded: bool = False
    """Whether its seeds cover every likely peak, so that a reading has settled once its own change is small."""


@dataclass(frozen=True, eq=False)
class Column:
    """A rod between two pins along X, at Z of 0 and `length`, for its buckling. `load` and `euler` are to compare."""

    brep: bytes
    elastic_modulus: float
    poisson_ratio: float
    bores: tuple[Faces, Faces]
    length: float
    largest_element: float
    load: float
    euler: tuple[float, float]


@record
class Reading:
    """The greatest stress of a place. `change` is its share over the last refinement, and `tensor` is 3 x 3."""

    stress: float
    """What the place is read by: von Mises stress, or the size of the largest principal stress."""
    von_mises: float
    place: Triple
    tensor: Array
    change: float
    converged: bool
    element_size: float
    quality: float
    """Of the worst element there: its least Jacobian over its greatest."""

    @property
    def principal(self) -> np.ndarray:
        """From the most tensile."""
        return np.linalg.eigvalsh(self.tensor)[::-1]


@dataclass(frozen=True, eq=False)
class Grid:
    """Ten-node tetrahedra and their six-node surface triangles, corners first, in the order of VTK and Abaqus."""

    nodes: Array
    tetrahedra: NDArray[np.int64]
    triangles: NDArray[np.int64]


@dataclass(frozen=True, eq=False)
class Solution:
    """One case. Arrays are by node, and stress is xx, yy, zz, xy, yz, zx. `held` marks the fixed displacements."""

    case: Case
    grid: Grid
    displacement: Array
    stress: Array
    forces: Array
    held: NDArray[np.bool_]
    readings: Mapping[str, Reading]
    places: Mapping[str, NDArray[np.int64]]
    """The nodes that each reading was sought among."""
    singular: Mapping[str, tuple[float, Triple]]
    """The greatest stress, and its place, at "support" and at "corner"."""
    deflection: float
    deflection_change: float
    reactions: Sequence[Triple]
    imbalance: float


@record
class Mode:
    load: float
    in_plane: bool
    change: float


def as_tensor(stress: Array) -> Array:
    return stress[..., [0, 3, 5, 3, 1, 4, 5, 4, 2]].reshape(*stress.shape[:-1], 3, 3)


def largest_principal(stress: Array) -> np.ndarray:
    """Its size, whether it is tensile or compressive."""
    return np.abs(np.linalg.eigvalsh(as_tensor(stress))).max(axis=-1)


def von_mises(stress: Array) -> np.ndarray:
    normal, shear = stress[..., :3], stress[..., 3:]
    return np.sqrt(((normal - np.roll(normal, 1, axis=-1)) ** 2).sum(axis=-1) / 2 + 3 * (shear**2).sum(axis=-1))
