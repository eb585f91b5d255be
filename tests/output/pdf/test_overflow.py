from dataclasses import replace

import pytest

from heatexam.commands.solve import Solver
from heatexam.notation.prose import from_prose
from heatexam.output.pdf.exam_and_key import exam_pdf, key_pdf
from heatexam.output.pdf.grader_sheet import grader_pdf
from heatexam.output.pdf.weasy import complaints, page_faults
from heatexam.paper import Answer, Equation, Heading, Paper

SENTENCE = "The body {is} 5% & nearly uniform, since $Bi < 0.1$, so one temperature serves for all of it. " * 2


@pytest.fixture(scope="module")
def problem():
    return Solver("plate-annealing", {}, "1").problem()


def faults(problem):
    paper = Paper(Heading("Quiz"), "A", (problem,))
    with complaints() as messages:
        exam_pdf(paper)
        key_pdf(paper)
        grader_pdf([paper])
    return page_faults(messages)


def test_long_options_words_and_labels_wrap(problem):
    options = tuple(f"{SENTENCE}{i}" for i in range(4))
    answer = Answer("c", "choice", "Which?", 1, options[1], options[1], options=options)
    part = problem.parts[0]
    step = replace(part.steps[0], equations=(Equation((from_prose(options[1]),)),), answer=answer)
    figure = replace(problem.figure, labels=(replace(problem.figure.labels[0], text=SENTENCE),))
    assert not faults(replace(problem, statement="x" * 200, figure=figure, parts=(replace(part, steps=(step,)),)))


def test_an_equation_too_small_to_read_is_reported_every_time(problem):
    wide = replace(problem, statement=r"$$\frac{" + "a+" * 90 + "a}{2}$$")
    for _ in range(2):
        assert any("too small to read" in fault for fault in faults(wide))


def test_text_outside_the_page_is_reported(problem):
    part = problem.parts[0]
    answer = replace(part.answers[0], label="a long label " * 20)
    step = replace(part.steps[0], answer=answer)
    found = faults(replace(problem, parts=(replace(part, steps=(step,)),)))
    assert any("reaches outside" in fault for fault in found)
