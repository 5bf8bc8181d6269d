"""Which triangles of the crank's mesh are its webs, its mains, and the rest. Each meets different parts."""

from collections.abc import Iterable

import numpy as np

from ...analysis.meshes import Mesh
from ...parts.crankshaft.layout.model import CrankLayout, Main, Web

_SAME = 1e-3


def with_shoulders(layout: CrankLayout, main: Main) -> tuple[float, float]:
    """From the face of the web ahead of a main to that of the one behind. Without a web, it ends as the main does."""
    heights = {web.form.main_side: web.shoulder for web in layout.webs if web.main == main.index}
    return main.front - heights.get(1, 0), main.rear + heights.get(-1, 0)


def _with_pin_shoulders(web: Web) -> tuple[float, float]:
    side = web.form.main_side
    return web.front - web.shoulder * (side >= 0), web.rear + web.shoulder * (side <= 0)


def crank_regions(layout: CrankLayout, mesh: Mesh, is_the_users: bool) -> dict[str, np.ndarray]:
    """The "webs" with the pins' shoulders, the "mains" with theirs, and the "rest": pins, lands and ends."""
    x = mesh.vertices[mesh.triangles, 0]
    low, high, radius = x.min(axis=1), x.max(axis=1), np.hypot(*mesh.vertices[:, 1:].T)[mesh.triangles].max(axis=1)

    def within(start: float, end: float) -> np.ndarray:
        return (low >= start - _SAME) & (high <= end + _SAME)

    webs = _any(within(*_with_pin_shoulders(web)) for web in layout.webs)
    if is_the_users:
        webs |= _strays(layout, mesh)[mesh.triangles].any(axis=1)
    mains = _any(
        within(*with_shoulders(layout, one)) & (radius <= layout.shoulder_radius(one) + _SAME) for one in layout.mains
    )
    return {"webs": webs, "mains": mains & ~webs, "rest": ~webs & ~mains}


def _any(masks: Iterable[np.ndarray]) -> np.ndarray:
    return np.logical_or.reduce(list(masks))


def _strays(layout: CrankLayout, mesh: Mesh) -> np.ndarray:
    """Which points of a crank of the user's own lie between its two ends, where the design has no metal.

    They count as the webs', since journals are not checked against most parts.
    """
    x, across = mesh.vertices[:, 0], mesh.vertices[:, 1] + 1j * mesh.vertices[:, 2]
    strays = (x > layout.mains[0].front + _SAME) & (x < layout.mains[-1].rear - _SAME)
    strays &= np.abs(across) > max(map(layout.shoulder_radius, layout.mains)) + _SAME
    strays &= ~_any((x > web.front - _SAME) & (x < web.rear + _SAME) for web in layout.webs)
    for pin in layout.pins:
        front, rear = layout.webs_of(pin)
        strays &= ~(
            (x > front.rear) & (x < rear.front) & (np.abs(across - pin.centre) < layout.pin_shoulder_radius + _SAME)
        )
    return strays
