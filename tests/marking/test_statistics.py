import random

import pytest
from scipy import stats

from heatexam.marking.difficulty import compared, comparisons
from heatexam.marking.judge import Reason, Verdict
from heatexam.marking.scores import Mark, StudentMarks
from heatexam.marking.statistics import Concern, Totals, class_totals, part_figures, questions
from heatexam.paper import Answer, Option

ANSWER = Answer("x", "number", "$x$", 10, "$1$")


def script(points, version="A", template="t"):
    """A problem of 10 points for each number. None is a dropped one."""
    verdicts = [Verdict(Reason.DROPPED) if each is None else Verdict(Reason.AWARDED, each) for each in points]
    marks = [Mark(n, template if n == 1 else "t", "a", False, ANSWER, "", v) for n, v in enumerate(verdicts, 1)]
    return StudentMarks("id", "", version, tuple(marks))


def simulated(chance, handicap=0):
    skill = chance.betavariate(5, 2) - handicap
    return [min(10, max(0, round(10 * chance.gauss(skill, 0.15)))) for _ in range(4)]


def flagged(students):
    return [
        (group.name, group.gap < 0) for found in comparisons(students) for group in found.groups if group.stands_out
    ]


def test_discrimination_is_the_correlation_with_the_other_parts():
    chance = random.Random(1)
    rows = [simulated(chance) for _ in range(40)]
    *parts, dropped = part_figures([script([*row, None]) for row in rows])
    for i, part in enumerate(parts):
        expected = stats.pearsonr([row[i] for row in rows], [sum(row) - row[i] for row in rows])
        assert part.discrimination == pytest.approx(expected.statistic)
        assert part.concern is None
    assert (dropped.share, dropped.discrimination, dropped.concern) == (None, None, None)


def test_a_wrong_key_and_a_hard_part_are_noted():
    chance = random.Random(2)
    rows = [simulated(chance) for _ in range(60)]
    parts = list(part_figures([script([*row[:3], 10 - row[3], row[0] / 5]) for row in rows]))
    assert [part.concern for part in parts[3:]] == [Concern.REVERSED, Concern.HARD]


@pytest.mark.parametrize("rows", [[[n % 10, n % 7] for n in range(19)], [[4, n % 7] for n in range(30)]])
def test_no_discrimination_from_few_scripts_or_equal_marks(rows):
    assert [part.discrimination for part in part_figures(list(map(script, rows)))] == [None, None]


def test_bins_hold_their_lower_edge_and_the_last_holds_full_marks():
    assert Totals((0, 9.5, 10, 100), 100, False).bins == [2, 1, 0, 0, 0, 0, 0, 0, 0, 1]
    assert Totals((0.3, 1), 1, False).bins == [0, 0, 0, 1, 0, 0, 0, 0, 0, 1]
    assert Totals((104,), 100, False).bins == [0] * 10 + [1]


def test_papers_out_of_different_totals_are_compared_as_percentages():
    totals = class_totals([script([5, 10]), script([5, None]), script([None]), StudentMarks("away", "")])
    assert totals == Totals((50, 75), 100, are_percentages=True)


def test_a_gap_stands_out_at_the_level_that_scipy_gives():
    scores = {"A": [55, 61, 70, 48, 66], "B": [72, 80, 59, 77, 85, 69]}
    p = stats.ttest_ind(scores["A"], scores["B"]).pvalue
    first, _ = compared(scores, p)
    assert first.gap == pytest.approx(60 - 442 / 6)
    assert first.margin == pytest.approx(-first.gap)


def test_equal_versions_are_seldom_flagged():
    chance = random.Random(3)
    alarms = [flagged([script(simulated(chance), version) for version in "ABCD" * 10]) for _ in range(300)]
    assert 5 <= sum(map(bool, alarms)) <= 24  # 15 are expected


def test_a_harder_version_is_found_and_makes_no_other_look_easy():
    chance = random.Random(4)
    found = [flagged([script(simulated(chance, 0.25 * (v == "B")), v) for v in "ABC" * 20]) for _ in range(40)]
    assert found.count([("B", True)]) >= 36


def test_with_a_paper_each_only_templates_are_compared():
    chance = random.Random(5)
    picks = ["easy", "hard"] * 20
    students = [script(simulated(chance, 0.3 * (pick == "hard")), str(n), pick) for n, pick in enumerate(picks)]
    assert [found.problem for found in comparisons(students)] == [1]
    assert flagged(students) == [("easy", False), ("hard", True)]
    assert comparisons(students[::2]) == []


def test_equal_totals_and_small_groups_show_no_difference():
    assert flagged([script([1, 7.1, 3.3], version) for version in "AB" * 7 + "A"]) == []
    assert comparisons([script([10 * (version == "A")], version) for version in "AB" * 4]) == []


def test_options_are_counted_by_name_and_apart_where_they_were_right():
    def chose(letter, names, right):
        options = tuple(Option(at, name, name, name == right) for at, name in zip("AB", names, strict=True))
        answer = Answer("x", "choice", "", 1, "", lettered=options)
        return StudentMarks("id", "", "A", (Mark(1, "t", "a", False, answer, "", Verdict(Reason.WRONG), value=letter),))

    (question,) = questions(
        [chose("A", "xy", "x"), chose("B", "yx", "x"), chose("B", "yx", "y"), chose(None, "xy", "y")]
    )
    counts = {(each.option.name, each.option.is_right): (each.chosen, each.offered) for each in question.options}
    assert counts == {("x", True): (2, 2), ("x", False): (1, 2), ("y", True): (0, 2), ("y", False): (0, 2)}
    assert question.blank == 1
