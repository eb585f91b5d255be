"""A typed question as a template, and its trial before first use."""

import re
from functools import lru_cache
from pathlib import Path

from heatexam.errors import Refused, TemplateError
from heatexam.generator.exam.settings import Entry, as_pin
from heatexam.generator.formula.temperatures import mistaken_difference
from heatexam.generator.problem.compose import compose
from heatexam.generator.problem.own_text import own_prose
from heatexam.generator.questions.points import asked_steps
from heatexam.generator.questions.rules import at, require_all_used, require_sound
from heatexam.generator.questions.worksheet import TypedWorksheet
from heatexam.generator.worksheet.pins import stream
from heatexam.generator.worksheet.record import Working
from heatexam.generator.worksheet.steps import Calculation
from heatexam.generator.worksheet.template import Template
from heatexam.generator.worksheet.text import NOWHERE, OwnWords

_TRIAL_DRAWS = 200
_TRIES_FOR_EACH_FORM = 6  # by then, a question with few forms has shown them all


def as_template(name: str, question: Entry, figure: Path | None) -> Template:
    """`name` is its id if it has no title. The same question always gives the same object."""
    return _template(name, question.model_dump_json(exclude_defaults=True), figure)


@lru_cache(maxsize=1024)
def _template(name: str, stored: str, figure: Path | None) -> Template:
    question = Entry.model_validate_json(stored)
    worksheet = TypedWorksheet(question)
    title = question.title or ""
    description = question.figure_description or title or "The figure for this question"
    steps = zip(worksheet.step_names, question.step, strict=True)
    return Template(
        id="-".join(re.findall(r"[^\W_]+", title.lower())) or name,
        title=title,
        topic="your own",
        level=2 if question.step else 1,
        worksheet=worksheet,
        figure=figure,
        figure_description=OwnWords(lambda _: own_prose(description)),
        second_method=None,
        place=NOWHERE,
        typed_givens={given: as_pin(value) for given, value in question.givens.items()},
        firm_tolerances=[step_name for step_name, step in steps if step.tolerance],
    )


def try_out(question: Entry, figure: Path | None) -> None:
    """Raises any mistake. An issued question is spared this, since it must open whatever is refused later."""
    require_sound(question)
    if question.step and not any(asked_steps(question)):
        raise TemplateError("no step is asked for. Remove ask = false from the last.")
    if question.step and not asked_steps(question)[-1] and question.step[-1].points:
        raise TemplateError("the last step is not asked for, so it can have no points. Remove them.")
    template = as_template("question", question, figure)
    chance = stream("trial")
    for tried in range(1, _TRIAL_DRAWS + 1):
        try:
            working = template.attempt({}, chance)
        except Refused as refusal:
            raise TemplateError(f"{refusal}. Check the formula, or narrow the givens.") from None
        if tried == 1:
            _require_right_temperatures(working)
            compose(template, working)
            require_all_used(question)
        if not question.step or tried > _TRIES_FOR_EACH_FORM * (working.combinations - 1):
            break


def _require_right_temperatures(working: Working) -> None:
    calculations = [line for line in working.lines if isinstance(line, Calculation)]
    definitions = {line.symbol: line.formula for line in calculations}
    for number, line in enumerate(calculations, 1):
        with at(f"step {number} ({line.symbol.name})"):
            is_asked = line.symbol.name in working.numeric
            if is_asked and (given := mistaken_difference(line.formula, definitions, line.symbol)):
                raise TemplateError(
                    f"{given.name} is read as a temperature, so {given.quantity.text} counts as {given.number:.5g} K, "
                    f'but it is used as a difference. Above [problem.givens], add differences = ["{given.name}"], '
                    f'or if it is a temperature, temperatures = ["{given.name}"].'
                )
