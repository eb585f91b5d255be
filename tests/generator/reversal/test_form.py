"""Reversed forms, from `solve` to an exam."""

import json
import math
import random
from dataclasses import replace

import pytest

import heatexam
from heatexam import catalogue
from heatexam.authoring import Column, Table, template
from heatexam.errors import HeatexamError
from heatexam.generator.checks.audit import audit
from heatexam.generator.exam.practice_set import with_reversed
from heatexam.generator.formula.calculator import recomputes
from heatexam.generator.formula.tree import Sum
from heatexam.generator.problem.compose import compose
from heatexam.generator.problem.sampling import lone_sampler
from heatexam.generator.problem.terms import Terms
from heatexam.generator.reversal import isolate
from heatexam.generator.reversal.form import reversed_form
from tests.pdf import page_texts
from tests.support import run

PIPE = {"D": "100 mm", "thickness": "50 mm", "T_pipe": "200 C", "T_inf": "20 C", "h": "10 W/m2K"}
ROWS = [0.5 * row for row in range(1, 13)]
SQUARES = Table("Squares", [Column("z", "", ROWS), Column("w", "", [row**2 for row in ROWS])])


@template("squares", "Squares", topic="test")
def squares(sheet):
    L = sheet.given("L", "m", 2, 4, step=0.1)
    side = sheet.given("side", "m", 0.9, 1.1, step=0.01)
    sheet.statement("A length is {{ L }}.")
    with sheet.part("a", "Find $w$.", points=2):
        z = sheet.step("z", L / side, "", "The ratio is", slips={"halved the length": L / (2 * side)})
        (w,) = sheet.lookup(SQUARES, z, "w", why="The table gives it.")
        sheet.ask(w)
        gap = sheet.step("gap", (z - 3) ** 2 + 1, "", "It has a least value.")
    sheet.reversible(L, w, "Given {{ w }}, find $L$.")
    sheet.reversible(side, gap, "Given {{ gap }}, find the side.")


def test_a_problem_is_solved_as_it_is_stated():
    solution = heatexam.solve("insulated-pipe", PIPE | {"q": "60 W/m"}, find="k", seed=1)
    k = math.log(2) / (2 * math.pi * (180 / 60 - 1 / (2 * math.pi * 0.1 * 10)))
    assert solution.answers.keys() == {"k"}
    assert solution.answers["k"].value == pytest.approx(k)
    assert solution.givens["q"].value == 60
    assert "k" not in solution.givens


def test_a_value_far_from_the_usual_is_found():
    solution = heatexam.solve("insulated-pipe", PIPE | {"q": "1000 W/m"}, find="k", seed=1)
    assert solution.answers["k"].value == pytest.approx(math.log(2) / (2 * math.pi * (0.18 - 1 / (2 * math.pi))))


def test_trials_find_what_gives_the_stated_value_forwards():
    found = json.loads(run("solve", "plate-annealing", "--find", "h", "--seed", "2", "--json").stdout)
    givens = {name: f"{given['value']} {given['unit']}" for name, given in found["givens"].items() if name != "t"}
    forward = heatexam.solve("plate-annealing", givens | {"h": f"{found['answers']['h']['value']} W/m2K"}, seed=1)
    assert forward.answers["t"].value == pytest.approx(found["givens"]["t"]["value"])


def test_a_pin_on_the_unknown_places_the_answer():
    solution = heatexam.solve("plate-annealing", {"h": "400 W/m2K"}, find="h", seed=1)
    assert solution.answers["h"].value == pytest.approx(400, rel=0.05)


@pytest.mark.parametrize(
    ("pins", "find", "message"),
    [
        ({}, "T_inf", "cannot ask for 'T_inf'. It can ask for: .*k"),
        ({"k": "0.04 W/mK", "q": "60 W/m"}, "k", "only one of them can be pinned"),
        ({"q": "60 kg"}, "k", "q: "),
    ],
)
def test_what_cannot_be_asked_is_refused(pins, find, message):
    with pytest.raises(HeatexamError, match=message):
        heatexam.solve("insulated-pipe", pins, find=find, seed=1)


def test_a_result_that_no_value_gives_is_refused():
    form = reversed_form(catalogue.find("insulated-pipe"), "k")
    with pytest.raises(HeatexamError, match="some value of k must give this q"):
        form.attempt(PIPE | {"q": "5000 W/m"}, random.Random(1))  # more than the film can carry


def test_a_table_is_read_backwards_and_a_slip_carries_over():
    form = reversed_form(squares, "L")
    problem = compose(form, lone_sampler(form, {"side": "1 m", "w": "10"}, "1").standard())
    (answer,) = problem.answers
    assert answer.value == pytest.approx(3 + 0.5 * (10 - 9) / (12.25 - 9))
    assert [slip.value for slip in answer.slips] == [pytest.approx(2 * answer.value)]
    assert len(problem.tables[0].rows) == len(ROWS)
    assert all(recomputes(equation) for step in problem.parts[0].steps for equation in step.equations)


def test_two_solutions_are_refused():
    with pytest.raises(HeatexamError, match="only one value of side"):
        reversed_form(squares, "side").attempt({"L": "3 m", "gap": "1.25"}, random.Random(1))


def test_a_material_is_not_named_when_its_conductivity_is_asked_for():
    solution = heatexam.solve("insulated-pipe", {"material": "nylon"}, find="k", seed=1)
    assert solution.givens["material"].value == "insulation"


def test_own_wording_and_decoys_do_not_give_the_unknown_away():
    form = reversed_form(catalogue.find("fin-array"), "k")
    working = lone_sampler(form, {}, "1").standard()
    terms = Terms(statement="Fins of {{ k }}, or {{ k.amount }}.", prompts={"a": "Find it."}, decoys=True)
    statement = compose(form, working, terms).statement
    assert statement.startswith("Fins of $k$, or $k$.")
    assert r"\eta_f = " in statement  # which the prompt no longer states
    assert "density" not in statement


def test_check_finds_a_wrong_rearrangement(monkeypatch):
    undo = isolate._undo

    def wrong_sign(known, side, place):
        return known + side.operands[place - 1] if isinstance(side, Sum) else undo(known, side, place)

    monkeypatch.setattr(isolate, "_undo", wrong_sign)
    faults = audit(catalogue.find("insulated-pipe"), 1).faults
    assert any(fault.find == "k" and "does not give q back" in fault.cause for fault in faults)


def test_check_runs_the_second_method_forwards():
    pipe = catalogue.find("insulated-pipe")
    doubting = replace(pipe, second_method=lambda given: {"q": 1.03 * pipe.second_method(given)["q"]})
    faults = audit(doubting, 1).faults
    assert any(fault.find == "k" and "by the second method" in fault.cause for fault in faults)


def test_an_exam_is_built_reprinted_and_exported(tmp_path):
    exam = tmp_path / "exam.toml"
    entry = '[[problem]]\ntemplate = "insulated-pipe"\n'
    exam.write_text(f'title = "T"\nseed = "s"\n{entry}find = "k"\n{entry}find = "h"\nanswers = "choices"\n')
    heatexam.build(exam, tmp_path / "out", versions=2, jobs=1)
    paper = tmp_path / "out" / "exams" / "B.pdf"
    printed = page_texts(paper)
    assert "measured" in "".join(printed)
    paper.unlink()
    heatexam.build(exam, tmp_path / "out", versions=2, jobs=1)
    assert page_texts(paper) == printed
    assert run("export", exam, "--to", "moodle", "-o", tmp_path / "bank.xml").returncode == 0
    assert "is measured as" in (tmp_path / "bank.xml").read_text(encoding="utf-8")


def test_a_quarter_of_a_practice_set_is_reversed():
    chosen = [catalogue.find("insulated-pipe"), catalogue.find("plate-annealing")] * 6
    mixed = with_reversed(chosen, "s")
    assert [form.id for form in mixed] == [form.id for form in chosen]
    assert len(set(mixed) - set(chosen)) == sum(form not in chosen for form in mixed) == 3


def test_printed_givens_rebuild_it_without_a_random_draw():
    class NoChance(random.Random):
        def random(self):
            raise AssertionError("it drew")

    form = reversed_form(catalogue.find("plate-annealing"), "h")
    drawn = lone_sampler(form, {}, "1").standard()
    printed = {given.name: given.printed for given in compose(form, drawn).givens}
    assert form.attempt(printed, NoChance()).answers == drawn.answers
