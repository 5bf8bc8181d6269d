"""A web's volume and moments, integrated over its outline without the kernel. In mm."""

from collections.abc import Callable, Sequence
from functools import lru_cache
from typing import Any

import numpy as np

from ....analysis.quadrature import area_points
from ....core.outline import Segment, circle
from ....core.records import record
from .form import DISC, Counterweight, WebForm
from .holes import hole_centres
from .outline import thick_outline, web_outline


@record
class Metal:
    """Integrals over a volume: of 1, of y + iz, of x times that, and of the square of the distance from the axis."""

    volume: float = 0
    moment: complex = 0j
    couple: complex = 0j
    polar_moment: float = 0

    def plus(self, other: "Metal", sign: int = 1) -> "Metal":
        return Metal(
            *(mine + sign * theirs for mine, theirs in zip(vars(self).values(), vars(other).values(), strict=True))
        )


def _between(outline: Sequence[Segment], faces: Callable[[Any], tuple[Any, Any]], centre: complex = 0j) -> Metal:
    points, areas = area_points(outline, centre)
    front, rear = faces(points)
    volumes = areas * (rear - front)
    return Metal(
        float(volumes.sum()),
        complex(volumes @ points),
        complex((volumes * (rear + front) / 2) @ points),
        float(volumes @ np.abs(points) ** 2),
    )


@lru_cache(maxsize=256)
def web_metal(form: WebForm, weight: Counterweight | None) -> Metal:
    """With a hollow pin's bore and a disc's holes taken out, but not the oil drillings."""

    def faces(points: Any) -> tuple[Any, Any]:
        return form.faces_at(points, weight)

    metal = _between(web_outline(form, weight), faces)
    if form.shape == DISC and weight and weight.recess:
        depth = weight.recess / len(form.recessed_faces)
        for face in form.recessed_faces:
            ends = sorted((face * form.thickness / 2, face * (form.thickness / 2 - depth)))
            for outline, sign in ((web_outline(form, weight), -1), (thick_outline(form, weight), 1)):
                metal = metal.plus(_between(outline, lambda _, ends=ends: (ends[0], ends[1])), sign)
    holes = [(centre, weight.hole_diameter) for centre in hole_centres(form, weight) if weight]
    for centre, diameter in holes + [(pin, form.pin_bore) for pin in form.pins if form.pin_bore]:
        metal = metal.plus(_between(circle(centre, diameter / 2), faces, centre), -1)
    return metal
