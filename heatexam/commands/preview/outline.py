"""What can be chosen in one problem, and what it looks like, for the app's forms and gallery."""

from dataclasses import dataclass
from functools import cache, lru_cache
from pathlib import Path

from heatexam import catalogue
from heatexam.commands.preview.draft import Draft
from heatexam.generator.checks.describe import drawn_span
from heatexam.generator.problem.compose import compose
from heatexam.generator.problem.sampling import lone_sampler, options_of, survey
from heatexam.generator.reversal.form import offered
from heatexam.generator.worksheet.record import Working
from heatexam.generator.worksheet.template import Template
from heatexam.output.markup.svg import svg_file
from heatexam.paper import Problem

_SPAN_FIGURES = 3


@dataclass(frozen=True)
class Choice:
    name: str
    options: list[str]


@dataclass(frozen=True)
class Number:
    name: str
    about: str  # such as "inside diameter"
    usual: str  # what it is drawn from, or else one value


@dataclass(frozen=True)
class Outline:
    parts: dict[str, str]  # prose: the prompts of all that could be asked, by the template's letters
    unknowns: dict[str, str]  # the givens that `find` can name, and what each is
    choices: list[Choice]  # those that select a family's member are among them
    numbers: list[Number]  # of the member in hand
    properties: list[Number]  # read from tables, unless they are pinned


def drafted_outline(draft: Draft, index: int) -> Outline:
    """Of a problem with one template, as the draft has drawn it."""
    blueprint = draft.opened.blueprint
    ((reference, working),) = draft.opened.sampler.standards(index).items()
    return _outline(blueprint.find(reference), blueprint.template(index, reference), working, blueprint.exam.decoys)


def usual_outline(reference: str, folder: Path) -> Outline:
    """Of a template with nothing pinned."""
    template = catalogue.find(reference, folder)
    return _outline(template, template, _usual_draw(template), has_decoys=False)


def _outline(template: Template, form: Template, working: Working, has_decoys: bool) -> Outline:
    draws = survey(template)
    choices = []
    for name, pick in working.picks.items():
        options = dict.fromkeys([*options_of(draws, name), *pick.options, *pick.others])
        if len(options) > 1:
            choices.append(Choice(name, list(options)))
    printed = [name for name, given in working.givens.items() if has_decoys or not given.decoy]
    looked_up = (working.forward or working).pinnable
    return Outline(
        parts=_prompts(form, working),
        unknowns={name: reversals[0].unknown.about for name, reversals in offered(template).items()},
        choices=choices,
        numbers=[_number(name, working, draws) for name in printed if name not in looked_up],
        properties=[
            Number(name, symbol.about, f"in {symbol.unit.text or 'a table'}") for name, symbol in looked_up.items()
        ],
    )


@lru_cache(maxsize=1)
def _prompts(form: Template, working: Working) -> dict[str, str]:
    parts = zip(working.parts, compose(form, working).parts, strict=True)
    return {plan.letter: part.prompt for plan, part in parts}


def _number(name: str, working: Working, draws: list[Working]) -> Number:
    symbol = working.givens[name].symbol
    alike = [draw for draw in draws if draw.givens.keys() == working.givens.keys()] or draws
    uses = [draw.givens[name] for draw in alike if name in draw.givens]
    drawn = [use for use in uses if use.drawn_from and use.symbol.unit == uses[0].symbol.unit]
    is_stated = working.forward is not None and name not in working.forward.givens
    about = "the result that is stated" if is_stated else symbol.about
    return Number(name, about, drawn_span(drawn, _SPAN_FIGURES) if drawn else symbol.quantity.text)


def _usual_draw(template: Template) -> Working:
    return lone_sampler(template, {}, "show").standard()


@cache
def example(built_in: str) -> Problem:
    """The draw that `show` prints."""
    template = catalogue.find(built_in)
    return compose(template, _usual_draw(template))


@cache
def example_svg(built_in: str) -> str | None:
    figure = example(built_in).figure
    return svg_file(figure) if figure and not figure.image else None
