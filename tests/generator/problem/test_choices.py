"""Options are distinct and fair, and nothing but the physics points to the right one."""

from collections import Counter
from dataclasses import replace
from itertools import combinations

import pytest

from heatexam import catalogue
from heatexam.generator.problem.compose import compose
from heatexam.generator.problem.terms import Terms
from tests import guessing
from tests.guessing import number_in
from tests.support import opened, papers_of, solved


def as_choices(drawn, turns):
    """Each numeric answer, with the choice that it becomes on each of so many papers."""
    terms = Terms(as_choices=True, shuffle_key="key")
    papers = [compose(drawn.template, drawn.working, replace(terms, turn=turn)).answers for turn in range(turns)]
    return [
        (answer, choices) for answer, *choices in zip(drawn.problem.answers, *papers, strict=True) if answer.accepted
    ]


@pytest.mark.parametrize("template", [found.id for found in catalogue.built_in()])
def test_one_option_is_in_the_accepted_range_and_the_others_are_clear_of_it_and_of_each_other(template):
    for answer, choices in as_choices(solved(template), 4):
        half = (answer.high - answer.low) / 2
        for choice in choices:
            numbers = {option.letter: number_in(option) for option in choice.lettered}
            assert list(numbers) == list("ABCD") and all(a != b for a, b in combinations(numbers.values(), 2))
            assert answer.low <= numbers.pop(choice.value) <= answer.high
            assert all(abs(number - answer.value) > 1.5 * half for number in numbers.values())
        assert sorted(choice.value for choice in choices) == list("ABCD")


def test_the_right_number_takes_every_rank_equally_and_named_slips_come_first():
    ((answer, choices),) = (pair for pair in as_choices(solved("plate-annealing"), 16) if pair[0].name == "t")
    ranks = Counter(sum(number_in(option) < answer.low for option in choice.lettered) for choice in choices)
    assert ranks == dict.fromkeys(range(4), 4)
    slips = {slip.text: slip.value for slip in answer.slips}
    assert sum(any(option.slip for option in choice.lettered) for choice in choices) >= 12
    for choice in choices:
        named = [option for option in choice.lettered if option.slip]
        assert [number_in(option) for option in named] == pytest.approx([slips[o.slip] for o in named], rel=0.006)


def test_a_concept_question_varies_its_answer_and_its_letters_between_versions():
    exam = opened({"concepts": ["laminar-plate-scaling"], "points": 3})
    problems = [paper.problems[0] for paper in papers_of(exam, 4)]
    assert Counter(problem.results[0].value for problem in problems) == {"root": 2, "inverse root": 2}
    assert sorted(problem.answers[0].value for problem in problems) == list("ABCD")
    assert (problems[0].points, exam.warnings) == (3, [])


def test_no_way_of_guessing_does_much_better_or_worse_than_chance():
    scores = guessing.scores(list(guessing.choices(4)))
    assert scores == pytest.approx(dict.fromkeys(guessing.STRATEGIES, 0.25), abs=0.06)


def test_made_up_numbers_are_possible_where_a_typed_question_declares_no_bounds():
    givens = {"T_1": "100 C", "T_2": "20 C", "a": "0.8"}
    steps = [{"formula": "T = T_2 + a*(T_1 - T_2)", "unit": "degC", "ask": True}, {"formula": "eta = a^2"}]
    exam = opened({"question": "Find both.", "givens": givens, "step": steps, "answers": "choices"})
    for paper in papers_of(exam, 8):
        temperature, efficiency = paper.problems[0].answers
        assert all(20 < number_in(option) < 100 for option in temperature.lettered)
        assert all(0 < number_in(option) < 1 for option in efficiency.lettered)
