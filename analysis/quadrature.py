"""Points and weights for integrating a smooth function."""

from functools import cache

import numpy as np

from .kinematics import Numbers


@cache
def gauss_points(count: int) -> tuple[Numbers, Numbers]:
    """NumPy's Gauss-Legendre places between -1 and 1, and their weights. They are exact to degree 2 x `count` - 1."""
    return np.polynomial.legendre.leggauss(count)
