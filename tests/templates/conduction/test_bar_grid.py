import math

import pytest
from hypothesis import given

from heatexam.solvers.crosscheck.bar import relax_bar
from tests.support import assert_refused, draws, solved

bars = draws("bar-grid")
COOLED = {"dx": "10 mm", "k": "2 W/mK", "h": "150 W/m2K", "T_inf": "20 C", "T_s": "220 C"}


def temperatures(bar):
    return [value for name, value in bar.working.answers.items() if name != "q"]


def gridded(columns, rows, **pins):
    return solved("bar-grid", **COOLED | pins, width=f"{columns} cm", height=f"{rows} cm")


@given(bars)
def test_three_or_four_unknowns_lie_between_the_faces_and_the_fluid(bar):
    assert len(temperatures(bar)) in (3, 4)
    assert all(bar.given.T_s < T < bar.given.T_inf for T in temperatures(bar))


@given(bars)
def test_no_node_can_be_guessed_as_a_given_temperature(bar):
    for name in bar.working.numeric.keys() - {"q"}:
        assert not bar.working.accepts(name, bar.given.T_s)
        assert not bar.working.accepts(name, bar.given.T_inf)


@given(bars)
def test_more_convection_warms_every_node_and_brings_more_heat(bar):
    windier = bar.but(h=2 * bar.given.h)
    assert all(after > before for before, after in zip(temperatures(bar), temperatures(windier), strict=True))
    assert windier.answer.q > bar.answer.q


@given(bars)
def test_a_perfect_conductor_takes_heat_over_its_whole_width(bar):
    g = bar.given
    assert bar.but(k=1e8).answer.q == pytest.approx(g.h * g.width * (g.T_inf - g.T_s), rel=1e-5)


@pytest.mark.parametrize(("columns", "rows"), [(2, 1), (3, 1), (7, 1), (2, 9), (6, 4), (7, 5), (20, 10)])
def test_any_grid_agrees_with_relaxation_of_the_whole_section(columns, rows):
    bar = gridded(columns, rows)
    whole = relax_bar(columns, rows, 0.01, 2, 150, 293.15, 493.15)
    assert temperatures(bar) == pytest.approx([T for row in whole.T[:-1] for T in row[1 : columns // 2 + 1]])
    assert bar.answer.q == pytest.approx(whole.q)
    assert bar.answer.q < 0
    numbers = [label.text for label in bar.problem.figure.labels if label.text.isdigit()]
    assert len(numbers) in (0, len(temperatures(bar)))


def test_the_middle_of_a_square_with_one_hot_face_is_a_quarter_of_the_way_up():
    assert pytest.approx(493.15 - 200 / 4) == gridded(6, 6, h="1e9 W/m2K").answer.T12


@pytest.mark.parametrize(
    "pins",
    [{"width": "1.3 m"}, {"height": "7 mm"}, {"dx": "1 in"}, {"width": "70 mm", "height": "105 mm"}],
    ids=",".join,
)
def test_the_rest_of_the_grid_is_drawn_to_fit_what_is_pinned(pins):
    assert len(temperatures(solved("bar-grid", **pins))) in (3, 4)


@pytest.mark.parametrize(
    ("columns", "rows", "cause"),
    [(4.5, 3, "divide"), (4, 0.4, "divide"), (1, 3, "twice dx"), (60, 60, "coarse"), (1e12, 1e12, "coarse")],
)
def test_a_grid_that_cannot_be_set_is_refused(columns, rows, cause):
    assert_refused("bar-grid", COOLED | {"width": f"{columns} cm", "height": f"{rows} cm"}, cause)


@given(bars)
def test_the_grid_overestimates_the_exact_series_by_less_than_a_fifth(bar):
    g = bar.given
    waves = (n * math.pi / g.width for n in range(1, 4000, 2))
    shape = sum(8 / (g.width * w * (g.k * w + g.h * math.tanh(w * g.height))) for w in waves)
    assert 1 < bar.answer.q / (g.h * g.k * (g.T_inf - g.T_s) * shape) < 1.2


@pytest.mark.parametrize(("columns", "rows"), [(2, 1), (2, 3), (3, 1), (4, 2)])
def test_symmetry_is_invoked_only_where_a_node_has_a_mirror_image(columns, rows):
    problem = gridded(columns, rows).problem
    assert ("symmetry" in problem.statement) == (columns > 2)
    assert any("mirror image" in step.why for step in problem.parts[-1].steps) == (columns > 2)
