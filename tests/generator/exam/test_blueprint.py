"""The instructor's terms: points, tolerance, order and minutes."""

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from heatexam.commands._exam import open_exam
from heatexam.errors import HeatexamError
from heatexam.generator.exam.settings import read_exam
from tests.marking_support import write_templates
from tests.support import opened, papers_of

PLATE = {"template": "plate-annealing"}  # its parts have 5, 9 and 8 points


def problem_of(entry, **keys):
    return papers_of(opened(entry, **keys))[0].problems[0]


def test_points_are_set_part_by_part_by_the_templates_letters():
    problem = problem_of(PLATE | {"parts": ["b", "c"], "points": {"c": 2.5}})
    assert [(part.letter, part.points) for part in problem.parts] == [("a", 9), ("b", 2.5)]
    assert sum(answer.points for answer in problem.answers) == 11.5


@settings(max_examples=25)
@given(st.integers(3, 120))
def test_scaled_points_are_whole_and_near_their_proportions(total):
    points = [part.points for part in problem_of(PLATE | {"points": total}).parts]
    assert sum(points) == total and all(share == int(share) >= 1 for share in points)
    assert all(abs(share - total * own / 22) < 1 for share, own in zip(points, (5, 9, 8), strict=True))


def test_a_tolerance_sets_the_ranges_and_changes_no_number():
    usual, wide = problem_of(PLATE), problem_of(PLATE | {"tolerance": "5 %"}, tolerance="3%")
    assert (wide.givens, wide.results) == (usual.givens, usual.results)
    for problem, share in ((problem_of(PLATE, tolerance=0.03), 0.03), (wide, 0.05)):
        t = next(answer for answer in problem.answers if answer.name == "t")
        assert (t.high - t.low) / 2 == pytest.approx(share * t.value, rel=0.1)


@pytest.mark.parametrize(("tolerance", "says"), [("0.1%", "wider range"), ("50%", "may get full marks")])
def test_a_tolerance_that_is_unfair_either_way_is_warned_of(tolerance, says):
    assert says in " ".join(opened(PLATE, tolerance=tolerance).warnings)


def test_shuffled_versions_put_each_problem_in_each_place_and_keep_their_numbers():
    templates = ("plate-annealing", "flat-plate", "composite-wall")
    plain, shuffled = (papers_of(opened(*templates, shuffle=shuffle), 3) for shuffle in (False, True))
    assert [paper.problems for paper in shuffled] == [paper.problems for paper in plain]
    assert all({paper.printed_number(index) for paper in shuffled} == {1, 2, 3} for index in range(3))


def test_minutes_follow_the_stated_rule(tmp_path):
    problem = problem_of("film.py", folder=write_templates(tmp_path))
    # About 25 words, and one calculation of two operations: 0.33 + 0.75 + 0.3 minutes.
    assert problem.minutes == 1.5
    minutes = {name: problem_of(name).minutes for name in ("sphere-metal-choice", "plate-annealing", "rod-generation")}
    assert sorted(minutes, key=minutes.get) == list(minutes)


@pytest.mark.parametrize(
    ("exam", "entry", "message"),
    [
        ("tolerance = 3", "", 'such as "3%"'),
        ('tolerance = "tight"', "", 'such as "3%"'),
        ('formulas = "sheets"', "", "'inline', 'sheet' or 'none'"),
        ('spelling = "american"', "", "'uk' or 'us'"),
        ('layout = "dense"', "", "'spaced' or 'compact'"),
        ('shuffle = "yes"', "", "true or false"),
        ('logo = "crest.png"', "", "logo: The picture .*crest.png is missing"),
        ('logo = "exam.toml"', "", "not a PNG, JPEG or SVG"),
        ("", "points = { a = 3, z = 4 }", "problem 1: points names the part 'z'"),
        ("", "points = { a = -3 }", "problem 1: points = .* write a number from 0.1"),
        ("", 'parts = ["a"]\nprompts = { b = "Why?" }', "prompts names the part 'b', which is not asked"),
    ],
)
def test_a_bad_value_is_named_with_its_fix(tmp_path, exam, entry, message):
    path = tmp_path / "exam.toml"
    path.write_text(f'title = "T"\nseed = 1\n{exam}\n[[problem]]\ntemplate = "plate-annealing"\n{entry}\n')
    with pytest.raises(HeatexamError, match=message):
        open_exam(read_exam(path, []), path)


def test_points_by_part_may_not_make_the_papers_of_a_list_unequal():
    with pytest.raises(HeatexamError, match="would differ between papers"):
        opened({"template": ["plate-annealing", "sphere-transient"], "points": {"a": 1}})
