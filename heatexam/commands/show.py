"""`show`."""

import os

from heatexam import catalogue
from heatexam.generator.checks.describe import describe
from heatexam.generator.worksheet.template import Template
from heatexam.output.markup.plain_text import listed_options, plain, wrapped


def show(template: str | os.PathLike[str]) -> str:
    """A template's givens, ranges, parts, answers, reversed forms and slips, as text for a person to read."""
    return "\n\n".join(map(_shown, catalogue.find_each(os.fspath(template)).values()))


def _shown(found: Template) -> str:
    description = describe(found)
    width = max((len(name) for name, _, _ in description.givens), default=0)
    lines = [f"{found.id}: {found.title or 'Untitled'} ({found.topic}, level {found.level})"]
    if found.covers:
        lines.append(wrapped(found.covers))
    lines += ["", "One draw", wrapped(plain(description.statement), "  ")]
    for answer in description.choices:
        lines += listed_options(answer, "  ")
    lines += ["", "Givens"]
    for name, drawn, remark in description.givens:
        lines.append(wrapped(f"{drawn} ({remark})" if remark else drawn, f"  {name:{width}}  "))
    lines += ["", "Parts"]
    for letter, points, prompt, answers in description.parts:
        lines.append(wrapped(f"[{points} points] {plain(prompt)}\nAnswers: {', '.join(answers)}", f"  {letter}  "))
    if description.reversed_forms:
        lines += ["", "Reversed, with `find`"]
    for name, stated, prompt in description.reversed_forms:
        lines.append(wrapped(f"[states {stated}] {plain(prompt)}", f"  {name:{width}}  "))
    if description.slips:
        lines += ["", "Slips", *(f"  {plain(slip)}" for slip in description.slips)]
    return "\n".join(lines)
