"""Marks for slips, guesses, ticks and checks, in cases small enough to work by hand."""

import csv

import pytest

import heatexam
from heatexam.errors import HeatexamError
from heatexam.generator.exam.blueprint import Recipient
from heatexam.marking.policy import Policy
from heatexam.marking.read_cell import Response, read_response
from heatexam.output.markup.handout import answer_note, slip_rows
from heatexam.paper import Answer
from tests.marking_support import script_with, total, verdicts_on
from tests.pdf import page_texts, squeezed
from tests.support import opened

# Each line is worth its weight in points.
SLAB = """
from heatexam.authoring import Sheet, template


@template("slab", "A slab", topic="conduction", level=1)
def worksheet(sheet: Sheet) -> None:
    b = sheet.given("b", "mm", 74, 74, step=1)
    h = sheet.given("h", "W/(m^2*K)", 37, 37, step=1)
    k = sheet.given("k", "W/(m*K)", 2, 2, step=1)
    area = sheet.given("area", "m^2", 2.52, 2.52, step=0.01)
    dT = sheet.given("dT", "K", 53, 53, step=1, difference=True)
    sheet.statement("A slab has {{ b }}, {{ h }}, {{ k }}, {{ area }} and {{ dT }}.")
    with sheet.part("a", "Find Bi. Is it lumped?", points=4):
        L = sheet.step("L", b / 2, "m", "Half.", slips={"took the centre to be at the far face": b})
        Bi = sheet.answer("Bi", h * L / k, "", "By definition")
        sheet.decide("lumped", {"yes": Bi < 0.1, "no": True}, "Compare.", label="Lumped?")
        sheet.weigh(1)
    with sheet.part("b", "Find the heat rate, and show that your method is valid.", points=6):
        A = sheet.step("A", area, "m^2", "One face.", slips={"tripled the area": 3 * area})
        sheet.weigh(0)
        G = sheet.step("G", k * A / L, "W/K", "The conductance", slips={"lost a quarter": 0.75 * k * A / L})
        sheet.weigh(3)
        sheet.check(Bi < 10, "It is thin enough.")
        sheet.weigh(1)
        sheet.answer("q", G * dT, "W", "The rate", slips={"used convection alone": h * A * dT})
"""
BI = 37 * 0.037 / 2
Q = 2 * 2.52 / 0.037 * 53
FAR_FACE = "took the centre to be at the far face"


def problem_of(entry, **keys):
    exam = opened(entry, **keys)
    ((name, variants),) = exam.sampler.versions(1)
    paper, (working,) = exam.blueprint.paper(Recipient(name), variants)
    return paper.problems[0], working


@pytest.fixture(scope="module")
def folder(tmp_path_factory):
    folder = tmp_path_factory.mktemp("slab")
    (folder / "slab.py").write_text(SLAB, encoding="utf-8")
    return folder


@pytest.fixture(scope="module", params=["uk", "us"])
def slab(folder, request):
    return problem_of("slab.py", folder=folder, spelling=request.param)


@pytest.mark.parametrize(
    ("script", "expected"),
    [
        ({"Bi": 2 * BI, "lumped": "no", "q": Q / 2}, "slip 2, right 1, follow-through 5"),
        ({"q": Q / 2}, "slip 4"),  # the earlier answer is blank
        ({"Bi": BI, "q": Q / 2}, "right 3, slip 4"),
        ({"q": 0.75 * Q}, "slip 2"),
        ({"q": 3 * Q}, "slip 4.5"),  # its step has no points
        ({"q": 37 * 2.52 * 53}, "slip 0"),  # it skips the conductance too
        ({"Bi": 2 * BI, "q": 0.75 * Q / 2}, "slip 2, slip 2"),
        ({"q": 0.75 * Q / 2}, "slip 1"),
        ({"Bi": BI, "q": 0.75 * Q / 2}, "right 3, wrong 0"),  # Bi speaks against one of the two
        ({"Bi": Response(2 * BI, awarded=2.5), "q": Q / 2}, "awarded 2.5, follow-through 5"),
        ({"Bi": Response(awarded=2), "q": Q / 2}, "awarded 2, slip 5"),
        ({"lumped": "no"}, "wrong 0"),
        ({"Bi": 1, "lumped": "no"}, "wrong 0, wrong 0"),
        ({"Bi": 37, "lumped": "no"}, "wrong 0, wrong 0"),
        ({"Bi": 0.412, "lumped": "no"}, "wrong 0, right 1"),
        ({"Bi": 0.0412, "lumped": "yes"}, "wrong 0, follow-through 1"),
        ({"Bi": 0.0412, "lumped": "no"}, "wrong 0, wrong 0"),
        ({"Bi": 0.01, "lumped": "yes"}, "wrong 0, wrong 0"),
        ({"q": 5000}, "wrong 0"),  # a round guess, within 2 % of convection alone
    ],
)
def test_marks(slab, script, expected):
    verdicts = verdicts_on(*slab, script)
    assert ", ".join(f"{verdicts[name].reason} {verdicts[name].points:g}" for name in script) == expected


def test_a_verdict_names_its_slips_and_their_steps(slab):
    verdict = verdicts_on(*slab, {"q": 0.75 * Q / 2})["q"]
    assert sorted(slip.step for slip in verdict.slips) == ["the step for $G$", "the step for $L$"]


def test_all_or_nothing_gives_a_slip_nothing_and_a_lone_tick_its_points(slab):
    verdicts = verdicts_on(*slab, {"lumped": "no", "q": Q / 2}, Policy(partial_credit=False))
    assert (verdicts["lumped"].points, verdicts["q"].points, verdicts["q"].reason) == (1, 0, "slip")


def test_a_step_from_a_part_that_is_not_asked_costs_its_points_in_this_one(folder):
    problem, working = problem_of({"template": "slab.py", "parts": ["b"], "points": 9}, folder=folder)
    assert [(answer.name, answer.points) for answer in problem.answers] == [("q", 6), ("valid", 3)]
    assert verdicts_on(problem, working, {"q": Q / 2})["q"].points == 5


def test_an_option_that_names_a_slip_earns_nothing(folder):
    problem, working = problem_of({"template": "slab.py", "answers": "choices"}, folder=folder)
    named = [(answer, option) for answer in problem.answers for option in answer.lettered if option.slip]
    assert named
    for answer, option in named:
        verdict = verdicts_on(problem, working, {answer.name: option.letter})[answer.name]
        assert (verdict.points, [slip.text for slip in verdict.slips]) == (0, [option.slip])


def test_a_typed_question_loses_the_points_of_its_own_step():
    steps = [
        {"formula": "A = pi*D^2/4", "unit": "m^2", "points": 1.5, "slips": {"used D for r": "pi*D^2"}},
        {"formula": "q = flux*A", "unit": "W", "points": 2.5},
    ]
    givens = {"D": "0.3 m", "flux": "700 W/m^2"}
    problem, working = problem_of({"question": "{{ D }}, {{ flux }}. Find $q$.", "givens": givens, "step": steps})
    assert verdicts_on(problem, working, {"q": 197.9})["q"].points == 2.5


def test_a_reversed_problem_loses_the_step_that_the_slip_spoils():
    problem, working = problem_of({"template": "plate-annealing", "find": "h"})
    slip = "used the full thickness for $L$ in Bi and Fo"
    (step,) = (step for step in problem.parts[0].steps if "half-thickness" in step.why)
    verdicts = verdicts_on(problem, working, script_with(problem, working, slip))
    assert problem.points - total(verdicts) == step.points > 0
    assert "valid" in verdicts


def test_borrowed_steps_go_to_the_answer_that_needs_them():
    problem, _ = problem_of({"template": "tube-heating", "parts": ["c"], "points": 9})
    points = {answer.name: answer.points for answer in problem.answers}
    assert points["q"] <= 2 and points["L"] >= 4.5


def test_unknowns_found_together_are_worth_the_same_in_the_summary_and_the_margin():
    problem, _ = problem_of("bar-grid")
    found = [step for step in problem.parts[1].steps if step.answer]
    assert len({points for step in found for points in (step.points, step.answer.points)}) == 1
    (last,) = (step for step in problem.parts[2].steps if step.answer)
    assert answer_note(last).endswith("; 5 pt with its steps")


def test_guesses_that_agree_with_each_other_earn_nothing():
    problem, working = problem_of({"template": "block-heating", "givens": {"T_i": "20 C"}})
    for first, second in ((50, 50), (47.3, 47.3), (25, 30)):
        script = {"T1": first, "T2": second, "T_pulse": 20 + second - first}
        verdicts = verdicts_on(problem, working, script)
        assert verdicts["T_pulse"].points == 0
    worked = verdicts_on(problem, working, {"T1": 31.7, "T2": 44.2, "T_pulse": 32.5})
    assert worked["T_pulse"].reason == "follow-through"


def test_points_from_a_sheet_with_another_share_are_scaled():
    answer = Answer("why", "derivation", "", points=3, shown="")
    for typed, awarded in (("4", 3), ("2/4", 1.5), ("1 pt", 0.75), ("-", None)):
        assert read_response(typed, answer, unit="points out of 4", marks=".").awarded == awarded
    with pytest.raises(HeatexamError, match="from 0 to 4"):
        read_response("5", answer, unit="points out of 4", marks=".")


def test_the_key_and_mark_agree_with_or_without_the_column_for_the_check(folder):
    (folder / "exam.toml").write_text('title = "T"\nseed = 1\nversions = 1\n[[problem]]\ntemplate = "slab.py"\n')
    out = folder / "out"
    heatexam.build(folder / "exam.toml", out, jobs=1)
    assert "lostaquarter3pt" in squeezed(page_texts(out / "keys/A.pdf"))
    assert "1b valid [points out of 1]" in (out / "responses.csv").read_text(encoding="utf-8-sig")
    assert {row.text: row.loss for row in slip_rows(problem_of("slab.py", folder=folder)[0])}[FAR_FACE] == 1

    def marked(cells, **options):
        row = {"student_id": "s", "version": "A", "1a Bi": "", "1a lumped": "", **cells}
        with (folder / "filled.csv").open("w", newline="") as file:
            csv.writer(file).writerows([row, row.values()])
        return heatexam.mark(out, folder / "filled.csv", jobs=1, **options).totals["s"]

    assert marked({"1b q": Q, "1b valid": "-"}) == 5
    assert marked({"1b q": Q, "1b valid": 1}) == marked({"1b q": Q}) == 6
    assert marked({"1b q": 0.75 * Q}) == 3
    assert marked({"1b q": 0.75 * Q}, all_or_nothing=True) == marked({"1b q": 123}) == 0
    assert marked({"1b q": "5.5 pt"}) == 5.5
