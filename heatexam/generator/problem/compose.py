"""From a worked attempt to the frozen `Problem` that every document is made from."""

import math
from collections.abc import Sequence
from dataclasses import replace
from pathlib import Path

from heatexam.errors import HeatexamError, TemplateError, suggest
from heatexam.generator.formula.substitution import boxed_figures, figures_for_range, result_figures
from heatexam.generator.formula.tree import Symbol
from heatexam.generator.problem.choices import with_lettered_choices
from heatexam.generator.problem.help import Help
from heatexam.generator.problem.images import read_image
from heatexam.generator.problem.minutes import estimate
from heatexam.generator.problem.points import Allotment, allot, part_points
from heatexam.generator.problem.respell import respelled
from heatexam.generator.problem.slips import priced_slips
from heatexam.generator.problem.terms import Terms
from heatexam.generator.problem.wording import Wording
from heatexam.generator.worksheet import lookup_tables
from heatexam.generator.worksheet.choice_step import Selection
from heatexam.generator.worksheet.figure import Sketch, finished
from heatexam.generator.worksheet.record import Asked, PartPlan, Working
from heatexam.generator.worksheet.steps import Check, Decision, Line, Lookup, Relation, Result
from heatexam.generator.worksheet.template import Template, givens_of
from heatexam.generator.worksheet.text import Mention, Text, Writer
from heatexam.notation import tex
from heatexam.notation.numbers import RESULT_FIGURES, tex_numbers
from heatexam.notation.units import CELSIUS, Quantity
from heatexam.paper import Answer, Equation, Excerpt, Figure, Found, Part, Problem, Step, Value


def chosen_parts(working: Working, letters: Sequence[str] | None) -> list[PartPlan]:
    known = [part.letter for part in working.parts]
    for letter in letters or ():
        if letter not in known:
            raise HeatexamError(f"there is no part '{letter}'. {suggest(letter, known)}")
    return [part for part in working.parts if letters is None or part.letter in letters]


def compose(template: Template, working: Working, terms: Terms | None = None) -> Problem:
    """The paper letters the parts that it asks from (a)."""
    terms = terms or Terms()
    plans = chosen_parts(working, terms.parts)
    lines = _lines_of(working, plans)
    kept = [line for part_lines in lines for line in part_lines]
    _settle_figures(working)
    given_help = Help(working, terms)
    # The question's writer knows no step, so no answer can reach the exam.
    public = given_help.words | working.words | {name: given.symbol for name, given in working.givens.items()}
    question = Writer(public)
    key = Writer(working.steps | public)

    wording = Wording(working, terms, question)
    opening = wording.statement()
    prompts = [wording.prompt(plan) for plan in plans]
    figure = _figure(template, working, question, Writer(public))
    lookups = [line for line in kept if isinstance(line, Lookup)]
    paragraphs = given_help.paragraphs(lookups, question)
    unasked = Writer(public)
    for plan in (*working.parts, *working.dropped):
        if plan not in plans:
            unasked(plan.prompt)
    data = _data_line(working, kept, question.stated, unasked.stated, terms.decoys)
    paragraphs.insert(0, f"{wording.choices_line()} {data}".strip())

    letters = iter("abcdefghijklmnopqrstuvwxyz")
    statement = "\n\n".join(filter(None, [opening, *map(wording.spelled, paragraphs)]))
    allotment = allot(working, plans, lines, terms)
    composed: list[Part] = []
    for plan, prompt, worth, part_lines in zip(plans, prompts, part_points(plans, terms), lines, strict=True):
        to_read = prompt if composed else f"{statement} {prompt}"
        part = Part(
            letter="bonus" if plan.letter == "bonus" else next(letters),
            prompt=prompt,
            points=worth,
            bonus=plan.bonus,
            steps=tuple(_step(working, line, allotment, key, given_help) for line in part_lines),
            minutes=estimate(to_read, part_lines),
        )
        composed.append(part)
    asked = {asked.name for plan in plans for asked in plan.asked}
    problem = Problem(
        template=template.id,
        title=wording.title("" if template.kind else template.title),  # a concept's own says what it tests
        statement=statement,
        figure=figure,
        tables=_excerpts([lookup for lookup in lookups if given_help.prints(lookup)]),
        assumptions=(*map(key, working.assumptions), *_conversions(working)),
        parts=tuple(composed),
        givens=given_values(working),
        results=tuple(value for value in answer_values(working) if value.name in asked),
    )
    slips = priced_slips(working, allotment)
    problem = problem.with_answers(lambda answer: replace(answer, slips=tuple(slips.get(answer.name, ()))))
    problem = with_lettered_choices(problem, working, terms, Writer(public), key)
    return respelled(problem, terms.spelling)


def given_values(working: Working) -> tuple[Value, ...]:
    symbols = [given.symbol for given in working.givens.values()]
    return (
        *(Value(name, pick.option, "", pick.option) for name, pick in working.picks.items()),
        *(Value(symbol.name, symbol.number, symbol.unit.si.text, symbol.quantity.text) for symbol in symbols),
    )


def answer_values(working: Working) -> tuple[Value, ...]:
    units = {name: symbol.unit.si.text for name, symbol in working.numeric.items()}
    return tuple(Value(name, value, units.get(name, "")) for name, value in working.answers.items())


def _lines_of(working: Working, plans: Sequence[PartPlan]) -> list[list[Line]]:
    """Each part's lines, after any that it needs from parts that are not asked."""
    shown: set[Line] = set()
    result = []
    for plan in plans:
        needed = {symbol for line in plan.lines for symbol in line.inputs}
        borrowed: list[Line] = []
        for line in reversed(working.lines[: working.lines.index(plan.lines[0])]):
            if line not in shown and not needed.isdisjoint(line.outputs):
                borrowed.insert(0, line)
                needed.update(line.inputs)
        result.append(borrowed + plan.lines)
        shown.update(result[-1])
    return result


def _data_line(working: Working, lines: list[Line], stated: set[Symbol], in_prompts: set[Symbol], decoys: bool) -> str:
    """Lists what the solution needs and no text has stated, so that the page always suffices."""
    used = dict.fromkeys(symbol for line in lines for symbol in line.inputs)
    missing = []
    for given in working.givens.values():
        # A given that only an unasked prompt states belongs to that part, and is left out with it.
        is_listed = decoys if given.decoy else not given.unused and given.symbol not in in_prompts
        if is_listed or given.symbol in used:
            missing.append(given.symbol)
    missing += [symbol for symbol in used if symbol.role == "constant" and symbol.printed]
    entries = [f"{symbol.about} {Mention(symbol, set())}".strip() for symbol in missing if symbol not in stated]
    return f"Data: {'; '.join(entries)}." if entries else ""


def _conversions(working: Working) -> list[str]:
    """The key works in SI units, so it converts any given that is printed in others."""
    converted = []
    for symbol in (given.symbol for given in working.givens.values() if not given.decoy):
        if not symbol.quantity.unit.is_metric:
            unit = CELSIUS if symbol.unit.zero else symbol.unit.si
            metric = Quantity(unit.from_si(symbol.number), unit)
            converted.append(f"${symbol.tex} = {symbol.quantity.tex()} = {metric.tex(6)}$")
    return [f"In SI units, {', '.join(converted)}."] if converted else []


def _step(working: Working, line: Line, allotment: Allotment, write: Writer, given_help: Help) -> Step:
    why = given_help.sourced(write(line.why), line)
    equations = tuple(line.equations(_figures(line)))
    _require_readable(equations, line)
    answer = None
    if asked := allotment.stated.get(line):
        points = allotment.answers[asked.name]
        if asked.kind == "number":
            equations = (*equations[:-1], _rounded_off(equations[-1], working, asked.name))
        if supported := allotment.supported.get(asked.name):
            shown = f"${equations[-1].tex}$"
            answer = Answer(asked.name, "derivation", asked.label, points, shown, goes_with=supported)
        else:
            answer = _answer(working, asked, points, why, equations)
    owner = allotment.owners.get(line, "")
    found = _found(line) if allotment.lines[line] else ()
    return Step(why, equations, allotment.lines[line], answer, isinstance(line, Check), line.plot(write), owner, found)


def _found(line: Line) -> tuple[Found, ...]:
    if isinstance(line, Relation | Decision):  # their outputs are not values that they state
        return ()
    found = []
    for symbol in line.inputs if isinstance(line, Result) else line.outputs:
        quantity = symbol.quantity
        number = quantity.tex(result_figures(symbol)).removesuffix(quantity.unit.tex).removesuffix("\\ ")
        found.append(Found(symbol.tex, number, quantity.unit.tex))
    return tuple(found)


def _require_readable(equations: Sequence[Equation], line: Line) -> None:
    try:
        for equation in equations:
            for side in equation.sides[: equation.substitution]:
                tex.parse(side)
    except TemplateError as error:
        raise error.at(line.why.place) from None


def _settle_figures(working: Working) -> None:
    """Chooses each step's figures once, so that it is the same number in every line, and every line recomputes."""
    found = [symbol for line in working.lines for symbol in line.outputs]
    steps = [symbol for symbol in found if not symbol.printed and math.isfinite(symbol.number)]
    for symbol in steps:
        symbol.figures = RESULT_FIGURES
    for name, symbol in working.numeric.items():
        symbol.figures = max(RESULT_FIGURES, figures_for_range(symbol, working.half_range(name)))
    # More figures for one line can tip the rounding of another that was settled.
    before = None
    while before != (figures := [symbol.figures for symbol in steps]):
        before = figures
        for line in reversed(working.lines):
            line.settle_figures()


def _figures(line: Line) -> int:
    stated = line.inputs if isinstance(line, Result) else line.outputs
    return result_figures(stated[0]) if stated and stated[0].figures else RESULT_FIGURES


def _boxed(working: Working, name: str) -> str:
    symbol = working.numeric[name]
    return symbol.quantity.tex(boxed_figures(symbol, working.half_range(name)))


def _rounded_off(equation: Equation, working: Working, name: str) -> Equation:
    """The last side is boxed, so it is rounded where the working carries more figures than suit the range."""
    symbol = working.numeric[name]
    boxed = _boxed(working, name)
    if boxed == symbol.quantity.tex(result_figures(symbol)):
        return equation
    return Equation((*equation.sides, boxed), (*equation.joints, "≈"), equation.substitution)


def _answer(working: Working, asked: Asked, points: float, why: str, equations: tuple[Equation, ...]) -> Answer:
    name = asked.name
    if isinstance(asked.line, Selection):  # its options are lettered once the problem is whole
        return Answer(name, "choice", asked.label, points, shown="", takes_several=asked.line.takes_several)
    if isinstance(asked.line, Decision):
        choice = str(working.answers[name])
        return Answer(name, "choice", asked.label, points, choice, choice, options=tuple(asked.line.options))
    if asked.kind == "derivation":
        return Answer(name, "derivation", asked.label, points, f"${equations[-1].sides[-1]}$" if equations else why)
    symbol = working.numeric[name]
    unit = symbol.unit
    low, high = working.ranges[name]
    return Answer(
        name=name,
        kind="number",
        label=asked.label,
        points=points,
        shown=f"${_boxed(working, name)}$",
        value=symbol.quantity.number,
        unit=unit.text,
        unit_tex=unit.tex,
        low=low,
        high=high,
        accepted=accepted_prose(low, high),
        is_temperature=symbol.is_temperature,
    )


def accepted_prose(low: float, high: float) -> str:
    return "${}$ to ${}$".format(*tex_numbers([low, high]))


def _excerpts(lookups: Sequence[Lookup]) -> tuple[Excerpt, ...]:
    by_table: dict[lookup_tables.Table, list[Lookup]] = {}
    for lookup in lookups:
        if lookup.in_table:
            by_table.setdefault(lookup.table, []).append(lookup)
    excerpts = []
    for table, uses in by_table.items():
        columns = [column.name for lookup in uses for column in lookup.found.values()]
        excerpts.append(lookup_tables.excerpt(table, columns, [lookup.key.number for lookup in uses]))
    return tuple(excerpts)


def _figure(template: Template, working: Working, write: Writer, describe: Writer) -> Figure | None:
    if template.figure is None:
        return None
    description = describe(Text(template.figure_description, template.place))
    with template.located():
        if isinstance(template.figure, Path):
            return Figure(description, image=read_image(template.figure))
        sketch = Sketch(write)
        template.figure(sketch, givens_of(working))
    return finished(sketch, description)
