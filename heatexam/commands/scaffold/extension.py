"""Fills in the file that `new --from` writes, from what a built-in problem is seen to draw and ask."""

import json
import textwrap
from collections.abc import Iterable, Sequence
from string import Template as Form
from string import ascii_lowercase

from heatexam import catalogue
from heatexam.generator.formula.tree import Symbol
from heatexam.generator.problem.sampling import survey
from heatexam.generator.worksheet.record import Working

_COMMENT_WIDTH = 116


def extension(form: str, name: str, based_on: str) -> str:
    base = catalogue.find_base(based_on)
    draws = survey(base)
    letters = _in_all([part.letter for part in draw.parts] for draw in draws)
    taken = {part.letter for draw in draws for part in draw.parts}
    givens = _in_all([*draw.picks, *draw.givens] for draw in draws)
    steps = _in_all(list(draw.steps) for draw in draws)
    formula, tex, unit = _prediction(draws)
    return Form(form).substitute(
        id=name,
        title=json.dumps(base.title, ensure_ascii=False),
        base=base.id,
        level=base.level,
        givens=_comment("Givens and choices", givens),
        steps=_comment("Steps and answers", steps),
        letters=", ".join(letters),
        last=letters[-1],
        letter=next(letter for letter in ascii_lowercase if letter not in taken),
        formula=formula,
        tex=tex,
        unit=unit,
    )


def _in_all(lists: Iterable[list[str]]) -> list[str]:
    first, *others = lists
    return [name for name in first if all(name in other for other in others)]


def _comment(title: str, names: Sequence[str]) -> str:
    text = f"{title}: {', '.join(names)}."
    return textwrap.fill(text, _COMMENT_WIDTH, initial_indent="    # ", subsequent_indent="    #   ")


def _prediction(draws: Sequence[Working]) -> tuple[str, str, str]:
    """The code, TeX and unit of a result that a test could measure. Of a temperature, that is a difference."""
    working = draws[0]
    names = _in_all(list(draw.numeric) for draw in draws)
    main = working.main_answer(working.parts)
    in_order = sorted(names, key=lambda name: name != main)
    answers: list[Symbol] = [working.numeric[name] for name in in_order]
    if size := next((answer for answer in answers if not answer.is_temperature), None):
        return f'sheet["{size.name}"]', size.tex, size.unit.text
    temperatures = [given.symbol for given in working.givens.values() if given.symbol.is_temperature]
    answer = answers[0]
    reference = max(temperatures, key=lambda given: abs(given.number - answer.number))
    return f'sheet["{answer.name}"] - sheet["{reference.name}"]', f"{answer.tex} - {reference.tex}", "K"
