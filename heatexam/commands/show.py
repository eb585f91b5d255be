"""`show`."""

import os

from heatexam import catalogue
from heatexam.generator.checks.describe import Member, describe
from heatexam.generator.worksheet.template import Template
from heatexam.output.markup.plain_text import listed_options, plain, wrapped


def show(template: str | os.PathLike[str]) -> str:
    """A template's givens, ranges, members, parts, answers, reversed forms and slips, as text for a person to read."""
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
    if description.members:
        lines += ["", "Members, by the picks that select them", *_member_lines(description.members)]
    lines += ["", "Parts of that draw" if description.members else "Parts"]
    for letter, points, prompt, answers in description.parts:
        lines.append(wrapped(f"[{points} points] {plain(prompt)}\nAnswers: {', '.join(answers)}", f"  {letter}  "))
    if description.reversed_forms:
        lines += ["", "Reversed, with `find`"]
    for name, stated, prompt in description.reversed_forms:
        lines.append(wrapped(f"[states {stated}] {plain(prompt)}", f"  {name:{width}}  "))
    if description.slips:
        lines += ["", "Slips", *(f"  {plain(slip)}" for slip in description.slips)]
    return "\n".join(lines)


def _member_lines(members: list[Member]) -> list[str]:
    parts_differ = any(member.parts != members[0].parts for member in members)
    lines = []
    for member in members:
        picks = "; ".join(f"{name} = {' or '.join(options)}" for name, options in member.picks.items())
        regimes = f" ({', '.join(member.regimes)})" if member.regimes else ""
        lines.append(wrapped(f"{picks or 'By the numbers alone'}{regimes}", "  "))
        if member.givens:
            lines.append(wrapped(", ".join(member.givens), "      Givens: "))
        if parts_differ:
            parts = "; ".join(f"({letter}) {', '.join(answers)}" for letter, answers in member.parts)
            lines.append(wrapped(parts, "      Asks: "))
    return lines
