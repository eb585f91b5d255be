"""What a template draws and asks, learnt by running it, so that no description can go stale."""

from dataclasses import dataclass, replace

from heatexam.generator.problem.compose import compose
from heatexam.generator.problem.sampling import lone_sampler, options_of, survey
from heatexam.generator.reversal.form import offered, reversed_form
from heatexam.generator.worksheet.record import Given, Working
from heatexam.generator.worksheet.template import Template
from heatexam.notation.numbers import plain_number, rounded
from heatexam.paper import Answer

_DRAWS = 60


@dataclass(frozen=True)
class Member:
    """One of the different problems that a family can set."""

    picks: dict[str, list[str]]  # the choices that tell it from the others, each with the options that it takes
    regimes: list[str]  # those that tell it from the others, and that no pick names; it may take any of them
    givens: list[str]  # those that some other member lacks
    parts: list[tuple[str, list[str]]]  # letter, and the names of its answers


@dataclass(frozen=True)
class Description:
    statement: str  # prose, of one draw
    givens: list[tuple[str, str, str]]  # name, what it is drawn from, remark
    parts: list[tuple[str, str, str, list[str]]]  # letter, points, prompt as prose, answers with their units
    choices: list[Answer]  # the multiple choices of that draw
    members: list[Member]  # empty where all draws have the same method
    slips: list[str]  # prose
    reversed_forms: list[tuple[str, str, str]]  # the given asked for, the result stated, the prompt as prose


def describe(template: Template) -> Description:
    draws = survey(template, _DRAWS)
    example = lone_sampler(template, {}, "show").standard()
    problem = compose(template, example)
    parts = []
    for plan, part in zip(example.parts, problem.parts, strict=True):
        points = plain_number(part.points)
        if part.bonus:
            points += " bonus"
        parts.append((plan.letter, points, part.prompt, [_answer_label(answer) for answer in part.answers]))
    slips = dict.fromkeys(slip for working in draws for line in working.lines for slip in line.slip_names)
    return Description(
        statement=problem.statement,
        givens=_given_rows(draws),
        parts=parts,
        choices=[answer for answer in problem.answers if answer.lettered],
        members=_members(draws),
        slips=list(slips),
        reversed_forms=[_reversed_row(template, name) for name in offered(template)],
    )


def _members(draws: list[Working]) -> list[Member]:
    """Methods that differ in their numbers alone, with the same picks, givens and answers, count as one."""
    by_method: dict[object, list[Working]] = {}
    for working in draws:
        by_method.setdefault((tuple(working.regimes), *working.asked), []).append(working)
    members: list[Member] = []
    for alike in by_method.values():
        member = _member(alike, draws)
        twin = next((other for other in members if replace(other, regimes=member.regimes) == member), None)
        if twin:
            twin.regimes[:] = dict.fromkeys([*twin.regimes, *member.regimes])
        else:
            members.append(member)
    return sorted(members, key=lambda member: list(member.picks.values())) if len(members) > 1 else []


def _member(alike: list[Working], draws: list[Working]) -> Member:
    first = alike[0]
    picks = {}
    for name in (name for name in first.picks if not name.startswith("material")):
        taken = {working.picks[name].option for working in alike if name in working.picks}
        options = options_of(draws, name)
        if taken != set(options):
            picks[name] = [option for option in options if option in taken]
    picked = {option for options in picks.values() for option in options}
    shared_regimes = set.intersection(*(set(working.regimes) for working in draws))
    shared_givens = set.intersection(*(set(working.givens) for working in draws))
    givens = dict.fromkeys(name for working in alike for name, given in working.givens.items() if not given.decoy)
    return Member(
        picks=picks,
        regimes=[regime for regime in dict.fromkeys(first.regimes) if regime not in shared_regimes | picked],
        givens=[name for name in givens if name not in shared_givens],
        parts=[(part.letter, [asked.name for asked in part.asked]) for part in first.parts],
    )


def _reversed_row(template: Template, name: str) -> tuple[str, str, str]:
    form = reversed_form(template, name)
    (part,) = compose(form, lone_sampler(form, {}, "show").standard()).parts
    stated = sorted({reversal.stated.name for reversal in offered(template)[name]})
    return name, " or ".join(stated), part.prompt


def _given_rows(draws: list[Working]) -> list[tuple[str, str, str]]:
    """Choices, then numbers, then looked-up properties that may be pinned."""
    rows = {}
    for name in dict.fromkeys(name for working in draws for name in working.picks):
        rows[name] = (name, ", ".join(options_of(draws, name)), "")
    for name in dict.fromkeys(name for working in draws for name in working.givens):
        rows[name] = _number_row(name, draws)
    for working in draws:
        for name, symbol in working.pinnable.items():
            source = f"read from a table, in {symbol.unit.text}" if symbol.unit.text else "read from a table"
            rows.setdefault(name, (name, source, "may be pinned"))
    return list(rows.values())


def _number_row(name: str, draws: list[Working]) -> tuple[str, str, str]:
    uses = [working.givens[name] for working in draws if name in working.givens]
    symbol = uses[0].symbol
    ranges = {use.drawn_from for use in uses if use.drawn_from}
    remarks = [symbol.about] if symbol.about else []
    if uses[0].decoy:
        remarks.append("decoy")
    if len(ranges) > 1:
        remarks.append("its range depends on other givens")
    if len(uses) < len(draws):
        remarks.append("not in every draw")
    return name, drawn_span(uses), "; ".join(remarks)


def drawn_span(uses: list[Given], figures: int = 4) -> str:
    """What one given was drawn from in several draws, as in "30 to 70 mm"."""
    ends = [end for use in uses for end in use.drawn_from or ()]
    least = plain_number(rounded(min(ends), figures))
    greatest = plain_number(rounded(max(ends), figures))
    span = least if least == greatest else f"{least} to {greatest}"
    return f"{span} {uses[0].symbol.unit.text}".strip()


def _answer_label(answer: Answer) -> str:
    if answer.unit:
        return f"{answer.name} ({answer.unit})"
    return answer.name if answer.kind == "number" else f"{answer.name} ({answer.kind})"
