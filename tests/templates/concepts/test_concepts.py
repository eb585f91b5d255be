"""What every concept question must do."""

import itertools
import math
import re
from collections import Counter
from dataclasses import replace
from functools import cache
from typing import get_args

import numpy as np
import pytest

from heatexam import catalogue
from heatexam.generator.checks.audit import audit
from heatexam.generator.problem.compose import compose
from heatexam.generator.problem.sampling import rebuild, survey
from heatexam.generator.worksheet.template import givens_of
from heatexam.output.markup.plain_text import plain
from heatexam.output.typeset.figures import set_label
from heatexam.templates.concepts._concept import Kind
from tests.templates.test_catalogue import _area, _ink

QUESTIONS = catalogue.concepts()
every_question = pytest.mark.parametrize("question", QUESTIONS, ids=lambda question: question.id)


@cache
def forms(question):
    """Different draws, which between them take every choice, each with its problem."""
    distinct = {working.fingerprint: working for working in survey(question)}
    return [(working, compose(question, working)) for working in list(distinct.values())[:24]]


def choices(question):
    return [answer for _, problem in forms(question) for answer in problem.answers if answer.lettered]


def varies(question):
    return len({tuple(working.answers.values()) for working, _ in forms(question)}) > 1


def figures(problem):
    in_key = [step.plot for part in problem.parts for step in part.steps]
    in_options = [option.figure for answer in problem.answers for option in answer.lettered]
    return [figure for figure in (problem.figure, *in_key, *in_options) if figure]


def test_the_set_has_every_kind_and_most_answers_vary():
    assert {question.kind for question in QUESTIONS} == set(get_args(Kind))
    assert sum(map(varies, QUESTIONS)) >= 0.6 * len(QUESTIONS)


def test_ids_are_unique_and_no_problem_or_topic_has_one():
    names = [template.id for template in (*QUESTIONS, *catalogue.built_in())]
    names += {question.topic for question in QUESTIONS}
    assert [name for name, count in Counter(names).items() if count > 1] == []


@every_question
def test_check_finds_no_fault(question):
    assert audit(question, 2).faults == []


@every_question
def test_a_model_gives_the_right_option_of_every_form(question):
    assert question.second_method or not varies(question)
    for working, _ in forms(question) if question.second_method else ():
        assert question.second_method(givens_of(working)) == working.answers, working.picks


def test_check_reports_a_key_that_its_model_contradicts():
    question = catalogue.find("long-fin-scaling")
    result = audit(replace(question, second_method=lambda given: {"factor": "4"}), 3)
    assert len(result.faults) == 3
    assert not result.confirmed_choices


@every_question
def test_it_is_rebuilt_from_its_givens_and_needs_no_formula_sheet(question):
    for working, problem in forms(question):
        assert rebuild(question, {given.name: given.printed for given in problem.givens}).answers == working.answers
        assert not working.consulted


@every_question
def test_the_key_says_why_each_wrong_option_is_wrong(question):
    assert choices(question) or question.kind == "sketch"
    for answer in choices(question):
        assert 3 <= len(answer.lettered) <= 5
        assert all(option.is_right or option.why for option in answer.lettered)
        for option in answer.lettered:
            assert not re.search(r"\b(of the above|option [A-E]\b)", option.text + option.why)


@every_question
def test_figures_are_described_and_their_labels_are_clear(question):
    for _, problem in forms(question):
        assert figures(problem) or question.kind not in ("read a profile", "pick a curve", "sketch")
        for answer in problem.answers:
            descriptions = [option.figure.description for option in answer.lettered if option.figure]
            assert len(set(descriptions)) in (0, len(answer.lettered))
        for figure in figures(problem):
            assert figure.description not in ("", question.title)
            areas = [(label.text, _area(*line)) for label in figure.labels for line in set_label(label)]
            for (first, a), (second, b) in itertools.combinations(areas, 2):
                assert not (a[0] < b[2] and b[0] < a[2] and a[1] < b[3] and b[1] < a[3]), (first, second)
            ink = np.concatenate(list(_ink(figure)))
            for text, (left, bottom, right, top) in areas:
                assert not ((left < ink.real) & (ink.real < right) & (bottom < ink.imag) & (ink.imag < top)).any(), text


@pytest.mark.parametrize("question", [q for q in QUESTIONS if q.kind == "sketch"], ids=lambda question: question.id)
def test_a_sketch_has_labelled_axes_and_a_key_that_draws_it_and_shares_its_points(question):
    for _, problem in forms(question):
        steps = [step for part in problem.parts for step in part.steps]
        (drawn,) = [step.plot for step in steps if step.plot]
        assert len(problem.figure.labels) >= 2
        assert len(drawn.shapes) > len(problem.figure.shapes)
        assert sum(step.points > 0 for step in steps) >= 3
        assert sum(step.points for step in steps) == pytest.approx(problem.points)


@pytest.mark.parametrize("extreme", [max, min])
def test_picking_by_length_does_no_better_than_chance(extreme):
    """Each question counts once. The margin is one standard deviation of a guesser's score."""
    score = chance = variance = 0
    for question in QUESTIONS:
        wins = []
        for answer in choices(question):
            lengths = [len(plain(option.text or option.figure.description)) for option in answer.lettered]
            picked = [option for option, n in zip(answer.lettered, lengths, strict=True) if n == extreme(lengths)]
            wins.append((np.mean([o.is_right for o in picked]), np.mean([o.is_right for o in answer.lettered])))
        if wins:
            won, expected = np.mean(wins, axis=0)
            score += won
            chance += expected
            variance += expected * (1 - expected)
    assert score <= chance + math.sqrt(variance)
