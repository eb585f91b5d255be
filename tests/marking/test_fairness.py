"""What must hold for every built-in template, whole, part by part and reversed."""

from itertools import combinations

import pytest

from heatexam import catalogue
from heatexam.generator.problem.compose import compose
from heatexam.generator.problem.sampling import lone_sampler
from heatexam.generator.problem.terms import Terms
from heatexam.generator.reversal.form import reversed_form
from heatexam.marking.policy import Policy
from heatexam.output.markup.handout import slip_rows
from tests.marking_support import script_with, total, verdicts_on


@pytest.fixture(scope="module", params=[template.id for template in catalogue.built_in()])
def forms(request):
    """Problems with their worksheets."""
    template = catalogue.find(request.param)
    found = []
    for seed in "01":
        working = lone_sampler(template, {}, seed).standard()
        found.append((compose(template, working), working))
    found += [(compose(template, working, Terms(parts=[part.letter], points=7)), working) for part in working.parts]
    for unknown in list(working.reversals)[:1]:
        form = reversed_form(template, unknown)
        backwards = lone_sampler(form, {}, "0").standard()
        found.append((compose(form, backwards), backwards))
    return found


def most(problem):
    return problem.points + problem.bonus_points


def test_the_right_script_gets_everything_and_the_margin_adds_up(forms):
    for problem, working in forms:
        for policy in (Policy(), Policy(partial_credit=False)):
            assert total(verdicts_on(problem, working, script_with(problem, working), policy)) == pytest.approx(
                most(problem)
            )
        for part in problem.parts:
            assert sum(step.points for step in part.steps) == pytest.approx(part.points)
            assert sum(answer.points for answer in part.answers) == pytest.approx(part.points)
            assert all(step.points <= step.answer.points for step in part.steps if step.answer)


def test_each_slip_costs_what_the_key_says(forms):
    for problem, working in forms:
        for row in slip_rows(problem):
            script = script_with(problem, working, row.text)
            if None in script.values():  # the slip leaves some answer with no value
                continue
            verdicts = verdicts_on(problem, working, script)
            assert 0 < row.loss == pytest.approx(most(problem) - total(verdicts)), row.text
            for answer in problem.answers:
                worth = next((slip.points for slip in answer.slips if slip.text == row.text), answer.points)
                assert verdicts[answer.name].points == pytest.approx(worth), (row.text, answer.name)


def test_two_slips_never_earn_more_than_an_answer_is_worth(forms):
    problem, working = forms[0]
    for pair in combinations([row.text for row in slip_rows(problem)], 2):
        verdicts = verdicts_on(problem, working, script_with(problem, working, *pair))
        assert all(0 <= verdicts[answer.name].points <= answer.points for answer in problem.answers)


def test_one_number_in_every_box_earns_only_where_it_happens_to_be_right(forms):
    problem, working = forms[0]
    numbers = [answer for answer in problem.answers if answer.kind == "number"]
    copied = [given.symbol.quantity.number for given in working.givens.values()]
    for guess in (0, 1, 50, 100, *copied):
        verdicts = verdicts_on(problem, working, {answer.name: guess for answer in numbers})
        if not any(answer.accepts(guess) for answer in numbers):
            coincidences = [slip.points for a in numbers for slip in a.slips if f"{slip.value:.3g}" == f"{guess:.3g}"]
            assert total(verdicts) <= sum(coincidences), guess
