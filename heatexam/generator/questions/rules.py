"""What a typed question must have, and must not, before any number is drawn."""

import re
from collections import Counter
from collections.abc import Iterator, Sequence
from contextlib import contextmanager

from heatexam.errors import HeatexamError, Refused, TemplateError, excerpt, suggest
from heatexam.generator.exam.settings import Entry
from heatexam.generator.problem.fields import FIELD
from heatexam.generator.questions.parsing import parse, parse_step
from heatexam.limits import MAX_OPTIONS

_FOR_TEMPLATES = ("parts", "find", "statement", "prompts")


@contextmanager
def at(where: str) -> Iterator[None]:
    """Says which key or step of the question a mistake is in."""
    try:
        yield
    except HeatexamError as error:
        kind = type(error) if isinstance(error, TemplateError | Refused) else TemplateError
        raise kind(f"{where}: {error}") from None


def rights_of(question: Entry) -> list[str]:
    if isinstance(question.right, str):
        return [question.right]
    return question.right if isinstance(question.right, list) else []


def named_in(texts: Sequence[str | None]) -> set[str]:
    """The names that stand in double braces."""
    fields = [field for text in texts for field in FIELD.findall(text or "")]
    return {name for field in fields for name in re.findall(r"^\s*(\w+)", field)}


def require_sound(question: Entry) -> None:
    for key in _FOR_TEMPLATES:
        if getattr(question, key):
            raise TemplateError(f"'{key}' is for a template, and a question has its own words. Remove it.")
    if isinstance(question.points, dict):
        raise TemplateError("points must be one number here. A step may have points of its own.")
    if question.figure_description and not question.figure:
        raise TemplateError("it has 'figure_description' but no 'figure'. Name the picture's file.")
    if FIELD.search(question.figure_description or ""):
        raise TemplateError("figure_description is the same on every paper, like the picture. Remove its {{ }}.")
    _require_one_kind(question)
    if rights_of(question):
        _require_distinct_options(question)
    _require_known_names(question)


def _require_one_kind(question: Entry) -> None:
    has_options = question.right is not None or bool(question.wrong)
    if question.step and has_options:
        raise TemplateError(
            "'right' and 'wrong' are for a choice, and [[problem.step]] for a calculation. Keep one kind; "
            'answers = "choices" gives a calculation options.'
        )
    if not (question.step or has_options or question.solution):
        raise TemplateError("it has no answer. Add 'right' and 'wrong', a 'solution', or a [[problem.step]].")
    if question.wrong and question.right is None:
        raise TemplateError("it has 'wrong' but no 'right'. Add the right option.")
    if isinstance(question.right, bool) and question.wrong:
        raise TemplateError("true or false needs no 'wrong'. Remove it, or put the right option in quotes.")
    if rights_of(question) and not question.wrong:
        raise TemplateError(
            "it has 'right' but no 'wrong'. List the wrong options; for a statement, write right = true or "
            "right = false without quotes; for an answer in words, use 'solution' alone."
        )
    if question.tolerance and not question.step:
        raise TemplateError("'tolerance' is for a calculation, and this has no [[problem.step]]. Remove it.")


def _require_distinct_options(question: Entry) -> None:
    rights = [" ".join(text.split()) for text in rights_of(question)]
    wrongs = [" ".join(text.split()) for text in question.wrong]
    for text, count in Counter(rights + wrongs).items():
        if count > 1:
            where = "in both 'right' and 'wrong'" if text in rights and text in wrongs else "listed twice"
            raise TemplateError(f"the option '{excerpt(text)}' is {where}. Keep one.")
    if len(rights + wrongs) > MAX_OPTIONS:
        raise TemplateError(f"its options are past the limit of {MAX_OPTIONS}. List fewer.")


def _require_known_names(question: Entry) -> None:
    names = list(question.givens)
    for number, step in enumerate(question.step, 1):
        with at(f"step {number}"):
            name, _ = parse_step(step.formula)
            if name in names:
                raise TemplateError(f"{name} is already a given or an earlier step. Give this one another name.")
            names.append(name)
    for name in (*question.differences, *question.temperatures):
        if name not in names:
            raise TemplateError(f"'{name}' is said to be in degrees, but is no given or step. {suggest(name, names)}")
        if name in question.differences and name in question.temperatures:
            raise TemplateError(f"{name} is in both 'differences' and 'temperatures'. Keep one.")


def require_all_used(question: Entry) -> None:
    """It comes after the formulas are worked, since a misspelt name there is the better thing to report."""
    reasons = question.wrong.values() if isinstance(question.wrong, dict) else ()
    texts = [question.question, question.solution, *rights_of(question), *question.wrong, *reasons]
    used = named_in([*texts, *(step.why for step in question.step)])
    for step in question.step:
        name, formula = parse_step(step.formula)
        used.update(formula.names(), *(parse(slip_formula(slip, name)).names() for slip in step.slips.values()))
    for name in question.givens:
        if name not in used and name in Entry.model_fields:
            raise TemplateError(f"'{name}' has become a given. Move its line above [problem.givens].")
        if name not in used:
            raise TemplateError(
                f"the given {name} is in no formula and no text. Remove it, or use it; "
                f"to print it as a distraction, write {{{{ {name} }}}} in the question."
            )


def slip_formula(slip: str, name: str) -> str:
    """A slip may repeat its step's left side."""
    return re.sub(rf"^\s*{re.escape(name)}\s*=", "", slip)
