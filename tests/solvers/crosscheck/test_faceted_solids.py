import math

import pytest

from heatexam.solvers.crosscheck import faceted_solids

CLOSE = 1e-3


def test_a_sphere_has_the_volume_and_area_that_archimedes_found():
    ball = faceted_solids.sphere(2)
    assert (ball.volume, ball.area) == pytest.approx((4 * math.pi / 3, 4 * math.pi), rel=CLOSE)


def test_a_ring_of_square_section_obeys_the_theorems_of_pappus():
    ring = faceted_solids.revolved([(4, 0), (6, 0), (6, 2), (4, 2)])
    assert (ring.volume, ring.area) == pytest.approx((4 * 10 * math.pi, 8 * 10 * math.pi), rel=CLOSE)


def test_insulated_ends_leave_the_area_but_not_the_volume():
    rod = faceted_solids.revolved([(0, 0), (1, 0), (1, 3), (0, 3)], insulated_ends=True)
    assert (rod.volume, rod.area) == pytest.approx((3 * math.pi, 6 * math.pi), rel=CLOSE)


def test_three_unit_cubes_make_a_stepped_block_with_fourteen_faces():
    block = faceted_solids.stepped_block(2, 1, 2, 1, 1, 0)
    assert (block.volume, block.area) == pytest.approx((3, 14))
