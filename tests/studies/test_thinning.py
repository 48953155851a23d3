"""What is left out of a chart must not change its look."""

import re

import numpy as np
from scipy.spatial import KDTree

from elasticcore._figures import thinning
from elasticcore._figures.horizons import _edges


def test_every_point_that_is_left_out_lies_beside_one_that_is_drawn():
    x, y = np.random.default_rng(0).standard_normal((2, 20_000)) * [[1], [1000]]
    x[7] = np.nan
    rows = thinning.apart(x, y, cells=50)
    assert 7 not in rows
    assert rows.size < 2000
    points = np.column_stack([x, y])
    points /= np.ptp(np.delete(points, 7, axis=0), axis=0)
    distances, _ = KDTree(points[rows]).query(np.delete(points, 7, axis=0), p=np.inf)
    assert distances.max() <= 1 / 50


def test_an_outline_follows_the_sides_of_its_cells_in_map_coordinates():
    inside = np.zeros((3, 4), bool)
    inside[1, 1:3] = True
    path = _edges(inside, 435_000.25 + 25 * np.arange(4), 6_477_000.75 + 12.5 * np.arange(3))
    x0, y0, x1, y1 = np.array(re.findall(r"M(.*?),(.*?)L(.*?),([\d.]+)", path), float).T
    assert np.hypot(x1 - x0, y1 - y0).sum() == 2 * (50 + 12.5)
    assert (x0.min(), x1.max()) == (435_012.75, 435_062.75)
    assert (y0.min(), y1.max()) == (6_477_007, 6_477_019.5)
