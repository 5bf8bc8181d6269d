"""The crank's mesh, which has to keep the crank's balance. Flat facets take a little metal from every round rim."""

from __future__ import annotations

from ...analysis.foreign import mesh_properties
from ...analysis.meshes import Mesh, mesh_of
from ...analysis.properties import unbalance
from .counterweights.sizing import BalancedCrank
from .layout.model import CrankLayout

_USUAL_CHORD_ERROR = 0.01
"""In mm. A coarser mesh is only asked for to be looked at."""
_MOST_LOST = 0.00075
"""Of a bob weight's moment: with the solid's own error, under the 0.1 % that the balance is checked to."""
_FINEST = 0.2


def balanced_mesh(built: BalancedCrank, layout: CrankLayout, chord_error: float) -> Mesh:
    """It is finer than `chord_error` where that would lose too much."""
    mesh = mesh_of(built.solid, chord_error)
    if chord_error > _USUAL_CHORD_ERROR or built.bob_weight <= 0:
        return mesh
    density = 1000 * built.properties.mass / built.properties.volume
    lost = unbalance(mesh_properties(mesh, density)) + unbalance(built.properties).times(-1)
    share = layout.share_of_a_bob(lost, built.bob_weight)
    return mesh if share <= _MOST_LOST else mesh_of(built.solid, chord_error * max(_FINEST, 0.8 * _MOST_LOST / share))
