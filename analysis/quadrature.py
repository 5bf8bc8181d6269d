"""Points and weights for integrating a smooth function."""

from collections.abc import Sequence
from functools import cache
from typing import Any

import numpy as np

from ..core.outline import Segment
from .kinematics import Numbers

_ALONG, _OUTWARDS = 20, 24


@cache
def gauss_points(count: int) -> tuple[Numbers, Numbers]:
    """NumPy's Gauss-Legendre places between -1 and 1, and their weights. They are exact to degree 2 x `count` - 1."""
    return np.polynomial.legendre.leggauss(count)


def area_points(outline: Sequence[Segment], centre: complex = 0j) -> tuple[Any, Numbers]:
    """Points in the plane of a closed outline of lines and arcs, and the area that each stands for in a sum over it.

    Green's theorem: the region is the signed sum of the thin triangles from `centre` to each piece of its outline.
    Points outside the region cancel one another, so the outline may have any shape, and run either way.
    """
    (along, along_weights), (outwards, outward_weights) = gauss_points(_ALONG), gauss_points(_OUTWARDS)
    along, outwards = (along + 1) / 2, (outwards + 1) / 2
    places, tangents = [], []
    for one in outline:
        if one.centre is None:
            places.append(one.start + along * (one.end - one.start))
            tangents.append(np.full(_ALONG, one.end - one.start))
        else:
            spokes = (one.start - one.centre) * np.exp(1j * one.sweep * along)
            places.append(one.centre + spokes)
            tangents.append(1j * one.sweep * spokes)
    rays = np.array(places) - centre
    swept = (np.imag(np.conj(rays) * np.array(tangents)) * along_weights / 2).ravel()
    areas = np.outer(swept, outwards * outward_weights / 2).ravel()
    return centre + np.outer(rays.ravel(), outwards).ravel(), areas * np.sign(areas.sum())
