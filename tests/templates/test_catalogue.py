"""What every built-in template must do."""

import ast
import itertools
import re
import tomllib
from pathlib import Path

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from heatexam import catalogue
from heatexam.generator.checks.audit import audit
from heatexam.generator.formula.calculator import recomputes
from heatexam.generator.problem.compose import compose
from heatexam.generator.problem.sampling import Sampler, rebuild, survey
from heatexam.generator.problem.terms import Terms
from heatexam.notation.proofreading import eaten_command
from heatexam.output.typeset.boxes import POINTS_PER_MM
from heatexam.output.typeset.displays import SIZE, display
from heatexam.output.typeset.figures import set_label
from tests.support import DATA, ROOT, solved

FILES = (ROOT / "heatexam" / "templates").glob("[a-z]*/[a-z]*.py")
IDS = sorted(path.stem.replace("_", "-") for path in FILES if path.parent.name != "concepts")
CASES = tomllib.loads((DATA / "reference-cases.toml").read_text())["case"]
A4_TEXT_WIDTH = 168 * POINTS_PER_MM
every_template = pytest.mark.parametrize("template", IDS)


def test_no_command_is_in_a_string_that_is_not_raw():
    eaten = {path.name: eaten_command(str(path)) for path in (ROOT / "heatexam" / "templates").rglob("*.py")}
    assert {name: found for name, found in eaten.items() if found} == {}


@pytest.mark.parametrize("case", CASES, ids=lambda case: case["template"])
def test_reference_case(case):
    problem = solved(case["template"], **case["givens"])
    for name, expected in case["answers"].items():
        if not isinstance(expected, str):
            expected = pytest.approx(expected, abs=0.005 * (case["span"] if name[0] == "T" else abs(expected)))
        assert problem.working.answers[name] == expected, name
    assert all(recomputes(e) for part in problem.problem.parts for step in part.steps for e in step.equations)


@every_template
def test_check_finds_no_fault(template):
    result = audit(catalogue.find(template), 20)
    assert result.template == template
    assert result.faults == []
    assert result.unconfirmed == set()
    assert result.valid_draws >= 1e6
    assert result.rejected < 0.9


@every_template
@given(seed=st.integers(0, 10**9))
def test_a_draw_is_followable_and_markable(template, seed):
    drawn = solved(template, seed)
    problem = drawn.problem
    assert rebuild(drawn.template, drawn.pins).answers == drawn.working.answers
    for part in problem.parts:
        assert sum(step.points for step in part.steps) == pytest.approx(part.points)
        assert sum(answer.points for answer in part.answers) == pytest.approx(part.points)
        assert [e.tex for step in part.steps for e in step.equations if not recomputes(e)] == []
    for answer in (answer for answer in problem.answers if answer.kind == "number"):
        assert answer.low < answer.value < answer.high
        assert drawn.working.accepts(answer.name, drawn.working.hand_answers[answer.name])
        assert not any(answer.low <= slip.value <= answer.high for slip in answer.slips)
    assert len({slip.text for answer in problem.answers for slip in answer.slips}) >= 2


@every_template
def test_it_has_several_settings_a_figure_and_assumptions(template):
    assert len({working.picks["setting"].option for working in survey(catalogue.find(template))}) >= 2
    problem = solved(template).problem
    assert problem.figure.labels
    assert problem.figure.description != problem.title
    assert problem.assumptions


@every_template
def test_the_first_eight_versions_differ_in_their_main_answer(template):
    sampler = Sampler(catalogue.find(template), {}, ("apart",))
    versions = [sampler.draw(name, apart=True) for name in "ABCDEFGH"]
    main = versions[0].main_answer(versions[0].parts)
    assert not sampler.warnings
    assert not any(a.accepts(main, b.answers[main]) for a, b in itertools.permutations(versions, 2))


@every_template
def test_each_part_can_be_asked_alone(template):
    drawn = solved(template)
    for plan in drawn.working.parts:
        (part,) = compose(drawn.template, drawn.working, Terms(parts=[plan.letter])).parts
        assert [answer.name for answer in part.with_check_merged().answers] == [asked.name for asked in plan.asked]
        assert not re.search(r"\bpart \(?[a-e]\b|\([a-e]\)", re.sub(r"\$.*?\$", "", part.prompt))


@every_template
def test_equations_fit_the_page_at_a_readable_size(template):
    for seed in range(8):
        for step in (step for part in solved(template, seed).problem.parts for step in part.steps):
            for x, _, box in display(step.equations, A4_TEXT_WIDTH).boxes:
                assert x + box.width <= A4_TEXT_WIDTH
                assert max(run.size for run in box.runs) >= 0.85 * SIZE, step.why


@every_template
def test_no_label_touches_another_or_a_line(template):
    for seed in range(25):
        problem = solved(template, seed).problem
        for figure in (problem.figure, *(step.plot for part in problem.parts for step in part.steps if step.plot)):
            areas = [(label.text, _area(*line)) for label in figure.labels for line in set_label(label)]
            for (first, a), (second, b) in itertools.combinations(areas, 2):
                assert not (a[0] < b[2] and b[0] < a[2] and a[1] < b[3] and b[1] < a[3]), (seed, first, second)
            ink = np.concatenate(list(_ink(figure)))
            for text, (left, bottom, right, top) in areas:
                inside = (left < ink.real) & (ink.real < right) & (bottom < ink.imag) & (ink.imag < top)
                assert not inside.any(), (seed, text)


def test_templates_use_no_private_attribute_of_the_engine():
    for path in (ROOT / "heatexam" / "templates").glob("*/*.py"):
        for node in ast.walk(ast.parse(Path(path).read_text(encoding="utf-8"))):
            if isinstance(node, ast.Attribute) and ast.unparse(node.value) != "self":
                assert not node.attr.startswith("_") or node.attr == "_replace", path.name  # a named tuple has that


def _area(x, y, box):
    return [edge / POINTS_PER_MM for edge in (x, y - box.depth, x + box.width, y + box.height)]


def _ink(figure):
    """Points along every drawn line, at most half a millimetre apart."""
    for shape in (shape for shape in figure.shapes if shape.width or shape.fill == 0):
        for stroke in shape.strokes:
            pieces = [*stroke, stroke[0]] if shape.closed else stroke
            for before, piece in itertools.pairwise(pieces):
                points = [complex(*point) for point in (before[-1], *piece)]
                along = np.linspace(0, 1, int(2 * sum(abs(b - a) for a, b in itertools.pairwise(points))) + 2)
                while len(points) > 1:
                    points = [a + (b - a) * along for a, b in itertools.pairwise(points)]
                yield points[0]
