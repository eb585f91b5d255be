"""Writes docs/catalogue.md, its figures, and the summaries that `list` reads."""

import json
from functools import cache
from pathlib import Path

from heatexam import catalogue
from heatexam.commands import _summaries
from heatexam.generator.checks.describe import describe
from heatexam.generator.problem.compose import compose
from heatexam.generator.problem.sampling import lone_sampler, survey
from heatexam.generator.worksheet.template import Template
from heatexam.output.markup.plain_text import plain
from heatexam.output.markup.svg import svg_file
from heatexam.paper import Problem

PAGE = Path(__file__).parents[1] / "docs" / "catalogue.md"
FIGURES = PAGE.parent / "figures"
INTRODUCTION = """# Catalogue

`make docs` writes this page from the templates. Any given can be [pinned](exam-file.md#pinning-givens), inside or
outside its range. Ranges that depend on other givens are shown as the span seen in sample draws. Levels run from 1
(easy) to 3 (hard), and minutes are [an estimate](exam-file.md#minutes). Each problem's methods and limits are
[listed apart](limits.md). [Concept questions](#concept-questions) come last.
"""
CONCEPTS = """## Concept questions

Set them with `concepts`, by topic or id, in the [exam file](exam-file.md). Where the answer varies, the right option
differs between draws, and `heatexam check` confirms it against a model of the physics.
"""


def escaped(text: str) -> str:
    for sign in "*_|<":
        text = text.replace(sign, "\\" + sign)
    return text.replace("\n", " ")


def table(header: list[str], rows: list[list[str]]) -> str:
    return "\n".join(f"| {' | '.join(row)} |" for row in (header, ["---"] * len(header), *rows)) + "\n"


@cache
def example(template_id: str) -> Problem:
    """The draw whose statement the page quotes."""
    template = catalogue.find(template_id)
    return compose(template, lone_sampler(template, {}, "show").standard())


def figure_link(template: Template) -> list[str]:
    figure = example(template.id).figure
    if figure is None:
        return []
    description = escaped(plain(figure.description)).replace("[", "(").replace("]", ")")
    return [f"![{description}](figures/{template.id}.svg)\n"]


def index_row(template: Template) -> list[str]:
    problem = example(template.id)
    numbers = [f"{number:g}" for number in (template.level, problem.points, problem.minutes)]
    return [f"[{template.id}](#{template.id})", template.title, template.topic, *numbers]


def section(template: Template) -> list[str]:
    about = describe(template)
    givens = [[f"`{name}`", escaped(drawn), escaped(remark)] for name, drawn, remark in about.givens]
    parts = [[part, points, escaped(plain(ask)), escaped(", ".join(names))] for part, points, ask, names in about.parts]
    forms = [[f"`{name}`", escaped(stated), escaped(plain(ask))] for name, stated, ask in about.reversed_forms]
    return [
        f"## {template.id}\n",
        f"{escaped(template.covers)}\n",
        "\n>\n".join(f"> {escaped(line)}" for line in plain(about.statement).splitlines()) + "\n",
        *figure_link(template),
        table(["Part", "Points", "Asks", "Answers"], parts),
        *([table(["`find`", "States", "Asks"], forms)] if forms else []),
        table(["Given", "Drawn from", "Note"], givens),
        f"Slips: {escaped('; '.join(map(plain, about.slips)))}.\n",
    ]


def concept_row(question: Template) -> list[str]:
    answers = {tuple(working.answers.values()) for working in survey(question)}
    varies = "yes" if len(answers) > 1 else "no"
    return [f"`{question.id}`", question.topic, question.kind, escaped(question.title), varies]


def page() -> str:
    templates = catalogue.built_in()
    index = list(map(index_row, templates))
    sections = [piece for template in templates for piece in section(template)]
    concepts = list(map(concept_row, catalogue.concepts()))
    sections += [CONCEPTS, table(["Id", "Topic", "Kind", "Tests", "Answer varies"], concepts)]
    return "\n".join([INTRODUCTION, table(["Id", "Title", "Topic", "Level", "Points", "Minutes"], index), *sections])


def figures_and_summaries() -> dict[Path, str]:
    written = {}
    summaries = []  # one a line, so that changes to different templates merge
    for template in catalogue.built_in():
        summaries.append(f'"{template.id}": {json.dumps(_summaries.worked_out(template))}')
        if figure := example(template.id).figure:
            written[FIGURES / f"{template.id}.svg"] = svg_file(figure)
    return written | {_summaries.FILE: "{\n" + ",\n".join(summaries) + "\n}\n"}


if __name__ == "__main__":
    FIGURES.mkdir(exist_ok=True)
    for path, text in ({PAGE: page()} | figures_and_summaries()).items():
        path.write_text(text, encoding="utf-8")
