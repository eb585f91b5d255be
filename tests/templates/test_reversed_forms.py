"""What every reversed form of a built-in template must do. `test_catalogue.py` has each audited."""

import re

import pytest

import heatexam
from heatexam import catalogue
from heatexam.generator.problem.compose import compose
from heatexam.generator.problem.sampling import Sampler, rebuild
from heatexam.generator.reversal.form import offered, reversed_form
from heatexam.output.markup.plain_text import plain
from heatexam.output.typeset.displays import display
from tests.templates.test_catalogue import A4_TEXT_WIDTH, IDS


def test_the_catalogue_has_at_least_forty():
    assert sum(len(info.find) for info in heatexam.list_templates()) >= 40


def test_a_result_that_few_draws_state_can_be_pinned():
    lagging = {"layers": "2", "shape": "cylinder", "q_per_m": "100 W/m", "T_inf_in": "200 degC", "T_inf_out": "20 degC"}
    solution = heatexam.solve("layered-shell", lagging, find="thickness_B", seed=1)
    assert solution.givens["q_per_m"].value == pytest.approx(100)
    assert "thickness_B" in solution.answers


@pytest.mark.parametrize("template", IDS)
def test_a_form_hides_its_unknown_and_rebuilds(template):
    for name in offered(catalogue.find(template)):
        form = reversed_form(catalogue.find(template), name)
        sampler = Sampler(form, {}, ("reversed",))
        for version in "AB":
            working = sampler.draw(version, apart=True)
            problem = compose(form, working)
            printed = {given.name: given.printed for given in problem.givens}
            assert name not in printed
            assert rebuild(form, printed).answers == working.answers, name
            assert working.accepts(name, working.hand_answers[name]), name

            (part,) = problem.parts
            labels = [label.text for label in problem.figure.labels]
            page = " ".join([problem.statement, part.prompt, problem.figure.description, *labels])
            unknown = working.numeric[name]
            assert f"${unknown.tex} = {unknown.quantity.tex(2)[0]}" not in page, name
            assert not re.search(rf"\b{re.escape(f'{unknown.quantity.number:.6g}')}\d", plain(page)), name
            (stated,) = form.stated & printed.keys()
            assert working.givens[stated].symbol.quantity.tex() in part.prompt, name
            for step in part.steps:
                assert all(x + box.width <= A4_TEXT_WIDTH for x, _, box in display(step.equations, A4_TEXT_WIDTH).boxes)
        assert not sampler.warnings
