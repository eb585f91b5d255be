"""Fills in the file that `new --from` writes, from what a built-in problem is seen to draw and ask."""

import json
import textwrap
from collections.abc import Iterable, Sequence
from string import Template as Form
from string import ascii_lowercase

from heatexam import catalogue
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
    return Form(form).substitute(
        id=name,
        title=json.dumps(base.title, ensure_ascii=False),
        base=base.id,
        level=base.level,
        givens=_comment("Givens and choices", givens),
        steps=_comment("Steps and answers", steps),
        letters=", ".join(letters or sorted(taken)),
        last=(letters or sorted(taken))[-1],
        letter=next(letter for letter in ascii_lowercase if letter not in taken),
        prediction="\n".join(_indented(_prediction(draws))),
    )


def _in_all(lists: Iterable[list[str]]) -> list[str]:
    first, *others = lists
    return [name for name in first if all(name in other for other in others)]


def _comment(title: str, names: Sequence[str]) -> str:
    text = f"{title}: {', '.join(names)}."
    return textwrap.fill(text, _COMMENT_WIDTH, initial_indent="    # ", subsequent_indent="    #   ")


def _prediction(draws: Sequence[Working]) -> list[str]:
    """Code that gives every draw a result that a test could measure, with its TeX and unit.

    A family's members differ in names, symbols and units, so the code reads from the sheet what they may not share.
    """
    own_notation = ["tex = predicted.tex", "unit = predicted.unit.text"]
    for name in _shared_answers(draws):
        if not any(draw.numeric[name].is_temperature for draw in draws):
            return [f'predicted = sheet["{name}"]', *own_notation]
    only_temperatures = [draw for draw in draws if not _asks_for_a_size(draw)]
    if len(only_temperatures) == len(draws):
        return _difference(draws)
    sizes = [
        "# What is asked differs from draw to draw, so take the last answer that is not a temperature.",
        "sizes = [answer for answer in sheet.answers() if not answer.is_temperature]",
    ]
    last_size = ["predicted = sizes[-1]", *own_notation]
    if not only_temperatures:
        return [*sizes, *last_size]
    return [*sizes, "if sizes:", *_indented(last_size), "else:", *_indented(_difference(only_temperatures))]


def _indented(lines: Iterable[str]) -> list[str]:
    return [f"    {line}" for line in lines]


def _shared_answers(draws: Sequence[Working]) -> list[str]:
    """The numbers that every draw asks for, the main one first."""
    main = draws[0].main_answer(draws[0].parts)
    return sorted(_in_all(list(draw.numeric) for draw in draws), key=lambda name: name != main)


def _difference(draws: Sequence[Working]) -> list[str]:
    """The prediction where only temperatures are asked for, since only a difference can be multiplied."""
    working = draws[0]
    answer = working.numeric[_shared_answers(draws)[0]]
    givens = [working.givens[name].symbol for name in _in_all(list(draw.givens) for draw in draws)]
    temperatures = [given for given in givens if given.is_temperature]
    reference = max(temperatures, key=lambda given: abs(given.number - answer.number))
    return [
        f'temperature = sheet["{answer.name}"]',
        f'reference = sheet["{reference.name}"]',
        "predicted = temperature - reference",
        'tex = f"{temperature.tex} - {reference.tex}"',
        'unit = "K"',
    ]


def _asks_for_a_size(draw: Working) -> bool:
    names = [asked.name for part in draw.parts if not part.bonus for asked in part.asked if asked.kind == "number"]
    return any(not draw.numeric[name].is_temperature for name in names)
