"""Reads `--drop`, `--give` and `--tolerance`, and holds them against the papers that were issued."""

import re
from collections.abc import Iterable, Iterator, Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass, replace

from pydantic import TypeAdapter, ValidationError

from heatexam.errors import HeatexamError, excerpt, suggest
from heatexam.generator.exam.blueprint import Blueprint
from heatexam.generator.exam.issued import issued_paper
from heatexam.generator.exam.manifest import PaperRecord
from heatexam.generator.exam.settings import Tolerance
from heatexam.marking.adjustments import Action, Adjustment, adjustments_by_answer
from heatexam.marking.scores import StudentMarks
from heatexam.output.markup.plain_text import plain
from heatexam.paper import Problem

Places = str | int | Iterable[str | int]  # "2b", 3, or several
Tolerances = Mapping[str, str | float] | str | Iterable[str]  # {"1c": "5%"}, or as the flag has them: "1c=5%"

# 2, 2b, 2(b), 2bonus, 2b:T_s, 2b T_s, 2:T_s, and any of them before @template.
_PLACE = re.compile(
    r"(?P<problem>\d{1,6})(?:[ .]?\(?(?P<part>(?i:bonus|[a-z]))\)?)?"
    r"(?:[ :.]+(?P<answer>[^\W\d]\w*))?(?: ?@ ?(?P<template>.+))?"
)


@dataclass(frozen=True)
class _Form:
    """One of the ways in which a problem was set."""

    number: int
    reference: str  # its template, as the exam file names it
    problem: Problem
    tolerances: Mapping[str, float]  # by answer name

    def covered_by(self, adjustment: Adjustment) -> set[str]:
        """The names of those answers."""
        covering = adjustments_by_answer([adjustment], self.number, self.problem)
        return {name for name, found in covering.items() if found}


def read_adjustments(
    blueprint: Blueprint, papers: Sequence[PaperRecord], *, drop: Places, give: Places, tolerance: Tolerances
) -> tuple[tuple[Adjustment, ...], list[str]]:
    """The adjustments that change something, and a warning for each that does not."""
    typed = [(Action.DROP, place) for place in _listed(drop)]
    typed += [(Action.GIVE, place) for place in _listed(give)]
    if isinstance(tolerance, Mapping):
        tolerance = [f"{place}={share}" for place, share in tolerance.items()]
    typed += [(Action.WIDEN, text) for text in ([tolerance] if isinstance(tolerance, str) else tolerance)]
    if not typed:
        return (), []
    forms = list(_forms(blueprint, papers))
    adjustments = []
    warnings = []
    for action, text in typed:
        flag = f"--{action} {excerpt(text)}"
        try:
            adjustment = _located(_parsed(action, text), forms)
        except HeatexamError as error:
            raise HeatexamError(f"{flag}: {error}") from None
        if action is Action.WIDEN and adjustment.tolerance <= (least := _least_tolerance(adjustment, forms)):
            warnings.append(f"{flag} changes nothing: the tolerance is {100 * least:g}%, and is never narrowed.")
        else:
            adjustments.append(adjustment)
    _require_consistent(adjustments, forms)
    return tuple(dict.fromkeys(adjustments)), warnings


def adjustment_notes(adjustments: Sequence[Adjustment], papers: Sequence[PaperRecord]) -> list[str]:
    notes = [adjustment.sentence() for adjustment in adjustments]
    if adjustments and any(paper.order for paper in papers):
        notes.append("Those are the exam file's problem numbers, as in the response sheet, not a shuffled paper's.")
    for adjustment in adjustments:
        picked = {paper.problems[adjustment.problem - 1].template for paper in papers}
        if len(picked) > 1 and not adjustment.template:
            example = f"{adjustment.problem}{adjustment.part}@{min(picked)}"
            notes.append(
                f"Problem {adjustment.problem} picks from a list, and is adjusted whichever template a paper has. "
                f"For one alone, write {example}."
            )
    return list(dict.fromkeys(notes))


def adjustment_warnings(students: Sequence[StudentMarks]) -> list[str]:
    """Of what the adjustments have done that may not have been meant."""
    warnings = []
    out_of = sorted({student.out_of for student in students if student.out_of is not None})
    if len(out_of) > 1 and any(mark.is_dropped for student in students for mark in student.marks):
        warnings.append(
            f"Papers are now out of {' or '.join(f'{points:g}' for points in out_of)}, and totals are not scaled. "
            "To keep them comparable, use --give in place of --drop."
        )
    for student in students:
        warnings += _passing_slips(student)
        warnings += _unread_sources(student)
    return list(dict.fromkeys(warnings))


def _passing_slips(student: StudentMarks) -> Iterator[str]:
    for mark in student.marks:
        answer = mark.answer
        if mark.adjustments and not mark.is_waived and answer.low is not None and answer.high is not None:
            for slip in answer.slips:
                if answer.low <= slip.value <= answer.high:
                    yield f"The wider range of {mark.part_label} {answer.name} accepts a slip: they {plain(slip.text)}."


def _unread_sources(student: StudentMarks) -> Iterator[str]:
    """A cell that raises no query may still hold the number that a later answer follows from."""
    for place, mark in enumerate(student.marks):
        if mark.is_unread and mark.answer.kind == "number":
            later = [other for other in student.marks[place + 1 :] if other.problem == mark.problem]
            if any(other.typed and other.is_wrong for other in later):
                yield (
                    f"{student.student_id}: '{excerpt(mark.typed)}' in {mark.part_label} {mark.answer.name} cannot be "
                    "read, so later answers get no follow-through from it."
                )


def _listed(places: Places) -> list[str]:
    several = [places] if isinstance(places, str | int) else places
    return [piece for place in several for piece in str(place).split(",")]


def _forms(blueprint: Blueprint, papers: Sequence[PaperRecord]) -> Iterator[_Form]:
    seen: set[tuple[object, ...]] = set()
    for record in papers:
        shapes = [(index, issued.template, issued.scheme.answers) for index, issued in enumerate(record.problems)]
        if seen.issuperset(shapes):
            continue
        seen.update(shapes)
        paper, workings = issued_paper(blueprint, record)
        for index, (problem, working) in enumerate(zip(paper.problems, workings, strict=True)):
            tolerances = {name: asked.tolerance for name, asked in working.asked.items()}
            yield _Form(index + 1, record.problems[index].template, problem, tolerances)


def _parsed(action: Action, text: str) -> Adjustment:
    share = 0.0
    if action is Action.WIDEN:
        text, equals, amount = text.rpartition("=")
        if not equals:
            raise HeatexamError("give a part and its new tolerance, as in 1c=5%.")
        share = _share(amount)
    place = _PLACE.fullmatch(text.strip())
    if not place:
        raise HeatexamError("name a problem or a part as the response sheet does, such as 2, 2b or 2bonus.")
    found = place.groupdict("")
    if found["answer"] and action is not Action.WIDEN:
        raise HeatexamError(f"this takes a whole part or problem, such as {found['problem']}{found['part']}.")
    return Adjustment(
        action=action,
        problem=int(found["problem"]),
        part=found["part"].lower(),
        answer=found["answer"],
        template=found["template"],
        tolerance=share,
    )


def _share(text: str) -> float:
    """By the rule of the exam file's `tolerance`."""
    typed: str | float = text
    with suppress(ValueError):
        typed = float(text)
    try:
        return TypeAdapter(Tolerance).validate_python(typed)
    except ValidationError as error:
        raise HeatexamError(f"{error.errors()[0]['ctx']['error']}.") from None


def _located(adjustment: Adjustment, all_forms: Sequence[_Form]) -> Adjustment:
    """With its template's id, once all that it names has been found on some paper."""
    number = adjustment.problem
    forms = [form for form in all_forms if form.number == number]
    if not forms:
        last = max(form.number for form in all_forms)
        raise HeatexamError(f"there is no problem {number}. The exam's last is {last}.")
    if typed := adjustment.template:
        known = sorted({form.problem.template for form in forms})
        forms = [form for form in forms if typed in (form.problem.template, form.reference)]
        if not forms:
            raise HeatexamError(f"no paper has '{excerpt(typed)}' as problem {number}. {suggest(typed, known)}")
        adjustment = replace(adjustment, template=forms[0].problem.template)
    all_parts = [part for form in forms for part in form.problem.parts]
    parts = [part for part in all_parts if adjustment.part in ("", part.letter)]
    if not parts:
        labels = ", ".join(dict.fromkeys(f"{number}{part.letter}" for part in all_parts))
        raise HeatexamError(f"problem {number} has no part '{adjustment.part}'. Choose from: {labels}.")
    names = dict.fromkeys(answer.name for part in parts for answer in part.answers)
    if adjustment.answer and adjustment.answer not in names:
        raise HeatexamError(f"it has no answer '{excerpt(adjustment.answer)}'. {suggest(adjustment.answer, names)}")
    if not any(form.covered_by(adjustment) for form in forms):
        if adjustment.action is Action.WIDEN:
            raise HeatexamError("no number is typed for it, so it has no tolerance. Use --give or --drop.")
        raise HeatexamError(f"problem {number} is all bonus. Name its part, as in {number}{parts[0].letter}.")
    return adjustment


def _least_tolerance(adjustment: Adjustment, forms: Sequence[_Form]) -> float:
    return min(form.tolerances[name] for form in forms for name in form.covered_by(adjustment))


def _require_consistent(adjustments: Sequence[Adjustment], forms: Sequence[_Form]) -> None:
    drops = [adjustment for adjustment in adjustments if adjustment.action is Action.DROP]
    gifts = [adjustment for adjustment in adjustments if adjustment.action is Action.GIVE]
    is_anything_left = False
    for form in forms:
        dropped = {name for drop in drops for name in form.covered_by(drop)}
        for gift in gifts:
            if not dropped.isdisjoint(form.covered_by(gift)):
                raise HeatexamError(f"--drop and --give both cover {gift.place()}, or some of it. Choose one.")
        counted = [answer for part in form.problem.parts if not part.bonus for answer in part.answers]
        is_anything_left |= any(answer.name not in dropped for answer in counted)
    if drops and not is_anything_left:
        raise HeatexamError("--drop leaves the exam out of 0. Keep at least one part that is no bonus.")
