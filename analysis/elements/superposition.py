"""The range of a stress through a cycle, as the sum of the stresses of unit loads. It needs linear elasticity."""

from collections.abc import Sequence

import numpy as np

from .model import Array, Solution, largest_principal, von_mises

_DIRECTIONS = 400
_MOST_NODES = 600
_GUIDING_NODES, _DIRECTIONS_FOR_EACH = 40, 40


def spread_directions(count: int = _DIRECTIONS) -> Array:
    """Columns of three loads, spread evenly over half a sphere by Fibonacci's spiral."""
    heights, turns = (np.arange(count) + 0.5) / count, np.pi * (1 + 5**0.5) * np.arange(count)
    across = np.sqrt(1 - heights**2)
    return np.array([across * np.cos(turns), across * np.sin(turns), heights])


def widest_swings(histories: Array, directions: Array) -> tuple[Array, list[int]]:
    """From loads by cycle and instant: the widest half-change in each of many directions, and its cycle.

    An equivalent stress is convex in the loads, so it is greatest for one of these.
    """
    loads, count = directions.shape
    widest, swings, cycles = np.full(count, -1.0), np.zeros((count, loads)), np.zeros(count, int)
    for cycle, history in enumerate(histories):
        along = history @ directions
        wider = np.ptp(along, axis=0) > widest
        widest[wider], cycles[wider] = np.ptp(along, axis=0)[wider], cycle
        swings[wider] = (history[along.argmax(axis=0)] - history[along.argmin(axis=0)])[wider] / 2
    return swings, cycles.tolist()


def _telling_directions(by_load: Array) -> Array:
    """For more loads than three, from the stresses by load and node.

    A free surface has only three stresses, so at each node only three blends of the loads count.
    """
    blends = (np.linalg.svd(node, full_matrices=False) for node in by_load.swapaxes(0, 1))
    return np.hstack([(loads * sizes)[:, :3] @ spread_directions(_DIRECTIONS_FOR_EACH) for loads, sizes, _ in blends])


def greatest_swing(
    histories: Array, solutions: Sequence[Solution], place: str, by_principal: bool
) -> tuple[float, int]:
    """The greatest amplitude of the equivalent stress anywhere in the place, and the cycle that has it."""
    equivalent = largest_principal if by_principal else von_mises
    by_load = np.array([solution.stress[solution.places[place]] for solution in solutions])
    sizes, peaks = equivalent(by_load), np.array([solution.readings[place].stress for solution in solutions])
    # Only the elements around each peak are solved to a higher order. Elsewhere, what tops that peak is noise.
    by_load = by_load * np.minimum(1, peaks[:, None] / np.maximum(sizes, 1e-12))[..., None]
    likely = np.argsort(-(np.ptp(histories, axis=1).max(axis=0) @ sizes))[:_MOST_NODES]
    guides = np.union1d(likely[:: _MOST_NODES // _GUIDING_NODES], sizes.argmax(axis=1))
    directions = spread_directions() if len(solutions) == 3 else _telling_directions(by_load[:, guides])
    swings, cycles = widest_swings(histories, directions)
    swings, firsts = np.unique(swings, axis=0, return_index=True)
    amplitudes = equivalent(np.tensordot(swings, by_load[:, np.union1d(likely, guides)], 1)).max(axis=1)
    return float(amplitudes.max()), cycles[firsts[amplitudes.argmax()]]
