"""What a template draws and asks, learnt by running it, so that no description can go stale."""

from dataclasses import dataclass

from heatexam.generator.exam.compose import compose
from heatexam.generator.exam.sampling import lone_sampler, options_of, survey
from heatexam.generator.worksheet.template import Template
from heatexam.notation.numbers import plain_number, rounded

_DRAWS = 60


@dataclass(frozen=True)
class Description:
    statement: str  # prose, of one draw
    givens: list[tuple[str, str, str]]  # name, what it is drawn from, remark
    parts: list[tuple[str, str, str, list[str]]]  # letter, points, prompt as prose, answers with their units
    slips: list[str]  # prose


def describe(template: Template) -> Description:
    draws = survey(template, _DRAWS)
    givens = {name: (name, ", ".join(options_of(draws, name)), "") for w in draws for name in w.picks}
    for name in dict.fromkeys(name for working in draws for name in working.givens):
        uses = [working.givens[name] for working in draws if name in working.givens]
        ranges = {use.drawn_from for use in uses if use.drawn_from}
        ends = dict.fromkeys(plain_number(rounded(pick(e for r in ranges for e in r), 4)) for pick in (min, max))
        remarks = [
            uses[0].symbol.about,
            "decoy" * uses[0].decoy,
            "its range depends on other givens" * (len(ranges) > 1),
            "not in every draw" * (len(uses) < len(draws)),
        ]
        drawn = f"{' to '.join(ends)} {uses[0].symbol.unit.text}".strip()
        givens[name] = (name, drawn, "; ".join(filter(None, remarks)))
    for name, symbol in (entry for working in draws for entry in working.pinnable.items()):
        givens.setdefault(
            name, (name, f"read from a table, in {symbol.unit.text}".removesuffix(", in "), "may be pinned")
        )
    example = lone_sampler(template, {}, "show").standard()
    problem = compose(template, example)
    parts = [
        (
            plan.letter,
            plain_number(part.points) + " bonus" * part.bonus,
            part.prompt,
            [f"{a.name} ({a.unit or a.kind})" if a.unit or a.kind != "number" else a.name for a in part.answers],
        )
        for plan, part in zip(example.parts, problem.parts, strict=True)
    ]
    slips = dict.fromkeys(slip for working in draws for line in working.lines for slip in line.slip_names)
    return Description(problem.statement, list(givens.values()), parts, list(slips))
