import pytest
from hypothesis import given

from heatexam.solvers.crosscheck.transient_numeric import NumericTransient
from tests.support import assert_confirmed, assert_refused, draws, solved

ID = "transient-grid"
WALL = {"grid": "wall", "start": "uniform", "properties": "k-alpha", "k": "20 W/mK", "alpha": "5e-6 m^2/s"}
COOLED = WALL | {"left": "insulated", "right": "convecting", "generation": "none", "h": "500 W/m2K", "L": "40 mm"}


@pytest.mark.parametrize("left", ["insulated", "held", "flux", "convecting"])
@pytest.mark.parametrize("right", ["insulated", "held", "convecting"])
def test_every_wall_agrees_with_a_network_of_cells(left, right):
    assert_confirmed(solved(ID, grid="wall", left=left, right=right, generation="uniform"))


@pytest.mark.parametrize("grid", ["inner-node", "edge-node", "corner-node"])
@pytest.mark.parametrize("generation", ["none", "uniform"])
def test_so_does_every_node_of_a_square_grid(grid, generation):
    assert_confirmed(solved(ID, grid=grid, generation=generation))


@given(draws(ID, left="flux", right="insulated", generation="uniform", **WALL))
def test_the_wall_stores_all_that_is_put_in(wall):
    g = wall.given
    rises = [getattr(wall.answer, f"T_{node}_end") - g.T_i for node in range(round(g.L / g.dx) + 1)]
    stored = g.k / g.alpha * g.dx * (sum(rises) - (rises[0] + rises[-1]) / 2)
    assert stored == pytest.approx((g.flux + g.q_gen * g.L) * g.t)


@given(draws(ID, **COOLED))
def test_stable_steps_do_not_overshoot(wall):
    low, high = sorted([wall.given.T_i, wall.given.T_inf])
    assert all(low - 1e-9 <= T <= high + 1e-9 for name, T in vars(wall.answer).items() if name != "dt_max")


def test_many_steps_come_near_the_exact_solution():
    wall = solved(ID, dx="10 mm", dt="5 s", t="120 s", T_i="200 degC", T_inf="100 degC", **COOLED)
    assert wall.answer.T_0_end == pytest.approx(373.15 + 100 * NumericTransient("wall", 1).theta(0, 0.375), abs=0.3)


def test_six_nodes_can_start_at_listed_temperatures():
    listed = {f"T_{node}": f"{360 - node**2} degC" for node in range(6)}
    assert_confirmed(solved(ID, L="10 mm", dx="2 mm", left="insulated", right="convecting", **listed))


@pytest.mark.parametrize("seed", range(4))
def test_the_givens_alone_choose_the_member(seed):
    plate = {"k": "28 W/mK", "alpha": "12.5e-6 m^2/s", "L": "40 mm", "dx": "20 mm", "dt": "15 s", "t": "15 s"}
    wall = solved(ID, seed, T_i="200 degC", T_left="0 degC", **plate)
    assert (wall.given.right, wall.given.generation) == ("insulated", "none")
    assert wall.answer.T_1_end == pytest.approx(273.15 + 200 * (1 - 0.46875))


@pytest.mark.parametrize(
    ("pins", "cause"),
    [
        ({"dx": "15 mm"}, "must divide"),
        ({"dx": "10 mm", "dt": "9 s"}, "stability limit"),
        ({"dx": "10 mm", "dt": "4 s", "t": "10 s"}, "whole number of steps"),
        ({"dx": "10 mm", "dt": "1 s", "t": "500 s"}, "by hand"),
    ],
)
def test_refusals(pins, cause):
    assert_refused(ID, COOLED | pins, cause)
